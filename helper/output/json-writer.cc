// SPDX-License-Identifier: GPL-2.0-only

#include "columns.h"
#include "model/scenario/link-lengths.h"
#include "model/scenario/services.h"
#include "purchase-output.h"
#include "service-queries.h"
#include "supply-output.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
using Members = std::vector<Json::Member>;

Members
CountParts(const Scenario& scenario)
{
    Members counts{{"nodes", scenario.topology.nodes.size()},
                   {"links", scenario.topology.links.size()},
                   {"supplies", scenario.supplies.size()}};
    for (const auto& [name, count] :
         {std::pair{"risks", scenario.risks.size() - CountStates(scenario)},
          {"states", CountStates(scenario)},
          {"state_samples", static_cast<size_t>(scenario.stateSamples)},
          {"guessed_delays", CountGuessedDelays(scenario.topology)}})
    {
        if (count > 0)
        {
            counts.emplace_back(name, count);
        }
    }
    return counts;
}

/// A script can hand over another scenario than the one that it studied.
void
RequireScenarioOfResults(const Scenario& scenario, const Results& results)
{
    const auto isNode = [&](uint32_t node) { return node < scenario.topology.nodes.size(); };
    for (const Results::Row& row : results.rows)
    {
        bool fits = row.flow < scenario.flows.size();
        for (size_t k = 0; row.route && k < row.route->paths.size(); ++k)
        {
            const Path& path = row.route->paths[k];
            fits = fits && std::all_of(path.begin(), path.end(), isNode);
        }
        Require(fits, "these results are not of this scenario");
    }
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
                         {"ignored", input.ignored},
                         {"remarks", input.remarks}});
}

/// Adds an array with an object for each run that passes a test, unless none does.
void
AddRuns(Members& members,
        const char* key,
        ObjectKind kind,
        const Subject& study,
        bool (*has)(const Results::Run&))
{
    std::vector<Json> objects;
    for (const Results::Run& run : study.results.runs)
    {
        if (has(run))
        {
            objects.push_back(MakeObject(kind, study.With(&Subject::run, run)));
        }
    }
    if (!objects.empty())
    {
        members.emplace_back(key, objects);
    }
}
} // namespace

void
WriteJson(std::ostream& out, const Scenario& given, const Results& results)
{
    using Run = Results::Run;
    const CauseNames names(GetStudied(given, results), CauseNames::IDS);
    const Subject study{names, results};
    RequireScenarioOfResults(names.scenario, results);
    const auto rowToJson = [&](const Results::Row& row) {
        return MakeObject(FLOW_OBJECT, study.With(row));
    };
    const auto feedToJson = [&](const Results::Feed& feed) {
        return MakeObject(FEED_OBJECT, study.With(&Subject::feed, feed));
    };
    const auto runToJson = [&](const Run& run) {
        return MakeObject(RUN_OBJECT, study.With(&Subject::run, run));
    };
    Members members{{"schema", 1},
                    {"network", Json::Object(CountParts(names.scenario))},
                    {"settings", Json::OfTexts(results.settings)},
                    {"partial", results.partial},
                    {"notes", results.notes},
                    {"warnings", ListWarnings(given, results)},
                    {"inputs", Json::Array(given.provenance.inputs, InputToJson, ",\n  ")},
                    {"default_probabilities",
                     Json::Object({{"supplies", given.provenance.defaultSupplies},
                                   {"links", given.provenance.defaultLinks},
                                   {"nodes", given.provenance.defaultNodes}})}};
    members.emplace_back("flows", Json::Array(results.rows, rowToJson, ",\n  "));
    AddRuns(members, "importance", RANKING_OBJECT, study, [](const Run& run) {
        return run.meanFailure.has_value();
    });
    if (results.advice)
    {
        members.emplace_back("advice", Json::Array(*results.advice, feedToJson));
    }
    if (results.upgrades)
    {
        members.emplace_back("upgrades", PurchasesToJson(names, *results.upgrades));
    }
    const auto addRows = [&](const char* key, ObjectKind kind, const auto& rows) {
        const auto toJson = [&](const Results::Row* row) {
            return MakeObject(kind, study.With(*row));
        };
        members.emplace_back(key, Json::Array(rows, toJson, ",\n  "));
    };
    if (const auto audited = ListAudited(results); !audited.empty())
    {
        addRows("audit", AUDIT_OBJECT, audited);
    }
    if (HasMaintenance(names.scenario))
    {
        addRows("maintenance", MAINTENANCE_OBJECT, ListAffected(results));
    }
    if (const auto& spread = results.cascades)
    {
        members.emplace_back("cascades",
                             Json::Object({{"draws", spread->underWay.trials},
                                           {"probability", spread->underWay.probability},
                                           {"ci_low", spread->underWay.low},
                                           {"ci_high", spread->underWay.high},
                                           {"mean_supplies", spread->supplies},
                                           {"mean_nodes", spread->nodes},
                                           {"mean_rounds", spread->rounds}}));
    }
    AddRuns(members, "capacity", FIT_OBJECT, study, [](const Run& run) {
        return run.fit.has_value();
    });
    AddRuns(members, "loads", LOADS_OBJECT, study, [](const Run& run) {
        return !run.links.empty();
    });
    if (WasMeasured(results))
    {
        members.emplace_back("runs", Json::Array(results.runs, runToJson, ",\n  "));
    }
    out << Json::Object(members, ",\n ").GetText() << '\n';
}
} // namespace ns3::supply
