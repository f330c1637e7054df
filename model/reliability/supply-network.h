// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_NETWORK_H
#define SUPPLY_NETWORK_H

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace ns3::supply
{
using Path = std::vector<uint32_t>;      ///< Node indices, from source to target.
using SupplySet = std::vector<uint32_t>; ///< Supply indices, ascending.

class SearchGraphs;

/**
 * \ingroup supply-routing
 * The model of Zhang and Modiano, "Robust Routing in Interdependent Networks": an undirected
 * graph whose nodes fail when all their supplies do. Immutable, and free of the simulator.
 */
class Network
{
  public:
    /// What a network is made from.
    struct Description
    {
        std::vector<SupplySet> supplies; ///< For each node, in any order. Empty: it never fails.
        std::vector<std::pair<uint32_t, uint32_t>> links; ///< Repeats and loops are ignored.
        std::vector<double> probabilities; ///< For each supply, the probability that it is down.
        std::vector<uint32_t> hosts;       ///< Nodes that may end a path but do not forward.
    };

    /// \throws Error if an index or a probability is out of range.
    explicit Network(Description description);

    /// @return what this network could be made from, for making one that differs
    Description Describe() const;

    /// \return the number of nodes
    uint32_t GetNNodes() const
    {
        return m_supplies.size();
    }

    /// \return the node's distinct neighbours, ascending
    const std::vector<uint32_t>& GetNeighbours(uint32_t node) const
    {
        return m_neighbours[node];
    }

    /// \return whether a link joins the two nodes
    bool AreNeighbours(uint32_t a, uint32_t b) const;

    /// \return whether paths may pass through the node
    bool Forwards(uint32_t node) const
    {
        return m_forwards[node];
    }

    /// \return the node's distinct supplies
    const SupplySet& GetSupplies(uint32_t node) const
    {
        return m_supplies[node];
    }

    /// \return each supply's failure probability
    const std::vector<double>& GetProbabilities() const
    {
        return m_probabilities;
    }

    /// \return the node's length in Algorithm 2; 1000 stands in for that of a certain failure
    double GetLength(uint32_t node) const
    {
        return m_lengths[node];
    }

    /// \return Algorithm 2's worst ratio to the optimum, n_d to the power n_s; may be infinite
    double GetGuarantee() const
    {
        return m_guarantee;
    }

  private:
    friend class SearchGraphs;

    std::vector<SupplySet> m_supplies;               ///< By node.
    std::vector<double> m_probabilities;             ///< By supply.
    std::vector<std::vector<uint32_t>> m_neighbours; ///< By node.
    std::vector<bool> m_forwards;                    ///< By node.
    std::vector<double> m_lengths;                   ///< By node.
    double m_guarantee{1};                           ///< See GetGuarantee().
    std::shared_ptr<SearchGraphs> m_graphs;          ///< The same network in Boost.Graph's form.
};
} // namespace ns3::supply

#endif // SUPPLY_NETWORK_H
