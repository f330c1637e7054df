// SPDX-License-Identifier: GPL-2.0-only

#include "relaxation.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <tuple>
#include <utility>

namespace ns3::supply
{
namespace
{
/// How an open group stands to the other path's taken groups. The closest come last, because a
/// group that may precede another discounts it, whether or not the path visits it.
enum Tier : uint8_t
{
    APART,
    OVERLAPPING,
    CONTAINING,
    TIER_COUNT
};

constexpr uint64_t STEPS_PER_OVERLAP = 16; ///< They are stored, so they cost memory too.

/// The probability that the supplies of a set that are in neither a nor b are all down.
double
RestDown(const std::vector<double>& probabilities,
         const SupplySet& set,
         const SupplySet& a,
         const SupplySet& b)
{
    double product = 1;
    for (uint32_t supply : set)
    {
        if (std::count(a.begin(), a.end(), supply) + std::count(b.begin(), b.end(), supply) == 0)
        {
            product *= probabilities[supply];
        }
    }
    return product;
}
} // namespace

Relaxation::Relaxation(const Corridor& corridor,
                       const std::vector<double>& probabilities,
                       WorkBudget& budget)
    : m_corridor(corridor),
      m_probabilities(probabilities),
      m_budget(budget),
      m_overlaps(corridor.supplies.size()),
      m_tier(m_overlaps.size(), APART),
      m_nearMark(m_overlaps.size()),
      m_seenMark(m_overlaps.size())
{
    std::map<uint32_t, std::vector<uint32_t>> groupsOf;
    for (uint32_t g = 0; g < m_overlaps.size(); ++g)
    {
        for (uint32_t supply : corridor.supplies[g])
        {
            groupsOf[supply].push_back(g);
        }
    }
    for (uint32_t g = 0; g < m_overlaps.size() && !budget.IsSpent(); ++g)
    {
        m_seenMark[g] = ++m_mark;
        for (uint32_t supply : corridor.supplies[g])
        {
            for (uint32_t other : groupsOf[supply])
            {
                if (std::exchange(m_seenMark[other], m_mark) != m_mark)
                {
                    m_overlaps[g].push_back({other,
                                             1 - RestDown(probabilities,
                                                          corridor.supplies[other],
                                                          corridor.supplies[g],
                                                          {})});
                }
            }
        }
        budget.Spend(STEPS_PER_OVERLAP * m_overlaps[g].size());
    }
}

void
Relaxation::Take(Side& side, uint32_t group) const
{
    if (group == Corridor::NO_GROUP || side.use[group] != Use::OPEN)
    {
        return;
    }
    side.use[group] = Use::TAKEN;
    for (const Overlap& overlap : m_overlaps[group])
    {
        if (side.use[overlap.group] == Use::OPEN &&
            Contains(m_corridor.supplies[overlap.group], m_corridor.supplies[group]))
        {
            side.use[overlap.group] = Use::FREE;
        }
    }
}

double
Relaxation::Joint(uint32_t a, uint32_t b) const
{
    return m_corridor.failure[a] *
           RestDown(m_probabilities, m_corridor.supplies[b], m_corridor.supplies[a], {});
}

bool
Relaxation::Precedes(const Side& side, uint32_t group, uint32_t open) const
{
    return side.use[group] == Use::TAKEN ||
           (side.use[group] == Use::OPEN &&
            std::tie(m_tier[group], group) < std::tie(m_tier[open], open));
}

/**
 * A lower bound on the least sum of weights over a path's distinct groups, by dual ascent. It is
 * Dijkstra's algorithm, except that a group is paid for from when the search first touches it.
 */
double
Relaxation::Cheapest(const Side& side, const std::vector<double>& weights, Path* path)
{
    using Label = std::tuple<double, uint32_t, uint32_t>; // Cost, hops, node.
    std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
    std::vector<double> paidAt(weights.size(), -1);
    std::vector<uint8_t> reached = side.closed;
    std::vector<uint32_t> next(m_corridor.Size());
    reached[m_corridor.target] = 1;
    queue.emplace(0, 0, m_corridor.target);
    while (std::get<2>(queue.top()) != m_corridor.source)
    {
        const auto [cost, hops, node] = queue.top();
        queue.pop();
        m_budget.Spend(m_corridor.neighbours[node].size());
        for (uint32_t neighbour : m_corridor.neighbours[node])
        {
            if (std::exchange(reached[neighbour], 1))
            {
                continue;
            }
            const uint32_t group = m_corridor.group[neighbour];
            if (group != Corridor::NO_GROUP && paidAt[group] < 0)
            {
                paidAt[group] = cost + weights[group];
            }
            next[neighbour] = node;
            queue.emplace(group == Corridor::NO_GROUP ? cost : std::max(cost, paidAt[group]),
                          hops + 1,
                          neighbour);
        }
    }
    if (path)
    {
        for (*path = {m_corridor.source}; path->back() != m_corridor.target;)
        {
            path->push_back(next[path->back()]);
        }
    }
    return std::get<0>(queue.top());
}

Relaxation::Result
Relaxation::SolvePath(const Side& side, double taken)
{
    // For one path, groups that share no supply with a group need no discount (Janson's argument),
    // and the weights add up as logarithms of the probability of survival.
    std::vector<double> weights(m_overlaps.size());
    for (uint32_t g = 0; g < weights.size(); ++g)
    {
        if (side.use[g] != Use::OPEN)
        {
            continue;
        }
        double failure = m_corridor.failure[g];
        for (const Overlap& overlap : m_overlaps[g])
        {
            failure *= Precedes(side, overlap.group, g) ? overlap.survives : 1;
        }
        weights[g] = -std::log1p(-failure);
        m_budget.Spend(1 + m_overlaps[g].size());
    }
    Result result{taken, {{}}};
    result.bound -= (1 - taken) * std::expm1(-Cheapest(side, weights, result.paths.data()));
    return result;
}

void
Relaxation::Rank(const Side& side, const std::vector<uint32_t>& facing)
{
    std::fill(m_tier.begin(), m_tier.end(), APART);
    for (uint32_t taken : facing)
    {
        m_tier[taken] = CONTAINING;
        for (const Overlap& overlap : m_overlaps[taken])
        {
            if (side.use[overlap.group] != Use::OPEN)
            {
                continue;
            }
            const bool contains =
                Contains(m_corridor.supplies[overlap.group], m_corridor.supplies[taken]);
            m_tier[overlap.group] =
                std::max<uint8_t>(m_tier[overlap.group], contains ? CONTAINING : OVERLAPPING);
        }
    }
}

/// The probability that two groups fail while no group that overlaps and precedes either does.
double
Relaxation::WeighNearby(const Side& side, const Side& other, uint32_t open, uint32_t facing)
{
    const auto counts = [&](uint32_t g) {
        return Precedes(side, g, open) || (other.use[g] == Use::TAKEN && g < facing);
    };
    if (counts(open) || counts(facing))
    {
        return 0;
    }
    double weight = Joint(open, facing);
    ++m_mark;
    for (uint32_t end : {open, facing})
    {
        m_budget.Spend(m_overlaps[end].size());
        for (const Overlap& overlap : m_overlaps[end])
        {
            if (counts(overlap.group) && std::exchange(m_seenMark[overlap.group], m_mark) != m_mark)
            {
                weight *= 1 - RestDown(m_probabilities,
                                       m_corridor.supplies[overlap.group],
                                       m_corridor.supplies[open],
                                       m_corridor.supplies[facing]);
            }
        }
    }
    return weight;
}

Relaxation::Weights
Relaxation::Weigh(const Side& side, const Side& other)
{
    const size_t groups = m_overlaps.size();
    std::vector<uint32_t> facing;
    for (uint32_t g = 0; g < groups; ++g)
    {
        if (other.use[g] == Use::TAKEN)
        {
            facing.push_back(g);
        }
    }
    Rank(side, facing);

    // Where no preceding group touches both of two groups, their discounts are separate factors.
    // These are the facing groups' factors, for an open group in each tier.
    std::vector<std::array<double, TIER_COUNT>> far(facing.size());
    for (size_t i = 0; i < facing.size(); ++i)
    {
        const auto discount = [&](uint32_t g, double survives) {
            const bool fixed =
                side.use[g] == Use::TAKEN || (other.use[g] == Use::TAKEN && g < facing[i]);
            for (size_t tier = fixed ? 0 : m_tier[g];
                 tier < TIER_COUNT && (fixed || side.use[g] == Use::OPEN);
                 ++tier)
            {
                far[i][tier] *= survives;
            }
        };
        far[i].fill(m_corridor.failure[facing[i]]);
        discount(facing[i], 0);
        for (const Overlap& overlap : m_overlaps[facing[i]])
        {
            discount(overlap.group, overlap.survives);
        }
    }

    Weights weights{std::vector<double>(groups), std::vector<double>(groups)};
    double earlierSurvive = 1;
    for (uint8_t tier = APART; tier < TIER_COUNT; ++tier)
    {
        for (uint32_t g = 0; g < groups; ++g)
        {
            if (side.use[g] != Use::OPEN || m_tier[g] != tier)
            {
                continue;
            }
            const uint64_t near = m_nearMark[g] = ++m_mark;
            double own = other.use[g] == Use::TAKEN ? 0 : m_corridor.failure[g];
            bool alone = tier == APART;
            for (const Overlap& overlap : m_overlaps[g])
            {
                m_nearMark[overlap.group] = near;
                if (!Precedes(side, overlap.group, g) && other.use[overlap.group] != Use::TAKEN)
                {
                    continue;
                }
                own *= overlap.survives;
                alone = alone && side.use[overlap.group] != Use::TAKEN;
                if (m_tier[overlap.group] == APART && side.use[overlap.group] == Use::OPEN)
                {
                    continue;
                }
                m_budget.Spend(m_overlaps[overlap.group].size());
                for (const Overlap& second : m_overlaps[overlap.group])
                {
                    m_nearMark[second.group] = near;
                }
            }
            double weight = 0;
            for (size_t i = 0; i < facing.size(); ++i)
            {
                weight += m_nearMark[facing[i]] == near ? WeighNearby(side, other, g, facing[i])
                                                        : own * far[i][tier];
            }
            weights.withTaken[g] = weight * earlierSurvive;
            weights.alone[g] = alone ? own * earlierSurvive : 0;
            earlierSurvive *= 1 - m_corridor.failure[g];
            m_budget.Spend(m_overlaps[g].size() + facing.size() / 4);
        }
    }
    return weights;
}

Relaxation::Result
Relaxation::SolvePair(const std::vector<Side>& sides, double taken)
{
    double takenSurvive = 1;
    for (uint32_t g = 0; g < m_overlaps.size(); ++g)
    {
        if (sides[0].use[g] == Use::TAKEN || sides[1].use[g] == Use::TAKEN)
        {
            takenSurvive *= 1 - m_corridor.failure[g];
        }
    }
    std::array<Weights, 2> weights{Weigh(sides[0], sides[1]), Weigh(sides[1], sides[0])};
    const std::array<double, 2> least{Cheapest(sides[0], weights[0].alone, nullptr),
                                      Cheapest(sides[1], weights[1].alone, nullptr)};

    // With x >= x0 and y >= y0, xy >= x y0 + x0 y - x0 y0, which separates the two paths.
    Result result{0, {{}, {}}};
    double added = -least[0] * least[1];
    for (size_t k = 0; k < 2; ++k)
    {
        for (size_t g = 0; g < m_overlaps.size(); ++g)
        {
            weights[k].withTaken[g] += least[1 - k] * weights[k].alone[g];
        }
        added += Cheapest(sides[k], weights[k].withTaken, &result.paths[k]);
    }
    result.bound = taken + takenSurvive * std::max(added, 0.0);
    return result;
}

Relaxation::Result
Relaxation::Solve(const std::vector<Side>& sides, double taken)
{
    return sides.size() == 1 ? SolvePath(sides[0], taken) : SolvePair(sides, taken);
}
} // namespace ns3::supply
