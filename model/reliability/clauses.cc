// SPDX-License-Identifier: GPL-2.0-only

#include "clauses.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_CLAUSE_NODES = 100'000;
constexpr size_t MOST_CLAUSES_OF_PAIR = 16'000'000;
/// Open clauses may have this share of the others' probability.
constexpr double TOLERATED_OPEN_SHARE = 0.05;

/// The leaves that may not be cuts yet, and the sum of their probabilities.
class OpenClauses
{
  public:
    void Push(double probability, uint32_t node)
    {
        m_heap.emplace_back(probability, node);
        std::push_heap(m_heap.begin(), m_heap.end());
        m_sum += probability;
        m_peak = std::max(m_peak, m_sum);
    }

    /// Takes the likeliest. Of equals that is the newest, since it is the nearest to a cut.
    uint32_t Pop()
    {
        std::pop_heap(m_heap.begin(), m_heap.end());
        const auto [probability, node] = m_heap.back();
        m_heap.pop_back();
        m_sum -= probability;
        // The sum falls by many orders of magnitude, and would end as nothing but rounding errors.
        if (m_sum < 1e-6 * m_peak)
        {
            m_sum = 0;
            for (const auto& leaf : m_heap)
            {
                m_sum += leaf.first;
            }
            m_peak = m_sum;
        }
        return node;
    }

    bool IsEmpty() const
    {
        return m_heap.empty();
    }

    double GetSum() const
    {
        return m_sum;
    }

  private:
    std::vector<std::pair<double, uint32_t>> m_heap;
    double m_sum{0};
    double m_peak{0}; ///< The most that the sum has been since it was last added up anew.
};

/// The path that is least likely to fail too, once some events have occurred.
/// @return nothing if they break all
std::optional<uint32_t>
FindSafestPath(const std::vector<double>& probabilities,
               const std::vector<Hazards>& route,
               const EventSet& down)
{
    std::optional<uint32_t> safest;
    double least = INFINITY;
    for (uint32_t k = 0; k < route.size(); ++k)
    {
        double sum = 0;
        for (const EventSet& hazard : route[k])
        {
            if (Contains(down, hazard))
            {
                sum = INFINITY;
                break;
            }
            double rest = 1;
            for (uint32_t event : hazard)
            {
                const bool isDown = std::binary_search(down.begin(), down.end(), event);
                rest *= isDown ? 1 : probabilities[event];
            }
            sum += rest;
        }
        if (sum < least)
        {
            least = sum;
            safest = k;
        }
    }
    return safest;
}
} // namespace

Clauses::Clauses(const std::vector<double>& probabilities, const std::vector<Hazards>& route)
    : m_nodes{{{}, 1}}
{
    if (route.size() > 2 ||
        (route.size() == 2 && route[0].size() * route[1].size() > MOST_CLAUSES_OF_PAIR))
    {
        GrowLikeliest(probabilities, route);
    }
    else
    {
        for (uint32_t path = 0, node = 0; path < route.size(); ++path)
        {
            for (const size_t end = m_nodes.size(); node < end; ++node)
            {
                Expand(probabilities, route, node, path);
            }
        }
    }
    for (uint32_t node = 0; node < m_nodes.size(); ++node)
    {
        if (m_nodes[node].isLeaf)
        {
            m_leaves.push_back(node);
            m_cumulative.push_back(GetSum() + m_nodes[node].probability);
        }
    }
}

void
Clauses::Expand(const std::vector<double>& probabilities,
                const std::vector<Hazards>& route,
                uint32_t node,
                uint32_t path)
{
    m_nodes[node].isLeaf = false;
    m_nodes[node].firstChild = m_nodes.size();
    for (uint32_t hazard = 0; hazard < route[path].size(); ++hazard)
    {
        EventSet events = Union(m_nodes[node].events, route[path][hazard]);
        const double probability = AllDown(probabilities, events);
        m_nodes.push_back({std::move(events), probability, node, path, hazard});
    }
    m_nodes[node].endOfChildren = m_nodes.size();
}

void
Clauses::GrowLikeliest(const std::vector<double>& probabilities, const std::vector<Hazards>& route)
{
    OpenClauses open;
    open.Push(1, 0);
    double ofCuts = 0;
    while (!open.IsEmpty() && m_nodes.size() < MOST_CLAUSE_NODES &&
           open.GetSum() > TOLERATED_OPEN_SHARE * ofCuts)
    {
        const uint32_t node = open.Pop();
        const std::optional<uint32_t> path =
            FindSafestPath(probabilities, route, m_nodes[node].events);
        if (!path)
        {
            ofCuts += m_nodes[node].probability;
            continue;
        }
        Expand(probabilities, route, node, *path);
        for (uint32_t child = m_nodes[node].firstChild; child < m_nodes.size(); ++child)
        {
            open.Push(m_nodes[child].probability, child);
        }
    }
    m_hasOpen = !open.IsEmpty();
}

std::vector<EventSet>
Clauses::List() const
{
    std::vector<EventSet> clauses;
    clauses.reserve(m_leaves.size());
    for (uint32_t leaf : m_leaves)
    {
        clauses.push_back(m_nodes[leaf].events);
    }
    std::sort(clauses.begin(), clauses.end());
    clauses.erase(std::unique(clauses.begin(), clauses.end()), clauses.end());
    return clauses;
}

uint32_t
Clauses::Pick(double uniform) const
{
    const auto end = m_cumulative.end() - 1;
    return m_leaves[std::upper_bound(m_cumulative.begin(), end, uniform * GetSum()) -
                    m_cumulative.begin()];
}
} // namespace ns3::supply
