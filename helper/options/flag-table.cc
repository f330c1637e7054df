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
Add(FlagTable& flags,
    const char* name,
    const char* placeholder,
    Goal goal,
    FlagValue value,
    std::string help)
{
    return flags.emplace_back(Flag{name, placeholder, goal, std::move(help), std::move(value)});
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

// The tables keep their own layout, in which an entry takes a few lines.
// clang-format off

/// LoadScenario() checks these options itself.
void
AddScenarioFlags(FlagTable& flags, Command& command)
{
    ScenarioOptions& scenario = command.scenario;
    Add(flags, "topology", "=FILE", Goal::NETWORK, AsText(scenario.topology),
        "The network's nodes and links. Without it, a synthetic backbone of 60 US cities is used, "
        "with a flow from Seattle to Miami").Reads();
    Add(flags, "supplies", "=FILE", Goal::NETWORK, AsText(scenario.supplies),
        "A CSV table of the supplies, with name, and optionally failure_probability, mttr, "
        "latitude and longitude").Reads();
    Add(flags, "randomSupplies", "=N", Goal::NETWORK,
        AsWhole(scenario.randomSupplies, 1, UINT32_MAX),
        "Put so many supplies at random places, in place of --supplies");
    Add(flags, "failureProbability", "=P", Goal::FAILURES,
        As(scenario.failureProbability, ReadNumber)
            .Then([&](auto&) { CheckProbability(scenario.failureProbability); }),
        "The failure probability of supplies that state none")
        .Alias("ns3::SupplyNode::FailureProbability");
    Add(flags, "dependencies", "=FILE", Goal::NETWORK, AsText(scenario.dependencies),
        "A CSV table of which node draws on which supply, with node and supply").Reads();
    Add(flags, "nearest", "=K", Goal::NETWORK, AsWhole(scenario.nearest, 1, UINT32_MAX),
        "Each node draws on so many nearest supplies, in place of --dependencies").Shows("2");
    Add(flags, "randomDependencies", "=K", Goal::NETWORK,
        AsWhole(scenario.randomDependencies, 1, UINT32_MAX),
        "Each node draws on 1 to so many supplies at random, in place of --dependencies and "
        "--nearest");
    Add(flags, "placementRun", "=N", Goal::NETWORK, AsWhole(scenario.placementRun, 0, 1e15),
        "Draw random supplies and dependencies with this run number, whatever --RngRun is");
    Add(flags, "source", "=NODE", Goal::NETWORK, AsText(scenario.source),
        "The id or label of the node that sends a single flow to --target");
    Add(flags, "target", "=NODE", Goal::NETWORK, AsText(scenario.target),
        "The id or label of the node that receives a single flow from --source");
    Add(flags, "flows", "=FILE", Goal::NETWORK, AsText(scenario.flows),
        "A CSV table of flows, with source, target, and optionally bandwidth or rate, "
        "packet_size, sla, name, path, backup, avoid, via and targets. In place of a file, 'all' "
        "takes every pair of nodes, 'demands' takes the topology file's demands, and 'gravity' "
        "shares out --totalDemand").Reads();

    // How files are read.
    Add(flags, "nodes", "=FILE", Goal::NETWORK, AsText(scenario.nodes),
        "A CSV table that adds to the topology's nodes, with node, and any of label, latitude, "
        "longitude, failure_probability, mttr, supplies, battery, generator_time and "
        "generator_failure").Reads();
    Add(flags, "topologyFormat", "=NAME", Goal::NETWORK, AsText(scenario.topologyFormat),
        "The topology file's format, in place of recognising it: graphml, gml, json, csv, edges, "
        "sndlib, inet, orbis, rocketfuel, repetita or pyntm");
    Add(flags, "directed", "[=false]", Goal::NETWORK, As(scenario.directed, ReadSwitch),
        "Whether each link of the topology file is only one direction of a link, whatever the "
        "file says");
    Add(flags, "columns", "=HEADING=NAME,...", Goal::NETWORK, AsList(scenario.columns),
        "Read a column of the input files as if it had another name, or skip it if that name is "
        "'ignore'. Each item of the list is HEADING=NAME").Accumulates();
    Add(flags, "nodesBy", "=id|label", Goal::NETWORK, AsText(scenario.nodesBy),
        "Whether a node's name means its id or its label first").Shows("id");

    // What else can fail.
    Add(flags, "linkFailureProbability", "=P", Goal::FAILURES,
        As(scenario.linkFailureProbability, ReadNumber),
        "The failure probability of links that state none")
        .Shows("0").Alias("ns3::FallibleLink::FailureProbability");
    Add(flags, "linkFailurePerKm", "=P", Goal::FAILURES, As(scenario.linkFailurePerKm, ReadNumber),
        "The failure probability of each kilometre of a link that states none, in place of "
        "--linkFailureProbability");
    Add(flags, "nodeFailureProbability", "=P", Goal::FAILURES,
        As(scenario.nodeFailureProbability, ReadNumber),
        "The probability that a node fails of itself, apart from its supplies, for nodes that "
        "state none").Shows("0").Alias("ns3::SupplyDependency::FailureProbability");
    Add(flags, "risks", "=FILE", Goal::FAILURES, AsText(scenario.risks),
        "A CSV table of causes that strike several things at once, with risk, probability, a "
        "member, and optionally its fragility. A member is a supply, a node, a link, a source and "
        "a target, or a latitude, a longitude and a radius").Reads();
    Add(flags, "states", "=FILE", Goal::FAILURES, AsText(scenario.states),
        "A CSV table of outcomes of which at most one holds at a time, with state, probability, "
        "and a member as for --risks. Without probabilities the states count equally").Reads();
    Add(flags, "interdependencies", "=FILE", Goal::FAILURES, AsText(scenario.interdependencies),
        "A CSV table of supplies that depend on the network in turn, so that failures cascade, "
        "with supply, node and relation. The relation is 'needs', 'is', or 'reaches' with a "
        "target").Reads();
    Add(flags, "down", "=FILE", Goal::FAILURES, AsText(scenario.down),
        "A CSV table of what is out for maintenance, with members as for --risks. Routes are "
        "chosen as if it were up, and evaluated with it down").Reads();

    // What is for sale.
    Add(flags, "upgrades", "=FILE", Goal::UPGRADES, AsText(scenario.upgrades),
        "A CSV table of what could be bought, with upgrade, cost and action, which is feed, "
        "battery, link or harden").Reads();
    Add(flags, "feedCost", "=COST", Goal::UPGRADES, As(scenario.feedCost, ReadNumber),
        "Offer new feeds from nearby supplies, at this cost a kilometre");
    Add(flags, "linkCost", "=COST", Goal::UPGRADES, As(scenario.linkCost, ReadNumber),
        "Offer new links between nearby nodes, at this cost a kilometre");
    Add(flags, "batteryCost", "=COST", Goal::UPGRADES, As(scenario.batteryCost, ReadNumber),
        "Offer larger batteries, at this cost for each added hour");
    Add(flags, "buy", "=NAME,...", Goal::UPGRADES, AsList(scenario.buy),
        "Study the network with the upgrades of these names made, in place of choosing any");

    Add(flags, "writeScenario", "=FOLDER", Goal::OUTPUT, AsText(command.writeScenario),
        "Also write the scenario to this folder, as tables that load back to the same results, "
        "with any chosen upgrades made").Incidental();
}

void
AddPlanningFlags(FlagTable& flags, Command& command)
{
    ScenarioOptions& scenario = command.scenario;
    PlanOptions& plan = command.options.plan;
    RouteOptions& route = plan.route;
    std::vector<Algorithm> all = GetAlgorithms();
    Add(flags, "algorithm", "=NAME,...", Goal::ROUTES, AsAlgorithms(plan.algorithms),
        "The algorithms that choose routes, each with its own results: any of " +
            AsAlgorithms(all).text).Sets("algorithms").Alias("ns3::SupplyRouting::Algorithm");
    Add(flags, "path", "=NODE,...", Goal::ROUTES, AsList(command.path),
        "Take the path through these nodes, in place of searching for a route");
    Add(flags, "backup", "=NODE,...", Goal::ROUTES, AsList(command.backup),
        "Take the path through these nodes as the backup of --path");
    Add(flags, "disconnection", "", Goal::ANALYSIS, As(plan.disconnection, ReadSwitch),
        "Also give the probability that no path joins a flow's ends, which no routing can beat");
    Add(flags, "importance", "", Goal::ANALYSIS, As(plan.evaluation.importance, ReadSwitch),
        "Also rank the supplies, links, nodes and risks by how often each route would fail "
        "without their failures");
    const uint64_t draws = plan.evaluation.cascadeSamples;
    Add(flags, "cascadeSamples", "=N", Goal::ANALYSIS,
        AsWhole(plan.evaluation.cascadeSamples, 100, 1e12),
        "The number of draws that predict a cascade which no exact method covers, as when a "
        "supply must reach a target")
        .Check(draws >= 100, " must be at least 100")
        .Recorded(draws != EvaluationOptions().cascadeSamples);
    // The attributes take 0 for no limit.
    Add(flags, "maxDelay", "=TIME", Goal::ROUTES, AsLimit(route.maxDelay, ReadSeconds, "s"),
        "For optimal and optimal-pair: the most propagation delay of each path")
        .Check([&route] { CheckDelayLimits(route); }).Recorded(route.maxDelay.has_value())
        .Alias("ns3::SupplyRouting::MaxDelay",
               [](auto& typed) { return ReadSeconds(typed) == 0 ? "none" : typed; });
    Add(flags, "maxStretch", "=X", Goal::ROUTES, AsLimit(route.maxStretch, ReadNumber, ""),
        "For optimal and optimal-pair: the most propagation delay of each path, as a multiple of "
        "the flow's least delay")
        .Recorded(route.maxStretch.has_value())
        .Alias("ns3::SupplyRouting::MaxStretch",
               [](auto& typed) { return ReadNumber(typed) == 0 ? "none" : typed; });

    // Advice and purchases.
    Add(flags, "advise", "=K", Goal::UPGRADES, AsWhole(plan.advise, 0, 1'000'000),
        "Also name up to so many new feeds that help most, whatever they cost");
    Add(flags, "feedRange", "=KM", Goal::UPGRADES, As(plan.feedRange, ReadKilometres),
        "The longest feed that --advise may name, in kilometres")
        .Check(plan.feedRange.value_or(0) >= 0, " must be at least 0");
    Add(flags, "budget", "=COST", Goal::UPGRADES, As(plan.budget, ReadNumber),
        "Choose the upgrades that help most within this cost. Without a budget, the cheapest that "
        "keep every flow's sla are chosen")
        .Check(plan.budget.value_or(0) >= 0 && plan.budget.value_or(0) <= MOST_COST,
               " must be from 0 to ", MOST_COST)
        .Recorded(plan.budget.has_value());
    Add(flags, "upgradeLimit", "=N", Goal::UPGRADES, AsWhole(plan.upgradeLimit, 0, 1e18),
        "The number of route searches after which the best upgrades so far are taken. By default "
        "it is 5000 for each flow, up to 200000").Recorded(plan.upgradeLimit.has_value());
    Add(flags, "threads", "=N", Goal::EXPERIMENT, AsWhole(plan.threads, 0, UINT32_MAX),
        "How many threads plan routes, or how many runs of an experiment go on at once. 0 is one "
        "for each core").Incidental();

    // Demands and capacities.
    DataRate& linkRate = command.options.network.linkRate;
    Add(flags, "demandUnit", "=RATE", Goal::CAPACITY, As(scenario.demandUnit, ReadBitRate),
        "The rate of one unit of demand in the topology file or a file of flows, in place of any "
        "unit that the file states").Shows("1Mbps");
    Add(flags, "totalDemand", "=RATE", Goal::CAPACITY, As(scenario.totalDemand, ReadBitRate),
        "The rate of all flows together, if --flows is gravity");
    Add(flags, "masses", "=FILE", Goal::CAPACITY, AsText(scenario.masses),
        "A CSV table with node and mass, by which traffic is shared out if --flows is gravity. "
        "Without it, a node's mass is its number of links").Reads();
    Add(flags, "demandScale", "=X", Goal::CAPACITY, As(scenario.demandScale, ReadNumber),
        "Multiply each flow's bandwidth or rate by this factor").Shows("1");
    Add(flags, "bothWays", "", Goal::CAPACITY, As(scenario.bothWays, ReadSwitch),
        "Run each flow the other way too, as for demands that list each pair once");
    Add(flags, "linkRate", "=RATE", Goal::CAPACITY,
        {[&](auto& typed) { plan.linkRate = linkRate = text::ReadRate(typed); },
         ShowMember((command.simulates ? linkRate : plan.linkRate).GetBitRate()) + "bps"},
        "The capacity of links that state none, in each direction")
        .Shows("1Gbps").Recorded(command.simulates && command.hasScenario);
    Add(flags, "capacity", "=MODE", Goal::CAPACITY,
        AsChoice(plan.capacity, {"ignore", "primary", "protected"}),
        "What must fit the links: 'ignore' routes each flow alone, 'primary' fits all primary "
        "paths, and 'protected' also fits the traffic after any single failure")
        .Recorded(plan.capacity != CapacityMode::IGNORED);
    Add(flags, "maxUtilization", "=SHARE", Goal::CAPACITY, As(plan.maxUtilization, ReadShare),
        "The share of each link's capacity that --capacity may fill, such as 0.8 or 80%")
        .Check(plan.maxUtilization >= 1e-6 && plan.maxUtilization <= 1,
               " must be from 1e-06 to 1, or a percentage such as 80%")
        .Recorded(plan.maxUtilization != 1);
    Add(flags, "metric", "=NAME", Goal::CAPACITY, AsAttribute("ns3::LinkStateRouting::Metric"),
        "What a link costs under link-state and global routing: hops, delay, weight, bandwidth, "
        "or tuned to the demands").Shows("hops").Recorded();

    // The search.
    Add(flags, "paths", "=K|sla", Goal::ROUTES, AsPathCount(plan),
        "For optimal-pair: up to so many paths, at most 6; or 'sla', for the fewest that keep "
        "each flow's promised availability")
        .Check([&route] { CheckPathCount(route); })
        .Recorded(plan.pathsBySla || route.paths != 2).Alias("ns3::SupplyRouting::Paths");
    Add(flags, "endpoints", "=spare|fail", Goal::FAILURES,
        AsChoice(route.endsFail, {"spare", "fail"}),
        "Whether a flow's own two ends can fail: 'spare' keeps them up, and 'fail' lets them go "
        "down")
        .Recorded().Alias("ns3::SupplyRouting::EndsFail", [](const std::string& typed) {
            return typed == "fail" || (typed != "spare" && ReadSwitch(typed)) ? "fail" : "spare";
        });
    Add(flags, "disjoint", "=false", Goal::ROUTES, As(route.disjoint, ReadSwitch),
        "Whether the paths of ilp-pair and optimal-pair must avoid each other's nodes")
        .Recorded().Alias("ns3::SupplyRouting::Disjoint");
    Add(flags, "workLimit", "=STEPS", Goal::ROUTES, AsWhole(route.workLimit, 0, 1e18),
        "The number of steps after which a search returns its best route so far")
        .Recorded().Alias("ns3::SupplyRouting::WorkLimit");
    // A name without a folder is looked for in PATH.
    Add(flags, "solver", "=PROGRAM", Goal::ROUTES, AsText(route.solver),
        "The CBC program, which solves the integer programs of ilp and ilp-pair")
        .Reads(boost::contains(route.solver, "/")).Alias("ns3::SupplyRouting::Solver");

    // Output.
    Add(flags, "format", "=NAME", Goal::OUTPUT, AsText(command.format)
            .Then([](auto& typed) { ReadChoice(typed, {"table", "brief", "json", "csv"}); }),
        "The form of the results: table, brief for about one screen, json or csv").Incidental();
    Add(flags, "allRows", "", Goal::OUTPUT, As(command.allRows, ReadSwitch),
        "List every flow in the table, even if there are over 40").Incidental();
    Add(flags, "output", "=FILE", Goal::OUTPUT, AsText(command.output),
        "Write the results to this file, in place of standard output").Writes().Incidental();
    Add(flags, "report", "=FILE", Goal::OUTPUT, AsText(command.report),
        "Also write an HTML report to this file").Writes().Incidental();
}

/// An attribute that is recorded is read from the network as it was built.
void
AddTimeFlags(FlagTable& flags, PlanOptions& plan)
{
    Add(flags, "mttr", "=TIME", Goal::YEARS, AsTimeWithUnit("ns3::Fallible::MeanRepairTime"),
        "The mean time to repair of whatever states none, with a unit, such as 4h");
    Add(flags, "mttrSd", "=TIME", Goal::YEARS,
        AsTimeWithUnit("ns3::Fallible::RepairTimeDeviation", "1ns"),
        "The standard deviation of the time to repair of whatever states none, with a unit. Such "
        "times are then lognormal, or fixed if it is 0");
    Add(flags, "holdUpTime", "=TIME", Goal::YEARS, AsAttribute("ns3::SupplyDependency::HoldUpTime"),
        "How long a node runs on battery, for nodes that state no battery").Shows("0s").Recorded();
    Add(flags, "bootTime", "=TIME", Goal::YEARS, AsAttribute("ns3::SupplyDependency::BootTime"),
        "How long a node takes to restart, for nodes that state no such time")
        .Shows("0s").Recorded();
    Add(flags, "sla", "=SHARE", Goal::YEARS, As(plan.sla, ReadAvailability),
        "The availability that is promised to flows that state none, such as 99.99%")
        .Check(plan.sla.value_or(0) >= 0 && plan.sla.value_or(0) <= 1, " must be from 0 to 100%")
        .Recorded(plan.sla.has_value());
    Add(flags, "years", "=N", Goal::YEARS, AsWhole(plan.years, 1, MOST_YEARS),
        "Live through so many years of failures and repairs: with packets in supply-sim, and "
        "without them in supply-plan")
        .Shows("").Check(plan.years <= MOST_YEARS, " must be at most ", MOST_YEARS)
        .Recorded(plan.years > 0);
}

void
AddPlanOnlyFlags(FlagTable& flags, PlanOptions& plan)
{
    Add(flags, "detectionDelay", "=TIME", Goal::YEARS,
        AsAttribute("ns3::SupplyRouting::DetectionDelay"),
        "How long a failover takes, for the minutes that failovers add").Shows("50ms");
    Add(flags, "routing", "=NAME,...", Goal::CAPACITY, AsList(plan.routing),
        "What to plan: 'supply' for this module's routes, 'link-state' for the loads of a "
        "link-state network, or both").Recorded(plan.routing != PlanOptions().routing);
    EvaluationOptions& evaluation = plan.evaluation;
    Add(flags, "method", "=exact|sampled", Goal::ANALYSIS,
        AsChoice(evaluation.sample, {"exact", "sampled"}),
        "Whether a route's failure probability is exact, or sampled by the paper's Algorithm 1");
    Add(flags, "epsilon", "=E", Goal::ANALYSIS, As(evaluation.epsilon, ReadNumber),
        "The relative error that a sampled probability may have, at least 1e-4");
    Add(flags, "delta", "=P", Goal::ANALYSIS, As(evaluation.delta, ReadNumber),
        "The probability that the error of a sampled probability exceeds --epsilon");
    Add(flags, "writeLp", "=FILE", Goal::OUTPUT, AsText(plan.route.lpFile),
        "Keep the integer program of ilp or ilp-pair in this file").Sets("lpFile").Writes();
    for (const char* name : {"pcap", "flowMonitor", "series"})
    {
        Add(flags, name, "=FILE", Goal::OUTPUT,
            {[](auto&) { Refuse("a plan sends no packets; give the same flags to supply-sim"); }},
            "Only supply-sim writes this output, since it needs packets");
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
    Add(flags, "trials", "=N", Goal::TRIALS, AsWhole(options.trials, 1, 1e18),
        "Draw what is down so many times, and send a message for each flow in each draw")
        .Shows("").Check(options.trials <= MOST_TRIALS, " must be at most ", MOST_TRIALS)
        .Recorded(options.trials > 0);
    Add(flags, "sampling", "=plain|rare", Goal::TRIALS, AsChoice(options.rare, {"plain", "rare"}),
        "How trials are drawn: 'plain' uses the true probabilities, and 'rare' draws failures "
        "more often and weighs them, to measure small probabilities")
        .Sets("rare", "=rare").Recorded(options.trials > 0);
    Add(flags, "events", "=FILE", Goal::TIMELINE, AsText(scenario.events),
        "A CSV table of failures and repairs, with time, action, and a supply, a risk or a member "
        "as for --risks").Reads();
    Add(flags, "repairTime", "=TIME", Goal::TIMELINE, As(options.repairTime, ReadSeconds),
        "In a timeline, all that has a probability fails again and again, with this mean time to "
        "repair unless it states its own")
        .Check(repairTime >= 1e-6 && repairTime <= MOST_SECONDS,
               " must be from 1e-06 to ", MOST_SECONDS, " s")
        .Recorded(options.repairTime.has_value());
    const double reachTimeout = options.reachTimeout.value_or(1);
    Add(flags, "reachTimeout", "=TIME", Goal::TIMELINE, As(options.reachTimeout, ReadSeconds),
        "In a timeline, a supply that must reach a target stops once the target's polls have not "
        "arrived for this long")
        .Check(reachTimeout >= 1e-3 && reachTimeout <= MOST_SECONDS,
               " must be from 0.001 to ", MOST_SECONDS, " s");
    Add(flags, "region", "=LAT,LON,KM", Goal::TIMELINE,
        {[&](auto& typed) { options.region = ReadRegion(typed); }},
        "In a timeline, take down all that can fail in a disc, given as latitude, longitude and "
        "radius in kilometres");
    Add(flags, "worstCase", "[=own]", Goal::TIMELINE, {readWorstCase},
        "In a timeline, take down the smallest cut of the first flow's first route; or with the "
        "value 'own', that of each protocol's own route").Shows("false");
    Add(flags, "failAt", "=TIME", Goal::TIMELINE, As(options.failAt, ReadSeconds),
        "When the failures of --region, --worstCase and --sweep begin. By default it is after a "
        "third of --duration");
    Add(flags, "repairAt", "=TIME", Goal::TIMELINE, As(options.repairAt, ReadSeconds),
        "When the failures of --region and --worstCase end. By default it is a third of "
        "--duration after --failAt");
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
    Add(flags, "routing", "=NAME,...", Goal::PROTOCOLS, AsList(options.routing),
        "The protocols to compare, where 'supply' is this module's: any of " +
            boost::join(GetBuiltInProtocols(), ", "));
    Add(flags, "sweep", "[=KIND,...]", Goal::PROTOCOLS,
        {[&](auto& typed) { options.sweep = ReadKinds(typed); }},
        "After the timeline, fail each single cause in turn: all, or any of links, nodes, "
        "supplies and risks").Shows("false");
    Add(flags, "protection", "=MODE", Goal::PROTOCOLS, ours("Protection"),
        "How this module's protocol survives a failure: 'failover' takes the next path, "
        "'duplicate' sends on all paths, and 'reroute' also computes new ones")
        .Shows("failover").Recorded();
    Add(flags, "detection", "=delay|probes", Goal::PROTOCOLS, ours("Detection"),
        "How a failure is noticed: 'probes' sends packets to find it, and 'delay' just waits for "
        "--detectionDelay").Shows("delay").Recorded();
    Add(flags, "detectionDelay", "=TIME", Goal::PROTOCOLS, ours("DetectionDelay"),
        "How long a failure or a repair must last until it is known").Shows("50ms").Recorded();
    Add(flags, "probeInterval", "=TIME", Goal::PROTOCOLS, ours("ProbeInterval"),
        "The time between probes, if --detection is probes").Shows("10ms").Recorded();
    Add(flags, "missCount", "=N", Goal::PROTOCOLS, ours("MissCount"),
        "How many probes in a row must go unanswered to break a path, if --detection is probes")
        .Shows("3").Recorded();
    Add(flags, "flooding", "", Goal::PROTOCOLS, flooding,
        "The sources of this module's protocol learn what is down from link-state flooding")
        .Shows("false");
    Add(flags, "sameNews", "", Goal::PROTOCOLS, As(options.sameNews, ReadSwitch),
        "Tell RIP of a cut link and of a dead neighbour after --detectionDelay, so that it gets "
        "the same news as this module's protocol")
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
    Add(flags, "transport", "=udp|tcp", Goal::PACKETS, AsChoice(options.tcp, {"udp", "tcp"}),
        "Whether the flows use udp or tcp").Recorded();
    Add(flags, "ip", "=4|6", Goal::PACKETS, As(options.network.ipVersion, readVersion),
        "The IP version, 4 or 6").Sets("ipVersion");
    Add(flags, "duration", "=TIME", Goal::TIMELINE, As(options.duration, ReadSeconds),
        "How long a timeline's traffic lasts")
        .Check(options.duration > 0 && options.duration <= MOST_SECONDS,
               " must be above 0 and at most ", MOST_SECONDS)
        .Recorded(options.trials == 0 && options.plan.years == 0);
    Add(flags, "rate", "=N", Goal::PACKETS, As(options.rate, ReadNumber),
        "The packets a second of flows that state no rate or bandwidth").Recorded(runsTraffic);
    Add(flags, "packetSize", "=BYTES", Goal::PACKETS, AsWhole(options.packetSize, 1, UINT32_MAX),
        "The bytes of payload in a packet, for flows that state none").Recorded(runsTraffic);
    Add(flags, "queueSize", "=N", Goal::PACKETS, As(options.network.queueSize, readPackets),
        "How many packets each device can queue").Recorded(runsTraffic && command.hasScenario);

    // Sources and queues.
    const bool isOnOff = options.traffic == TrafficPattern::ON_OFF;
    const auto isSpan = [](double seconds) {
        return seconds >= 1e-6 && seconds <= MOST_SECONDS / 2;
    };
    const std::string spans = Text(" must be from 1e-06 to ", MOST_SECONDS / 2, " s");
    std::string& disc = options.network.queueDisc;
    Add(flags, "traffic", "=PATTERN", Goal::PACKETS,
        AsChoice(options.traffic, {"constant", "poisson", "on-off", "bulk"}),
        "When flows send: constant, poisson, on-off for bursts, or bulk for as fast as TCP can")
        .Recorded(options.traffic != TrafficPattern::CONSTANT);
    Add(flags, "onTime", "=TIME", Goal::PACKETS, As(options.onTime, ReadSeconds),
        "The mean length of a burst, if --traffic is on-off")
        .Shows("100ms").Check(isSpan(options.onTime), spans).Recorded(isOnOff);
    Add(flags, "offTime", "=TIME", Goal::PACKETS, As(options.offTime, ReadSeconds),
        "The mean length of a pause, if --traffic is on-off")
        .Shows("100ms").Check(isSpan(options.offTime), spans).Recorded(isOnOff);
    Add(flags, "queueDisc", "=NAME", Goal::PACKETS,
        {[&disc](auto& typed) { disc = typed == "none" ? "" : typed; },
         disc.empty() ? "none" : disc},
        "Put one of ns-3's queue discs on each device, such as red, codel, fq-codel or pie")
        .Check([&disc] { if (!disc.empty()) { FindQueueDisc(disc); } }).Recorded(!disc.empty());
    Add(flags, "load", "=TIME", Goal::TRIALS, As(options.load, ReadSeconds),
        "Also run the whole traffic in each trial, and count what it loses in this time")
        .Check(isSpan(options.load.value_or(1)), spans).Recorded(options.load.has_value());

    // Series and captures.
    Add(flags, "interval", "=TIME", Goal::TIMELINE, As(options.interval, ReadSeconds),
        "The time over which a timeline's peak loads and --series are measured. By default it is "
        "a hundredth of --duration");
    Add(flags, "series", "=FILE", Goal::OUTPUT,
        AsText(command.series).Then([&](auto&) { options.keepSeries = true; }),
        "Also write a timeline's loads, drops and goodput over time to this CSV file")
        .Sets("keepSeries").Writes().Incidental();
    Add(flags, "pcap", "=PREFIX", Goal::OUTPUT, AsText(options.pcap),
        "Also write a timeline's packets to PREFIX-NODE-DEVICE.pcap for each device, with this "
        "prefix").Incidental();
    Add(flags, "flowMonitor", "=FILE", Goal::OUTPUT, AsText(options.flowMonitor),
        "Also write FlowMonitor's XML for a timeline to this file").Writes().Incidental();
}

/// RunExperiment() checks these options itself.
void
AddExperimentFlags(FlagTable& flags, ExperimentOptions& experiment)
{
    Add(flags, "vary", "=FLAG=A,B,...", Goal::EXPERIMENT,
        {[&](auto& typed) { experiment.vary.push_back(ReadFactor(typed)); }},
        "Run with each value of a flag or an attribute, given as FLAG=A,B,C. If several are "
        "varied, every combination is run").Incidental();
    Add(flags, "replications", "=N", Goal::EXPERIMENT,
        AsWhole(experiment.replications, 1, MOST_RUNS),
        "Repeat the study with so many run numbers, from --RngRun up, and give means with "
        "intervals").Shows("").Incidental();
    Add(flags, "resume", "=FILE", Goal::EXPERIMENT, AsText(experiment.resume),
        "Keep an experiment's finished runs in this file, and do only the runs that it lacks")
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
