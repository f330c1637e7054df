// SPDX-License-Identifier: GPL-2.0-only

#include "links.h"

#include "hazards.h"
#include "model/support/message.h"
#include "route-check.h"
#include "search-graphs.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ns3::supply
{
namespace
{
/// The least delays from a source, as lengths.
/// @param goal the search may stop there
std::vector<Cost>
SpreadByDelay(const Network& network, uint32_t source, uint32_t goal)
{
    const auto arcCost = [&](uint32_t from, uint32_t to) {
        double least = INFINITY;
        for (uint32_t link : network.GetLinks(from, to))
        {
            least = std::min(least, network.GetDelay(link));
        }
        return from == source || network.Forwards(from) ? Cost{0, 1, least} : CLOSED;
    };
    return Dijkstra(SearchGraphs::Plain(network),
                    source,
                    goal,
                    arcCost,
                    boost::dummy_property_map());
}

/// How many of some paths take a link.
size_t
CountUsers(const std::vector<LinkPath>& paths, uint32_t link)
{
    return std::count_if(paths.begin(), paths.end(), [&](const LinkPath& links) {
        return IsAmong(link, links);
    });
}

/// Whether two paths take a link that can fail.
bool
SharesFallibleLink(const Network& network, const std::vector<LinkPath>& paths)
{
    Hazards shared;
    for (size_t k = 1; k < paths.size() && !network.HasOnlySupplies(); ++k)
    {
        for (uint32_t link : paths[k])
        {
            if (CountUsers(paths, link) > 1)
            {
                AddHazards(network, network.GetNNodes() + link, shared);
            }
        }
    }
    return !shared.empty();
}
} // namespace

std::vector<LinkPath>
ChooseLinks(const Network& network, const std::vector<Path>& paths)
{
    std::vector<LinkPath> chosen;
    for (const Path& path : paths)
    {
        LinkPath own;
        const auto rank = [&](uint32_t link) {
            return std::tuple(CountUsers(chosen, link),
                              network.GetLinkLength(link),
                              network.GetDelay(link));
        };
        for (size_t i = 1; i < path.size(); ++i)
        {
            const std::vector<uint32_t> links = network.GetLinks(path[i - 1], path[i]);
            NS_ASSERT_MSG(!links.empty(), "a path follows links");
            own.push_back(
                *std::min_element(links.begin(), links.end(), [&](uint32_t a, uint32_t b) {
                    return rank(a) < rank(b);
                }));
        }
        chosen.push_back(std::move(own));
    }
    return chosen;
}

void
CheckLinks(const Network& network,
           const std::vector<Path>& paths,
           const std::vector<LinkPath>& links)
{
    Require(links.size() == paths.size(), "a route names links for all its paths or for none");
    for (size_t k = 0; k < paths.size(); ++k)
    {
        Require(links[k].size() + 1 == paths[k].size(), "a path needs one link for each hop");
        for (size_t i = 0; i < links[k].size(); ++i)
        {
            const std::vector<uint32_t> fitting = network.GetLinks(paths[k][i], paths[k][i + 1]);
            Require(std::count(fitting.begin(), fitting.end(), links[k][i]) > 0,
                    "link {} does not join nodes {} and {}",
                    links[k][i],
                    paths[k][i],
                    paths[k][i + 1]);
        }
    }
}

double
DelayOf(const Network& network, const LinkPath& links)
{
    double delay = 0;
    for (uint32_t link : links)
    {
        delay += network.GetDelay(link);
    }
    return delay;
}

void
ReversePaths(std::vector<Path>& paths, std::vector<LinkPath>& links)
{
    for (Path& path : paths)
    {
        std::reverse(path.begin(), path.end());
    }
    for (LinkPath& path : links)
    {
        std::reverse(path.begin(), path.end());
    }
}

double
LeastDelay(const Network& network, uint32_t source, uint32_t target)
{
    const Cost least = SpreadByDelay(network, source, target)[target];
    return least < CLOSED ? least.length : INFINITY;
}

std::vector<double>
LeastDelays(const Network& network, uint32_t source)
{
    std::vector<double> delays;
    for (const Cost& cost : SpreadByDelay(network, source, network.GetNNodes()))
    {
        delays.push_back(cost < CLOSED ? cost.length : INFINITY);
    }
    return delays;
}

void
CompleteRoute(const Network& network, const RouteOptions& options, Route& route)
{
    if (route.links.empty())
    {
        route.links = ChooseLinks(network, route.paths);
    }
    route.sharesFallibleLink = SharesFallibleLink(network, route.links);

    route.delays.clear();
    if (network.Describe().delays.empty() || route.links.empty())
    {
        return;
    }
    for (const LinkPath& links : route.links)
    {
        route.delays.push_back(DelayOf(network, links));
    }
    if (*std::max_element(route.delays.begin(), route.delays.end()) >
        DelayLimit(network, route.paths[0].front(), route.paths[0].back(), options))
    {
        route.notes.emplace_back(
            "It exceeds the delay limit, which only optimal and optimal-pair keep.");
    }
}

void
CheckDelayLimits(const RouteOptions& options)
{
    Require(options.maxDelay.value_or(0) >= 0, Option{"maxDelay"}, " must be at least 0");
    const double stretch = options.maxStretch.value_or(1);
    Require(stretch >= 1 && std::isfinite(stretch),
            Option{"maxStretch"},
            " must be finite and at least 1");
}

double
DelayLimit(const Network& network, uint32_t source, uint32_t target, const RouteOptions& options)
{
    double limit = options.maxDelay.value_or(INFINITY);
    if (options.maxStretch)
    {
        double least = INFINITY;
        for (uint32_t end : options.targets.empty() ? std::vector{target} : options.targets)
        {
            least = std::min(least, LeastDelay(network, source, end));
        }
        limit = std::min(limit, *options.maxStretch * least);
    }
    return limit * (1 + 10 * ROUNDING);
}
} // namespace ns3::supply
