// SPDX-License-Identifier: GPL-2.0-only

#include "collector.h"
#include "helper/output/formats.h"
#include "helper/output/json.h"
#include "helper/study/entry.h"
#include "journal.h"
#include "model/parallel/processes.h"
#include "model/parallel/ranks.h"
#include "model/support/output-file.h"
#include "model/support/text.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/supply-study.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>

namespace ns3::supply
{
namespace
{
/// A digest of the content of each file that a scenario was read from.
Cells
DigestInputs(const Scenario& scenario)
{
    return ConvertEach(scenario.provenance.inputs, [](const Scenario::Input& input) {
        Require(!IsStream(input.file),
                input.file,
                ": each run of an experiment reads its inputs again, so they must be files");
        std::ostringstream content;
        content << std::ifstream(input.file, std::ios::binary).rdbuf();
        return Digest(content.str());
    });
}

/// One call of RunExperiment().
class ExperimentRunner
{
  public:
    /// The arguments must outlive it.
    ExperimentRunner(const ExperimentLoader& load,
                     const ExperimentStudy& study,
                     const ExperimentOptions& options)
        : m_load(load),
          m_study(study),
          m_options(options),
          m_design(options),
          m_processes{options.threads, options.progress},
          m_collector(m_design),
          m_digests(m_design.combinations)
    {
    }

    Experiment Run()
    {
        Ranks::Get().Agree(std::hash<std::string>()(DescribeDesign()));
        CheckCombinations();
        if (!m_options.resume.empty() && IsFirstRank())
        {
            m_journal.emplace(m_options.resume);
        }
        ReplayJournal();
        RunTheRest();
        Experiment experiment = std::move(m_collector).Finish(m_options.settings);
        if (m_journal && !m_journal->failure.empty())
        {
            experiment.failedWrites = {m_journal->failure};
        }
        return experiment;
    }

  private:
    /// All that shapes every run, but for the run number.
    std::string DescribeSharedSettings() const
    {
        std::map<std::string, std::string> settings = m_options.settings;
        settings.erase("RngRun");
        settings["RngSeed"] = Text(RngSeedManager::GetSeed());
        const char* defaults = std::getenv("NS_ATTRIBUTE_DEFAULT");
        return Json::OfTexts(settings).GetText() + (defaults ? defaults : "");
    }

    /// What the ranks must agree on.
    std::string DescribeDesign() const
    {
        std::string text =
            Text(DescribeSharedSettings(), m_design.firstRunNumber, ' ', m_design.replications);
        for (const auto& [name, values] : m_design.factors)
        {
            text += name + Json(values).GetText();
        }
        return text;
    }

    /// Tells a combination from every other, of any experiment.
    std::string DigestCombination(const Experiment::Values& values, const Scenario& scenario) const
    {
        return Digest(DescribeSharedSettings() + Json::OfTexts(values).GetText() +
                      Json(DigestInputs(scenario)).GetText());
    }

    /// Runs in a child. A study checks its options before it looks for an interruption.
    /// @return the combination's digest
    std::string CheckInChild(size_t combination) const
    {
        const Experiment::Values values = GetValues(m_design.factors, combination);
        const Scenario scenario = m_load(values);
        std::string digest = DigestCombination(values, scenario);
        try
        {
            Interrupt();
            m_study(scenario, values);
        }
        catch (const PlanningInterrupted&) // NOLINT(bugprone-empty-catch): that is a success.
        {
        }
        return digest;
    }

    /// Runs in a child.
    /// @return the run's record
    std::string RunInChild(size_t run) const
    {
        const size_t combination = m_design.GetCombination(run);
        const Experiment::Values values = GetValues(m_design.factors, combination);
        RngSeedManager::SetRun(m_design.GetRunNumber(run));
        const Scenario scenario = m_load(values);
        Require(DigestCombination(values, scenario) == m_digests[combination],
                "its input files are not those with which the experiment began");
        const Results results = m_study(scenario, values);
        Require(!results.partial, "it was interrupted");
        RunRecord record = RunRecord::Of(scenario, results);
        record.combination = m_digests[combination];
        record.runNumber = m_design.GetRunNumber(run);
        return record.ToLine();
    }

    /// @throws Ranks::SharedError for the first combination that is refused.
    void CheckCombinations()
    {
        std::vector<size_t> all(m_design.combinations);
        std::iota(all.begin(), all.end(), 0);
        std::map<size_t, std::string> errors;
        const bool isWhole = m_processes.Run(
            "checking the values",
            all,
            std::less(),
            [&](size_t combination) { return CheckInChild(combination); },
            [&](size_t combination, const ChildProcess::Outcome& outcome) {
                m_digests[combination] = outcome.text;
                if (!outcome.error.empty())
                {
                    errors[combination] = outcome.error;
                }
            });
        if (!isWhole)
        {
            throw Ranks::SharedError("interrupted before the first run");
        }
        if (!errors.empty())
        {
            const auto& [combination, error] = *errors.begin();
            const std::string values =
                Shorten(DescribeValues(m_design.factors, GetValues(m_design.factors, combination)),
                        200);
            throw Ranks::SharedError(values.empty() ? error : Text("with {}: {}", values, error));
        }
    }

    /// Reads on in the journal, on the first rank.
    /// @return the same lines on all ranks; none at its end
    Cells ShareLines()
    {
        constexpr size_t MOST_LINES = 256;
        Cells lines;
        for (std::optional<std::string> line;
             m_journal && lines.size() < MOST_LINES && (line = m_journal->ReadLine());)
        {
            lines.push_back(*line);
        }
        Packer own;
        own(lines);
        Packer(Ranks::Get().GatherBytes(own.bytes)[0].data())(lines);
        return lines;
    }

    void ReplayJournal()
    {
        std::map<std::string, size_t> combinations;
        for (size_t combination = 0; combination < m_digests.size(); ++combination)
        {
            combinations[m_digests[combination]] = combination;
        }
        size_t damaged = 0;
        size_t foreign = 0;
        for (Cells lines; !(lines = ShareLines()).empty();)
        {
            for (const std::string& line : lines)
            {
                const std::optional<RunRecord> record = RunRecord::Parse(line);
                if (!record || combinations.count(record->combination) == 0)
                {
                    ++(record ? foreign : damaged);
                    continue;
                }
                const uint64_t replication = record->runNumber - m_design.firstRunNumber;
                const size_t run =
                    combinations[record->combination] * m_design.replications + replication;
                if (replication < m_design.replications && !m_collector.Has(run))
                {
                    m_collector.Add(run, *record);
                }
            }
        }
        if (damaged > 0)
        {
            Warn(m_options.resume, ": passed over ", Count(damaged, "damaged line"));
        }
        if (foreign > 0)
        {
            Warn("{}: passed over {} with other settings, values or input files",
                 m_options.resume,
                 Count(foreign, "run"));
        }
    }

    void Receive(size_t run, const ChildProcess::Outcome& outcome)
    {
        const std::optional<RunRecord> record = RunRecord::Parse(outcome.text);
        if (!record)
        {
            m_collector.AddFailure(run,
                                   outcome.error.empty() ? "its results cannot be read"
                                                         : outcome.error);
            return;
        }
        if (m_journal)
        {
            m_journal->Append(outcome.text);
        }
        m_collector.Add(run, *record);
    }

    void RunTheRest()
    {
        std::vector<size_t> runs;
        for (size_t run = 0; run < m_design.CountRuns(); ++run)
        {
            if (!m_collector.Has(run))
            {
                runs.push_back(run);
            }
        }
        // Run number by run number, so that an interrupted experiment has whole curves.
        const auto isEarlier = [&](size_t a, size_t b) {
            return std::pair(m_design.GetRunNumber(a), a) < std::pair(m_design.GetRunNumber(b), b);
        };
        m_processes.Run(
            "runs",
            runs,
            isEarlier,
            [&](size_t run) { return RunInChild(run); },
            [&](size_t run, const ChildProcess::Outcome& outcome) { Receive(run, outcome); });
    }

    const ExperimentLoader& m_load;
    const ExperimentStudy& m_study;
    const ExperimentOptions& m_options;
    const Design m_design;
    const Processes m_processes;
    Collector m_collector;
    std::vector<std::string> m_digests; ///< By combination.
    std::optional<Journal> m_journal;   ///< On the first rank, if there is one.
};
} // namespace

const Experiment::Figure*
Experiment::Entry::Find(const std::string& name) const
{
    const auto found = std::find_if(figures.begin(), figures.end(), [&](const Figure& figure) {
        return figure.name == name;
    });
    return found == figures.end() ? nullptr : &*found;
}

Experiment
RunExperiment(const ExperimentLoader& load,
              const ExperimentStudy& study,
              const ExperimentOptions& options)
{
    Require(load && study, "an experiment needs a function that loads and one that studies");
    Experiment experiment;
    RunPublicCall(true, [&](StudyFiles&) {
        experiment = ExperimentRunner(load, study, options).Run();
        return Results();
    });
    return experiment;
}
} // namespace ns3::supply
