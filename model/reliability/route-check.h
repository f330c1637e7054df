// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTE_CHECK_H
#define SUPPLY_ROUTING_ROUTE_CHECK_H

#include "supply-network.h"

#include <algorithm>
#include <functional>
#include <string>

// Checks of the ends and the paths that come from a user, or from an algorithm that a user wrote.
namespace ns3::supply
{
/// The most paths that a route may have.
constexpr size_t MOST_PATHS = 6;

inline bool
IsAmong(uint32_t index, const std::vector<uint32_t>& indices)
{
    return std::find(indices.begin(), indices.end(), index) != indices.end();
}

/// Writes a node for a message. If empty, a node is "node N".
using NodeNames = std::function<std::string(uint32_t)>;

/// @throws Error unless the ends are two different nodes of the network.
void CheckSourceAndTarget(const Network& network, uint32_t source, uint32_t target);

/// @param mayEndApart whether the paths may have different last nodes
/// @throws Error unless there are at most six paths, which are simple, follow links and share their
/// ends.
void CheckPaths(const Network& network,
                const std::vector<Path>& paths,
                const NodeNames& names = {},
                bool mayEndApart = false);

/// The same, and the paths must lead from the source to the target through nodes that forward.
void CheckRoute(const Network& network,
                uint32_t source,
                uint32_t target,
                const std::vector<Path>& paths,
                const NodeNames& names = {});

/// The same for paths that may end at any of some targets, and pass through none.
void CheckRoute(const Network& network,
                uint32_t source,
                const std::vector<uint32_t>& targets,
                const std::vector<Path>& paths,
                const NodeNames& names = {});
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTE_CHECK_H
