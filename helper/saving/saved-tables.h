// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SAVED_TABLES_H
#define SUPPLY_ROUTING_SAVED_TABLES_H

#include "ns3/supply-scenario.h"

#include <string>
#include <vector>

namespace ns3::supply
{
/// One of the tables of a saved scenario.
struct SavedTable
{
    std::string GetPath(const std::string& folder) const;

    const char* file;                     ///< Its name in the folder.
    const char* option;                   ///< The one that loads it.
    std::string ScenarioOptions::*member; ///< That option.
    /// Gives its text, or an empty one if the scenario needs no such table. All indices of the
    /// scenario must be in range.
    std::string (*write)(const Scenario& scenario);
};

const std::vector<SavedTable>& ListSavedTables();

/// Makes a folder and those above it, unless they exist.
/// @return whether it is new
/// @throws Error if it cannot be made.
bool MakeScenarioFolder(const std::string& folder);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SAVED_TABLES_H
