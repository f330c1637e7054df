// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BREAKERS_H
#define SUPPLY_ROUTING_BREAKERS_H

#include "study-view.h"

namespace ns3::supply
{
/**
 * What is likeliest to break a route. Each share is of the route's failure probability. Several
 * things can be down at once, so neither list of shares need add up to 1.
 */
struct Breakers
{
    /// Causes that break the route when they are all down.
    struct Cut
    {
        EventSet causes;
        /// Of the time that the route is down, the part in which this cut would be enough.
        std::optional<double> share;
    };

    struct Cause
    {
        uint32_t event;
        double share; ///< What would be saved if it never failed.
    };

    /// The likeliest few, in that order. Where the route has no exact figure, they are some of its
    /// smallest cuts instead, and have no shares.
    std::vector<Cut> cuts;
    /// All that make a difference and are not certain, the greatest share first. There are none if
    /// the route has no exact figure.
    std::vector<Cause> causes;
};

/// Both lists are empty if the row has no route, or if nothing can break it.
Breakers FindBreakers(const StudyView& study, const Results::Row& row);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BREAKERS_H
