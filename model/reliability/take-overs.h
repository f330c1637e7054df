// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TAKE_OVERS_H
#define SUPPLY_ROUTING_TAKE_OVERS_H

#include "hazards.h"
#include "supply-route.h"
#include "work-budget.h"

#include <array>
#include <map>
#include <optional>
#include <set>

namespace ns3::supply
{
/**
 * Estimates what the chains leave out of a route's failure probability: that one cause takes over
 * from another on the same supply, so that together they outlast a battery which neither would.
 *
 * Say that cause j has the age a, which is less than the battery's time B. The supply has still
 * been down for B if another cause i was under way when j began, had lasted for B - a by then, and
 * is over now. That has the probability p(i) (A(i, B - a) - A(i, B)), with the A of repair-time.h.
 * Summed over i and averaged over a, it is added to A(j, B), and the route is evaluated again.
 *
 * It errs on the high side, as j then counts as old on all its supplies. It leaves out three causes
 * in a row.
 *
 * Cost: one more evaluation, and a step for each two causes that share a supply of the route.
 */
class TakeOvers
{
  public:
    /// The network must outlive it.
    explicit TakeOvers(const Network& network);

    /// @param failure the route's failure probability
    /// @return what is to be added to that; nothing if no cause can take over on the route, or the
    /// budget runs out
    std::optional<double> Estimate(const Route& route,
                                   FailingEnds ends,
                                   double failure,
                                   WorkBudget& budget);

  private:
    std::map<uint32_t, std::set<uint32_t>> ListForerunners(const Route& route,
                                                           FailingEnds ends) const;
    double GetChance(uint32_t later, uint32_t earlier, double battery);

    const Network& m_network;
    std::vector<EventSet> m_causes; ///< By supply: those that have a chain.
    /// What GetChance() has found, by the two times to repair and the battery's time.
    std::map<std::array<double, 5>, double> m_chances;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TAKE_OVERS_H
