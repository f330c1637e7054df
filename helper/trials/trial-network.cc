// SPDX-License-Identifier: GPL-2.0-only

#include "trial-network.h"

#include "helper/live-attributes.h"
#include "model/reliability/events.h"
#include "model/scenario/services.h"
#include "model/supply/failure-signals.h"
#include "model/supply/outages.h"

#include "ns3/assert.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr int WAITING_STEPS = 8;    ///< So that a round can end soon after its last message.
constexpr int PATIENCE_FACTOR = 64; ///< Times the usual wait.
constexpr double LEAST_PATIENCE_SECONDS = 2;
constexpr int RETRIES = 4; ///< Each waits twice as long as the last.
} // namespace

TrialNetwork::TrialNetwork(std::unique_ptr<SimulatedNetwork> network)
    : m_network(std::move(network))
{
    const Objects dependencies = AllOf<SupplyDependency>(NodeContainer::GetGlobal());
    const Time battery = Longest(dependencies, "HoldUpTime");
    const Time generator = Longest(dependencies, "GeneratorTime");
    const Time boot = Longest(dependencies, "BootTime");
    // The sum is checked in seconds, since as a Time it could overflow.
    CheckFitsClock(std::max(battery.GetSeconds() + generator.GetSeconds(), boot.GetSeconds()),
                   "the hold-up or boot time");
    m_lag = std::max(battery + generator, boot);
    m_network->WarmUp();
    m_state.emplace(m_network->study.PlanOf(m_network->run), m_network->GetSnapshot());
    m_network->Listen(MakeCallback(&TrialNetwork::Receive, this));
    FailureSignals& signals = FailureSignals::Get();
    signals.nodeChanged.ConnectWithoutContext(MakeCallback(&TrialNetwork::NodeChanged, this));
    signals.supplyChanged.ConnectWithoutContext(MakeCallback(&FailureState::SetSupply, &*m_state));
    signals.linkChanged.ConnectWithoutContext(MakeCallback(&FailureState::SetLink, &*m_state));
    signals.causeChanged.ConnectWithoutContext(MakeCallback(&FailureState::SetCause, &*m_state));
    m_driver.emplace(m_network->GetSnapshot());
}

void
TrialNetwork::NodeChanged(uint32_t node, bool up)
{
    m_state->SetNode(node, up);
    m_nodeChanged = true;
    if (up)
    {
        m_restarted.insert(node);
    }
}

/// All of the draw is held down, so anything more shows in the count.
bool
TrialNetwork::IsJustDrawDown(const Sampler::Draw& draw) const
{
    const auto causes = static_cast<ptrdiff_t>(m_network->GetSnapshot().causes.size());
    const auto drawn = std::count(draw.down.begin(), draw.down.begin() + causes, true);
    return m_state->CountFailed() == static_cast<size_t>(drawn);
}

std::vector<uint32_t>
TrialNetwork::ListEndsToSpareAgain(size_t flow, const std::vector<uint32_t>& spared) const
{
    const Scenario::Flow& ends = m_network->GetSnapshot().scenario.flows[flow];
    const auto hasBeenDown = [&](uint32_t node) {
        return Outages::Get().IsCrashed(node) || m_restarted.count(node) != 0;
    };
    if (m_network->study.endsFail)
    {
        return {};
    }
    const std::vector<uint32_t> all = ListSparedEnds(ends);
    return spared != all && std::any_of(all.begin(), all.end(), hasBeenDown)
               ? all
               : std::vector<uint32_t>();
}

void
TrialNetwork::Apply(const Sampler::Draw& draw, const std::vector<uint32_t>& spared)
{
    if (Events::HasChains(m_network->GetSnapshot().graph))
    {
        m_driver->PlayAges(draw, spared);
    }
    else
    {
        m_driver->HoldOnly(draw.down, spared);
        WaitForBatteriesAndRestarts();
    }
    m_restarted.clear();
}

/// In a cascade one battery after another may run out, so this waits until a whole lag changes
/// nothing. A cascade has at most one step for each node. The bound is needed for a script's own
/// failure model, which may never rest.
void
TrialNetwork::WaitForBatteriesAndRestarts()
{
    if (m_lag.IsZero())
    {
        return;
    }
    for (size_t step = 0; step <= NodeList::GetNNodes(); ++step)
    {
        m_nodeChanged = false;
        m_network->loop->RunFor(m_lag + TimeStep(1));
        if (!m_nodeChanged)
        {
            return;
        }
    }
}

void
TrialNetwork::LetProtocolSettle(const std::vector<size_t>& flows)
{
    if (m_network->protocolSendsPackets)
    {
        StartRound(flows); // Probes, and routes on demand, start with a flow's traffic.
    }
    m_network->loop->RunFor(m_network->timing.settling + MicroSeconds(1) +
                            m_network->links.spacing * flows.size());
}

void
TrialNetwork::StartRound(const std::vector<size_t>& flows)
{
    ++m_round;
    m_delays.assign(flows.size(), std::nullopt);
    m_missing = flows.size();
    for (size_t place = 0; place < flows.size(); ++place)
    {
        Simulator::ScheduleWithContext(m_network->GetSnapshot().scenario.flows[flows[place]].source,
                                       m_network->links.spacing * place,
                                       &TrialNetwork::SendMessage,
                                       this,
                                       flows[place],
                                       place);
    }
}

void
TrialNetwork::SendMessage(size_t flow, size_t place)
{
    const Message message{m_round, place, Simulator::Now().GetTimeStep()};
    const auto packet = Create<Packet>(reinterpret_cast<const uint8_t*>(&message), sizeof(message));
    if (m_network->study.options.tcp)
    {
        const Ptr<Socket> socket = m_network->OpenSource(flow);
        if (m_network->Connect(*socket, flow))
        {
            socket->Send(packet);
        }
        socket->Close();
        return;
    }
    Ptr<Socket>& socket = m_senders[m_network->GetSnapshot().scenario.flows[flow].source];
    if (!socket)
    {
        socket = m_network->OpenSource(flow);
    }
    socket->SendTo(packet, 0, m_network->GetSink(flow));
}

// NOLINTBEGIN(performance-unnecessary-value-param): the type is that of ns-3's callback.
void
TrialNetwork::Receive(Ptr<Socket> socket)
{
    while (socket->GetRxAvailable() >= sizeof(Message))
    {
        Message message{};
        socket->Recv(reinterpret_cast<uint8_t*>(&message), sizeof(message), 0);
        if (message.round == m_round && message.place < m_delays.size() && !m_delays[message.place])
        {
            m_delays[message.place] = Simulator::Now() - TimeStep(message.sent);
            NS_ASSERT_MSG(m_missing > 0, "a message is missing until it first arrives");
            --m_missing;
        }
    }
}

// NOLINTEND(performance-unnecessary-value-param)

Time
TrialNetwork::GetUsualWait() const
{
    // UDP crosses once, and TCP three times with its handshake. As much again is for queueing.
    const Time crossing = m_network->links.transit + m_network->links.spacing * m_delays.size();
    return crossing * (m_network->study.options.tcp ? 6 : 2);
}

Time
TrialNetwork::GetPatience() const
{
    return std::max({GetUsualWait() * PATIENCE_FACTOR,
                     m_network->timing.settling,
                     Seconds(LEAST_PATIENCE_SECONDS)});
}

const TrialNetwork::Delays&
TrialNetwork::SendRound(const std::vector<size_t>& flows)
{
    StartRound(flows);
    const Time step = GetUsualWait() / WAITING_STEPS + TimeStep(1);
    for (int i = 0; i < WAITING_STEPS && m_missing > 0; ++i)
    {
        m_network->loop->RunFor(step);
    }
    return m_delays;
}

bool
TrialNetwork::IsAnyMissing(const std::vector<bool>& expected) const
{
    for (size_t place = 0; place < expected.size(); ++place)
    {
        if (expected[place] && !m_delays[place])
        {
            return true;
        }
    }
    return false;
}

const TrialNetwork::Delays&
TrialNetwork::AwaitExpected(const std::vector<bool>& expected, const Time& patience)
{
    NS_ASSERT_MSG(expected.size() == m_delays.size(), "what is expected is of the last round");
    const Time end = Simulator::Now() + patience;
    // The steps double, so that a long patience takes few and a short delay wastes little.
    Time step = GetUsualWait() + TimeStep(1);
    while (Simulator::Now() < end && IsAnyMissing(expected))
    {
        m_network->loop->RunFor(std::min(step, end - Simulator::Now()));
        step = step * 2;
    }
    return m_delays;
}

std::vector<bool>
TrialNetwork::RetryWithMoreTime(const std::vector<size_t>& flows)
{
    std::vector<bool> arrived(flows.size(), false);
    std::vector<bool> expected(flows.size(), true);
    size_t stillFailing = flows.size();
    Time wait = std::max(m_network->timing.settling, Seconds(LEAST_PATIENCE_SECONDS));
    for (int retry = 0; retry < RETRIES && stillFailing > 0; ++retry)
    {
        m_network->loop->RunFor(wait);
        SendRound(flows);
        AwaitExpected(expected, GetPatience());
        for (size_t place = 0; place < flows.size(); ++place)
        {
            if (expected[place] && m_delays[place])
            {
                arrived[place] = true;
                expected[place] = false;
                --stillFailing;
            }
        }
        wait = wait * 2;
    }
    return arrived;
}
} // namespace ns3::supply
