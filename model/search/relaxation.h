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
    double all;  ///< That every path is broken: t in doc/searches.rst.
    double none; ///< That none is: c0.
    /// By path, that just the other one is: c1 and c2. Both are 0 for a single path.
    std::array<double, 2> justOther;
};

/**
 * A lower bound on the failure probability of any route within a branch's decisions.
 *
 * What the taken groups do is known exactly. The open groups that a path goes on to visit add to
 * that, but they share events, so their probabilities cannot just be summed. Instead they are put
 * in an order, and each failure is charged to the first group that fails. Then nothing is counted
 * twice. A group's chance of being that first one is at least its own probability, discounted for
 * every overlapping group that is taken or earlier, whether or not the path visits it. (Survivals
 * are positively correlated, by Harris's inequality, so discounting for each one by itself errs on
 * the safe side.) That gives a weight which holds for any path, and DualAscent() bounds the least
 * sum W of weights over a path. If the taken groups fail with probability t, a single path so
 * fails with at least t + (1 - t) (1 - exp(-W)).
 *
 * A pair fails only if both paths do. So an open group counts as far as the other path fails with
 * it: through that path's taken groups, which are called *facing*, or through its open ones. The
 * latter is a product of both paths' failures. A tangent plane below that product gives each path a
 * term of its own, and the two can then be bounded separately.
 *
 * Cost: for a single path, one pass over the overlaps of the open groups and one DualAscent(). For
 * each path of a pair, that pass, two runs of DualAscent(), and a term for each open group that
 * overlaps a taken one with each facing group. Such a term takes constant time unless the two are
 * linked by overlaps, and then a pass over those of both.
 *
 * Source: the bound is this module's own. doc/searches.rst derives it, and the steps and the
 * letters in the code are those of that page.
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

    /// The bound, and how it came about.
    struct Result
    {
        double bound;            ///< No route within the decisions fails less often.
        std::vector<Path> paths; ///< Those that the bound suggests.
        std::vector<Term> terms; ///< By path.
        /// Beside fixed paths, by group: what a path that visits it adds at least, in place of its
        /// term.
        std::vector<double> alone{};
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
    template <typename MustSurvive, typename Visit>
    void VisitSurvivors(uint32_t group, const MustSurvive& mustSurvive, const Visit& visit) const;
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
    /// By group.
    std::vector<uint8_t> m_tier;
    /// By group: it is in the last tier in its own right, and not just with its family.
    std::vector<uint8_t> m_containsFacing;

    std::vector<Facing> m_facing;
    // Two sets of groups. A group is in one if its entry has the mark that the set was begun with,
    // so a new mark empties the set in constant time.
    std::vector<uint64_t> m_nearMark; ///< Those that overlaps link to the open group at hand.
    std::vector<uint64_t> m_seenMark; ///< Those that the term at hand is discounted for.
    uint64_t m_mark{0};               ///< The last that was used.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RELAXATION_H
