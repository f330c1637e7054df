// SPDX-License-Identifier: GPL-2.0-only

#include "failure-state.h"

#include "model/reliability/links.h"
#include "model/reliability/risk-members.h"
#include "model/supply/fallible-list.h"
#include "model/supply/outages.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr uint32_t NO_PART = UINT32_MAX;
} // namespace

FailureState::FailureState(const RunPlan& plan, const NetworkSnapshot& snapshot)
    : m_snapshot(snapshot),
      m_routing(plan.routing),
      m_nodeUp(snapshot.scenario.topology.nodes.size(), true)
{
    RouteOptions fewestHops;
    fewestHops.algorithm = Algorithm::SHORTEST;
    for (size_t flow = 0; flow < m_routing.size(); ++flow)
    {
        const Scenario::Flow& ends = snapshot.scenario.flows[flow];
        if (plan.results.rows[flow].route)
        {
            m_routes.push_back(m_routing[flow].planned);
        }
        else if (plan.results.run.isBlamedByWeight)
        {
            m_routes.push_back(m_routing[flow].lightest);
        }
        else
        {
            fewestHops.targets = ends.targets;
            m_routes.push_back(FindRoute(snapshot.graph, ends.source, ends.target, fewestHops));
        }
    }
    for (uint32_t node = 0; node < m_nodeUp.size(); ++node)
    {
        SetNode(node, !Outages::Get().IsCrashed(node));
    }
    for (const Ptr<SupplyNode>& supply : SupplyNode::GetAll())
    {
        m_supplyDown.push_back(!supply->IsUp());
    }
    m_supplyDown.resize(snapshot.scenario.supplies.size());
    for (const auto& [channel, link] : FallibleList::Get().links)
    {
        SetLink(channel, link->IsUp());
    }
    for (const Cause& cause : Cause::ListFailed())
    {
        SetCause(cause, false);
    }
    for (uint32_t supply = 0; supply < m_supplyDown.size(); ++supply)
    {
        if (const auto& node = snapshot.scenario.supplies[supply].node)
        {
            m_hosted.emplace(*node, supply);
        }
    }
}

void
FailureState::SetNode(uint32_t node, bool up)
{
    if (node < m_nodeUp.size() && m_nodeUp[node] != up)
    {
        m_nodeUp[node] = up;
        NS_ASSERT_MSG(!up || m_nodesDown > 0, "a node that comes up was counted as down");
        m_nodesDown = up ? m_nodesDown - 1 : m_nodesDown + 1;
        m_parts.clear();
    }
}

void
FailureState::SetSupply(uint32_t supply, bool up)
{
    if (supply < m_supplyDown.size())
    {
        m_supplyDown[supply] = !up;
    }
}

void
FailureState::SetLink(uint32_t channel, bool up)
{
    if (up)
    {
        m_cutChannels.erase(channel);
    }
    else
    {
        m_cutChannels.insert(channel);
    }
    m_parts.clear();
}

void
FailureState::SetCause(Cause cause, bool up)
{
    if (up)
    {
        m_failed.erase(cause);
    }
    else
    {
        m_failed.insert(cause);
    }
}

/// For two neighbours: whether a link between them is whole.
bool
FailureState::AreJoined(uint32_t a, uint32_t b) const
{
    if (m_cutChannels.empty())
    {
        return true;
    }
    const std::vector<uint32_t> links = m_snapshot.graph.GetLinks(a, b);
    return !std::all_of(links.begin(), links.end(), [&](uint32_t link) { return IsCut(link); });
}

bool
FailureState::CanRelay(uint32_t vertex) const
{
    return m_snapshot.graph.Forwards(vertex) && IsUp(vertex);
}

/// Gives a vertex's number to all of its part, by depth-first search.
void
FailureState::LabelPartOf(uint32_t first)
{
    m_parts[first] = first;
    m_stack.push_back(first);
    while (!m_stack.empty())
    {
        const uint32_t vertex = m_stack.back();
        m_stack.pop_back();
        for (uint32_t neighbour : m_snapshot.graph.GetNeighbours(vertex))
        {
            if (m_parts[neighbour] == NO_PART && CanRelay(neighbour) &&
                AreJoined(vertex, neighbour))
            {
                m_parts[neighbour] = first;
                m_stack.push_back(neighbour);
            }
        }
    }
}

void
FailureState::FindParts()
{
    m_parts.assign(m_snapshot.graph.GetNNodes(), NO_PART);
    for (uint32_t vertex = 0; vertex < m_parts.size(); ++vertex)
    {
        if (m_parts[vertex] == NO_PART && CanRelay(vertex))
        {
            LabelPartOf(vertex);
        }
    }
}

/// Whether a whole link leads from a vertex into a part.
bool
FailureState::Touches(uint32_t end, uint32_t part) const
{
    const std::vector<uint32_t>& neighbours = m_snapshot.graph.GetNeighbours(end);
    return part != NO_PART &&
           std::any_of(neighbours.begin(), neighbours.end(), [&](uint32_t neighbour) {
               return m_parts[neighbour] == part && AreJoined(end, neighbour);
           });
}

bool
FailureState::IsConnected(size_t flow)
{
    const Scenario::Flow& ends = m_snapshot.scenario.flows[flow];
    const auto isReached = [&](uint32_t target) { return AreConnected(ends.source, target); };
    return isReached(ends.target) ||
           std::any_of(ends.targets.begin(), ends.targets.end(), isReached);
}

bool
FailureState::AreConnected(uint32_t source, uint32_t target)
{
    if (!IsUp(source) || !IsUp(target))
    {
        return false;
    }
    if (m_parts.empty())
    {
        FindParts();
    }
    // An end that does not forward belongs to no part, but may touch several.
    const std::vector<uint32_t>& neighbours = m_snapshot.graph.GetNeighbours(source);
    return std::any_of(neighbours.begin(), neighbours.end(), [&](uint32_t neighbour) {
        return (neighbour == target || Touches(target, m_parts[neighbour])) &&
               AreJoined(source, neighbour);
    });
}

/// Over what is left of the network.
bool
FailureState::HasWayWithinLimits(const Scenario::Flow& flow, const FlowRouting& routing) const
{
    const Network::Description& whole = m_snapshot.graph.Describe();
    Network::Description left{std::vector<SupplySet>(whole.supplies.size()), {}, {}, whole.hosts};
    for (uint32_t link = 0; link < whole.links.size(); ++link)
    {
        if (!IsCut(link) && IsUp(whole.links[link].first) && IsUp(whole.links[link].second))
        {
            left.links.push_back(whole.links[link]);
            left.delays.push_back(whole.delays[link]);
        }
    }
    const Network network(std::move(left));
    if (flow.targets.empty() && routing.avoid.empty() && !routing.via)
    {
        return LeastDelay(network, flow.source, flow.target) <= routing.maxDelay;
    }
    RouteOptions options;
    options.algorithm = Algorithm::OPTIMAL;
    options.maxDelay = routing.maxDelay;
    options.avoid = routing.avoid;
    options.via = routing.via;
    options.targets = flow.targets;
    return !FindRoute(network, flow.source, flow.target, options).paths.empty();
}

bool
FailureState::HasWholePath(const Route& route) const
{
    const auto isUp = [&](uint32_t vertex) { return IsUp(vertex); };
    const auto isCut = [&](uint32_t link) { return IsCut(link); };
    for (size_t k = 0; k < route.paths.size(); ++k)
    {
        if (std::all_of(route.paths[k].begin(), route.paths[k].end(), isUp) &&
            std::none_of(route.links[k].begin(), route.links[k].end(), isCut))
        {
            return true;
        }
    }
    return false;
}

bool
FailureState::HasWay(size_t flow)
{
    const FlowRouting& routing = m_routing[flow];
    if (routing.back && !HasWholePath(*routing.back))
    {
        return false;
    }
    if (routing.isTied)
    {
        return HasWholePath(m_routes[flow]);
    }
    if (!std::isfinite(routing.maxDelay) && routing.avoid.empty() && !routing.via)
    {
        return IsConnected(flow);
    }
    return HasWholePath(m_routes[flow]) ||
           (IsConnected(flow) && HasWayWithinLimits(m_snapshot.scenario.flows[flow], routing));
}

/// Adds a thing's own failure and its risks, as far as they have occurred.
/// Whether a fragile member has fallen is not recorded, so its risk counts only for want of another
/// reason.
/// @param index the thing's number in the graph
/// @param needsReason whether nothing else explains that it is down
/// @return whether any has
bool
FailureState::AddCauses(const Cause& own,
                        uint32_t index,
                        bool needsReason,
                        std::set<Cause>& culprits) const
{
    bool isExplained = m_failed.count(own) != 0;
    if (isExplained)
    {
        culprits.insert(own);
    }
    std::vector<Cause> byChance;
    // Risks sort last among the causes, and those that the snapshot does not know last among them.
    for (auto risk = m_failed.lower_bound({Network::Event::RISK, 0});
         risk != m_failed.end() && m_snapshot.Name(*risk);
         ++risk)
    {
        const Network::Risk& described = m_snapshot.graph.Describe().risks[risk->id];
        const std::vector<uint32_t>& struck = GetMembers(described, own.kind);
        if (FindFragile(described, own.kind, index))
        {
            byChance.push_back(*risk);
        }
        else if (std::binary_search(struck.begin(), struck.end(), index))
        {
            culprits.insert(*risk);
            isExplained = true;
        }
    }
    if (isExplained || !needsReason)
    {
        return isExplained;
    }
    culprits.insert(byChance.begin(), byChance.end());
    return !byChance.empty();
}

void
FailureState::BlameVertex(uint32_t vertex, std::set<Cause>& culprits) const
{
    if (IsUp(vertex))
    {
        return;
    }
    const uint32_t node = m_snapshot.nodeOf[vertex];
    SupplySet supplies = m_snapshot.scenario.dependencies[node];
    const auto isDown = [&](uint32_t supply) { return m_supplyDown[supply]; };
    const bool isFed = !std::all_of(supplies.begin(), supplies.end(), isDown);
    if (AddCauses({Network::Event::NODE, node}, vertex, isFed || supplies.empty(), culprits) &&
        isFed)
    {
        return; // It still has power, so a supply that is down is only a bystander.
    }
    // A node that is also a supply goes down with that supply.
    for (auto [hosted, end] = m_hosted.equal_range(node); hosted != end; ++hosted)
    {
        supplies.push_back(hosted->second);
    }
    for (uint32_t supply : supplies)
    {
        const Cause own{Network::Event::SUPPLY, supply};
        if (isDown(supply) && !AddCauses(own, supply, true, culprits))
        {
            culprits.insert(own); // A cascade has stopped it.
        }
    }
}

void
FailureState::BlameLink(uint32_t link, std::set<Cause>& culprits) const
{
    if (IsCut(link))
    {
        AddCauses({Network::Event::LINK, m_snapshot.channelOf[link]}, link, true, culprits);
    }
}

void
FailureState::BlameRoute(const Route& route, std::set<Cause>& culprits) const
{
    for (size_t k = 0; k < route.paths.size(); ++k)
    {
        for (uint32_t vertex : route.paths[k])
        {
            BlameVertex(vertex, culprits);
        }
        for (uint32_t link : route.links[k])
        {
            BlameLink(link, culprits);
        }
    }
}

std::set<Cause>
FailureState::Culprits(size_t flow, std::optional<uint32_t> droppedAt) const
{
    std::set<Cause> culprits;
    const std::optional<Route>& back = m_routing[flow].back;
    const bool isBackBroken = back && !HasWholePath(*back);
    if (isBackBroken)
    {
        BlameRoute(*back, culprits);
    }
    if (!isBackBroken || !HasWholePath(m_routes[flow]))
    {
        BlameRoute(m_routes[flow], culprits);
    }
    if (!droppedAt || *droppedAt >= m_nodeUp.size())
    {
        return culprits;
    }
    BlameVertex(*droppedAt, culprits);
    if (culprits.empty())
    {
        for (uint32_t neighbour : m_snapshot.graph.GetNeighbours(*droppedAt))
        {
            for (uint32_t link : m_snapshot.graph.GetLinks(*droppedAt, neighbour))
            {
                BlameLink(link, culprits);
            }
        }
    }
    return culprits;
}
} // namespace ns3::supply
