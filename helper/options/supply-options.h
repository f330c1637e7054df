// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_OPTIONS_H
#define SUPPLY_OPTIONS_H

#include "ns3/supply-network-helper.h"
#include "ns3/supply-protocol.h"
#include "ns3/supply-results.h"

#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * How Plan() works. Times to repair, batteries and generators that the scenario leaves out come
 * from the defaults of ns3::Fallible and ns3::SupplyDependency, as they do in a simulation.
 */
struct PlanOptions
{
    /// The algorithms to route with. Each gives a row for each flow.
    std::vector<Algorithm> algorithms{Algorithm::RELIABLE};
    /// How to search for routes. Its algorithm is ignored, and its endsFail also holds for
    /// evaluation.
    RouteOptions route;
    /// How to evaluate routes. Its seed is replaced by one from ns-3's seed and run number.
    EvaluationOptions evaluation;
    /// If there are any, the scenario's one flow takes these paths in place of a search.
    std::vector<Path> paths;
    /// A function that is told what is under way and what share of it is done. Returning false
    /// interrupts.
    std::function<bool(const std::string& stage, double done)> progress;
    bool disconnection{false}; ///< Also work out each flow's probability of disconnection.
    uint32_t advise{0};        ///< Also find up to so many new feeds, for the first algorithm.
    /// The longest feed that `advise` may propose, in kilometres.
    std::optional<double> feedRange{};
    /**
     * How many threads share the flows; 0 is one for each core. The result is the same for any
     * number. Algorithms that a script has registered, and the progress callback, run only on the
     * thread that calls.
     */
    uint32_t threads{0};
    /// For Plan() under mpirun: the ranks share the flows too. All must then call it.
    bool useRanks{false};
    /// What must fit the links. Unless it is IGNORED, all flows' routes are chosen together. Each
    /// algorithm then gives the number of paths, and the routes to start from.
    CapacityMode capacity{CapacityMode::IGNORED};
    /// For Plan(): the capacity of links that state none. A simulation asks its devices.
    DataRate linkRate{"1Gbps"};
    /// The availability that is promised to flows that state none, such as 0.9999.
    std::optional<double> sla{};
    /**
     * Also live through so many years of failures and repairs. Plan() does that without packets.
     * Simulate() does it with packets, in place of trials or a timeline. All that can fail needs a
     * time to repair.
     */
    uint64_t years{0};
    /// Unless `capacity` is IGNORED, routes must fit within this share of each link's capacity.
    double maxUtilization{1};
    /**
     * For Plan(): "supply" for this module's routes, and "link-state" for the loads of a link-state
     * network. The default of ns3::LinkStateRouting::Metric chooses its weights.
     */
    std::vector<std::string> routing{"supply"};
    /**
     * OPTIMAL_PAIR gives each flow the fewest paths that keep its sla, up to six, in place of
     * RouteOptions::paths. A flow that was promised nothing gets a pair.
     */
    bool pathsBySla{false};
    /**
     * The most to spend on the scenario's upgrades, for the least mean failure probability under
     * the first algorithm. Without it, they are chosen to keep every sla at the least cost.
     */
    std::optional<double> budget{};
    /**
     * The route searches after which the choice of upgrades settles for the best set so far. By
     * default it is 5,000 for each flow, and at most 200,000.
     */
    std::optional<uint64_t> upgradeLimit{};
};

/**
 * @ingroup supply-routing
 * How Simulate() works. Protection, detection, hold-up and boot times are attributes of
 * ns3::SupplyRouting and ns3::SupplyDependency: set their defaults, or set them on the built nodes.
 */
struct SimulationOptions
{
    /// A disc in which all that can fail goes down together.
    struct Region
    {
        Position centre; ///< The disc's centre.
        double radius;   ///< The disc's radius, in kilometres.
    };

    PlanOptions plan; ///< The routes of "supply", whether ends may fail, and progress.
    std::vector<std::string> routing{"supply"}; ///< The protocols to compare, by name.
    /// How to build a Scenario's network. In trials, queues have no limit.
    SupplyNetworkHelper::Options network;
    bool tcp{false}; ///< Whether the flows use TCP in place of UDP.

    /// How many trials to run. With 0, one timeline is run, unless `plan` asks for years.
    uint64_t trials{0};
    bool rare{false}; ///< Draw trials by importance sampling.

    double duration{10};      ///< Timeline: seconds of traffic.
    double rate{100};         ///< Timeline: packets a second, for flows that state none.
    uint32_t packetSize{512}; ///< Timeline: bytes of payload, for flows that state none.
    /// Timeline: all that has a probability fails again and again, with this mean time to repair in
    /// seconds unless it states its own.
    std::optional<double> repairTime;
    /// Timeline: all that can fail in this region is down from failAt to repairAt.
    std::optional<Region> region;
    /// Timeline: the smallest cut of the first flow's first route is down from failAt to repairAt.
    bool worstCase{false};
    /// When the region, the worst case and each cause of a sweep fail, in seconds. By default it is
    /// after a third of the duration.
    std::optional<double> failAt;
    /// When the region and the worst case are repaired, in seconds. By default it is a third of the
    /// duration after failAt.
    std::optional<double> repairAt;

    /**
     * A function that is called with the nodes each time a network is built, to add traces, faults
     * or models, or to change settings. The study reads the network after it.
     */
    std::function<void(const NodeContainer&)> prepare;

    /// Protocols of your own. Those that routing does not name are run after those that it does.
    std::vector<std::shared_ptr<ProtocolUnderTest>> protocols{};

    /**
     * The worst case strikes each protocol's own route for the first flow: the planned one, or else
     * the path that its packets take.
     */
    bool ownWorstCase{false};
    /**
     * After the timeline, fail each single cause of these kinds in turn, from failAt on. SUPPLY
     * stands for all the supplies of one node.
     */
    std::set<Network::Event::Kind> sweep{};

    /// When flows send. All but BULK keep their mean rates.
    TrafficPattern traffic{TrafficPattern::CONSTANT};
    double onTime{0.1};  ///< For ON_OFF traffic: the mean seconds of a burst.
    double offTime{0.1}; ///< For ON_OFF traffic: the mean seconds of a pause.
    /// Timeline: the seconds over which peaks and series are measured. By default it is a hundredth
    /// of the duration.
    std::optional<double> interval{};
    /// Timeline: keep each link's load and each flow's goodput, for WriteSeries().
    bool keepSeries{false};
    /**
     * Timeline: write PREFIX-NODE-DEVICE.pcap for each point-to-point device. With several runs,
     * each one's name follows the prefix.
     */
    std::string pcap{};
    /**
     * Timeline: write FlowMonitor's XML to this file. With several runs, each one's name comes
     * before the extension.
     */
    std::string flowMonitor{};
    /// Trials: also run the whole traffic in each, and count what is sent in so many seconds.
    std::optional<double> load{};
    /**
     * Whether a protocol that detects failures by its own packets also has its interface taken down
     * for a cut link and a dead neighbour, after the detection delay of this module's protocol.
     * Otherwise it hears of a cut at once and of a dead neighbour never, as in plain ns-3. By
     * default your own protocols are told, and RIP is not.
     */
    std::optional<bool> sameNews{};
    /**
     * Timeline: judge by packets whether a supply reaches its target. The target then polls the
     * supply's node over UDP, and the supply stops while it has heard nothing for so many seconds.
     */
    std::optional<double> reachTimeout{};
};
} // namespace ns3::supply

#endif // SUPPLY_OPTIONS_H
