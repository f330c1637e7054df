// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTE_MEMO_H
#define SUPPLY_ROUTING_ROUTE_MEMO_H

#include "ns3/supply-route.h"

#include <functional>
#include <map>
#include <memory>
#include <tuple>

namespace ns3::supply
{
/**
 * Routes that outlive a simulation, so that a study that builds its network many times searches for
 * each only once. An algorithm gives the same paths for the same input, so a route can be reused
 * wherever the network's description, the two ends and the options are equal. It keeps the routes
 * of the first eight networks that it meets.
 */
class RouteMemo
{
  public:
    /// The memo that this simulation's protocol uses. It is null unless a study has set it.
    static std::shared_ptr<RouteMemo>& InUse();

    /// @param lpFile replaces that of the options, which no attribute can set
    explicit RouteMemo(std::string lpFile)
        : m_lpFile(std::move(lpFile))
    {
    }

    /// The same as FindRoute(). A route that is known costs a comparison of the networks.
    Route Find(const Network& network, uint32_t source, uint32_t target, RouteOptions options);

    /// One call of Find().
    struct Request
    {
        uint32_t source;
        uint32_t target;
        RouteOptions options;
    };

    /// Calls a search for each number below a count, perhaps on several threads, and gives the
    /// routes.
    using Map =
        std::function<std::vector<Route>(size_t count, const std::function<Route(size_t)>& search)>;

    /// The same as Find() for each of many.
    std::vector<Route> FindAll(const Network& network,
                               std::vector<Request> requests,
                               const Map& map);

  private:
    /// The source, the targets and whether that is a plain one, the nodes to avoid and to pass, the
    /// sla, and the attributes.
    using Key = std::tuple<uint32_t,
                           Path,
                           bool,
                           Path,
                           std::optional<uint32_t>,
                           std::optional<double>,
                           std::string>;

    /// @return null if there is no room for another network
    std::map<Key, Route>* RoutesOf(const Network& network);

    std::string m_lpFile;
    std::vector<std::pair<Network, std::map<Key, Route>>> m_networks;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTE_MEMO_H
