// SPDX-License-Identifier: GPL-2.0-only

#include "live-model.h"

#include "fallible-list.h"
#include "model/reliability/repair-time.h"
#include "model/reliability/risk-members.h"
#include "model/support/input-limits.h"
#include "propagation.h"

#include "ns3/assert.h"
#include "ns3/node-list.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
/// The vertices or the edges of each node or channel that can fail other than by its supplies.
using Places = std::map<Cause, std::vector<uint32_t>>;

/// An attribute may hold Time::Max() to mean for ever, which is longer than a description allows.
double
ToLimitedSeconds(const Time& time)
{
    return std::min(time.GetSeconds(), MOST_SECONDS);
}

/// Enters a time to repair in a list, which stays empty while none is known.
void
EnterRepair(std::vector<Network::Repair>& repairs, uint32_t index, const Fallible& what)
{
    if (const Network::Repair repair = LiveModel::ReadRepair(what); repair.mean > 0)
    {
        repairs.resize(std::max<size_t>(repairs.size(), index + 1));
        repairs[index] = repair;
    }
}

Places
DescribeNodes(LiveModel& model, bool spareExempt)
{
    std::map<uint32_t, uint32_t> firstVertices; // By node, for those with a generator.
    Places places;
    model.description.supplies.resize(model.nodeOf.size());
    for (uint32_t vertex = 0; vertex < model.nodeOf.size(); ++vertex)
    {
        const auto dependency =
            NodeList::GetNode(model.nodeOf[vertex])->GetObject<SupplyDependency>();
        if (!dependency || (spareExempt && dependency->IsExempt()))
        {
            continue;
        }
        for (const Ptr<SupplyNode>& supply : dependency->GetSupplies())
        {
            model.description.supplies[vertex].push_back(supply->GetId());
        }
        if (Network::Power power = LiveModel::ReadPower(*dependency);
            GetReserve(power) + power.bootTime > 0)
        {
            if (power.generatorTime > 0)
            {
                power.generatorOf =
                    firstVertices.emplace(model.nodeOf[vertex], vertex).first->second;
            }
            model.description.power.resize(model.nodeOf.size());
            model.description.power[vertex] = power;
        }
        if (dependency->GetFailureProbability() > 0 || !FallibleList::Get().risks.empty())
        {
            places[Cause::Of(*dependency)].push_back(vertex);
        }
    }
    return places;
}

void
DescribeLinks(LiveModel& model, Places& places)
{
    for (const LiveModel::Edge& edge : model.edges)
    {
        if (FallibleList::Get().links.count(edge.channel) != 0)
        {
            places[{Network::Event::LINK, edge.channel}].push_back(model.description.links.size());
        }
        model.description.links.emplace_back(edge.a, edge.b);
        model.description.delays.push_back(edge.delay);
    }
}

void
AddMember(Network::Risk& risk, const Cause& member, const Places& places, double fragility = 1)
{
    const auto found = places.find(member);
    if (member.kind != Network::Event::SUPPLY && found == places.end())
    {
        return;
    }
    const std::vector<uint32_t> own =
        found == places.end() ? std::vector{member.id} : found->second;
    std::vector<uint32_t>& members = GetMembers(risk, member.kind);
    members.insert(members.end(), own.begin(), own.end());
    if (fragility < 1)
    {
        risk.fragile.push_back({member.kind, own, fragility});
    }
}

/// A supply needs or reaches a node by that node's first vertex, and is all of its vertices.
void
DescribeCascades(LiveModel& model, bool spareExempt)
{
    std::map<uint32_t, std::vector<uint32_t>> vertices; // By node.
    const std::vector<Network::Coupling>& couplings = Propagation::Get().GetCouplings();
    for (uint32_t vertex = 0; !couplings.empty() && vertex < model.nodeOf.size(); ++vertex)
    {
        vertices[model.nodeOf[vertex]].push_back(vertex);
    }
    for (const Network::Coupling& live : couplings)
    {
        Network::Coupling& own =
            model.description.couplings.emplace_back(Network::Coupling{live.supply});
        for (uint32_t node : live.needs)
        {
            own.needs.push_back(vertices.at(node)[0]);
        }
        for (uint32_t node : live.nodes)
        {
            if (!spareExempt || !SupplyDependency::Of(NodeList::GetNode(node))->IsExempt())
            {
                own.nodes.insert(own.nodes.end(),
                                 vertices.at(node).begin(),
                                 vertices.at(node).end());
            }
        }
        for (const auto& [node, target] : live.reaches)
        {
            own.reaches.emplace_back(vertices.at(node)[0], vertices.at(target)[0]);
        }
    }
    model.description.simulator = Propagation::Get().GetSimulator();
}
} // namespace

LiveModel::LiveModel(std::vector<uint32_t> vertexNodes,
                     std::vector<Edge> graphEdges,
                     bool spareExempt)
    : nodeOf(std::move(vertexNodes)),
      edges(std::move(graphEdges))
{
    for (const Ptr<SupplyNode>& supply : FallibleList::Get().byId)
    {
        description.probabilities.push_back(supply->GetFailureProbability());
        EnterRepair(description.supplyRepairs, supply->GetId(), *supply);
    }
    Places places = DescribeNodes(*this, spareExempt);
    DescribeLinks(*this, places);
    DescribeCascades(*this, spareExempt);
    description.stateSamples = FallibleList::Get().stateSamples;

    const auto addRisk = [&](const Fallible& cause) -> Network::Risk& {
        riskCauses.push_back(Cause::Of(cause));
        return description.risks.emplace_back(
            Network::Risk{cause.GetFailureProbability(), {}, {}, {}, ReadRepair(cause)});
    };
    for (const Ptr<SharedRisk>& shared : FallibleList::Get().risks)
    {
        Network::Risk& risk = addRisk(*shared);
        risk.isMaintenance = shared->IsMaintenance();
        risk.isState = shared->IsState();
        risk.repair = risk.isState ? Network::Repair() : risk.repair;
        for (size_t place = 0; place < shared->m_members.size(); ++place)
        {
            AddMember(risk,
                      Cause::Of(*shared->m_members[place]),
                      places,
                      shared->m_effects[place].fragility);
        }
    }
    for (const auto& [cause, indices] : places)
    {
        const Ptr<Fallible> own = cause.Find();
        const bool isLink = cause.kind == Network::Event::LINK;
        if (indices.size() > 1)
        {
            AddMember(addRisk(*own), cause, places);
        }
        else if (own->GetFailureProbability() > 0)
        {
            std::vector<double>& probabilities =
                isLink ? description.linkProbabilities : description.nodeProbabilities;
            probabilities.resize(isLink ? edges.size() : nodeOf.size());
            probabilities[indices[0]] = own->GetFailureProbability();
            EnterRepair(isLink ? description.linkRepairs : description.nodeRepairs,
                        indices[0],
                        *own);
        }
    }
    NS_ASSERT_MSG(riskCauses.size() == description.risks.size(), "each risk has its cause");
}

Network::Repair
LiveModel::ReadRepair(const Fallible& what)
{
    if (what.m_meanRepairTime.IsZero())
    {
        return {};
    }
    return {ToLimitedSeconds(what.m_meanRepairTime), ToLimitedSeconds(what.m_repairTimeDeviation)};
}

Network::Power
LiveModel::ReadPower(const SupplyDependency& node)
{
    return {ToLimitedSeconds(node.m_holdUpTime),
            ToLimitedSeconds(node.m_generatorTime),
            node.m_generatorFailure,
            ToLimitedSeconds(node.m_bootTime)};
}

Cause
LiveModel::CauseOf(const Network::Event& event) const
{
    switch (event.kind)
    {
    case Network::Event::SUPPLY:
        return {event.kind, event.index};
    case Network::Event::LINK:
        return {event.kind, edges[event.index].channel};
    case Network::Event::NODE:
        return {event.kind, nodeOf[event.index]};
    default:
        return riskCauses[event.index];
    }
}
} // namespace ns3::supply
