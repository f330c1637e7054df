// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CURVES_H
#define SUPPLY_ROUTING_CURVES_H

#include "figure-kinds.h"
#include "supply-experiment.h"

namespace ns3::supply
{
/// One drawing of a figure against a factor.
struct Chart
{
    std::string title;
    std::string svg;
};

/**
 * Draws a figure's means with their intervals. The horizontal axis has the first factor whose
 * values are quantities, or else the first that is no protocol or algorithm. Each protocol or
 * algorithm has a curve for each combination of the other factors. If those are too many to tell
 * apart, each such combination has a chart of its own.
 * @param most any further charts have their titles, but no drawing
 */
std::vector<Chart> DrawCurves(const Experiment& experiment, const FigureKind& kind, size_t most);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CURVES_H
