// SPDX-License-Identifier: GPL-2.0-only

#include "dual-ascent.h"

#include "ns3/assert.h"

#include <algorithm>
#include <queue>
#include <tuple>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr double UNPAID = -1;

/// Where the wave is in one part.
struct Front
{
    double time;
    float detour; ///< Breaks ties, towards paths that are fast, or else short.
    uint32_t part;

    bool operator>(const Front& other) const
    {
        return std::tie(time, detour, part) > std::tie(other.time, other.detour, other.part);
    }
};

/// Far below any real delay, so that it counts only where there are none.
constexpr double SECONDS_PER_LINK = 1e-9;
} // namespace

Cheapest
DualAscent(const Stretches& stretches,
           const Groups& groups,
           const Side& side,
           const std::vector<double>& weights,
           WorkBudget& budget)
{
    NS_ASSERT_MSG(weights.size() == groups.Size(), "each group has a weight");
    // By group: when its interval ends.
    std::vector<double> paidAt(weights.size(), UNPAID);
    // By part: how many of its groups it has dealt with.
    std::vector<uint32_t> nextGroup(stretches.Size());
    uint64_t steps = 0;

    // Returns the time until which a part is busy. An interval must not begin in the future, where
    // it would be lost to parts that are waiting now, so it stops at a shared group that needs one.
    const auto pay = [&](uint32_t part, double now) {
        const std::vector<uint32_t>& own = groups.ofPart[part];
        double until = now;
        for (uint32_t& i = nextGroup[part]; i < own.size(); ++i, ++steps)
        {
            const uint32_t g = own[i];
            if (weights[g] == 0 || paidAt[g] != UNPAID)
            {
                until = std::max(until, paidAt[g]);
            }
            else if (until == now || groups.members[g].size() == 1)
            {
                until = paidAt[g] = until + weights[g];
            }
            else
            {
                break;
            }
        }
        return until;
    };

    std::priority_queue<Front, std::vector<Front>, std::greater<>> queue;
    std::vector<uint8_t> reached = side.closed;
    std::vector<uint32_t> towardsTarget(stretches.Size());
    reached[stretches.target] = 1;
    queue.push({0, 0, stretches.target});
    while (queue.top().part != stretches.source)
    {
        const auto [now, detour, part] = queue.top();
        queue.pop();
        if (nextGroup[part] < groups.ofPart[part].size())
        {
            queue.push({pay(part, now), detour, part});
            continue;
        }
        steps += stretches.neighbours[part].size();
        for (uint32_t next : stretches.neighbours[part])
        {
            if (std::exchange(reached[next], 1))
            {
                continue;
            }
            towardsTarget[next] = part;
            // A part first waits for the intervals that are under way, and only then begins its
            // own.
            double until = now;
            for (uint32_t g : groups.ofPart[next])
            {
                until = std::max(until, paidAt[g]);
            }
            const Stretches::Part& own = stretches.parts[next];
            const double span =
                own.delay + SECONDS_PER_LINK * static_cast<double>(own.links.size());
            queue.push(
                {until > now ? until : pay(next, now), detour + static_cast<float>(span), next});
        }
        NS_ASSERT_MSG(!queue.empty(), "the side leaves a path open");
    }
    budget.Spend(steps);

    Cheapest cheapest{queue.top().time, {stretches.source}};
    while (cheapest.path.back() != stretches.target)
    {
        cheapest.path.push_back(towardsTarget[cheapest.path.back()]);
    }
    return cheapest;
}
} // namespace ns3::supply
