// SPDX-License-Identifier: GPL-2.0-only

#include "draft.h"

#include <cmath>

namespace ns3::supply
{
void
Draft::Read(const std::string& path,
            const char* role,
            const std::function<void(Draft&, Input&)>& read)
{
    if (!path.empty())
    {
        Input input(open(path), role, &renamings);
        read(*this, input);
        scenario.provenance.isTimeUnitGuessed |= input.isTimeUnitGuessed;
        scenario.provenance.isRateUnitGuessed |= input.isRateUnitGuessed;
        scenario.provenance.inputs.push_back(std::move(input.summary));
    }
}

std::optional<Position>
Draft::ReadPosition(const Record& row) const
{
    if (const std::optional<Position> onPlane = row.GetPlanePosition())
    {
        return onPlane;
    }
    const std::optional<Position> position = row.GetPosition(isGeographic);
    if (!position)
    {
        return std::nullopt;
    }
    if (isGeographic && row.Has(Term::X) && !row.Has(Term::LONGITUDE) && !row.Has(Term::POSITION))
    {
        row.WarnOnce("xy", "x and y are taken for longitude and latitude");
    }
    if (!isGeographic && row.Has(Term::LATITUDE) && std::abs(position->x) <= 180 &&
        std::abs(position->y) <= 90)
    {
        row.WarnOnce("plane",
                     "the topology is on a plane, so latitude and longitude are taken "
                     "for its y and x, not for degrees");
    }
    return Position{position->x * kilometresPerUnit, position->y * kilometresPerUnit, isGeographic};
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
