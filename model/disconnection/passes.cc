// SPDX-License-Identifier: GPL-2.0-only

#include "passes.h"

#include "frontier-search.h"
#include "model/reliability/repair-time.h"
#include "order.h"
#include "partitions.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
// The first pass is cheap, and settles most small networks. Each later one gets more of both.
constexpr size_t FIRST_STATES = 1024;
constexpr size_t FIRST_BEAM = 4;
constexpr size_t GROWTH = 8;
constexpr size_t LEAST_LAST_BEAM = 256;
constexpr size_t WIDEST_BEAM = 1024;

/// Bounds this close differ by no more than the rounding in either.
constexpr double NEGLIGIBLE = 1e-14;
constexpr double WIDEST_GAP_FOR_FREQUENCY = 1e-3;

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

} // namespace

bool
IsSettled(const Disconnection& found)
{
    return found.high - found.low <= NEGLIGIBLE * found.low;
}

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

} // namespace ns3::supply
