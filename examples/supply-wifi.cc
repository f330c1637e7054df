// SPDX-License-Identifier: GPL-2.0-only

// Wi-Fi stations behind a wired backbone. Only the backbone runs the protocol; the access point
// announces the stations' subnet.
//
//   server -- north -- access point ))) two stations
//      '----- south -----'
//
// At 4 s north loses its supply, and the traffic moves to south. From 7 s to 10 s the access point
// is dark, and afterwards the stations rejoin it.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/supply-routing-module.h"
#include "ns3/wifi-module.h"

using namespace ns3;

namespace
{
NetDeviceContainer
InstallWifi(const Ptr<Node>& accessPoint, const NodeContainer& stations)
{
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiHelper wifi;
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac", "Ssid", SsidValue(Ssid("plant")));
    NetDeviceContainer devices = wifi.Install(phy, mac, accessPoint);
    mac.SetType("ns3::StaWifiMac", "Ssid", SsidValue(Ssid("plant")));
    devices.Add(wifi.Install(phy, mac, stations));
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator");
    mobility.Install(NodeContainer(accessPoint, stations));
    return devices;
}

/// Prints what the stations have received in the last second.
void
Report(const ApplicationContainer& servers, uint64_t before)
{
    uint64_t received = 0;
    for (uint32_t i = 0; i < servers.GetN(); ++i)
    {
        received += DynamicCast<UdpServer>(servers.Get(i))->GetReceived();
    }
    std::cout << "until " << Simulator::Now().GetSeconds() << " s: " << received - before
              << " of 200\n";
    Simulator::Schedule(Seconds(1), &Report, servers, received);
}
} // namespace

int
main(int argc, char* argv[])
{
    CommandLine cmd(__FILE__);
    cmd.Parse(argc, argv);

    NodeContainer backbone;
    backbone.Create(4);
    const Ptr<Node> server = backbone.Get(0);
    const Ptr<Node> north = backbone.Get(1);
    const Ptr<Node> south = backbone.Get(2);
    const Ptr<Node> accessPoint = backbone.Get(3);
    NodeContainer stations;
    stations.Create(2);

    SupplyRoutingHelper routing;
    routing.Set("Algorithm", StringValue("Pair"));
    InternetStackHelper stack;
    stack.Install(stations);
    stack.SetRoutingHelper(routing);
    stack.Install(backbone);

    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    Ipv4AddressHelper addresses("10.1.0.0", "255.255.255.0");
    for (const Ptr<Node>& router : {north, south})
    {
        for (const Ptr<Node>& end : {server, accessPoint})
        {
            addresses.Assign(link.Install(router, end));
            addresses.NewNetwork();
        }
    }
    // The gateway
    addresses.SetBase("10.2.0.0", "255.255.255.0");
    const Ipv4InterfaceContainer wireless = addresses.Assign(InstallWifi(accessPoint, stations));
    SupplyRouting::Announce(accessPoint, "10.2.0.0", "255.255.255.0");
    // End of the gateway

    SupplyHelper grid;
    const auto dam = grid.AddSupply("dam", 0.01);
    const auto mains = grid.AddSupply("mains", 0.001);
    grid.DependsOn(north, {dam});
    grid.DependsOn(south, {grid.AddSupply("wind", 0.02)});
    grid.DependsOn(accessPoint, {mains});
    const auto injector = CreateObject<FailureInjector>();
    injector->Fail(dam, Seconds(4));
    injector->Fail(mains, Seconds(7));
    injector->Repair(mains, Seconds(10));

    const ApplicationContainer servers = UdpServerHelper(9).Install(stations);
    for (uint32_t i = 0; i < stations.GetN(); ++i)
    {
        UdpClientHelper client(wireless.GetAddress(i + 1), 9);
        client.SetAttribute("Interval", StringValue("10ms"));
        client.SetAttribute("MaxPackets", UintegerValue(1200));
        client.Install(server).Start(Seconds(2.001));
    }
    const Ptr<DeliveryMonitor> monitor = DeliveryMonitorHelper().InstallAll();
    std::cout
        << "predicted failure probability as far as the access point: "
        << server->GetObject<SupplyRouting>()->GetRoute(wireless.GetAddress(1)).failureProbability
        << '\n';

    Simulator::Schedule(Seconds(3), &Report, servers, 0);
    Simulator::Stop(Seconds(14.5));
    Simulator::Run();
    monitor->Print(std::cout);
    Simulator::Destroy();
}
