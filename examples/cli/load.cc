// SPDX-License-Identifier: GPL-2.0-only

#include "load.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
Path
FindPath(const Scenario& scenario, const std::vector<std::string>& names, const char* flag)
{
    Path path;
    try
    {
        for (const std::string& name : names)
        {
            path.push_back(scenario.FindNode(name));
        }
    }
    catch (const Error& error)
    {
        Refuse(flag, ": ", error.what());
    }
    Require(path.size() >= 2 && path.front() != path.back(), "a path needs two different ends");
    return path;
}
} // namespace

Scenario
Load(Command& command)
{
    WarningLog log;
    for (const std::string& warning : CheckGivenFlags(command))
    {
        Warn(warning);
    }
    Scenario loaded = LoadScenario(command.scenario);
    if (loaded.supplies.empty() && command.given.count("failureProbability") != 0)
    {
        Warn("--failureProbability has no effect, as there are no supplies; see --supplies and "
             "--randomSupplies");
    }
    const auto hasOwnRate = [](const Scenario::Flow& flow) { return flow.bandwidth || flow.rate; };
    if (command.given.count("rate") != 0 && !loaded.flows.empty() &&
        std::all_of(loaded.flows.begin(), loaded.flows.end(), hasOwnRate))
    {
        Warn("--rate has no effect, as each flow has its own; see --demandScale");
    }
    std::vector<std::string>& warnings = loaded.provenance.warnings;
    warnings.insert(warnings.end(), log.warnings.begin(), log.warnings.end());
    if (command.path.empty())
    {
        return loaded;
    }
    std::vector<Path>& paths = command.options.plan.paths;
    paths = {FindPath(loaded, command.path, "--path")};
    if (!command.backup.empty())
    {
        paths.push_back(FindPath(loaded, command.backup, "--backup"));
    }
    if (command.scenario.source.empty())
    {
        loaded.flows = {{paths[0].front(), paths[0].back()}};
    }
    return loaded;
}
} // namespace ns3::supply
