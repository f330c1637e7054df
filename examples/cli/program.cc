// SPDX-License-Identifier: GPL-2.0-only

#include "program.h"

#include "flags.h"
#include "progress.h"
#include "signals.h"
#include "system.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <iostream>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr int BAD_INPUT = 2;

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

/// Loads the scenario, with the warnings about flags among its own, and finds any given paths in
/// it.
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
} // namespace

int
Program::Run(int argc, char** argv) const
{
    Command command;
    command.simulates = simulates;
    command.options.plan.useRanks = true;
    Progress progress;
    command.options.plan.progress = [&](const std::string& stage, double done) {
        progress.Note(stage, done);
        return !WasSignalled();
    };
    FlagTable flags;
    std::vector<std::string> errors;
    int status = 0;
    try
    {
        ParseFlags(command, name, usage, {argv + 1, argv + argc});
        flags = ListFlags(command);
        StudyFiles files;
        ClaimFlagFiles(files, command, flags);
        if (!IsFirstRank())
        {
            std::cerr.setstate(std::ios::failbit); // One rank's warnings are enough.
        }
        SurviveFailedWrites();
        if (IsFirstRank())
        {
            progress.Start();
        }
        const Scenario scenario = Load(command);
        Outputs outputs(command, scenario, ListGivenSettings(command, flags));
        CatchSignals();
        Results results = study(scenario, command, outputs);
        FinishUndisturbed();
        progress.Stop();
        // mpirun kills all ranks as soon as one fails, so only the one that writes may say so.
        status = results.partial && IsFirstRank() ? INTERRUPTED : 0;
        errors = outputs.Write(std::move(results));
        status = status == 0 && !errors.empty() ? BAD_INPUT : status;
    }
    catch (const std::exception& error)
    {
        progress.Stop();
        errors = {DescribeWithFlags(error, flags)};
        status = dynamic_cast<const Error*>(&error) ? BAD_INPUT : 1;
        status = WasSignalled() ? INTERRUPTED : status;
    }
    for (const std::string& error : errors)
    {
        std::cerr.clear();
        std::cerr << name + ": " + error + '\n';
    }
    Simulator::Destroy();
    return status;
}
} // namespace ns3::supply
