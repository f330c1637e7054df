// SPDX-License-Identifier: GPL-2.0-only

#include "scenarios.h"

#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/olsr-helper.h"
#include "ns3/simulator.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-output.h"
#include "ns3/supply-routing.h"

#include <sstream>

namespace ns3::supply::test
{
namespace
{
SimulationOptions
Under(const Ipv4RoutingHelper& helper, double warmUp, double settling, uint64_t trials)
{
    SimulationOptions options = Using(Algorithm::RELIABLE, trials);
    options.routing = {};
    options.protocols = {std::make_shared<HelperProtocol>(
        "mine",
        helper,
        ProtocolUnderTest::Timing{Seconds(warmUp), Seconds(settling)},
        std::set<uint16_t>{698})};
    return options;
}

std::string
DoubtsOf(const Results& results)
{
    std::string names;
    for (Doubt doubt : results.rows[0].doubts)
    {
        names += (names.empty() ? "" : " ") + GetDoubtName(doubt);
    }
    return names;
}

SUPPLY_TEST(AFlowThatNeverWorksIsDoubted)
{
    for (uint64_t trials : {0, 20})
    {
        SetContext(Text(trials, " trials"));
        const Results results =
            Simulate(Ladder(0.01), Under(Ipv4StaticRoutingHelper(), 0, 0, trials));
        NS_TEST_EXPECT_MSG_EQ(DoubtsOf(results), "fails_with_nothing_down", "nobody adds routes");
        NS_TEST_EXPECT_MSG_EQ(results.notes.at(1),
                              Containing("mine, 0 to 7: it"),
                              "the note names protocol and flow");
        for (const auto& [write, part] : {std::pair{&WriteTable, "DOUBT: fails with nothing down"},
                                          {&WriteReport, "DOUBT: fails with nothing down"},
                                          {&WriteJson, R"("doubts": ["fails_with_nothing_down"])"},
                                          {&WriteCsv, ",fails_with_nothing_down,"}})
        {
            std::ostringstream written;
            write(written, Ladder(0.01), results);
            NS_TEST_EXPECT_MSG_EQ(written.str(), Containing(part), "every format says so");
        }
    }
}

SUPPLY_TEST(AProtocolThatIsGivenTooLittleTimeIsDoubted)
{
    NS_TEST_EXPECT_MSG_EQ(DoubtsOf(Simulate(Ladder(0.4), Under(OlsrHelper(), 42, 42, 20))),
                          "",
                          "with enough time");
    NS_TEST_EXPECT_MSG_EQ(DoubtsOf(Simulate(Ladder(0.4), Under(OlsrHelper(), 42, 1, 20))),
                          "not_settled",
                          "too little after a change");
    NS_TEST_EXPECT_MSG_EQ(DoubtsOf(Simulate(Ladder(0), Under(OlsrHelper(), 0, 0, 1))),
                          "not_settled",
                          "too little at the start");
    SimulationOptions blind = Using(Algorithm::PAIR, 40);
    blind.prepare = [](const NodeContainer& nodes) { // The source never hears of a failure.
        Simulator::Schedule(
            MilliSeconds(1),
            +[](const Ptr<Node>& source) {
                source->GetObject<SupplyRouting>()->SetAttribute("DetectionDelay",
                                                                 TimeValue(Days(9)));
            },
            nodes.Get(0));
    };
    NS_TEST_EXPECT_MSG_EQ(DoubtsOf(Simulate(Ladder(0.4), blind)),
                          "fails_while_connected",
                          "more time does not help");
}

SUPPLY_TEST(ATimelineThatEndsDuringTheOutageIsDoubted)
{
    Scenario scenario = Ladder(0.01);
    scenario.flows = {{1, 3}};
    scenario.events = {{1, true, 2}, {1, true, 3}};
    SimulationOptions options;
    options.routing = {"rip"};
    NS_TEST_EXPECT_MSG_EQ(DoubtsOf(Simulate(scenario, options)), "not_settled", "RIP needs 180 s");
    options.routing = {"global"};
    NS_TEST_EXPECT_MSG_EQ(DoubtsOf(Simulate(scenario, options)),
                          "",
                          "global routing has recovered");
    options.routing = {"supply"};
    NS_TEST_EXPECT_MSG_EQ(DoubtsOf(Simulate(scenario, options)),
                          "",
                          "a single path is not meant to recover");
    NS_TEST_EXPECT_MSG_EQ(DoubtsOf(Simulate(scenario, Under(OlsrHelper(), 42, 1, 0))),
                          "fails_while_connected",
                          "OLSR needs more than 1 s");
}

SUPPLY_TEST(DisconnectionIsCountedEvenWhenAMessageArrives)
{
    // The link is down when the study reads the network, and comes up behind its back.
    Scenario scenario = Ladder(0);
    scenario.topology.links = {{0, 7, {}, {}}};
    SimulationOptions options = Using(Algorithm::SHORTEST, 10);
    options.prepare = [](const NodeContainer& nodes) {
        const auto ip = nodes.Get(0)->GetObject<Ipv4>();
        ip->SetDown(1);
        Simulator::ScheduleNow(&Ipv4::SetUp, ip, 1);
    };
    const Results results = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].trials->failure.hits, 0, "from packets");
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].trials->disconnected.hits, 10, "from the graph");
    NS_TEST_EXPECT_MSG_EQ(DoubtsOf(results), "arrives_while_disconnected", "the two disagree");
}

SUPPLY_TEST(FailuresFromOutsideTheDrawsAreNoted)
{
    SimulationOptions options = Using(Algorithm::PAIR, 10);
    options.prepare = [](const NodeContainer&) { SupplyNode::Find("s2")->Fail(); };
    NS_TEST_EXPECT_MSG_EQ(Simulate(Ladder(0.1), options).notes.at(0),
                          Containing("other than the trials' draws"),
                          "in trials");
    options.trials = 0;
    options.routing = {"olsr"};
    options.prepare = [](const NodeContainer&) {
        Simulator::Schedule(Seconds(1), &SupplyNode::Fail, SupplyNode::Find("s2"));
    };
    NS_TEST_EXPECT_MSG_EQ(Simulate(Ladder(0.1), options).notes.at(0),
                          Containing("during the warm-up"),
                          "in a timeline");
}

void
PassOnToBus(bool /* wasUp */, bool isUp)
{
    const Ptr<SupplyNode> bus = SupplyNode::Find("bus");
    isUp ? bus->Repair() : bus->Fail();
}

/// Node 1 of a line of four needs a bus, which only the script's model takes down with its feeder.
SUPPLY_TEST(AnEndIsSparedFromAScriptsOwnModel)
{
    Scenario scenario;
    for (uint32_t node = 0; node < 4; ++node)
    {
        scenario.topology.nodes.push_back({Text(node), Text(node), {}, {}});
    }
    scenario.topology.links = {{0, 1, {}, {}}, {1, 2, {}, {}}, {2, 3, {}, {}}};
    scenario.supplies = {{"feeder", 0.1, {}, {}, {}, 30 * 86400}, {"bus", 0, {}, {}, {}}};
    scenario.dependencies = {{}, {1}, {}, {}};
    scenario.flows = {{1, 3}, {0, 3}};
    SimulationOptions options = Using(Algorithm::RELIABLE, 1000);
    options.prepare = [](const NodeContainer&) {
        SupplyNode::Find("feeder")->TraceConnectWithoutContext("State", MakeCallback(PassOnToBus));
    };
    const Results plain = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(plain.rows[0].trials->failure.trials, 1000, "trials");
    NS_TEST_EXPECT_MSG_EQ(plain.rows[0].trials->failure.hits, 0, "failures of the flow from it");
    NS_TEST_EXPECT_MSG_EQ(0.1, TwiceTheInterval(plain.rows[1].trials->failure), "through it");

    scenario.supplies[0].failureProbability = 1e-6;
    options.rare = true;
    const Results::Row rare = Simulate(scenario, options).rows[1];
    NS_TEST_EXPECT_MSG_EQ(rare.doubts.count(Doubt::UNTRUSTED_INTERVAL), 1, "of rare-event trials");

    // Here the model crashes a node that nothing in the network can.
    scenario.supplies[0].failureProbability = 0.5;
    scenario.dependencies[1].clear();
    options = Using(Algorithm::RELIABLE);
    options.plan.years = 3;
    options.prepare = [](const NodeContainer& nodes) {
        const auto follow =
            +[](Ptr<SupplyDependency> node, bool, bool isUp) { // NOLINT: ns-3's types.
                isUp ? node->Repair() : node->Fail();
            };
        SupplyNode::Find("feeder")->TraceConnectWithoutContext(
            "State",
            MakeBoundCallback(follow, SupplyDependency::Of(nodes.Get(1))));
    };
    const Results years = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(years.rows[0].measuredYears->minutes, 0, "minutes of the flow from it");
    NS_TEST_EXPECT_MSG_GT(years.rows[1].measuredYears->minutes, 0, "of the flow through it");
}

SUPPLY_TEST(ErrorsNameOptionsAndNotFlags)
{
    try
    {
        Simulate(Ladder(0.1), Using(Algorithm::PAIR, 0, true));
        NS_TEST_EXPECT_MSG_EQ(true, false, "it must be refused");
    }
    catch (const OptionError& error)
    {
        NS_TEST_EXPECT_MSG_EQ(std::string(error.what()), "'rare' needs 'trials'", "for a script");
        NS_TEST_EXPECT_MSG_EQ(error.Describe([](const std::string& name) { return "-" + name; }),
                              "-rare needs -trials",
                              "for a program");
    }
}
} // namespace
} // namespace ns3::supply::test
