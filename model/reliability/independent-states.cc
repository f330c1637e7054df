// SPDX-License-Identifier: GPL-2.0-only

#include "independent-states.h"

#include "events.h"
#include "states.h"

#include <algorithm>
#include <map>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr double STAND_IN_RISKS = 200;

/// By some elements: the probability that a state takes down just those, or leaves them to chance.
using Blows = std::map<std::vector<uint32_t>, double>;

Blows
ListBlows(const Network& network)
{
    const Events& events = *Events::Of(network);
    std::vector<double> probabilities = events.probabilities;
    std::vector<std::vector<uint32_t>> victims(events.identities.size()); // By state's event.
    Blows blows;
    for (uint32_t element = 0; element < events.hazards.size(); ++element)
    {
        const Hazards& hazards = events.hazards[element];
        const double usual = AddUpHazards(probabilities, hazards);
        for (const StateClass& states : GroupStates(network, ListEvents({{hazards}})))
        {
            const Forcing forcing(probabilities, states.forced);
            const double given = AddUpHazards(probabilities, hazards);
            if (given < 1)
            {
                blows[{element}] += states.probability * (given - usual);
                continue;
            }
            for (uint32_t state : states.states)
            {
                victims[state].push_back(element);
            }
        }
    }
    for (const Events::State& state : events.states)
    {
        blows[victims[state.event]] += probabilities[state.event];
    }
    blows.erase(std::vector<uint32_t>());
    return blows;
}
} // namespace

Network
WithIndependentStates(const Network& network)
{
    Network::Description description = network.Describe();
    std::vector<Network::Risk>& risks = description.risks;
    const auto isState = [](const Network::Risk& risk) { return risk.isState; };
    risks.erase(std::remove_if(risks.begin(), risks.end(), isState), risks.end());
    const auto addRisk = [&](const std::vector<uint32_t>& elements, double probability) {
        Network::Risk& risk = risks.emplace_back(Network::Risk{std::min(probability, 1.0)});
        for (uint32_t element : elements)
        {
            const bool isNode = element < network.GetNNodes();
            (isNode ? risk.nodes : risk.links)
                .push_back(element - (isNode ? 0 : network.GetNNodes()));
        }
    };

    const Blows blows = ListBlows(network);
    double total = 0;
    size_t count = 0;
    for (const auto& [elements, probability] : blows)
    {
        total += elements.size() > 1 ? probability : 0;
        count += elements.size() > 1 ? 1 : 0;
    }
    const double least = static_cast<double>(count) > STAND_IN_RISKS ? total / STAND_IN_RISKS : 0;
    double passedOver = 0; // Neighbours in the map's order have elements in common.
    for (const auto& [elements, probability] : blows)
    {
        if (elements.size() == 1 || probability >= least)
        {
            addRisk(elements, probability);
        }
        else if ((passedOver += probability) >= least)
        {
            addRisk(elements, std::exchange(passedOver, 0));
        }
    }
    return Network(std::move(description));
}
} // namespace ns3::supply
