// SPDX-License-Identifier: GPL-2.0-only

#include "record.h"

#include "table.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::supply
{
namespace
{
/// NetworkX's mark for a list of one item in GML.
constexpr std::string_view LIST_START = "_networkx_list_start";

bool
IsQuoteMark(char c)
{
    return c == '\'' || c == '"';
}

/// Names between commas or semicolons, or a list as Python prints it.
std::vector<std::string>
SplitNames(const std::string& where, std::string_view text)
{
    const bool isBracketed = text.size() >= 2 && ((text.front() == '[' && text.back() == ']') ||
                                                  (text.front() == '(' && text.back() == ')'));
    const std::string_view inner = isBracketed ? Trimmed(text.substr(1, text.size() - 2)) : text;
    // A name may be in brackets too, but Python's items are in quotes or are numbers.
    const bool isPythonList =
        isBracketed && (inner.empty() || IsQuoteMark(inner[0]) ||
                        inner.find_first_not_of("0123456789, ") == std::string_view::npos);
    if (!isPythonList)
    {
        return Table::Split(where,
                            std::string(text),
                            text.find(';') != std::string_view::npos ? ';' : ',');
    }
    std::vector<std::string> names;
    for (size_t start = inner.find_first_not_of(", "); start != std::string_view::npos;)
    {
        const bool isQuoted = IsQuoteMark(inner[start]);
        const size_t first = isQuoted ? start + 1 : start;
        const size_t end =
            std::min(inner.find(isQuoted ? inner[start] : ',', start + 1), inner.size());
        names.push_back(Trim(inner.substr(first, end - first)));
        start = inner.find_first_not_of(", ", end + 1);
    }
    return names;
}
} // namespace

void
Record::Add(Heading& heading, std::string_view text, size_t line, const Item* nested)
{
    if (text.empty() && (!nested || !nested->first))
    {
        return;
    }
    heading.isFilled = true;
    if (heading.meaning)
    {
        m_cells.push_back({&heading, text, line, nested && nested->first ? nested : nullptr});
    }
}

std::vector<const Record::Cell*>
Record::Find(Term term) const
{
    std::vector<const Cell*> found;
    for (const Cell& cell : m_cells)
    {
        if (cell.heading->meaning->term == term)
        {
            found.push_back(&cell);
        }
    }
    if (found.size() > 1)
    {
        std::stable_sort(found.begin(), found.end(), [](const Cell* a, const Cell* b) {
            return a->heading->meaning->rank < b->heading->meaning->rank;
        });
    }
    return found;
}

bool
Record::Has(Term term) const
{
    return std::any_of(m_cells.begin(), m_cells.end(), [&](const Cell& cell) {
        return cell.heading->meaning->term == term;
    });
}

bool
Record::IsSureOf(Term term) const
{
    return Has(term) && Find(term)[0]->heading->meaning->certainty != Meaning::POSSIBLE;
}

std::string_view
Record::Peek(Term term) const
{
    const std::vector<const Cell*> cells = Find(term);
    return cells.empty() ? "" : cells[0]->text;
}

std::string
Record::GetText(Term term) const
{
    const std::vector<const Cell*> cells = Find(term);
    if (cells.empty())
    {
        return "";
    }
    cells[0]->heading->isUsed = true;
    return std::string(cells[0]->text);
}

std::vector<std::string>
Record::GetAll(Term term) const
{
    std::vector<std::string> texts;
    for (const Cell* cell : Find(term))
    {
        cell->heading->isUsed = true;
        texts.emplace_back(cell->text);
    }
    return texts;
}

std::vector<std::string>
Record::GetList(Term term) const
{
    const std::vector<const Cell*> cells = Find(term);
    const auto isBest = [&](const Cell* cell) {
        return cell->heading->meaning->rank == cells[0]->heading->meaning->rank;
    };
    const bool isRepeated = cells.size() > 1 && isBest(cells[1]);
    std::vector<std::string> items;
    for (const Cell* cell : cells)
    {
        if (!isBest(cell))
        {
            break;
        }
        cell->heading->isUsed = true;
        if (cell->nested)
        {
            for (const Item& item : *cell->nested)
            {
                items.emplace_back(item.text);
            }
        }
        else if (!isRepeated)
        {
            return SplitNames(Text(GetInput().name, ':', cell->line), cell->text);
        }
        else if (cell->text != LIST_START)
        {
            items.emplace_back(cell->text);
        }
    }
    return items;
}

std::vector<std::string>
Record::GetSupplies() const
{
    std::vector<std::string> names = GetList(Term::SUPPLIES);
    names.erase(std::remove(names.begin(), names.end(), ""), names.end());
    return names;
}

std::set<std::string>
Record::GetGuessed(const std::set<std::string>& known) const
{
    std::set<std::string> words;
    for (const std::string& word : GetList(Term::GUESSED_VALUES))
    {
        if (known.count(Normalise(word)) != 0)
        {
            words.insert(Normalise(word));
        }
        else if (!word.empty())
        {
            WarnOnce("guessed",
                     "{} is nothing that can be guessed here, and is ignored",
                     Quote(word));
        }
    }
    return words;
}

std::optional<bool>
Record::GetTruth(Term term) const
{
    if (Has(term))
    {
        const std::string text = GetText(term);
        const std::string word = Normalise(text);
        if (ToNumber(text) == 1 || word == "true" || word == "yes")
        {
            return true;
        }
        if (ToNumber(text) == 0 || word == "false" || word == "no")
        {
            return false;
        }
        Reject(*Find(term)[0], " is neither true nor false");
    }
    return std::nullopt;
}

std::optional<bool>
Record::GetPassive() const
{
    if (const std::optional<bool> stated = GetTruth(Term::PASSIVE))
    {
        return stated;
    }
    const std::string type = Has(Term::NODE_TYPE) ? Normalise(Peek(Term::NODE_TYPE)) : "";
    for (const char* ending : {"waypoint", "junction", "splice"})
    {
        if (boost::ends_with(type, ending))
        {
            Find(Term::NODE_TYPE)[0]->heading->isUsed = true;
            return true;
        }
    }
    return std::nullopt;
}

/// Refuses a value if its heading is certain, and otherwise warns that it is ignored.
void
Record::Reject(const Cell& cell, const std::string& reason) const
{
    Heading& heading = *cell.heading;
    if (heading.meaning->certainty == Meaning::CERTAIN)
    {
        GetInput().Refuse(cell.line, cell.Describe(), reason);
    }
    heading.isExplained = true;
    GetInput().WarnOnce(heading.text,
                        cell.line,
                        cell.Describe(),
                        reason,
                        "; such values are ignored");
}
} // namespace ns3::supply
