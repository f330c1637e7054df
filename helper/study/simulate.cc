// SPDX-License-Identifier: GPL-2.0-only

#include "early-warnings.h"
#include "entry.h"
#include "helper/advice/purchases.h"
#include "helper/loading/attribute-defaults.h"
#include "helper/plan/analysis.h"
#include "helper/plan/link-state-plan.h"
#include "helper/plan/predictions.h"
#include "helper/plan/time-notes.h"
#include "helper/simulation/live-weights.h"
#include "helper/simulation/run-plan.h"
#include "helper/simulation/study-log.h"
#include "helper/timeline/cause-sweep.h"
#include "helper/timeline/timeline-failures.h"
#include "helper/timeline/timeline.h"
#include "helper/traffic/captures.h"
#include "helper/traffic/send-schedule.h"
#include "helper/trials/trials.h"
#include "helper/years/years.h"
#include "model/reliability/events.h"
#include "model/support/message.h"
#include "run-list.h"
#include "supply-study.h"

#include "ns3/rng-seed-manager.h"

namespace ns3::supply
{
namespace
{
/// Trials and years are shared. Each rank would run the same timeline.
bool
IsSharedAmongRanks(const SimulationOptions& options)
{
    return options.trials > 0 || options.plan.years > 0;
}

/// Says how the analysis stands to flows that do not keep to planned routes.
void
NoteScopeOfAnalysis(const PlanOptions& options, const Results& results, Notes& notes)
{
    const auto takesAnyPath = [](const Results::Row& row) { return row.takesAnyPath; };
    if ((options.evaluation.importance || options.advise > 0) &&
        std::any_of(results.rows.begin(), results.rows.end(), takesAnyPath))
    {
        notes.Add("Importance and advice are for the planned routes of this module's algorithms, "
                  "and the advice for those of " +
                  GetName(options.algorithms[0]) + ". They do not cover rerouting or a baseline.");
    }
    if (!results.disconnections.empty() &&
        std::any_of(results.rows.begin(), results.rows.end(), [](const Results::Row& row) {
            return row.takesAnyPath && (row.trials || row.measuredYears);
        }))
    {
        notes.Add(
            "For rerouting and for a baseline, the prediction is the probability of disconnection. "
            "It holds once the protocol has settled, if that finds any path that is left.");
    }
}

/// One call of Simulate() or SimulateNetwork(). It plans each run on a network that it has built,
/// has the runs measured, and puts together what each step returns.
class StudyRunner
{
  public:
    StudyRunner(Study study, StudyFiles& files)
        : m_study(std::move(study)),
          m_options(m_study.options),
          m_files(files)
    {
    }

    /// Leaves no simulation behind, however a study ends.
    ~StudyRunner()
    {
        EndSimulation();
    }

    Results Run()
    {
        const bool hasScenario = m_study.given != nullptr;
        CheckSimulationOptions(m_options, hasScenario);
        CheckPurchases(hasScenario ? ApplyDefaults(*m_study.given).value_or(*m_study.given)
                                   : Scenario(),
                       m_options.plan);
        m_study.runs = ListRuns(m_options, m_study.given);
        ClaimPlanFiles(m_files, m_study.given, m_options.plan);
        for (size_t run = 0; run < m_study.runs.size(); ++run)
        {
            Captures::Claim(m_files, m_options, m_study.FileTagOf(run));
        }
        m_study.memo = std::make_shared<RouteMemo>(m_options.plan.route.lpFile);
        m_results.settings = ListSimulationSettings(m_options, hasScenario);
        m_results.settings.merge(ListDefaultSettings());
        m_notes = Notes(ListOptionNotes(m_options));

        SetRuns(m_results,
                IsSharedAmongRanks(m_options) ? MeasureTrialsOrYears() : MeasureTimelines());
        if (!m_options.sweep.empty() && !m_results.partial)
        {
            MeasureSweeps();
        }
        Analyse();
        if (!m_study.isAsGiven)
        {
            m_results.built = m_study.snapshot->scenario;
        }
        else if (Events::HasChains(m_study.snapshot->graph))
        {
            m_results.built = std::move(m_completed);
        }
        return std::move(m_results);
    }

  private:
    /// The first network to be built is the one that the results describe.
    void Adopt(const SimulatedNetwork& first)
    {
        const NetworkSnapshot& snapshot = m_study.snapshot.emplace(first.GetSnapshot());
        CheckTraffic(snapshot.scenario, first.demands, m_options);
        m_completed =
            m_study.given ? ApplyDefaults(*m_study.given, m_options.repairTime) : std::nullopt;
        m_study.isAsGiven =
            m_study.given && snapshot.Matches(m_completed ? *m_completed : *m_study.given);
        m_study.demands = first.demands;
        if (m_study.given)
        {
            WarnOfUnusedWeights(
                m_study.given->topology,
                std::any_of(m_study.runs.begin(), m_study.runs.end(), MayTakeWeights));
        }
        const PlanInput input = MakePlanInput(m_study, snapshot, snapshot.graph);
        if (m_options.plan.years > 0)
        {
            CheckYears(input);
        }
        else if (m_options.trials == 0)
        {
            WarnIfNothingFails(m_study);
        }
        m_study.leastDelays = FindLeastDelays(input);
    }

    std::unique_ptr<SimulatedNetwork> BuildAndPlan(size_t run)
    {
        auto network = std::make_unique<SimulatedNetwork>(m_study, run, 0);
        if (run == 0)
        {
            Adopt(*network);
        }
        const RunPlan& plan = m_study.runs[run].plan = PlanRun(*network);
        m_study.endsFail = plan.endsFail;
        m_notes.Add(plan.results.notes);
        for (const auto& [name, value] : plan.settings)
        {
            m_results.settings[name] = value;
        }
        if (run == 0)
        {
            WarnIfStudyIsLong(*network);
        }
        return network;
    }

    std::vector<RunResults> MeasureTrialsOrYears()
    {
        std::vector<Rehearsal> rehearsals;
        for (size_t run = 0; run < m_study.runs.size(); ++run)
        {
            LogRehearsalStart(m_study, run);
            const uint64_t firstStream = RngSeedManager::GetNextStreamIndex();
            rehearsals.push_back(Rehearse(BuildAndPlan(run), firstStream));
            if (rehearsals.back().isInterrupted)
            {
                throw PlanningInterrupted(m_options.trials > 0 ? "the first trial"
                                                               : "the first year");
            }
            m_notes.Add(rehearsals.back().notes);
        }
        TrialResults trials = (m_options.trials > 0 ? RunTrials : RunYears)(m_study, rehearsals);
        m_notes.Add(trials.notes);
        m_results.partial = trials.isPartial;
        return std::move(trials.runs);
    }

    /// @param worstCase the route that the worst case strikes. The first run chooses it for all,
    /// unless each is to have its own.
    RunResults MeasureTimeline(size_t run, Route& worstCase)
    {
        LogTimelineStart(m_study, run);
        const std::string claimed = m_study.FileTagOf(run);
        const std::unique_ptr<SimulatedNetwork> network = BuildAndPlan(run);
        // A run is named after its sources' algorithms, which a script may have changed.
        if (m_study.FileTagOf(run) != claimed)
        {
            Captures::Claim(m_files, m_options, m_study.FileTagOf(run));
        }
        for (size_t later = 1; run == 0 && later < m_study.runs.size(); ++later)
        {
            m_study.runs[later].plan = PlanAhead(*network, later);
        }
        if (run == 0 || m_options.ownWorstCase)
        {
            worstCase = ChooseWorstCase(m_study, run);
        }
        return RunTimeline(*network, worstCase);
    }

    /// @throws PlanningInterrupted if the first run had no routes yet, so that there is nothing to
    /// keep.
    std::vector<RunResults> MeasureTimelines()
    {
        std::vector<RunResults> runs;
        Route worstCase;
        try
        {
            while (runs.size() < m_study.runs.size() && !m_results.partial)
            {
                runs.push_back(MeasureTimeline(runs.size(), worstCase));
                m_notes.Add(runs.back().notes);
                m_results.partial = runs.back().isPartial;
            }
        }
        catch (const PlanningInterrupted&)
        {
            if (runs.empty())
            {
                throw;
            }
            m_results.partial = true; // The runs before this one are worth keeping.
        }
        while (runs.size() < m_study.runs.size())
        {
            runs.push_back(m_study.PlanOf(runs.size()).results);
        }
        m_notes.Add(FinishTimelines(m_study, runs));
        return runs;
    }

    void MeasureSweeps()
    {
        SweepResults sweeps = RunSweeps(m_study);
        for (size_t run = 0; run < sweeps.runs.size(); ++run)
        {
            m_results.runs[run].sweep = std::move(sweeps.runs[run]);
        }
        m_notes.Add(sweeps.notes);
        m_results.partial = sweeps.isPartial;
    }

    void AddPurchases(const Analysis& analysis)
    {
        if (!m_study.given || m_study.given->upgrades.empty())
        {
            return;
        }
        if (!m_study.isAsGiven)
        {
            m_notes.Add(
                "No upgrades were chosen, since the network that was built differs from the "
                "scenario that offers them. A plan of that scenario chooses them.");
            return;
        }
        analysis.AddPurchases(m_completed ? *m_completed : *m_study.given, m_results, m_notes);
        m_notes.Add(
            "The packets ran without the upgrades, which are chosen for planned routes. The "
            "option 'buy' simulates the network with them.");
    }

    /// Adds the limit, the ranking and the advice that the options ask for, for the network as it
    /// was built. An interruption leaves them out, and what was measured stays.
    void Analyse()
    {
        const PlanInput input = MakePlanInput(m_study, *m_study.snapshot, m_study.snapshot->graph);
        Analysis analysis(input);
        analysis.AddRows(m_results);
        try
        {
            if (!m_results.partial)
            {
                analysis.AddLimits(m_results, 0, m_study.CountFlows());
                analysis.Finish(m_results, m_notes);
                AddPurchases(analysis);
            }
        }
        catch (const PlanningInterrupted&)
        {
            m_results.partial = true;
        }
        NoteScopeOfAnalysis(m_options.plan, m_results, m_notes);

        Notes all = analysis.NotePredictions();
        all.Add(m_notes);
        m_results.notes = all.List();
    }

    Study m_study;
    const SimulationOptions& m_options;
    StudyFiles& m_files;
    /// The given scenario with the attributes' defaults, if those add anything.
    std::optional<Scenario> m_completed;
    Results m_results;
    Notes m_notes;
};
} // namespace

Results
Simulate(const Scenario& scenario, const SimulationOptions& options)
{
    return RunPublicCall(IsSharedAmongRanks(options), [&](StudyFiles& files) {
        return StudyRunner({options, {}, &scenario}, files).Run();
    });
}

Results
SimulateNetwork(const NetworkBuilder& build, const SimulationOptions& options)
{
    Require(build != nullptr, "a study needs a function that builds its network");
    return RunPublicCall(IsSharedAmongRanks(options), [&](StudyFiles& files) {
        return StudyRunner({options, build, nullptr}, files).Run();
    });
}
} // namespace ns3::supply
