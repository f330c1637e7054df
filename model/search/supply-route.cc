// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-route.h"

#include "algorithms.h"
#include "model/reliability/links.h"
#include "model/reliability/route-check.h"
#include "model/support/message.h"

#include <algorithm>
#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/erase.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <set>

namespace ns3::supply
{
namespace
{
/// The program's one list of algorithms.
struct Registry
{
    static Registry& Get()
    {
        static Registry registry;
        return registry;
    }

    const NamedAlgorithm& At(Algorithm algorithm) const
    {
        const auto index = static_cast<size_t>(algorithm);
        Require(index < algorithms.size(), "there is no algorithm number ", index);
        return algorithms[index];
    }

    std::vector<NamedAlgorithm> algorithms{BuiltInAlgorithms()}; ///< By value.
    std::vector<std::function<void(Algorithm)>> watchers;
};

bool
IsSameName(const std::string& a, const std::string& b)
{
    return boost::iequals(boost::erase_all_copy(a, "-"), boost::erase_all_copy(b, "-"));
}
} // namespace

std::vector<Algorithm>
GetAlgorithms()
{
    std::vector<Algorithm> all;
    while (all.size() < Registry::Get().algorithms.size())
    {
        all.push_back(static_cast<Algorithm>(all.size()));
    }
    return all;
}

std::string
GetName(Algorithm algorithm)
{
    return Registry::Get().At(algorithm).name;
}

Algorithm
ParseAlgorithm(const std::string& name)
{
    std::string known;
    for (Algorithm algorithm : GetAlgorithms())
    {
        if (IsSameName(name, GetName(algorithm)))
        {
            return algorithm;
        }
        known += (known.empty() ? "" : ", ") + GetName(algorithm);
    }
    Refuse("unknown algorithm '", name, "'; choose from ", known);
}

Algorithm
RegisterAlgorithm(const std::string& name, std::shared_ptr<const RouteAlgorithm> algorithm)
{
    Registry& registry = Registry::Get();
    Require(algorithm != nullptr, "the algorithm '", name, "' is null");
    Require(!IsSameName(name, "") && boost::all(name, boost::is_alnum() || boost::is_any_of("-")),
            "an algorithm's name has only letters, digits and hyphens, unlike '{}'",
            name);
    const auto isTaken = [&](const NamedAlgorithm& other) { return IsSameName(name, other.name); };
    Require(!IsSameName(name, GIVEN_PATHS) &&
                std::none_of(registry.algorithms.begin(), registry.algorithms.end(), isTaken),
            "the name '{}' is taken",
            name);
    const auto value = static_cast<Algorithm>(registry.algorithms.size());
    registry.algorithms.push_back({name, std::move(algorithm)});
    for (const auto& watcher : registry.watchers)
    {
        watcher(value);
    }
    return value;
}

void
WatchAlgorithms(const std::function<void(Algorithm)>& watcher)
{
    for (Algorithm algorithm : GetAlgorithms())
    {
        watcher(algorithm);
    }
    Registry::Get().watchers.push_back(watcher);
}

bool
Route::IsDisjoint() const
{
    std::set<uint32_t> inner;
    for (const Path& path : paths)
    {
        for (size_t i = 1; i + 1 < path.size(); ++i)
        {
            if (!inner.insert(path[i]).second)
            {
                return false;
            }
        }
    }
    return paths.size() >= 2 && !sharesFallibleLink;
}

Route
RunAlgorithm(const Network& network, uint32_t source, uint32_t target, const RouteOptions& options)
{
    // An algorithm that passes its options on to FindRoute() would otherwise call itself.
    RouteOptions passed = options;
    passed.algorithm = RouteOptions().algorithm;
    Route route =
        Registry::Get().At(options.algorithm).algorithm->Find(network, source, target, passed);
    try
    {
        CheckRoute(network, source, target, route.paths);
        if (!route.links.empty())
        {
            CheckLinks(network, route.paths, route.links);
        }
    }
    catch (const Error& error)
    {
        Refuse("the algorithm '", GetName(options.algorithm), "' gave a bad route: ", error.what());
    }
    if (route.links.empty())
    {
        route.links = ChooseLinks(network, route.paths);
    }
    return route;
}
} // namespace ns3::supply
