// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/support/scratch.h"
#include "topology-builder.h"
#include "topology-formats.h"

#include "ns3/inet-topology-reader.h"
#include "ns3/names.h"
#include "ns3/node-container.h"
#include "ns3/orbis-topology-reader.h"
#include "ns3/rocketfuel-topology-reader.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <iterator>
#include <set>
#include <sstream>

// ns-3's readers stop or guess in silence at a line that they do not understand. So the lines are
// checked here, before and after, and the reader gets a clean copy.
namespace ns3::supply
{
namespace
{
constexpr size_t LONGEST_LINE = 4096; ///< The Rocketfuel reader's regular expression recurses.

struct Line
{
    size_t number;
    std::vector<std::string> words;
};

std::vector<Line>
LinesOf(const TextFile& file)
{
    std::vector<Line> lines;
    std::istringstream text(file.text);
    size_t number = 0;
    for (std::string line; std::getline(text, line);)
    {
        if (line.size() > LONGEST_LINE)
        {
            file.Refuse(number + 1,
                        "not a known topology format, or a line longer than ",
                        LONGEST_LINE);
        }
        std::istringstream words(line);
        lines.push_back({++number, {std::istream_iterator<std::string>(words), {}}});
        if (lines.back().words.empty() || lines.back().words[0][0] == '#')
        {
            lines.pop_back();
        }
        if (lines.size() > TopologyBuilder::MOST_LINKS)
        {
            file.Refuse(number, "more lines than the limit of ", TopologyBuilder::MOST_LINKS);
        }
    }
    return lines;
}

bool
IsDecimal(const std::string& word)
{
    return word.find_first_not_of("0123456789.") == std::string::npos && ToNumber(word);
}

/// Requires so many words on each of some lines, of which the last few are numbers.
void
CheckShape(const TextFile& file,
           const std::vector<Line>& lines,
           size_t begin,
           size_t end,
           size_t words,
           size_t numbers,
           const char* shape)
{
    for (size_t i = begin; i < end; ++i)
    {
        if (lines[i].words.size() != words || !std::all_of(lines[i].words.data() + words - numbers,
                                                           lines[i].words.data() + words,
                                                           IsDecimal))
        {
            file.Refuse(lines[i].number,
                        "expected ",
                        shape,
                        " but found ",
                        Quote(boost::join(lines[i].words, " ")));
        }
    }
}

using Links = std::vector<std::pair<std::string, std::string>>;

template <typename Reader>
Links
RunReader(const std::vector<Line>& lines)
{
    std::string text;
    for (const Line& line : lines)
    {
        text += boost::join(line.words, " ") + '\n';
    }
    const Scratch scratch;
    const auto reader = CreateObject<Reader>();
    reader->SetFileName(scratch.Write("topology", text));
    const NodeContainer nodes = reader->Read();
    // Later releases name the nodes, and abort if a name is taken, as by an earlier file.
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (const std::string path = Names::FindPath(*node); !path.empty())
        {
            Names::Rename(path, Text("supply-routing-unused-", (*node)->GetId()));
        }
    }
    Links links;
    for (auto link = reader->LinksBegin(); link != reader->LinksEnd(); ++link)
    {
        links.emplace_back(link->GetFromNodeName(), link->GetToNodeName());
    }
    return links;
}

Links
ReadInet(const TextFile& file, const std::vector<Line>& lines, TopologyBuilder& builder)
{
    const double nodes = *ToNumber(lines[0].words[0]);
    const double links = *ToNumber(lines[0].words[1]);
    if (nodes + links + 1 != static_cast<double>(lines.size()) ||
        (lines[0].words[0] + lines[0].words[1]).find('.') != std::string::npos)
    {
        file.Refuse(lines.back().number,
                    "the Inet header promises ",
                    nodes,
                    " nodes and ",
                    links,
                    " links, but ",
                    lines.size() - 1,
                    " lines follow; is the file truncated?");
    }
    const size_t firstLink = 1 + static_cast<size_t>(nodes);
    CheckShape(file, lines, 1, firstLink, 3, 3, "an Inet node, 'id x y',");
    CheckShape(file, lines, firstLink, lines.size(), 3, 3, "an Inet link, 'id id weight',");
    builder.SetPlanar();
    for (size_t i = 1; i < firstLink; ++i)
    {
        const auto& [number, words] = lines[i];
        builder.AddNode(words[0],
                        {"", "", number, {{"pos", words[1] + ' ' + words[2], number, {}}}});
    }
    return RunReader<InetTopologyReader>(lines);
}

Links
ReadRocketfuelMap(const TextFile& file, const std::vector<Line>& lines, TopologyBuilder& builder)
{
    // ns-3 takes only the routers of radius 0, the ISP's own, and their neighbours.
    std::vector<Line> own;
    for (const Line& line : lines)
    {
        const std::string& radius = line.words.back();
        const auto longCount = [](const std::string& word) {
            return word[0] == '(' && word.size() > 9;
        };
        if (line.words.size() < 3 || radius.size() != 2 || radius[0] != 'r' ||
            std::any_of(line.words.begin(), line.words.end(), longCount))
        {
            file.Refuse(line.number,
                        "not a line of a Rocketfuel map, which ends in a radius such as r0");
        }
        if (radius == "r0")
        {
            builder.MentionNode(own.emplace_back(line).words[0], line.number);
        }
    }
    Links links = RunReader<RocketfuelTopologyReader>(own);
    const std::set<Links::value_type> read(links.begin(), links.end());
    for (const auto& [number, words] : own)
    {
        for (const std::string& word : words)
        {
            if (word[0] == '<' && read.count({words[0], word.substr(1, word.size() - 2)}) == 0)
            {
                file.Refuse(number, "ns-3's Rocketfuel reader stopped at or before this line");
            }
        }
    }
    return links;
}
} // namespace

Topology
ReadNs3Format(const TextFile& file)
{
    const std::vector<Line> lines = LinesOf(file);
    const std::vector<std::string> first =
        lines.empty() ? std::vector<std::string>() : lines[0].words;
    const bool isMap = first.size() > 3 && first[1][0] == '@';
    const bool isInet = first.size() == 2 && IsDecimal(first[0]) && IsDecimal(first[1]) &&
                        lines.size() > 1 && lines[1].words.size() == 3;
    TopologyBuilder builder(file);
    Links links;
    if (isMap)
    {
        links = ReadRocketfuelMap(file, lines, builder);
    }
    else if (isInet)
    {
        links = ReadInet(file, lines, builder);
    }
    else if (first.size() == 2 && IsDecimal(first[0]) && IsDecimal(first[1]))
    {
        CheckShape(file, lines, 0, lines.size(), 2, 2, "an Orbis link, two node numbers,");
        links = RunReader<OrbisTopologyReader>(lines);
    }
    else if (first.size() == 3 && IsDecimal(first[2]))
    {
        CheckShape(file, lines, 0, lines.size(), 3, 1, "a Rocketfuel link, 'name name weight',");
        links = RunReader<RocketfuelTopologyReader>(lines);
    }
    else
    {
        file.Refuse(lines.empty() ? 1 : lines[0].number,
                    "not GraphML, GML, node-link JSON, Inet, Orbis or Rocketfuel; an edge list "
                    "needs a header row with source and target");
    }
    for (size_t i = 0; i < links.size(); ++i)
    {
        const size_t line = isInet ? lines[lines.size() - links.size() + i].number : 1;
        for (const std::string& id : {links[i].first, links[i].second})
        {
            if (!isInet)
            {
                builder.MentionNode(id, line);
            }
        }
        builder.AddLink(links[i].first, links[i].second, {"", "", line, {}}, isMap);
    }
    return builder.Finish();
}
} // namespace ns3::supply
