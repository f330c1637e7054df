// SPDX-License-Identifier: GPL-2.0-only

#include "test/study/campus.h"
#include "test/testbed.h"

#include "ns3/aodv-helper.h"
#include "ns3/dsdv-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/nix-vector-helper.h"
#include "ns3/olsr-helper.h"
#include "ns3/rip-helper.h"
#include "ns3/ripng-helper.h"

#include <random>

namespace ns3::supply::test
{
namespace
{
struct Choice
{
    const char* name;
    int version;
    /// Installs it outside any list. If empty, this module's is used.
    std::function<void(InternetStackHelper&)> select;
};

template <typename Helper>
void
Select(InternetStackHelper& stack)
{
    stack.SetRoutingHelper(Helper());
}

std::vector<Choice>
Protocols()
{
    return {{"supply", 4, {}},
            {"supply", 6, {}},
            {"global", 4, [](InternetStackHelper&) {}},
            {"nix", 4, Select<Ipv4NixVectorHelper>},
            {"nix", 6, Select<Ipv6NixVectorHelper>},
            {"olsr", 4, Select<OlsrHelper>},
            {"aodv", 4, Select<AodvHelper>},
            {"dsdv", 4, Select<DsdvHelper>},
            {"rip", 4, Select<RipHelper>},
            {"rip", 6, Select<RipNgHelper>}};
}

SUPPLY_TEST(TheMonitorAgreesWithTheApplications)
{
    constexpr uint32_t NODES = 6;
    for (const Choice& protocol : Protocols())
    {
        uint64_t received = 0;
        uint64_t lost = 0;
        for (uint32_t seed = 0; seed < 5; ++seed)
        {
            SetContext(Text(protocol.name, " over IPv", protocol.version, ", seed ", seed));
            std::mt19937 random(seed);
            Links links{{0, NODES - 1}};
            for (uint32_t node = 1; node < NODES; ++node)
            {
                links.emplace_back(random() % node, node);
            }
            // ns-3's DSDV serves only one interface of a node.
            const bool onLan = protocol.name == std::string("dsdv");
            Testbed bed(NODES,
                        onLan ? Links() : links,
                        {},
                        {protocol.version, false, {}, protocol.select});
            if (onLan)
            {
                bed.Assign(bed.Lan({0, 1, 2, 3, 4, 5}));
            }
            std::vector<std::tuple<uint32_t, Address, const Traffic*>> flows;
            for (uint32_t node = 0; node < NODES; ++node)
            {
                bed.nodes.Get(node)->GetObject<Ipv6>()->SetAttribute("IpForward",
                                                                     StringValue("true"));
                bed.nodes.Get(node)->GetObject<Ipv6>()->SetAttribute("StrongEndSystemModel",
                                                                     StringValue("false"));
                const double from = 10 + static_cast<double>(random() % 15000) / 1000;
                bed.Outage(node, from, from + static_cast<double>(1 + random() % 3000) / 1000);
                if (node % 2 == 0)
                {
                    const uint32_t to = (node + 1 + random() % (NODES - 1)) % NODES;
                    Traffic& traffic = bed.Udp(node, to, 2, 30, node == 2 ? 2000 : 100);
                    flows.emplace_back(node, bed.AddressOf(to), &traffic);
                }
            }
            if (protocol.name == std::string("global"))
            {
                Ipv4GlobalRoutingHelper::PopulateRoutingTables();
            }
            const auto monitor = DeliveryMonitorHelper().InstallAll();
            RunUntil(45);
            for (const auto& [source, destination, traffic] : flows)
            {
                DeliveryStats seen;
                for (const DeliveryMonitor::Flow& flow : monitor->GetFlows())
                {
                    if (flow.source == source && flow.destination == destination &&
                        flow.destinationPort >= Testbed::FIRST_PORT)
                    {
                        seen = flow.stats;
                    }
                }
                NS_TEST_EXPECT_MSG_EQ(seen.sent, traffic->sent, "sent by node " << source);
                NS_TEST_EXPECT_MSG_EQ(seen.received,
                                      traffic->received.size(),
                                      "received from node " << source);
                received += seen.received;
                lost += seen.GetLost();
            }
        }
        NS_TEST_EXPECT_MSG_GT(received, 5000, "the timelines must deliver");
        NS_TEST_EXPECT_MSG_GT(lost, 5000, "and lose");
    }
}

SUPPLY_TEST(AUsersProtocolRunsInAStudyOfAnyNetwork)
{
    SimulationOptions options = Using(Algorithm::PAIR, 40);
    options.protocols = {
        std::make_shared<HelperProtocol>("aodv",
                                         AodvHelper(),
                                         ProtocolUnderTest::Timing{Time(), Seconds(30)},
                                         std::set<uint16_t>{654})};
    for (const Results& results :
         {SimulateNetwork(Campus(), options), Simulate(Ladder(0.5), options)})
    {
        const Results::Row& row = results.rows[1];
        NS_TEST_EXPECT_MSG_EQ(results.runs[1].routing,
                              "aodv",
                              "it runs after those that are named");
        NS_TEST_EXPECT_MSG_EQ(row.route.has_value(), false, "it has no planned route");
        NS_TEST_EXPECT_MSG_GT(row.trials->disconnected.hits, 1, "trials that cut the ends apart");
        NS_TEST_EXPECT_MSG_EQ(row.trials->failure.hits,
                              row.trials->disconnected.hits,
                              "it fails in just those");
        NS_TEST_EXPECT_MSG_GT(results.runs[1].controlPackets, 1000, "its hellos are counted");
    }
    options.network.ipVersion = 6;
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Simulate(Ladder(0.5), options); }),
                          Containing("IPv4 only"),
                          "the wrong version");
    Names::Clear();
}

/// Both ends have two links, and so an address that is on neither.
SUPPLY_TEST(AConnectionUnderAodvStartsAtOnceAndOutlivesItsPath)
{
    Scenario scenario = Ladder(0);
    scenario.flows = {{0, 2}};
    SimulationOptions options;
    options.routing.clear();
    options.tcp = true;
    options.rate = 10;
    options.duration = 30;
    options.protocols = {
        std::make_shared<HelperProtocol>("aodv",
                                         AodvHelper(),
                                         ProtocolUnderTest::Timing{Time(), Seconds(30)},
                                         std::set<uint16_t>{654})};
    NS_TEST_EXPECT_MSG_LT(Simulate(scenario, options).rows[0].timeline->stats.longestOutage,
                          Seconds(1),
                          "a lost handshake would cost 3 s");
    scenario.events = {{3, true, 1, Network::Event::NODE}};
    NS_TEST_EXPECT_MSG_EQ(Simulate(scenario, options).rows[0].timeline->stats.received,
                          300U,
                          "all messages take the other way");
}
} // namespace
} // namespace ns3::supply::test
