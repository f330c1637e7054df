// SPDX-License-Identifier: GPL-2.0-only

#include "flags.h"

#include "../../helper/attribute-text.h"
#include "../../helper/io/table.h"

#include "ns3/config.h"
#include "ns3/global-value.h"
#include "ns3/string.h"
#include "ns3/type-id.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <cmath>
#include <optional>

namespace ns3::supply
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
} // namespace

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
    const auto set = [&value](const std::string& text) {
        if (text.empty())
        {
            Refuse("a value is needed, after '='");
        }
        value = text;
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
    const auto set = [no, yes, &value](const std::string& text) {
        if (text != no && text != yes)
        {
            Refuse(Quote(text), " is neither ", no, " nor ", yes);
        }
        value = text == yes;
    };
    Add(name, Text(no, " or ", yes, ": ", help), set, value ? yes : no);
}

void
Flags::AddAttribute(const std::string& name, const std::string& help, const std::string& attribute)
{
    Add(name, help, [this, attribute](std::string text) {
        for (const std::string& choice :
             Table::Split("",
                          FindAttribute(attribute)->checker->GetUnderlyingTypeInformation(),
                          '|'))
        {
            text = boost::iequals(text, choice) ? choice : text;
        }
        Set(attribute, text);
    });
}

void
Flags::Set(const std::string& name, const std::string& value)
{
    if (m_setters.count(name) != 0)
    {
        m_setters[name](value);
        return;
    }
    if (const auto attribute = FindAttribute(name))
    {
        Config::SetDefault(name,
                           *CheckedValue(attribute->name, *attribute->checker, StringValue(value)));
        return;
    }
    std::vector<std::string> known;
    for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
    {
        if (known.emplace_back((*global)->GetName()) == name)
        {
            if (name == "RngSeed")
            {
                ToWhole(value, 1, 4294944442); // The generator's smaller modulus.
            }
            Config::SetGlobal(name,
                              *CheckedValue(name, *(*global)->GetChecker(), StringValue(value)));
            return;
        }
    }
    for (const auto& [flag, set] : m_setters)
    {
        known.push_back(flag);
    }
    Refuse("unknown flag or attribute",
           name.find("::") == std::string::npos ? Suggest(name, known) : "");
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
            Refuse(Quote(argument), " is not a flag; write --name=value, or see --help");
        }
        const size_t equals = std::min(argument.find('='), argument.size());
        std::string name = argument.substr(start, equals - start);
        name = m_aliases.count(name) != 0 ? m_aliases[name] : name;
        const std::string value = argument.substr(std::min(equals + 1, argument.size()));
        try
        {
            Set(name, given[name] = value);
        }
        catch (const Error& error)
        {
            Refuse("--", Shorten(name, 80), ": ", error.what());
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
            Refuse("--", name, ' ', reason);
        }
    }
}

double
Flags::ToReal(const std::string& text)
{
    const bool percent = !text.empty() && text.back() == '%';
    const std::optional<double> number =
        ToNumber(percent ? text.substr(0, text.size() - 1) + "e-2" : text);
    if (!number)
    {
        Refuse(Quote(text), " is not a number");
    }
    return *number;
}

uint64_t
Flags::ToWhole(const std::string& text, uint64_t least, uint64_t most)
{
    const double number = ToReal(text);
    if (number != std::floor(number) || number < static_cast<double>(least) ||
        number > static_cast<double>(most))
    {
        Refuse(Quote(text), " is not a whole number from ", least, " to ", most);
    }
    return static_cast<uint64_t>(number);
}

bool
Flags::ToBool(const std::string& text)
{
    if (!text.empty() && text != "true" && text != "1" && text != "false" && text != "0")
    {
        Refuse(Quote(text), " is neither true nor false");
    }
    return text != "false" && text != "0";
}

std::vector<std::string>
Flags::ToList(const std::string& text)
{
    std::vector<std::string> items = Table::Split("the list", text);
    for (const std::string& item : items)
    {
        if (std::count(items.begin(), items.end(), item) > 1)
        {
            Refuse(Quote(item), " is in the list twice");
        }
    }
    if (items.empty())
    {
        Refuse("the list is empty");
    }
    return items;
}
} // namespace ns3::supply
