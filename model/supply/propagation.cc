// SPDX-License-Identifier: GPL-2.0-only

#include "propagation.h"

#include "failure-signals.h"
#include "fallible-list.h"
#include "model/reliability/cascade.h"
#include "model/reliability/hazards.h"

#include "ns3/assert.h"
#include "ns3/channel-list.h"
#include "ns3/log.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"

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
           !m_touchedLinks.empty() || m_areRulesTouched)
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
Propagation::Couple(const Network::Coupling& more)
{
    auto own = std::find_if(m_couplings.begin(), m_couplings.end(), [&](const auto& coupling) {
        return coupling.supply == more.supply;
    });
    own = own == m_couplings.end() ? m_couplings.insert(own, {more.supply}) : own;
    own->needs.insert(own->needs.end(), more.needs.begin(), more.needs.end());
    own->nodes.insert(own->nodes.end(), more.nodes.begin(), more.nodes.end());
    own->reaches.insert(own->reaches.end(), more.reaches.begin(), more.reaches.end());
    FailureSignals::Get().modelChanged();
    Together([&] { m_areRulesTouched = true; });
}

void
Propagation::SetSimulator(std::shared_ptr<const SupplySimulator> simulator)
{
    m_simulator = std::move(simulator);
    FailureSignals::Get().modelChanged();
    Together([&] { m_areRulesTouched = true; });
}

void
Propagation::SetUnheard(std::set<uint32_t> supplies)
{
    m_unheard = std::move(supplies);
    Together([&] { m_areRulesTouched = true; });
}

class Propagation::LiveCascade : public Cascade
{
  public:
    explicit LiveCascade(Propagation& owner)
        : m_owner(owner)
    {
    }

  private:
    uint32_t CountSupplies() const override
    {
        return m_supplies.size();
    }

    uint32_t CountNodes() const override
    {
        return NodeList::GetNNodes();
    }

    bool HasFailed(uint32_t supply) const override
    {
        return m_supplies[supply]->IsStruck();
    }

    void StopOnly(const SupplySet& supplies) override
    {
        for (uint32_t id : Union(std::exchange(m_owner.m_starved, supplies), supplies))
        {
            m_supplies[id]->m_starved = std::binary_search(supplies.begin(), supplies.end(), id);
            m_owner.m_touchedSupplies.insert(id);
        }
    }

    /// A node that is still booting counts, or a cycle could never restart.
    bool Runs(uint32_t id) const override
    {
        const auto node = NodeList::GetNode(id)->GetObject<SupplyDependency>();
        return !node || node->IsPowered() || node->HasBattery();
    }

    void VisitLinks(const LinkVisitor& visit) const override
    {
        for (auto channel = ChannelList::Begin(); channel != ChannelList::End(); ++channel)
        {
            const auto link = (*channel)->GetObject<FallibleLink>();
            std::vector<uint32_t> nodes;
            for (size_t i = 0; i < (*channel)->GetNDevices(); ++i)
            {
                // A bridge's own channel lists the devices of all that it joins.
                const Ptr<NetDevice> device = (*channel)->GetDevice(i);
                if (device->GetChannel() != *channel || !device->GetNode())
                {
                    continue;
                }
                for (uint32_t other : nodes)
                {
                    visit(other, device->GetNode()->GetId(), link && link->IsStruck());
                }
                nodes.push_back(device->GetNode()->GetId());
            }
        }
    }

    bool Reaches(const Network::Coupling& coupling) const override
    {
        return m_owner.m_unheard ? m_owner.m_unheard->count(coupling.supply) == 0
                                 : Cascade::Reaches(coupling);
    }

    Propagation& m_owner;
    const SupplyContainer& m_supplies{FallibleList::Get().byId};
};

void
Propagation::StarveSupplies()
{
    if (!std::exchange(m_areRulesTouched, false) && !m_simulator && m_couplings.empty())
    {
        return;
    }
    try
    {
        FailureSignals::Get().cascaded(LiveCascade(*this).Spread(m_couplings, m_simulator.get()));
    }
    catch (...)
    {
        if (!m_error)
        {
            throw;
        }
        *m_error = std::current_exception();
        Simulator::Stop();
    }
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
