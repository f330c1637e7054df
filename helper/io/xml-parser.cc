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

std::string
ReadName(Scanner& in)
{
    const std::string_view name = in.TakeUntilAny(" \t\n=/<>\"'");
    if (name.empty() || in.AtEnd())
    {
        in.Unexpected("a name");
    }
    in.SkipSpace();
    return std::string(name);
}

/// Reads an element whose "<" has been passed.
Item
ReadElement(Scanner& in, size_t depth)
{
    Item element = in.NewItem("", depth);
    const std::string tag = ReadName(in);
    element.name = tag.substr(tag.find(':') + 1);
    while (!in.Accept(">"))
    {
        if (in.Accept("/>"))
        {
            return element;
        }
        Item& attribute = element.children.emplace_back(in.NewItem("@" + ReadName(in), depth));
        in.Expect("=");
        in.SkipSpace();
        const bool single = in.Accept("'");
        in.Expect(single ? "" : "\"");
        attribute.text = DecodeEntities(in.TakeThrough(single ? "'" : "\""));
        in.SkipSpace();
    }
    for (element.text = DecodeEntities(in.TakeUntilAny("<")); !in.Accept("</");
         element.text += DecodeEntities(in.TakeUntilAny("<")))
    {
        if (in.AtEnd())
        {
            in.Unexpected(Quote("</" + tag + ">"));
        }
        if (in.Accept("<![CDATA["))
        {
            element.text += in.TakeThrough("]]>");
        }
        else if (!SkipAside(in) && in.Accept("<"))
        {
            element.children.push_back(ReadElement(in, depth + 1));
        }
    }
    if (const std::string closed = ReadName(in); closed != tag)
    {
        in.Refuse("element ",
                  Quote(tag),
                  " of line ",
                  element.line,
                  " is closed as ",
                  Quote(closed));
    }
    in.Expect(">");
    element.text = Trim(element.text);
    return element;
}
} // namespace

Item
ParseXml(const TextFile& file)
{
    Scanner in(file);
    const auto skipAsides = [&] {
        for (in.SkipSpace(); SkipAside(in);)
        {
            in.SkipSpace();
        }
    };
    skipAsides();
    in.Expect("<");
    Item root = ReadElement(in, 0);
    skipAsides();
    if (!in.AtEnd())
    {
        in.Unexpected("the end of the file");
    }
    return root;
}
} // namespace ns3::supply
