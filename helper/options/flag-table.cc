// SPDX-License-Identifier: GPL-2.0-only

// An entry for each flag. The help, the parser, the library's checks, the settings and the ranks'
// fingerprint all come from here. The rules between flags are in flag-rules.cc.

#include "flag-table.h"

#include "helper/io/attribute-text.h"
#include "helper/queue-discs.h"
#include "model/reliability/links.h"
#include "model/reliability/route-check.h"
#include "model/scenario/upgrades.h"
#include "model/services/path-count.h"
#include "model/support/input-limits.h"
#include "model/years/year-tally.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <iterator>

namespace ns3::supply
{
namespace
{
using text::ReadNumber;

Flag&
Add(FlagTable& flags, const char* name, FlagValue value, std::string help)
{
    return flags.emplace_back(Flag{name, std::move(help), std::move(value)});
}

double
ReadSeconds(const std::string& typed)
{
    return text::ReadTime(typed).GetSeconds();
}

double
ReadBitRate(const std::string& typed)
{
    return text::ReadRate(typed).GetBitRate();
}

double
ReadKilometres(const std::string& typed)
{
    const bool hasUnit = typed.size() > 2 && boost::ends_with(typed, "km");
    return ReadNumber(typed.substr(0, typed.size() - (hasUnit ? 2 : 0)));
}

/// A share such as 0.9999, or a percentage such as 99.99%.
double
ReadShare(const std::string& typed)
{
    const bool hasSign = boost::ends_with(typed, "%");
    const std::string number = typed.substr(0, typed.size() - (hasSign ? 1 : 0));
    const double value = ReadNumber(number);
    // Shifting the exponent gives the same number as typing the share, which dividing would not.
    return hasSign ? ToNumber(number + "e-2").value_or(value / 100) : value;
}

/// An availability above 1 can only be a percentage, even without the sign.
double
ReadAvailability(const std::string& typed)
{
    return ReadShare(ToNumber(typed) > 1 ? typed + '%' : typed);
}

/// The flags for short times take a bare number for seconds. Nobody means that of a repair.
/// @param forZero what the attribute gets in place of 0
FlagValue
AsTimeWithUnit(const std::string& attribute, const std::string& forZero = "0s")
{
    FlagValue value = AsAttribute(attribute);
    value.read = [set = value.read, forZero](const std::string& typed) {
        Require(ToNumber(typed).value_or(0) <= 0, Quote(typed), " has no unit; write 4h or 30min");
        set(ParseTime(typed).IsZero() ? forZero : typed);
    };
    return value;
}

FlagValue
AsLimit(std::optional<double>& limit, double (*read)(const std::string&), const char* unit)
{
    const auto set = [&limit, read](const std::string& typed) {
        limit = typed == "none" ? std::nullopt : std::optional(read(typed));
    };
    return {set, limit ? FromNumber(*limit) + unit : "none"};
}

FlagValue
AsAlgorithms(std::vector<Algorithm>& algorithms)
{
    const auto read = [&algorithms](const std::string& typed) {
        algorithms.clear();
        for (const std::string& item : ReadItems(typed))
        {
            algorithms.push_back(ParseAlgorithm(item));
        }
    };
    std::string names;
    for (Algorithm algorithm : algorithms)
    {
        names += (names.empty() ? "" : ", ") + GetName(algorithm);
    }
    return {read, names};
}

FlagValue
AsPathCount(PlanOptions& plan)
{
    const auto read = [&plan](const std::string& typed) {
        plan.pathsBySla = typed == "sla";
        Require(plan.pathsBySla || ToNumber(typed), Quote(typed), " is neither a number nor sla");
        plan.route.paths = plan.pathsBySla ? RouteOptions().paths : ReadWhole(typed, 1, MOST_PATHS);
    };
    return {read, plan.pathsBySla ? "sla" : ShowMember(plan.route.paths)};
}

std::optional<SimulationOptions::Region>
ReadRegion(const std::string& typed)
{
    const std::vector<std::string> parts = text::ReadList(typed);
    Require(parts.size() == 3, Quote(typed), " is not LATITUDE,LONGITUDE,KILOMETRES");
    return {{Position::OnEarth(ReadNumber(parts[0]), ReadNumber(parts[1])), ReadNumber(parts[2])}};
}

std::set<Network::Event::Kind>
ReadKinds(const std::string& typed)
{
    const std::map<std::string, Network::Event::Kind> names{{"supplies", Network::Event::SUPPLY},
                                                            {"links", Network::Event::LINK},
                                                            {"nodes", Network::Event::NODE},
                                                            {"risks", Network::Event::RISK}};
    if (typed.empty() || typed == "all" || boost::iequals(typed, "true"))
    {
        return ReadKinds("links,nodes,supplies,risks");
    }
    std::set<Network::Event::Kind> kinds;
    for (const std::string& name :
         boost::iequals(typed, "false") ? std::vector<std::string>() : ReadItems(typed))
    {
        Require(names.count(name) != 0,
                Quote(name),
                " is none of links, nodes, supplies and risks");
        kinds.insert(names.at(name));
    }
    return kinds;
}

ExperimentOptions::Factor
ReadFactor(const std::string& typed)
{
    const size_t start = typed.find_first_not_of('-');
    const size_t equals = typed.find('=');
    Require(equals != std::string::npos && start < equals,
            Quote(typed),
            " is not FLAG=A,B,C, as in --vary=failureProbability=0.001,0.01");
    return {typed.substr(start, equals - start), ReadItems(typed.substr(equals + 1))};
}

// The tables keep their own layout, in which an entry takes two or three lines.
// clang-format off

/// LoadScenario() checks these options itself.
void
AddScenarioFlags(FlagTable& flags, Command& command)
{
    ScenarioOptions& scenario = command.scenario;
    Add(flags, "topology", AsText(scenario.topology),
        "The network's file; without it, a synthetic US backbone").Reads();
    Add(flags, "supplies", AsText(scenario.supplies),
        "CSV: name, and optionally failure_probability, mttr, latitude, longitude").Reads();
    Add(flags, "randomSupplies", AsWhole(scenario.randomSupplies, 1, UINT32_MAX),
        "In place of that file: so many supplies at random places");
    Add(flags, "failureProbability", As(scenario.failureProbability, ReadNumber)
            .Then([&](auto&) { CheckProbability(scenario.failureProbability); }),
        "For supplies that state none").Alias("ns3::SupplyNode::FailureProbability");
    Add(flags, "dependencies", AsText(scenario.dependencies), "CSV: node, supply").Reads();
    Add(flags, "nearest", AsWhole(scenario.nearest, 1, UINT32_MAX),
        "In place of that file: each node draws on so many nearest supplies").Shows("2");
    Add(flags, "randomDependencies", AsWhole(scenario.randomDependencies, 1, UINT32_MAX),
        "In place of both: each node draws on 1 to so many, at random");
    Add(flags, "placementRun", AsWhole(scenario.placementRun, 0, 1e15),
        "Draw random supplies and dependencies with this run number, whatever --RngRun is");
    Add(flags, "source", AsText(scenario.source), "One flow's source: an id or a label");
    Add(flags, "target", AsText(scenario.target), "Its target");
    Add(flags, "flows", AsText(scenario.flows),
        "CSV: source, target, and optionally bandwidth or rate, packet_size, sla, name, path, "
        "backup, avoid, via, targets; or all, demands or gravity").Reads();

    // How files are read.
    Add(flags, "nodes", AsText(scenario.nodes),
        "CSV: node, and any of label, latitude, longitude, failure_probability, mttr, supplies, "
        "battery, generator_time, generator_failure").Reads();
    Add(flags, "topologyFormat", AsText(scenario.topologyFormat),
        "In place of recognising it: graphml, gml, json, csv, edges, sndlib, inet, orbis, "
        "rocketfuel, repetita or pyntm");
    Add(flags, "directed", As(scenario.directed, ReadSwitch),
        "Whether each link of the topology file is only one direction of a link");
    Add(flags, "columns", AsList(scenario.columns),
        "A list of HEADING=NAME: read a column as if it had that name, or as ignore").Accumulates();
    Add(flags, "nodesBy", AsText(scenario.nodesBy), "id or label: what a node's name means first")
        .Shows("id");

    // What else can fail.
    Add(flags, "linkFailureProbability", As(scenario.linkFailureProbability, ReadNumber),
        "For links that state none").Shows("0").Alias("ns3::FallibleLink::FailureProbability");
    Add(flags, "linkFailurePerKm", As(scenario.linkFailurePerKm, ReadNumber),
        "In place of that: for each kilometre of such a link");
    Add(flags, "nodeFailureProbability", As(scenario.nodeFailureProbability, ReadNumber),
        "For nodes that state none, apart from their supplies")
        .Shows("0").Alias("ns3::SupplyDependency::FailureProbability");
    Add(flags, "risks", AsText(scenario.risks),
        "CSV: risk, probability, and a member: supply, node, link, source and target, or "
        "latitude, longitude and radius; and perhaps its fragility").Reads();
    Add(flags, "states", AsText(scenario.states),
        "CSV: state, probability, and a member as for --risks. At most one state holds at a time; "
        "without probabilities they count equally").Reads();
    Add(flags, "interdependencies", AsText(scenario.interdependencies),
        "CSV of supplies that depend on the network: supply, node, and a relation, which is needs, "
        "is, or reaches with a target").Reads();
    Add(flags, "down", AsText(scenario.down),
        "CSV of what is out for maintenance, with members as for --risks. Routes are chosen as if "
        "it were up, and evaluated with it down").Reads();

    // What is for sale.
    Add(flags, "upgrades", AsText(scenario.upgrades),
        "CSV of what could be bought: upgrade, cost, and an action, which is feed, battery, link "
        "or harden. See --budget").Reads();
    Add(flags, "feedCost", As(scenario.feedCost, ReadNumber),
        "Offer new feeds from nearby supplies, at this cost a kilometre");
    Add(flags, "linkCost", As(scenario.linkCost, ReadNumber),
        "Offer new links between nearby nodes, at this cost a kilometre");
    Add(flags, "batteryCost", As(scenario.batteryCost, ReadNumber),
        "Offer larger batteries, at this cost for each added hour");
    Add(flags, "buy", AsList(scenario.buy),
        "A list of upgrades by name: study the network with these made, in place of choosing any");

    Add(flags, "writeScenario", AsText(command.writeScenario),
        "Write the scenario to this folder, as tables that load back to the same results, with any "
        "chosen upgrades made").Incidental();
}

void
AddPlanningFlags(FlagTable& flags, Command& command)
{
    ScenarioOptions& scenario = command.scenario;
    PlanOptions& plan = command.options.plan;
    RouteOptions& route = plan.route;
    Add(flags, "path", AsList(command.path),
        "Take this path, a list of nodes, in place of searching");
    Add(flags, "backup", AsList(command.backup), "With this second path");
    const uint64_t draws = plan.evaluation.cascadeSamples;
    Add(flags, "cascadeSamples", AsWhole(plan.evaluation.cascadeSamples, 100, 1e12),
        "Draws for each prediction of cascades that no exact method covers, as through reaches")
        .Check(draws >= 100, " must be at least 100")
        .Recorded(draws != EvaluationOptions().cascadeSamples);
    // The attributes take 0 for no limit.
    Add(flags, "maxDelay", AsLimit(route.maxDelay, ReadSeconds, "s"),
        "For optimal and optimal-pair: each path's most propagation delay")
        .Check([&route] { CheckDelayLimits(route); }).Recorded(route.maxDelay.has_value())
        .Alias("ns3::SupplyRouting::MaxDelay",
               [](auto& typed) { return ReadSeconds(typed) == 0 ? "none" : typed; });
    Add(flags, "maxStretch", AsLimit(route.maxStretch, ReadNumber, ""),
        "Likewise, as a multiple of the flow's least delay")
        .Recorded(route.maxStretch.has_value())
        .Alias("ns3::SupplyRouting::MaxStretch",
               [](auto& typed) { return ReadNumber(typed) == 0 ? "none" : typed; });

    // Analysis.
    Add(flags, "disconnection", As(plan.disconnection, ReadSwitch),
        "Also the probability that no path joins a flow's ends, which no routing can beat");
    Add(flags, "importance", As(plan.evaluation.importance, ReadSwitch),
        "Also each route's probability without each thing that matters");
    Add(flags, "advise", AsWhole(plan.advise, 0, 1'000'000),
        "Also up to so many new feeds that help most");
    Add(flags, "feedRange", As(plan.feedRange, ReadKilometres),
        "The longest such feed, in kilometres")
        .Check(plan.feedRange.value_or(0) >= 0, " must be at least 0");
    Add(flags, "budget", As(plan.budget, ReadNumber),
        "Choose the upgrades that help most within this cost. Without it, the cheapest that keep "
        "every sla are chosen")
        .Check(plan.budget.value_or(0) >= 0 && plan.budget.value_or(0) <= MOST_COST,
               " must be from 0 to ", MOST_COST)
        .Recorded(plan.budget.has_value());
    Add(flags, "upgradeLimit", AsWhole(plan.upgradeLimit, 0, 1e18),
        "Route searches after which the best upgrades so far are taken; by default 5000 a flow, "
        "up to 200000")
        .Recorded(plan.upgradeLimit.has_value());
    Add(flags, "threads", AsWhole(plan.threads, 0, UINT32_MAX),
        "For planning, or for the runs of an experiment; 0 is one for each core").Incidental();
    Add(flags, "allRows", As(command.allRows, ReadSwitch),
        "List every flow in the table, however many there are").Incidental();

    // Demands and capacities.
    DataRate& linkRate = command.options.network.linkRate;
    Add(flags, "demandUnit", As(scenario.demandUnit, ReadBitRate),
        "The rate of one unit of demand, in the topology file or a file of flows").Shows("1Mbps");
    Add(flags, "totalDemand", As(scenario.totalDemand, ReadBitRate),
        "For gravity flows: the rate of all flows together");
    Add(flags, "masses", AsText(scenario.masses),
        "For it too. CSV: node, mass. Without it, a node's mass is its number of links").Reads();
    Add(flags, "demandScale", As(scenario.demandScale, ReadNumber),
        "Multiplies each flow's bandwidth or rate").Shows("1");
    Add(flags, "bothWays", As(scenario.bothWays, ReadSwitch),
        "Each flow also runs the other way, as for demands that list each pair once");
    Add(flags, "linkRate",
        {[&](auto& typed) { plan.linkRate = linkRate = text::ReadRate(typed); },
         ShowMember((command.simulates ? linkRate : plan.linkRate).GetBitRate()) + "bps"},
        "For links that state none, in each direction")
        .Shows("1Gbps").Recorded(command.simulates && command.hasScenario);
    Add(flags, "capacity", AsChoice(plan.capacity, {"ignore", "primary", "protected"}),
        "What must fit the links: ignore, primary or protected")
        .Recorded(plan.capacity != CapacityMode::IGNORED);
    Add(flags, "maxUtilization", As(plan.maxUtilization, ReadShare),
        "Routes must fit within this share of each link's capacity, such as 0.8 or 80%")
        .Check(plan.maxUtilization >= 1e-6 && plan.maxUtilization <= 1,
               " must be from 1e-06 to 1, or a percentage such as 80%")
        .Recorded(plan.maxUtilization != 1);
    Add(flags, "metric", AsAttribute("ns3::LinkStateRouting::Metric"),
        "What a link costs under link-state and global routing: hops, delay, weight, bandwidth, "
        "or tuned to the demands").Shows("hops").Recorded();

    // The search.
    std::vector<Algorithm> all = GetAlgorithms();
    Add(flags, "algorithm", AsAlgorithms(plan.algorithms), "Any of " + AsAlgorithms(all).text)
        .Sets("algorithms").Alias("ns3::SupplyRouting::Algorithm");
    Add(flags, "paths", AsPathCount(plan),
        "For optimal-pair: up to so many paths, at most 6; or sla, for the fewest that keep each "
        "flow's sla")
        .Check([&route] { CheckPathCount(route); })
        .Recorded(plan.pathsBySla || route.paths != 2).Alias("ns3::SupplyRouting::Paths");
    Add(flags, "endpoints", AsChoice(route.endsFail, {"spare", "fail"}),
        "spare or fail: whether a flow's own two ends can fail")
        .Recorded().Alias("ns3::SupplyRouting::EndsFail", [](const std::string& typed) {
            return typed == "fail" || (typed != "spare" && ReadSwitch(typed)) ? "fail" : "spare";
        });
    Add(flags, "disjoint", As(route.disjoint, ReadSwitch),
        "If false, ilp-pair and optimal-pair may share nodes")
        .Recorded().Alias("ns3::SupplyRouting::Disjoint");
    Add(flags, "workLimit", AsWhole(route.workLimit, 0, 1e18),
        "Steps after which a search returns its best route")
        .Recorded().Alias("ns3::SupplyRouting::WorkLimit");
    // A name without a folder is looked for in PATH.
    Add(flags, "solver", AsText(route.solver), "The CBC program, for ilp and ilp-pair")
        .Reads(boost::contains(route.solver, "/")).Alias("ns3::SupplyRouting::Solver");

    // Output.
    Add(flags, "format", AsText(command.format)
            .Then([](auto& typed) { ReadChoice(typed, {"table", "brief", "json", "csv"}); }),
        "table, brief, json or csv").Incidental();
    Add(flags, "output", AsText(command.output), "Write the results to this file")
        .Writes().Incidental();
    Add(flags, "report", AsText(command.report), "Also write an HTML report to this file")
        .Writes().Incidental();
}

/// An attribute that is recorded is read from the network as it was built.
void
AddTimeFlags(FlagTable& flags, PlanOptions& plan)
{
    Add(flags, "mttr", AsTimeWithUnit("ns3::Fallible::MeanRepairTime"),
        "The mean time to repair of whatever states none, such as 4h");
    Add(flags, "mttrSd", AsTimeWithUnit("ns3::Fallible::RepairTimeDeviation", "1ns"),
        "The standard deviation of times to repair that state none; they are then lognormal, or "
        "fixed if it is 0");
    Add(flags, "holdUpTime", AsAttribute("ns3::SupplyDependency::HoldUpTime"),
        "The time on battery of nodes that state none").Shows("0s").Recorded();
    Add(flags, "bootTime", AsAttribute("ns3::SupplyDependency::BootTime"),
        "The time to restart of nodes that state none").Shows("0s").Recorded();
    Add(flags, "sla", As(plan.sla, ReadAvailability),
        "The availability that is promised to flows that state none, such as 99.99%")
        .Check(plan.sla.value_or(0) >= 0 && plan.sla.value_or(0) <= 1, " must be from 0 to 100%")
        .Recorded(plan.sla.has_value());
    Add(flags, "years", AsWhole(plan.years, 1, MOST_YEARS),
        "Live through so many years of failures and repairs; supply-sim does so with packets")
        .Shows("").Check(plan.years <= MOST_YEARS, " must be at most ", MOST_YEARS)
        .Recorded(plan.years > 0);
}

void
AddPlanOnlyFlags(FlagTable& flags, PlanOptions& plan)
{
    Add(flags, "detectionDelay", AsAttribute("ns3::SupplyRouting::DetectionDelay"),
        "How long a failover takes, for the minutes that failovers add").Shows("50ms");
    Add(flags, "routing", AsList(plan.routing),
        "supply for this module's routes, link-state for the loads of such a network, or both")
        .Recorded(plan.routing != PlanOptions().routing);
    EvaluationOptions& evaluation = plan.evaluation;
    Add(flags, "method", AsChoice(evaluation.sample, {"exact", "sampled"}),
        "exact or sampled: how to evaluate");
    Add(flags, "epsilon", As(evaluation.epsilon, ReadNumber), "Sampling's relative error");
    Add(flags, "delta", As(evaluation.delta, ReadNumber), "The probability of exceeding it");
    Add(flags, "writeLp", AsText(plan.route.lpFile), "Keep the integer program in this file")
        .Sets("lpFile").Writes();
    for (const char* name : {"pcap", "flowMonitor", "series"})
    {
        Add(flags, name,
            {[](auto&) { Refuse("a plan sends no packets; give the same flags to supply-sim"); }},
            "Needs packets, and so supply-sim");
    }
}

void
AddFailureFlags(FlagTable& flags, SimulationOptions& options, ScenarioOptions& scenario)
{
    const double repairTime = options.repairTime.value_or(1);
    const auto readWorstCase = [&options](const std::string& typed) {
        options.ownWorstCase = typed == "own";
        options.worstCase = options.ownWorstCase || ReadSwitch(typed);
    };
    Add(flags, "trials", AsWhole(options.trials, 1, 1e18), "Independent draws of what is down")
        .Shows("").Check(options.trials <= MOST_TRIALS, " must be at most ", MOST_TRIALS)
        .Recorded(options.trials > 0);
    Add(flags, "sampling", AsChoice(options.rare, {"plain", "rare"}),
        "plain or rare: how trials are drawn").Sets("rare", "=rare").Recorded(options.trials > 0);
    Add(flags, "events", AsText(scenario.events),
        "In place of trials, a timeline. CSV: time, action, and a supply, a risk or any member "
        "of one").Reads();
    Add(flags, "repairTime", As(options.repairTime, ReadSeconds),
        "Timeline: all that has a probability fails again and again, with this mean repair time "
        "unless it states its own")
        .Check(repairTime >= 1e-6 && repairTime <= MOST_SECONDS,
               " must be from 1e-06 to ", MOST_SECONDS, " s")
        .Recorded(options.repairTime.has_value());
    const double reachTimeout = options.reachTimeout.value_or(1);
    Add(flags, "reachTimeout", As(options.reachTimeout, ReadSeconds),
        "Timeline: judge reaches by packets, so that a supply stops once its target's polls have "
        "not arrived for this long")
        .Check(reachTimeout >= 1e-3 && reachTimeout <= MOST_SECONDS,
               " must be from 0.001 to ", MOST_SECONDS, " s");
    Add(flags, "region", {[&](auto& typed) { options.region = ReadRegion(typed); }},
        "Timeline: all that can fail within LATITUDE,LONGITUDE,KILOMETRES does");
    Add(flags, "worstCase", {readWorstCase},
        "Timeline: the first route's smallest cut fails; with =own, that of each protocol's own "
        "route").Shows("false");
    Add(flags, "sweep", {[&](auto& typed) { options.sweep = ReadKinds(typed); }},
        "Also fail each single cause in turn: all, or any of links, nodes, supplies and risks")
        .Shows("false");
    Add(flags, "failAt", As(options.failAt, ReadSeconds),
        "When those two begin; by default after a third of the duration");
    Add(flags, "repairAt", As(options.repairAt, ReadSeconds),
        "When they end; by default a third later");
}

/// An attribute that is recorded is read from the network as it was built.
void
AddProtocolFlags(FlagTable& flags, SimulationOptions& options)
{
    const auto ours = [](const std::string& name) {
        return AsAttribute("ns3::SupplyRouting::" + name);
    };
    FlagValue flooding = ours("Flooding");
    flooding.read = [set = flooding.read](auto& typed) { set(ShowMember(ReadSwitch(typed))); };
    Add(flags, "routing", AsList(options.routing),
        "Any of " + boost::join(GetBuiltInProtocols(), ", "));
    Add(flags, "protection", ours("Protection"), "failover, duplicate or reroute")
        .Shows("failover").Recorded();
    Add(flags, "detection", ours("Detection"), "delay or probes").Shows("delay").Recorded();
    Add(flags, "detectionDelay", ours("DetectionDelay"), "Until a failure is known")
        .Shows("50ms").Recorded();
    Add(flags, "probeInterval", ours("ProbeInterval"), "Between probes").Shows("10ms").Recorded();
    Add(flags, "missCount", ours("MissCount"), "Missed replies that break a path")
        .Shows("3").Recorded();
    Add(flags, "flooding", flooding, "Sources learn what is down from link-state flooding")
        .Shows("false");
    Add(flags, "sameNews", As(options.sameNews, ReadSwitch),
        "RIP too is told of a cut link and of a dead neighbour, after the detection delay")
        .Shows("false").Recorded(options.sameNews.has_value());
}

void
AddTrafficFlags(FlagTable& flags, Command& command)
{
    SimulationOptions& options = command.options;
    const bool runsTraffic = options.trials == 0 || options.load;
    const auto readVersion = [](const std::string& typed) {
        return ReadChoice(typed, {"4", "6"}) == 0 ? 4 : 6;
    };
    const auto readPackets = [](const std::string& typed) {
        return ReadWhole(typed.substr(0, typed.find_last_not_of('p') + 1), 1, 100'000'000);
    };
    Add(flags, "transport", AsChoice(options.tcp, {"udp", "tcp"}),
        "udp or tcp: what the flows use").Recorded();
    Add(flags, "ip", As(options.network.ipVersion, readVersion), "4 or 6").Sets("ipVersion");
    Add(flags, "duration", As(options.duration, ReadSeconds), "Seconds of traffic in a timeline")
        .Check(options.duration > 0 && options.duration <= MOST_SECONDS,
               " must be above 0 and at most ", MOST_SECONDS)
        .Recorded(options.trials == 0 && options.plan.years == 0);
    Add(flags, "rate", As(options.rate, ReadNumber), "Packets a second, for flows that state none")
        .Recorded(runsTraffic);
    Add(flags, "packetSize", AsWhole(options.packetSize, 1, UINT32_MAX),
        "Bytes of payload, likewise").Recorded(runsTraffic);
    Add(flags, "queueSize", As(options.network.queueSize, readPackets),
        "Packets that each device can queue").Recorded(runsTraffic && command.hasScenario);

    // Sources and queues.
    const bool isOnOff = options.traffic == TrafficPattern::ON_OFF;
    const auto isSpan = [](double seconds) {
        return seconds >= 1e-6 && seconds <= MOST_SECONDS / 2;
    };
    const std::string spans = Text(" must be from 1e-06 to ", MOST_SECONDS / 2, " s");
    std::string& disc = options.network.queueDisc;
    Add(flags, "traffic", AsChoice(options.traffic, {"constant", "poisson", "on-off", "bulk"}),
        "When flows send: constant, poisson, on-off or bulk")
        .Recorded(options.traffic != TrafficPattern::CONSTANT);
    Add(flags, "onTime", As(options.onTime, ReadSeconds), "For on-off: the mean length of a burst")
        .Shows("100ms").Check(isSpan(options.onTime), spans).Recorded(isOnOff);
    Add(flags, "offTime", As(options.offTime, ReadSeconds), "Likewise, of a pause")
        .Shows("100ms").Check(isSpan(options.offTime), spans).Recorded(isOnOff);
    Add(flags, "queueDisc",
        {[&disc](auto& typed) { disc = typed == "none" ? "" : typed; },
         disc.empty() ? "none" : disc},
        "One of ns-3's for each device, such as red, codel, fq-codel or pie")
        .Check([&disc] { if (!disc.empty()) { FindQueueDisc(disc); } }).Recorded(!disc.empty());
    Add(flags, "load", As(options.load, ReadSeconds),
        "Trials: also run the whole traffic in each, and count it for this time")
        .Check(isSpan(options.load.value_or(1)), spans).Recorded(options.load.has_value());

    // Series and captures.
    Add(flags, "interval", As(options.interval, ReadSeconds),
        "Timeline: the time over which peaks and series are measured; by default a hundredth");
    Add(flags, "series", AsText(command.series).Then([&](auto&) { options.keepSeries = true; }),
        "Timeline: write loads, drops and goodput over time to this CSV file")
        .Sets("keepSeries").Writes().Incidental();
    Add(flags, "pcap", AsText(options.pcap),
        "Timeline: write PREFIX-NODE-DEVICE.pcap for each device").Incidental();
    Add(flags, "flowMonitor", AsText(options.flowMonitor),
        "Timeline: write FlowMonitor's XML to this file").Writes().Incidental();
}

/// RunExperiment() checks these options itself.
void
AddExperimentFlags(FlagTable& flags, ExperimentOptions& experiment)
{
    Add(flags, "vary", {[&](auto& typed) { experiment.vary.push_back(ReadFactor(typed)); }},
        "FLAG=A,B,C: run with each value of any flag or attribute. Given several times, it runs "
        "every combination").Incidental();
    Add(flags, "replications", AsWhole(experiment.replications, 1, MOST_RUNS),
        "Repeat the study with so many run numbers, from RngRun up, and give means with intervals")
        .Shows("").Incidental();
    Add(flags, "resume", AsText(experiment.resume),
        "Keep an experiment's finished runs in this file, and do only those that it lacks")
        .Writes().Incidental();
}

// clang-format on
} // namespace

FlagTable
ListFlags(Command& command)
{
    FlagTable flags;
    AddScenarioFlags(flags, command);
    FlagTable rest = ListStudyFlags(command);
    std::move(rest.begin(), rest.end(), std::back_inserter(flags));
    AddExperimentFlags(flags, command.experiment);
    return flags;
}

FlagTable
ListStudyFlags(Command& command)
{
    FlagTable flags;
    flags.reserve(80); // A script may make very many small plans, and each lists these twice.
    AddPlanningFlags(flags, command);
    AddTimeFlags(flags, command.options.plan);
    if (!command.simulates)
    {
        AddPlanOnlyFlags(flags, command.options.plan);
        return flags;
    }
    AddFailureFlags(flags, command.options, command.scenario);
    AddProtocolFlags(flags, command.options);
    AddTrafficFlags(flags, command);
    return flags;
}

const Flag*
FindFlag(const FlagTable& flags, const std::string& name)
{
    const auto found = std::find_if(flags.begin(), flags.end(), [&](const Flag& flag) {
        return flag.name == name;
    });
    return found == flags.end() ? nullptr : &*found;
}
} // namespace ns3::supply
