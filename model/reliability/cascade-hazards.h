// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CASCADE_HAZARDS_H
#define SUPPLY_ROUTING_CASCADE_HAZARDS_H

#include "chains.h"

#include <optional>

namespace ns3::supply
{
/// What takes each thing down by itself: its own failure, its risks, and its handle.
struct DirectHazards
{
    std::vector<Hazards> ofSupply;
    std::vector<Hazards> ofElement;
};

/**
 * Each node's hazards, where supplies need nodes or are nodes.
 *
 * A supply is down if it is struck, if all the nodes that it needs are, or if the node that it is
 * is. A node is down if it is struck, if a supply that it is is, or if all its supplies have been
 * for as long as its battery and generator last. These rules are applied to sets of events,
 * starting from the direct hazards, until nothing changes. Along a cascade the batteries' times add
 * up.
 *
 * All rules are monotone. So for any events that occur, each pass gives just what the same pass of
 * a cascade takes down, and the end is its least fixed point. That is the one of cascade.h, in
 * which all run that can keep each other running. A cycle only gives sets that contain an earlier
 * one or must last longer, and those are dropped, so the passes end.
 *
 * Cost: a pass is quadratic in the hazards of each supply and node, which can be exponentially
 * many.
 *
 * Source: this is the usual expansion of a fault tree into its minimal cut sets, with iteration for
 * the cycles.
 *
 * @param events has its causes, falls and handles
 * @return nothing if the hazards are too many to list
 */
std::optional<std::vector<TimedHazards>> FindCascadeHazards(const Network::Description& description,
                                                            const Events& events,
                                                            const DirectHazards& direct);

/// A node that stays up keeps the supplies running that need it, so a flow's spared ends can change
/// the hazards of other nodes. This makes those ends exempt. The causes keep their numbers, and so
/// do all other events but the steps and generators.
/// @return nothing if that would change no other node's hazards
std::optional<Network> ExemptEnds(const Network& network, const Path& ends);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CASCADE_HAZARDS_H
