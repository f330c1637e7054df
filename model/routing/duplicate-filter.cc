// SPDX-License-Identifier: GPL-2.0-only

#include "duplicate-filter.h"

#include "model/ip/packet-log.h"
#include "model/supply/ns3-compat.h"
#include "path-tag.h"
#include "traces.h"

#include "ns3/assert.h"
#include "ns3/loopback-net-device.h"
#include "ns3/traffic-control-layer.h"

#include <algorithm>
#include <map>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr uint64_t WINDOW = 65536;   ///< A copy that is more packets late than this is dropped.
constexpr size_t MOST_PARTIAL = 256; ///< Copies of which only some fragments have arrived.
constexpr uint32_t IPV6_FRAGMENT_HEADER = 8;

/// The packets that have come from one origin.
class Window
{
  public:
    bool Has(uint64_t sequence) const
    {
        return sequence <= m_highest &&
               (m_highest - sequence >= WINDOW || m_seen[sequence % WINDOW]);
    }

    /// Holds a fragment.
    /// @return the copy's fragments, once they are all there
    std::vector<Ptr<Packet>> Add(const PathTag& tag, const Ptr<Packet>& fragment, uint32_t bytes)
    {
        NS_ASSERT_MSG(!Has(tag.sequence), "no packet is passed up twice");
        Partial& partial = m_partial[{tag.sequence, tag.copy}];
        partial.fragments.push_back(fragment);
        partial.bytes += bytes;
        if (partial.bytes < tag.size)
        {
            if (m_partial.size() > MOST_PARTIAL)
            {
                m_partial.erase(m_partial.begin());
            }
            return {};
        }
        std::vector<Ptr<Packet>> whole = std::move(partial.fragments);
        m_partial.erase(m_partial.lower_bound({tag.sequence, 0}),
                        m_partial.lower_bound({tag.sequence + 1, 0}));
        MarkSeen(tag.sequence);
        return whole;
    }

  private:
    void MarkSeen(uint64_t sequence)
    {
        // The bits of the numbers that enter the window still stand for numbers that leave it.
        const uint64_t entering = sequence > m_highest ? std::min(sequence - m_highest, WINDOW) : 0;
        for (uint64_t back = 0; back < entering; ++back)
        {
            m_seen[(sequence - back) % WINDOW] = false;
        }
        m_highest = std::max(m_highest, sequence);
        m_seen[sequence % WINDOW] = true;
    }

    struct Partial
    {
        std::vector<Ptr<Packet>> fragments;
        uint32_t bytes{0};
    };

    uint64_t m_highest{0};
    std::vector<bool> m_seen = std::vector<bool>(WINDOW);
    std::map<std::pair<uint64_t, uint8_t>, Partial> m_partial; ///< By sequence and copy.
};

/// How many bytes of the original payload a packet or a fragment carries.
uint32_t
PayloadOf(const Packet& packet, uint16_t protocol, uint32_t whole)
{
    if (protocol == V4::ETHER_TYPE)
    {
        Ipv4Header header;
        packet.PeekHeader(header);
        return header.GetPayloadSize();
    }
    Ipv6Header header;
    packet.PeekHeader(header);
    return header.GetPayloadLength() -
           (header.GetPayloadLength() < whole ? IPV6_FRAGMENT_HEADER : 0);
}

class DuplicateFilter : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::SupplyDuplicateFilter").SetParent<Object>().SetGroupName("SupplyRouting");
        return tid;
    }

    void Interpose(const Ptr<Node>& node)
    {
        std::vector<std::pair<Ptr<NetDevice>, uint16_t>> inputs;
        AddInputs<V4>(node, inputs);
        AddInputs<V6>(node, inputs);
        if (std::exchange(m_inputs, inputs.size()) == inputs.size())
        {
            return;
        }
        const auto control = node->GetObject<TrafficControlLayer>();
        m_control = PeekPointer(control);
        const Node::ProtocolHandler direct = MakeCallback(&TrafficControlLayer::Receive, control);
        const Node::ProtocolHandler filtered = MakeCallback(&DuplicateFilter::Receive, this);
        // Each call removes one handler, and cannot say which, so remove all and add all again.
        for (size_t i = 0; i < 2 * inputs.size(); ++i)
        {
            node->UnregisterProtocolHandler(direct);
            node->UnregisterProtocolHandler(filtered);
        }
        for (const auto& [device, protocol] : inputs)
        {
            node->RegisterProtocolHandler(filtered, protocol, device);
            if (protocol == V4::ETHER_TYPE)
            {
                node->RegisterProtocolHandler(direct, ARP_ETHER_TYPE, device);
            }
        }
    }

  private:
    template <typename F>
    static void AddInputs(const Ptr<Node>& node,
                          std::vector<std::pair<Ptr<NetDevice>, uint16_t>>& inputs)
    {
        const auto ip = node->GetObject<typename F::Ip>();
        for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
        {
            if (!DynamicCast<LoopbackNetDevice>(ip->GetNetDevice(i)))
            {
                inputs.emplace_back(ip->GetNetDevice(i), F::ETHER_TYPE);
            }
        }
    }

    // NOLINTBEGIN(performance-unnecessary-value-param): the types are those of a protocol handler.
    void Receive(Ptr<NetDevice> device,
                 Ptr<const Packet> packet,
                 uint16_t protocol,
                 const Address& from,
                 const Address& to,
                 NetDevice::PacketType type)
    {
        PathTag tag;
        if (!packet->PeekPacketTag(tag) || tag.sequence == 0 ||
            tag.target != device->GetNode()->GetId())
        {
            m_control->Receive(device, packet, protocol, from, to, type);
            return;
        }
        Window& window = m_windows[{protocol, tag.origin, tag.flow}];
        if (window.Has(tag.sequence))
        {
            NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
            LogDrop(g_log, tag.target, *packet, WhyDropped::DUPLICATE);
            SupplyRoutingTraces::DropDuplicate(device->GetNode(), packet);
            return;
        }
        if (!IsUp(device, protocol))
        { // IP will drop this copy, so the other must still count.
            m_control->Receive(device, packet, protocol, from, to, type);
            return;
        }
        const Ptr<Packet> untagged = packet->Copy();
        untagged->RemovePacketTag(tag);
        for (const Ptr<Packet>& fragment :
             window.Add(tag, untagged, PayloadOf(*packet, protocol, tag.size)))
        {
            m_control->Receive(device, fragment, protocol, from, to, type);
        }
    }

    // NOLINTEND(performance-unnecessary-value-param)

    bool IsUp(const Ptr<NetDevice>& device, uint16_t protocol) const
    {
        const auto isUp = [&](const auto& ip) {
            return ip->IsUp(ip->GetInterfaceForDevice(device));
        };
        return protocol == V4::ETHER_TYPE ? isUp(GetObject<Ipv4>()) : isUp(GetObject<Ipv6>());
    }

    size_t m_inputs{0};
    TrafficControlLayer* m_control{nullptr}; ///< Aggregated to the same node.
    std::map<std::tuple<uint16_t, uint32_t, uint32_t>, Window> m_windows; ///< By protocol and flow.
};
} // namespace

void
InstallDuplicateFilter(const Ptr<Node>& node)
{
    if (!node->GetObject<DuplicateFilter>())
    {
        node->AggregateObject(CreateObject<DuplicateFilter>());
    }
    node->GetObject<DuplicateFilter>()->Interpose(node);
}
} // namespace ns3::supply
