// SPDX-License-Identifier: GPL-2.0-only

#include "lines.h"
#include "topology-formats.h"

#include <cmath>

namespace ns3::supply
{
namespace
{
/// Reads a section's title with its count, and the line of headings under it.
/// @return the count
double
OpenRepetitaSection(Lines& line, const char* title, const char* shape)
{
    line.Expect(line.words.size() == 2 && line.words[0] == title && IsDigits(line.words[1]), shape);
    const double count = ToNumber(line.words[1]).value_or(INFINITY);
    line.Next();
    line.Expect(!line.AtEnd() && line.words[0] == "label", "REPETITA's headings, from 'label' on,");
    line.Next();
    return count;
}

void
CheckRepetitaCount(const Input& file, size_t line, const char* what, double promised, size_t found)
{
    if (promised != static_cast<double>(found))
    {
        file.Refuse(line,
                    "REPETITA's header promises {} {}, but {} follow",
                    FromNumber(promised),
                    what,
                    found);
    }
}

void
ReadRepetitaNodes(TopologyBuilder& builder, Lines& line)
{
    const size_t header = line.number;
    const double promised = OpenRepetitaSection(line, "NODES", "'NODES' and their number");
    const auto isNode = [](const Lines& at) {
        return !at.AtEnd() && (at.words[0] != "EDGES" || at.words.size() != 2);
    };
    size_t count = 0;
    for (; isNode(line); line.Next(), ++count)
    {
        const auto& words = line.words;
        line.Expect(words.size() == 3 && ToNumber(words[1]) && ToNumber(words[2]),
                    "a REPETITA node, 'label x y',");
        const std::string position = Text(words[1], ' ', words[2]);
        Record properties(builder.nodeHeadings, line.number);
        properties.Add("label", words[0], line.number);
        // The files have two zeros where a position is unknown.
        if (ToNumber(words[1]) != 0 || ToNumber(words[2]) != 0)
        {
            properties.Add("pos", position, line.number);
        }
        builder.AddNode(Text(count), properties);
    }
    CheckRepetitaCount(builder.input, header, "nodes", promised, count);
}

void
ReadRepetitaEdges(TopologyBuilder& builder, Lines& line)
{
    const size_t header = line.number;
    const double promised = OpenRepetitaSection(line, "EDGES", "'EDGES' and their number");
    builder.linkHeadings.Get("bw").Assume("capacity_kbps");
    builder.linkHeadings.Get("delay").Assume("delay_us");
    size_t count = 0;
    for (; !line.AtEnd(); line.Next(), ++count)
    {
        const auto& words = line.words;
        line.Expect(words.size() == 6, "a REPETITA edge, 'label src dest weight bw delay',");
        Record properties(builder.linkHeadings, line.number);
        properties.Add("id", words[0], line.number);
        properties.Add("weight", words[3], line.number);
        properties.Add("bw", words[4], line.number);
        properties.Add("delay", words[5], line.number);
        builder.AddLink(words[1], words[2], properties, true);
    }
    CheckRepetitaCount(builder.input, header, "edges", promised, count);
}
} // namespace

bool
IsRepetita(const TextFile& file)
{
    Lines line(file);
    if (line.words.size() != 2 || line.words[0] != "NODES" || !IsDigits(line.words[1]))
    {
        return false;
    }
    line.Next();
    return !line.AtEnd() && line.words[0] == "label";
}

void
ReadRepetita(TopologyBuilder& builder)
{
    builder.input.summary.format = "REPETITA";
    Lines line(builder.input);
    ReadRepetitaNodes(builder, line);
    ReadRepetitaEdges(builder, line);
}
} // namespace ns3::supply
