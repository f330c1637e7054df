// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRIAL_RUN_H
#define SUPPLY_ROUTING_TRIAL_RUN_H

#include "rehearsal.h"
#include "sampler.h"
#include "tally.h"

namespace ns3::supply
{
/**
 * Runs the trials of one run, shared among the ranks.
 *
 * Each draw has its own random stream, trials come in blocks whose size does not depend on the
 * ranks, and the blocks' sums are added in order. So the result is the same, to the last bit, on
 * any number of ranks. Where one trial can affect the next, each block gets a new network, with
 * random streams of its own. Otherwise one network serves throughout.
 *
 * @param samplers one for all flows, or one for each
 * @param nextStream the first of ns-3's automatic streams that no rank has used; it is moved on
 */
Tally RunBlocks(Study& study,
                size_t run,
                const Rehearsal& rehearsal,
                const std::vector<Sampler>& samplers,
                uint64_t& nextStream);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRIAL_RUN_H
