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
    UNTRUSTED_INTERVAL,         ///< Rare-event trials: the interval of the failure probability.
    UNTRUSTED_DISCONNECTED      ///< Rare-event trials: the interval for disconnection.
};

/**
 * @ingroup supply-routing
 * Names a doubt.
 * @param doubt any
 * @return its name in JSON and CSV, such as "not_settled"
 */
std::string GetDoubtName(Doubt doubt);

/**
 * @ingroup supply-routing
 * Something that the input does not say, and that has been made up in its place.
 */
enum class Guess
{
    POSITION,   ///< Of a node or of the supplies. It decides what feeds a node, or what a disc
                ///< strikes.
    LENGTH,     ///< Of a link. It gives the link's delay, or its probability.
    DELAY,      ///< Of a link that has no length either.
    UNIT,       ///< Of times, demands or capacities.
    PROBABILITY ///< Of a new link that a unit cost offers, which is taken to fail as the others do.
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
        Estimate failure;                ///< Its packet did not arrive.
        Estimate disconnected;           ///< No working path joined its ends.
        std::optional<double> meanDelay; ///< In seconds, of the packets that arrived.
    };

    /// A flow's outcome in a timeline, or all flows' together.
    struct Timeline
    {
        DeliveryStats stats;   ///< With TCP, of the application's messages.
        uint64_t connected{0}; ///< How many were sent while the ends were connected.
        /// Bits of payload a second that arrived while the traffic lasted.
        std::optional<double> goodput{};
        std::vector<double> goodputSeries{}; ///< For a flow, by interval, if series were asked for.
    };

    /// The route that a flow would have if its own had not been given.
    struct Audit
    {
        /// The best found with at most as many paths, under the flow's constraints and limits.
        Route best;
        double bestFailure{1};  ///< Its failure probability, without any maintenance.
        double givenFailure{1}; ///< That of the given route, also without any maintenance.
    };

    /// What the scenario's maintenance does to a route, or to the limit of a row that takes any
    /// path. Of a limit, the upper bounds are given.
    struct Maintenance
    {
        double failureBefore{1}; ///< The failure probability without it.
        double failureDuring{1}; ///< That with it.
        /// How many of the route's paths it leaves whole. None for a row that takes any path.
        std::optional<uint32_t> pathsLeft{};
        bool losesService{false}; ///< It leaves the flow no path, where it had one.
        bool isWorse{false};      ///< The flow fails more often, beyond the doubt of any bounds.
        bool exact{true};         ///< Neither probability is a bound or a sample.
    };

    /// One flow under one protocol or algorithm.
    struct Row
    {
        size_t flow;                      ///< An index into the scenario's flows.
        size_t run;                       ///< An index into runs.
        std::optional<Route> route;       ///< None for another protocol.
        Evaluation evaluation;            ///< Of the route.
        std::optional<Trials> trials;     ///< If trials were run.
        std::optional<Timeline> timeline; ///< If a timeline was.
        std::set<Doubt> doubts{};         ///< The notes explain each.
        /// In seconds, on the fastest path that joins the ends, if any does.
        std::optional<double> leastDelay{};
        /**
         * It takes any path that is left, as rerouting and a settled baseline do. Its prediction is
         * then the flow's disconnection.
         */
        bool takesAnyPath{false};
        /// The flow's, on the wire, wherever links have planned loads.
        std::optional<double> bandwidth{};
        std::optional<double> sla{}; ///< The availability that the flow was promised.
        /// If the flow's ends are spared: the probability that either is down, which its other
        /// figures leave out.
        std::optional<double> endsDown{};
        /// If one cause can take over from another while a battery of the route runs: about how
        /// much that adds to the failure probability, which leaves it out.
        std::optional<double> takeOvers{};
        double failoverTime{0}; ///< The seconds that its source takes to leave a broken path.
        /// If a plan lived through years of its route, without packets.
        std::optional<YearlyDowntime> years{};
        /// If a simulation lived through years, with packets.
        std::optional<YearlyDowntime> measuredYears{};
        /// Under TCP, the route from the target to the source, if that is not the route reversed.
        /// The evaluation is then of both, and the connection fails if either does.
        std::optional<Route> wayBack{};
        /// What its figures rest on, or its claim that no other route is better.
        std::set<Guess> guesses{};
        /// Its route was given, by the flow or by the options, and is not that of the run's
        /// algorithm. If what was given is no path, the route has none, and its notes say why.
        bool isGiven{false};
        std::optional<Audit> audit{};             ///< If the flow's own paths were given.
        std::optional<Maintenance> maintenance{}; ///< If the scenario has any, and it has a route.
    };

    /// What was sent in one stretch of a timeline, and how much of that arrived.
    struct Bin
    {
        double start;      ///< In seconds.
        double end;        ///< Likewise.
        uint64_t sent;     ///< By all flows.
        uint64_t received; ///< Of those.
    };

    /// What one cause accounts for.
    struct Blame
    {
        Network::Event cause; ///< Its index is into the scenario's list of its kind.
        double loss;          ///< Packets, or failure probability summed over flows.
    };

    /**
     * What one cause of a sweep did under one protocol. It counts only the flows whose ends stayed
     * connected.
     */
    struct Swept
    {
        /**
         * A link, a node or a risk. With the kind SUPPLY, the index is that of a node, all of whose
         * supplies failed.
         */
        Network::Event cause;
        uint64_t flows{0};  ///< Those that count.
        uint64_t cutOff{0}; ///< The others.
        /**
         * Those that count, and lost a packet, or under TCP stalled for longer than the time
         * between two.
         */
        uint64_t hit{0};
        /// Those that lost their last packet, so that their outage is longer than was measured.
        uint64_t unrecovered{0};
        uint64_t lost{0};        ///< Packets.
        uint64_t lostInLoops{0}; ///< Of those.
        double totalOutage{0};   ///< Seconds: the sum of each flow's longest.
        double worstOutage{0};   ///< The longest of those.
        /// Of the packets that were lost. Such losses are scattered, and make no long outage.
        uint64_t lostToCongestion{0};
        uint64_t lateFromLoops{0}; ///< Packets that arrived only after a loop of repairs.
    };

    /**
     * Trials that ran the whole traffic. Each figure is a mean share of the demand, and its hits
     * are the trials in which that was above 0.
     */
    struct UnderLoad
    {
        Estimate lost; ///< For any reason. Unless ends fail, flows with an end down are left out.
        Estimate congested;            ///< Of that, what queues dropped.
        Estimate endsDown;             ///< The flows with an end down, as a share of all.
        double lostWithNothingDown{0}; ///< In one more run.
        /// The trials in which a queue was still filling, so that they may lose too little.
        uint64_t unsteady{0};
        /// The interval of the loss may be too narrow, and a note says why.
        bool isUntrusted{false};
    };

    /// What a protocol is told of failures, apart from what its own packets show it.
    struct News
    {
        std::optional<double> cutLink{};       ///< After so many seconds, if at all.
        std::optional<double> deadNeighbour{}; ///< After so many seconds, if at all.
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

        std::string routing;        ///< The protocol's name; "supply" is this module's.
        std::string algorithm;      ///< For "supply"; "path" for a route that was given.
        std::string knowledge;      ///< What the protocol learns of a failure, and when.
        double seconds{0};          ///< Simulated time over which control traffic was counted.
        uint64_t controlPackets{0}; ///< Once for each link crossed.
        uint64_t controlBytes{0};   ///< Likewise, with IP headers.
        /**
         * For each supply, its share of the loss: packets, or failure probability summed over
         * flows.
         */
        std::vector<double> lossBySupply;
        double otherLoss{0};           ///< The loss that no failure accounts for.
        std::optional<Timeline> total; ///< For a timeline.
        std::vector<Bin> bins;         ///< Likewise.
        /**
         * Likewise: every change of a supply's state, and each own failure and repair of a link, a
         * node or a risk.
         */
        std::vector<Scenario::Event> changes;
        /// As lossBySupply, for the links, nodes and risks that have a share.
        std::vector<Blame> lossByOthers{};
        /**
         * If importance was asked for and its flows have routes: their mean failure probability,
         * weighted by their packet rates.
         */
        std::optional<double> meanFailure{};
        std::vector<Importance> importance{}; ///< That mean without each event, least first.
        std::vector<Swept> sweep{};           ///< If one was asked for: by cause.
        std::optional<CapacityFit> fit{};     ///< If its routes were chosen together.
        /**
         * Both directions of each point-to-point link: in a timeline, and wherever flows have
         * bandwidths or routes were chosen together.
         */
        std::vector<LinkLoad> links{};
        double interval{0}; ///< Timeline: the seconds over which peaks and series are measured.
        std::optional<SteadyStretch> before{}; ///< Timeline: see LinkLoad.
        std::optional<SteadyStretch> during{}; ///< Likewise.
        std::optional<UnderLoad> underLoad{};  ///< If it was asked for.
        std::optional<News> news{};            ///< If it was simulated.
        /// It is a baseline whose losses are blamed along a path of least weight, and not along
        /// one of fewest hops.
        bool isBlamedByWeight{false};
        /// Timeline, if failures can cascade: the most of each figure at any moment.
        std::optional<CascadeSize> cascade{};
    };

    /// A new dependency that would help.
    struct Feed
    {
        uint32_t node;   ///< The node that would get the feed.
        uint32_t supply; ///< The supply that it would also draw on.
        /**
         * The flows' mean failure probability, weighted by their packet rates, with the feeds
         * before this one.
         */
        double before;
        double after; ///< With this one too.
    };

    /// The upgrades to buy. Each mean is of the flows' failure probabilities under the first
    /// algorithm, weighted by their packet rates.
    struct Purchases
    {
        /// One of them. Its means are unknown if the search was interrupted.
        struct Purchase
        {
            uint32_t upgrade;                ///< An index into the scenario's upgrades.
            std::optional<double> before{};  ///< The mean with the purchases before this one.
            std::optional<double> after{};   ///< The mean with this one too.
            std::optional<double> without{}; ///< The mean with all purchases but this one.
        };

        /// A set of upgrades that no cheaper one of those tried has matched.
        struct Point
        {
            std::vector<uint32_t> upgrades; ///< Indices into the scenario's upgrades.
            double cost;                    ///< Of them all.
            double mean;                    ///< With them all.
        };

        /// What the purchases do for one flow.
        struct Flow
        {
            double before;             ///< Its failure probability today.
            double after;              ///< Its failure probability with all purchases.
            std::optional<double> sla; ///< The availability that it was promised.
            bool isUnsavable{false};   ///< It is proved that no set of upgrades keeps that promise.
            /// Whether it keeps the promise today. That is unknown without one, if the search was
            /// interrupted, and if takeovers or the error of a sample may break it.
            std::optional<bool> keptBefore{};
            std::optional<bool> keptAfter{}; ///< The same with all purchases.
            /// An estimate of what takeovers add to its failure probability with all purchases.
            std::optional<double> takeOvers{};
            /// The share of the time that failovers and boot times add with all purchases, as far
            /// as times to repair are known.
            double recovery{0};
        };

        std::vector<Purchase> chosen; ///< The one that gains most for its cost is first.
        double cost{0};               ///< Of them all.
        double before{0};             ///< The mean today.
        double after{0};              ///< The mean with all purchases.
        bool optimal{false};          ///< It is proved that no other set is better.
        /**
         * With a budget, no set within it has a lower mean. Without one, no set that keeps as many
         * promises costs less.
         */
        double lowerBound{0};
        std::optional<double> budget{}; ///< As in the options.
        std::string algorithm{};        ///< The name of the one that chose the routes.
        std::vector<Flow> flows{};      ///< By flow.
        std::vector<Point> curve{};     ///< From the cheapest on, up to the set that was chosen.
        uint64_t setsTried{0};          ///< The sets for which all flows were routed or bounded.
        uint64_t routeSearches{0};      ///< For single flows, in all.
        /// The probabilities here leave out the cascades that only sampling predicts. Whether a
        /// promise is kept does not.
        bool omitsCascades{false};
        /// The weighted mean of the flows' takeovers, which the choice does not weigh.
        double takeOvers{0};
        std::set<Guess> guesses{}; ///< Those that the choice and its figures may rest on.
    };

    std::vector<Row> rows;                       ///< By flow, and within a flow by run.
    std::vector<Run> runs;                       ///< In the order asked for.
    std::map<std::string, std::string> settings; ///< What is needed to repeat the study.
    std::vector<std::string> notes; ///< Where measurement and prediction need not agree, and why.
    bool partial{false};            ///< The study was interrupted.
    /**
     * The network as it was built, or as the attributes' defaults have completed it, unless that is
     * the scenario that was given. If it is there, all indices are into it, and the writers take it
     * in place of their argument.
     */
    std::optional<Scenario> built{};
    /// Those of the study. The scenario has those of its files.
    std::vector<std::string> warnings{};
    std::vector<Disconnection> disconnections{}; ///< By flow, if they were asked for.
    /// If it was asked for: each the best, given those before.
    std::optional<std::vector<Feed>> advice{};
    /**
     * For each pcap file, FlowMonitor file or integer program that could not be written: its name
     * and the cause. Any older file of that name is unchanged, and the results are whole.
     */
    std::vector<std::string> failedWrites{};
    std::optional<CascadeSpread> cascades{}; ///< What is predicted, if failures can cascade.
    /// If the scenario has upgrades, unless a route's exact probability is beyond the work limit.
    /// All other results are for the network without them.
    std::optional<Purchases> upgrades{};
};
} // namespace ns3::supply

#endif // SUPPLY_RESULTS_H
