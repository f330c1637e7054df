// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRIALS_H
#define SUPPLY_ROUTING_TRIALS_H

#include "study.h"

namespace ns3::supply
{
/// Plans every run, runs its trials, and fills in the results.
void RunTrials(Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRIALS_H
