// SPDX-License-Identifier: GPL-2.0-only

//   0 --- 1 --- 3     Router 1 draws on north and east, router 2 on south.
//   |           |     North and east fail for two seconds, and the flow
//   '---- 2 ----'     from 0 to 3 moves to its backup.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/supply-routing-module.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    bool tracing = false;
    CommandLine cmd(__FILE__);
    cmd.AddValue("tracing", "Write supply-first.tr and pcap files", tracing);
    cmd.Parse(argc, argv);

    // Routers that run the protocol
    NodeContainer routers;
    routers.Create(4);
    SupplyRoutingHelper routing;
    routing.Set("Algorithm", StringValue("Pair"));
    InternetStackHelper stack;
    stack.SetRoutingHelper(routing);
    stack.Install(routers);

    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
    Ipv4Address destination;
    for (const auto& [a, b] : {std::pair{0, 1}, {0, 2}, {1, 3}, {2, 3}})
    {
        destination = addresses.Assign(link.Install(routers.Get(a), routers.Get(b))).GetAddress(1);
        addresses.NewNetwork();
    }

    // Supplies and their failures
    SupplyHelper supply;
    auto north = supply.AddSupply("north", 0.01);
    auto east = supply.AddSupply("east", 0.01);
    auto south = supply.AddSupply("south", 0.02);
    supply.DependsOn(routers.Get(1), {north, east});
    supply.DependsOn(routers.Get(2), {south});

    auto injector = CreateObject<FailureInjector>();
    injector->Fail(north, Seconds(3));
    injector->Fail(east, Seconds(5));
    injector->Repair(north, Seconds(7));

    // Traffic and its measurement
    UdpServerHelper(9).Install(routers.Get(3));
    UdpClientHelper client(destination, 9);
    client.SetAttribute("Interval", StringValue("10ms"));
    client.SetAttribute("MaxPackets", UintegerValue(1000));
    client.Install(routers.Get(0)).Start(MilliSeconds(1));
    auto monitor = DeliveryMonitorHelper().InstallAll();

    if (tracing)
    {
        link.EnableAsciiAll(AsciiTraceHelper().CreateFileStream("supply-first.tr"));
        link.EnablePcapAll("supply-first");
    }
    Simulator::Stop(Seconds(11));
    Simulator::Run();

    auto route = routers.Get(0)->GetObject<SupplyRouting>()->GetRoute(destination);
    std::cout << "both paths fail with probability " << route.failureProbability << '\n';
    monitor->Print(std::cout);
    Simulator::Destroy();
}
