// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_SCENARIO_H
#define SUPPLY_SCENARIO_H

#include "supply-topology.h"

#include "ns3/supply-network.h"
#include "ns3/supply-simulator.h"

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * Everything that a study is about, as plain data that a script may build or change.
 */
struct Scenario
{
    /// A supply.
    struct Supply
    {
        std::string name;                   ///< Unique.
        double failureProbability{0.01};    ///< That it is down.
        std::optional<Position> position;   ///< If known.
        std::vector<uint32_t> needs;        ///< It stops while all of these nodes are down.
        std::optional<uint32_t> node;       ///< The node that it is, if any.
        std::optional<double> repairTime{}; ///< The mean time to repair, in seconds.
        /// The standard deviation of a lognormal time to repair, in seconds. Without it that time
        /// is exponential.
        std::optional<double> repairDeviation{};
        /// If there are any, it runs only while a working path joins the two nodes of one of these
        /// pairs: its own node, and a target such as a control centre.
        std::vector<std::pair<uint32_t, uint32_t>> reaches{};
    };

    /// Traffic from one node to another.
    struct Flow
    {
        uint32_t source;                      ///< An index into the topology's nodes.
        uint32_t target;                      ///< Likewise.
        std::optional<double> rate{};         ///< Packets a second, in place of the simulation's.
        std::optional<uint32_t> packetSize{}; ///< Bytes of payload, likewise.
        std::optional<double> bandwidth{};    ///< Bits a second on the wire, in place of a rate.
        std::optional<double> sla{}; ///< The availability that it was promised, such as 0.9999.
        std::string name{};          ///< If it has one, all outputs show it.
        /// Its route, if that is given: a primary and up to five backups. It is then evaluated and
        /// installed, and not searched for.
        std::vector<Path> paths{};
        /// For each of those paths its links, to tell parallel ones apart. It may be left empty.
        std::vector<LinkPath> links{};
        std::vector<uint32_t> avoid{}; ///< Nodes that no path may pass.
        std::optional<uint32_t> via{}; ///< A node that every path must pass.
        /// If there are any, reaching one of these nodes will do, and `target` is the first. Each
        /// can fail, even where a flow's ends are spared.
        std::vector<uint32_t> targets{};
    };

    /// A failure or a repair. Outages of one thing that overlap last until the last one ends.
    struct Event
    {
        double time;     ///< In seconds from the start of traffic.
        bool fail;       ///< False for a repair.
        uint32_t supply; ///< An index into supplies, or into the list of that other kind.
        Network::Event::Kind kind{Network::Event::SUPPLY}; ///< What fails or is repaired.
    };

    /// A cause that strikes all its members at once.
    struct Risk
    {
        std::string name;                   ///< Unique among the risks, or among the states.
        double probability{0};              ///< That it has struck.
        std::vector<uint32_t> supplies{};   ///< Indices into supplies.
        std::vector<uint32_t> nodes{};      ///< Indices into the topology's nodes.
        std::vector<uint32_t> links{};      ///< Indices into the topology's links.
        std::optional<double> repairTime{}; ///< The mean time to repair, in seconds.
        /// The standard deviation of a lognormal time to repair, in seconds. Without it that time
        /// is exponential.
        std::optional<double> repairDeviation{};
        /// Its members are out for planned work, so its probability must be 1. Routes are chosen
        /// as if they were up, and are evaluated and simulated with them down.
        bool isMaintenance{false};
        /// Some of its members, which fail only by chance when it strikes. The others are sure to.
        std::vector<Network::Fragile> fragile{};
        /// It is a state, such as one outcome of a grid. At most one state holds at a time, so
        /// their probabilities add up to at most 1. A state has no time to repair and no fragile
        /// member.
        bool isState{false};
    };

    /// Something that could be bought: one change to the network, or several that go together. No
    /// change may make anything worse.
    struct Upgrade
    {
        /// One more supply for a node that has some.
        struct Feed
        {
            uint32_t node;   ///< An index into the topology's nodes.
            uint32_t supply; ///< An index into supplies.
        };

        /// A battery in place of a node's own. Of several that are bought, the largest counts.
        struct Battery
        {
            uint32_t node;  ///< An index into the topology's nodes.
            double seconds; ///< How long it lasts.
        };

        /// A new link.
        struct Link
        {
            Topology::Link link; ///< Its ends and properties.
            /// The risks that strike it, by index, each with the probability that it then fails.
            std::vector<std::pair<uint32_t, double>> risks{};
        };

        /// A lower probability for something that fails. Of several that are bought, the least
        /// counts. The time to repair stays.
        struct Hardening
        {
            Network::Event cause; ///< Its index is into the scenario's list of its kind.
            double probability;   ///< In place of its own.
        };

        std::string name;                    ///< Unique.
        double cost{0};                      ///< Of all its changes together, in any currency.
        std::vector<Feed> feeds{};           ///< The feeds that it adds.
        std::vector<Battery> batteries{};    ///< The batteries that it installs.
        std::vector<Link> links{};           ///< The links that it adds.
        std::vector<Hardening> hardenings{}; ///< The probabilities that it lowers.
    };

    /// How one file was read.
    struct Input
    {
        std::string role;     ///< The option that named it, such as "supplies".
        std::string file;     ///< Its path.
        std::string format{}; ///< Such as "GraphML".
        /// Columns or properties, each with what it gave.
        std::vector<std::pair<std::string, std::string>> used{};
        std::vector<std::string> ignored{}; ///< The others.
        /// What else was read or dropped, such as "2 loops dropped".
        std::vector<std::string> remarks{};
    };

    /// What LoadScenario() has to say.
    struct Provenance
    {
        std::vector<Input> inputs;         ///< In the order of reading.
        std::vector<std::string> warnings; ///< As written to standard error.
        /// How many supplies state no probability, and have that of the options.
        size_t defaultSupplies{0};
        size_t defaultLinks{0}; ///< Likewise, or 0 if no link has a probability at all.
        size_t defaultNodes{0}; ///< Likewise.
        /// The flows are a file's demands, and none has its reverse among them.
        bool listsPairsOnce{false};
        bool isTimeUnitGuessed{false}; ///< A file gives mean times or delays of an uncertain unit.
        bool isRateUnitGuessed{false}; ///< A file gives demands or capacities without a unit.
    };

    /**
     * Make the model for FindRoute() and Evaluate().
     * @return a network with the same indices, and with the delays that SupplyNetworkHelper gives
     * the links
     * @throws Error if any part of the scenario is out of range.
     */
    Network ToNetwork() const;

    /**
     * Find a node by its name. Each call goes through all nodes.
     * @param name its id, or else its label; see labelsFirst
     * @return its index in the topology
     * @throws Error if there is none, or if the label is ambiguous.
     */
    uint32_t FindNode(const std::string& name) const;

    /**
     * Make the scenario as it would be after some purchases.
     * @param bought indices into upgrades
     * @return a copy with their changes made, their links after all others, and no upgrades left
     * @throws Error if an upgrade is out of range, or would make something worse.
     */
    Scenario WithUpgrades(const std::vector<uint32_t>& bought) const;

    Topology topology;                   ///< The network.
    std::vector<Supply> supplies;        ///< The supplies.
    std::vector<SupplySet> dependencies; ///< For each node, what it draws on.
    std::vector<Flow> flows;             ///< The traffic.
    std::vector<Event> events;           ///< The timeline.
    std::vector<Risk> risks{};           ///< The shared risks, and the states.
    bool labelsFirst{false};             ///< A name means a node's label before it means an id.
    Provenance provenance{};             ///< For the results.
    /// If the states' probabilities are their shares of a sample: its size. Otherwise it is 0.
    uint64_t stateSamples{0};
    /// If it is set, it decides which further supplies go dark.
    std::shared_ptr<const SupplySimulator> simulator{};
    /// What could be bought. If there is anything, a plan or a study also chooses among it; see
    /// PlanOptions::budget.
    std::vector<Upgrade> upgrades{};
};

/**
 * @ingroup supply-routing
 * Where a scenario comes from. Each member is the programs' flag of the same name.
 */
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
    std::string flows;   ///< In place of those two: a file, "all", "demands" or "gravity".
    std::string events;  ///< A file.
    std::string risks{}; ///< A file.
    std::optional<double> linkFailureProbability{}; ///< For links that state none.
    /// In place of that: for each kilometre of such a link.
    std::optional<double> linkFailurePerKm{};
    std::optional<double> nodeFailureProbability{}; ///< For nodes that state none.
    /// A file with labels, positions or probabilities for the topology's nodes.
    std::string nodes{};
    std::string topologyFormat{}; ///< If empty, the content shows it.
    /// Whether each link of the topology file is only one direction.
    std::optional<bool> directed{};
    /// Each is "HEADING=NAME" or "ROLE:HEADING=NAME", and has a column read as if so headed.
    std::vector<std::string> columns{};
    /// "id" or "label": what a name means first. If empty, the id, with a warning if they clash.
    std::string nodesBy{};
    /**
     * Bits a second: of "demands" and of a file of demands, where the default is the file's own
     * unit or else a million, and of bare numbers in a table of flows.
     */
    std::optional<double> demandUnit{};
    std::optional<double> totalDemand{}; ///< For "gravity": bits a second, of all flows together.
    /// For "gravity": a file. Without it, a node's mass is its number of links.
    std::string masses{};
    std::optional<double> demandScale{}; ///< Multiplies each flow's bandwidth or rate.
    bool bothWays{false}; ///< Each flow also runs the other way. Those flows follow all others.
    /// A file of members that are out for maintenance. They become one more risk, the last.
    std::string down{};
    std::string states{};   ///< A file of states, of which at most one holds at a time.
    std::string upgrades{}; ///< A file of what could be bought.
    /// The cost of a kilometre of feed. Feeds from supplies near each node are then for sale.
    std::optional<double> feedCost{};
    /// The cost of a kilometre of fibre. Links to nodes near each node are then for sale.
    std::optional<double> linkCost{};
    /// The cost of an hour of battery. Larger batteries for each node are then for sale.
    std::optional<double> batteryCost{};
    /// The names of upgrades to make. The scenario is then the upgraded one, with nothing for sale.
    std::vector<std::string> buy{};
    /// The run number with which random supplies and dependencies are drawn, in place of ns-3's.
    std::optional<uint64_t> placementRun{};
};

/**
 * @ingroup supply-routing
 * Loads a scenario. Random choices follow ns-3's seed and run number. With the built-in backbone
 * the default flow is Seattle to Miami; with any other there is none.
 *
 * @param options the files to read, and the rules for what they leave out
 * @return the scenario, with how each file was read
 * @throws Error with the file, the line and the cause.
 */
Scenario LoadScenario(const ScenarioOptions& options = {});
} // namespace ns3::supply

#endif // SUPPLY_SCENARIO_H
