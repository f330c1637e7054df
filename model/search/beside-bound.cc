// SPDX-License-Identifier: GPL-2.0-only

#include "beside-bound.h"

#include "dual-ascent.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr size_t CASES_PER_WORD = 64;
} // namespace

/// A bit for each of 64 cases from the given one on: whether it leaves no open path.
uint64_t
BesideBound::FindHopeless(const Side& side, const Outcomes& outcomes, size_t first)
{
    m_dead.resize(m_stretches.Size());
    for (uint32_t part = 0; part < m_dead.size(); ++part)
    {
        m_dead[part] = side.closed[part] ? UINT64_MAX : 0;
    }
    for (size_t bit = 0; bit < CASES_PER_WORD && first + bit < outcomes.cases.size(); ++bit)
    {
        const Outcomes::Case& own = outcomes.cases[first + bit];
        for (uint32_t i = own.begin; i < own.end; ++i)
        {
            const uint32_t g = outcomes.exposed[i];
            if (side.use[g] == Use::OPEN && outcomes.rests[g].signature == 0)
            {
                for (uint32_t part : m_groups.members[g])
                {
                    m_dead[part] |= uint64_t{1} << bit;
                }
            }
        }
    }
    m_reached.assign(m_stretches.Size(), 0);
    m_reached[m_stretches.source] = UINT64_MAX;
    std::vector<uint32_t> queue{m_stretches.source};
    const uint64_t& arrived = m_reached[m_stretches.target];
    for (size_t i = 0; i < queue.size() && arrived != UINT64_MAX; ++i)
    {
        for (uint32_t next : m_stretches.neighbours[queue[i]])
        {
            const uint64_t added =
                m_reached[queue[i]] & ~(m_dead[next] | m_reached[next] | arrived);
            if (added != 0)
            {
                m_reached[next] |= added;
                queue.push_back(next);
            }
        }
    }
    m_budget.Spend(m_dead.size() + 2 * queue.size());
    return ~arrived;
}

/// The groups without near events are charged first, in their order. This is at most the
/// probability that those before a group survive if it fails.
double
BesideBound::Discount(const Side& side, const Outcomes& outcomes, uint32_t group) const
{
    const std::vector<Groups::Overlap>& overlaps = m_groups.overlaps[group];
    double discount = 1;
    for (size_t i = 0; i < overlaps.size(); ++i)
    {
        const uint32_t other = overlaps[i].group;
        if (side.use[other] == Use::OPEN && outcomes.rests[other].isWholeGroup &&
            (other < group || !outcomes.rests[group].isWholeGroup))
        {
            discount *= overlaps[i].survives;
            i += overlaps[i].rarer;
        }
    }
    m_budget.Spend(1 + m_groups.overlappingFamilies[group]);
    return discount;
}

Relaxation::Result
BesideBound::Solve(const Side& side, const Outcomes& outcomes)
{
    Relaxation::Result result{outcomes.allFail, {}, {}, std::vector<double>(m_groups.Size())};
    std::vector<double> weights(m_groups.Size());
    double undecided = 0; // The probability of the cases that leave a path.
    uint64_t hopeless = 0;
    std::vector<uint32_t> open;
    for (size_t c = 0; c < outcomes.cases.size(); ++c, hopeless >>= 1)
    {
        if (c % CASES_PER_WORD == 0 && c < Outcomes::LIKELIEST)
        {
            hopeless = FindHopeless(side, outcomes, c);
        }
        const auto& [probability, begin, end] = outcomes.cases[c];
        if ((hopeless & 1) != 0)
        {
            result.bound += probability;
            continue;
        }
        undecided += probability;
        open.clear();
        std::copy_if(outcomes.exposed.begin() + begin,
                     outcomes.exposed.begin() + end,
                     std::back_inserter(open),
                     [&](uint32_t g) { return side.use[g] == Use::OPEN; });
        for (uint32_t g : open)
        {
            const Outcomes::Rest& rest = outcomes.rests[g];
            double failing = 0; // If this one fails, no more do so on average.
            for (uint32_t other : open)
            {
                const Outcomes::Rest& theirs = outcomes.rests[other];
                failing += (theirs.signature & rest.signature) != 0 ? 1 : theirs.probability;
            }
            result.alone[g] += probability * rest.probability;
            weights[g] += probability * rest.probability / failing;
        }
        m_budget.Spend(1 + open.size() * open.size() / 2);
    }

    for (uint32_t g = 0; g < m_groups.Size() && undecided > 0; ++g)
    {
        if (side.use[g] != Use::OPEN)
        {
            continue;
        }
        if (outcomes.rests[g].isWholeGroup)
        {
            weights[g] = result.alone[g] = undecided * m_groups.failure[g];
        }
        const double share =
            weights[g] > 0 ? Discount(side, outcomes, g) * weights[g] / undecided : 0;
        weights[g] = -std::log1p(-std::min(share, 1.0));
    }
    Cheapest cheapest = DualAscent(m_stretches, m_groups, side, weights, m_budget);
    const double added = undecided * -std::expm1(-cheapest.weight);
    result.paths.push_back(std::move(cheapest.path));
    result.terms.push_back({undecided, std::move(weights), added});
    result.bound += added;
    return result;
}
} // namespace ns3::supply
