// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SVG_H
#define SUPPLY_ROUTING_SVG_H

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::supply
{
/// Text as HTML or XML shows it, in an element or in a quoted attribute.
std::string Escape(const std::string& text);

/// The width of a label in DejaVu Sans, which is the widest font that a viewer is likely to use.
double MeasureLabel(std::string_view text);

/// A text as labels that are each at most so wide.
std::vector<std::string> WrapLabel(const std::string& text, double width);

/// Okabe and Ito's colours, which readers with colour blindness can tell apart.
inline constexpr std::array<const char*, 7>
    PALETTE{"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000"};

inline constexpr const char* GRID_COLOUR = "#e2e2e2";

struct Point
{
    double x;
    double y;
};

using Polylines = std::vector<std::vector<Point>>;

/// How a line is drawn.
struct Stroke
{
    const char* colour;
    double width;
    const char* dashes{nullptr};
    Point shift{0, 0}; ///< It is kept apart from the line's points, so that zooming leaves it be.
};

/// The elements of a drawing, each on a line of its own and with its style in its attributes.
class Shapes
{
  public:
    /// @param title what hovering shows
    void Lines(const Polylines& lines, const Stroke& stroke, const std::string& title = "");
    void Dot(Point at,
             double radius,
             const char* fill,
             const char* stroke,
             const std::string& title = "");
    void Triangle(Point at, double radius, const char* fill, const std::string& title = "");

    /// @param anchor "start", "middle" or "end"
    void Label(Point at,
               const std::string& text,
               const char* anchor = "start",
               const char* colour = nullptr);

    /// Adds shapes that were drawn round the origin as one element, at a point.
    void Pin(Point at, const Shapes& shapes, const std::string& attributes = "");

    std::string elements;
};

/**
 * A figure that stands alone, in a paper too. Its title is above y = 0. Its key, which is a legend
 * and notes, is below the drawing and makes the figure as tall as it needs.
 */
class Svg : public Shapes
{
  public:
    static constexpr double WIDE = 960;
    static constexpr double NARROW = 360; ///< A phone shows this at about its true size.
    static constexpr double LINE = 17;    ///< From one line of text to the next.
    static constexpr double INDENT = 12;  ///< Of the title and the key.

    Svg(const std::string& title, double width);

    /// It must be called before the key gets an entry.
    void EndDrawing(double bottom);

    /// Writes an entry of the legend.
    /// @return where to draw its symbol
    Point Legend(const std::string& text);

    /// An entry with a short line as its symbol.
    void Legend(const std::string& text, const Stroke& stroke);

    /// Writes a paragraph in the key.
    /// @param attributes of each of its lines
    /// @return the height at which it ends
    double Note(const std::string& text, const std::string& attributes = "");

    const std::string& GetTitle() const
    {
        return m_title;
    }

    double GetWidth() const
    {
        return m_width;
    }

    std::string GetViewBox() const;

    /// The whole figure.
    /// @param inner further elements
    std::string Finish(const std::string& inner = "") const;

  private:
    double GetHeight() const;

    std::string m_title;
    double m_width;
    double m_top;
    double m_bottom{0};
    Point m_nextEntry{0, 0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SVG_H
