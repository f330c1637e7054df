// SPDX-License-Identifier: GPL-2.0-only

#include "all-plans.h"
#include "test/study/random-scenario.h"
#include "three-ways.h"

namespace ns3::supply::test
{
namespace
{
/// A random case of three or four flows, on links of unequal capacity.
struct RandomCase
{
    explicit RandomCase(uint32_t seed)
        : scenario(RandomScenario(seed))
    {
        std::mt19937 random(seed);
        options.algorithms = {seed % 4 == 0   ? Algorithm::OPTIMAL
                              : seed % 4 == 1 ? Algorithm::PAIR
                                              : Algorithm::OPTIMAL_PAIR};
        options.route.endsFail = seed % 5 == 0;
        options.route.disjoint = seed % 7 != 0;
        options.threads = 1;
        if (seed % 3 == 0 && options.algorithms[0] != Algorithm::PAIR)
        {
            options.route.maxStretch = 2;
        }
        scenario.flows.resize(3 + seed % 2, scenario.flows[0]);
        for (Scenario::Flow& flow : scenario.flows)
        {
            flow = {flow.source, flow.target, {}, {}, 1e6 * static_cast<double>(1 + random() % 5)};
        }
        for (Topology::Link& link : scenario.topology.links)
        {
            link.rate = 1e6 * (3.5 + static_cast<double>(random() % 6));
        }
        for (const Results::Row& row : Plan(scenario, options).rows)
        {
            alone.push_back(*row.route);
        }
        options.capacity = random() % 2 == 0 ? CapacityMode::PRIMARY : CapacityMode::PROTECTED;
    }

    Scenario scenario;
    PlanOptions options;
    std::vector<Route> alone;
};

/// Without the warning of a misfit.
Results
PlanQuietly(const Scenario& scenario, const PlanOptions& options)
{
    Results results;
    WarningsOf([&] { results = Plan(scenario, options); });
    return results;
}

/// Compares the planner with AllPlans, on those random cases that are small enough for that.
class ComparisonWithAllPlans : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    /// The case's own flows must keep the rules, and cause the utilisation that is reported.
    void CheckRoutes(const RandomCase& given,
                     const AllPlans& all,
                     const Results& results,
                     double tolerance)
    {
        std::vector<Route> routes;
        for (size_t flow = 0; flow < given.alone.size(); ++flow)
        {
            routes.push_back(*results.rows.at(flow).route);
            NS_TEST_EXPECT_MSG_EQ(all.Allows(flow, routes[flow]),
                                  true,
                                  "flow " << flow << " breaks a rule");
        }
        NS_TEST_EXPECT_MSG_EQ(results.runs[0].fit->maxUtilization,
                              Near(all.FindUtilisation(routes), tolerance),
                              "utilisation, from the paths");
    }

    /// Leaves the context "all", for the checks of what was counted over all cases.
    void ForSmallCases(uint32_t seeds,
                       const std::function<void(const RandomCase&, const AllPlans&)>& check)
    {
        constexpr double MOST_COMBINATIONS = 30'000;
        for (uint32_t seed = 0; seed < seeds; ++seed)
        {
            SetContext(Text("seed ", seed));
            const RandomCase given(seed);
            const AllPlans all(given.scenario, given.options, given.alone);
            if (all.Count() <= MOST_COMBINATIONS)
            {
                check(given, all);
            }
        }
        SetContext("all");
    }
};

/// Fit, loss and the largest factor are those of exhaustive search.
SUPPLY_TEST_WITH(ComparisonWithAllPlans, SmallCasesAreSolvedExactly)
{
    std::map<std::pair<bool, bool>, int> kinds; // By whether it fits, and whether a flow moved.
    ForSmallCases(220, [&](const RandomCase& given, const AllPlans& all) {
        const Results results = PlanQuietly(given.scenario, given.options);
        const CapacityFit& fit = *results.runs[0].fit;
        CheckRoutes(given, all, results, 1e-12);
        const double least = all.FindLeastUtilisation();
        const double loss = all.FindLeastLoss(fit.fits ? 1 : INFINITY);
        NS_TEST_EXPECT_MSG_EQ(fit.fits, (least <= 1), "fits");
        NS_TEST_EXPECT_MSG_EQ(fit.isImpossible, (least > 1), "proved not to fit");
        NS_TEST_EXPECT_MSG_EQ(1 / fit.maxFactor, Near(least, 1e-9), "the largest factor");
        NS_TEST_EXPECT_MSG_EQ(fit.expectedLoss,
                              (fit.fits ? Near(loss, 1e-9) : Between(loss * (1 - 1e-9), 1)),
                              "expected loss");
        NS_TEST_EXPECT_MSG_LT(fit.maxUtilization, std::max(least, 1.0) * (1 + 1e-9), "overload");
        // A flow without a route counts as lost here, and would hide all differences in the others.
        const auto hasRoute = [](const Route& route) { return !route.paths.empty(); };
        if (fit.fits && std::all_of(given.alone.begin(), given.alone.end(), hasRoute))
        {
            NS_TEST_EXPECT_MSG_EQ(
                fit.maxUtilization,
                Between(0, all.FindLeastUtilisation(loss * (1 + 1e-12)) * (1 + 1e-9)),
                "the most room at that loss");
        }
        NS_TEST_EXPECT_MSG_EQ(fit.lowerBound, Between(0, loss * (1 + 1e-9)), "lower bound");
        const bool isWarned = !results.warnings.empty() &&
                              results.warnings.back().find("cannot fit") != std::string::npos;
        NS_TEST_EXPECT_MSG_EQ(isWarned, !fit.fits, "the warning of a misfit");
        ++kinds[{fit.fits, fit.moved > 0}];
    });
    for (const auto& kind : {std::pair{true, true}, {true, false}, {false, true}, {false, false}})
    {
        NS_TEST_EXPECT_MSG_GT(kinds[kind], 8, "cases of one kind");
    }
}

SUPPLY_TEST_WITH(ComparisonWithAllPlans, RoutesKeepWithinAShareOfEachLink)
{
    size_t tighter = 0;
    ForSmallCases(80, [&](const RandomCase& given, const AllPlans& all) {
        PlanOptions options = given.options;
        options.maxUtilization = 0.81;
        const Results results = PlanQuietly(given.scenario, options);
        const CapacityFit& fit = *results.runs[0].fit;
        const double least = all.FindLeastUtilisation();
        CheckRoutes(given, all, results, 1e-12);
        NS_TEST_EXPECT_MSG_EQ(fit.fits, (least <= 0.81), "fits");
        NS_TEST_EXPECT_MSG_EQ(0.81 / fit.maxFactor, Near(least, 1e-9), "the largest factor");
        NS_TEST_EXPECT_MSG_EQ(
            (!fit.fits || fit.expectedLoss == Near(all.FindLeastLoss(0.81), 1e-9)),
            true,
            "the least loss");
        tighter += least > 0.81 && least <= 1 ? 1 : 0;
    });
    NS_TEST_EXPECT_MSG_GT(tighter, 2, "cases that only the share rules out");
}

/// Without the exhaustive step the bounds still hold, and the best is nearly always found.
SUPPLY_TEST_WITH(ComparisonWithAllPlans, LocalSearchComesClose)
{
    int cases = 0;
    int tightest = 0;
    int best = 0;
    int impossible = 0;
    int proved = 0;
    ForSmallCases(90, [&](const RandomCase& given, const AllPlans& all) {
        // Flows that weigh nothing make it too large to be searched exhaustively.
        Scenario padded = given.scenario;
        const auto routed = std::find_if(given.alone.begin(),
                                         given.alone.end(),
                                         [](const Route& route) { return !route.paths.empty(); });
        if (routed == given.alone.end())
        {
            return;
        }
        padded.flows.resize(padded.flows.size() + 25,
                            {routed->paths[0].front(), routed->paths[0].back(), {}, {}, 1e-9});
        const Results results = PlanQuietly(padded, given.options);
        const CapacityFit& fit = *results.runs[0].fit;
        CheckRoutes(given, all, results, 1e-9);
        const double least = all.FindLeastUtilisation();
        const double loss = all.FindLeastLoss(fit.fits ? 1 : INFINITY);
        NS_TEST_EXPECT_MSG_EQ(
            least,
            Between(1 / fit.maxFactorBound / (1 + 1e-9), 1 / fit.maxFactor * (1 + 1e-9)),
            "the least utilisation");
        NS_TEST_EXPECT_MSG_EQ(loss,
                              Between(fit.lowerBound - 1e-12, fit.expectedLoss + 1e-12),
                              "the least loss");
        ++cases;
        tightest += 1 / fit.maxFactor < least * (1 + 1e-6) ? 1 : 0;
        best += least > 1 || fit.expectedLoss <= loss * 1.01 + 1e-12 ? 1 : 0;
        impossible += least > 1 ? 1 : 0;
        proved += fit.isImpossible ? 1 : 0;
    });
    NS_TEST_EXPECT_MSG_GT(cases, 40, "cases");
    NS_TEST_EXPECT_MSG_GT(tightest, 0.95 * cases, "cases with the least utilisation");
    NS_TEST_EXPECT_MSG_GT(best, 0.95 * cases, "cases within 1% of the least loss");
    NS_TEST_EXPECT_MSG_EQ(proved,
                          Between(0.6 * impossible, impossible),
                          "misfits that were proved");
}

/// The largest flow gets the safest way, and backups count only under protected.
SUPPLY_TEST(ThreeWaysByHand)
{
    const Scenario scenario = ThreeWays({4e5, 7e5, 5e5});
    const Results single = Plan(scenario, Fitting(Algorithm::RELIABLE, CapacityMode::PRIMARY).plan);
    // Two small flows on the best way and the large one on the second beat the reverse.
    NS_TEST_EXPECT_MSG_EQ(single.runs[0].fit->expectedLoss,
                          Near((9 * 0.1 + 7 * 0.2) / 16, 1e-12),
                          "expected loss");
    NS_TEST_EXPECT_MSG_EQ(single.runs[0].fit->maxFactor,
                          Near(1 / 0.7, 1e-12),
                          "one flow on each way");
    NS_TEST_EXPECT_MSG_EQ(single.runs[0].fit->moved, 1U, "flows moved");
    NS_TEST_EXPECT_MSG_EQ(*LinkTo(single, 1).planned, 9e5, "load of the best way");

    const Results primary =
        Plan(scenario, Fitting(Algorithm::OPTIMAL_PAIR, CapacityMode::PRIMARY).plan);
    NS_TEST_EXPECT_MSG_EQ(primary.runs[0].fit->expectedLoss,
                          Near(0.02, 1e-12),
                          "each flow keeps the best pair");
    NS_TEST_EXPECT_MSG_EQ(*LinkTo(primary, 1).plannedWorst, 16e5, "load after a failover");

    const Results safe =
        Plan(scenario, Fitting(Algorithm::OPTIMAL_PAIR, CapacityMode::PROTECTED).plan);
    NS_TEST_EXPECT_MSG_EQ(safe.runs[0].fit->fits, true, "fits");
    NS_TEST_EXPECT_MSG_EQ(safe.runs[0].fit->maxUtilization,
                          Near(0.9, 1e-12),
                          "two ways hold 7, and 4 + 5");
    NS_TEST_EXPECT_MSG_EQ(safe.runs[0].fit->expectedLoss,
                          Near((9 * 0.02 + 7 * 0.03) / 16, 1e-12),
                          "the large flow has ways 3 and 1");
}

/// A node takes down the supplies that need it, and their nodes.
SUPPLY_TEST(CascadesCountAsOneCause)
{
    Scenario scenario = ThreeWays({6e5, 6e5});
    const PlanOptions options = Fitting(Algorithm::OPTIMAL_PAIR, CapacityMode::PROTECTED).plan;
    NS_TEST_EXPECT_MSG_EQ(Plan(scenario, options).runs[0].fit->fits,
                          true,
                          "one way down leaves two");
    scenario.supplies[2].needs = {1};
    const Results results = PlanQuietly(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].fit->isImpossible, true, "node 1 takes node 3 with it");
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].fit->maxUtilization,
                          Near(1.2, 1e-12),
                          "both flows on the way that is left");
    NS_TEST_EXPECT_MSG_EQ(results.warnings.at(0),
                          Containing("0 to 2 at 120%"),
                          "the link is named");
}

/// Demands that are scaled by it fit, on a network too large to search exhaustively.
SUPPLY_TEST(TheLargestFactorFits)
{
    ScenarioOptions loading;
    loading.flows = "gravity";
    loading.totalDemand = 1e9;
    Scenario scenario = LoadScenario(loading);
    std::mt19937 random(1);
    for (size_t flow = 0; flow < 60; ++flow)
    {
        std::swap(scenario.flows[flow], scenario.flows[flow + random() % 3000]);
    }
    scenario.flows.resize(60);
    PlanOptions options = Fitting(Algorithm::OPTIMAL_PAIR, CapacityMode::PRIMARY).plan;
    const CapacityFit loose = *Plan(scenario, options).runs[0].fit;
    NS_TEST_EXPECT_MSG_EQ(loose.expectedLoss,
                          Near(loose.lowerBound, 1e-3),
                          "room is not bought with loss");
    NS_TEST_EXPECT_MSG_GT(loose.moved, 0, "flows move to make room");
    const auto scaled = [&](double factor) {
        Scenario larger = scenario;
        for (Scenario::Flow& flow : larger.flows)
        {
            *flow.bandwidth *= factor;
        }
        return *PlanQuietly(larger, options).runs[0].fit;
    };
    const CapacityFit tight = scaled(loose.maxFactor);
    NS_TEST_EXPECT_MSG_EQ(tight.fits, true, "at the largest factor");
    NS_TEST_EXPECT_MSG_GT(tight.moved, 0U, "flows moved");
    NS_TEST_EXPECT_MSG_EQ(scaled(loose.maxFactorBound * 1.001).isImpossible,
                          true,
                          "beyond its bound");
}

/// Each names its cause.
SUPPLY_TEST(BadDemandsAreRefused)
{
    Scenario scenario = ThreeWays({1e5});
    PlanOptions options = Fitting(Algorithm::PAIR, CapacityMode::PRIMARY).plan;
    options.linkRate = DataRate(0);
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Plan(scenario, options); }),
                          Containing("'linkRate' must be above 0"),
                          "no link rate");
    options.linkRate = DataRate(1);
    options.paths = {{0, 1, 4}};
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Plan(scenario, options); }),
                          Containing("conflicts with given paths"),
                          "a path");
    options.paths.clear();
    for (double bandwidth : {0.0, -1.0, std::nan("")})
    {
        scenario.flows[0].bandwidth = bandwidth;
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Plan(scenario, options); }),
                              Containing("bandwidth is not above 0"),
                              bandwidth);
    }
}
} // namespace
} // namespace ns3::supply::test
