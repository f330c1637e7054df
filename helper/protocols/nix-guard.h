// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NIX_GUARD_H
#define SUPPLY_ROUTING_NIX_GUARD_H

#include "ns3/internet-stack-helper.h"

namespace ns3::supply
{
/**
 * Selects Nix-vector routing, for both IP versions, in a form that survives failures.
 *
 * Left alone, Nix aborts on a packet that is under way when its destination becomes unreachable,
 * and in ns-3.35 reads stale vectors. A guard in front of it gives such a packet a new vector, or
 * drops it for want of a route.
 */
void SetGuardedNixRouting(InternetStackHelper& stack);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NIX_GUARD_H
