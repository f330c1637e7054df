// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RUN_RECORD_H
#define SUPPLY_ROUTING_RUN_RECORD_H

#include "figure-kinds.h"

namespace ns3::supply
{
constexpr const char* DOUBT_MARK = "DOUBT: "; ///< Begins the caution that a Doubt becomes.

/// All that an experiment keeps of one run. As a line of JSON it goes from the run's process to the
/// ranks, and into the journal.
struct RunRecord
{
    /// One protocol or algorithm.
    struct Part
    {
        std::string routing;
        std::string algorithm;
        std::string news{};     ///< What it was told of failures, in words, if it was simulated.
        std::string failures{}; ///< A digest of what failed in its timeline.
        std::vector<std::string> cautions{};
        std::map<std::string, FigureValue> figures{};
    };

    /// Sums a study up.
    static RunRecord Of(const Scenario& scenario, const Results& results);

    /// @return nothing if the line is not a whole record
    static std::optional<RunRecord> Parse(const std::string& line);

    /// Without a line break.
    std::string ToLine() const;

    std::string combination{}; ///< A digest of everything but the run number that shaped the run.
    uint64_t runNumber{0};
    std::string placement{}; ///< A digest of where the supplies are, and of what they feed.
    std::vector<Part> parts{};
    std::map<std::string, std::string> settings{};
    std::vector<std::string> inputs{};
    std::vector<std::string> notes{};
    std::vector<std::string> warnings{};
};

/// Sixteen hexadecimal digits that are the same on every machine, unlike those of std::hash.
std::string Digest(std::string_view text);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RUN_RECORD_H
