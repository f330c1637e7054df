// SPDX-License-Identifier: GPL-2.0-only

#include "trial-bench.h"

#include "../../model/supply/failure-signals.h"
#include "../../model/supply/propagation.h"

#include "ns3/simulator.h"

#include <optional>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr double MESSAGE_BITS = 8 * 128; ///< More than a message with all its headers.
constexpr int WAITING_STEPS = 8;
} // namespace

TrialBench::TrialBench(const Study& study, size_t run, uint64_t block)
    : rig(study, run, block)
{
    const Topology& topology = study.scenario.topology;
    for (const Topology::Link& link : topology.links)
    {
        const Time sending =
            Seconds(MESSAGE_BITS /
                    link.rate.value_or(study.options.network.linkRate.GetBitRate())) +
            TimeStep(1);
        m_spacing = std::max(m_spacing, sending);
        m_transit += SupplyNetworkHelper::GetDelay(topology, link) + sending;
    }
    m_settling = rig.protocol->GetSettlingTime(m_transit) + MicroSeconds(1);
    for (auto node = rig.nodes.Begin(); node != rig.nodes.End(); ++node)
    {
        m_dependencies.push_back(SupplyDependency::Of(*node));
        for (const char* attribute : {"HoldUpTime", "BootTime"})
        {
            TimeValue time;
            m_dependencies.back()->GetAttribute(attribute, time);
            m_lag = std::max(m_lag, time.Get());
        }
    }
    rig.Listen(MakeCallback(&TrialBench::Receive, this));
    FailureSignals::Get().nodeChanged.ConnectWithoutContext(
        MakeCallback(&TrialBench::NodeChanged, this));
}

void
TrialBench::NodeChanged(uint32_t /* node */, bool /* up */)
{
    m_changed = true;
}

void
TrialBench::Apply(const std::vector<bool>& down, const std::vector<uint32_t>& spared)
{
    SupplyContainer failed;
    for (size_t supply = 0; supply < down.size(); ++supply)
    {
        if (down[supply])
        {
            failed.push_back(rig.helper.GetSupplies()[supply]);
        }
    }
    Propagation::Get().Together([&] {
        for (uint32_t node : std::exchange(m_spared, spared))
        {
            m_dependencies[node]->SetExempt(false);
        }
        for (uint32_t node : spared)
        {
            m_dependencies[node]->SetExempt(true);
        }
        m_switchboard->SetDown(failed);
    });
    // In a cascade, one battery after another may run out.
    for (m_changed = m_lag.IsStrictlyPositive(); std::exchange(m_changed, false);)
    {
        rig.RunFor(m_lag + TimeStep(1));
    }
}

void
TrialBench::Send(size_t flow, size_t place)
{
    const Scenario::Flow& ends = rig.study.scenario.flows[flow];
    const Message message{m_round, place, Simulator::Now().GetTimeStep()};
    const auto packet = Create<Packet>(reinterpret_cast<const uint8_t*>(&message), sizeof(message));
    const Address sink = rig.helper.GetAddress(ends.target, Rig::SINK_PORT);
    if (rig.study.options.tcp)
    {
        const Ptr<Socket> socket = rig.Open(ends.source, 0);
        if (socket->Connect(sink) == 0)
        {
            socket->Send(packet);
        }
        socket->Close();
        return;
    }
    Ptr<Socket>& socket = m_senders[ends.source];
    socket = socket ? socket : rig.Open(ends.source, 0);
    socket->SendTo(packet, 0, sink);
}

void
TrialBench::SendAll(const std::vector<size_t>& flows)
{
    for (size_t place = 0; place < flows.size(); ++place)
    {
        Simulator::ScheduleWithContext(
            rig.nodes.Get(rig.study.scenario.flows[flows[place]].source)->GetId(),
            m_spacing * place,
            &TrialBench::Send,
            this,
            flows[place],
            place);
    }
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the type is that of ns-3's callback.
void
TrialBench::Receive(Ptr<Socket> socket)
{
    while (socket->GetRxAvailable() >= sizeof(Message))
    {
        Message message{};
        socket->Recv(reinterpret_cast<uint8_t*>(&message), sizeof(message), 0);
        if (message.round == m_round && message.place < m_delays.size() && !m_delays[message.place])
        {
            m_delays[message.place] = Simulator::Now() - TimeStep(message.sent);
            --m_missing;
        }
    }
}

std::vector<std::optional<Time>>
TrialBench::Try(const std::vector<bool>& down,
                const std::vector<uint32_t>& spared,
                const std::vector<size_t>& flows)
{
    Apply(down, spared);
    const Time sending = m_spacing * flows.size();
    if (rig.protocol->SendsPackets())
    { // Probes start with a flow's traffic.
        ++m_round;
        SendAll(flows);
    }
    rig.RunFor(m_settling + sending);

    ++m_round;
    m_delays.assign(flows.size(), std::nullopt);
    m_missing = flows.size();
    SendAll(flows);
    // TCP crosses three times; the rest is for queueing.
    const Time step =
        (m_transit + sending) * (rig.study.options.tcp ? 6 : 2) / WAITING_STEPS + TimeStep(1);
    for (int i = 0; i < WAITING_STEPS && m_missing > 0; ++i)
    {
        rig.RunFor(step);
    }
    return std::exchange(m_delays, {});
}
} // namespace ns3::supply
