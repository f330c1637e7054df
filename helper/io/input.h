// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_INPUT_H
#define SUPPLY_ROUTING_INPUT_H

#include "text-file.h"
#include "vocabulary.h"

#include "ns3/supply-scenario.h"

#include <optional>
#include <set>

namespace ns3::supply
{
/// A user's wish to have a column read as if it had another heading.
struct Renaming
{
    /// @param typed "HEADING=NAME" or "ROLE:HEADING=NAME"
    /// @throws OptionError if it has another shape, or the name is unknown
    static Renaming Parse(const std::string& typed);

    std::string role; ///< If not empty, it is for that file only.
    std::string from;
    std::string to;      ///< A heading of the vocabulary, or "ignore".
    bool wasUsed{false}; ///< A file has had such a column.
};

/// A file that is being read, and what there is to say of it afterwards.
struct Input : TextFile
{
    Input(TextFile file, const std::string& role, std::vector<Renaming>* wishes = nullptr)
        : TextFile(std::move(file)),
          summary{role, name},
          renamings(wishes)
    {
    }

    /// Warns of the first case of each kind, since a file may have a million.
    template <typename... Parts>
    void WarnOnce(const std::string& kind, size_t line, const Parts&... parts)
    {
        if (m_warned.insert(kind).second)
        {
            Warn(line, parts...);
        }
    }

    Scenario::Input summary;
    std::vector<Renaming>* renamings;   ///< Null if there are none.
    std::optional<double> demandUnit{}; ///< Of a bandwidth that has none, in bits a second.
    double kilometresPerUnit{1};        ///< Of its coordinates, if those are on a plane.
    bool pointMayGroup{false}; ///< Its delimiter suggests a decimal comma, so 1.234 is ambiguous.

    bool isPlaneGuessed{false};    ///< Its coordinates are taken for kilometres without a unit.
    bool isRateUnitGuessed{false}; ///< It has capacities or demands without a unit.
    bool isTimeUnitGuessed{false}; ///< It has mean times or delays of an uncertain unit.

    /// Of a topology: the bits a second that go with its capacities, for demands of any file that
    /// state no unit. Only SNDlib's files that state one and pyNTM's models set it.
    std::optional<double> trafficUnit{};
    /// Of a topology: a link's capacity may be for both ways together.
    bool mayShareCapacity{false};

  private:
    std::set<std::string> m_warned;
};

/// Warns if two names differ only in case or spacing.
/// @param kind such as "nodes"
void WarnOfLookalikes(const std::string& file,
                      const char* kind,
                      const std::vector<std::string>& names);

/// Looks for the marks of well-known formats that are not read, in the first 8 KiB. Some of them
/// would otherwise pass for an edge list.
/// @throws Error that names the format, and says what to do
void RefuseForeignFormat(const TextFile& file);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_INPUT_H
