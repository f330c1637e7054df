// SPDX-License-Identifier: GPL-2.0-only

#include "program.h"

#include "flags.h"
#include "signals.h"
#include "system.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr int BAD_INPUT = 2;

/// A line on a terminal that says how far the study is.
class ProgressLine
{
  public:
    void Show(const std::string& stage, double done)
    {
        static const bool IS_WATCHED = IsTerminal() && IsFirstRank();
        const auto now = std::chrono::steady_clock::now();
        if (IS_WATCHED && now - m_shownAt > std::chrono::milliseconds(300))
        {
            std::cerr << Text("\r\033[K", stage, ' ', static_cast<int>(100 * done), "% ");
            m_shownAt = now;
            m_isShown = true;
        }
    }

    void Clear()
    {
        std::cerr << (std::exchange(m_isShown, false) ? "\r\033[K" : "");
    }

  private:
    std::chrono::steady_clock::time_point m_shownAt{std::chrono::steady_clock::now()};
    bool m_isShown{false};
};

/// Says once if a stage will take hours at its pace so far. That also covers what no count of
/// packets foresees, such as hellos.
class PaceWatch
{
  public:
    void Note(const std::string& stage, double done)
    {
        const auto now = std::chrono::steady_clock::now();
        if (stage != m_stage || done < m_doneAtStart)
        {
            m_stage = stage;
            m_start = now;
            m_doneAtStart = done;
        }
        const double seconds = std::chrono::duration<double>(now - m_start).count();
        const double hours = seconds * (1 - done) / (done - m_doneAtStart) / 3600;
        if (seconds > 10 && done > m_doneAtStart && hours > 1 && !std::exchange(m_hasSaid, true))
        {
            std::cerr << Text("warning: at its pace so far, {} will take hours, about {} more\n",
                              Quote(stage),
                              std::llround(hours));
        }
    }

  private:
    std::string m_stage;
    std::chrono::steady_clock::time_point m_start;
    double m_doneAtStart{0};
    bool m_hasSaid{false};
};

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
    ProgressLine progress;
    PaceWatch pace;
    command.options.plan.progress = [&](const std::string& stage, double done) {
        pace.Note(stage, done);
        progress.Show(stage, done);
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
        const Scenario scenario = Load(command);
        Outputs outputs(command, scenario, ListGivenSettings(command, flags));
        CatchSignals();
        Results results = study(scenario, command, outputs);
        FinishUndisturbed();
        progress.Clear();
        // mpirun kills all ranks as soon as one fails, so only the one that writes may say so.
        status = results.partial && IsFirstRank() ? INTERRUPTED : 0;
        errors = outputs.Write(std::move(results));
        status = status == 0 && !errors.empty() ? BAD_INPUT : status;
    }
    catch (const std::exception& error)
    {
        progress.Clear();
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
