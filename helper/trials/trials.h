// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRIALS_H
#define SUPPLY_ROUTING_TRIALS_H

#include "helper/simulation/study.h"

namespace ns3::supply
{
/**
 * Measures each flow's failure probability under each protocol, and fills in the results.
 *
 * All runs are planned and rehearsed first, since the draws must suit them all. The ranks then
 * check that they have the same study, and share each run's trials.
 *
 * @throws Error if it is interrupted before the first trial, or if the ranks' studies differ.
 */
void RunTrials(Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRIALS_H
