// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRIAL_RUN_H
#define SUPPLY_ROUTING_TRIAL_RUN_H

#include "model/sampling/sampler.h"
#include "rehearsal.h"
#include "tally.h"

namespace ns3::supply
{
/**
 * Runs the trials of one run, shared among the ranks.
 *
 * A trial draws which events occur, and tries each flow with one message. Unless ends may fail, a
 * flow is tried with its own ends kept up. Those same nodes must be down for the flows that cross
 * them, so a draw is tried in rounds: one for each set of ends that must be spared.
 *
 * The result is the same, to the last bit, on any number of ranks, for three reasons:
 * - Each draw has a random stream of its own, which is numbered by the trial. So every protocol
 *   meets the same states too.
 * - Trials come in blocks whose size does not depend on the ranks, and the blocks' sums are added
 *   in order, so rounding is the same.
 * - Where one trial can affect the next, each block gets a new network, with random streams that
 *   are numbered by the block. Otherwise it does not matter what ran before, and one network
 *   serves.
 *
 * See "How trials work" in doc/studies.rst.
 *
 * @param samplers one for all flows, or for rare events one for each
 * @param nextStream the first of ns-3's automatic streams that no rank has used; it is moved on
 * @return the sums over all ranks; after an interruption, those of the trials that were finished
 */
Tally RunTrialsInBlocks(const Study& study,
                        size_t run,
                        const Rehearsal& rehearsal,
                        const std::vector<Sampler>& samplers,
                        uint64_t& nextStream);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRIAL_RUN_H
