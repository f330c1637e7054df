// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DESCRIPTIONS_H
#define SUPPLY_ROUTING_DESCRIPTIONS_H

#include "formats.h"
#include "study-view.h"

namespace ns3::supply
{
// Parts of the results in words, for the terminal and for the report alike.

/// One line on the network, and the settings.
std::string DescribeNetwork(const Scenario& scenario);
std::string DescribeSettings(const std::map<std::string, std::string>& settings);

/// A line for each file that was read, and one on the probabilities that came from a default.
Cells DescribeInputs(const Scenario& scenario);

/// Those of the files, then those of the study.
Cells ListWarnings(const Scenario& given, const Results& results);

/// What a reader must know: that the results are partial, their notes and their routes', which
/// delays are guessed, and what protocols know.
Cells Remarks(const StudyView& study);

/// "Miami", or "Miami or Atlanta".
/// @param width longer labels are shortened
std::string NameTargets(const CauseNames& names, size_t flow, size_t width = SIZE_MAX);

/// "Seattle to Miami", or for a flow with a name "payroll (Seattle to Miami)".
/// @param width longer labels are shortened
std::string NameFlow(const CauseNames& names, size_t flow, size_t width = 60);

/// "from Seattle to Miami", or "for payroll (Seattle to Miami)".
std::string NameOnlyFlow(const CauseNames& names);

/// "Aachen > Koeln", with the link's name too if another joins the same nodes.
std::string NameDirection(const CauseNames& names, const LinkLoad& link);

/// " under pair", for the algorithm that advice is for. It is empty if only baselines were
/// measured.
std::string NameAdvisedRun(const Results& results);

/// "Seattle to Miami, pair".
std::string NameRow(const StudyView& study, const Results::Row& row);

/// The names of a row's doubts.
Cells ListDoubts(const Results::Row& row);

Cells NameGuesses(const std::set<Guess>& guesses);

/// The names of the guesses that a row rests on.
Cells ListGuesses(const Results::Row& row);

/// The mark for a probability or a downtime, on which a guessed delay has no bearing. It is empty
/// if the row rests on no other guess.
std::string MarkGuessedFailure(const Results::Row& row);

/// What qualifies a row. @param withFigures if false, they are the same for all rows that are alike
Cells ListNotes(const Results::Row& row, bool withFigures);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DESCRIPTIONS_H
