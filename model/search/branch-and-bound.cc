// SPDX-License-Identifier: GPL-2.0-only

#include "branch-and-bound.h"

#include "beside-bound.h"
#include "best-route.h"
#include "branching.h"
#include "model/reliability/rounding.h"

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
    /// Beside fixed paths: the last that was worked out for it, or for a branch that holds it.
    std::shared_ptr<const Outcomes> outcomes{};
};

/// The search that branch-and-bound.h describes.
class BranchAndBound
{
  public:
    BranchAndBound(const SearchSpace& space, const std::vector<Path>& fixed)
        : m_stretches(space.stretches),
          m_groups(space.groups),
          m_decider(space.decider),
          m_budget(space.budget),
          m_relaxation(m_stretches, m_groups, m_budget),
          m_beside(m_stretches, m_groups, m_budget),
          m_branching(m_groups),
          m_best(m_stretches, m_groups, m_budget, fixed)
    {
        if (!fixed.empty())
        {
            m_outcomes.emplace(m_groups, m_budget, fixed);
        }
    }

    /**
     * Dives from the branch of least bound: diving finds routes, the choice raises the bound.
     * Branches that can at best tie therefore come last, when only the delay is left to settle.
     * @param start a legal route
     * @param bound on any route
     */
    Searched Run(const std::vector<Path>& start, double bound)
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
        const bool isOptimal = m_open.empty() || m_best.IsAsReliable(m_open.begin()->first);
        return {m_best.GetPaths(),
                m_best.GetProbability(),
                isOptimal ? m_best.GetProbability() : m_open.begin()->first,
                isOptimal,
                isOver()};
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
                const bool isHeavyAlone =
                    !relaxed.alone.empty() && sides[k].use[g] == Use::OPEN &&
                    m_best.Beats(relaxed.bound - term.added + relaxed.alone[g]);
                if (term.weights[g] > most || isHeavyAlone)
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
    std::vector<Conflict> OfferIfLegal(const std::vector<Path>& paths)
    {
        std::vector<Conflict> conflicts = m_decider.Conflicts(paths);
        if (conflicts.empty() && m_decider.IsInTime(paths))
        {
            m_best.Offer(paths);
        }
        return conflicts;
    }

    /// Fewer groups give a lower bound too. Their parts stay open.
    Sides WithoutMinorGroups(Sides sides) const
    {
        for (Side& side : sides)
        {
            for (uint32_t g : m_groups.minor)
            {
                side.use[g] = side.use[g] == Use::OPEN ? Use::AVOIDED : side.use[g];
            }
        }
        return sides;
    }

    /// Bounds a branch. If what it has taken is already too much, the result has only that bound.
    /// @return nothing if an exact probability is out of reach
    std::optional<Relaxation::Result> Relax(Branch& branch)
    {
        if (m_outcomes)
        {
            const Side& side = branch.sides[0];
            branch.outcomes = m_outcomes->Find(side, m_best.GetProbability(), branch.outcomes);
            if (!branch.outcomes)
            {
                m_best.GiveUp();
                return std::nullopt;
            }
            return m_best.Beats(branch.outcomes->allFail)
                       ? Relaxation::Result{branch.outcomes->allFail, {}, {}}
                       : m_beside.Solve(side, *branch.outcomes);
        }
        const std::optional<TakenOutcomes> taken = m_best.Evaluate(branch.sides);
        if (!taken)
        {
            return std::nullopt;
        }
        if (m_best.Beats(taken->all))
        {
            return Relaxation::Result{taken->all, {}, {}};
        }
        Relaxation::Result relaxed =
            m_groups.minor.empty() ? m_relaxation.Solve(branch.sides, *taken)
                                   : m_relaxation.Solve(WithoutMinorGroups(branch.sides), *taken);
        branch.bound = std::max(branch.bound, taken->all);
        return relaxed;
    }

    /// Bounds a branch and splits it: one half is postponed, and the branch becomes the other.
    /// @return whether there is such a half to go on with
    bool Divide(Branch& branch)
    {
        if (!m_decider.Propagate(branch.sides))
        {
            return false;
        }
        const std::optional<Relaxation::Result> found = Relax(branch);
        if (!found)
        {
            Postpone(std::move(branch));
            return false;
        }
        const Relaxation::Result& relaxed = *found;
        branch.bound = std::max(branch.bound, relaxed.bound);
        if (m_best.Beats(branch.bound))
        {
            return false;
        }
        const std::vector<Conflict> conflicts = OfferIfLegal(relaxed.paths);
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
        return (!ties && Split(branch, relaxed.paths, conflicts, relaxed.alone)) ||
               DivideByDelay(branch, ties);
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
        const std::vector<Conflict> conflicts = OfferIfLegal(paths);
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
               const std::vector<Conflict>& conflicts,
               const std::vector<double>& stakes = {})
    {
        const std::optional<Choice> choice = m_branching.Choose(branch.sides, paths, stakes);
        if (!choice && conflicts.empty())
        {
            return false;
        }
        // A shared part with an open group is better settled along with that.
        const auto settled =
            std::find_if(conflicts.begin(), conflicts.end(), [&](const Conflict& c) {
                const std::vector<uint32_t>& own = m_groups.ofPart[c.parts[0]];
                return !choice || c.parts[0] != c.parts[1] ||
                       (!own.empty() && std::none_of(own.begin(), own.end(), [&](uint32_t g) {
                           return branch.sides[0].use[g] == Use::OPEN ||
                                  branch.sides[1].use[g] == Use::OPEN;
                       }));
            });
        Branch other = branch;
        const bool symmetric = std::exchange(branch.symmetric, false);
        if (settled != conflicts.end())
        {
            // At most one of the visits is made, so the one or the other is ruled out.
            branch.sides[settled->paths[1]].closed[settled->parts[1]] = 1;
            other.sides[settled->paths[0]].closed[settled->parts[0]] = 1;
            other.symmetric = false;
            if (!symmetric || settled->parts[0] != settled->parts[1])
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
    BesideBound m_beside;
    std::optional<OutcomeFinder> m_outcomes; ///< If there are fixed paths.
    Branching m_branching;
    BestRoute m_best;
    std::multimap<double, Branch> m_open; ///< By bound.
    bool m_settlingTies{false};           ///< This dive began at a branch that can at best tie.
};
} // namespace

Searched
Search(const SearchSpace& space,
       const std::vector<Path>& start,
       double bound,
       const std::vector<Path>& fixed)
{
    const double scale = space.groups.scale;
    Searched found = BranchAndBound(space, fixed).Run(start, bound / scale);
    found.probability *= found.probability <= 1 ? scale : 1;
    found.lowerBound *= scale;
    return found;
}
} // namespace ns3::supply
