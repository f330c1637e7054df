// SPDX-License-Identifier: GPL-2.0-only

#include "name-index.h"

#include "model/support/text.h"

#include "ns3/assert.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>

namespace ns3::supply
{
std::vector<std::string>
ListDistinctLabels(const Topology& topology)
{
    std::unordered_map<std::string_view, size_t> counts;
    for (const Topology::Node& node : topology.nodes)
    {
        ++counts[node.label];
    }
    std::vector<std::string> labels;
    labels.reserve(topology.nodes.size());
    // Shortened here, or a narrow column would cut the id off.
    for (const Topology::Node& node : topology.nodes)
    {
        labels.push_back(counts[node.label] == 1
                             ? node.label
                             : Text(Shorten(node.label, 16), " [", node.id, ']'));
    }
    return labels;
}

NameIndex
NameIndex::OfNodes(const Scenario& scenario)
{
    const Topology& topology = scenario.topology;
    NameIndex index("node");
    index.m_labelsFirst = scenario.labelsFirst;
    for (const Topology::Node& node : topology.nodes)
    {
        index.m_byId.emplace(Canonical(node.id), index.m_names.size());
        index.m_byLabel[Canonical(node.label)].push_back(index.m_names.size());
        index.m_names.push_back(node.id);
    }
    for (const Topology::Node& node : topology.nodes)
    {
        index.m_names.push_back(node.label);
    }
    return index;
}

template <typename Named>
NameIndex
NameIndex::OfNames(const char* kind, const std::vector<Named>& things)
{
    NameIndex index(kind);
    for (const Named& thing : things)
    {
        index.m_byId.emplace(Canonical(thing.name), index.m_names.size());
        index.m_names.push_back(thing.name);
    }
    return index;
}

NameIndex
NameIndex::OfSupplies(const std::vector<Scenario::Supply>& supplies)
{
    return OfNames("supply", supplies);
}

NameIndex
NameIndex::OfRisks(const std::vector<Scenario::Risk>& risks)
{
    return OfNames("risk", risks); // The states come last, so a name that both have means the risk.
}

NameIndex
NameIndex::OfUpgrades(const std::vector<Scenario::Upgrade>& upgrades)
{
    return OfNames("upgrade", upgrades);
}

NameIndex
NameIndex::OfLinks(const Topology& topology)
{
    NameIndex index("link");
    for (uint32_t link = 0; link < topology.links.size(); ++link)
    {
        if (const std::string& id = topology.links[link].id; !id.empty())
        {
            index.m_byLabel[Canonical(id)].push_back(link);
            index.m_names.push_back(id);
        }
    }
    return index;
}

uint32_t
NameIndex::Add(const std::string& id)
{
    NS_ASSERT_MSG(m_byLabel.empty(), "without labels, the number of names is the next index");
    const auto [entry, isNew] = m_byId.emplace(Canonical(id), m_names.size());
    if (isNew)
    {
        m_names.push_back(id);
    }
    return entry->second;
}

bool
NameIndex::Has(const std::string& name) const
{
    const std::string key = Canonical(name);
    return m_byId.count(key) != 0 || m_byLabel.count(key) != 0;
}

void
NameIndex::Explain(const std::string& name, const std::string& reason)
{
    m_reasons.emplace(Canonical(name), reason);
}

std::string
NameIndex::Advise(const std::string& unknown) const
{
    std::vector<std::string> pieces;
    boost::split(pieces, unknown, boost::is_any_of(",;"));
    const auto isKnown = [this](const std::string& piece) { return Has(boost::trim_copy(piece)); };
    if (pieces.size() > 1 && std::all_of(pieces.begin(), pieces.end(), isKnown))
    {
        return "; that names several. A path has '>' between its nodes, 'avoid' and 'targets' have "
               "';', and elsewhere each takes a row";
    }
    const std::string advice = m_names.empty()
                                   ? Text("; the scenario has no ", m_kind, " with a name")
                                   : Suggest(unknown, m_names);
    const bool mayBeEnds = m_kind == std::string("link") && !boost::ends_with(advice, "?");
    return advice + (mayBeEnds ? "; the columns source and target name a link by its ends" : "");
}

uint32_t
NameIndex::Find(const std::string& name, const std::string& where) const
{
    const std::string key = Canonical(name);
    if (const auto byId = m_byId.find(key);
        byId != m_byId.end() && !(m_labelsFirst && m_byLabel.count(key) != 0))
    {
        return byId->second;
    }
    const std::string prefix = where.empty() ? "" : where + ": ";
    const auto byLabel = m_byLabel.find(key);
    if (const auto reason = m_reasons.find(key); reason != m_reasons.end())
    {
        Refuse(prefix, m_kind, ' ', Quote(name), ' ', reason->second);
    }
    if (byLabel == m_byLabel.end())
    {
        Refuse("{}unknown {} {}{}", prefix, m_kind, Quote(name), Advise(name));
    }
    // Only links have nothing unique to offer in place of a name that repeats.
    if (byLabel->second.size() > 1 && m_byId.empty())
    {
        Refuse("{}{} {}s have the id {}; give each its own, or name a source and a target",
               prefix,
               byLabel->second.size(),
               m_kind,
               Quote(name));
    }
    if (byLabel->second.size() > 1)
    {
        std::string ids;
        for (uint32_t index : byLabel->second)
        {
            ids += (ids.empty() ? "" : ", ") + m_names[index];
        }
        Refuse("{}the label {} is ambiguous; use one of the ids {}",
               prefix,
               Quote(name),
               Shorten(ids, 400));
    }
    return byLabel->second[0];
}
} // namespace ns3::supply
