// SPDX-License-Identifier: GPL-2.0-only

#include "year-run.h"

#include "model/supply/failure-signals.h"
#include "year-changes.h"
#include "year-traffic.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// So many of each flow show what holds once the protocol has settled.
constexpr double SETTLED_PACKETS = 4;
constexpr int MOST_EXTENSIONS = 4; ///< Of one window. Each is twice as long as the last.
/// Seconds, for a protocol to settle after all, and for queues to drain.
constexpr double LEAST_PATIENCE = 2;
constexpr double QUEUE_WATCH = 1;           ///< Seconds, to tell whether queues are filling.
constexpr uint64_t MOST_IDLE_EVENTS = 1000; ///< A quiet time that has taken so many is cut short.

/// The times, in seconds, from which a year's windows are made.
struct WindowTimes
{
    explicit WindowTimes(const SimulatedNetwork& network)
    {
        double slowest = INFINITY;
        uint32_t largest = 0;
        double offered = 0;
        for (const FlowDemand& demand : network.demands)
        {
            slowest = std::min(slowest, demand.rate);
            largest = std::max(largest, demand.size);
            offered += demand.bandwidth;
        }
        const auto nodes = static_cast<double>(network.GetSnapshot().graph.GetNNodes());
        crossing = 2 * network.links.transit.GetSeconds() +
                   nodes * 8 * largest / network.links.slowestRate;
        settling = (network.timing.settling + network.links.transit).GetSeconds();
        before = crossing + 1 / slowest;
        // The copies of a duplicated packet may share a link.
        size_t copies = 2;
        for (const FlowRouting& routing : network.study.PlanOf(network.run).routing)
        {
            copies = std::max(copies, routing.planned.paths.size());
        }
        mayCongest = static_cast<double>(copies) * offered > network.links.slowestRate;
        after = crossing + std::max(SETTLED_PACKETS / slowest, mayCongest ? QUEUE_WATCH : 0);
        jitter = 2 * 8 * largest / network.links.slowestRate;
        waking = network.protocolSendsPackets || !network.links.isPlain ? settling : 0;
        draining = std::max(LEAST_PATIENCE, 2 * crossing);
    }

    double crossing; ///< A bound on a packet's delay through empty queues.
    double settling; ///< From a change until the packets that are sent meet the new routes.
    /// A window begins so long before its first change, so that one packet of each flow arrives
    /// before that.
    double before;
    double after;    ///< A window ends so long after the protocol has settled.
    double waking;   ///< Before a window; see YearTraffic::WakeRoutes().
    bool mayCongest; ///< The flows together could fill a link.
    double jitter;   ///< By so much delays may rise though no queue is filling.
    double draining; ///< After a window.
};

/// One call of RunYear().
class YearRun
{
  public:
    YearRun(TrialNetwork& network,
            uint64_t year,
            const std::vector<uint32_t>& spared,
            const std::vector<size_t>& flows,
            FlowInYear* outcomes)
        : m_network(network.GetNetwork()),
          m_state(network.GetFailures()),
          m_flows(flows),
          m_outcomes(outcomes),
          m_times(m_network),
          m_heedsSupplies(m_network.study.PlanOf(m_network.run).HeedsSupplies()),
          m_changes(m_network.GetSnapshot(), network.GetDriver(), year, spared),
          m_traffic(m_network, flows)
    {
        FailureSignals::Get().nodeChanged.ConnectWithoutContext(
            MakeCallback(&YearRun::NoteChange, this));
        FailureSignals::Get().linkChanged.ConnectWithoutContext(
            MakeCallback(&YearRun::NoteChange, this));
    }

    YearCosts Run()
    {
        const Time start = Simulator::Now();
        RunFor(m_times.settling + m_network.timing.memory.GetSeconds());
        WakeRoutes();
        m_yearStart = Simulator::Now();
        m_traffic.OpenWindow(0);
        for (SendUntilSettled(); m_now < SECONDS_A_YEAR; SendUntilSettled())
        {
            const double next = PlayHiddenChanges();
            if (next - m_now > m_times.draining + m_times.waking + m_times.before)
            {
                SkipTo(next - m_times.before);
            }
            SendUntil(next);
        }
        m_traffic.StopSending();
        RunFor(m_times.draining);
        m_traffic.CloseWindow(m_settled);
        for (size_t place = 0; place < m_flows.size(); ++place)
        {
            m_outcomes[m_flows[place]].year = m_traffic.GetYear(place);
            m_outcomes[m_flows[place]].surprises = m_traffic.CountSurprises(place);
        }
        m_costs.simulated = (Simulator::Now() - start).GetSeconds();
        m_network.TakeControl(m_costs.controlPackets, m_costs.controlBytes);
        return m_costs;
    }

  private:
    void NoteChange(uint32_t /* nodeOrChannel */, bool /* up */)
    {
        m_hasChanged = true;
        m_costs.isDisturbed = m_costs.isDisturbed || !m_isPlaying;
    }

    void RunFor(double seconds) const
    {
        m_network.loop->RunFor(Seconds(seconds));
    }

    /// Runs the simulator up to a time of the year.
    void RunUntil(double time)
    {
        m_network.loop->RunFor(
            std::max(m_yearStart + Seconds(time - m_costs.cut) - Simulator::Now(), Time()));
        m_now = time;
    }

    void WakeRoutes()
    {
        m_traffic.WakeRoutes(Seconds(m_times.waking));
        RunFor(m_times.waking);
    }

    /// @return whether the protocol has something to react to
    bool PlayNextChange()
    {
        m_hasChanged = false;
        m_isPlaying = true;
        m_changes.PlayNext();
        m_isPlaying = false;
        return m_hasChanged || m_heedsSupplies;
    }

    /// Sends up to a time, and through all that changes by then.
    void SendUntil(double time)
    {
        const double from = m_now;
        while (m_changes.GetNextTime() <= time)
        {
            RunUntil(m_changes.GetNextTime());
            if (PlayNextChange())
            {
                m_promised = m_settled = m_now + m_times.settling;
                m_extensions = 0;
            }
        }
        RunUntil(time);
        m_costs.sending += time - from;
    }

    /// Sends until the protocol has settled after the last change and some packets have shown the
    /// outcome, or the year is over.
    void SendUntilSettled()
    {
        while (m_now < std::min(m_settled + m_times.after, SECONDS_A_YEAR))
        {
            SendUntil(std::min(m_settled + m_times.after, SECONDS_A_YEAR));
            if (m_now >= m_settled + m_times.after && m_extensions < MOST_EXTENSIONS &&
                IsAnyUnsettled())
            {
                m_settled += std::ldexp(std::max(m_times.settling, LEAST_PATIENCE), m_extensions++);
            }
        }
    }

    /// Whether a flow's queues have been filling since the protocol settled, and so will drop
    /// packets later.
    bool IsBackingUp(size_t place, double until) const
    {
        return m_times.mayCongest &&
               m_traffic.GetRiseOfDelay(place, m_settled, until) > m_times.jitter;
    }

    bool IsAnyUnsettled()
    {
        for (size_t place = 0; place < m_flows.size(); ++place)
        {
            const double until = m_now - m_times.crossing;
            if ((m_traffic.GetShareLost(place, m_settled, until) > 0 &&
                 m_state.HasWay(m_flows[place])) ||
                IsBackingUp(place, until))
            {
                return true;
            }
        }
        return false;
    }

    /// Plays the changes that no packet can notice, ahead of their time.
    /// @return the time of the first other change, or else the year's end
    double PlayHiddenChanges()
    {
        while (m_changes.GetNextTime() < SECONDS_A_YEAR && !m_heedsSupplies &&
               !m_changes.MayNextShow())
        {
            // Only a script that changes batteries or dependencies while the year runs can make one
            // show.
            m_costs.isDisturbed = PlayNextChange() || m_costs.isDisturbed;
        }
        return std::min(m_changes.GetNextTime(), SECONDS_A_YEAR);
    }

    /// Ends the window, passes the quiet time, and begins the next window at a time.
    void SkipTo(double time)
    {
        const double stopped = m_now;
        m_traffic.StopSending();
        Idle(time - m_times.waking);
        m_traffic.CloseWindow(m_settled);
        CountUnexplained(stopped);
        WakeRoutes();
        RunUntil(time);
        m_traffic.OpenWindow(time);
    }

    /// Runs without traffic up to a time, and cuts out the rest of the way if the protocol is busy
    /// all the same.
    void Idle(double until)
    {
        RunUntil(std::min(m_now + m_times.draining + m_network.timing.memory.GetSeconds(), until));
        const uint64_t eventsBefore = Simulator::GetEventCount();
        for (double step = 1;
             m_now < until && Simulator::GetEventCount() - eventsBefore < MOST_IDLE_EVENTS;
             step *= 4)
        {
            RunUntil(std::min(m_now + step, until));
        }
        const double round = std::max(std::ceil(m_times.settling), 1.0);
        m_costs.cut += std::floor((until - m_now) / round) * round;
        RunUntil(until);
    }

    /// Compares the end of the window that was just closed with what the graph says should have
    /// arrived.
    void CountUnexplained(double stopped)
    {
        for (size_t place = 0; place < m_flows.size(); ++place)
        {
            FlowInYear& outcome = m_outcomes[m_flows[place]];
            const double lost = m_traffic.GetShareLost(place, m_settled, stopped);
            if (lost > 0 && lost < 1)
            {
                ++outcome.scattered;
            }
            else if (IsBackingUp(place, stopped))
            {
                ++outcome.backlogs;
            }
            else if (m_traffic.GetShareLost(place, m_promised, stopped) > 0 &&
                     m_state.HasWay(m_flows[place]))
            {
                ++(lost == 0 ? outcome.settledLate : outcome.failedWithWay);
            }
        }
    }

    SimulatedNetwork& m_network;
    FailureState& m_state;
    const std::vector<size_t>& m_flows;
    FlowInYear* m_outcomes;
    WindowTimes m_times;
    bool m_heedsSupplies;
    YearChanges m_changes;
    YearTraffic m_traffic;
    YearCosts m_costs;
    Time m_yearStart;     ///< On the simulator's clock.
    double m_now{0};      ///< Seconds of the year, as are the next two.
    double m_promised{0}; ///< When the protocol says that it has settled after the last change.
    double m_settled{0};  ///< The same with the extensions that it has got.
    int m_extensions{0};
    bool m_isPlaying{false};
    bool m_hasChanged{false}; ///< A node or a link has, through the change that is being played.
};
} // namespace

void
YearCosts::Add(const YearCosts& other)
{
    sending += other.sending;
    simulated += other.simulated;
    cut += other.cut;
    controlPackets += other.controlPackets;
    controlBytes += other.controlBytes;
    isDisturbed = isDisturbed || other.isDisturbed;
    isInterrupted = isInterrupted || other.isInterrupted;
}

YearCosts
RunYear(TrialNetwork& network,
        uint64_t year,
        const std::vector<uint32_t>& spared,
        const std::vector<size_t>& flows,
        FlowInYear* outcomes)
{
    return YearRun(network, year, spared, flows, outcomes).Run();
}

double
GetWindowLength(const SimulatedNetwork& network)
{
    const WindowTimes times(network);
    return times.before + times.settling + times.after;
}
} // namespace ns3::supply
