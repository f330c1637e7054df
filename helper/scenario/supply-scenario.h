// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_SCENARIO_H
#define SUPPLY_SCENARIO_H

#include "ns3/supply-network.h"
#include "ns3/supply-topology.h"

#include <optional>

namespace ns3::supply
{
/// \ingroup supply-routing
/// Everything that a study is about, as plain data that a script may build or change.
struct Scenario
{
    /// A supply.
    struct Supply
    {
        std::string name;                 ///< Unique.
        double failureProbability{0.01};  ///< That it is down.
        std::optional<Position> position; ///< If known.
        std::vector<uint32_t> needs;      ///< It stops while all of these nodes are down.
        std::optional<uint32_t> node;     ///< The node that it is, if any.
    };

    /// Traffic from one node to another.
    struct Flow
    {
        uint32_t source;                      ///< An index into the topology's nodes.
        uint32_t target;                      ///< Likewise.
        std::optional<double> rate{};         ///< Packets a second, in place of the simulation's.
        std::optional<uint32_t> packetSize{}; ///< Bytes of payload, likewise.
    };

    /// A failure or a repair.
    struct Event
    {
        double time;     ///< In seconds from the start of traffic.
        bool fail;       ///< False for a repair.
        uint32_t supply; ///< An index into supplies.
    };

    /// \return the model for FindRoute() and Evaluate(), with the same indices
    /// \throws Error if any part of the scenario is out of range.
    Network ToNetwork() const;

    /// \return the index of the node with this id, or else this label
    /// \throws Error if there is none, or if the label is ambiguous.
    uint32_t FindNode(const std::string& name) const;

    Topology topology;                   ///< The network.
    std::vector<Supply> supplies;        ///< The supplies.
    std::vector<SupplySet> dependencies; ///< For each node, what it draws on.
    std::vector<Flow> flows;             ///< The traffic.
    std::vector<Event> events;           ///< The timeline.
};

/// \ingroup supply-routing
/// Where a scenario comes from. Each member is the programs' flag of the same name.
struct ScenarioOptions
{
    std::string topology;                       ///< A file; if empty, the built-in backbone.
    std::string supplies;                       ///< A file.
    std::optional<uint32_t> randomSupplies;     ///< In place of that file.
    double failureProbability{0.01};            ///< For supplies that state none.
    std::string dependencies;                   ///< A file.
    std::optional<uint32_t> nearest;            ///< In place of that file; the default is 2.
    std::optional<uint32_t> randomDependencies; ///< In place of both: 1 to this many at random.
    std::string interdependencies; ///< A file of the supplies' own dependencies on nodes.
    std::string source;            ///< A node's id or label.
    std::string target;            ///< Likewise.
    std::string flows;             ///< In place of those two: a file, or "all".
    std::string events;            ///< A file.
};

/**
 * \ingroup supply-routing
 * Loads a scenario. Random choices follow ns-3's seed and run number. With the built-in backbone
 * the default flow is Seattle to Miami; with any other there is none.
 * \throws Error with the file, the line and the cause.
 */
Scenario LoadScenario(const ScenarioOptions& options = {});
} // namespace ns3::supply

#endif // SUPPLY_SCENARIO_H
