// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRAFFIC_FINDINGS_H
#define SUPPLY_ROUTING_TRAFFIC_FINDINGS_H

#include "study-view.h"

namespace ns3::supply
{
// The findings about timelines and loads. Each is a sentence, or empty if it does not apply.

/// Whether all runs' timelines had the same failures. They need not, as under a worst case for each
/// run's own route.
bool DidAllMeetTheSameFailures(const Results& results);

/// The share that arrived under each run.
/// @param scope the sentence's beginning, such as "Over 3 flows"
std::string CompareTimelines(const StudyView& study, const std::string& scope);

/// Each run's longest outage. Under TCP all arrives in the end, and only this tells runs apart.
std::string CompareOutages(const StudyView& study);

std::string CompareSweeps(const StudyView& study);
std::string CompareUnderLoad(const StudyView& study);

/// Whether routes that were chosen together fit. Of any others, the link that they overload most.
std::string DescribeFit(const StudyView& study);

/// The busiest link under each run, in a plan that has a link-state network.
std::string CompareLinkStateLoads(const StudyView& study);

/// What queues dropped in a timeline, under the run where that is most.
std::string CountCongestion(const StudyView& study);

/// The failures that account for the most loss in a timeline, under the first run that has any.
std::string NameCulprit(const StudyView& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRAFFIC_FINDINGS_H
