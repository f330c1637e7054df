// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TOPOLOGY_TEST_CASE_H
#define SUPPLY_ROUTING_TOPOLOGY_TEST_CASE_H

#include "test/test-case.h"

#include "ns3/supply-topology.h"

namespace ns3::supply::test
{
/// The nodes with their properties, then the links by the nodes' indices, in brackets.
inline std::string
Describe(const Topology& topology)
{
    std::string text;
    for (const Topology::Node& node : topology.nodes)
    {
        text += node.id + (node.label == node.id ? "" : '=' + node.label);
        text += node.position ? Text(node.position->geographic ? '@' : '#',
                                     node.position->x,
                                     ',',
                                     node.position->y)
                              : "";
        for (const std::string& supply : node.supplies)
        {
            text += '+' + supply;
        }
        text += ' ';
    }
    for (const Topology::Link& link : topology.links)
    {
        text += Text(link.from,
                     '-',
                     link.to,
                     link.length ? Text(':', *link.length) : "",
                     link.rate ? Text('/', *link.rate) : "",
                     link.delay ? Text('~', *link.delay) : "",
                     link.failureProbability ? Text('!', *link.failureProbability) : "",
                     ' ');
    }
    for (const Topology::Demand& demand : topology.demands)
    {
        text += Text(demand.source, '>', demand.target, '=', demand.value, ' ');
    }
    return '[' + text + ']';
}

/// A case that reads topologies from text.
class TopologyTestCase : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    std::string Read(const std::string& content)
    {
        return Describe(ReadTopology(WriteFile("net", content)));
    }
};
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_TOPOLOGY_TEST_CASE_H
