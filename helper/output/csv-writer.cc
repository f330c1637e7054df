// SPDX-License-Identifier: GPL-2.0-only

#include "part-writers.h"
#include "purchase-output.h"
#include "supply-output.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>

namespace ns3::supply
{
namespace
{
std::string
JoinAdvice(const Scenario& scenario, const std::vector<Results::Feed>& advice)
{
    const auto describe = [&](const Results::Feed& feed) {
        return scenario.topology.nodes[feed.node].id + " from " +
               scenario.supplies[feed.supply].name + ": " + FromNumber(feed.before) + " to " +
               FromNumber(feed.after);
    };
    return boost::join(ConvertEach(advice, describe), " | ");
}
} // namespace

void
WriteCsvPart(std::ostream& out,
             const Scenario& given,
             const Results& part,
             std::vector<const Column*>& columns)
{
    const CauseNames names(GetStudied(given, part), CauseNames::IDS);
    // The inputs, the advice and the upgrades stand in the first line only, since they may be long.
    StudyTexts first{DescribeSettings(part.settings), boost::join(DescribeInputs(given), ". "), {}};
    const StudyTexts later{first.settings, "", {}};
    if (part.advice)
    {
        first.advice = JoinAdvice(names.scenario, *part.advice);
    }
    if (part.upgrades)
    {
        first.upgrades = JoinPurchases(names.scenario, *part.upgrades);
    }
    // What is said of a whole run stands in each of its lines.
    const auto sweeps =
        ConvertEach(part.runs, [](const Results::Run& run) { return SweepTotal(run.sweep); });
    std::vector<Subject> records = ConvertEach(part.rows, [&](const Results::Row& row) {
        const Subject record = Subject{names, part}.With(row).With(&Subject::texts, later);
        return sweeps[row.run].causes > 0 ? record.With(&Subject::sweep, sweeps[row.run]) : record;
    });

    if (columns.empty() && !records.empty())
    {
        records[0].texts = &first;
        for (const Column& column : GetColumns())
        {
            if (column.csvPlace > 0 && HoldsForAny(records, column.isInCsv))
            {
                columns.push_back(&column);
            }
        }
        std::stable_sort(columns.begin(), columns.end(), [](const Column* a, const Column* b) {
            return a->csvPlace < b->csvPlace;
        });
        out << boost::join(
                   ConvertEach(columns, [](const Column* column) { return column->csvName; }),
                   ",")
            << '\n';
    }
    for (const Subject& record : records)
    {
        std::string line;
        for (const Column* column : columns)
        {
            line.append(column == columns[0] ? "" : ",").append(EscapeCsv(column->toCsv(record)));
        }
        out << line << '\n';
    }
}

void
WriteCsv(std::ostream& out, const Scenario& scenario, const Results& results)
{
    std::vector<const Column*> columns;
    WriteCsvPart(out, scenario, results, columns);
}
} // namespace ns3::supply
