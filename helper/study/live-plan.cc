// SPDX-License-Identifier: GPL-2.0-only

#include "live-plan.h"

#include "../../model/reliability/algorithms.h"
#include "../../model/routing/diversion.h"
#include "../../model/routing/route-choice.h"
#include "../input-limits.h"
#include "../io/text.h"
#include "../live-attributes.h"
#include "plan.h"

#include "ns3/boolean.h"
#include "ns3/node-list.h"
#include "ns3/supply-dependency.h"

namespace ns3::supply
{
namespace
{
/// @return null unless the node runs this module's protocol for that IP version
Ptr<SupplyRouting>
SettingsOf(uint32_t node, int ipVersion)
{
    const auto settings = NodeList::GetNode(node)->GetObject<SupplyRouting>();
    return settings && Domain::Get(ipVersion)->IsMember(node) ? settings : nullptr;
}

void
CheckTraffic(const Scenario& scenario, const SimulationOptions& options)
{
    for (const Scenario::Flow& flow : scenario.flows)
    {
        const double rate = flow.rate.value_or(options.rate);
        const uint32_t size = flow.packetSize.value_or(options.packetSize);
        Require(rate >= LEAST_RATE && rate <= MOST_RATE,
                Option{"rate"},
                " must be from ",
                LEAST_RATE,
                " to ",
                MOST_RATE);
        Require(size >= 1 && size <= MOST_PACKET_SIZE,
                Option{"packetSize"},
                " must be from 1 to ",
                MOST_PACKET_SIZE);
    }
    Require(options.trials == 0 || scenario.events.empty(),
            Option{"trials"},
            " conflicts with ",
            Option{"events"},
            ", which make a timeline");
    const auto isPlaced = [](const Scenario::Supply& supply) {
        return supply.position.has_value();
    };
    Require(!options.region ||
                std::any_of(scenario.supplies.begin(), scenario.supplies.end(), isPlaced),
            Option{"region"},
            " needs supplies with positions");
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
             " s; give a longer duration");
    }
}

void
LayOutResults(Study& study, const Survey& survey)
{
    CheckTraffic(survey.scenario, study.options);
    study.survey = survey;
    if (!study.given || !survey.Matches(*study.given))
    {
        study.results.built = survey.scenario;
    }
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        for (size_t run = 0; run < study.results.runs.size(); ++run)
        {
            study.results.rows.push_back({flow, run, {}, {}, {}, {}});
        }
    }
    for (Results::Run& run : study.results.runs)
    {
        run.lossBySupply.resize(survey.scenario.supplies.size());
    }
    study.routing.assign(study.results.runs.size(),
                         std::vector<Study::Routing>(study.CountFlows()));
}

/// Records an attribute under the name of its flag, with each value that any of the objects has.
void
RecordAttributes(Results& results,
                 const Objects& objects,
                 std::initializer_list<std::pair<const char*, const char*>> names)
{
    for (const auto& name : names)
    {
        const auto describe = [&](const Ptr<Object>& object) {
            TypeId::AttributeInformation info;
            object->GetInstanceTypeId().LookupAttributeByName(name.second, &info);
            return info.checker->GetValueTypeName() == "ns3::TimeValue"
                       ? InSeconds(AttributeOf<TimeValue>(object, name.second))
                       : Normalise(AttributeOf<StringValue>(object, name.second));
        };
        results.settings[name.first] = Distinct(objects, describe, "|");
    }
}

/// @param sources the settings of the flows' sources; if there are none, the defaults stand in
void
RecordSettings(Study& study, const LiveNetwork& network, const Objects& sources)
{
    Results& results = study.results;
    if (!sources.empty() || results.settings.count("protection") == 0)
    {
        RecordAttributes(results,
                         sources.empty() ? Objects{CreateObject<SupplyRouting>()} : sources,
                         {{"protection", "Protection"},
                          {"detection", "Detection"},
                          {"detectionDelay", "DetectionDelay"},
                          {"probeInterval", "ProbeInterval"},
                          {"missCount", "MissCount"}});
    }
    if (!sources.empty())
    {
        RecordAttributes(results, sources, {{"disjoint", "Disjoint"}, {"workLimit", "WorkLimit"}});
    }
    const Objects dependencies = AllOf<SupplyDependency>(NodeContainer::GetGlobal());
    RecordAttributes(results,
                     dependencies,
                     {{"holdUpTime", "HoldUpTime"}, {"bootTime", "BootTime"}});
    results.settings["endpoints"] = study.endsFail ? "fail" : "spare";
    results.settings["ip"] = Text(network.ipVersion);
}

/// Trials must spare the ends or not for all runs alike, so the first run with sources decides.
void
AdoptEndsFail(Study& study, const Objects& sources)
{
    const auto differs = [&](const Ptr<Object>& settings) {
        return AttributeOf<BooleanValue>(settings, "EndsFail") != study.options.plan.route.endsFail;
    };
    if (!sources.empty() && std::all_of(sources.begin(), sources.end(), differs))
    {
        study.endsFail = !study.options.plan.route.endsFail;
    }
}

bool
IsSimple(Path path)
{
    std::sort(path.begin(), path.end());
    return std::adjacent_find(path.begin(), path.end()) == path.end();
}

/// Evaluates a route of vertices, and puts it in the results as one of nodes.
class RouteRecorder
{
  public:
    RouteRecorder(Study& study, size_t run, const Survey& survey)
        : m_study(study),
          m_run(run),
          m_survey(survey),
          m_nodes(survey.scenario.ToNetwork())
    {
    }

    /// @param search what chose the route, unless it was given
    void Record(size_t flow, Route route, const std::optional<RouteOptions>& search) const
    {
        if (m_survey.hasExemptNodes || (search && search->endsFail != m_study.endsFail))
        {
            // The algorithm proved its claims under other failures than the study's.
            route = {route.paths, {}, {}, {}};
        }
        route.links.clear(); // They are the graph's, not the scenario's.
        m_study.routing[m_run][flow].vertices = route.paths;
        std::vector<Path> paths;
        for (const Path& vertices : route.paths)
        {
            paths.push_back(m_survey.ToNodes(vertices));
        }
        // Among nodes, an end's own bridge is spared with it. But a path may cross one node twice,
        // by two of its bridges, and only the graph can express that.
        const bool amongNodes = std::all_of(paths.begin(), paths.end(), IsSimple);
        if (amongNodes)
        {
            route.paths = paths;
        }
        Results::Row& row = m_study.RowOf(flow, m_run);
        FillRow(row,
                amongNodes ? m_nodes : m_survey.graph,
                route,
                search ? std::optional(search->algorithm) : std::nullopt,
                m_study.options.plan,
                m_study.endsFail);
        row.route->paths = paths;
    }

  private:
    Study& m_study;
    size_t m_run;
    const Survey& m_survey;
    Network m_nodes;
};

void
PlanRoutes(Study& study, size_t run, const LiveNetwork& network)
{
    const Survey& survey = network.GetSurvey();
    const RouteRecorder recorder(study, run, survey);
    Results::Run& result = study.results.runs[run];
    std::set<std::string> algorithms;
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        ReportPlanning(study.options.plan, flow, study.CountFlows());
        const Scenario::Flow& ends = survey.scenario.flows[flow];
        const Ptr<SupplyRouting> settings = SettingsOf(ends.source, network.ipVersion);
        if (!settings)
        {
            study.RowOf(flow, run) = {flow, run, {}, {}, {}, {}};
            study.routing[run][flow] = {};
            study.Note(
                "A flow whose source does not run this module's protocol has no prediction.");
            continue;
        }
        const RouteChoice choice(*Domain::Get(network.ipVersion),
                                 *settings,
                                 ends.source,
                                 ends.target);
        recorder.Record(flow,
                        choice.Find(nullptr),
                        choice.IsGiven() ? std::nullopt : std::optional(choice.GetOptions()));
        if (FindDiversion(study.RowOf(flow, run).route->paths, network.GetTargetAddress(flow)))
        {
            study.Note("Static routes take packets off the planned paths. The prediction does not "
                       "cover that.");
        }
        study.routing[run][flow].isTied =
            AttributeOf<StringValue>(settings, "Protection") != "Reroute";
        algorithms.insert(choice.IsGiven() ? GIVEN_PATHS : GetName(choice.GetOptions().algorithm));
        if (study.options.trials > 0 && !study.routing[run][flow].isTied)
        {
            study.Note("The prediction is for the planned paths. Rerouting can do better.");
        }
    }
    if (!algorithms.empty())
    {
        result.algorithm = boost::join(algorithms, "|");
    }
    if (study.options.trials > 0 && study.options.tcp && study.options.plan.paths.empty())
    {
        study.Note("The prediction is for one direction. TCP also needs the route "
                   "back, which may differ where routes tie.");
    }
}

Route
FindAhead(Study& study, size_t flow, const RouteOptions& search)
{
    const Scenario::Flow& ends = study.survey->scenario.flows[flow];
    return study.memo->Find(study.survey->graph, ends.source, ends.target, search);
}
} // namespace

void
PlanRun(Study& study, size_t run, const LiveNetwork& network)
{
    if (!study.survey)
    {
        LayOutResults(study, network.GetSurvey());
    }
    Objects sources;
    std::set<uint32_t> seen;
    for (const Scenario::Flow& flow : study.survey->scenario.flows)
    {
        if (const auto settings = seen.insert(flow.source).second
                                      ? SettingsOf(flow.source, network.ipVersion)
                                      : nullptr)
        {
            sources.emplace_back(settings);
        }
    }
    AdoptEndsFail(study, sources);
    RecordSettings(study, network, sources);
    Results::Run& result = study.results.runs[run];
    result.knowledge = network.protocol.Describe(NodeContainer::GetGlobal());
    if (!sources.empty() || !result.algorithm.empty())
    {
        PlanRoutes(study, run, network);
    }
    if (!network.links.guessed.empty())
    {
        study.Note(Text(
            "Devices of the type ",
            boost::join(network.links.guessed, ", "),
            " state no delay or speed, so the waiting times for them are guessed. Predictions and "
            "disconnection take each of their channels for a wire that joins all its devices."));
    }
}

void
PlanAhead(Study& study, size_t run)
{
    const std::string& algorithm = study.results.runs[run].algorithm;
    if (algorithm.empty() || algorithm == GIVEN_PATHS)
    {
        return;
    }
    const RouteRecorder recorder(study, run, *study.survey);
    RouteOptions search = study.options.plan.route;
    search.algorithm = ParseAlgorithm(algorithm);
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        ReportPlanning(study.options.plan, flow, study.CountFlows());
        recorder.Record(flow, FindAhead(study, flow, search), search);
    }
}

std::vector<Path>
GetFirstRoute(Study& study)
{
    for (size_t run = 0; run < study.results.runs.size(); ++run)
    {
        if (const std::optional<Route>& route = study.RowOf(0, run).route)
        {
            return route->paths;
        }
    }
    if (!study.options.plan.paths.empty())
    {
        return study.options.plan.paths;
    }
    RouteOptions search = study.options.plan.route;
    search.algorithm = study.options.plan.algorithms[0];
    std::vector<Path> paths = FindAhead(study, 0, search).paths;
    for (Path& path : paths)
    {
        path = study.survey->ToNodes(path);
    }
    return paths;
}
} // namespace ns3::supply
