// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_GUESSED_LENGTHS_H
#define SUPPLY_ROUTING_GUESSED_LENGTHS_H

#include "ns3/supply-topology.h"

namespace ns3::supply
{
/**
 * Gives a guessed length to each link whose length is not to be had from the file, or not to be
 * trusted. All nodes must have been placed.
 *
 * A link to a node that was placed by a guess gets the mean of the known lengths, since its ends
 * may have been put on one spot. Where the unit of a plane is a guess, so is each distance on it.
 * And some converters take a drawing's coordinates for degrees, and state the great circles between
 * those as lengths. Such lengths are kept, but as guesses, and with a warning.
 *
 * @param isPlaneGuessed whether the coordinates were taken for kilometres for want of a unit
 */
void GuessLengths(Topology& topology, bool isPlaneGuessed, const std::string& file);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_GUESSED_LENGTHS_H
