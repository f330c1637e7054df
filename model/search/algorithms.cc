// SPDX-License-Identifier: GPL-2.0-only

#include "algorithms.h"

#include "heuristics.h"
#include "integer-programs.h"
#include "model/reliability/bounds.h"
#include "model/reliability/cascade.h"
#include "model/reliability/events.h"
#include "model/reliability/search-graphs.h"
#include "model/reliability/shortest-paths.h"
#include "optimal-route.h"
#include "state-search.h"
#include "via-paths.h"

namespace ns3::supply
{
namespace
{
/// The arguments of RouteAlgorithm::Find().
struct Request
{
    const Network& network;
    uint32_t source;
    uint32_t target;
    const RouteOptions& options;
};

/// Finds a route, of no paths if the ends are not connected.
using Finder = Route (*)(const Request&);

/// Which failures an algorithm takes into account.
enum class Considers
{
    ALL,
    SUPPLIES,
    NOTHING
};

/// The same network, but with links and nodes that never fail of themselves, no risks, no
/// batteries and no cascades.
Network
WithSuppliesOnly(const Network& network)
{
    Network::Description description = network.Describe();
    description.linkProbabilities.clear();
    description.nodeProbabilities.clear();
    description.risks.clear();
    description.power.clear();
    description.couplings.clear();
    description.simulator.reset();
    description.exempt.clear();
    return Network(std::move(description));
}

/// Shows a finder only the failures that it considers, and notes what it has ignored.
class BuiltIn : public RouteAlgorithm
{
  public:
    BuiltIn(Finder finder, Considers considers)
        : m_finder(finder),
          m_considers(considers)
    {
    }

    Route Find(const Network& network,
               uint32_t source,
               uint32_t target,
               const RouteOptions& options) const override
    {
        if (m_considers == Considers::ALL || network.HasOnlySupplies())
        {
            return m_finder({network, source, target, options});
        }
        Route route;
        if (m_considers == Considers::SUPPLIES)
        {
            route.paths = m_finder({WithSuppliesOnly(network), source, target, options}).paths;
            if (network.GetEventProbabilities().size() > network.GetProbabilities().size())
            {
                route.notes.emplace_back(
                    "Its algorithm ignores the failures of links and nodes, and risks.");
            }
            if (Events::HasChains(network))
            {
                route.notes.emplace_back("Its algorithm ignores batteries and generators.");
            }
            if (MayCascade(network.Describe()))
            {
                route.notes.emplace_back("Its algorithm ignores cascades.");
            }
        }
        else
        {
            route = m_finder({network, source, target, options});
            route.notes.emplace_back("Its algorithm ignores all failures.");
        }
        return route;
    }

  private:
    Finder m_finder;
    Considers m_considers;
};

Route
RouteOfOnePath(const Path& path)
{
    Route route;
    route.paths.assign(path.empty() ? 0 : 1, path);
    return route;
}

Route
Shortest(const Request& request)
{
    const auto& [network, source, target, options] = request;
    return options.via ? FindPathVia(network, source, target, options, Measure::HOPS)
                       : RouteOfOnePath(FewestHops(network, source, target));
}

Route
Reliable(const Request& request)
{
    const auto& [network, source, target, options] = request;
    Route route = options.via ? FindPathVia(network, source, target, options, Measure::LENGTH)
                              : ReliableRoute(network, source, target);
    if (!route.paths.empty())
    {
        route.lowerBound = LowerBound(network, route.paths[0], route.links[0], options.endsFail);
        route.guarantee = network.GetGuarantee();
    }
    return route;
}

Route
Pair(const Request& request)
{
    const auto& [network, source, target, options] = request;
    return options.via ? FindPairVia(network, source, target, options)
                       : ReliablePairRoute(network, source, target);
}

Route
Widest(const Request& request)
{
    return RouteOfOnePath(MaxCapacityPath(request.network, request.source, request.target));
}

Route
SolveForPath(const Request& request)
{
    const Route start = Widest(request);
    return start.paths.empty()
               ? start
               : RouteOfOnePath(FewestCutsPath(request.network, start.paths[0], request.options));
}

Route
SolveForPair(const Request& request)
{
    Route route;
    if (const Route start = Pair(request); !start.paths.empty())
    {
        route.paths = FewestCutsPair(request.network, start.paths, request.options);
        PutShorterFirst(request.network, route.paths);
    }
    return route;
}

/// A quick algorithm, which knows nothing of states, on independent risks in their place.
template <Finder Quick>
Route
WithStatesAsRisks(const Request& request)
{
    const auto& [network, source, target, options] = request;
    Route route = Quick({SearchGraphs::WithoutExclusion(network), source, target, options});
    if (Events::HasStates(network))
    {
        route.lowerBound.reset();
        route.guarantee.reset();
    }
    return route;
}

/// The branch and bound, which starts from the route of a quick algorithm.
template <Finder Start>
Route
ImproveToOptimum(const Request& request)
{
    const auto search = [&](const Network& network, const RouteOptions& options) {
        const Route start = Start({network, request.source, request.target, options});
        return start.paths.empty() ? start : OptimalRoute(network, start, options);
    };
    return Events::HasStates(request.network)
               ? SearchUnderStates(request.network, request.options, search)
               : search(request.network, request.options);
}
} // namespace

std::vector<NamedAlgorithm>
BuiltInAlgorithms()
{
    const auto entry = [](const char* name, Finder finder, Considers considers = Considers::ALL) {
        return NamedAlgorithm{name, std::make_shared<BuiltIn>(finder, considers)};
    };
    return {entry("shortest", Shortest, Considers::NOTHING),
            entry("reliable", WithStatesAsRisks<Reliable>),
            entry("pair", WithStatesAsRisks<Pair>),
            entry("max-capacity", Widest, Considers::SUPPLIES),
            entry("ilp", SolveForPath, Considers::SUPPLIES),
            entry("ilp-pair", SolveForPair, Considers::SUPPLIES),
            entry("optimal", ImproveToOptimum<Reliable>),
            entry("optimal-pair", ImproveToOptimum<Pair>)};
}
} // namespace ns3::supply
