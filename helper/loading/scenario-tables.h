// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SCENARIO_TABLES_H
#define SUPPLY_ROUTING_SCENARIO_TABLES_H

#include "draft.h"

namespace ns3::supply
{

// The tables that make up a scenario; doc/formats.rst lists their columns. Each adds to a scenario
// whose earlier parts are in place. A Table finds the header, and a Record reads the values. Each
// reader indexes the names once and then makes one pass over the rows, so its time is linear in the
// table and the network, apart from the logarithm of a sorted map, and from MemberReader's discs.

/// Adds labels, positions, probabilities and supplies to the topology's nodes. A row is matched by
/// its node, or else by its label. One that matches no node is skipped, with a warning, unless
/// SavedNodes adds it.
void ReadNodes(Draft& draft, Input& input);

/// A supply for each row. Those that share a name are numbered: "Name #1", "Name #2".
/// @param needPositions whether a row without one is to be skipped
void ReadSupplies(Draft& draft, Input& input, bool needPositions);

/// A node and one or more of its supplies in each row. A cell is taken for a list if it has
/// semicolons or bars and is not itself a known name; commas part only names that are known. If the
/// scenario has no supplies, those that are named are created.
void ReadDependencies(Draft& draft, Input& input);

/// The same from the supplies that the topology's nodes list.
/// @param file the topology's, for messages
void UseListedSupplies(Draft& draft, const std::string& file);

/// A supply and a node in each row: one that it needs, or the one that it is.
void ReadInterdependencies(Draft& draft, Input& input);

/// A flow for each row, but for those with a bandwidth of 0. A bandwidth overrules a rate. The file
/// may also be any that ReadDemandFile() reads.
void ReadFlows(Draft& draft, Input& input);

/// Bits a second for a demand of 1, where nothing gives its unit.
constexpr double GUESSED_DEMAND_UNIT = 1e6;

/// Bits a second for a demand of 1: what the user says, with a warning if a file disagrees.
/// @param stated what the demands' file says, or else the topology's
/// @return nothing if neither says anything
std::optional<double> ChooseDemandUnit(const std::optional<double>& option,
                                       const std::optional<double>& stated);

/// The masses for a gravity model.
/// @return them by node; one that is not listed has 0
std::vector<double> ReadMasses(const Draft& draft, Input& input);

/// The rows with one name make one risk, wherever they stand. Between them they must give it one
/// probability, and name at least one member.
void ReadRisks(Draft& draft, Input& input);

/// Risks that are states, after the others. Equal ones merge under the first one's name, and one
/// with nothing down is only counted. Without probabilities they are a sample, and count equally.
void ReadStates(Draft& draft, Input& input);

/// One more risk, "maintenance", which is certain and has all that the rows name. A row may name a
/// risk, for all its members. A node that is out takes its links with it, so that it cuts off even
/// a flow whose ends are spared.
void ReadMaintenance(Draft& draft, Input& input);

/// A failure or a repair of each thing that a row names, in the order of the rows. A row that names
/// a supply is about nothing else.
void ReadEvents(Draft& draft, Input& input);

/// Whether an events table has a column for supplies.
bool EventsNameSupplies(Input& input);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SCENARIO_TABLES_H
