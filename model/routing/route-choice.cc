// SPDX-License-Identifier: GPL-2.0-only

#include "route-choice.h"

#include "model/reliability/links.h"
#include "model/reliability/route-check.h"
#include "model/support/text.h"
#include "route-memo.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/enum.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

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

/// Has a path take a channel, on each hop that it serves.
/// @return whether there is such a hop
bool
TakeChannel(const IpTopology& topology,
            const Network& network,
            uint32_t channel,
            const Path& path,
            LinkPath& links)
{
    bool isTaken = false;
    for (size_t hop = 0; hop < links.size(); ++hop)
    {
        for (uint32_t edge : network.GetLinks(path[hop], path[hop + 1]))
        {
            if (topology.edges[edge].channel == channel)
            {
                links[hop] = edge;
                isTaken = true;
            }
        }
    }
    return isTaken;
}

bool
IsWhole(const Network& network, const Path& path)
{
    return std::adjacent_find(path.begin(), path.end(), [&](uint32_t a, uint32_t b) {
               return !network.AreNeighbours(a, b);
           }) == path.end();
}

/// A link that is down is a loop in the network.
bool
AreAllUp(const Network& network, const LinkPath& links)
{
    return std::none_of(links.begin(), links.end(), [&](uint32_t link) {
        return network.Describe().links[link].first == network.Describe().links[link].second;
    });
}
} // namespace

RouteChoice
RouteChoice::OfCall(SupplyRouting& owner, uint32_t target, const Address& address)
{
    // Numbers for addresses lie above the nodes' ids, and below those of the networks.
    constexpr uint32_t FIRST_ADDRESS = FIRST_PREFIX / 2;
    const uint32_t source = owner.GetNodeId();
    if (address.IsInvalid())
    {
        return {*MainDomainOf(owner), owner, source, target};
    }
    const std::shared_ptr<Domain> domain = DomainOf(owner, address);
    const std::optional<Target> found =
        domain ? domain->ResolveAddress(source, address) : std::nullopt;
    Require(found && domain->GetPrefixes().EndsAt(*found, target),
            "the route's address is not one of node {} for which node {} runs the protocol",
            target,
            source);
    auto& numbers = owner.m_addressNumbers;
    const uint32_t number = numbers.emplace(address, FIRST_ADDRESS + numbers.size()).first->second;
    return {*domain, owner, source, *found, {}, number};
}

void
RouteChoice::Give(SupplyRouting& owner,
                  uint32_t target,
                  const Address& address,
                  SupplyRouting::Given given)
{
    const RouteChoice choice = OfCall(owner, target, address);
    if (given.nodes.empty())
    {
        owner.m_givenPaths.erase(choice.m_key);
    }
    else
    {
        choice.ToVertices(given);
        owner.m_givenPaths[choice.m_key] = std::move(given);
    }
    ++owner.m_givenEdition;
}

void
RouteChoice::Constrain(SupplyRouting& owner,
                       uint32_t target,
                       const Address& address,
                       SupplyRouting::Wanted wanted)
{
    owner.m_constraints[OfCall(owner, target, address).m_key] = std::move(wanted);
    ++owner.m_givenEdition;
}

std::shared_ptr<Domain>
RouteChoice::MainDomainOf(const SupplyRouting& owner)
{
    const std::shared_ptr<Domain> first = Domain::Get(owner.m_versions.front());
    return first->GetTopology().vertices[owner.GetNodeId()].links.empty()
               ? Domain::Get(owner.m_versions.back())
               : first;
}

std::shared_ptr<Domain>
RouteChoice::DomainOf(const SupplyRouting& owner, const Address& address)
{
    for (int version : owner.m_versions)
    {
        if (version == 4 ? Ipv4Address::IsMatchingType(address)
                         : Ipv6Address::IsMatchingType(address))
        {
            return Domain::Get(version);
        }
    }
    return nullptr;
}

std::optional<uint32_t>
RouteChoice::NumberOf(const SupplyRouting& owner, const Address& address)
{
    const auto found = owner.m_addressNumbers.find(address);
    const bool isSetApart =
        found != owner.m_addressNumbers.end() &&
        owner.m_givenPaths.count(found->second) + owner.m_constraints.count(found->second) != 0;
    return isSetApart ? std::optional(found->second) : std::nullopt;
}

RouteOptions
RouteChoice::GetOptions() const
{
    RouteOptions options{static_cast<Algorithm>(m_owner.m_algorithm),
                         m_owner.m_endsFail,
                         m_owner.m_disjoint,
                         m_owner.m_workLimit,
                         m_owner.m_solver,
                         ""};
    if (!m_owner.m_maxDelay.IsZero())
    {
        options.maxDelay = m_owner.m_maxDelay.GetSeconds();
    }
    if (m_owner.m_maxStretch > 0)
    {
        options.maxStretch = m_owner.m_maxStretch;
    }
    options.paths = m_owner.m_paths;
    if (m_target >= FIRST_PREFIX)
    {
        options.targets = m_domain.GetPrefixes().GetEnds(m_target);
    }
    // An address without constraints of its own has those of its node.
    const auto& all = m_owner.m_constraints;
    if (const auto own = all.find(all.count(m_key) != 0 ? m_key : m_target); own != all.end())
    {
        const auto& [avoid, via, sla] = own->second;
        // A node that passes frames by a bridge is avoided with all its vertices.
        const std::vector<IpTopology::Vertex>& vertices = m_domain.GetTopology().vertices;
        options.avoid = avoid;
        for (uint32_t vertex = m_domain.GetTopology().nodeCount; vertex < vertices.size(); ++vertex)
        {
            if (IsAmong(vertices[vertex].node, avoid))
            {
                options.avoid.push_back(vertex);
            }
        }
        options.via = via;
        options.sla = sla;
        options.paths = sla ? MOST_PATHS : options.paths;
    }
    return options;
}

std::map<std::string, RouteChoice::Attribute>
RouteChoice::ToAttributes(const RouteOptions& options)
{
    const auto truth = [](bool value) {
        return Attribute{BooleanValue(value).Copy(), value ? "true" : "false"};
    };
    const auto algorithm = static_cast<SupplyRouting::Algorithm>(options.algorithm);
    std::map<std::string, Attribute> attributes{
        {"Algorithm", {EnumValue(algorithm).Copy(), GetName(options.algorithm)}},
        {"EndsFail", truth(options.endsFail)},
        {"Disjoint", truth(options.disjoint)},
        {"Paths", {UintegerValue(options.paths).Copy(), std::to_string(options.paths)}},
        {"WorkLimit", {UintegerValue(options.workLimit).Copy(), std::to_string(options.workLimit)}},
        {"Solver", {StringValue(options.solver).Copy(), options.solver}}};
    if (const std::optional<double> limit = options.maxDelay)
    {
        // The attribute takes 0 for no limit.
        const Time delay = std::max(Seconds(std::min(*limit, 1e9)), TimeStep(1));
        attributes["MaxDelay"] = {TimeValue(delay).Copy(), FromNumber(*limit)};
    }
    if (const std::optional<double> limit = options.maxStretch)
    {
        attributes["MaxStretch"] = {DoubleValue(*limit).Copy(), FromNumber(*limit)};
    }
    return attributes;
}

Route
RouteChoice::ToVertices(const SupplyRouting::Given& given) const
{
    const IpTopology& topology = m_domain.GetTopology();
    std::vector<Path> paths;
    for (const Path& nodes : given.nodes)
    {
        Require(!nodes.empty() && nodes.front() == m_source,
                "each path must start at the flow's source");
        Path& path = paths.emplace_back(Path{m_source});
        for (size_t i = 1; i < nodes.size(); ++i)
        {
            const Path step = StepTo(topology, path.back(), nodes[i], i + 1 == nodes.size());
            path.insert(path.end(), step.begin(), step.end());
        }
    }
    const Network& network = m_domain.GetNetwork(nullptr);
    CheckRoute(network,
               m_source,
               m_domain.GetPrefixes().GetEnds(m_target),
               paths,
               [&](uint32_t vertex) { return Text("node ", topology.vertices[vertex].node); });
    Route route{paths, {}, {}, {}, ChooseLinks(network, paths)};
    for (size_t k = 0; k < given.channels.size(); ++k)
    {
        for (uint32_t channel : given.channels[k])
        {
            Require(TakeChannel(topology, network, channel, paths[k], route.links[k]),
                    "channel {} joins no two successive nodes of its path",
                    channel);
        }
    }
    return route;
}

Route
RouteChoice::GetGiven() const
{
    try
    {
        return ToVertices(m_owner.m_givenPaths.at(m_key));
    }
    catch (const Error& error)
    {
        Warn("the network no longer has the paths that were given from node {} to node {}: {}",
             m_source,
             m_target,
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
        Route route = GetGiven();
        const std::vector<Path>& paths = route.paths;
        const Network& left = m_domain.GetNetwork(knowledge);
        if (planned || std::any_of(paths.begin(), paths.end(), [&](const Path& path) {
                return IsWhole(left, path);
            }))
        {
            CompleteRoute(m_domain.GetNetwork(nullptr), GetOptions(), route);
            // Of parallel links, a path that is still whole takes one that is up.
            for (size_t k = 0; k < paths.size(); ++k)
            {
                if (IsWhole(left, paths[k]) && !AreAllUp(left, route.links[k]))
                {
                    route.links[k] = ChooseLinks(left, {paths[k]})[0];
                }
            }
            return route;
        }
    }
    return Search(planned ? nullptr : knowledge, GetOptions());
}

Route
RouteChoice::FindSpares(const Knowledge& knowledge) const
{
    RouteOptions options = GetOptions();
    options.algorithm = Algorithm::PAIR;
    return Search(&knowledge, options);
}

Network
RouteChoice::KeepOnlyUplink(const Knowledge* knowledge) const
{
    Network::Description description = m_domain.GetNetwork(knowledge).Describe();
    for (uint32_t edge = 0; edge < description.links.size(); ++edge)
    {
        auto& ends = description.links[edge];
        if ((ends.first == m_source || ends.second == m_source) &&
            m_domain.GetTopology().Leaving(edge, m_source).out != m_uplink)
        {
            // No path uses a loop, and the other links keep their indices.
            ends = {m_source, m_source};
        }
    }
    return Network(std::move(description));
}

Route
RouteChoice::Search(const Knowledge* knowledge, const RouteOptions& options) const
{
    // A source may become a gateway itself while its flow is still being probed.
    if (IsAmong(m_source, options.targets))
    {
        return {};
    }
    const uint32_t target = options.targets.empty() ? m_target : options.targets[0];
    if (m_uplink)
    {
        return FindRoute(KeepOnlyUplink(knowledge), m_source, target, options);
    }
    const Network& network = m_domain.GetNetwork(knowledge);
    const std::shared_ptr<RouteMemo>& memo = RouteMemo::InUse();
    return !knowledge && memo ? memo->Find(network, m_source, target, options)
                              : FindRoute(network, m_source, target, options);
}

Evaluation
RouteChoice::Evaluate(const Route& route) const
{
    EvaluationOptions options;
    options.endsFail = m_owner.m_endsFail;
    options.targetsFail = m_target >= FIRST_PREFIX;
    return EvaluateRoute(m_domain.GetNetwork(nullptr), route, options);
}
} // namespace ns3::supply
