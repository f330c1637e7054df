// SPDX-License-Identifier: GPL-2.0-only

#include "state-search.h"

#include "best-route.h"
#include "model/reliability/links.h"
#include "model/reliability/route-check.h"
#include "model/reliability/search-graphs.h"
#include "model/reliability/states.h"
#include "optimal-route.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
// One step of the work limit in so many goes to each of the further searches.
constexpr uint64_t SHARE_FOR_STAND_IN = 50;
constexpr uint64_t SHARE_FOR_ALL_ROUTES = 20;

constexpr size_t MOST_PATHS_FOR_PAIRS = 500;
constexpr uint64_t STEPS_PER_EVALUATION = 300; ///< Besides those of its diagram and its states.
constexpr uint64_t STEPS_PER_CANDIDATE = 20'000'000;

/// The best route that has been offered, and the search through all routes.
class StateSearch
{
  public:
    /// @param first a legal route, with its links
    StateSearch(const Network& network, const RouteOptions& options, const Route& first)
        : m_network(network),
          m_options(options),
          m_source(first.paths[0].front()),
          m_target(first.paths[0].back()),
          m_delayLimit(DelayLimit(network, m_source, m_target, options)),
          m_delaysLeft(LeastDelays(network, m_target)),
          m_budget(options.workLimit / SHARE_FOR_ALL_ROUTES),
          m_best(first)
    {
        Offer(first);
    }

    /// Keeps a legal route if it is more reliable, or as reliable and faster.
    void Offer(const Route& route)
    {
        WorkBudget budget(STEPS_PER_CANDIDATE);
        const double failure = Solve(route, budget).value_or(INFINITY);
        if (CanBeat(failure, AddUpDelays(route)))
        {
            m_best = route;
            m_failure = failure;
        }
    }

    /// @param isDisjoint whether a pair must be
    /// @return whether all routes have been tried or ruled out
    bool TryAll(bool isDisjoint)
    {
        if (m_best.paths.size() == 1)
        {
            Route route;
            FindBestBeside(route, false);
            return !m_budget.IsSpent();
        }
        std::vector<Route> firsts;
        Route start{{{m_source}}, {}, {}, {}, {{}}};
        const auto isFew = [&] { return firsts.size() <= MOST_PATHS_FOR_PAIRS; };
        Extend(start, false, isFew, [&] { firsts.push_back(start); });
        for (size_t i = 0; i < firsts.size() && isFew(); ++i)
        {
            FindBestBeside(firsts[i], isDisjoint);
        }
        return isFew() && !m_budget.IsSpent();
    }

    const Route& GetBest() const
    {
        return m_best;
    }

    double GetFailure() const
    {
        return m_failure;
    }

  private:
    double AddUpDelays(const Route& route) const
    {
        double delay = 0;
        for (const LinkPath& links : route.links)
        {
            delay += DelayOf(m_network, links);
        }
        return delay;
    }

    bool CanBeat(double failure, double delay) const
    {
        return failure < m_failure * (1 - TIE) ||
               (failure <= m_failure * (1 + TIE) && delay < AddUpDelays(m_best) * (1 - TIE));
    }

    /// A path that has not yet arrived counts as if it went straight on to the target.
    std::optional<double> Solve(Route route, WorkBudget& budget) const
    {
        if (route.paths.back().back() != m_target)
        {
            route.paths.back().push_back(m_target);
        }
        budget.Spend(STEPS_PER_EVALUATION + 10 * Events::Of(m_network)->states.size());
        return SolveRoute(m_network,
                          RouteHazards(m_network, route.paths, m_options.endsFail, route.links),
                          budget);
    }

    /// Tries each path in addition to those that a route has.
    void FindBestBeside(Route& route, bool isDisjoint)
    {
        route.paths.push_back({m_source});
        route.links.emplace_back();
        const auto mayBeBetter = [&] {
            const std::optional<double> failure = Solve(route, m_budget);
            m_budget.Spend(failure ? 0 : m_budget.GetLeft());
            return failure &&
                   CanBeat(*failure, AddUpDelays(route) + m_delaysLeft[route.paths.back().back()]);
        };
        Extend(route, isDisjoint, mayBeBetter, [&] { Offer(route); });
    }

    /// Goes through the legal ways for a route's last path to reach the target.
    /// @param goesOn is asked after each hop
    template <typename GoesOn, typename Arrive>
    void Extend(Route& route, bool isDisjoint, const GoesOn& goesOn, const Arrive& arrive)
    {
        Path& path = route.paths.back();
        LinkPath& links = route.links.back();
        const uint32_t node = path.back();
        if (node == m_target)
        {
            if (!m_options.via || IsAmong(*m_options.via, path))
            {
                arrive();
            }
            return;
        }
        for (uint32_t next : m_network.GetNeighbours(node))
        {
            const bool mayEnter =
                next == m_target || (m_network.Forwards(next) && !IsAmong(next, path) &&
                                     !(isDisjoint && IsAmong(next, route.paths[0])));
            for (uint32_t link : mayEnter ? m_network.GetLinks(node, next) : LinkPath())
            {
                path.push_back(next);
                links.push_back(link);
                if (m_budget.Spend(10 * path.size()) &&
                    !(isDisjoint && IsAmong(link, route.links[0])) &&
                    DelayOf(m_network, links) + m_delaysLeft[next] <= m_delayLimit && goesOn())
                {
                    Extend(route, isDisjoint, goesOn, arrive);
                }
                path.pop_back();
                links.pop_back();
            }
        }
    }

    const Network& m_network;
    const RouteOptions& m_options;
    uint32_t m_source;
    uint32_t m_target;
    double m_delayLimit;
    std::vector<double> m_delaysLeft; ///< By node: the least to the target.
    WorkBudget m_budget;
    Route m_best;
    double m_failure{INFINITY};
};

/// Whether a pair shares no inner node and no link that can fail.
bool
IsDisjointIn(const Network& network, Route route)
{
    CompleteRoute(network, {}, route);
    return route.IsDisjoint();
}
} // namespace

Route
SearchUnderStates(const Network& network, const RouteOptions& options, const HazardSearch& search)
{
    Route usual = search(network, options);
    if (usual.paths.empty())
    {
        return usual;
    }
    StateSearch best(network, options, usual);
    const double bound = usual.lowerBound.value_or(0);
    bool isProved = usual.optimal == true && best.GetFailure() <= bound * (1 + TIE);
    if (!isProved)
    {
        RouteOptions brief = options;
        brief.workLimit /= SHARE_FOR_STAND_IN;
        const bool isPair = usual.paths.size() == 2;
        const bool isDisjoint = options.disjoint && isPair && IsDisjointIn(network, usual);
        const Route other = search(SearchGraphs::WithoutExclusion(network), brief);
        if (!other.paths.empty() && (!isDisjoint || IsDisjointIn(network, other)))
        {
            best.Offer(other);
        }
        // A pair may share its via node and its targets, which the search through all routes does
        // not know.
        const bool canTryAll =
            !isPair || !options.disjoint || (!options.via && options.targets.empty());
        isProved = (canTryAll && best.TryAll(isDisjoint)) || best.GetFailure() <= bound * (1 + TIE);
    }

    Route route{best.GetBest().paths,
                isProved,
                isProved ? best.GetFailure() : bound,
                {},
                best.GetBest().links};
    route.notes = usual.notes;
    if (!isProved)
    {
        route.notes.emplace_back("It was chosen with the states taken for independent risks, and "
                                 "evaluated under the true ones.");
    }
    PutFasterFirst(network, route);
    return route;
}
} // namespace ns3::supply
