// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-topology-reader.h"

#include "text.h"

#include <cmath>

namespace ns3
{
NS_OBJECT_ENSURE_REGISTERED(GraphTopologyReader);

TypeId
GraphTopologyReader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::GraphTopologyReader")
                            .SetParent<TopologyReader>()
                            .SetGroupName("SupplyRouting")
                            .AddConstructor<GraphTopologyReader>();
    return tid;
}

NodeContainer
GraphTopologyReader::Read()
{
    m_topology = supply::ReadTopology(GetFileName());
    NodeContainer nodes;
    nodes.Create(m_topology.nodes.size());
    for (const auto& [from, to, length, rate] : m_topology.links)
    {
        Link link(nodes.Get(from),
                  m_topology.nodes[from].id,
                  nodes.Get(to),
                  m_topology.nodes[to].id);
        if (length)
        {
            link.SetAttribute("Length", supply::FromNumber(*length));
        }
        if (rate)
        {
            link.SetAttribute("DataRate", supply::Text(std::llround(*rate), "bps"));
        }
        AddLink(link);
    }
    return nodes;
}
} // namespace ns3
