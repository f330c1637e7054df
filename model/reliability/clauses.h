// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CLAUSES_H
#define SUPPLY_ROUTING_CLAUSES_H

#include "hazards.h"

namespace ns3::supply
{
/**
 * Sets of events, of which at least one occurs whenever a route fails. Sampling forces them, in
 * proportion to their probabilities.
 *
 * For a path or a pair, a *clause* is one hazard of each path. More paths, or a pair under
 * thousands of risks, have too many such combinations, so the clauses are then the leaves of a
 * tree. Each node picks a path that its events have not yet broken, and has a child for each hazard
 * of that path. The likeliest leaves are expanded first, until the rest hardly matter or the tree
 * is full. A leaf that is left over is *open*: it breaks only some of the paths. Forcing it is
 * wasteful and not wrong, and it keeps every failure covered.
 *
 * Each failure belongs to just one leaf: the one that is reached from the root by always taking
 * the first hazard that has struck.
 *
 * Cost: a pass over the hazards for each node that is expanded.
 */
class Clauses
{
  public:
    /// A node of the tree. The root is the first.
    struct Node
    {
        EventSet events;    ///< Of its own hazard, and of those above it.
        double probability; ///< That they all occur.
        uint32_t parent{0};
        uint32_t path{0};       ///< Its own hazard is of this path...
        uint32_t hazard{0};     ///< ...and has this place there.
        uint32_t firstChild{0}; ///< Its children are the nodes [firstChild, endOfChildren).
        uint32_t endOfChildren{0};
        bool isLeaf{true};
    };

    /// @param probabilities by event
    Clauses(const std::vector<double>& probabilities, const std::vector<Hazards>& route);

    const std::vector<Node>& GetNodes() const
    {
        return m_nodes;
    }

    /// The events of each clause, without repeats.
    std::vector<EventSet> List() const;

    size_t GetCount() const
    {
        return m_leaves.size();
    }

    /// The sum of the clauses' probabilities.
    double GetSum() const
    {
        return m_cumulative.empty() ? 0 : m_cumulative.back();
    }

    /// Whether any clause is open.
    bool HasOpen() const
    {
        return m_hasOpen;
    }

    /// The node of a clause, in proportion to its probability. The sum must be above 0.
    /// @param uniform from 0 to 1
    uint32_t Pick(double uniform) const;

  private:
    void Expand(const std::vector<double>& probabilities,
                const std::vector<Hazards>& route,
                uint32_t node,
                uint32_t path);
    void GrowLikeliest(const std::vector<double>& probabilities, const std::vector<Hazards>& route);

    std::vector<Node> m_nodes;
    std::vector<uint32_t> m_leaves;
    std::vector<double> m_cumulative; ///< By leaf: the sum of the probabilities up to it.
    bool m_hasOpen{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CLAUSES_H
