// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OUTCOMES_H
#define SUPPLY_ROUTING_OUTCOMES_H

#include "decisions.h"
#include "model/reliability/exact-probability.h"

#include <memory>

namespace ns3::supply
{
/**
 * The ways in which some fixed paths all fail while the taken groups of one more path do not. Only
 * in those can the rest of that path make a difference.
 *
 * The events of the fixed paths and of the taken groups are *near*. Their decision diagram gives
 * the exact probability of those outcomes, and is unfolded into *cases*. A case is a set of near
 * events that are known to have occurred. The cases exclude each other, and together they are all
 * of those outcomes. The likeliest are divided further by what else has occurred. A near event
 * that a case does not name may still have occurred, so each case understates what is down.
 */
struct Outcomes
{
    /// So many cases, the likeliest, come before all others.
    static constexpr size_t LIKELIEST = 512;

    /// One case.
    struct Case
    {
        double probability;
        /// The open groups whose near events have all occurred in it are `exposed[begin, end)`.
        uint32_t begin;
        uint32_t end;
    };

    /// The events of a group that are not near. They are independent of the cases.
    struct Rest
    {
        double probability{1};   ///< That they all occur.
        uint64_t signature{0};   ///< A bit for each, so that it is 0 if there are none.
        bool isWholeGroup{true}; ///< The group has no near event.
    };

    std::vector<uint32_t> taken; ///< The groups for which it holds.
    double allFail{0};           ///< The probability that the taken groups fail too.
    std::vector<Case> cases;
    std::vector<uint32_t> exposed;
    std::vector<Rest> rests; ///< By group, for those that are open.
};

/// Works out the Outcomes for the branches of one search.
class OutcomeFinder
{
  public:
    /// @param fixed paths of parts
    OutcomeFinder(const Groups& groups, WorkBudget& budget, const std::vector<Path>& fixed);

    /**
     * Cost: one run of ExactProbability, and a pass over its levels for each case that is divided.
     * @param best the least failure probability so far. Cases that are negligible beside it are not
     * told apart, and there are none if the taken groups alone reach it.
     * @param known is returned if it is for the same taken groups; it may be null
     * @return null if the exact probability is out of reach
     */
    std::shared_ptr<const Outcomes> Find(const Side& side,
                                         double best,
                                         std::shared_ptr<const Outcomes> known);

  private:
    /// A case while it is being divided: the outcomes that lead to a state of the diagram.
    struct Prefix
    {
        double reach;       ///< The probability of getting there.
        double probability; ///< Of getting there, and ending in an outcome that matters.
        uint32_t level;     ///< The next one. The event of the level before has occurred.
        uint32_t state;
        uint32_t parent; ///< The prefix with that event less.
    };

    void FindChances();
    void FindRests(const Side& side, Outcomes& outcomes);
    void Divide(uint32_t prefix, double least);
    void MarkDown(uint32_t prefix, bool isDown);
    void ListCases(const Side& side, Outcomes& outcomes);

    const Groups& m_groups;
    WorkBudget& m_budget;
    size_t m_fixedCount;
    std::vector<uint8_t> m_fixed;  ///< By group: a bit mask of the fixed paths that have it.
    std::vector<uint32_t> m_order; ///< The groups, those that matter most to the fixed paths first.
    std::vector<std::vector<uint32_t>> m_groupsOf; ///< By event.
    ExactProbability m_exact;
    /// By level and state: the probability of going on to an outcome that matters.
    std::vector<std::vector<double>> m_chances;
    size_t m_unfoldings{0}; ///< So far.
    std::vector<Prefix> m_prefixes;
    std::vector<uint8_t> m_isNear;   ///< By event.
    std::vector<uint8_t> m_isDown;   ///< By event, for the prefix at hand.
    std::vector<uint8_t> m_isOfOpen; ///< By event: an open group has it.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OUTCOMES_H
