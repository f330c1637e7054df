// SPDX-License-Identifier: GPL-2.0-only

#include "optimal-route.h"

#include "bounds.h"
#include "exact-probability.h"
#include "relaxation.h"
#include "shortest-paths.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

namespace ns3::supply
{
namespace
{
/// Routes whose probabilities agree to this fraction count as equally reliable.
constexpr double TIE = 1e-12;

struct Branch
{
    std::vector<Side> sides;
    bool symmetric; ///< The two sides are alike, so only one of two mirror images is searched.
    double bound;
    uint32_t avoided{
        Corridor::NO_GROUP}; ///< The decision that made it, if that was to avoid a group.
};

/// How much of the gap avoiding a group has closed, on average. It starts out hopeful.
struct Gain
{
    double sum{1};
    double count{1};
};

class Search
{
  public:
    Search(const Network& network, const std::vector<Path>& start, const RouteOptions& options)
        : m_network(network),
          m_options(options),
          m_budget(options.workLimit),
          m_corridor(network, start[0].front(), start[0].back(), options.endsFail),
          m_relaxation(m_corridor, network.GetProbabilities(), m_budget),
          m_exact(network.GetProbabilities()),
          m_best(start),
          m_gains(m_corridor.supplies.size())
    {
    }

    /// Dives from the branch of least bound: diving finds routes, the choice raises the bound.
    Route Run()
    {
        Postpone(Root());
        const auto start =
            m_exact.Solve(RouteHazards(m_network, m_best, m_options.endsFail), m_budget);
        m_bestProbability = start.value_or(1);
        m_stuck = !start;
        while (!m_open.empty() && !IsHopeless(m_open.begin()->first) && !m_stuck &&
               !m_budget.IsSpent())
        {
            Branch branch = std::move(m_open.extract(m_open.begin()).mapped());
            const uint32_t avoided = std::exchange(branch.avoided, Corridor::NO_GROUP);
            const double before = branch.bound;
            bool alive = Divide(branch);
            if (avoided != Corridor::NO_GROUP)
            {
                m_gains[avoided].sum +=
                    alive ? (branch.bound - before) / std::max(m_bestProbability - before,
                                                               branch.bound - before + DBL_MIN)
                          : 1;
                ++m_gains[avoided].count;
            }
            while (alive)
            {
                alive = Divide(branch);
            }
        }
        const bool proved = start && (m_open.empty() || IsHopeless(m_open.begin()->first));
        return {m_best, proved, proved ? m_bestProbability : m_open.begin()->first, {}};
    }

  private:
    Branch Root() const
    {
        Side side{{}, std::vector<uint8_t>(m_corridor.Size())};
        for (double failure : m_corridor.failure)
        {
            side.use.push_back(failure > 0 ? Use::OPEN : Use::FREE);
        }
        for (uint32_t group : m_corridor.endGroups)
        {
            m_relaxation.Take(side, group);
        }
        const Path path = ReliablePath(m_network, m_best[0].front(), m_best[0].back());
        const double bound =
            std::pow(LowerBound(m_network, path, m_options.endsFail), m_best.size());
        return {std::vector<Side>(m_best.size(), side), m_best.size() == 2, bound};
    }

    bool IsHopeless(double bound) const
    {
        return bound >= m_bestProbability * (1 - TIE);
    }

    void Postpone(Branch branch)
    {
        const double bound = branch.bound;
        m_open.emplace(bound, std::move(branch));
    }

    bool IsExclusive(uint32_t node) const
    {
        return m_best.size() == 2 && m_options.disjoint && !m_corridor.unavoidable[node];
    }

    void Avoid(Side& side, uint32_t group) const
    {
        side.use[group] = Use::AVOIDED;
        for (uint32_t node = 0; node < m_corridor.Size(); ++node)
        {
            side.closed[node] |= m_corridor.group[node] == group;
        }
    }

    /// Takes the nodes that a path can no longer avoid, and closes them to the other path.
    /// \return whether each path is still possible
    bool Propagate(std::vector<Side>& sides)
    {
        for (size_t k = 0, stale = sides.size(); stale > 0; k = (k + 1) % sides.size())
        {
            --stale;
            m_budget.Spend(2 * uint64_t{m_corridor.Size()});
            const Path path = m_corridor.AnyPath(sides[k].closed);
            if (path.empty())
            {
                return false;
            }
            for (uint32_t node : m_corridor.Bottlenecks(path, sides[k].closed))
            {
                m_relaxation.Take(sides[k], m_corridor.group[node]);
                if (IsExclusive(node) && !std::exchange(sides[1 - k].closed[node], 1))
                {
                    stale = 1;
                }
            }
        }
        return true;
    }

    /// The exact probability that each side loses one of the groups that it has taken.
    template <typename IsTaken>
    std::optional<double> Probability(IsTaken isTaken)
    {
        for (uint32_t g = 0; g < m_corridor.supplies.size(); ++g)
        {
            const unsigned paths =
                (isTaken(0, g) ? 1 : 0) | (m_best.size() == 2 && isTaken(1, g) ? 2 : 0);
            if (paths != 0)
            {
                m_exact.Add(m_corridor.supplies[g], paths);
            }
        }
        const std::optional<double> probability = m_exact.Solve(m_best.size(), m_budget);
        m_stuck = m_stuck || !probability;
        return probability;
    }

    /// Keeps a route if it is the best so far; ties go to fewer hops, then to node order.
    void Offer(const std::vector<Path>& paths)
    {
        if (paths == m_offered)
        {
            return;
        }
        m_offered = paths;
        std::vector<std::vector<bool>> visits(paths.size(),
                                              std::vector<bool>(m_corridor.supplies.size()));
        std::vector<Path> route;
        for (size_t k = 0; k < paths.size(); ++k)
        {
            for (uint32_t node : paths[k])
            {
                if (m_corridor.group[node] != Corridor::NO_GROUP)
                {
                    visits[k][m_corridor.group[node]] = true;
                }
            }
            for (uint32_t group : m_corridor.endGroups)
            {
                visits[k][group] = true;
            }
            route.push_back(m_corridor.ToOriginal(paths[k]));
        }
        const auto probability =
            Probability([&](size_t k, uint32_t g) -> bool { return visits[k][g]; });
        const auto rank = [](const std::vector<Path>& r) {
            return std::pair(r.front().size() + r.back().size(), r);
        };
        if (probability && *probability <= m_bestProbability &&
            (!IsHopeless(*probability) || rank(route) < rank(m_best)))
        {
            m_best = route;
            m_bestProbability = *probability;
        }
    }

    /// The nodes that both paths visit though only one may.
    std::vector<uint32_t> Conflicts(const std::vector<Path>& paths) const
    {
        std::vector<uint32_t> conflicts;
        for (uint32_t node : paths.front())
        {
            if (IsExclusive(node) &&
                std::count(paths.back().begin(), paths.back().end(), node) != 0)
            {
                conflicts.push_back(node);
            }
        }
        return conflicts;
    }

    /// The open (side, group) on the suggested paths that puts the most probability at stake,
    /// weighted by how hard it has been to avoid. So the search turns first to bottlenecks.
    std::optional<std::pair<size_t, uint32_t>> Weightiest(const std::vector<Side>& sides,
                                                          const std::vector<Path>& paths) const
    {
        std::optional<std::pair<size_t, uint32_t>> choice;
        double most = -1;
        for (size_t k = 0; k < paths.size(); ++k)
        {
            for (uint32_t node : paths[k])
            {
                const uint32_t group = m_corridor.group[node];
                if (group == Corridor::NO_GROUP || sides[k].use[group] != Use::OPEN)
                {
                    continue;
                }
                double stake = paths.size() == 1 ? m_corridor.failure[group] : 0;
                for (size_t i = 0; paths.size() == 2 && i < paths[1 - k].size(); ++i)
                {
                    const uint32_t facing = m_corridor.group[paths[1 - k][i]];
                    stake += facing == Corridor::NO_GROUP ? 0 : m_relaxation.Joint(group, facing);
                }
                stake *= m_gains[group].sum / m_gains[group].count;
                if (stake > most)
                {
                    most = stake;
                    choice = {k, group};
                }
            }
        }
        return choice;
    }

    /// Bounds a branch and splits it: one half is postponed, and the branch becomes the other.
    /// \return whether there is such a half to go on with
    bool Divide(Branch& branch)
    {
        if (!Propagate(branch.sides))
        {
            return false;
        }
        const auto taken =
            Probability([&](size_t k, uint32_t g) { return branch.sides[k].use[g] == Use::TAKEN; });
        if (!taken)
        {
            Postpone(std::move(branch));
            return false;
        }
        if (IsHopeless(*taken))
        {
            return false;
        }
        const auto [bound, paths] = m_relaxation.Solve(branch.sides, *taken);
        branch.bound = std::max(branch.bound, bound);
        if (IsHopeless(branch.bound))
        {
            return false;
        }
        const std::vector<uint32_t> conflicts = Conflicts(paths);
        if (conflicts.empty())
        {
            Offer(paths);
        }
        if (m_stuck || m_budget.IsSpent())
        {
            Postpone(std::move(branch));
            return false;
        }

        const auto choice = Weightiest(branch.sides, paths);
        if (!choice && conflicts.empty())
        {
            return false;
        }
        Branch other = branch;
        // A shared node whose group is open is better settled for the whole group at once.
        const auto settled = std::find_if(conflicts.begin(), conflicts.end(), [&](uint32_t node) {
            const uint32_t group = m_corridor.group[node];
            return group == Corridor::NO_GROUP || (branch.sides[0].use[group] != Use::OPEN &&
                                                   branch.sides[1].use[group] != Use::OPEN);
        });
        if (settled != conflicts.end())
        {
            const uint32_t node = *settled;
            branch.sides[1].closed[node] = 1;
            other.sides[0].closed[node] = 1;
            if (std::exchange(branch.symmetric, false))
            {
                return true;
            }
        }
        else
        {
            const auto [k, group] = *choice;
            m_relaxation.Take(branch.sides[k], group);
            Avoid(other.sides[k], group);
            other.avoided = group;
            if (std::exchange(branch.symmetric, false))
            {
                Avoid(other.sides[1 - k], group);
            }
        }
        Postpone(std::move(other));
        return true;
    }

    const Network& m_network;
    const RouteOptions& m_options;
    WorkBudget m_budget;
    Corridor m_corridor;
    Relaxation m_relaxation;
    ExactProbability m_exact;
    std::vector<Path> m_best;
    double m_bestProbability{1};
    std::vector<Gain> m_gains;            ///< By group.
    std::vector<Path> m_offered;          ///< The last route evaluated.
    std::multimap<double, Branch> m_open; ///< By bound.
    bool m_stuck{false};                  ///< An exact probability was out of reach.
};
} // namespace

Route
OptimalRoute(const Network& network, const std::vector<Path>& start, const RouteOptions& options)
{
    return Search(network, start, options).Run();
}
} // namespace ns3::supply
