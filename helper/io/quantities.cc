// SPDX-License-Identifier: GPL-2.0-only

#include "quantities.h"

#include "model/support/text.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cmath>
#include <map>

namespace ns3::supply
{
namespace
{
using Units = std::map<std::string, double>;

Units
ListBitRates()
{
    Units units;
    for (const auto& [prefix, factor] :
         {std::pair{"", 1.0}, {"k", 1e3}, {"m", 1e6}, {"g", 1e9}, {"t", 1e12}})
    {
        for (const char* rest : {"", "bps", "bs", "bit", "bits", "bitps", "bitsec", "bitpersec"})
        {
            units[Text(prefix, rest)] = factor;
        }
    }
    units["gbe"] = units["ge"] = 1e9;
    return units;
}

/// @param groups the spellings of each unit, with its size
Units
ListUnits(std::initializer_list<std::pair<std::vector<const char*>, double>> groups)
{
    Units units;
    for (const auto& [names, factor] : groups)
    {
        for (const char* name : names)
        {
            units[name] = factor;
        }
    }
    return units;
}

/// Whether a separator stands before each three digits at the end of a whole number.
bool
IsGroupedBy(std::string_view whole, char separator)
{
    whole.remove_prefix(std::min(whole.find_first_not_of("+-"), whole.size()));
    for (size_t i = 0; i < whole.size(); ++i)
    {
        const bool isDigit = whole[i] >= '0' && whole[i] <= '9';
        if ((whole.size() - i) % 4 == 0 ? whole[i] != separator : !isDigit)
        {
            return false;
        }
    }
    return whole.size() > 4 && whole.size() % 4 != 0 && whole[0] != '0';
}

/// Up to three numbers, of which the later are sixtieths.
/// @return them in the unit of the first
std::optional<double>
FromSixtieths(const std::vector<std::string>& parts)
{
    double sum = 0;
    for (size_t i = 0; i < parts.size(); ++i)
    {
        const std::optional<double> part = ToNumber(boost::replace_all_copy(parts[i], ",", "."));
        if (!part || parts[i][0] == '-' || (i > 0 && *part >= 60) ||
            (i + 1 < parts.size() && *part != std::floor(*part)))
        {
            return std::nullopt;
        }
        sum += *part / std::pow(60, i);
    }
    return parts.empty() || parts.size() > 3 ? std::nullopt : std::optional(sum);
}
} // namespace

std::optional<double>
FindUnit(Quantity quantity, std::string_view unit)
{
    static const std::map<Quantity, Units> UNITS{
        {Quantity::FRACTION, ListUnits({{{"pct", "percent"}, 0.01}})},
        {Quantity::TIME,
         ListUnits({{{"ns"}, 1e-9},
                    {{"us", "usec", "microseconds"}, 1e-6},
                    {{"ms", "msec", "milliseconds"}, 1e-3},
                    {{"s", "sec", "secs", "second", "seconds"}, 1},
                    {{"min", "mins", "minute", "minutes"}, 60},
                    {{"h", "hr", "hrs", "hour", "hours"}, 3600},
                    {{"d", "day", "days"}, 86400},
                    {{"week", "weeks"}, 7 * 86400},
                    {{"y", "yr", "year", "years"}, 365 * 86400}})},
        {Quantity::LENGTH,
         ListUnits({{{"km", "kilometres", "kilometers"}, 1},
                    {{"m", "metres", "meters"}, 1e-3},
                    {{"mi", "mile", "miles"}, 1.609344},
                    {{"nmi"}, 1.852},
                    {{"ft", "feet"}, 0.3048e-3}})},
        {Quantity::BIT_RATE, ListBitRates()},
        {Quantity::PACKET_RATE, ListUnits({{{"pps", "packetss", "hz"}, 1}, {{"kpps"}, 1e3}})},
        {Quantity::SIZE, ListUnits({{{"b", "byte", "bytes"}, 1}, {{"kb"}, 1e3}, {{"kib"}, 1024}})},
        {Quantity::ANGLE, ListUnits({{{"deg", "degrees", "dd", "decimal", "wgs84"}, 1}})}};

    // Normalise() would drop both spellings of micro, and leave seconds.
    std::string plain = boost::replace_all_copy(std::string(unit), "\u00b5", "u");
    boost::replace_all(plain, "\u03bc", "u");
    const std::string name = Normalise(plain);
    const auto units = UNITS.find(quantity);
    if (name.empty() || units == UNITS.end() || units->second.count(name) == 0)
    {
        return std::nullopt;
    }
    const bool isBytes = quantity == Quantity::BIT_RATE &&
                         (boost::contains(plain, "Bps") || boost::contains(plain, "B/s"));
    return units->second.at(name) * (isBytes ? 8 : 1);
}

TypedNumber
SplitNumber(std::string_view text)
{
    std::string plain(text);
    if (std::any_of(plain.begin(), plain.end(), [](char c) { return (c & 0x80) != 0; }))
    {
        for (const auto& [odd, usual] : {std::pair{"\u2212", "-"},
                                         {"\u00a0", " "},
                                         {"\u202f", " "},
                                         {"\u2009", " "},
                                         {"\u2019", "'"}})
        {
            boost::replace_all(plain, odd, usual);
        }
    }
    const size_t end = std::min(plain.find_first_not_of("0123456789.,+-eE' "), plain.size());
    TypedNumber typed{Trim(std::string_view(plain).substr(0, end)), plain.substr(end)};
    std::string& number = typed.number;
    for (char separator : {',', '.', ' ', '\''})
    {
        const char* const decimalMarks = separator == ',' ? "." : separator == '.' ? "," : ".,";
        const size_t decimals = std::min(number.find_first_of(decimalMarks), number.size());
        if (!IsGroupedBy(std::string_view(number).substr(0, decimals), separator))
        {
            continue;
        }
        if ((separator == ',' || separator == '.') && decimals == number.size() &&
            std::count(number.begin(), number.end(), separator) == 1)
        {
            typed.ambiguousSeparator = separator;
        }
        else
        {
            number.erase(std::remove(number.begin(), number.end(), separator), number.end());
        }
        break;
    }
    std::replace(number.begin(), number.end(), ',', '.');
    return typed;
}

std::optional<double>
ToBitRate(std::string_view text)
{
    const TypedNumber typed = SplitNumber(text);
    const std::optional<double> number = ToNumber(typed.number);
    const std::optional<double> unit = FindUnit(Quantity::BIT_RATE, typed.unit);
    return number && unit && typed.ambiguousSeparator != ',' ? std::optional(*number * *unit)
                                                             : std::nullopt;
}

std::optional<double>
FromClock(std::string_view text)
{
    std::vector<std::string> parts;
    boost::split(parts, text.substr(0, 40), boost::is_any_of(":"));
    const std::optional<double> hours = parts.size() == 3 ? FromSixtieths(parts) : std::nullopt;
    return hours ? std::optional(std::round(*hours * 3600e9) / 1e9) : std::nullopt;
}

std::optional<double>
ToDegrees(std::string_view text, std::string_view hemispheres)
{
    std::string plain =
        boost::to_upper_copy(std::string(text.substr(0, 80)), std::locale::classic());
    boost::replace_all(plain, "\u2212", "-");
    for (const char* mark :
         {"\u00b0", "\u00ba", "\u2032", "\u2033", "\u2019", "\u201d", "\u00a0", "'", "\"", ":"})
    {
        boost::replace_all(plain, mark, " ");
    }
    boost::trim(plain);
    if (plain.empty())
    {
        return std::nullopt;
    }
    const auto isHemisphere = [&](char c) { return hemispheres.find(c) != std::string_view::npos; };
    double sign = 1;
    if (const size_t at = isHemisphere(plain.front()) ? 0 : plain.size() - 1;
        isHemisphere(plain[at]))
    {
        sign = plain[at] == hemispheres[0] ? 1 : -1;
        plain.erase(at, 1);
    }
    else if (plain[0] == '-')
    {
        sign = -1;
        plain.erase(0, 1);
    }
    std::vector<std::string> parts;
    boost::split(parts, boost::trim_copy(plain), boost::is_any_of(" "), boost::token_compress_on);
    const std::optional<double> degrees = FromSixtieths(parts);
    return degrees ? std::optional(sign * *degrees) : std::nullopt;
}

bool
IsMissing(std::string_view text)
{
    const std::string word = text.size() <= 7 ? Normalise(text) : "-";
    return word == "nan" || word == "none" || word == "null" || word == "na" || word == "unknown" ||
           text == "-" || text == "?" || text == "\u2013" || text == "\u2014";
}
} // namespace ns3::supply
