// SPDX-License-Identifier: GPL-2.0-only

#include "link-state-bed.h"

#include "ns3/error-model.h"
#include "ns3/pointer.h"

#include <algorithm>
#include <array>
#include <map>
#include <random>

namespace ns3::supply::test
{
namespace
{
/// Hops by relaxation, over the links that are up; 1000 for no path.
std::vector<std::vector<int>>
CountHops(uint32_t nodes, const Links& up)
{
    std::vector<std::vector<int>> hops(nodes, std::vector<int>(nodes, 1000));
    for (uint32_t node = 0; node < nodes; ++node)
    {
        hops[node][node] = 0;
        for (uint32_t round = 0; round < nodes; ++round)
        {
            for (const auto& [a, b] : up)
            {
                hops[node][a] = std::min(hops[node][a], hops[node][b] + 1);
                hops[node][b] = std::min(hops[node][b], hops[node][a] + 1);
            }
        }
    }
    return hops;
}

Path
NeighboursOf(uint32_t node, const Links& up)
{
    Path neighbours;
    for (const auto& [a, b] : up)
    {
        if (a == node || b == node)
        {
            neighbours.push_back(a + b - node);
        }
    }
    std::sort(neighbours.begin(), neighbours.end());
    return neighbours;
}

/// Loses a share of all packets on all links, until it is disabled.
Ptr<RateErrorModel>
LosePackets(const Testbed& bed, double rate)
{
    const auto model = CreateObject<RateErrorModel>();
    model->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
    model->SetRate(rate);
    model->AssignStreams(77);
    for (auto node = bed.nodes.Begin(); node != bed.nodes.End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            (*node)->GetDevice(i)->SetAttributeFailSafe("ReceiveErrorModel", PointerValue(model));
        }
    }
    return model;
}

/// Compares every router that runs with the network as it is.
class ConvergenceTestCase : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    void Try(uint32_t seed)
    {
        std::mt19937 random(seed);
        const uint32_t count = 4 + random() % 7;
        Links links;
        for (uint32_t i = 1; i < count + 5; ++i)
        {
            const uint32_t a = i < count ? i : 1 + random() % (count - 1);
            links.emplace_back(a, random() % a);
        }
        const Attributes attributes{{"Repair", std::array{"None", "TiLfa", "SupplyLfa"}[seed % 3]},
                                    {"Detection", seed % 4 == 0 ? "Probes" : "Delay"},
                                    {"ProbeInterval", "100ms"},
                                    {"ColdStart", seed % 5 == 0 ? "true" : "false"},
                                    {"RetransmitInterval", "200ms"},
                                    {"LongSpfDelay", "500ms"}};
        Testbed bed(count, links, {}, LinkState(attributes, seed % 7 < 2 ? 6 : 4, seed % 2 == 0));
        const Ptr<RateErrorModel> losses = LosePackets(bed, seed % 8 < 4 ? 0.3 : 0);
        // With hellos, losses are failures. Otherwise they go on until the databases are compared.
        At(seed % 4 == 0 ? 8 : 19, [=] { losses->Disable(); });

        // Outages from shorter than the detection to longer than convergence. Some are never
        // repaired.
        std::vector<bool> isCut(links.size());
        for (double now = 0.5; now < 6;)
        {
            const double length = std::array{0.001, 0.02, 0.06, 0.4, 2.0}[random() % 5];
            const bool lasts = random() % 4 == 0;
            if (const uint32_t link = random() % links.size(); random() % 2 == 0 && !isCut[link])
            {
                bed.injector->FailLink(ChannelOf(link), Seconds(now));
                isCut[link] = true;
                if (!lasts)
                {
                    bed.injector->RepairLink(ChannelOf(link), Seconds(now + length));
                }
            }
            else
            {
                bed.Outage(random() % count, now, lasts && random() % 2 == 0 ? 100 : now + length);
            }
            now += std::array{0.0, 0.004, 0.05, 0.9}[random() % 4] + 0.2 * (lasts ? 1 : 0);
        }
        RunUntil(19);
        Links up;
        for (uint32_t link = 0; link < links.size(); ++link)
        {
            if (FallibleLink::Of(ChannelOf(link))->IsUp() && bed.IsUp(links[link].first) &&
                bed.IsUp(links[link].second))
            {
                up.push_back(links[link]);
            }
        }
        const auto hops = CountHops(count, up);
        std::vector<std::pair<const Traffic*, bool>> flows;
        for (uint32_t node = 0; node < count; ++node)
        {
            if (bed.IsUp(node))
            {
                Compare(bed, node, up, hops);
                const uint32_t other = (node + 1 + random() % (count - 1)) % count;
                flows.emplace_back(&bed.Udp(node, other, 19.1, 19.12), hops[node][other] < 1000);
            }
        }
        RunUntil(19.5);
        for (const auto& [traffic, isConnected] : flows)
        {
            NS_TEST_EXPECT_MSG_EQ(traffic->received.size(),
                                  (isConnected ? 2U : 0U),
                                  "delivered just if connected");
        }
    }

    void Compare(const Testbed& bed,
                 uint32_t node,
                 const Links& up,
                 const std::vector<std::vector<int>>& hops)
    {
        std::map<uint32_t, LinkStateRouting::Advertisement> known;
        for (const auto& advert : RouterOf(bed, node)->GetDatabase())
        {
            known[advert.origin] = advert;
        }
        for (uint32_t other = 0; other < hops.size(); ++other)
        {
            Path expected;
            for (uint32_t next : NeighboursOf(node, up))
            {
                if (hops[next][other] + 1 == hops[node][other])
                {
                    expected.push_back(next);
                }
            }
            Path found;
            for (const Ptr<Node>& next : RouterOf(bed, node)->GetNextHops(bed.nodes.Get(other)))
            {
                found.push_back(next->GetId());
            }
            std::sort(found.begin(), found.end());
            NS_TEST_EXPECT_MSG_EQ(found, expected, "next hops from " << node << " to " << other);
            for (const auto& own : RouterOf(bed, other)->GetDatabase())
            {
                if (own.origin == other && hops[node][other] < 1000)
                {
                    NS_TEST_EXPECT_MSG_EQ(known[other].sequence,
                                          own.sequence,
                                          node << " on " << other);
                    NS_TEST_EXPECT_MSG_EQ(known[other].neighbours,
                                          NeighboursOf(other, up),
                                          node << " on " << other);
                }
            }
        }
    }
};

SUPPLY_TEST_WITH(ConvergenceTestCase, DatabasesAgreeAndPathsAreShortest)
{
    for (uint32_t seed = 0; seed < 120; ++seed)
    {
        SetContext(Text("seed ", seed));
        Try(seed);
    }
}
} // namespace
} // namespace ns3::supply::test
