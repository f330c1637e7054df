// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_NETWORK_H
#define SUPPLY_ROUTING_FLOW_NETWORK_H

#include "supply-route.h"

namespace ns3::supply
{
/**
 * A network as one flow may use it, so that every search serves nodes to avoid and several targets
 * without knowing of either.
 *
 * A node to avoid becomes one that does not forward. Several targets get one more node, the *sink*,
 * which is linked to each. Neither it nor its links can fail, so the events keep their numbers. The
 * targets are then inner nodes, whose failures count. A path through one target to another is cut
 * short at the first, which makes it no worse, so every proof carries over.
 *
 * A sink would join the targets for a supply that must reach one, so a copy has no such rules.
 * Its hazards omit those anyway.
 *
 * Cost: a copy of the network, unless there is nothing to change.
 */
class FlowNetwork
{
  public:
    /// The network must outlive it.
    /// @param targets may be empty; one that is to be avoided will not do
    /// @param spared the ends that stay up; see ExemptEnds()
    FlowNetwork(const Network& network,
                uint32_t target,
                const std::vector<uint32_t>& targets,
                const std::vector<uint32_t>& avoid = {},
                const Path& spared = {});

    const Network& Get() const
    {
        return m_changed ? *m_changed : m_original;
    }

    /// Where its paths end: at the sink if there is one, and otherwise at the target.
    uint32_t GetTarget() const
    {
        return m_target;
    }

    /// Makes a route through this network, with its links, one through the original.
    void EndAtFirstTarget(Route& route) const;

  private:
    const Network& m_original;
    std::optional<Network> m_changed;
    uint32_t m_target;
    std::vector<uint32_t> m_targets;
};

/// The ends of a flow that stay up under some options, ascending.
Path ListSparedEnds(uint32_t source, uint32_t target, const RouteOptions& options);

/// @throws Error unless the options' nodes are the network's, and its targets suit the ends.
void CheckNodesOfService(const Network& network,
                         uint32_t source,
                         uint32_t target,
                         const RouteOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_NETWORK_H
