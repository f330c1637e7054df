// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_GUESSES_H
#define SUPPLY_ROUTING_GUESSES_H

#include "model/results/run-results.h"
#include "predictions.h"

namespace ns3::supply
{
/**
 * Gives rows the guesses that they rest on.
 *
 * A route's figures rest on those of its own nodes and links. The limit, and a flow that takes any
 * path, rest on those of all that lies on some path between the ends, and a limit on the stretch on
 * the delays of all that. A proof or a lower bound rests on a guess elsewhere only if the true
 * value could make another route better. So the search is run once more, on a network in which
 * nothing that was guessed ever fails or delays a packet. If its bound is no lower there, the claim
 * holds whatever the truth is.
 *
 * It costs nothing where nothing was guessed, and otherwise at most one more search for each row.
 *
 * @param requests those that the rows' routes came from, in the order of the rows that have one
 */
void MarkGuesses(const PlanInput& input,
                 const std::vector<RouteRequest>& requests,
                 const std::vector<Results::Row*>& rows,
                 const StagePart& progress);

/// The guesses of all that lies on some path between the ends of any flow. Those of delays count
/// only under a limit on the delay.
std::set<Guess> FindGuessesOfAllPaths(const PlanInput& input);

/// Says what a mark means.
/// @param counts by kind of guess, the rows that have it
Notes NoteGuesses(const std::map<Guess, size_t>& counts, size_t rows);

/// Says which guesses a choice for all flows may rest on.
/// @param choice what was chosen, such as "upgrades"
Notes NoteGuessesOfChoice(const std::string& choice, const std::set<Guess>& guesses);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_GUESSES_H
