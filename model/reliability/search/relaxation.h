// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RELAXATION_H
#define SUPPLY_ROUTING_RELAXATION_H

#include "decisions.h"

#include <array>

namespace ns3::supply
{
/// The exact probabilities that a branch's taken groups break each set of paths.
struct TakenOutcomes
{
    double all;  ///< t in the manual.
    double none; ///< c0.
    std::array<double, 2>
        justOther; ///< c1 and c2: by path, that it alone is whole. Only for a pair.
};

/**
 * A lower bound on the failure probability of any route within a branch's decisions. The manual's
 * page "The searches" derives it; the steps and the letters here are those of that page.
 *
 * Each open group gets a weight that holds for any path, so that a path adds at least what the
 * weights of its distinct groups say. DualAscent() then bounds the least sum of those.
 *
 * Cost: two runs of DualAscent() for each path of a pair, or one for a single path, and a pass over
 * the overlaps of the open groups.
 */
class Relaxation
{
  public:
    /// What the bound says of one path: it adds at least scale * (1 - exp(-its weight)).
    struct Term
    {
        double scale;                ///< K.
        std::vector<double> weights; ///< w, by group.
        double added;                ///< By the lightest path.
    };

    struct Result
    {
        double bound;
        std::vector<Path> paths; ///< Those that the bound suggests.
        std::vector<Term> terms; ///< By path.
    };

    Relaxation(const Stretches& stretches, const Groups& groups, WorkBudget& budget);

    /// Each side must leave a path open.
    Result Solve(const Sides& sides, const TakenOutcomes& taken);

  private:
    /// How an open group stands to the taken ones. Groups are ordered by tier, then by number. The
    /// closest come last, because a group discounts those after it even if the path avoids it.
    enum Tier : uint8_t
    {
        APART,       ///< It shares no event with any.
        BESIDE,      ///< Only with its own path's.
        OVERLAPPING, ///< With one of the other path's.
        CONTAINING,  ///< It has all the events of one of those, so it breaks both paths.
        TIER_COUNT
    };

    void SetTiers(const Side& side, const Side& other);
    bool Precedes(const Side& side, uint32_t group, uint32_t open) const;
    double FailsFirst(const Side& side, uint32_t open) const;
    std::vector<double> WeighApart(const Side& side);
    std::vector<double> WeighNear(const Side& side,
                                  const Side& other,
                                  double sideWhole,
                                  double bothWhole);
    void WeighFacing(const Side& side, const Side& other);
    double FailsWithFacing(const Side& side, const Side& other, uint32_t open);
    double FailsWithNearby(const Side& side, const Side& other, uint32_t open, uint32_t facing);
    void AddPath(Result& result, const Side& side, double scale, std::vector<double> weights);

    /// A taken group of the other path.
    struct Facing
    {
        uint32_t group;
        std::array<double, TIER_COUNT> failsFirst; ///< Its factor, for an open group of each tier.
    };

    const Stretches& m_stretches;
    const Groups& m_groups;
    WorkBudget& m_budget;
    std::vector<uint8_t> m_tier; ///< By group.
    std::vector<Facing> m_facing;
    std::vector<uint64_t> m_nearMark; ///< By group.
    std::vector<uint64_t> m_seenMark; ///< By group.
    uint64_t m_mark{0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RELAXATION_H
