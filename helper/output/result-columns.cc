// SPDX-License-Identifier: GPL-2.0-only

#include "column-builder.h"
#include "model/capacity/capacity-problem.h"
#include "model/reliability/hazards.h"
#include "model/reliability/repair-time.h"
#include "model/reliability/shortest-paths.h"
#include "model/results/result-access.h"
#include "model/scenario/upgrades.h"
#include "paper-bounds.h"
#include "service-columns.h"
#include "yearly-columns.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <tuple>

namespace ns3::supply
{
// The table of columns. Each statement with Add() describes one: its key in JSON, how its value is
// got, and where CSV and the tables have it. JSON's keys are in the order of these statements.
// CSV's columns are in the order of their places, and those of one place in that of JSON's keys.
namespace
{
using Row = Results::Row;
using Run = Results::Run;
using Cuts = std::vector<EventSet>;

bool
IsTimeline(const Subject& of)
{
    return of.results.runs[0].total.has_value();
}

bool
HasLimit(const Subject& of)
{
    return !of.results.disconnections.empty();
}

bool
IsMeasured(const Subject& of)
{
    return WasMeasured(of.results);
}

std::string
NameNode(uint32_t node, const Subject& of)
{
    return of.names.NameNode(node);
}

const char*
NameKind(const Network::Event& cause, const Subject& of)
{
    return of.names.NameKind(cause);
}

const char*
NameKind(const SingleCause& cause, const Subject& /* of */)
{
    return GetKindName(cause.kind);
}

/// The object for an event or a single cause.
/// @param figures further members
template <typename Cause>
Json
CauseToJson(const Cause& cause, const Subject& of, std::vector<Json::Member> figures = {})
{
    figures.insert(figures.begin(),
                   {{"kind", NameKind(cause, of)}, {"name", of.names.GetName(cause)}});
    return Json::Object(figures);
}

std::vector<Cells>
NameCuts(const Cuts& cuts, const Subject& of)
{
    return ConvertEach(cuts, [&](const EventSet& cut) { return of.names.Describe(cut); });
}

std::string
JoinCuts(const std::vector<Cells>& cuts)
{
    const auto joinCut = [](const Cells& cut) { return boost::join(cut, " & "); };
    return boost::join(ConvertEach(cuts, joinCut), " | ");
}

Json
CutsByKind(const Cuts& cuts, const Subject& of)
{
    const auto toJson = [&](uint32_t e) { return CauseToJson(of.names.network.GetEvent(e), of); };
    return Json::Array(cuts, [&](const EventSet& cut) { return Json::Array(cut, toJson); });
}

Json
ImportanceToJson(const std::vector<Importance>& importance, const Subject& of)
{
    return Json::Array(importance, [&](const Importance& entry) {
        const Json::Member without{"failure_probability_without", entry.failureProbability};
        return CauseToJson(of.names.network.GetEvent(entry.event), of, {without});
    });
}

std::string
JoinImportance(const std::vector<Importance>& importance, const Subject& of)
{
    const auto describe = [&](const Importance& entry) {
        return of.names.Describe(of.names.network.GetEvent(entry.event)) + " = " +
               FromNumber(entry.failureProbability);
    };
    return boost::join(ConvertEach(importance, describe), " | ");
}

std::optional<double>
GetEstimate(const Estimate& estimate)
{
    return KnownIf(estimate.trials > 0, estimate.probability);
}

std::optional<std::string>
FormatInterval(const Estimate& estimate)
{
    return KnownIf(estimate.trials > 0, FormatRange(estimate.low, estimate.high));
}

std::optional<std::string>
FormatIfSeen(const Estimate& estimate)
{
    const std::string text =
        estimate.hits == 0 ? "none seen" : FormatProbability(estimate.probability);
    return KnownIf(estimate.trials > 0, text);
}

/// What each record is about.
void
AddNameColumns(const ColumnGroup<Subject>& all)
{
    const auto findFlow = [](const Subject& of) { return &of.names.scenario.flows[of.row->flow]; };
    const auto flow =
        all.Of(&Subject::row).Of(findFlow).In(FLOW_OBJECT | AUDIT_OBJECT | MAINTENANCE_OBJECT);
    const auto getLabel = [](uint32_t node, const Subject& of) {
        return of.names.scenario.topology.nodes[node].label;
    };
    const uint32_t ofFlows = FLOW_TABLE | BRIEF_FLOW_TABLE | QUALITY_TABLE | LIMIT_TABLE |
                             YEAR_TABLE | LIMIT_YEAR_TABLE | YEARS_TABLE | AUDIT_TABLE |
                             MAINTENANCE_TABLE | TRIALS_TABLE | PAPER_TABLE;
    // The title of the main table names a study's only flow.
    const auto isOneOfMany = [](const Subject& of) {
        return of.row && of.names.scenario.flows.size() > 1;
    };
    flow.Of([](const Scenario::Flow& own) { return own.name.empty() ? nullptr : &own.name; })
        .Add("name", FormatPlain<std::string>)
        .Csv(77)
        .When(&Column::isInCsv,
              IfAnyFlow([](const Scenario::Flow& own) { return !own.name.empty(); }))
        .Label(ofFlows, "name")
        .When(&Column::isInTable,
              [=](const Subject& of) { return isOneOfMany(of) && !findFlow(of)->name.empty(); });
    const auto nameTargets = [](const std::string&, const Subject& of) {
        return NameTargets(of.names, of.row->flow);
    };
    flow.Of(&Scenario::Flow::source)
        .Add("source", NameNode)
        .Csv(1)
        .Label(ofFlows, "source")
        .When(&Column::isInTable, isOneOfMany);
    flow.Of(&Scenario::Flow::target)
        .Add("target", NameNode)
        .Csv(1)
        .Label(ofFlows, "target", nameTargets)
        .When(&Column::isInTable, isOneOfMany);
    flow.Of(&Scenario::Flow::source).Add(getLabel).Csv(2, "source_label");
    flow.Of(&Scenario::Flow::target).Add(getLabel).Csv(2, "target_label");
    const auto run =
        all.Of(&Subject::run).In(FLOW_OBJECT | RUN_OBJECT | LOADS_OBJECT | MAINTENANCE_OBJECT);
    run.Add("routing", &Run::routing).Csv(3);
    run.In(run.objects | FIT_OBJECT | RANKING_OBJECT)
        .Add("algorithm", [](const Run& own) { return KnownIf(!IsBaseline(own), own.algorithm); })
        .Optional()
        .Csv(4);
    run.Add(&Run::GetName)
        .Label(~(LIMIT_TABLE | LIMIT_YEAR_TABLE | ADVICE_TABLE | AUDIT_TABLE), "routing");
}

double
GetRouteLength(const Route& route, const Subject& of)
{
    double length = 0;
    for (const Path& path : route.paths)
    {
        length += PathLength(of.names.network, path);
    }
    for (const LinkPath& links : route.links)
    {
        for (uint32_t link : links)
        {
            length += of.names.network.GetLinkLength(link);
        }
    }
    return length;
}

/// CSV has columns for the primary, and the same again for all backups together.
/// @param end the paths from `first` up to this one are meant, as far as the route has them
void
AddPathColumns(const ColumnGroup<Route>& route, size_t first, size_t end, const std::string& name)
{
    const auto joinEach = [=](auto format) {
        return [=](const auto& byPath, const Subject& of) {
            Cells cells;
            for (size_t k = first; k < std::min(end, byPath.size()); ++k)
            {
                cells.push_back(InvokeOn(format, byPath[k], of));
            }
            return boost::join(cells, " | ");
        };
    };
    const auto joinNodes = [](const Path& path, const Subject& of) {
        return JoinPaths({NameNodes(path, of)});
    };
    const auto joinLinks = [](const LinkPath& links) {
        return FormatPlain(ConvertEach(links, FromNumber));
    };
    route.Of(&Route::paths).Add(joinEach(joinNodes)).Csv(6, name);
    route.Of(&Route::links).Add(joinEach(joinLinks)).Csv(33, name + "_links");
    route.Of(&Route::delays).Add(joinEach(&FromNumber)).Csv(33, name + "_delay");
}

std::optional<std::string>
FormatPrediction(const Row& row, const Subject& of)
{
    if (const Disconnection* limit = FindLimit(of.results, row); limit && row.takesAnyPath)
    {
        return FormatDisconnection(*limit);
    }
    return KnownIf(row.route.has_value(), FormatProbability(row.evaluation.failureProbability));
}

/// Null unless the prediction rests on a sample, or if the prediction is shown as that interval.
const Interval*
FindIntervalOfPrediction(const Row& row, const Subject& of)
{
    if (const Disconnection* limit = FindLimit(of.results, row); limit && row.takesAnyPath)
    {
        return HasSampledCascades(*limit) ? nullptr : PointTo(limit->interval);
    }
    return row.route ? PointTo(row.evaluation.interval) : nullptr;
}

std::optional<std::string>
FormatHops(const Route& route)
{
    const auto countHops = [](const Path& path) { return std::to_string(path.size() - 1); };
    return KnownIf(!route.paths.empty(), boost::join(ConvertEach(route.paths, countHops), "+"));
}

std::string
FormatDelays(const std::vector<double>& delays)
{
    return delays.empty() ? "-" : boost::join(ConvertEach(delays, Milliseconds), "/");
}

Json
BoundToJson(const Bound& bound)
{
    return Json::Object({{"name", bound.name},
                         {"holds", bound.holds},
                         {"low", bound.low},
                         {"high", bound.high},
                         {"condition", bound.condition}});
}

/// A row's route, and what is predicted of that.
void
AddRouteColumns(const ColumnGroup<Row>& row)
{
    const auto hasRoute = [](const Subject& of) { return of.row->route.has_value(); };
    const auto isPlan = std::not_fn(IsMeasured);
    const auto route = row.Of(&Row::route).AlwaysShown();
    const auto evaluation = row.Of(&Row::evaluation).If(hasRoute).AlwaysShown();
    const auto cuts = evaluation.Of(&Evaluation::smallestCuts);

    route.Add("status", [](const Route& r) { return r.paths.empty() ? "no_route" : "ok"; }).Csv(5);
    route.Add("paths", NamePaths);
    AddPathColumns(route, 0, 1, "path");
    AddPathColumns(route, 1, SIZE_MAX, "backup");
    const auto pair = route.Of([](const Route& r) { return r.paths.size() >= 2 ? &r : nullptr; });
    pair.Add("disjoint", &Route::IsDisjoint).Csv(7);
    evaluation.Add("failure_probability", &Evaluation::failureProbability).Csv(8);
    row.If(std::not_fn(IsTimeline)).Add(FormatPrediction).Table(FLOW_TABLES, "predicted");
    const auto interval = evaluation.Of(&Evaluation::interval);
    const auto hasInterval = [](const Subject& of) {
        return of.row->evaluation.interval.has_value();
    };
    for (const auto& [key, end] : {std::pair{"failure_probability_low", &Interval::low},
                                   {"failure_probability_high", &Interval::high}})
    {
        interval.Add(key, end).Csv(92).When(&Column::isInCsv, hasInterval);
    }
    row.If(std::not_fn(IsTimeline))
        .Of(&FindIntervalOfPrediction)
        .Add([](const Interval& own) { return FormatRange(own.low, own.high); })
        .Table(FLOW_TABLES, "95% of prediction");
    route.Add(FormatHops).Table(FLOW_TABLES, "hops").When(&Column::isInTable, isPlan);
    evaluation.Add("method", [](const Evaluation& e) { return e.exact ? "exact" : "sampled"; })
        .Csv(9);
    cuts.Of([](const Cuts& all) { return all.empty() ? nullptr : all.data(); })
        .Add("min_cut_size", [](const EventSet& cut) { return cut.size(); })
        .When(&Column::isInJson, hasRoute)
        .Csv(10);
    cuts.Add("min_cut_count", [](const Cuts& all) { return all.size(); }).Csv(11);
    cuts.Add("min_cuts", NameCuts).Csv(12, "", JoinCuts);
    route.Add("length", GetRouteLength);
    evaluation.Add("bounds",
                   [](const Evaluation& e) { return Json::Array(e.bounds, BoundToJson); });
    route.Add("optimal", &Route::optimal).Optional().Csv(13);
    route.Add("lower_bound", &Route::lowerBound).Optional().Csv(14);
    route.Add("guarantee", &Route::guarantee).Optional();
    route.Add("links", &Route::links);
    route.Add("delays", &Route::delays)
        .Table(FLOW_TABLE, "path ms", FormatDelays)
        .When(&Column::isInTable, [](const Subject& of) { return of.row && !of.row->trials; })
        .Rank(3);
    route.Add(&Route::delays).Table(TRIALS_TABLE, "path ms", FormatDelays).Rank(3);
    row.Add("least_delay", &Row::leastDelay).When(&Column::isInJson, hasRoute).Csv(34);
    route.Add("notes", &Route::notes).Csv(35);
    row.Of(&Row::wayBack).Add("paths_back", NamePaths).Csv(76, "", JoinPaths);
    row.Of(&Row::wayBack).Add("links_back", &Route::links);
    row.Add([](const Row& r) { return boost::join(ListNotes(r, true), ", "); }).Note(FLOW_TABLES);

    const auto importance = row.Of(&Row::evaluation).Of(&Evaluation::importance);
    importance.If(hasRoute).Add("importance", ImportanceToJson);
    // A run's mean tells of rows with importance that are in later parts.
    const auto isRanked = [](const Subject& of) {
        return of.row->evaluation.importance || of.run->meanFailure;
    };
    importance.Add(JoinImportance).Csv(43, "importance").When(&Column::isInCsv, isRanked);
    cuts.If([](const Subject& of) { return !of.names.network.HasOnlySupplies(); })
        .Add("min_cuts_by_kind", CutsByKind);
}

std::string
DescribeLimit(const Disconnection& limit, const Subject& of)
{
    const Cells cuts = ConvertEach(limit.likeliestCuts, [&](const EventSet& cut) {
        // A script that fills in results of its own may leave the probabilities out.
        const size_t place = &cut - limit.likeliestCuts.data();
        const double probability = place < limit.cutProbabilities.size()
                                       ? limit.cutProbabilities[place]
                                       : AllDown(of.names.network.GetEventProbabilities(), cut);
        // Such a risk cuts with many sets of its members, and the probability is of just one.
        const bool isFragile = std::any_of(cut.begin(), cut.end(), [&](uint32_t number) {
            const Network::Event event = of.names.network.GetEvent(number);
            return event.kind == Network::Event::RISK &&
                   !of.names.scenario.risks[event.index].fragile.empty();
        });
        return cut.empty() ? "nothing beyond what is certain"
                           : boost::join(of.names.Describe(cut), " + ") +
                                 Text(isFragile ? " (at least " : " (",
                                      std::scientific,
                                      std::setprecision(1),
                                      probability,
                                      limit.exact && limit.high > 0
                                          ? ", " + FormatPercent(probability / limit.high)
                                          : "",
                                      ')');
    });
    const char* uncut = limit.interval ? "nothing in the sample cuts it" : "nothing can cut it";
    std::string cause = limit.high == 0 ? uncut : "no cut found within the work limit";
    if (!cuts.empty())
    {
        cause = (limit.cutsProved ? "likeliest cuts: " : "likeliest cuts found: ") +
                boost::join(cuts, "; ");
    }
    const char* inexact = HasSampledCascades(limit) ? "sampled; " : "bounds; ";
    return Shorten((limit.exact ? "exact; " : inexact) + cause, SIZE_MAX);
}

std::string
FormatTimesLimit(double ratio, const Subject& of)
{
    const Disconnection& limit = *FindLimit(of.results, *of.row);
    const char* caveat = of.row->evaluation.exact ? "" : "about ";
    return (limit.high > 1.01 * limit.low && !HasSampledCascades(limit) ? "over " : caveat) +
           FormatRatio(ratio);
}

/// The probability that no path joins a flow's ends.
void
AddLimitColumns(const ColumnGroup<Row>& row)
{
    const auto findLimit = [](const Row& r, const Subject& of) { return FindLimit(of.results, r); };
    const auto limit = row.Of(findLimit).Nest("disconnection");
    const auto cuts = limit.Of(&Disconnection::likeliestCuts);
    limit.Add("low", &Disconnection::low).Csv(37, "disconnection_low");
    limit.Add("high", &Disconnection::high).Csv(38, "disconnection_high");
    limit.Add("exact", &Disconnection::exact).Csv(39, "disconnection_exact");
    limit.Add(FormatDisconnection).Table(LIMIT_TABLE, "probability");
    const auto interval = limit.Of(&Disconnection::interval);
    interval.Add("ci_low", &Interval::low).Csv(93, "disconnection_ci_low");
    interval.Add("ci_high", &Interval::high).Csv(93, "disconnection_ci_high");
    interval.Of([](const Interval& own) { return own.hasCascades ? nullptr : &own; })
        .Add([](const Interval& own) { return FormatRange(own.low, own.high); })
        .Table(LIMIT_TABLE, "95% interval");
    cuts.Add("likeliest_cuts", NameCuts).Csv(42, "", JoinCuts);
    cuts.Add("likeliest_cuts_by_kind", CutsByKind);
    limit.Add("cuts_proved", &Disconnection::cutsProved);
    const auto describe = [](const Disconnection& found, const Subject& of) {
        const std::string mark = MarkGuessedFailure(*of.row);
        return mark + (mark.empty() ? "" : "; ") + DescribeLimit(found, of);
    };
    limit.Add(describe).Note(LIMIT_TABLE);
    AddYearOfLimit(limit);

    const auto limited = row.If(HasLimit);
    const auto times = [](const Subject& of) { return GetTimesLimit(of.results, *of.row); };
    limited.Add("times_limit", times)
        .Csv(40)
        .Table(FLOW_TABLES, "route x limit", FormatTimesLimit)
        .Rank(3);
    const auto namePrediction = [](const Row& r, const Subject& of) {
        const bool hasOne =
            r.takesAnyPath || !WasMeasured(of.results) || !Conditions(of.results).reroutes;
        return KnownIf(hasOne,
                       std::string(r.takesAnyPath ? "disconnection" : "failure_probability"));
    };
    limited.Add("predicted_by", namePrediction).Csv(41);
}

void
AddTrialColumns(const ColumnGroup<Row>& row)
{
    const auto trials = row.Of(&Row::trials).Nest("measured");
    const auto failure = trials.Of(&Results::Trials::failure);
    failure.Add("trials", &Estimate::trials).Csv(15).Table(TRIALS_TABLE, "trials").Rank(1);
    failure.Add("hits", &Estimate::hits);
    failure.Add("failure_probability", GetEstimate)
        .Csv(16, "measured_failure_probability")
        .Table(FLOW_TABLES, "measured", FormatProbability);
    failure.Add("ci_low", &Estimate::low).Csv(17);
    failure.Add("ci_high", &Estimate::high).Csv(18);
    failure.Add(FormatInterval).Table(FLOW_TABLES, "95% interval");
    trials.Add("mean_delay", &Results::Trials::meanDelay)
        .Csv(20)
        .Table(TRIALS_TABLE, "delay ms", Milliseconds)
        .Rank(2);

    const auto cutOff = trials.Of(&Results::Trials::disconnected).Nest("disconnected");
    cutOff.Add("trials", &Estimate::trials);
    cutOff.Add("hits", &Estimate::hits);
    cutOff.Add("probability", GetEstimate).Csv(19, "disconnected_probability");
    cutOff.Add(FormatIfSeen).Table(TRIALS_TABLE, "disconnected").Rank(1);
    cutOff.Add("ci_low", &Estimate::low);
    cutOff.Add("ci_high", &Estimate::high);
}

/// Gets a time in seconds, which is known once so many packets have arrived.
auto
GetSecondsOf(Time DeliveryStats::*time, uint64_t packets)
{
    return [=](const DeliveryStats& stats) {
        return KnownIf(stats.received >= packets, (stats.*time).GetSeconds());
    };
}

/// Whether a timeline's outages are too long to read in milliseconds.
bool
HasLongOutage(const Subject& of)
{
    return std::any_of(of.results.runs.begin(), of.results.runs.end(), [](const Run& run) {
        return run.total && run.total->stats.longestOutage >= Minutes(1);
    });
}

/// What arrived in a timeline: of a row's flow, or of all flows in a record without a row.
void
AddTimelineColumns(const ColumnGroup<Subject>& all)
{
    using Timeline = Results::Timeline;
    using Stats = DeliveryStats;
    const auto timeline = all.In(TIMELINE_OBJECT).Of([](const Subject& of) {
        return PointTo(of.row ? of.row->timeline : of.run->total);
    });
    const auto stats = timeline.Of(&Timeline::stats);
    const uint32_t full = FLOW_TABLE | TOTAL_TABLE;
    const uint32_t tables = FLOW_TABLES | TOTAL_TABLE;
    stats.Add("sent", &Stats::sent).Csv(21).Table(tables, "sent");
    stats.Add("received", &Stats::received).Csv(22).Table(tables, "received");
    stats.Add([](const Stats& s) { return FormatShare(s.received, s.sent); })
        .Table(tables, "delivered");
    timeline.Add([](const Timeline& t) { return FormatShare(t.connected, t.stats.sent); })
        .Table(tables, "ceiling");
    stats.Add("duplicates", &Stats::duplicates).Csv(23);
    stats.Add("in_flight", &Stats::inFlight).Csv(24);
    const auto lost = stats.Nest("lost");
    const std::array headings{"no route", "node down", "congestion", "other"};
    for (size_t cause = 0; cause < Stats::CAUSE_COUNT; ++cause)
    {
        lost.Add(Stats::GetName(cause), [cause](const Stats& s) { return s.lost[cause]; })
            .Csv(26, Text("lost_", Stats::GetName(cause)))
            .Table(cause == Stats::CONGESTION ? tables : full, headings.at(cause));
    }
    stats.Add("lost_in_loops", &Stats::lostInLoops).Csv(45);
    stats.Add("late_from_loops", &Stats::lateFromLoops).Csv(72);
    stats.Add("longest_outage", GetSecondsOf(&Stats::longestOutage, 0))
        .Csv(27)
        .Table(tables, "outage ms", Milliseconds)
        .When(&Column::isInTable,
              [](const Subject& of) { return IsTimeline(of) && !HasLongOutage(of); });
    stats.If(HasLongOutage)
        .Add(GetSecondsOf(&Stats::longestOutage, 0))
        .Table(tables, "outage", FormatDuration);
    stats.Add("mean_delay", GetSecondsOf(&Stats::meanDelay, 1))
        .Csv(28)
        .Table(full, "delay ms", Milliseconds);
    timeline.Add("sent_while_connected", &Timeline::connected).Csv(25);
    timeline.Add("goodput", &Timeline::goodput)
        .Csv(50)
        .Table(QUALITY_TABLE, "goodput Mbps", FormatLoad);
    // TCP hides the packets' order from the application.
    const auto countReordered = [](const Stats& s, const Subject& of) {
        return KnownIf(!Conditions(of.results).usesTcp, s.reordered);
    };
    stats.Add("reordered", countReordered).Csv(52).Table(QUALITY_TABLE, "reordered").Rank(1);

    // A total has no percentiles.
    const auto ofFlow = stats.If([](const Subject& of) { return of.row != nullptr; });
    for (const auto& [key, heading, get] :
         {std::tuple{"delay_p50", "median ms", GetSecondsOf(&Stats::medianDelay, 1)},
          {"delay_p95", "95% ms", GetSecondsOf(&Stats::delay95, 1)},
          {"delay_p99", "99% ms", GetSecondsOf(&Stats::delay99, 1)},
          {"jitter", "jitter ms", GetSecondsOf(&Stats::jitter, 2)}})
    {
        const auto format = [](double seconds) { return Fixed(1000 * seconds, 3); };
        ofFlow.Add(key, get).Csv(51).Table(QUALITY_TABLE, heading, format);
    }
}

Json
TimelineToJson(const Subject& of)
{
    return MakeObject(TIMELINE_OBJECT, of);
}

/// One flow under one protocol or algorithm.
void
AddFlowColumns(const ColumnGroup<Row>& row)
{
    AddRouteColumns(row);
    AddLimitColumns(row);
    row.Add("bandwidth", &Row::bandwidth)
        .Optional()
        .Csv(49)
        .When(&Column::isInCsv, [](const Subject& of) { return !of.run->links.empty(); });
    AddTrialColumns(row);
    row.Of(&Row::timeline).Add("measured", TimelineToJson);
    row.If(IsMeasured).Add("doubts", ListDoubts).Csv(32);
    row.Add("guesses", ListGuesses).Csv(75);
    AddYearlyColumns(row);
    AddServiceColumns(row);
    AddPaperColumns(row);
}

/// What stands in CSV of the whole study, and the advice.
void
AddStudyColumns(const ColumnGroup<Subject>& all)
{
    const auto texts = all.Of(&Subject::texts);
    all.If(IsMeasured).Add([](const Subject& of) { return of.results.partial; }).Csv(30, "partial");
    texts.Add(&StudyTexts::settings).Csv(31, "settings");
    texts.Add(&StudyTexts::inputs).Csv(36, "inputs");
    texts.Of(&StudyTexts::advice).Add(FormatPlain<std::string>).Csv(44, "advice");
    texts.Of(&StudyTexts::upgrades).Add(FormatPlain<std::string>).Csv(95, "upgrades");
    using Upgraded = Results::Purchases::Flow;
    const auto upgraded = all.Of([](const Subject& of) {
        const std::optional<Results::Purchases>& purchases = of.results.upgrades;
        const bool isItsRun = of.row && purchases && of.row->route &&
                              (of.run->algorithm == purchases->algorithm || of.row->isGiven);
        return isItsRun ? &purchases->flows[of.row->flow] : nullptr;
    });
    upgraded.Add(&Upgraded::after).Csv(96, "failure_probability_after_upgrades");
    upgraded.Add([](const Upgraded& flow) { return flow.after * MINUTES_A_YEAR; })
        .Csv(97, "minutes_a_year_after_upgrades");
    upgraded.Add(&Upgraded::isUnsavable).Csv(98, "unsavable");

    using Feed = Results::Feed;
    const auto feed = all.Of(&Subject::feed).In(FEED_OBJECT);
    const auto supply =
        feed.Of([](const Subject& of) { return &of.names.scenario.supplies[of.feed->supply]; });
    const auto formatDistance = [](const Feed& own, const Subject& of) {
        const std::optional<double> km = LengthOfFeed(of.names.scenario, own.node, own.supply);
        return km ? Fixed(*km, 0) : "-";
    };
    feed.Of(&Feed::node).Add("node", NameNode).Label(ADVICE_TABLE, "node");
    supply.Add("supply", &Scenario::Supply::name).Label(ADVICE_TABLE, "supply");
    feed.Add(formatDistance).Table(ADVICE_TABLE, "km");
    feed.Add("before", &Feed::before).Table(ADVICE_TABLE, "before", FormatProbability);
    feed.Add("after", &Feed::after).Table(ADVICE_TABLE, "after", FormatProbability);
    feed.Add([](const Feed& f) { return FormatGain(f.before, f.after); })
        .Table(ADVICE_TABLE, "gain");
}

std::optional<double>
FindMedian(std::vector<double> values)
{
    if (values.empty())
    {
        return std::nullopt;
    }
    std::sort(values.begin(), values.end());
    return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

/// A run's predictions and trials, over all flows.
void
AddTallyColumns(const ColumnGroup<FlowTally::OfRun>& tally)
{
    using Tally = FlowTally::OfRun;
    using Figure = FlowTally::Figure;
    const TableKind table = PREDICTION_TABLE;
    const auto hasPredictions = [](const Subject& of) { return of.tally->predicted.count > 0; };
    const auto predicted = tally.Of(&Tally::predicted).If(hasPredictions).AlwaysShown();
    const auto countNotes = [](const Tally& t) {
        const auto count = [](const auto& note) { return Text(note.first, ": ", note.second); };
        return boost::join(ConvertEach(t.notes, count), ", ");
    };
    tally.Add([](const Subject& of) { return of.names.scenario.flows.size(); })
        .Table(table, "flows");
    tally.Add(&Tally::unrouted).Table(table, "no route");
    predicted.Add(&Figure::GetMean).Table(table, "mean", FormatProbability);
    tally.Of(&Tally::predictions).Add(FindMedian).Table(table, "median", FormatProbability);
    predicted.Add(&Figure::highest).Table(table, "worst", FormatProbability);
    tally.If(HasLimit)
        .Of(&Tally::timesLimit)
        .Add(FindMedian)
        .Table(table, "median x limit", FormatRatio);
    tally.Add(countNotes).Note(table);

    const auto formatMean = [](double mean, const Subject& of) {
        return of.tally->measured.count > 0 ? FormatProbability(mean) : "-";
    };
    const auto trials =
        tally.If([](const Subject& of) { return of.results.rows.at(0).trials.has_value(); });
    trials.Add(&Tally::meanMeasured).Table(TOTAL_TABLE, "mean measured", formatMean);
    trials.Add(&Tally::meanDisconnected).Table(TOTAL_TABLE, "mean disconnected", formatMean);
}

/// A run's control traffic, and what its losses are blamed on.
void
AddCostColumns(const ColumnGroup<Run>& run)
{
    const auto formatRate = [](double factor, int decimals) {
        return [=](uint64_t count, const Subject& of) {
            const double perSecond = of.run->seconds > 0 ? 1 / of.run->seconds : 0;
            return Fixed(factor * static_cast<double>(count) * perSecond, decimals);
        };
    };
    const auto bitsPerSecond = [](uint64_t bytes, const Subject& of) {
        return of.run->seconds > 0 ? FromNumber(8 * static_cast<double>(bytes) / of.run->seconds)
                                   : "";
    };
    const auto control = run.Nest("control");
    control.Add("packets", &Run::controlPackets)
        .Table(TOTAL_TABLE | CONTROL_TABLE, "control packets/s", formatRate(1, 1));
    control.Add("bytes", &Run::controlBytes)
        .Csv(29, "control_bits_per_second", bitsPerSecond)
        .Table(TOTAL_TABLE | CONTROL_TABLE, "control bit/s", formatRate(8, 0));
    control.Add("seconds", &Run::seconds);
    run.Add("loss_by_supply", [](const Run& own, const Subject& of) {
        std::vector<Json> supplies;
        for (const auto& [cause, loss] : RankCauses(own))
        {
            if (cause.kind == Network::Event::SUPPLY)
            {
                supplies.push_back(
                    Json::Object({{"supply", of.names.GetName(cause)}, {"loss", loss}}));
            }
        }
        return supplies;
    });
    run.Add("loss_by_cause", [](const Run& own, const Subject& of) {
        return Json::Array(RankCauses(own), [&](const Results::Blame& blame) {
            return CauseToJson(blame.cause, of, {{"loss", blame.loss}});
        });
    });
    run.Add("other_loss", &Run::otherLoss);
}

std::string
DescribeSweep(const SweepTotal& total, const Subject& of)
{
    Cells parts;
    if (total.sum.worstOutage > 0)
    {
        parts.push_back("worst: " + of.names.GetName(total.worst));
    }
    for (const auto& [count, what] :
         {std::pair{total.sum.unrecovered, " still out at the end"},
          {total.sum.lateFromLoops, " late from loops"},
          {total.sum.lostToCongestion, " lost to congestion, which the outages do not show"}})
    {
        if (count > 0)
        {
            parts.push_back(Text(count, what));
        }
    }
    return boost::join(parts, "; ");
}

/// One cause of a sweep, those of one kind, or all.
void
AddSweepColumns(const ColumnGroup<SweepTotal>& total)
{
    using Swept = Results::Swept;
    const auto cause = total.Of(&SweepTotal::worst).In(SWEPT_OBJECT);
    const auto sum = total.Of(&SweepTotal::sum);
    const auto nameKind = [](const SingleCause& c) {
        return c.kind == SingleCause::SUPPLIES_OF_NODE ? "node's supplies" : GetKindName(c.kind);
    };
    const auto ifAnyCounts = [](uint64_t count, const Subject& of) {
        return of.sweep->sum.flows > 0 ? FormatPlain(count) : "";
    };
    const auto formatOutage = [](double seconds, const Subject& of) {
        // Under a heading of milliseconds, a long time would be a riddle, so it has units of its
        // own.
        return (of.sweep->sum.unrecovered > 0 ? "over " : "") +
               (seconds < 60 ? Milliseconds(seconds) : FormatDuration(seconds));
    };
    cause.Add("kind", [](const SingleCause& c) { return GetKindName(c.kind); });
    cause.Add(nameKind).Label(SWEEP_TABLES, "each").Rank(-1);
    cause.Add("name", [](const SingleCause& c, const Subject& of) { return of.names.GetName(c); });
    total.Add(&SweepTotal::causes).Table(SWEEP_TABLES, "causes");
    sum.Add("flows", &Swept::flows).Table(SWEEP_TABLES, "flows left");
    sum.Add("cut_off", &Swept::cutOff);
    sum.Add("hit", &Swept::hit).Table(SWEEP_TABLES, "hit");
    sum.Add("unrecovered", &Swept::unrecovered).Csv(48, "sweep_unrecovered", ifAnyCounts);
    sum.Add("lost", &Swept::lost).Table(SWEEP_TABLE, "lost");
    sum.Add("lost_in_loops", &Swept::lostInLoops).Table(SWEEP_TABLE, "in loops");
    sum.Add("late_from_loops", &Swept::lateFromLoops);
    sum.Add("lost_to_congestion", &Swept::lostToCongestion);
    total.Add("mean_outage", &SweepTotal::meanOutage)
        .Csv(46, "sweep_mean_outage")
        .Table(SWEEP_TABLES, "mean outage ms", formatOutage);
    total.Add("worst_outage", &SweepTotal::worstOutage)
        .Csv(47, "sweep_worst_outage")
        .Table(SWEEP_TABLES, "worst ms", formatOutage);
    total.Add(DescribeSweep).Note(SWEEP_TABLES);
    total.In(SWEEP_OBJECT).Add("causes", [](const Subject& of) {
        return Json::Array(of.run->sweep, [&](const Swept& swept) {
            return MakeObject(SWEPT_OBJECT, of.With(&Subject::sweep, SweepTotal({swept})));
        });
    });
}

std::string
DescribeDoubtsUnderLoad(const Results::UnderLoad& load)
{
    Cells doubts(load.isUntrusted ? 1 : 0, "untrusted interval");
    if (load.unsteady > 0)
    {
        doubts.push_back(Text("queues still filling in ", load.unsteady));
    }
    return doubts.empty() ? "" : "DOUBT: " + boost::join(doubts, ", ");
}

/// Trials that ran the whole traffic.
void
AddUnderLoadColumns(const ColumnGroup<Results::UnderLoad>& load)
{
    using Load = Results::UnderLoad;
    const TableKind table = UNDER_LOAD_TABLE;
    const auto ifAnyRan = [](auto value, const Subject& of) {
        return of.run->underLoad->lost.trials > 0 ? FormatPlain(value) : "";
    };
    // A place of 0 leaves a figure out of CSV.
    const auto addShare =
        [&](const char* key, Estimate Load::*member, int place, int intervalPlace) {
            const auto share = load.Of(member).Nest(key);
            share.Add("share", GetEstimate).Csv(place, Text("load_", key));
            share.Add("hits", &Estimate::hits);
            share.Add("ci_low", &Estimate::low)
                .Csv(intervalPlace, Text("load_", key, "_ci_low"), ifAnyRan);
            share.Add("ci_high", &Estimate::high)
                .Csv(intervalPlace, Text("load_", key, "_ci_high"), ifAnyRan);
            return share.Add(FormatIfSeen);
        };
    const auto lost = load.Of(&Load::lost);
    const auto formatRest = [](const Subject& of) {
        return FormatDelivered(of.run->underLoad->lost.probability);
    };
    lost.Add("trials", &Estimate::trials).Table(table, "trials").Rank(2);
    lost.Add("delivered",
             [](const Estimate& e) { return KnownIf(e.trials > 0, 1 - e.probability); })
        .Table(table, "delivered", formatRest);
    addShare("lost", &Load::lost, 58, 59).Table(table, "lost");
    lost.Add(FormatInterval).Table(table, "95% interval");
    addShare("lost_to_congestion", &Load::congested, 60, 0).Table(table, "to congestion");
    addShare("end_down", &Load::endsDown, 0, 0).Table(table, "an end down").Rank(1);
    load.Add("lost_with_nothing_down", &Load::lostWithNothingDown)
        .Table(table, "with nothing down", FormatProbability);
    load.Add("unsteady_trials", &Load::unsteady).Csv(61, "load_unsteady_trials", ifAnyRan);
    load.Add("untrusted_interval", &Load::isUntrusted).Csv(77, "load_untrusted_interval", ifAnyRan);
    load.Add(DescribeDoubtsUnderLoad).Note(table);
}

/// One protocol or algorithm that was measured.
void
AddRunColumns(const ColumnGroup<Run>& run)
{
    run.Add("knowledge", &Run::knowledge);
    const auto news = run.Of(&Run::news).Nest("news");
    news.Add("cut_link", &Results::News::cutLink).Csv(69, "news_cut_link");
    news.Add("dead_neighbour", &Results::News::deadNeighbour).Csv(70, "news_dead_neighbour");
    news.Add("everywhere", &Results::News::isEverywhere).Csv(71, "news_everywhere");
    AddCostColumns(run);
    const auto cascade = run.Of(&Run::cascade).Nest("cascade");
    cascade.Add("supplies", &CascadeSize::supplies).Csv(94, "cascade_supplies");
    cascade.Add("nodes", &CascadeSize::nodes).Csv(94, "cascade_nodes");
    cascade.Add("rounds", &CascadeSize::rounds).Csv(94, "cascade_rounds");
    const auto swept = run.If([](const Subject& of) { return !of.run->sweep.empty(); });
    swept.Add("sweep", [](const Run& own, const Subject& of) {
        return MakeObject(SWEEP_OBJECT, of.With(&Subject::sweep, SweepTotal(own.sweep)));
    });
    AddUnderLoadColumns(run.Of(&Run::underLoad).Nest("under_load"));
    run.Of(&Run::total).Add("total", TimelineToJson);
    run.If(IsTimeline).Add("events", [](const Run& own, const Subject& of) {
        return Json::Array(own.changes, [&](const Scenario::Event& e) {
            return Json::Object(
                {{"time", e.time},
                 {"action", e.fail ? "fail" : "repair"},
                 {of.names.NameKind({e.kind, e.supply}), of.names.GetName({e.kind, e.supply})}});
        });
    });
}

Json
ListOverloads(const CapacityFit& fit, const Subject& of)
{
    std::vector<Json> overloaded;
    for (const LinkLoad& link : of.run->links)
    {
        if (GetCoveredLoad(link, fit.mode) >
            link.capacity * fit.allowedUtilization * (1 + LOAD_ROUNDING))
        {
            overloaded.push_back(MakeObject(OVERLOAD_OBJECT, of.With(&Subject::link, link)));
        }
    }
    return overloaded;
}

/// Routes that were chosen together.
void
AddFitColumns(const ColumnGroup<CapacityFit>& fit)
{
    using Fit = CapacityFit;
    const auto ifFinite = [](double value) {
        return std::isfinite(value) ? FromNumber(value) : "";
    };
    const auto formatFits = [](bool fits, const Subject& of) {
        const char* denial = of.run->fit->isImpossible ? "NO, proved" : "NO, none found";
        return fits ? "yes" : denial;
    };
    const auto roundDown = [](double factor) { return FormatFactor(factor, std::floor); };
    const auto roundUp = [](double factor) { return FormatFactor(factor, std::ceil); };
    fit.Of(&Fit::mode).Add("mode", GetModeName).Label(FIT_TABLE, "capacity");
    fit.Add("fits", &Fit::fits).Csv(53).Label(FIT_TABLE, "fits", formatFits);
    fit.Add("proved_impossible", &Fit::isImpossible);
    fit.Add("max_utilization", &Fit::maxUtilization)
        .Csv(54, "", ifFinite)
        .Table(FIT_TABLE, "busiest link", FormatUtilisation);
    fit.Add("allowed_utilization", &Fit::allowedUtilization);
    fit.Add("expected_loss", &Fit::expectedLoss)
        .Csv(55, "", ifFinite)
        .Table(FIT_TABLE, "expected loss", FormatProbability);
    fit.Add("lower_bound", &Fit::lowerBound)
        .Csv(56, "expected_loss_lower_bound", ifFinite)
        .Table(FIT_TABLE, "lower bound", FormatProbability);
    fit.Add("max_demand_scale", &Fit::maxFactor)
        .Csv(57, "", ifFinite)
        .Table(FIT_TABLE, "demands fit times", roundDown);
    fit.Add("max_demand_scale_bound", &Fit::maxFactorBound).Table(FIT_TABLE, "at most", roundUp);
    fit.Add("moved", &Fit::moved).Table(FIT_TABLE, "flows moved");
    fit.Add("overloaded", ListOverloads);
}

/// One direction of a link.
void
AddLinkColumns(const ColumnGroup<LinkLoad>& link)
{
    using Link = LinkLoad;
    const auto ends = link.In(LINK_OBJECT | OVERLOAD_OBJECT);
    const auto nameLink = [](const Subject& of) { return NameDirection(of.names, *of.link); };
    ends.Add("link", &Link::link).Label(LINK_TABLE, "link", nameLink);
    ends.Of(&Link::source).Add("source", NameNode);
    ends.Of(&Link::target).Add("target", NameNode);
    ends.Add("capacity", &Link::capacity).Table(LINK_TABLE, "capacity", FormatLoad);

    link.Add("weight", &Link::weight)
        .Optional()
        .Table(LINK_TABLE, "weight")
        .When(&Column::isInTable,
              [](const Subject& of) { return of.link->weight && !WasMeasured(of.results); });

    const auto worst = link.Of(&Link::worstCause);
    const auto toJson = [](const Network::Event& cause, const Subject& of) {
        return CauseToJson(SingleCause::FromPublic(cause), of);
    };
    link.In(OVERLOAD_OBJECT).Add("load", [](const Subject& of) {
        return GetCoveredLoad(*of.link, of.run->fit->mode);
    });
    worst.If([](const Subject& of) { return of.run->fit->mode == CapacityMode::PROTECTED; })
        .In(OVERLOAD_OBJECT)
        .Add("cause", toJson)
        .When(&Column::isInJson, [](const Subject&) { return true; });

    const auto isPlan = std::not_fn(IsTimeline);
    const auto describeWorst = [](const Network::Event& cause, const Subject& of) {
        return "worst: " + of.names.Describe(SingleCause::FromPublic(cause));
    };
    link.Add("planned", &Link::planned).Table(LINK_TABLE, "planned", FormatLoad);
    link.Add("planned_worst", &Link::plannedWorst)
        .Optional()
        .Table(LINK_TABLE, "after one failure", FormatLoad)
        .When(&Column::isInTable, isPlan);
    const auto hasWorst = [](const Subject& of) { return of.link->plannedWorst.has_value(); };
    worst.Add("worst_cause", toJson).When(&Column::isInJson, hasWorst);
    worst.Add(describeWorst).Note(LINK_TABLE).When(&Column::isInTable, isPlan);

    const auto isMeasured = [](const Subject& of) { return of.link->measured.has_value(); };
    const auto timed = link.If(IsTimeline);
    link.Add("measured", &Link::measured).Optional();
    timed.Add("peak", &Link::peak)
        .When(&Column::isInJson, isMeasured)
        .Table(LINK_TABLE, "peak", FormatLoad)
        .Rank(1);
    timed.Add("drops", &Link::drops)
        .When(&Column::isInJson, isMeasured)
        .Table(LINK_TABLE, "drops")
        .Rank(1);
    const auto before = link.Of(&Link::before).Nest("before");
    const auto during = link.Of(&Link::during).Nest("during");
    before.Add("planned", &Link::InStretch::planned);
    // In the table, both "planned" and "measured" are with nothing down.
    for (const auto& [load, heading] :
         {std::pair{before.Add("measured", &Link::InStretch::measured), "measured"},
          {during.Add("planned", &Link::InStretch::planned), "planned in failure"},
          {during.Add("measured", &Link::InStretch::measured), "measured in it"}})
    {
        load.Table(LINK_TABLE, heading, FormatLoad).When(&Column::isInTable, IsTimeline);
    }
}

/// The loads of all links under one run.
void
AddLoadsColumns(const ColumnGroup<Run>& run)
{
    for (const auto& [key, mode, place] :
         {std::tuple{"planned_utilization", CapacityMode::PRIMARY, 73},
          {"planned_worst_utilization", CapacityMode::PROTECTED, 74}})
    {
        run.If([](const Subject& of) { return !of.run->links.empty(); })
            .Add(key, [mode = mode](const Run& own) { return FindBusiestLink(own, mode); })
            .Csv(place);
    }
    run.Add("interval", [](const Run& own) { return KnownIf(own.interval > 0, own.interval); })
        .Optional();
    for (const auto& [key, member] : {std::pair{"before", &Run::before}, {"during", &Run::during}})
    {
        const auto stretch = run.Of(member).Nest(key);
        stretch.Add("start", &SteadyStretch::start);
        stretch.Add("end", &SteadyStretch::end);
        stretch.Of(&SteadyStretch::nodesDown).Add("nodes_down", NameNodes);
        stretch.Add("links_down", &SteadyStretch::linksDown);
    }
    run.Add("links", [](const Run& own, const Subject& of) {
        const auto toJson = [&](const LinkLoad& link) {
            return MakeObject(LINK_OBJECT, of.With(&Subject::link, link));
        };
        return Json::Array(own.links, toJson, ",\n   ");
    });
}

std::deque<Column>
DescribeColumns()
{
    ColumnList list;
    const ColumnGroup<Subject> all{list, [](const Subject& record) { return &record; }};
    const auto run = all.Of(&Subject::run);
    AddNameColumns(all);
    AddFlowColumns(all.Of(&Subject::row).In(FLOW_OBJECT));
    AddTimelineColumns(all);
    AddStudyColumns(all);
    AddTallyColumns(all.Of(&Subject::tally));
    AddRunColumns(run.If(IsMeasured).In(RUN_OBJECT));
    AddSweepColumns(all.Of(&Subject::sweep).In(SWEEP_OBJECT | SWEPT_OBJECT));
    AddFitColumns(run.Of(&Run::fit).In(FIT_OBJECT));
    AddLoadsColumns(run.In(LOADS_OBJECT));
    AddLinkColumns(all.Of(&Subject::link).In(LINK_OBJECT));
    run.In(RANKING_OBJECT).Add("failure_probability", &Run::meanFailure);
    run.In(RANKING_OBJECT).Of(&Run::importance).Add("ranking", ImportanceToJson);
    return std::move(list.columns);
}
} // namespace

const std::deque<Column>&
GetColumns()
{
    static const std::deque<Column> columns = DescribeColumns();
    return columns;
}
} // namespace ns3::supply
