// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PATH_FORWARDING_H
#define SUPPLY_ROUTING_PATH_FORWARDING_H

#include "domain.h"
#include "model/ip/on-link.h"
#include "model/supply/routing-tap.h"

#include <memory>

namespace ns3::supply
{
/**
 * Puts one node's packets on labelled paths, and passes on those that are on one. The first node
 * chooses the path and writes its label into a PathTag. Each later one needs only two look-ups: the
 * label's path, and its own hop on that.
 */
template <typename F>
class PathForwarding
{
  public:
    using Header = typename F::Header;
    using Route = typename F::Route;

    /// The arguments of RouteInput().
    struct Input
    {
        const Ptr<const Packet>& packet;
        const Header& header;
        const Ptr<const NetDevice>& device;
        const typename RoutingTap<F>::Unicast& forward;
        const typename RoutingTap<F>::Failure& fail;
    };

    static constexpr uint32_t LOOPBACK = 0; ///< ns-3 always creates this interface first.

    /// The route for a packet of the node's own, which it tags.
    /// @param device if given, the path leaves by it
    /// @param reason is set if there is no route
    Ptr<Route> Originate(const Ptr<Packet>& packet,
                         const Header& header,
                         Target target,
                         const Ptr<NetDevice>& device,
                         std::optional<SupplyRouting::DropReason>& reason);

    /// Forwards a packet along the path that its label names.
    /// @return false if it has none through here
    bool FollowLabel(const Input& input, Target target);

    /// Puts a packet on a path from here: one of this node's own that is to be duplicated, or one
    /// from a node that does not run the protocol.
    /// @return false if there is no path
    bool StartPath(const Input& input, Target target);

    /// For a packet that enters a tunnel, which strips its label so that the destination cannot
    /// tell its copies apart.
    /// @return whether another copy has entered here, and this one is dropped
    bool DropIfLaterCopy(const Packet& packet);

    /// Writes a row for each flow's path on which this node forwards.
    void PrintPaths(std::ostream& out) const;

    Ptr<typename F::Ip> ip;
    Ptr<SupplyRouting> settings;
    uint32_t node{0};
    bool wasEverDown{false}; ///< Any interface. Until then no packet needs to check.
    std::shared_ptr<Domain> domain;

  private:
    Flow& FindFlow(Target target, const Header& header, const Ptr<NetDevice>& device);
    bool ForwardOn(LabelledPath& path, const Input& input);
    bool MayLoopBack(const Header& header) const;
    void LogHoldingBack(const Flow& flow, const Packet& packet) const;

    /// Which copy entered a tunnel, by sequence number, origin and flow.
    std::map<std::tuple<uint64_t, uint32_t, uint32_t>, uint8_t> m_firstCopies;
};

} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PATH_FORWARDING_H
