// SPDX-License-Identifier: GPL-2.0-only

#include "supply-disconnection.h"

#include "frontier-search.h"
#include "model/reliability/chains.h"
#include "model/reliability/exact-probability.h"
#include "model/reliability/flow-network.h"
#include "model/reliability/likely-cuts.h"
#include "model/reliability/repair-time.h"
#include "model/reliability/rounding.h"
#include "model/search/heuristics.h"
#include "order.h"
#include "partitions.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr size_t NAMED_CUTS = 5;
constexpr double RAREST_NAMED_CUT = 1e-3; ///< Of the likeliest.
constexpr uint64_t SHARE_FOR_CUTS = 5;    ///< One step in so many.
constexpr uint64_t STEPS_PER_FALLBACK = 1'000'000;

// The first pass is cheap, and settles most small networks. Each later one gets more of both.
constexpr size_t FIRST_STATES = 1024;
constexpr size_t FIRST_BEAM = 4;
constexpr size_t GROWTH = 8;
constexpr size_t LEAST_LAST_BEAM = 256;
constexpr size_t WIDEST_BEAM = 1024;

/// Bounds this close differ by no more than the rounding in either.
constexpr double NEGLIGIBLE = 1e-14;
constexpr double WIDEST_GAP_FOR_FREQUENCY = 1e-3;
/// Where batteries count, the same causes can cut in several ways, so more are searched for than
/// are named.
constexpr size_t WAYS_PER_CUT = 3;

bool
IsSettled(const Disconnection& found)
{
    return found.high - found.low <= NEGLIGIBLE * found.low;
}

/// Looks for an order with a beam of this width, and keeps it if it is better.
void
ImproveOrder(const Core& core, size_t beam, Order& order, WorkBudget& budget)
{
    // A wider beam must leave most of the budget to the pass, and is not worth more than the
    // pass that it would shorten.
    WorkBudget share(static_cast<uint64_t>(
        std::min(static_cast<double>(budget.GetLeft()) / 4, order.states * 8)));
    const uint64_t allotted = share.GetLeft();
    Order other = FindOrder(core, beam, share);
    if (!other.vertices.empty() && (order.vertices.empty() || other.states < order.states))
    {
        order = std::move(other);
    }
    budget.Spend(allotted - share.GetLeft());
}

/// Makes passes with ever more states, until the bounds meet or no larger pass can be paid for.
void
NarrowByPasses(const Core& core, Disconnection& found, WorkBudget& budget)
{
    const bool hasTimes = !core.slopes.empty();
    Order order{{}, INFINITY};
    size_t beam = FIRST_BEAM;
    size_t wanted = FIRST_STATES;
    size_t last = 0; // The states of the pass before.
    while (!IsSettled(found))
    {
        ImproveOrder(core, std::min(beam, WIDEST_BEAM), order, budget);
        const Schedule schedule(core, order.vertices);
        if (order.vertices.empty() || schedule.widestFrontier > Partitions::WIDEST_FRONTIER)
        {
            return;
        }
        // What is left may not pay for two more passes, and is then better spent on one.
        const size_t affordable =
            std::min<uint64_t>(budget.GetLeft() / CostOfPass(schedule, 1), MostStates(schedule));
        const bool isLast = affordable < 3 * wanted;
        const size_t states = isLast ? affordable : wanted;
        // A pass that is hardly larger than the last would prove little more.
        if (2 * states <= 3 * last)
        {
            return;
        }
        // A better order would come too late after the last pass, and costs little beside it.
        if (isLast && beam < LEAST_LAST_BEAM)
        {
            beam *= GROWTH;
            continue;
        }
        const FrontierBounds bounds = SearchFrontier(schedule, states, budget);
        found.low = std::max(found.low, bounds.disconnected);
        found.high = std::min(found.high, bounds.disconnected + bounds.undecided);
        if (hasTimes && bounds.undecided <= WIDEST_GAP_FOR_FREQUENCY * bounds.disconnected &&
            !std::isnan(bounds.slope))
        {
            found.outagesAYear = std::max(bounds.slope, 0.0) * SECONDS_A_YEAR;
        }
        last = states;
        wanted = states * GROWTH;
        beam *= GROWTH;
    }
}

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
Disconnect(const Network& network, uint32_t source, uint32_t target, const RouteOptions& options)
{
    Disconnection found;
    WorkBudget forPasses =
        WorkBudget::OfTask(options.workLimit - options.workLimit / SHARE_FOR_CUTS);
    NarrowByPasses(Core(network, source, target, options.endsFail), found, forPasses);

    WorkBudget forCuts(options.workLimit / SHARE_FOR_CUTS);
    const LikelyCuts cuts =
        found.high == 0
            ? LikelyCuts()
            : FindLikeliestCuts(network,
                                source,
                                target,
                                options.endsFail,
                                NAMED_CUTS * (Events::HasChains(network) ? WAYS_PER_CUT : 1),
                                RAREST_NAMED_CUT,
                                forCuts);
    NameLikeliestCuts(network, cuts.cuts, found);
    found.cutsProved = cuts.missed == 0;
    if (!IsSettled(found))
    {
        BoundByCutsAndRoute(network,
                            ReliablePairRoute(network, source, target),
                            options.endsFail,
                            cuts.cuts,
                            found);
    }
    NS_ASSERT_MSG(IsRoughlyAtMost(found.low, found.high), "the bounds are in order");
    found.low = std::min(found.low, 1.0);
    found.exact = IsSettled(found);
    found.high = found.exact ? found.low : found.high;
    return found;
}
} // namespace

Disconnection
FindDisconnection(const Network& network,
                  uint32_t source,
                  uint32_t target,
                  const RouteOptions& options)
{
    CheckNodesOfService(network, source, target, options);
    const FlowNetwork own(network, target, options.targets);
    return Disconnect(own.Get(), source, own.GetTarget(), options);
}
} // namespace ns3::supply
