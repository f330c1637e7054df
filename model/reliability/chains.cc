// SPDX-License-Identifier: GPL-2.0-only

#include "chains.h"

#include "repair-time.h"

#include <algorithm>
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

/// By cause: the times for which some node waits for it. A cause that is certain is never repaired,
/// and so has none.
std::map<uint32_t, std::set<double>>
CollectAges(const Network::Description& description, const Events& events)
{
    const auto comesAndGoes = [&](uint32_t cause) {
        const double probability = events.probabilities[cause];
        return probability > 0 && probability < 1 &&
               GetRepair(description, events.identities[cause]).mean > 0;
    };
    std::map<uint32_t, std::set<double>> ages;
    for (uint32_t node = 0; node < description.power.size(); ++node)
    {
        for (const Reserve& reserve : ListReserves(description.power[node]))
        {
            for (const EventSet& causes : events.hazards[node])
            {
                for (uint32_t cause : causes)
                {
                    if (reserve.seconds > 0 && comesAndGoes(cause))
                    {
                        ages[cause].insert(reserve.seconds);
                    }
                }
            }
        }
    }
    return ages;
}

uint32_t
AppendEvent(Events& events, double probability)
{
    events.probabilities.push_back(probability);
    return events.probabilities.size() - 1;
}

/// The event that a node's generator does not start, which is added when it is first needed.
uint32_t
GetGeneratorEvent(Events& events, uint32_t node, const Network::Power& power)
{
    const auto [entry, isNew] = events.generators.try_emplace(power.generatorOf.value_or(node));
    if (isNew)
    {
        entry->second = AppendEvent(events, power.generatorFailure);
    }
    return events.generators[node] = entry->second;
}

/// Some causes, each with its steps up to an age. The steps are numbered in the order of their
/// causes, so the set ascends.
EventSet
WithSteps(const Events& events, const EventSet& causes, double age)
{
    EventSet hazard = causes;
    for (uint32_t cause : causes)
    {
        const auto chain = events.chains.find(cause);
        for (size_t k = 0; chain != events.chains.end() && k < chain->second.size() &&
                           chain->second[k].age <= age;
             ++k)
        {
            hazard.push_back(chain->second[k].event);
        }
    }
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

void
AddChains(const Network::Description& description, Events& events)
{
    for (const auto& [cause, ages] : CollectAges(description, events))
    {
        const RepairTime repair(GetRepair(description, events.identities[cause]));
        double before = 0;
        for (double age : ages)
        {
            events.chains[cause].push_back(
                {AppendEvent(events, repair.ChanceOfAge(age, before)), age});
            before = age;
        }
    }
    for (uint32_t node = 0; !events.chains.empty() && node < description.power.size(); ++node)
    {
        const Network::Power& power = description.power[node];
        Hazards hazards;
        for (const EventSet& causes : events.hazards[node])
        {
            for (const Reserve& reserve : ListReserves(power))
            {
                EventSet& hazard = hazards.emplace_back(WithSteps(events, causes, reserve.seconds));
                if (reserve.needsGeneratorFailure)
                {
                    hazard.push_back(GetGeneratorEvent(events, node, power));
                }
            }
        }
        events.hazards[node] = Minimal(hazards);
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
} // namespace ns3::supply
