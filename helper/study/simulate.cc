// SPDX-License-Identifier: GPL-2.0-only

#include "helper/options/study-options.h"
#include "helper/plan/plan-steps.h"
#include "helper/protocols/built-in.h"
#include "helper/simulation/build-scenario.h"
#include "helper/simulation/live-analysis.h"
#include "helper/timeline/cause-sweep.h"
#include "helper/timeline/timeline.h"
#include "helper/trials/trials.h"
#include "model/parallel/ranks.h"
#include "model/search/algorithms.h"
#include "model/support/text.h"
#include "model/support/user-defaults.h"
#include "supply-study.h"

#include "ns3/simulator.h"
#include "ns3/supply-routing.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <map>

namespace ns3::supply
{
namespace
{
void
AddRun(Study& study,
       const std::shared_ptr<ProtocolUnderTest>& protocol,
       const std::string& algorithm = "")
{
    const int version = study.options.network.ipVersion;
    // Which version a user's builder takes is known only once it has run.
    Require(!study.given || (version != 4 && version != 6) || protocol->Supports(version),
            Option{"routing"},
            ": ",
            Quote(protocol->GetName()),
            " conflicts with ",
            Option{"ipVersion"},
            ' ',
            version,
            ": it is compared over IPv",
            version == 4 ? 6 : 4,
            " only");
    study.protocols.push_back(protocol);
    Results::Run& run = study.results.runs.emplace_back();
    run.routing = protocol->GetName();
    run.algorithm = algorithm;
}

void
AddOwnRuns(Study& study)
{
    const PlanOptions& plan = study.options.plan;
    if (!plan.paths.empty())
    {
        RouteOptions options = plan.route;
        options.algorithm = plan.algorithms[0]; // For rerouting.
        AddRun(study, MakeOwnProtocol(options, plan.paths), GIVEN_PATHS);
        return;
    }
    for (Algorithm algorithm : plan.algorithms)
    {
        RouteOptions options = plan.route;
        options.algorithm = algorithm;
        AddRun(study, MakeOwnProtocol(options, {}), GetName(algorithm));
    }
}

void
AddRuns(Study& study)
{
    std::vector<std::shared_ptr<ProtocolUnderTest>> others = MakeBaselines(!study.given);
    std::vector<std::string> known = GetBuiltInProtocols();
    std::vector<std::string> names = study.options.routing;
    for (const auto& protocol : study.options.protocols)
    {
        Require(protocol && !protocol->GetName().empty(), "a protocol is null, or has no name");
        const std::string name = others.emplace_back(protocol)->GetName();
        Require(std::count(known.begin(), known.end(), name) == 0,
                "there is already a protocol named ",
                Quote(name));
        known.push_back(name);
        if (std::count(names.begin(), names.end(), name) == 0)
        {
            names.push_back(name);
        }
    }
    for (const std::string& name : names)
    {
        const auto other = std::find_if(others.begin(), others.end(), [&](const auto& protocol) {
            return protocol->GetName() == name;
        });
        Require(name == OWN_PROTOCOL || other != others.end(),
                Option{"routing"},
                ": ",
                Quote(name),
                " is none of ",
                boost::join(known, ", "));
        if (name == OWN_PROTOCOL)
        {
            AddOwnRuns(study);
        }
        else
        {
            AddRun(study, *other);
        }
    }
}

/// Leaves no simulation behind, however a study ends.
struct SimulatorScope
{
    ~SimulatorScope()
    {
        Simulator::Destroy();
    }
};

Results
RunWholeStudy(Study study)
{
    const InterruptionScope interruption;
    const SimulatorScope simulator;
    WarningLog log;
    const SimulationOptions& options = study.options;
    try
    {
        CheckSimulationOptions(options, study.given != nullptr);
        AddRuns(study);
        study.results.settings = ListSimulationSettings(options, study.given != nullptr);
        study.results.notes = ListOptionNotes(options);
        study.memo = std::make_shared<RouteMemo>(options.plan.route.lpFile);
        study.endsFail = options.plan.route.endsFail;
        if (options.trials > 0)
        {
            RunTrials(study);
        }
        else
        {
            RunTimelines(study);
        }
        RunSweeps(study);
    }
    catch (const Ranks::SharedError&)
    {
        throw; // All ranks know of it already.
    }
    catch (const std::exception& error)
    {
        if (options.trials > 0)
        {
            Ranks::Get().Fail(error.what()); // The others are waiting for this rank's trials.
        }
        throw;
    }
    AnalyseStudy(study);
    NotePredictions(study.results, study.snapshot->scenario, options.plan);
    study.results.warnings = std::move(log.warnings);
    return std::move(study.results);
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
    return RunWholeStudy({options, MakeBuilder(scenario, options), &scenario});
}

Results
SimulateNetwork(const NetworkBuilder& build, const SimulationOptions& options)
{
    Require(build != nullptr, "a study needs a function that builds its network");
    return RunWholeStudy({options, build, nullptr});
}
} // namespace ns3::supply
