// SPDX-License-Identifier: GPL-2.0-only

#include "path-forwarding.h"

#include "flow.h"
#include "model/ip/packet-log.h"
#include "next-hop.h"
#include "path-tag.h"

#include <algorithm>
#include <array>
#include <iomanip>
#include <utility>

namespace ns3::supply
{
/// A socket that is bound to a device which none of the flow's paths leaves by gets paths of its
/// own.
template <typename F>
Flow&
PathForwarding<F>::FindFlow(Target target, const Header& header, const Ptr<NetDevice>& device)
{
    const std::optional<uint32_t> address =
        settings->m_addressNumbers.empty()
            ? std::nullopt
            : RouteChoice::NumberOf(*settings, header.GetDestination());
    Flow& flow = domain->GetFlow(*settings, node, target, {}, address);
    const int32_t uplink = device ? ip->GetInterfaceForDevice(device) : -1;
    const auto leavesByUplink = [&](const InstalledPath& path) {
        return static_cast<int32_t>(path.path->hops.front().out) == uplink;
    };
    if (uplink < 0 || std::any_of(flow.GetPaths().begin(), flow.GetPaths().end(), leavesByUplink))
    {
        return flow;
    }
    return domain->GetFlow(*settings, node, target, uplink, address);
}

/// A raw socket would receive its own packet on the way, and a tunnel would then send it again and
/// again.
template <typename F>
bool
PathForwarding<F>::MayLoopBack(const Header& header) const
{
    constexpr std::array<uint8_t, 4> TRANSPORTS{1, 6, 17, 58}; // ICMP, TCP, UDP and ICMPv6.
    const uint8_t protocol = F::GetProtocol(header);
    // ICMPv6 asks for its routes without naming its protocol.
    if (protocol == F::GetProtocol(Header()) ||
        std::count(TRANSPORTS.begin(), TRANSPORTS.end(), protocol) != 0)
    {
        return true;
    }
    if (!std::exchange(domain->warnedOfRawSocket, true))
    {
        Warn(
            "node {} cannot duplicate its own packets of IP protocol {}, so they fail over instead",
            node,
            +protocol);
    }
    return false;
}

template <typename F>
bool
PathForwarding<F>::DropIfLaterCopy(const Packet& packet)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
    constexpr size_t MOST_REMEMBERED = 65536;
    PathTag tag;
    if (!packet.PeekPacketTag(tag) || tag.sequence == 0)
    {
        return false;
    }
    const bool isLater =
        m_firstCopies.try_emplace({tag.sequence, tag.origin, tag.flow}, tag.copy).first->second !=
        tag.copy;
    if (m_firstCopies.size() > MOST_REMEMBERED)
    {
        m_firstCopies.erase(m_firstCopies.begin());
    }
    if (isLater)
    {
        LogDrop(g_log, node, packet, WhyDropped::DUPLICATE);
        settings->m_drop(&packet, SupplyRouting::DROP_DUPLICATE);
    }
    return isLater;
}

template <typename F>
Ptr<typename F::Route>
PathForwarding<F>::Originate(const Ptr<Packet>& packet,
                             const Header& header,
                             Target target,
                             const Ptr<NetDevice>& device,
                             std::optional<SupplyRouting::DropReason>& reason)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
    const auto destination = header.GetDestination();
    Flow& flow = FindFlow(target, header, device);
    flow.Use();
    const std::vector<InstalledPath>& paths = flow.GetPaths();
    reason = SupplyRouting::DROP_NO_ROUTE;
    if (flow.IsHeldBack())
    {
        if (packet)
        {
            LogHoldingBack(flow, *packet);
        }
        return nullptr;
    }
    // Only a bound socket, or a duplicated flow's request without a packet, looks further.
    const size_t choices =
        device || flow.IsDuplicated() ? paths.size() : std::min<size_t>(paths.size(), 1);
    for (size_t i = 0; i < choices; ++i)
    {
        const size_t choice = (flow.GetActive() + i) % paths.size();
        LabelledPath& path = *paths[choice].path;
        const uint32_t out = path.hops.front().out;
        if (device && device != ip->GetNetDevice(out))
        {
            continue;
        }
        if (!ip->IsUp(out))
        {
            reason = SupplyRouting::DROP_INTERFACE_DOWN;
            continue;
        }
        const Ptr<Route> shared = RouteOf<F>(*domain, path, *path.Find(node));
        auto source = F::FromKey(flow.GetSourceAddress());
        if (device || (F::VERSION == 6 && ip->GetInterfaceForAddress(source) < 0))
        {
            source = shared->GetSource();
        }
        if (packet && flow.IsDuplicated() && !device && MayLoopBack(header))
        {
            // The packet is not whole yet. It comes back through RouteInput() to be copied.
            NS_LOG_LOGIC("node " << node << " loops packet " << packet->GetUid()
                                 << " back to duplicate it");
            ip->SetForwarding(LOOPBACK, true);
            return MakeRoute<F>(source,
                                destination,
                                F::Address::GetLoopback(),
                                ip->GetNetDevice(LOOPBACK));
        }
        if (packet)
        {
            NS_LOG_LOGIC("node " << node << " sends packet " << packet->GetUid() << " to node "
                                 << path.NodeAfter(0) << " on path " << choice << ", label "
                                 << path.label);
            PathTag().Apply(*packet, path, domain->GetTopology().distributed);
        }
        return MakeRoute<F>(source, destination, shared->GetGateway(), shared->GetOutputDevice());
    }
    return nullptr;
}

/// A flow without any path has nothing to hold its packets back from, and gets no line.
template <typename F>
void
PathForwarding<F>::LogHoldingBack(const Flow& flow, const Packet& packet) const
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
    if (!flow.GetPaths().empty())
    {
        NS_LOG_LOGIC("node " << node << " holds back packet " << packet.GetUid()
                             << ": all its paths are broken");
    }
}

/// @return false if this node is not on the path
template <typename F>
bool
PathForwarding<F>::ForwardOn(LabelledPath& path, const Input& input)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
    LabelledPath::Entry* entry = path.Find(node);
    if (!entry)
    {
        return false;
    }
    if (wasEverDown && !ip->IsUp(path.hops[entry->hop].out))
    {
        settings->m_drop(input.packet, SupplyRouting::DROP_INTERFACE_DOWN);
        if (F::VERSION == 4 && !input.fail.IsNull())
        { // IPv6 reports such a drop itself.
            LogDrop(g_log, node, *input.packet, WhyDropped::INTERFACE_DOWN);
            input.fail(input.packet, input.header, Socket::ERROR_NOROUTETOHOST);
            return true;
        }
    }
    NS_LOG_LOGIC("node " << node << " forwards packet " << input.packet->GetUid() << " to node "
                         << path.NodeAfter(entry->hop) << " on label " << path.label);
    const Ptr<Route>& route = RouteOf<F>(*domain, path, *entry);
    if (F::GetTtl(input.header) <= 1 && settings->m_holdTtl)
    {
        Header held = input.header;
        F::SetTtl(held, 2);
        RoutingBase<F>::Forward(input.forward, input.device, route, input.packet, held);
    }
    else
    {
        RoutingBase<F>::Forward(input.forward, input.device, route, input.packet, input.header);
    }
    return true;
}

template <typename F>
bool
PathForwarding<F>::FollowLabel(const Input& input, Target target)
{
    // A packet that has come out of a tunnel still has the label of the packet around it.
    PathTag tag;
    if (!input.packet->PeekPacketTag(tag) || !domain->GetPrefixes().EndsAt(target, tag.target))
    {
        return false;
    }
    LabelledPath* path = tag.Resolve(domain->labels);
    return path && ForwardOn(*path, input);
}

template <typename F>
bool
PathForwarding<F>::StartPath(const Input& input, Target target)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
    Flow& flow = FindFlow(target, input.header, nullptr);
    flow.Use();
    if (flow.GetPaths().empty() || flow.IsHeldBack())
    {
        LogHoldingBack(flow, *input.packet);
        return false;
    }
    Header header = input.header;
    if (input.device == ip->GetNetDevice(LOOPBACK))
    {
        F::SetTtl(header, std::min(F::GetTtl(header) + 1, 255)); // Looping back is no hop.
    }

    // The paths are held here, since a trace sink may give the flow new ones between two copies.
    size_t choice = flow.GetActive();
    std::vector<PathPtr> paths{flow.GetPaths()[choice].path};
    PathTag tag;
    // A copy that another protocol has led off its path keeps its number.
    if (!input.packet->PeekPacketTag(tag) || !domain->GetPrefixes().EndsAt(target, tag.target))
    {
        tag = PathTag();
    }
    if (tag.sequence == 0 && flow.IsDuplicated())
    {
        choice = 0;
        paths.clear();
        paths.reserve(flow.GetPaths().size());
        for (const InstalledPath& installed : flow.GetPaths())
        {
            if (std::count(paths.begin(), paths.end(), installed.path) == 0)
            {
                paths.push_back(installed.path);
            }
        }
        tag.sequence = flow.NextSequence();
        tag.origin = node;
        tag.flow = flow.GetKey();
        tag.size = input.packet->GetSize();
    }
    for (const PathPtr& path : paths)
    {
        NS_LOG_LOGIC("node " << node << " puts packet " << input.packet->GetUid() << " on path "
                             << choice << ", label " << path->label);
        const Ptr<Packet> copy = input.packet->Copy();
        tag.Apply(*copy, *path, domain->GetTopology().distributed);
        ForwardOn(*path, {copy, header, input.device, input.forward, input.fail});
        ++tag.copy;
        ++choice;
    }
    return true;
}

template <typename F>
void
PathForwarding<F>::PrintPaths(std::ostream& out) const
{
    const auto row = [&](const auto&... cells) {
        ((out << std::left << std::setw(F::VERSION == 4 ? 16 : 27) << Text(cells, ' ')), ...);
    };
    row("Destination", "Gateway", "Iface", "Label");
    out << "Use: path\n";
    for (const auto& [label, path] : domain->labels.PathsThrough(node))
    {
        for (const Flow* flow : path->flows)
        {
            for (size_t k = 0; k < flow->GetPaths().size(); ++k)
            {
                if (flow->GetPaths()[k].path.get() != path)
                {
                    continue;
                }
                LabelledPath::Entry& entry = *path->Find(node);
                row(EndOf<F>(*domain, *path),
                    RouteOf<F>(*domain, *path, entry)->GetGateway(),
                    path->hops[entry.hop].out,
                    label);
                out << (k == 0 ? "primary" : "backup")
                    << (k == flow->GetActive() || flow->IsDuplicated() ? ", active:" : ":");
                for (uint32_t id : flow->GetPaths()[k].nodes)
                {
                    out << ' ' << id;
                }
                out << '\n';
            }
        }
    }
}

template class PathForwarding<V4>;
template class PathForwarding<V6>;
} // namespace ns3::supply
