// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRIAL_BENCH_H
#define SUPPLY_ROUTING_TRIAL_BENCH_H

#include "rig.h"

#include "ns3/supply-dependency.h"
#include "ns3/supply-failure-model.h"

#include <map>
#include <optional>

namespace ns3::supply
{
/// A built network on which one state of the supplies after another is tried with packets.
class TrialBench
{
  public:
    TrialBench(const Study& study, size_t run, uint64_t block);

    /**
     * Puts the supplies in a state, lets the protocol settle, and sends a message on each flow.
     * \param spared the nodes to keep up
     * \return for each of the flows, the message's delay if it arrived
     */
    std::vector<std::optional<Time>> Try(const std::vector<bool>& down,
                                         const std::vector<uint32_t>& spared,
                                         const std::vector<size_t>& flows);

    bool IsUp(uint32_t node) const
    {
        return m_dependencies[node]->IsUp();
    }

    Rig rig;

  private:
    /// A failure model that is told what to do.
    class Switchboard : public FailureModel
    {
      public:
        using FailureModel::SetDown;

      private:
        void Start() override
        {
        }
    };

    struct Message
    {
        uint64_t round;
        uint64_t place; ///< In the round's flows.
        int64_t sent;   ///< In time steps.
    };

    void Apply(const std::vector<bool>& down, const std::vector<uint32_t>& spared);
    void SendAll(const std::vector<size_t>& flows);
    void Send(size_t flow, size_t place);
    void Receive(Ptr<Socket> socket);
    void NodeChanged(uint32_t node, bool up);

    Ptr<Switchboard> m_switchboard{CreateObject<Switchboard>()};
    std::vector<Ptr<SupplyDependency>> m_dependencies; ///< By node.
    std::vector<uint32_t> m_spared;
    std::map<uint32_t, Ptr<Socket>> m_senders; ///< UDP, by node.
    Time m_spacing;  ///< Between the flows' messages, so that they seldom queue.
    Time m_transit;  ///< A bound on any path's delay.
    Time m_settling; ///< For the protocol.
    Time m_lag;      ///< The longest hold-up or boot time.
    bool m_changed{false};
    uint64_t m_round{0};
    size_t m_missing{0};
    std::vector<std::optional<Time>> m_delays;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRIAL_BENCH_H
