// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BEST_ROUTE_H
#define SUPPLY_ROUTING_BEST_ROUTE_H

#include "model/reliability/exact-probability.h"
#include "relaxation.h"

namespace ns3::supply
{
/// Probabilities, or delays, that agree to this fraction count as equal.
constexpr double TIE = 1e-12;

/// The best route that a search has seen: the most reliable, and of those the fastest in total.
/// Beside fixed paths, no search is made for a faster one.
class BestRoute
{
  public:
    /// @param fixed paths that are part of every route that is offered
    BestRoute(const Stretches& stretches,
              const Groups& groups,
              WorkBudget& budget,
              const std::vector<Path>& fixed = {})
        : m_stretches(stretches),
          m_groups(groups),
          m_budget(budget),
          m_exact(groups.probabilities, groups.model),
          m_fixedCount(fixed.size()),
          m_fixed(groups.ListPathsByGroup(fixed))
    {
    }

    /// Keeps a legal route if it is better. The first is kept even if it cannot be evaluated.
    void Offer(const std::vector<Path>& paths);

    /// @return the exact outcomes of the taken groups, unless they are out of reach
    std::optional<TakenOutcomes> Evaluate(const Sides& sides);

    /// @return whether no route with this bound can be more reliable
    bool IsAsReliable(double bound) const
    {
        return bound >= m_probability * (1 - TIE);
    }

    /// @return whether no route with this bound can be better, even by its delay
    bool Beats(double bound) const
    {
        return m_delay > 0 && m_fixedCount == 0 ? bound > GetCutoff() : IsAsReliable(bound);
    }

    /// @return whether these paths have less delay in total
    bool IsSlowerThan(const std::vector<Path>& paths) const;

    /// @return the probability above which a route is worse
    double GetCutoff() const
    {
        return m_probability * (1 + TIE);
    }

    double GetProbability() const
    {
        return m_probability;
    }

    const std::vector<Path>& GetPaths() const
    {
        return m_paths;
    }

    /// @return whether an exact probability has been out of reach, so that the search cannot go on
    bool IsStuck() const
    {
        return m_stuck;
    }

    /// Notes that an exact probability has been out of reach elsewhere.
    void GiveUp()
    {
        m_stuck = true;
    }

  private:
    /// Stands for a probability that is out of reach, and is worse than any that is known.
    static constexpr double UNKNOWN = 2;

    double TotalDelay(const std::vector<Path>& paths) const;
    bool LosesTieTo(const std::vector<Path>& paths) const;
    std::optional<double> Solve(const std::vector<uint8_t>& pathsByGroup, size_t paths);

    const Stretches& m_stretches;
    const Groups& m_groups;
    WorkBudget& m_budget;
    ExactProbability m_exact;
    size_t m_fixedCount;
    std::vector<uint8_t> m_fixed; ///< By group: a bit mask of the fixed paths that have it.
    std::vector<Path> m_paths;
    double m_probability{UNKNOWN}; ///< The least seen.
    double m_delay{0};             ///< Summed over the paths.
    std::vector<Path> m_offered;   ///< The last route, which is often offered again.
    bool m_stuck{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BEST_ROUTE_H
