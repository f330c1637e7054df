// SPDX-License-Identifier: GPL-2.0-only

#include "route-choice.h"

#include "../reliability/route-check.h"
#include "route-memo.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
/**
 * The fewest vertices that lead on from one to a vertex of the next node. On the way there may be
 * bridges, and the vertices of the node that is being left.
 * @param isEnd whether the next node must be reached itself, and not just one of its bridges
 */
Path
StepTo(const IpTopology& topology, uint32_t from, uint32_t next, bool isEnd)
{
    std::map<uint32_t, uint32_t> previous{{from, from}};
    Path queue{from};
    for (size_t i = 0; i < queue.size(); ++i)
    {
        for (const IpTopology::Link& link : topology.vertices[queue[i]].links)
        {
            if (!previous.emplace(link.to, queue[i]).second)
            {
                continue;
            }
            const uint32_t node = topology.vertices[link.to].node;
            if (isEnd ? link.to == next : node == next)
            {
                Path step;
                for (uint32_t vertex = link.to; vertex != from; vertex = previous[vertex])
                {
                    step.insert(step.begin(), vertex);
                }
                return step;
            }
            if (link.to >= topology.nodeCount || node == topology.vertices[from].node)
            {
                queue.push_back(link.to);
            }
        }
    }
    Refuse("the path has no link from node ", topology.vertices[from].node, " to node ", next);
}

bool
IsWhole(const Network& network, const Path& path)
{
    return std::adjacent_find(path.begin(), path.end(), [&](uint32_t a, uint32_t b) {
               return !network.AreNeighbours(a, b);
           }) == path.end();
}
} // namespace

void
RouteChoice::Give(SupplyRouting& owner,
                  uint32_t source,
                  uint32_t target,
                  const std::vector<Path>& nodes)
{
    if (nodes.empty())
    {
        owner.m_givenPaths.erase(target);
    }
    else
    {
        // InternetStackHelper installs both IP versions, of which most scripts use one.
        const auto hasLinks = [&](int version) {
            return !Domain::Get(version)->GetTopology().vertices[source].links.empty();
        };
        const int version =
            hasLinks(owner.m_versions.front()) ? owner.m_versions.front() : owner.m_versions.back();
        RouteChoice(*Domain::Get(version), owner, source, target).ToVertices(nodes);
        owner.m_givenPaths[target] = nodes;
    }
    ++owner.m_givenEdition;
}

RouteOptions
RouteChoice::GetOptions() const
{
    return {static_cast<Algorithm>(m_owner.m_algorithm),
            m_owner.m_endsFail,
            m_owner.m_disjoint,
            m_owner.m_workLimit,
            m_owner.m_solver,
            ""};
}

std::vector<Path>
RouteChoice::ToVertices(const std::vector<Path>& nodes) const
{
    const IpTopology& topology = m_domain.GetTopology();
    std::vector<Path> paths;
    for (const Path& given : nodes)
    {
        Require(!given.empty() && given.front() == m_source,
                "each path must start at the flow's source");
        Path& path = paths.emplace_back(Path{m_source});
        for (size_t i = 1; i < given.size(); ++i)
        {
            const Path step = StepTo(topology, path.back(), given[i], i + 1 == given.size());
            path.insert(path.end(), step.begin(), step.end());
        }
    }
    CheckRoute(m_domain.GetNetwork(nullptr), m_source, m_target, paths, [&](uint32_t vertex) {
        return Text("node ", topology.vertices[vertex].node);
    });
    return paths;
}

std::vector<Path>
RouteChoice::GetGiven() const
{
    try
    {
        return ToVertices(m_owner.m_givenPaths.at(m_target));
    }
    catch (const Error& error)
    {
        Warn("the network no longer has the paths that were given from node ",
             m_source,
             " to node ",
             m_target,
             ": ",
             error.what());
        return {};
    }
}

Route
RouteChoice::Find(const Knowledge* knowledge) const
{
    const bool planned = !knowledge || knowledge->IsAllUp();
    if (IsGiven())
    {
        const std::vector<Path> paths = GetGiven();
        const Network& left = m_domain.GetNetwork(knowledge);
        if (planned || std::any_of(paths.begin(), paths.end(), [&](const Path& path) {
                return IsWhole(left, path);
            }))
        {
            return {paths, {}, {}, {}};
        }
    }
    return Search(planned ? nullptr : knowledge, GetOptions());
}

std::vector<Path>
RouteChoice::FindSpares(const Knowledge& knowledge) const
{
    RouteOptions options = GetOptions();
    options.algorithm = Algorithm::PAIR;
    return Search(&knowledge, options).paths;
}

/// The network as this flow may use it. A network behind gateways is one more vertex, the last,
/// which is linked to each of them. So any algorithm chooses among the gateways, and a pair takes
/// two.
Network
RouteChoice::Adapt(const Knowledge* knowledge) const
{
    Network::Description description = m_domain.GetNetwork(knowledge).Describe();
    const auto erase = [](auto& items, auto isUnwanted) {
        items.erase(std::remove_if(items.begin(), items.end(), isUnwanted), items.end());
    };
    if (m_uplink)
    {
        const std::vector<IpTopology::Link>& own = m_domain.GetTopology().vertices[m_source].links;
        erase(description.links, [&](const std::pair<uint32_t, uint32_t>& ends) {
            const uint32_t other = ends.first == m_source ? ends.second : ends.first;
            const auto isOnUplink = [&](const IpTopology::Link& link) {
                return link.to == other && link.out == m_uplink;
            };
            return (ends.first == m_source || ends.second == m_source) &&
                   std::none_of(own.begin(), own.end(), isOnUplink);
        });
    }
    if (m_target >= FIRST_PREFIX)
    {
        for (uint32_t gateway : m_domain.GetPrefixes().GetEnds(m_target))
        {
            description.links.emplace_back(gateway, description.supplies.size());
        }
        // A gateway needs no protocol of ours to pass packets to its own network.
        erase(description.hosts,
              [&](uint32_t node) { return m_domain.GetPrefixes().EndsAt(m_target, node); });
        description.supplies.emplace_back();
    }
    return Network(std::move(description));
}

Route
RouteChoice::Search(const Knowledge* knowledge, const RouteOptions& options) const
{
    if (m_target < FIRST_PREFIX && !m_uplink)
    {
        const Network& network = m_domain.GetNetwork(knowledge);
        const std::shared_ptr<RouteMemo>& memo = RouteMemo::InUse();
        return !knowledge && memo ? memo->Find(network, m_source, m_target, options)
                                  : FindRoute(network, m_source, m_target, options);
    }
    const Network network = Adapt(knowledge);
    Route route = FindRoute(network,
                            m_source,
                            m_target < FIRST_PREFIX ? m_target : network.GetNNodes() - 1,
                            options);
    for (Path& path : route.paths)
    {
        // A packet leaves at the first gateway that it meets.
        const auto isEnd = [&](uint32_t vertex) {
            return m_domain.GetPrefixes().EndsAt(m_target, vertex);
        };
        path.erase(std::find_if(path.begin() + 1, path.end(), isEnd) + 1, path.end());
    }
    return route;
}

Evaluation
RouteChoice::Evaluate(std::vector<Path> paths) const
{
    paths.resize(std::min<size_t>(paths.size(), 2));
    EvaluationOptions options;
    options.endsFail = m_owner.m_endsFail;
    if (m_target < FIRST_PREFIX)
    {
        return supply::Evaluate(m_domain.GetNetwork(nullptr), paths, options);
    }
    const Network network = Adapt(nullptr);
    for (Path& path : paths)
    {
        path.push_back(network.GetNNodes() - 1);
    }
    return supply::Evaluate(network, paths, options);
}
} // namespace ns3::supply
