// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ALGORITHMS_H
#define SUPPLY_ROUTING_ALGORITHMS_H

#include "ns3/supply-route.h"

#include <functional>
#include <memory>
#include <string>
#include <vector>

// The algorithms by name, for the code that offers them as attributes and flags.
namespace ns3::supply
{
/// A name and what it runs.
struct NamedAlgorithm
{
    std::string name;
    std::shared_ptr<const RouteAlgorithm> algorithm;
};

/// The one list of the built-in algorithms, in the order of the enumeration.
std::vector<NamedAlgorithm> BuiltInAlgorithms();

/// Calls a function for each algorithm that there is, and for each that is registered later.
void WatchAlgorithms(const std::function<void(Algorithm)>& watcher);

/// Whether an algorithm is a script's own, which has not promised to bear several threads.
inline bool
IsRegistered(Algorithm algorithm)
{
    return algorithm > Algorithm::OPTIMAL_PAIR;
}

/// Whether an algorithm can have its paths pass a given node.
inline bool
TakesVia(Algorithm algorithm)
{
    return algorithm <= Algorithm::PAIR || algorithm == Algorithm::OPTIMAL ||
           algorithm == Algorithm::OPTIMAL_PAIR;
}

/// Runs the options' algorithm, and checks its route. Nodes to avoid and several targets must
/// already be part of the network, and the route has at most two paths unless a script's algorithm
/// gives more.
/// @return the route with its links
Route RunAlgorithm(const Network& network,
                   uint32_t source,
                   uint32_t target,
                   const RouteOptions& options);

/// What results call a route that was given and not searched for. No algorithm may have this name.
constexpr const char* GIVEN_PATHS = "path";
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ALGORITHMS_H
