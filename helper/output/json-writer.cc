// SPDX-License-Identifier: GPL-2.0-only

#include "descriptions.h"
#include "json.h"
#include "model/reliability/shortest-paths.h"
#include "model/scenario/link-lengths.h"
#include "supply-output.h"
#include "sweep-output.h"
#include "traffic-grids.h"
#include "traffic-json.h"

#include <optional>

namespace ns3::supply
{
namespace
{
using Members = std::vector<Json::Member>;

Members
MembersOf(const Estimate& estimate, const char* name)
{
    return {{"trials", estimate.trials},
            {"hits", estimate.hits},
            {name, estimate.trials > 0 ? std::optional(estimate.probability) : std::nullopt},
            {"ci_low", estimate.low},
            {"ci_high", estimate.high}};
}

Json
Measured(const Results::Trials& trials)
{
    Members members = MembersOf(trials.failure, "failure_probability");
    members.insert(members.end(),
                   {{"mean_delay", trials.meanDelay},
                    {"disconnected", Json::Object(MembersOf(trials.disconnected, "probability"))}});
    return Json::Object(members);
}

/// @param isFlow false for a total, which has no percentiles
Json
Measured(const Results& results, const Results::Timeline& timeline, bool isFlow)
{
    const DeliveryStats& stats = timeline.stats;
    Members lost;
    for (size_t cause = 0; cause < stats.lost.size(); ++cause)
    {
        lost.emplace_back(DeliveryStats::GetName(cause), stats.lost[cause]);
    }
    Members members{
        {"sent", stats.sent},
        {"received", stats.received},
        {"duplicates", stats.duplicates},
        {"in_flight", stats.inFlight},
        {"lost", Json::Object(lost)},
        {"lost_in_loops", stats.lostInLoops},
        {"longest_outage", stats.longestOutage.GetSeconds()},
        {"mean_delay",
         stats.received > 0 ? std::optional(stats.meanDelay.GetSeconds()) : std::nullopt},
        {"sent_while_connected", timeline.connected},
        {"goodput", timeline.goodput},
        {"reordered", CountReordered(results, stats)}};
    if (isFlow)
    {
        const auto figures = ListDelayFigures(stats);
        members.insert(members.end(), figures.begin(), figures.end());
    }
    return Json::Object(members);
}

Members
MembersOf(const CauseNames& names, const Network::Event& cause)
{
    return {{"kind", GetKindName(cause.kind)}, {"name", names.GetName(cause)}};
}

Json
CutsByName(const CauseNames& names, const std::vector<EventSet>& cuts)
{
    return Json::Array(cuts, [&](const EventSet& cut) { return Json::Array(names.Describe(cut)); });
}

Json
CutsByKind(const CauseNames& names, const std::vector<EventSet>& cuts)
{
    const auto byKind = [&](uint32_t event) {
        return Json::Object(MembersOf(names, names.network.GetEvent(event)));
    };
    return Json::Array(cuts, [&](const EventSet& cut) { return Json::Array(cut, byKind); });
}

Json
ImportanceToJson(const CauseNames& names, const std::vector<Importance>& importance)
{
    return Json::Array(importance, [&](const Importance& entry) {
        Members members = MembersOf(names, names.network.GetEvent(entry.event));
        members.emplace_back("failure_probability_without", entry.failureProbability);
        return Json::Object(members);
    });
}

Members
LimitMembers(const CauseNames& names, const Results& results, const Results::Row& row)
{
    const Disconnection& limit = results.disconnections[row.flow];
    return {{"disconnection",
             Json::Object({{"low", limit.low},
                           {"high", limit.high},
                           {"exact", limit.exact},
                           {"likeliest_cuts", CutsByName(names, limit.likeliestCuts)},
                           {"likeliest_cuts_by_kind", CutsByKind(names, limit.likeliestCuts)},
                           {"cuts_proved", limit.cutsProved}})},
            {"times_limit", GetTimesLimit(results, row)},
            {"predicted_by", row.takesAnyPath ? "disconnection" : "failure_probability"}};
}

/// Those of the top level.
Members
AnalysisMembers(const CauseNames& names, const Results& results)
{
    std::vector<Json> rankings;
    for (const Results::Run& run : results.runs)
    {
        if (run.meanFailure)
        {
            rankings.push_back(
                Json::Object({{"algorithm", run.algorithm},
                              {"failure_probability", *run.meanFailure},
                              {"ranking", ImportanceToJson(names, run.importance)}}));
        }
    }
    Members members;
    if (!rankings.empty())
    {
        members.emplace_back("importance", Json::Array(rankings));
    }
    if (results.advice)
    {
        members.emplace_back("advice", Json::Array(*results.advice, [&](const Results::Feed& feed) {
                                 return Json::Object(
                                     {{"node", names.scenario.topology.nodes[feed.node].id},
                                      {"supply", names.scenario.supplies[feed.supply].name},
                                      {"before", feed.before},
                                      {"after", feed.after}});
                             }));
    }
    return members;
}

Members
RouteMembers(const CauseNames& names, const Results::Row& row)
{
    const Scenario& scenario = names.scenario;
    const Network& network = names.network;
    const Route& route = *row.route;
    const std::vector<SupplySet>& cuts = row.evaluation.smallestCuts;
    const auto ids = [&](const Path& path) {
        return Json::Array(path, [&](uint32_t node) { return scenario.topology.nodes[node].id; });
    };
    const auto bound = [](const Bound& b) {
        return Json::Object({{"name", b.name},
                             {"holds", b.holds},
                             {"low", b.low},
                             {"high", b.high},
                             {"condition", b.condition}});
    };
    double length = 0;
    for (const Path& path : route.paths)
    {
        length += PathLength(network, path);
    }
    for (const LinkPath& links : route.links)
    {
        for (uint32_t link : links)
        {
            length += network.GetLinkLength(link);
        }
    }

    Members members{{"status", route.paths.empty() ? "no_route" : "ok"},
                    {"paths", Json::Array(route.paths, ids)}};
    if (route.paths.size() == 2)
    {
        members.emplace_back("disjoint", route.IsDisjoint());
    }
    members.insert(members.end(),
                   {{"failure_probability", row.evaluation.failureProbability},
                    {"method", row.evaluation.exact ? "exact" : "sampled"},
                    {"min_cut_size", cuts.empty() ? std::nullopt : std::optional(cuts[0].size())},
                    {"min_cut_count", cuts.size()},
                    {"min_cuts", CutsByName(names, cuts)},
                    {"length", length},
                    {"bounds", Json::Array(row.evaluation.bounds, bound)}});
    if (route.optimal)
    {
        members.emplace_back("optimal", route.optimal);
    }
    if (route.lowerBound)
    {
        members.emplace_back("lower_bound", route.lowerBound);
    }
    if (route.guarantee)
    {
        members.emplace_back("guarantee", route.guarantee);
    }
    members.insert(
        members.end(),
        {{"links",
          Json::Array(route.links, [](const LinkPath& links) { return Json::Array(links); })},
         {"delays", Json::Array(route.delays)},
         {"least_delay", row.leastDelay},
         {"notes", Json::Array(route.notes)}});
    if (row.evaluation.importance)
    {
        members.emplace_back("importance", ImportanceToJson(names, *row.evaluation.importance));
    }
    if (!network.HasOnlySupplies())
    {
        members.emplace_back("min_cuts_by_kind", CutsByKind(names, cuts));
    }
    return members;
}

Members
CountParts(const Scenario& scenario)
{
    Members counts{{"nodes", scenario.topology.nodes.size()},
                   {"links", scenario.topology.links.size()},
                   {"supplies", scenario.supplies.size()}};
    for (const auto& [name, count] : {std::pair{"risks", scenario.risks.size()},
                                      {"guessed_delays", CountGuessedDelays(scenario.topology)}})
    {
        if (count > 0)
        {
            counts.emplace_back(name, count);
        }
    }
    return counts;
}

Json
InputToJson(const Scenario::Input& input)
{
    const auto column = [](const std::pair<std::string, std::string>& used) {
        return Json::Object({{"heading", used.first}, {"as", used.second}});
    };
    return Json::Object({{"role", input.role},
                         {"file", input.file},
                         {"format", input.format},
                         {"used", Json::Array(input.used, column)},
                         {"ignored", Json::Array(input.ignored)},
                         {"remarks", Json::Array(input.remarks)}});
}

Members
NamesOf(const Results::Run& run)
{
    Members members{{"routing", run.routing}};
    if (!run.algorithm.empty())
    {
        members.emplace_back("algorithm", run.algorithm);
    }
    return members;
}

Json
RunToJson(const CauseNames& names, const Results& results, const Results::Run& run)
{
    const std::vector<Results::Blame> causes = RankCauses(run);
    std::vector<Results::Blame> supplies;
    std::copy_if(
        causes.begin(),
        causes.end(),
        std::back_inserter(supplies),
        [](const Results::Blame& blame) { return blame.cause.kind == Network::Event::SUPPLY; });
    const auto bySupply = [&](const Results::Blame& blame) {
        return Json::Object({{"supply", names.GetName(blame.cause)}, {"loss", blame.loss}});
    };
    const auto byCause = [&](const Results::Blame& blame) {
        Members members = MembersOf(names, blame.cause);
        members.emplace_back("loss", blame.loss);
        return Json::Object(members);
    };
    const auto change = [&](const Scenario::Event& e) {
        return Json::Object({{"time", e.time},
                             {"action", e.fail ? "fail" : "repair"},
                             {GetKindName(e.kind), names.GetName({e.kind, e.supply})}});
    };
    Members members = NamesOf(run);
    members.insert(members.end(),
                   {{"knowledge", run.knowledge},
                    {"control",
                     Json::Object({{"packets", run.controlPackets},
                                   {"bytes", run.controlBytes},
                                   {"seconds", run.seconds}})},
                    {"loss_by_supply", Json::Array(supplies, bySupply)},
                    {"loss_by_cause", Json::Array(causes, byCause)},
                    {"other_loss", run.otherLoss}});
    if (!run.sweep.empty())
    {
        members.emplace_back("sweep", SweepToJson(names, run.sweep));
    }
    if (run.underLoad)
    {
        members.emplace_back("under_load", UnderLoadToJson(*run.underLoad));
    }
    if (run.total)
    {
        members.insert(members.end(),
                       {{"total", Measured(results, *run.total, false)},
                        {"events", Json::Array(run.changes, change)}});
    }
    return Json::Object(members);
}
} // namespace

void
WriteJson(std::ostream& out, const Scenario& given, const Results& results)
{
    const Scenario& scenario = results.built ? *results.built : given;
    const CauseNames names(scenario, CauseNames::IDS);
    const auto rowToJson = [&](const Results::Row& row) {
        const Scenario::Flow& flow = scenario.flows[row.flow];
        Members members{{"source", scenario.topology.nodes[flow.source].id},
                        {"target", scenario.topology.nodes[flow.target].id}};
        for (const Members& more :
             {NamesOf(results.runs[row.run]),
              row.route ? RouteMembers(names, row) : Members(),
              results.disconnections.empty() ? Members() : LimitMembers(names, results, row)})
        {
            members.insert(members.end(), more.begin(), more.end());
        }
        if (row.bandwidth)
        {
            members.emplace_back("bandwidth", row.bandwidth);
        }
        if (row.trials || row.timeline)
        {
            members.emplace_back("measured",
                                 row.trials ? Measured(*row.trials)
                                            : Measured(results, *row.timeline, true));
            members.emplace_back("doubts", Json::Array(row.doubts, GetDoubtName));
        }
        return Json::Object(members);
    };
    Members members{
        {"schema", 1},
        {"network", Json::Object(CountParts(scenario))},
        {"settings", Json::Object(Members(results.settings.begin(), results.settings.end()))},
        {"partial", results.partial},
        {"notes", Json::Array(results.notes)},
        {"warnings", Json::Array(ListWarnings(given, results))},
        {"inputs", Json::Array(given.provenance.inputs, InputToJson, ",\n  ")},
        {"default_probabilities",
         Json::Object({{"supplies", given.provenance.defaultSupplies},
                       {"links", given.provenance.defaultLinks},
                       {"nodes", given.provenance.defaultNodes}})},
        {"flows", Json::Array(results.rows, rowToJson, ",\n  ")}};
    for (const Members& more : {AnalysisMembers(names, results), TrafficMembers(names, results)})
    {
        members.insert(members.end(), more.begin(), more.end());
    }
    if (results.rows.at(0).trials || results.rows[0].timeline)
    {
        members.emplace_back(
            "runs",
            Json::Array(
                results.runs,
                [&](const Results::Run& run) { return RunToJson(names, results, run); },
                ",\n  "));
    }
    out << Json::Object(members, ",\n ").GetText() << '\n';
}
} // namespace ns3::supply
