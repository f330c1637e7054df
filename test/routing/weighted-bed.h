// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_WEIGHTED_BED_H
#define SUPPLY_ROUTING_WEIGHTED_BED_H

#include "link-state-bed.h"

#include "ns3/ipv4.h"
#include "ns3/ipv6.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply::test
{
/// One direction of a link, or the way between two members of a LAN.
struct WeightedArc
{
    uint32_t from;
    uint32_t to;
    uint16_t weight;
    uint32_t channel;
    uint32_t interface; ///< At the first node.
};

using WeightedArcs = std::vector<WeightedArc>;

/// Those of some arcs for which a test fails.
inline WeightedArcs
Without(WeightedArcs arcs, const std::function<bool(const WeightedArc&)>& isOut)
{
    arcs.erase(std::remove_if(arcs.begin(), arcs.end(), isOut), arcs.end());
    return arcs;
}

/// What a path of nodes costs on the cheapest arcs between them; infinite if one is missing.
inline double
WeighPath(const WeightedArcs& arcs, const Path& path)
{
    double sum = 0;
    for (size_t hop = 1; hop < path.size(); ++hop)
    {
        double least = INFINITY;
        for (const WeightedArc& arc : arcs)
        {
            least = arc.from == path[hop - 1] && arc.to == path[hop]
                        ? std::min<double>(least, arc.weight)
                        : least;
        }
        sum += least;
    }
    return sum;
}

/// Link-state routers whose weights a script sets, and packets that show their paths.
class WeightedBed : public Testbed
{
  public:
    /// @param spread how many flows with different hashes go to each node
    WeightedBed(uint32_t count, const Attributes& attributes, int ipVersion, uint32_t spread)
        : Testbed(count, {}, {}, LinkState(attributes, ipVersion)),
          m_spread(spread)
    {
    }

    /// Joins nodes by a link, or by a LAN if asked to.
    /// @param members each with the weight of its own interface
    void Join(const std::vector<std::pair<uint32_t, uint16_t>>& members, bool isLan = false)
    {
        std::vector<uint32_t> ids(members.size());
        std::transform(members.begin(), members.end(), ids.begin(), [](const auto& member) {
            return member.first;
        });
        const NetDeviceContainer devices = isLan ? Lan(ids) : Link(ids[0], ids[1]);
        if (isLan)
        {
            Assign(devices);
        }
        for (uint32_t i = 0; i < ids.size(); ++i)
        {
            const auto weigh = [&](const auto& ip) {
                const uint32_t interface = ip->GetInterfaceForDevice(devices.Get(i));
                ip->SetMetric(interface, members[i].second);
                return interface;
            };
            const Ptr<Node> node = nodes.Get(ids[i]);
            const uint32_t interface =
                version == 4 ? weigh(node->GetObject<Ipv4>()) : weigh(node->GetObject<Ipv6>());
            for (uint32_t other : ids)
            {
                if (other != ids[i])
                {
                    arcs.push_back({ids[i],
                                    other,
                                    members[i].second,
                                    devices.Get(i)->GetChannel()->GetId(),
                                    interface});
                }
            }
        }
    }

    /// Gives the nodes their flows' addresses, and runs until IPv6 has tested those.
    void Start()
    {
        for (uint32_t node = 0; node < nodes.GetN(); ++node)
        {
            for (uint32_t flow = 1; flow <= m_spread; ++flow)
            {
                AddAddress(node, 1, MakeAddress(100 + node, flow));
            }
        }
        TracePackets();
        RunUntil(2);
    }

    /// Sends a packet on each flow from one node to another, and runs for 0.1 s.
    /// @return the paths of those that arrive
    std::set<Path> Follow(uint32_t from, uint32_t to)
    {
        const double start = Simulator::Now().GetSeconds();
        std::vector<const Traffic*> flows;
        for (uint32_t flow = 1; flow <= m_spread; ++flow)
        {
            // One after another, since a LAN holds few packets while it resolves an address.
            const double at = start + 0.002 * flow;
            flows.push_back(&Udp(from, MakeAddress(100 + to, flow), to, at, at + 0.01));
        }
        RunUntil(start + 0.1);
        std::set<Path> paths;
        for (const Traffic* traffic : flows)
        {
            Path path = visits[{FIRST_PORT + m_flows++, 0}];
            path.insert(path.begin(), from);
            lost += traffic->Lost();
            if (traffic->Lost() == 0)
            {
                paths.insert(path);
            }
        }
        return paths;
    }

    WeightedArcs arcs;
    uint32_t lost{0}; ///< Packets, over all calls.

  private:
    uint32_t m_spread;
    uint16_t m_flows{0};
};
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_WEIGHTED_BED_H
