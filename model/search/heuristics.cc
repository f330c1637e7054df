// SPDX-License-Identifier: GPL-2.0-only

#include "heuristics.h"

#include "model/reliability/links.h"
#include "model/reliability/search-graphs.h"
#include "model/reliability/shortest-paths.h"

#include "ns3/assert.h"

namespace ns3::supply
{
namespace
{
/// @param find gives paths on a network in which only supplies fail
template <typename Find>
Route
WithLinks(const Network& network, Find find)
{
    Route route;
    if (network.HasOnlySupplies())
    {
        route.paths = find(network);
        route.links = ChooseLinks(network, route.paths);
        return route;
    }
    for (const Path& elements : find(SearchGraphs::Subdivided(network)))
    {
        Path& nodes = route.paths.emplace_back();
        LinkPath& links = route.links.emplace_back();
        for (uint32_t element : elements)
        {
            if (element < network.GetNNodes())
            {
                nodes.push_back(element);
            }
            else
            {
                links.push_back(element - network.GetNNodes());
            }
        }
        NS_ASSERT_MSG(nodes.size() == links.size() + 1, "nodes and links alternate");
    }
    return route;
}
} // namespace

Route
ReliableRoute(const Network& network, uint32_t source, uint32_t target)
{
    return WithLinks(network, [&](const Network& plain) {
        const Path path = ReliablePath(plain, source, target);
        return std::vector<Path>(path.empty() ? 0 : 1, path);
    });
}

Route
ReliablePairRoute(const Network& network, uint32_t source, uint32_t target)
{
    return WithLinks(network, [&](const Network& plain) {
        std::vector<Path> paths = ReliablePair(plain, source, target);
        PutShorterFirst(plain, paths);
        return paths;
    });
}
} // namespace ns3::supply
