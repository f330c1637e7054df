// SPDX-License-Identifier: GPL-2.0-only

#include "table-header.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_TITLE_LINES = 100;
constexpr size_t LAST_LINE_SEARCHED = 2000; ///< To say that a header is too far down.
constexpr size_t LONGEST_HEADER = size_t{1} << 22;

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
                if (merit && (!best || merit->IsBetterThan(best->merit)))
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

std::string
HeadingOf(const std::vector<std::string>& header, size_t column)
{
    return header[column].empty() ? std::to_string(column + 1) : header[column];
}
} // namespace ns3::supply
