// SPDX-License-Identifier: GPL-2.0-only

#include "propagation.h"

#include "failure-signals.h"
#include "fallible-list.h"
#include "model/scenario/cascade.h"

#include "ns3/assert.h"
#include "ns3/log.h"

#include <algorithm>
#include <memory>
#include <utility>

namespace ns3::supply
{
NS_LOG_COMPONENT_DEFINE("SupplyFailure");

void
Propagation::Together(const std::function<void()>& changes)
{
    if (std::exchange(m_deferring, true))
    {
        changes();
        return;
    }
    // Trace sinks may make more changes while these settle, and may throw.
    const std::unique_ptr<bool, void (*)(bool*)> reset(&m_deferring,
                                                       [](bool* flag) { *flag = false; });
    changes();
    while (!m_touchedCauses.empty() || !m_touchedSupplies.empty() || !m_touchedNodes.empty() ||
           !m_touchedLinks.empty())
    {
        Settle();
    }
}

void
Propagation::Touch(const SupplyNode* supply)
{
    Together([&] { m_touchedSupplies.insert(supply->GetId()); });
}

void
Propagation::Touch(const Ptr<SupplyDependency>& dependency)
{
    Together([&] { m_touchedNodes.push_back(dependency); });
}

void
Propagation::Touch(const Ptr<FallibleLink>& link)
{
    Together([&] { m_touchedLinks.push_back(link); });
}

void
Propagation::TouchOwnState(Fallible* what)
{
    Together([&] { m_touchedCauses.emplace_back(what); });
}

void
Propagation::Couple(const SupplyNode* supply)
{
    m_coupled.insert(supply->GetId());
    Touch(supply);
}

std::vector<uint32_t>
Propagation::NeedsOf(const SupplyNode& supply)
{
    std::vector<uint32_t> nodes;
    nodes.reserve(supply.m_needs.size());
    for (const Ptr<SupplyDependency>& node : supply.m_needs)
    {
        nodes.push_back(*node->m_node);
    }
    return nodes;
}

std::optional<uint32_t>
Propagation::HostOf(const SupplyNode& supply)
{
    return supply.m_host ? supply.m_host->m_node : std::nullopt;
}

struct Propagation::LiveState
{
    bool IsUp(uint32_t supply) const
    {
        return supplies[supply]->WillBeUp();
    }

    const std::vector<Ptr<SupplyDependency>>& NeedsOf(uint32_t supply) const
    {
        return supplies[supply]->m_needs;
    }

    const Ptr<SupplyDependency>* HostOf(uint32_t supply) const
    {
        return supplies[supply]->m_host ? &supplies[supply]->m_host : nullptr;
    }

    void Stop(uint32_t supply) const
    {
        supplies[supply]->m_starved = true;
    }

    /// A node that is still booting counts, or a cycle could never restart.
    static bool Runs(const Ptr<SupplyDependency>& node)
    {
        return node->IsPowered() || node->HasBattery();
    }

    const SupplyContainer& supplies;
};

void
Propagation::StarveSupplies()
{
    LiveState state{FallibleList::Get().byId};
    for (uint32_t id : m_coupled)
    {
        state.supplies[id]->m_starved = false;
        m_touchedSupplies.insert(id);
    }
    Cascade(m_coupled, state);
}

void
Propagation::ReportCauses()
{
    for (const Ptr<Fallible>& what : std::exchange(m_touchedCauses, {}))
    {
        // A release and a hold in one step cancel out.
        const bool hasFailed = what->HasFailed();
        if (hasFailed != what->m_reportedFailed)
        {
            what->m_reportedFailed = hasFailed;
            NS_LOG_INFO(Cause::Of(*what).Describe() << (hasFailed ? " fails" : " is repaired"));
            FailureSignals::Get().causeChanged(Cause::Of(*what), !hasFailed);
            what->Reconsider();
        }
    }
}

void
Propagation::UpdateSupplies(std::vector<Ptr<SupplyDependency>>& nodes)
{
    const SupplyContainer& supplies = FallibleList::Get().byId;
    for (uint32_t id : std::exchange(m_touchedSupplies, {}))
    {
        SupplyNode& supply = *supplies[id];
        const bool up = supply.WillBeUp();
        if (up != supply.IsUp())
        {
            NS_LOG_INFO("supply " << supply.GetName() << (up ? " comes up" : " goes down")
                                  << (supply.m_starved ? " for want of a node" : ""));
            nodes.insert(nodes.end(), supply.m_dependents.begin(), supply.m_dependents.end());
            if (supply.m_host)
            {
                nodes.push_back(supply.m_host);
            }
            FailureSignals::Get().supplyChanged(id, up);
            supply.m_up = up;
        }
    }
}

void
Propagation::Settle()
{
    NS_ASSERT_MSG(m_deferring, "what a trace sink changes waits for the next round");
    ReportCauses();
    StarveSupplies();
    std::vector<Ptr<SupplyDependency>> nodes = std::exchange(m_touchedNodes, {});
    UpdateSupplies(nodes);
    for (const Ptr<SupplyDependency>& node : nodes)
    {
        node->Update();
    }
    for (const Ptr<FallibleLink>& link : std::exchange(m_touchedLinks, {}))
    {
        link->Update();
    }
}
} // namespace ns3::supply
