// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DESCRIPTIONS_H
#define SUPPLY_ROUTING_DESCRIPTIONS_H

#include "model/scenario/cause-names.h"

#include "ns3/supply-results.h"

namespace ns3::supply
{
// Parts of the results in words, for the terminal and for the report alike.

using Cells = std::vector<std::string>;

void Append(Cells& cells, const Cells& more);

/// "a", "a and b", or "a, b and c".
std::string JoinWithAnd(Cells items);

std::string Fixed(double value, int decimals);

/// With three significant digits, and without an exponent up to a million.
std::string FormatRatio(double ratio);

/// Without the unit.
std::string Milliseconds(double seconds);

/// One line on the network, and the settings.
std::string DescribeNetwork(const Scenario& scenario);
std::string DescribeSettings(const Results& results);

/// A line for each file that was read, and one on the probabilities that came from a default.
Cells DescribeInputs(const Scenario& scenario);

/// Those of the files, then those of the study.
Cells ListWarnings(const Scenario& given, const Results& results);

/// What a reader must know: that the results are partial, their notes and their routes', which
/// delays are guessed, and what protocols know.
std::vector<std::string> Remarks(const Scenario& scenario, const Results& results);

/// "Seattle to Miami".
std::string NameFlow(const Scenario& scenario, size_t flow);

/// "Seattle to Miami, pair".
std::string NameRow(const Scenario& scenario, const Results& results, const Results::Row& row);

/// All that accounts for any loss, the most first.
std::vector<Results::Blame> RankCauses(const Results::Run& run);

/// The names of a row's doubts.
std::string ListDoubts(const Results::Row& row, const char* separator);

const Results::Row& GetRow(const Results& results, size_t flow, size_t run);

/// Whether any were run; an interrupted study may have none.
bool HasTrials(const Results::Row& row);

/// That of the row's route; or, if it takes any path and that is known, the probability of
/// disconnection. Where that has bounds, the upper.
std::optional<double> GetPrediction(const Results& results, const Results::Row& row);

/// How many times the limit a route is at least; nothing if either is missing, or the limit is 0.
std::optional<double> GetTimesLimit(const Results& results, const Results::Row& row);

/// One figure if the bounds round to it, or else both.
std::string FormatDisconnection(const Disconnection& disconnection);

/// A part of a whole, as "12.34%". It is never 100% unless it is all, and "-" of nothing.
std::string FormatShare(uint64_t part, uint64_t whole);

/// What falling from one probability to another gains, as "12.3%".
std::string FormatGain(double before, double after);

/// With four significant digits.
std::string FormatProbability(double probability);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DESCRIPTIONS_H
