// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CURVES_H
#define SUPPLY_ROUTING_CURVES_H

#include "figure-kinds.h"
#include "helper/output/svg.h"
#include "supply-experiment.h"

#include <functional>

namespace ns3::supply
{
/**
 * Charts a figure's means with their intervals. The horizontal axis has the first factor whose
 * values are quantities, or else the first that is no protocol or algorithm. Each protocol or
 * algorithm has a curve for each combination of the other factors. If those are too many to tell
 * apart, each such combination has a chart of its own.
 * @return for each chart, what draws it at a width; it refers to the arguments
 */
std::vector<std::function<Svg(double)>> ListCharts(const Experiment& experiment,
                                                   const FigureKind& kind);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CURVES_H
