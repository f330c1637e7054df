// SPDX-License-Identifier: GPL-2.0-only

#include "run-list.h"

#include "helper/plan/flow-services.h"
#include "helper/protocols/built-in.h"
#include "model/search/algorithms.h"
#include "model/support/text.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3::supply
{
namespace
{
StudyRun
MakeRun(const std::shared_ptr<ProtocolUnderTest>& protocol)
{
    StudyRun run{protocol, false, {}, {}};
    run.plan.results.run.routing = protocol->GetName();
    return run;
}

/// Given paths make one run, which has the first algorithm for rerouting.
void
AddOwnRuns(const PlanOptions& plan, const Scenario* scenario, std::vector<StudyRun>& runs)
{
    const bool isGiven = scenario ? AreAllRoutesGiven(plan, *scenario) : !plan.paths.empty();
    for (size_t i = 0; i < (isGiven ? 1 : plan.algorithms.size()); ++i)
    {
        RouteOptions options = plan.route;
        options.algorithm = plan.algorithms[i];
        StudyRun& run = runs.emplace_back(MakeRun(MakeOwnProtocol(options, plan.paths)));
        run.isOwn = true;
        run.algorithm = isGiven ? std::nullopt : std::optional(options.algorithm);
        run.plan.results.run.algorithm = isGiven ? GIVEN_PATHS : GetName(options.algorithm);
    }
}

void
RequireIpVersion(const ProtocolUnderTest& protocol, int version)
{
    Require((version != 4 && version != 6) || protocol.Supports(version),
            "{}: {} conflicts with {} {}: it is compared over IPv{} only",
            Option{"routing"},
            Quote(protocol.GetName()),
            Option{"ipVersion"},
            version,
            version == 4 ? 6 : 4);
}
} // namespace

std::vector<StudyRun>
ListRuns(const SimulationOptions& options, const Scenario* scenario)
{
    const bool hasScenario = scenario != nullptr;
    std::vector<std::shared_ptr<ProtocolUnderTest>> others = MakeBaselines(!hasScenario);
    std::vector<std::string> known = GetBuiltInProtocols();
    std::vector<std::string> names = options.routing;
    for (const auto& protocol : options.protocols)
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
    std::vector<StudyRun> runs;
    for (const std::string& name : names)
    {
        const auto other = std::find_if(others.begin(), others.end(), [&](const auto& protocol) {
            return protocol->GetName() == name;
        });
        Require(name == OWN_PROTOCOL || other != others.end(),
                "{}: {} is none of {}",
                Option{"routing"},
                Quote(name),
                boost::join(known, ", "));
        if (name == OWN_PROTOCOL)
        {
            AddOwnRuns(options.plan, scenario, runs);
        }
        else
        {
            runs.push_back(MakeRun(*other));
        }
        // Which version a user's builder takes is known only once it has run.
        if (hasScenario)
        {
            RequireIpVersion(*runs.back().protocol, options.network.ipVersion);
        }
    }
    return runs;
}
} // namespace ns3::supply
