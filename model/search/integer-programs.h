// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_INTEGER_PROGRAMS_H
#define SUPPLY_ROUTING_INTEGER_PROGRAMS_H

#include "ns3/supply-route.h"

/*
 * The routes that are best when all supplies fail with one small probability p. A route with c
 * smallest cuts of n supplies then fails with about c p^n (see bounds.h), so n is made as large as
 * it can be, and then c as small. The paper calls c m-bar, and n is its n_s^min or d + 1.
 *
 * A path is one unit of flow, which sets a binary variable for each group of equally supplied nodes
 * that it enters. A group is a cut of a path, and two groups together are one of a pair. Cuts that
 * are too small are forbidden, and those of size n are counted. Each answer is checked against the
 * route read from it.
 *
 * Cost: both problems are NP-hard, and the work limit bounds the solver's tree. A path's program is
 * linear in the network. A pair's has up to one more row for each two groups.
 *
 * Source: the paper (see doc/references.rst), with variables for groups where it has them for
 * nodes.
 */
namespace ns3::supply
{
/// The path with the largest n_s^min and then the least m-bar.
/// @param widest a maximum-capacity path between the same ends
Path FewestCutsPath(const Network& network, const Path& widest, const RouteOptions& options);

/// The pair with the largest d and then the least m-bar. It takes two programs, because the
/// paper's weights for doing both at once exceed a solver's precision.
/// @param start Algorithm 3's pair between the same ends
std::vector<Path> FewestCutsPair(const Network& network,
                                 const std::vector<Path>& start,
                                 const RouteOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_INTEGER_PROGRAMS_H
