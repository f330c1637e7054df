// SPDX-License-Identifier: GPL-2.0-only

#include "scenarios.h"

#include "ns3/config.h"
#include "ns3/rip-helper.h"
#include "ns3/string.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-failure-injector.h"
#include "ns3/supply-failure-models.h"
#include "ns3/supply-routing-helper.h"

#include <boost/algorithm/string/join.hpp>
#include <cmath>
#include <set>

namespace ns3::supply::test
{
namespace
{
constexpr double AN_HOUR = 3600;

/// The ladder with repairs of 2 h, lognormal for every other supply, batteries of up to 2 h, and
/// one generator.
Scenario
LadderWithBatteries(double probability)
{
    Scenario scenario = Ladder(probability);
    for (size_t i = 0; i < scenario.supplies.size(); ++i)
    {
        scenario.supplies[i].repairTime = 2 * AN_HOUR;
        scenario.supplies[i].repairDeviation =
            i % 2 == 0 ? std::optional(3 * AN_HOUR) : std::nullopt;
    }
    for (size_t i = 0; i < scenario.topology.nodes.size(); ++i)
    {
        scenario.topology.nodes[i].battery = static_cast<double>(i % 3) * AN_HOUR;
    }
    scenario.topology.nodes[6].generatorTime = 4 * AN_HOUR;
    scenario.topology.nodes[6].generatorFailure = 0.3;
    return scenario;
}

SimulationOptions
ForYears(Algorithm algorithm, uint64_t years)
{
    SimulationOptions options = Using(algorithm);
    options.plan.years = years;
    return options;
}

Range
TwiceTheIntervalOfYears(const YearlyDowntime& years)
{
    return Between(2 * years.low - years.minutes, 2 * years.high - years.minutes);
}

SUPPLY_TEST(TrialsDrawAgesUnderAnyProtocol)
{
    for (bool rare : {false, true})
    {
        const Scenario scenario = LadderWithBatteries(rare ? 0.01 : 0.4);
        SimulationOptions options = Using(Algorithm::OPTIMAL_PAIR, 2000, rare);
        options.routing = {"supply", "ti-lfa"};
        options.plan.disconnection = true;
        const Results results = Simulate(scenario, options);
        SetContext(rare ? "rare" : "plain");
        const double predicted = results.rows[0].evaluation.failureProbability;
        NS_TEST_EXPECT_MSG_EQ(
            predicted,
            Near(Plan(scenario, options.plan).rows[0].evaluation.failureProbability, 1e-12),
            "as planned");
        NS_TEST_EXPECT_MSG_EQ(predicted,
                              TwiceTheInterval(results.rows[0].trials->failure),
                              "the pair");
        NS_TEST_EXPECT_MSG_EQ(results.disconnections[0].high,
                              TwiceTheInterval(results.rows[1].trials->failure),
                              "the limit");
        NS_TEST_EXPECT_MSG_LT(
            results.rows[0].trials->failure.high,
            Plan(Ladder(rare ? 0.01 : 0.4), options.plan).rows[0].evaluation.failureProbability / 2,
            "not the figure without batteries");
        NS_TEST_EXPECT_MSG_EQ(results.rows[0].doubts.size() + results.rows[1].doubts.size(),
                              0,
                              "doubts");
        NS_TEST_EXPECT_MSG_EQ(results.built.has_value(), false, "it is the network that was given");
    }
}

SUPPLY_TEST(NoBatteryRunsOutWhileATrialWaits)
{
    // OLSR takes 42 s to settle, which is far longer than these batteries last.
    Scenario scenario = Ladder(0.4);
    Config::SetDefault("ns3::Fallible::MeanRepairTime", StringValue("1s"));
    Config::SetDefault("ns3::SupplyDependency::HoldUpTime", StringValue("5s"));
    SimulationOptions options = Using(Algorithm::RELIABLE, 30);
    options.routing = {"olsr"};
    NS_TEST_EXPECT_MSG_EQ(Simulate(scenario, options).rows[0].trials->failure.hits,
                          0,
                          "about one in 100,000 would");
}

SUPPLY_TEST(BatteriesOfACascadeRunOutOneAfterAnother)
{
    // Node 4 lives on s9 alone, and s5 needs node 4. So node 5 runs out 2 h after s9 has failed.
    Scenario scenario = Ladder(0);
    scenario.supplies.push_back({"s9", 0.5, {}, {}, {}, 2 * AN_HOUR});
    scenario.dependencies[4] = {9};
    scenario.dependencies[5] = {5};
    scenario.supplies[5].needs = {4};
    scenario.topology.nodes[4].battery = scenario.topology.nodes[5].battery = AN_HOUR;
    SimulationOptions options = Using(Algorithm::RELIABLE, 2000);
    options.plan.paths = {{0, 1, 5, 6, 7}};
    NS_TEST_EXPECT_MSG_EQ(0.5 * std::exp(-1),
                          TwiceTheInterval(Simulate(scenario, options).rows[0].trials->failure),
                          "share");
}

SUPPLY_TEST(AScriptsProtocolInstallsThePlannedRoutesAndFollowsItsAttributes)
{
    Scenario scenario = LadderWithBatteries(0.01);
    InternetStackHelper stack;
    SupplyRoutingHelper routing;
    routing.Set("Algorithm", StringValue("Optimal"));
    stack.SetRoutingHelper(routing);
    const NodeContainer nodes = SupplyNetworkHelper().Install(scenario, stack);
    std::set<Path> seen;
    for (uint32_t strong : {0, 2, 5})
    {
        SetContext(Text(strong));
        SupplyDependency::Of(nodes.Get(strong))->SetAttribute("HoldUpTime", StringValue("72h"));
        scenario.topology.nodes[strong].battery = 72 * AN_HOUR;
        const Results::Row planned = Plan(scenario, Using(Algorithm::OPTIMAL).plan).rows[0];
        const SupplyRouting::Route installed =
            nodes.Get(0)->GetObject<SupplyRouting>()->GetRoute(nodes.Get(7));
        Path path;
        for (uint32_t i = 0; i < installed.paths.at(0).GetN(); ++i)
        {
            path.push_back(installed.paths[0].Get(i)->GetId());
        }
        NS_TEST_EXPECT_MSG_EQ(path, planned.route->paths[0], "the path");
        NS_TEST_EXPECT_MSG_EQ(installed.failureProbability,
                              Near(planned.evaluation.failureProbability, 1e-12),
                              "its probability");
        seen.insert(path);
    }
    NS_TEST_EXPECT_MSG_GT(seen.size(), 1, "a battery moves the route");
}

SUPPLY_TEST(ATimelineHasLognormalRepairsAndGeneratorsThatFail)
{
    Scenario scenario = Ladder(0);
    scenario.dependencies[5] = {5};
    scenario.supplies[5] = {"s5", 0.3, {}, {}, {}, 1, 2};
    Topology::Node& node = scenario.topology.nodes[5];
    node.battery = 1;
    node.generatorTime = 4;
    node.generatorFailure = 0.4;
    SimulationOptions options = Using(Algorithm::RELIABLE);
    options.plan.paths = {{0, 1, 5, 6, 7}};
    options.repairTime = 1;
    options.duration = 60000;
    options.rate = 0.25;
    const Results::Row row = Simulate(scenario, options).rows[0];
    const DeliveryStats& stats = row.timeline->stats;
    NS_TEST_EXPECT_MSG_EQ(static_cast<double>(stats.GetLost()) / static_cast<double>(stats.sent),
                          Near(row.evaluation.failureProbability, 0.15),
                          "the share that is lost");
}

SUPPLY_TEST(ARepairTimeThatOnlyAFailureModelKnowsGetsAWarning)
{
    for (const bool isKnown : {false, true})
    {
        Scenario scenario = Ladder(0);
        scenario.dependencies[5] = {5};
        scenario.supplies[5] = {"s5", 0.3, {}, {}, {}, isKnown ? std::optional(1.0) : std::nullopt};
        scenario.topology.nodes[5].battery = 1;
        SupplyNetworkHelper().Install(scenario, InternetStackHelper());
        const auto injector = CreateObject<FailureInjector>();
        injector->Add(CreateObject<RecurringFailures>(), Seconds(0));
        const std::string warnings = WarningsOf([] {
            Simulator::Stop(Seconds(1));
            Simulator::Run();
        });
        const bool isWarned = warnings.find("do not know the times") != std::string::npos;
        NS_TEST_EXPECT_MSG_EQ(isWarned, !isKnown, warnings);
        Simulator::Destroy();
    }
}

/// The ladder on which only a list of events makes anything fail. Nodes take a second to restart,
/// and node 5 has a battery.
Scenario
LadderWithEvents(double spacing)
{
    Scenario scenario = Ladder(0);
    scenario.flows = {{0, 7}, {4, 3}};
    scenario.topology.nodes[5].battery = spacing / 2;
    for (Topology::Node& node : scenario.topology.nodes)
    {
        node.bootTime = 1;
    }
    using Event = Network::Event;
    // A supply alone, a node behind its battery, a link that cuts both flows off, and two changes
    // within one window.
    const std::vector<Scenario::Event> events{{1, true, 5},
                                              {2, true, 6},
                                              {3, true, 1, Event::LINK},
                                              {4, false, 1, Event::LINK},
                                              {5, false, 6},
                                              {6, true, 2, Event::NODE},
                                              {6 + 0.3 / spacing, true, 5, Event::LINK},
                                              {7, false, 2, Event::NODE},
                                              {8, false, 5, Event::LINK}};
    for (Scenario::Event event : events)
    {
        event.time = event.time * spacing + 0.0013;
        scenario.events.push_back(event);
    }
    return scenario;
}

/// Compares a year that has only those events with a timeline that sends every packet through them.
class Skipping : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    /// @param tolerance in packets
    void Compare(SimulationOptions options, double spacing, double tolerance)
    {
        const Scenario scenario = LadderWithEvents(spacing);
        options.plan.route.endsFail = true;
        options.duration = 9 * spacing;
        const Results whole = Simulate(scenario, options);
        options.plan.years = 1;
        const Results skipped = Simulate(scenario, options);
        for (size_t i = 0; i < whole.rows.size(); ++i)
        {
            SetContext(Text(whole.runs[whole.rows[i].run].GetName(),
                            ' ',
                            whole.settings.at("protection"),
                            ' ',
                            whole.settings.at("detection"),
                            ", row ",
                            i));
            const auto lost = static_cast<double>(whole.rows[i].timeline->stats.GetLost());
            NS_TEST_EXPECT_MSG_GT(lost, spacing * options.rate, "the events cut the flow off");
            NS_TEST_EXPECT_MSG_EQ(skipped.rows[i].measuredYears->minutes * 60 * options.rate,
                                  Between(lost - tolerance, lost + tolerance),
                                  "packets lost");
        }
    }
};

SUPPLY_TEST_WITH(Skipping, QuietProtocolsLoseTheSamePackets)
{
    SimulationOptions options = Using(Algorithm::PAIR);
    options.rate = 20;
    options.routing = {"supply", "global", "nix", "link-state", "ti-lfa", "supply-lfa"};
    Compare(options, 40, 1.001);
    options.routing = {"supply"};
    options.rate = 100;
    for (const char* protection : {"Duplicate", "Reroute"})
    {
        Config::SetDefault("ns3::SupplyRouting::Protection", StringValue(protection));
        Compare(options, 8, 1.001);
    }
    Config::SetDefault("ns3::SupplyRouting::Flooding", StringValue("true"));
    options.rate = 20;
    Compare(options, 40, 1.001);
}

SUPPLY_TEST_WITH(Skipping, ProtocolsWithHellosDifferByAtMostTheirRounds)
{
    // Each of the six changes that show may meet the hellos at another point of their round.
    SimulationOptions options = Using(Algorithm::PAIR);
    options.rate = 20;
    options.routing = {"supply", "ti-lfa"};
    Config::SetDefault("ns3::SupplyRouting::Detection", StringValue("Probes"));
    Config::SetDefault("ns3::SupplyRouting::ProbeInterval", StringValue("50ms"));
    Compare(options, 40, 6);
    options.rate = 0.5;
    options.routing = {"olsr"};
    Compare(options, 300, 6 * 5 * options.rate);
    options.rate = 0.1;
    options.routing = {"rip"};
    Compare(options, 2000, 6 * 30 * options.rate);
}

SUPPLY_TEST(YearsWithPacketsConfirmThePredictionAndWhatRecoveryAdds)
{
    Scenario scenario = LadderWithBatteries(0.03);
    scenario.flows = {{0, 7}, {4, 3}};
    SimulationOptions options = ForYears(Algorithm::RELIABLE, 60);
    options.rate = 10;
    for (bool endsFail : {false, true})
    {
        options.plan.route.endsFail = endsFail;
        for (const Results::Row& row : Simulate(scenario, options).rows)
        {
            SetContext(Text(endsFail, ' ', row.flow));
            const YearlyDowntime& years = *row.measuredYears;
            NS_TEST_EXPECT_MSG_EQ(row.evaluation.failureProbability * 525600,
                                  TwiceTheIntervalOfYears(years),
                                  "minutes");
            NS_TEST_EXPECT_MSG_LT(years.high, 1.4 * years.minutes, "the interval says something");
            NS_TEST_EXPECT_MSG_EQ(years.outages,
                                  Near(*row.evaluation.outagesAYear, 0.2),
                                  "outages");
            NS_TEST_EXPECT_MSG_EQ(row.doubts.size(), 0, "doubts");
        }
    }

    // The same years, with a boot time and with slow failovers.
    SetContext("recovery");
    scenario.flows.pop_back();
    options = ForYears(Algorithm::PAIR, 40);
    options.rate = 2;
    const double quick = Simulate(scenario, options).rows[0].measuredYears->minutes;
    Config::SetDefault("ns3::SupplyRouting::DetectionDelay", StringValue("10s"));
    const Results::Row slow = Simulate(scenario, options).rows[0];
    NS_TEST_EXPECT_MSG_EQ(slow.measuredYears->minutes - quick,
                          Near(*slow.evaluation.failoversAYear * slow.failoverTime / 60, 0.25),
                          "failovers");
    options = ForYears(Algorithm::RELIABLE, 40);
    options.rate = 2;
    const double instant = Simulate(scenario, options).rows[0].measuredYears->minutes;
    Config::SetDefault("ns3::SupplyDependency::BootTime", StringValue("1min"));
    const Results::Row booting = Simulate(scenario, options).rows[0];
    NS_TEST_EXPECT_MSG_EQ(booting.measuredYears->minutes - instant,
                          Near(*booting.evaluation.bootSecondsAYear / 60, 0.25),
                          "boot times");
}

SUPPLY_TEST(AUsersProtocolThatIsSlowerThanItSaysGetsMoreTimeAndADoubt)
{
    Scenario scenario = Ladder(0);
    scenario.flows = {{0, 5}};
    scenario.events = {{1000, true, 1, Network::Event::NODE},
                       {5000, false, 1, Network::Event::NODE},
                       {9000, true, 4, Network::Event::NODE},
                       {13000, false, 4, Network::Event::NODE}};
    SimulationOptions options = ForYears(Algorithm::RELIABLE, 1);
    options.routing.clear();
    options.rate = 1;
    options.sameNews = false;
    options.protocols = {
        std::make_shared<HelperProtocol>("hasty",
                                         RipHelper(),
                                         ProtocolUnderTest::Timing{Seconds(60), Seconds(20)},
                                         std::set<uint16_t>{520})};
    const Results results = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].measuredYears->minutes,
                          Between(1, 9),
                          "RIP's time-outs, and not the 67 minutes of each failure");
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].doubts.count(Doubt::NOT_SETTLED), 1, "the doubt");
    NS_TEST_EXPECT_MSG_EQ(boost::join(results.notes, " "),
                          Containing("never stop"),
                          "what cannot be skipped");
}

SUPPLY_TEST(AScriptsOwnFailuresInYearsAreNamed)
{
    SimulationOptions options = ForYears(Algorithm::RELIABLE, 1);
    options.prepare = [](const NodeContainer& nodes) {
        CreateObject<FailureInjector>()->FailNode(nodes.Get(1), Seconds(5000));
    };
    NS_TEST_EXPECT_MSG_EQ(boost::join(Simulate(Ladder(0), options).notes, " "),
                          Containing("Something other than the years' own failures"),
                          "note");
}
} // namespace
} // namespace ns3::supply::test
