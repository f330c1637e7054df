// SPDX-License-Identifier: GPL-2.0-only

#include "cascade.h"

#include <set>

namespace ns3::supply
{
namespace
{
/// What is down in a scenario, in the form that Cascade() takes.
struct ScenarioState
{
    bool IsUp(uint32_t supply) const
    {
        return !isSupplyDown[supply];
    }

    const std::vector<uint32_t>& NeedsOf(uint32_t supply) const
    {
        return scenario.supplies[supply].needs;
    }

    const std::optional<uint32_t>& HostOf(uint32_t supply) const
    {
        return scenario.supplies[supply].node;
    }

    void Stop(uint32_t supply)
    {
        isSupplyDown[supply] = true;
    }

    bool Runs(uint32_t node) const
    {
        const auto isUp = [this](uint32_t supply) { return IsUp(supply); };
        return !hasFailed[node] && HasPower(scenario.dependencies[node], hosted[node], isUp);
    }

    void Fail(const Network::Event& event)
    {
        if (event.kind == Network::Event::SUPPLY)
        {
            Stop(event.index);
        }
        else if (event.kind == Network::Event::RISK)
        {
            const Scenario::Risk& risk = scenario.risks[event.index];
            FailAll(Network::Event::SUPPLY, risk.supplies);
            FailAll(Network::Event::NODE, risk.nodes);
            FailAll(Network::Event::LINK, risk.links);
        }
        else
        {
            hasFailed[event.index + (event.kind == Network::Event::LINK ? nodes : 0)] = true;
        }
    }

    void FailAll(Network::Event::Kind kind, const std::vector<uint32_t>& indices)
    {
        for (uint32_t index : indices)
        {
            Fail({kind, index});
        }
    }

    const Scenario& scenario;
    size_t nodes{scenario.topology.nodes.size()};
    std::vector<SupplySet> hosted =
        std::vector<SupplySet>(nodes); ///< By node: the supplies that it is.
    std::vector<bool> isSupplyDown = std::vector<bool>(scenario.supplies.size());
    /// By element: whether it has failed of itself or through a risk.
    std::vector<bool> hasFailed = std::vector<bool>(nodes + scenario.topology.links.size());
};
} // namespace

std::vector<uint32_t>
ListCoupledSupplies(const Scenario& scenario)
{
    std::vector<uint32_t> coupled;
    for (uint32_t supply = 0; supply < scenario.supplies.size(); ++supply)
    {
        if (scenario.supplies[supply].node || !scenario.supplies[supply].needs.empty())
        {
            coupled.push_back(supply);
        }
    }
    return coupled;
}

std::vector<uint32_t>
ListVictims(const Scenario& scenario, const std::vector<Network::Event>& failed)
{
    ScenarioState state{scenario};
    const std::vector<uint32_t> coupled = ListCoupledSupplies(scenario);
    for (uint32_t supply : coupled)
    {
        if (state.HostOf(supply))
        {
            state.hosted[*state.HostOf(supply)].push_back(supply);
        }
    }
    for (const Network::Event& event : failed)
    {
        state.Fail(event);
    }
    Cascade(coupled, state);

    std::vector<uint32_t> victims;
    for (uint32_t element = 0; element < state.hasFailed.size(); ++element)
    {
        if (element < state.nodes ? !state.Runs(element) : state.hasFailed[element])
        {
            victims.push_back(element);
        }
    }
    return victims;
}

/// Dependence is harmless where a supply needs a node that it feeds itself (the paper's remark),
/// unless that node can also fail in another way.
bool
MayCascade(const Scenario& scenario)
{
    std::set<uint32_t> atRisk;
    for (const Scenario::Risk& risk : scenario.risks)
    {
        atRisk.insert(risk.nodes.begin(), risk.nodes.end());
    }
    for (uint32_t index = 0; index < scenario.supplies.size(); ++index)
    {
        const Scenario::Supply& supply = scenario.supplies[index];
        const auto lastsAsLong = [&](uint32_t node) {
            const SupplySet& set = scenario.dependencies[node];
            const bool failsOtherwise =
                atRisk.count(node) != 0 || scenario.topology.nodes[node].failureProbability > 0;
            return !failsOtherwise &&
                   (set.empty() || std::count(set.begin(), set.end(), index) > 0);
        };
        if (supply.node || (!supply.needs.empty() &&
                            std::none_of(supply.needs.begin(), supply.needs.end(), lastsAsLong)))
        {
            return true;
        }
    }
    return false;
}
} // namespace ns3::supply
