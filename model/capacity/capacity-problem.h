// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CAPACITY_PROBLEM_H
#define SUPPLY_ROUTING_CAPACITY_PROBLEM_H

#include "model/reliability/hazards.h"

#include "ns3/supply-route.h"

#include <vector>

namespace ns3::supply
{
// The terms that all of this folder uses.
//
// An arc is one direction of a link: arc 2 l leaves the first end of link l, and arc 2 l + 1 the
// second. An element is a node or a link, and the links are numbered after the nodes. A state is a
// set of elements that are down together; in state 0 none is. A cell is one arc in one state, and
// its utilisation is its load over the arc's capacity. Routes fit if no cell's is above 1. Their
// loss is the sum, over the demands, of bandwidth times the probability that the route fails.
//
// joint-routes.h is the way in, and doc/traffic.rst describes the method as a whole.

using Arcs = std::vector<uint32_t>;   ///< From source to target.
using States = std::vector<uint32_t>; ///< Ascending.

/// Loads that are summed in another order may differ by this share, so it is no overload.
constexpr double LOAD_ROUNDING = 1e-11;

/// Traffic that takes one route.
struct Demand
{
    uint32_t source;
    uint32_t target;
    double bandwidth; ///< Above 0, in the unit of the capacities.
};

/// Where a route's traffic goes in each state: on the primary if that is intact, otherwise on the
/// backup if that is, and otherwise nowhere.
struct Footprint
{
    Arcs primary;   ///< Empty if there is no route.
    Arcs backup;    ///< Empty for a single path.
    States broken;  ///< The states in which the primary is broken.
    States rescued; ///< Those of them in which the backup is intact.

    /// The states in which neither path is intact.
    States ListLost() const;
};

/// Demands that are to share a network's capacity in each of some states.
struct CapacityProblem
{
    /// It starts with state 0 alone. The network must outlive it.
    CapacityProblem(const Network& of, std::vector<double> arcCapacities);

    /// Adds the state in which these elements are down.
    void AddState(const std::vector<uint32_t>& elements);

    /// Has some elements down in every state, state 0 too. No state may be added afterwards.
    void KeepDown(const std::vector<uint32_t>& elements);

    uint32_t TailOf(uint32_t arc) const
    {
        const auto& [first, second] = network.Describe().links[arc / 2];
        return arc % 2 == 0 ? first : second;
    }

    uint32_t HeadOf(uint32_t arc) const
    {
        return TailOf(arc ^ 1U);
    }

    /// The arc by which a link leaves one of its ends.
    uint32_t ArcFrom(uint32_t node, uint32_t link) const
    {
        return TailOf(2 * link) == node ? 2 * link : 2 * link + 1;
    }

    /// The element that an arc's link is.
    uint32_t ElementOf(uint32_t arc) const
    {
        return network.GetNNodes() + arc / 2;
    }

    /// The states that break a path. Its ends count.
    States ListBreaking(const Arcs& path) const;

    Footprint MakeFootprint(Arcs primary, Arcs backup) const;

    /// The arcs of each path of a route with links.
    std::vector<Arcs> ListArcs(const Route& route) const;

    /// @param route of at most two paths, with its links
    Footprint MakeFootprint(const Route& route) const;

    /// For a route of any number of paths: that of its first two, and then one for each further
    /// path, which has that as its backup and no primary.
    std::vector<Footprint> MakeFootprints(const Route& route) const;

    /// The reverse of MakeFootprint(). The route has only paths and links.
    Route MakeRoute(const Footprint& footprint) const;

    const Network& network;
    std::vector<double> capacities; ///< By arc. Each is above 0, and may be infinite.
    uint32_t states{1};             ///< How many there are.
    std::vector<States> downIn;     ///< By element: the states in which it is down.
    std::vector<Demand> demands;
};

/// Calls a function with each of the first `count` states, except those that are skipped.
template <typename Function>
void
ForEachStateBut(uint32_t count, const States& skipped, Function function)
{
    // The runs between skipped states need no test, so the compiler can vectorise them.
    size_t begin = 0;
    for (size_t i = 0; i <= skipped.size(); ++i)
    {
        const size_t end = i < skipped.size() ? skipped[i] : count;
        for (size_t state = begin; state < end; ++state)
        {
            function(state);
        }
        begin = end + 1;
    }
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CAPACITY_PROBLEM_H
