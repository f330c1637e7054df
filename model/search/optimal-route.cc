// SPDX-License-Identifier: GPL-2.0-only

#include "optimal-route.h"

#include "best-route.h"
#include "branching.h"
#include "heuristics.h"
#include "model/reliability/bounds.h"
#include "model/reliability/links.h"
#include "model/reliability/rounding.h"
#include "model/reliability/shortest-paths.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <map>
#include <utility>

namespace ns3::supply
{
namespace
{
/// The routes that obey some decisions.
struct Branch
{
    Sides sides;
    bool symmetric; ///< The two sides are alike, so only one of two mirror images is searched.
    double bound;   ///< None of them fails less often.
    std::optional<uint32_t> avoided{}; ///< The choice that it has just avoided, if it has.
};

/// For each path, the fastest that its decisions leave. Each must leave one.
std::vector<Path>
FastestPaths(const Stretches& stretches, const Sides& sides)
{
    std::vector<Path> paths;
    paths.reserve(sides.size());
    for (const Side& side : sides)
    {
        paths.push_back(stretches.Fastest(side.closed));
    }
    return paths;
}

/// The search that optimal-route.h describes.
class BranchAndBound
{
  public:
    BranchAndBound(const Stretches& stretches,
                   const Groups& groups,
                   const Decider& decider,
                   WorkBudget& budget)
        : m_stretches(stretches),
          m_groups(groups),
          m_decider(decider),
          m_budget(budget),
          m_relaxation(stretches, groups, budget),
          m_branching(groups),
          m_best(stretches, groups, budget)
    {
    }

    /**
     * Dives from the branch of least bound: diving finds routes, the choice raises the bound.
     * Branches that can at best tie therefore come last, when only the delay is left to settle.
     * @param start a legal route
     * @param bound on any route
     */
    Route Run(const std::vector<Path>& start, double bound)
    {
        m_best.Offer(start);
        Postpone({Sides(start.size(), m_decider.Undecided()), start.size() == 2, bound});
        const auto isOver = [&] { return m_open.empty() || m_best.Beats(m_open.begin()->first); };
        while (!isOver() && !m_best.IsStuck() && !m_budget.IsSpent())
        {
            Dive(std::move(m_open.extract(m_open.begin()).mapped()));
        }
        NS_ASSERT_MSG(IsRoughlyAtMost(bound, m_best.GetProbability()), "no route beats the bound");
        NS_ASSERT_MSG(m_decider.Conflicts(m_best.GetPaths()).empty(),
                      "the best route has no conflict");
        Route route = m_stretches.ToRoute(m_best.GetPaths());
        route.optimal = m_open.empty() || m_best.IsAsReliable(m_open.begin()->first);
        route.lowerBound = *route.optimal ? m_best.GetProbability() : m_open.begin()->first;
        if (*route.optimal && !isOver())
        {
            route.notes.emplace_back(
                "No route is more reliable, but at the work limit one as reliable may be faster.");
        }
        return route;
    }

  private:
    void Postpone(Branch branch)
    {
        const double bound = branch.bound;
        m_open.emplace(bound, std::move(branch));
    }

    /// Splits a branch again and again, until the half that it follows is settled or postponed.
    void Dive(Branch branch)
    {
        const std::optional<uint32_t> avoided = std::exchange(branch.avoided, std::nullopt);
        const double before = branch.bound;
        m_settlingTies = m_best.IsAsReliable(before);
        bool alive = Divide(branch);
        if (avoided)
        {
            // The share of the gap to the best route that avoiding it has closed.
            double share = 1;
            if (alive)
            {
                const double gained = branch.bound - before;
                share = gained / std::max(m_best.GetProbability() - before, gained + DBL_MIN);
            }
            m_branching.Learn(*avoided, share);
        }
        while (alive)
        {
            alive = Divide(branch);
        }
    }

    /// Avoids each group whose own weight would lift the bound above the best route.
    /// @return whether that closed a part of the suggested paths
    bool AvoidHeavyGroups(Sides& sides, const Relaxation::Result& relaxed) const
    {
        bool stale = false;
        for (size_t k = 0; k < sides.size(); ++k)
        {
            const Relaxation::Term& term = relaxed.terms[k];
            // What this path may add at most, and the weight at which it would add that.
            const double room = m_best.GetCutoff() - relaxed.bound + term.added;
            const double most = room < term.scale ? -std::log1p(-room / term.scale) : INFINITY;
            for (uint32_t g = 0; g < m_groups.Size(); ++g)
            {
                if (term.weights[g] > most)
                {
                    m_decider.Avoid(sides[k], g);
                }
            }
            for (uint32_t part : relaxed.paths[k])
            {
                stale = stale || sides[k].closed[part];
            }
        }
        return stale;
    }

    /// @return the paths' conflicts
    std::vector<uint32_t> OfferIfLegal(const std::vector<Path>& paths)
    {
        std::vector<uint32_t> conflicts = m_decider.Conflicts(paths);
        if (conflicts.empty() && m_decider.IsInTime(paths))
        {
            m_best.Offer(paths);
        }
        return conflicts;
    }

    /// Bounds a branch and splits it: one half is postponed, and the branch becomes the other.
    /// @return whether there is such a half to go on with
    bool Divide(Branch& branch)
    {
        if (!m_decider.Propagate(branch.sides))
        {
            return false;
        }
        const std::optional<TakenOutcomes> taken = m_best.Evaluate(branch.sides);
        if (!taken)
        {
            Postpone(std::move(branch));
            return false;
        }
        if (m_best.Beats(taken->all))
        {
            return false;
        }
        const Relaxation::Result relaxed = m_relaxation.Solve(branch.sides, *taken);
        branch.bound = std::max({branch.bound, taken->all, relaxed.bound});
        if (m_best.Beats(branch.bound))
        {
            return false;
        }
        const std::vector<uint32_t> conflicts = OfferIfLegal(relaxed.paths);
        const bool ties = m_best.IsAsReliable(branch.bound);
        if (m_best.Beats(branch.bound))
        {
            return false;
        }
        if (m_best.IsStuck() || m_budget.IsSpent() || (ties && !m_settlingTies))
        {
            Postpone(std::move(branch));
            return false;
        }
        if (AvoidHeavyGroups(branch.sides, relaxed))
        {
            return true;
        }
        return (!ties && Split(branch, relaxed.paths, conflicts)) || DivideByDelay(branch, ties);
    }

    /// Where the bound has nothing more to say, the fastest paths lead the search. They are either
    /// as good as the branch can be, or have something to split on.
    bool DivideByDelay(Branch& branch, bool ties)
    {
        if (!m_decider.Propagate(branch.sides))
        {
            return false;
        }
        m_budget.Spend(2 * uint64_t{m_stretches.Size()} * branch.sides.size());
        const std::vector<Path> paths = FastestPaths(m_stretches, branch.sides);
        if (ties && !m_best.IsSlowerThan(paths))
        {
            return false;
        }
        const std::vector<uint32_t> conflicts = OfferIfLegal(paths);
        if (m_best.IsStuck())
        {
            Postpone(std::move(branch));
            return false;
        }
        return Split(branch, paths, conflicts);
    }

    /// @return false if the paths have no conflict and no open group to split on
    bool Split(Branch& branch,
               const std::vector<Path>& paths,
               const std::vector<uint32_t>& conflicts)
    {
        const std::optional<Choice> choice = m_branching.Choose(branch.sides, paths);
        if (!choice && conflicts.empty())
        {
            return false;
        }
        // A shared part with an open group is better settled along with that.
        const auto settled = std::find_if(conflicts.begin(), conflicts.end(), [&](uint32_t part) {
            const std::vector<uint32_t>& own = m_groups.ofPart[part];
            return !choice ||
                   (!own.empty() && std::none_of(own.begin(), own.end(), [&](uint32_t g) {
                       return branch.sides[0].use[g] == Use::OPEN ||
                              branch.sides[1].use[g] == Use::OPEN;
                   }));
        });
        Branch other = branch;
        const bool symmetric = std::exchange(branch.symmetric, false);
        if (settled != conflicts.end())
        {
            // At most one path gets the part, so it is closed to the one or to the other.
            branch.sides[1].closed[*settled] = 1;
            other.sides[0].closed[*settled] = 1;
            if (!symmetric)
            {
                Postpone(std::move(other));
            }
            return true;
        }
        NS_ASSERT_MSG(choice.has_value(), "without a choice, any conflict is split on");
        const auto [k, group, part] = *choice;
        if (part)
        {
            m_decider.Visit(branch.sides, k, *part);
            other.sides[k].closed[*part] = 1;
        }
        else
        {
            m_decider.VisitGroup(branch.sides, k, group);
            m_decider.Avoid(other.sides[k], group);
        }
        if (symmetric)
        {
            // A route whose other path visits it is the mirror image of one in the first half.
            other.sides[1 - k] = other.sides[k];
        }
        other.avoided = group;
        Postpone(std::move(other));
        return true;
    }

    const Stretches& m_stretches;
    const Groups& m_groups;
    const Decider& m_decider;
    WorkBudget& m_budget;
    Relaxation m_relaxation;
    Branching m_branching;
    BestRoute m_best;
    std::multimap<double, Branch> m_open; ///< By bound.
    bool m_settlingTies{false};           ///< This dive began at a branch that can at best tie.
};

/// Any legal route, by a search that settles the conflicts of the fastest paths one by one.
/// @return none if there is none, or if the budget runs out first
std::vector<Path>
FindRouteInTime(const Stretches& stretches,
                const Decider& decider,
                size_t count,
                WorkBudget& budget)
{
    std::vector<Sides> stack{Sides(count, decider.Undecided())};
    // The first round is made even without a budget, and needs only one of two mirror images.
    for (bool symmetric = true; !stack.empty() && (symmetric || !budget.IsSpent());
         symmetric = false)
    {
        Sides sides = std::move(stack.back());
        stack.pop_back();
        if (!decider.Propagate(sides))
        {
            continue;
        }
        std::vector<Path> paths = FastestPaths(stretches, sides);
        const std::vector<uint32_t> conflicts = decider.Conflicts(paths);
        if (conflicts.empty())
        {
            return paths;
        }
        for (size_t k = symmetric ? 1 : 0; k < 2; ++k)
        {
            stack.emplace_back(sides)[k].closed[conflicts[0]] = 1;
        }
    }
    return {};
}

void
PutFasterFirst(const Network& network, Route& route)
{
    const double first = DelayOf(network, route.links.front());
    const double second = DelayOf(network, route.links.back());
    if (second < first * (1 - TIE) || (second <= first * (1 + TIE) &&
                                       IsShorter(network, route.paths.back(), route.paths.front())))
    {
        std::swap(route.paths.front(), route.paths.back());
        std::swap(route.links.front(), route.links.back());
    }
}
} // namespace

Route
OptimalRoute(const Network& network, const Route& start, const RouteOptions& options)
{
    const uint32_t source = start.paths[0].front();
    const uint32_t target = start.paths[0].back();
    const size_t count = start.paths.size();
    const double delayLimit = DelayLimit(network, source, target, options);
    WorkBudget budget = WorkBudget::OfTask(options.workLimit);
    const Stretches stretches(network, source, target);
    const Groups groups(network, stretches, options.endsFail, budget);
    const Decider decider(stretches, groups, count == 2 && options.disjoint, delayLimit, budget);

    const auto toParts = [&](const Route& route) {
        std::vector<Path> parts;
        parts.reserve(route.links.size());
        for (const LinkPath& links : route.links)
        {
            parts.push_back(stretches.ToParts(links));
        }
        return parts;
    };
    std::vector<Path> paths = toParts(start);
    if (!decider.IsInTime(paths))
    {
        paths = FindRouteInTime(stretches, decider, count, budget);
    }
    if (paths.empty() && count == 2 && options.disjoint)
    {
        RouteOptions sharing = options;
        sharing.disjoint = false;
        Route route = OptimalRoute(network, start, sharing);
        if (!route.paths.empty() && !decider.Conflicts(toParts(route)).empty())
        {
            route.optimal = *route.optimal && !budget.IsSpent();
            route.notes.emplace_back(budget.IsSpent() ? "By the work limit no disjoint pair had "
                                                        "been found that keeps the delay limit."
                                                      : "No disjoint pair keeps the delay limit.");
        }
        return route;
    }
    if (paths.empty())
    {
        return {};
    }

    // Algorithm 2's bound holds for each path, and two paths' failures are positively correlated.
    const Route reliable = count == 1 ? start : ReliableRoute(network, source, target);
    const double bound =
        std::pow(LowerBound(network, reliable.paths[0], reliable.links[0], options.endsFail),
                 count);
    Route route = BranchAndBound(stretches, groups, decider, budget).Run(paths, bound);
    PutFasterFirst(network, route);
    return route;
}
} // namespace ns3::supply
