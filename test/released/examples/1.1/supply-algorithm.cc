// SPDX-License-Identifier: GPL-2.0-only

// Adds a route algorithm, and measures it beside two that are built in. Like them, it can also be
// chosen by attribute: routing.Set("Algorithm", StringValue("Complement")).

#include "ns3/core-module.h"
#include "ns3/supply-routing-module.h"

using namespace ns3;

namespace
{
// An algorithm
/// The most reliable path, and as its backup the most reliable one once that path's supplies are
/// down.
class Complement : public supply::RouteAlgorithm
{
  public:
    supply::Route Find(const supply::Network& network,
                       uint32_t source,
                       uint32_t target,
                       const supply::RouteOptions& /* options */) const override
    {
        supply::Route route;
        route.paths = supply::FindRoute(network, source, target).paths;
        if (route.paths.empty())
        {
            return route;
        }
        supply::Network::Description damaged = network.Describe();
        const supply::Path primary = route.paths[0];
        for (size_t i = 1; i + 1 < primary.size(); ++i)
        {
            for (uint32_t supply : network.GetSupplies(primary[i]))
            {
                damaged.probabilities[supply] = 1;
            }
        }
        route.paths.push_back(supply::FindRoute(supply::Network(damaged), source, target).paths[0]);
        return route;
    }
};

// End of the algorithm
} // namespace

int
main(int argc, char* argv[])
{
    supply::ScenarioOptions input;
    input.source = "Denver";
    input.target = "Washington";
    CommandLine cmd(__FILE__);
    cmd.Parse(argc, argv);

    const supply::Algorithm complement =
        supply::RegisterAlgorithm("complement", std::make_shared<Complement>());
    supply::SimulationOptions options;
    options.plan.algorithms = {supply::Algorithm::PAIR,
                               complement,
                               supply::Algorithm::OPTIMAL_PAIR};
    options.trials = 2000;
    options.rare = true;
    const supply::Scenario scenario = supply::LoadScenario(input);
    supply::WriteTable(std::cout, scenario, supply::Simulate(scenario, options));
}
