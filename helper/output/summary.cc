// SPDX-License-Identifier: GPL-2.0-only

#include "summary.h"

#include "model/scenario/services.h"
#include "paper-bounds.h"
#include "purchase-output.h"
#include "traffic-findings.h"
#include "yearly-queries.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <iterator>
#include <map>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_CULPRITS = 5;
constexpr size_t MOST_RANKED = 10;
constexpr size_t MOST_LISTED_LINKS = 6;

/// The rows of the listed flows under the first so many runs.
std::vector<Subject>
ListRows(const StudyView& study, const Listing& listing, size_t runs)
{
    std::vector<Subject> records;
    for (size_t place : ChooseFlows(study.results, study.tally.flows, listing))
    {
        for (size_t run = 0; run < runs; ++run)
        {
            records.push_back(study.whole.With(GetRow(study.results, place, run)));
        }
    }
    return records;
}

Grid
LinkGrid(const StudyView& study, bool allLinks)
{
    std::vector<Subject> records;
    for (const Subject& of : study.runs)
    {
        // Links with the same key stay in their order.
        std::multimap<std::pair<uint64_t, double>, const LinkLoad*, std::greater<>> busiest;
        for (const LinkLoad& link : of.run->links)
        {
            if (link.planned || link.measured)
            {
                busiest.emplace(std::pair(link.drops, FindHighestUtilisation(link)), &link);
            }
        }
        const size_t count = std::min(busiest.size(), allLinks ? SIZE_MAX : MOST_LISTED_LINKS);
        std::for_each_n(busiest.begin(), count, [&](const auto& entry) {
            records.push_back(of.With(&Subject::link, *entry.second));
        });
    }
    return MakeGrid(LINK_TABLE,
                    allLinks ? "Links, in Mbps" : "The busiest links, in Mbps",
                    records);
}

Grid
BlameGrid(const CauseNames& names, const Results& results)
{
    const bool onlySupplies =
        std::all_of(results.runs.begin(),
                    results.runs.end(),
                    [](const Results::Run& run) { return run.lossByOthers.empty(); }) &&
        names.network.GetEventProbabilities().size() == names.scenario.supplies.size();
    Grid grid{onlySupplies ? "Supplies that account for the most loss"
                           : "Failures that account for the most loss",
              {{"routing", onlySupplies ? "supply" : "failure", "share of loss"}},
              2};
    grid.legend =
        Text("Each measured loss is split among the failures that caused it.",
             results.runs.at(0).underLoad
                 ? " These are the losses of the trials without load, and so leave out congestion."
                 : "");
    for (const Results::Run& run : results.runs)
    {
        const std::vector<Results::Blame> ranked = RankCauses(run);
        double all = run.otherLoss;
        for (const Results::Blame& blame : ranked)
        {
            all += blame.loss;
        }
        const auto add = [&](const std::string& name, double loss) {
            grid.rows.push_back({run.GetName(), name, Fixed(100 * loss / all, 1) + "%"});
        };
        for (size_t i = 0; i < std::min(ranked.size(), MOST_CULPRITS); ++i)
        {
            add(names.Describe(ranked[i].cause), ranked[i].loss);
        }
        if (run.otherLoss > 0)
        {
            add(onlySupplies ? "(no supply)" : "(nothing down on its way)", run.otherLoss);
        }
    }
    return grid;
}

/// What failed in a timeline, for each run if they met different failures.
std::string
NameFailures(const StudyView& study)
{
    const bool areAlike = DidAllMeetTheSameFailures(study.results);
    Cells sentences;
    for (size_t i = 0; i < (areAlike ? 1 : study.runs.size()); ++i)
    {
        const Results::Run& run = study.results.runs[i];
        const Cells failed = ConvertEach(ListFailed(run), [&](const auto& cause) {
            return study.names.DescribeInFull({cause.first, cause.second});
        });
        sentences.push_back(
            Text("What failed{}: {}.",
                 areAlike ? "" : " under " + run.GetName(),
                 failed.empty() ? "nothing" : JoinFirst(failed, MOST_CULPRITS, ", ", " ")));
    }
    return boost::join(sentences, " ");
}

/// The events that matter most over all flows.
Grid
ImportanceGrid(const CauseNames& names, const Results& results)
{
    Grid grid{"What matters most",
              {{"routing",
                "if this never failed",
                names.scenario.flows.size() > 1 ? "mean, weighted by packets" : "probability",
                "gain"}},
              2};
    for (const Results::Run& run : results.runs)
    {
        for (size_t i = 0; i < std::min(run.importance.size(), MOST_RANKED); ++i)
        {
            const auto [event, without] = run.importance[i];
            grid.rows.push_back({run.GetName(),
                                 names.Describe(names.network.GetEvent(event)),
                                 FormatProbability(without),
                                 FormatGain(*run.meanFailure, without)});
        }
    }
    return grid;
}
} // namespace

Grid
FlowGrid(const StudyView& study, TableKind kind, const Listing& listing)
{
    std::string title = study.results.rows.at(0).timeline ? "Delivery" : "Failure probability";
    if (study.tally.flows > listing.most)
    {
        title += Text(": the worst ", listing.worst, " of ", study.tally.flows, " flows");
    }
    title += study.tally.flows == 1 ? ' ' + NameOnlyFlow(study.names) : "";
    // A plan of link-state routing alone has nothing to say of any one flow.
    const bool hasFigures =
        WasMeasured(study.results) || !study.results.disconnections.empty() ||
        !std::all_of(study.results.runs.begin(), study.results.runs.end(), IsBaseline);
    Grid grid = MakeGrid(kind, title, ListRows(study, listing, hasFigures ? study.runs.size() : 0));
    // A study that is about years has tables that say these things.
    if (!study.results.rows[0].timeline && !study.tally.isAboutYears)
    {
        grid.legend =
            Text("Minutes a year take each probability as a share of the time. They leave out "
                 "failovers{}.",
                 Conditions(study.results).endsFail ? "" : ", and failures of a flow's own ends");
    }
    if (study.results.rows[0].timeline)
    {
        grid.legend = NameFailures(study);
    }
    return grid;
}

std::vector<Grid>
YearlyGrids(const StudyView& study, const Listing& listing)
{
    std::vector<Grid> grids;
    const Results::Row& first = study.results.rows.at(0);
    const std::string ends =
        Conditions(study.results).endsFail ? "" : ", with each flow's own ends spared";
    std::vector<Subject> rows = ListRows(study, listing, study.runs.size());
    if (study.tally.isAboutYears && !first.timeline)
    {
        std::vector<Subject> predicted;
        std::copy_if(
            rows.begin(),
            rows.end(),
            std::back_inserter(predicted),
            [](const Subject& of) { return PredictYear(of.results, *of.row).has_value(); });
        if (!predicted.empty())
        {
            grids.push_back(
                MakeGrid(YEAR_TABLE, "A year of service, as predicted" + ends, predicted));
        }
        if (!study.results.disconnections.empty())
        {
            grids.push_back(MakeGrid(LIMIT_YEAR_TABLE,
                                     "A year at the limit, which no routing can beat" + ends,
                                     ListRows(study, listing, 1)));
        }
    }
    if (first.years || first.measuredYears)
    {
        grids.push_back(MakeGrid(YEARS_TABLE,
                                 (first.years ? "Minutes down in years without packets"
                                              : "Minutes down in years with packets") +
                                     ends,
                                 rows));
    }
    return grids;
}

std::vector<Grid>
ServiceGrids(const StudyView& study, const Listing& listing)
{
    std::vector<Grid> grids;
    const auto add = [&](TableKind kind,
                         std::string title,
                         const FlowTally::Leaders& leaders,
                         std::vector<const Results::Row*> rows) {
        // Results that came in parts have kept only the rows of the main table.
        if (rows.size() < leaders.count)
        {
            rows = ConvertEach(leaders.rows, [](const Results::Row& row) { return &row; });
        }
        rows.resize(std::min(rows.size(), leaders.count > listing.most ? listing.worst : SIZE_MAX));
        if (rows.size() < leaders.count)
        {
            title += Text(": ", rows.size(), " of ", leaders.count);
        }
        if (!rows.empty())
        {
            const auto toRecord = [&](const Results::Row* row) { return study.whole.With(*row); };
            grids.push_back(MakeGrid(kind, title, ConvertEach(rows, toRecord)));
        }
    };
    add(AUDIT_TABLE,
        Text("Given routes beside the best",
             HasMaintenance(study.scenario) ? " without the maintenance" : "",
             ", the worst gap first"),
        study.tally.audited,
        ListAudited(study.results));
    add(MAINTENANCE_TABLE,
        "Routes that the maintenance affects, the worst first",
        study.tally.affected,
        ListAffected(study.results));
    return grids;
}

Grid
SweepGrid(const StudyView& study, TableKind table)
{
    std::deque<SweepTotal> totals; // The records point to these, and a deque does not move them.
    std::vector<Subject> records;
    for (SingleCause::Kind kind :
         {SingleCause::LINK, SingleCause::NODE, SingleCause::SUPPLIES_OF_NODE, SingleCause::RISK})
    {
        for (const Results::Run& run : study.results.runs)
        {
            if (const SweepTotal& total = totals.emplace_back(run.sweep, kind); total.causes > 0)
            {
                records.push_back(
                    study.whole.With(&Subject::run, run).With(&Subject::sweep, total));
            }
        }
    }
    return MakeGrid(table, "Each single cause in turn", records);
}

std::vector<Grid>
Summarise(const StudyView& study, const Listing& listing, bool allLinks)
{
    const FlowTally& tally = study.tally;
    const Results& results = study.results;
    std::vector<Grid> grids = ServiceGrids(study, listing);
    const auto addRuns = [&](TableKind kind, const char* title, const Column::Test& test) {
        std::vector<Subject> records;
        std::copy_if(study.runs.begin(), study.runs.end(), std::back_inserter(records), test);
        grids.push_back(MakeGrid(kind, title, records));
    };
    addRuns(FIT_TABLE, "Routes chosen together", [](const Subject& of) {
        return of.run->fit.has_value();
    });
    addRuns(UNDER_LOAD_TABLE, "The whole demand, under load", [](const Subject& of) {
        return of.run->underLoad && of.run->underLoad->lost.trials > 0;
    });
    addRuns(PREDICTION_TABLE,
            "Predictions over all flows, each counted once",
            [&](const Subject& of) {
                return tally.flows > USUAL_LISTING.most &&
                       (of.tally->predicted.count > 0 || !of.tally->notes.empty());
            });
    grids.push_back(FlowGrid(study, FLOW_TABLE, listing));
    if (results.rows.at(0).trials)
    {
        grids.push_back(MakeGrid(TRIALS_TABLE,
                                 "More from the trials",
                                 ListRows(study, listing, study.runs.size())));
    }
    for (Grid& grid : YearlyGrids(study, listing))
    {
        grids.push_back(std::move(grid));
    }
    const bool isCompared = HoldsForAny(study.runs, [](const Subject& of) {
        return !IsOwnProtocol(*of.run) || of.run->controlPackets > 0;
    });
    // The total of a single flow would only repeat its row.
    addRuns(tally.flows > 1 ? TOTAL_TABLE : CONTROL_TABLE,
            tally.flows > 1 ? "All flows" : "The protocols' own packets",
            [&](const Subject&) {
                return WasMeasured(results) &&
                       (isCompared || (tally.flows > 1 && !results.rows[0].measuredYears));
            });
    if (ShowsTraffic(study.names.scenario, results))
    {
        const size_t runs = results.rows[0].timeline ? results.runs.size() : 0;
        grids.push_back(
            MakeGrid(QUALITY_TABLE, "Goodput and delay", ListRows(study, listing, runs)));
        grids.push_back(LinkGrid(study, allLinks));
    }
    grids.push_back(SweepGrid(study, SWEEP_TABLE));
    grids.push_back(BlameGrid(study.names, results));
    if (!results.disconnections.empty())
    {
        grids.push_back(MakeGrid(LIMIT_TABLE,
                                 "The limit: no path joins the ends",
                                 ListRows(study, listing, 1)));
    }
    grids.push_back(ImportanceGrid(study.names, results));
    if (results.advice)
    {
        const auto feeds = ConvertEach(*results.advice, [&](const Results::Feed& feed) {
            return study.whole.With(&Subject::feed, feed);
        });
        const std::string title =
            Text("New feeds that help most{}, each given those before", NameAdvisedRun(results));
        grids.push_back(MakeGrid(ADVICE_TABLE, title, feeds));
    }
    for (Grid& grid : results.upgrades ? PurchaseGrids(study, listing, true) : std::vector<Grid>())
    {
        grids.push_back(std::move(grid));
    }
    if (!WasMeasured(results))
    {
        grids.push_back(PaperGrid(ListRows(study, listing, study.runs.size())));
    }
    const auto isEmpty = [](const Grid& grid) { return grid.rows.size() == 1; };
    grids.erase(std::remove_if(grids.begin(), grids.end(), isEmpty), grids.end());
    if (HoldsForAny(study.runs, [](const Subject& of) { return of.tally->guessed > 0; }))
    {
        // A table whose rows are not flows has no row that could carry the mark.
        for (Grid& grid : grids)
        {
            grid.title += grid.flows.empty() ? " (rests on a guess)" : "";
        }
    }
    return grids;
}
} // namespace ns3::supply
