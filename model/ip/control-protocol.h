// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CONTROL_PROTOCOL_H
#define SUPPLY_ROUTING_CONTROL_PROTOCOL_H

#include "model/supply/ip-family.h"

#include "ns3/ip-l4-protocol.h"
#include "ns3/packet.h"

#include <functional>
#include <utility>

namespace ns3::supply
{
/// Hands the packets of one IP protocol number to a function. Probes and link-state messages travel
/// directly on IP, and are sent through it, so this only receives.
class ControlProtocol : public IpL4Protocol
{
  public:
    ControlProtocol(uint8_t number, std::function<void(Packet&)> receive)
        : m_number(number),
          m_receive(std::move(receive))
    {
    }

    int GetProtocolNumber() const override
    {
        return m_number;
    }

    RxStatus Receive(Ptr<Packet> packet, const Ipv4Header&, Ptr<Ipv4Interface>) override
    {
        m_receive(*packet);
        return RX_OK;
    }

    RxStatus Receive(Ptr<Packet> packet, const Ipv6Header&, Ptr<Ipv6Interface>) override
    {
        m_receive(*packet);
        return RX_OK;
    }

    void SetDownTarget(DownTargetCallback) override
    {
    }

    void SetDownTarget6(DownTargetCallback6) override
    {
    }

    DownTargetCallback GetDownTarget() const override
    {
        return {};
    }

    DownTargetCallback6 GetDownTarget6() const override
    {
        return {};
    }

  private:
    uint8_t m_number;
    std::function<void(Packet&)> m_receive;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CONTROL_PROTOCOL_H
