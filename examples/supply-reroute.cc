// SPDX-License-Identifier: GPL-2.0-only

//   .------ 2 ------.     Routers 2 and 4 draw on one power station, which fails. TI-LFA's way
//   0 --- 3 - 4 --- 1     round 2 leads into 4, so no packet arrives until the network has
//   '-- 5 - 6 - 7 --'     converged. Try --repair=None and --repair=SupplyLfa.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/supply-routing-module.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    std::string repair = "TiLfa";
    CommandLine cmd(__FILE__);
    cmd.AddValue("repair", "None, TiLfa, TiLfaLink, TiLfaSrlg or SupplyLfa", repair);
    cmd.Parse(argc, argv);

    NodeContainer routers;
    routers.Create(8);
    // The protocol
    LinkStateHelper routing;
    routing.Set("Repair", StringValue(repair));
    InternetStackHelper stack;
    stack.SetRoutingHelper(routing);
    stack.Install(routers);
    // End of the protocol

    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    link.SetChannelAttribute("Delay", StringValue("2ms"));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
    Ipv4Address destination;
    for (const auto& [a, b] :
         {std::pair{0, 2}, {2, 1}, {0, 3}, {3, 4}, {4, 1}, {0, 5}, {5, 6}, {6, 7}, {7, 1}})
    {
        destination = addresses.Assign(link.Install(routers.Get(a), routers.Get(b))).GetAddress(1);
        addresses.NewNetwork();
    }

    SupplyHelper helper;
    auto station = helper.AddSupply("station", 0.01);
    helper.DependsOn(routers.Get(2), {station});
    helper.DependsOn(routers.Get(4), {station});
    CreateObject<FailureInjector>()->Fail(station, Seconds(1));

    UdpServerHelper(9).Install(routers.Get(1));
    UdpClientHelper client(destination, 9);
    client.SetAttribute("Interval", StringValue("10ms"));
    client.SetAttribute("MaxPackets", UintegerValue(200));
    client.Install(routers.Get(0)).Start(MilliSeconds(1));
    auto monitor = DeliveryMonitorHelper().InstallAll();

    Simulator::Stop(Seconds(3));
    Simulator::Run();
    monitor->Print(std::cout);
    Simulator::Destroy();
}
