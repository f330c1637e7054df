// SPDX-License-Identifier: GPL-2.0-only

#include "program.h"

#include "experiment.h"
#include "flags.h"
#include "help.h"
#include "load.h"
#include "progress.h"
#include "saved-scenario.h"
#include "signals.h"
#include "system.h"

#include "ns3/simulator.h"

#include <iostream>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr int BAD_INPUT = 2;

/// @param progress is stopped before anything is written
Ending
RunOneStudy(const Program& program,
            Command& command,
            const FlagTable& flags,
            const ScenarioSaver& saver,
            Progress& progress)
{
    const Scenario scenario = Load(command);
    Outputs outputs(command, scenario, ListGivenSettings(command, flags));
    CatchSignals();
    Results results = program.study(scenario, command, &outputs);
    FinishUndisturbed();
    progress.Stop();
    saver.Write(scenario, results);
    return {results.partial, outputs.Write(std::move(results))};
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
        const std::vector<std::string> arguments(argv + 1, argv + argc);
        AnswerHelp(*this, ListFlags(command), arguments);
        ParseFlags(command, arguments);
        flags = ListFlags(command);
        StudyFiles files;
        const ScenarioSaver saver(command);
        ClaimFlagFiles(files, command, flags);
        saver.Claim(files);
        if (!IsFirstRank())
        {
            std::cerr.setstate(std::ios::failbit); // One rank's warnings are enough.
        }
        SurviveFailedWrites();
        const bool isExperiment = IsExperiment(command);
        if (IsFirstRank())
        {
            isExperiment ? progress.StartWithoutThread() : progress.StartThread();
        }
        const Ending ending = isExperiment ? RunAsExperiment(*this, command, flags, progress)
                                           : RunOneStudy(*this, command, flags, saver, progress);
        errors = ending.errors;
        // mpirun kills all ranks as soon as one fails, so only the one that writes may say so.
        status = ending.isPartial && IsFirstRank() ? INTERRUPTED : 0;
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
