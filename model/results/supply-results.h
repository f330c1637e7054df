// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_RESULTS_H
#define SUPPLY_RESULTS_H

#include "supply-traffic.h"

#include "ns3/supply-delivery-stats.h"
#include "ns3/supply-disconnection.h"
#include "ns3/supply-estimate.h"
#include "ns3/supply-evaluation.h"
#include "ns3/supply-route.h"
#include "ns3/supply-scenario.h"

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * A reason not to take a flow's measurement for the effect of failures on a settled protocol.
 */
enum class Doubt
{
    FAILS_WITH_NOTHING_DOWN,    ///< It loses packets while everything runs.
    NOT_SETTLED,                ///< The protocol needed longer than it was given.
    FAILS_WHILE_CONNECTED,      ///< It loses packets though a path that it could take is whole.
    ARRIVES_WHILE_DISCONNECTED, ///< It delivers over a way that the study cannot see.
    UNTRUSTED_INTERVAL,    ///< The failure probability's rare-event interval may be too narrow.
    UNTRUSTED_DISCONNECTED ///< The disconnection's rare-event interval may be too narrow.
};

/**
 * @ingroup supply-routing
 * Names a doubt.
 * @param doubt the doubt to name
 * @return its name in JSON and CSV, such as "not_settled"
 */
std::string GetDoubtName(Doubt doubt);

/**
 * @ingroup supply-routing
 * Something that the input does not say, and that has been made up in its place.
 */
enum class Guess
{
    /// The position of a node or of the supplies, which decides what feeds a node or what a disc
    /// strikes.
    POSITION,
    LENGTH, ///< A link's length, which gives its delay or its failure probability.
    DELAY,  ///< The delay of a link that has no length either.
    UNIT,   ///< The unit of a file's times, demands or capacities.
    /// The failure probability of a new link that a unit cost offers, which is taken to fail as the
    /// other links do.
    PROBABILITY
};

/**
 * @ingroup supply-routing
 * What Plan() and Simulate() return.
 */
struct Results
{
    /// A flow's outcome in trials.
    struct Trials
    {
        Estimate failure;      ///< The probability that the flow's packet did not arrive.
        Estimate disconnected; ///< The probability that no working path joined the flow's ends.
        std::optional<double> meanDelay; ///< The mean delay in seconds, if any packet arrived.
    };

    /// A flow's outcome in a timeline, or all flows' together.
    struct Timeline
    {
        /// What became of the packets, or under TCP of the application's messages.
        DeliveryStats stats;
        uint64_t connected{0}; ///< How many packets were sent while a working path joined the ends.
        /// Bits of payload a second that arrived while the traffic lasted.
        std::optional<double> goodput{};
        /// One flow's goodput in each interval, in bits a second. It needs
        /// SimulationOptions::keepSeries.
        std::vector<double> goodputSeries{};
    };

    /// The route that a flow would have if its own had not been given.
    struct Audit
    {
        /// The best route found with at most as many paths, under the flow's constraints and
        /// limits.
        Route best;
        double bestFailure{1};  ///< The best route's failure probability, without any maintenance.
        double givenFailure{1}; ///< The given route's failure probability, without any maintenance.
    };

    /// What the scenario's maintenance does to a route, or to the limit of a row that takes any
    /// path. Of a limit, the upper bounds are given.
    struct Maintenance
    {
        double failureBefore{1}; ///< The failure probability without the maintenance.
        double failureDuring{1}; ///< The failure probability while the maintenance lasts.
        /// How many of the route's paths stay whole. It is absent for a row that takes any path.
        std::optional<uint32_t> pathsLeft{};
        bool losesService{false}; ///< The maintenance leaves the flow no path, where it had one.
        bool isWorse{false};      ///< The flow fails more often, beyond the doubt of any bounds.
        bool exact{true};         ///< Neither probability is a bound or a sample.
    };

    /// One flow under one protocol or algorithm.
    struct Row
    {
        size_t flow;                ///< An index into the scenario's flows.
        size_t run;                 ///< An index into Results::runs.
        std::optional<Route> route; ///< The flow's route, if the run is of this module's protocol.
        Evaluation evaluation; ///< How reliable the route is predicted to be, if the row has one.
        std::optional<Trials> trials;     ///< What was measured, if trials were run.
        std::optional<Timeline> timeline; ///< What was measured, if a timeline was run.
        /// The reasons to distrust the measurement. Results::notes explains each.
        std::set<Doubt> doubts{};
        /// The delay in seconds of the fastest path that joins the ends, if any path does.
        std::optional<double> leastDelay{};
        /// The flow takes any path that is left, as under rerouting or a settled baseline. Its
        /// prediction is then its disconnection.
        bool takesAnyPath{false};
        /// The flow's bits a second on the wire, if links have planned loads.
        std::optional<double> bandwidth{};
        std::optional<double> sla{}; ///< The availability that the flow was promised, if any.
        /// If the flow's ends are spared: the probability that either is down, which its other
        /// figures leave out.
        std::optional<double> endsDown{};
        /// If one cause can take over from another while a battery of the route runs: about how
        /// much that adds to the failure probability, which leaves it out.
        std::optional<double> takeOvers{};
        double failoverTime{0}; ///< The seconds that the source takes to leave a broken path.
        /// The route's downtime, if a plan lived through years without packets.
        std::optional<YearlyDowntime> years{};
        /// The flow's downtime, if a simulation lived through years with packets.
        std::optional<YearlyDowntime> measuredYears{};
        /// Under TCP, the route from the target to the source, if that is not the route reversed.
        /// The evaluation is then of both, and the connection fails if either does.
        std::optional<Route> wayBack{};
        /// The guesses behind the row's figures, or behind its claim that no route is better.
        std::set<Guess> guesses{};
        /// The route was given, by the flow or by the options, and is not that of the run's
        /// algorithm. If what was given is no path, the route has no paths, and its notes say why.
        bool isGiven{false};
        /// How the route compares with the best, if the flow's own paths were given.
        std::optional<Audit> audit{};
        /// What maintenance does to the flow, if the scenario has any. A row that takes any path
        /// has it only if its disconnection was worked out.
        std::optional<Maintenance> maintenance{};
    };

    /// What was sent in one stretch of a timeline, and how much of that arrived.
    struct Bin
    {
        double start;      ///< When the stretch begins, in seconds.
        double end;        ///< When the stretch ends, in seconds.
        uint64_t sent;     ///< The packets that all flows sent in the stretch.
        uint64_t received; ///< How many of the packets sent in the stretch arrived.
    };

    /// The loss that one cause accounts for.
    struct Blame
    {
        Network::Event cause; ///< The cause, whose index is into the scenario's list of its kind.
        /// Lost packets in a timeline, or in trials the failure probability summed over flows.
        double loss;
    };

    /**
     * What one cause of a sweep did under one protocol. It counts only the flows whose ends stayed
     * connected.
     */
    struct Swept
    {
        /// The link, node or risk that failed. With the kind SUPPLY, the index is that of a node,
        /// all of whose supplies failed.
        Network::Event cause;
        uint64_t flows{0};  ///< How many flows had ends that stayed connected.
        uint64_t cutOff{0}; ///< How many flows had no path left.
        /// How many connected flows lost a packet, or under TCP stalled for longer than the time
        /// between two messages.
        uint64_t hit{0};
        /// How many connected flows lost their last packet, so that their outage is longer than was
        /// measured.
        uint64_t unrecovered{0};
        uint64_t lost{0};        ///< The packets that the connected flows lost.
        uint64_t lostInLoops{0}; ///< How many of the lost packets ran out of TTL in a loop.
        double totalOutage{0};   ///< The sum of each connected flow's longest outage, in seconds.
        double worstOutage{0};   ///< The longest outage of any connected flow, in seconds.
        /// How many of the lost packets a queue dropped. Such losses are scattered, and make no
        /// long outage.
        uint64_t lostToCongestion{0};
        uint64_t lateFromLoops{0}; ///< Packets that arrived only after a loop of repairs.
    };

    /**
     * Trials that ran the whole traffic. Each figure is a mean share of the demand, and its hits
     * are the trials in which that was above 0.
     */
    struct UnderLoad
    {
        /// The share that was lost for any reason. Unless ends fail, flows with an end down are
        /// left out.
        Estimate lost;
        /// The share of the demand that queues dropped, which is part of `lost`.
        Estimate congested;
        Estimate endsDown;             ///< The share of all demand whose flows had an end down.
        double lostWithNothingDown{0}; ///< The share that was lost in a run with nothing down.
        /// How many trials ended with a queue still filling, and so may have lost too little.
        uint64_t unsteady{0};
        /// The interval of the loss may be too narrow, and a note says why.
        bool isUntrusted{false};
    };

    /// What a protocol is told of failures, apart from what its own packets show it.
    struct News
    {
        /// The seconds until the protocol is told of a cut link, if it ever is.
        std::optional<double> cutLink{};
        /// The seconds until the protocol is told of a dead neighbour, if it ever is.
        std::optional<double> deadNeighbour{};
        bool isEverywhere{false}; ///< All nodes are told, and not only those next to the failure.
    };

    /// One protocol or algorithm, over all flows.
    struct Run
    {
        /**
         * Names the run as the results do.
         * @return the algorithm, or else the protocol
         */
        const std::string& GetName() const
        {
            return algorithm.empty() ? routing : algorithm;
        }

        std::string routing; ///< The protocol's name; "supply" is this module's.
        /// The algorithm's name, or "path" for a route that was given. It is empty for a protocol
        /// other than "supply".
        std::string algorithm;
        std::string knowledge; ///< What the protocol learns of a failure, and when.
        double seconds{0};     ///< The simulated seconds over which control traffic was counted.
        /// The protocol's own packets, counted once for each link crossed.
        uint64_t controlPackets{0};
        /// The bytes of the protocol's own packets with their IP headers, counted once for each
        /// link crossed.
        uint64_t controlBytes{0};
        /// For each supply, the loss that it accounts for: packets in a timeline, or in trials the
        /// failure probability summed over flows.
        std::vector<double> lossBySupply;
        /// The loss that no failure accounts for, in the unit of lossBySupply.
        double otherLoss{0};
        /// The outcome of all flows together, if a timeline was run.
        std::optional<Timeline> total;
        std::vector<Bin> bins; ///< Delivery over time, if a timeline was run.
        /// In a timeline: every change of a supply's state, and each own failure and repair of a
        /// link, a node or a risk.
        std::vector<Scenario::Event> changes;
        /// The loss of each link, node and risk that accounts for any.
        std::vector<Blame> lossByOthers{};
        /**
         * If importance was asked for and its flows have routes: their mean failure probability,
         * weighted by their packet rates.
         */
        std::optional<double> meanFailure{};
        /// With EvaluationOptions::importance: the flows' mean failure probability without each
        /// event, least first.
        std::vector<Importance> importance{};
        /// What each single cause did, if SimulationOptions::sweep asks for any.
        std::vector<Swept> sweep{};
        /// How the routes fit the links, if they were chosen together.
        std::optional<CapacityFit> fit{};
        /// The load on both directions of each point-to-point link. It is there in a timeline, and
        /// wherever flows have bandwidths or routes were chosen together.
        std::vector<LinkLoad> links{};
        double interval{0}; ///< Timeline: the seconds over which peaks and series are measured.
        /// In a timeline: the stretch before anything went down, which LinkLoad::before measures.
        std::optional<SteadyStretch> before{};
        /// In a timeline: the longest stretch in which the same things stayed down, which
        /// LinkLoad::during measures.
        std::optional<SteadyStretch> during{};
        /// What trials with the whole traffic lost, if SimulationOptions::load is set.
        std::optional<UnderLoad> underLoad{};
        /// What the protocol was told of failures, if the run was simulated.
        std::optional<News> news{};
        /// The run is of a baseline whose losses are blamed along a path of least weight, and not
        /// along one of fewest hops.
        bool isBlamedByWeight{false};
        /// In a timeline whose failures can cascade: the most supplies, nodes and rounds at any
        /// moment.
        std::optional<CascadeSize> cascade{};
    };

    /// A new dependency that would help.
    struct Feed
    {
        uint32_t node;   ///< The node that would get the feed.
        uint32_t supply; ///< The supply that the node would also draw on.
        /**
         * The flows' mean failure probability, weighted by their packet rates, with the feeds
         * before this one.
         */
        double before;
        /// The flows' weighted mean failure probability with this feed and those before it.
        double after;
    };

    /// The upgrades to buy. Each mean is of the flows' failure probabilities under the first
    /// algorithm, weighted by their packet rates.
    struct Purchases
    {
        /// One upgrade to buy. Its means are absent if the search was interrupted.
        struct Purchase
        {
            uint32_t upgrade; ///< An index into the scenario's upgrades.
            /// The mean failure probability with the purchases before this one.
            std::optional<double> before{};
            /// The mean failure probability with this purchase and those before it.
            std::optional<double> after{};
            /// The mean failure probability with all purchases but this one.
            std::optional<double> without{};
        };

        /// A set of upgrades that no cheaper one of those tried has matched.
        struct Point
        {
            std::vector<uint32_t> upgrades; ///< Indices into the scenario's upgrades.
            double cost;                    ///< The cost of the whole set.
            double mean;                    ///< The mean failure probability with the whole set.
        };

        /// What the purchases do for one flow.
        struct Flow
        {
            double before;             ///< The flow's failure probability today.
            double after;              ///< The flow's failure probability with all purchases.
            std::optional<double> sla; ///< The availability that the flow was promised, if any.
            bool isUnsavable{false}; ///< It is proved that no set of upgrades keeps the flow's sla.
            /// Whether the flow keeps its sla today. It is absent without an sla, if the search was
            /// interrupted, and if takeovers or the error of a sample may break the promise.
            std::optional<bool> keptBefore{};
            /// Whether the flow keeps its sla with all purchases. It is absent without an sla, if
            /// the search was interrupted, and if takeovers or the error of a sample may break the
            /// promise.
            std::optional<bool> keptAfter{};
            /// An estimate of what takeovers add to the flow's failure probability with all
            /// purchases; see Row::takeOvers.
            std::optional<double> takeOvers{};
            /// The share of the time that failovers and boot times add with all purchases, as far
            /// as times to repair are known.
            double recovery{0};
        };

        /// The upgrades to buy. The one that gains most for its cost is first.
        std::vector<Purchase> chosen;
        double cost{0};      ///< The cost of all purchases.
        double before{0};    ///< The mean failure probability today.
        double after{0};     ///< The mean failure probability with all purchases.
        bool optimal{false}; ///< It is proved that no other set is better.
        /// With a budget, no set within it has a lower mean failure probability than this. Without
        /// one, no set that keeps as many promises costs less than this.
        double lowerBound{0};
        /// The most that could be spent, if PlanOptions::budget is set.
        std::optional<double> budget{};
        std::string algorithm{}; ///< The name of the algorithm that chose the routes.
        /// What the purchases do for each flow, in the scenario's order.
        std::vector<Flow> flows{};
        /// The best sets for their cost, from the cheapest up to the one that was chosen.
        std::vector<Point> curve{};
        uint64_t setsTried{0}; ///< For how many sets of upgrades all flows were routed or bounded.
        uint64_t routeSearches{0}; ///< How many searches for one flow's route the choice took.
        /// The probabilities here leave out the cascades that only sampling predicts. Whether a
        /// promise is kept does not.
        bool omitsCascades{false};
        /// The weighted mean of the flows' takeovers, which the choice does not weigh.
        double takeOvers{0};
        std::set<Guess> guesses{}; ///< The guesses that the choice and its figures may rest on.
    };

    std::vector<Row> rows; ///< A row for each flow and run: by flow, and within a flow by run.
    std::vector<Run> runs; ///< The protocols and algorithms, in the order asked for.
    std::map<std::string, std::string> settings; ///< What is needed to repeat the study.
    std::vector<std::string> notes; ///< Where measurement and prediction need not agree, and why.
    bool partial{false};            ///< The study was interrupted.
    /**
     * The network as it was built, or as the attributes' defaults have completed it, unless that is
     * the scenario that was given. If it is there, all indices are into it, and the writers take it
     * in place of their argument.
     */
    std::optional<Scenario> built{};
    /// The study's warnings. Those about the input files are in Scenario::provenance.
    std::vector<std::string> warnings{};
    /// Each flow's probability that no path joins its ends, if that was asked for.
    std::vector<Disconnection> disconnections{};
    /// The new feeds that PlanOptions::advise asks for, each the best given those before it. It is
    /// absent if the work limit left no advice.
    std::optional<std::vector<Feed>> advice{};
    /**
     * For each pcap file, FlowMonitor file or integer program that could not be written: its name
     * and the cause. Any older file of that name is unchanged, and the results are whole.
     */
    std::vector<std::string> failedWrites{};
    /// How often cascades are predicted and how far they spread, if failures can cascade.
    std::optional<CascadeSpread> cascades{};
    /// What to buy, if the scenario has upgrades and no route's exact probability is beyond the
    /// work limit. All other results are for the network without the upgrades.
    std::optional<Purchases> upgrades{};
};
} // namespace ns3::supply

#endif // SUPPLY_RESULTS_H
