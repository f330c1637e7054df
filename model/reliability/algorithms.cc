// SPDX-License-Identifier: GPL-2.0-only

#include "algorithms.h"

#include "bounds.h"
#include "integer-programs.h"
#include "optimal-route.h"
#include "shortest-paths.h"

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

using Paths = std::vector<Path>;

/// Finds a first route, of no paths if the ends are not connected.
using Start = Paths (*)(const Request&);

/// Improves on it, or adds what is known of it.
using Finish = Route (*)(const Request&, const Paths&);

class BuiltIn : public RouteAlgorithm
{
  public:
    BuiltIn(Start start, Finish finish)
        : m_start(start),
          m_finish(finish)
    {
    }

    Route Find(const Network& network,
               uint32_t source,
               uint32_t target,
               const RouteOptions& options) const override
    {
        const Request request{network, source, target, options};
        Route route;
        route.paths = m_start(request);
        if (m_finish && !route.paths.empty())
        {
            route = m_finish(request, route.paths);
        }
        if (route.paths.size() == 2 && IsShorter(network, route.paths[1], route.paths[0]))
        {
            std::swap(route.paths[0], route.paths[1]);
        }
        return route;
    }

  private:
    Start m_start;
    Finish m_finish;
};

Paths
Single(const Path& path)
{
    return path.empty() ? Paths() : Paths{path};
}

Paths
Shortest(const Request& request)
{
    return Single(FewestHops(request.network, request.source, request.target));
}

Paths
Reliable(const Request& request)
{
    return Single(ReliablePath(request.network, request.source, request.target));
}

Paths
Widest(const Request& request)
{
    return Single(MaxCapacityPath(request.network, request.source, request.target));
}

Paths
Pair(const Request& request)
{
    return ReliablePair(request.network, request.source, request.target);
}

Route
AddGuarantee(const Request& request, const Paths& paths)
{
    return {paths,
            {},
            LowerBound(request.network, paths[0], request.options.endsFail),
            request.network.GetGuarantee()};
}

Route
SolveForPath(const Request& request, const Paths& paths)
{
    return {{FewestCutsPath(request.network, paths[0], request.options)}, {}, {}, {}};
}

Route
SolveForPair(const Request& request, const Paths& paths)
{
    return {FewestCutsPair(request.network, paths, request.options), {}, {}, {}};
}

Route
Search(const Request& request, const Paths& paths)
{
    return OptimalRoute(request.network, paths, request.options);
}
} // namespace

std::vector<NamedAlgorithm>
BuiltInAlgorithms()
{
    const auto entry = [](const char* name, Start start, Finish finish = nullptr) {
        return NamedAlgorithm{name, std::make_shared<BuiltIn>(start, finish)};
    };
    return {entry("shortest", Shortest),
            entry("reliable", Reliable, AddGuarantee),
            entry("pair", Pair),
            entry("max-capacity", Widest),
            entry("ilp", Widest, SolveForPath),
            entry("ilp-pair", Pair, SolveForPair),
            entry("optimal", Reliable, Search),
            entry("optimal-pair", Pair, Search)};
}
} // namespace ns3::supply
