// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OUTPUTS_H
#define SUPPLY_ROUTING_OUTPUTS_H

#include "helper/options/flag-table.h"
#include "spool.h"

#include "ns3/supply-output.h"

namespace ns3::supply
{
/// Enters the files that flags name. The study enters those whose names it derives.
/// @throws Error if one cannot be written, or would replace another.
void ClaimFlagFiles(StudyFiles& files, const Command& command, const FlagTable& flags);

using StreamWriter = std::function<void(std::ostream& out)>;

/// Tries each output that a command names, whatever became of the others.
/// @return a message for each write that failed
std::vector<std::string> WriteFiles(const Command& command,
                                    const StreamWriter& main,
                                    const StreamWriter& report,
                                    const StreamWriter& series);

/// Writes what a command asks for. Under mpirun only the first rank writes.
class Outputs
{
  public:
    /// @param given the settings that the flags add to the study's own
    Outputs(const Command& command, const Scenario& scenario, Settings given);

    /// Whether some output needs all rows at once, so that they cannot come in parts.
    bool NeedAllRows() const;

    void AddPart(Results& part);

    /// Tries each output, whatever became of the others.
    /// @return a message for each write that failed, the study's own included
    std::vector<std::string> Write(Results results);

  private:
    void WriteMain(std::ostream& out, const Results& results);

    const Command& m_command;
    const Scenario& m_scenario;
    Settings m_given;
    Spool m_spool; ///< Keeps the parts back, so that a plan that fails half way writes nothing.
    std::optional<PartWriter> m_parts;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OUTPUTS_H
