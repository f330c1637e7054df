// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_COLUMNS_H
#define SUPPLY_ROUTING_COLUMNS_H

#include "descriptions.h"
#include "json.h"

#include <deque>
#include <functional>

namespace ns3::supply
{
// Each figure of the results is described once, as a column in result-columns.cc or in a
// file that it calls. The tables, CSV and JSON are all written from those descriptions.

/// The tables that are made of columns. These are bits, since a column can be in several.
enum TableKind : uint32_t
{
    FLOW_TABLE = 1 << 0,
    QUALITY_TABLE = 1 << 1,
    LIMIT_TABLE = 1 << 2,
    TOTAL_TABLE = 1 << 3,
    PREDICTION_TABLE = 1 << 4,
    FIT_TABLE = 1 << 5,
    UNDER_LOAD_TABLE = 1 << 6,
    LINK_TABLE = 1 << 7,
    SWEEP_TABLE = 1 << 8,
    ADVICE_TABLE = 1 << 9,
    BRIEF_FLOW_TABLE = 1 << 10,
    BRIEF_SWEEP_TABLE = 1 << 11,
    TRIALS_TABLE = 1 << 12,
    YEAR_TABLE = 1 << 13,
    LIMIT_YEAR_TABLE = 1 << 14,
    YEARS_TABLE = 1 << 15,
    AUDIT_TABLE = 1 << 16,
    MAINTENANCE_TABLE = 1 << 17,
    PAPER_TABLE = 1 << 18,
    CONTROL_TABLE = 1 << 19,
    FLOW_TABLES = FLOW_TABLE | BRIEF_FLOW_TABLE,
    SWEEP_TABLES = SWEEP_TABLE | BRIEF_SWEEP_TABLE
};

/// The objects of JSON that are made of columns, as bits too.
enum ObjectKind : uint64_t
{
    FLOW_OBJECT = 1 << 0,
    TIMELINE_OBJECT = 1 << 1,
    RUN_OBJECT = 1 << 2,
    FIT_OBJECT = 1 << 3,
    OVERLOAD_OBJECT = 1 << 4,
    LOADS_OBJECT = 1 << 5,
    LINK_OBJECT = 1 << 6,
    SWEEP_OBJECT = 1 << 7,
    SWEPT_OBJECT = 1 << 8,
    FEED_OBJECT = 1 << 9,
    RANKING_OBJECT = 1 << 10,
    AUDIT_OBJECT = 1 << 11,
    MAINTENANCE_OBJECT = 1 << 12,
    LAST_NAMED_OBJECT = MAINTENANCE_OBJECT ///< ColumnGroup::Nest() takes the bits above it.
};

/// One figure, and how each format writes it. ColumnEntry fills it in.
struct Column
{
    using Test = std::function<bool(const Subject&)>;
    using Show = std::function<std::string(const Subject&)>;

    Test isInJson;  ///< Whether a record's object has the key.
    Test isInCsv;   ///< CSV has the column if this holds for any record.
    Test isInTable; ///< A table has the column if this holds for any of its records.

    uint64_t objects{0};
    std::string key{};
    std::function<Json(const Subject&)> toJson{};

    int csvPlace{0}; ///< From 1; or 0 if it is not in CSV.
    std::string csvName{};
    Show toCsv{};
    uint32_t tables{0};
    std::string heading{};
    Show toCell{};
    bool isText{false};
    bool isNote{false};
    int rank{0};
};

/// All columns, in the order of JSON's keys.
const std::deque<Column>& GetColumns();

/// A table of text.
struct Grid
{
    std::string title;
    std::vector<Cells> rows; ///< The first is the header.
    size_t textColumns;      ///< So many come first, and the rest hold numbers.
    bool hasNote{false};     ///< The last column is a note, which is never shortened.
    std::optional<TableKind> kind{};
    std::vector<size_t> flows{}; ///< For each row below the header, if each is about one flow.
    std::string legend{};        ///< Sentences that explain its columns, to stand below it.
};

/// A table with a row for each record. It has only its header if there are none.
Grid MakeGrid(TableKind kind, const std::string& title, const std::vector<Subject>& records);

/// The object with the keys that this record has.
/// @param object an ObjectKind, or the bit of a nested object
Json MakeObject(uint64_t object, const Subject& record);

/// Whether a test holds for any of the records.
bool HoldsForAny(const std::vector<Subject>& records, const Column::Test& test);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_COLUMNS_H
