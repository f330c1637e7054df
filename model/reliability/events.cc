// SPDX-License-Identifier: GPL-2.0-only

#include "events.h"

#include "chains.h"
#include "model/support/message.h"

#include "ns3/assert.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_HAZARDS_PER_NODE = 100'000;

/**
 * The least sets of events that take down all of a node's supplies.
 * @param causes by supply: the events that each take it down
 * @param direct those that take down the node anyway, and so need not be combined with others
 */
Hazards
LossOfSupplies(uint32_t node,
               const SupplySet& supplies,
               const std::vector<EventSet>& causes,
               const EventSet& direct)
{
    NS_ASSERT_MSG(std::is_sorted(direct.begin(), direct.end()), "events are numbered in order");
    Hazards sets(supplies.empty() ? 0 : 1);
    for (uint32_t supply : supplies)
    {
        const EventSet& own = causes[supply];
        Hazards wider;
        for (const EventSet& set : sets)
        {
            // A risk that strikes several of the supplies may have taken this one down already.
            if (std::find_first_of(set.begin(), set.end(), own.begin(), own.end()) != set.end())
            {
                wider.push_back(set);
                continue;
            }
            for (uint32_t event : own)
            {
                if (!std::binary_search(direct.begin(), direct.end(), event))
                {
                    wider.push_back(Union(set, {event}));
                }
            }
            Require(wider.size() <= MOST_HAZARDS_PER_NODE,
                    "the supplies of node {} are under so many risks that they can be lost in over "
                    "{} ways",
                    node,
                    MOST_HAZARDS_PER_NODE);
        }
        sets = Minimal(wider);
    }
    return sets;
}

bool
HasOnlySupplies(const Network::Description& description)
{
    const auto allZero = [](const std::vector<double>& values) {
        return std::all_of(values.begin(), values.end(), [](double p) { return p == 0; });
    };
    return allZero(description.linkProbabilities) && allZero(description.nodeProbabilities) &&
           std::all_of(description.risks.begin(), description.risks.end(), [](const auto& risk) {
               return risk.probability == 0;
           });
}
} // namespace

std::shared_ptr<const Events>
Events::Make(const Network::Description& description)
{
    if (HasOnlySupplies(description) && !MayNeedChains(description))
    {
        return nullptr;
    }
    const auto events = std::make_shared<Events>();
    const auto add =
        [&](Network::Event::Kind kind, uint32_t index, double probability) -> uint32_t {
        events->identities.push_back({kind, index});
        events->probabilities.push_back(probability);
        return events->probabilities.size() - 1;
    };

    // Events are numbered as they are added, so these sets come out sorted.
    const uint32_t nodes = description.supplies.size();
    std::vector<EventSet> ofSupply;
    std::vector<EventSet> ofElement(nodes + description.links.size());
    ofSupply.reserve(description.probabilities.size());
    for (uint32_t supply = 0; supply < description.probabilities.size(); ++supply)
    {
        ofSupply.push_back(
            {add(Network::Event::SUPPLY, supply, description.probabilities[supply])});
    }
    const auto addOwn = [&](Network::Event::Kind kind,
                            const std::vector<double>& probabilities,
                            uint32_t firstElement) {
        for (uint32_t i = 0; i < probabilities.size(); ++i)
        {
            if (probabilities[i] > 0)
            {
                ofElement[firstElement + i].push_back(add(kind, i, probabilities[i]));
            }
        }
    };
    addOwn(Network::Event::LINK, description.linkProbabilities, nodes);
    addOwn(Network::Event::NODE, description.nodeProbabilities, 0);
    for (uint32_t i = 0; i < description.risks.size(); ++i)
    {
        const Network::Risk& risk = description.risks[i];
        if (risk.probability == 0)
        {
            continue;
        }
        const uint32_t event = add(Network::Event::RISK, i, risk.probability);
        for (uint32_t supply : risk.supplies)
        {
            ofSupply[supply].push_back(event);
        }
        for (uint32_t node : risk.nodes)
        {
            ofElement[node].push_back(event);
        }
        for (uint32_t link : risk.links)
        {
            ofElement[nodes + link].push_back(event);
        }
    }

    for (uint32_t element = 0; element < ofElement.size(); ++element)
    {
        Hazards& own = events->hazards.emplace_back();
        if (element < nodes)
        {
            own = LossOfSupplies(element,
                                 description.supplies[element],
                                 ofSupply,
                                 ofElement[element]);
        }
    }
    events->causeProbabilities = events->probabilities;
    AddChains(description, *events);
    if (events->chains.empty() && HasOnlySupplies(description))
    {
        return nullptr;
    }
    for (uint32_t element = 0; element < ofElement.size(); ++element)
    {
        for (uint32_t event : ofElement[element])
        {
            events->hazards[element].push_back({event});
        }
    }
    return events;
}
} // namespace ns3::supply
