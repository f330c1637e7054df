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

    int GetProtocolNumber() const override;
    RxStatus Receive(Ptr<Packet> packet,
                     const Ipv4Header& header,
                     Ptr<Ipv4Interface> interface) override;
    RxStatus Receive(Ptr<Packet> packet,
                     const Ipv6Header& header,
                     Ptr<Ipv6Interface> interface) override;
    void SetDownTarget(DownTargetCallback target) override;
    void SetDownTarget6(DownTargetCallback6 target) override;
    DownTargetCallback GetDownTarget() const override;
    DownTargetCallback6 GetDownTarget6() const override;

  private:
    template <typename F>
    RxStatus PassUp(const Ptr<Packet>& packet,
                    const typename F::Header& header,
                    const Ptr<typename F::Interface>& interface);

    Ptr<IpL4Protocol> m_transport;
    uint32_t m_node;
    Ptr<FlowBook> m_book;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRANSPORT_WATCH_H
