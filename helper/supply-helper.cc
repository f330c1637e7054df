// SPDX-License-Identifier: GPL-2.0-only

#include "supply-helper.h"

#include "model/scenario/assignment.h"
#include "model/supply/drawn-position.h"
#include "model/support/message.h"

#include "ns3/object-factory.h"
#include "ns3/string.h"

#include <algorithm>
#include <optional>

namespace ns3
{
Ptr<SupplyNode>
SupplyHelper::AddSupply(const std::string& name,
                        double failureProbability,
                        const std::optional<supply::Position>& position)
{
    supply::CheckProbability(failureProbability);
    if (SupplyNode::Find(name))
    {
        supply::Refuse("there is already a supply named '", name, "'");
    }
    const Ptr<SupplyNode> node = m_supplies.emplace_back(CreateObject<SupplyNode>());
    node->SetName(name);
    node->SetFailureProbability(failureProbability);
    if (position)
    {
        node->SetPosition(*position);
    }
    return node;
}

void
SupplyHelper::Install(const NodeContainer& nodes) const
{
    std::for_each(nodes.Begin(), nodes.End(), SupplyDependency::Of);
}

void
SupplyHelper::DependsOn(const NodeContainer& nodes, const SupplyContainer& supplies) const
{
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        const Ptr<SupplyDependency> dependency = SupplyDependency::Of(*node);
        SupplyContainer all = dependency->GetSupplies();
        all.insert(all.end(), supplies.begin(), supplies.end());
        dependency->SetSupplies(all);
    }
}

void
SupplyHelper::DependsOnIndices(const Ptr<Node>& node, const std::vector<uint32_t>& indices) const
{
    SupplyContainer supplies;
    for (uint32_t index : indices)
    {
        supplies.push_back(m_supplies[index]);
    }
    DependsOn(node, supplies);
}

void
SupplyHelper::SetPosition(const Ptr<Node>& node, const supply::Position& position)
{
    m_positions[node->GetId()] = position;
    SupplyDependency::Of(node)->SetPosition(position);
}

void
SupplyHelper::DependsOnNearest(const NodeContainer& nodes, uint32_t count) const
{
    std::vector<supply::Position> supplies;
    for (const Ptr<SupplyNode>& node : m_supplies)
    {
        if (!node->GetPosition())
        {
            supply::Refuse("supply '", node->GetName(), "' has no position; give one to AddSupply");
        }
        supplies.push_back(*node->GetPosition());
    }
    std::vector<supply::Position> places;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (const auto given = m_positions.find((*node)->GetId()); given != m_positions.end())
        {
            places.push_back(given->second);
        }
        else if (const auto place = supply::ReadMobility(**node))
        {
            places.push_back(*place);
        }
        else if (const auto dependency = (*node)->GetObject<SupplyDependency>();
                 dependency && dependency->GetPosition())
        {
            places.push_back(*dependency->GetPosition());
        }
        else
        {
            supply::Refuse("node {} has no position; call SetPosition or install a MobilityModel",
                           (*node)->GetId());
        }
    }
    const std::vector<supply::SupplySet> nearest = supply::NearestSupplies(places, supplies, count);
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        DependsOnIndices(nodes.Get(i), nearest[i]);
    }
}

void
SupplyHelper::DependsOnRandom(const NodeContainer& nodes, uint32_t fewest, uint32_t most)
{
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        DependsOnIndices(*node, supply::RandomSupplies(*m_random, m_supplies.size(), fewest, most));
    }
}

void
SupplyHelper::SetNodeFailureProbability(const NodeContainer& nodes, double probability) const
{
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        SupplyDependency::Of(*node)->SetFailureProbability(probability);
    }
}

void
SupplyHelper::SetLinkFailureProbability(const NetDeviceContainer& devices, double probability) const
{
    std::vector<Ptr<FallibleLink>> links; // All are checked before any changes.
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        links.push_back(FallibleLink::Of((*device)->GetChannel()));
    }
    for (const Ptr<FallibleLink>& link : links)
    {
        link->SetFailureProbability(probability);
    }
}

Ptr<SharedRisk>
SupplyHelper::AddRisk(const std::string& name, double probability) const
{
    supply::CheckProbability(probability);
    const auto risk = CreateObjectWithAttributes<SharedRisk>("Name", StringValue(name));
    risk->SetFailureProbability(probability);
    return risk;
}

int64_t
SupplyHelper::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1;
}
} // namespace ns3
