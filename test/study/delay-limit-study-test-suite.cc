// SPDX-License-Identifier: GPL-2.0-only

#include "scenarios.h"

#include "ns3/config.h"
#include "ns3/string.h"

#include <cmath>

namespace ns3::supply::test
{
namespace
{
/// Three fast ways and two slow ones, so the cuts that matter are far likelier than the network's.
SUPPLY_TEST(ReroutingFailsOnceNoPathKeepsTheLimit)
{
    Config::SetDefault("ns3::SupplyRouting::Protection", StringValue("Reroute"));
    Scenario scenario;
    for (uint32_t node = 0; node < 7; ++node)
    {
        scenario.topology.nodes.push_back({Text(node), Text(node), {}, {}});
    }
    for (uint32_t link = 0; link < 10; ++link)
    {
        scenario.topology.links.push_back(
            {link % 2, 2 + link / 2, {}, {}, "", link < 6 ? 1e-3 : 0.05, 1e-3});
    }
    scenario.dependencies.resize(7);
    scenario.flows = {{0, 1}};
    SimulationOptions options = Using(Algorithm::OPTIMAL, 1000, true);
    options.plan.route.maxDelay = 0.01;
    const Results::Row row = Simulate(scenario, options).rows[0];
    const double way = 1 - 0.999 * 0.999;
    NS_TEST_EXPECT_MSG_EQ(row.trials->failure.probability,
                          Near(std::pow(way, 3), 0.2),
                          "the fast ways");
    NS_TEST_EXPECT_MSG_EQ(row.trials->disconnected.probability,
                          Near(std::pow(way, 5), 0.2),
                          "all ways");
    NS_TEST_EXPECT_MSG_EQ(row.doubts.size(), 0, "failing then is right");
}

SUPPLY_TEST(PlansAndSimulationsKeepTheSameDelayLimit)
{
    ScenarioOptions loading;
    loading.linkFailurePerKm = 8e-6;
    const Scenario scenario = LoadScenario(loading);
    SimulationOptions options = Using(Algorithm::OPTIMAL_PAIR, 20);
    const Route free = *Plan(scenario, options.plan).rows[0].route;
    options.plan.route.maxDelay = free.delays[1] - 1e-6;
    const Results plan = Plan(scenario, options.plan);
    const Results::Row row = Simulate(scenario, options).rows[0];
    NS_TEST_EXPECT_MSG_LT(row.route->delays.at(1), free.delays[1], "the limit binds");
    NS_TEST_EXPECT_MSG_EQ(row.route->links, plan.rows[0].route->links, "the same links");
    NS_TEST_EXPECT_MSG_EQ(row.trials->meanDelay.value_or(0),
                          Near(row.route->delays[0], 0.05),
                          "the packets take as long");
    options.plan.route.maxDelay = *row.leastDelay * 0.99;
    const Results none = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(none.rows[0].trials->failure.hits, 20, "no path is fast enough");
    NS_TEST_EXPECT_MSG_EQ(none.notes.back(),
                          Containing("keeps the delay limit"),
                          "and the result says why");
}
} // namespace
} // namespace ns3::supply::test
