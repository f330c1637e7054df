// SPDX-License-Identifier: GPL-2.0-only

#include "topology-builder.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>
#include <utility>

namespace ns3::supply
{

std::vector<Term>
TopologyBuilder::ListLinkTerms()
{
    return JoinTerms(
        {{Term::ID, Term::LENGTH, Term::DELAY, Term::CAPACITY, Term::WEIGHT, Term::REVERSE_WEIGHT},
         ListFailureTerms()});
}

TopologyBuilder::TopologyBuilder(Input& file, std::optional<bool> directed)
    : input(file),
      nodeHeadings(file,
                   JoinTerms({{Term::LABEL,
                               Term::LATITUDE,
                               Term::LONGITUDE,
                               Term::POSITION,
                               Term::SUPPLIES,
                               Term::PASSIVE,
                               Term::NODE_TYPE},
                              ListFailureTerms(),
                              ListPowerTerms()})),
      linkHeadings(file, ListLinkTerms()),
      directedOption(directed)
{
    nodeHeadings.alsoMatter = linkHeadings.alsoMatter = {"srlg", "risk"};
}

void
TopologyBuilder::Reserve(size_t nodes, size_t links)
{
    m_indices.reserve(std::min(nodes, MOST_NODES));
    m_topology.nodes.reserve(std::min(nodes, MOST_NODES));
    m_topology.links.reserve(std::min(links, MOST_LINKS));
}

void
TopologyBuilder::AddNode(std::string_view id, const Record& properties)
{
    if (id.empty())
    {
        properties.Refuse("a node has no id");
    }
    if (!m_indices.emplace(Canonical(std::string(id)), m_topology.nodes.size()).second)
    {
        properties.Refuse("node id ", Quote(id), " is repeated");
    }
    if (m_indices.size() > MOST_NODES)
    {
        properties.Refuse("more nodes than the limit of ", MOST_NODES);
    }
    const std::string label = properties.GetText(Term::LABEL);
    const Record::Failure failure = properties.GetFailure();
    m_topology.nodes.push_back({std::string(id),
                                label.empty() ? std::string(id) : label,
                                properties.GetPosition(false),
                                properties.GetSupplies(),
                                properties.GetLine(),
                                failure.probability});
    failure.GiveRepairTo(m_topology.nodes.back());
    properties.ReadPower(m_topology.nodes.back());
    m_topology.nodes.back().isPassive = properties.GetPassive().value_or(false);
    NS_ASSERT_MSG(m_indices.size() == m_topology.nodes.size(), "each node has an id of its own");
}

void
TopologyBuilder::MentionNode(std::string_view id, size_t line)
{
    m_hasImpliedNodes = true;
    if (m_indices.count(Canonical(std::string(id))) == 0)
    {
        AddNode(id, Record(nodeHeadings, line));
    }
}

uint32_t
TopologyBuilder::IndexOf(std::string_view id, size_t line, const char* what) const
{
    const auto found = m_indices.find(Canonical(std::string(id)));
    if (found != m_indices.end())
    {
        return found->second;
    }
    if (id.empty())
    {
        input.Refuse(line, what, " lacks its source or its target");
    }
    std::vector<std::string> ids;
    ids.reserve(m_topology.nodes.size());
    for (const Topology::Node& node : m_topology.nodes)
    {
        ids.push_back(node.id);
    }
    input.Refuse(line, what, " names the unknown node ", Quote(id), Suggest(std::string(id), ids));
}

void
TopologyBuilder::SetWayBack(size_t index, const std::optional<double>& weight)
{
    // A direction without a weight must not pass for one that has the other's.
    if (Topology::Link& link = m_topology.links.at(index); link.weight != weight)
    {
        link.reverseWeight = weight.value_or(NAN);
    }
}

/// Pairs a directed link with an opposite that is waiting, or else has it wait. Of parallel
/// opposites one with the same values is preferred, then one with the same id, and then the first.
/// Only a few are compared, or the time would be quadratic.
/// @return whether it was paired; if not, the caller must add it as the next link
bool
TopologyBuilder::MatchOpposite(const Topology::Link& link)
{
    constexpr int MOST_COMPARED = 8;
    const Ends reverse{link.to, link.from};
    const auto first = m_unmatched.find(reverse);
    if (first == m_unmatched.end())
    {
        m_unmatched.emplace(Ends{link.from, link.to}, m_topology.links.size());
        return false;
    }
    ++m_opposites;
    // The two directions of a measured length may differ in their last digits.
    const auto valuesOf = [](const Topology::Link& of) {
        return std::tuple(static_cast<float>(of.length.value_or(0)),
                          of.rate,
                          of.delay,
                          of.failureProbability,
                          of.repairTime,
                          of.repairDeviation);
    };
    const auto rankOf = [&](uint32_t index) {
        return std::pair(m_topology.links[index].id != link.id, index);
    };
    auto chosen = m_unmatched.end();
    auto other = first;
    for (int i = 0; i < MOST_COMPARED && other != m_unmatched.end() && other->first == reverse;
         ++i, ++other)
    {
        if (valuesOf(m_topology.links[other->second]) == valuesOf(link) &&
            (chosen == m_unmatched.end() || rankOf(other->second) < rankOf(chosen->second)))
        {
            chosen = other;
        }
    }
    if (chosen == m_unmatched.end())
    {
        chosen = first;
        input.WarnOnce(
            "opposite",
            link.line,
            "the two directions of a link differ, and such a link gets the values of the "
            "first, here from line ",
            m_topology.links[first->second].line);
    }
    SetWayBack(chosen->second, link.weight);
    m_unmatched.erase(chosen);
    return true;
}

Topology::Link
TopologyBuilder::ReadLink(uint32_t from, uint32_t to, const Record& properties)
{
    const Record::Failure failure = properties.GetFailure();
    Topology::Link link{from,
                        to,
                        properties.GetNumber(Term::LENGTH, 0, 1e9),
                        properties.GetNumber(Term::CAPACITY, 1, 1e18),
                        properties.GetText(Term::ID),
                        properties.GetNumber(Term::DELAY, 0, 5000),
                        failure.probability,
                        properties.GetLine()};
    failure.GiveRepairTo(link);
    link.weight = properties.GetWeight(Term::WEIGHT);
    link.reverseWeight = properties.GetWeight(Term::REVERSE_WEIGHT);
    link.hasZeroRate =
        !link.rate && ToNumber(SplitNumber(properties.Peek(Term::CAPACITY)).number) == 0;
    if (properties.Has(Term::GUESSED_VALUES))
    {
        const std::set<std::string> guessed = properties.GetGuessed({"length", "failure"});
        link.isFailureGuessed = guessed.count("failure") != 0;
        if (guessed.count("length") != 0)
        {
            link.guessedLength = std::exchange(link.length, std::nullopt);
        }
    }
    return link;
}

void
TopologyBuilder::AddLink(std::string_view from,
                         std::string_view to,
                         const Record& properties,
                         bool directed)
{
    const uint32_t first = IndexOf(from, properties.GetLine(), "a link");
    Topology::Link link = ReadLink(first, IndexOf(to, properties.GetLine(), "a link"), properties);
    if (link.from == link.to)
    {
        ++m_loops;
        return;
    }
    if (directedOption.value_or(directed) && MatchOpposite(link))
    {
        return;
    }
    if (m_topology.links.size() == MOST_LINKS)
    {
        properties.Refuse("more links than the limit of ", MOST_LINKS);
    }
    m_topology.links.push_back(std::move(link));
}

void
TopologyBuilder::AddLinkAndEnds(std::string_view from,
                                std::string_view to,
                                const Record& properties,
                                bool directed)
{
    MentionNode(from, properties.GetLine());
    MentionNode(to, properties.GetLine());
    AddLink(from, to, properties, directed);
}

void
TopologyBuilder::AddDemand(std::string_view from, std::string_view to, double value, size_t line)
{
    if (!m_topology.demandError.empty())
    {
        return;
    }
    try
    {
        const Topology::Demand demand{IndexOf(from, line, "a demand"),
                                      IndexOf(to, line, "a demand"),
                                      value};
        if (!(value >= 0 && value <= 1e18))
        {
            input.Refuse(line, "a demand is not a number from 0 to 1e18");
        }
        if (value > 0 && demand.source != demand.target)
        {
            m_topology.demands.push_back(demand);
        }
    }
    catch (const Error& error)
    {
        m_topology.demandError = error.what();
        m_topology.demands.clear();
        Warn(error.what(), "; the file's demands cannot be used");
    }
}

/// Whether each pair of nodes has as many links one way as the other.
bool
TopologyBuilder::IsMirrored() const
{
    std::vector<Ends> forth;
    std::vector<Ends> back;
    for (const Topology::Link& link : m_topology.links)
    {
        (link.from < link.to ? forth : back).emplace_back(std::minmax(link.from, link.to));
    }
    if (forth.empty() || forth.size() != back.size())
    {
        return false;
    }
    std::sort(forth.begin(), forth.end());
    std::sort(back.begin(), back.end());
    return forth == back;
}

void
TopologyBuilder::WarnIfMirrored() const
{
    if (!directedOption && IsMirrored())
    {
        Warn(input.name,
             ": every link is listed in both directions, and is read as two parallel links; set "
             "the option 'directed' to say whether each is only one direction");
    }
}

void
TopologyBuilder::MergeIfMirrored()
{
    if (directedOption || !IsMirrored())
    {
        return;
    }
    Warn(input.name,
         ": every link is listed in both directions, so each such pair is read as one link; set "
         "the option 'directed' to say whether that is right");
    for (Topology::Link& link : std::exchange(m_topology.links, {}))
    {
        if (!MatchOpposite(link))
        {
            m_topology.links.push_back(std::move(link));
        }
    }
}

Topology
TopologyBuilder::Finish()
{
    if (m_topology.nodes.empty())
    {
        input.Refuse(1, "the topology has no nodes");
    }
    nodeHeadings.Report("node property", 0);
    linkHeadings.Report("link property", 0);
    for (const auto& [count, noun, rest] : {std::tuple{m_loops, "loop", " dropped"},
                                            {m_opposites, "link", " listed in both directions"},
                                            {m_topology.demands.size(), "demand", ""}})
    {
        if (count > 0)
        {
            input.summary.remarks.push_back(Count(count, noun) + rest);
        }
    }
    if (!m_unmatched.empty())
    {
        Warn(input.name,
             ": {} directed links have no opposite, and are read as two-way links",
             m_unmatched.size());
    }
    std::vector<Topology::Node>& nodes = m_topology.nodes;
    const auto offEarth = std::find_if(nodes.begin(), nodes.end(), [](const Topology::Node& node) {
        return node.position &&
               (std::abs(node.position->x) > 360 || std::abs(node.position->y) > 90);
    });
    if (offEarth != nodes.end() && !isPlanar)
    {
        input.Warn(
            offEarth->line,
            "not a latitude and a longitude, so all coordinates are read as kilometres on a plane");
        isPlanar = input.isPlaneGuessed = true;
    }
    std::vector<std::string> ids;
    for (Topology::Node& node : nodes)
    {
        if (node.position)
        {
            node.position = Position{node.position->x * input.kilometresPerUnit,
                                     node.position->y * input.kilometresPerUnit,
                                     !isPlanar};
        }
        if (m_hasImpliedNodes)
        {
            ids.push_back(node.id);
        }
    }
    WarnOfLookalikes(input.name, "nodes", ids);
    return std::move(m_topology);
}
} // namespace ns3::supply
