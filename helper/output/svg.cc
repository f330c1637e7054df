// SPDX-License-Identifier: GPL-2.0-only

#include "svg.h"

#include "model/support/text.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iterator>

namespace ns3::supply
{
namespace
{
/// With at most one decimal. A stream would be too slow for the maps of thousands of routes.
std::string
Coordinate(double value)
{
    const long long tenths = std::llround(std::abs(value) * 10);
    return (value < 0 && tenths > 0 ? "-" : "") + std::to_string(tenths / 10) +
           (tenths % 10 == 0 ? "" : '.' + std::to_string(tenths % 10));
}

std::string
Coordinates(Point point)
{
    return Coordinate(point.x) + ' ' + Coordinate(point.y);
}

/// It is empty without a value.
std::string
SvgAttribute(const std::string& name, const char* value)
{
    return value ? ' ' + name + "='" + value + '\'' : "";
}

std::string
SvgAttribute(const std::string& name, double value)
{
    return SvgAttribute(name, Coordinate(value).c_str());
}

std::string
Translate(Point by)
{
    return " transform='translate(" + Coordinates(by) + ")'";
}

std::string
ShapeElement(const std::string& tag, const std::string& attributes, const std::string& title)
{
    return '<' + tag + attributes +
           (title.empty() ? "/>\n" : "><title>" + Escape(title) + "</title></" + tag + ">\n");
}

/// It has no white outline, which would hide what is near, and which some converters paint over the
/// letters.
std::string
TextElement(Point at, const std::string& text, const std::string& attributes)
{
    return "<text" + SvgAttribute("x", at.x) + SvgAttribute("y", at.y + 4) + attributes + '>' +
           Escape(text) + "</text>\n";
}

/// The first byte of a character stands for all of it.
double
MeasureByte(char c)
{
    const auto isOneOf = [&](std::string_view all) { return all.find(c) != all.npos; };
    if (const auto byte = static_cast<unsigned char>(c); byte >= 0x80)
    {
        return byte < 0xc0 ? 0 : byte < 0xe0 ? 9 : 12;
    }
    return isOneOf("ijlI.,:;'| ")                        ? 4
           : isOneOf("frt()-[]/")                        ? 5
           : isOneOf("mwMW%@")                           ? 12
           : (c >= 'A' && c <= 'Z') || isOneOf("+<>=#&") ? 9.5
                                                         : 7.6;
}
} // namespace

std::string
Escape(const std::string& text)
{
    std::string escaped;
    for (char c : Shorten(text, SIZE_MAX))
    {
        escaped += std::string_view("<>&\"'").find(c) == std::string::npos
                       ? std::string(1, c)
                       : Text("&#", static_cast<int>(c), ';');
    }
    return escaped;
}

double
MeasureLabel(std::string_view text)
{
    double width = 0;
    for (char c : text)
    {
        width += MeasureByte(c);
    }
    return width;
}

std::vector<std::string>
WrapLabel(const std::string& text, double width)
{
    std::vector<std::string> lines(1);
    double taken = 0;
    for (char c : text)
    {
        taken += MeasureByte(c);
        if (taken > width && MeasureByte(c) > 0 && c != ' ')
        {
            const std::string full = lines.back();
            const size_t space = full.rfind(' ');
            lines.back() = full.substr(0, space);
            lines.push_back(space == std::string::npos ? "" : full.substr(space + 1));
            taken = MeasureLabel(lines.back() + c);
        }
        lines.back() += c;
    }
    return lines;
}

void
Shapes::Lines(const Polylines& lines, const Stroke& stroke, const std::string& title)
{
    std::string path;
    for (const std::vector<Point>& line : lines)
    {
        for (const Point& point : line)
        {
            path += (&point == line.data() ? 'M' : 'L') + Coordinates(point);
        }
    }
    if (!path.empty())
    {
        const bool isShifted = stroke.shift.x != 0 || stroke.shift.y != 0;
        elements += ShapeElement("path",
                                 " fill='none'" + SvgAttribute("stroke", stroke.colour) +
                                     SvgAttribute("stroke-width", stroke.width) +
                                     SvgAttribute("stroke-dasharray", stroke.dashes) +
                                     (isShifted ? Translate(stroke.shift) : "") +
                                     SvgAttribute("d", path.c_str()),
                                 title);
    }
}

void
Shapes::Dot(Point at, double radius, const char* fill, const char* stroke, const std::string& title)
{
    elements += ShapeElement("circle",
                             SvgAttribute("cx", at.x) + SvgAttribute("cy", at.y) +
                                 SvgAttribute("r", radius) + SvgAttribute("fill", fill) +
                                 SvgAttribute("stroke", stroke),
                             title);
}

void
Shapes::Triangle(Point at, double radius, const char* fill, const std::string& title)
{
    const std::string path = 'M' + Coordinates({at.x, at.y - radius}) + 'l' +
                             Coordinates({radius, 1.7 * radius}) + 'h' + Coordinate(-2 * radius) +
                             'z';
    elements +=
        ShapeElement("path", SvgAttribute("fill", fill) + SvgAttribute("d", path.c_str()), title);
}

void
Shapes::Label(Point at, const std::string& text, const char* anchor, const char* colour)
{
    const bool isDefault = std::string_view(anchor) == "start";
    elements += TextElement(at,
                            text,
                            SvgAttribute("text-anchor", isDefault ? nullptr : anchor) +
                                SvgAttribute("fill", colour));
}

void
Shapes::Pin(Point at, const Shapes& shapes, const std::string& attributes)
{
    elements += "<g" + Translate(at) + attributes + '>';
    std::remove_copy(shapes.elements.begin(),
                     shapes.elements.end(),
                     std::back_inserter(elements),
                     '\n');
    elements += "</g>\n";
}

Svg::Svg(const std::string& title, double width)
    : m_title(title),
      m_width(width)
{
    constexpr double TITLE_TO_LABEL = 1.3; // Bold letters of 14 px are this much wider.
    const std::vector<std::string> lines = WrapLabel(title, (width - 2 * INDENT) / TITLE_TO_LABEL);
    m_top = -14 - 19 * static_cast<double>(lines.size());
    elements = "<title>" + Escape(title) + "</title>\n<rect" + SvgAttribute("y", m_top) +
               " width='100%' height='100%' fill='#fff'/>\n";
    double y = m_top;
    for (const std::string& line : lines)
    {
        y += 19;
        elements += TextElement({INDENT, y}, line, " font-size='14' font-weight='bold'");
    }
}

void
Svg::EndDrawing(double bottom)
{
    m_bottom = bottom;
    m_nextEntry.x = m_width;
}

Point
Svg::Legend(const std::string& text)
{
    constexpr double SYMBOL = 36;
    const double width = SYMBOL + MeasureLabel(text);
    if (m_nextEntry.x + width > m_width - INDENT)
    {
        m_nextEntry = {INDENT, m_bottom + 12};
    }
    const Point at = m_nextEntry;
    m_nextEntry.x += width + 12;
    m_bottom = at.y - 8;
    for (const std::string& line : WrapLabel(text, m_width - 2 * INDENT - SYMBOL))
    {
        Label({at.x + SYMBOL, m_bottom + 8}, line);
        m_bottom += LINE;
    }
    return {at.x + 15, at.y};
}

void
Svg::Legend(const std::string& text, const Stroke& stroke)
{
    const Point at = Legend(text);
    Lines({{{at.x - 15, at.y}, {at.x + 15, at.y}}}, stroke);
}

double
Svg::Note(const std::string& text, const std::string& attributes)
{
    for (const std::string& line : WrapLabel(text, m_width - 2 * INDENT))
    {
        elements += TextElement({INDENT, m_bottom + 11}, line, attributes);
        EndDrawing(m_bottom + LINE);
    }
    return m_bottom;
}

double
Svg::GetHeight() const
{
    return std::ceil(m_bottom + 12 - m_top);
}

std::string
Svg::GetViewBox() const
{
    return Coordinates({0, m_top}) + ' ' + Coordinates({m_width, GetHeight()});
}

std::string
Svg::Finish(const std::string& inner) const
{
    return "<svg xmlns='http://www.w3.org/2000/svg'" + SvgAttribute("width", m_width) +
           SvgAttribute("height", GetHeight()) + SvgAttribute("viewBox", GetViewBox().c_str()) +
           " font-family='Helvetica,Arial,sans-serif' font-size='12' fill='#222' "
           "stroke-linejoin='round'>\n" +
           elements + inner + "</svg>";
}
} // namespace ns3::supply
