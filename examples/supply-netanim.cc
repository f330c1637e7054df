// SPDX-License-Identifier: GPL-2.0-only

// Writes supply-netanim.xml, which NetAnim plays. A flow crosses the built-in backbone, and moves
// to its backup when a router of its primary path goes down. Routers that are down are red.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/netanim-module.h"
#include "ns3/supply-routing-module.h"

using namespace ns3;

namespace
{
void
Colour(AnimationInterface* animation, uint32_t node, bool /* wasUp */, bool isUp)
{
    animation->UpdateNodeColor(node, isUp ? 0 : 255, isUp ? 160 : 0, 0);
}
} // namespace

int
main(int argc, char* argv[])
{
    CommandLine cmd(__FILE__);
    cmd.Parse(argc, argv);

    const supply::Scenario scenario = supply::LoadScenario();
    SupplyRoutingHelper routing;
    routing.Set("Algorithm", StringValue("Pair"));
    InternetStackHelper stack;
    stack.SetRoutingHelper(routing);

    // A drawing
    SupplyNetworkHelper network;
    const NodeContainer nodes = network.Install(scenario, stack);
    network.PlaceAndName();
    AnimationInterface animation("supply-netanim.xml");
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        animation.UpdateNodeDescription(*node, Names::FindName(*node));
    }
    // End of the drawing

    for (uint32_t node = 0; node < nodes.GetN(); ++node)
    {
        Colour(&animation, node, true, true);
        SupplyDependency::Of(nodes.Get(node))
            ->TraceConnectWithoutContext("State", MakeBoundCallback(&Colour, &animation, node));
    }

    const supply::Scenario::Flow& flow = scenario.flows[0];
    UdpServerHelper(9).Install(nodes.Get(flow.target));
    UdpClientHelper client(network.GetAddress(flow.target, 9));
    client.SetAttribute("Interval", StringValue("100ms"));
    client.SetAttribute("MaxPackets", UintegerValue(30));
    client.Install(nodes.Get(flow.source));

    supply::RouteOptions pair;
    pair.algorithm = supply::Algorithm::PAIR;
    const supply::Path primary =
        supply::FindRoute(scenario.ToNetwork(), flow.source, flow.target, pair).paths[0];
    const Ptr<SupplyDependency> router = SupplyDependency::Of(nodes.Get(primary[1]));
    Simulator::Schedule(Seconds(1), &Fallible::Fail, router);
    Simulator::Schedule(Seconds(2), &Fallible::Repair, router);

    Simulator::Stop(Seconds(3));
    Simulator::Run();
    Simulator::Destroy();
}
