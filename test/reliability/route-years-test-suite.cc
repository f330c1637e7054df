// SPDX-License-Identifier: GPL-2.0-only

#include "model/reliability/take-overs.h"
#include "model/years/route-years.h"
#include "test/test-case.h"
#include "timed-answers.h"

#include "ns3/supply-evaluation.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply::test
{
namespace
{
YearlyDowntime
LiveThrough(const Network& network,
            const Route& route,
            uint64_t years,
            bool isRare,
            uint64_t seed,
            std::optional<double> sla = {})
{
    RouteYears lived(network, route, false, isRare);
    YearRandom random({seed});
    YearTally tally;
    for (uint64_t year = 0; year < years; ++year)
    {
        tally.Add(lived.Draw(random), sla);
    }
    return tally.Summarise(sla.has_value(), isRare ? ForcedCuts::LARGEST_WEIGHT : 1, 0);
}

Route
FindPair(const Network& network)
{
    RouteOptions options;
    options.algorithm = Algorithm::PAIR;
    return FindRoute(network, 0, 1, options);
}

SUPPLY_TEST(YearsAgreeWithAPlainSimulationWhereCausesTakeOver)
{
    double lived = 0;
    double predicted = 0;
    double added = 0;
    for (uint32_t seed = 0; seed < 30; ++seed)
    {
        SetContext(std::to_string(seed));
        const Network network(RandomTimedNetwork(seed, true));
        const Route route = FindPair(network);
        if (route.paths.empty())
        {
            continue;
        }
        std::vector<Elements> paths;
        paths.reserve(route.paths.size());
        for (size_t k = 0; k < route.paths.size(); ++k)
        {
            paths.push_back(
                ListElements(network.Describe(), route.paths[k], route.links[k], false));
        }
        const auto [share, outages] = SimulatePlainly(network.Describe(), {paths}, seed)[0];
        const YearlyDowntime years = LiveThrough(network, route, 600, false, seed);
        NS_TEST_EXPECT_MSG_EQ(std::abs(years.minutes / MINUTES_A_YEAR - share.mean),
                              Between(0, 6 * share.error + 1e-4),
                              "downtime");
        NS_TEST_EXPECT_MSG_EQ(std::abs(years.outages - outages.mean),
                              Between(0, 6 * outages.error + 0.02),
                              "outages");
        lived += years.minutes / MINUTES_A_YEAR;
        const double failure = EvaluateRoute(network, route).failureProbability;
        predicted += failure;
        WorkBudget budget(UINT64_MAX);
        added += TakeOvers(network).Estimate(route, false, failure, budget).value_or(0);
    }
    SetContext("all");
    NS_TEST_EXPECT_MSG_EQ(lived / predicted, Between(1.002, 1.2), "the chains leave that out");
    NS_TEST_EXPECT_MSG_EQ(added / (lived - predicted), Between(0.8, 2), "the estimate of that");
}

SUPPLY_TEST(ForcedYearsAreUnbiasedAndTheirIntervalsHold)
{
    int compared = 0;
    int covered = 0;
    for (uint32_t seed = 0; seed < 150; ++seed)
    {
        SetContext(std::to_string(seed));
        Network::Description description = RandomTimedNetwork(seed, seed % 2 == 0);
        for (auto* probabilities : {&description.probabilities,
                                    &description.linkProbabilities,
                                    &description.nodeProbabilities})
        {
            std::transform(probabilities->begin(),
                           probabilities->end(),
                           probabilities->begin(),
                           [](double p) { return p * 1e-4; });
        }
        description.risks[0].probability *= 1e-5;
        const Network network(description);
        const Route route = FindPair(network);
        const Evaluation evaluation = EvaluateRoute(network, route);
        if (route.paths.empty() || evaluation.failureProbability == 0)
        {
            continue;
        }
        const YearlyDowntime years = LiveThrough(network, route, 1000, true, seed);
        const double minutes = evaluation.failureProbability * MINUTES_A_YEAR;
        NS_TEST_EXPECT_MSG_EQ(years.minutes, Near(minutes, 0.15), "downtime");
        NS_TEST_EXPECT_MSG_EQ(years.high,
                              Between(years.minutes, 1.1 * years.minutes),
                              "a narrow interval");
        NS_TEST_EXPECT_MSG_EQ(years.outages / *evaluation.outagesAYear,
                              Between(0.5, 10),
                              "outages, of which short ones weigh much");
        ++compared;
        covered += years.low <= minutes && minutes <= years.high ? 1 : 0;
    }
    SetContext("all");
    NS_TEST_EXPECT_MSG_GT(compared, 70, "most networks are compared");
    NS_TEST_EXPECT_MSG_EQ(covered, Between(0.88 * compared, compared), "coverage");
}

SUPPLY_TEST(AFlowThatFailsOnceInAThousandYearsMissesItsPromiseAsOften)
{
    // Outages last 4 h on average, and 99.99% allows 52.56 minutes.
    Network::Description line{{{}, {}, {0}}, {{0, 2}, {2, 1}}, {1e-3 * 4 / 8760}, {}};
    line.supplyRepairs = {{4 * 3600}};
    const Network network(line);
    const YearlyDowntime years =
        LiveThrough(network, FindRoute(network, 0, 1), 20000, true, 1, 0.9999);
    const double missed = 1e-3 * std::exp(-52.56 / 240);
    NS_TEST_EXPECT_MSG_EQ(years.slaMissed->probability, Near(missed, 0.05), "the share");
    NS_TEST_EXPECT_MSG_EQ(missed,
                          Between(years.slaMissed->low, years.slaMissed->high),
                          "its interval");
    NS_TEST_EXPECT_MSG_EQ(years.minutesP99, 0, "99 years in 100 are clean");
}

SUPPLY_TEST(PercentilesAreThoseOfTheYears)
{
    YearTally first;
    YearTally second;
    for (int minutes = 1; minutes <= 200; ++minutes)
    {
        (minutes % 2 == 0 ? first : second).Add({60.0 * minutes, 2}, 0.9999);
    }
    first.Add(second);
    const YearlyDowntime years = first.Summarise(true, 1, 0);
    NS_TEST_EXPECT_MSG_EQ((std::vector{years.minutes,
                                       years.outages,
                                       years.minutesP50,
                                       years.minutesP95,
                                       years.minutesP99}),
                          (std::vector<double>{100.5, 2, 100, 190, 198}),
                          "figures");
    NS_TEST_EXPECT_MSG_EQ(years.slaMissed->hits, 200 - 52, "years that miss");
}

SUPPLY_TEST(AnIntervalAllowsForALongOutageThatWasNotSeen)
{
    YearTally tally;
    for (int year = 0; year < 10; ++year)
    {
        tally.Add({0.05, 1}, {});
    }
    NS_TEST_EXPECT_MSG_EQ(tally.Summarise(false, 1, 0).high, Between(0, 0.002), "without");
    NS_TEST_EXPECT_MSG_EQ(tally.Summarise(false, 1, 7200).high,
                          Near(3.69 * 120 / 10, 0.01),
                          "with");
}
} // namespace
} // namespace ns3::supply::test
