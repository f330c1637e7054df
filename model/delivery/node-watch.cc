// SPDX-License-Identifier: GPL-2.0-only

#include "node-watch.h"

#include "../supply/crashed-nodes.h"
#include "../supply/passive-routing.h"
#include "../support/message.h"

#include "ns3/arp-cache.h"
#include "ns3/arp-l3-protocol.h"
#include "ns3/ipv4-interface.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/traffic-control-layer.h"
#include "ns3/udp-l4-protocol.h"

#include <array>

namespace ns3::supply
{
namespace
{
/// Last in a routing list, so it is asked only for what every other protocol has refused.
template <typename F>
class RefusalWatch : public PassiveRouting<F>
{
  public:
    using Sink = Callback<void, const typename F::Header&>;

    explicit RefusalWatch(const Sink& sink)
        : m_sink(sink)
    {
    }

    Ptr<typename F::Route> RouteOutput(Ptr<Packet> packet,
                                       const typename F::Header& header,
                                       Ptr<NetDevice>,
                                       Socket::SocketErrno& error) override
    {
        if (packet)
        {
            m_sink(header);
        }
        error = Socket::ERROR_NOROUTETOHOST;
        return nullptr;
    }

  private:
    Sink m_sink;
};

// Trace sinks must take exactly the types that their sources pass.
// NOLINTBEGIN(performance-unnecessary-value-param)
class NodeWatch : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::SupplyDeliveryWatch").SetParent<Object>().SetGroupName("SupplyRouting");
        return tid;
    }

    NodeWatch(const Ptr<Node>& node, const Ptr<FlowBook>& book)
        : m_node(node->GetId()),
          m_book(book)
    {
        m_ipv4 = PeekPointer(node->GetObject<Ipv4L3Protocol>());
        WatchIp<V4>(node);
        WatchIp<V6>(node);
        const auto congested = MakeCallback(&NodeWatch::Congested, this);
        const auto lost = MakeCallback(&NodeWatch::Lost, this);
        const auto control = node->GetObject<TrafficControlLayer>();
        Connect(control, "TcDrop", congested);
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
                Connect(value.GetObject(), "Drop", congested);
                // Wireless devices have no such queue, and their drops have another signature.
                Connect(device, "PhyRxDrop", MakeCallback(&NodeWatch::Corrupted, this));
            }
            Connect(control ? control->GetRootQueueDiscOnDevice(device) : nullptr,
                    "Drop",
                    MakeCallback(&NodeWatch::DiscDropped, this));
        }
    }

  private:
    static void Connect(const Ptr<Object>& object, const char* trace, const CallbackBase& sink)
    {
        if (object)
        {
            object->TraceConnectWithoutContext(trace, sink);
        }
    }

    template <typename F>
    void WatchIp(const Ptr<Node>& node)
    {
        const auto ip = node->GetObject<typename F::L3>();
        if (!ip)
        {
            return;
        }
        Connect(ip, "SendOutgoing", MakeCallback(&NodeWatch::Sent<F>, this));
        Connect(ip, "LocalDeliver", MakeCallback(&NodeWatch::Delivered<F>, this));
        Connect(ip, "Drop", MakeCallback(&NodeWatch::Dropped<F>, this));
        // An unbound socket asks for a route itself, and IP never sees a packet that gets none.
        const auto refused = MakeCallback(&NodeWatch::Refused<F>, this);
        if (const auto list = DynamicCast<typename F::ListRouting>(ip->GetRoutingProtocol()))
        {
            list->AddRoutingProtocol(CreateObject<RefusalWatch<F>>(refused), INT16_MIN);
        }
        else
        {
            Connect(ip->GetRoutingProtocol(), "NoRoute", refused);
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

    template <typename F>
    FlowBook::Key KeyOf(const typename F::Header& header, const Packet* packet) const
    {
        const uint8_t protocol = F::GetProtocol(header);
        std::array<uint8_t, 4> ports{};
        if (packet &&
            (protocol == UdpL4Protocol::PROT_NUMBER || protocol == TcpL4Protocol::PROT_NUMBER))
        {
            packet->CopyData(ports.data(), ports.size());
        }
        return {m_node,
                F::VERSION,
                F::ToKey(header.GetDestination()),
                protocol,
                ports[0] << 8 | ports[1],
                ports[2] << 8 | ports[3]};
    }

    template <typename F>
    void Sent(const typename F::Header& header, Ptr<const Packet> packet, uint32_t /* interface */)
    {
        if (!IsUnicast<F>(header.GetDestination()))
        {
            return;
        }
        m_book->Send(KeyOf<F>(header, PeekPointer(packet)), packet);
        if (CrashedNodes::Get().Find(m_node))
        {
            Lost(packet); // IPv4 would drop it without a trace.
        }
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
    void Delivered(const typename F::Header& /* header */,
                   Ptr<const Packet> packet,
                   uint32_t /* interface */)
    {
        m_book->Receive(packet);
    }

    template <typename F>
    void Dropped(const typename F::Header& header,
                 Ptr<const Packet> packet,
                 typename F::L3::DropReason reason,
                 Ptr<typename F::Ip> ip,
                 uint32_t interface)
    {
        const bool noRoute = reason == F::L3::DROP_NO_ROUTE || reason == F::L3::DROP_ROUTE_ERROR;
        const bool counted =
            !packet ||
            m_book->Drop(packet, noRoute ? DeliveryStats::NO_ROUTE : DeliveryStats::OTHER, m_node);
        if (!counted && reason == F::L3::DROP_NO_ROUTE &&
            ip->GetInterfaceForAddress(header.GetSource()) >= 0)
        {
            const Ptr<const Packet> copy = packet->Copy();
            Sent<F>(header, copy, interface);
            m_book->Drop(copy, DeliveryStats::NO_ROUTE, m_node);
        }
    }

    void Lost(Ptr<const Packet> packet)
    {
        m_book->Drop(packet, DeliveryStats::OTHER, m_node);
    }

    void Congested(Ptr<const Packet> packet)
    {
        m_book->Drop(packet, DeliveryStats::CONGESTION, m_node);
    }

    void DiscDropped(Ptr<const QueueDiscItem> item)
    {
        Congested(item->GetPacket());
    }

    /// A crash reports its own drops, and leaves out the frames that the node only overheard.
    void Corrupted(Ptr<const Packet> packet)
    {
        if (!CrashedNodes::Get().Find(m_node))
        {
            Lost(packet);
        }
    }

    uint32_t m_node;
    Ptr<FlowBook> m_book;
    const Ipv4L3Protocol* m_ipv4; ///< Aggregated to the same node, or null.
};

// NOLINTEND(performance-unnecessary-value-param)
} // namespace

void
WatchNode(const Ptr<Node>& node, const Ptr<FlowBook>& book)
{
    if (node->GetObject<NodeWatch>())
    {
        Refuse("node ", node->GetId(), " already has a delivery monitor");
    }
    node->AggregateObject(CreateObject<NodeWatch>(node, book));
}
} // namespace ns3::supply
