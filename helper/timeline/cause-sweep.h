// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CAUSE_SWEEP_H
#define SUPPLY_ROUTING_CAUSE_SWEEP_H

#include "helper/simulation/study.h"

namespace ns3::supply
{
struct SweepResults
{
    /// By run. An interruption leaves out its run and all later ones, since part of a sweep could
    /// not be compared with others.
    std::vector<std::vector<Results::Swept>> runs;
    Notes notes;
    bool isPartial{false};
};

/// Tries each single cause in turn under each protocol, each on a network that is as new. A flow
/// that the cause disconnects is only counted, since no protocol could save it; so the outages
/// measure recovery alone. All runs must be planned.
SweepResults RunSweeps(const Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CAUSE_SWEEP_H
