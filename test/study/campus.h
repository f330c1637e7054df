// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CAMPUS_H
#define SUPPLY_ROUTING_CAMPUS_H

#include "scenarios.h"

#include "ns3/bridge-helper.h"
#include "ns3/csma-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/names.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/supply-helper.h"

namespace ns3::supply::test
{
//   0 =[switch 4]= 1 --- 3     Routers 1 and 2 are down with 0.2 and 0.3, and the switch with 0.1.
//          "====== 2 ----'     So the ends are cut apart with 1 - 0.9 * (1 - 0.06).
constexpr double DISCONNECTION = 0.154;

inline BuiltNetwork
BuildCampus(const InternetStackHelper& stack, int version)
{
    NodeContainer nodes;
    nodes.Create(4);
    stack.Install(nodes);
    nodes.Create(1);
    Names::Add("office", nodes.Get(0));
    CsmaHelper lan;
    lan.SetChannelAttribute("DataRate", StringValue("100Mbps"));
    std::vector<NetDeviceContainer> subnets(1);
    NetDeviceContainer ports;
    for (uint32_t i : {0, 1, 2})
    {
        const NetDeviceContainer ends = lan.Install(NodeContainer(nodes.Get(i), nodes.Get(4)));
        subnets[0].Add(ends.Get(0));
        ports.Add(ends.Get(1));
    }
    BridgeHelper().Install(nodes.Get(4), ports);
    PointToPointHelper link; // At ns-3's default of 32 kbit/s.
    subnets.push_back(link.Install(nodes.Get(1), nodes.Get(3)));
    subnets.push_back(link.Install(nodes.Get(2), nodes.Get(3)));
    for (size_t i = 0; i < subnets.size(); ++i)
    {
        if (version == 4)
        {
            Ipv4AddressHelper(Text("10.0.", i, ".0").c_str(), "/24").Assign(subnets[i]);
        }
        else
        {
            Ipv6AddressHelper(Text("fd00:", i + 1, "::").c_str(), 64).Assign(subnets[i]);
        }
    }
    SupplyHelper grid;
    for (const auto& [node, probability] : {std::pair{1, 0.2}, {2, 0.3}, {4, 0.1}})
    {
        grid.DependsOn(nodes.Get(node), {grid.AddSupply(Text('s', node), probability)});
    }
    Simulator::Stop(MilliSeconds(70)); // A habit of scripts, which must not cut a trial short.
    return {{{nodes.Get(0), nodes.Get(3)}}};
}

inline NetworkBuilder
Campus(int version = 4)
{
    return [version](const InternetStackHelper& stack) { return BuildCampus(stack, version); };
}
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_CAMPUS_H
