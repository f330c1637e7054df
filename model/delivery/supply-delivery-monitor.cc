// SPDX-License-Identifier: GPL-2.0-only

#include "supply-delivery-monitor.h"

#include "model/supply/failure-signals.h"
#include "model/support/message.h"
#include "node-watch.h"

#include "ns3/node-list.h"

namespace ns3
{
namespace
{
// NOLINTBEGIN(performance-unnecessary-value-param): the types are the trace source's.
void
Destroyed(Ptr<supply::FlowBook> book,
          DeliveryStats::Cause cause,
          uint32_t node,
          Ptr<const Packet> packet)
{
    book->Drop(*packet, cause, node);
}

// NOLINTEND(performance-unnecessary-value-param)

/// The watched nodes' ids, by the IP version and the address of each of their interfaces.
using Owners = std::map<std::pair<int, supply::AddressKey>, uint32_t>;

template <typename F>
void
AddAddresses(Owners& owners, uint32_t node)
{
    const auto ip = NodeList::GetNode(node)->GetObject<typename F::Ip>();
    for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
    {
        for (uint32_t k = 0; k < ip->GetNAddresses(i); ++k)
        {
            owners[{F::VERSION, F::ToKey(ip->GetAddress(i, k).GetAddress())}] = node;
        }
    }
}

/// Words what the monitor cannot know of each flow.
class Caveats
{
  public:
    Caveats(const supply::FlowBook& book, const Time& patience)
        : m_book(book),
          m_patience(patience)
    {
        for (uint32_t node : book.watched)
        {
            if (node < NodeList::GetNNodes())
            {
                AddAddresses<supply::V4>(m_owners, node);
                AddAddresses<supply::V6>(m_owners, node);
            }
        }
        for (const auto& [source, count] : book.untagged)
        {
            if (const auto owner = m_owners.find(source); owner != m_owners.end())
            {
                m_untagged[owner->second] += count;
            }
        }
    }

    std::vector<std::string> Of(const supply::FlowBook::Entry& flow,
                                const DeliveryStats& stats) const
    {
        using supply::Text;
        std::vector<std::string> caveats;
        if (flow.withoutPorts > 0 && m_book.FindAlike(flow.key).size() > 1)
        {
            caveats.push_back(Text(
                flow.withoutPorts,
                " of its packets were refused before they had ports, and may belong to another "
                "flow from this node to this address"));
        }
        if (stats.received == 0 && !m_owners.empty() &&
            m_owners.count({flow.key.version, flow.key.destination}) == 0)
        {
            caveats.emplace_back(
                "no watched node has this address, so an arrival would not be seen");
        }
        const uint64_t vanished = flow.ledger.CountVanished(m_patience);
        if (vanished > 0)
        {
            caveats.push_back(
                Text(vanished, " of its packets left no trace, and are taken for lost"));
        }
        const auto untagged = m_untagged.find(flow.key.source);
        if (untagged != m_untagged.end() && vanished + stats.inFlight > 0)
        {
            caveats.push_back(
                Text(untagged->second,
                     " packets from this node arrived without the monitor's tag, and may be among "
                     "those that it misses; does a layer strip byte tags?"));
        }
        return caveats;
    }

  private:
    const supply::FlowBook& m_book;
    Time m_patience;
    Owners m_owners;
    std::map<uint32_t, uint64_t> m_untagged; ///< By source node.
};

void
PrintFlow(std::ostream& out,
          const DeliveryMonitor::Flow& flow,
          const DeliveryMonitor::Remarks& remarks)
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
            out << " (" << DeliveryStats::GetName(cause) << ' ' << flow.stats.lost[cause] << ')';
        }
    }
    out << ", mean delay " << flow.stats.meanDelay.GetSeconds() << " s, longest outage "
        << flow.stats.longestOutage.GetSeconds() << " s\n";
    if (flow.stats.duplicates > 0)
    {
        out << "  " << flow.stats.duplicates << " further copies reached its socket\n";
    }
    if (remarks.closedPort > 0)
    {
        out << "  " << remarks.closedPort << " of its packets found the port closed\n";
    }
    for (const std::string& caveat : remarks.caveats)
    {
        out << "  caveat: " << caveat << '\n';
    }
}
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
    supply::FailureSignals& signals = supply::FailureSignals::Get();
    signals.lostToCrash.ConnectWithoutContext(
        MakeBoundCallback(&Destroyed, m_book, DeliveryStats::NODE_DOWN));
    signals.lostToCut.ConnectWithoutContext(
        MakeBoundCallback(&Destroyed, m_book, DeliveryStats::NO_ROUTE));
    signals.repairedInLoop.ConnectWithoutContext(MakeCallback(&supply::FlowBook::NoteLoop, m_book));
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
    std::vector<Flow> flows;
    for (const supply::FlowBook::Entry& entry : m_book->flows)
    {
        const supply::FlowBook::Key& key = entry.key;
        const Address destination = key.version == 4
                                        ? Address(supply::V4::FromKey(key.destination))
                                        : Address(supply::V6::FromKey(key.destination));
        flows.push_back({key.source,
                         destination,
                         key.protocol,
                         key.sourcePort,
                         key.destinationPort,
                         entry.ledger.GetStats(m_maxDelay)});
    }
    return flows;
}

std::vector<DeliveryMonitor::Remarks>
DeliveryMonitor::GetRemarks() const
{
    const Caveats caveats(*m_book, m_maxDelay);
    std::vector<Remarks> remarks;
    for (const supply::FlowBook::Entry& entry : m_book->flows)
    {
        remarks.push_back({entry.closedPort, caveats.Of(entry, entry.ledger.GetStats(m_maxDelay))});
    }
    return remarks;
}

std::vector<PacketLoss>
DeliveryMonitor::GetLosses(size_t flow) const
{
    return m_book->flows.at(flow).ledger.GetLosses(m_maxDelay);
}

void
DeliveryMonitor::Print(std::ostream& out) const
{
    const std::vector<Flow> flows = GetFlows();
    const std::vector<Remarks> remarks = GetRemarks();
    for (size_t i = 0; i < flows.size(); ++i)
    {
        PrintFlow(out, flows[i], remarks[i]);
    }
}
} // namespace ns3
