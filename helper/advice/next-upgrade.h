// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NEXT_UPGRADE_H
#define SUPPLY_ROUTING_NEXT_UPGRADE_H

#include "screening.h"

namespace ns3::supply
{
/// One upgrade, or several for one node under the ceiling of PowerForGood().
struct UpgradeGroup
{
    /// It does at least as much as each of the members, and costs no more.
    Upgrade ceiling;
    /// Lists the members, which are single feeds or batteries. If it is empty, the ceiling is the
    /// only one.
    std::function<std::vector<Upgrade>()> listMembers{};
};

/// What a search for one upgrade has found.
struct NextUpgrade
{
    struct Found
    {
        size_t group;
        size_t member;
        Upgrade upgrade;
        double after; ///< The sum of the flows' scores with it.
    };

    double before{0}; ///< That sum without any.
    /// The best upgrade and any that are about as good, in no order. It is empty if none helps.
    std::vector<Found> best{};
    std::vector<double> bounds{}; ///< By group: no member has a higher GainForCost().
    uint64_t searches{0};
    /// Some routes had no exact probability within the work limit, so an upgrade that was left out
    /// may be better.
    bool isIncomplete{false};
    /// The algorithm is a search for the best route, and for some flow it has not proved that.
    bool isUnproved{false};
};

/**
 * The one upgrade that lowers the sum of the flows' scores most for its cost, if any does.
 *
 * Trying every upgrade would route every flow for each. This is a best-first search instead, which
 * keeps a lower bound on the sum for each candidate:
 * - A Screening gives each group the flows that its ceiling may help, with floors for them.
 * - A group is one candidate at first. It gives way to its members only if it is still hopeful once
 *   all its floors have been searched for.
 * - A candidate's bound is its values for the flows that are done, plus the floors of the rest.
 *   Flows are done in order of what they stand to gain, and only for the candidates with the best
 *   bounds, so most candidates are left after a few flows.
 * - A flow whose route is the best needs no search for an upgrade that leaves its floor as it is.
 *
 * A candidate is dropped only if its bound is worse than a finished upgrade, or shows that it gains
 * nothing. So the result is that of trying every upgrade, and at worst so is the cost. The method
 * is this module's own; see doc/upgrades.rst.
 *
 * @param network that of the floors, with any upgrades that have been chosen before
 */
NextUpgrade FindNextUpgrade(const FlowFloors& floors,
                            const Network& network,
                            const std::vector<const UpgradeGroup*>& groups,
                            const FlowScore& score,
                            const StagePart& progress);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NEXT_UPGRADE_H
