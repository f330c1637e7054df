// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RANK_AGREEMENT_H
#define SUPPLY_ROUTING_RANK_AGREEMENT_H

#include "rehearsal.h"

namespace ns3::supply
{
/// Has the ranks check that they have the same study, before they share its trials or years. All
/// runs must be planned.
/// @param rehearsals by run
/// @return one of ns-3's automatic streams that every rank can still skip to
/// @throws Error if their studies differ.
uint64_t AgreeOnStudy(const Study& study, const std::vector<Rehearsal>& rehearsals);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RANK_AGREEMENT_H
