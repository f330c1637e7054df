// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRANSPORT_WATCH_H
#define SUPPLY_ROUTING_TRANSPORT_WATCH_H

#include "flow-book.h"

#include "ns3/ip-l4-protocol.h"

namespace ns3::supply
{
/**
 * Stands between IP and UDP or TCP on one interface, to learn whether a socket took each packet. No
 * trace source tells of a closed port. IP prefers a protocol that is inserted for the interface, so
 * the node's own stays where everything else finds it.
 */
class TransportWatch : public IpL4Protocol
{
  public:
    TransportWatch(const Ptr<IpL4Protocol>& transport, uint32_t node, const Ptr<FlowBook>& book)
        : m_transport(transport),
          m_node(node),
          m_book(book)
    {
    }

    RxStatus Receive(Ptr<Packet> packet,
                     const Ipv4Header& header,
                     Ptr<Ipv4Interface> interface) override
    {
        return PassUp<V4>(packet, header, interface);
    }

    RxStatus Receive(Ptr<Packet> packet,
                     const Ipv6Header& header,
                     Ptr<Ipv6Interface> interface) override
    {
        return PassUp<V6>(packet, header, interface);
    }

    int GetProtocolNumber() const override
    {
        return m_transport->GetProtocolNumber();
    }

    void SetDownTarget(DownTargetCallback target) override
    {
        m_transport->SetDownTarget(target);
    }

    void SetDownTarget6(DownTargetCallback6 target) override
    {
        m_transport->SetDownTarget6(target);
    }

    DownTargetCallback GetDownTarget() const override
    {
        return m_transport->GetDownTarget();
    }

    DownTargetCallback6 GetDownTarget6() const override
    {
        return m_transport->GetDownTarget6();
    }

  private:
    template <typename F>
    RxStatus PassUp(const Ptr<Packet>& packet,
                    const typename F::Header& header,
                    const Ptr<typename F::Interface>& interface)
    {
        const std::optional<DeliveryTag> tag =
            m_book->Identify(*packet, F::ToKey(header.GetDestination()), true);
        const RxStatus status = m_transport->Receive(packet, header, interface);
        if (tag && status == RX_OK)
        {
            m_book->Receive(*tag, *packet, m_node);
        }
        else if (tag)
        {
            m_book->flows[tag->flow].closedPort += status == RX_CSUM_FAILED ? 0 : 1;
            m_book->Drop(*tag, *packet, DeliveryStats::OTHER, m_node);
        }
        else if (const auto ip =
                     interface->GetDevice()->GetNode()->template GetObject<typename F::Ip>();
                 ip->GetInterfaceForAddress(header.GetDestination()) >= 0)
        {
            // It is no broadcast, so its source would have tagged it if that is watched.
            ++m_book->untagged[{F::VERSION, F::ToKey(header.GetSource())}];
        }
        return status;
    }

    Ptr<IpL4Protocol> m_transport;
    uint32_t m_node;
    Ptr<FlowBook> m_book;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRANSPORT_WATCH_H
