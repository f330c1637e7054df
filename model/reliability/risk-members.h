// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RISK_MEMBERS_H
#define SUPPLY_ROUTING_RISK_MEMBERS_H

#include "supply-network.h"

#include <algorithm>
#include <array>
#include <tuple>

namespace ns3::supply
{
// These serve both a network's risks and a scenario's.

/// The kinds of thing that a risk can strike.
inline constexpr std::array MEMBER_KINDS{Network::Event::SUPPLY,
                                         Network::Event::NODE,
                                         Network::Event::LINK};

/// A risk's supplies, links or nodes.
template <typename Risk>
auto&
GetMembers(Risk& risk, Network::Event::Kind kind)
{
    if (kind == Network::Event::SUPPLY)
    {
        return risk.supplies;
    }
    return kind == Network::Event::LINK ? risk.links : risk.nodes;
}

/// The entry of a member that is fragile, or else null.
template <typename Risk>
const Network::Fragile*
FindFragile(const Risk& risk, Network::Event::Kind kind, uint32_t member)
{
    for (const Network::Fragile& fragile : risk.fragile)
    {
        if (fragile.kind == kind &&
            std::count(fragile.members.begin(), fragile.members.end(), member) > 0)
        {
            return &fragile;
        }
    }
    return nullptr;
}

/// Has a risk spare some of its members. The network's events keep their numbers.
template <typename IsSpared>
void
RemoveMembers(Network::Risk& risk, Network::Event::Kind kind, IsSpared isSpared)
{
    const auto removeFrom = [&](std::vector<uint32_t>& members) {
        members.erase(std::remove_if(members.begin(), members.end(), isSpared), members.end());
    };
    removeFrom(GetMembers(risk, kind));
    for (Network::Fragile& fragile : risk.fragile)
    {
        if (fragile.kind == kind)
        {
            removeFrom(fragile.members);
        }
    }
}

/// Whether two risks are of one sort, with the same probability and the same fragile members.
template <typename Risk>
bool
StrikeAlike(const Risk& a, const Risk& b)
{
    const auto isSame = [](const Network::Fragile& x, const Network::Fragile& y) {
        return std::tie(x.kind, x.members, x.probability) ==
               std::tie(y.kind, y.members, y.probability);
    };
    return std::tie(a.probability, a.isMaintenance, a.isState) ==
               std::tie(b.probability, b.isMaintenance, b.isState) &&
           std::is_permutation(a.fragile.begin(),
                               a.fragile.end(),
                               b.fragile.begin(),
                               b.fragile.end(),
                               isSame);
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RISK_MEMBERS_H
