// SPDX-License-Identifier: GPL-2.0-only

#include "paper-bounds.h"

#include "model/support/message.h"

#include <algorithm>
#include <iterator>

namespace ns3::supply
{
namespace
{
/// @return null unless the row's route has a bound of this name, and meets its condition
const Bound*
FindBoundThatHolds(const Results::Row& row, const std::string& name)
{
    for (const Bound& bound : row.evaluation.bounds)
    {
        if (bound.name == name && bound.holds)
        {
            return &bound;
        }
    }
    return nullptr;
}

std::string
ExplainPaperColumns(const std::vector<Subject>& records)
{
    std::string legend = "\"Fewest failures\" is how many it takes to break the route (the paper's "
                         "n_s^min, or d + 1 "
                         "for a pair), and \"such cuts\" is how many sets of that size do (its "
                         "m-bar). Each range is "
                         "proved to hold the failure probability.";
    if (HoldsForAny(records,
                    [](const Subject& of) { return of.row->route->lowerBound.has_value(); }))
    {
        legend += " No route of the same kind fails less often than \"best possible\".";
    }
    if (HoldsForAny(records,
                    [](const Subject& of) { return of.row->route->guarantee.has_value(); }))
    {
        legend += " The paper proves its path to be within \"factor\" times the best.";
    }
    if (HoldsForAny(records,
                    [](const Subject& of) { return !FindBoundThatHolds(*of.row, "theorem"); }))
    {
        legend += " The paper's theorem gives a further range only for one or two paths on which "
                  "supplies alone "
                  "fail, all with the same small probability, and without batteries.";
    }
    return legend;
}
} // namespace

void
AddPaperColumns(const ColumnGroup<Results::Row>& row)
{
    using Row = Results::Row;
    const auto cuts = row.Of(&Row::evaluation).Of(&Evaluation::smallestCuts);
    const auto countFewest = [](const std::vector<EventSet>& all) {
        return all.empty() ? std::nullopt : std::optional(all[0].size());
    };
    const auto formatCount = [](size_t count, const Subject& of) {
        return Text(of.row->evaluation.hasAllSmallestCuts ? "" : "found ", count);
    };
    cuts.Add(countFewest).Table(PAPER_TABLE, "fewest failures", formatCount);
    cuts.Add([](const std::vector<EventSet>& all) { return all.size(); })
        .Table(PAPER_TABLE, "such cuts", formatCount);
    for (const auto& [name, heading] : {std::pair{"lemmas", "range by the lemmas"},
                                        {"theorem", "range by the theorem"},
                                        {"corollary", "range by the corollary"}})
    {
        row.Of([name = name](const Row& own) { return FindBoundThatHolds(own, name); })
            .Add([](const Bound& bound) { return FormatRange(bound.low, bound.high); })
            .Table(PAPER_TABLE, heading);
    }
    const auto route = row.Of(&Row::route);
    const auto itself = [](double value) { return value; };
    route.Of(&Route::lowerBound).Add(itself).Table(PAPER_TABLE, "best possible", FormatProbability);
    route.Of(&Route::guarantee).Add(itself).Table(PAPER_TABLE, "factor", [](double factor) {
        return Text(factor);
    });
}

Grid
PaperGrid(const std::vector<Subject>& rows)
{
    std::vector<Subject> records;
    std::copy_if(rows.begin(), rows.end(), std::back_inserter(records), [](const Subject& of) {
        return of.row->route && !IsUnrouted(*of.row);
    });
    Grid grid = MakeGrid(PAPER_TABLE, "The paper's indicators and bounds", records);
    grid.legend = ExplainPaperColumns(records);
    return grid;
}
} // namespace ns3::supply
