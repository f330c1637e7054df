// SPDX-License-Identifier: GPL-2.0-only

#include "experiment.h"

#include "flags.h"
#include "load.h"
#include "model/support/output-file.h"
#include "model/support/scratch.h"
#include "signals.h"

#include "ns3/supply-experiment.h"

#include <array>
#include <filesystem>

namespace ns3::supply
{
namespace
{
/// Every run would write these over the last one's.
constexpr std::array FILES_OF_ONE_RUN{"pcap", "flowMonitor", "series", "writeLp", "writeScenario"};

/// The name of the flag that sets an attribute, if one does, and otherwise the name itself.
std::string
FindSetting(const FlagTable& flags, const std::string& name)
{
    for (const Flag& flag : flags)
    {
        if (name == flag.alias || name == flag.value.attribute)
        {
            return flag.name;
        }
    }
    return name;
}

/// Refuses what no experiment can do. Each value is checked later, in a run's own process.
/// @return a warning for each flag that has no effect
std::vector<std::string>
CheckExperimentFlags(const Command& command, const FlagTable& flags)
{
    std::vector<std::string> warnings;
    std::set<std::string> varied;
    for (const ExperimentOptions::Factor& factor : command.experiment.vary)
    {
        const std::string name = FindSetting(flags, factor.name);
        const Flag* flag = FindFlag(flags, name);
        Require(name != "RngRun",
                "--vary: RngRun cannot be varied; --replications runs from it upwards");
        Require(!flag || !(flag->isIncidental || flag->isOutput),
                "--vary: {} cannot be varied, as it does not change a run's figures",
                name);
        Require(varied.insert(name).second, "--vary: ", Quote(name), " is varied twice");
    }
    for (const auto& [name, typed] : command.given)
    {
        if (varied.count(FindSetting(flags, name)) != 0 && name != "columns")
        {
            warnings.push_back(Text("--", name, " has no effect, as it is varied"));
        }
    }
    for (const char* name : FILES_OF_ONE_RUN)
    {
        Require(command.given.count(name) + varied.count(name) == 0,
                "--{} is for one run, and conflicts with --vary and --replications; repeat that "
                "run alone, with its --RngRun",
                name);
    }
    for (const char* name : {"importance", "allRows"})
    {
        if (command.given.count(name) + varied.count(name) != 0)
        {
            warnings.push_back(
                Text("--{} has no effect on an experiment, which keeps only the main figures",
                     name));
        }
    }
    return warnings;
}

/// Runs in a run's own process, so the command is that run's to change.
Scenario
LoadWithValues(Command& command, const Experiment::Values& values)
{
    for (const auto& [name, value] : values)
    {
        SetValue(command, name, value);
    }
    // The experiment reports the progress, and decides how many cores a run has.
    command.options.plan.progress = nullptr;
    command.options.plan.threads = 0;
    const FlagTable flags = ListFlags(command);
    for (const Flag& flag : flags)
    {
        Require(!flag.isInput || !IsStream(flag.value.text),
                "--{}: each run of an experiment reads its inputs again, so they must be files",
                flag.name);
    }
    StudyFiles files; // A varied input must not be an output either.
    ClaimFlagFiles(files, command, flags);
    return Load(command);
}

/// Keeps the runs of an experiment that has no file for them, in case it is interrupted.
class SpareJournal
{
  public:
    /// @return where to keep them meanwhile; nothing if no temporary folder can be made
    std::string Open()
    {
        try
        {
            return m_path = m_folder.emplace().PathOf("runs");
        }
        catch (const Error&)
        {
            return "";
        }
    }

    /// Copies them to a new file in the working folder.
    /// @return what the user should know
    std::string Save() const
    {
        std::error_code error = std::make_error_code(std::errc::file_exists);
        std::string name;
        for (int number = 1; error == std::errc::file_exists; ++number)
        {
            name = Text("experiment-runs-", number, ".jsonl");
            std::filesystem::copy_file(m_path, name, error);
        }
        return error ? Text(name, ": cannot keep the finished runs: ", error.message())
                     : Text("to go on from the finished runs, add --resume=", name);
    }

  private:
    std::optional<Scratch> m_folder;
    std::string m_path;
};

/// Does a step of a run, whose error reaches the program only as text.
template <typename Step>
auto
WithFlagsInErrors(const FlagTable& flags, const Step& step)
{
    try
    {
        return step();
    }
    catch (const OptionError& error)
    {
        throw Error(DescribeWithFlags(error, flags));
    }
}

std::vector<std::string>
WriteExperimentFiles(const Command& command, const Experiment& experiment)
{
    const auto as = [&](ExperimentFormat format) {
        return [&, format](std::ostream& out) { WriteExperiment(out, experiment, format); };
    };
    // The words are in the order of the enumerators.
    const size_t format = ReadChoice(command.format, {"table", "brief", "json", "csv"});
    std::vector<std::string> errors = WriteFiles(command,
                                                 as(static_cast<ExperimentFormat>(format)),
                                                 as(ExperimentFormat::REPORT),
                                                 nullptr);
    if (!experiment.failures.empty())
    {
        errors.push_back(Text("{} failed, as the results say; the first: {}",
                              Count(experiment.failures.size(), "run"),
                              experiment.failures[0].error));
    }
    return errors;
}
} // namespace

bool
IsExperiment(const Command& command)
{
    const bool isAsked = command.given.count("vary") + command.given.count("replications") > 0;
    Require(isAsked || command.experiment.resume.empty(),
            "--resume needs --vary or --replications");
    return isAsked;
}

Ending
RunAsExperiment(const Program& program,
                Command& command,
                const FlagTable& flags,
                Progress& progress)
{
    const std::vector<std::string> warnings = CheckExperimentFlags(command, flags);
    for (const std::string& warning : warnings)
    {
        Warn(warning);
    }
    ExperimentOptions options = command.experiment;
    options.threads = command.options.plan.threads;
    options.progress = command.options.plan.progress;
    options.settings = ListGivenSettings(command, flags);
    options.settings["program"] = program.name;
    SpareJournal spare;
    if (options.resume.empty() && IsFirstRank())
    {
        options.resume = spare.Open();
    }
    const auto load = [&](const Experiment::Values& values) {
        return WithFlagsInErrors(flags, [&] { return LoadWithValues(command, values); });
    };
    const auto study = [&](const Scenario& scenario, const Experiment::Values& /* values */) {
        return WithFlagsInErrors(flags, [&] { return program.study(scenario, command, nullptr); });
    };

    CatchSignals();
    Experiment experiment = RunExperiment(load, study, options);
    FinishUndisturbed();
    progress.Stop();
    if (!IsFirstRank())
    {
        return {experiment.partial, {}};
    }
    // The runs are saved first, since mpirun allows only a moment after an interruption.
    std::vector<std::string> last;
    if (!command.experiment.resume.empty())
    {
        last = experiment.failedWrites;
    }
    else if (experiment.partial && experiment.finished > 0)
    {
        last = {spare.Save()};
    }
    experiment.settings.erase("program");
    experiment.warnings.insert(experiment.warnings.begin(), warnings.begin(), warnings.end());
    std::vector<std::string> errors = WriteExperimentFiles(command, experiment);
    errors.insert(errors.end(), last.begin(), last.end());
    return {experiment.partial, errors};
}
} // namespace ns3::supply
