// SPDX-License-Identifier: GPL-2.0-only

#include "headings.h"

#include "ns3/assert.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_HEADINGS = 25'000;
constexpr size_t MOST_LISTED = 50;
constexpr size_t MOST_WARNINGS = 5;
} // namespace

std::optional<Meaning>
Headings::FindBestMeaning(std::string_view text) const
{
    std::optional<Meaning> best;
    for (const Meaning& meaning : LookUp(text))
    {
        if (std::count(m_terms.begin(), m_terms.end(), meaning.term) > 0 &&
            (!best || meaning.certainty < best->certainty))
        {
            best = meaning;
        }
    }
    return best;
}

Renaming*
Headings::FindRenaming(std::string_view text) const
{
    if (!m_input.renamings)
    {
        return nullptr;
    }
    for (Renaming& renaming : *m_input.renamings)
    {
        if ((renaming.role.empty() || renaming.role == m_input.summary.role) &&
            Folded(renaming.from) == Folded(std::string(text)) &&
            (renaming.to == "ignore" || FindBestMeaning(renaming.to)))
        {
            return &renaming;
        }
    }
    return nullptr;
}

std::optional<Meaning>
Headings::Interpret(std::string_view text) const
{
    const Renaming* renaming = FindRenaming(text);
    std::optional<Meaning> meaning = FindBestMeaning(renaming ? renaming->to : text);
    if (renaming && meaning)
    {
        meaning->certainty = Meaning::CERTAIN;
        // Below 0, and so ahead of the whole vocabulary, in the order of the user's list.
        meaning->rank = static_cast<int>(renaming - m_input.renamings->data()) -
                        static_cast<int>(m_input.renamings->size());
        if (!meaning->unit && GetQuantity(meaning->term) == Quantity::FRACTION &&
            boost::contains(text, "%"))
        {
            meaning->unit = 0.01;
            meaning->unitName = "%";
        }
    }
    return meaning;
}

Heading&
Headings::Get(std::string_view text)
{
    if (const auto known = m_byText.find(text); known != m_byText.end())
    {
        return *known->second;
    }
    if (m_all.size() == MOST_HEADINGS)
    {
        m_input.WarnOnce("headings",
                         1,
                         "more kinds of property than the limit of {}; the rest are ignored",
                         MOST_HEADINGS);
        return m_surplus;
    }
    Heading& heading = m_all.emplace_back(Heading{std::string(text), Interpret(text)});
    if (Renaming* renaming = FindRenaming(text))
    {
        renaming->wasUsed = true;
        heading.isExplained = true;
    }
    return *(m_byText[heading.text] = &heading);
}

/// @return what to advise for an ignored heading, or nothing if it is of no concern
std::string
Headings::AdviseOnIgnored(const Heading& heading, const std::set<Term>& usedFamilies) const
{
    if (heading.meaning)
    {
        const Term term = heading.meaning->term;
        if (heading.meaning->certainty == Meaning::POSSIBLE ||
            usedFamilies.count(GetFamily(term)) > 0)
        {
            return "";
        }
        if (term == Term::MTTF)
        {
            return ", as it needs a mean time to repair too";
        }
        return ", as it is not enough by itself";
    }
    for (Term term : m_terms)
    {
        if ((usedFamilies.count(GetFamily(term)) == 0 || term == Term::FURTHER_SUPPLY) &&
            Resembles(heading.text, term))
        {
            return Text(
                "; did you mean {}? The option 'columns' maps a heading, or has it ignored",
                term == Term::PROBABILITY
                    ? "failure_probability or availability (a count or a time per year is neither)"
                    : GetName(term));
        }
    }
    const bool matters = std::any_of(alsoMatter.begin(), alsoMatter.end(), [&](const char* stem) {
        return boost::contains(Normalise(heading.text), stem);
    });
    return matters ? Text(", as the file of ", m_input.summary.role, " cannot state that") : "";
}

void
Headings::Report(const char* noun, size_t line) const
{
    std::set<Term> usedFamilies;
    for (const Heading& heading : m_all)
    {
        if (!heading.isUsed)
        {
            continue;
        }
        NS_ASSERT_MSG(heading.meaning.has_value(), "only a heading with a meaning gives values");
        const Meaning& meaning = *heading.meaning;
        usedFamilies.insert(GetFamily(meaning.term));
        std::pair entry(heading.text,
                        GetName(meaning.term) +
                            (meaning.unitName.empty() ? "" : " in " + meaning.unitName));
        if (std::count(m_input.summary.used.begin(), m_input.summary.used.end(), entry) == 0)
        {
            m_input.summary.used.push_back(std::move(entry));
        }
    }
    size_t warnings = 0;
    std::vector<std::string>& ignored = m_input.summary.ignored;
    for (const Heading& heading : m_all)
    {
        if (heading.isUsed || !heading.isFilled)
        {
            continue;
        }
        if (ignored.size() < MOST_LISTED &&
            std::count(ignored.begin(), ignored.end(), heading.text) == 0)
        {
            ignored.push_back(heading.text);
        }
        if (const std::string advice =
                heading.isExplained || expectsOthers ? "" : AdviseOnIgnored(heading, usedFamilies);
            !advice.empty() && ++warnings <= MOST_WARNINGS)
        {
            Warn(m_input.name,
                 line > 0 ? Text(':', line) : "",
                 ": {} {} is ignored{}",
                 noun,
                 Quote(heading.text),
                 advice);
        }
    }
}
} // namespace ns3::supply
