// SPDX-License-Identifier: GPL-2.0-only

// The rules between flags, which flag-table.h declares.

#include "flag-table.h"
#include "helper/protocols/built-in.h"
#include "model/support/input-limits.h"

#include <algorithm>
#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/split.hpp>
#include <cctype>

namespace ns3::supply
{
namespace
{
// The rules keep their own layout, in which each takes one or two lines.
// clang-format off

/// Refuses unless a condition holds. In the message, the names of options stand in braces.
void
Rule(bool condition, const std::string& message)
{
    if (!condition)
    {
        std::vector<std::string> pieces;
        throw OptionError(boost::split(pieces, message, boost::is_any_of("{}")));
    }
}

void
CheckPlanRules(const PlanOptions& plan)
{
    // A gain would be the difference between a sampled probability and an exact one.
    Rule(!plan.evaluation.importance || !plan.evaluation.sample,
         "{importance} is exact, and conflicts with sampling");
    Rule(plan.advise > 0 || !plan.feedRange, "{feedRange} needs {advise}");
    Rule(plan.advise == 0 || !plan.algorithms.empty(), "{advise} needs an algorithm");
    Rule(plan.capacity == CapacityMode::IGNORED || plan.paths.empty(),
         "{capacity} chooses the routes, and so conflicts with given paths");
    Rule(plan.capacity != CapacityMode::IGNORED || plan.maxUtilization == 1,
         "{maxUtilization} needs {capacity} to be primary or protected");
    const std::vector<Algorithm>& all = plan.algorithms;
    const bool isPair = plan.route.paths == 2 && !plan.pathsBySla;
    Rule(isPair || std::count(all.begin(), all.end(), Algorithm::OPTIMAL_PAIR) > 0,
         "{paths} is for optimal-pair, so {algorithms} must include that");
    Rule(isPair || plan.capacity == CapacityMode::IGNORED,
         "{capacity} fits single paths and pairs, and so conflicts with {paths}");
    Rule(!plan.pathsBySla || plan.advise == 0,
         "{advise} needs a number of {paths}, since under sla a feed may only save a path");
    Rule(!plan.pathsBySla || !plan.budget,
         "{budget} needs a number of {paths}, since under sla an upgrade may only save a path");
    Rule(!plan.pathsBySla || plan.route.paths == 2,
         "{pathsBySla} conflicts with a number of {paths}");
    Rule(!plan.route.sla && !plan.route.via && plan.route.avoid.empty() &&
             plan.route.targets.empty() && !plan.evaluation.targetsFail,
         "a study takes the sla, the targets and the nodes to avoid or to pass from each flow, and "
         "not from the options of its routes");
}

void
CheckPlannedProtocols(const PlanOptions& plan)
{
    Rule(!plan.routing.empty(), "{routing} is empty");
    for (const std::string& name : plan.routing)
    {
        Require(name == OWN_PROTOCOL || name == LINK_STATE_PROTOCOL,
                "{}: {} is neither supply nor link-state; other protocols need packets, and so a "
                "simulation", Option{"routing"}, Quote(name));
        Rule(name == OWN_PROTOCOL || plan.years == 0,
             "{years} without packets needs planned routes, and conflicts with link-state "
             "{routing}; simulate it instead");
    }
}

void
CheckFailureRules(const SimulationOptions& options)
{
    const bool isTimeline = options.trials == 0;
    const bool hasWindow = options.region || options.worstCase;
    const bool sweeps = !options.sweep.empty();
    const auto [from, to] = GetFailureWindow(options);
    Rule(!isTimeline || !options.rare, "{rare} needs {trials}");
    Rule(isTimeline || (!options.repairTime && !hasWindow),
         "{trials} conflicts with {repairTime}, {region} and {worstCase}, which make a timeline");
    Rule((!options.failAt || hasWindow || sweeps) && (!options.repairAt || hasWindow),
         "{failAt} and {repairAt} need {region} or {worstCase}; the former also serves {sweep}");
    Rule(isTimeline || !sweeps, "{trials} conflicts with {sweep}, which runs timelines");
    Rule(!options.reachTimeout || (isTimeline && !sweeps && options.plan.years == 0),
         "{reachTimeout} needs one timeline, and conflicts with {trials}, {years} and {sweep}");
    Rule(!sweeps || from < options.duration, "{sweep} needs {failAt} to be within {duration}");
    Rule(from >= 0 && from <= to && to <= 2 * MOST_SECONDS,
         Text("{failAt}, ", from, " s, must not be negative or after {repairAt}, ", to, " s"));
}

void
CheckTrafficRules(const SimulationOptions& options, bool hasScenario)
{
    const bool isBulk = options.traffic == TrafficPattern::BULK;
    const double bursts = options.duration / (options.onTime + options.offTime);
    const double least = options.duration / MOST_INTERVALS;
    Rule(hasScenario || options.network.queueDisc.empty(),
         "{queueDisc} is for a scenario; a builder installs its own");
    Rule(!isBulk || options.tcp, "bulk {traffic} needs TCP");
    Rule(!isBulk || options.sweep.empty(),
         "bulk {traffic} conflicts with {sweep}, which needs flows with rates");
    Rule(options.traffic != TrafficPattern::ON_OFF || bursts <= MOST_RANDOM_MESSAGES,
         Text("{onTime} and {offTime} make over ", MOST_RANDOM_MESSAGES, " bursts"));
    Rule(!options.interval || (*options.interval >= least && *options.interval <= options.duration),
         Text("{interval} must be from ", least, " s to {duration}"));
    Rule(!options.load || options.trials > 0,
         "{load} needs {trials}; a timeline always runs the whole traffic");
    Rule(!options.load || !options.tcp, "{load} needs UDP, since TCP sends again what is lost");
    for (const auto& [name, isSet] : {std::pair{"{pcap}", !options.pcap.empty()},
                                      {"{flowMonitor}", !options.flowMonitor.empty()},
                                      {"{keepSeries}", options.keepSeries},
                                      {"{interval}", options.interval.has_value()}})
    {
        Rule(!isSet || options.trials == 0,
             Text(name, " needs a timeline, and conflicts with {trials}"));
    }
}

/// Years are measured by a stream of UDP packets around each change, and by nothing else.
void
CheckYearRules(const SimulationOptions& options)
{
    Rule(!options.repairTime, "{years} conflicts with {repairTime}, which makes a timeline; "
                              "give {mttr} instead");
    Rule(!options.tcp && options.traffic == TrafficPattern::CONSTANT,
         "{years} needs constant {traffic} over UDP, since it counts the packets that are lost");
    for (const auto& [name, isSet] : {std::pair{"{trials}", options.trials > 0},
                                      {"{region}", options.region.has_value()},
                                      {"{worstCase}", options.worstCase},
                                      {"{sweep}", !options.sweep.empty()},
                                      {"{pcap}", !options.pcap.empty()},
                                      {"{flowMonitor}", !options.flowMonitor.empty()},
                                      {"{keepSeries}", options.keepSeries},
                                      {"{interval}", options.interval.has_value()}})
    {
        Rule(!isSet, Text("{years} conflicts with ", name, "; give one of them"));
    }
}

// clang-format on
} // namespace

void
CheckOptionRules(const Command& command)
{
    CheckPlanRules(command.options.plan);
    if (!command.simulates)
    {
        CheckPlannedProtocols(command.options.plan);
        return;
    }
    if (command.options.plan.years > 0)
    {
        CheckYearRules(command.options);
    }
    CheckFailureRules(command.options);
    CheckTrafficRules(command.options, command.hasScenario);
}

std::vector<std::string>
CheckGivenFlags(const Command& command)
{
    using Names = std::initializer_list<const char*>;
    const SimulationOptions& options = command.options;
    const auto forbid = [&](bool condition, Names names, const char* reason) {
        for (const char* name : names)
        {
            Require(!condition || command.given.count(name) == 0, "--", name, ' ', reason);
        }
    };
    const bool isOnOff = options.traffic == TrafficPattern::ON_OFF;
    const bool hasPath = !command.path.empty();
    forbid(options.trials > 0, {"events"}, "conflicts with --trials; give one of them");
    forbid(!isOnOff, {"onTime", "offTime"}, "needs --traffic=on-off");
    forbid(!command.scenario.buy.empty(),
           {"budget", "upgradeLimit"},
           "is for choosing upgrades, and conflicts with --buy, which names them");
    forbid(!hasPath, {"backup"}, "needs --path");
    forbid(hasPath,
           {"algorithm", "flows", "writeLp", "advise", "bothWays"},
           "conflicts with --path");

    std::vector<std::string> warnings;
    if (options.plan.route.maxDelay >= 1)
    {
        const std::string& typed = command.given.at("maxDelay");
        if (std::isdigit(static_cast<unsigned char>(typed.back())) != 0)
        {
            warnings.push_back(
                Text("--maxDelay=", typed, " is in seconds; write ", typed, "ms for milliseconds"));
        }
    }
    if (const auto battery = command.given.find("holdUpTime");
        battery != command.given.end() && ToNumber(battery->second) > 0 &&
        (!command.simulates || command.given.count("mttr") + command.given.count("years") > 0))
    {
        const std::string& typed = battery->second;
        warnings.push_back(
            Text("--holdUpTime={} is in seconds; write {}h for hours", typed, typed));
    }
    const auto hasNoEffect = [&](bool condition, Names names, const char* when) {
        for (const char* name : names)
        {
            if (condition && command.given.count(name) != 0)
            {
                warnings.push_back(Text("--", name, " has no effect ", when));
            }
        }
    };
    const std::vector<std::string>& routing =
        command.simulates ? options.routing : options.plan.routing;
    const auto runs = [&](const char* name) {
        return std::count(routing.begin(), routing.end(), name) > 0;
    };
    const bool weighsLinks = std::any_of(routing.begin(), routing.end(), TakesWeights);
    const bool plansLoads = std::any_of(routing.begin(), routing.end(), IsLinkState);
    const bool tunes = weighsLinks && GetDefaultMetric() == LinkStateRouting::TUNED;
    const bool isFitted = options.plan.capacity != CapacityMode::IGNORED;
    // Such a trial sends one small packet for each flow, and no queue overflows.
    const bool isUnloaded = options.trials > 0 && !options.load;
    hasNoEffect(!runs("supply"), {"flooding"}, "without --routing=supply");
    hasNoEffect(!weighsLinks, {"metric"}, "without a link-state protocol or global routing");
    hasNoEffect(!runs("supply") && !tunes && !plansLoads,
                {"capacity"},
                "without --routing=supply, link-state routing or --metric=tuned");
    hasNoEffect(!runs("rip"), {"sameNews"}, "without --routing=rip");
    hasNoEffect(!command.simulates && !runs("supply"), {"importance"}, "without --routing=supply");
    hasNoEffect(options.reachTimeout >= options.duration,
                {"reachTimeout"},
                "unless it is shorter than --duration; a bare number is in seconds");
    hasNoEffect(options.trials > 0, {"duration"}, "on trials");
    hasNoEffect(options.plan.years > 0, {"duration"}, "on years");
    hasNoEffect(isUnloaded && !isFitted, {"rate", "packetSize"}, "on trials without --load");
    hasNoEffect(isUnloaded, {"queueSize", "traffic", "queueDisc"}, "on trials without --load");
    hasNoEffect(options.traffic == TrafficPattern::BULK && !isFitted, {"rate"}, "on bulk traffic");
    return warnings;
}
} // namespace ns3::supply
