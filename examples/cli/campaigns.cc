// SPDX-License-Identifier: GPL-2.0-only

#include "campaigns.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::supply
{
namespace
{
/// An argument of the form --NAME=VALUE.
struct Assignment
{
    Assignment(const FlagTable& flags, const std::string& argument)
    {
        if (const size_t equals = argument.find('=');
            equals != std::string::npos && boost::starts_with(argument, "--"))
        {
            flag = FindFlag(flags, argument.substr(2, equals - 2));
            value = argument.substr(equals + 1);
        }
    }

    bool IsNone() const
    {
        return flag && value == "None";
    }

    bool MayBeName() const
    {
        return flag->name == "source" || flag->name == "target" || flag->name == "buy";
    }

    /// Python writes a default again in its own way, as 2.0 for 2 and False for false.
    bool IsDefault() const
    {
        return flag && !flag->shown.empty() &&
               (boost::iequals(value, flag->shown) ||
                (ToNumber(value) && ToNumber(value) == ToNumber(flag->shown)));
    }

    const Flag* flag{nullptr}; ///< Null for any other argument.
    std::string value;
};
} // namespace

std::vector<std::string>
DropUnsetFlags(const FlagTable& flags, std::vector<std::string> arguments)
{
    const auto isOfCampaign = [&](const std::string& argument) {
        const Assignment assignment(flags, argument);
        return assignment.IsNone() && !assignment.MayBeName();
    };
    const auto isUnset = [&](const std::string& argument) {
        const Assignment assignment(flags, argument);
        return assignment.IsNone() || assignment.IsDefault();
    };
    if (std::any_of(arguments.begin(), arguments.end(), isOfCampaign))
    {
        arguments.erase(std::remove_if(arguments.begin(), arguments.end(), isUnset),
                        arguments.end());
    }
    return arguments;
}
} // namespace ns3::supply
