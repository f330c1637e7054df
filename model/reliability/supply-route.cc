// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-route.h"

#include "../support/message.h"
#include "bounds.h"
#include "integer-programs.h"
#include "optimal-route.h"
#include "shortest-paths.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/erase.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <set>

namespace ns3::supply
{
namespace
{
/// In the order of the enumeration.
constexpr std::array NAMES{"shortest",
                           "reliable",
                           "pair",
                           "max-capacity",
                           "ilp",
                           "ilp-pair",
                           "optimal",
                           "optimal-pair"};

Route
Single(const Path& path)
{
    Route route;
    if (!path.empty())
    {
        route.paths = {path};
    }
    return route;
}
} // namespace

std::string
GetName(Algorithm algorithm)
{
    return NAMES.at(static_cast<size_t>(algorithm));
}

Algorithm
ParseAlgorithm(const std::string& name)
{
    std::string known;
    for (size_t i = 0; i < NAMES.size(); ++i)
    {
        const std::string candidate = NAMES[i];
        if (boost::iequals(name, candidate) ||
            boost::iequals(name, boost::erase_all_copy(candidate, "-")))
        {
            return static_cast<Algorithm>(i);
        }
        known += (i == 0 ? "" : ", ") + candidate;
    }
    Refuse("unknown algorithm '", name, "'; choose from ", known);
}

bool
Route::IsDisjoint() const
{
    if (paths.size() != 2)
    {
        return false;
    }
    const std::set<uint32_t> first(paths[0].begin(), paths[0].end());
    return std::count_if(paths[1].begin(), paths[1].end(), [&](uint32_t node) {
               return first.count(node) != 0;
           }) <= 2;
}

Route
FindRoute(const Network& network, uint32_t source, uint32_t target, const RouteOptions& options)
{
    if (std::max(source, target) >= network.GetNNodes())
    {
        Refuse("there is no node ", std::max(source, target));
    }
    if (source == target)
    {
        Refuse("a flow's source and target must differ");
    }
    Route route;
    switch (options.algorithm)
    {
    case Algorithm::SHORTEST:
        return Single(FewestHops(network, source, target));
    case Algorithm::MAX_CAPACITY:
    case Algorithm::ILP:
        route = Single(MaxCapacityPath(network, source, target));
        break;
    case Algorithm::RELIABLE:
    case Algorithm::OPTIMAL:
        route = Single(ReliablePath(network, source, target));
        break;
    case Algorithm::PAIR:
    case Algorithm::ILP_PAIR:
    case Algorithm::OPTIMAL_PAIR:
        route.paths = ReliablePair(network, source, target);
        break;
    }
    if (route.paths.empty())
    {
        return route;
    }

    // The exact methods start from the route above.
    if (options.algorithm == Algorithm::RELIABLE)
    {
        route.lowerBound = LowerBound(network, route.paths[0], options.endsFail);
        route.guarantee = network.GetGuarantee();
    }
    else if (options.algorithm == Algorithm::ILP)
    {
        route.paths = {FewestCutsPath(network, route.paths[0], options)};
    }
    else if (options.algorithm == Algorithm::ILP_PAIR)
    {
        route.paths = FewestCutsPair(network, route.paths, options);
    }
    else if (options.algorithm == Algorithm::OPTIMAL ||
             options.algorithm == Algorithm::OPTIMAL_PAIR)
    {
        route = OptimalRoute(network, route.paths, options);
    }
    if (route.paths.size() == 2 && IsShorter(network, route.paths[1], route.paths[0]))
    {
        std::swap(route.paths[0], route.paths[1]);
    }
    return route;
}
} // namespace ns3::supply
