// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SPELLS_H
#define SUPPLY_ROUTING_SPELLS_H

#include <vector>

namespace ns3::supply
{
/// A stretch of time, in seconds. It includes its start and not its end, and either may be
/// infinite.
struct Spell
{
    double start;
    double end;
};

/// When something is down. The spells ascend, and do not overlap.
using Spells = std::vector<Spell>;

// These two take time linear in the spells. The result replaces the first argument, and the last is
// only a buffer.

/// When either is down.
void Unite(Spells& spells, const Spells& other, Spells& buffer);

/// When both are down.
void Intersect(Spells& spells, const Spells& other, Spells& buffer);

/// The seconds of the spells that lie within the year that begins at 0.
double CountSecondsInYear(const Spells& spells);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SPELLS_H
