// SPDX-License-Identifier: GPL-2.0-only

#include "table-header.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_TITLE_LINES = 100;
constexpr size_t LAST_LINE_SEARCHED = 2000; ///< To say that a header is too far down.
constexpr size_t LONGEST_HEADER = size_t{1} << 22;
constexpr size_t NEARBY_BYTES = 4096; ///< How far a row's neighbours are looked at.

/// How well a row would serve as the header.
struct HeaderMerit
{
    bool IsBetterThan(const HeaderMerit& other) const
    {
        return terms > other.terms || (terms == other.terms && doubt < other.doubt);
    }

    size_t terms; ///< How many different ones it names.
    int doubt;    ///< 0 if all required headings are certain, and higher the less they are.
};

struct HeaderCandidate
{
    HeaderMerit merit;
    char delimiter;
    size_t offset;
    size_t line;
};

/// @return nothing if the row cannot be the header
std::optional<HeaderMerit>
JudgeAsHeader(const RowSplitter& row, const Headings& headings, const std::vector<Term>& required)
{
    // A header that is too wide must still be found, so that it is refused for that reason.
    if (row.fault && row.cells.size() != RowSplitter::MOST_COLUMNS)
    {
        return std::nullopt;
    }
    std::map<Term, Meaning::Certainty> named;
    bool hasNumber = false;
    for (size_t i = 0; i < row.cells.size(); ++i)
    {
        if (ToNumber(row.cells[i]))
        {
            hasNumber = true;
        }
        else if (const std::optional<Meaning> meaning = headings.Interpret(HeadingOf(row.cells, i)))
        {
            Meaning::Certainty& best =
                named.emplace(meaning->term, meaning->certainty).first->second;
            best = std::min(best, meaning->certainty);
        }
    }
    const bool isSpaced = row.delimiter == ' ';
    int doubt = 0;
    for (Term term : required)
    {
        // Such names as u and v may well be data.
        if (named.count(term) == 0 || (named[term] == Meaning::POSSIBLE && (hasNumber || isSpaced)))
        {
            return std::nullopt;
        }
        doubt += named[term];
    }
    // With spaces, any title that has the one required word would do.
    const size_t fewestTerms = isSpaced ? 2 : 1;
    if (named.size() < fewestTerms)
    {
        return std::nullopt;
    }
    return HeaderMerit{named.size(), doubt};
}

/// The rows that a short text has.
std::vector<std::vector<std::string>>
SplitNearbyRows(std::string_view text, char delimiter)
{
    std::vector<std::vector<std::string>> rows;
    for (RowSplitter row{text, delimiter}; row.Next();)
    {
        rows.push_back(row.cells);
    }
    return rows;
}

/// The whole lines just above an offset.
std::vector<std::vector<std::string>>
SplitRowsAbove(std::string_view text, size_t offset, char delimiter)
{
    size_t start = 0;
    if (offset > NEARBY_BYTES)
    {
        start = std::min(text.find('\n', offset - NEARBY_BYTES) + 1, offset);
    }
    return SplitNearbyRows(text.substr(start, offset - start), delimiter);
}

/// Whether a row could be one of a table, as a title, a comment or a blank line could not.
bool
IsTableRow(const std::vector<std::string>& cells)
{
    return CountFilled(cells) > 1 && cells[0].find_first_of("#%/") != 0;
}

/// Years are the one kind of number that is common among headings.
bool
IsValueNumber(const std::string& cell)
{
    const std::optional<double> number = ToNumber(SplitNumber(cell).number);
    return number && SplitNumber(cell).unit.empty() &&
           (*number < 1900 || *number > 2100 || *number != std::floor(*number));
}

/// Whether a word for which a row is taken for the header is also a value in a nearby row.
bool
RecursAsValue(const RowSplitter& row, size_t offset, const Headings& headings)
{
    const std::string_view text = headings.GetInput().text;
    std::set<std::string> words;
    std::vector<size_t> columns;
    for (size_t i = 0; i < row.cells.size(); ++i)
    {
        if (headings.Interpret(row.cells[i]))
        {
            words.insert(row.cells[i]);
            columns.push_back(i);
        }
    }
    const auto hasWord = [&](const std::vector<std::string>& cells) {
        return cells.size() == row.cells.size() && cells != row.cells &&
               std::any_of(columns.begin(), columns.end(), [&](size_t column) {
                   return words.count(cells[column]) != 0;
               });
    };
    const auto above = SplitRowsAbove(text, offset, row.delimiter);
    const auto below = SplitNearbyRows(row.rest.substr(0, NEARBY_BYTES), row.delimiter);
    return std::any_of(above.begin(), above.end(), hasWord) ||
           std::any_of(below.begin(), below.end(), hasWord);
}

/// The filled cells of the rows just below a header.
std::set<std::string>
ListValuesBelow(const RowSplitter& header)
{
    std::set<std::string> values;
    for (const auto& cells : SplitNearbyRows(header.rest.substr(0, NEARBY_BYTES), header.delimiter))
    {
        values.insert(cells.begin(), cells.end());
    }
    values.erase("");
    return values;
}

/// A row of data may name the required columns by chance, as "7,North,SUBSTATION" and "u,v" do. A
/// real header may show any one of the signs of that, so it takes two.
bool
IsDataRow(const RowSplitter& row, size_t offset, const HeaderMerit& merit, const Headings& headings)
{
    const auto above = SplitRowsAbove(headings.GetInput().text, offset, row.delimiter);
    const bool isUnderLikeRow =
        !above.empty() && above.back().size() == row.cells.size() && IsTableRow(above.back());
    const bool restsOnOneWord = merit.terms == 1 && merit.doubt > 0 && row.cells.size() > 1;
    if (isUnderLikeRow == restsOnOneWord)
    {
        return isUnderLikeRow;
    }
    return std::any_of(row.cells.begin(), row.cells.end(), IsValueNumber) ||
           RecursAsValue(row, offset, headings);
}

/// The best header that starts on one of these lines.
std::optional<HeaderCandidate>
SearchForHeader(const Headings& headings,
                const std::vector<Term>& required,
                size_t firstLine,
                size_t lastLine)
{
    const std::string_view text = headings.GetInput().text;
    std::optional<HeaderCandidate> best;
    for (char delimiter : {',', ';', '\t', '|', ' '})
    {
        if (delimiter == ' ' && best)
        {
            break;
        }
        size_t start = 0;
        for (size_t line = 1; start < text.size() && line <= lastLine; ++line)
        {
            const size_t end = std::min(text.find('\n', start), text.size());
            // A heading in quotes may span lines. Beyond the limit that is not worth the time.
            const size_t length = line <= MOST_TITLE_LINES ? text.size() : end - start;
            RowSplitter row{text.substr(start, std::min(length, LONGEST_HEADER)), delimiter};
            if (line >= firstLine && row.Next())
            {
                const std::optional<HeaderMerit> merit = JudgeAsHeader(row, headings, required);
                if (merit && (!best || merit->IsBetterThan(best->merit)) &&
                    (merit->terms > required.size() || !IsDataRow(row, start, *merit, headings)))
                {
                    best = HeaderCandidate{*merit, delimiter, start, line};
                }
            }
            start = end + 1;
        }
    }
    return best;
}

/// For a file in which no header was found: refuses it if a limit may be the reason.
void
RefuseHeaderBeyondLimits(const Headings& headings, const std::vector<Term>& required)
{
    const Input& input = headings.GetInput();
    const std::optional<HeaderCandidate> late =
        SearchForHeader(headings, required, MOST_TITLE_LINES + 1, LAST_LINE_SEARCHED);
    if (late && late->merit.doubt == 0)
    {
        RefuseForeignFormat(input);
        input.Refuse(late->line,
                     "the header is beyond the limit of {} lines; remove what is above it",
                     MOST_TITLE_LINES);
    }
    const std::string_view top = std::string_view(input.text).substr(0, input.text.find('\n'));
    for (char delimiter : {',', ';', '\t', '|'})
    {
        if (std::count(top.begin(), top.end(), delimiter) >=
            static_cast<ptrdiff_t>(RowSplitter::MOST_COLUMNS))
        {
            input.Refuse(1, "the row has more cells than the limit of ", RowSplitter::MOST_COLUMNS);
        }
    }
}
} // namespace

std::optional<RowSplitter>
FindHeaderRow(const Headings& headings, const std::vector<Term>& required)
{
    const std::optional<HeaderCandidate> found =
        SearchForHeader(headings, required, 1, MOST_TITLE_LINES);
    if (!found)
    {
        RefuseHeaderBeyondLimits(headings, required);
        return std::nullopt;
    }
    const Input& input = headings.GetInput();
    RowSplitter rows{std::string_view(input.text).substr(found->offset),
                     found->delimiter,
                     found->line};
    if (rows.Next() && rows.fault)
    {
        input.Refuse(found->line, rows.fault);
    }
    if (rows.delimiter == ' ' && (rows.cells[0] == "#" || rows.cells[0] == "%"))
    {
        rows.cells.erase(rows.cells.begin()); // The header is a comment, as NumPy writes it.
    }
    return rows;
}

size_t
CountFilled(const std::vector<std::string>& cells)
{
    return cells.size() - std::count(cells.begin(), cells.end(), "");
}

bool
LooksLikeHeadings(const std::vector<std::string>& cells)
{
    std::set<Term> terms;
    bool isCertain = false;
    for (const std::string& cell : cells)
    {
        if (IsValueNumber(cell))
        {
            return false;
        }
        if (const std::vector<Meaning> meanings = LookUp(cell); !meanings.empty())
        {
            terms.insert(meanings[0].term);
            isCertain = isCertain || meanings[0].certainty == Meaning::CERTAIN;
        }
    }
    return isCertain && terms.size() > 1;
}

std::optional<size_t>
FindTableAbove(const RowSplitter& header,
               const Headings& headings,
               const std::vector<Term>& required)
{
    const Input& input = headings.GetInput();
    const std::set<std::string> below = ListValuesBelow(header);
    std::optional<size_t> found;
    std::vector<RowSplitter> run; // The latest rows, if they follow each other and are as wide.
    RowSplitter row{input.text, header.delimiter};
    while (row.Next() && row.line < header.line)
    {
        if (!IsTableRow(row.cells) || (!run.empty() && run[0].cells.size() != row.cells.size()))
        {
            run.clear();
        }
        if (IsTableRow(row.cells))
        {
            run.push_back(row);
        }
        // Titles often have several lines of a name and a value, and tables more than two columns.
        const bool hasHeader = run.size() == 2 && LooksLikeHeadings(run[0].cells);
        if (hasHeader && JudgeAsHeader(run[0], headings, required))
        {
            input.Refuse(header.line,
                         "a second table begins here, after the one on line {}; give each table a "
                         "file of its own",
                         run[0].line);
        }
        // The first word of a title, unlike a name, is not also a value below.
        const bool sharesNames = run.size() >= 2 && (below.count(run[0].cells[0]) != 0 ||
                                                     below.count(row.cells[0]) != 0);
        if (!found &&
            (hasHeader || sharesNames || (run.size() == 3 && CountFilled(run[0].cells) > 2)))
        {
            found = run[0].line;
        }
    }
    return found;
}

std::optional<size_t>
FindUnknownHeaderBelow(RowSplitter header)
{
    std::unordered_map<std::string, size_t> counts;
    std::map<size_t, std::vector<std::string>> suspects; // By line.
    std::optional<RowSplitter> afterGap;                 // The row before, if it could be a header.
    bool followsGap = false;
    for (RowSplitter row = std::move(header); row.Next();)
    {
        const bool isRow = IsTableRow(row.cells);
        if (afterGap && isRow && counts.count(row.cells[0]) != 0)
        {
            suspects[afterGap->line] = afterGap->cells;
        }
        afterGap.reset();
        if (isRow && followsGap && std::none_of(row.cells.begin(), row.cells.end(), IsValueNumber))
        {
            afterGap = row;
        }
        for (const std::string& cell : row.cells)
        {
            ++counts[cell];
        }
        followsGap = !isRow;
    }
    const auto isUnique = [&](const std::string& cell) {
        return cell.empty() || counts[cell] == 1;
    };
    for (const auto& [line, cells] : suspects)
    {
        if (std::all_of(cells.begin(), cells.end(), isUnique))
        {
            return line;
        }
    }
    return std::nullopt;
}

bool
MayBeData(const RowSplitter& header, const Headings& headings)
{
    const auto isSure = [&](const std::string& cell) {
        const std::optional<Meaning> meaning = headings.Interpret(cell);
        return meaning && meaning->certainty != Meaning::POSSIBLE;
    };
    return std::none_of(header.cells.begin(), header.cells.end(), isSure) &&
           RecursAsValue(header, 0, headings);
}

std::string
HeadingOf(const std::vector<std::string>& header, size_t column)
{
    return header[column].empty() ? std::to_string(column + 1) : header[column];
}
} // namespace ns3::supply
