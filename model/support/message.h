// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_MESSAGE_H
#define SUPPLY_ROUTING_MESSAGE_H

#include "supply-error.h"

#include <algorithm>
#include <iostream>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

// How the module words its errors and warnings.
namespace ns3::supply
{
/// A part of a message that names a member of an options struct.
struct Option
{
    std::string name;
};

/// Puts a message together from its parts; see Text().
class MessageWriter
{
  public:
    template <typename Part>
    void Add(const Part& part)
    {
        if constexpr (std::is_same_v<Part, Option>)
        {
            pieces.insert(pieces.end(), {text.str(), part.name});
            text.str("");
        }
        else if constexpr (std::is_array_v<Part>)
        {
            if (m_isAtGap)
            {
                text << part;
            }
            else
            {
                m_rest = part;
            }
        }
        else
        {
            text << part;
        }
        WriteUpToGap();
    }

    std::vector<std::string> pieces; ///< Text and an option's name by turns, up to the last option.
    std::ostringstream text;         ///< What follows those.

  private:
    void WriteUpToGap()
    {
        const size_t gap = m_rest.find("{}");
        m_isAtGap = gap != std::string_view::npos;
        // Formatted output would use up a width that is meant for the next part.
        const std::string_view literal = m_rest.substr(0, gap);
        text.write(literal.data(), static_cast<std::streamsize>(literal.size()));
        m_rest = m_isAtGap ? m_rest.substr(gap + 2) : "";
    }

    std::string_view m_rest; ///< Of the latest literal, after the gap that is to be filled.
    bool m_isAtGap{false};
};

/// Joins whatever can be written to a stream. As in std::format, the parts after a string literal
/// fill its gaps "{}", so that a sentence can stand whole. Users' text is no literal, and has no
/// gaps.
template <typename... Parts>
std::string
Text(const Parts&... parts)
{
    static_assert(!(std::is_same_v<Parts, Option> || ...), "only an error can name an option");
    MessageWriter message;
    (message.Add(parts), ...);
    return message.text.str();
}

/// Throws an Error with the joined message, or an OptionError if a part is an Option.
template <typename... Parts>
[[noreturn]] void
Refuse(const Parts&... parts)
{
    MessageWriter message;
    (message.Add(parts), ...);
    if (message.pieces.empty())
    {
        throw Error(message.text.str());
    }
    message.pieces.push_back(message.text.str());
    throw OptionError(message.pieces);
}

/// Refuses unless a condition holds.
template <typename... Parts>
void
Require(bool condition, const Parts&... parts)
{
    if (!condition)
    {
        Refuse(parts...);
    }
}

/// While it lives, it keeps this thread's warnings for the results, and lets each be said only
/// once.
class WarningLog
{
  public:
    /// @param isQuiet whether nothing is said at all, also under a log that is made meanwhile
    explicit WarningLog(bool isQuiet = false)
        : m_outer(std::exchange(Innermost(), this)),
          m_isQuiet(isQuiet || (m_outer && m_outer->m_isQuiet))
    {
    }

    ~WarningLog()
    {
        Innermost() = m_outer;
    }

    WarningLog(const WarningLog&) = delete;
    WarningLog& operator=(const WarningLog&) = delete;

    /// @return false if it has been said already, or is not to be said
    static bool Keep(const std::string& warning)
    {
        WarningLog* log = Innermost();
        const bool isNew =
            !log || std::count(log->warnings.begin(), log->warnings.end(), warning) == 0;
        if (log && isNew)
        {
            log->warnings.push_back(warning);
        }
        return isNew && !(log && log->m_isQuiet);
    }

    std::vector<std::string> warnings; ///< In the order in which they were first said.

  private:
    static WarningLog*& Innermost()
    {
        static thread_local WarningLog* log = nullptr;
        return log;
    }

    WarningLog* m_outer;
    bool m_isQuiet;
};

/// Warns on standard error. NS_LOG would be silent in optimised builds.
template <typename... Parts>
void
Warn(const Parts&... parts)
{
    if (const std::string warning = Text(parts...); WarningLog::Keep(warning))
    {
        std::cerr << "warning: " + warning + '\n';
    }
}

/// Refuses anything outside [0, 1], NaN included.
inline void
CheckProbability(double probability)
{
    if (!(probability >= 0 && probability <= 1))
    {
        Refuse("failure probability ", probability, " is not between 0 and 1");
    }
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_MESSAGE_H
