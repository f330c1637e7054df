// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NIX_GUARD_H
#define SUPPLY_ROUTING_NIX_GUARD_H

#include "routing-tap.h"

#include <string>

// Lets Nix-vector routing survive failures. Left alone, Nix aborts on a packet that is under way
// when its destination becomes unreachable, and in ns-3.35 it reads stale vectors. So each packet
// is stamped with the number of changes that its vector knows of, and one that is out of date gets
// a new vector before Nix sees it.
namespace ns3::supply
{
/// @return null if the node has no Nix
template <typename F>
Ptr<typename F::Routing>
FindNix(const Ptr<typename F::L3>& ip)
{
    for (const auto& protocol : RoutingTap<F>::ListAll(ip))
    {
        if (protocol->GetInstanceTypeId().GetName().find("NixVectorRouting") != std::string::npos)
        {
            return protocol;
        }
    }
    return nullptr;
}

/// Makes every vector stale, as an interface has gone up or down.
void ExpireNixVectors();

/// Marks the vector that a packet is about to get as up to date.
void StampNixVector(Packet& packet);

/// Whether a packet has a vector that is older than the last change.
bool HasStaleNixVector(const Packet& packet);

/// Guards every node that has Nix, unless that has been done for as many nodes as there are.
void GuardNixRouting();
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NIX_GUARD_H
