// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FRAGILITY_H
#define SUPPLY_ROUTING_FRAGILITY_H

#include "cause.h"
#include "supply-risk.h"

namespace ns3::supply
{
/// Lets a study decide what becomes of fragile members, in place of their risk's own draws. A
/// decision holds for the strike that is under way, or else for the next.
struct Fragility
{
    /// @param risk its id
    static void Decide(uint32_t risk, const Cause& member, bool falls);

    /// Has every member fail, as in a worst case. It does nothing unless the cause is a risk.
    static void SpareNone(const Cause& cause);
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FRAGILITY_H
