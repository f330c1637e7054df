// SPDX-License-Identifier: GPL-2.0-only

#include "replay.h"

#include "helper/live-attributes.h"
#include "helper/simulation/doubts.h"
#include "model/support/text.h"

#include "ns3/assert.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <map>
#include <set>

namespace ns3::supply
{
namespace
{
/// Walks through a timeline's changes and losses together, in order of time.
class Replayer
{
  public:
    Replayer(const SimulatedNetwork& network,
             const TrafficGenerator& traffic,
             const TimelineRecord& record,
             FailureState& state,
             RunResults& results)
        : m_results(results),
          m_network(network),
          m_traffic(traffic),
          m_state(state),
          m_unexplained(record.outcomes.size())
    {
        for (size_t flow = 0; flow < record.outcomes.size(); ++flow)
        {
            for (const PacketLoss& loss : record.outcomes[flow].losses)
            {
                m_losses.push_back({flow, &loss});
            }
        }
        std::stable_sort(m_losses.begin(), m_losses.end(), [](const Loss& a, const Loss& b) {
            return a.packet->lost < b.packet->lost;
        });
    }

    /// Accounts for a stretch in which nothing changed. It includes `from`, and not `until`.
    void AccountForStretch(const Time& from, const Time& until, bool endsWithChange)
    {
        NS_ASSERT_MSG(from <= until, "changes are recorded in order of time");
        while (m_nextLoss < m_losses.size() && m_losses[m_nextLoss].packet->lost < until)
        {
            const Loss& loss = m_losses[m_nextLoss++];
            ShareAmongCulprits(loss);
            // A loss without a trace is dated to its sending, so the next change may be its cause.
            const bool mayBeOfNextChange =
                endsWithChange && loss.packet->lost + m_network.links.transit * 2 >= until;
            if (!mayBeOfNextChange)
            {
                CountIfUnexplained(loss);
            }
        }
        if (until > from) // Changes at one instant need no search of the graph between them.
        {
            CountSentWhileConnected(from, until);
        }
    }

    bool HasMetAllLosses() const
    {
        return m_nextLoss == m_losses.size();
    }

    void Apply(const Change& change)
    {
        const auto [kind, id] = change.what;
        if (change.isOwn)
        {
            m_state.SetCause(change.what, change.up);
        }
        else if (kind == Network::Event::SUPPLY)
        {
            m_state.SetSupply(id, change.up);
        }
        else
        {
            if (kind == Network::Event::NODE)
            {
                m_state.SetNode(id, change.up);
            }
            else
            {
                m_state.SetLink(id, change.up);
            }
            // Only nodes and links matter to a protocol, so only they start its time anew.
            m_settledAt = change.time + m_network.timing.settling + m_network.links.transit;
        }
    }

    void ReportBlame() const
    {
        for (const auto& [cause, packets] : m_blame)
        {
            Blame(m_results.run, *m_network.study.snapshot, cause, packets);
        }
    }

    void ReportDoubts() const
    {
        DoubtList doubts(m_network.study.snapshot->scenario, m_results);
        for (size_t flow = 0; flow < m_unexplained.size(); ++flow)
        {
            const Unexplained& losses = m_unexplained[flow];
            if (losses.withNothingDown > 0)
            {
                doubts.Add(flow,
                           Doubt::FAILS_WITH_NOTHING_DOWN,
                           Text("it lost {} with nothing down, {}",
                                Count(losses.withNothingDown, "packet"),
                                ExplainLackOfRoute(m_results.rows[flow])
                                    .value_or(Text(losses.congested, " of them to congestion."))));
            }
            if (losses.withWay > 0)
            {
                doubts.Add(flow,
                           Doubt::FAILS_WHILE_CONNECTED,
                           Text("it lost {} though it had a path, after the {} in which "
                                "the protocol should have settled.",
                                Count(losses.withWay, "packet"),
                                InSeconds(m_network.timing.settling)));
            }
            if (losses.isStillSettling)
            {
                doubts.Add(flow,
                           Doubt::NOT_SETTLED,
                           "the traffic ended before the protocol had settled on a path that was "
                           "left, so the outage is longer than it shows.");
            }
        }
        doubts.WriteNotes();
    }

  private:
    struct Loss
    {
        size_t flow;
        const PacketLoss* packet;
    };

    /// One flow's losses that the failures do not account for.
    struct Unexplained
    {
        uint64_t withNothingDown{0};
        uint64_t congested{0}; ///< Of those.
        uint64_t withWay{0};
        bool isStillSettling{false}; ///< Its last packet was lost before the protocol had settled.
    };

    void ShareAmongCulprits(const Loss& loss)
    {
        const std::set<Cause> culprits = m_state.Culprits(loss.flow, loss.packet->node);
        m_results.run.otherLoss += culprits.empty() ? 1 : 0;
        for (const Cause& cause : culprits)
        {
            m_blame[cause] += 1 / static_cast<double>(culprits.size());
        }
    }

    void CountSentWhileConnected(const Time& from, const Time& until)
    {
        for (size_t flow = 0; flow < m_unexplained.size(); ++flow)
        {
            if (m_state.IsConnected(flow))
            {
                m_results.rows[flow].timeline->connected +=
                    m_traffic.SentBefore(flow, until) - m_traffic.SentBefore(flow, from);
            }
        }
    }

    /// Failures explain a loss if they left no way, filled a queue, or were still news.
    void CountIfUnexplained(const Loss& loss)
    {
        Unexplained& losses = m_unexplained[loss.flow];
        const bool congested = loss.packet->cause == DeliveryStats::CONGESTION;
        const bool settled = loss.packet->sent >= m_settledAt;
        if (settled && m_state.IsAllUp())
        {
            ++losses.withNothingDown;
            losses.congested += congested ? 1 : 0;
        }
        else if (!congested && m_state.HasWay(loss.flow))
        {
            if (settled)
            {
                ++losses.withWay;
            }
            else if (loss.packet->sent == m_traffic.GetLastSending(loss.flow))
            {
                losses.isStillSettling = true;
            }
        }
    }

    RunResults& m_results;
    const SimulatedNetwork& m_network;
    const TrafficGenerator& m_traffic;
    FailureState& m_state;
    std::vector<Loss> m_losses; ///< In order of time.
    size_t m_nextLoss{0};
    std::map<Cause, double> m_blame; ///< In packets.
    Time m_settledAt; ///< The protocol should have dealt with all changes so far by then.
    std::vector<Unexplained> m_unexplained; ///< By flow.
};
} // namespace

void
Replay(const SimulatedNetwork& network,
       const TrafficGenerator& traffic,
       const TimelineRecord& record,
       FailureState state,
       RunResults& results)
{
    Replayer replayer(network, traffic, record, state, results);
    Time since = record.start;
    for (const Change& change : record.changes)
    {
        replayer.AccountForStretch(since, change.time, true);
        replayer.Apply(change);
        since = change.time;
    }
    replayer.AccountForStretch(since, Simulator::Now() + TimeStep(1), false);
    NS_ASSERT_MSG(replayer.HasMetAllLosses(), "each loss lies in one of the stretches");
    replayer.ReportBlame();
    replayer.ReportDoubts();
}
} // namespace ns3::supply
