// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TABLE_HEADER_H
#define SUPPLY_ROUTING_TABLE_HEADER_H

#include "headings.h"
#include "row-splitter.h"

namespace ns3::supply
{
/**
 * Finds a table's header, and with it the delimiter.
 *
 * Counting delimiters would be misled by titles, decimal commas and names with commas in them. So
 * each of the first 100 lines is split by each delimiter in turn, and the vocabulary is asked what
 * the cells mean. Of the splits that name all required columns, the one that names the most terms
 * wins, then the one whose required headings are most certain, then the one that was tried first.
 * Commas, semicolons, tabs and bars are tried in that order. Spaces are tried only if none of those
 * gives a header, since any title splits at spaces.
 *
 * A row that names no more than the required columns is passed over if it shows two of three signs
 * of data: it stands right under a row that is as wide; it has just one known word, which is not
 * certain; it has a number, or its known words are values in nearby rows.
 *
 * The time is at most linear in the file: the lines and the delimiters that are tried are limited
 * in number, and a try reads one row and a few kilobytes around it.
 *
 * @param headings says what a cell means, and has the file
 * @return a splitter that has just read the header, or nothing if no row names all that is required
 * @throws Error if the header is too far down, or has too many cells
 */
std::optional<RowSplitter> FindHeaderRow(const Headings& headings,
                                         const std::vector<Term>& required);

/// How many of the cells are not empty.
size_t CountFilled(const std::vector<std::string>& cells);

/// Whether a row could head a table of any kind: it has no number but years, and names two terms,
/// one of them for certain.
bool LooksLikeHeadings(const std::vector<std::string>& cells);

/// Looks among the rows above a header for another table, which would pass for a title.
/// @return the line where it begins
/// @throws Error if it has the required columns too, so that either table could be meant
std::optional<size_t> FindTableAbove(const RowSplitter& header,
                                     const Headings& headings,
                                     const std::vector<Term>& required);

/// Looks below a header for that of another table whose headings are all unknown. It stands after a
/// gap or a title, its words occur nowhere else, and the row under it begins with a known name.
/// It reads the whole table once.
/// @return its line
std::optional<size_t> FindUnknownHeaderBelow(RowSplitter header);

/// Whether a header could as well be a first row of data, as "u,v" can above "v,w".
bool MayBeData(const RowSplitter& header, const Headings& headings);

/// A column without a heading, such as the index that pandas writes, goes by its number from 1.
std::string HeadingOf(const std::vector<std::string>& header, size_t column);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TABLE_HEADER_H
