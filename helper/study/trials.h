// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRIALS_H
#define SUPPLY_ROUTING_TRIALS_H

#include "study.h"

namespace ns3::supply
{
/**
 * Runs the trials of every run, and fills in the results.
 *
 * Each draw has its own random stream, trials come in blocks whose size does not depend on the
 * ranks, and the blocks' sums are added in order. So the result is the same, to the last bit, on
 * any number of ranks. A protocol that sends packets, or TCP, remembers earlier trials; it gets a
 * new network for each block. All others keep one network throughout.
 */
void RunTrials(Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRIALS_H
