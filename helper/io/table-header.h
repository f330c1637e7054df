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
 * The time is at most linear in the file: the lines and the delimiters that are tried are limited
 * in number, and a try reads one row.
 *
 * @param headings says what a cell means, and has the file
 * @return a splitter that has just read the header, or nothing if no row names all that is required
 * @throws Error if the header is too far down, or has too many cells
 */
std::optional<RowSplitter> FindHeaderRow(const Headings& headings,
                                         const std::vector<Term>& required);

/// A column without a heading, such as the index that pandas writes, goes by its number from 1.
std::string HeadingOf(const std::vector<std::string>& header, size_t column);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TABLE_HEADER_H
