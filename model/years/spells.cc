// SPDX-License-Identifier: GPL-2.0-only

#include "spells.h"

#include "model/reliability/repair-time.h"

#include <algorithm>

namespace ns3::supply
{
void
Unite(Spells& spells, const Spells& other, Spells& buffer)
{
    if (spells.empty() || other.empty())
    {
        spells.insert(spells.end(), other.begin(), other.end());
        return;
    }
    buffer.resize(spells.size() + other.size());
    std::merge(spells.begin(),
               spells.end(),
               other.begin(),
               other.end(),
               buffer.begin(),
               [](const Spell& a, const Spell& b) { return a.start < b.start; });
    spells.clear();
    for (const Spell& spell : buffer)
    {
        if (!spells.empty() && spell.start <= spells.back().end)
        {
            spells.back().end = std::max(spells.back().end, spell.end);
        }
        else
        {
            spells.push_back(spell);
        }
    }
}

void
Intersect(Spells& spells, const Spells& other, Spells& buffer)
{
    buffer.clear();
    for (size_t i = 0, j = 0; i < spells.size() && j < other.size();)
    {
        const Spell both{std::max(spells[i].start, other[j].start),
                         std::min(spells[i].end, other[j].end)};
        if (both.start < both.end)
        {
            buffer.push_back(both);
        }
        // Which one ends first is a toss-up, so a branch on it would cost more than all else here.
        const auto isFirst = static_cast<size_t>(spells[i].end < other[j].end);
        i += isFirst;
        j += 1 - isFirst;
    }
    spells.swap(buffer);
}

double
CountSecondsInYear(const Spells& spells)
{
    double seconds = 0;
    for (const Spell& spell : spells)
    {
        seconds += std::max(std::min(spell.end, SECONDS_A_YEAR) - std::max(spell.start, 0.0), 0.0);
    }
    return seconds;
}
} // namespace ns3::supply
