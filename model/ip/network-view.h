// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NETWORK_VIEW_H
#define SUPPLY_ROUTING_NETWORK_VIEW_H

#include "ip-topology.h"
#include "knowledge.h"
#include "prefix-table.h"

#include <map>

namespace ns3::supply
{
/// One IP version's network as the simulator has it: the topology, who has which address, the
/// failure model, and what is down. A routing protocol's nodes share one.
class NetworkView
{
  public:
    explicit NetworkView(int version);
    virtual ~NetworkView() = default;
    NetworkView(const NetworkView&) = delete;
    NetworkView& operator=(const NetworkView&) = delete;

    int GetVersion() const
    {
        return m_version;
    }

    /// Notes that a node runs the protocol.
    void Join(uint32_t node)
    {
        m_members.insert(node);
        InvalidateTopology();
    }

    bool IsMember(uint32_t node) const
    {
        return m_members.count(node) != 0;
    }

    /// Has the topology read again when it is next needed.
    void InvalidateTopology()
    {
        m_topologyStale = true;
        InvalidateModel();
        if (onChange)
        {
            onChange();
        }
    }

    const IpTopology& GetTopology()
    {
        if (m_topologyStale)
        {
            Rescan();
        }
        return m_topology;
    }

    /// The topology as last read, which may be out of date.
    const IpTopology& PeekTopology() const
    {
        return m_topology;
    }

    /// Grows whenever routes must be computed anew.
    uint64_t GetEdition() const
    {
        return m_edition;
    }

    /// The network for the mathematics; if knowledge is given, conditioned on what it has down.
    const Network& GetNetwork(const Knowledge* knowledge);

    /// What is known to be down if a change takes this long to be noticed.
    const Knowledge& GetKnowledge(const Time& delay);

    /// Reports an element's real state. Repeating it is harmless.
    void Observe(const Element& element, bool up);

    /// Grows each time that the topology is read.
    uint64_t CountScans() const
    {
        return m_scans;
    }

    /// For a member's routing protocol to call.
    /// @return whether the interface is new or has changed
    template <typename F>
    bool ObserveInterface(const typename F::Ip& ip, uint32_t node, uint32_t interface, bool up)
    {
        const IpTopology::Interface* known = m_topology.Find(node, interface);
        const bool isNew = up && (!known || !known->usable ||
                                  known->addresses != IpTopology::AddressesOf<F>(ip, interface));
        if (isNew)
        {
            InvalidateTopology();
        }
        Observe({Element::INTERFACE, node, interface}, up);
        return isNew;
    }

    /// Declares that a network lies behind a gateway.
    void Announce(uint32_t gateway, const AddressKey& network, uint8_t length);

    const PrefixTable& GetPrefixes() const
    {
        return m_prefixes;
    }

    /// What a node's packets for an address are routed to.
    /// @return nothing if the protocol cannot take them further: the address is unknown, or the
    /// node is itself a gateway to it
    template <typename F>
    std::optional<Target> Resolve(uint32_t node, const typename F::Address& address)
    {
        const std::optional<uint32_t> owner = GetTopology().OwnerOf(F::ToKey(address));
        return owner && m_prefixes.IsEmpty() && m_topology.sharers.empty()
                   ? owner
                   : ResolveFully<F>(node, address);
    }

    /// Calls Resolve() for an address that a script gives.
    /// @param address of this view's IP version
    std::optional<Target> ResolveAddress(uint32_t node, const Address& address);

    /// If set, it is called when the topology is out of date, and when any knowledge has changed.
    std::function<void()> onChange;

  protected:
    /// Is called after the topology was read.
    virtual void Rescanned()
    {
    }

    /// Is called after any knowledge has changed.
    virtual void Learned()
    {
    }

  private:
    template <typename F>
    std::optional<Target> ResolveFully(uint32_t node, const typename F::Address& address);
    template <typename F>
    void LookForNewAddresses();
    void Rescan();
    void InvalidateModel();

    int m_version;
    std::set<uint32_t> m_members;
    IpTopology m_topology;
    bool m_topologyStale{true};
    uint64_t m_scans{0};
    uint64_t m_edition{1};
    std::map<const Knowledge*, std::pair<uint64_t, Network>> m_networks; ///< With its version.
    std::map<Element, Time> m_downSince;
    std::map<Time, Knowledge> m_knowledge; ///< By delay.
    PrefixTable m_prefixes;
    std::optional<Time> m_lookedForAddresses; ///< When that was last done.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NETWORK_VIEW_H
