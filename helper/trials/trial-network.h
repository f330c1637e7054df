// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRIAL_NETWORK_H
#define SUPPLY_ROUTING_TRIAL_NETWORK_H

#include "helper/simulation/driven-failures.h"
#include "helper/simulation/failure-state.h"
#include "helper/simulation/simulated-network.h"

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

namespace ns3::supply
{
/**
 * A running network on which one set of failures after another is tried with packets.
 *
 * A trial is Apply(), LetProtocolSettle() and SendRound(). A round is one small message on each of
 * some flows, and a flow's place is its index among those. A message carries the number of its
 * round, so one that arrives late cannot be taken for the success of a later trial.
 *
 * No wait can prove a message lost. So every round gets a short one, and the caller spends a long
 * one, AwaitExpected(), only on messages that the graph says should have arrived.
 *
 * All that runs the simulator may throw Interrupted.
 */
class TrialNetwork
{
  public:
    /// By place in a round: the delay of the flow's message, if that arrived.
    using Delays = std::vector<std::optional<Time>>;

    /// Warms the network up.
    explicit TrialNetwork(std::unique_ptr<SimulatedNetwork> network);

    /// Makes just the events of a draw occur. Where batteries count, each has lasted for its age.
    /// Otherwise this waits for batteries and restarts.
    /// @param spared the nodes to keep up
    void Apply(const Sampler::Draw& draw, const std::vector<uint32_t>& spared);

    /// Whether nothing has failed but the causes of the draw that was applied last.
    bool IsJustDrawDown(const Sampler::Draw& draw) const;

    /// If a flow's ends are to be spared, and yet one has been down since the last Apply(): all of
    /// ListSparedEnds(). Otherwise, or if those were all spared, there are none.
    std::vector<uint32_t> ListEndsToSpareAgain(size_t flow,
                                               const std::vector<uint32_t>& spared) const;

    /// Gives the protocol the time that it asks for after a change, with these flows in use.
    void LetProtocolSettle(const std::vector<size_t>& flows);

    /// Sends a message on each flow, and waits for as long as nearly empty queues would need.
    /// @return what has arrived; it is kept up to date until the next round
    const Delays& SendRound(const std::vector<size_t>& flows);

    /// Waits on for the last round, until all that is expected has come or the patience is over.
    /// @param expected by place in the round
    const Delays& AwaitExpected(const std::vector<bool>& expected, const Time& patience);

    /// How long a message may be held up, by queues or by a protocol that is looking for a route.
    Time GetPatience() const;

    /// Waits for 1, 2, 4 and 8 times the settling time, or 2 s if that is more, and sends a round
    /// after each wait, until every flow has delivered.
    /// @return by place: whether any of the flow's messages arrived
    std::vector<bool> RetryWithMoreTime(const std::vector<size_t>& flows);

    SimulatedNetwork& GetNetwork() const
    {
        return *m_network;
    }

    DrivenFailures& GetDriver()
    {
        return *m_driver;
    }

    /// What is down now; it follows the simulator.
    FailureState& GetFailures()
    {
        return *m_state;
    }

  private:
    struct Message
    {
        uint64_t round;
        uint64_t place; ///< In the round's flows.
        int64_t sent;   ///< In time steps.
    };

    void WaitForBatteriesAndRestarts();
    void StartRound(const std::vector<size_t>& flows);
    void SendMessage(size_t flow, size_t place);
    void Receive(Ptr<Socket> socket);
    void NodeChanged(uint32_t node, bool up);
    bool IsAnyMissing(const std::vector<bool>& expected) const;
    Time GetUsualWait() const;

    std::unique_ptr<SimulatedNetwork> m_network;
    std::optional<FailureState> m_state;
    std::optional<DrivenFailures> m_driver;

    std::map<uint32_t, Ptr<Socket>> m_senders; ///< UDP, by node.
    Time m_lag;                     ///< The longest time on battery and generator, or to boot.
    bool m_nodeChanged{false};      ///< During the last wait for batteries and restarts.
    std::set<uint32_t> m_restarted; ///< The nodes that have come up since the last Apply().
    uint64_t m_round{0};
    size_t m_missing{0}; ///< How many of the round's messages have not arrived.
    Delays m_delays;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRIAL_NETWORK_H
