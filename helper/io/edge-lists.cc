// SPDX-License-Identifier: GPL-2.0-only

#include "bare-rows.h"
#include "table.h"
#include "topology-formats.h"

#include <boost/algorithm/string.hpp>
#include <map>
#include <unordered_map>

namespace ns3::supply
{
namespace
{
Table::Columns
EdgeColumns()
{
    return {{Term::SOURCE, Term::TARGET},
            JoinTerms({TopologyBuilder::ListLinkTerms(), {Term::DIRECTION, Term::GUESSED_VALUES}})};
}

/// Adds the entries of a dictionary as Python prints it: 'name': value, 'name': value. A value may
/// hold commas, so it is taken to reach as far as the next name.
void
AddDictionary(Record& record, std::string_view text, size_t line)
{
    constexpr std::string_view NAME_END = "': ";
    constexpr size_t NONE = std::string_view::npos;
    const auto unquoted = [](std::string_view part) {
        part = Trimmed(part);
        return part.size() >= 2 && (part[0] == '\'' || part[0] == '"')
                   ? part.substr(1, part.size() - 2)
                   : part;
    };
    for (size_t nameEnd = text.find(NAME_END); nameEnd != NONE; nameEnd = text.find(NAME_END))
    {
        const size_t start = nameEnd + NAME_END.size();
        size_t end = text.size();
        if (const size_t nextNameEnd = text.find(NAME_END, start); nextNameEnd != NONE)
        {
            end = std::clamp(text.substr(0, nextNameEnd).rfind(", '"), start, nextNameEnd);
        }
        std::string_view value = unquoted(text.substr(start, end - start));
        // NumPy's numbers are printed as np.float64(2.5).
        if (boost::starts_with(value, "np.") && boost::ends_with(value, ")"))
        {
            value.remove_suffix(1);
            value.remove_prefix(value.find('(') + 1);
        }
        record.Add(unquoted(text.substr(0, nameEnd + 1)), value, line);
        text.remove_prefix(std::min(end + 2, text.size()));
    }
}

/// Rocketfuel's rule: the direction that comes first makes a link each time that it is listed, and
/// the other never does.
class FirstDirections
{
  public:
    bool MakesLink(const std::string& from, const std::string& to)
    {
        const auto opposite = m_listed.find(to + '\n' + from);
        if (opposite == m_listed.end())
        {
            m_listed.emplace(from + '\n' + to, from == to);
            return true;
        }
        opposite->second = true;
        return false;
    }

    size_t CountMirrored() const
    {
        return std::count_if(m_listed.begin(), m_listed.end(), [](const auto& entry) {
            return entry.second;
        });
    }

    bool AreAllMirrored() const
    {
        return CountMirrored() == m_listed.size();
    }

  private:
    std::unordered_map<std::string, bool> m_listed; ///< Whether the opposite is listed too.
};

/// Whether rows of two names and a number list every link both ways, as Rocketfuel's files do.
bool
IsMirroredThroughout(BareRows row)
{
    FirstDirections directions;
    for (; !row.AtEnd() && row.IsWeighted(); row.Next())
    {
        directions.MakesLink(row.cells[0], row.cells[1]);
    }
    return directions.AreAllMirrored();
}

/// Passes the first line, with a warning, unless it seems to be a link.
/// @return its cells if it is a header, or else none
std::vector<std::string>
SkipHeaderOrCounts(BareRows& row, Input& input)
{
    const FirstLine first = JudgeFirstLine(input);
    if (first == FirstLine::LINK)
    {
        return {};
    }
    std::vector<std::string> header =
        first == FirstLine::HEADER ? row.cells : std::vector<std::string>();
    input.Warn(row.GetLine().number,
               Quote(Trimmed(row.GetLine().text)),
               " is taken for {}; if it is a link, set the option 'topologyFormat' to edges",
               first == FirstLine::COUNTS ? "the counts of nodes and links"
                                          : "a header, with the two ends first");
    row.Next();
    return header;
}

/// Warns of the first numbered column that has values, if the user has not said what they are.
void
WarnOfUnnamedColumn(const std::vector<Heading*>& columns,
                    Input& input,
                    size_t line,
                    bool isWeighted,
                    const char* likelyName)
{
    for (const Heading* column : columns)
    {
        if (column->isFilled && !column->isExplained)
        {
            input.WarnOnce("unnamed",
                           line,
                           "read as an edge list without a header{}, so column {} is ignored; add "
                           "a header, or name it with the option 'columns', as in {}={}",
                           isWeighted ? ", like Rocketfuel weights" : "",
                           column->text,
                           column->text,
                           likelyName);
        }
    }
}
} // namespace

bool
IsEdgeTable(Input& input)
{
    return Table::HasHeader(input, EdgeColumns());
}

void
ReadEdgeTable(TopologyBuilder& builder)
{
    std::optional<bool> directed = builder.directedOption;
    Table table(builder.input, EdgeColumns());
    if (table.followsAnother &&
        (table.HasHeading("traffic") || table.HasHeading("demand") || table.HasHeading("volume")))
    {
        builder.input.Refuse(1,
                             "the file has several tables, and the one with a source and a target "
                             "lists traffic; give the links a file of their own");
    }
    table.headings.alsoMatter = {"srlg", "risk", "suppl"};
    builder.input.summary.format = "edge list, " + builder.input.summary.format;
    if (table.HasHeading("osmid"))
    {
        builder.input.summary.format += " from OSMnx";
        table.headings.Get("length").Assume("length_m");
    }
    // TEAVAR's files and those of OSMnx have a line for each direction.
    if (table.HasHeading("osmid") ||
        (table.HasHeading("to_node") && table.HasHeading("prob_failure")))
    {
        directed = directed.value_or(true);
    }
    bool isDirectionKnown = directed.has_value();
    while (const Record* row = table.Next())
    {
        // Gephi says so in each row. In other files the column may be about anything.
        const std::string type = directed ? "" : Normalise(row->Peek(Term::DIRECTION));
        const bool isStated = type == "directed" || type == "undirected";
        isDirectionKnown = isDirectionKnown || isStated;
        builder.AddLinkAndEnds(row->GetText(Term::SOURCE),
                               row->GetText(Term::TARGET),
                               *row,
                               isStated ? Normalise(row->GetText(Term::DIRECTION)) == "directed"
                                        : directed.value_or(false));
    }
    if (!isDirectionKnown)
    {
        builder.WarnIfMirrored();
    }
}

void
ReadBareEdges(TopologyBuilder& builder, bool mayGuess)
{
    Input& input = builder.input;
    BareRows row(input);
    std::vector<std::string> header;
    if (mayGuess && !row.AtEnd())
    {
        RefuseMatrix(input);
        header = SkipHeaderOrCounts(row, input);
    }
    if (row.cells.size() < 2)
    {
        input.Refuse(row.AtEnd() ? 1 : row.GetLine().number,
                     "not GraphML, GML, node-link JSON, SNDlib, Inet or Rocketfuel, nor an edge "
                     "list with two names on each line");
    }
    const bool isWeighted = header.empty() && row.IsWeighted() && !builder.directedOption;
    const size_t width = row.cells.size();
    const size_t firstLine = row.GetLine().number;
    const std::string shape = Text("a link in ", width, " columns, as on line ", firstLine, ',');
    std::vector<Heading*> columns; // Those after the two ends.
    for (size_t i = 2; i < width; ++i)
    {
        columns.push_back(&builder.linkHeadings.Get(i < header.size() ? header[i] : Text(i + 1)));
    }

    const bool isRocketfuel = isWeighted && IsMirroredThroughout(row);
    // Rocketfuel's files of latencies differ from those of weights only by their name.
    const bool areLatencies = isRocketfuel && boost::icontains(input.name, "latenc");
    if (isRocketfuel && !areLatencies)
    {
        columns[0]->Assume("weight");
    }

    FirstDirections directions;
    // By their two names: the links whose way back has yet to come.
    std::multimap<std::pair<std::string, std::string>, size_t> oneWay;
    bool isNumbered = true;
    for (; !row.AtEnd(); row.Next())
    {
        const std::vector<std::string>& cells = row.cells;
        if (std::all_of(cells.begin(), cells.end(), [](const std::string& cell) {
                return cell.empty();
            }))
        {
            continue;
        }
        // With spaces, a line of another width is a name with a space in it, or a list of
        // neighbours.
        row.GetLine().Expect(cells.size() == width, shape.c_str());
        row.GetLine().Expect(!isWeighted || row.IsWeighted(), "a link, 'name name weight',");
        const size_t line = row.GetLine().number;
        Record properties(builder.linkHeadings, line);
        for (size_t i = 2; i < width; ++i)
        {
            properties.Add(*columns[i - 2], cells[i], line);
        }
        AddDictionary(properties, row.properties, line);
        isNumbered = isNumbered && IsDigits(cells[0]) && IsDigits(cells[1]);
        if (!isWeighted || directions.MakesLink(cells[0], cells[1]))
        {
            if (isWeighted && Canonical(cells[0]) != Canonical(cells[1]))
            {
                oneWay.emplace(std::pair(cells[0], cells[1]), builder.CountLinks());
            }
            builder.AddLinkAndEnds(cells[0], cells[1], properties, false);
        }
        else if (const auto [forth, end] = oneWay.equal_range({cells[1], cells[0]}); forth != end)
        {
            builder.SetWayBack(forth->second, properties.GetWeight(Term::WEIGHT));
            oneWay.erase(forth);
        }
    }

    input.summary.format = isRocketfuel               ? "Rocketfuel weights"
                           : !header.empty()          ? "edge list"
                           : isNumbered && width == 2 ? "edge list without a header, as of Orbis"
                                                      : "edge list without a header";
    if (isWeighted && directions.CountMirrored() > 0)
    {
        input.summary.remarks.push_back(Count(directions.CountMirrored(), "link") +
                                        " listed in both directions");
    }
    if (header.empty() && (!isRocketfuel || areLatencies))
    {
        WarnOfUnnamedColumn(columns,
                            input,
                            firstLine,
                            isWeighted,
                            areLatencies ? "delay_ms" : "length");
    }
    if (!isWeighted)
    {
        builder.WarnIfMirrored();
    }
}
} // namespace ns3::supply
