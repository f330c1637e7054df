// SPDX-License-Identifier: GPL-2.0-only

#include "demand-formats.h"
#include "scanner.h"
#include "topology-formats.h"

#include "ns3/assert.h"
#include "ns3/supply-topology.h"

#include <boost/algorithm/string.hpp>

namespace ns3::supply
{
namespace
{
/// Whether "graph [" is the first list. Comments and strings before it may hold anything.
bool
IsGml(const TextFile& file)
{
    constexpr int MOST_WORDS = 1000;
    Scanner in(file);
    std::string_view last;
    for (int i = 0; i < MOST_WORDS && !in.AtEnd(); ++i)
    {
        in.SkipSpaceAndComments();
        if (in.Accept("["))
        {
            return last == "graph";
        }
        const bool quoted = in.Accept("\"");
        last = in.TakeUntilAny(quoted ? "\"" : " \t\n[\"");
        in.Accept(quoted ? "\"" : "");
    }
    return false;
}

/// @return the name of the format whose mark the file has, or "xml", or an empty one
std::string
FindMarkedFormat(const Input& input)
{
    const size_t start = input.text.find_first_not_of(" \t\n");
    NS_ASSERT_MSG(start != std::string::npos, "an empty file was refused when it was decoded");
    const std::string_view text = std::string_view(input.text).substr(start);
    if (text[0] == '<')
    {
        return "xml";
    }
    if (text[0] == '{' || text[0] == '[')
    {
        return "json";
    }
    if (IsGml(input) || boost::starts_with(text, "Creator \""))
    {
        return "gml";
    }
    if (boost::starts_with(text, "?SNDlib") || boost::starts_with(text, "NODES (") ||
        boost::contains(text.substr(0, 4096), "\nNODES ("))
    {
        return "sndlib";
    }
    if (IsRocketfuelMap(input))
    {
        return "rocketfuel";
    }
    if (IsRepetita(input))
    {
        return "repetita";
    }
    if (IsRepetitaDemands(input))
    {
        return "repetita demands";
    }
    if (IsPyntm(input))
    {
        return "pyntm";
    }
    return "";
}

/// @return the format's name, or "xml", or an empty one for an edge list without a known header
std::string
RecogniseFormat(Input& input)
{
    std::string marked = FindMarkedFormat(input);
    if (marked == "repetita demands")
    {
        input.Refuse(1,
                     "these are REPETITA's demands; give them as {}, and their graph as {}",
                     Option{"flows"},
                     Option{"topology"});
    }
    if (!marked.empty())
    {
        return marked;
    }
    RefuseForeignFormat(input);
    return IsEdgeTable(input) ? "csv" : IsInet(input) ? "inet" : "";
}

void
ReadXml(TopologyBuilder& builder, const std::string& format)
{
    const Document document = ParseXml(builder.input);
    const Item& root = document.GetRoot();
    if (root.name == "graphml" && format != "sndlib")
    {
        ReadGraphMl(root, builder);
    }
    else if (root.Find("networkStructure") && format != "graphml")
    {
        ReadSndlibXml(root, builder);
    }
    else
    {
        RefuseForeignFormat(builder.input);
        builder.input.Refuse(root.line,
                             "the XML is {}, not {}",
                             Quote(root.name),
                             format == "sndlib"    ? "SNDlib's"
                             : format == "graphml" ? "GraphML"
                                                   : "GraphML or SNDlib's");
    }
}
} // namespace

Topology
ReadTopologyFile(Input& input, const std::string& format, std::optional<bool> directed)
{
    const std::vector<std::string> formats{"graphml",
                                           "gml",
                                           "json",
                                           "csv",
                                           "edges",
                                           "sndlib",
                                           "inet",
                                           "orbis",
                                           "rocketfuel",
                                           "repetita",
                                           "pyntm"};
    Require(format.empty() || std::count(formats.begin(), formats.end(), format) > 0,
            "{}: {} is none of {}",
            Option{"topologyFormat"},
            Quote(format),
            boost::join(formats, ", "));
    const std::string kind = format.empty() ? RecogniseFormat(input) : format;
    TopologyBuilder builder(input, directed);
    if (kind == "xml" || kind == "graphml" ||
        (kind == "sndlib" && boost::starts_with(Trimmed(input.text), "<")))
    {
        ReadXml(builder, kind);
    }
    else if (kind == "sndlib")
    {
        ReadSndlibNative(builder);
    }
    else if (kind == "gml")
    {
        ReadGml(builder);
    }
    else if (kind == "json")
    {
        ReadNodeLink(builder);
    }
    else if (kind == "repetita")
    {
        ReadRepetita(builder);
    }
    else if (kind == "pyntm")
    {
        ReadPyntm(builder);
    }
    else if (kind == "inet")
    {
        ReadInet(builder);
    }
    else if (kind == "rocketfuel" && IsRocketfuelMap(input))
    {
        ReadRocketfuelMap(builder);
    }
    else if (kind == "csv")
    {
        ReadEdgeTable(builder);
    }
    else
    {
        ReadBareEdges(builder, kind.empty());
    }
    return builder.Finish();
}

std::optional<DemandList>
ReadDemandFile(Input& input)
{
    const std::string format = FindMarkedFormat(input);
    if (format == "repetita demands")
    {
        return ReadRepetitaDemands(input);
    }
    if (format == "sndlib")
    {
        return ReadSndlibNativeDemands(input);
    }
    if (format == "pyntm")
    {
        return ReadPyntmDemands(input);
    }
    if (format == "repetita")
    {
        input.Refuse(1, "this is REPETITA's graph; its demands are in a file of their own");
    }
    // A table's title or first heading may begin with any character, so these need a second look.
    if (format == "xml" && boost::contains(input.text, "networkStructure"))
    {
        const Document document = ParseXml(input);
        return ReadSndlibXmlDemands(document.GetRoot(), input);
    }
    if (format == "json" && boost::contains(input.text, "\"demands\":"))
    {
        input.Refuse(1,
                     "demands in JSON are read only with their network; give the file as {}, and "
                     "set {} to demands",
                     Option{"topology"},
                     Option{"flows"});
    }
    return std::nullopt;
}

Topology
ReadTopology(const std::string& path)
{
    Input input(TextFile::Read(path), "topology");
    return ReadTopologyFile(input);
}
} // namespace ns3::supply
