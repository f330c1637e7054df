// SPDX-License-Identifier: GPL-2.0-only

#include "probe-protocol.h"

#include "flow.h"
#include "model/ip/control-protocol.h"
#include "next-hop.h"
#include "path-tag.h"
#include "traces.h"

#include "ns3/header.h"
#include "ns3/log.h"
#include "ns3/node-list.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// A probe or its reply, 16 bytes in network order: type (1 or 2), miss count, two zero bytes,
/// the flow's destination node, the source's label for the path, the interval in microseconds.
class ProbeHeader : public Header
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::SupplyProbeHeader")
                                .SetParent<Header>()
                                .SetGroupName("SupplyRouting")
                                .AddConstructor<ProbeHeader>();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return 16;
    }

    void Serialize(Buffer::Iterator start) const override
    {
        start.WriteU8(reply ? 2 : 1);
        start.WriteU8(missCount);
        start.WriteU16(0);
        for (uint32_t field : {target, label, interval})
        {
            start.WriteHtonU32(field);
        }
    }

    uint32_t Deserialize(Buffer::Iterator start) override
    {
        reply = start.ReadU8() == 2;
        missCount = start.ReadU8();
        start.Next(2);
        for (uint32_t* field : {&target, &label, &interval})
        {
            *field = start.ReadNtohU32();
        }
        return GetSerializedSize();
    }

    void Print(std::ostream& out) const override
    {
        out << (reply ? "reply" : "probe") << " target=" << target << " label=" << label
            << " interval=" << interval << "us misses=" << +missCount;
    }

    bool reply{false};
    uint8_t missCount{0};
    uint32_t target{0};
    uint32_t label{0};
    uint32_t interval{0};
};

NS_OBJECT_ENSURE_REGISTERED(ProbeHeader);

template <typename F>
void
Send(Domain& domain, LabelledPath& path, const ProbeHeader& header)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
    const Hop& first = path.hops.front();
    const Ptr<Node> node = NodeList::GetNode(first.node);
    const auto ip = node->GetObject<typename F::Ip>();
    // A DHCP client loses its address between two leases, and a reply may still be due then.
    const IpTopology::Interface* interface = domain.GetTopology().Find(first.node, first.out);
    if (!ip->IsUp(first.out) || !interface || !interface->usable)
    {
        return;
    }
    const auto packet = Create<Packet>();
    packet->AddHeader(header);
    PathTag().Apply(*packet, path, domain.GetTopology().distributed);
    NS_LOG_LOGIC("node " << first.node << " sends packet " << packet->GetUid() << " to node "
                         << path.NodeAfter(0) << " on label " << path.label
                         << (header.reply ? ", as a reply" : ", as a probe"));
    SupplyRoutingTraces::ProbeTx(node, packet);
    const auto route = RouteOf<F>(domain, path, *path.Find(first.node));
    ip->Send(packet, route->GetSource(), EndOf<F>(domain, path), PROBE_PROTOCOL, route);
}

/// Returns a probe the way that it came, or tells the flows on a path that it has answered.
template <typename F>
void
ReceiveProbe(Packet& packet)
{
    ProbeHeader header;
    PathTag tag;
    if (packet.GetSize() != header.GetSerializedSize() || !packet.PeekPacketTag(tag))
    {
        return;
    }
    packet.RemoveHeader(header);
    Domain& domain = *Domain::Get(F::VERSION);
    if (header.reply)
    {
        const LabelledPath* probed = domain.labels.Find(header.label);
        // By index, since a trace sink may add flows.
        for (size_t i = 0; probed && i < probed->flows.size(); ++i)
        {
            probed->flows[i]->ReceiveReply(header.label);
        }
    }
    else if (const LabelledPath* path = tag.Resolve(domain.labels))
    {
        header.reply = true;
        Send<F>(domain, *domain.labels.Reverse(*path), header);
    }
}

template <typename F>
void
InstallFor(const Ptr<Node>& node)
{
    const auto ip = node->GetObject<typename F::Ip>();
    if (ip && !ip->GetProtocol(PROBE_PROTOCOL))
    {
        ip->Insert(CreateObject<ControlProtocol>(PROBE_PROTOCOL, &ReceiveProbe<F>));
    }
}
} // namespace

void
InstallProbeProtocol(const Ptr<Node>& node)
{
    InstallFor<V4>(node);
    InstallFor<V6>(node);
}

void
SendProbe(Domain& domain, LabelledPath& path, const Time& interval, uint8_t missCount)
{
    ProbeHeader header;
    header.missCount = missCount;
    header.target = path.target;
    header.label = path.label;
    header.interval = std::min<int64_t>(interval.GetMicroSeconds(), UINT32_MAX);
    (domain.GetVersion() == 4 ? Send<V4> : Send<V6>)(domain, path, header);
}
} // namespace ns3::supply
