// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FORMATS_H
#define SUPPLY_ROUTING_FORMATS_H

#include "ns3/supply-disconnection.h"

#include <string>
#include <type_traits>
#include <vector>

namespace ns3::supply
{
// How figures and lists are written, for the terminal and for the report alike.

using Cells = std::vector<std::string>;

/// What a function makes of each item.
template <typename Items, typename Convert>
auto
ConvertEach(const Items& items, const Convert& convert)
{
    std::vector<std::decay_t<decltype(convert(*items.begin()))>> converted;
    converted.reserve(items.size());
    for (const auto& item : items)
    {
        converted.push_back(convert(item));
    }
    return converted;
}

void Append(Cells& cells, const Cells& more);

/// "a", "a and b", or "a, b and c".
std::string JoinWithAnd(Cells items);

/// At most so many items, and then "and 3 more" after a separator of its own.
std::string JoinFirst(Cells items, size_t most, const char* separator, const char* last);

std::string Fixed(double value, int decimals);

/// With three significant digits, and without an exponent up to a million.
std::string FormatRatio(double ratio);

/// Without the unit.
std::string Milliseconds(double seconds);

/// With its unit: milliseconds below a minute, and otherwise days, hours, minutes and seconds, as
/// in "6 h 0.05 s".
std::string FormatDuration(double seconds);

/// With three significant digits in the unit that suits it, as in "1.25 h".
std::string FormatRoughDuration(double seconds);

/// Minutes or outages a year, with four significant digits, and without an exponent unless it is
/// tiny.
std::string FormatYearly(double value);

/// The time a year for which something with this failure probability is down, in the unit that
/// suits it: "8.22 seconds", "16.45 minutes" or "65.01 hours".
std::string FormatDowntime(double failure);

/// With four significant digits.
std::string FormatProbability(double probability);

/// Two probabilities, as "low to high".
std::string FormatRange(double low, double high);

/// One figure if the bounds round to it, or else both.
std::string FormatDisconnection(const Disconnection& disconnection);

/// A part of a whole, as "12.34%", with as many more decimals as it takes for one to show. It is
/// "-" of nothing.
std::string FormatShare(uint64_t part, uint64_t whole);

/// A share from 0 to 1, as "12.3%". It is never 0% or 100% unless it is.
std::string FormatPercent(double share);

/// What falling from one probability to another gains, as "12.3%". A rise is "worse".
std::string FormatGain(double before, double after);

/// In Mbps, without the unit.
std::string FormatLoad(double bitsPerSecond);

/// As a percentage. It is above 100% just if the link is overloaded.
std::string FormatUtilisation(double utilisation);

/// A factor of the demands, with four digits.
/// @param round such as std::floor, so that what is shown is still true
std::string FormatFactor(double factor, double (*round)(double));

/// The rest of a share that is lost, such as an availability. It is rounded down, so that it never
/// seems to keep a promise that it misses.
std::string FormatDelivered(double lost);

/// A text as a cell of CSV. One that a spreadsheet would run gets an apostrophe.
std::string EscapeCsv(std::string text);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FORMATS_H
