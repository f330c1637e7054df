// SPDX-License-Identifier: GPL-2.0-only

#include "testbed.h"

#include "ns3/channel-list.h"
#include "ns3/csma-helper.h"
#include "ns3/ipv4-list-routing-helper.h"
#include "ns3/ipv6-list-routing-helper.h"
#include "ns3/point-to-point-helper.h"

#include <functional>

namespace ns3::supply::test
{
Links
Line(uint32_t count)
{
    Links links;
    for (uint32_t node = 1; node < count; ++node)
    {
        links.emplace_back(node - 1, node);
    }
    return links;
}

Ptr<Channel>
ChannelOf(uint32_t link)
{
    return ChannelList::GetChannel(link);
}

void
At(double seconds, const std::function<void()>& action)
{
    using Action = std::function<void()>;
    Simulator::Schedule(
        Seconds(seconds) - Simulator::Now(),
        +[](const Action& run) { run(); },
        action);
}

void
RunUntil(double seconds)
{
    Simulator::Stop(Seconds(seconds) - Simulator::Now());
    Simulator::Run();
}

void
ForEachStack(const std::function<void(int, bool)>& check)
{
    for (int version : {4, 6})
    {
        for (bool listed : {false, true})
        {
            SetContext(Text("IPv", version, listed ? " in a list" : " alone"));
            check(version, listed);
        }
    }
}

Testbed::Testbed(uint32_t count,
                 const Links& links,
                 const Attributes& attributes,
                 const Options& options)
    : version(options.version)
{
    nodes.Create(count);
    for (uint32_t i = 0; i < count; ++i)
    {
        InternetStackHelper stack;
        if (options.routing)
        {
            options.routing(stack);
        }
        else if (options.plain.count(i) == 0 && version == 4)
        {
            SetRouting<SupplyRoutingHelper, Ipv4ListRoutingHelper, Ipv4StaticRoutingHelper>(
                stack,
                attributes,
                options.listed);
        }
        else if (options.plain.count(i) == 0)
        {
            SetRouting<Ipv6SupplyRoutingHelper, Ipv6ListRoutingHelper, Ipv6StaticRoutingHelper>(
                stack,
                attributes,
                options.listed);
        }
        stack.Install(nodes.Get(i));
        supplies.push_back(helper.AddSupply(Text('s', i), (i + 1) / 1000.0));
        helper.DependsOn(nodes.Get(i), {supplies.back()});
    }
    InternetStackHelper().AssignStreams(nodes, 0);
    for (const auto& [a, b] : links)
    {
        Link(a, b);
    }
}

Testbed::~Testbed()
{
    m_traffic.clear();
    Simulator::Destroy();
}

NetDeviceContainer
Testbed::Link(uint32_t a, uint32_t b)
{
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    link.SetChannelAttribute("Delay", StringValue("1ms"));
    NetDeviceContainer devices = link.Install(nodes.Get(a), nodes.Get(b));
    Assign(devices);
    return devices;
}

NetDeviceContainer
Testbed::Lan(const std::vector<uint32_t>& members)
{
    NodeContainer attached;
    for (uint32_t node : members)
    {
        attached.Add(nodes.Get(node));
    }
    CsmaHelper lan;
    lan.SetChannelAttribute("DataRate", StringValue("100Mbps"));
    lan.SetChannelAttribute("Delay", StringValue("10us"));
    NetDeviceContainer devices = lan.Install(attached);
    lan.AssignStreams(devices, 1000 + 10 * attached.Get(0)->GetId());
    return devices;
}

Address
Testbed::MakeAddress(uint32_t subnet, uint32_t host) const
{
    if (version == 4)
    {
        return Ipv4Address(10U << 24 | subnet << 8 | host);
    }
    return Ipv6Address(Text("fd00:", subnet, "::", host).c_str());
}

void
Testbed::Assign(const NetDeviceContainer& devices)
{
    ++m_subnets;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const Ptr<Node> node = devices.Get(i)->GetNode();
        const uint32_t interface = version == 4
                                       ? node->GetObject<Ipv4>()->AddInterface(devices.Get(i))
                                       : node->GetObject<Ipv6>()->AddInterface(devices.Get(i));
        // IPv6's link-local address is to come first, and AODV needs an address before the
        // interface is up.
        if (version == 6)
        {
            SetInterface(node->GetId(), interface, true);
        }
        AddAddress(node->GetId(), interface, MakeAddress(m_subnets, i + 1));
        if (version == 4)
        {
            SetInterface(node->GetId(), interface, true);
        }
    }
}

void
Testbed::AddAddress(uint32_t node, uint32_t interface, const Address& address) const
{
    if (version == 4)
    {
        nodes.Get(node)->GetObject<Ipv4>()->AddAddress(interface,
                                                       {Ipv4Address::ConvertFrom(address), "/24"});
    }
    else
    {
        nodes.Get(node)->GetObject<Ipv6>()->AddAddress(
            interface,
            {Ipv6Address::ConvertFrom(address), Ipv6Prefix(64)});
    }
}

Address
Testbed::AddressOf(uint32_t node, uint32_t interface) const
{
    if (version == 4)
    {
        return nodes.Get(node)->GetObject<Ipv4>()->GetAddress(interface, 0).GetLocal();
    }
    return nodes.Get(node)->GetObject<Ipv6>()->GetAddress(interface, 1).GetAddress();
}

void
Testbed::SetInterface(uint32_t node, uint32_t interface, bool up) const
{
    const auto set = [&](const auto& ip) { up ? ip->SetUp(interface) : ip->SetDown(interface); };
    version == 4 ? set(nodes.Get(node)->GetObject<Ipv4>())
                 : set(nodes.Get(node)->GetObject<Ipv6>());
}

void
Testbed::SetDefaultRoute(uint32_t node, const Address& gateway) const
{
    if (version == 4)
    {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(nodes.Get(node)->GetObject<Ipv4>())
            ->SetDefaultRoute(Ipv4Address::ConvertFrom(gateway), 1);
    }
    else
    {
        Ipv6StaticRoutingHelper()
            .GetStaticRouting(nodes.Get(node)->GetObject<Ipv6>())
            ->SetDefaultRoute(Ipv6Address::ConvertFrom(gateway), 1);
    }
}

void
Testbed::AddRoute(uint32_t node, uint32_t subnet, const Address& gateway, uint32_t interface) const
{
    if (version == 4)
    {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(nodes.Get(node)->GetObject<Ipv4>())
            ->AddNetworkRouteTo(Ipv4Address::ConvertFrom(MakeAddress(subnet, 0)),
                                "/24",
                                Ipv4Address::ConvertFrom(gateway),
                                interface);
    }
    else
    {
        Ipv6StaticRoutingHelper()
            .GetStaticRouting(nodes.Get(node)->GetObject<Ipv6>())
            ->AddNetworkRouteTo(Ipv6Address::ConvertFrom(MakeAddress(subnet, 0)),
                                Ipv6Prefix(64),
                                Ipv6Address::ConvertFrom(gateway),
                                interface);
    }
}

void
Testbed::Outage(uint32_t node, double from, double to) const
{
    injector->Fail(supplies[node], Seconds(from));
    injector->Repair(supplies[node], Seconds(to));
}

std::vector<Path>
Testbed::PathsOf(uint32_t from, uint32_t to) const
{
    std::vector<Path> paths;
    for (const NodeContainer& path : Routing(from)->GetRoute(nodes.Get(to)).paths)
    {
        paths.emplace_back();
        for (uint32_t i = 0; i < path.GetN(); ++i)
        {
            paths.back().push_back(path.Get(i)->GetId());
        }
    }
    return paths;
}
} // namespace ns3::supply::test
