// SPDX-License-Identifier: GPL-2.0-only

#include "timeline-failures.h"

#include "helper/live-attributes.h"
#include "helper/simulation/run-plan.h"
#include "model/reliability/events.h"
#include "model/scenario/services.h"
#include "model/supply/live-disc.h"
#include "model/support/message.h"
#include "model/support/streams.h"

#include "ns3/simulator.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-failure-injector.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <cmath>
#include <iterator>

namespace ns3::supply
{
namespace
{
/// The worst case is always that of the first flow.
FailingEnds
GetEndsOfWorstCase(const Study& study)
{
    return GetFailingEnds(study.snapshot->scenario.flows[0], study.endsFail);
}

Ptr<FailureModel>
MakeWorstCase(const NetworkSnapshot& snapshot, const Route& route, FailingEnds ends)
{
    std::vector<NodeContainer> paths;
    std::vector<std::vector<Ptr<Channel>>> links;
    snapshot.ToSimulator(route, paths, links);
    return CreateObject<SmallestCutFailure>(paths, ends.source, links, ends.target);
}

bool
CanFailOfItself(const Cause& cause)
{
    const Ptr<Fallible> object = cause.Peek();
    return object && object->CanFail();
}

/// Whether a way has a cut at all.
bool
CanAnythingFailOn(const PathTrace::Way& way, FailingEnds ends)
{
    for (uint32_t i = ends.source ? 0 : 1; i + (ends.target ? 0 : 1) < way.nodes.GetN(); ++i)
    {
        const auto node = way.nodes.Get(i)->GetObject<SupplyDependency>();
        if (node && (node->CanFail() || !node->GetSupplies().empty()))
        {
            return true;
        }
    }
    return std::any_of(way.links.begin(), way.links.end(), [](const Ptr<Channel>& link) {
        return CanFailOfItself({Network::Event::LINK, link->GetId()});
    });
}

void
StrikeSmallestCutOfTrace(const Study* study, size_t run, PathTrace* trace, Notes* notes)
{
    const PathTrace::Way way = trace->Finish();
    const std::string& name = study->NameOf(run);
    if (way.links.empty())
    {
        notes->Add(name + ": no packet of the first flow had arrived when the worst case was due, "
                          "so nothing was struck.");
        return;
    }
    std::vector<std::string> labels;
    for (auto node = way.nodes.Begin(); node != way.nodes.End(); ++node)
    {
        labels.push_back(study->snapshot->scenario.topology.nodes[(*node)->GetId()].label);
    }
    if (!CanAnythingFailOn(way, GetEndsOfWorstCase(*study)))
    {
        notes->Add(name + ": nothing on " + boost::join(labels, " > ") +
                   " can fail, so nothing was struck.");
        return;
    }
    notes->Add(name + ": the worst case is the smallest cut of " + boost::join(labels, " > ") +
               ", which the first flow's packets took.");
    const auto [from, to] = GetFailureWindow(study->options);
    CreateObject<FailureInjector>()->Add(
        CreateObject<SmallestCutFailure>(std::vector{way.nodes},
                                         study->endsFail,
                                         std::vector<std::vector<Ptr<Channel>>>{way.links},
                                         GetEndsOfWorstCase(*study).target),
        Simulator::Now(),
        Simulator::Now() + Seconds(to - from));
}

void
CheckRegion(const NetworkSnapshot& snapshot, const SimulationOptions::Region& region, Notes& notes)
{
    const auto isStruck = [](const Cause& cause) {
        return cause.kind == Network::Event::SUPPLY || CanFailOfItself(cause);
    };
    const auto strikesAny = [&](double radius) {
        const std::vector<Cause> touched = ListTouched(Disc(region.centre, radius));
        return std::any_of(touched.begin(), touched.end(), isStruck);
    };
    Require(strikesAny(INFINITY),
            Option{"region"},
            " needs supplies with positions",
            snapshot.graph.HasOnlySupplies() ? "" : ", or nodes with positions");
    if (!strikesAny(region.radius))
    {
        notes.Add("The region holds nothing that can fail.");
    }
}
} // namespace

Notes
NoteWorstCase(const SimulatedNetwork& network)
{
    const Study& study = network.study;
    const SimulationOptions& options = study.options;
    Notes notes;
    if (options.worstCase && study.PlanOf(network.run).results.rows[0].route &&
        options.ownWorstCase &&
        (!study.snapshot->scenario.events.empty() || options.repairTime || options.region))
    {
        notes.Add("The worst case strikes the planned route, which other failures may have made "
                  "the flow leave.");
    }
    if (options.worstCase && Events::OmitsCascades(study.snapshot->graph))
    {
        notes.Add("The worst case is chosen without the cascades that only sampling predicts, so "
                  "fewer failures may do.");
    }
    if (options.worstCase && !options.ownWorstCase &&
        !study.PlanOf(network.run).results.rows[0].route)
    {
        notes.Add("The worst case strikes the route that this module would plan, and so may miss a "
                  "baseline's path. With worstCase=own it strikes each protocol's own.");
    }
    else if (options.worstCase && !options.ownWorstCase && options.plan.algorithms.size() > 1 &&
             options.plan.paths.empty())
    {
        notes.Add("The worst case strikes the route of the first algorithm, and so may miss the "
                  "others'. With worstCase=own it strikes each algorithm's own.");
    }
    return notes;
}

Route
ChooseWorstCase(const Study& study, size_t run)
{
    const SimulationOptions& options = study.options;
    const std::optional<Route>& own = study.PlanOf(run).results.rows[0].route;
    if (!options.worstCase || (options.ownWorstCase && !own))
    {
        return {};
    }
    Route route = options.ownWorstCase && own ? *own : GetFirstRoute(study);
    const std::vector<Hazards> hazards = RouteHazards(study.snapshot->scenario.ToNetwork(),
                                                      route.paths,
                                                      GetEndsOfWorstCase(study),
                                                      route.links);
    const auto cannotFail = [](const Hazards& path) { return path.empty(); };
    if (hazards.empty() || std::any_of(hazards.begin(), hazards.end(), cannotFail))
    {
        Warn(hazards.empty() ? "the first flow has no route, so the worst case fails nothing"
                             : "the first flow's route has no cut, so the worst case fails no "
                               "supply or anything else");
    }
    return route;
}

void
StrikeTracedPath(const SimulatedNetwork& network, PathTrace& trace, Notes& notes)
{
    Simulator::Schedule(Seconds(GetFailureWindow(network.study.options).first),
                        &StrikeSmallestCutOfTrace,
                        &network.study,
                        network.run,
                        &trace,
                        &notes);
}

Notes
ScheduleFailures(const SimulatedNetwork& network, const Route& worstCase)
{
    const SimulationOptions& options = network.study.options;
    const NetworkSnapshot& snapshot = network.GetSnapshot();
    Notes notes;
    const Time start = Simulator::Now();
    const auto injector = CreateObject<FailureInjector>();
    for (const Scenario::Event& event : snapshot.scenario.events)
    {
        injector->Change(snapshot.CauseOf({event.kind, event.supply}).Find(),
                         event.fail,
                         start + Seconds(event.time));
    }
    if (options.repairTime)
    {
        injector->Add(
            CreateObjectWithAttributes<RecurringFailures>("MeanRepairTime",
                                                          TimeValue(Seconds(*options.repairTime))),
            start);
    }
    const auto [from, to] = GetFailureWindow(options);
    if (options.region)
    {
        CheckRegion(snapshot, *options.region, notes);
        injector->Add(CreateObject<RegionalFailure>(options.region->centre, options.region->radius),
                      start + Seconds(from),
                      start + Seconds(to));
    }
    if (!worstCase.paths.empty())
    {
        injector->Add(MakeWorstCase(snapshot, worstCase, GetEndsOfWorstCase(network.study)),
                      start + Seconds(from),
                      start + Seconds(to));
    }
    injector->AssignStreams(FAILURE_STREAMS);
    return notes;
}
} // namespace ns3::supply
