// SPDX-License-Identifier: GPL-2.0-only

#include "result-queries.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <numeric>

namespace ns3::supply
{
Conditions::Conditions(const Results& results)
{
    const auto read = [&](const char* name) {
        const auto setting = results.settings.find(name);
        return setting == results.settings.end() ? std::string() : setting->second;
    };
    reroutes = boost::icontains(read("protection"), "reroute");
    usesTcp = read("transport") == "tcp";
    endsFail = read("endpoints") == "fail";
    shapesTraffic = results.settings.count("traffic") + results.settings.count("queueDisc") > 0;
}

bool
IsBaseline(const Results::Run& run)
{
    return run.algorithm.empty();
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
    return row.evaluation.exact ? std::max(ratio, 1.0) : ratio;
}

std::vector<size_t>
RankFlows(const Results& results)
{
    std::vector<double> badness(CountFlows(results));
    for (size_t place = 0; place < badness.size(); ++place)
    {
        for (size_t run = 0; run < results.runs.size(); ++run)
        {
            const Results::Row& row = GetRow(results, place, run);
            const double lost = row.timeline && row.timeline->stats.sent > 0
                                    ? static_cast<double>(row.timeline->stats.GetLost()) /
                                          static_cast<double>(row.timeline->stats.sent)
                                    : 0;
            badness[place] =
                std::max({badness[place],
                          row.timeline ? lost : GetPrediction(results, row).value_or(0),
                          row.trials ? row.trials->failure.probability : 0});
        }
    }
    std::vector<size_t> places(badness.size());
    std::iota(places.begin(), places.end(), 0);
    std::stable_sort(places.begin(), places.end(), [&](size_t a, size_t b) {
        return badness[a] > badness[b];
    });
    return places;
}

std::vector<size_t>
ChooseFlows(const Results& results, size_t most, size_t worst)
{
    std::vector<size_t> places = RankFlows(results);
    if (places.size() > most)
    {
        places.resize(worst);
    }
    else
    {
        std::sort(places.begin(), places.end());
    }
    return places;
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
} // namespace ns3::supply
