// SPDX-License-Identifier: GPL-2.0-only

#include "svg.h"

#include <cmath>
#include <iomanip>

namespace ns3::supply
{
namespace
{
std::string
Title(const std::string& title)
{
    return title.empty() ? "" : Text("<title>", Escape(title), "</title>");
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
TickStep(double range)
{
    const double power = std::pow(10, std::floor(std::log10(range / 8)));
    return power * (range / power > 40 ? 10 : range / power > 16 ? 5 : 2);
}

Svg::Svg(double height)
    : m_height(height)
{
    m_out << std::fixed << std::setprecision(1);
}

std::string
Svg::Finish() const
{
    return Text(std::fixed,
                std::setprecision(1),
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 ",
                WIDTH,
                ' ',
                m_height,
                "' font-family='Helvetica,Arial,sans-serif' font-size='12' "
                "stroke-linejoin='round'><rect width='100%' height='100%' fill='#fff'/>\n",
                m_out.str(),
                "</svg>");
}

void
Svg::AddGroup(const char* name, const std::string& elements)
{
    m_out << "<g class='" << name << "'>\n" << elements << "</g>\n";
}

void
Svg::Lines(const std::vector<std::vector<Point>>& lines,
           const char* colour,
           double width,
           const char* dashes,
           const std::string& title)
{
    m_out << "<path fill='none' stroke='" << colour << "' stroke-width='" << width
          << "' stroke-dasharray='" << dashes << "' d='";
    for (const std::vector<Point>& line : lines)
    {
        for (const Point& point : line)
        {
            m_out << (&point == line.data() ? 'M' : 'L') << point.x << ' ' << point.y;
        }
    }
    m_out << (title.empty() ? "'/>\n" : "'>" + Title(title) + "</path>\n");
}

void
Svg::Dot(Point at, double radius, const char* fill, const char* stroke, const std::string& title)
{
    m_out << "<circle cx='" << at.x << "' cy='" << at.y << "' r='" << radius << "' fill='" << fill
          << "' stroke='" << stroke << "'>" << Title(title) << "</circle>\n";
}

void
Svg::Triangle(Point at, double radius, const char* fill, const std::string& title)
{
    m_out << "<path fill='" << fill << "' d='M" << at.x << ' ' << at.y - radius << 'l' << radius
          << ' ' << 1.7 * radius << 'h' << -2 * radius << "z'>" << Title(title) << "</path>\n";
}

void
Svg::Label(Point at, const std::string& text, const char* anchor, const char* colour)
{
    m_out << "<text x='" << at.x << "' y='" << at.y + 4 << "' text-anchor='" << anchor << "' fill='"
          << colour << "' stroke='#fff' stroke-width='3' paint-order='stroke'>" << Escape(text)
          << "</text>\n";
}

void
Svg::Legend(Point& at, const std::string& text)
{
    Label({at.x + 14, at.y}, text);
    at.x += 44 + LETTER * static_cast<double>(Width(text));
    at = at.x > WIDTH - 120 ? Point{24, at.y + 16} : at;
}
} // namespace ns3::supply
