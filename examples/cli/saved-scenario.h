// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SAVED_SCENARIO_H
#define SUPPLY_ROUTING_SAVED_SCENARIO_H

#include "helper/options/flag-table.h"
#include "model/support/study-files.h"

#include "ns3/supply-results.h"
#include "ns3/supply-scenario.h"

namespace ns3::supply
{
/// Does what --writeScenario asks for, and nothing without that flag.
class ScenarioSaver
{
  public:
    /// Makes the folder at once, so that other outputs may go there too.
    /// @param command must outlive it
    explicit ScenarioSaver(const Command& command);

    /// Removes a folder that it has made, if that has stayed empty.
    ~ScenarioSaver();
    ScenarioSaver(const ScenarioSaver&) = delete;
    ScenarioSaver& operator=(const ScenarioSaver&) = delete;

    /// Enters every table that a scenario may have. The flags' own files must be entered first.
    /// @throws Error if one cannot be written, or would replace another file.
    void Claim(StudyFiles& files) const;

    /// On the first rank, writes the scenario with the study's purchases made, and says on standard
    /// error which flags load it. A failure is added to the results' failed writes, and a warning
    /// to their warnings.
    void Write(const Scenario& scenario, Results& results) const;

  private:
    const Command& m_command;
    bool m_isFolderNew{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SAVED_SCENARIO_H
