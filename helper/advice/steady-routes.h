// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STEADY_ROUTES_H
#define SUPPLY_ROUTING_STEADY_ROUTES_H

#include "flow-floors.h"

#include <map>

namespace ns3::supply
{
/**
 * Tells with few searches what new feeds do to the routes of Algorithm 2. Floors rule out few feeds
 * for a heuristic, since any feed might make it stumble on a better route.
 *
 * A feed shortens its node. It also splits its supply among one more user, which shortens each of
 * the n others by at most a share of 1 / (n + 1). A node's *detour* is by how much the shortest
 * path through it is longer than the route. A path can catch up with the route only over nodes
 * whose detours are at most all that is shortened at such nodes. If there are none, the route is
 * *steady*.
 *
 * A feed's node and its supply are looked at apart:
 * - If the node is too far off to draw the route, only the supply matters. One search with one more
 *   user of that supply then serves for all such nodes.
 * - Otherwise the node is given a stand-in: a new supply that is as bad as any. A real feed
 *   shortens the node a little more. If the route is steady under that, its probability is nearly
 *   known.
 *
 * Cost: three runs of Dijkstra's algorithm for each flow and each node near its route, and at most
 * one for each flow and supply.
 */
class SteadyRoutes
{
  public:
    /// What is known of a flow's failure probability after a feed.
    struct Outlook
    {
        double least;
        bool isExact;
    };

    /// @param network it must outlive the result, as must the floors
    /// @return nothing unless the algorithm is that one, and a supply is lost only by its own
    /// failure
    static std::optional<SteadyRoutes> Make(const FlowFloors& floors,
                                            const Network& network,
                                            const StagePart& progress);

    /// Prepares for the feeds of one node.
    void Focus(uint32_t node, const StagePart& progress);

    /// For a feed to that node.
    Outlook Predict(size_t flow, uint32_t supply) const;

  private:
    /// A flow's failure probability, and its detours by node. Those are negative on the route, and
    /// there are none if the flow has wishes that they do not heed.
    using Routed = std::pair<double, std::vector<double>>;

    SteadyRoutes(const FlowFloors& floors, const Network& network, const StagePart& progress);

    std::vector<double> AddUser(uint32_t supply) const;
    Routed FindDetours(const Network& network, size_t flow) const;

    /// The most by which a path that catches up with a route can have been shortened off that
    /// route. It is 0 if none can. One more user of a supply shortens its users, and the focused
    /// node may be shortened too.
    double FindReach(const Routed& routed, uint32_t supply, double ofNode) const;

    const FlowFloors& m_floors;
    const Network& m_network;
    /// By supply: its users, each with the most that one more user shortens it.
    std::vector<std::vector<std::pair<uint32_t, double>>> m_users;
    std::vector<Routed> m_today; ///< By flow.
    /// By supply, and then by flow: its failure probability if the supply had one more user.
    std::vector<std::vector<double>> m_withUser;
    uint32_t m_node{0};
    std::map<size_t, Routed> m_withStandIn; ///< For the flows that the node is on or near.
    double m_lengthLeft{0};                 ///< The node's, with the stand-in.
    double m_gainLeft{0};                   ///< The most that a real feed gains over the stand-in.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STEADY_ROUTES_H
