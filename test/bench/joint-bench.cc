// SPDX-License-Identifier: GPL-2.0-only

#include "bench.h"
#include "model/scenario/disc.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::supply::bench
{
namespace
{
double
DrawBetween(std::mt19937& random, double low, double high)
{
    return low + (high - low) * std::ldexp(static_cast<double>(random()), -32);
}

/// A sample of blackouts. Each is a random half of the supplies within 20 to 150 km of one.
Network::Description
WithBlackouts(const Scenario& scenario, size_t count)
{
    Network::Description network = scenario.ToNetwork().Describe();
    std::mt19937 random(1);
    for (size_t i = 0; i < count; ++i)
    {
        const Position& centre = *scenario.supplies[random() % scenario.supplies.size()].position;
        const Disc disc(centre, DrawBetween(random, 20, 150));
        Network::Risk& state =
            network.risks.emplace_back(Network::Risk{0.01 / static_cast<double>(count)});
        state.isState = true;
        for (uint32_t supply = 0; supply < scenario.supplies.size(); ++supply)
        {
            if (disc.Holds(*scenario.supplies[supply].position) && random() % 2 == 0)
            {
                state.supplies.push_back(supply);
            }
        }
    }
    return network;
}

/// What states cost to evaluate and to search, and what choosing routes under them gains.
SUPPLY_BENCH(StatesOnGermany50)
{
    std::optional<Scenario> scenario = LoadShared(state, "topohub/germany50.json", 585);
    if (!scenario)
    {
        return;
    }
    DrawFlows(*scenario, 100);
    const auto findAll = [&](const Network& network) {
        std::vector<Route> routes;
        routes.reserve(scenario->flows.size());
        for (const Scenario::Flow& flow : scenario->flows)
        {
            routes.push_back(
                FindRoute(network, flow.source, flow.target, Using(Algorithm::OPTIMAL_PAIR)));
        }
        return routes;
    };
    const auto addUp = [](const Network& network, const std::vector<Route>& routes) {
        double sum = 0;
        for (const Route& route : routes)
        {
            sum += EvaluateRoute(network, route).failureProbability;
        }
        return sum;
    };
    const Network plain = scenario->ToNetwork();
    const std::vector<Route> usual = findAll(plain);
    const double ofPlain = WallSeconds([&] { addUp(plain, usual); }, 5);
    for (const size_t count : {1000, 10'000})
    {
        const std::string name = "states" + std::to_string(count);
        const Network network(WithBlackouts(*scenario, count));
        std::vector<Route> routes;
        state.counters[name + "_search_s"] = WallSeconds([&] { routes = findAll(network); });
        state.counters[name + "_time_to_plain"] =
            WallSeconds([&] { addUp(network, routes); }, 5) / ofPlain;
        state.counters[name + "_failure_to_unaware"] =
            addUp(network, routes) / addUp(network, usual);
        state.counters[name + "_proved"] =
            static_cast<double>(std::count_if(routes.begin(),
                                              routes.end(),
                                              [](const Route& route) { return *route.optimal; })) /
            100;
    }
}

/// The exact figure under 10,000 discs, beside the sample to 1% that their hazards allow.
SUPPLY_BENCH(TenThousandDiscs)
{
    const Scenario scenario = LoadScenario();
    Network::Description description = scenario.ToNetwork().Describe();
    std::mt19937 random(1);
    for (int i = 0; i < 10'000; ++i)
    {
        const double longitude = DrawBetween(random, -124, -70);
        const Position centre{longitude, DrawBetween(random, 26, 48), true};
        const Disc disc(centre, DrawBetween(random, 50, 300));
        Network::Risk& risk = description.risks.emplace_back(
            Network::Risk{std::pow(10, DrawBetween(random, -6, -4.5))});
        for (uint32_t supply = 0; supply < scenario.supplies.size(); ++supply)
        {
            if (disc.Holds(*scenario.supplies[supply].position))
            {
                risk.supplies.push_back(supply);
            }
        }
    }
    std::optional<Network> network;
    state.counters["network_s"] = WallSeconds([&] { network.emplace(description); });
    const Route route = FindRoute(*network,
                                  scenario.flows[0].source,
                                  scenario.flows[0].target,
                                  Using(Algorithm::PAIR));
    Evaluation exact;
    const double ofExact = WallSeconds([&] { exact = EvaluateRoute(*network, route); });
    EvaluationOptions sampling;
    sampling.sample = true;
    Evaluation sampled;
    state.counters["sampled_time_to_exact"] =
        WallSeconds([&] { sampled = EvaluateRoute(*network, route, sampling); }) / ofExact;
    state.counters["exact_s"] = ofExact;
    state.counters["is_exact"] = exact.exact ? 1 : 0;
    state.counters["sampled_to_exact"] = sampled.failureProbability / exact.failureProbability;
}

/// With links, ducts and storms, in which each member fails with 0.1 to 0.9.
SUPPLY_BENCH(FragileMembersOnCogentco)
{
    std::optional<Scenario> scenario = LoadShared(state, "zoo/Cogentco.graphml", 100);
    if (!scenario)
    {
        return;
    }
    DrawFlows(*scenario, 200);
    Network::Description description = WithDuctsAndStorms(*scenario);
    const Network sure(description);
    std::mt19937 random(1);
    for (Network::Risk& risk : description.risks = sure.Describe().risks)
    {
        for (const auto& [kind, members] :
             {std::pair{Network::Event::SUPPLY, risk.supplies}, {Network::Event::LINK, risk.links}})
        {
            for (uint32_t member : members)
            {
                risk.fragile.push_back({kind, {member}, DrawBetween(random, 0.1, 0.9)});
            }
        }
    }
    const Network fragile(description);
    for (const auto& [name, algorithm] :
         {std::pair{"path", Algorithm::OPTIMAL}, {"pair", Algorithm::OPTIMAL_PAIR}})
    {
        double proved = 0;
        const auto searchAll = [&, options = Using(algorithm)](const Network& network) {
            proved = 0;
            for (const Scenario::Flow& flow : scenario->flows)
            {
                proved += *FindRoute(network, flow.source, flow.target, options).optimal ? 1 : 0;
            }
        };
        const double ofSure = WallSeconds([&] { searchAll(sure); });
        state.counters[name + std::string("_time_to_sure")] =
            WallSeconds([&] { searchAll(fragile); }) / ofSure;
        state.counters[name + std::string("_proved")] = proved / 200;
    }
}
} // namespace
} // namespace ns3::supply::bench
