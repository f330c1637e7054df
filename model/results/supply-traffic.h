// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_TRAFFIC_H
#define SUPPLY_TRAFFIC_H

#include "ns3/supply-network.h"

#include <optional>
#include <vector>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 *
 * What the routes of all flows together must do about the links' capacity. Each direction of a
 * link has its own.
 */
enum class CapacityMode
{
    IGNORED, ///< Nothing: each flow is routed as if it were alone.
    PRIMARY, ///< All primary paths fit.
    /**
     * The traffic also fits after failover from any single cause: a link, a node, a risk, or all
     * of one node's supplies. Each flow survives each such cause that it survives under IGNORED.
     */
    PROTECTED
};

/**
 * @ingroup supply-routing
 *
 * When a flow sends.
 */
enum class TrafficPattern
{
    CONSTANT, ///< At even intervals.
    POISSON,  ///< At independent, exponential intervals.
    ON_OFF,   ///< Evenly, but only in bursts. Bursts and pauses have exponential lengths.
    BULK      ///< As fast as TCP takes it, whatever the flow's rate.
};

/**
 * @ingroup supply-routing
 *
 * What came of choosing routes together. A utilisation is a load over its capacity.
 */
struct CapacityFit
{
    CapacityMode mode{CapacityMode::PRIMARY}; ///< What was asked for.
    bool fits{false};                         ///< Whether these routes do that.
    bool isImpossible{false};                 ///< It is proved that no routes do.
    double maxUtilization{0};     ///< The highest, over the states that the mode covers.
    double expectedLoss{0};       ///< The mean failure probability, weighted by bandwidth.
    double lowerBound{0};         ///< No routes that fit have a lower one.
    double maxFactor{0};          ///< All demands times this can be fitted. It may be infinite.
    double maxFactorBound{0};     ///< It is proved that no more than this can.
    uint64_t moved{0};            ///< The flows whose routes are not the algorithm's own.
    double allowedUtilization{1}; ///< Routes fit if no utilisation is above this.
};

/**
 * @ingroup supply-routing
 *
 * One direction of a link. Loads are in bits a second, with all headers.
 */
struct LinkLoad
{
    /// A load in a stretch of a timeline.
    struct InStretch
    {
        double measured{0};              ///< From the packets that were sent on it.
        std::optional<double> planned{}; ///< From the routes, if the flows keep to those.
    };

    uint32_t link{0};   ///< An index into the topology's links.
    uint32_t source{0}; ///< The node that it leaves.
    uint32_t target{0}; ///< The node that it reaches.
    double capacity{0}; ///< Bits a second.

    std::optional<double> planned{};      ///< With nothing down.
    std::optional<double> plannedWorst{}; ///< The highest, once any single cause is routed round.
    /**
     * That cause, unless none raises the load. With the kind SUPPLY, the index is that of a node,
     * all of whose supplies failed.
     */
    std::optional<Network::Event> worstCause{};

    std::optional<double> measured{};   ///< The mean over a timeline.
    double peak{0};                     ///< The highest mean over one of its intervals.
    uint64_t drops{0};                  ///< Packets that its queue or queue disc dropped.
    std::optional<InStretch> before{};  ///< Before anything went down.
    std::optional<InStretch> during{};  ///< During the longest failure.
    std::vector<double> loadSeries{};   ///< By interval, if series were asked for and it was used.
    std::vector<uint64_t> dropSeries{}; ///< The drops, in the same intervals.
    std::optional<double> weight{};     ///< Its routing cost, under a protocol that has weights.
};

/**
 * @ingroup supply-routing
 *
 * A part of a timeline in which nothing went down or came up, once the traffic had settled.
 */
struct SteadyStretch
{
    double start{0};                   ///< In seconds.
    double end{0};                     ///< In seconds.
    std::vector<uint32_t> nodesDown{}; ///< Indices into the topology's nodes.
    std::vector<uint32_t> linksDown{}; ///< Indices into its links.
};
} // namespace ns3::supply

#endif // SUPPLY_TRAFFIC_H
