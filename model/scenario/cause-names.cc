// SPDX-License-Identifier: GPL-2.0-only

#include "cause-names.h"

#include "model/support/message.h"
#include "model/support/text.h"
#include "name-index.h"

namespace ns3::supply
{
const char*
GetKindName(Network::Event::Kind kind)
{
    return std::array{"supply", "link", "node", "risk"}.at(kind);
}

const char*
GetKindName(SingleCause::Kind kind)
{
    return std::array{"supplies", "link", "node", "risk"}.at(kind);
}

std::string
NameArcInError(const Topology& topology, size_t arc)
{
    const Topology::Link& link = topology.links[arc / 2];
    // A directed file has the way back on a line of its own, which the link does not keep.
    return Text("{}the link from {} to {}{}",
                arc % 2 == 0 ? "" : "the way back of ",
                Quote(topology.nodes[link.from].label),
                Quote(topology.nodes[link.to].label),
                link.line > 0 ? Text(", on line ", link.line, ',') : "");
}

CauseNames::CauseNames(const Scenario& of, Style style)
    : scenario(of),
      network(of.ToNetwork()),
      m_style(style)
{
    if (style == DISTINCT_LABELS)
    {
        m_distinctLabels = ListDistinctLabels(scenario.topology);
    }
    for (const Topology::Link& link : scenario.topology.links)
    {
        ++m_linksWithId[link.id];
    }
}

const std::string&
CauseNames::NameNode(uint32_t node) const
{
    if (m_style == DISTINCT_LABELS)
    {
        return m_distinctLabels[node];
    }
    return m_style == IDS ? scenario.topology.nodes[node].id : scenario.topology.nodes[node].label;
}

std::string
CauseNames::GetName(const Network::Event& cause) const
{
    switch (cause.kind)
    {
    case Network::Event::SUPPLY:
        return scenario.supplies.at(cause.index).name;
    case Network::Event::NODE:
        return NameNode(cause.index);
    case Network::Event::RISK:
        return scenario.risks.at(cause.index).name;
    case Network::Event::LINK:
        break;
    }
    const Topology::Link& link = scenario.topology.links.at(cause.index);
    if (!link.id.empty() && m_linksWithId.at(link.id) == 1)
    {
        return link.id;
    }
    const std::vector<uint32_t> parallel = network.GetLinks(link.from, link.to);
    const auto place = std::find(parallel.begin(), parallel.end(), cause.index) - parallel.begin();
    return Text(NameNode(link.from),
                " - ",
                NameNode(link.to),
                parallel.size() > 1 ? Text(" #", place + 1) : "");
}

std::string
CauseNames::GetName(const SingleCause& cause) const
{
    return cause.kind == SingleCause::SUPPLIES_OF_NODE ? NameNode(cause.index)
                                                       : GetName(cause.ToPublic());
}

std::string
CauseNames::Describe(const SingleCause& cause) const
{
    return cause.kind == SingleCause::SUPPLIES_OF_NODE ? "the supplies of " + GetName(cause)
                                                       : Describe(cause.ToPublic());
}

std::string
CauseNames::Describe(const Network::Event& cause) const
{
    return cause.kind == Network::Event::SUPPLY ? GetName(cause) : DescribeInFull(cause);
}

std::string
CauseNames::DescribeInFull(const Network::Event& cause) const
{
    const std::string name = GetName(cause);
    // Tools that write GraphML number its links e0, e1 and so on, which tells a person nothing.
    if (m_style == DISTINCT_LABELS && cause.kind == Network::Event::LINK && name.size() > 1 &&
        name[0] == 'e' && name.find_first_not_of("0123456789", 1) == std::string::npos)
    {
        const Topology::Link& link = scenario.topology.links[cause.index];
        return Text("link {} - {} [{}]", NameNode(link.from), NameNode(link.to), name);
    }
    return Text(NameKind(cause), ' ', name);
}

const char*
CauseNames::NameKind(const Network::Event& cause) const
{
    const bool isState =
        cause.kind == Network::Event::RISK && scenario.risks.at(cause.index).isState;
    return isState ? "state" : GetKindName(cause.kind);
}

std::vector<std::string>
CauseNames::Describe(const EventSet& events) const
{
    std::vector<std::string> names;
    names.reserve(events.size());
    for (uint32_t event : events)
    {
        names.push_back(Describe(network.GetEvent(event)));
    }
    return names;
}
} // namespace ns3::supply
