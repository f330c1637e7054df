// SPDX-License-Identifier: GPL-2.0-only

#include "flags.h"

#include "ns3/global-value.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
Flags::Flags(const std::string& program, const std::string& usage)
    : m_commandLine(program + ".cc")
{
    m_commandLine.Usage(usage);
}

void
Flags::Add(const std::string& name,
           const std::string& help,
           const Setter& set,
           const std::string& initial)
{
    m_setters[name] = set;
    m_commandLine.AddValue(name, help, m_shown.emplace_back(initial));
}

void
Flags::AddText(const std::string& name, const std::string& help, std::string& value)
{
    const auto set = [&value](const std::string& typed) {
        if (typed.empty())
        {
            Fail("a value is needed, after '='");
        }
        value = typed;
    };
    Add(name, help, set, value);
}

void
Flags::AddChoice(const std::string& name,
                 const std::string& help,
                 const char* no,
                 const char* yes,
                 bool& value)
{
    const auto set = [no, yes, &value](const std::string& typed) {
        if (typed != no && typed != yes)
        {
            Fail(text::Quoted(typed), " is neither ", no, " nor ", yes);
        }
        value = typed == yes;
    };
    Add(name, std::string(no) + " or " + yes + ": " + help, set, value ? yes : no);
}

void
Flags::AddAttribute(const std::string& name, const std::string& help, const std::string& attribute)
{
    Add(name, help, [attribute](const std::string& typed) { text::SetDefault(attribute, typed); });
}

void
Flags::Set(const std::string& name, const std::string& value)
{
    if (m_setters.count(name) != 0)
    {
        m_setters[name](value);
        return;
    }
    if (name == "RngSeed")
    {
        ToWhole(value, 1, 4294944442); // The generator's smaller modulus.
    }
    if (text::SetDefault(name, value))
    {
        return;
    }
    std::vector<std::string> known;
    for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
    {
        known.push_back((*global)->GetName());
    }
    for (const auto& [flag, set] : m_setters)
    {
        known.push_back(flag);
    }
    Fail("unknown flag or attribute",
         name.find("::") == std::string::npos ? text::Suggestion(name, known) : "");
}

void
Flags::Parse(int argc, char** argv)
{
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    for (const std::string& argument : arguments)
    {
        if (argument == "-h" || argument == "--help" || argument == "--version" ||
            argument.rfind("--Print", 0) == 0)
        {
            m_commandLine.Parse(
                std::vector<std::string>{argv[0],
                                         argument == "-h" ? "--help" : argument}); // It exits.
        }
    }
    for (const std::string& argument : arguments)
    {
        const size_t start = argument.find_first_not_of('-');
        if (start != 1 && start != 2)
        {
            Fail(text::Quoted(argument), " is not a flag; write --name=value, or see --help");
        }
        const size_t equals = std::min(argument.find('='), argument.size());
        std::string name = argument.substr(start, equals - start);
        std::string value = argument.substr(std::min(equals + 1, argument.size()));
        try
        {
            if (const auto alias = m_aliases.find(name); alias != m_aliases.end())
            {
                name = alias->second.first;
                value = alias->second.second ? alias->second.second(value) : value;
            }
            Set(name, given[name] = value);
        }
        catch (const Error& error)
        {
            // What is no flag's name may be anything, and is shown with care.
            const bool isPlain =
                name.size() <= 80 &&
                std::all_of(name.begin(), name.end(), [](char c) { return c > ' ' && c <= '~'; });
            Fail("--", isPlain ? name : text::Quoted(name), ": ", error.what());
        }
    }
}

void
Flags::Forbid(bool condition,
              const std::vector<std::string>& names,
              const std::string& reason) const
{
    for (const std::string& name : names)
    {
        if (condition && IsGiven(name))
        {
            Fail("--", name, ' ', reason);
        }
    }
}

uint64_t
Flags::ToWhole(const std::string& typed, uint64_t least, uint64_t most)
{
    const double number = text::ReadNumber(typed);
    if (number != std::floor(number) || number < static_cast<double>(least) ||
        number > static_cast<double>(most))
    {
        Fail(text::Quoted(typed), " is not a whole number from ", least, " to ", most);
    }
    return static_cast<uint64_t>(number);
}

bool
Flags::ToBool(const std::string& typed)
{
    if (!typed.empty() && typed != "true" && typed != "1" && typed != "false" && typed != "0")
    {
        Fail(text::Quoted(typed), " is neither true nor false");
    }
    return typed != "false" && typed != "0";
}

std::vector<std::string>
Flags::ToList(const std::string& typed)
{
    std::vector<std::string> items = text::ReadList(typed);
    for (const std::string& item : items)
    {
        if (std::count(items.begin(), items.end(), item) > 1)
        {
            Fail(text::Quoted(item), " is in the list twice");
        }
    }
    if (items.empty())
    {
        Fail("the list is empty");
    }
    return items;
}
} // namespace ns3::supply
