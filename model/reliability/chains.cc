// SPDX-License-Identifier: GPL-2.0-only

#include "chains.h"

#include "repair-time.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace ns3::supply
{
namespace
{
/// One way for a node to run out of power.
struct Reserve
{
    double seconds; ///< For which all its supplies must have been down.
    bool needsGeneratorFailure;
};

std::vector<Reserve>
ListReserves(const Network::Power& power)
{
    if (power.generatorTime == 0 || power.generatorFailure == 1)
    {
        return {{power.battery, false}};
    }
    const Reserve whole{GetReserve(power), false};
    if (power.generatorFailure == 0)
    {
        return {whole};
    }
    return {{power.battery, true}, whole};
}

/// In a timed hazard, this plus a node stands for the failure of that node's generator.
constexpr uint32_t FIRST_GENERATOR = uint32_t{1} << 31;

/// Whether an event is a cause that a battery can outlast. One that is certain is never repaired.
bool
ComesAndGoes(const Network::Description& description, const Events& events, uint32_t event)
{
    return event < events.identities.size() && events.probabilities[event] > 0 &&
           events.probabilities[event] < 1 &&
           GetRepair(description, events.identities[event]).mean > 0;
}

/// By cause: the times for which some node waits for it.
std::map<uint32_t, std::set<double>>
CollectAges(const Network::Description& description,
            const Events& events,
            const std::vector<TimedHazards>& byNode)
{
    std::map<uint32_t, std::set<double>> ages;
    for (const TimedHazards& hazards : byNode)
    {
        for (const TimedHazard& hazard : hazards)
        {
            for (const auto& [event, age] : hazard)
            {
                if (age > 0)
                {
                    ages[event].insert(age);
                }
            }
        }
    }

    // Any cause may start a cascade that the hazards omit, and so must get an age when it is drawn.
    double shortest = INFINITY;
    for (const Network::Power& power : description.power)
    {
        shortest = GetReserve(power) > 0 ? std::min(shortest, GetReserve(power)) : shortest;
    }
    for (uint32_t cause = 0;
         events.omitsCascades && std::isfinite(shortest) && cause < events.identities.size();
         ++cause)
    {
        if (ComesAndGoes(description, events, cause))
        {
            ages[cause].insert(shortest);
        }
    }
    return ages;
}

/// The event that a node's generator does not start, which is added when it is first needed.
uint32_t
GetGeneratorEvent(Events& events, uint32_t node, const Network::Power& power)
{
    const auto [entry, isNew] = events.generators.try_emplace(power.generatorOf.value_or(node));
    if (isNew)
    {
        entry->second = events.Append(power.generatorFailure);
    }
    return events.generators[node] = entry->second;
}

/// The events of a hazard, each with its steps up to its age.
EventSet
WithSteps(const Network::Description& description, Events& events, const TimedHazard& timed)
{
    EventSet hazard;
    for (const auto& [event, age] : timed)
    {
        if (event >= FIRST_GENERATOR)
        {
            const uint32_t node = event - FIRST_GENERATOR;
            hazard.push_back(GetGeneratorEvent(events, node, description.power[node]));
            continue;
        }
        hazard.push_back(event);
        const auto chain = events.chains.find(event);
        for (size_t k = 0; age > 0 && k < chain->second.size() && chain->second[k].age <= age; ++k)
        {
            hazard.push_back(chain->second[k].event);
        }
    }
    std::sort(hazard.begin(), hazard.end());
    hazard.erase(std::unique(hazard.begin(), hazard.end()), hazard.end());
    return hazard;
}
} // namespace

bool
MayNeedChains(const Network::Description& description)
{
    const auto hasReserve = [](const Network::Power& power) { return GetReserve(power) > 0; };
    return std::any_of(description.power.begin(), description.power.end(), hasReserve) &&
           HasRepairTimes(description);
}

TimedHazards
ToTimed(const Hazards& hazards)
{
    TimedHazards timed(hazards.size());
    for (size_t i = 0; i < hazards.size(); ++i)
    {
        for (uint32_t event : hazards[i])
        {
            timed[i].push_back({event, 0});
        }
    }
    return timed;
}

TimedHazards
OutlastReserves(const Network::Description& description,
                const Events& events,
                uint32_t node,
                const TimedHazards& dark)
{
    const std::vector<Reserve> reserves = ListReserves(GetPower(description, node));
    TimedHazards hazards;
    for (const TimedHazard& causes : dark)
    {
        for (const Reserve& reserve : reserves)
        {
            TimedHazard& hazard = hazards.emplace_back(causes);
            for (Lasting& part : hazard)
            {
                part.age += ComesAndGoes(description, events, part.event) ? reserve.seconds : 0;
            }
            const Lasting generator{FIRST_GENERATOR + node, 0};
            const auto place = std::lower_bound(hazard.begin(), hazard.end(), generator);
            if (reserve.needsGeneratorFailure && (place == hazard.end() || generator < *place))
            {
                hazard.insert(place, generator);
            }
        }
    }
    return hazards;
}

void
AddChains(const Network::Description& description,
          const std::vector<TimedHazards>& byNode,
          Events& events)
{
    for (const auto& [cause, ages] : CollectAges(description, events, byNode))
    {
        const RepairTime repair(GetRepair(description, events.identities[cause]));
        double before = 0;
        for (double age : ages)
        {
            events.chains[cause].push_back({events.Append(repair.ChanceOfAge(age, before)), age});
            before = age;
        }
    }
    for (uint32_t node = 0; node < byNode.size(); ++node)
    {
        Hazards hazards;
        for (const TimedHazard& timed : byNode[node])
        {
            // If every cause outlasts every generator, it does not matter whether one starts.
            if (!events.chains.empty() || timed.back().event < FIRST_GENERATOR)
            {
                hazards.push_back(WithSteps(description, events, timed));
            }
        }
        events.hazards[node] = Minimal(hazards);
    }
    // A node's generator also bears on the cascades that the hazards omit.
    for (uint32_t node = 0;
         events.omitsCascades && !events.chains.empty() && node < description.power.size();
         ++node)
    {
        if (ListReserves(description.power[node])[0].needsGeneratorFailure)
        {
            GetGeneratorEvent(events, node, description.power[node]);
        }
    }

    events.causeOf.resize(events.chains.empty() ? 0 : events.probabilities.size());
    std::iota(events.causeOf.begin(), events.causeOf.end(), 0);
    for (const auto& [cause, chain] : events.chains)
    {
        for (const Events::Step& step : chain)
        {
            events.causeOf[step.event] = cause;
        }
    }
}

EventSet
ToCauses(const Network& network, EventSet events)
{
    events.erase(
        std::lower_bound(events.begin(), events.end(), network.GetEventProbabilities().size()),
        events.end());
    return events;
}

EventSet
WithAllSteps(const Network& network, EventSet events)
{
    for (uint32_t cause : Events::HasChains(network) ? ToCauses(network, events) : EventSet())
    {
        const auto& chains = Events::Of(network)->chains;
        const auto chain = chains.find(cause);
        for (size_t k = 0; chain != chains.end() && k < chain->second.size(); ++k)
        {
            events.push_back(chain->second[k].event);
        }
    }
    std::sort(events.begin(), events.end());
    return events;
}

EventSet
WithoutSteps(const Network& network, EventSet events)
{
    if (const Events* all = Events::Of(network))
    {
        events.erase(std::lower_bound(events.begin(), events.end(), all->firstStep), events.end());
    }
    return events;
}
} // namespace ns3::supply
