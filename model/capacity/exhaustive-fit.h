// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_EXHAUSTIVE_FIT_H
#define SUPPLY_ROUTING_EXHAUSTIVE_FIT_H

#include "choices.h"
#include "model/reliability/work-budget.h"

namespace ns3::supply
{
/**
 * Branch and bound over every selection, for a problem that is small enough to list all routes.
 * Local search is weakest just there, where a few large demands must interlock.
 *
 * It gives the demands their routes one by one, the largest demand first and the most reliable
 * route first. A further demand can only add load and loss, so a partial selection is dropped once
 * a cell is too full, or once its loss and the least loss of the other demands reach that of the
 * best selection so far. A search that ends within its steps is thus a proof, up to a relative
 * 1e-10. One that does not still gives the best that it met.
 *
 * The selections are exponentially many. So it is not tried for over 24 demands, or if one has over
 * 64 paths, and it stops after looking at about 1e8 cells. It follows no particular publication.
 */
class ExhaustiveFit
{
  public:
    /// Lists the routes. Both arguments must outlive it.
    /// @param choices by demand
    ExhaustiveFit(const CapacityProblem& problem, const std::vector<Choices>& choices);

    /// Lowers a selection's highest utilisation.
    /// @param lossBelow only selections with less loss count
    /// @return whether it is proved that none has a lower one
    bool Pack(Selection& selection, double lossBelow = INFINITY);

    /// Lowers a selection's loss.
    /// @param limit on utilisation, which the selection keeps
    /// @return whether it is proved that none within the limit has less
    bool LowerLoss(Selection& selection, double limit);

  private:
    /// Fills a demand's entry of m_routes.
    /// @return false if there are too many
    bool ListRoutes(size_t demand);

    /// Replaces a selection by the best that is found.
    /// @return whether the search was complete
    bool Search(Selection& selection);

    /// Tries each route for the demand at this place in the order, and for those after it.
    /// @param utilisation the highest that the demands before it cause
    /// @param loss theirs
    void Descend(size_t place, double utilisation, double loss);

    double GetLoss(size_t demand, const Candidate& choice) const
    {
        return m_problem.demands[demand].bandwidth * m_choices[demand].GetProbability(choice);
    }

    const CapacityProblem& m_problem;
    const std::vector<Choices>& m_choices;
    std::vector<size_t> m_order; ///< The demands that have a route, the largest first.
    /// By demand, the most reliable first. It is empty if the problem is too large.
    std::vector<std::vector<CandidatePtr>> m_routes;
    /// By place in the order: the least loss of the demands from there on, whatever their loads.
    std::vector<double> m_leastLossFrom;

    // The search under way.
    bool m_packs{false}; ///< It lowers the utilisation, and not the loss.
    double m_limit{0};   ///< Only a selection within this utilisation...
    double m_cutoff{0};  ///< ...and below this loss is of interest.
    Loads m_loads;
    Selection m_partial;
    Selection m_best;
    WorkBudget m_budget{0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EXHAUSTIVE_FIT_H
