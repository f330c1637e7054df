// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PATH_LENGTHS_H
#define SUPPLY_ROUTING_PATH_LENGTHS_H

#include "flow-floors.h"
#include "model/reliability/search-graphs.h"

namespace ns3::supply
{
/**
 * Lengths of the nodes and links such that, after any upgrades, a single path of length W fails
 * with probability at least 1 - exp(-W). Dijkstra's algorithm then bounds all paths at once.
 *
 * The hazards with the same causes form a *family*. The families are put in order, the likeliest
 * first, and a path's failure is charged to the first of its families that strikes. A hazard is
 * that first one with at least its own probability, discounted for each earlier family that shares
 * an event with it, as in the bound of relaxation.h. That gives each member of a family a *term*. A
 * path may pass several members and be charged only once, so the members' shares of their terms
 * must add up to at most 1. An upgrade takes part of a term away, and never makes the discount
 * heavier.
 *
 * Algorithm 2's lengths would not do. They split each event among all its users, which is far
 * weaker, and a new feed changes those of other nodes.
 *
 * Cost: a step for each event that each two families share. The method is this module's own.
 */
class PathLengths
{
  public:
    struct Term
    {
        uint32_t element; ///< A node, or a link by its number after the nodes.
        uint32_t family;
        double length; ///< With the whole share.
        double share;  ///< An equal one.
    };

    /// What an upgrade does to a term.
    struct Effect
    {
        uint32_t term;
        double removed; ///< The most that it takes away, as a fraction.
    };

    /// A link that an upgrade would add. It is an element after all others.
    struct NewLink
    {
        uint32_t upgrade;
        uint32_t element;
        double length;
    };

    /// The lengths of the ways from one element to all others, with both their ends.
    struct Tree
    {
        std::vector<double> lengths; ///< Infinite where there is no way.
        std::vector<uint32_t> previous;
    };

    /// The upgrades are known by their places in the list.
    /// @return nothing if the network has states or cascades, or too many hazards that overlap
    static std::optional<PathLengths> Make(const Network& network, const UpgradeList& upgrades);

    /// @param lengths by element; an infinite one is closed
    /// @param goal if it is an element, only the way to that is sure to be the shortest
    Tree Spread(uint32_t start,
                const std::vector<double>& lengths,
                uint32_t goal = UINT32_MAX) const;

    /// By upgrade: a lower bound on the failure probability of any path of a flow that this upgrade
    /// alone changes. It takes one run of Dijkstra's algorithm from each end.
    std::vector<double> BoundChangedPaths(const Scenario::Flow& flow, FailingEnds ends) const;

    size_t CountElements() const
    {
        return boost::num_vertices(m_graph);
    }

    std::vector<Term> terms;
    size_t families{0};                       ///< How many there are.
    std::vector<std::vector<Effect>> effects; ///< By upgrade.
    std::vector<NewLink> newLinks;

  private:
    /// @return by term its hazard, or nothing if there are too many
    std::optional<Hazards> AddTerms(const Network& network);
    void AddElements(const Network& network, const UpgradeList& upgrades);

    Graph m_graph; ///< A vertex for each element.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PATH_LENGTHS_H
