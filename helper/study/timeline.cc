// SPDX-License-Identifier: GPL-2.0-only

#include "timeline.h"

#include "../../model/supply/failure-signals.h"
#include "../../model/support/message.h"
#include "../input-limits.h"
#include "../streams.h"
#include "damage.h"
#include "traffic.h"

#include "ns3/simulator.h"
#include "ns3/supply-failure-injector.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ns3::supply
{
namespace
{
constexpr int PROGRESS_STEPS = 1000;
constexpr double MOST_BINS = 200;
constexpr double LONGEST_DRAIN = 128; ///< Seconds; more than twice TCP's longest timeout.

class TimelineRun
{
  public:
    TimelineRun(Study& study, size_t run)
        : m_study(study),
          m_run(run),
          m_result(study.results.runs[run]),
          m_rig(study, run, 0),
          m_start(Simulator::Now())
    {
        FailureSignals::Get().supplyChanged.ConnectWithoutContext(
            MakeCallback(&TimelineRun::SupplyChanged, this));
        FailureSignals::Get().nodeChanged.ConnectWithoutContext(
            MakeCallback(&TimelineRun::NodeChanged, this));
    }

    void Run()
    {
        ScheduleFailures();
        const Traffic traffic(m_rig);
        const double duration = m_study.options.duration;
        for (int step = 0; step < PROGRESS_STEPS && !m_study.results.partial; ++step)
        {
            m_study.results.partial =
                !m_study.GoOn(m_run, static_cast<double>(step) / PROGRESS_STEPS);
            m_rig.RunFor(m_start + Seconds(duration * (step + 1) / PROGRESS_STEPS) -
                         Simulator::Now());
        }
        m_result.seconds = (Simulator::Now() - m_start).GetSeconds();
        m_result.controlPackets = m_rig.controlPackets;
        m_result.controlBytes = m_rig.controlBytes;
        for (int doubling = -5;
             std::ldexp(1, doubling) < LONGEST_DRAIN && !m_study.results.partial &&
             (doubling == -5 || traffic.IsUnderWay());
             ++doubling)
        {
            m_rig.RunFor(Seconds(std::ldexp(1, doubling)));
        }

        const std::vector<Traffic::Outcome> outcomes =
            traffic.GetOutcomes(!m_study.results.partial);
        for (size_t flow = 0; flow < outcomes.size(); ++flow)
        {
            m_study.RowOf(flow, m_run).timeline = {outcomes[flow].stats, 0};
        }
        Replay(traffic, outcomes);
        AddUp();
        FillBins(traffic, outcomes);
    }

  private:
    struct Change
    {
        Time time;
        bool isNode;
        uint32_t index;
        bool up;
    };

    void SupplyChanged(uint32_t supply, bool up)
    {
        m_changes.push_back({Simulator::Now(), false, supply, up});
        const double time = (Simulator::Now() - m_start).GetSeconds();
        if (time <= m_study.options.duration)
        {
            m_result.changes.push_back({time, !up, supply});
        }
    }

    void NodeChanged(uint32_t node, bool up)
    {
        m_changes.push_back({Simulator::Now(), true, m_rig.IndexOf(node), up});
    }

    void ScheduleFailures() const
    {
        const SimulationOptions& options = m_study.options;
        const auto injector = CreateObject<FailureInjector>();
        for (const Scenario::Event& event : m_study.scenario.events)
        {
            const Ptr<SupplyNode> supply = m_rig.helper.GetSupplies()[event.supply];
            event.fail ? injector->Fail(supply, m_start + Seconds(event.time))
                       : injector->Repair(supply, m_start + Seconds(event.time));
        }
        if (options.repairTime)
        {
            injector->Add(CreateObjectWithAttributes<RecurringFailures>(
                              "MeanRepairTime",
                              TimeValue(Seconds(*options.repairTime))),
                          m_start);
        }
        const double from = options.failAt.value_or(options.duration / 3);
        const double to = options.repairAt.value_or(from + options.duration / 3);
        if (!(from >= 0 && from <= to && to <= 2 * MOST_SECONDS))
        {
            Refuse("--failAt, ", from, " s, must not be negative or after --repairAt, ", to, " s");
        }
        if (options.region)
        {
            injector->Add(
                CreateObject<RegionalFailure>(options.region->centre, options.region->radius),
                m_start + Seconds(from),
                m_start + Seconds(to));
        }
        if (options.worstCase && !m_study.firstRoute.empty())
        {
            std::vector<NodeContainer> paths(m_study.firstRoute.size());
            for (size_t k = 0; k < paths.size(); ++k)
            {
                for (uint32_t node : m_study.firstRoute[k])
                {
                    paths[k].Add(m_rig.nodes.Get(node));
                }
            }
            injector->Add(CreateObject<SmallestCutFailure>(paths, options.plan.route.endsFail),
                          m_start + Seconds(from),
                          m_start + Seconds(to));
        }
        injector->AssignStreams(FAILURE_STREAMS);
    }

    /// Goes through the changes again, to blame each loss and to see when ends were connected.
    void Replay(const Traffic& traffic, const std::vector<Traffic::Outcome>& outcomes)
    {
        std::vector<std::tuple<Time, size_t, uint32_t>> losses;
        for (size_t flow = 0; flow < outcomes.size(); ++flow)
        {
            for (const PacketLoss& loss : outcomes[flow].losses)
            {
                losses.emplace_back(loss.lost, flow, m_rig.IndexOf(loss.node));
            }
        }
        std::sort(losses.begin(), losses.end());
        Damage damage(m_study, m_run);
        auto loss = losses.begin();
        Time since = m_start;
        const auto advance = [&](const Time& until) {
            for (; loss != losses.end() && std::get<0>(*loss) < until; ++loss)
            {
                const SupplySet culprits = damage.Culprits(std::get<1>(*loss), std::get<2>(*loss));
                m_result.otherLoss += culprits.empty() ? 1 : 0;
                for (uint32_t supply : culprits)
                {
                    m_result.lossBySupply[supply] += 1 / static_cast<double>(culprits.size());
                }
            }
            for (size_t flow = 0; until > since && flow < outcomes.size(); ++flow)
            {
                if (damage.IsConnected(flow))
                {
                    m_study.RowOf(flow, m_run).timeline->connected +=
                        traffic.SentBefore(flow, until) - traffic.SentBefore(flow, since);
                }
            }
            since = until;
        };
        for (const Change& change : m_changes)
        {
            advance(change.time);
            change.isNode ? damage.SetNode(change.index, change.up)
                          : damage.SetSupply(change.index, change.up);
        }
        advance(Simulator::Now() + TimeStep(1));
    }

    void AddUp()
    {
        Results::Timeline& total = m_result.total.emplace(Results::Timeline());
        double delaySum = 0;
        for (size_t flow = 0; flow < m_study.scenario.flows.size(); ++flow)
        {
            const auto& [stats, connected] = *m_study.RowOf(flow, m_run).timeline;
            total.connected += connected;
            for (const auto count : {&DeliveryStats::sent,
                                     &DeliveryStats::received,
                                     &DeliveryStats::duplicates,
                                     &DeliveryStats::inFlight})
            {
                total.stats.*count += stats.*count;
            }
            for (size_t cause = 0; cause < stats.lost.size(); ++cause)
            {
                total.stats.lost[cause] += stats.lost[cause];
            }
            total.stats.maxDelay = std::max(total.stats.maxDelay, stats.maxDelay);
            total.stats.longestOutage = std::max(total.stats.longestOutage, stats.longestOutage);
            delaySum += stats.meanDelay.GetSeconds() * static_cast<double>(stats.received);
        }
        total.stats.meanDelay =
            Seconds(delaySum / std::max(1.0, static_cast<double>(total.stats.received)));
    }

    void FillBins(const Traffic& traffic, const std::vector<Traffic::Outcome>& outcomes)
    {
        const auto count = static_cast<size_t>(std::min(
            MOST_BINS,
            static_cast<double>(m_result.total->stats.sent) / static_cast<double>(outcomes.size()) +
                1e-9));
        std::vector<Time> edges{m_start};
        for (size_t i = 1; i <= count; ++i)
        {
            const double end =
                m_result.seconds * static_cast<double>(i) / static_cast<double>(count);
            Results::Bin bin{i == 1 ? 0 : m_result.bins.back().end, end, 0, 0};
            edges.push_back(i == count ? Simulator::Now() + TimeStep(1) : m_start + Seconds(end));
            for (size_t flow = 0; flow < outcomes.size(); ++flow)
            {
                bin.sent +=
                    traffic.SentBefore(flow, edges[i]) - traffic.SentBefore(flow, edges[i - 1]);
            }
            bin.received = bin.sent;
            m_result.bins.push_back(bin);
        }
        for (size_t flow = 0; count > 0 && flow < outcomes.size(); ++flow)
        {
            for (const PacketLoss& loss : outcomes[flow].losses)
            {
                --m_result
                      .bins[std::upper_bound(edges.begin(), edges.end(), loss.sent) -
                            edges.begin() - 1]
                      .received;
            }
        }
    }

    Study& m_study;
    size_t m_run;
    Results::Run& m_result;
    Rig m_rig;
    Time m_start;
    std::vector<Change> m_changes;
};
} // namespace

void
RunTimeline(Study& study, size_t run)
{
    TimelineRun(study, run).Run();
}
} // namespace ns3::supply
