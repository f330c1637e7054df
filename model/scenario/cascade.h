// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CASCADE_H
#define SUPPLY_ROUTING_CASCADE_H

#include "supply-scenario.h"

#include <algorithm>

namespace ns3::supply
{
// What follows from a set of failures. The rules are templates, so that they serve both a
// scenario's plain data and the objects of a running simulation.

/// Whether a node has power. It needs one of its feeds, if it has any, and every supply that it is
/// itself.
template <typename Supplies, typename IsUp>
bool
HasPower(const Supplies& feeds, const Supplies& hosted, IsUp isUp)
{
    return std::all_of(hosted.begin(), hosted.end(), isUp) &&
           (feeds.empty() || std::any_of(feeds.begin(), feeds.end(), isUp));
}

/**
 * Stops each supply whose own node is down, or all of the nodes that it needs, until no more stop.
 *
 * Supplies and nodes may depend on each other in a cycle, and then several states are consistent.
 * The one that this finds is the greatest fixed point, in which all run that can keep each other
 * running. Stopping a supply never helps a node, so each step is forced, and the result does not
 * depend on their order. See "Interdependence" in doc/failures.rst; this is plain fixed-point
 * iteration, from no particular source.
 *
 * For c supplies it makes at most c + 1 passes over them, their nodes and those nodes' supplies.
 *
 * @param coupled the numbers of the supplies that need a node or are one; none is stopped yet
 * @param state has IsUp(), NeedsOf(), HostOf() and Stop() for a supply, and Runs() for a node
 */
template <typename Supplies, typename State>
void
Cascade(const Supplies& coupled, State& state)
{
    const auto runs = [&state](const auto& node) { return state.Runs(node); };
    for (bool hasSpread = true; hasSpread;)
    {
        hasSpread = false;
        for (uint32_t supply : coupled)
        {
            const auto& needs = state.NeedsOf(supply);
            const auto& host = state.HostOf(supply);
            const bool isServed = needs.empty() || std::any_of(needs.begin(), needs.end(), runs);
            if (state.IsUp(supply) && (!isServed || (host && !runs(*host))))
            {
                state.Stop(supply);
                hasSpread = true;
            }
        }
    }
}

/// The supplies on which a node's state can bear, since they need a node or are one. Where there
/// are any, a node may go down with none of its own hazards.
std::vector<uint32_t> ListCoupledSupplies(const Scenario& scenario);

/// All that some failures take down once every battery is empty, cascades included.
/// @return ascending elements: the nodes, and then the links, which are numbered after the nodes
std::vector<uint32_t> ListVictims(const Scenario& scenario,
                                  const std::vector<Network::Event>& failed);

/// Whether the loss of nodes can take down supplies that others still need. If not, a network's
/// hazards give all that ListVictims() does, and so its predictions are complete.
bool MayCascade(const Scenario& scenario);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CASCADE_H
