// SPDX-License-Identifier: GPL-2.0-only

#include "flow-demand.h"

#include "model/support/input-limits.h"
#include "model/support/message.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace ns3::supply
{
namespace
{
/// The bytes that one message puts on a link with ns-3's default MTU, over all its segments or
/// fragments.
uint32_t
CountWireBytes(uint32_t payload, int ipVersion, bool tcp)
{
    constexpr uint32_t MTU = 1500;
    constexpr uint32_t PPP_HEADER = 2;
    constexpr uint32_t UDP_HEADER = 8;
    constexpr uint32_t TCP_HEADER = 32; // With the timestamp option.
    constexpr uint32_t IPV6_FRAGMENT_HEADER = 8;
    uint32_t ipHeader = ipVersion == 6 ? 40 : 20;
    if (tcp)
    {
        return payload +
               (payload + TCP_SEGMENT - 1) / TCP_SEGMENT * (TCP_HEADER + ipHeader + PPP_HEADER);
    }
    const uint32_t datagram = payload + UDP_HEADER;
#ifdef SUPPLY_ROUTING_NS3_35
    // Its IPv6 adds the header to the MTU instead of to the packet, so it fragments 80 bytes late.
    const uint32_t mostWhole = ipVersion == 6 ? MTU + ipHeader : MTU - ipHeader;
#else
    const uint32_t mostWhole = MTU - ipHeader;
#endif
    if (datagram <= mostWhole)
    {
        return datagram + ipHeader + PPP_HEADER;
    }
    ipHeader += ipVersion == 6 ? IPV6_FRAGMENT_HEADER : 0;
    const uint32_t fragment = (MTU - ipHeader) / 8 * 8; // Offsets count in units of 8 bytes.
    return datagram + (datagram + fragment - 1) / fragment * (ipHeader + PPP_HEADER);
}
} // namespace

std::vector<FlowDemand>
ListDemands(const Scenario& scenario, const SimulationOptions& options, int ipVersion)
{
    std::vector<FlowDemand> demands;
    demands.reserve(scenario.flows.size());
    for (const Scenario::Flow& flow : scenario.flows)
    {
        const uint32_t size = flow.packetSize.value_or(options.packetSize);
        Require(size >= 1 && size <= MOST_PACKET_SIZE,
                Option{"packetSize"},
                " must be from 1 to ",
                MOST_PACKET_SIZE);
        const double bits = 8.0 * CountWireBytes(size, ipVersion, options.tcp);
        if (flow.bandwidth)
        {
            Require(*flow.bandwidth > 0 && *flow.bandwidth <= MOST_BANDWIDTH,
                    "a flow's bandwidth must be above 0 and at most ",
                    MOST_BANDWIDTH);
            demands.push_back({*flow.bandwidth / bits, size, *flow.bandwidth});
            continue;
        }
        const double rate = flow.rate.value_or(options.rate);
        Require(rate >= LEAST_RATE && rate <= MOST_RATE,
                "{} must be from {} to {}",
                Option{"rate"},
                LEAST_RATE,
                MOST_RATE);
        demands.push_back({rate, size, rate * bits});
    }
    return demands;
}

std::vector<double>
WeighFlows(const std::vector<FlowDemand>& demands)
{
    std::vector<double> weights(demands.size());
    std::transform(demands.begin(), demands.end(), weights.begin(), std::mem_fn(&FlowDemand::rate));
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::transform(weights.begin(), weights.end(), weights.begin(), [&](double weight) {
        return weight / total;
    });
    return weights;
}
} // namespace ns3::supply
