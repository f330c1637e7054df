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
    IGNORED, ///< Capacity is ignored, and each flow is routed as if it were alone.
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
    CapacityMode mode{CapacityMode::PRIMARY}; ///< What had to fit the links.
    bool fits{false};                         ///< Whether the routes fit as the mode asks.
    bool isImpossible{false};                 ///< It is proved that no routes fit.
    /// The highest utilisation of any link, with nothing down and under PROTECTED also after any
    /// single cause.
    double maxUtilization{0};
    double expectedLoss{0}; ///< The mean failure probability, weighted by bandwidth.
    double lowerBound{0};   ///< No routes that fit have a lower expected loss than this.
    double maxFactor{0}; ///< The largest factor of all demands that was fitted. It may be infinite.
    double maxFactorBound{0}; ///< It is proved that no larger factor of the demands can be fitted.
    uint64_t moved{0};        ///< How many flows have another route than the algorithm's own.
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
        double measured{0}; ///< The bits a second that were sent on the link.
        /// The bits a second that the routes put on the link, if the flows keep to planned routes.
        std::optional<double> planned{};
    };

    uint32_t link{0};   ///< An index into the topology's links.
    uint32_t source{0}; ///< The node that this direction leaves.
    uint32_t target{0}; ///< The node that this direction reaches.
    double capacity{0}; ///< The capacity of this direction, in bits a second.

    /// The bits a second that the routes put on the link with nothing down, if loads were planned.
    std::optional<double> planned{};
    /// The highest planned load once any single cause is routed round, in bits a second.
    std::optional<double> plannedWorst{};
    /// The single cause that gives plannedWorst, unless none raises the load. With the kind SUPPLY,
    /// the index is that of a node, all of whose supplies failed.
    std::optional<Network::Event> worstCause{};

    std::optional<double> measured{}; ///< The mean bits a second, if a timeline was run.
    double peak{0};    ///< The highest mean load over one interval of a timeline, in bits a second.
    uint64_t drops{0}; ///< The packets that the link's queue or queue disc dropped.
    std::optional<InStretch> before{}; ///< The load in a timeline before anything went down.
    std::optional<InStretch> during{}; ///< The load during a timeline's longest failure.
    /// The bits a second in each interval, if SimulationOptions::keepSeries is set and the link was
    /// used.
    std::vector<double> loadSeries{};
    std::vector<uint64_t> dropSeries{}; ///< The packets dropped in each interval of loadSeries.
    std::optional<double> weight{}; ///< The link's routing cost, under a protocol that has weights.
};

/**
 * @ingroup supply-routing
 *
 * A part of a timeline in which nothing went down or came up, once the traffic had settled.
 */
struct SteadyStretch
{
    double start{0};                   ///< When the stretch begins, in seconds.
    double end{0};                     ///< When the stretch ends, in seconds.
    std::vector<uint32_t> nodesDown{}; ///< The nodes that are down, by index in the topology.
    std::vector<uint32_t> linksDown{}; ///< The links that are down, by index in the topology.
};
} // namespace ns3::supply

#endif // SUPPLY_TRAFFIC_H
