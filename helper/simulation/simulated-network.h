// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SIMULATED_NETWORK_H
#define SUPPLY_ROUTING_SIMULATED_NETWORK_H

#include "control-counter.h"
#include "equal-terms.h"
#include "event-loop.h"
#include "flow-addresses.h"
#include "link-timing.h"
#include "study.h"

#include "ns3/socket.h"
#include "ns3/supply-delivery-monitor.h"

namespace ns3::supply
{
/// Simulator::Destroy(), which is also safe for a network that has never run.
void EndSimulation();

/// A study's network in the simulator, with one run's protocol on it. Only one can exist at a time.
class SimulatedNetwork
{
  public:
    /**
     * Replaces any earlier simulation, builds the network and reads it. It does not run it.
     * @param block selects the protocol's random streams
     * @throws Error if the network is malformed, or is not the one that the study began with.
     */
    SimulatedNetwork(const Study& study, size_t run, uint64_t block);
    SimulatedNetwork(const SimulatedNetwork&) = delete;
    SimulatedNetwork& operator=(const SimulatedNetwork&) = delete;

    /// Builds the network of a run that has been planned, and installs any routes that were fitted.
    static std::unique_ptr<SimulatedNetwork> BuildPlanned(const Study& study,
                                                          size_t run,
                                                          uint64_t block);

    /// Runs until devices and protocol are ready, and counts control traffic from then on.
    void WarmUp();

    /// Adds the control traffic since the last call to two sums.
    void TakeControl(uint64_t& packets, uint64_t& bytes);

    /// A socket of the study's transport at a flow's source.
    Ptr<Socket> OpenSource(size_t flow) const;

    /// Connects a TCP socket of OpenSource() to the flow's sink, from an address that outlives any
    /// one link of the source.
    /// @return false if there is no route
    bool Connect(Socket& socket, size_t flow) const;

    /// Where the answers of a flow's connection go.
    const Address& GetSourceAddress(size_t flow) const
    {
        return m_addresses.sources[flow];
    }

    const Address& GetTargetAddress(size_t flow) const
    {
        return m_addresses.targets[flow];
    }

    /// By flow: its target's address if another flow has the same ends, and otherwise an invalid
    /// one.
    std::vector<Address> GetRouteAddresses() const;

    /// Where a flow's messages go.
    Address GetSink(size_t flow) const;

    /// Receives at each flow's target, over UDP or on every TCP connection. It replaces any earlier
    /// receiver.
    void Listen(const Callback<void, Ptr<Socket>>& onReadable);

    const NetworkSnapshot& GetSnapshot() const
    {
        return *m_snapshot;
    }

    /// What the target of a supply's `reaches` polls, if packets are to judge that.
    struct Poll
    {
        uint32_t supply;
        uint32_t sender;   ///< The target.
        uint32_t receiver; ///< The supply's node.
        Address address{}; ///< The receiver's, unless it is the sender too.
    };

    std::vector<Poll> polls;
    const Study& study;
    const size_t run;
    ProtocolUnderTest& protocol;
    const uint16_t sinkPort;
    int ipVersion{4};
    std::vector<FlowDemand> demands; ///< By flow.

    LinkTiming links;
    ProtocolUnderTest::Timing timing; ///< Of the protocol and the devices together.
    bool protocolSendsPackets{false};
    Telling telling;
    std::optional<EventLoop> loop;
    Ptr<DeliveryMonitor> monitor; ///< Once traffic has needed one. A network can have no second.
    double shareDone{0}; ///< Of the run, to be reported as progress while the simulator runs.
    Notes notes;         ///< On how it was built.

  private:
    BuiltNetwork Build(uint64_t block);

    void AssignAddresses(const BuiltNetwork& built);
    void ReadTiming(const BuiltNetwork& built);
    Ptr<Socket> Open(uint32_t node, const Address& local) const;
    void Accept(Ptr<Socket> socket, const Address& peer);

    std::optional<NetworkSnapshot> m_snapshot;
    FlowAddresses m_addresses;
    std::vector<Ptr<Socket>> m_sinks;
    std::optional<ControlCounter> m_control;
    Callback<void, Ptr<Socket>> m_onReadable;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SIMULATED_NETWORK_H
