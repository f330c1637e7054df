// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINKS_H
#define SUPPLY_ROUTING_LINKS_H

#include "supply-route.h"

// The links of a route: which of several parallel ones it takes, their delay, and the limit on
// that.
namespace ns3::supply
{
/**
 * Links for paths that name only their nodes. Of parallel links a path takes the shortest in
 * Algorithm 2's lengths, then the fastest, then the first. Where earlier paths make the same hop,
 * it chooses among the links that the fewest of them take.
 */
std::vector<LinkPath> ChooseLinks(const Network& network, const std::vector<Path>& paths);

/// @throws Error unless each hop of each path has a link that joins its two nodes.
void CheckLinks(const Network& network,
                const std::vector<Path>& paths,
                const std::vector<LinkPath>& links);

/// The propagation delay of these links.
double DelayOf(const Network& network, const LinkPath& links);

/// Fills in what follows from a route's paths: the links if it has none, the delays, and a note if
/// it exceeds the options' limit.
void CompleteRoute(const Network& network, const RouteOptions& options, Route& route);

/// The least delay from a node to each; infinite for one that it cannot reach.
std::vector<double> LeastDelays(const Network& network, uint32_t source);

/// Makes each path lead the other way. There may be no links, or those of each path.
void ReversePaths(std::vector<Path>& paths, std::vector<LinkPath>& links);

/// The least delay of any path between two nodes; infinite if there is none.
double LeastDelay(const Network& network, uint32_t source, uint32_t target);

/// @throws OptionError if one is out of range.
void CheckDelayLimits(const RouteOptions& options);

/// The most delay that the options allow a path between two connected nodes; may be infinite. It
/// has room for rounding, so that a path exactly at the limit keeps it however its delays are
/// summed. A stretch is of the fastest path to any target, whatever that passes.
double DelayLimit(const Network& network,
                  uint32_t source,
                  uint32_t target,
                  const RouteOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LINKS_H
