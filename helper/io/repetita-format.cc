// SPDX-License-Identifier: GPL-2.0-only

#include "demand-formats.h"
#include "lines.h"
#include "topology-formats.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace ns3::supply
{
namespace
{
/// The layout of one part of a file: a title with a count, a line of headings, and the entries.
struct RepetitaSection
{
    const char* title;
    const char* entries; ///< What they are called.
    std::vector<std::string_view> headings;
};

/// A line of a section.
struct RepetitaEntry
{
    std::vector<std::string_view> words;
    size_t line;
};

bool
IsRepetitaTitle(const Lines& line, std::string_view title)
{
    return line.words.size() == 2 && line.words[0] == title && IsDigits(line.words[1]);
}

bool
BeginsRepetitaSection(Lines line, std::string_view title)
{
    if (!IsRepetitaTitle(line, title))
    {
        return false;
    }
    line.Next();
    return !line.AtEnd() && line.words[0] == "label";
}

/// Reads up to the title of the edges, or to the end.
std::vector<RepetitaEntry>
ReadRepetitaSection(const Input& input, Lines& line, const RepetitaSection& section)
{
    line.Expect(IsRepetitaTitle(line, section.title),
                Text('\'', section.title, "' and their number").c_str());
    const size_t titleLine = line.number;
    const double promised = ToNumber(line.words[1]).value_or(INFINITY);
    std::string headings;
    for (std::string_view heading : section.headings)
    {
        headings += Text(heading, ' ');
    }
    const std::string shape = Text("REPETITA's ", Quote(Trimmed(headings)));
    line.Next();
    // The values are read by their places, so headings in another order would mislead.
    line.Expect(line.words == section.headings, shape.c_str());
    std::vector<RepetitaEntry> entries;
    for (line.Next(); !line.AtEnd() && !IsRepetitaTitle(line, "EDGES"); line.Next())
    {
        line.Expect(line.words.size() == section.headings.size(), shape.c_str());
        entries.push_back({line.words, line.number});
    }
    if (promised != static_cast<double>(entries.size()))
    {
        input.Refuse(titleLine,
                     "REPETITA's header promises {} {}, but {} follow",
                     FromNumber(promised),
                     section.entries,
                     entries.size());
    }
    return entries;
}

/// The files have two zeros where a position is unknown.
std::optional<Position>
ToRepetitaPosition(const Input& input, const RepetitaEntry& node)
{
    const std::optional<double> x = ToNumber(node.words[1]);
    const std::optional<double> y = ToNumber(node.words[2]);
    if (!x || !y)
    {
        input.Refuse(node.line, "the x or the y of {} is not a number", Quote(node.words[0]));
    }
    if (*x == 0 && *y == 0)
    {
        return std::nullopt;
    }
    return Position::OnEarth(*y, *x);
}

/// The median speed that the links' delays imply, if the places are on the Earth.
/// @param delayUnit in seconds
/// @return kilometres a second, or 0 if no link has a delay and two places
double
FindMedianSpeed(const std::vector<std::optional<Position>>& places,
                const std::vector<RepetitaEntry>& edges,
                double delayUnit)
{
    const auto placeOf = [&](std::string_view id) -> std::optional<Position> {
        const double index = ToNumber(id).value_or(-1);
        if (index < 0 || index >= static_cast<double>(places.size()))
        {
            return std::nullopt;
        }
        return places[static_cast<size_t>(index)];
    };
    std::vector<double> speeds;
    for (const RepetitaEntry& edge : edges)
    {
        const std::optional<Position> from = placeOf(edge.words[1]);
        const std::optional<Position> to = placeOf(edge.words[2]);
        const double delay = ToNumber(edge.words[5]).value_or(0) * delayUnit;
        if (from && to && delay > 0)
        {
            speeds.push_back(Distance(*from, *to) / delay);
        }
    }
    if (speeds.empty())
    {
        return 0;
    }
    const auto median = speeds.begin() + static_cast<ptrdiff_t>(speeds.size() / 2);
    std::nth_element(speeds.begin(), median, speeds.end());
    return *median;
}

/// The nodes' positions, or none if they only serve a drawing. Synthetic graphs show that by
/// leaving the range of degrees, or by delays that are far too short for the distances. The
/// collection's graphs from the Topology Zoo have real places, with delays of half the time that
/// light needs.
std::vector<std::optional<Position>>
ListRealPlaces(const Input& input,
               const std::vector<RepetitaEntry>& nodes,
               const std::vector<RepetitaEntry>& edges,
               const Heading& delay)
{
    constexpr double LIGHT_SPEED = 3e5; // Kilometres a second.
    std::vector<std::optional<Position>> places;
    places.reserve(nodes.size());
    for (const RepetitaEntry& node : nodes)
    {
        places.push_back(ToRepetitaPosition(input, node));
    }
    const auto isOffEarth = [](const std::optional<Position>& place) {
        return place && (std::abs(place->x) > 360 || std::abs(place->y) > 90);
    };
    // Delays that the user has had ignored still tell whether the places are real.
    const double delayUnit = delay.meaning.value_or(Meaning{}).unit.value_or(1e-6);
    const double speed = FindMedianSpeed(places, edges, delayUnit) / LIGHT_SPEED;
    if (std::any_of(places.begin(), places.end(), isOffEarth) || speed > 4)
    {
        input.Warn(nodes[0].line,
                   "x and y are no longitudes and latitudes that suit the links' delays, so they "
                   "are ignored");
        places.assign(places.size(), std::nullopt);
    }
    else if (speed > 1.1 && !delay.isExplained)
    {
        input.Warn(
            edges[0].line,
            "the delays are used, though they make a typical link {} times as fast as light; "
            "for delays from the positions, set the option 'columns' to delay=ignore",
            std::round(10 * speed) / 10);
    }
    return places;
}

/// The format has microseconds, but the collection's graphs from Rocketfuel have their latencies in
/// milliseconds. Without positions only the size of the numbers can show that.
void
WarnOfShortDelays(Input& input, const std::vector<RepetitaEntry>& edges)
{
    constexpr double SHORT_DELAY = 1000;
    double longest = 0;
    for (const RepetitaEntry& edge : edges)
    {
        longest = std::max(longest, ToNumber(edge.words[5]).value_or(INFINITY));
    }
    if (longest > 0 && longest < SHORT_DELAY)
    {
        input.isTimeUnitGuessed = true;
        input.Warn(edges[0].line,
                   "REPETITA's delays are microseconds, but none here is above {}, which is short "
                   "for a wide-area network; if they are milliseconds, set the option 'columns' "
                   "to delay=delay_ms",
                   longest);
    }
}
} // namespace

bool
IsRepetita(const TextFile& file)
{
    return BeginsRepetitaSection(Lines(file), "NODES");
}

bool
IsRepetitaDemands(const TextFile& file)
{
    return BeginsRepetitaSection(Lines(file), "DEMANDS");
}

void
ReadRepetita(TopologyBuilder& builder)
{
    Input& input = builder.input;
    input.summary.format = "REPETITA";
    Lines line(input);
    const auto nodes = ReadRepetitaSection(input, line, {"NODES", "nodes", {"label", "x", "y"}});
    const auto edges =
        ReadRepetitaSection(input,
                            line,
                            {"EDGES", "edges", {"label", "src", "dest", "weight", "bw", "delay"}});
    line.Expect(line.AtEnd(), "the end of the file");
    builder.linkHeadings.Get("bw").Assume("capacity_kbps");
    Heading& delay = builder.linkHeadings.Get("delay");
    delay.Assume("delay_us");

    const auto places = ListRealPlaces(input, nodes, edges, delay);
    if (!delay.isExplained &&
        std::none_of(places.begin(), places.end(), [](const auto& at) { return at.has_value(); }))
    {
        WarnOfShortDelays(input, edges);
    }

    for (size_t index = 0; index < nodes.size(); ++index)
    {
        const auto& [words, number] = nodes[index];
        const std::string position = Text(words[1], ' ', words[2]);
        Record properties(builder.nodeHeadings, number);
        properties.Add("label", words[0], number);
        if (places[index])
        {
            properties.Add("pos", position, number);
        }
        builder.AddNode(Text(index), properties);
    }
    for (const auto& [words, number] : edges)
    {
        if (!ToNumber(words[4]) || !ToNumber(words[5]))
        {
            input.Refuse(number, "the bw or the delay of {} is not a number", Quote(words[0]));
        }
        Record properties(builder.linkHeadings, number);
        properties.Add("id", words[0], number);
        properties.Add("weight", words[3], number);
        properties.Add("bw", words[4], number);
        properties.Add("delay", words[5], number);
        builder.AddLink(words[1], words[2], properties, true);
    }
}

DemandList
ReadRepetitaDemands(Input& input)
{
    input.summary.format = "REPETITA demands";
    Headings headings(input, {Term::BANDWIDTH});
    const std::optional<Meaning> renamed = headings.Get("bw").meaning;
    DemandList demands{{}, renamed.value_or(Meaning{}).unit.value_or(1e3), true};
    Lines line(input);
    for (const auto& [words, number] :
         ReadRepetitaSection(input, line, {"DEMANDS", "demands", {"label", "src", "dest", "bw"}}))
    {
        demands.entries.push_back({std::string(words[1]),
                                   std::string(words[2]),
                                   ToNumber(words[3]).value_or(NAN),
                                   number});
    }
    line.Expect(line.AtEnd(), "the end of the file");
    return demands;
}
} // namespace ns3::supply
