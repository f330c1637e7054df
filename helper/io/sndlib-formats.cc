// SPDX-License-Identifier: GPL-2.0-only

#include "demand-formats.h"
#include "scanner.h"
#include "topology-formats.h"

#include <boost/algorithm/string/predicate.hpp>

namespace ns3::supply
{
// The Survivable Network Design library. A link's capacity is the one that is installed. The
// modules that could be added are a design problem's choices, and no property of the network.
// Capacities and demands have one unit, which few files state. Whether links are directed, and
// whether a capacity is for each direction, is stated in a model file, which is not read.

namespace
{
/// A link, or the start of a demand.
struct SndlibLink
{
    std::string_view id;
    std::string_view source;
    std::string_view target;
    std::string_view capacity;
    size_t line;
};

double
ToValue(const TextFile& file, std::string_view text, size_t line)
{
    const std::optional<double> value = ToNumber(text);
    if (!value)
    {
        file.Refuse(line, Quote(text), " is not a number");
    }
    return *value;
}

void
BeginSndlib(TopologyBuilder& builder, const char* format)
{
    builder.input.summary.format = format;
    builder.input.summary.ignored = {"costs", "capacity modules", "admissible paths"};
    builder.linkHeadings.Get("pre-installed capacity").Assume("capacity_Mbps");
}

/// @param name as in "MBITPERSEC"; empty if the file has none
std::optional<double>
ToSndlibUnit(Input& input, std::string_view name, size_t line)
{
    const std::optional<double> unit = FindUnit(Quantity::BIT_RATE, name);
    if (!unit && !name.empty())
    {
        input.Warn(line, "the unit {} is unknown, and is ignored", Quote(name));
    }
    return unit;
}

void
UseSndlibUnit(TopologyBuilder& builder, const std::optional<double>& unit)
{
    Heading& capacity = builder.linkHeadings.Get("pre-installed capacity");
    builder.input.trafficUnit = unit;
    if (unit && !capacity.isExplained && unit != capacity.meaning->unit)
    {
        capacity.meaning->unit = unit;
        capacity.meaning->unitName = "the file's unit";
    }
}

/// @param hops the most links that the demand's path may have
void
AddSndlibDemand(DemandList& demands,
                Input& input,
                const SndlibLink& ends,
                std::string_view value,
                std::string_view hops)
{
    demands.entries.push_back({std::string(ends.source),
                               std::string(ends.target),
                               ToValue(input, value, ends.line),
                               ends.line});
    if (ToNumber(hops) && demands.entries.back().value > 0)
    {
        input.WarnOnce("hops",
                       ends.line,
                       "a demand limits its path's number of hops; such limits are ignored");
    }
}

/// Once the links are read, settles their directions and adds the demands.
void
FinishSndlib(TopologyBuilder& builder, const DemandList& demands)
{
    const size_t listed = builder.CountLinks();
    builder.MergeIfMirrored();
    builder.input.mayShareCapacity = builder.linkHeadings.Get("pre-installed capacity").isUsed &&
                                     builder.CountLinks() == listed && !builder.directedOption;
    for (const auto& [source, target, value, line] : demands.entries)
    {
        builder.AddDemand(source, target, value, line);
    }
}

void
AddSndlibNode(TopologyBuilder& builder,
              std::string_view id,
              std::string_view x,
              std::string_view y,
              size_t line)
{
    Record properties(builder.nodeHeadings, line);
    properties.Add("longitude", x, line);
    properties.Add("latitude", y, line);
    builder.AddNode(id, properties);
}

void
AddSndlibLink(TopologyBuilder& builder, const SndlibLink& link)
{
    Record properties(builder.linkHeadings, link.line);
    properties.Add("id", link.id, link.line);
    // 0 means that nothing is installed yet, and not that the link can carry nothing.
    if (!link.capacity.empty() && ToValue(builder.input, link.capacity, link.line) != 0)
    {
        properties.Add("pre-installed capacity", link.capacity, link.line);
        builder.input.isRateUnitGuessed =
            !builder.input.trafficUnit &&
            !builder.linkHeadings.Get("pre-installed capacity").isExplained;
    }
    builder.AddLink(link.source, link.target, properties, false);
}

/// The native format is words and parentheses.
class SndlibTokens
{
  public:
    explicit SndlibTokens(const TextFile& file)
        : in(file)
    {
    }

    /// Passes spaces, comments and the signature first.
    bool AtEnd()
    {
        for (in.SkipSpace(); in.Accept("#") || in.Accept("?SNDlib"); in.SkipSpace())
        {
            in.TakeUntilAny("\n");
        }
        return in.AtEnd();
    }

    bool Accept(const char* parenthesis)
    {
        return !AtEnd() && in.Accept(parenthesis);
    }

    void Expect(const char* parenthesis)
    {
        if (!Accept(parenthesis))
        {
            in.Unexpected(Quote(parenthesis));
        }
    }

    std::string_view TakeWord()
    {
        const std::string_view word = AtEnd() ? "" : in.TakeUntilAny(" \t\n()");
        if (word.empty())
        {
            in.Unexpected("a name or a number");
        }
        return word;
    }

    /// Passes all up to the parenthesis that closes one that has been opened.
    /// @return X if the list has "unit = X", or else an empty text
    std::string SkipList()
    {
        constexpr std::string_view UNIT = "unit=";
        std::string unit;
        std::string phrase; // The latest words without their spaces, while they begin as UNIT does.
        for (size_t depth = 1; depth > 0;)
        {
            if (Accept("("))
            {
                ++depth;
            }
            else if (Accept(")"))
            {
                --depth;
            }
            else
            {
                phrase += TakeWord();
                if (boost::starts_with(UNIT, phrase))
                {
                    continue;
                }
                if (boost::starts_with(phrase, UNIT))
                {
                    unit = phrase.substr(UNIT.size());
                }
                phrase.clear();
            }
        }
        return unit;
    }

    /// "id ( source target )", as links and demands begin.
    SndlibLink TakeIdAndEnds()
    {
        SndlibLink link{TakeWord(), "", "", "", in.GetLine()};
        Expect("(");
        link.source = TakeWord();
        link.target = TakeWord();
        Expect(")");
        return link;
    }

    Scanner in;
};

/// One node or link.
void
ReadEntry(SndlibTokens& tokens, std::string_view section, TopologyBuilder& builder)
{
    if (section == "NODES")
    {
        const std::string_view id = tokens.TakeWord();
        const size_t line = tokens.in.GetLine();
        const bool isPlaced = tokens.Accept("(");
        const std::string_view x = isPlaced ? tokens.TakeWord() : "";
        const std::string_view y = isPlaced ? tokens.TakeWord() : "";
        if (isPlaced)
        {
            tokens.Expect(")");
        }
        AddSndlibNode(builder, id, x, y, line);
        return;
    }
    SndlibLink link = tokens.TakeIdAndEnds();
    link.capacity = tokens.TakeWord();
    while (!tokens.Accept("("))
    {
        ToValue(builder.input, tokens.TakeWord(), link.line); // Its costs.
    }
    tokens.SkipList();
    AddSndlibLink(builder, link);
}

/// @param builder gets the nodes and the links; if it is null, they are skipped
DemandList
ReadSndlibSections(Input& input, TopologyBuilder* builder)
{
    DemandList demands;
    for (SndlibTokens tokens(input); !tokens.AtEnd();)
    {
        const std::string_view section = tokens.TakeWord();
        const size_t line = tokens.in.GetLine();
        tokens.Expect("(");
        if (section == "DEMANDS")
        {
            while (!tokens.Accept(")"))
            {
                const SndlibLink ends = tokens.TakeIdAndEnds();
                tokens.TakeWord(); // The routing unit.
                const std::string_view value = tokens.TakeWord();
                AddSndlibDemand(demands, input, ends, value, tokens.TakeWord());
            }
        }
        else if (builder && (section == "NODES" || section == "LINKS"))
        {
            while (!tokens.Accept(")"))
            {
                ReadEntry(tokens, section, *builder);
            }
        }
        else if (const std::string unit = tokens.SkipList(); section == "META")
        {
            demands.unit = ToSndlibUnit(input, unit, line);
            if (builder)
            {
                UseSndlibUnit(*builder, demands.unit);
            }
        }
    }
    return demands;
}

/// An absent child is an empty one, so that calls can be chained.
const Item&
ChildOf(const Item& parent, const char* name)
{
    static const Item ABSENT{"", "", 0};
    const Item* child = parent.Find(name);
    return child ? *child : ABSENT;
}

DemandList
ListSndlibXmlDemands(const Item& root, Input& input)
{
    const Item& unit = ChildOf(ChildOf(root, "meta"), "unit");
    DemandList demands{{}, ToSndlibUnit(input, unit.text, unit.line)};
    for (const Item& demand : ChildOf(root, "demands"))
    {
        if (demand.Is("demand"))
        {
            AddSndlibDemand(demands,
                            input,
                            {"", demand.Get("source"), demand.Get("target"), "", demand.line},
                            demand.Get("demandValue"),
                            demand.Get("maxPathLength"));
        }
    }
    return demands;
}
} // namespace

DemandList
ReadSndlibNativeDemands(Input& input)
{
    input.summary.format = "SNDlib";
    return ReadSndlibSections(input, nullptr);
}

DemandList
ReadSndlibXmlDemands(const Item& root, Input& input)
{
    input.summary.format = "SNDlib XML";
    return ListSndlibXmlDemands(root, input);
}

void
ReadSndlibNative(TopologyBuilder& builder)
{
    BeginSndlib(builder, "SNDlib");
    FinishSndlib(builder, ReadSndlibSections(builder.input, &builder));
}

void
ReadSndlibXml(const Item& root, TopologyBuilder& builder)
{
    BeginSndlib(builder, "SNDlib XML");
    const DemandList demands = ListSndlibXmlDemands(root, builder.input);
    UseSndlibUnit(builder, demands.unit);
    const Item& nodes = ChildOf(ChildOf(root, "networkStructure"), "nodes");
    if (nodes.Get("@coordinatesType") == "pixel")
    {
        builder.isPlanar = builder.input.isPlaneGuessed = true;
        builder.input.WarnOnce("pixel",
                               nodes.line,
                               "the coordinates are pixels, and are read as kilometres on a plane");
    }
    for (const Item& node : nodes)
    {
        if (node.Is("node"))
        {
            AddSndlibNode(builder,
                          node.Get("@id"),
                          ChildOf(node, "coordinates").Get("x"),
                          ChildOf(node, "coordinates").Get("y"),
                          node.line);
        }
    }
    for (const Item& link : ChildOf(ChildOf(root, "networkStructure"), "links"))
    {
        if (link.Is("link"))
        {
            AddSndlibLink(builder,
                          {link.Get("@id"),
                           link.Get("source"),
                           link.Get("target"),
                           ChildOf(link, "preInstalledModule").Get("capacity"),
                           link.line});
        }
    }
    FinishSndlib(builder, demands);
}
} // namespace ns3::supply
