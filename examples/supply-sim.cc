// SPDX-License-Identifier: GPL-2.0-only

// Runs routes in ns-3, kills supplies, and measures what is delivered.

#include "cli/program.h"

using namespace ns3::supply;

namespace
{
Results
RunSimulation(const Scenario& scenario, Command& command, Outputs* /* outputs */)
{
    SimulationOptions& options = command.options;
    if (options.traffic == TrafficPattern::BULK && command.given.count("transport") == 0)
    {
        options.tcp = true;
    }
    if (const auto& place = scenario.topology.nodes[0].position; options.region && place)
    {
        options.region->centre.geographic = place->geographic;
    }
    return Simulate(scenario, options);
}
} // namespace

int
main(int argc, char* argv[])
{
    const char* usage = "Measures delivery with packets while supplies, links and nodes fail.";
    return Program{"supply-sim", usage, true, RunSimulation}.Run(argc, argv);
}
