// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FINDINGS_H
#define SUPPLY_ROUTING_FINDINGS_H

#include "descriptions.h"

namespace ns3::supply
{
/**
 * What a study found, in at most three sentences for a reader who reads no further.
 *
 * The first compares the protocols or algorithms. The others are the first two that apply of: the
 * doubts, packets that contradict the prediction, the maintenance, the audit, the fit, congestion,
 * the trials under load, the check by packets with the limit, what to change, the outages, and
 * where the weakness lies. An interrupted study says so before all.
 */
Cells ListFindings(const StudyView& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FINDINGS_H
