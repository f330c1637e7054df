// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DOMAIN_H
#define SUPPLY_ROUTING_DOMAIN_H

#include "../support/message.h"
#include "ip-topology.h"
#include "knowledge.h"
#include "label-table.h"

#include "ns3/supply-routing.h"

#include <map>
#include <memory>

namespace ns3::supply
{
class Flow;

/**
 * What all nodes that run the protocol for one IP version share, as if from a controller: the
 * topology, what is down, the labels and the flows. One copy keeps memory linear in the network.
 * Simulator::Destroy() discards it.
 */
class Domain
{
  public:
    static std::shared_ptr<Domain> Get(int version);

    explicit Domain(int version);
    ~Domain();

    int GetVersion() const
    {
        return m_version;
    }

    void Join(uint32_t node)
    {
        m_members.insert(node);
        InvalidateTopology();
    }

    bool IsMember(uint32_t node) const
    {
        return m_members.count(node) != 0;
    }

    void InvalidateTopology()
    {
        m_topologyStale = true;
        InvalidateModel();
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

    const Knowledge& GetKnowledge(const Time& delay);

    void Observe(const Element& element, bool up);

    /// Constant time. The flow is created on first use, and has current routes.
    Flow& GetFlow(SupplyRouting& owner, uint32_t source, uint32_t target);

    /// \return null if it has not been used
    Flow* FindFlow(uint32_t source, uint32_t target);

    LabelTable labels;
    bool warnedOfTtl{false};

  private:
    static void Delete(int version);
    void Rescan();
    void InvalidateModel();
    void SupplyChanged(uint32_t id, bool up);
    void NodeChanged(uint32_t id, bool up);

    int m_version;
    std::set<uint32_t> m_members;
    IpTopology m_topology;
    bool m_topologyStale{true};
    uint64_t m_edition{1};
    std::map<const Knowledge*, std::pair<uint64_t, Network>> m_networks; ///< With its version.
    std::map<Element, Time> m_downSince;
    std::map<Time, Knowledge> m_knowledge; ///< By delay.
    std::vector<std::unique_ptr<Flow>> m_flows;
    std::unordered_map<uint64_t, Flow*> m_flowByEnds;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DOMAIN_H
