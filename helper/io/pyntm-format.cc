// SPDX-License-Identifier: GPL-2.0-only

// The model files of pyNTM, the Network Traffic Modeler in Python: several tables, each under a
// title. Capacities and traffic have one unit, which the file does not state.

#include "demand-formats.h"
#include "lines.h"
#include "row-splitter.h"
#include "topology-formats.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <unordered_map>

namespace ns3::supply
{
namespace
{
/// A spreadsheet may put quotes around a title, and empty cells after it.
/// @return the line's title, or an empty text if it is none
std::string_view
ToPyntmTitle(std::string_view line)
{
    constexpr std::string_view PADDING = " \t,;|\"";
    line.remove_prefix(std::min(line.find_first_not_of(PADDING), line.size()));
    line = line.substr(0, line.find_last_not_of(PADDING) + 1);
    if (boost::ends_with(line, "_TABLE") && line.find_first_of(PADDING) == std::string_view::npos)
    {
        return line;
    }
    return "";
}

/// One table of a model. Its rows may stop short of the last columns, which are optional.
struct PyntmTable
{
    struct Row
    {
        std::vector<std::string> cells; ///< Without the empty ones at the end.
        size_t line;
    };

    /// Takes the next line for the header, or else for a row.
    void Add(Input& input, const Lines& line)
    {
        if (header.empty())
        {
            const size_t first = line.text.find_first_of("\t,;|");
            if (first != std::string_view::npos)
            {
                delimiter = line.text[first];
            }
            input.pointMayGroup = delimiter == ';';
        }
        RowSplitter row{line.text, delimiter};
        if (row.Next() && row.fault)
        {
            input.Refuse(line.number, row.fault);
        }
        while (!row.cells.empty() && row.cells.back().empty())
        {
            row.cells.pop_back();
        }
        if (header.empty())
        {
            header = std::move(row.cells);
            headerLine = line.number;
        }
        else if (!row.cells.empty() && row.cells != header)
        {
            if (row.cells.size() > header.size())
            {
                input.Refuse(line.number,
                             "the row has {} cells but the header of {} has {}",
                             row.cells.size(),
                             title,
                             header.size());
            }
            rows.push_back({std::move(row.cells), line.number});
        }
    }

    std::optional<size_t> FindColumn(std::string_view heading) const
    {
        for (size_t column = 0; column < header.size(); ++column)
        {
            if (Normalise(header[column]) == Normalise(heading))
            {
                return column;
            }
        }
        return std::nullopt;
    }

    /// @throws Error unless the header has the column, and each row a value in it
    size_t RequireColumn(const Input& input, const char* heading) const
    {
        const std::optional<size_t> column = FindColumn(heading);
        if (!column)
        {
            input.Refuse(headerLine, "the header of pyNTM's {} has no column {}", title, heading);
        }
        for (const auto& [cells, line] : rows)
        {
            if (*column >= cells.size() || cells[*column].empty())
            {
                input.Refuse(line, "the row of {} has no {}", title, heading);
            }
        }
        return *column;
    }

    std::string_view title;
    size_t headerLine; ///< That of the title, until there is a header.
    char delimiter{' '};
    std::vector<std::string> header{};
    std::vector<Row> rows{};
};

using PyntmTables = std::map<std::string_view, PyntmTable>;

/// Only the tables that are wanted get their rows. One that no run would read gets a warning.
PyntmTables
SplitPyntmTables(Input& input, const std::set<std::string_view>& wanted)
{
    static const std::set<std::string_view> KNOWN{"INTERFACES_TABLE",
                                                  "NODES_TABLE",
                                                  "DEMANDS_TABLE"};
    input.summary.format = "pyNTM";
    PyntmTables tables;
    PyntmTable* table = nullptr;
    for (Lines line(input); !line.AtEnd(); line.Next())
    {
        if (const std::string_view title = ToPyntmTitle(line.text); !title.empty())
        {
            const auto [entry, isNew] = tables.emplace(title, PyntmTable{title, line.number});
            if (!isNew)
            {
                input.Refuse(line.number, "there is a second ", Shorten(title, 80));
            }
            table = &entry->second;
        }
        else if (table && wanted.count(table->title) != 0)
        {
            table->Add(input, line);
        }
        else if (table && KNOWN.count(table->title) == 0 && line.number > table->headerLine + 1)
        {
            const char* effect = "";
            if (table->title == "RSVP_LSP_TABLE")
            {
                effect = ", so demands take this run's routes and not pyNTM's LSPs";
            }
            input.WarnOnce(Text("table", effect),
                           table->headerLine,
                           "{} is ignored{}",
                           Shorten(table->title, 80),
                           effect);
        }
    }
    return tables;
}

const PyntmTable&
RequirePyntmTable(const Input& input, const PyntmTables& tables, const char* title)
{
    const auto found = tables.find(title);
    if (found == tables.end())
    {
        input.Refuse(1, "the pyNTM model has no ", title);
    }
    return found->second;
}

/// A row's cells as properties, but for those in some columns.
Record
ToPyntmRecord(const PyntmTable& table,
              const PyntmTable::Row& row,
              Headings& headings,
              const std::set<size_t>& skipped)
{
    Record record(headings, row.line);
    for (size_t column = 0; column < row.cells.size(); ++column)
    {
        if (skipped.count(column) == 0)
        {
            record.Add(table.header[column], row.cells[column], row.line);
        }
    }
    return record;
}

/// pyNTM reads only whole numbers for lon and lat, and draws its diagram with them. So they are
/// taken for places only if some have decimals, or the user says so.
void
IgnorePyntmDrawing(const PyntmTable& nodes, TopologyBuilder& builder)
{
    std::vector<Heading*> headings;
    for (const char* name : {"lon", "lat"})
    {
        const std::optional<size_t> column = nodes.FindColumn(name);
        if (!column)
        {
            continue;
        }
        headings.push_back(&builder.nodeHeadings.Get(nodes.header[*column]));
        const auto hasDecimals = [&](const PyntmTable::Row& row) {
            if (*column >= row.cells.size())
            {
                return false;
            }
            const double value = ToNumber(SplitNumber(row.cells[*column]).number).value_or(0);
            return value != std::floor(value);
        };
        if (headings.back()->isExplained ||
            std::any_of(nodes.rows.begin(), nodes.rows.end(), hasDecimals))
        {
            return;
        }
    }
    for (Heading* heading : headings)
    {
        heading->meaning.reset();
        heading->isExplained = true;
    }
    if (!headings.empty() && !nodes.rows.empty())
    {
        builder.input.Warn(
            nodes.headerLine,
            "lon and lat are whole numbers, as for pyNTM's diagram, and are ignored; "
            "if they are degrees, set the option 'columns' to lon=longitude");
    }
}

void
AddPyntmNodes(const PyntmTable& nodes, TopologyBuilder& builder)
{
    const size_t name = nodes.RequireColumn(builder.input, "name");
    const std::optional<size_t> lon = nodes.FindColumn("lon");
    const std::optional<size_t> lat = nodes.FindColumn("lat");
    IgnorePyntmDrawing(nodes, builder);
    for (const PyntmTable::Row& row : nodes.rows)
    {
        std::set<size_t> skipped{name};
        const auto isZero = [&](const std::optional<size_t>& column) {
            return column && *column < row.cells.size() && ToNumber(row.cells[*column]) == 0;
        };
        // pyNTM has two zeros where a position is unknown.
        if (lon && lat && isZero(lon) && isZero(lat))
        {
            skipped.insert({*lon, *lat});
        }
        builder.AddNode(row.cells[name], ToPyntmRecord(nodes, row, builder.nodeHeadings, skipped));
    }
}

/// The rows, with the two of each circuit next to each other, so that they make one link even among
/// parallel ones.
std::vector<const PyntmTable::Row*>
OrderByCircuit(const Input& input, const PyntmTable& interfaces, size_t from, size_t to)
{
    std::vector<const PyntmTable::Row*> ordered;
    ordered.reserve(interfaces.rows.size());
    if (!interfaces.FindColumn("circuit_id"))
    {
        for (const PyntmTable::Row& row : interfaces.rows)
        {
            ordered.push_back(&row);
        }
        return ordered;
    }
    const size_t id = interfaces.RequireColumn(input, "circuit_id");
    std::unordered_map<std::string_view, std::vector<const PyntmTable::Row*>> circuits;
    for (const PyntmTable::Row& row : interfaces.rows)
    {
        circuits[row.cells[id]].push_back(&row);
    }
    for (const PyntmTable::Row& row : interfaces.rows)
    {
        const std::vector<const PyntmTable::Row*>& ends = circuits[row.cells[id]];
        if (ends.size() != 2 || ends[0]->cells[from] != ends[1]->cells[to] ||
            ends[0]->cells[to] != ends[1]->cells[from])
        {
            input.Refuse(row.line,
                         "circuit_id {} must be on just two interfaces, which face each other",
                         Quote(row.cells[id]));
        }
        if (ends[0] == &row)
        {
            ordered.insert(ordered.end(), ends.begin(), ends.end());
        }
    }
    return ordered;
}

void
AddPyntmInterfaces(const PyntmTable& interfaces, TopologyBuilder& builder)
{
    Input& input = builder.input;
    const size_t from = interfaces.RequireColumn(input, "node_object_name");
    const size_t to = interfaces.RequireColumn(input, "remote_node_object_name");
    interfaces.RequireColumn(input, "cost");
    const size_t speed = interfaces.RequireColumn(input, "capacity");
    Heading& capacity = builder.linkHeadings.Get(interfaces.header[speed]);
    if (!capacity.isExplained)
    {
        capacity.Assume("capacity_Mbps");
        input.isRateUnitGuessed = true;
        input.Warn(interfaces.headerLine,
                   "pyNTM's capacities and traffic have no unit, and are taken for Mbit/s; the "
                   "option 'columns' gives both another, as in capacity=capacity_gbps");
    }
    if (capacity.meaning && capacity.meaning->term == Term::CAPACITY)
    {
        input.trafficUnit = capacity.meaning->unit;
    }
    if (const std::optional<size_t> circuit = interfaces.FindColumn("circuit_id"))
    {
        builder.linkHeadings.Get(interfaces.header[*circuit]).Assume("id");
    }
    for (const PyntmTable::Row* row : OrderByCircuit(input, interfaces, from, to))
    {
        if (!ToNumber(SplitNumber(row->cells[speed]).number))
        {
            input.Refuse(row->line, "capacity {} is not a number", Quote(row->cells[speed]));
        }
        builder.AddLinkAndEnds(row->cells[from],
                               row->cells[to],
                               ToPyntmRecord(interfaces, *row, builder.linkHeadings, {from, to}),
                               true);
    }
}

DemandList
ListPyntmDemands(Input& input, const PyntmTable& table)
{
    const size_t source = table.RequireColumn(input, "source");
    const size_t target = table.RequireColumn(input, "dest");
    const size_t traffic = table.RequireColumn(input, "traffic");
    const std::optional<size_t> name = table.FindColumn("name");
    DemandList demands;
    std::set<std::tuple<std::string_view, std::string_view, std::string_view>> listed;
    for (const auto& [cells, line] : table.rows)
    {
        if (name && *name < cells.size() &&
            !listed.emplace(cells[source], cells[target], cells[*name]).second)
        {
            input.WarnOnce("repeated demand",
                           line,
                           "an earlier demand has the same ends and name; such demands are "
                           "skipped, as pyNTM skips them");
            continue;
        }
        const TypedNumber typed = SplitNumber(cells[traffic]);
        const bool isPlain = typed.unit.empty() && typed.ambiguousSeparator != ',' &&
                             (typed.ambiguousSeparator != '.' || !input.pointMayGroup);
        double value = NAN;
        if (isPlain)
        {
            value = ToNumber(typed.number).value_or(NAN);
        }
        demands.entries.push_back({cells[source], cells[target], value, line});
    }
    return demands;
}
} // namespace

bool
IsPyntm(const TextFile& file)
{
    if (!boost::contains(file.text, "_TABLE"))
    {
        return false;
    }
    for (Lines line(file); !line.AtEnd(); line.Next())
    {
        const std::string_view title = ToPyntmTitle(line.text);
        if (title == "INTERFACES_TABLE" || title == "DEMANDS_TABLE")
        {
            return true;
        }
    }
    return false;
}

void
ReadPyntm(TopologyBuilder& builder)
{
    Input& input = builder.input;
    const PyntmTables tables =
        SplitPyntmTables(input, {"INTERFACES_TABLE", "NODES_TABLE", "DEMANDS_TABLE"});
    const PyntmTable& interfaces = RequirePyntmTable(input, tables, "INTERFACES_TABLE");
    if (const auto nodes = tables.find("NODES_TABLE"); nodes != tables.end())
    {
        AddPyntmNodes(nodes->second, builder);
    }
    AddPyntmInterfaces(interfaces, builder);
    if (const auto demands = tables.find("DEMANDS_TABLE"); demands != tables.end())
    {
        const DemandList list = ListPyntmDemands(input, demands->second);
        for (const auto& [source, target, value, line] : list.entries)
        {
            builder.AddDemand(source, target, value, line);
        }
    }
}

DemandList
ReadPyntmDemands(Input& input)
{
    const PyntmTables tables = SplitPyntmTables(input, {"DEMANDS_TABLE"});
    return ListPyntmDemands(input, RequirePyntmTable(input, tables, "DEMANDS_TABLE"));
}
} // namespace ns3::supply
