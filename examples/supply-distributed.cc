// SPDX-License-Identifier: GPL-2.0-only

// One simulation on several MPI ranks: mpirun -np 2 supply-distributed. It needs an ns-3 that was
// built with MPI. Any number of ranks gives the same counts.
//
//   0 -- 1 -- 2 -- 3 -- 4 -- 5      Six flows cross the ladder while supplies fail and are
//   |    |    |    |    |    |      repaired. The columns are divided among the ranks.
//   6 -- 7 -- 8 -- 9 - 10 - 11

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mpi-interface.h"
#include "ns3/point-to-point-module.h"
#include "ns3/supply-routing-module.h"

#include <map>

using namespace ns3;

namespace
{
constexpr uint32_t COLUMNS = 6;

NodeContainer
BuildLadder()
{
    NodeContainer routers;
    for (uint32_t i = 0; i < 2 * COLUMNS; ++i)
    {
        routers.Create(1, i % COLUMNS * MpiInterface::GetSize() / COLUMNS);
    }
    SupplyRoutingHelper routing;
    routing.Set("Algorithm", StringValue("Pair"));
    InternetStackHelper stack;
    stack.SetRoutingHelper(routing);
    stack.Install(routers);
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("1Gbps"));
    link.SetChannelAttribute("Delay", StringValue("2ms"));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
    for (uint32_t i = 0; i < 2 * COLUMNS; ++i)
    {
        for (uint32_t next : {(i + 1) % COLUMNS == 0 ? 2 * COLUMNS : i + 1, i + COLUMNS})
        {
            if (next < 2 * COLUMNS)
            {
                addresses.Assign(link.Install(routers.Get(i), routers.Get(next)));
                addresses.NewNetwork();
            }
        }
    }
    return routers;
}
} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);
    GlobalValue::Bind("SimulatorImplementationType", StringValue("ns3::DistributedSimulatorImpl"));
    MpiInterface::Enable(&argc, &argv);

    // Every rank builds all nodes, supplies and failures, from the same random streams.
    const NodeContainer routers = BuildLadder();
    SupplyHelper supply;
    for (uint32_t i = 0; i < 8; ++i)
    {
        supply.AddSupply("", 0.1);
    }
    supply.AssignStreams(0);
    supply.DependsOnRandom(routers, 1, 2);
    auto injector = CreateObject<FailureInjector>();
    injector->Add(CreateObject<RecurringFailures>(), Seconds(0));
    injector->AssignStreams(1);

    // Applications go only on a rank's own nodes.
    std::map<uint32_t, Ptr<UdpServer>> servers;
    for (uint32_t flow = 0; flow < COLUMNS; ++flow)
    {
        const Ptr<Node> source = routers.Get(flow);
        const Ptr<Node> target = routers.Get(2 * COLUMNS - 1 - flow);
        if (target->GetSystemId() == MpiInterface::GetSystemId())
        {
            servers[flow] = DynamicCast<UdpServer>(UdpServerHelper(9).Install(target).Get(0));
        }
        if (source->GetSystemId() == MpiInterface::GetSystemId())
        {
            UdpClientHelper client(target->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(), 9);
            client.SetAttribute("Interval", StringValue("10ms"));
            client.SetAttribute("MaxPackets", UintegerValue(1000));
            client.SetAttribute("PacketSize", UintegerValue(200));
            client.Install(source).Start(MicroSeconds(1000 + 137 * flow));
        }
    }

    Simulator::Stop(Seconds(11));
    Simulator::Run();
    for (const auto& [flow, server] : servers)
    {
        std::cout << "flow " << flow << " received " << server->GetReceived() << " of 1000"
                  << std::endl;
    }
    Simulator::Destroy();
    MpiInterface::Disable();
}
