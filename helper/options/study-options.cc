// SPDX-License-Identifier: GPL-2.0-only

#include "study-options.h"

#include "flag-table.h"
#include "model/reliability/route-check.h"
#include "model/routing/route-choice.h"
#include "model/scenario/services.h"
#include "model/support/output-file.h"
#include "model/support/user-defaults.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/supply-link-state.h"
#include "ns3/supply-routing.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
Command
CommandToPlan(const PlanOptions& options)
{
    Command command;
    command.options.plan = options;
    return command;
}

void
CheckCommand(Command command)
{
    for (const Flag& flag : ListStudyFlags(command))
    {
        for (const std::function<void()>& check : flag.checks)
        {
            check();
        }
    }
    CheckOptionRules(command);
}

Settings
ListSettings(Command command)
{
    Settings settings{{"RngSeed", Text(RngSeedManager::GetSeed())},
                      {"RngRun", Text(RngSeedManager::GetRun())}};
    for (const Flag& flag : ListStudyFlags(command))
    {
        if (flag.isRecorded && flag.value.attribute.empty())
        {
            settings[flag.name] = flag.value.text;
        }
    }
    return settings;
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
    RouteOptions route = options.plan.route;
    route.algorithm = options.plan.algorithms[0];
    // The defaults of the two limits do hold, unless the options have limits of their own.
    route.maxDelay = route.maxStretch = std::nullopt;
    for (const auto& [name, used] : RouteChoice::ToAttributes(route))
    {
        TypeId::AttributeInformation attribute;
        SupplyRouting::GetTypeId().LookupAttributeByName(name, &attribute);
        const std::string given = attribute.initialValue->SerializeToString(attribute.checker);
        if (IsDefaultSetByUser(attribute) && Normalise(given) != Normalise(used.text))
        {
            notes.emplace_back(Text("The default of ns3::SupplyRouting::{}, {}, is not used: a "
                                    "study takes it from its options, which say {}.",
                                    name,
                                    given,
                                    used.text));
        }
    }
}
} // namespace

void
CheckPlanOptions(const PlanOptions& options)
{
    CheckCommand(CommandToPlan(options));
}

void
CheckSimulationOptions(const SimulationOptions& options, bool hasScenario)
{
    Require((!options.routing.empty() || !options.protocols.empty()) &&
                !options.plan.algorithms.empty(),
            "a simulation needs a protocol and an algorithm");
    CheckCommand({true, options, hasScenario});
}

Settings
ListPlanSettings(const PlanOptions& options)
{
    return ListSettings(CommandToPlan(options));
}

Settings
ListSimulationSettings(const SimulationOptions& options, bool hasScenario)
{
    return ListSettings({true, options, hasScenario});
}

Settings
ListRecordedAttributes(const TypeId& type)
{
    const std::string prefix = type.GetName() + "::";
    Command command;
    command.simulates = true;
    Settings attributes;
    for (const Flag& flag : ListStudyFlags(command))
    {
        if (flag.isRecorded && flag.value.attribute.rfind(prefix, 0) == 0)
        {
            attributes[flag.name] = flag.value.attribute.substr(prefix.size());
        }
    }
    return attributes;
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
    Command command = CommandToPlan(options);
    for (const Flag& flag : ListStudyFlags(command))
    {
        text << (flag.isIncidental || flag.isOutput ? "" : flag.value.text) << '\n';
    }
    // No flag holds the rest.
    text << RngSeedManager::GetSeed() << ' ' << RngSeedManager::GetRun() << ' '
         << options.evaluation.workLimit;
    for (const Path& path : options.paths)
    {
        for (uint32_t node : path)
        {
            text << ' ' << node;
        }
    }
    return text.str();
}

void
ClaimPlanFiles(StudyFiles& files, const Scenario* scenario, const PlanOptions& options)
{
    for (const Scenario::Input& input :
         scenario ? scenario->provenance.inputs : std::vector<Scenario::Input>())
    {
        files.AddInput(input.file, input.role);
    }
    const auto uses = [&](Algorithm algorithm) {
        return !options.route.lpFile.empty() &&
               std::count(options.algorithms.begin(), options.algorithms.end(), algorithm) > 0;
    };
    if (uses(Algorithm::ILP) || uses(Algorithm::ILP_PAIR))
    {
        files.Claim(options.route.lpFile, "lpFile");
    }
    if (uses(Algorithm::ILP_PAIR) && !NamesStream(options.route.lpFile))
    {
        files.Claim(options.route.lpFile + ".stage1.lp", "lpFile");
    }
}

std::optional<double>
GetSla(const PlanOptions& options, const Scenario::Flow& flow)
{
    return flow.sla ? flow.sla : options.sla;
}

std::optional<double>
GetSlaToRouteBy(const PlanOptions& options, const Scenario::Flow& flow)
{
    return options.pathsBySla ? GetSla(options, flow) : std::nullopt;
}

RouteOptions
MakeSearch(const PlanOptions& options, const Scenario::Flow& flow, Algorithm algorithm)
{
    RouteOptions search = WithService(options.route, flow);
    search.algorithm = algorithm;
    search.sla = GetSlaToRouteBy(options, flow);
    search.paths = search.sla ? MOST_PATHS : search.paths;
    return search;
}

std::pair<double, double>
GetFailureWindow(const SimulationOptions& options)
{
    const double from = options.failAt.value_or(options.duration / 3);
    return {from, options.repairAt.value_or(from + options.duration / 3)};
}
} // namespace ns3::supply
