// SPDX-License-Identifier: GPL-2.0-only

#include "formats.h"

#include "model/reliability/repair-time.h"
#include "model/support/text.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <iomanip>

namespace ns3::supply
{
void
Append(Cells& cells, const Cells& more)
{
    cells.insert(cells.end(), more.begin(), more.end());
}

std::string
JoinWithAnd(Cells items)
{
    if (items.size() < 2)
    {
        return boost::join(items, "");
    }
    const std::string last = items.back();
    items.pop_back();
    return boost::join(items, ", ") + " and " + last;
}

std::string
JoinFirst(Cells items, size_t most, const char* separator, const char* last)
{
    const std::string rest =
        items.size() > most ? Text(last, "and ", items.size() - most, " more") : "";
    items.resize(std::min(items.size(), most));
    return boost::join(items, separator) + rest;
}

std::string
Fixed(double value, int decimals)
{
    return Text(std::fixed, std::setprecision(decimals), value);
}

std::string
FormatRatio(double ratio)
{
    const std::string rounded = Text(std::setprecision(3), ratio);
    return ratio >= 999 && ratio < 1e6 ? Fixed(*ToNumber(rounded), 0) : rounded;
}

std::string
Milliseconds(double seconds)
{
    return Fixed(seconds * 1000, 2);
}

std::string
FormatDuration(double seconds)
{
    if (seconds < 60)
    {
        return Milliseconds(seconds) + " ms";
    }
    Cells parts;
    int64_t left = std::llround(1000 * seconds);
    for (const auto& [milliseconds, unit] :
         {std::pair{86'400'000, " d"}, {3'600'000, " h"}, {60'000, " min"}})
    {
        if (left >= milliseconds)
        {
            parts.push_back(Text(left / milliseconds, unit));
            left %= milliseconds;
        }
    }
    if (left > 0)
    {
        parts.push_back(Text(static_cast<double>(left) / 1000, " s"));
    }
    return boost::join(parts, " ");
}

std::string
FormatRoughDuration(double seconds)
{
    for (const auto& [length, unit] :
         {std::pair{86400.0, " d"}, {3600, " h"}, {60, " min"}, {1, " s"}})
    {
        if (seconds >= length)
        {
            return FormatRatio(seconds / length) + unit;
        }
    }
    return FormatRatio(1000 * seconds) + " ms";
}

std::string
FormatYearly(double value)
{
    return value >= 1000 ? Fixed(value, 0) : Text(std::setprecision(4), value);
}

std::string
FormatDowntime(double failure)
{
    const double minutes = failure * MINUTES_A_YEAR;
    if (minutes >= 120)
    {
        return FormatYearly(minutes / 60) + " hours";
    }
    return minutes > 0 && minutes < 1 ? FormatYearly(60 * minutes) + " seconds"
                                      : FormatYearly(minutes) + " minutes";
}

std::string
FormatProbability(double probability)
{
    return probability == 0 || probability == 1
               ? Text(probability)
               : Text(std::scientific, std::setprecision(3), probability);
}

std::string
FormatRange(double low, double high)
{
    return FormatProbability(low) + " to " + FormatProbability(high);
}

std::string
FormatDisconnection(const Disconnection& disconnection)
{
    const std::string low = FormatProbability(disconnection.low);
    const std::string high = FormatProbability(disconnection.high);
    return low == high ? low : low + " to " + high;
}

std::string
FormatShare(uint64_t part, uint64_t whole)
{
    if (whole == 0)
    {
        return "-";
    }
    const auto all = static_cast<double>(whole);
    const int decimals =
        part < whole ? std::max(static_cast<int>(std::ceil(std::log10(all))) - 2, 2) : 2;
    return Fixed(100 * static_cast<double>(part) / all, decimals) + "%";
}

std::string
FormatPercent(double share)
{
    const double percent = 100 * share;
    return share == 0 || share > 1 - 1e-12 ? Fixed(percent, 0) + '%'
           : percent > 99.9                ? "over 99.9%"
           : percent < 0.1                 ? "under 0.1%"
                                           : Fixed(percent, 1) + '%';
}

std::string
FormatGain(double before, double after)
{
    if (after >= before * (1 - 1e-12))
    {
        return after > before * (1 + 1e-12) ? "worse" : "0%";
    }
    return FormatPercent(after == 0 ? 1 : std::min(1 - after / before, 1 - 1e-9));
}

std::string
FormatLoad(double bitsPerSecond)
{
    const double mbps = bitsPerSecond / 1e6;
    return mbps >= 1000 ? Fixed(mbps, 0) : Text(std::setprecision(4), mbps);
}

std::string
FormatUtilisation(double utilisation)
{
    return Fixed(utilisation > 1 + 1e-9 ? std::max(100 * utilisation, 100.1) : 100 * utilisation,
                 1) +
           '%';
}

std::string
FormatFactor(double factor, double (*round)(double))
{
    if (std::isinf(factor))
    {
        return "any";
    }
    const double unit = std::pow(10, std::floor(std::log10(factor)) - 3);
    const double nearest = std::round(factor / unit);
    return Text((std::abs(factor / unit - nearest) < 1e-9 ? nearest : round(factor / unit)) * unit);
}

std::string
FormatDelivered(double lost)
{
    constexpr int MOST_DECIMALS = 13;
    const int decimals = lost > 0 ? static_cast<int>(std::ceil(-std::log10(lost))) : 0;
    if (decimals > MOST_DECIMALS)
    {
        return "1 - " + FormatProbability(lost);
    }
    const double steps = std::pow(10, decimals + 2);
    return Fixed(100 * (1 - std::ceil(lost * steps - 1e-9) / steps), decimals) + '%';
}

std::string
EscapeCsv(std::string text)
{
    const size_t start = text.find_first_not_of(' ');
    if (start != std::string::npos &&
        std::string_view("=+-@\t\r\n").find(text[start]) != std::string::npos && !ToNumber(text))
    {
        text.insert(0, 1, '\'');
    }
    // A semicolon or a tab ends a cell for some spreadsheets, so those are quoted too.
    if (text.find_first_of(",;\t\"\r\n") != std::string::npos)
    {
        text = Text('"', boost::replace_all_copy(text, "\"", "\"\""), '"');
    }
    return text;
}
} // namespace ns3::supply
