// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SCENARIO_FILES_H
#define SUPPLY_ROUTING_SCENARIO_FILES_H

#include "scenario-tables.h"

#include <algorithm>
#include <functional>
#include <iterator>

namespace ns3::supply
{
/// Opens a scenario's files with the user's renamings of columns, and adds each one's summary to
/// the scenario's provenance.
class ScenarioFiles
{
  public:
    ScenarioFiles(Draft& draft, const ScenarioOptions& options)
        : m_draft(draft)
    {
        std::transform(options.columns.begin(),
                       options.columns.end(),
                       std::back_inserter(m_renamings),
                       Renaming::Parse);
    }

    /// For a file that must be looked at before its turn to be read.
    /// @param role the option that names it
    Input Open(const std::string& path, const char* role)
    {
        return {TextFile::Read(path), role, &m_renamings};
    }

    void Read(Input input, const std::function<void(Draft&, Input&)>& read)
    {
        read(m_draft, input);
        m_draft.scenario.provenance.inputs.push_back(std::move(input.summary));
    }

    /// Does nothing if the path is empty.
    void Read(const std::string& path,
              const char* role,
              const std::function<void(Draft&, Input&)>& read)
    {
        if (!path.empty())
        {
            Read(Open(path, role), read);
        }
    }

    /// Once all are read, refuses a renaming that no file had a use for. Its heading is probably
    /// mistyped, which would leave a column ignored.
    void CheckRenamings() const
    {
        for (const Renaming& renaming : m_renamings)
        {
            Require(renaming.wasUsed,
                    Option{"columns"},
                    ": no file has a column ",
                    Quote(renaming.from),
                    renaming.to == "ignore" ? "" : " that could be its " + renaming.to);
        }
    }

  private:
    Draft& m_draft;
    std::vector<Renaming> m_renamings;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SCENARIO_FILES_H
