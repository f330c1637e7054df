// SPDX-License-Identifier: GPL-2.0-only

#include "attribute-text.h"

#include "model/support/input-limits.h"
#include "model/support/message.h"

#include "ns3/string.h"

#include <cstdlib>
#include <map>
#include <sstream>

namespace ns3::supply
{
namespace
{
/// Whether ns-3 can be given this text for a type of value without aborting or misreading it.
/// @param choices for an enumeration, its names between bars
bool
IsReadableAs(const std::string& text, const std::string& type, const std::string& choices)
{
    if (type.find("EnumValue") != std::string::npos)
    {
        return text.find('|') == std::string::npos &&
               ("|" + choices + "|").find("|" + text + "|") != std::string::npos;
    }
    std::istringstream stream(text);
    if (type == "ns3::DoubleValue")
    {
        double real = 0;
        return stream >> real && stream.eof();
    }
    if (type == "ns3::IntegerValue" || type == "ns3::UintegerValue")
    {
        int64_t whole = 0;
        return stream >> whole && stream.eof() && (whole >= 0 || type == "ns3::IntegerValue");
    }
    return true;
}
} // namespace

Time
ParseTime(const std::string& text)
{
    static const std::map<std::string, double> SECONDS_PER_UNIT{{"", 1},
                                                                {"s", 1},
                                                                {"ms", 1e-3},
                                                                {"us", 1e-6},
                                                                {"ns", 1e-9},
                                                                {"ps", 1e-12},
                                                                {"fs", 1e-15},
                                                                {"min", 60},
                                                                {"h", 3600},
                                                                {"d", 86400},
                                                                {"y", 365 * 86400}};
    char* end = nullptr;
    const double number = std::strtod(text.c_str(), &end);
    const auto unit = SECONDS_PER_UNIT.find(end);
    if (end == text.c_str() || unit == SECONDS_PER_UNIT.end() ||
        !(number >= 0 && number * unit->second <= MOST_SECONDS))
    {
        Refuse("'",
               text,
               "' is not a time from 0 to 1e9 s, such as 50ms or 2s; the longer units are min, h, "
               "d and y");
    }
    return Seconds(number * unit->second);
}

Ptr<AttributeValue>
CheckedValue(const std::string& name, const AttributeChecker& checker, const AttributeValue& value)
{
    const std::string type = checker.GetValueTypeName();
    const std::string takes =
        checker.HasUnderlyingTypeInformation() ? checker.GetUnderlyingTypeInformation() : type;
    const auto* string = dynamic_cast<const StringValue*>(&value);
    const std::string text = string ? string->Get() : "";
    if (string && type == "ns3::TimeValue")
    {
        return CheckedValue(name, checker, TimeValue(ParseTime(text)));
    }
    const bool readable = !string || IsReadableAs(text, type, takes);
    const Ptr<AttributeValue> checked = readable ? checker.CreateValidValue(value) : nullptr;
    if (!checked)
    {
        Refuse("attribute {} cannot be {}; it takes {}",
               name,
               string ? "'" + text + "'" : "that value",
               takes);
    }
    return checked;
}
} // namespace ns3::supply
