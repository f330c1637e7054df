// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_YEARLY_FINDINGS_H
#define SUPPLY_ROUTING_YEARLY_FINDINGS_H

#include "study-view.h"

namespace ns3::supply
{
// The findings on minutes a year. Each function gives a sentence, or nothing if the results have
// nothing of its kind.

/// Compares the runs by the downtime that packets measured in years.
/// @param scope how the sentence begins, such as "Over 20 flows"
std::string CompareMeasuredYears(const StudyView& study, const std::string& scope);

/// What one run's predictions come to in a year, and whether they keep the promises.
std::string DescribeYear(const StudyView& study, size_t run);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_YEARLY_FINDINGS_H
