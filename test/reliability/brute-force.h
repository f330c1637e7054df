// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BRUTE_FORCE_H
#define SUPPLY_ROUTING_BRUTE_FORCE_H

#include "ns3/supply-network.h"

#include <functional>
#include <random>

// Independent answers for small networks: every state of the supplies, and every simple path.
namespace ns3::supply::test
{
/// Of 4 to 9 nodes and up to 7 supplies; some are disconnected or have hosts. By the seed, the
/// probabilities are all alike, or spread, or include 0, 1 and 1e-12.
Network RandomNetwork(uint32_t seed);

/// Every simple path through nodes that forward.
std::vector<Path> AllPaths(const Network& network, uint32_t source, uint32_t target);

/// Every route of one path, or of two that (if disjoint) share only nodes that all paths visit.
std::vector<std::vector<Path>> AllRoutes(const Network& network,
                                         uint32_t source,
                                         uint32_t target,
                                         size_t paths,
                                         bool disjoint);

/// How a route fails.
struct Truth
{
    double probability{0};    ///< That all its paths do.
    size_t cutSize{SIZE_MAX}; ///< The fewest supplies that break it.
    size_t cutCount{0};       ///< How many such sets there are.
    /// The same two beyond the supplies that are certainly down, unless those alone break it.
    size_t furtherSize{SIZE_MAX};
    size_t furtherCount{0};
};

/// Tries every state of the supplies.
Truth Enumerate(const Network& network, const std::vector<Path>& paths, bool endsFail);

/// Whether no path is left when the supplies in a bit mask are down.
bool IsCut(const Network& network, const std::vector<Path>& allPaths, uint32_t down, bool endsFail);

/// The probability that no path joins two nodes.
double EnumerateDisconnection(const Network& network, uint32_t source, uint32_t target);

/// A chain of nodes with these supplies, between two ends that have none.
Network Chain(const std::vector<SupplySet>& supplies, const std::vector<double>& probabilities);

/// The nodes 0 to count - 1.
Path Straight(uint32_t count);
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_BRUTE_FORCE_H
