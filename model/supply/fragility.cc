// SPDX-License-Identifier: GPL-2.0-only

#include "fragility.h"

#include "fallible-list.h"

namespace ns3::supply
{
void
Fragility::Decide(uint32_t risk, const Cause& member, bool falls)
{
    SharedRisk& own = *FallibleList::Get().risks[risk];
    const size_t place = own.m_places.at(PeekPointer(member.Find()));
    own.m_effects[place].falls = falls;
    own.Apply(place);
}

void
Fragility::SpareNone(const Cause& cause)
{
    if (cause.kind != Network::Event::RISK)
    {
        return;
    }
    SharedRisk& own = *FallibleList::Get().risks[cause.id];
    for (size_t place = 0; place < own.m_effects.size(); ++place)
    {
        own.m_effects[place].falls = own.m_effects[place].fragility > 0;
        own.Apply(place);
    }
}
} // namespace ns3::supply
