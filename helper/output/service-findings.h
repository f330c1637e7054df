// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SERVICE_FINDINGS_H
#define SUPPLY_ROUTING_SERVICE_FINDINGS_H

#include "study-view.h"

namespace ns3::supply
{
// Each gives a sentence for the findings, or nothing if the results have nothing of its kind.

/// How many given routes could be better, and which most.
std::string DescribeAuditOfAll(const StudyView& study);

/// How many flows lose their service or their protection to maintenance.
/// @param run the one to speak of, unless it has no planned routes
std::string DescribeMaintenance(const StudyView& study, size_t run);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SERVICE_FINDINGS_H
