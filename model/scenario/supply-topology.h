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
        std::string id;                    ///< Unique.
        std::string label;                 ///< For people; may repeat. The id if the file has none.
        std::optional<Position> position;  ///< If the file gives it.
        std::vector<std::string> supplies; ///< The names of those that the file lists.
        size_t line{0};                    ///< Where the file defines it.
        std::optional<double> failureProbability{}; ///< That it fails of itself; without it, 0.
        std::optional<double> repairTime{};         ///< The mean time to repair, in seconds.
        /// The standard deviation of a lognormal time to repair, in seconds. Without it that time
        /// is exponential.
        std::optional<double> repairDeviation{};
        // What these leave out comes from the defaults of ns3::SupplyDependency's attributes, in a
        // plan as in a simulation.
        std::optional<double> battery{};       ///< The seconds that it runs without its supplies.
        std::optional<double> generatorTime{}; ///< The seconds that a standby generator adds.
        std::optional<double> generatorFailure{}; ///< That the generator does not start.
        std::optional<double> bootTime{};         ///< The seconds that a restart takes.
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
        uint32_t from;                ///< An index into nodes.
        uint32_t to;                  ///< Likewise.
        std::optional<double> length; ///< In kilometres, if the file gives it.
        std::optional<double> rate;   ///< In bits a second, if the file gives it.
        std::string id{}; ///< Its name, if the file gives it one. Some files repeat theirs.
        std::optional<double> delay{}; ///< In seconds, in place of that from its length.
        std::optional<double> failureProbability{}; ///< That it fails of itself; without it, 0.
        size_t line{0};                             ///< Where the file defines it.
        std::optional<double> repairTime{};         ///< The mean time to repair, in seconds.
        /// The file gives it a capacity of 0. It has no rate, and routes cannot be fitted to it.
        bool hasZeroRate{false};
        /// The standard deviation of a lognormal time to repair, in seconds. Without it that time
        /// is exponential.
        std::optional<double> repairDeviation{};
        /// Its routing cost from the first end to the second. It is checked only where it is used,
        /// and is NaN if the file has something other than a number.
        std::optional<double> weight{};
        std::optional<double> reverseWeight{}; ///< The cost of the way back, if that differs.
        /// In kilometres: what serves for its length, if the file gives none that can be trusted.
        std::optional<double> guessedLength{};
        /// Its probability comes from that length, or the discs that strike it from an invented
        /// position of an end.
        bool isFailureGuessed{false};
    };

    /// Traffic that the file asks for.
    struct Demand
    {
        uint32_t source; ///< An index into nodes.
        uint32_t target; ///< Another.
        double value;    ///< Above 0, in the file's own unit.
    };

    std::vector<Node> nodes;       ///< In the file's order.
    std::vector<Link> links;       ///< Likewise.
    std::vector<Demand> demands{}; ///< Likewise.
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
