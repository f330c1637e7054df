// SPDX-License-Identifier: GPL-2.0-only

#include "flow-addresses.h"

#include "helper/own-address.h"
#include "model/ip/ip-topology.h"
#include "model/support/message.h"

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

    /// An address of the target that no earlier flow from the same source has been given.
    Address GetDistinctTarget(const BuiltNetwork::Flow& flow)
    {
        const uint32_t target = flow.target->GetId();
        const size_t earlier = m_flowCounts[{flow.source->GetId(), target}]++;
        if (earlier == 0)
        {
            return GetMain(flow.target, true);
        }
        const auto [entry, isNew] = m_further.try_emplace({target, earlier});
        if (isNew)
        {
            entry->second = AddOwnAddress(flow.target, m_ipVersion, m_further.size());
        }
        return entry->second;
    }

  private:
    int m_ipVersion;
    std::map<uint32_t, Address> m_main;                           ///< By node, if it was added.
    std::map<std::pair<uint32_t, uint32_t>, size_t> m_flowCounts; ///< By source and target.
    /// By target, and by how many flows with the same ends came before.
    std::map<std::pair<uint32_t, size_t>, Address> m_further;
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
                bool keepsApart)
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
        else
        {
            result.targets.push_back(keepsApart ? chooser.GetDistinctTarget(flow)
                                                : chooser.GetMain(flow.target, true));
        }
    }
    return result;
}
} // namespace ns3::supply
