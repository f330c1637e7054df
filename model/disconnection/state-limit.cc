// SPDX-License-Identifier: GPL-2.0-only

#include "state-limit.h"

#include "model/reliability/events.h"
#include "model/reliability/independent-paths.h"
#include "passes.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::supply
{
namespace
{
constexpr uint64_t STEPS_PER_CORE_ELEMENT = 200; ///< For reducing the network.
constexpr uint64_t LEAST_STEPS_PER_CLASS = 2'000'000;

/// The events that can take down anything but a spared end.
EventSet
ListEventsBetween(const Network& network, const Path& spared)
{
    Hazards all;
    for (uint32_t element = 0; element < Events::Of(network)->hazards.size(); ++element)
    {
        if (!std::binary_search(spared.begin(), spared.end(), element))
        {
            AddHazards(network, element, all);
        }
    }
    return ListEvents({{all}});
}

/// @param paths those that a state leaves, and that fail independently
/// @param usual the limit while no state holds
Disconnection
BoundByPathsLeft(const Network& network,
                 const std::vector<Hazards>& paths,
                 const Disconnection& usual)
{
    Disconnection quick{paths.empty() ? 1 : usual.low, 1};
    for (const Hazards& path : paths)
    {
        quick.high *= AddUpHazards(Events::GetProbabilities(network), path);
    }
    quick.high = std::max(quick.high, quick.low); // For rounding.
    return quick;
}
} // namespace

StateMixture
MixLimitsOfStates(const Network& network,
                  uint32_t source,
                  uint32_t target,
                  bool endsFail,
                  Disconnection& found,
                  WorkBudget& budget)
{
    const std::vector<StateClass> classes =
        GroupStates(network,
                    ListEventsBetween(network, ListUncountedEnds(source, target, endsFail)));
    WorkBudget unlimited(UINT64_MAX); // The quick bounds are linear in the input.
    IndependentPaths paths(network, source, target, endsFail, INFINITY, unlimited);
    std::vector<Disconnection> bounds{{found.low, found.high}};
    for (size_t c = 1; c < classes.size(); ++c)
    {
        bounds.push_back(BoundByPathsLeft(network, paths.Find(classes[c].forced), found));
    }

    const auto getGap = [&](size_t c) {
        return classes[c].probability * (bounds[c].high - bounds[c].low);
    };
    std::vector<size_t> order(classes.size() - 1);
    std::iota(order.begin(), order.end(), 1);
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return getGap(a) > getGap(b);
    });
    std::vector<double> probabilities = Events::GetProbabilities(network);
    for (size_t i = 0; i < order.size() && !budget.IsSpent(); ++i)
    {
        if (IsSettled(bounds[order[i]]))
        {
            continue;
        }
        const uint64_t allotted =
            std::min(budget.GetLeft(),
                     std::max(LEAST_STEPS_PER_CLASS, budget.GetLeft() / (order.size() - i)));
        WorkBudget share(allotted);
        const Forcing forcing(probabilities, classes[order[i]].forced);
        NarrowByPasses(Core(network, source, target, endsFail, &probabilities),
                       bounds[order[i]],
                       share);
        budget.Spend(allotted - share.GetLeft() + probabilities.size() +
                     STEPS_PER_CORE_ELEMENT * Events::Of(network)->hazards.size());
    }

    StateMixture lower;
    StateMixture upper;
    for (size_t c = 0; c < classes.size(); ++c)
    {
        lower.Add(classes[c], bounds[c].low);
        upper.Add(classes[c], IsSettled(bounds[c]) ? bounds[c].low : bounds[c].high);
    }
    found.low = lower.probability;
    found.high = upper.probability;
    if (classes.size() > 1)
    {
        found.outagesAYear.reset(); // A state has no duration.
    }
    return upper;
}
} // namespace ns3::supply
