// SPDX-License-Identifier: GPL-2.0-only

// How the choice of routing protocol changes the size of a blackout.
//
// Each router of the built-in backbone draws on its nearest supply. Each supply's substation hangs
// on one of those routers, and trips when the control centre's polls have not come for a while. One
// link is cut. No substation loses its last path, but a protocol that is slow to find another trips
// those behind the cut. Their routers then go dark, which cuts further substations off.

#include "ns3/core-module.h"
#include "ns3/supply-routing-module.h"

#include <iomanip>

using namespace ns3;

namespace
{
// A supply simulator
/// A toy grid, in which the first supply is overloaded while over a fifth of the others are down.
class Overload : public supply::SupplySimulator
{
  public:
    supply::SupplySet FindDark(const Outage& outage) const override
    {
        const std::vector<bool>& isDown = outage.isSupplyDown;
        const auto others = static_cast<size_t>(std::count(isDown.begin() + 1, isDown.end(), true));
        return 5 * others > isDown.size() - 1 ? supply::SupplySet{0} : supply::SupplySet{};
    }
};

// End of the simulator

supply::Scenario
MakeScenario(const std::string& centreName, const std::string& behindCut)
{
    supply::ScenarioOptions loading;
    loading.nearest = 1;
    loading.failureProbability = 0;
    supply::Scenario scenario = supply::LoadScenario(loading);

    // The control centre has power of its own.
    const uint32_t centre = scenario.FindNode(centreName);
    scenario.dependencies[centre].clear();
    for (uint32_t node = 0; node < scenario.dependencies.size(); ++node)
    {
        for (uint32_t supply : scenario.dependencies[node])
        {
            scenario.supplies[supply].reaches = {{node, centre}};
        }
    }

    const uint32_t other = scenario.FindNode(behindCut);
    for (uint32_t link = 0; link < scenario.topology.links.size(); ++link)
    {
        const supply::Topology::Link& ends = scenario.topology.links[link];
        if (std::minmax(ends.from, ends.to) == std::minmax(centre, other))
        {
            scenario.events.push_back({1, true, link, supply::Network::Event::LINK});
        }
    }
    return scenario;
}
} // namespace

int
main(int argc, char* argv[])
{
    Time timeout = MilliSeconds(300);
    bool overload = false;
    CommandLine cmd(__FILE__);
    cmd.AddValue("timeout", "How long a substation runs without a poll", timeout);
    cmd.AddValue("overload", "Also let a toy model of the grid trip a supply", overload);
    cmd.Parse(argc, argv);

    supply::Scenario scenario = MakeScenario("Kansas City", "Wichita");
    if (overload)
    {
        scenario.simulator = std::make_shared<Overload>();
    }

    supply::SimulationOptions options;
    options.routing = {"supply", "link-state", "ti-lfa"};
    options.plan.algorithms = {supply::Algorithm::SHORTEST, supply::Algorithm::PAIR};
    options.reachTimeout = timeout.GetSeconds();
    options.duration = 5;
    const supply::Results results = supply::Simulate(scenario, options);

    std::cout << "routing     supplies dark  routers dark  rounds\n";
    for (const supply::Results::Run& run : results.runs)
    {
        std::cout << std::left << std::setw(12) << run.GetName() << std::right << std::setw(13)
                  << run.cascade->supplies << std::setw(14) << run.cascade->nodes << std::setw(8)
                  << run.cascade->rounds << '\n';
    }
}
