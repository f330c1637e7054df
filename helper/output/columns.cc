// SPDX-License-Identifier: GPL-2.0-only

#include "columns.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace ns3::supply
{
Grid
MakeGrid(TableKind kind, const std::string& title, const std::vector<Subject>& records)
{
    std::vector<const Column*> columns;
    for (const Column& column : GetColumns())
    {
        if ((column.tables & kind) != 0 && HoldsForAny(records, column.isInTable))
        {
            columns.push_back(&column);
        }
    }
    std::stable_sort(columns.begin(), columns.end(), [](const Column* a, const Column* b) {
        return std::tuple(!a->isText, a->isNote, a->rank) <
               std::tuple(!b->isText, b->isNote, b->rank);
    });
    Grid grid{title, {Cells()}, 0, !columns.empty() && columns.back()->isNote, kind};
    for (const Column* column : columns)
    {
        grid.rows[0].push_back(column->heading);
        grid.textColumns += column->isText ? 1 : 0;
    }
    for (const Subject& record : records)
    {
        grid.rows.push_back(
            ConvertEach(columns, [&](const Column* column) { return column->toCell(record); }));
        if (record.row)
        {
            grid.flows.push_back(record.row->flow);
        }
    }
    return grid;
}

Json
MakeObject(uint64_t object, const Subject& record)
{
    static const auto byObject = [] {
        std::map<uint64_t, std::vector<const Column*>> lists;
        for (const Column& column : GetColumns())
        {
            for (uint64_t rest = column.objects; rest != 0; rest &= rest - 1)
            {
                lists[rest & ~(rest - 1)].push_back(&column); // That is the lowest of its bits.
            }
        }
        return lists;
    }();
    Json json = Json::Object({});
    for (const Column* column : byObject.at(object))
    {
        if (column->isInJson(record))
        {
            json.AddMember(column->key, column->toJson(record));
        }
    }
    return json;
}

bool
HoldsForAny(const std::vector<Subject>& records, const Column::Test& test)
{
    return std::any_of(records.begin(), records.end(), test);
}
} // namespace ns3::supply
