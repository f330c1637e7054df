// SPDX-License-Identifier: GPL-2.0-only

#include "study-options.h"

#include "helper/queue-discs.h"
#include "model/reliability/links.h"
#include "model/results/result-access.h"
#include "model/support/input-limits.h"
#include "model/support/text.h"
#include "model/support/user-defaults.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/supply-link-state.h"
#include "ns3/supply-routing.h"

#include <array>
#include <iterator>

namespace ns3::supply
{
namespace
{
void
CheckTrafficOptions(const SimulationOptions& options)
{
    const bool isBulk = options.traffic == TrafficPattern::BULK;
    Require(!isBulk || options.tcp, "bulk ", Option{"traffic"}, " needs TCP");
    Require(!isBulk || options.sweep.empty(),
            "bulk ",
            Option{"traffic"},
            " conflicts with ",
            Option{"sweep"},
            ", which needs flows with rates");
    for (const auto& [name, seconds] : {std::pair{"onTime", options.onTime},
                                        {"offTime", options.offTime},
                                        {"load", options.load.value_or(1)}})
    {
        Require(seconds >= 1e-6 && seconds <= MOST_SECONDS / 2,
                Option{name},
                " must be from 1e-06 to ",
                MOST_SECONDS / 2,
                " s");
    }
    Require(options.traffic != TrafficPattern::ON_OFF ||
                options.duration / (options.onTime + options.offTime) <= MOST_RANDOM_MESSAGES,
            Option{"onTime"},
            " and ",
            Option{"offTime"},
            " make over ",
            MOST_RANDOM_MESSAGES,
            " bursts");
    Require(!options.interval || (*options.interval >= options.duration / MOST_INTERVALS &&
                                  *options.interval <= options.duration),
            Option{"interval"},
            " must be from ",
            options.duration / MOST_INTERVALS,
            " s to ",
            Option{"duration"});
    Require(!options.load || options.trials > 0,
            Option{"load"},
            " needs ",
            Option{"trials"},
            "; a timeline always runs the whole traffic");
    Require(!options.load || !options.tcp,
            Option{"load"},
            " needs UDP, since TCP sends again what is lost");
    for (const auto& [name, isSet] : {std::pair{"pcap", !options.pcap.empty()},
                                      {"flowMonitor", !options.flowMonitor.empty()},
                                      {"keepSeries", options.keepSeries},
                                      {"interval", options.interval.has_value()}})
    {
        Require(!isSet || options.trials == 0,
                Option{name},
                " needs a timeline, and conflicts with ",
                Option{"trials"});
    }
    if (!options.network.queueDisc.empty())
    {
        FindQueueDisc(options.network.queueDisc);
    }
}

void
AddTrafficSettings(const SimulationOptions& options, Settings& settings)
{
    if (options.traffic != TrafficPattern::CONSTANT)
    {
        settings["traffic"] = std::array{"constant", "poisson", "on-off", "bulk"}.at(
            static_cast<size_t>(options.traffic));
    }
    if (options.traffic == TrafficPattern::ON_OFF)
    {
        settings["onTime"] = FromNumber(options.onTime);
        settings["offTime"] = FromNumber(options.offTime);
    }
    if (!options.network.queueDisc.empty())
    {
        settings["queueDisc"] = options.network.queueDisc;
    }
}

/// A study sets these attributes from its options, so a script's default for one would go unheeded.
void
NoteOverriddenDefaults(const SimulationOptions& options, std::vector<std::string>& notes)
{
    if (IsDefaultSetByUser(LinkStateRouting::GetTypeId(), "Repair"))
    {
        notes.emplace_back(
            "The default of ns3::LinkStateRouting::Repair is not used: a study takes it "
            "from the protocol's name.");
    }
    const RouteOptions& route = options.plan.route;
    const std::map<std::string, std::string> used{
        {"Algorithm", GetName(options.plan.algorithms[0])},
        {"EndsFail", route.endsFail ? "true" : "false"},
        {"Disjoint", route.disjoint ? "true" : "false"},
        {"WorkLimit", Text(route.workLimit)},
        {"Solver", route.solver}};
    for (const auto& [name, value] : used)
    {
        TypeId::AttributeInformation attribute;
        SupplyRouting::GetTypeId().LookupAttributeByName(name, &attribute);
        const std::string given = attribute.initialValue->SerializeToString(attribute.checker);
        if (IsDefaultSetByUser(attribute) && Normalise(given) != Normalise(value))
        {
            notes.emplace_back(Text("The default of ns3::SupplyRouting::",
                                    name,
                                    ", ",
                                    given,
                                    ", is not used: a study takes it from its options, which say ",
                                    value,
                                    '.'));
        }
    }
}
} // namespace

void
CheckSimulationOptions(const SimulationOptions& options, bool hasScenario)
{
    Require((!options.routing.empty() || !options.protocols.empty()) &&
                !options.plan.algorithms.empty(),
            "a simulation needs a protocol and an algorithm");
    CheckPlanOptions(options.plan);
    Require(options.trials <= MOST_TRIALS, Option{"trials"}, " must be at most ", MOST_TRIALS);
    Require(options.trials > 0 || !options.rare, Option{"rare"}, " needs ", Option{"trials"});
    Require(options.trials == 0 || (!options.repairTime && !options.region && !options.worstCase),
            Option{"trials"},
            " conflicts with ",
            Option{"repairTime"},
            ", ",
            Option{"region"},
            " and ",
            Option{"worstCase"},
            ", which make a timeline");
    Require(options.duration > 0 && options.duration <= MOST_SECONDS,
            Option{"duration"},
            " must be above 0 and at most ",
            MOST_SECONDS);
    Require(!options.repairTime ||
                (*options.repairTime >= 1e-6 && *options.repairTime <= MOST_SECONDS),
            Option{"repairTime"},
            " must be from 1e-06 to ",
            MOST_SECONDS,
            " s");
    const bool hasFailureWindow = options.region || options.worstCase;
    const bool usesFailAt = hasFailureWindow || !options.sweep.empty();
    Require((!options.failAt || usesFailAt) && (!options.repairAt || hasFailureWindow),
            Option{"failAt"},
            " and ",
            Option{"repairAt"},
            " need ",
            Option{"region"},
            " or ",
            Option{"worstCase"},
            "; the former also serves ",
            Option{"sweep"});
    Require(options.trials == 0 || options.sweep.empty(),
            Option{"trials"},
            " conflicts with ",
            Option{"sweep"},
            ", which runs timelines");
    Require(options.sweep.empty() || GetFailureWindow(options).first < options.duration,
            Option{"sweep"},
            " needs ",
            Option{"failAt"},
            " to be within ",
            Option{"duration"});
    Require(hasScenario || options.network.queueDisc.empty(),
            Option{"queueDisc"},
            " is for a scenario; a builder installs its own");
    CheckTrafficOptions(options);
    const auto [from, to] = GetFailureWindow(options);
    Require(from >= 0 && from <= to && to <= 2 * MOST_SECONDS,
            Option{"failAt"},
            ", ",
            from,
            " s, must not be negative or after ",
            Option{"repairAt"},
            ", ",
            to,
            " s");
}

Settings
ListSimulationSettings(const SimulationOptions& options, bool hasScenario)
{
    Settings settings = ListPlanSettings(options.plan);
    settings["transport"] = options.tcp ? "tcp" : "udp";
    if (options.trials > 0)
    {
        settings["trials"] = Text(options.trials);
        settings["sampling"] = options.rare ? "rare" : "plain";
    }
    else
    {
        settings["duration"] = FromNumber(options.duration);
    }
    if (options.trials == 0 || options.load)
    {
        settings["rate"] = FromNumber(options.rate);
        settings["packetSize"] = Text(options.packetSize);
    }
    if (hasScenario)
    {
        settings["linkRate"] = Text(options.network.linkRate.GetBitRate(), "bps");
    }
    if (hasScenario && (options.trials == 0 || options.load))
    {
        settings["queueSize"] = Text(options.network.queueSize);
    }
    if (options.load)
    {
        settings["load"] = FromNumber(*options.load);
    }
    AddTrafficSettings(options, settings);
    return settings;
}

void
CheckPlanOptions(const PlanOptions& options)
{
    CheckDelayLimits(options.route);
    // A gain would be the difference between a sampled probability and an exact one.
    Require(!options.evaluation.importance || !options.evaluation.sample,
            Option{"importance"},
            " is exact, and conflicts with sampling");
    Require(options.advise > 0 || !options.feedRange,
            Option{"feedRange"},
            " needs ",
            Option{"advise"});
    Require(options.advise == 0 || !options.algorithms.empty(),
            Option{"advise"},
            " needs an algorithm");
    Require(options.feedRange.value_or(0) >= 0, Option{"feedRange"}, " must be at least 0");
    Require(options.capacity == CapacityMode::IGNORED || options.paths.empty(),
            Option{"capacity"},
            " chooses the routes, and so conflicts with given paths");
}

Settings
ListPlanSettings(const PlanOptions& plan)
{
    const RouteOptions& options = plan.route;
    Settings settings{{"RngSeed", Text(RngSeedManager::GetSeed())},
                      {"RngRun", Text(RngSeedManager::GetRun())},
                      {"endpoints", options.endsFail ? "fail" : "spare"},
                      {"disjoint", options.disjoint ? "true" : "false"},
                      {"workLimit", Text(options.workLimit)}};
    if (options.maxDelay)
    {
        settings["maxDelay"] = FromNumber(*options.maxDelay) + 's';
    }
    if (options.maxStretch)
    {
        settings["maxStretch"] = FromNumber(*options.maxStretch);
    }
    if (plan.capacity != CapacityMode::IGNORED)
    {
        settings["capacity"] = GetModeName(plan.capacity);
    }
    return settings;
}

std::vector<std::string>
ListOptionNotes(const SimulationOptions& options)
{
    std::vector<std::string> notes;
    if ((options.traffic == TrafficPattern::POISSON || options.traffic == TrafficPattern::ON_OFF) &&
        options.trials == 0)
    {
        notes.emplace_back(
            "An outage lasts until a flow next gets a packet through. With random traffic "
            "it includes the source's own pauses, and so does not measure how fast a "
            "protocol recovers.");
    }
    if (options.traffic == TrafficPattern::BULK)
    {
        notes.emplace_back(
            "A bulk flow sends at most one window in each round trip; "
            "ns3::TcpSocket::SndBufSize and RcvBufSize set that. Its delays include the "
            "wait in the send buffer, and its outage is its longest time without an arrival.");
    }
    if (!options.flowMonitor.empty())
    {
        notes.emplace_back(
            "FlowMonitor's counts are ns-3's own. They are wrong under duplication, and may "
            "leave out packets that found no route.");
    }
    NoteOverriddenDefaults(options, notes);
    return notes;
}

std::string
SummarisePlanOptions(const PlanOptions& options)
{
    std::ostringstream text;
    text << std::hexfloat;
    for (const auto& [name, value] : ListPlanSettings(options))
    {
        text << name << value;
    }
    for (Algorithm algorithm : options.algorithms)
    {
        text << GetName(algorithm) << ' ';
    }
    for (const Path& path : options.paths)
    {
        std::copy(path.begin(), path.end(), std::ostream_iterator<uint32_t>(text, " "));
    }
    const EvaluationOptions& evaluation = options.evaluation;
    text << evaluation.sample << evaluation.importance << options.disconnection
         << evaluation.epsilon << evaluation.delta << evaluation.workLimit << ' '
         << options.route.solver << options.feedRange.value_or(-1) << ' ' << options.advise
         << GetModeName(options.capacity);
    return text.str();
}

std::pair<double, double>
GetFailureWindow(const SimulationOptions& options)
{
    const double from = options.failAt.value_or(options.duration / 3);
    return {from, options.repairAt.value_or(from + options.duration / 3)};
}
} // namespace ns3::supply
