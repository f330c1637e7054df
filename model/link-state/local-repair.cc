// SPDX-License-Identifier: GPL-2.0-only

#include "local-repair.h"

#include "likeliest-repair.h"

#include <algorithm>
#include <set>

namespace ns3::supply::linkstate
{
namespace
{
using Situation = LocalRepair::Situation;

bool
IsListed(const std::vector<uint32_t>& list, uint32_t item)
{
    return std::find(list.begin(), list.end(), item) != list.end();
}

bool
HasLiveParallelLink(const Situation& at)
{
    const std::vector<uint32_t>& own = at.links.From(at.links[at.lost].from);
    return std::any_of(own.begin(), own.end(), [&](uint32_t arc) {
        return at.links[arc].to == at.links[at.lost].to && !IsListed(at.dead, arc);
    });
}

/// Whether the lost arc is one of several next hops, of which another is up.
bool
HasLiveEqualHop(const Situation& at)
{
    bool isNextHop = false;
    bool isAnyUp = false;
    for (const Advert::Entry* hop :
         at.graph.ListNextHops(at.graph.To(at.destination), at.links[at.lost].from))
    {
        isNextHop = isNextHop || hop->arc == at.lost;
        isAnyUp = isAnyUp || !IsListed(at.dead, hop->arc);
    }
    return isNextHop && isAnyUp;
}

/// The dead arcs, and those that a risk would take down with the lost one. A risk takes an arc down
/// with a link or a node on it. Its members at the repair's two ends cannot be avoided.
std::vector<uint32_t>
ListSharingRisks(const Situation& at)
{
    const Arc& lost = at.links[at.lost];
    std::set<uint32_t> edges;
    std::set<uint32_t> vertices;
    for (const Network::Risk& risk : at.model.risks)
    {
        const auto isOnLink = [&](uint32_t edge) { return IsListed(lost.edges, edge); };
        const auto isBeyondRouter = [&](uint32_t vertex) {
            return vertex != lost.from && IsListed(lost.vertices, vertex);
        };
        // A state is no risk group that an operator would configure.
        if (!risk.isState && (std::any_of(risk.links.begin(), risk.links.end(), isOnLink) ||
                              std::any_of(risk.nodes.begin(), risk.nodes.end(), isBeyondRouter)))
        {
            edges.insert(risk.links.begin(), risk.links.end());
            vertices.insert(risk.nodes.begin(), risk.nodes.end());
        }
    }
    vertices.erase(lost.from);
    vertices.erase(at.destination);
    const auto meets = [](const std::vector<uint32_t>& parts, const std::set<uint32_t>& struck) {
        return std::any_of(parts.begin(), parts.end(), [&](uint32_t part) {
            return struck.count(part) != 0;
        });
    };
    std::vector<uint32_t> arcs;
    for (uint32_t arc = 0; arc < at.links.Size(); ++arc)
    {
        if (IsListed(at.dead, arc) || meets(at.links[arc].edges, edges) ||
            meets(at.links[arc].vertices, vertices))
        {
            arcs.push_back(arc);
        }
    }
    return arcs;
}

/// One of each two opposite arcs that the database has, but for the dead ones.
std::vector<uint32_t>
ListUsableArcs(const Situation& at)
{
    std::vector<uint32_t> usable;
    for (uint32_t arc = 0; arc < at.links.Size(); arc += 2)
    {
        const Arc& way = at.links[arc];
        // A node without the protocol advertises nothing, so one direction may be missing.
        if ((at.graph.Has(way.from, arc) || at.graph.Has(way.to, arc ^ 1)) &&
            !way.vertices.empty() && !IsListed(at.dead, arc) && !IsListed(at.dead, arc ^ 1))
        {
            usable.push_back(arc);
        }
    }
    return usable;
}
} // namespace

LocalRepair::LocalRepair(LinkStateRouting::Repair kind, const Situation& at)
    : m_router(at.links[at.lost].from)
{
    const bool mayNodeBeDead = !HasLiveParallelLink(at);
    if (kind == LinkStateRouting::SUPPLY_LFA && mayNodeBeDead &&
        !at.links[at.lost].vertices.empty())
    {
        m_likeliest =
            FindLikeliestRepair(at.model, at.links, ListUsableArcs(at), at.lost, at.destination);
        if (!m_likeliest.empty())
        {
            return;
        }
    }

    const auto take = [&](SpfGraph::Avoided avoided,
                          uint64_t mostCost = SpfGraph::UNREACHABLE - 1) {
        SpfGraph::Paths paths = at.graph.ToAvoiding(at.destination, std::move(avoided));
        if (m_router < paths.distances.size() && paths.distances[m_router] <= mostCost)
        {
            m_shortest = std::move(paths);
        }
    };
    if (kind == LinkStateRouting::TI_LFA_SRLG ||
        (kind == LinkStateRouting::SUPPLY_LFA && !mayNodeBeDead))
    {
        take({ListSharingRisks(at)});
    }
    else if (kind != LinkStateRouting::TI_LFA_LINK && mayNodeBeDead)
    {
        take({at.dead, at.links[at.lost].to},
             HasLiveEqualHop(at) ? at.graph.To(at.destination).distances[m_router]
                                 : SpfGraph::UNREACHABLE - 1);
    }
    if (!m_shortest)
    {
        take({at.dead});
    }
}

std::vector<uint32_t>
LocalRepair::GetPath(const SpfGraph& graph, uint64_t flow) const
{
    return m_shortest ? graph.Follow(*m_shortest, m_router, flow) : m_likeliest;
}
} // namespace ns3::supply::linkstate
