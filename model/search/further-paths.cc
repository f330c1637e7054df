// SPDX-License-Identifier: GPL-2.0-only

#include "further-paths.h"

#include "best-route.h"
#include "branch-and-bound.h"
#include "model/reliability/links.h"
#include "optimal-route.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr uint64_t STEPS_PER_IMPROVEMENT = 500'000;
constexpr size_t MOST_ROUNDS = 3;

/// A route's paths of parts, and the searches that change them.
class PathSet
{
  public:
    PathSet(const Network& network, const Route& pair, const RouteOptions& options)
        : m_workLimit(options.workLimit),
          m_delayLimit(DelayLimit(network, pair.paths[0].front(), pair.paths[0].back(), options)),
          m_budget(options.workLimit),
          m_stretches(
              Stretches::OfFlow(network, pair.paths[0].front(), pair.paths[0].back(), options)),
          m_groups(network, m_stretches, options.endsFail, m_budget),
          m_paths(m_stretches.ToParts(pair))
    {
        m_paths.erase(std::unique(m_paths.begin(), m_paths.end()), m_paths.end());
        BestRoute start(m_stretches, m_groups, m_budget);
        start.Offer(m_paths);
        m_probability = start.GetProbability() * (start.IsStuck() ? 1 : m_groups.scale);
        m_canSearch = !m_budget.IsSpent() && !start.IsStuck();
        m_isProved = m_canSearch && pair.optimal == true;
    }

    /// @return whether a path has been found that helps
    bool Add()
    {
        if (!m_canSearch)
        {
            return false;
        }
        m_budget = WorkBudget::OfTask(m_workLimit);
        const Searched found = SearchBeside(m_paths, m_paths[0]);
        m_isProved = m_isProved && found.isOptimal;
        if (!IsGain(found))
        {
            m_isAtLimit = found.isOptimal;
            return false;
        }
        m_paths.push_back(found.paths[0]);
        m_probability = found.probability;
        return true;
    }

    /// The last path must be the best beside the others.
    void Improve()
    {
        const size_t count = m_paths.size();
        size_t settled = 1;
        for (size_t turn = 0; settled < count && turn < MOST_ROUNDS * count; ++turn)
        {
            Path& path = m_paths[turn % count];
            std::vector<Path> others = m_paths;
            others.erase(others.begin() + static_cast<ptrdiff_t>(turn % count));
            m_budget = WorkBudget(std::min(m_workLimit, STEPS_PER_IMPROVEMENT));
            const Searched found = SearchBeside(others, path);
            ++settled;
            if (IsGain(found))
            {
                path = found.paths[0];
                m_probability = found.probability;
                settled = 1;
            }
        }
    }

    size_t GetCount() const
    {
        return m_paths.size();
    }

    double GetProbability() const
    {
        return m_probability;
    }

    /// @param route the pair that it began with
    Route Finish(const Network& network, Route route) const
    {
        if (m_paths != m_stretches.ToParts(route) && m_paths.size() > 1)
        {
            route = m_stretches.ToRoute(m_paths);
            PutFasterFirst(network, route);
        }
        route.optimal = m_isAtLimit;
        route.lowerBound = m_isAtLimit ? std::optional(m_probability) : std::nullopt;
        route.furtherPathsProved = m_isProved;
        return route;
    }

  private:
    Searched SearchBeside(const std::vector<Path>& fixed, const Path& start)
    {
        const Decider decider(m_stretches, m_groups, false, m_delayLimit, m_budget);
        return Search({m_stretches, m_groups, decider, m_budget}, {start}, 0, fixed);
    }

    bool IsGain(const Searched& found) const
    {
        return found.probability < m_probability * (1 - TIE);
    }

    uint64_t m_workLimit;
    double m_delayLimit;
    WorkBudget m_budget; ///< Of the search at hand.
    Stretches m_stretches;
    Groups m_groups;
    std::vector<Path> m_paths;
    double m_probability;
    bool m_canSearch;        ///< The groups are complete, and the pair has an exact probability.
    bool m_isProved;         ///< The pair has been, and so far each addition.
    bool m_isAtLimit{false}; ///< No path can help.
};
} // namespace

Route
AddFurtherPaths(const Network& network,
                const Route& pair,
                const RouteOptions& options,
                double enough)
{
    PathSet set(network, pair, options);
    while (set.GetCount() < options.paths && set.GetProbability() > enough && set.Add())
    {
        set.Improve();
    }
    return set.Finish(network, pair);
}
} // namespace ns3::supply
