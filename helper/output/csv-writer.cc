// SPDX-License-Identifier: GPL-2.0-only

#include "csv-writer.h"

#include "supply-output.h"

#include "ns3/assert.h"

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
CsvWriter::Add(const Results& part)
{
    const CauseNames names(GetStudied(m_given, part), CauseNames::IDS);
    // The inputs and the advice stand in the first line only, since they may be long.
    StudyTexts first{DescribeSettings(part), boost::join(DescribeInputs(m_given), ". "), {}};
    const StudyTexts later{first.settings, "", {}};
    if (part.advice)
    {
        first.advice = JoinAdvice(names.scenario, *part.advice);
    }
    // What is said of a whole run stands in each of its lines.
    const auto sweeps =
        ConvertEach(part.runs, [](const Results::Run& run) { return SweepTotal(run.sweep); });
    std::vector<Record> records = ConvertEach(part.rows, [&](const Results::Row& row) {
        const Record record = Record{names, part}.With(row).With(&Record::texts, later);
        return sweeps[row.run].causes > 0 ? record.With(&Record::sweep, sweeps[row.run]) : record;
    });

    if (m_columns.empty() && !records.empty())
    {
        records[0].texts = &first;
        for (const Column& column : GetColumns())
        {
            if (column.csvPlace > 0 &&
                (column.mayComeLater || HoldsForAny(records, column.isInCsv)))
            {
                NS_ASSERT_MSG(!m_late || !column.mayComeLater, "lines wait for one column only");
                m_columns.push_back(&column);
                m_late = column.mayComeLater ? &column : m_late;
            }
        }
        std::stable_sort(m_columns.begin(), m_columns.end(), [](const Column* a, const Column* b) {
            return a->csvPlace < b->csvPlace;
        });
    }
    if (m_late && !std::all_of(records.begin(), records.end(), m_late->mayComeLater))
    {
        Release(HoldsForAny(records, m_late->isInCsv));
    }
    for (const Record& record : records)
    {
        std::string line;
        size_t offset = 0;
        for (const Column* column : m_columns)
        {
            offset = column == m_late ? line.size() : offset;
            line.append(column == m_columns[0] ? "" : ",").append(EscapeCsv(column->toCsv(record)));
        }
        if (m_late)
        {
            m_held.emplace_back(line, offset);
        }
        else
        {
            m_out << line << '\n';
        }
    }
}

void
CsvWriter::Finish()
{
    if (m_late)
    {
        Release(false);
    }
}

void
CsvWriter::Release(bool hasLateColumn)
{
    if (!hasLateColumn)
    {
        m_columns.erase(std::find(m_columns.begin(), m_columns.end(), m_late));
    }
    const auto getName = [](const Column* column) { return column->csvName; };
    m_out << boost::join(ConvertEach(m_columns, getName), ",") << '\n';
    for (auto& [line, offset] : m_held)
    {
        m_out << line.erase(offset, hasLateColumn ? 0 : 1) << '\n';
    }
    m_held.clear();
    m_late = nullptr;
}

void
WriteCsv(std::ostream& out, const Scenario& scenario, const Results& results)
{
    CsvWriter writer(out, scenario);
    writer.Add(results);
    writer.Finish();
}
} // namespace ns3::supply
