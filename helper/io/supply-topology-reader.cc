// SPDX-License-Identifier: GPL-2.0-only

#include "supply-topology-reader.h"

#include "model/support/text.h"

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
    for (const supply::Topology::Link& read : m_topology.links)
    {
        Link link(nodes.Get(read.from),
                  m_topology.nodes[read.from].id,
                  nodes.Get(read.to),
                  m_topology.nodes[read.to].id);
        if (read.length)
        {
            link.SetAttribute("Length", supply::FromNumber(*read.length));
        }
        if (read.rate)
        {
            link.SetAttribute("DataRate", supply::Text(std::llround(*read.rate), "bps"));
        }
        if (read.delay)
        {
            link.SetAttribute("Delay", supply::FromNumber(*read.delay) + 's');
        }
        if (read.failureProbability)
        {
            link.SetAttribute("FailureProbability", supply::FromNumber(*read.failureProbability));
        }
        AddLink(link);
    }
    return nodes;
}
} // namespace ns3
