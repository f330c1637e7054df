// SPDX-License-Identifier: GPL-2.0-only

#include "flag.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>

namespace ns3::supply
{
FlagValue
FlagValue::Then(const Reader& next) const
{
    const auto both = [first = read, next](const std::string& typed) {
        first(typed);
        next(typed);
    };
    return {both, text, attribute};
}

uint64_t
ReadWhole(const std::string& typed, uint64_t least, uint64_t most)
{
    const double number = text::ReadNumber(typed);
    if (number != std::floor(number) || number < static_cast<double>(least) ||
        number > static_cast<double>(most))
    {
        Refuse(Quote(typed), " is not a whole number from ", least, " to ", most);
    }
    return static_cast<uint64_t>(number);
}

bool
ReadSwitch(const std::string& typed)
{
    // The capitals are Python's.
    return typed.empty() || typed == "1" || typed == "True" ||
           (typed != "0" && typed != "False" && ReadChoice(typed, {"true", "false"}) == 0);
}

std::vector<std::string>
ReadItems(const std::string& typed)
{
    std::vector<std::string> items = text::ReadList(typed);
    for (const std::string& item : items)
    {
        const bool isOnce = std::count(items.begin(), items.end(), item) == 1;
        Require(isOnce, Quote(item), " is in the list twice");
    }
    Require(!items.empty(), "the list is empty");
    return items;
}

std::string
WriteItems(const std::vector<std::string>& items)
{
    std::vector<std::string> written;
    for (const std::string& item : items)
    {
        const bool isPlain = item.find_first_of(",\"\r\n") == std::string::npos;
        const std::string quoted = '"' + boost::replace_all_copy(item, "\"", "\"\"") + '"';
        written.push_back(isPlain && item == Trimmed(item) ? item : quoted);
    }
    return boost::join(written, ",");
}

size_t
ReadChoice(const std::string& typed, const std::vector<std::string>& words)
{
    const auto found = std::find(words.begin(), words.end(), typed);
    if (found != words.end())
    {
        return found - words.begin();
    }
    Require(words.size() != 2, Quote(typed), " is neither ", words[0], " nor ", words.back());
    const std::vector<std::string> allButLast(words.begin(), words.end() - 1);
    Refuse(Quote(typed), " is not ", boost::join(allButLast, ", "), " or ", words.back());
}

FlagValue
AsText(std::string& member)
{
    const auto read = [&member](const std::string& typed) {
        Require(!typed.empty(), "a value is needed, after '='");
        member = typed;
    };
    return {read, member};
}

FlagValue
AsList(std::vector<std::string>& member)
{
    return {[&member](const std::string& typed) { member = ReadItems(typed); }, WriteItems(member)};
}

FlagValue
AsAttribute(const std::string& attribute)
{
    return {[=](const std::string& typed) { text::SetDefault(attribute, typed); }, "", attribute};
}
} // namespace ns3::supply
