// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_INSTALLED_PATH_H
#define SUPPLY_ROUTING_INSTALLED_PATH_H

#include "domain.h"

namespace ns3::supply
{
/// One of a flow's paths, in the three forms that its users need.
struct InstalledPath
{
    /**
     * Gives a path its label. It chooses among parallel links, and leaves the bridges out of the
     * hops, since they forward by themselves.
     * @param knowledge if given, links that it has down are avoided
     * @param primary if given, the links that it takes are avoided too
     * @param uplink if given, the interface by which it must leave
     */
    InstalledPath(Domain& domain,
                  Path way,
                  const Knowledge* knowledge,
                  const InstalledPath* primary,
                  std::optional<uint32_t> uplink);

    /// Whether none of its nodes and interfaces is known to be down.
    bool IsIntact(const Knowledge& knowledge) const;

    /// Its nodes for a script, where a router and its own bridge are one.
    NodeContainer GetNodes() const;

    PathPtr path;
    Path vertices;
    std::vector<uint32_t> nodes; ///< The vertices' nodes.
    bool isOverRadio{false}; ///< It has a wireless link, other than a station's own at either end.
};

/// Warns, once in a simulation, if the source's default TTL would not last to the end of a path.
void WarnIfBeyondTtl(Domain& domain, const LabelledPath& path);

/// Warns, once in a simulation, of a path over radio.
void WarnIfOverRadio(Domain& domain, const InstalledPath& path);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_INSTALLED_PATH_H
