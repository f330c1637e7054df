// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIVE_ANALYSIS_H
#define SUPPLY_ROUTING_LIVE_ANALYSIS_H

#include "study.h"

namespace ns3::supply
{
/// Adds the limit, the ranking and the advice that the options ask for, for the network as it was
/// built. An interruption leaves them out, and what was measured stays.
void AnalyseStudy(Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIVE_ANALYSIS_H
