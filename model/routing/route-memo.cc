// SPDX-License-Identifier: GPL-2.0-only

#include "route-memo.h"

#include "model/reliability/repair-time.h"
#include "model/reliability/risk-members.h"
#include "route-choice.h"

#include "ns3/simulation-singleton.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// A timeline may change its model without end, and each change makes another network.
constexpr size_t MOST_NETWORKS = 8;

bool
AreAlike(const Network& first, const Network& second)
{
    const auto partsOf = [](const Network::Description& n) {
        return std::tie(n.probabilities,
                        n.links,
                        n.supplies,
                        n.hosts,
                        n.linkProbabilities,
                        n.nodeProbabilities,
                        n.delays);
    };
    const auto isSame = [](const Network::Risk& a, const Network::Risk& b) {
        return std::tie(a.supplies, a.nodes, a.links) == std::tie(b.supplies, b.nodes, b.links) &&
               StrikeAlike(a, b);
    };
    const auto isSameCoupling = [](const Network::Coupling& a, const Network::Coupling& b) {
        return std::tie(a.supply, a.needs, a.nodes, a.reaches) ==
               std::tie(b.supply, b.needs, b.nodes, b.reaches);
    };
    const Network::Description& a = first.Describe();
    const Network::Description& b = second.Describe();
    return partsOf(a) == partsOf(b) && HaveSameTimes(a, b) && !a.simulator == !b.simulator &&
           std::equal(a.couplings.begin(),
                      a.couplings.end(),
                      b.couplings.begin(),
                      b.couplings.end(),
                      isSameCoupling) &&
           std::equal(a.risks.begin(), a.risks.end(), b.risks.begin(), b.risks.end(), isSame);
}
} // namespace

std::shared_ptr<RouteMemo>&
RouteMemo::InUse()
{
    return *SimulationSingleton<std::shared_ptr<RouteMemo>>::Get();
}

std::map<RouteMemo::Key, Route>*
RouteMemo::RoutesOf(const Network& network)
{
    const auto known = std::find_if(m_networks.begin(), m_networks.end(), [&](const auto& entry) {
        return AreAlike(entry.first, network);
    });
    if (known != m_networks.end())
    {
        return &known->second;
    }
    return m_networks.size() == MOST_NETWORKS
               ? nullptr
               : &m_networks.emplace_back(network, std::map<Key, Route>()).second;
}

Route
RouteMemo::Find(const Network& network, uint32_t source, uint32_t target, RouteOptions options)
{
    const auto inTurn = [](size_t count, const std::function<Route(size_t)>& search) {
        return count == 0 ? std::vector<Route>() : std::vector{search(0)};
    };
    return std::move(FindAll(network, {{source, target, std::move(options)}}, inTurn)[0]);
}

std::vector<Route>
RouteMemo::FindAll(const Network& network, std::vector<Request> requests, const Map& map)
{
    std::map<Key, Route> unkept;
    std::map<Key, Route>* kept = RoutesOf(network);
    std::map<Key, Route>& known = kept ? *kept : unkept;
    std::vector<Key> keys;
    std::vector<size_t> missing;
    for (Request& request : requests)
    {
        std::string options;
        for (const auto& [name, attribute] : RouteChoice::ToAttributes(request.options))
        {
            options.append(name).append(attribute.text).push_back('\0');
        }
        request.options.lpFile = m_lpFile;
        const RouteOptions& own = request.options;
        const Path ends = own.targets.empty() ? Path{request.target} : own.targets;
        keys.emplace_back(request.source,
                          ends,
                          own.targets.empty(),
                          own.avoid,
                          own.via,
                          own.sla,
                          options);
        if (known.count(keys.back()) == 0)
        {
            missing.push_back(keys.size() - 1);
        }
    }
    std::vector<Route> found = map(missing.size(), [&](size_t i) {
        const Request& request = requests[missing[i]];
        return FindRoute(network, request.source, request.target, request.options);
    });
    for (size_t i = 0; i < missing.size(); ++i)
    {
        known[keys[missing[i]]] = std::move(found[i]);
    }

    std::vector<Route> routes;
    routes.reserve(keys.size());
    for (const Key& key : keys)
    {
        routes.push_back(known.at(key));
    }
    return routes;
}
} // namespace ns3::supply
