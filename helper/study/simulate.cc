// SPDX-License-Identifier: GPL-2.0-only

#include "../input-limits.h"
#include "../io/text.h"
#include "protocol.h"
#include "ranks.h"
#include "timeline.h"
#include "trials.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <functional>
#include <optional>

namespace ns3::supply
{
namespace
{
void
CheckOptions(const Scenario& scenario, const SimulationOptions& options)
{
    const auto require = [](bool ok, const auto&... message) {
        if (!ok)
        {
            Refuse(message...);
        }
    };
    require(!options.routing.empty() && !options.plan.algorithms.empty(),
            "a simulation needs a protocol and an algorithm");
    for (const std::string& routing : options.routing)
    {
        Protocol::Check(routing, options.network.ipVersion);
    }
    require(options.plan.paths.empty(), "given paths can be evaluated but not simulated");
    require(options.trials <= MOST_TRIALS, "--trials must be at most ", MOST_TRIALS);
    require(options.trials > 0 || !options.rare, "--sampling=rare needs --trials");
    require(options.trials == 0 || (scenario.events.empty() && !options.repairTime &&
                                    !options.region && !options.worstCase),
            "--trials conflicts with --events, --repairTime, --region and --worstCase, which make "
            "a timeline");
    require(options.duration > 0 && options.duration <= MOST_SECONDS,
            "--duration must be above 0 and at most ",
            MOST_SECONDS);
    require(!options.repairTime ||
                (*options.repairTime >= 1e-6 && *options.repairTime <= MOST_SECONDS),
            "--repairTime must be from 1e-06 to ",
            MOST_SECONDS,
            " s");
    require((!options.failAt && !options.repairAt) || options.region || options.worstCase,
            "--failAt and --repairAt need --region or --worstCase");
    require(!options.region || std::any_of(scenario.supplies.begin(),
                                           scenario.supplies.end(),
                                           [](const auto& supply) { return supply.position; }),
            "--region needs supplies with positions");
    for (const Scenario::Flow& flow : scenario.flows)
    {
        const double rate = flow.rate.value_or(options.rate);
        const uint32_t size = flow.packetSize.value_or(options.packetSize);
        require(rate >= LEAST_RATE && rate <= MOST_RATE,
                "--rate must be from ",
                LEAST_RATE,
                " to ",
                MOST_RATE);
        require(size >= 1 && size <= MOST_PACKET_SIZE,
                "--packetSize must be from 1 to ",
                MOST_PACKET_SIZE);
    }
}

void
Record(Results& results, const SimulationOptions& options)
{
    auto& settings = results.settings;
    settings["transport"] = options.tcp ? "tcp" : "udp";
    settings["ip"] = Text(options.network.ipVersion);
    settings["linkRate"] = Text(options.network.linkRate.GetBitRate(), "bps");
    settings.merge(Protocol::GetSettings());
    if (options.trials > 0)
    {
        settings["trials"] = Text(options.trials);
        settings["sampling"] = options.rare ? "rare" : "plain";
    }
    else
    {
        settings["duration"] = FromNumber(options.duration);
        settings["rate"] = FromNumber(options.rate);
        settings["packetSize"] = Text(options.packetSize);
        settings["queueSize"] = Text(options.network.queueSize);
    }
    const bool predicted = options.trials > 0 &&
                           std::count(options.routing.begin(), options.routing.end(), "supply") > 0;
    if (predicted && settings["protection"] == "reroute")
    {
        results.notes.emplace_back(
            "The prediction is for the planned paths. Rerouting can do better.");
    }
    if (options.repairTime && !options.plan.route.endsFail)
    {
        results.notes.emplace_back("In a timeline a flow's ends fail too. The prediction counts "
                                   "them only with --endpoints=fail.");
    }
    if (predicted && options.tcp)
    {
        results.notes.emplace_back("The prediction is for one direction. TCP also needs the route "
                                   "back, which may differ where routes tie.");
    }
}

/// Runs a study's part with the simulator to itself.
void
Alone(const std::function<void()>& part)
{
    Simulator::Destroy();
    try
    {
        part();
    }
    catch (...)
    {
        Simulator::Destroy();
        throw;
    }
    Simulator::Destroy();
}
} // namespace

bool
IsFirstRank()
{
    return Ranks::Get().GetRank() == 0;
}

Results
Simulate(const Scenario& scenario, const SimulationOptions& options)
{
    CheckOptions(scenario, options);
    const Results plan = Plan(scenario, options.plan);
    Results results{{}, {}, plan.settings, plan.notes, false};
    std::vector<std::optional<size_t>> plannedAs; // For each run, its run in the plan.
    for (const std::string& routing : options.routing)
    {
        for (size_t k = 0; k < (routing == "supply" ? plan.runs.size() : 1); ++k)
        {
            plannedAs.push_back(routing == "supply" ? std::optional(k) : std::nullopt);
            results.runs.push_back(routing == "supply" ? plan.runs[k] : Results::Run());
            results.runs.back().routing = routing;
            results.runs.back().knowledge = Protocol::Describe(routing);
            results.runs.back().lossBySupply.resize(scenario.supplies.size());
        }
    }
    for (size_t flow = 0; flow < scenario.flows.size(); ++flow)
    {
        for (size_t run = 0; run < plannedAs.size(); ++run)
        {
            results.rows.push_back(plannedAs[run]
                                       ? plan.rows[flow * plan.runs.size() + *plannedAs[run]]
                                       : Results::Row{flow, run, {}, {}, {}, {}});
            results.rows.back().run = run;
        }
    }
    Record(results, options);
    const auto late =
        std::count_if(scenario.events.begin(),
                      scenario.events.end(),
                      [&](const Scenario::Event& event) { return event.time > options.duration; });
    if (late > 0)
    {
        Warn(late,
             " of ",
             scenario.events.size(),
             " events come after the traffic ends at ",
             options.duration,
             " s; see --duration");
    }
    if (options.worstCase && plan.rows[0].evaluation.smallestCuts.empty())
    {
        Warn("the first flow's route has no cut, so --worstCase fails no supply");
    }

    Study study{scenario, options, scenario.ToNetwork(), plan.rows[0].route->paths, results};
    if (options.trials > 0)
    {
        Alone([&] { RunTrials(study); });
    }
    for (size_t run = 0; options.trials == 0 && run < results.runs.size(); ++run)
    {
        Alone([&] { RunTimeline(study, run); });
    }
    return results;
}
} // namespace ns3::supply
