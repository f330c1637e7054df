// SPDX-License-Identifier: GPL-2.0-only

#include "supply-text.h"

#include "attribute-text.h"
#include "model/support/input-limits.h"
#include "quantities.h"
#include "table.h"

#include "ns3/config.h"
#include "ns3/global-value.h"
#include "ns3/string.h"
#include "ns3/type-id.h"

#include <boost/algorithm/string/predicate.hpp>
#include <cmath>
#include <optional>

namespace ns3::supply::text
{
namespace
{
std::optional<TypeId::AttributeInformation>
FindAttribute(const std::string& path)
{
    const size_t split = path.rfind("::");
    TypeId type;
    if (split == std::string::npos || !TypeId::LookupByNameFailSafe(path.substr(0, split), &type))
    {
        return std::nullopt;
    }
    for (size_t i = 0; i < type.GetAttributeN(); ++i)
    {
        if (type.GetAttribute(i).name == path.substr(split + 2))
        {
            return type.GetAttribute(i);
        }
    }
    return std::nullopt;
}

/// The enumerator that differs from the text only in case, or else the text.
std::string
AsEnumerator(const AttributeChecker& checker, const std::string& typed)
{
    if (checker.GetValueTypeName().find("EnumValue") != std::string::npos)
    {
        for (const std::string& choice :
             Table::Split("", checker.GetUnderlyingTypeInformation(), '|'))
        {
            if (boost::iequals(typed, choice))
            {
                return choice;
            }
        }
    }
    return typed;
}
} // namespace

double
ReadNumber(const std::string& typed)
{
    // An exponent, unlike a division, gives 1.1% exactly the value of 0.011.
    const bool percent = !typed.empty() && typed.back() == '%';
    const std::optional<double> number =
        ToNumber(percent ? typed.substr(0, typed.size() - 1) + "e-2" : typed);
    Require(number.has_value(), Quote(typed), " is not a number");
    return *number;
}

Time
ReadTime(const std::string& typed)
{
    return ParseTime(typed);
}

DataRate
ReadRate(const std::string& typed)
{
    const double rate = ToBitRate(typed).value_or(ToNumber(typed).value_or(0));
    Require(rate >= 1 && rate <= MOST_BANDWIDTH, Quote(typed), " is not a rate such as 100Mbps");
    return {static_cast<uint64_t>(std::llround(rate))};
}

std::vector<std::string>
ReadList(const std::string& typed)
{
    return Table::Split("the list", typed);
}

bool
SetDefault(const std::string& name, const std::string& typed)
{
    if (const auto attribute = FindAttribute(name))
    {
        const StringValue value(AsEnumerator(*attribute->checker, typed));
        Config::SetDefault(name, *CheckedValue(attribute->name, *attribute->checker, value));
        return true;
    }
    for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
    {
        if ((*global)->GetName() == name)
        {
            Config::SetGlobal(name,
                              *CheckedValue(name, *(*global)->GetChecker(), StringValue(typed)));
            return true;
        }
    }
    return false;
}

std::string
Quoted(const std::string& typed)
{
    return Quote(typed);
}

std::string
Suggestion(const std::string& typed, const std::vector<std::string>& known)
{
    return Suggest(typed, known);
}
} // namespace ns3::supply::text
