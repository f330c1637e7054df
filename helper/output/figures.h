// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FIGURES_H
#define SUPPLY_ROUTING_FIGURES_H

#include "layout.h"
#include "study-view.h"

// The report's figures, each as the text of an SVG element.
namespace ns3::supply
{
/// The network with its supplies and dependencies, under a group of the class "route".
/// @param route from DrawRoute()
std::string DrawMap(const Scenario& scenario, const Layout& layout, const std::string& route);

/// The part of a map that differs from row to row: the paths, the smallest cuts, the names and the
/// legend. It has an element on each line, and is no drawing by itself.
std::string DrawRoute(const CauseNames& names, const Layout& layout, const Results::Row& row);

/// The network with the new feeds that are advised, and the gain from each.
std::string DrawAdvice(const CauseNames& names, const std::vector<Results::Feed>& advice);

/// The network with the upgrades that were chosen, each with its name and its gain.
std::string DrawPurchases(const CauseNames& names, const Results::Purchases& purchases);

/// The minutes a year against what is spent, with the bound on the set that was chosen.
std::string DrawSpending(const Scenario& scenario, const Results::Purchases& purchases);

/// Predicted and measured failure probabilities on a log scale, a line for each row.
/// @param named whether to name the rows, which must then be few
std::string DrawProbabilities(const StudyView& study,
                              const std::vector<const Results::Row*>& rows,
                              bool named);

/// The network with each direction of each link coloured by its utilisation.
/// @param loads as the links, in bits a second @param stretch says what is down
std::string DrawLoads(const CauseNames& names,
                      const Layout& layout,
                      const std::vector<LinkLoad>& links,
                      const std::vector<double>& loads,
                      const SteadyStretch& stretch);

/// Each run's share delivered over time, with the failures marked.
std::string DrawTimeline(const CauseNames& causes, const Results& results);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FIGURES_H
