// SPDX-License-Identifier: GPL-2.0-only

// Runs a study from a script, with a failure model of its own: a storm that takes down one supply
// after another from west to east. It compares failover with ns-3's global routing.

#include "ns3/core-module.h"
#include "ns3/supply-routing-module.h"

using namespace ns3;

namespace
{
// A failure model
class Storm : public FailureModel
{
    void Start() override
    {
        for (const Ptr<SupplyNode>& supply : SupplyNode::GetAll())
        {
            const Time arrival = Seconds((supply->GetPosition()->x + 125) / 8);
            Simulator::Schedule(arrival, &Storm::Strike, this, supply, true);
            Simulator::Schedule(arrival + Seconds(0.7), &Storm::Strike, this, supply, false);
        }
    }

    void Strike(const Ptr<SupplyNode>& supply, bool down)
    {
        SetDown(supply, down);
    }
};

// End of the model
} // namespace

int
main(int argc, char* argv[])
{
    supply::ScenarioOptions input;
    input.source = "Denver";
    input.target = "Washington";
    CommandLine cmd(__FILE__);
    cmd.AddValue("source", "A city of the built-in backbone", input.source);
    cmd.Parse(argc, argv);

    // A study
    try
    {
        const supply::Scenario scenario = supply::LoadScenario(input);
        supply::SimulationOptions options;
        options.plan.algorithms = {supply::Algorithm::OPTIMAL_PAIR};
        options.routing = {"supply", "global"};
        options.prepare = [](const NodeContainer&) {
            CreateObject<FailureInjector>()->Add(CreateObject<Storm>(), Simulator::Now());
        };
        supply::WriteTable(std::cout, scenario, supply::Simulate(scenario, options));
    }
    catch (const supply::Error& error)
    {
        std::cerr << error.what() << '\n';
        return 2;
    }
    // End of the study
}
