// SPDX-License-Identifier: GPL-2.0-only

#include "units-row.h"

#include "quantities.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <optional>
#include <string>
#include <utility>

namespace ns3::supply
{
namespace
{
/// A cell without the brackets around it, or an empty text if it only fills a place.
std::string
ToUnitName(const std::string& cell)
{
    std::string name = boost::trim_copy_if(cell, boost::is_any_of(" ()[]"));
    if (IsMissing(name) || Normalise(name) == "unit" || Normalise(name) == "units")
    {
        name.clear();
    }
    return name;
}

std::optional<double>
FindUnitOfColumn(Term term, const std::string& name)
{
    const Quantity quantity = GetQuantity(term);
    if (quantity == Quantity::FRACTION && name == "%")
    {
        return 0.01;
    }
    if ((quantity == Quantity::FRACTION && Normalise(name) == "fraction") ||
        (quantity == Quantity::ANGLE &&
         (name == "\u00b0" || name == "\u00b0N" || name == "\u00b0E")))
    {
        return 1;
    }
    return FindUnit(quantity, name);
}
} // namespace

bool
ReadUnitsRow(const RowSplitter& row, const std::vector<Heading*>& columns, Input& input)
{
    std::vector<std::pair<Heading*, std::string>> units;
    for (size_t i = 0; i < columns.size(); ++i)
    {
        const std::string name = ToUnitName(row.cells[i]);
        const std::optional<Meaning>& meaning = columns[i]->meaning;
        if (name.empty() || !meaning)
        {
            continue;
        }
        const Quantity quantity = GetQuantity(meaning->term);
        const bool hasDigit = name.find_first_of("0123456789") != std::string::npos;
        if (quantity == Quantity::TEXT || (hasDigit && !FindUnitOfColumn(meaning->term, name)))
        {
            return false;
        }
        // Only the ratios of plain numbers count, whatever they measure.
        if (quantity != Quantity::NUMBER)
        {
            units.emplace_back(columns[i], name);
        }
    }
    for (const auto& [heading, name] : units)
    {
        Meaning& meaning = *heading->meaning;
        if (heading->isExplained && meaning.unit)
        {
            continue;
        }
        const std::optional<double> unit = FindUnitOfColumn(meaning.term, name);
        if (!unit)
        {
            input.Refuse(row.line,
                         "this seems to be a row of units, but {} is no known unit for {}",
                         Quote(name),
                         Quote(heading->text));
        }
        if (meaning.unit && meaning.unit != unit)
        {
            input.Refuse(row.line,
                         "the row of units has {} for {}, which is in {} already",
                         Quote(name),
                         Quote(heading->text),
                         meaning.unitName);
        }
        meaning.unit = unit;
        meaning.unitName = name;
    }
    const auto isPlaceholder = [](const std::string& cell) { return cell.empty() || cell == "-"; };
    return !units.empty() || std::all_of(row.cells.begin(), row.cells.end(), isPlaceholder);
}
} // namespace ns3::supply
