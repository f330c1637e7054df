// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-delivery-monitor.h"

#include "../supply/failure-signals.h"
#include "node-watch.h"

namespace ns3
{
namespace
{
// NOLINTBEGIN(performance-unnecessary-value-param): the types are the trace source's.
void
Destroyed(Ptr<supply::FlowBook> book, uint32_t node, Ptr<const Packet> packet)
{
    book->Drop(packet, DeliveryStats::NODE_DOWN, node);
}

// NOLINTEND(performance-unnecessary-value-param)
} // namespace

NS_OBJECT_ENSURE_REGISTERED(DeliveryMonitor);

TypeId
DeliveryMonitor::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::DeliveryMonitor")
            .SetParent<Object>()
            .SetGroupName("SupplyRouting")
            .AddConstructor<DeliveryMonitor>()
            .AddAttribute(
                "MaxDelay",
                "A packet that left no trace for this long counts as lost, until it arrives.",
                TimeValue(Seconds(10)),
                MakeTimeAccessor(&DeliveryMonitor::m_maxDelay),
                MakeTimeChecker(Seconds(0)));
    return tid;
}

DeliveryMonitor::DeliveryMonitor()
    : m_book(Create<supply::FlowBook>())
{
    supply::FailureSignals::Get().packetDestroyed.ConnectWithoutContext(
        MakeBoundCallback(&Destroyed, m_book));
}

DeliveryMonitor::~DeliveryMonitor() = default;

void
DeliveryMonitor::Install(const Ptr<Node>& node)
{
    supply::WatchNode(node, m_book);
}

std::vector<DeliveryMonitor::Flow>
DeliveryMonitor::GetFlows() const
{
    std::vector<Flow> flows = m_book->flows;
    for (size_t i = 0; i < flows.size(); ++i)
    {
        flows[i].stats = m_book->ledgers[i].GetStats(m_maxDelay);
    }
    return flows;
}

std::vector<PacketLoss>
DeliveryMonitor::GetLosses(size_t flow) const
{
    return m_book->ledgers.at(flow).GetLosses(m_maxDelay);
}

void
DeliveryMonitor::Print(std::ostream& out) const
{
    for (const Flow& flow : GetFlows())
    {
        out << "node " << flow.source << " port " << flow.sourcePort << " to ";
        if (Ipv4Address::IsMatchingType(flow.destination))
        {
            out << Ipv4Address::ConvertFrom(flow.destination);
        }
        else
        {
            out << Ipv6Address::ConvertFrom(flow.destination);
        }
        out << " port " << flow.destinationPort << ": sent " << flow.stats.sent << ", received "
            << flow.stats.received << ", in flight " << flow.stats.inFlight << ", lost "
            << flow.stats.GetLost();
        for (size_t cause = 0; cause < DeliveryStats::CAUSE_COUNT; ++cause)
        {
            if (flow.stats.lost[cause] > 0)
            {
                out << " (" << DeliveryStats::GetName(cause) << ' ' << flow.stats.lost[cause]
                    << ')';
            }
        }
        out << ", mean delay " << flow.stats.meanDelay.GetSeconds() << " s, longest outage "
            << flow.stats.longestOutage.GetSeconds() << " s\n";
    }
}
} // namespace ns3
