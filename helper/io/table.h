// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TABLE_H
#define SUPPLY_ROUTING_TABLE_H

#include "record.h"
#include "row-splitter.h"

namespace ns3::supply
{
/**
 * The one reader of tables, as people and spreadsheets save them.
 *
 * FindHeaderRow() decides on the header and the delimiter; rows above the header are a title.
 * Below it, empty rows, comments, repeats of the header and rows of totals are skipped, and each
 * other row becomes a Record, but for a first row of units. A row whose cells do not line up with
 * the header is refused, since its values might be taken for those of other columns. So is the
 * header of a second table.
 *
 * The time is linear in the number of cells: a heading is looked up once, a row is split at most
 * twice, and totals are recognised from running sums.
 */
class Table
{
  public:
    struct Columns
    {
        std::vector<Term> required;
        std::vector<Term> optional;
    };

    static constexpr size_t MOST_ROWS = 5'000'000;

    /// Whether a row names all required columns.
    /// @throws Error if one does, but beyond a limit.
    static bool HasHeader(Input& input, const Columns& columns);

    /// Splits a list, such as a flag's value, with the quoting of a table's row.
    /// @param name starts the message of an Error
    static std::vector<std::string> Split(const std::string& name,
                                          const std::string& list,
                                          char delimiter = ',');

    /// Whether a name needs an apostrophe before it, in a row that is marked under "escaped_names".
    /// A spreadsheet would otherwise run it, or this reader might skip its row or change it.
    static bool NeedsEscape(const std::string& name);

    /// The input must outlive the table.
    Table(Input& input, const Columns& columns);

    /// Moves to the next row that is not empty, a comment or a row of totals. At the end it reports
    /// the columns.
    /// @return the row, which lasts until the next call; null at the end
    const Record* Next();

    /// Whether the header has this text, apart from case and punctuation.
    bool HasHeading(std::string_view text) const;

    Headings headings;
    bool allowsGaps{false};     ///< Whether a row may lack a value that is required.
    bool followsAnother{false}; ///< Whether another table above the header was skipped.

  private:
    void RefuseRivalColumns() const;
    void DropUnfilledHeadings();
    void SkipComments();
    bool SplitNextRow();
    void CheckRowAfterGap(size_t repeatedHeader);
    void FitRowToHeader();
    void MakeRecord();
    bool SumOrSkipTotal();

    Input& m_input;
    std::vector<Term> m_required;
    RowSplitter m_rows;
    std::vector<std::string> m_header;
    size_t m_headerLine{0};
    /// A splitter at the header, until the table has been searched for an unknown second one.
    std::optional<RowSplitter> m_unsearched;
    std::vector<std::string> m_unitsRow; ///< Empty if there is none.
    std::vector<Heading*> m_columns;     ///< What each cell of the header stands for.
    std::vector<double> m_sums;          ///< By column, of the rows so far.
    size_t m_rowCount{0};
    std::optional<Record> m_record;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TABLE_H
