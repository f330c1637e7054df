// SPDX-License-Identifier: GPL-2.0-only

#include "scanner.h"
#include "topology-formats.h"

namespace ns3::supply
{
// The Survivable Network Design library. A link's capacity is the one that is installed, in Mbit/s.
// The modules that could be added are a design problem's choices, and no property of the network.
// Whether links are directed is stated in a model file, which is not read.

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
    void SkipList()
    {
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
                TakeWord();
            }
        }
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

/// One node, link or demand.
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
    if (section == "LINKS")
    {
        link.capacity = tokens.TakeWord();
        while (!tokens.Accept("("))
        {
            ToValue(builder.input, tokens.TakeWord(), link.line); // Its costs.
        }
        tokens.SkipList();
        AddSndlibLink(builder, link);
        return;
    }
    tokens.TakeWord(); // The routing unit.
    builder.AddDemand(link.source,
                      link.target,
                      ToValue(builder.input, tokens.TakeWord(), link.line),
                      link.line);
    tokens.TakeWord(); // The longest path.
}

/// An absent child is an empty one, so that calls can be chained.
const Item&
ChildOf(const Item& parent, const char* name)
{
    static const Item ABSENT{"", "", 0};
    const Item* child = parent.Find(name);
    return child ? *child : ABSENT;
}
} // namespace

void
ReadSndlibNative(TopologyBuilder& builder)
{
    BeginSndlib(builder, "SNDlib");
    for (SndlibTokens tokens(builder.input); !tokens.AtEnd();)
    {
        const std::string_view section = tokens.TakeWord();
        tokens.Expect("(");
        if (section != "NODES" && section != "LINKS" && section != "DEMANDS")
        {
            tokens.SkipList();
            continue;
        }
        while (!tokens.Accept(")"))
        {
            ReadEntry(tokens, section, builder);
        }
    }
    builder.MergeIfMirrored();
}

void
ReadSndlibXml(const Item& root, TopologyBuilder& builder)
{
    BeginSndlib(builder, "SNDlib XML");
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
    builder.MergeIfMirrored();
    for (const Item& demand : ChildOf(root, "demands"))
    {
        if (demand.Is("demand"))
        {
            builder.AddDemand(demand.Get("source"),
                              demand.Get("target"),
                              ToValue(builder.input, demand.Get("demandValue"), demand.line),
                              demand.line);
        }
    }
}
} // namespace ns3::supply
