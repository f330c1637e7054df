// SPDX-License-Identifier: GPL-2.0-only

#include "lengths.h"

#include "exact-probability.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// Finite, so that a doomed path still beats none; exp(-1000) is zero in a double.
constexpr double CERTAIN_FAILURE = 1000;

constexpr uint64_t STEPS_PER_ELEMENT = 1'000'000;

/// Whether so many hazards have several events that ordering those would spend the steps.
bool
AreTooEntangled(const Hazards& hazards)
{
    constexpr ptrdiff_t MOST_COMPOUND_HAZARDS = 2000;
    const auto isCompound = [](const EventSet& hazard) { return hazard.size() > 1; };
    return std::count_if(hazards.begin(), hazards.end(), isCompound) > MOST_COMPOUND_HAZARDS;
}

double
LengthOf(double failure)
{
    NS_ASSERT_MSG(failure >= 0 && failure <= 1, "a length comes from a probability");
    return std::min(-std::log1p(-failure), CERTAIN_FAILURE);
}

/// The probability of one of so many independent parts, of which any occurs as often as the whole.
double
GetPart(double probability, uint32_t parts)
{
    return -std::expm1(std::log1p(-probability) / std::max(parts, 1U));
}

/// By event: how many elements have it.
std::vector<uint32_t>
CountUsers(size_t events, const std::vector<EventSet>& byElement)
{
    std::vector<uint32_t> users(events);
    for (const EventSet& own : byElement)
    {
        for (uint32_t event : own)
        {
            ++users[event];
        }
    }
    return users;
}

/// Replaces each probability by that of one of its parts.
/// @return the most parts of any
uint32_t
SplitIntoParts(std::vector<double>& probabilities, const std::vector<uint32_t>& parts)
{
    uint32_t most = 1;
    for (size_t event = 0; event < parts.size(); ++event)
    {
        probabilities[event] = GetPart(probabilities[event], parts[event]);
        most = std::max(most, parts[event]);
    }
    return most;
}

/// Gives the steps of each chain the probabilities that they have within one part of their cause.
void
SplitChains(const Events& events, const std::vector<uint32_t>& parts, std::vector<double>& split)
{
    for (const auto& [cause, chain] : events.chains)
    {
        double whole = events.probabilities[cause];
        double before = split[cause];
        for (const Events::Step& step : chain)
        {
            whole *= events.probabilities[step.event];
            const double part = GetPart(whole, parts[cause]);
            split[step.event] = before > 0 ? std::min(part / before, 1.0) : 0;
            before = part;
        }
    }
}
} // namespace

Lengths
SplitSupplies(const Network::Description& description)
{
    std::vector<double> split = description.probabilities;
    const uint32_t mostParts =
        SplitIntoParts(split, CountUsers(split.size(), description.supplies));
    Lengths lengths;
    size_t mostSupplies = 0;
    for (const SupplySet& supplies : description.supplies)
    {
        mostSupplies = std::max(mostSupplies, supplies.size());
        lengths.byElement.push_back(LengthOf(supplies.empty() ? 0 : AllDown(split, supplies)));
    }
    lengths.guarantee = std::pow(mostParts, mostSupplies);
    return lengths;
}

Lengths
SplitEvents(const Events& events)
{
    std::vector<EventSet> byElement;
    size_t largestHazard = 0;
    // A step is split along with its cause, so it costs the guarantee nothing.
    const size_t firstStep = events.firstStep;
    const size_t endOfSteps =
        events.chains.empty() ? firstStep : events.chains.rbegin()->second.back().event + 1;
    for (const Hazards& hazards : events.hazards)
    {
        EventSet& all = byElement.emplace_back();
        for (const EventSet& hazard : hazards)
        {
            const auto counted = [&](uint32_t event) {
                return event < firstStep || event >= endOfSteps;
            };
            largestHazard = std::max<size_t>(largestHazard,
                                             std::count_if(hazard.begin(), hazard.end(), counted));
            all.insert(all.end(), hazard.begin(), hazard.end());
        }
        std::sort(all.begin(), all.end());
        all.erase(std::unique(all.begin(), all.end()), all.end());
    }
    std::vector<double> split = events.probabilities;
    const std::vector<uint32_t> parts = CountUsers(split.size(), byElement);
    Lengths lengths{{}, std::pow(SplitIntoParts(split, parts), largestHazard)};
    SplitChains(events, parts, split);
    ExactProbability exact(split, &events);
    for (const Hazards& hazards : events.hazards)
    {
        WorkBudget budget(STEPS_PER_ELEMENT);
        const bool isTried = !AreTooEntangled(hazards);
        double likeliest = 0;
        for (const EventSet& hazard : hazards)
        {
            if (isTried)
            {
                exact.Add(hazard, 1);
            }
            likeliest = std::max(likeliest, AllDown(split, hazard));
        }
        const std::optional<double> failure = isTried ? exact.Solve(1, budget) : std::nullopt;
        // A length that is too short still gives lower bounds, but no guarantee.
        lengths.byElement.push_back(LengthOf(failure.value_or(likeliest)));
        lengths.guarantee = failure ? lengths.guarantee : INFINITY;
    }
    return lengths;
}
} // namespace ns3::supply
