// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FINGERPRINT_H
#define SUPPLY_ROUTING_FINGERPRINT_H

#include "rehearsal.h"

namespace ns3::supply
{
/// A hash of what two ranks must share for their trials to be of the same study: the network,
/// routes, options, seed and attribute defaults. All runs must be planned.
/// @param rehearsals by run, for their waiting times
uint64_t TakeFingerprint(const Study& study, const std::vector<Rehearsal>& rehearsals);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FINGERPRINT_H
