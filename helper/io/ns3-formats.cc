// SPDX-License-Identifier: GPL-2.0-only

// Inet and Rocketfuel's maps: formats of ns-3's topology-read module, whose readers create a
// simulator node for each node of a file. These give the same links and create none.

#include "lines.h"
#include "topology-formats.h"

#include <unordered_set>

namespace ns3::supply
{
namespace
{
bool
IsDecimal(std::string_view word)
{
    return word.find_first_not_of("0123456789.") == std::string_view::npos && ToNumber(word);
}

bool
IsTwoNumbers(const Lines& line)
{
    return line.words.size() == 2 && IsDecimal(line.words[0]) && IsDecimal(line.words[1]);
}

bool
EndsInWeight(const Lines& line)
{
    return line.words.size() == 3 && ToNumber(line.words[2]);
}

/// A router's radius is its distance from the network that was mapped.
bool
EndsInRadius(const Lines& line)
{
    return line.words.size() >= 3 && line.words.back()[0] == 'r' &&
           (line.words.back().size() == 2 || IsDigits(line.words.back().substr(1)));
}

/// The neighbours in "id @place ... -> <id> <id> {-external} =name r0", or nothing if the line
/// has another shape. What stands round that list does not bear on the links, and may be anything.
std::optional<std::vector<std::string_view>>
NeighboursOf(const Lines& line)
{
    constexpr size_t NONE = std::string_view::npos;
    const std::string_view id = line.words[0];
    const size_t arrow = line.text.find("->");
    const size_t end = line.text.find_first_of("{=", arrow);
    if (!IsDigits(id.substr(std::min(id.find_first_not_of('-'), id.size()))) || end == NONE ||
        line.text.find('<') < arrow || line.text.find('<', end) != NONE)
    {
        return std::nullopt;
    }
    const std::string_view list = line.text.substr(arrow + 2, end - arrow - 2);
    const size_t first = list.find_first_not_of(SPACE);
    if (first != NONE && (list[first] != '<' || list[list.find_last_not_of(SPACE)] != '>'))
    {
        return std::nullopt;
    }
    constexpr std::string_view BETWEEN = "<> \t\v\f";
    std::vector<std::string_view> neighbours;
    for (size_t begin = list.find_first_not_of(BETWEEN); begin != NONE;)
    {
        const size_t after = list.find_first_of(BETWEEN, begin);
        if (!IsDigits(neighbours.emplace_back(list.substr(begin, after - begin))))
        {
            return std::nullopt;
        }
        begin = list.find_first_not_of(BETWEEN, after);
    }
    return neighbours;
}
} // namespace

bool
IsInet(const TextFile& file)
{
    Lines line(file);
    if (!IsTwoNumbers(line))
    {
        return false;
    }
    const double links = *ToNumber(line.words[1]);
    line.Next();
    if (line.words.size() != 3)
    {
        return false;
    }
    double count = 0;
    for (; !line.AtEnd(); line.Next())
    {
        ++count;
    }
    return count != links;
}

bool
IsRocketfuelMap(const TextFile& file)
{
    // A map's own routers have a place after their id, and its external ones only a name.
    const Lines first(file);
    return (first.words.size() > 3 && first.words[1][0] == '@') ||
           (EndsInRadius(first) && first.words[1][0] == '=');
}

void
ReadInet(TopologyBuilder& builder)
{
    Input& file = builder.input;
    file.summary.format = "Inet";

    Lines line(file);
    line.Expect(IsTwoNumbers(line) && IsDigits(line.words[0]) && IsDigits(line.words[1]),
                "an Inet header, the numbers of nodes and of links,");
    const double nodes = *ToNumber(line.words[0]);
    const double links = *ToNumber(line.words[1]);
    line.Next();
    double count = 0;
    size_t last = 0;
    for (Lines ahead = line; !ahead.AtEnd(); ahead.Next())
    {
        ++count;
        last = ahead.number;
    }
    if (count != nodes + links)
    {
        file.Refuse(last,
                    "the Inet header promises {} nodes and {} links, but {} lines follow{}",
                    FromNumber(nodes),
                    FromNumber(links),
                    FromNumber(count),
                    count < nodes + links ? "; is the file truncated?" : "");
    }
    builder.Reserve(static_cast<size_t>(nodes), static_cast<size_t>(links));
    builder.isPlanar = true;
    const auto& words = line.words;
    for (auto left = static_cast<size_t>(nodes); left > 0; --left, line.Next())
    {
        line.Expect(words.size() == 3 && IsDecimal(words[0]) && ToNumber(words[1]) &&
                        ToNumber(words[2]),
                    "an Inet node, 'id x y',");
        const std::string position = Text(words[1], ' ', words[2]);
        Record properties(builder.nodeHeadings, line.number);
        properties.Add("pos", position, line.number);
        builder.AddNode(words[0], properties);
    }
    for (; !line.AtEnd(); line.Next())
    {
        line.Expect(EndsInWeight(line) && IsDecimal(words[0]) && IsDecimal(words[1]),
                    "an Inet link, 'id id weight',");
        Record properties(builder.linkHeadings, line.number);
        properties.Add("weight", words[2], line.number);
        builder.AddLink(words[0], words[1], properties, false);
    }
    builder.WarnIfMirrored();
}

void
ReadRocketfuelMap(TopologyBuilder& builder)
{
    Input& file = builder.input;
    file.summary.format = "Rocketfuel map";
    file.summary.ignored = {"places", "names", "external routers"};
    std::unordered_set<std::string_view> outer;
    for (Lines line(file); !line.AtEnd(); line.Next())
    {
        line.Expect(EndsInRadius(line), "a Rocketfuel router, which ends in a radius such as r0,");
        if (line.words.back() == "r0")
        {
            builder.MentionNode(line.words[0], line.number);
        }
        else
        {
            outer.insert(line.words[0]);
        }
    }
    if (!outer.empty())
    {
        file.summary.remarks.push_back("the lines of " + Count(outer.size(), "router") +
                                       " beyond radius 0 skipped");
    }

    for (Lines line(file); !line.AtEnd(); line.Next())
    {
        if (line.words.back() != "r0")
        {
            continue;
        }
        if (const auto neighbours = NeighboursOf(line))
        {
            for (const std::string_view neighbour : *neighbours)
            {
                // An outer router lists the other direction on a line that is skipped.
                builder.AddLinkAndEnds(line.words[0],
                                       neighbour,
                                       Record(builder.linkHeadings, line.number),
                                       outer.count(neighbour) == 0);
            }
            continue;
        }
        line.Expect(line.text.find('<') == std::string_view::npos,
                    "a Rocketfuel router, 'id @place -> <id> <id> =name r0',");
        file.WarnOnce("list",
                      line.number,
                      "no list of neighbours, '-> <id> <id> =name'; such lines add no links");
    }
}
} // namespace ns3::supply
