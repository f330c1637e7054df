// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SCREENING_H
#define SUPPLY_ROUTING_SCREENING_H

#include "flow-floors.h"

#include <functional>

namespace ns3::supply
{
/// What a flow's failure probability adds to the sum that is to be lowered. It must not fall as
/// the probability rises.
using FlowScore = std::function<double(size_t flow, double failure)>;

/// What an upgrade takes off a sum for each unit of its cost. One that is free comes before all.
inline double
GainForCost(double gain, double cost)
{
    return gain / std::max(cost, 1e-100);
}

/// A flow, with a lower bound on its failure probability after some upgrade.
struct FlowBound
{
    uint32_t flow;
    double floor;
};

/**
 * Tells which flows each of some upgrades may help, with far fewer route searches than one for each
 * flow and upgrade.
 *
 * First come bounds that need no search: MostGain(), and for single paths PathLengths. Then each
 * flow *pools* the upgrades that are off its route. It is routed with a whole pool made at once,
 * and if it gains nothing, none of them helps it alone. Otherwise those that the new route uses are
 * taken out, with its floor for their bound, and the rest are tried again. This is Dorfman's group
 * testing, in which a positive test also names its suspects.
 */
struct Screening
{
    /// A flow's figures without any of the upgrades.
    struct Today
    {
        double failure;
        double floor;
        bool isBest; ///< The failure is the floor, so an upgrade changes it only by lowering that.
    };

    /// @param pools false to take only the bounds that need no search
    Screening(const FlowFloors& floors,
              const Network& network,
              const UpgradeList& upgrades,
              const FlowScore& score,
              bool pools,
              const StagePart& progress);

    std::vector<Today> today; ///< By flow.
    /// By upgrade: the flows whose floors it may lower, ascending.
    std::vector<std::vector<FlowBound>> helped;
    uint64_t searches{0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SCREENING_H
