// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_HEADINGS_H
#define SUPPLY_ROUTING_HEADINGS_H

#include "input.h"

#include <deque>
#include <set>
#include <unordered_map>

namespace ns3::supply
{
/// A column of a table, or a property that a graph's nodes or links have.
struct Heading
{
    /// Has it read as if it had another text, as its format implies, unless the user has said
    /// otherwise.
    void Assume(std::string_view other)
    {
        if (!isExplained)
        {
            meaning = LookUp(other).at(0);
        }
    }

    std::string text;
    std::optional<Meaning> meaning{};
    bool isFilled{false};    ///< It has had a value.
    bool isUsed{false};      ///< A value of its own was taken.
    bool isExplained{false}; ///< The user has said what it is, or has been warned of it.
};

/**
 * The headings of one table, or of one graph's nodes or links. It knows what each means there, and
 * in the end says which were used.
 *
 * A heading means what the user has renamed it to, or else what the vocabulary says. Of several
 * meanings, the most certain that suits this file is taken: "rate" is a capacity in a topology, and
 * packets a second in a table of flows. That is worked out once for each heading, so a value costs
 * at most a look-up in a hash table.
 *
 * An ignored column could make a result wrong without a sign. So Report() warns of one that is, or
 * resembles, something for which the file gave no value.
 */
class Headings
{
  public:
    /// @param terms those that mean something here
    Headings(Input& input, std::vector<Term> terms)
        : m_input(input),
          m_terms(std::move(terms))
    {
    }

    /// What a heading would mean here. It notes nothing.
    std::optional<Meaning> Interpret(std::string_view text) const;

    /// The one heading with this text, which stays where it is.
    Heading& Get(std::string_view text);

    /// Adds them to the file's summary, and warns of any that is ignored but might matter.
    /// @param noun such as "column"
    /// @param line where they are named, or 0
    void Report(const char* noun, size_t line) const;

    Input& GetInput() const
    {
        return m_input;
    }

    /// Parts of headings that are not read here, but that a user may well expect to count.
    std::vector<const char*> alsoMatter{};
    bool expectsOthers{false}; ///< No heading that is ignored gets a warning.

  private:
    Renaming* FindRenaming(std::string_view text) const;
    std::optional<Meaning> FindBestMeaning(std::string_view text) const;
    std::string AdviseOnIgnored(const Heading& heading, const std::set<Term>& usedFamilies) const;

    Input& m_input;
    std::vector<Term> m_terms;
    std::deque<Heading> m_all; ///< A deque, so that references to them stay valid.
    std::unordered_map<std::string_view, Heading*> m_byText;
    Heading m_surplus{"others"}; ///< Stands for all further ones, once there are too many.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_HEADINGS_H
