// SPDX-License-Identifier: GPL-2.0-only

#include "likely-cuts.h"

#include "hazards.h"

#include <algorithm>
#include <queue>
#include <set>
#include <tuple>

namespace ns3::supply
{
namespace
{
constexpr uint32_t UNREACHED = UINT32_MAX;
constexpr uint64_t STEPS_PER_SET = 64; ///< Sets are stored, so they cost memory too.

class CutSearch
{
  public:
    CutSearch(const Network& network,
              uint32_t source,
              uint32_t target,
              bool endsFail,
              WorkBudget& budget)
        : m_network(network),
          m_probabilities(network.GetProbabilities()),
          m_source(source),
          m_target(target),
          m_endsFail(endsFail),
          m_budget(budget)
    {
    }

    LikelyCuts Run(double tolerance)
    {
        m_open.emplace(1, 0, SupplySet());
        while (!m_open.empty() && std::get<0>(m_open.top()) > tolerance * m_found.sum &&
               !m_budget.IsSpent())
        {
            const SupplySet down = std::get<2>(m_open.top());
            m_open.pop();
            Expand(down);
        }
        m_found.missed = m_open.empty() ? 0 : std::get<0>(m_open.top());
        if (m_budget.IsSpent())
        {
            // In a dense network the search may not get as deep as these, which are the usual ones.
            Expand(Surroundings(m_source));
            Expand(Surroundings(m_target));
        }
        return m_found;
    }

  private:
    enum State : uint8_t
    {
        UP,
        DOWN,
        CLAIMED ///< Up, and feeds a node of a path that was already found.
    };

    bool CanFail(uint32_t node) const
    {
        const SupplySet& supplies = m_network.GetSupplies(node);
        return !supplies.empty() && (m_endsFail || (node != m_source && node != m_target)) &&
               AllDown(m_probabilities, supplies) > 0;
    }

    /// The supplies that must still fail for a node to be down.
    SupplySet Remaining(uint32_t node) const
    {
        SupplySet remaining;
        for (uint32_t supply : m_network.GetSupplies(node))
        {
            if (m_states[supply] != DOWN)
            {
                remaining.push_back(supply);
            }
        }
        return remaining;
    }

    bool IsUsable(uint32_t node) const
    {
        bool fed = false;
        bool claimed = false;
        for (uint32_t supply : m_network.GetSupplies(node))
        {
            fed = fed || m_states[supply] != DOWN;
            claimed = claimed || m_states[supply] == CLAIMED;
        }
        return (fed && !claimed) || !CanFail(node);
    }

    /// A path of fewest hops over usable nodes, or none.
    Path FindPath()
    {
        m_previous.assign(m_network.GetNNodes(), UNREACHED);
        m_previous[m_source] = m_source;
        m_queue.assign(IsUsable(m_source) ? 1 : 0, m_source);
        for (size_t i = 0; i < m_queue.size() && m_previous[m_target] == UNREACHED; ++i)
        {
            m_budget.Spend(1 + m_network.GetNeighbours(m_queue[i]).size());
            for (uint32_t next : m_network.GetNeighbours(m_queue[i]))
            {
                if (m_previous[next] == UNREACHED &&
                    (next == m_target || m_network.Forwards(next)) && IsUsable(next))
                {
                    m_previous[next] = m_queue[i];
                    m_queue.push_back(next);
                }
            }
        }
        if (m_previous[m_target] == UNREACHED)
        {
            return {};
        }
        Path path{m_target};
        while (path.back() != m_source)
        {
            path.push_back(m_previous[path.back()]);
        }
        return path;
    }

    /// The hazards of paths that share no supply that is up. One without hazards ends the list.
    std::vector<Hazards> FindIndependentPaths(const SupplySet& down)
    {
        m_states.resize(m_probabilities.size());
        for (size_t supply = 0; supply < m_states.size(); ++supply)
        {
            m_states[supply] = m_probabilities[supply] == 1 ? DOWN : UP;
        }
        for (uint32_t supply : down)
        {
            m_states[supply] = DOWN;
        }
        m_budget.Spend((m_states.size() + m_network.GetNNodes()) / 8);
        std::vector<Hazards> paths;
        for (Path path; (paths.empty() || !paths.back().empty()) && !(path = FindPath()).empty();)
        {
            Hazards& hazards = paths.emplace_back();
            for (uint32_t node : path)
            {
                if (!CanFail(node))
                {
                    continue;
                }
                for (uint32_t supply : hazards.emplace_back(Remaining(node)))
                {
                    m_states[supply] = CLAIMED;
                }
            }
        }
        return paths;
    }

    void Expand(const SupplySet& down)
    {
        m_budget.Spend(m_found.cuts.size());
        if (std::any_of(m_found.cuts.begin(), m_found.cuts.end(), [&](const SupplySet& cut) {
                return Contains(down, cut);
            }))
        {
            return;
        }
        std::vector<Hazards> paths = FindIndependentPaths(down);
        double bound = AllDown(m_probabilities, down);
        if (paths.empty())
        {
            m_found.cuts.push_back(down);
            m_found.sum += bound;
            return;
        }
        // Branch on the path that makes the fewest new sets.
        std::stable_sort(paths.begin(), paths.end(), [](const Hazards& a, const Hazards& b) {
            return a.size() < b.size();
        });
        for (size_t other = 1; other < paths.size(); ++other)
        {
            double likeliest = 0;
            for (const SupplySet& hazard : paths[other])
            {
                likeliest = std::max(likeliest, AllDown(m_probabilities, hazard));
            }
            bound *= likeliest;
        }
        for (const SupplySet& hazard : paths[0])
        {
            if (const auto [larger, isNew] = m_seen.insert(Union(down, hazard)); isNew)
            {
                m_open.emplace(bound * AllDown(m_probabilities, hazard), larger->size(), *larger);
                m_budget.Spend(STEPS_PER_SET);
            }
        }
    }

    SupplySet Surroundings(uint32_t end) const
    {
        SupplySet supplies;
        for (uint32_t neighbour : m_network.GetNeighbours(end))
        {
            if (m_network.Forwards(neighbour) && CanFail(neighbour))
            {
                supplies = Union(supplies, m_network.GetSupplies(neighbour));
            }
        }
        return supplies;
    }

    const Network& m_network;
    const std::vector<double>& m_probabilities;
    uint32_t m_source;
    uint32_t m_target;
    bool m_endsFail;
    WorkBudget& m_budget;
    LikelyCuts m_found;
    /// By bound; among equal bounds the largest set, which is the nearest to a cut.
    std::priority_queue<std::tuple<double, size_t, SupplySet>> m_open;
    std::set<SupplySet> m_seen;
    std::vector<State> m_states;      ///< By supply.
    std::vector<uint32_t> m_previous; ///< By node.
    std::vector<uint32_t> m_queue;
};
} // namespace

LikelyCuts
FindLikelyCuts(const Network& network,
               uint32_t source,
               uint32_t target,
               bool endsFail,
               double tolerance,
               WorkBudget& budget)
{
    return CutSearch(network, source, target, endsFail, budget).Run(tolerance);
}
} // namespace ns3::supply
