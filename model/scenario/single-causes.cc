// SPDX-License-Identifier: GPL-2.0-only

#include "single-causes.h"

#include <algorithm>
#include <array>

namespace ns3::supply
{
std::vector<Network::Event>
SingleCause::ListEvents(const Scenario& scenario) const
{
    if (kind != SUPPLIES_OF_NODE)
    {
        return {ToPublic()};
    }
    std::vector<Network::Event> events;
    for (uint32_t supply : scenario.dependencies[index])
    {
        events.push_back({Network::Event::SUPPLY, supply});
    }
    return events;
}

std::vector<SingleCause>
ListCauses(const Scenario& scenario, SingleCause::Kind kind)
{
    const size_t nodes = scenario.topology.nodes.size();
    const std::array counts{nodes, scenario.topology.links.size(), nodes, scenario.risks.size()};
    std::set<SupplySet> seen{{}};
    const auto hasNewSupplies = [&](uint32_t node) {
        SupplySet supplies = scenario.dependencies[node];
        std::sort(supplies.begin(), supplies.end());
        return seen.insert(supplies).second;
    };

    std::vector<SingleCause> causes;
    for (uint32_t index = 0; index < counts.at(kind); ++index)
    {
        const bool isLeftOut = kind == SingleCause::RISK && (scenario.risks[index].isMaintenance ||
                                                             scenario.risks[index].isState);
        if (!isLeftOut && (kind != SingleCause::SUPPLIES_OF_NODE || hasNewSupplies(index)))
        {
            causes.push_back({kind, index});
        }
    }
    return causes;
}
} // namespace ns3::supply
