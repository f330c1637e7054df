// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DESCRIPTIONS_H
#define SUPPLY_ROUTING_DESCRIPTIONS_H

#include "flow-tally.h"
#include "model/scenario/cause-names.h"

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
Cells Remarks(const Scenario& scenario, const Results& results, const FlowTally& tally);

/// "Seattle to Miami".
std::string NameFlow(const Scenario& scenario, size_t flow);

/// "Seattle to Miami, pair".
std::string NameRow(const Scenario& scenario, size_t flow, const Results::Run& run);

/// The names of a row's doubts.
std::string ListDoubts(const Results::Row& row, const char* separator);

/// What qualifies a row. @param withFigures if false, they are the same for all rows that are alike
Cells ListNotes(const Results::Row& row, bool withFigures);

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
