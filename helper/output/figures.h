// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FIGURES_H
#define SUPPLY_ROUTING_FIGURES_H

#include "breakers.h"
#include "map-drawing.h"
#include "study-view.h"

// The report's figures.
namespace ns3::supply
{
/// What the maps of all routes share: the network with its supplies and their feeds.
MapDrawing DrawNetwork(const Scenario& scenario, const Layout& layout);

/// A row's paths and what is likeliest to break them, without the background.
/// @param network from DrawNetwork()
MapFigure DrawRoute(const StudyView& study,
                    const Layout& layout,
                    const MapDrawing& network,
                    const Results::Row& row,
                    const Breakers& breakers);

/// The first of a run's ranking, each with its gain.
MapFigure DrawRanking(const CauseNames& names, const Results::Run& run);

/// The new feeds that are advised, each with its gain.
MapFigure DrawAdvice(const CauseNames& names, const Results& results);

/// The upgrades that were chosen, each with its gain.
MapFigure DrawPurchases(const CauseNames& names, const Results::Purchases& purchases);

/// The utilisation of each direction of each link, in at most two maps: as measured before and
/// during the longest failure, or else as planned with nothing down and in each link's worst case.
std::vector<MapFigure> DrawLoads(const CauseNames& names,
                                 const Layout& layout,
                                 const Results::Run& run);

/// The minutes a year against what is spent, with the bound on the set that was chosen.
Svg DrawSpending(const Scenario& scenario, const Results::Purchases& purchases, double width);

/// Predicted and measured failure probabilities on a log scale, a line for each row.
/// @param named whether to name the rows, which must then be few
Svg DrawProbabilities(const StudyView& study,
                      const std::string& title,
                      const std::vector<const Results::Row*>& rows,
                      bool named,
                      double width);

/// Each run's share delivered over time, with the failures that it met.
Svg DrawTimeline(const CauseNames& names, const Results& results, double width);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FIGURES_H
