// SPDX-License-Identifier: GPL-2.0-only

#include "supply-saved-scenario.h"

#include "helper/io/text-file.h"
#include "helper/loading/attribute-defaults.h"
#include "helper/loading/load-scenario.h"
#include "model/support/message.h"
#include "model/support/output-file.h"
#include "model/support/study-files.h"
#include "model/support/text.h"
#include "saved-comparison.h"
#include "saved-tables.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <filesystem>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace ns3::supply
{
namespace
{
using TextsByPath = std::map<std::string, std::string>;

/// Whether a name in the tables, which is always an id, could be taken for another node's label.
bool
HasLabelLikeOtherId(const Topology& topology)
{
    std::set<std::string> ids;
    for (const Topology::Node& node : topology.nodes)
    {
        ids.insert(node.id);
    }
    return std::any_of(topology.nodes.begin(), topology.nodes.end(), [&](const auto& node) {
        return node.label != node.id && ids.count(node.label) != 0;
    });
}

/// Loads tables that are not yet written. Their warnings would be about files that nobody has seen.
Scenario
LoadUnwritten(const TextsByPath& texts, const ScenarioOptions& options)
{
    const WarningLog quiet(true);
    return LoadScenarioFrom(
        [&](const std::string& path) {
            const std::string& text = texts.at(path);
            Require(text.size() <= TextFile::MOST_BYTES, path, " would be too large to read");
            return TextFile::Decode(path, text);
        },
        options);
}

/// A scenario has a deviation only beside a mean, whereas a timeline may bring a mean of its own.
bool
IsDefaultDeviationUnsaved()
{
    const std::map<std::string, std::string> defaults = ListDefaultSettings();
    return defaults.count("mttrSd") != 0 && defaults.count("mttr") == 0;
}

void
WarnOfStaleTables(const std::string& folder, const TextsByPath& texts)
{
    std::vector<std::string> stale;
    for (const SavedTable& table : ListSavedTables())
    {
        const std::string path = table.GetPath(folder);
        if (std::error_code unknown;
            texts.count(path) == 0 && std::filesystem::exists(path, unknown))
        {
            stale.emplace_back(table.file);
        }
    }
    if (!stale.empty())
    {
        Warn(folder,
             ": this scenario has no such table, so do not load what was there before: ",
             boost::join(stale, ", "));
    }
}
} // namespace

ScenarioOptions
WriteScenario(const std::string& folder, const Scenario& scenario)
{
    Require(!folder.empty(), "the folder for the scenario has no name");
    const Scenario completed = ApplyDefaults(scenario).value_or(scenario);
    ScenarioOptions options;
    TextsByPath texts;
    std::string changedName;
    try
    {
        Require(!scenario.simulator,
                "no table can state its simulator of supplies; give that one's outcomes as states");
        Require(!scenario.topology.nodes.empty(), "it has no nodes");
        scenario.ToNetwork(); // This refuses any index that is out of range.
        for (const SavedTable& table : ListSavedTables())
        {
            if (std::string text = table.write(completed); !text.empty())
            {
                options.*table.member = table.GetPath(folder);
                texts[options.*table.member] = std::move(text);
            }
        }
        options.nodesBy = HasLabelLikeOtherId(scenario.topology) ? "id" : "";
        const Scenario loaded = LoadUnwritten(texts, options);
        RequireSameScenario(completed, loaded);
        changedName = DescribeChangedNames(completed, loaded);
    }
    catch (const Error& error)
    {
        Refuse(folder, ": the scenario cannot be saved, and no table is written: ", error.what());
    }

    StudyFiles files;
    for (const Scenario::Input& input : scenario.provenance.inputs)
    {
        files.AddInput(input.file, input.role);
    }
    MakeScenarioFolder(folder);
    for (const auto& [path, text] : texts)
    {
        files.Claim(path, "writeScenario");
    }
    for (const auto& [path, text] : texts)
    {
        OutputFile file(path);
        file.stream << text;
        const std::string failure = file.Commit();
        Require(failure.empty(), failure, "; the folder's tables are no whole scenario");
    }

    if (!changedName.empty())
    {
        Warn(folder, ": ", changedName);
    }
    if (!scenario.upgrades.empty())
    {
        Warn(folder,
             ": the tables leave out the ",
             Count(scenario.upgrades.size(), "upgrade"),
             " for sale");
    }
    if (IsDefaultDeviationUnsaved())
    {
        Warn(folder,
             ": the tables have the default deviation of the time to repair only where they have a "
             "mean; set it again for a timeline with 'repairTime'");
    }
    WarnOfStaleTables(folder, texts);
    return options;
}
} // namespace ns3::supply
