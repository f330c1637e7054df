// SPDX-License-Identifier: GPL-2.0-only

// Inet, Orbis and Rocketfuel: the formats of ns-3's topology-read module, whose readers create a
// simulator node for each node of a file. These give the same links and create none.
// Time: linear in the file.

#include "topology-builder.h"
#include "topology-formats.h"

#include <algorithm>
#include <boost/functional/hash.hpp>
#include <unordered_set>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr std::string_view SPACE = " \t\v\f\r";

/// Steps through the lines of a file that are neither blank nor comments.
class Lines
{
  public:
    /// Starts at the first such line.
    explicit Lines(const TextFile& file)
        : m_file(file),
          m_rest(file.text)
    {
        Next();
    }

    bool AtEnd() const
    {
        return words.empty();
    }

    void Next()
    {
        words.clear();
        while (words.empty() && !m_rest.empty())
        {
            text = m_rest.substr(0, m_rest.find('\n'));
            m_rest.remove_prefix(std::min(text.size() + 1, m_rest.size()));
            ++number;
            size_t begin = text.find_first_not_of(SPACE);
            while (begin != std::string_view::npos && !(words.empty() && text[begin] == '#'))
            {
                const size_t end = text.find_first_of(SPACE, begin);
                words.push_back(text.substr(begin, end - begin));
                begin = text.find_first_not_of(SPACE, end);
                if (words.size() > TopologyBuilder::MOST_LINKS)
                {
                    m_file.Refuse(number,
                                  "more words on a line than the limit of ",
                                  TopologyBuilder::MOST_LINKS);
                }
            }
        }
    }

    /// Refuses the line unless it has the shape.
    void Expect(bool ok, const char* shape) const
    {
        if (!ok)
        {
            m_file.Refuse(number, "expected ", shape, " but found ", Quote(Trim(text)));
        }
    }

    size_t number{0};
    std::string_view text;
    std::vector<std::string_view> words;

  private:
    const TextFile& m_file;
    std::string_view m_rest;
};

bool
IsDigits(std::string_view word)
{
    return !word.empty() && word.find_first_not_of("0123456789") == std::string_view::npos;
}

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

/// Adds a link, and those of its ends that are new.
void
Join(TopologyBuilder& builder,
     std::string_view from,
     std::string_view to,
     size_t line,
     bool directed)
{
    builder.MentionNode(std::string(from), line);
    builder.MentionNode(std::string(to), line);
    builder.AddLink(std::string(from), std::string(to), {"", "", line, {}}, directed);
}

/// The numbers of nodes and of links, then "id x y" for each node, then "id id weight" for each
/// link. A link that is repeated, either way round, is a parallel link.
void
ReadInet(const TextFile& file, TopologyBuilder& builder)
{
    Lines line(file);
    line.Expect(IsDigits(line.words[0]) && IsDigits(line.words[1]),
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
                    "the Inet header promises ",
                    FromNumber(nodes),
                    " nodes and ",
                    FromNumber(links),
                    " links, but ",
                    FromNumber(count),
                    " lines follow",
                    count < nodes + links ? "; is the file truncated?" : "");
    }
    builder.SetPlanar();
    const auto& words = line.words;
    for (auto left = static_cast<size_t>(nodes); left > 0; --left, line.Next())
    {
        line.Expect(words.size() == 3 && IsDecimal(words[0]) && ToNumber(words[1]) &&
                        ToNumber(words[2]),
                    "an Inet node, 'id x y',");
        const Item position{"pos", Text(words[1], ' ', words[2]), line.number, {}};
        builder.AddNode(std::string(words[0]), {"", "", line.number, {position}});
    }
    for (; !line.AtEnd(); line.Next())
    {
        line.Expect(EndsInWeight(line) && IsDecimal(words[0]) && IsDecimal(words[1]),
                    "an Inet link, 'id id weight',");
        builder.AddLink(std::string(words[0]),
                        std::string(words[1]),
                        {"", "", line.number, {}},
                        false);
    }
}

/// Two node numbers for each link. Repeats are parallel links, as in Inet.
void
ReadOrbis(const TextFile& file, TopologyBuilder& builder)
{
    for (Lines line(file); !line.AtEnd(); line.Next())
    {
        line.Expect(IsTwoNumbers(line), "an Orbis link, two node numbers,");
        Join(builder, line.words[0], line.words[1], line.number, false);
    }
}

/// "name name weight" for each direction of a link. The direction that comes first makes a link
/// each time that it is listed, and the other direction never does.
void
ReadRocketfuelWeights(const TextFile& file, TopologyBuilder& builder)
{
    using Ends = std::pair<std::string_view, std::string_view>;
    std::unordered_set<Ends, boost::hash<Ends>> joined;
    for (Lines line(file); !line.AtEnd(); line.Next())
    {
        line.Expect(EndsInWeight(line), "a Rocketfuel link, 'name name weight',");
        if (joined.count({line.words[1], line.words[0]}) == 0)
        {
            joined.emplace(line.words[0], line.words[1]);
            Join(builder, line.words[0], line.words[1], line.number, false);
        }
    }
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

/// A line for each router. Those of radius 0 are the network's own and come first among the
/// nodes. Each lists its neighbours, so that a link is usually listed from both its ends.
void
ReadRocketfuelMap(const TextFile& file, TopologyBuilder& builder)
{
    for (Lines line(file); !line.AtEnd(); line.Next())
    {
        line.Expect(EndsInRadius(line), "a Rocketfuel router, which ends in a radius such as r0,");
        if (line.words.back() == "r0")
        {
            builder.MentionNode(std::string(line.words[0]), line.number);
        }
    }
    bool warned = false;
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
                Join(builder, line.words[0], neighbour, line.number, true);
            }
            continue;
        }
        line.Expect(line.text.find('<') == std::string_view::npos,
                    "a Rocketfuel router, 'id @place -> <id> <id> =name r0',");
        if (!std::exchange(warned, true))
        {
            Warn(file.name,
                 ':',
                 line.number,
                 ": no list of neighbours, '-> <id> <id> =name'; such lines add no links");
        }
    }
}
} // namespace

Topology
ReadNs3Format(const TextFile& file)
{
    const Lines first(file);
    Lines second = first;
    second.Next();
    TopologyBuilder builder(file);
    // A map's own routers have a place after their id, and its external ones only a name.
    if ((first.words.size() > 3 && first.words[1][0] == '@') ||
        (EndsInRadius(first) && first.words[1][0] == '='))
    {
        ReadRocketfuelMap(file, builder);
    }
    else if (IsTwoNumbers(first))
    {
        second.words.size() == 3 ? ReadInet(file, builder) : ReadOrbis(file, builder);
    }
    else if (EndsInWeight(first))
    {
        ReadRocketfuelWeights(file, builder);
    }
    else
    {
        file.Refuse(first.AtEnd() ? 1 : first.number,
                    "not GraphML, GML, node-link JSON, Inet, Orbis or Rocketfuel; an edge list "
                    "needs a header row with source and target");
    }
    return builder.Finish();
}
} // namespace ns3::supply
