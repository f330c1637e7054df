// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-network.h"

#include "../support/message.h"
#include "search-graphs.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// Finite, so that a doomed path still beats none; exp(-1000) is zero in a double.
constexpr double CERTAIN_FAILURE = 1000;

void
SortAndCheck(std::vector<uint32_t>& indices, size_t count, const char* kind)
{
    std::sort(indices.begin(), indices.end());
    indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
    if (!indices.empty() && indices.back() >= count)
    {
        Refuse("there is no ", kind, " ", indices.back());
    }
}
} // namespace

Network::Network(Description description)
    : m_supplies(std::move(description.supplies)),
      m_probabilities(std::move(description.probabilities)),
      m_neighbours(m_supplies.size()),
      m_forwards(m_supplies.size(), true)
{
    std::for_each(m_probabilities.begin(), m_probabilities.end(), CheckProbability);
    for (const auto& [a, b] : description.links)
    {
        if (std::max(a, b) >= GetNNodes())
        {
            Refuse("there is no node ", std::max(a, b));
        }
        if (a != b)
        {
            m_neighbours[a].push_back(b);
            m_neighbours[b].push_back(a);
        }
    }
    SortAndCheck(description.hosts, GetNNodes(), "node");
    for (uint32_t host : description.hosts)
    {
        m_forwards[host] = false;
    }

    std::vector<uint32_t> fanOut(m_probabilities.size());
    uint32_t mostNodes = 1;
    size_t mostSupplies = 0;
    for (uint32_t node = 0; node < GetNNodes(); ++node)
    {
        SortAndCheck(m_neighbours[node], GetNNodes(), "node");
        SortAndCheck(m_supplies[node], m_probabilities.size(), "supply");
        mostSupplies = std::max(mostSupplies, m_supplies[node].size());
        for (uint32_t supply : m_supplies[node])
        {
            mostNodes = std::max(mostNodes, ++fanOut[supply]);
        }
    }
    m_guarantee = std::pow(mostNodes, mostSupplies);

    // Algorithm 2, step 1: split each supply into independent parts, one for each node it feeds.
    for (const SupplySet& supplies : m_supplies)
    {
        double failure = supplies.empty() ? 0 : 1;
        for (uint32_t supply : supplies)
        {
            failure *= -std::expm1(std::log1p(-m_probabilities[supply]) / fanOut[supply]);
        }
        m_lengths.push_back(std::min(-std::log1p(-failure), CERTAIN_FAILURE));
    }
    m_graphs = std::make_shared<SearchGraphs>();
}

Network::Description
Network::Describe() const
{
    Description description{m_supplies, {}, m_probabilities, {}};
    for (uint32_t node = 0; node < GetNNodes(); ++node)
    {
        for (uint32_t neighbour : m_neighbours[node])
        {
            if (node < neighbour)
            {
                description.links.emplace_back(node, neighbour);
            }
        }
        if (!m_forwards[node])
        {
            description.hosts.push_back(node);
        }
    }
    return description;
}

bool
Network::AreNeighbours(uint32_t a, uint32_t b) const
{
    return std::binary_search(m_neighbours[a].begin(), m_neighbours[a].end(), b);
}
} // namespace ns3::supply
