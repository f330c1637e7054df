// SPDX-License-Identifier: GPL-2.0-only

#include "live-analysis.h"

#include "helper/plan/analysis.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// Searches the snapshot's graph, which has the bridges, and names the cuts by the scenario's
/// events.
Disconnection
FindSnapshotDisconnection(const NetworkSnapshot& snapshot,
                          const Scenario::Flow& flow,
                          const RouteOptions& options)
{
    const bool sparesBridges =
        !options.endsFail && snapshot.nodeOf.size() > snapshot.scenario.topology.nodes.size();
    Disconnection found =
        sparesBridges
            ? FindDisconnection(snapshot.SpareBridges(flow), flow.source, flow.target, options)
            : FindDisconnection(snapshot.graph, flow.source, flow.target, options);
    for (EventSet& cut : found.likeliestCuts)
    {
        cut = snapshot.Renumber(cut);
    }
    return found;
}

/// Says how the analysis stands to flows that do not keep to planned routes.
void
NoteScopeOfAnalysis(Study& study)
{
    const PlanOptions& options = study.options.plan;
    const auto takesAnyPath = [](const Results::Row& row) { return row.takesAnyPath; };
    if ((options.evaluation.importance || options.advise > 0) &&
        std::any_of(study.results.rows.begin(), study.results.rows.end(), takesAnyPath))
    {
        study.Note("Importance and advice are for the planned routes of this module's algorithms, "
                   "and the advice for those of " +
                   GetName(options.algorithms[0]) + ". They do not cover rerouting or a baseline.");
    }
    if (!study.results.disconnections.empty() &&
        std::any_of(study.results.rows.begin(),
                    study.results.rows.end(),
                    [](const Results::Row& row) { return row.takesAnyPath && row.trials; }))
    {
        study.Note(
            "For rerouting and for a baseline, the prediction is the probability of disconnection. "
            "It holds once the protocol has settled, if that finds any path that is left.");
    }
}
} // namespace

void
AnalyseStudy(Study& study)
{
    for (Results::Row& row : study.results.rows)
    {
        const Study::Routing& routing = study.routing[row.run][row.flow];
        row.takesAnyPath = !routing.isTied && !std::isfinite(routing.maxDelay);
    }
    PlanOptions options = study.options.plan;
    if (!options.disconnection && !options.evaluation.importance && options.advise == 0)
    {
        return;
    }
    options.route.endsFail = study.endsFail;
    const NetworkSnapshot& snapshot = *study.snapshot;
    const auto findDisconnection = [&](const Scenario::Flow& flow) {
        return FindSnapshotDisconnection(snapshot, flow, options.route);
    };
    try
    {
        if (!study.results.partial)
        {
            Analyse(study.results,
                    {snapshot.scenario, snapshot.AmongNodes(snapshot.graph), findDisconnection},
                    options,
                    study.demands,
                    Workers(options, false));
        }
    }
    catch (const PlanningInterrupted&)
    {
        study.results.partial = true;
    }
    NoteScopeOfAnalysis(study);
}
} // namespace ns3::supply
