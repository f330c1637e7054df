// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FINGERPRINT_H
#define SUPPLY_ROUTING_FINGERPRINT_H

#include "study.h"

namespace ns3::supply
{
/// A number that two ranks share only if their trials are of the same study: the same network,
/// routes, options, seed and attribute defaults. All runs must be planned. @param more is included
/// too
uint64_t TakeFingerprint(const Study& study, const std::string& more);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FINGERPRINT_H
