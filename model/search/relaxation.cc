// SPDX-License-Identifier: GPL-2.0-only

#include "relaxation.h"

#include "dual-ascent.h"
#include "model/reliability/rounding.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace ns3::supply
{
namespace
{
/// Weights add up where the probabilities of survival multiply.
double
WeightOf(double probability)
{
    return -std::log1p(-std::min(probability, 1.0));
}

double
ProbabilityOf(double weight)
{
    return -std::expm1(-weight);
}
} // namespace

Relaxation::Relaxation(const Stretches& stretches, const Groups& groups, WorkBudget& budget)
    : m_stretches(stretches),
      m_groups(groups),
      m_budget(budget),
      m_tier(groups.Size(), APART),
      m_containsFacing(groups.Size()),
      m_nearMark(groups.Size()),
      m_seenMark(groups.Size())
{
}

/// Step 1: the order of the open groups.
void
Relaxation::SetTiers(const Side& side, const Side& other)
{
    std::fill(m_tier.begin(), m_tier.end(), APART);
    const auto raise = [&](uint32_t g, Tier tier) {
        m_tier[g] = std::max<uint8_t>(m_tier[g], tier);
    };
    for (uint32_t taken = 0; taken < m_groups.Size(); ++taken)
    {
        if (other.use[taken] == Use::TAKEN)
        {
            raise(taken, CONTAINING);
            for (const Groups::Overlap& overlap : m_groups.overlaps[taken])
            {
                const bool contains =
                    side.use[overlap.group] == Use::OPEN &&
                    Contains(m_groups.events[overlap.group], m_groups.events[taken]);
                raise(overlap.group, contains ? CONTAINING : OVERLAPPING);
            }
        }
        else if (side.use[taken] == Use::TAKEN)
        {
            for (const Groups::Overlap& overlap : m_groups.overlaps[taken])
            {
                raise(overlap.group, BESIDE);
            }
        }
    }
    // A family stays together. Its rarest group, which is the first to contain a facing one, must
    // still come first.
    for (uint32_t g = 0; g < m_groups.Size(); ++g)
    {
        m_containsFacing[g] = m_tier[g] == CONTAINING ? 1 : 0;
        raise(m_groups.family[g], static_cast<Tier>(m_tier[g]));
    }
    for (uint32_t g = 0; g < m_groups.Size(); ++g)
    {
        m_tier[g] = m_tier[m_groups.family[g]];
    }
}

/// Whether a group must survive for an open one to be the first of its path to fail.
bool
Relaxation::Precedes(const Side& side, uint32_t group, uint32_t open) const
{
    return side.use[group] == Use::TAKEN ||
           (side.use[group] == Use::OPEN &&
            std::tie(m_tier[group], group) < std::tie(m_tier[open], open));
}

/// Visits the overlaps of a group that must survive, without those whose survival follows from that
/// of one just visited.
template <typename MustSurvive, typename Visit>
void
Relaxation::VisitSurvivors(uint32_t group, const MustSurvive& mustSurvive, const Visit& visit) const
{
    const std::vector<Groups::Overlap>& overlaps = m_groups.overlaps[group];
    for (size_t i = 0; i < overlaps.size(); ++i)
    {
        if (mustSurvive(overlaps[i].group))
        {
            visit(overlaps[i]);
            i += overlaps[i].rarer;
        }
    }
    m_budget.Spend(m_groups.overlappingFamilies[group]);
}

/// Step 2: q, at most the probability that a group fails while those that overlap and precede it do
/// not.
double
Relaxation::FailsFirst(const Side& side, uint32_t open) const
{
    NS_ASSERT_MSG(side.use[open] == Use::OPEN, "only an open group gets a weight");
    const auto precedes = [&](uint32_t g) { return Precedes(side, g, open); };
    double probability = m_groups.failure[open];
    VisitSurvivors(open, precedes, [&](const Groups::Overlap& overlap) {
        probability *= overlap.survives;
    });
    m_budget.Spend(1);
    return probability;
}

/// Step 3: u, the weights of the groups that are apart. For a single path all count as such.
std::vector<double>
Relaxation::WeighApart(const Side& side)
{
    std::vector<double> weights(m_groups.Size());
    for (uint32_t g = 0; g < weights.size(); ++g)
    {
        if (side.use[g] == Use::OPEN && m_tier[g] == APART)
        {
            weights[g] = WeightOf(FailsFirst(side, g));
        }
    }
    return weights;
}

/// Step 4, one term of the sum over the facing groups: both groups fail, while no group that
/// overlaps either of them and precedes it does.
double
Relaxation::FailsWithNearby(const Side& side, const Side& other, uint32_t open, uint32_t facing)
{
    const auto mustSurvive = [&](uint32_t g) {
        return Precedes(side, g, open) || (other.use[g] == Use::TAKEN && g < facing);
    };
    if (mustSurvive(facing))
    {
        return 0;
    }
    double probability = m_groups.failure[open] * m_groups.FailsGiven(facing, open, open);
    ++m_mark;
    for (uint32_t end : {open, facing})
    {
        VisitSurvivors(end, mustSurvive, [&](const Groups::Overlap& overlap) {
            if (std::exchange(m_seenMark[overlap.group], m_mark) != m_mark)
            {
                probability *= 1 - m_groups.FailsGiven(overlap.group, open, facing);
            }
        });
    }
    return probability;
}

/// Where no group that must survive overlaps both, such a term is a factor for the open group times
/// one for the facing group. The latter is computed here, once for each tier. It is discounted for
/// the whole of that tier, which is more than precedes any one group of it.
void
Relaxation::WeighFacing(const Side& side, const Side& other)
{
    m_facing.clear();
    for (uint32_t h = 0; h < m_groups.Size(); ++h)
    {
        if (other.use[h] != Use::TAKEN)
        {
            continue;
        }
        Facing& facing = m_facing.emplace_back(Facing{h, {}});
        facing.failsFirst.fill(side.use[h] == Use::TAKEN ? 0 : m_groups.failure[h]);
        for (const auto& [g, survives, rarer] : m_groups.overlaps[h])
        {
            // Whether it must survive whichever open group this is for.
            const bool always = side.use[g] == Use::TAKEN || (other.use[g] == Use::TAKEN && g < h);
            const bool isImplied = m_groups.impliesNext[g] != 0 && g + 1 != h && !always &&
                                   side.use[g + 1] == Use::OPEN;
            if ((always || side.use[g] == Use::OPEN) && !isImplied)
            {
                for (size_t tier = always ? 0 : m_tier[g]; tier < TIER_COUNT; ++tier)
                {
                    facing.failsFirst[tier] *= survives;
                }
            }
        }
    }
}

/// Step 4, the sum over the facing groups, for a group that contains none of them.
double
Relaxation::FailsWithFacing(const Side& side, const Side& other, uint32_t open)
{
    // Marks the groups that overlap this one, or overlap one that must survive for it. The terms of
    // facing groups among those do not fall into two factors.
    const uint64_t near = ++m_mark;
    const auto mustSurvive = [&](uint32_t g) {
        return Precedes(side, g, open) || other.use[g] == Use::TAKEN;
    };
    double ownFactor = m_groups.failure[open];
    for (const Groups::Overlap& overlap : m_groups.overlaps[open])
    {
        m_nearMark[overlap.group] = near;
    }
    VisitSurvivors(open, mustSurvive, [&](const Groups::Overlap& overlap) {
        ownFactor *= overlap.survives;
        if (m_tier[overlap.group] >= OVERLAPPING) // No group of a lower tier overlaps a facing one.
        {
            m_budget.Spend(m_groups.overlappingFamilies[overlap.group]);
            for (const Groups::Overlap& second : m_groups.overlaps[overlap.group])
            {
                m_nearMark[second.group] = near;
            }
        }
    });
    double sum = 0;
    for (const Facing& facing : m_facing)
    {
        sum += m_nearMark[facing.group] == near ? FailsWithNearby(side, other, open, facing.group)
                                                : ownFactor * facing.failsFirst[m_tier[open]];
    }
    m_budget.Spend(m_facing.size() / 4);
    return sum;
}

/**
 * Step 4: n, for each group that is not apart. It is at most the probability that the group is the
 * first of its path to fail and the other path's taken groups fail too, given that those apart do
 * not.
 * @param sideWhole the probability that this path's taken groups all survive
 * @param bothWhole that both paths' do
 */
std::vector<double>
Relaxation::WeighNear(const Side& side, const Side& other, double sideWhole, double bothWhole)
{
    WeighFacing(side, other);
    std::vector<double> added(m_groups.Size());
    double earlierSurvive = 1;
    for (uint8_t tier = BESIDE; tier < TIER_COUNT && !m_facing.empty(); ++tier)
    {
        for (uint32_t g = 0; g < m_groups.Size(); ++g)
        {
            if (side.use[g] == Use::OPEN && m_tier[g] == tier)
            {
                added[g] = m_containsFacing[g] != 0 ? FailsFirst(side, g) * sideWhole
                                                    : FailsWithFacing(side, other, g) * bothWhole;
                added[g] *= earlierSurvive;
                earlierSurvive *= 1 - m_groups.failure[g];
            }
        }
    }
    return added;
}

/// Step 6: the least that a path adds.
void
Relaxation::AddPath(Result& result, const Side& side, double scale, std::vector<double> weights)
{
    Cheapest cheapest = DualAscent(m_stretches, m_groups, side, weights, m_budget);
    result.paths.push_back(std::move(cheapest.path));
    result.terms.push_back({scale, std::move(weights), scale * ProbabilityOf(cheapest.weight)});
    result.bound += result.terms.back().added;
}

Relaxation::Result
Relaxation::Solve(const Sides& sides, const TakenOutcomes& taken)
{
    NS_ASSERT_MSG(sides.size() == 1 || sides.size() == 2, "a route has one path or two");
    NS_ASSERT_MSG(IsRoughlyOne(taken.all + taken.none + taken.justOther[0] + taken.justOther[1]),
                  "the outcomes of the taken groups are all that there are");
    Result result{taken.all, {}, {}};
    if (sides.size() == 1)
    {
        AddPath(result, sides[0], taken.none, WeighApart(sides[0]));
        return result;
    }

    std::array<std::vector<double>, 2> weights; // u, and then w.
    std::array<std::vector<double>, 2> near;    // n.
    std::array<double, 2> least{};              // x1 and x2.
    for (size_t k = 0; k < 2; ++k)
    {
        SetTiers(sides[k], sides[1 - k]);
        weights[k] = WeighApart(sides[k]);
        near[k] = WeighNear(sides[k], sides[1 - k], taken.none + taken.justOther[k], taken.none);
        least[k] =
            ProbabilityOf(DualAscent(m_stretches, m_groups, sides[k], weights[k], m_budget).weight);
    }

    // Step 5: a tangent plane to the product of the two paths' failures separates them.
    result.bound -= taken.none * least[0] * least[1];
    for (size_t k = 0; k < 2; ++k)
    {
        const double scale = taken.justOther[k] + taken.none * least[1 - k];
        for (uint32_t g = 0; g < m_groups.Size(); ++g)
        {
            weights[k][g] += near[k][g] > 0 ? WeightOf(near[k][g] / scale) : 0;
        }
        AddPath(result, sides[k], scale, std::move(weights[k]));
    }
    NS_ASSERT_MSG(IsRoughlyAtMost(result.bound, 1), "no failure is counted twice");
    return result;
}
} // namespace ns3::supply
