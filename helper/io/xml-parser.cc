// SPDX-License-Identifier: GPL-2.0-only

#include "scanner.h"

namespace ns3::supply
{
namespace
{
/// Passes a comment, a processing instruction or a document type, if one comes next.
bool
SkipAside(Scanner& in)
{
    if (in.Accept("<!--"))
    {
        in.TakeThrough("-->");
    }
    else if (in.Accept("<?"))
    {
        in.TakeThrough("?>");
    }
    else if (in.Accept("<!DOCTYPE"))
    {
        in.TakeUntilAny("[>");
        if (in.Accept("["))
        {
            in.Refuse("a document type with its own declarations is not supported");
        }
        in.Expect(">");
    }
    else
    {
        return false;
    }
    return true;
}

std::string_view
ReadName(Scanner& in)
{
    const std::string_view name = in.TakeUntilAny(" \t\n=/<>\"'");
    if (name.empty() || in.AtEnd())
    {
        in.Unexpected("a name");
    }
    in.SkipSpace();
    return name;
}

void
ReadAttribute(Scanner& in, ItemList& siblings, size_t depth)
{
    Item& attribute = in.NewItem(siblings, ReadName(in), depth);
    attribute.isAttribute = true;
    in.Expect("=");
    in.SkipSpace();
    const bool hasSingleQuotes = in.Accept("'");
    if (!hasSingleQuotes)
    {
        in.Expect("\"");
    }
    attribute.text = in.Decode(in.TakeThrough(hasSingleQuotes ? "'" : "\""));
    in.SkipSpace();
}

/// Reads an element whose "<" has been passed.
void
ReadElement(Scanner& in, ItemList& siblings, size_t depth)
{
    Item& element = in.NewItem(siblings, "", depth);
    ItemList children(element.first);
    const std::string_view tag = ReadName(in);
    element.name = tag.substr(tag.find(':') + 1);
    while (!in.Accept(">"))
    {
        if (in.Accept("/>"))
        {
            return;
        }
        ReadAttribute(in, children, depth);
    }

    // Nearly all text is in one piece, which needs no copy.
    element.text = in.Decode(in.TakeUntilAny("<"));
    std::string laterText;
    for (; !in.Accept("</"); laterText += DecodeEntities(in.TakeUntilAny("<")))
    {
        if (in.AtEnd())
        {
            in.Unexpected(Quote(Text("</", tag, ">")));
        }
        if (in.Accept("<![CDATA["))
        {
            laterText += in.TakeThrough("]]>");
        }
        else if (!SkipAside(in) && in.Accept("<"))
        {
            ReadElement(in, children, depth + 1);
        }
    }
    if (const std::string_view closed = ReadName(in); closed != tag)
    {
        in.Refuse("element {} of line {} is closed as {}", Quote(tag), element.line, Quote(closed));
    }
    in.Expect(">");
    element.text = Trimmed(
        Trimmed(laterText).empty() ? element.text : in.Keep(std::string(element.text) + laterText));
}
} // namespace

Document
ParseXml(const TextFile& file)
{
    Scanner in(file);
    const auto skipAsides = [&] {
        do
        {
            in.SkipSpace();
        } while (SkipAside(in));
    };
    skipAsides();
    in.Expect("<");
    Item* root = nullptr;
    ItemList top(root);
    ReadElement(in, top, 0);
    skipAsides();
    if (!in.AtEnd())
    {
        in.Unexpected("the end of the file");
    }
    return std::move(in.document);
}
} // namespace ns3::supply
