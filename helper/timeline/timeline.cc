// SPDX-License-Identifier: GPL-2.0-only

#include "timeline.h"

#include "helper/simulation/live-plan.h"
#include "helper/simulation/study-log.h"
#include "helper/traffic/captures.h"
#include "helper/traffic/reassembly.h"
#include "load-watch.h"
#include "model/parallel/workers.h"
#include "model/supply/failure-signals.h"
#include "model/support/message.h"
#include "replay.h"
#include "timeline-failures.h"
#include "timeline-summary.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <optional>

namespace ns3::supply
{
namespace
{
constexpr int PROGRESS_STEPS = 1000;

/// The timeline under one protocol. Constructing it builds the network and plans the routes.
class TimelineRun
{
  public:
    TimelineRun(Study& study, size_t run)
        : m_study(study),
          m_run(run),
          m_result(study.results.runs[run]),
          m_network(study, run, 0, [this] { return m_study.GoOn(m_run, m_shareDone); })
    {
        PlanRun(study, run, m_network);
        FailureSignals& signals = FailureSignals::Get();
        signals.supplyChanged.ConnectWithoutContext(
            MakeBoundCallback(&TimelineRun::RecordStateChange, this, Network::Event::SUPPLY));
        signals.nodeChanged.ConnectWithoutContext(
            MakeBoundCallback(&TimelineRun::RecordStateChange, this, Network::Event::NODE));
        signals.linkChanged.ConnectWithoutContext(
            MakeBoundCallback(&TimelineRun::RecordStateChange, this, Network::Event::LINK));
        signals.causeChanged.ConnectWithoutContext(
            MakeCallback(&TimelineRun::RecordOwnChange, this));
    }

    const SimulatedNetwork& GetNetwork() const
    {
        return m_network;
    }

    /// @param worstCase the route whose smallest cut fails, if it has paths
    void Run(const Route& worstCase)
    {
        FitReassemblyToTraffic(m_study, m_network);
        m_network.WarmUp();
        NoteWhatTheWarmUpShifts();

        // What changed during the warm-up is part of the state at the start.
        m_record = {Simulator::Now(), {}, {}};
        const FailureState atStart(m_study, m_run, m_network.GetSnapshot());
        LoadWatch loads(m_study, m_run, m_network);
        Captures captures(m_study.options,
                          m_study.results.runs.size() > 1 ? m_result.GetName() : "");
        ScheduleFailures(m_study, m_network.GetSnapshot(), worstCase);
        const TrafficGenerator traffic(m_network);
        std::optional<PathTrace> trace;
        if (MustTraceWorstCase())
        {
            trace.emplace(m_network, 0, [&] { return traffic.GetPort(0); });
            StrikeTracedPath(m_study, m_run, *trace);
        }

        const bool isAllSent = RunsToItsEnd([&] { RunWhileFlowsSend(); });
        m_result.seconds = (Simulator::Now() - m_record.start).GetSeconds();
        m_network.TakeControl(m_result.controlPackets, m_result.controlBytes);
        const bool isDrained = isAllSent && RunsToItsEnd([&] { traffic.Drain(); });
        m_study.results.partial = m_study.results.partial || !isDrained;

        RecordOutcomes(traffic);
        Replay(m_study, m_run, m_network, traffic, m_record, atStart);
        SummariseTimeline(m_study, m_run, traffic, m_record);
        loads.Report(m_record.changes);
        captures.Finish();
    }

  private:
    static void RecordStateChange(TimelineRun* self,
                                  Network::Event::Kind kind,
                                  uint32_t id,
                                  bool up)
    {
        self->m_record.changes.push_back({Simulator::Now(), {kind, id}, false, up});
    }

    void RecordOwnChange(Cause cause, bool up)
    {
        m_record.changes.push_back({Simulator::Now(), cause, true, up});
    }

    /// @return false if the action was interrupted
    template <typename Action>
    static bool RunsToItsEnd(const Action& action)
    {
        try
        {
            action();
            return true;
        }
        catch (const Interrupted&)
        {
            return false;
        }
    }

    /// What a script schedules itself counts from time 0, and warm-ups differ between protocols.
    void NoteWhatTheWarmUpShifts()
    {
        if (Simulator::Now().IsZero())
        {
            return;
        }
        const double warmUp = Simulator::Now().GetSeconds();
        if (!m_record.changes.empty())
        {
            m_study.Note(
                Text(m_result.GetName(),
                     ": supplies changed during the warm-up, before the traffic started at ",
                     warmUp,
                     " s. A script's own failures count from time 0, so protocols meet them at "
                     "different points."));
        }
        if (m_network.links.hasApplications)
        {
            m_study.Note(Text(m_result.GetName(),
                              ": the traffic started at ",
                              warmUp,
                              " s, after the warm-up. The network's own applications count from "
                              "time 0, so protocols meet different loads."));
        }
    }

    /// A protocol that plans no route shows its path only by where its packets go.
    bool MustTraceWorstCase() const
    {
        return m_study.options.worstCase && m_study.options.ownWorstCase &&
               !m_study.RowOf(0, m_run).route;
    }

    /// In steps, to report progress. Each ends at a time from the start, so rounding cannot add up.
    void RunWhileFlowsSend()
    {
        for (int step = 0; step < PROGRESS_STEPS; ++step)
        {
            m_shareDone = static_cast<double>(step) / PROGRESS_STEPS;
            if (!m_study.GoOn(m_run, m_shareDone))
            {
                throw Interrupted();
            }
            const Time end =
                m_record.start + Seconds(m_study.options.duration * (step + 1) / PROGRESS_STEPS);
            m_network.loop->RunFor(end - Simulator::Now());
        }
    }

    /// After an interruption, what is still under way is not counted as lost.
    void RecordOutcomes(const TrafficGenerator& traffic)
    {
        m_record.outcomes = traffic.GetOutcomes(!m_study.results.partial);
        for (size_t flow = 0; flow < m_record.outcomes.size(); ++flow)
        {
            const TrafficGenerator::Outcome& outcome = m_record.outcomes[flow];
            m_study.RowOf(flow, m_run).timeline = {outcome.stats,
                                                   0,
                                                   outcome.goodput,
                                                   outcome.goodputSeries};
        }
    }

    Study& m_study;
    size_t m_run;
    Results::Run& m_result;
    double m_shareDone{0};
    SimulatedNetwork m_network;
    TimelineRecord m_record;
};

/// @param worstCase the route that the worst case strikes. The first run chooses it for all, unless
/// each is to have its own.
void
PlanAndRunTimeline(Study& study, size_t run, Route& worstCase)
{
    LogTimelineStart(study, run);
    TimelineRun timeline(study, run);
    if (run == 0)
    {
        for (size_t later = 1; later < study.results.runs.size(); ++later)
        {
            PlanAhead(study, later, timeline.GetNetwork());
        }
    }
    if (run == 0 || study.options.ownWorstCase)
    {
        worstCase = ChooseWorstCase(study, run);
    }
    timeline.Run(worstCase);
    LogTimelineOutcome(study, run);
}

/// What an interruption left out has sent nothing.
void
FillInSkippedTimelines(Results& results)
{
    for (Results::Row& row : results.rows)
    {
        row.timeline = row.timeline.value_or(Results::Timeline());
    }
    for (Results::Run& run : results.runs)
    {
        run.total = run.total.value_or(Results::Timeline());
    }
}

void
NoteTimelineCaveats(Study& study)
{
    const auto isCongested = [](const Results::Run& run) {
        return run.total->stats.lost[DeliveryStats::CONGESTION] > 0;
    };
    if (study.options.traffic == TrafficPattern::CONSTANT && study.CountFlows() > 1 &&
        std::any_of(study.results.runs.begin(), study.results.runs.end(), isCongested))
    {
        study.Note(
            "Constant flows keep their phases, so a full queue may drop one flow's packets and "
            "spare another's. The totals are sound; for each flow's share, use Poisson traffic.");
    }
    if (study.options.repairTime && !study.endsFail)
    {
        study.Note("In a timeline a flow's ends fail too. The prediction counts them only with "
                   "endpoints=fail.");
    }
}
} // namespace

void
RunTimelines(Study& study)
{
    Route worstCase;
    for (size_t run = 0; run < study.results.runs.size() && !study.results.partial; ++run)
    {
        try
        {
            PlanAndRunTimeline(study, run, worstCase);
        }
        catch (const Interrupted&)
        {
            study.results.partial = true;
        }
        catch (const PlanningInterrupted&)
        {
            if (run == 0)
            {
                throw;
            }
            study.results.partial = true; // The runs before this one are worth keeping.
        }
    }
    FillInSkippedTimelines(study.results);
    NoteTimelineCaveats(study);
}
} // namespace ns3::supply
