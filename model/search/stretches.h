// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STRETCHES_H
#define SUPPLY_ROUTING_STRETCHES_H

#include "model/reliability/corridor.h"

#include "ns3/supply-route.h"

namespace ns3::supply
{
/**
 * One flow's network, cut down for the search. It keeps what a simple path can visit, and joins
 * what a path can only visit together.
 *
 * A *junction* is an end, or a node with more than two usable links. A *stretch* runs from one
 * junction to the next, over links and the nodes between them. Both are vertices here, called
 * *parts*, so a path alternates between the two kinds, and parallel links are distinct stretches.
 *
 * If every path must pass some node, there are two *layers*: the parts from the source to that
 * node, and those from there on. They meet only at that node, so no path can miss it. A node may
 * then be in a part of each layer. Those parts are *twins*, and a simple path visits at most one of
 * them.
 */
struct Stretches : Passage
{
    /// A junction or a stretch.
    struct Part
    {
        Path nodes; ///< A junction's one, or those inside a stretch, from its first neighbour on.
        LinkPath links; ///< Likewise. A junction has none.
        double delay{0};
        /// Whether a disjoint pair may use it only once. A plain link between two junctions need
        /// not be, as they decide that, unless they are the ends.
        bool exclusive{false};
        std::vector<uint32_t> twins{};
    };

    /// Time: linear in the network. The ends must be connected.
    /// @param barred nodes that no path may pass
    Stretches(const Network& network,
              uint32_t from,
              uint32_t to,
              const std::vector<uint32_t>& barred = {});

    /// Those of a flow, in two layers if the options have a node to pass. None of the options'
    /// targets is passed before that node. Some path must keep those rules.
    static Stretches OfFlow(const Network& network,
                            uint32_t from,
                            uint32_t to,
                            const RouteOptions& options);

    bool IsStretch(uint32_t part) const
    {
        return !parts[part].links.empty();
    }

    /// The parts of a path from the source over these links.
    Path ToParts(const LinkPath& links) const;

    /// The same for each path of a route.
    std::vector<Path> ToParts(const Route& route) const;

    /// The nodes and links of these paths of parts.
    Route ToRoute(const std::vector<Path>& paths) const;

    /// The sum over a path of parts, in seconds.
    double DelayOf(const Path& path) const;

    /// The least delays from an end, over parts that are not closed.
    struct Delays
    {
        std::vector<double> upTo; ///< By part, its own included. Infinite if it is not reached.
        std::vector<uint32_t> previous; ///< By part. Ties go to fewer links.
    };

    /// Dijkstra's algorithm from the source or the target.
    Delays FindDelays(uint32_t end, const std::vector<uint8_t>& closed) const;

    /// The path of least delay that avoids the closed parts. There must be one.
    Path Fastest(const std::vector<uint8_t>& closed) const;

    std::vector<Part> parts; ///< The junctions come first.
    bool hasLayers{false};

  private:
    /// Joins two layers, of which the second starts where the first ends.
    Stretches(const Stretches& before, const Stretches& after);
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STRETCHES_H
