// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CORE_H
#define SUPPLY_ROUTING_CORE_H

#include "model/reliability/hazards.h"

namespace ns3::supply
{
/**
 * One flow's network, cut down to what decides whether its ends are connected. Only vertices fail
 * in it, so a link is a vertex between its ends. The two terminals never fail; an end that can is a
 * vertex beside its terminal.
 *
 * These rules each keep the probability of disconnection, and are applied until none is left:
 * - What no simple path between the ends visits is dropped, and so is a vertex whose neighbours all
 * are neighbours of each other.
 * - Two neighbours with the same hazards are up or down together, and become one vertex.
 * - A vertex with two neighbours matters only while both are up. So it loses each hazard that
 * contains one of theirs, and if it has none left it becomes an edge.
 * - Two such vertices in series become one with the hazards of both. In parallel, they become one
 * with each union of a hazard of each.
 * - Events that only occur together in one hazard become one event. So do events that are each a
 * hazard of just the same vertices.
 *
 * Cost: a pass tries the rules at each vertex, and again at the neighbours of each that it removes.
 * Another pass follows whenever events have merged, which usually ends after a few.
 *
 * Source: reductions in series and in parallel are standard for network reliability. No publication
 * is known for these rules on shared hazards. doc/searches.rst gives the whole method.
 */
struct Core
{
    static constexpr uint32_t SOURCE = 0;
    static constexpr uint32_t TARGET = 1;

    /// A node, a link, or several that have been merged.
    struct Vertex
    {
        std::vector<uint32_t> neighbours; ///< Ascending.
        Hazards hazards;                  ///< Ascending, and none contains another.
    };

    /// @param given if it is not null, the events have these probabilities, and no slopes
    Core(const Network& network,
         uint32_t source,
         uint32_t target,
         bool endsFail,
         const std::vector<double>* given = nullptr);

    std::vector<Vertex> vertices;
    std::vector<double> probabilities; ///< By event. Those in a hazard are above 0.
    /// By event: the slope of its probability, as frequency.h defines it. It is empty if no time to
    /// repair is known.
    std::vector<double> slopes;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CORE_H
