// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TESTBED_H
#define SUPPLY_ROUTING_TESTBED_H

#include "test-case.h"

#include "ns3/channel.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv6-static-routing-helper.h"
#include "ns3/simulator.h"
#include "ns3/socket.h"
#include "ns3/string.h"
#include "ns3/supply-delivery-monitor-helper.h"
#include "ns3/supply-failure-injector.h"
#include "ns3/supply-helper.h"
#include "ns3/supply-routing-helper.h"

#include <array>
#include <functional>
#include <list>
#include <map>
#include <set>

namespace ns3::supply::test
{
using Links = std::vector<std::pair<uint32_t, uint32_t>>;
using Attributes = std::map<std::string, std::string>;

//   0 --- 1 --- 3      With a testbed's supplies the primary from 0 to 3 runs over 1,
//   |           |      and the backup over 2.
//   '---- 2 ----'
const Links DIAMOND{{0, 1}, {1, 3}, {0, 2}, {2, 3}};

inline constexpr std::array PROTECTIONS{"Failover", "Duplicate", "Reroute"};

/// Nodes 0 to count - 1 in a row.
Links Line(uint32_t count);

/// A testbed's links are numbered in the order in which they were made.
Ptr<Channel> ChannelOf(uint32_t link);

/// Gives a stack the protocol of a helper with these attributes, alone or above static routing.
template <typename Helper, typename List, typename Static>
void
SetRouting(InternetStackHelper& stack, const Attributes& attributes, bool listed)
{
    Helper helper;
    for (const auto& [name, value] : attributes)
    {
        helper.Set(name, StringValue(value));
    }
    List list;
    list.Add(Static(), 0);
    list.Add(helper, 10);
    listed ? stack.SetRoutingHelper(list) : stack.SetRoutingHelper(helper);
}

/// Runs an action at a simulation time in seconds.
void At(double seconds, const std::function<void()>& action);

void RunUntil(double seconds);

/// Runs a check for IPv4 and IPv6, each with the protocol alone and in a list.
void ForEachStack(const std::function<void(int version, bool listed)>& check);

/// What a receiving application saw.
struct Traffic
{
    uint32_t Lost() const
    {
        return sent - received.size();
    }

    uint32_t sent{0};
    uint32_t refused{0};         ///< Of those sent, by the socket for want of a route.
    std::set<uint32_t> received; ///< UDP: the packets' numbers.
    uint32_t duplicates{0};
    uint32_t bytes{0};
    std::set<Address> senders;
    bool echo{false}; ///< Send each received packet back.
    uint32_t echoes{0};
    Ptr<Socket> socket; ///< The sender's.
};

/// A network in which node i has a supply of its own, "si", down with probability (i + 1) / 1000.
/// Links take 1 ms, and LANs 10 microseconds.
class Testbed
{
  public:
    struct Options
    {
        int version{4};
        bool listed{false};         ///< In a list, above static routing.
        std::set<uint32_t> plain{}; ///< Nodes with ns-3's default routing in place of ours.
        /// If set, it selects another protocol.
        std::function<void(InternetStackHelper&)> routing{};
    };

    Testbed(uint32_t count,
            const Links& links,
            const Attributes& attributes,
            const Options& options);
    ~Testbed();

    NetDeviceContainer Link(uint32_t a, uint32_t b);

    /// A CSMA segment without addresses.
    NetDeviceContainer Lan(const std::vector<uint32_t>& members);

    /// Puts the devices in the next subnet.
    void Assign(const NetDeviceContainer& devices);

    Address AddressOf(uint32_t node, uint32_t interface = 1) const;

    /// An address in subnet 10.0.N.0/24 or fd00:N::/64.
    Address MakeAddress(uint32_t subnet, uint32_t host) const;

    void AddAddress(uint32_t node, uint32_t interface, const Address& address) const;
    void SetInterface(uint32_t node, uint32_t interface, bool up) const;
    void SetDefaultRoute(uint32_t node, const Address& gateway) const;

    /// A static route to a subnet of MakeAddress().
    void AddRoute(uint32_t node, uint32_t subnet, const Address& gateway, uint32_t interface) const;

    /// Joins two nodes by a UDP tunnel between their first addresses, in the next subnet.
    /// @param count counts the packets that enter it
    void Tunnel(uint32_t a, uint32_t b, uint32_t& count);

    /// Fails a node's supply for a while.
    void Outage(uint32_t node, double from, double to) const;

    /// 100 numbered packets a second from an unbound socket, the first 1 ms after the start.
    Traffic& Udp(uint32_t from,
                 const Address& to,
                 uint32_t sink,
                 double start,
                 double stop,
                 uint32_t size = 100);

    Traffic& Udp(uint32_t from, uint32_t to, double start, double stop, uint32_t size = 100)
    {
        return Udp(from, AddressOf(to), to, start, stop, size);
    }

    /// 100 writes of 100 bytes a second.
    Traffic& Tcp(uint32_t from, uint32_t to, double start, double stop);

    /// Records from now on, for each packet of Udp(), the nodes that received it: by port, number.
    /// The run ends with an Error if a node that is down receives one.
    void TracePackets();

    Ptr<SupplyRouting> Routing(uint32_t node) const
    {
        return nodes.Get(node)->GetObject<SupplyRouting>();
    }

    bool IsUp(uint32_t node) const
    {
        return SupplyDependency::Of(nodes.Get(node))->IsUp();
    }

    std::vector<Path> PathsOf(uint32_t from, uint32_t to) const;

    int version;
    NodeContainer nodes;
    SupplyHelper helper;
    SupplyContainer supplies;
    Ptr<FailureInjector> injector{CreateObject<FailureInjector>()};
    std::map<std::pair<uint16_t, uint32_t>, Path> visits;

    static constexpr uint16_t FIRST_PORT = 1000; ///< Each traffic takes the next.

  private:
    Ptr<Socket> Open(uint32_t node, const char* factory, uint16_t port) const;

    uint32_t m_subnets{0};
    std::list<Traffic> m_traffic;
};

/// A Callback that calls a lambda, which ns-3.35 cannot make by itself.
template <typename... Arguments, typename Function>
Callback<void, Arguments...>
Calling(Function function)
{
    struct Holder : SimpleRefCount<Holder>
    {
        std::function<void(Arguments...)> function;

        // NOLINTNEXTLINE(performance-unnecessary-value-param): the callback fixes these types.
        void Call(Arguments... arguments)
        {
            function(std::move(arguments)...);
        }
    };

    const auto holder = Create<Holder>();
    holder->function = std::move(function);
    return MakeCallback(&Holder::Call, holder);
}
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_TESTBED_H
