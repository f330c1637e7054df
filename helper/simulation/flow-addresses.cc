// SPDX-License-Identifier: GPL-2.0-only

#include "flow-addresses.h"

#include "helper/own-address.h"
#include "model/ip/ip-topology.h"
#include "model/support/message.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
/// The first address of each of a node's interfaces that has one.
template <typename F>
std::vector<Address>
AddressesOf(const Ptr<Node>& node)
{
    std::vector<Address> addresses;
    const auto ip = node->GetObject<typename F::Ip>();
    for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
    {
        if (const auto own = IpTopology::AddressesOf<F>(*ip, i); !own.empty())
        {
            addresses.emplace_back(F::FromKey(own.front()));
        }
    }
    return addresses;
}

std::vector<Address>
AddressesOf(const Ptr<Node>& node, int version)
{
    return version == 4 ? AddressesOf<V4>(node) : AddressesOf<V6>(node);
}

bool
IsAddressOfNode(const Ptr<Node>& node, const Address& address, int version)
{
    if (version == 4)
    {
        const auto ip = node->GetObject<Ipv4>();
        return ip && Ipv4Address::IsMatchingType(address) &&
               ip->GetInterfaceForAddress(Ipv4Address::ConvertFrom(address)) >= 0;
    }
    const auto ip = node->GetObject<Ipv6>();
    return ip && Ipv6Address::IsMatchingType(address) &&
           ip->GetInterfaceForAddress(Ipv6Address::ConvertFrom(address)) >= 0;
}

/// Gives the ends of flows their addresses, and remembers those that it has added to nodes.
class EndAddressChooser
{
  public:
    explicit EndAddressChooser(int ipVersion)
        : m_ipVersion(ipVersion)
    {
    }

    /// @param mayAdd whether a node with several links may be given an address of its own
    Address GetMain(const Ptr<Node>& node, bool mayAdd)
    {
        if (const auto known = m_main.find(node->GetId()); known != m_main.end())
        {
            return known->second;
        }
        const std::vector<Address> addresses = AddressesOf(node, m_ipVersion);
        Require(!addresses.empty(),
                "node {} is the end of a flow, but has no IPv{} address",
                node->GetId(),
                m_ipVersion);
        // With one link there is only one way in, so that link's address is as good as any.
        if (addresses.size() == 1 || !mayAdd)
        {
            return addresses[0];
        }
        const Address added = AddOwnAddress(node, m_ipVersion);
        m_main[node->GetId()] = added;
        return added;
    }

    /// An address of a node that has not yet been given out for packets from another.
    Address GetDistinct(const Ptr<Node>& from, const Ptr<Node>& to)
    {
        const size_t earlier = m_flowCounts[{from->GetId(), {to->GetId()}}]++;
        return earlier == 0 ? GetMain(to, true) : GetFurther(NodeContainer(to), earlier);
    }

    /// The same for several nodes, which all get the address.
    Address GetAnycast(const Ptr<Node>& from, const NodeContainer& targets)
    {
        // Counting down keeps a single target's anycast addresses apart from its others.
        const size_t earlier = m_anycastCounts[{from->GetId(), ListIds(targets)}]++;
        return GetFurther(targets, SIZE_MAX - earlier);
    }

  private:
    using Ids = std::vector<uint32_t>;

    static Ids ListIds(const NodeContainer& nodes)
    {
        Ids ids;
        for (auto node = nodes.Begin(); node != nodes.End(); ++node)
        {
            ids.push_back((*node)->GetId());
        }
        return ids;
    }

    Address GetFurther(const NodeContainer& nodes, size_t number)
    {
        const auto [entry, isNew] = m_further.try_emplace({ListIds(nodes), number});
        for (auto node = nodes.Begin(); isNew && node != nodes.End(); ++node)
        {
            entry->second = AddOwnAddress(*node, m_ipVersion, m_further.size());
        }
        return entry->second;
    }

    int m_ipVersion;
    std::map<uint32_t, Address> m_main; ///< By node, if it was added.
    /// How many addresses have been given out, by the sender and the receivers.
    std::map<std::pair<uint32_t, Ids>, size_t> m_flowCounts;
    std::map<std::pair<uint32_t, Ids>, size_t> m_anycastCounts;
    /// By the nodes that have it, and by a number that tells it from their others.
    std::map<std::pair<Ids, size_t>, Address> m_further;
};
} // namespace

void
CheckFlows(const std::vector<BuiltNetwork::Flow>& flows)
{
    Require(!flows.empty(), "the network has no flow");
    for (const BuiltNetwork::Flow& flow : flows)
    {
        Require(flow.source && flow.target && flow.source != flow.target,
                "a flow needs two different nodes");
        const auto count = [&](const Ptr<Node>& node) {
            return std::count(flow.targets.Begin(), flow.targets.End(), node);
        };
        const auto standsOnce = [&](const Ptr<Node>& node) { return node && count(node) == 1; };
        Require(flow.targets.GetN() == 0 ||
                    (count(flow.target) == 1 && count(flow.source) == 0 &&
                     flow.address.IsInvalid() &&
                     std::all_of(flow.targets.Begin(), flow.targets.End(), standsOnce)),
                "a flow's targets must differ, and include its target and not its source; the flow "
                "can then name no address");
    }
}

int
ChooseIpVersion(const BuiltNetwork::Flow& flow, int preferred)
{
    if (!flow.address.IsInvalid())
    {
        return Ipv6Address::IsMatchingType(flow.address) ? 6 : 4;
    }
    const int other = preferred == 4 ? 6 : 4;
    return AddressesOf(flow.target, preferred).empty() && !AddressesOf(flow.target, other).empty()
               ? other
               : preferred;
}

FlowAddresses
ChooseAddresses(const std::vector<BuiltNetwork::Flow>& flows,
                int ipVersion,
                bool needsSource,
                KeptApart keptApart)
{
    FlowAddresses result;
    EndAddressChooser chooser(ipVersion);
    const Address any =
        ipVersion == 4 ? Address(Ipv4Address::GetAny()) : Address(Ipv6Address::GetAny());
    for (const BuiltNetwork::Flow& flow : flows)
    {
        const bool isGiven = !flow.address.IsInvalid();
        Require(!isGiven || IsAddressOfNode(flow.target, flow.address, ipVersion),
                "the address of the flow to node {} is not one of that node's IPv{} addresses",
                flow.target->GetId(),
                ipVersion);
        // Asked for in any case, so that a source without an address is refused.
        const Address source = chooser.GetMain(flow.source, needsSource && !isGiven);
        result.sources.push_back(needsSource ? source : any);
        result.areTargetsGiven.push_back(isGiven);
        if (isGiven)
        {
            result.targets.push_back(flow.address);
        }
        else if (flow.targets.GetN() > 0)
        {
            result.targets.push_back(chooser.GetAnycast(flow.source, flow.targets));
        }
        else if (keptApart == KeptApart::NONE)
        {
            result.targets.push_back(chooser.GetMain(flow.target, true));
        }
        else
        {
            result.targets.push_back(chooser.GetDistinct(flow.source, flow.target));
        }
        if (keptApart == KeptApart::BOTH_ENDS && !isGiven)
        {
            result.sources.back() = chooser.GetDistinct(flow.target, flow.source);
        }
    }
    return result;
}
} // namespace ns3::supply
