// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_TOPOLOGY_H
#define SUPPLY_TOPOLOGY_H

#include "supply-position.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * A network as a file describes it.
 */
struct Topology
{
    /// A node.
    struct Node
    {
        std::string id; ///< A name that no other node has.
        /// A name for people, which may repeat. It is the id if the file has none.
        std::string label;
        std::optional<Position> position; ///< Where the node is, if that is known.
        /// The names of the supplies that the file lists for it.
        std::vector<std::string> supplies;
        size_t line{0}; ///< The line of the file that defines the node.
        /// The probability that the node fails of itself. Without it, that is 0.
        std::optional<double> failureProbability{};
        std::optional<double> repairTime{}; ///< The mean time to repair, in seconds.
        /// The standard deviation of a lognormal time to repair, in seconds. Without it that time
        /// is exponential.
        std::optional<double> repairDeviation{};
        // What these leave out comes from the defaults of ns3::SupplyDependency's attributes, in a
        // plan as in a simulation.
        std::optional<double> battery{};       ///< The seconds that it runs without its supplies.
        std::optional<double> generatorTime{}; ///< The seconds that a standby generator adds.
        /// The probability that the generator does not start.
        std::optional<double> generatorFailure{};
        std::optional<double> bootTime{}; ///< The seconds that a restart takes.
        /// It is no router, but a point such as a cable's bend or a splice. LoadScenario() gives it
        /// no supplies and no probability by default.
        bool isPassive{false};
        /// The file gives it no position, and LoadScenario() has put it among its neighbours.
        bool isPositionGuessed{false};
        /// Its supplies, or the discs that strike it, were chosen by an invented position.
        bool isFailureGuessed{false};
    };

    /// A two-way link between different nodes. Parallel links are separate entries.
    struct Link
    {
        uint32_t from;                ///< The first end, as an index into nodes.
        uint32_t to;                  ///< The second end, as an index into nodes.
        std::optional<double> length; ///< The length in kilometres, if the file gives it.
        std::optional<double> rate;   ///< The capacity in bits a second, if the file gives it.
        std::string id{}; ///< Its name, if the file gives it one. Some files repeat theirs.
        /// The propagation delay in seconds, in place of that from the link's length.
        std::optional<double> delay{};
        /// The probability that the link fails of itself. Without it, that is 0.
        std::optional<double> failureProbability{};
        size_t line{0};                     ///< The line of the file that defines the link.
        std::optional<double> repairTime{}; ///< The mean time to repair, in seconds.
        /// The file gives it a capacity of 0. It has no rate, and routes cannot be fitted to it.
        bool hasZeroRate{false};
        /// The standard deviation of a lognormal time to repair, in seconds. Without it that time
        /// is exponential.
        std::optional<double> repairDeviation{};
        /// Its routing cost from the first end to the second. It is checked only where it is used,
        /// and is NaN if the file has something other than a number.
        std::optional<double> weight{};
        /// The routing cost from the second end to the first, if that differs from `weight`.
        std::optional<double> reverseWeight{};
        /// The kilometres that serve for the link's length, if the file gives none that can be
        /// trusted.
        std::optional<double> guessedLength{};
        /// The link's probability comes from guessedLength, or the discs that strike it from an
        /// invented position of an end.
        bool isFailureGuessed{false};
    };

    /// Traffic that the file asks for.
    struct Demand
    {
        uint32_t source; ///< The node that sends, as an index into nodes.
        uint32_t target; ///< The node that receives, as an index into nodes.
        double value;    ///< The amount of traffic, above 0 and in the file's own unit.
    };

    std::vector<Node> nodes;       ///< The nodes, in the file's order.
    std::vector<Link> links;       ///< The links, in the file's order.
    std::vector<Demand> demands{}; ///< The demands, in the file's order.
    /// If a demand is malformed: what is wrong with it. There are then no demands.
    std::string demandError{};
};

/**
 * @ingroup supply-routing
 * Reads GraphML, GML, node-link JSON, an edge list, SNDlib, Inet, Orbis, Rocketfuel, REPETITA or
 * pyNTM, whichever the content shows. It creates no simulator nodes.
 *
 * @param path the file
 * @return its nodes, links and demands
 * @throws Error with the file, the line and the cause.
 */
Topology ReadTopology(const std::string& path);
} // namespace ns3::supply

#endif // SUPPLY_TOPOLOGY_H
