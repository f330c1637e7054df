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
    const Network& network = m_domain.GetNetwork(knowledge);
    const std::shared_ptr<RouteMemo>& memo = RouteMemo::InUse();
    return planned && memo ? memo->Find(network, m_source, m_target, GetOptions())
                           : FindRoute(network, m_source, m_target, GetOptions());
}

std::vector<Path>
RouteChoice::FindSpares(const Knowledge& knowledge) const
{
    RouteOptions options = GetOptions();
    options.algorithm = Algorithm::PAIR;
    return FindRoute(m_domain.GetNetwork(&knowledge), m_source, m_target, options).paths;
}
} // namespace ns3::supply
