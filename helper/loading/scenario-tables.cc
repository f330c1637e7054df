// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-tables.h"

#include <cmath>

namespace ns3::supply
{
std::optional<Position>
Draft::ReadPosition(const Record& row, bool geographic) const
{
    const std::optional<Position> position = row.GetPosition(geographic);
    if (!position)
    {
        return std::nullopt;
    }
    if (geographic && row.Has(Term::X) && !row.Has(Term::LONGITUDE) && !row.Has(Term::POSITION))
    {
        row.GetInput().WarnOnce("xy",
                                row.GetLine(),
                                "x and y are taken for longitude and latitude");
    }
    if (!geographic && row.Has(Term::LATITUDE) && std::abs(position->x) <= 180 &&
        std::abs(position->y) <= 90)
    {
        row.GetInput().WarnOnce("plane",
                                row.GetLine(),
                                "the topology is on a plane, so latitude and longitude are taken "
                                "for its y and x, not for degrees");
    }
    return Position{position->x * kilometresPerUnit, position->y * kilometresPerUnit, geographic};
}

NameIndex
Draft::IndexSupplies() const
{
    NameIndex index = NameIndex::OfSupplies(scenario.supplies);
    for (const auto& [name, reason] : lostNames)
    {
        index.Explain(name, reason);
    }
    return index;
}
} // namespace ns3::supply
