// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_TOPOLOGY_READER_H
#define SUPPLY_TOPOLOGY_READER_H

#include "ns3/node-container.h"
#include "ns3/supply-topology.h"
#include "ns3/topology-reader.h"

namespace ns3
{
/**
 * @ingroup supply-routing
 * supply::ReadTopology() behind ns-3's TopologyReader interface, for scripts that want GraphML,
 * GML or JSON and nothing else of this module. A link's node names are the ids. It has the
 * attributes "Length" (kilometres), "DataRate", "Delay" and "FailureProbability" where the file
 * gives them.
 */
class GraphTopologyReader : public TopologyReader
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Reads the file that SetFileName() names, and adds its links to this reader.
     * @return one new node for each of the file's, in its order
     * @throws supply::Error with the file, the line and the cause.
     */
    NodeContainer Read() override;

    /**
     * Gives all that Read() found, such as labels and positions.
     * @return the topology, which is empty before Read()
     */
    const supply::Topology& GetTopology() const
    {
        return m_topology;
    }

  private:
    supply::Topology m_topology; ///< What was read.
};
} // namespace ns3

#endif // SUPPLY_TOPOLOGY_READER_H
