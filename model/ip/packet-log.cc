// SPDX-License-Identifier: GPL-2.0-only

#include "packet-log.h"

namespace ns3::supply
{
namespace
{
const char*
ExplainDrop(WhyDropped why)
{
    switch (why)
    {
    case WhyDropped::UNKNOWN_DESTINATION:
        return "its destination is unknown";
    case WhyDropped::NO_ROUTE:
        return "there is no route";
    case WhyDropped::INTERFACE_DOWN:
        return "the interface is down";
    case WhyDropped::NOT_FORWARDING:
        return "the interface does not forward";
    case WhyDropped::CRASHED:
        return "the node has crashed";
    case WhyDropped::DUPLICATE:
        return "it is a duplicate";
    case WhyDropped::TTL_EXPIRED:
        return "its TTL has expired";
    }
    return "";
}

// NOLINTBEGIN(performance-unnecessary-value-param): the types are the trace sources'.
template <typename F>
void
LogIpDelivery(const LogComponent* log,
              uint32_t node,
              const typename F::Header& header,
              Ptr<const Packet> packet,
              uint32_t /* interface */)
{
    const LogComponent& g_log = *log;
    if (g_log.IsEnabled(LOG_LOGIC) && !header.GetDestination().IsMulticast())
    {
        NS_LOG_LOGIC("node " << node << " delivers packet " << packet->GetUid());
    }
}

/// IP's drops for want of a route are left out, since the protocol has logged those.
template <typename F>
void
LogIpDrop(const LogComponent* log,
          uint32_t node,
          const typename F::Header& header,
          Ptr<const Packet> packet,
          typename F::L3::DropReason reason,
          Ptr<typename F::Ip> /* ip */,
          uint32_t /* interface */)
{
    if (!log->IsEnabled(LOG_LOGIC) || header.GetDestination().IsMulticast())
    {
        return;
    }
    if (reason == F::L3::DROP_TTL_EXPIRED)
    {
        LogDrop(*log, node, *packet, WhyDropped::TTL_EXPIRED);
    }
    else if (reason == F::L3::DROP_INTERFACE_DOWN)
    {
        LogDrop(*log, node, *packet, WhyDropped::INTERFACE_DOWN);
    }
}

// NOLINTEND(performance-unnecessary-value-param)
} // namespace

void
LogDrop([[maybe_unused]] const LogComponent& g_log,
        uint32_t node,
        const Packet& packet,
        WhyDropped why,
        bool isFinal)
{
    NS_LOG_LOGIC("node " << node << (isFinal ? " drops" : " declines") << " packet "
                         << packet.GetUid() << ": " << ExplainDrop(why));
}

template <typename F>
void
LogIpDecisions(const LogComponent& log, uint32_t node, typename F::Ip& ip)
{
    // They are connected even while the log is off, since a script may turn it on at any time.
    ip.TraceConnectWithoutContext("LocalDeliver", MakeBoundCallback(&LogIpDelivery<F>, &log, node));
    ip.TraceConnectWithoutContext("Drop", MakeBoundCallback(&LogIpDrop<F>, &log, node));
}

std::string
PathForLog(const std::vector<uint32_t>& nodes)
{
    std::string text;
    for (uint32_t node : nodes)
    {
        text += text.empty() ? "" : " ";
        text += std::to_string(node);
    }
    return text;
}

template void LogIpDecisions<V4>(const LogComponent&, uint32_t, Ipv4&);
template void LogIpDecisions<V6>(const LogComponent&, uint32_t, Ipv6&);
} // namespace ns3::supply
