// SPDX-License-Identifier: GPL-2.0-only

// The ways in which a record can give a position.

#include "record.h"
#include "table.h"

#include <boost/algorithm/string.hpp>
#include <cmath>

namespace ns3::supply
{
/// The longitude and then the latitude, as a list, in one text, or as POINT(x y).
std::optional<Position>
Record::GetPair() const
{
    const std::vector<const Cell*> cells = Find(Term::POSITION);
    if (cells.empty())
    {
        return std::nullopt;
    }
    const Cell& first = *cells[0];
    const size_t point = first.text.find("POINT");
    // A column such as "geometry" may as well hold lines or areas.
    if (first.heading->meaning->certainty == Meaning::POSSIBLE && point == std::string_view::npos)
    {
        return std::nullopt;
    }
    std::vector<std::string> parts;
    if (first.nested || (cells.size() > 1 && cells[1]->heading == first.heading))
    {
        parts = GetList(Term::POSITION);
    }
    else
    {
        const std::string text = boost::trim_copy_if(
            std::string(first.text.substr(point == std::string_view::npos ? 0 : point + 5)),
            boost::is_any_of("()[]! Z"));
        parts = Table::Split(Where(),
                             text,
                             text.find(';') != std::string::npos   ? ';'
                             : text.find(',') != std::string::npos ? ','
                                                                   : ' ');
    }
    if (parts.empty() || std::any_of(parts.begin(), parts.end(), [](const std::string& part) {
            return part.empty() || IsMissing(part) || part == "EMPTY";
        }))
    {
        return std::nullopt;
    }
    if (parts.size() == 1 || parts.size() > 3)
    {
        Reject(first, Text(" needs two coordinates, not ", parts.size()));
        return std::nullopt;
    }
    const std::optional<double> x = ToNumber(parts[0]);
    const std::optional<double> y = ToNumber(parts[1]);
    if (!x || !y || std::abs(*x) > 1e18 || std::abs(*y) > 1e18)
    {
        Reject(first, " has a coordinate that is not a number");
        return std::nullopt;
    }
    first.heading->isUsed = true;
    return Position{*x, *y, false};
}

std::optional<Position>
Record::GetPlanePosition() const
{
    const std::optional<double> x = GetNumber(Term::PLANE_X, -1e18, 1e18);
    const std::optional<double> y = GetNumber(Term::PLANE_Y, -1e18, 1e18);
    if (x.has_value() != y.has_value())
    {
        Refuse("a place on a plane needs both plane_x and plane_y");
    }
    return x && y ? std::optional(Position{*x, *y, false}) : std::nullopt;
}

std::optional<Position>
Record::GetPosition(bool inDegrees) const
{
    const double mostY = inDegrees ? 90 : 1e18;
    const double mostX = inDegrees ? 360 : 1e18;
    const bool hasLatitudeOrLongitude = Has(Term::LATITUDE) || Has(Term::LONGITUDE);
    std::optional<double> y = GetNumber(Term::LATITUDE, -mostY, mostY);
    std::optional<double> x = GetNumber(Term::LONGITUDE, -mostX, mostX);
    if (x && y)
    {
        return Position{*x, *y, inDegrees};
    }
    if (const std::optional<Position> pair = GetPair())
    {
        if (std::abs(pair->x) > mostX || std::abs(pair->y) > mostY)
        {
            Reject(*Find(Term::POSITION)[0], " is not a longitude and a latitude");
            return std::nullopt;
        }
        return Position{pair->x, pair->y, inDegrees};
    }
    if (!hasLatitudeOrLongitude)
    {
        y = GetNumber(Term::Y, -mostY, mostY);
        x = GetNumber(Term::X, -mostX, mostX);
    }
    if (x && y)
    {
        return Position{*x, *y, inDegrees};
    }
    if (x || y)
    {
        WarnOnce("half",
                 "there is only one of latitude and longitude, so such a position is ignored");
    }
    return std::nullopt;
}
} // namespace ns3::supply
