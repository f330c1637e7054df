// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLAG_H
#define SUPPLY_ROUTING_FLAG_H

#include "model/support/text.h"

#include "ns3/supply-text.h"

#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace ns3::supply
{
/// How a flag's text becomes a member of the options, and what that member holds.
struct FlagValue
{
    using Reader = std::function<void(const std::string& typed)>;

    Reader read;             ///< Sets the member, or throws Error.
    std::string text{};      ///< The member as it was when the entry was made; empty if unset.
    std::string attribute{}; ///< The attribute whose default it sets, in place of a member.

    /// Gives this value with a further step after each reading.
    FlagValue Then(const Reader& next) const;
};

/// What a user wants to do. The help has a group of flags for each.
enum class Goal
{
    NETWORK,
    FAILURES,
    ROUTES,
    ANALYSIS,
    YEARS,
    UPGRADES,
    CAPACITY,
    TRIALS,
    TIMELINE,
    PACKETS,
    PROTOCOLS,
    EXPERIMENT,
    OUTPUT
};

/// All that is known of one flag. Each method adds one fact, and returns the entry for the next.
struct Flag
{
    using Translator = std::function<std::string(const std::string& typed)>;

    /// Gives the default that the help shows, where the value's own text would not do. ns-3 shows
    /// only its first word.
    Flag& Shows(const std::string& text)
    {
        shown = text;
        return *this;
    }

    /// Has the library refuse the value unless a condition holds. The reason follows the name.
    template <typename... Parts>
    Flag& Check(bool condition, const Parts&... reason)
    {
        return condition ? *this
                         : Check([of = option, why = Text(reason...)] { Refuse(Option{of}, why); });
    }

    /// Has the library call a function that throws if the value is bad.
    Flag& Check(const std::function<void()>& refuse)
    {
        checks.push_back(refuse);
        return *this;
    }

    /// Puts the value in the settings of every study, a script's too, while a condition holds.
    /// The programs also record each flag that was given, as it was typed.
    Flag& Recorded(bool condition = true)
    {
        isRecorded = condition;
        return *this;
    }

    /// Says that it cannot change the results, so that neither settings nor fingerprints have it.
    Flag& Incidental()
    {
        isIncidental = true;
        return *this;
    }

    /// Says that its lists add up if it is given several times. Otherwise the last value holds.
    Flag& Accumulates()
    {
        accumulates = true;
        return *this;
    }

    /// Says that it names a file that no output may replace.
    Flag& Reads(bool condition = true)
    {
        isInput = condition;
        return *this;
    }

    /// Says that it names a file to write.
    Flag& Writes()
    {
        isOutput = true;
        return *this;
    }

    /// Gives the name that the library's errors have for it, where that is not the flag's.
    /// @param suffix follows the flag in the programs' messages, such as "=rare"
    Flag& Sets(const std::string& member, const std::string& suffix = "")
    {
        option = member;
        spelling += suffix;
        return *this;
    }

    /// Takes an attribute's override for this flag, since a study sets that attribute itself.
    /// @param toFlag gives the flag's value, if that is not the attribute's
    Flag& Alias(const std::string& attribute, const Translator& toFlag = {})
    {
        alias = attribute;
        translate = toFlag;
        return *this;
    }

    std::string name;
    const char* placeholder; ///< What follows the name in the help, such as "=FILE".
    Goal goal;
    /// It must be understood alone. SEM misreads a text that has a bracket, or that names a flag
    /// and later has a colon, an equals sign, a question mark or a bar.
    std::string help;
    FlagValue value;
    std::string shown{value.text};
    std::string option{name};
    std::string spelling{"--" + name};
    std::string alias{};
    Translator translate{};
    std::vector<std::function<void()>> checks{};
    bool isRecorded{false};
    bool isIncidental{false};
    bool accumulates{false};
    bool isInput{false};
    bool isOutput{false};
};

uint64_t ReadWhole(const std::string& typed, uint64_t least, uint64_t most);

/// A flag without a value is true.
bool ReadSwitch(const std::string& typed);

/// A list between commas, which is not empty and has no repeats.
std::vector<std::string> ReadItems(const std::string& typed);

/// The text that ReadItems() turns into these items.
std::string WriteItems(const std::vector<std::string>& items);

/// @return the index of the word that was typed
size_t ReadChoice(const std::string& typed, const std::vector<std::string>& words);

// The kinds of value. Each refers to its member, which must outlive it.

FlagValue AsText(std::string& member);
FlagValue AsList(std::vector<std::string>& member);

/// Sets an attribute's default. The names of enumerators are matched in any case.
FlagValue AsAttribute(const std::string& attribute);

template <typename Member>
std::string
ShowMember(const Member& member)
{
    if constexpr (std::is_same_v<Member, bool>)
    {
        return member ? "true" : "false";
    }
    else if constexpr (std::is_integral_v<Member>)
    {
        return std::to_string(member);
    }
    else if constexpr (std::is_floating_point_v<Member>)
    {
        return FromNumber(member);
    }
    else
    {
        return member ? ShowMember(*member) : "";
    }
}

/// A truth or a number, perhaps optional, that a function reads.
template <typename Member, typename Read>
FlagValue
As(Member& member, Read read)
{
    return {[&member, read](const std::string& typed) { member = read(typed); },
            ShowMember(member)};
}

template <typename Member>
FlagValue
AsWhole(Member& member, uint64_t least, uint64_t most)
{
    return As(member, [=](const std::string& typed) { return ReadWhole(typed, least, most); });
}

/// A truth or an enumeration, with a word for each of its values in their order.
template <typename Member>
FlagValue
AsChoice(Member& member, const std::vector<std::string>& words)
{
    return {[&member, words](const std::string& typed) {
                member = static_cast<Member>(ReadChoice(typed, words));
            },
            words.at(static_cast<size_t>(member))};
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLAG_H
