// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BEST_SET_H
#define SUPPLY_ROUTING_BEST_SET_H

#include "flow-floors.h"

#include <boost/dynamic_bitset.hpp>
#include <map>

namespace ns3::supply
{
/// Some upgrades, by their places in a list.
using UpgradeSet = boost::dynamic_bitset<>;

/// The places of those that a set has, ascending.
std::vector<uint32_t> ListPlaces(const UpgradeSet& set);

std::vector<double> ListCosts(const UpgradeList& upgrades);

/// What a set of upgrades costs and brings.
struct PlannedSet
{
    UpgradeSet set;
    double cost;
    std::vector<double> failures; ///< By flow.
    double mean;                  ///< NaN if one of those is beyond the work limit.
    size_t missed;                ///< How many flows miss their promises.
};

/**
 * Says which of two sets of upgrades is the better, and keeps the best of those that it is shown.
 *
 * With a budget, the better set has the lower mean, and of equal ones it is the cheaper. Without
 * one, it misses fewer promises, and then costs less. So promises that cannot all be kept still
 * have an answer.
 */
class BestSet
{
  public:
    /// The input must outlive it.
    BestSet(const AdviceInput& input, const UpgradeList& upgrades);

    double AddUpCosts(const UpgradeSet& set) const;

    bool IsBetter(const PlannedSet& a, const PlannedSet& b) const;

    /// Keeps a set if it is within the budget and the best so far.
    PlannedSet Offer(const UpgradeSet& set, const std::vector<FlowFloors::Failure>& failures);

    /// Whether a set has been kept yet.
    bool IsKnown() const
    {
        return m_best.has_value();
    }

    const PlannedSet& Get() const
    {
        return m_best.value();
    }

    /// The least mean, or without a budget the least cost, of the sets that would be better than
    /// the best if their unproved routes were as good as their bounds. It is empty if none would.
    std::optional<double> BoundUnprovedSets() const;

    /// The sets that no cheaper one has matched, as far as they cost less than the best; then that.
    std::vector<Results::Purchases::Point> ListCurve() const;

    /// The options', with room for the rounding of a sum of costs.
    const std::optional<double> budget;
    const std::vector<double>& weights; ///< By flow.
    const std::vector<double> costs;    ///< By upgrade.
    /// By flow: the most failure probability that keeps its promise. It is 1 if it has none.
    std::vector<double> allowances;
    bool hasUnknownSets{false}; ///< Some set's mean was beyond the work limit.

  private:
    PlannedSet SumUp(const UpgradeSet& set, std::vector<double> failures) const;

    /// The set without the batteries that a larger one at the same node makes needless.
    UpgradeSet DropOutsizedBatteries(UpgradeSet set) const;

    const UpgradeList m_upgrades;
    std::optional<PlannedSet> m_best;
    std::vector<PlannedSet> m_unproved; ///< With their routes' bounds, and without their flows.
    std::map<double, Results::Purchases::Point> m_curve; ///< By cost. The means descend.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BEST_SET_H
