// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SVG_H
#define SUPPLY_ROUTING_SVG_H

#include "model/support/text.h"

#include <array>
#include <sstream>

namespace ns3::supply
{
/// Text as HTML or XML shows it, in an element or in a quoted attribute.
std::string Escape(const std::string& text);

/// Okabe and Ito's colours, which readers with colour blindness can tell apart.
inline constexpr std::array<const char*, 7>
    PALETTE{"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000"};

inline constexpr const char* GRID_COLOUR = "#e2e2e2";

/// A step of 1, 2 or 5 times a power of ten that divides a range into about eight.
double TickStep(double range);

struct Point
{
    double x;
    double y;
};

/// A drawing that stands alone: it carries its styles in attributes.
class Svg
{
  public:
    static constexpr double WIDTH = 960;
    static constexpr double LETTER = 6.6; ///< About the mean width of a character.

    explicit Svg(double height);

    /// Draws separate polylines in one style.
    void Lines(const std::vector<std::vector<Point>>& lines,
               const char* colour,
               double width,
               const char* dashes = "none",
               const std::string& title = "");

    /// @param title what hovering shows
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
               const char* colour = "#222");

    /// Writes a legend's entry after its symbol, and moves on to the place of the next.
    void Legend(Point& at, const std::string& text);

    /// A legend's entry with a short line as its symbol.
    void Legend(Point& at,
                const char* text,
                const char* colour,
                double width,
                const char* dash = "none")
    {
        Lines({{{at.x - 10, at.y}, {at.x + 10, at.y}}}, colour, width, dash);
        Legend(at, text);
    }

    /// Adds what another drawing's GetElements() gave, as a group of this class.
    void AddGroup(const char* name, const std::string& elements);

    /// What has been drawn, an element on each line.
    std::string GetElements() const
    {
        return m_out.str();
    }

    /// The whole drawing.
    std::string Finish() const;

  private:
    double m_height;
    std::ostringstream m_out;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SVG_H
