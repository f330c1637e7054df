// SPDX-License-Identifier: GPL-2.0-only

#include "years.h"

#include "helper/traffic/reassembly.h"
#include "helper/trials/rank-agreement.h"
#include "model/parallel/ranks.h"
#include "model/reliability/cascade.h"
#include "model/reliability/hazards.h"
#include "model/scenario/services.h"
#include "model/support/streams.h"
#include "year-report.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
/// From each rank, unless one year has more flows.
constexpr size_t MOST_OUTCOMES_PER_EXCHANGE = 256;

/// By the ends that must be spared: the flows that are sent together.
using FlowGroups = std::map<std::vector<uint32_t>, std::vector<size_t>>;

FlowGroups
GroupFlowsBySparedEnds(const Study& study)
{
    const Scenario& scenario = study.snapshot->scenario;
    const bool mayAnyFail =
        !scenario.events.empty() || MayCascade(study.snapshot->graph.Describe());
    FlowGroups groups;
    for (size_t flow = 0; flow < scenario.flows.size(); ++flow)
    {
        std::vector<uint32_t> spared;
        for (uint32_t end : ListSparedEnds(scenario.flows[flow]))
        {
            Hazards hazards;
            AddHazards(study.snapshot->graph, end, hazards);
            if (!study.endsFail && (mayAnyFail || !hazards.empty()))
            {
                spared.push_back(end);
            }
        }
        groups[spared].push_back(flow);
    }
    return groups;
}

/// This rank's part in the years of one run.
class YearsOfRun
{
  public:
    YearsOfRun(const Study& study,
               size_t run,
               const Rehearsal& rehearsal,
               const FlowGroups& groups,
               uint64_t firstStream)
        : m_study(study),
          m_run(run),
          m_rehearsal(rehearsal),
          m_groups(groups),
          m_firstStream(firstStream)
    {
    }

    /// The first automatic stream after those that any rank may use.
    uint64_t GetEndOfStreams() const
    {
        return GetFirstStreamOf(m_study.options.plan.years);
    }

    YearSums Run()
    {
        Ranks& ranks = Ranks::Get();
        const uint64_t years = m_study.options.plan.years;
        const size_t flows = m_study.CountFlows();
        const size_t perRank = std::max<size_t>(MOST_OUTCOMES_PER_EXCHANGE / flows, 1);
        YearSums sums(flows);
        for (uint64_t first = 0; first < years && !sums.costs.isInterrupted;
             first += perRank * ranks.GetCount())
        {
            const uint64_t count = std::min<uint64_t>(perRank * ranks.GetCount(), years - first);
            std::vector<YearCosts> costs(perRank);
            std::vector<FlowInYear> outcomes(perRank * flows);
            for (uint64_t i = ranks.GetRank(); i < count; i += ranks.GetCount())
            {
                const size_t place = i / ranks.GetCount();
                costs[place] = RunOneYear(first + i, &outcomes[place * flows]);
            }
            costs = ranks.Gather(costs);
            outcomes = ranks.Gather(outcomes);
            for (uint64_t i = 0; i < count && !sums.costs.isInterrupted; ++i)
            {
                const size_t place = i % ranks.GetCount() * perRank + i / ranks.GetCount();
                AddYear(costs[place], &outcomes[place * flows], sums);
            }
        }
        return sums;
    }

  private:
    /// Each year has room for well over the automatic streams that the rehearsal took for one
    /// network.
    uint64_t GetFirstStreamOf(uint64_t year) const
    {
        const size_t networks = m_groups.size() + (m_study.IsScripted() ? m_study.CountFlows() : 0);
        return m_firstStream + year * (2 * m_rehearsal.streams * networks + 1000);
    }

    YearCosts RunOneYear(uint64_t year, FlowInYear* outcomes)
    {
        YearCosts costs;
        double groupsDone = 0;
        try
        {
            if (!m_isInterrupted)
            {
                SkipToStream(GetFirstStreamOf(year));
            }
            for (const auto& [spared, flows] : m_groups)
            {
                const double done = (static_cast<double>(year) +
                                     groupsDone++ / static_cast<double>(m_groups.size())) /
                                    static_cast<double>(m_study.options.plan.years);
                if (m_isInterrupted || !m_study.GoOn(m_run, done))
                {
                    throw Interrupted();
                }
                RunGroup(year, done, spared, flows, outcomes, costs);
            }
        }
        catch (const Interrupted&)
        {
            m_isInterrupted = costs.isInterrupted = true;
        }
        return costs;
    }

    /// A script's own model may take down an end that nothing else can. Such a flow lives through
    /// the year once more, with both of its ends spared.
    void RunGroup(uint64_t year,
                  double done,
                  const std::vector<uint32_t>& spared,
                  const std::vector<size_t>& flows,
                  FlowInYear* outcomes,
                  YearCosts& costs) const
    {
        FlowGroups again;
        {
            TrialNetwork network(Build(year, done));
            costs.Add(RunYear(network, year, spared, flows, outcomes));
            for (size_t flow : flows)
            {
                if (const std::vector<uint32_t> ends = network.ListEndsToSpareAgain(flow, spared);
                    !ends.empty())
                {
                    again[ends].push_back(flow);
                    outcomes[flow] = {};
                }
            }
        }
        for (const auto& [ends, struck] : again)
        {
            RunGroup(year, done, ends, struck, outcomes, costs);
        }
    }

    std::unique_ptr<SimulatedNetwork> Build(uint64_t year, double done) const
    {
        const BlockRunNumber runNumber(m_rehearsal.reseeds ? year : 0);
        auto built = SimulatedNetwork::BuildPlanned(m_study, m_run, year);
        built->shareDone = done;
        FitReassemblyToTraffic(*built);
        return built;
    }

    /// A year that was interrupted is not counted.
    void AddYear(const YearCosts& costs, const FlowInYear* outcomes, YearSums& sums) const
    {
        if (costs.isInterrupted)
        {
            sums.costs.isInterrupted = true;
            return;
        }
        sums.costs.Add(costs);
        for (const Results::Row& row : m_study.PlanOf(m_run).results.rows)
        {
            const FlowInYear& outcome = outcomes[row.flow];
            sums.tallies[row.flow].Add(outcome.year, row.sla);
            for (const auto count : {&FlowInYear::settledLate,
                                     &FlowInYear::failedWithWay,
                                     &FlowInYear::scattered,
                                     &FlowInYear::backlogs,
                                     &FlowInYear::surprises})
            {
                sums.unexplained[row.flow].*count += outcome.*count;
            }
        }
    }

    const Study& m_study;
    size_t m_run;
    const Rehearsal& m_rehearsal;
    const FlowGroups& m_groups;
    uint64_t m_firstStream;
    bool m_isInterrupted{false};
};
} // namespace

size_t
CountSimulationsOfYear(const Study& study)
{
    return GroupFlowsBySparedEnds(study).size();
}

TrialResults
RunYears(const Study& study, const std::vector<Rehearsal>& rehearsals)
{
    uint64_t nextStream = AgreeOnStudy(study, rehearsals);
    const FlowGroups groups = GroupFlowsBySparedEnds(study);
    TrialResults results;
    results.notes = NoteYears(study, groups.size());
    for (size_t run = 0; run < study.runs.size(); ++run)
    {
        // A run that an interruption left out is reported with no years.
        YearSums sums(study.CountFlows());
        if (!results.isPartial)
        {
            YearsOfRun years(study, run, rehearsals[run], groups, nextStream);
            sums = years.Run();
            nextStream = years.GetEndOfStreams();
            results.isPartial = sums.costs.isInterrupted;
        }
        results.runs.push_back(ReportYears(study, run, sums, groups.size()));
        results.notes.Add(results.runs.back().notes);
    }
    if (!results.isPartial)
    {
        SkipToStream(nextStream); // So that what follows does not depend on the ranks either.
    }
    return results;
}
} // namespace ns3::supply
