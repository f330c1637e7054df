// SPDX-License-Identifier: GPL-2.0-only

#include "result-queries.h"

#include "helper/protocols/built-in.h"
#include "model/reliability/repair-time.h"
#include "model/results/result-access.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <numeric>

namespace ns3::supply
{
namespace
{
/// The share of a flow's service that was lost, and then its longest outage in seconds.
using Harm = std::pair<double, double>;

Harm
MeasureHarm(const Results& results, const Results::Row& row)
{
    const double predicted = GetPrediction(results, row).value_or(0);
    if (!row.timeline)
    {
        return {std::max({predicted,
                          row.trials ? row.trials->failure.probability : 0,
                          row.measuredYears ? row.measuredYears->minutes / MINUTES_A_YEAR : 0}),
                0};
    }
    const DeliveryStats& stats = row.timeline->stats;
    const double outage = stats.longestOutage.GetSeconds();
    const double seconds = results.runs[row.run].seconds;
    double share = static_cast<double>(stats.GetLost()) /
                   static_cast<double>(std::max<uint64_t>(stats.sent, 1));
    // TCP stalls where UDP loses, so a stall counts as the loss of that much of the traffic's time.
    if (seconds > 0 && Conditions(results).usesTcp)
    {
        share = std::max(share, std::min(outage / seconds, 1.0));
    }
    return {share, outage};
}
} // namespace

Conditions::Conditions(const Results& results)
{
    const auto read = [&](const char* name) {
        const auto setting = results.settings.find(name);
        return setting == results.settings.end() ? std::string() : setting->second;
    };
    reroutes = boost::icontains(read("protection"), "reroute");
    usesTcp = read("transport") == "tcp";
    endsFail = read("endpoints") == "fail";
    statesRepairTime = !read("mttr").empty();
    shapesTraffic = results.settings.count("traffic") + results.settings.count("queueDisc") > 0;
    isRandom =
        !read("repairTime").empty() || read("traffic") == "poisson" || read("traffic") == "on-off";
}

const Scenario&
GetStudied(const Scenario& given, const Results& results)
{
    return results.built ? *results.built : given;
}

bool
WasMeasured(const Results& results)
{
    return results.rows.at(0).trials || results.rows[0].timeline || results.rows[0].measuredYears;
}

bool
IsBaseline(const Results::Run& run)
{
    return run.algorithm.empty();
}

bool
IsOwnProtocol(const Results::Run& run)
{
    return run.routing == OWN_PROTOCOL;
}

const Results::Run*
FindAdvisedRun(const Results& results)
{
    const auto run = std::find_if_not(results.runs.begin(), results.runs.end(), IsBaseline);
    return run == results.runs.end() ? nullptr : &*run;
}

bool
DoesFeedGainMore(const Results& results, const Results::Run& ranked)
{
    if (!results.advice || results.advice->empty())
    {
        return false;
    }
    const Results::Feed& feed = results.advice->front();
    return feed.after / feed.before <
           ranked.importance.at(0).failureProbability / *ranked.meanFailure;
}

size_t
CountFlows(const Results& results)
{
    return results.runs.empty() ? 0 : results.rows.size() / results.runs.size();
}

const Results::Row&
GetRow(const Results& results, size_t place, size_t run)
{
    return results.rows.at(place * results.runs.size() + run);
}

const Disconnection*
FindLimit(const Results& results, const Results::Row& row)
{
    const size_t place = static_cast<size_t>(&row - results.rows.data()) / results.runs.size();
    return results.disconnections.empty() ? nullptr : &results.disconnections.at(place);
}

bool
HasTrials(const Results::Row& row)
{
    return row.trials && row.trials->failure.trials > 0;
}

bool
IsUnrouted(const Results::Row& row)
{
    return row.route && row.route->paths.empty();
}

std::optional<double>
GetPrediction(const Results& results, const Results::Row& row)
{
    if (const Disconnection* limit = FindLimit(results, row); limit && row.takesAnyPath)
    {
        return limit->high;
    }
    return row.route ? std::optional(row.evaluation.failureProbability) : std::nullopt;
}

std::optional<double>
GetComparablePrediction(const Results& results,
                        const Results::Row& row,
                        const Conditions& conditions)
{
    // Under a delay limit, rerouting takes neither any path nor only the planned ones.
    const bool hasNone = row.takesAnyPath ? results.disconnections.empty() : conditions.reroutes;
    return hasNone ? std::nullopt : GetPrediction(results, row);
}

std::optional<double>
GetTimesLimit(const Results& results, const Results::Row& row)
{
    const Disconnection* limit = FindLimit(results, row);
    if (!row.route || row.takesAnyPath || !limit || limit->high == 0)
    {
        return std::nullopt;
    }
    const double ratio = row.evaluation.failureProbability / limit->high;
    return row.evaluation.exact || HasSampledCascades(row.evaluation) ? std::max(ratio, 1.0)
                                                                      : ratio;
}

std::vector<size_t>
ChooseFlows(const Results& results, size_t total, const Listing& listing)
{
    std::vector<Harm> badness(CountFlows(results));
    for (size_t place = 0; place < badness.size(); ++place)
    {
        for (size_t run = 0; run < results.runs.size(); ++run)
        {
            badness[place] =
                std::max(badness[place], MeasureHarm(results, GetRow(results, place, run)));
        }
    }
    std::vector<size_t> places(badness.size());
    std::iota(places.begin(), places.end(), 0);
    if (total > listing.most)
    {
        const auto isWorse = [&](size_t a, size_t b) { return badness[a] > badness[b]; };
        std::stable_sort(places.begin(), places.end(), isWorse);
        places.resize(std::min(places.size(), listing.worst));
    }
    return places;
}

std::set<std::pair<Network::Event::Kind, uint32_t>>
ListFailed(const Results::Run& run)
{
    std::set<std::pair<Network::Event::Kind, uint32_t>> failed;
    for (const Scenario::Event& change : run.changes)
    {
        failed.emplace(change.kind, change.supply);
    }
    return failed;
}

std::vector<Results::Blame>
RankCauses(const Results::Run& run)
{
    std::vector<Results::Blame> ranked;
    for (uint32_t supply = 0; supply < run.lossBySupply.size(); ++supply)
    {
        if (run.lossBySupply[supply] > 0)
        {
            ranked.push_back({{Network::Event::SUPPLY, supply}, run.lossBySupply[supply]});
        }
    }
    ranked.insert(ranked.end(), run.lossByOthers.begin(), run.lossByOthers.end());
    std::stable_sort(
        ranked.begin(),
        ranked.end(),
        [](const Results::Blame& a, const Results::Blame& b) { return a.loss > b.loss; });
    return ranked;
}

double
FindHighestUtilisation(const LinkLoad& link)
{
    const double inFailure = link.during     ? link.during->measured
                             : link.measured ? 0
                                             : link.plannedWorst.value_or(0);
    return std::max({link.planned.value_or(0), link.measured.value_or(0), inFailure}) /
           link.capacity;
}

std::optional<double>
FindBusiestLink(const Results::Run& run, CapacityMode mode)
{
    std::optional<double> most;
    for (const LinkLoad& link : run.links)
    {
        if (mode == CapacityMode::PROTECTED ? link.plannedWorst : link.planned)
        {
            most = std::max(most.value_or(0), GetCoveredLoad(link, mode) / link.capacity);
        }
    }
    return most;
}

bool
ShowsTraffic(const Scenario& scenario, const Results& results)
{
    constexpr double NOTABLE_UTILISATION = 0.1;
    const auto hasLoad = [&](const Results::Run& run) {
        return run.fit || run.underLoad || (IsBaseline(run) && !WasMeasured(results)) ||
               std::any_of(run.links.begin(), run.links.end(), [&](const LinkLoad& link) {
                   return link.drops > 0 || FindHighestUtilisation(link) >= NOTABLE_UTILISATION;
               });
    };
    return HasBandwidths(scenario) || Conditions(results).shapesTraffic ||
           std::any_of(results.runs.begin(), results.runs.end(), hasLoad);
}

SweepTotal::SweepTotal(const std::vector<Results::Swept>& sweep,
                       std::optional<SingleCause::Kind> kind)
{
    for (const Results::Swept& swept : sweep)
    {
        const SingleCause cause = SingleCause::FromPublic(swept.cause);
        if (kind && cause.kind != kind)
        {
            continue;
        }
        if (causes++ == 0 || swept.worstOutage > sum.worstOutage)
        {
            worst = cause;
            sum.worstOutage = swept.worstOutage;
        }
        for (const auto count : {&Results::Swept::flows,
                                 &Results::Swept::cutOff,
                                 &Results::Swept::hit,
                                 &Results::Swept::unrecovered,
                                 &Results::Swept::lost,
                                 &Results::Swept::lostInLoops,
                                 &Results::Swept::lateFromLoops,
                                 &Results::Swept::lostToCongestion})
        {
            sum.*count += swept.*count;
        }
        sum.totalOutage += swept.totalOutage;
    }
    if (sum.flows > 0)
    {
        meanOutage = sum.totalOutage / static_cast<double>(sum.flows);
        worstOutage = sum.worstOutage;
    }
}
} // namespace ns3::supply
