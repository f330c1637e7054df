// SPDX-License-Identifier: GPL-2.0-only

#include "reassembly.h"

#include "helper/live-attributes.h"
#include "helper/queue-discs.h"
#include "model/scenario/services.h"

#include "ns3/ipv4.h"
#include "ns3/ipv6-extension-demux.h"
#include "ns3/ipv6-extension.h"
#include "ns3/node-list.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::supply
{
namespace
{
constexpr const char* REASSEMBLY_TIMEOUT = "FragmentExpirationTimeout";
/// A timeout that lasts for no more packets than this is left alone.
constexpr double MOST_PACKETS_KEPT = 4096;
/// Where fragments keep their order, a shorter one is safe. IPv6's time grows with its square.
constexpr double PACKETS_KEPT_IN_ORDER = 128;
constexpr double IPV4_IDENTIFIERS = 65536;
/// Other traffic may come between a packet's fragments, but hardly a whole default queue between
/// each two.
constexpr double MOST_INTERLEAVED = 100;

Ptr<Object>
ReassemblerOf(const Ptr<Node>& node, int ipVersion)
{
    if (ipVersion == 4)
    {
        return node->GetObject<Ipv4>();
    }
    return node->GetObject<Ipv6ExtensionDemux>()->GetExtension(Ipv6ExtensionFragment::EXT_NUMBER);
}
} // namespace

Notes
FitReassemblyToTraffic(const SimulatedNetwork& network)
{
    const SimulationOptions& options = network.study.options;
    const uint32_t headers = network.ipVersion == 4 ? 28 : 48; // IP and UDP.
    std::map<uint32_t, double> rates;                          // Packets a second, by target.
    uint32_t largest = 0;
    for (size_t flow = 0; flow < network.demands.size(); ++flow)
    {
        for (uint32_t target : ListTargets(network.GetSnapshot().scenario.flows[flow]))
        {
            rates[target] += network.demands[flow].rate;
        }
        largest = std::max(largest, network.demands[flow].size + headers);
    }
    if (options.tcp || largest <= network.links.smallestMtu)
    {
        return {};
    }
    // The longest that one packet's fragments may lie apart, which no timeout may go below.
    const double spread = MOST_INTERLEAVED * 8 * largest / network.links.slowestRate;
    // A queue disc may serve a packet's first fragment, which has the ports, apart from the others.
    const bool inOrder = network.links.isPlain && !HasQueueDiscs();
    const double kept = inOrder ? PACKETS_KEPT_IN_ORDER : MOST_PACKETS_KEPT;
    Notes notes;
    bool shortened = false;
    for (const auto& [target, rate] : rates)
    {
        const Ptr<Object> reassembler = ReassemblerOf(NodeList::GetNode(target), network.ipVersion);
        const double before = AttributeOf<TimeValue>(reassembler, REASSEMBLY_TIMEOUT).GetSeconds();
        const double timeout = rate * before <= MOST_PACKETS_KEPT
                                   ? before
                                   : std::min(before, std::max(kept / rate, spread));
        if (timeout < before)
        {
            reassembler->SetAttribute(REASSEMBLY_TIMEOUT, TimeValue(Seconds(timeout)));
            shortened = true;
        }
        if (network.ipVersion == 6 && !inOrder && timeout < before)
        {
            Warn("ns-3's IPv6 reassembly will be very slow if fragments are lost; use smaller "
                 "packets");
        }
        if (network.ipVersion == 4 &&
            rate * std::min(timeout, options.duration) >= IPV4_IDENTIFIERS)
        {
            notes.Add("Packets are fragmented, and are sent so fast that IPv4's identifier wraps "
                      "while fragments wait. Fragments of different packets may be joined, which "
                      "spoils counts and delays.");
        }
    }
    if (shortened)
    {
        notes.Add(
            "Packets are fragmented. Their targets give up on an incomplete one sooner than ns-3's "
            "default, so that its fragments cannot join a later packet.");
    }
    return notes;
}
} // namespace ns3::supply
