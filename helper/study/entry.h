// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ENTRY_H
#define SUPPLY_ROUTING_ENTRY_H

#include "model/support/study-files.h"

#include "ns3/supply-results.h"

#include <functional>

namespace ns3::supply
{
/// Does the work of one public call. It keeps the warnings and failed writes in the results, and
/// lets an interruption end with the call that it was meant for.
/// @param withRanks whether other ranks wait for this one's share, and so must hear of its failure
Results RunPublicCall(bool withRanks, const std::function<Results(StudyFiles&)>& work);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ENTRY_H
