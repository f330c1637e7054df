// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_SAVED_SCENARIO_H
#define SUPPLY_SAVED_SCENARIO_H

#include "ns3/supply-scenario.h"

#include <string>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * Writes a scenario as tables that load back to the same results: links.csv and nodes.csv, and
 * those that it needs of supplies.csv, dependencies.csv, flows.csv, risks.csv, states.csv,
 * interdependencies.csv, events.csv and down.csv. They state the times to repair, batteries and
 * generators that the attributes' defaults give today. What is for sale is left out, with a
 * warning; see Scenario::WithUpgrades().
 *
 * The tables are loaded and compared with the scenario before any is written. A name that comes
 * back otherwise gets a warning, and so does an old table in the folder that is not replaced. Under
 * mpirun, call it only where IsFirstRank() holds.
 *
 * @param folder where to write; it is made if it does not exist
 * @param scenario what to write
 * @return the options with which LoadScenario() loads the tables
 * @throws Error if the tables cannot state the scenario, as with a simulator of supplies; if one
 * would replace a file that the scenario was loaded from; or if one cannot be written.
 */
ScenarioOptions WriteScenario(const std::string& folder, const Scenario& scenario);
} // namespace ns3::supply

#endif // SUPPLY_SAVED_SCENARIO_H
