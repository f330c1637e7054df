// SPDX-License-Identifier: GPL-2.0-only

#include "flags.h"

#include "campaigns.h"

#include "ns3/global-value.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
void
SetFlag(const Flag& flag, std::string typed, Settings& given)
{
    if (flag.accumulates && given.count(flag.name) != 0)
    {
        std::vector<std::string> items = ReadItems(given[flag.name]);
        for (const std::string& item : ReadItems(typed))
        {
            if (std::count(items.begin(), items.end(), item) == 0)
            {
                items.push_back(item);
            }
        }
        typed = WriteItems(items);
    }
    flag.value.read(typed);
    given[flag.name] = typed;
}

void
SetAttributeOrGlobal(const FlagTable& flags, const std::string& name, const std::string& typed)
{
    if (name == "RngSeed")
    {
        ReadWhole(typed, 1, 4294944442); // The generator's smaller modulus.
    }
    if (text::SetDefault(name, typed))
    {
        return;
    }
    std::set<std::string> ours; // Sorted, since the first of equally near names is suggested.
    for (const Flag& flag : flags)
    {
        ours.insert(flag.name);
    }
    std::vector<std::string> known;
    for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
    {
        known.push_back((*global)->GetName());
    }
    known.insert(known.end(), ours.begin(), ours.end());
    Refuse("unknown flag or attribute",
           name.find("::") == std::string::npos ? Suggest(name, known) : "");
}

void
ParseArgument(const FlagTable& flags, const std::string& argument, Settings& given)
{
    const size_t start = argument.find_first_not_of('-');
    Require(start == 1 || start == 2,
            Quote(argument),
            " is not a flag; write --name=value, or see --help");
    const size_t equals = std::min(argument.find('='), argument.size());
    std::string name = argument.substr(start, equals - start);
    std::string typed = argument.substr(std::min(equals + 1, argument.size()));
    try
    {
        for (const Flag& flag : flags)
        {
            if (!name.empty() && name == flag.alias)
            {
                name = flag.name;
                typed = flag.translate ? flag.translate(typed) : typed;
            }
            // A flag and its attribute are one setting, of which only the later value holds.
            if (name == flag.name || (!name.empty() && name == flag.value.attribute))
            {
                given.erase(name == flag.name ? flag.value.attribute : flag.name);
            }
        }
        if (const Flag* flag = FindFlag(flags, name))
        {
            SetFlag(*flag, typed, given);
            return;
        }
        SetAttributeOrGlobal(flags, name, typed);
        given[name] = typed;
    }
    catch (const Error& error)
    {
        // What is no flag's name may be anything, and is shown with care.
        const bool isPlain = name.size() <= 80 && std::all_of(name.begin(), name.end(), [](char c) {
                                 return c > ' ' && c <= '~';
                             });
        Refuse("--", isPlain ? name : Quote(name), ": ", error.what());
    }
}
} // namespace

void
ParseFlags(Command& command, const std::vector<std::string>& arguments)
{
    const FlagTable flags = ListFlags(command);
    for (const std::string& argument : DropUnsetFlags(flags, arguments))
    {
        ParseArgument(flags, argument, command.given);
    }
}

void
SetValue(Command& command, const std::string& name, const std::string& value)
{
    ParseArgument(ListFlags(command), Text("--", name, '=', value), command.given);
}

Settings
ListGivenSettings(const Command& command, const FlagTable& flags)
{
    Settings settings;
    for (const auto& [name, typed] : command.given)
    {
        const Flag* flag = FindFlag(flags, name);
        if (flag && flag->isIncidental)
        {
            continue;
        }
        settings[name] = typed;
        // A flag without a value is recorded as what that came to mean.
        if (flag && typed.empty())
        {
            settings[name] = flag->value.text.empty() ? "true" : flag->value.text;
        }
    }
    return settings;
}

std::string
DescribeWithFlags(const std::exception& error, const FlagTable& flags)
{
    const auto spell = [&](const std::string& option) {
        const auto flag = std::find_if(flags.begin(), flags.end(), [&](const Flag& entry) {
            return entry.option == option;
        });
        return flag == flags.end() ? "--" + option : flag->spelling;
    };
    const auto* named = dynamic_cast<const OptionError*>(&error);
    return named ? named->Describe(spell) : error.what();
}
} // namespace ns3::supply
