// SPDX-License-Identifier: GPL-2.0-only

// OLSR and RIP learn of a failure from their own timers. The cases set those timers, and derive
// from them how soon packets must arrive again.

#include "scenarios.h"

#include "ns3/config.h"
#include "ns3/rng-seed-manager.h"

namespace ns3::supply::test
{
namespace
{
constexpr double FAIL_AT = 2;
constexpr double RATE = 10;

/// A protocol, with its timers and what follows from them. Times are in seconds.
struct Baseline
{
    std::string routing;
    int ipVersion;
    std::map<std::string, double> timers; ///< By attribute.
    double soonestDetour;                 ///< After a crash. Before this, it cannot know.
    double latestDetour;                  ///< Likewise.
    double latestReturn;                  ///< After the restart of a node that it had given up.
};

Baseline
Olsr()
{
    constexpr double HELLO = 2;
    constexpr double TC = 5;
    // A neighbour is kept for three hello intervals from its last hello, which came at most one
    // interval and a quarter of jitter before the crash. What it told of the topology is kept for
    // three TC intervals. A new link takes three hellos to be known as two-way, and a fourth to
    // choose relays, whose next TC message spreads it.
    return {"olsr",
            4,
            {{"ns3::olsr::RoutingProtocol::HelloInterval", HELLO},
             {"ns3::olsr::RoutingProtocol::TcInterval", TC}},
            (3 - 1.25) * HELLO,
            3 * HELLO + 3 * TC,
            4 * HELLO + TC};
}

Baseline
Rip(int ipVersion)
{
    constexpr double TIMEOUT = 180;
    constexpr double UPDATE = 30;
    constexpr double COOLDOWN = 5;
    // A route times out after its last periodic update, and those are up to 1.5 intervals apart.
    // The next one offers another route, which triggered updates carry over at most four hops.
    constexpr double SPREAD = 1.5 * UPDATE + 4 * COOLDOWN;
    const std::string type = ipVersion == 4 ? "ns3::Rip::" : "ns3::RipNg::";
    return {"rip",
            ipVersion,
            {{type + "TimeoutDelay", TIMEOUT},
             {type + "UnsolicitedRoutingUpdate", UPDATE},
             {type + "MaxTriggeredCooldown", COOLDOWN}},
            TIMEOUT - 1.5 * UPDATE,
            TIMEOUT + SPREAD,
            SPREAD};
}

/// A flow from node 1 to node 3 of the ladder, whose shortest path breaks when node 2 crashes.
Scenario
BrokenLadder()
{
    Scenario scenario = Ladder(0.01);
    scenario.flows = {{1, 3}};
    scenario.events = {{FAIL_AT, true, 2}, {FAIL_AT, true, 3}};
    return scenario;
}

class RecoveryTestCase : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    void CheckDetour(const Baseline& baseline)
    {
        for (int number = 1; number <= 3; ++number)
        {
            SetContext(Text("run ", number));
            RngSeedManager::SetRun(number);
            const Results::Run run =
                CheckOutage(baseline, baseline.soonestDetour, baseline.latestDetour);
            NS_TEST_EXPECT_MSG_EQ(run.changes.size(), 2, "nothing may be repaired");
            NS_TEST_EXPECT_MSG_EQ(run.total->connected,
                                  run.total->stats.sent,
                                  "packets sent while connected");
        }
    }

    void CheckReturn(const Baseline& baseline)
    {
        m_scenario.topology.links.pop_back(); // From 3 to 7, the only detour.
        const double down = baseline.latestDetour;
        m_scenario.events.push_back({FAIL_AT + down, false, 2});
        for (int number = 1; number <= 3; ++number)
        {
            SetContext(Text("run ", number));
            RngSeedManager::SetRun(number);
            const Results::Run run = CheckOutage(baseline, down, down + baseline.latestReturn);
            NS_TEST_EXPECT_MSG_EQ(run.lossBySupply[2],
                                  Near(RATE * down / 2, 0.01),
                                  "each of two supplies has half the loss until the repair");
        }
    }

  private:
    /// Requires an outage of a length in this range, and no loss in an equally long time after it.
    Results::Run CheckOutage(const Baseline& baseline, double shortest, double longest)
    {
        for (const auto& [attribute, seconds] : baseline.timers)
        {
            Config::SetDefault(attribute, TimeValue(Seconds(seconds)));
        }
        SimulationOptions options = Using(Algorithm::RELIABLE);
        options.routing = {baseline.routing};
        options.network.ipVersion = baseline.ipVersion;
        options.rate = RATE;
        options.duration = FAIL_AT + 2 * longest;
        Results::Run run = Simulate(m_scenario, options).runs.at(0);

        const DeliveryStats& stats = run.total->stats;
        NS_TEST_EXPECT_MSG_EQ(stats.sent, RATE * options.duration, "packets sent");
        NS_TEST_EXPECT_MSG_EQ(stats.received + stats.GetLost(),
                              stats.sent,
                              "packets accounted for");
        NS_TEST_EXPECT_MSG_EQ(stats.GetLost() / RATE,
                              Between(shortest, longest),
                              "seconds of loss");
        uint64_t late = 0;
        for (const Results::Bin& bin : run.bins)
        {
            if (bin.start >= FAIL_AT + longest)
            {
                NS_TEST_EXPECT_MSG_EQ(bin.received, bin.sent, "delivery at " << bin.start << " s");
                late += bin.received;
            }
        }
        NS_TEST_EXPECT_MSG_GT(late, 0.95 * RATE * longest, "packets received after the deadline");
        return run;
    }

    Scenario m_scenario{BrokenLadder()};
};

SUPPLY_TEST_WITH(RecoveryTestCase, OlsrFindsADetourWhileTheFailureLasts)
{
    CheckDetour(Olsr());
}

SUPPLY_TEST_WITH(RecoveryTestCase, OlsrReturnsToARepairedNode)
{
    CheckReturn(Olsr());
}

SUPPLY_TEST_WITH(RecoveryTestCase, RipFindsADetourWhileTheFailureLasts)
{
    CheckDetour(Rip(4));
}

SUPPLY_TEST_WITH(RecoveryTestCase, RipReturnsToARepairedNode)
{
    CheckReturn(Rip(4));
}

SUPPLY_TEST_WITH(RecoveryTestCase, RipNgFindsADetourWhileTheFailureLasts)
{
    CheckDetour(Rip(6));
}

SUPPLY_TEST_WITH(RecoveryTestCase, RipNgReturnsToARepairedNode)
{
    CheckReturn(Rip(6));
}
} // namespace
} // namespace ns3::supply::test
