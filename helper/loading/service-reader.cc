// SPDX-License-Identifier: GPL-2.0-only

#include "service-reader.h"

#include "model/reliability/route-check.h"
#include "model/support/text.h"

#include <boost/algorithm/string.hpp>
#include <cmath>
#include <sstream>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_SIGNS_IN_NAME = 8;

/// The links that a text lists by number, if they are those of a path.
std::optional<LinkPath>
MatchLinks(const Topology& topology, const Path& path, const std::string& text)
{
    LinkPath links;
    std::istringstream words(text);
    for (std::string word; words >> word;)
    {
        const double number = ToNumber(word).value_or(-1);
        const size_t hop = links.size();
        if (!(number >= 0 && number < static_cast<double>(topology.links.size())) ||
            number != std::floor(number) || hop + 1 >= path.size())
        {
            return std::nullopt;
        }
        const Topology::Link& link = topology.links[links.emplace_back(number)];
        if (std::minmax(link.from, link.to) != std::minmax(path[hop], path[hop + 1]))
        {
            return std::nullopt;
        }
    }
    return links.size() + 1 == path.size() ? std::optional(links) : std::nullopt;
}
} // namespace

ServiceReader::ServiceReader(const Scenario& scenario, bool isOwnOutput)
    : m_topology(scenario.topology),
      m_nodes(NameIndex::OfNodes(scenario)),
      m_isOwnOutput(isOwnOutput)
{
    if (isOwnOutput)
    {
        m_nodes.PreferIds();
    }
}

std::vector<Term>
ServiceReader::GetColumns()
{
    return {Term::SOURCE,
            Term::TARGET,
            Term::TARGETS,
            Term::FLOW_NAME,
            Term::PATH,
            Term::BACKUP,
            Term::PATH_LINKS,
            Term::BACKUP_LINKS,
            Term::AVOID,
            Term::VIA};
}

/// A study's CSV has an apostrophe before what a spreadsheet would take for a formula.
std::string
ServiceReader::GetCell(const Record& row, Term term) const
{
    const std::string text = row.GetText(term);
    const bool isEscaped =
        m_isOwnOutput && text.size() > 1 && text[0] == '\'' && boost::is_any_of("=+-@")(text[1]);
    return text.substr(isEscaped ? 1 : 0);
}

std::vector<ServiceReader::Item>
ServiceReader::ReadItems(const Record& row, Term term, const char* signs) const
{
    const std::string text = GetCell(row, term);
    std::vector<size_t> starts{0}; // Of the pieces between signs, and of one beyond the last.
    for (size_t at = text.find_first_of(signs); at != std::string::npos;
         at = text.find_first_of(signs, at + 1))
    {
        starts.push_back(at + 1);
    }
    const size_t count = starts.size();
    starts.push_back(text.size() + 1);
    const auto join = [&](size_t first, size_t end) {
        return boost::trim_copy(text.substr(starts[first], starts[end] - 1 - starts[first]));
    };

    // By piece: the end of the first name from there on, if all the rest can be read too.
    std::vector<size_t> ends(count + 1);
    ends[count] = count;
    for (size_t first = count; first-- > 0;)
    {
        const size_t last = std::min(count, first + 1 + MOST_SIGNS_IN_NAME);
        for (size_t end = first + 1; end <= last && ends[first] == 0; ++end)
        {
            const std::string name = join(first, end);
            ends[first] = ends[end] != 0 && (name.empty() || m_nodes.Has(name)) ? end : 0;
        }
    }
    std::vector<Item> items;
    for (size_t first = 0; first < count;)
    {
        const size_t end = std::max(ends[first], first + 1);
        std::string name = join(first, end);
        const char sign = end == count ? '\0' : text[starts[end] - 1];
        if (sign == '>' && !m_nodes.Has(name) && boost::ends_with(name, "-"))
        {
            name = boost::trim_copy(name.substr(0, name.size() - 1)); // The sign is an arrow.
        }
        if (!name.empty())
        {
            items.emplace_back(m_nodes.Find(name, Text(row.Where(), ": ", GetName(term))), sign);
        }
        else if (sign == '>' || (!items.empty() && items.back().second == '>'))
        {
            row.Refuse(GetName(term), ' ', Quote(text), " has a '>' with no node beside it");
        }
        first = end;
    }
    return items;
}

std::vector<uint32_t>
ServiceReader::ReadList(const Record& row, Term term) const
{
    std::vector<uint32_t> nodes;
    for (const auto& [node, sign] : ReadItems(row, term, ";"))
    {
        if (!IsAmong(node, nodes))
        {
            nodes.push_back(node);
        }
    }
    return nodes;
}

void
ServiceReader::ReadPaths(const Record& row, Scenario::Flow& flow) const
{
    for (Term term : {Term::PATH, Term::BACKUP})
    {
        if (!row.Has(term))
        {
            continue;
        }
        if (term == Term::BACKUP && flow.paths.empty())
        {
            row.WarnOnce("backup", "a flow has a backup and no path; such backups are ignored");
            return;
        }
        bool startsPath = true;
        for (const auto& [node, sign] : ReadItems(row, term, ">|"))
        {
            flow.paths.resize(flow.paths.size() + (startsPath ? 1 : 0));
            flow.paths.back().push_back(node);
            startsPath = sign == '|';
        }
    }
}

/// A path that was changed by hand may still have its old links beside it, so those are no error.
void
ServiceReader::ReadLinks(const Record& row, Scenario::Flow& flow) const
{
    if (flow.paths.empty() || (!row.Has(Term::PATH_LINKS) && !row.Has(Term::BACKUP_LINKS)))
    {
        return;
    }
    std::vector<std::string> texts;
    boost::split(texts,
                 row.GetText(Term::PATH_LINKS) + '|' + row.GetText(Term::BACKUP_LINKS),
                 boost::is_any_of("|"));
    texts.resize(flow.paths.size());
    for (size_t k = 0; k < texts.size(); ++k)
    {
        const std::optional<LinkPath> links = MatchLinks(m_topology, flow.paths[k], texts[k]);
        if (!links)
        {
            flow.links.clear();
            row.WarnOnce("links",
                         "path_links and backup_links are not the links of the row's paths; such "
                         "links are ignored, and of parallel ones the most reliable are taken");
            return;
        }
        flow.links.push_back(*links);
    }
}

void
ServiceReader::ReadEnds(const Record& row, Scenario::Flow& flow) const
{
    const auto read = [&](Term term) { return m_nodes.Find(GetCell(row, term), row.Where()); };
    if (!row.Has(Term::SOURCE) && flow.paths.empty())
    {
        row.Refuse("the source is empty");
    }
    flow.source = row.Has(Term::SOURCE) ? read(Term::SOURCE) : flow.paths[0].front();
    flow.targets = row.Has(Term::TARGETS) ? ReadList(row, Term::TARGETS) : flow.targets;
    if (flow.targets.empty())
    {
        if (!row.Has(Term::TARGET) && flow.paths.empty())
        {
            row.Refuse("the target is empty");
        }
        flow.target = row.Has(Term::TARGET) ? read(Term::TARGET) : flow.paths[0].back();
        return;
    }
    flow.target = flow.targets[0];
    if (row.Has(Term::TARGET) && !IsAmong(read(Term::TARGET), flow.targets))
    {
        row.Refuse("the target {} is none of the targets; leave it empty, or list it there too",
                   Quote(row.Peek(Term::TARGET)));
    }
    if (IsAmong(flow.source, flow.targets))
    {
        row.Refuse("the source is one of the targets");
    }
}

Scenario::Flow
ServiceReader::Read(const Record& row) const
{
    Scenario::Flow flow{0, 0};
    flow.name = GetCell(row, Term::FLOW_NAME);
    ReadPaths(row, flow);
    ReadLinks(row, flow);
    ReadEnds(row, flow);
    if (row.Has(Term::AVOID))
    {
        flow.avoid = ReadList(row, Term::AVOID);
    }
    const std::vector<uint32_t> via = row.Has(Term::VIA) ? ReadList(row, Term::VIA) : Path();
    if (via.size() > 1)
    {
        row.Refuse("via ",
                   Quote(row.Peek(Term::VIA)),
                   " has several nodes, and a flow can have one");
    }
    flow.via = via.empty() ? std::nullopt : std::optional(via[0]);
    return flow;
}
} // namespace ns3::supply
