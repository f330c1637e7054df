// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CAUSE_SWEEP_H
#define SUPPLY_ROUTING_CAUSE_SWEEP_H

#include "helper/simulation/study.h"

namespace ns3::supply
{
/// Tries each single cause in turn under each protocol, each on a new network. A flow that the
/// cause disconnects is only counted, since no protocol could save it; so the outages measure
/// recovery alone. The timelines must have been run, for they plan the routes.
void RunSweeps(Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CAUSE_SWEEP_H
