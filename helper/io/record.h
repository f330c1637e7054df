// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RECORD_H
#define SUPPLY_ROUTING_RECORD_H

#include "document.h"
#include "headings.h"

#include "ns3/supply-topology.h"

#include <set>

namespace ns3::supply
{
/**
 * One row of a table, or one node or link of a graph, as the values that it gives for each term.
 * Every format's values are read here, so units and spellings are the same in all.
 *
 * Where several headings give one term, the best that has a value wins, and one that disagrees gets
 * a warning. A number's unit is the one after it, or else its heading's, or else the term's
 * default; where no default is safe, the value is not taken. A value that cannot be read is an
 * error under a heading that is certain, and gets a warning under any other.
 *
 * Taking a value marks its heading as used. A call goes through the record's cells, and a reader
 * makes a fixed number of calls for each record.
 */
class Record
{
  public:
    /// What is said of how something fails.
    struct Failure
    {
        std::optional<double> probability;
        std::optional<double> repairTime{};      ///< The mean, in seconds.
        std::optional<double> repairDeviation{}; ///< In seconds. It comes only with a mean.

        /// Gives a supply, a link, a node or a risk this time to repair, if one is stated.
        template <typename Thing>
        void GiveRepairTo(Thing& thing) const
        {
            if (repairTime)
            {
                thing.repairTime = repairTime;
                thing.repairDeviation = repairDeviation;
            }
        }
    };

    Record(Headings& headings, size_t line)
        : m_headings(&headings),
          m_line(line)
    {
    }

    /// @param text must outlive the record
    /// @param nested its parts, if it is a list
    void Add(Heading& heading, std::string_view text, size_t line, const Item* nested = nullptr);

    void Add(std::string_view heading,
             std::string_view text,
             size_t line,
             const Item* nested = nullptr)
    {
        Add(m_headings->Get(heading), text, line, nested);
    }

    /// Whether it has a value, which does not thereby count as used.
    bool Has(Term term) const;

    /// The same, under a heading that is more than possible.
    bool IsSureOf(Term term) const;

    /// The text, which does not thereby count as used.
    std::string_view Peek(Term term) const;

    /// @return empty if it has none
    std::string GetText(Term term) const;

    /// The values under all of a term's headings.
    std::vector<std::string> GetAll(Term term) const;

    /// In the base unit of the term's quantity.
    /// @throws Error if it is malformed or out of range.
    std::optional<double> GetNumber(Term term, double low, double high) const;

    /// The same for a count or an index, which is refused unless it is whole.
    std::optional<uint64_t> GetWhole(Term term, double low, double high) const;

    /// What it says under a term that is true or false, if anything.
    std::optional<bool> GetTruth(Term term) const;

    /// The values that it marks as guessed. A word that is none of those known gets a warning.
    std::set<std::string> GetGuessed(const std::set<std::string>& known) const;

    /// A link's weight or its reverse weight. Most studies use none, so nothing is refused here.
    /// @return NaN if it is no plain number
    std::optional<double> GetWeight(Term term) const;

    /// The probability is the first of these that is given: a probability, 1 less an availability,
    /// or the share of time that is spent under repair, MTTR / (MTTF + MTTR).
    Failure GetFailure() const;

    /// Gives a node the battery, generator and boot time that are stated, in place of any that it
    /// has.
    void ReadPower(Topology::Node& node) const;

    /// Whether a node is no router, if that is said. A type of "waypoint", "junction" or "splice"
    /// says so too.
    std::optional<bool> GetPassive() const;

    /// From a latitude and a longitude, or else a pair, or else x and y.
    /// @param inDegrees whether it must be on the Earth, as the result then says it is
    std::optional<Position> GetPosition(bool inDegrees) const;

    /// From plane_x and plane_y, which are kilometres whatever the topology's file has.
    std::optional<Position> GetPlanePosition() const;

    /// The names of the supplies that a node lists, without any that are empty.
    std::vector<std::string> GetSupplies() const;

    Input& GetInput() const
    {
        return m_headings->GetInput();
    }

    size_t GetLine() const
    {
        return m_line;
    }

    /// "file:line", for a message.
    std::string Where() const
    {
        return Text(GetInput().name, ':', m_line);
    }

    template <typename... Parts>
    [[noreturn]] void Refuse(const Parts&... parts) const
    {
        GetInput().Refuse(m_line, parts...);
    }

    /// Warns of the file's first case of this kind, at the record's line.
    template <typename... Parts>
    void WarnOnce(const std::string& kind, const Parts&... parts) const
    {
        GetInput().WarnOnce(kind, m_line, parts...);
    }

  private:
    struct Cell
    {
        /// The heading and the text, as a message about the cell begins.
        std::string Describe() const
        {
            return heading->text + ' ' + Quote(text);
        }

        Heading* heading;
        std::string_view text;
        size_t line;
        const Item* nested;
    };

    /// The best first.
    std::vector<const Cell*> Find(Term term) const;
    std::optional<double> Parse(const Cell& cell, double high, bool quietly) const;
    std::optional<double> UnitOfBare(const Cell& cell, double number, bool quietly) const;
    void ReportUnreadable(const Cell& cell, bool hasNumber) const;
    void WarnOfDisagreement(const Cell& ignored, const Cell& taken) const;
    void Reject(const Cell& cell, const std::string& reason) const;
    std::optional<Position> GetPair() const;

    /// Nested items, a property that is repeated, or one text with separators.
    std::vector<std::string> GetList(Term term) const;

    Headings* m_headings;
    size_t m_line;
    std::vector<Cell> m_cells; ///< Those with a meaning.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RECORD_H
