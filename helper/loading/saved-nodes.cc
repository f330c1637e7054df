// SPDX-License-Identifier: GPL-2.0-only

#include "saved-nodes.h"

#include "helper/io/topology-builder.h"
#include "model/support/text.h"

#include <algorithm>
#include <set>
#include <utility>

namespace ns3::supply
{
std::vector<Term>
SavedNodes::GetColumns()
{
    return {Term::SAVED_INDEX, Term::PLANE_X, Term::PLANE_Y, Term::GUESSED_VALUES};
}

std::optional<uint32_t>
SavedNodes::FindOrAdd(const Record& row)
{
    const std::optional<uint64_t> savedIndex = row.GetWhole(Term::SAVED_INDEX, 0, UINT32_MAX);
    if (!savedIndex)
    {
        return std::nullopt;
    }
    if (!row.Has(Term::NODE))
    {
        row.Refuse("a saved_index needs the node's id beside it, in a column 'node'");
    }
    std::vector<Topology::Node>& nodes = m_draft.scenario.topology.nodes;
    for (uint32_t node = m_byId.size(); node < nodes.size(); ++node)
    {
        m_byId.emplace(Canonical(nodes[node].id), node);
    }
    const std::string id = row.GetText(Term::NODE);
    const auto [entry, isNew] = m_byId.emplace(Canonical(id), nodes.size());
    if (isNew)
    {
        if (nodes.size() >= TopologyBuilder::MOST_NODES)
        {
            row.Refuse("more nodes than the limit of ", TopologyBuilder::MOST_NODES);
        }
        nodes.push_back({id, id, {}, {}, row.GetLine()});
    }
    m_savedIndices[entry->second] = *savedIndex;
    return entry->second;
}

void
SavedNodes::Read(const Record& row, Topology::Node& node)
{
    if (row.Has(Term::PLANE_X) && node.position && !node.position->geographic)
    {
        m_planeLine = row.GetLine();
    }
    const std::set<std::string> guessed =
        row.GetGuessed({"position", "failure", "timeunit", "rateunit"});
    node.isPositionGuessed = guessed.count("position") != 0;
    node.isFailureGuessed = guessed.count("failure") != 0;
    m_draft.scenario.provenance.isTimeUnitGuessed |= guessed.count("timeunit") != 0;
    m_draft.scenario.provenance.isRateUnitGuessed |= guessed.count("rateunit") != 0;
}

void
SavedNodes::Reorder()
{
    Topology& topology = m_draft.scenario.topology;
    std::vector<std::pair<uint64_t, uint32_t>> order; // Each saved index, with its node.
    order.reserve(topology.nodes.size());
    for (uint32_t node = 0; node < topology.nodes.size(); ++node)
    {
        order.emplace_back(m_savedIndices.try_emplace(node, UINT64_MAX).first->second, node);
    }
    std::sort(order.begin(), order.end());
    std::vector<uint32_t> places(order.size()); // By a node's old index: its new one.
    std::vector<Topology::Node> nodes;
    nodes.reserve(order.size());
    for (const auto& [savedIndex, node] : order)
    {
        places[node] = nodes.size();
        nodes.push_back(std::move(topology.nodes[node]));
    }
    topology.nodes = std::move(nodes);
    for (Topology::Link& link : topology.links)
    {
        link.from = places[link.from];
        link.to = places[link.to];
    }
    for (Topology::Demand& demand : topology.demands)
    {
        demand.source = places[demand.source];
        demand.target = places[demand.target];
    }
}

void
SavedNodes::Finish(const Input& input)
{
    if (!m_savedIndices.empty())
    {
        Reorder();
    }
    if (!m_planeLine)
    {
        return;
    }
    for (const Topology::Node& node : m_draft.scenario.topology.nodes)
    {
        if (node.position && node.position->geographic)
        {
            input.Refuse(*m_planeLine,
                         "this node is on a plane, but {} has a latitude and a longitude",
                         Quote(node.id));
        }
    }
    m_draft.isGeographic = false;
}
} // namespace ns3::supply
