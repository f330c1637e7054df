// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FINGERPRINT_H
#define SUPPLY_ROUTING_FINGERPRINT_H

#include "helper/simulation/study.h"

namespace ns3::supply
{
/// A hash of what two ranks must share for their trials to be of the same study: the network,
/// routes, options, seed and attribute defaults. All runs must be planned.
/// @param more any further text to include
uint64_t TakeFingerprint(const Study& study, const std::string& more);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FINGERPRINT_H
