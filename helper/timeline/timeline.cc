// SPDX-License-Identifier: GPL-2.0-only

#include "timeline.h"

#include "cascade-watch.h"
#include "helper/simulation/study-log.h"
#include "helper/traffic/captures.h"
#include "helper/traffic/reassembly.h"
#include "load-watch.h"
#include "model/supply/failure-signals.h"
#include "model/supply/power-clock.h"
#include "model/support/message.h"
#include "model/support/text.h"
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
constexpr double FULL_UTILISATION = 0.95;

/// One call of RunTimeline().
class TimelineRun
{
  public:
    explicit TimelineRun(SimulatedNetwork& network)
        : m_study(network.study),
          m_network(network),
          m_results(m_study.PlanOf(network.run).results)
    {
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

    RunResults Run(const Route& worstCase)
    {
        m_results.notes.Add(NoteWorstCase(m_network));
        m_results.notes.Add(FitReassemblyToTraffic(m_network));
        std::optional<TrafficGenerator> traffic;
        const auto warmUp = [&] {
            m_network.WarmUp();
            traffic.emplace(m_network);
        };
        if (RunsToItsEnd(warmUp))
        {
            Measure(*traffic, worstCase);
            LogTimelineOutcome(m_study, m_results);
        }
        return std::move(m_results);
    }

  private:
    void Measure(TrafficGenerator& traffic, const Route& worstCase)
    {
        NoteWhatTheWarmUpShifts();

        // What changed during the warm-up is part of the state at the start.
        m_record = {Simulator::Now(), {}, {}};
        const FailureState atStart(m_study.PlanOf(m_network.run), m_network.GetSnapshot());
        LoadWatch loads(m_network, m_results);
        CascadeWatch cascades(m_network);
        Captures captures(m_study.options, m_study.FileTagOf(m_network.run));
        m_results.notes.Add(ScheduleFailures(m_network, worstCase));
        traffic.Start();
        std::optional<PathTrace> trace;
        if (MustTraceWorstCase())
        {
            trace.emplace(m_network, 0, [&] { return traffic.GetPort(0); });
            StrikeTracedPath(m_network, *trace, m_results.notes);
        }

        const bool isAllSent = RunsToItsEnd([&] { RunWhileFlowsSend(); });
        m_results.run.seconds = (Simulator::Now() - m_record.start).GetSeconds();
        m_network.TakeControl(m_results.run.controlPackets, m_results.run.controlBytes);
        if (isAllSent)
        {
            NoteBridgedOutages();
            RunsToItsEnd([&] { traffic.Drain(); });
        }

        RecordOutcomes(traffic);
        Replay(m_network, traffic, m_record, atStart, m_results);
        SummariseTimeline(m_study, traffic, m_record, m_results);
        loads.Report(m_record.changes);
        cascades.Report(m_results);
        captures.Finish();
    }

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

    /// @return false if the action was interrupted, which leaves the results partial
    template <typename Action>
    bool RunsToItsEnd(const Action& action)
    {
        try
        {
            action();
            return true;
        }
        catch (const Interrupted&)
        {
            m_results.isPartial = true;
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
            m_results.notes.Add(Text("{}: supplies changed during the warm-up, before the traffic "
                                     "started at {} s. A script's own failures count from time 0, "
                                     "so protocols meet them at different points.",
                                     m_results.run.GetName(),
                                     warmUp));
        }
        if (m_network.links.hasApplications)
        {
            m_results.notes.Add(
                Text("{}: the traffic started at {} s, after the warm-up. The network's own "
                     "applications count from time 0, so protocols meet different loads.",
                     m_results.run.GetName(),
                     warmUp));
        }
    }

    void NoteBridgedOutages()
    {
        if (const uint64_t count = PowerClock::Get().CountBridged(); count > 0)
        {
            m_results.notes.Add(Text("{} a node went on battery and that did not run out, so the "
                                     "traffic shows nothing of a longer outage there.",
                                     Count(count, "time")));
        }
    }

    /// A protocol that plans no route shows its path only by where its packets go.
    bool MustTraceWorstCase() const
    {
        return m_study.options.worstCase && m_study.options.ownWorstCase &&
               !m_results.rows[0].route;
    }

    /// In steps, to report progress. Each ends at a time from the start, so rounding cannot add up.
    void RunWhileFlowsSend()
    {
        for (int step = 0; step < PROGRESS_STEPS; ++step)
        {
            m_network.shareDone = static_cast<double>(step) / PROGRESS_STEPS;
            if (!m_study.GoOn(m_network.run, m_network.shareDone))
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
        m_record.outcomes = traffic.GetOutcomes(!m_results.isPartial);
        for (size_t flow = 0; flow < m_record.outcomes.size(); ++flow)
        {
            const TrafficGenerator::Outcome& outcome = m_record.outcomes[flow];
            m_results.rows[flow].timeline = {outcome.stats,
                                             0,
                                             outcome.goodput,
                                             outcome.goodputSeries};
        }
    }

    const Study& m_study;
    SimulatedNetwork& m_network;
    RunResults m_results;
    TimelineRecord m_record;
};
} // namespace

RunResults
RunTimeline(SimulatedNetwork& network, const Route& worstCase)
{
    return TimelineRun(network).Run(worstCase);
}

Notes
FinishTimelines(const Study& study, std::vector<RunResults>& runs)
{
    for (RunResults& results : runs)
    {
        for (Results::Row& row : results.rows)
        {
            row.timeline = row.timeline.value_or(Results::Timeline());
        }
        results.run.total = results.run.total.value_or(Results::Timeline());
    }

    Notes notes;
    const auto isCongested = [](const RunResults& results) {
        return results.run.total->stats.lost[DeliveryStats::CONGESTION] > 0;
    };
    if (study.options.traffic == TrafficPattern::CONSTANT && study.CountFlows() > 1 &&
        std::any_of(runs.begin(), runs.end(), isCongested))
    {
        notes.Add(
            "Constant flows keep their phases, so a full queue may drop one flow's packets and "
            "spare another's. The totals are sound; for each flow's share, use Poisson traffic.");
    }
    const auto hasStallAndFullLink = [](const RunResults& results) {
        const std::vector<LinkLoad>& links = results.run.links;
        return results.run.total->stats.longestOutage.IsStrictlyPositive() &&
               std::any_of(links.begin(), links.end(), [](const LinkLoad& link) {
                   return link.drops > 0 || link.measured > FULL_UTILISATION * link.capacity;
               });
    };
    if (study.options.tcp && std::any_of(runs.begin(), runs.end(), hasStallAndFullLink))
    {
        notes.Add("Under TCP an outage is the longest stall, and a link was full. So it includes "
                  "the wait behind that overload, even if nothing failed.");
    }
    if (study.options.repairTime && !study.endsFail)
    {
        notes.Add("In a timeline a flow's ends fail too. The prediction counts them only with "
                  "endpoints=fail.");
    }
    return notes;
}
} // namespace ns3::supply
