// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_MAP_DRAWING_H
#define SUPPLY_ROUTING_MAP_DRAWING_H

#include "label-placer.h"
#include "layout.h"

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::supply
{
inline constexpr Stroke LINK_STROKE{"#a8a8a8", 1};
inline constexpr Stroke FEED_STROKE{"#7cc4a8", 1.2};
inline constexpr const char* ALARM_COLOUR = "#d1002d";

/// A symbol on a map or in its legend.
struct MapMark
{
    enum Shape
    {
        DOT,
        RING,
        TRIANGLE,
        CROSS
    };

    void Draw(Shapes& shapes, Point at, const std::string& title = "") const;

    /// Adds it to a figure's legend.
    void Explain(Svg& svg, const std::string& text) const;

    Shape shape;
    const char* colour;
    double radius;
};

inline constexpr MapMark SUPPLY_MARK{MapMark::TRIANGLE, FEED_STROKE.colour, 5};
inline constexpr MapMark CROSS_MARK{MapMark::CROSS, ALARM_COLOUR, 6};

/// A map with its title and key. They are kept apart, as only the map zooms.
struct MapFigure
{
    /// The whole figure.
    std::string Finish() const;

    Svg frame;
    double height;          ///< Of the map.
    std::string background; ///< The elements that many maps share.
    std::string foreground; ///< The others.
};

/// What all maps share: they draw a network, and name things without hiding any.
class MapDrawing
{
  public:
    /// How much a name matters. That decides how far it may stray from its point.
    enum Rank
    {
        EVIDENCE, ///< What the map is about. The key must have it too.
        CONTEXT,
        OTHER
    };

    /// The arguments must outlive it.
    MapDrawing(const Scenario& scenario, const Layout& layout);

    /// A drawing on top of another, whose elements are left to be its figure's background.
    static MapDrawing Above(const MapDrawing& background);

    /// @param isFaint whether a name may lie across them if it has no better place
    void Lines(const Polylines& lines,
               const Stroke& stroke,
               bool isFaint = false,
               const std::string& title = "");
    void Mark(Point at, const MapMark& mark, const std::string& title);

    void DrawLinks();
    void DrawSupplies(); ///< Only those that feed a node.
    void DrawNodes();
    void DrawNode(uint32_t node);

    /// Names must come after all lines and marks, and the first get the best places.
    /// @param at none for what is not on the map
    /// @param brief what stands in for the text where that has no room, and leads to the key
    void Name(const std::optional<Point>& at,
              const std::string& text,
              const char* colour,
              Rank rank,
              const std::string& brief = "");

    /// Names a node, unless that has been done.
    void NameNode(uint32_t node, Rank rank);
    void NameOtherNodes();

    /// Whether the network has so many nodes that it is drawn finer, and few of them are named.
    bool IsLarge() const;

    /// A title, with an empty key below the map.
    Svg MakeFrame(const std::string& title) const;

    /// Ends the key with what the map leaves out.
    MapFigure Finish(Svg frame) const;

    const std::string& GetElements() const
    {
        return m_shapes.elements;
    }

  private:
    void AvoidMark(Point at, double radius);

    const Scenario& m_scenario;
    const Layout& m_layout;
    Shapes m_shapes;
    std::vector<LabelPlacer> m_placers; ///< One for each zoom that the page offers.
    std::set<uint32_t> m_namedNodes;
    size_t m_names;         ///< Of all nodes, and of whatever else was to be named.
    size_t m_shownNames{0}; ///< Before any zooming.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_MAP_DRAWING_H
