// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_GREEDY_SET_H
#define SUPPLY_ROUTING_GREEDY_SET_H

#include "next-upgrade.h"
#include "set-planner.h"

namespace ns3::supply
{
/**
 * Buys the upgrade with the best gain for its cost, again and again, and offers each set on the
 * way.
 *
 * Without a budget, the gain is in how far the flows are from their promises, on a log scale. Each
 * step is one FindNextUpgrade(). Once the work limit is reached, a step tries only the few upgrades
 * that looked best before, and so may miss the best.
 */
class GreedySet
{
  public:
    /// Both arguments must outlive it.
    GreedySet(SetPlanner& planner, BestSet& best);

    /// Has it spend nothing on a promise that cannot be kept.
    void GiveUpOn(size_t flow)
    {
        m_allowances[flow] = 1;
    }

    /// Adds upgrades to a set while any helps and the budget allows.
    /// @param barred one that is not to be added
    PlannedSet Extend(PlannedSet planned, std::optional<uint32_t> barred = {});

    /// All upgrades: those that it has bought, and then the others by their last known promise.
    std::vector<uint32_t> Rank() const;

    bool wasHurried{false}; ///< A step was made after the work limit.

  private:
    /// The upgrades that may be added to a set, as groups and as the places of their members.
    using Groups = std::vector<std::pair<UpgradeGroup, std::vector<uint32_t>>>;

    Groups FormGroups(const std::vector<uint32_t>& upgrades) const;
    std::optional<uint32_t> FindNext(const UpgradeSet& set, const std::vector<uint32_t>& among);

    SetPlanner& m_planner;
    BestSet& m_best;
    std::vector<double> m_allowances; ///< By flow: the failure probability that it aims for.
    std::vector<double> m_merits;     ///< By upgrade: the last bound on its gain for its cost.
    std::vector<uint32_t> m_bought;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_GREEDY_SET_H
