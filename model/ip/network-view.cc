// SPDX-License-Identifier: GPL-2.0-only

#include "network-view.h"

#include "model/supply/failure-signals.h"
#include "model/supply/fallible-list.h"
#include "model/supply/outages.h"

#include "ns3/log.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"

namespace ns3
{
NS_LOG_COMPONENT_DEFINE("SupplyRoutingDomain");
}

namespace ns3::supply
{
namespace
{
void
Changed(NetworkView* view, Element::Kind kind, uint32_t id, bool up)
{
    view->Observe({kind, id}, up);
}
} // namespace

NetworkView::NetworkView(int version)
    : m_version(version)
{
    FailureSignals& signals = FailureSignals::Get();
    signals.modelChanged.ConnectWithoutContext(MakeCallback(&NetworkView::InvalidateModel, this));
    signals.supplyChanged.ConnectWithoutContext(MakeBoundCallback(&Changed, this, Element::SUPPLY));
    signals.nodeChanged.ConnectWithoutContext(MakeBoundCallback(&Changed, this, Element::NODE));
    signals.linkChanged.ConnectWithoutContext(MakeBoundCallback(&Changed, this, Element::LINK));
    for (const auto& [channel, link] : FallibleList::Get().links)
    {
        Observe({Element::LINK, channel}, link->IsUp());
    }
    for (const Ptr<SupplyNode>& supply : FallibleList::Get().byId)
    {
        Observe({Element::SUPPLY, supply->GetId()}, supply->IsUp());
    }
    for (uint32_t id = 0; id < NodeList::GetNNodes(); ++id)
    {
        Observe({Element::NODE, id}, !Outages::Get().IsCrashed(id));
    }
}

void
NetworkView::Rescan()
{
    const std::vector<uint32_t> members(m_members.begin(), m_members.end());
    m_topology = m_version == 4 ? IpTopology::Scan<V4>(m_topology, members)
                                : IpTopology::Scan<V6>(m_topology, members);
    m_topologyStale = false;
    ++m_scans;
    Rescanned();
    NS_LOG_INFO("read the IPv" << m_version << " topology: " << m_topology.vertices.size()
                               << " vertices");
}

void
NetworkView::InvalidateModel()
{
    ++m_edition;
    m_networks.clear();
}

void
NetworkView::Observe(const Element& element, bool up)
{
    const bool hasChanged = up ? m_downSince.erase(element) != 0
                               : m_downSince.emplace(element, Simulator::Now()).second;
    if (hasChanged)
    {
        for (auto& [delay, knowledge] : m_knowledge)
        {
            knowledge.Observe(element, up, Time());
        }
    }
}

const Knowledge&
NetworkView::GetKnowledge(const Time& delay)
{
    const auto learned = [this] {
        Learned();
        if (onChange)
        {
            onChange();
        }
    };
    const auto [entry, isNew] = m_knowledge.try_emplace(delay, delay, learned);
    if (isNew)
    {
        for (const auto& [element, since] : m_downSince)
        {
            entry->second.Observe(element, false, Simulator::Now() - since);
        }
    }
    return entry->second;
}

const Network&
NetworkView::GetNetwork(const Knowledge* knowledge)
{
    knowledge = knowledge && !knowledge->IsAllUp() ? knowledge : nullptr;
    const uint64_t version = knowledge ? knowledge->GetVersion() : 0;
    auto cached = m_networks.find(knowledge);
    if (cached == m_networks.end() || cached->second.first != version)
    {
        cached =
            m_networks
                .insert_or_assign(knowledge, std::pair(version, GetTopology().ToNetwork(knowledge)))
                .first;
    }
    return cached->second.second;
}

void
NetworkView::Announce(uint32_t gateway, const AddressKey& network, uint8_t length)
{
    m_prefixes.Announce(gateway, network, length);
    InvalidateTopology(); // The gateway may be newer than the last scan.
}

/// A node without the protocol tells nobody of an address that it gets, as from DHCP. Looking takes
/// time for each such node, so it is done only for an unknown address, and not for every packet.
template <typename F>
void
NetworkView::LookForNewAddresses()
{
    if (m_members.size() == NodeList::GetNNodes() ||
        (m_lookedForAddresses && Simulator::Now() < *m_lookedForAddresses + MilliSeconds(100)))
    {
        return;
    }
    m_lookedForAddresses = Simulator::Now();
    for (uint32_t node = 0; node < NodeList::GetNNodes() && !m_topologyStale; ++node)
    {
        if (!IsMember(node) && m_topology.HasOtherAddresses<F>(node))
        {
            InvalidateTopology();
        }
    }
}

template <typename F>
std::optional<Target>
NetworkView::ResolveFully(uint32_t node, const typename F::Address& address)
{
    if (address.IsMulticast() || F::IsLinkLocal(address))
    {
        return std::nullopt;
    }
    if (!GetTopology().OwnerOf(F::ToKey(address)))
    {
        LookForNewAddresses<F>();
    }
    const std::optional<uint32_t> owner = GetTopology().OwnerOf(F::ToKey(address));
    if (!m_topology.sharers.empty() &&
        NodeList::GetNode(node)->GetObject<typename F::Ip>()->GetInterfaceForAddress(address) >= 0)
    {
        return node;
    }
    const std::optional<PrefixTable::Match> match = m_prefixes.Find<F>(address);
    if (!match || owner == node)
    {
        return owner;
    }
    // A default route is only for what cannot be reached otherwise. A prefix is also for the nodes
    // in it that lack the protocol, because its gateways know better where those are. An
    // address that its owner has announced by itself is an anycast address.
    const bool isAnycast = owner && match->length == (F::VERSION == 4 ? 32 : 128) &&
                           m_prefixes.EndsAt(match->target, *owner);
    if (owner && !isAnycast && m_topology.vertices[*owner].part == m_topology.vertices[node].part &&
        (match->length == 0 || IsMember(*owner)))
    {
        return owner;
    }
    return m_prefixes.EndsAt(match->target, node) ? std::nullopt : std::optional(match->target);
}

std::optional<Target>
NetworkView::ResolveAddress(uint32_t node, const Address& address)
{
    return m_version == 4 ? Resolve<V4>(node, Ipv4Address::ConvertFrom(address))
                          : Resolve<V6>(node, Ipv6Address::ConvertFrom(address));
}

template std::optional<Target> NetworkView::ResolveFully<V4>(uint32_t, const Ipv4Address&);
template std::optional<Target> NetworkView::ResolveFully<V6>(uint32_t, const Ipv6Address&);
} // namespace ns3::supply
