// SPDX-License-Identifier: GPL-2.0-only

//   .---- 1 ----.     Two streams of 6 Mbps lead from 0 to 4, over links of 10 Mbps. Alone, both
//   0 --- 2 --- 4     would take the best way. Chosen together, they fit even while router 1
//   '---- 3 ----'     has no power. With --fit=false, queues overflow.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/supply-routing-module.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    bool fit = true;
    CommandLine cmd(__FILE__);
    cmd.AddValue("fit", "Choose the routes together", fit);
    cmd.Parse(argc, argv);

    NodeContainer routers;
    routers.Create(5);
    SupplyRoutingHelper routing;
    routing.Set("Algorithm", StringValue("OptimalPair"));
    InternetStackHelper stack;
    stack.SetRoutingHelper(routing);
    stack.Install(routers);

    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
    link.SetChannelAttribute("Delay", StringValue("2ms"));
    Ipv4AddressHelper subnets("10.0.0.0", "255.255.255.252");
    SupplyHelper grid;
    std::vector<Ipv4Address> addresses; // Of router 4.
    for (uint32_t i = 1; i <= 3; ++i)
    {
        subnets.Assign(link.Install(routers.Get(0), routers.Get(i)));
        subnets.NewNetwork();
        addresses.push_back(
            subnets.Assign(link.Install(routers.Get(i), routers.Get(4))).GetAddress(1));
        subnets.NewNetwork();
        grid.DependsOn(routers.Get(i), {grid.AddSupply("plant" + std::to_string(i), 0.01 * i)});
    }

    // The flows. Two between the same routers can take different routes if their addresses differ.
    std::vector<supply::BuiltNetwork::Flow> flows(2, {routers.Get(0), routers.Get(4)});
    for (size_t i = 0; i < flows.size(); ++i)
    {
        flows[i].address = addresses[i];
        flows[i].bandwidth = 6e6;
    }
    if (fit)
    {
        supply::PlanOptions options;
        options.algorithms = {supply::Algorithm::OPTIMAL_PAIR};
        options.capacity = supply::CapacityMode::PROTECTED;
        const supply::Results plan = supply::InstallFittingRoutes(flows, options);
        std::cout << "the busiest link has " << 100 * plan.runs[0].fit->maxUtilization
                  << "% at worst\n";
    }
    // End of the flows

    UdpServerHelper(9).Install(routers.Get(4));
    for (size_t i = 0; i < flows.size(); ++i)
    {
        UdpClientHelper client(addresses[i], 9);
        client.SetAttribute("PacketSize", UintegerValue(1470)); // 1500 bytes on the wire.
        client.SetAttribute("Interval", StringValue("2ms"));
        client.SetAttribute("MaxPackets", UintegerValue(2000));
        client.Install(routers.Get(0)).Start(MilliSeconds(1 + i));
    }
    CreateObject<FailureInjector>()->Fail(grid.GetSupplies()[0], Seconds(2));
    auto monitor = DeliveryMonitorHelper().InstallAll();

    Simulator::Stop(Seconds(10));
    Simulator::Run();
    monitor->Print(std::cout);
    Simulator::Destroy();
}
