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
        std::string name;                 ///< A name that no other supply has.
        double failureProbability{0.01};  ///< The probability that the supply is down.
        std::optional<Position> position; ///< Where the supply is, if that is known.
        /// If there are any, the supply stops while all of these nodes are down.
        std::vector<uint32_t> needs;
        /// The node that the supply is, if any. While either is down, so is the other.
        std::optional<uint32_t> node;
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
        uint32_t source;              ///< The node that sends, by index in the topology.
        uint32_t target;              ///< The node that receives, by index in the topology.
        std::optional<double> rate{}; ///< Packets a second, in place of the simulation's.
        /// Bytes of payload in a packet, in place of the simulation's.
        std::optional<uint32_t> packetSize{};
        std::optional<double> bandwidth{}; ///< Bits a second on the wire, in place of a rate.
        std::optional<double> sla{}; ///< The availability that it was promised, such as 0.9999.
        std::string name{};          ///< A name that all outputs show, unless it is empty.
        /// Its route, if that is given: a primary and up to five backups. It is then evaluated and
        /// installed, and not searched for.
        std::vector<Path> paths{};
        /// The links of each path in `paths`, to tell parallel ones apart. It may be left empty.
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
        double time; ///< When it happens, in seconds from the start of traffic.
        bool fail;   ///< True for a failure, and false for a repair.
        /// The index of the supply, or of the link, node or risk if `kind` says so.
        uint32_t supply;
        Network::Event::Kind kind{Network::Event::SUPPLY}; ///< What fails or is repaired.
    };

    /// A cause that strikes all its members at once.
    struct Risk
    {
        std::string name;      ///< A name that is unique among the risks, or among the states.
        double probability{0}; ///< The probability that the risk has struck.
        std::vector<uint32_t> supplies{}; ///< The supplies that it strikes, by index.
        std::vector<uint32_t> nodes{};    ///< The nodes that it strikes, by index in the topology.
        std::vector<uint32_t> links{};    ///< The links that it strikes, by index in the topology.
        std::optional<double> repairTime{}; ///< The mean time to repair, in seconds.
        /// The standard deviation of a lognormal time to repair, in seconds. Without it that time
        /// is exponential.
        std::optional<double> repairDeviation{};
        /// Its members are out for planned work, so its probability must be 1. Routes are chosen
        /// as if they were up, and are evaluated and simulated with them down.
        bool isMaintenance{false};
        /// The members that fail only by chance when it strikes. The others are sure to fail.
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
            uint32_t supply; ///< An index into the scenario's supplies.
        };

        /// A battery in place of a node's own. Of several that are bought, the largest counts.
        struct Battery
        {
            uint32_t node;  ///< An index into the topology's nodes.
            double seconds; ///< How long the battery lasts.
        };

        /// A new link.
        struct Link
        {
            Topology::Link link; ///< The new link's ends and properties.
            /// The risks that strike it, by index, each with the probability that it then fails.
            std::vector<std::pair<uint32_t, double>> risks{};
        };

        /// A lower probability for something that fails. Of several that are bought, the least
        /// counts. The time to repair stays.
        struct Hardening
        {
            /// What is hardened. Its index is into the scenario's list of its kind.
            Network::Event cause;
            double probability; ///< The failure probability that replaces its own.
        };

        std::string name;          ///< A name that no other upgrade has.
        double cost{0};            ///< The cost of all its changes together, in any currency.
        std::vector<Feed> feeds{}; ///< The feeds that it adds.
        std::vector<Battery> batteries{};    ///< The batteries that it installs.
        std::vector<Link> links{};           ///< The links that it adds.
        std::vector<Hardening> hardenings{}; ///< The probabilities that it lowers.
    };

    /// How one file was read.
    struct Input
    {
        std::string role;     ///< The option that named it, such as "supplies".
        std::string file;     ///< The file's path.
        std::string format{}; ///< The format's name, such as "GraphML".
        /// The columns or properties that were read, each with what it gave.
        std::vector<std::pair<std::string, std::string>> used{};
        std::vector<std::string> ignored{}; ///< The columns or properties that were not used.
        /// What else was read or dropped, such as "2 loops dropped".
        std::vector<std::string> remarks{};
    };

    /// How LoadScenario() read the files, and what it had to assume.
    struct Provenance
    {
        std::vector<Input> inputs;         ///< The files, in the order of reading.
        std::vector<std::string> warnings; ///< The warnings, as written to standard error.
        /// How many supplies state no probability, and have that of the options.
        size_t defaultSupplies{0};
        /// How many links state no probability, and have that of the options. It is 0 if no link
        /// has a probability at all.
        size_t defaultLinks{0};
        /// How many nodes state no probability, and have that of the options. It is 0 if no node
        /// has a probability at all.
        size_t defaultNodes{0};
        /// The flows are a file's demands, and none has its reverse among them.
        bool listsPairsOnce{false};
        bool isTimeUnitGuessed{false}; ///< A file gives mean times or delays of an uncertain unit.
        bool isRateUnitGuessed{false}; ///< A file gives demands or capacities without a unit.
    };

    /**
     * Makes the model for FindRoute() and Evaluate().
     * @return a network with the same indices, and with the delays that SupplyNetworkHelper gives
     * the links
     * @throws Error if any part of the scenario is out of range.
     */
    Network ToNetwork() const;

    /**
     * Finds a node by its name. Each call goes through all nodes.
     * @param name its id, or else its label; see labelsFirst
     * @return its index in the topology
     * @throws Error if there is none, or if the label is ambiguous.
     */
    uint32_t FindNode(const std::string& name) const;

    /**
     * Makes the scenario as it would be after some purchases.
     * @param bought indices into upgrades
     * @return a copy with their changes made, their links after all others, and no upgrades left
     * @throws Error if an upgrade is out of range, or would make something worse.
     */
    Scenario WithUpgrades(const std::vector<uint32_t>& bought) const;

    Topology topology;                   ///< The network.
    std::vector<Supply> supplies;        ///< The supplies.
    std::vector<SupplySet> dependencies; ///< For each node, the supplies that it draws on.
    std::vector<Flow> flows;             ///< The traffic.
    std::vector<Event> events;           ///< The failures and repairs of a timeline.
    std::vector<Risk> risks{};           ///< The shared risks, and the states.
    bool labelsFirst{false};             ///< A name means a node's label before it means an id.
    Provenance provenance{};             ///< How the files were read, which results show.
    /// The size of the sample whose shares are the states' probabilities, or 0 if they are not from
    /// a sample.
    uint64_t stateSamples{0};
    /// A script's own model of which further supplies go dark, or null.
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
    std::string topology; ///< The network's file. If it is empty, the built-in backbone is used.
    std::string supplies; ///< A file that lists the supplies.
    /// In place of `supplies`: so many supplies at random places.
    std::optional<uint32_t> randomSupplies;
    double failureProbability{0.01}; ///< The failure probability of supplies that state none.
    std::string dependencies;        ///< A file that says which node draws on which supply.
    /// In place of `dependencies`: each node draws on so many nearest supplies, by default 2.
    std::optional<uint32_t> nearest;
    /// In place of `dependencies` and `nearest`: each node draws on 1 to so many supplies at
    /// random.
    std::optional<uint32_t> randomDependencies;
    std::string interdependencies; ///< A file of the supplies' own dependencies on nodes.
    std::string source;            ///< The id or label of the node at which a single flow starts.
    std::string target;            ///< The id or label of the node at which a single flow ends.
    /// In place of `source` and `target`: a file of flows, "all", "demands" or "gravity".
    std::string flows;
    std::string events;  ///< A file of failures and repairs at given times.
    std::string risks{}; ///< A file of shared risks.
    /// The failure probability of links that state none.
    std::optional<double> linkFailureProbability{};
    /// In place of linkFailureProbability: the failure probability of each kilometre of a link that
    /// states none.
    std::optional<double> linkFailurePerKm{};
    /// The probability of failing of itself, for each node that states none.
    std::optional<double> nodeFailureProbability{};
    /// A file with labels, positions or probabilities for the topology's nodes.
    std::string nodes{};
    /// The topology file's format, such as "graphml". If it is empty, the content decides.
    std::string topologyFormat{};
    /// Whether each link of the topology file is only one direction.
    std::optional<bool> directed{};
    /// Each is "HEADING=NAME" or "ROLE:HEADING=NAME", and has a column read as if so headed.
    std::vector<std::string> columns{};
    /// Whether a node's name means its "id" or its "label" first. If it is empty, the id does, with
    /// a warning if the two clash.
    std::string nodesBy{};
    /// The bits a second of one unit of demand. For "demands" and a file of demands, the default is
    /// the file's own unit or else a million. It also serves bare numbers in a table of flows.
    std::optional<double> demandUnit{};
    /// For "gravity" flows: the bits a second of all flows together.
    std::optional<double> totalDemand{};
    /// For "gravity" flows: a file of the nodes' masses. Without it, a node's mass is its number of
    /// links.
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
