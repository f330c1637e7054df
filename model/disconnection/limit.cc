// SPDX-License-Identifier: GPL-2.0-only

#include "limit.h"

#include "model/reliability/chains.h"
#include "model/reliability/exact-probability.h"
#include "model/reliability/flow-network.h"
#include "model/reliability/likely-cuts.h"
#include "model/reliability/rounding.h"
#include "model/search/heuristics.h"
#include "passes.h"
#include "state-limit.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr uint64_t SHARE_FOR_CUTS = 5; ///< One step in so many.
constexpr uint64_t STEPS_PER_FALLBACK = 1'000'000;

/// With batteries or fragile members, the same causes can cut in several ways, so more are searched
/// for than are named.
constexpr size_t WAYS_PER_CUT = 3;

/// @param cuts the likeliest first
void
NameLikeliestCuts(const Network& network, const std::vector<EventSet>& cuts, Disconnection& found)
{
    std::vector<EventSet>& named = found.likeliestCuts;
    for (const EventSet& cut : cuts)
    {
        EventSet causes = ToCauses(network, cut);
        if (named.size() < NAMED_CUTS && std::count(named.begin(), named.end(), causes) == 0)
        {
            named.push_back(std::move(causes));
            found.cutProbabilities.push_back(AllDown(Events::GetProbabilities(network), cut));
        }
    }
}

/// Where the pass has not got far: some cuts give a lower bound, and any route an upper one.
void
BoundByCutsAndRoute(const Network& network,
                    const Route& route,
                    bool endsFail,
                    const Hazards& cuts,
                    Disconnection& found)
{
    ExactProbability exact(network);
    const auto solve = [&](const std::vector<Hazards>& hazards) {
        WorkBudget budget(STEPS_PER_FALLBACK);
        return exact.Solve(hazards, budget);
    };
    const bool isCertain =
        std::any_of(cuts.begin(), cuts.end(), [](const EventSet& cut) { return cut.empty(); });
    found.low =
        std::max(found.low, isCertain || route.paths.empty() ? 1 : solve({cuts}).value_or(0));
    if (!route.paths.empty())
    {
        found.high =
            std::min(found.high,
                     solve(RouteHazards(network, route.paths, endsFail, route.links)).value_or(1));
    }
}

Disconnection
Disconnect(const Network& network,
           uint32_t source,
           uint32_t target,
           const RouteOptions& options,
           StateMixture* mixture)
{
    const bool hasStates = Events::HasStates(network);
    const uint64_t steps = options.workLimit - options.workLimit / SHARE_FOR_CUTS;
    Disconnection found;
    WorkBudget forPasses = hasStates ? WorkBudget(steps / 2) : WorkBudget::OfTask(steps);
    NarrowByPasses(Core(network, source, target, options.endsFail), found, forPasses);

    WorkBudget forCuts(options.workLimit / SHARE_FOR_CUTS);
    const LikelyCuts cuts =
        found.high == 0 && !hasStates
            ? LikelyCuts()
            : FindLikeliestCuts(network,
                                source,
                                target,
                                options.endsFail,
                                NAMED_CUTS * (Events::HasFurtherEvents(network) ? WAYS_PER_CUT : 1),
                                RAREST_NAMED_CUT,
                                forCuts);
    NameLikeliestCuts(network, cuts.cuts, found);
    found.cutsProved = cuts.missed == 0;

    if (!IsSettled(found))
    {
        // So far the bounds are for while no state holds, and the cuts may have states.
        BoundByCutsAndRoute(network,
                            ReliablePairRoute(network, source, target),
                            options.endsFail,
                            hasStates ? Hazards() : cuts.cuts,
                            found);
    }
    if (hasStates)
    {
        WorkBudget forStates = WorkBudget::OfTask(steps - steps / 2 + forPasses.GetLeft());
        const StateMixture upper =
            MixLimitsOfStates(network, source, target, options.endsFail, found, forStates);
        if (mixture)
        {
            *mixture = upper;
        }
    }
    NS_ASSERT_MSG(IsRoughlyAtMost(found.low, found.high), "the bounds are in order");
    found.low = std::min(found.low, 1.0);
    found.exact = IsSettled(found);
    found.high = found.exact ? found.low : found.high;
    return found;
}
} // namespace

Disconnection
FindLimitOfHazards(const Network& network,
                   uint32_t source,
                   uint32_t target,
                   const RouteOptions& options,
                   StateMixture* mixture)
{
    CheckNodesOfService(network, source, target, options);
    const FlowNetwork own(network,
                          target,
                          options.targets,
                          {},
                          ListSparedEnds(source, target, options));
    return Disconnect(own.Get(), source, own.GetTarget(), options, mixture);
}
} // namespace ns3::supply
