// SPDX-License-Identifier: GPL-2.0-only

#include "nix-guard.h"

#include "../../model/supply/passive-routing.h"

#include "ns3/flow-id-tag.h"
#include "ns3/nix-vector-helper.h"

#include <memory>

namespace ns3::supply
{
namespace
{
/// Counts the changes to all interfaces. A packet carries the count from when it got its vector.
using Epoch = std::shared_ptr<uint32_t>;

template <typename F>
class NixGuard : public PassiveRouting<F>
{
  public:
    using Base = PassiveRouting<F>;

    NixGuard(const Ptr<typename F::Routing>& nix, Epoch epoch)
        : m_nix(nix),
          m_epoch(std::move(epoch))
    {
    }

    Ptr<typename F::Route> RouteOutput(Ptr<Packet> packet,
                                       const typename F::Header&,
                                       Ptr<NetDevice>,
                                       Socket::SocketErrno&) override
    {
        if (packet)
        {
            Stamp(*packet);
        }
        return nullptr;
    }

    bool RouteInput(Ptr<const Packet> packet,
                    const typename F::Header& header,
                    Ptr<const NetDevice> device,
                    typename Base::Unicast forward,
                    typename Base::Multicast,
                    typename Base::Local,
                    typename Base::Failure fail) override
    {
        FlowIdTag stamp;
        if (!packet->PeekPacketTag(stamp) || stamp.GetFlowId() == *m_epoch)
        {
            return false;
        }
        const Ptr<Packet> copy = packet->Copy();
        Stamp(*copy);
        auto error = Socket::ERROR_NOTERROR;
        if (const auto route = m_nix->RouteOutput(copy, header, nullptr, error))
        {
            this->Forward(forward, device, route, copy, header);
        }
        else if (!fail.IsNull())
        {
            fail(packet, header, Socket::ERROR_NOROUTETOHOST);
        }
        return true;
    }

    void NotifyInterfaceUp(uint32_t) override
    {
        ++*m_epoch;
    }

    void NotifyInterfaceDown(uint32_t) override
    {
        ++*m_epoch;
    }

  private:
    void Stamp(Packet& packet) const
    {
        FlowIdTag stamp(*m_epoch);
        packet.ReplacePacketTag(stamp);
    }

    Ptr<typename F::Routing> m_nix;
    Epoch m_epoch;
};

template <typename F, typename Base>
class GuardedHelper : public Base
{
  public:
    GuardedHelper* Copy() const override
    {
        return new GuardedHelper(*this);
    }

    Ptr<typename F::Routing> Create(Ptr<Node> node) const override
    {
        const Ptr<typename F::Routing> nix = NixVectorHelper<Base>().Create(node);
        const auto list = CreateObject<typename F::ListRouting>();
        list->AddRoutingProtocol(CreateObject<NixGuard<F>>(nix, m_epoch), 10);
        list->AddRoutingProtocol(nix, 0);
        return list;
    }

  private:
    Epoch m_epoch{std::make_shared<uint32_t>()};
};
} // namespace

void
SetGuardedNixRouting(InternetStackHelper& stack)
{
    stack.SetRoutingHelper(GuardedHelper<V4, Ipv4RoutingHelper>());
    stack.SetRoutingHelper(GuardedHelper<V6, Ipv6RoutingHelper>());
}
} // namespace ns3::supply
