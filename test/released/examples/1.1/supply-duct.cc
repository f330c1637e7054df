// SPDX-License-Identifier: GPL-2.0-only

//   .---- 1 ----.     Three ways lead from 0 to 4. The first two leave 0 in one duct, so the best
//   0 --- 2 --- 4     pair takes the third, though it is slower. A digger then cuts the duct.
//   '---- 3 ----'     With --maxDelay=10ms the third is too slow, and the flow is cut off.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/supply-routing-module.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    CommandLine cmd(__FILE__);
    cmd.AddValue("maxDelay", "ns3::SupplyRouting::MaxDelay");
    cmd.Parse(argc, argv);

    NodeContainer routers;
    routers.Create(5);
    SupplyRoutingHelper routing;
    routing.Set("Algorithm", StringValue("OptimalPair"));
    InternetStackHelper stack;
    stack.SetRoutingHelper(routing);
    stack.Install(routers);

    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
    Ipv4Address destination;
    std::vector<NetDeviceContainer> links;
    for (const auto& [a, b] : {std::pair{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 4}, {3, 4}})
    {
        link.SetChannelAttribute("Delay", StringValue(a == 3 ? "20ms" : "2ms"));
        links.push_back(link.Install(routers.Get(a), routers.Get(b)));
        destination = addresses.Assign(links.back()).GetAddress(1);
        addresses.NewNetwork();
    }

    // What can fail
    SupplyHelper helper;
    helper.SetNodeFailureProbability(routers, 1e-5);
    for (const NetDeviceContainer& devices : links)
    {
        helper.SetLinkFailureProbability(devices, 1e-3);
    }
    auto duct = helper.AddRisk("duct", 2e-4);
    duct->AddLink(links[0].Get(0)->GetChannel());
    duct->AddLink(links[1].Get(0)->GetChannel());

    auto injector = CreateObject<FailureInjector>();
    injector->FailRisk(duct, Seconds(3));
    injector->RepairRisk(duct, Seconds(5));
    injector->FailLink(links[5].Get(0)->GetChannel(), Seconds(7));
    // End of what can fail

    UdpServerHelper(9).Install(routers.Get(4));
    UdpClientHelper client(destination, 9);
    client.SetAttribute("Interval", StringValue("10ms"));
    client.SetAttribute("MaxPackets", UintegerValue(1000));
    client.Install(routers.Get(0)).Start(MilliSeconds(1));
    auto monitor = DeliveryMonitorHelper().InstallAll();

    Simulator::Stop(Seconds(11));
    Simulator::Run();

    auto route = routers.Get(0)->GetObject<SupplyRouting>()->GetRoute(destination);
    for (const Time& delay : route.delays)
    {
        std::cout << "a path of " << delay.GetMilliSeconds() << " ms\n";
    }
    std::cout << "the route fails with probability " << route.failureProbability << '\n';
    monitor->Print(std::cout);
    Simulator::Destroy();
}
