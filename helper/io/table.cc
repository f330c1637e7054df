// SPDX-License-Identifier: GPL-2.0-only

#include "table.h"

#include "table-header.h"
#include "units-row.h"

#include "ns3/assert.h"

#include <boost/algorithm/string.hpp>
#include <cmath>
#include <map>
#include <utility>

namespace ns3::supply
{
namespace
{
bool
IsFilled(const std::string& cell)
{
    return !cell.empty();
}

bool
MeansTotal(const std::string& cell)
{
    static const std::set<std::string> WORDS{"total",
                                             "totals",
                                             "grandtotal",
                                             "subtotal",
                                             "sum",
                                             "summe",
                                             "gesamt",
                                             "insgesamt",
                                             "totale",
                                             "totaal"};
    return cell.size() <= 14 && WORDS.count(Normalise(cell)) != 0;
}

[[noreturn]] void
RefuseForWantOfHeader(const Input& input, const std::vector<Term>& required)
{
    RefuseForeignFormat(input);
    std::vector<std::string> wanted(required.size());
    std::transform(required.begin(), required.end(), wanted.begin(), GetName);
    const size_t shown = std::min<size_t>(input.text.find('\n'), 400);
    input.Refuse(
        1,
        "no header row names the columns {}; the file starts with {}; {} maps other headings",
        boost::join(wanted, ", "),
        Quote(std::string_view(input.text).substr(0, shown)),
        Option{"columns"});
}
} // namespace

std::vector<std::string>
Table::Split(const std::string& name, const std::string& list, char delimiter)
{
    const std::string text = boost::replace_all_copy(list, "\n", std::string(1, delimiter));
    RowSplitter row{text, delimiter};
    if (row.Next() && row.fault)
    {
        Refuse(name, ": ", row.fault);
    }
    return row.cells;
}

bool
Table::HasHeader(Input& input, const Columns& columns)
{
    const Headings candidates(input, JoinTerms({columns.required, columns.optional}));
    return FindHeaderRow(candidates, columns.required).has_value();
}

bool
Table::NeedsEscape(const std::string& name)
{
    return name.find_first_of("=+-@'#%/ \t\r\n") == 0 || MeansTotal(name);
}

Table::Table(Input& input, const Columns& columns)
    : headings(input, JoinTerms({columns.required, columns.optional, {Term::ESCAPED_NAMES}})),
      m_input(input),
      m_required(columns.required)
{
    std::optional<RowSplitter> header = FindHeaderRow(headings, m_required);
    if (!header)
    {
        RefuseForWantOfHeader(input, m_required);
    }
    m_rows = std::move(*header);
    m_header = m_rows.cells;
    m_headerLine = m_rows.line;
    m_unsearched = m_rows;
    if (const std::optional<size_t> line = FindTableAbove(m_rows, headings, m_required))
    {
        followsAnother = true;
        input.Warn(*line,
                   "another table seems to begin here, and is skipped; the one on line {} is read",
                   m_headerLine);
    }
    if (MayBeData(m_rows, headings))
    {
        input.Warn(m_headerLine,
                   "the row is taken for the header, though its words are names in other rows; if "
                   "it is data, put a header above it");
    }

    static const std::map<char, const char*> FORMATS{{',', "CSV"},
                                                     {';', "CSV with semicolons"},
                                                     {'\t', "CSV with tabs"},
                                                     {'|', "CSV with bars"},
                                                     {' ', "table with spaces"}};
    input.summary.format = FORMATS.at(m_rows.delimiter);
    input.pointMayGroup = m_rows.delimiter == ';';
    for (size_t i = 0; i < m_header.size(); ++i)
    {
        m_columns.push_back(&headings.Get(HeadingOf(m_header, i)));
    }
    RefuseRivalColumns();
    DropUnfilledHeadings();
    m_sums.resize(m_header.size());
}

/// Two certain headings of one rank, such as "lat" and "Lat", leave no ground for choosing one.
void
Table::RefuseRivalColumns() const
{
    std::map<std::pair<Term, int>, const std::string*> taken;
    for (size_t i = 0; i < m_header.size(); ++i)
    {
        const std::string& text = m_header[i];
        const std::optional<Meaning>& meaning = m_columns[i]->meaning;
        if (!meaning || meaning->certainty != Meaning::CERTAIN || meaning->unit ||
            meaning->term == Term::FURTHER_SUPPLY)
        {
            continue;
        }
        if (const auto [other, isNew] =
                taken.emplace(std::pair(meaning->term, meaning->rank), &text);
            !isNew)
        {
            m_input.Refuse(m_headerLine,
                           "two columns could be {}: {} and {}",
                           GetName(meaning->term),
                           Quote(*other->second),
                           Quote(text));
        }
    }
}

/// Some files name last columns that no row has. One short row among full ones is damage.
void
Table::DropUnfilledHeadings()
{
    size_t widest = 0;
    size_t count = 0;
    for (RowSplitter row = m_rows; widest < m_header.size() && row.Next(); ++count)
    {
        widest = std::max(widest, row.cells.size());
    }
    const auto isRequired = [&](const Heading* column) {
        return column->meaning &&
               std::count(m_required.begin(), m_required.end(), column->meaning->term) > 0;
    };
    if (count < 3 || widest >= m_header.size() || m_header[widest].empty() ||
        std::any_of(m_columns.data() + widest, m_columns.data() + m_columns.size(), isRequired))
    {
        return;
    }
    m_input.Warn(m_headerLine,
                 "no row has more than {} of the header's {} cells; they are taken for the first "
                 "ones, so {} has no values",
                 widest,
                 m_header.size(),
                 Quote(m_header[widest]));
    std::fill(m_header.data() + widest, m_header.data() + m_header.size(), "");
}

bool
Table::HasHeading(std::string_view text) const
{
    return std::any_of(m_header.begin(), m_header.end(), [&](const std::string& cell) {
        return Normalise(cell) == Normalise(text);
    });
}

/// Before a line is split, since a comment may hold delimiters and quotes.
void
Table::SkipComments()
{
    const auto isComment = [](std::string_view start) {
        return start == "# " || start == "##" || start == "#\n" || start == "% " || start == "//";
    };
    std::string_view& rest = m_rows.rest;
    while (isComment(rest.substr(0, 2)))
    {
        const size_t end = rest.find('\n');
        rest.remove_prefix(end == std::string_view::npos ? rest.size() : end + 1);
        ++m_rows.nextLine;
    }
}

/// A gap, a comment or a title between two rows may be where another table begins.
/// @param repeatedHeader the line of a repeat of the header that stood after a gap there, or 0
void
Table::CheckRowAfterGap(size_t repeatedHeader)
{
    if (LooksLikeHeadings(m_rows.cells))
    {
        m_input.Refuse(m_rows.line,
                       "a second table begins here, after the one on line {}; give each table a "
                       "file of its own",
                       m_headerLine);
    }
    if (repeatedHeader > 0)
    {
        m_input.WarnOnce("header again",
                         repeatedHeader,
                         "the header is repeated after a gap, and all rows are read as one table; "
                         "if they are two, give each a file of its own");
    }
    if (const std::optional<RowSplitter> header = std::exchange(m_unsearched, std::nullopt))
    {
        if (const std::optional<size_t> line = FindUnknownHeaderBelow(*header))
        {
            m_input.Warn(*line,
                         "the row may be the header of a second table, but it and those below are "
                         "read as data; if it is one, give each table a file of its own");
        }
    }
}

/// Splits the next row that is not empty, a comment or the header again.
/// @return false at the end
/// @throws Error if another table begins, after a gap or a title
bool
Table::SplitNextRow()
{
    const std::vector<std::string>& cells = m_rows.cells;
    const bool followsTitle = CountFilled(cells) == 1;
    const size_t adjacentLine = m_rows.nextLine;
    size_t repeatedHeader = 0;
    for (SkipComments(); m_rows.Next(); SkipComments())
    {
        if (m_rows.fault)
        {
            m_input.Refuse(m_rows.line, m_rows.fault);
        }
        // A name may begin with #, so without a space after that only the width tells.
        const bool isComment = boost::starts_with(cells[0], "#") && cells.size() != m_header.size();
        if (isComment && cells.size() > 1)
        {
            m_input.WarnOnce("skipped #",
                             m_rows.line,
                             "the row that begins with {} is skipped as a comment, since it is not "
                             "as wide as the header",
                             Quote(cells[0]));
        }
        const bool followsGap = m_rowCount > 0 && (followsTitle || m_rows.line > adjacentLine);
        repeatedHeader = followsGap && cells == m_header ? m_rows.line : repeatedHeader;
        if (isComment || CountFilled(cells) == 0 || cells == m_header || cells == m_unitsRow)
        {
            continue;
        }
        if (followsGap)
        {
            CheckRowAfterGap(repeatedHeader);
        }
        return true;
    }
    return false;
}

/// Spreadsheets add and drop empty cells at the end of a row. Any other difference is refused.
void
Table::FitRowToHeader()
{
    std::vector<std::string>& cells = m_rows.cells;
    if (cells.size() > m_header.size() &&
        std::any_of(cells.data() + m_header.size(), cells.data() + cells.size(), IsFilled))
    {
        m_input.Refuse(m_rows.line,
                       "the row has {} cells but the header has {}; put quotes around a name or a "
                       "number that contains '{}'",
                       cells.size(),
                       m_header.size(),
                       m_rows.delimiter);
    }
    if (cells.size() < m_header.size() &&
        std::any_of(m_header.data() + cells.size(), m_header.data() + m_header.size(), IsFilled))
    {
        m_input.Refuse(
            m_rows.line,
            "the row has {} of the header's {} cells; is it truncated, or not a row of the table?",
            cells.size(),
            m_header.size());
    }
    cells.resize(m_header.size());
}

/// A name may really begin with an apostrophe, so one is dropped only in a row that says so.
void
Table::MakeRecord()
{
    const auto fill = [this](bool isEscaped) {
        m_record.emplace(headings, m_rows.line);
        for (size_t i = 0; i < m_rows.cells.size(); ++i)
        {
            const std::string_view cell = m_rows.cells[i];
            const bool hasApostrophe = isEscaped && boost::starts_with(cell, "'");
            m_record->Add(*m_columns[i], cell.substr(hasApostrophe ? 1 : 0), m_rows.line);
        }
    };
    fill(false);
    if (m_record->GetTruth(Term::ESCAPED_NAMES).value_or(false))
    {
        fill(true);
    }
}

/// Adds the row to the columns' sums, unless it begins with a word such as "Total". That could also
/// be a name, so such a row is skipped only if the rest of it is numbers or formulas, and either a
/// number is its column's sum, or a required value is missing.
/// @return whether to skip it
bool
Table::SumOrSkipTotal()
{
    const std::vector<std::string>& cells = m_rows.cells;
    const auto first = std::find_if(cells.begin(), cells.end(), IsFilled);
    NS_ASSERT_MSG(first != cells.end(), "empty rows have been skipped");
    NS_ASSERT_MSG(cells.size() == m_sums.size(), "the row has a cell for each column");
    const bool isCalledTotal = m_rowCount > 0 && MeansTotal(*first);
    bool hasSum = false;
    bool hasText = false;
    for (size_t i = 0; i < cells.size(); ++i)
    {
        const bool mayBeNumber =
            !cells[i].empty() &&
            std::string_view("0123456789.-+").find(cells[i][0]) != std::string_view::npos;
        const double number = mayBeNumber ? ToNumber(SplitNumber(cells[i]).number).value_or(0) : 0;
        hasText = hasText ||
                  (!mayBeNumber && !cells[i].empty() && &cells[i] != &*first && cells[i][0] != '=');
        // A sheet may round its totals. Under one row, an equal value says nothing.
        hasSum = hasSum || (m_rowCount > 1 && number != 0 &&
                            std::abs(number - m_sums[i]) <= 1e-3 * std::abs(number));
        m_sums[i] += isCalledTotal ? 0 : number;
    }
    if (!isCalledTotal || hasText)
    {
        return false;
    }
    const bool isTotal = hasSum || std::any_of(m_required.begin(),
                                               m_required.end(),
                                               [&](Term term) { return !m_record->Has(term); });
    m_input.WarnOnce(
        isTotal ? "total" : "like a total",
        m_rows.line,
        Quote(*first),
        isTotal ? " is a row of totals, and is skipped"
                : " looks like a row of totals, but is read as any other; remove it if it is one");
    return isTotal;
}

const Record*
Table::Next()
{
    const std::vector<std::string>& cells = m_rows.cells;
    while (SplitNextRow())
    {
        FitRowToHeader();
        if (m_rowCount == 0 && m_unitsRow.empty() && ReadUnitsRow(m_rows, m_columns, m_input))
        {
            m_unitsRow = cells;
            continue;
        }
        if (boost::starts_with(cells[0], "#") &&
            std::isalpha(static_cast<unsigned char>(cells[0][1])) != 0)
        {
            m_input.WarnOnce("#",
                             m_rows.line,
                             Quote(cells[0]),
                             " is read as a name; a comment needs a space after its #");
        }
        MakeRecord();
        if (SumOrSkipTotal())
        {
            continue;
        }
        for (Term term : m_required)
        {
            if (!allowsGaps && !m_record->Has(term))
            {
                m_record->Refuse("the ", GetName(term), " is empty");
            }
        }
        if (++m_rowCount > MOST_ROWS)
        {
            m_record->Refuse("more rows than the limit of ", MOST_ROWS);
        }
        return &*m_record;
    }
    headings.Report("column", m_headerLine);
    return nullptr;
}
} // namespace ns3::supply
