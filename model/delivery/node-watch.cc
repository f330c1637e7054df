// SPDX-License-Identifier: GPL-2.0-only

#include "node-watch.h"

#include "model/supply/ns3-compat.h"
#include "model/supply/outages.h"
#include "model/supply/routing-tap.h"
#include "model/support/message.h"
#include "transport-watch.h"

#include "ns3/arp-cache.h"
#include "ns3/arp-l3-protocol.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"
#include "ns3/traffic-control-layer.h"

#include <array>
#include <set>

namespace ns3::supply
{
namespace
{
// Trace sinks must take exactly the types that their sources pass.
// NOLINTBEGIN(performance-unnecessary-value-param)

/// Aggregated to a node: turns what its trace sources say into entries in the book.
class NodeWatch : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::SupplyDeliveryWatch").SetParent<Object>().SetGroupName("SupplyRouting");
        return tid;
    }

    NodeWatch(uint32_t node, const Ptr<FlowBook>& book)
        : m_node(node),
          m_book(book)
    {
    }

    /// Connects to whatever the node has that is not connected yet.
    void ConnectAll()
    {
        const auto node = GetObject<Node>();
        m_ipv4 = PeekPointer(node->GetObject<Ipv4L3Protocol>());
        WatchIp<V4>();
        WatchIp<V6>();

        const auto lost = MakeCallback(&NodeWatch::Lost, this);
        const auto control = node->GetObject<TrafficControlLayer>();
        Connect(control, "TcDrop", MakeBoundCallback(&NodeWatch::QueueDropped, this, NO_DEVICE));
        Connect(node->GetObject<ArpL3Protocol>(), "Drop", lost);
        for (uint32_t i = 0; m_ipv4 && i < m_ipv4->GetNInterfaces(); ++i)
        {
            Connect(m_ipv4->GetInterface(i)->GetArpCache(), "Drop", lost);
        }
        for (uint32_t i = 0; i < node->GetNDevices(); ++i)
        {
            const Ptr<NetDevice> device = node->GetDevice(i);
            Connect(device, "PhyTxDrop", lost);
            PointerValue value;
            if (device->GetAttributeFailSafe("TxQueue", value))
            {
                Connect(value.GetObject(),
                        "Drop",
                        MakeBoundCallback(&NodeWatch::QueueDropped, this, i));
                // Wireless devices have no such queue, and their drops have another signature.
                Connect(device, "PhyRxDrop", MakeCallback(&NodeWatch::Corrupted, this));
            }
            Connect(control ? control->GetRootQueueDiscOnDevice(device) : nullptr,
                    "Drop",
                    MakeBoundCallback(&NodeWatch::DiscDropped, this, i));
        }
    }

  private:
    static constexpr uint32_t NO_DEVICE = UINT32_MAX;

    /// This waits for the simulation to run, because until then a script may add to the node, and
    /// may expect its routing protocol to be the one that it installed.
    void DoInitialize() override
    {
        ConnectAll();
        WatchRefusals<V4>();
        WatchRefusals<V6>();
        Object::DoInitialize();
    }

    void Connect(const Ptr<Object>& object, const char* trace, const CallbackBase& sink)
    {
        if (object && m_connected.emplace(PeekPointer(object), trace).second)
        {
            object->TraceConnectWithoutContext(trace, sink);
        }
    }

    template <typename F>
    void WatchIp()
    {
        const auto ip = GetObject<typename F::L3>();
        Connect(ip, "SendOutgoing", MakeCallback(&NodeWatch::Sent<F>, this));
        Connect(ip, "UnicastForward", MakeCallback(&NodeWatch::Forwarded<F>, this));
        Connect(ip, "LocalDeliver", MakeCallback(&NodeWatch::Delivered<F>, this));
        Connect(ip, "Drop", MakeCallback(&NodeWatch::Dropped<F>, this));
        for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
        {
            WatchTransport<F>(i);
        }
    }

    /// @return whether it was watched already
    template <typename F>
    bool WatchTransport(uint32_t interface)
    {
        if (!m_watchedInterfaces.emplace(F::VERSION, interface).second)
        {
            return true;
        }
        const auto ip = GetObject<typename F::L3>();
        for (int number : {UDP_PROTOCOL, TCP_PROTOCOL})
        {
            if (const Ptr<IpL4Protocol> transport = ip->GetProtocol(number, interface))
            {
                ip->Insert(CreateObject<TransportWatch>(transport, m_node, m_book), interface);
            }
        }
        return false;
    }

    /// An unbound socket asks for a route itself, and IP never sees a packet that gets none.
    template <typename F>
    void WatchRefusals()
    {
        const auto ip = GetObject<typename F::L3>();
        if (const auto tap = ip ? RoutingTap<F>::Of(ip) : nullptr)
        {
            tap->refused.ConnectWithoutContext(MakeCallback(&NodeWatch::Refused<F>, this));
        }
    }

    template <typename F>
    bool IsUnicast(const typename F::Address& address) const
    {
        if constexpr (F::VERSION == 4)
        {
            return m_ipv4->IsUnicast(address);
        }
        return !address.IsMulticast();
    }

    static bool HasPorts(uint8_t protocol)
    {
        return protocol == UDP_PROTOCOL || protocol == TCP_PROTOCOL;
    }

    template <typename F>
    FlowBook::Key KeyOf(const typename F::Header& header, const Packet* packet) const
    {
        const uint8_t protocol = F::GetProtocol(header);
        std::array<uint8_t, 4> ports{};
        if (packet && HasPorts(protocol))
        {
            packet->CopyData(ports.data(), ports.size());
        }
        return {m_node,
                F::VERSION,
                F::ToKey(header.GetDestination()),
                protocol,
                static_cast<uint16_t>(ports[0] << 8 | ports[1]),
                static_cast<uint16_t>(ports[2] << 8 | ports[3])};
    }

    template <typename F>
    void Sent(const typename F::Header& header, Ptr<const Packet> packet, uint32_t interface)
    {
        if (!IsUnicast<F>(header.GetDestination()))
        {
            return;
        }
        m_book->Send(KeyOf<F>(header, PeekPointer(packet)), *packet);
        if (Outages::Get().IsCrashed(m_node))
        {
            Lost(packet); // IPv4 would drop it without a trace.
        }
        DropIfCut<F>(*packet, interface);
    }

    template <typename F>
    void Refused(const typename F::Header& header)
    {
        // With a source address the request comes from IP, which reports the drop.
        if (header.GetSource() == typename F::Header().GetSource() &&
            IsUnicast<F>(header.GetDestination()))
        {
            m_book->Refuse(KeyOf<F>(header, nullptr));
        }
    }

    template <typename F>
    void Delivered(const typename F::Header& header, Ptr<const Packet> packet, uint32_t interface)
    {
        const std::optional<DeliveryTag> tag =
            m_book->Identify(*packet, F::ToKey(header.GetDestination()), true);
        // IPv6 has chosen its transport by now, so there a new watch sees only the next packet.
        const bool isWatched = WatchTransport<F>(interface) || F::VERSION == 4;
        // Where a TransportWatch follows, it decides whether the packet was received.
        if (tag && !(isWatched && HasPorts(m_book->flows[tag->flow].key.protocol)))
        {
            m_book->Receive(*tag, *packet, m_node);
        }
    }

    template <typename F>
    void Dropped(const typename F::Header& header,
                 Ptr<const Packet> packet,
                 typename F::L3::DropReason reason,
                 Ptr<typename F::Ip> ip,
                 uint32_t interface)
    {
        if (!packet)
        {
            return;
        }
        // A packet from a bound socket that gets no route is dropped before it counts as sent.
        if (reason == F::L3::DROP_NO_ROUTE && ip->GetInterfaceForAddress(header.GetSource()) >= 0 &&
            !m_book->Identify(*packet, F::ToKey(header.GetDestination()), false))
        {
            packet = packet->Copy();
            Sent<F>(header, packet, interface);
        }
        const bool noRoute = reason == F::L3::DROP_NO_ROUTE || reason == F::L3::DROP_ROUTE_ERROR;
        m_book->Drop(*packet, noRoute ? DeliveryStats::NO_ROUTE : DeliveryStats::OTHER, m_node);
        if (reason == F::L3::DROP_TTL_EXPIRED)
        {
            m_book->NoteTtlExpiry(*packet, m_node);
        }
    }

    /// A TTL may also run out on a path that is just long. To tell a loop, a packet's last hops are
    /// noted; only those, so that others cost nothing.
    template <typename F>
    void Forwarded(const typename F::Header& header, Ptr<const Packet> packet, uint32_t interface)
    {
        constexpr uint8_t LONGEST_LOOP = 32;
        if (F::GetTtl(header) <= LONGEST_LOOP)
        {
            m_book->NoteHop(*packet, m_node);
        }
        DropIfCut<F>(*packet, interface);
    }

    void Lost(Ptr<const Packet> packet)
    {
        m_book->Drop(*packet, DeliveryStats::OTHER, m_node);
    }

    bool IsCut(uint32_t device) const
    {
        const NodeOutage* outage = Outages::Get().Find(m_node);
        return outage && outage->IsCut(device);
    }

    /// The queue of a cut link is closed, so its drops are no congestion.
    static void QueueDropped(NodeWatch* self, uint32_t device, Ptr<const Packet> packet)
    {
        self->m_book->Drop(*packet,
                           self->IsCut(device) ? DeliveryStats::NO_ROUTE
                                               : DeliveryStats::CONGESTION,
                           self->m_node);
    }

    static void DiscDropped(NodeWatch* self, uint32_t device, Ptr<const QueueDiscItem> item)
    {
        QueueDropped(self, device, item->GetPacket());
    }

    /// A protocol that has not yet heard of a cut still routes over it, and IPv4 then drops without
    /// a trace.
    template <typename F>
    void DropIfCut(const Packet& packet, uint32_t interface)
    {
        if (!Outages::Get().Find(m_node))
        {
            return;
        }
        if (const auto ip = GetObject<typename F::L3>();
            interface < ip->GetNInterfaces() && IsCut(ip->GetNetDevice(interface)->GetIfIndex()))
        {
            m_book->Drop(packet, DeliveryStats::NO_ROUTE, m_node);
        }
    }

    /// A crash reports its own drops, and leaves out the frames that the node only overheard.
    void Corrupted(Ptr<const Packet> packet)
    {
        if (!Outages::Get().IsCrashed(m_node))
        {
            Lost(packet);
        }
    }

    uint32_t m_node;
    Ptr<FlowBook> m_book;
    const Ipv4L3Protocol* m_ipv4{nullptr}; ///< Aggregated to the same node, or null.
    std::set<std::pair<const Object*, std::string>> m_connected;
    std::set<std::pair<int, uint32_t>> m_watchedInterfaces; ///< Each with its IP version.
};

// NOLINTEND(performance-unnecessary-value-param)
} // namespace

void
WatchNode(const Ptr<Node>& node, const Ptr<FlowBook>& book)
{
    Require(!node->GetObject<NodeWatch>(),
            "node ",
            node->GetId(),
            " already has a delivery monitor");
    const auto watch = CreateObject<NodeWatch>(node->GetId(), book);
    node->AggregateObject(watch);
    book->watched.insert(node->GetId());
    if (node->IsInitialized())
    {
        watch->Initialize();
    }
    else
    {
        watch->ConnectAll();
    }
}
} // namespace ns3::supply
