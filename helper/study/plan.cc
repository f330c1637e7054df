// SPDX-License-Identifier: GPL-2.0-only

#include "entry.h"
#include "helper/loading/attribute-defaults.h"
#include "helper/options/study-options.h"
#include "helper/plan/planned-loads.h"
#include "helper/plan/planner.h"
#include "helper/simulation/fitted-routes.h"
#include "helper/simulation/flow-addresses.h"
#include "model/reliability/events.h"
#include "model/routing/domain.h"
#include "model/support/message.h"
#include "supply-study.h"

namespace ns3::supply
{
namespace
{
/// Says where the capacities of a scenario's plan come from, if that has loads.
Results
WithLinkRate(Results results, const Scenario& scenario, const PlanOptions& options)
{
    if (!results.runs.empty() && !results.runs[0].links.empty())
    {
        results.settings["linkRate"] = Text(options.linkRate.GetBitRate(), "bps");
        Notes notes(results.notes);
        notes.Add(NoteSourcesOfLoads(scenario, options.linkRate));
        results.notes = notes.List();
    }
    return results;
}

/// Gives results the scenario that they are about, if the writers cannot take the given one.
using Describer = std::function<void(Results&)>;

/// Makes a plan of a scenario that the attributes' defaults have completed.
Results
PlanScenario(const Scenario& scenario,
             const PlanOptions& options,
             const std::function<Results(const PlanInput&, const Describer&)>& make)
{
    return RunPublicCall(options.useRanks, [&](StudyFiles& files) {
        ClaimPlanFiles(files, &scenario, options);
        const std::optional<Scenario> completed = ApplyDefaults(scenario);
        const PlanInput input = MakePlanInput(completed ? *completed : scenario, options);
        const auto describe = [&](Results& results) {
            if (!results.built && Events::HasChains(input.network))
            {
                results.built = completed;
            }
        };
        return WithLinkRate(make(input, describe), scenario, options);
    });
}

Results
FitAndInstall(const std::vector<BuiltNetwork::Flow>& flows, const PlanOptions& options)
{
    std::vector<Address> addresses;
    for (const BuiltNetwork::Flow& flow : flows)
    {
        GetSourceSettings(flow.source->GetId()); // To refuse before any route is installed.
        addresses.push_back(flow.address);
    }
    const int version = ChooseIpVersion(flows[0], 4);
    const NetworkSnapshot snapshot({flows}, version, nullptr);
    PlanInput input{snapshot.scenario,
                    snapshot.AmongNodes(Domain::Get(version)->GetNetwork(nullptr)),
                    snapshot.ReadCapacities(),
                    ListDemands(snapshot.scenario, {}, version),
                    options,
                    MakeWorkers(options, options.useRanks, &snapshot.scenario)};
    input.lanes = ListLanes(snapshot.scenario, addresses);
    Results results = MakeWholePlan(input);

    std::vector<Route> routes;
    routes.reserve(flows.size());
    for (const Results::Row& row : results.rows)
    {
        routes.push_back(*row.route);
    }
    InstallRoutes(snapshot, routes, addresses);
    results.built = snapshot.scenario;
    return results;
}
} // namespace

Results
Plan(const Scenario& scenario, const PlanOptions& options)
{
    return PlanScenario(scenario, options, [](const PlanInput& input, const Describer& describe) {
        Results results = MakeWholePlan(input);
        describe(results);
        return results;
    });
}

Results
PlanInParts(const Scenario& scenario,
            const PlanOptions& options,
            const std::function<void(Results& part)>& receive)
{
    Require(receive != nullptr, "a plan in parts needs a function that receives them");
    Results results =
        PlanScenario(scenario, options, [&](const PlanInput& input, const Describer& describe) {
            Results last = MakePlan(input, [&](Results& part) {
                describe(part);
                receive(part);
            });
            describe(last);
            return last;
        });
    receive(results);
    results.rows.clear();
    results.disconnections.clear();
    return results;
}

Results
InstallFittingRoutes(const std::vector<BuiltNetwork::Flow>& flows, const PlanOptions& options)
{
    Require(options.capacity != CapacityMode::IGNORED && options.algorithms.size() == 1 &&
                !PlansLinkState(options),
            "InstallFittingRoutes needs one of {}, and a {} other than IGNORED, and plans no other "
            "protocol",
            Option{"algorithms"},
            Option{"capacity"});
    CheckFlows(flows);
    return RunPublicCall(options.useRanks,
                         [&](StudyFiles&) { return FitAndInstall(flows, options); });
}
} // namespace ns3::supply
