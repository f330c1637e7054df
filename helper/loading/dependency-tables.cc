// SPDX-License-Identifier: GPL-2.0-only

// The tables of what depends on what: nodes on supplies, and supplies on nodes.

#include "helper/io/table.h"
#include "scenario-tables.h"

#include "ns3/assert.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <utility>

namespace ns3::supply
{
namespace
{
/// Collects dependencies from either kind of file.
class DependencyCollector
{
  public:
    explicit DependencyCollector(Draft& draft)
        : m_scenario(draft.scenario),
          m_defaultProbability(draft.defaultProbability),
          m_supplies(draft.IndexSupplies()),
          m_createsSupplies(draft.scenario.supplies.empty())
    {
    }

    /// @return the supply's index
    uint32_t Add(uint32_t node, const std::string& supply, const std::string& where)
    {
        const uint32_t index =
            m_createsSupplies ? m_supplies.Add(supply) : m_supplies.Find(supply, where);
        if (index == m_scenario.supplies.size())
        {
            m_scenario.supplies.push_back({supply, m_defaultProbability, {}, {}, {}});
        }
        NS_ASSERT_MSG(index < m_scenario.supplies.size(),
                      "the index and the scenario list the same supplies");
        m_scenario.dependencies[node].push_back(index);
        return index;
    }

    /// A cell as the supplies that it names. Names often have commas, so those part only names that
    /// are known.
    std::vector<std::string> Split(const std::string& cell, const Record& row) const
    {
        if (cell.find_first_of(";|,") == std::string::npos ||
            (!m_createsSupplies && m_supplies.Has(cell)))
        {
            return {cell};
        }
        const bool hasOnlyCommas = cell.find_first_of(";|") == std::string::npos;
        std::vector<std::string> parts;
        boost::split(parts, cell, boost::is_any_of(hasOnlyCommas ? "," : ";|"));
        std::transform(parts.begin(), parts.end(), parts.begin(), Trim);
        parts.erase(std::remove(parts.begin(), parts.end(), ""), parts.end());
        if (m_createsSupplies)
        {
            row.WarnOnce(hasOnlyCommas ? "comma" : "list",
                         Quote(cell),
                         hasOnlyCommas ? " is read as one supply; put semicolons between several"
                                       : " is read as a list of supplies");
            return hasOnlyCommas ? std::vector{cell} : parts;
        }
        const bool isAnyKnown =
            std::any_of(parts.begin(), parts.end(), [&](const std::string& part) {
                return m_supplies.Has(part);
            });
        return isAnyKnown ? parts : std::vector{cell};
    }

    /// Sorts each set and drops its repeats, and warns of the nodes that have no supply.
    void Finish(const std::string& file)
    {
        size_t count = 0;
        std::string names;
        for (size_t node = 0; node < m_scenario.dependencies.size(); ++node)
        {
            SupplySet& set = m_scenario.dependencies[node];
            std::sort(set.begin(), set.end());
            set.erase(std::unique(set.begin(), set.end()), set.end());
            if (set.empty() && !m_scenario.topology.nodes[node].isPassive && ++count <= 4)
            {
                names += (count == 1 ? "" : ", ") +
                         (count == 4 ? "..." : Quote(m_scenario.topology.nodes[node].label));
            }
        }
        if (count > 0)
        {
            Warn(file,
                 ": {} of {} nodes have no supply and will never fail for want of one: {}",
                 count,
                 m_scenario.dependencies.size(),
                 names);
        }
        std::vector<std::string> created;
        for (size_t i = 0; m_createsSupplies && i < m_scenario.supplies.size(); ++i)
        {
            created.push_back(m_scenario.supplies[i].name);
        }
        WarnOfLookalikes(file, "supplies", created);
    }

  private:
    Scenario& m_scenario;
    double m_defaultProbability;
    NameIndex m_supplies;
    bool m_createsSupplies; ///< There was no table of them, so each new name makes one.
};

/// A probability in a table of dependencies is that of the row's supply.
void
SetProbability(Draft& draft, uint32_t index, const Record::Failure& failure, const Record& row)
{
    Scenario::Supply& supply = draft.scenario.supplies[index];
    if (draft.withOwnProbability.insert(index).second)
    {
        supply.failureProbability = *failure.probability;
    }
    else if (supply.failureProbability != *failure.probability)
    {
        row.WarnOnce("probability",
                     "supply {} keeps the probability that it was given first, {}, and not {}; a "
                     "dependency has none of its own",
                     Quote(supply.name),
                     supply.failureProbability,
                     *failure.probability);
    }
}

/// A time to repair in a table of dependencies is that of the row's supply too.
void
SetRepairOfSupply(Scenario::Supply& supply, const Record::Failure& failure, const Record& row)
{
    if (!supply.repairTime)
    {
        failure.GiveRepairTo(supply);
    }
    else if (failure.repairTime && failure.repairTime != supply.repairTime)
    {
        row.WarnOnce("repair",
                     "supply {} keeps the time to repair that it was given first; a dependency has "
                     "none of its own",
                     Quote(supply.name));
    }
}
} // namespace

void
ReadDependencies(Draft& draft, Input& input)
{
    const NameIndex nodes = NameIndex::OfNodes(draft.scenario);
    DependencyCollector dependencies(draft);
    Table table(
        input,
        {{Term::NODE, Term::SUPPLY}, JoinTerms({{Term::FURTHER_SUPPLY}, ListFailureTerms()})});
    table.headings.alsoMatter = {"batter", "generatortime"};
    while (const Record* row = table.Next())
    {
        const std::string where = row->Where();
        const uint32_t node = nodes.Find(row->GetText(Term::NODE), where);
        std::vector<std::string> cells = row->GetAll(Term::FURTHER_SUPPLY);
        cells.insert(cells.begin(), row->GetText(Term::SUPPLY));
        const Record::Failure failure = row->GetFailure();
        for (const std::string& cell : cells)
        {
            for (const std::string& name : dependencies.Split(cell, *row))
            {
                const uint32_t supply = dependencies.Add(node, name, where);
                if (failure.probability)
                {
                    SetProbability(draft, supply, failure, *row);
                }
                SetRepairOfSupply(draft.scenario.supplies[supply], failure, *row);
            }
        }
    }
    dependencies.Finish(input.name);
}

void
UseListedSupplies(Draft& draft, const std::string& file)
{
    DependencyCollector dependencies(draft);
    for (uint32_t index = 0; index < draft.scenario.topology.nodes.size(); ++index)
    {
        const Topology::Node& node = draft.scenario.topology.nodes[index];
        for (const std::string& supply : node.supplies)
        {
            dependencies.Add(index, supply, Text(file, ':', node.line));
        }
    }
    dependencies.Finish(file);
}

void
ReadInterdependencies(Draft& draft, Input& input)
{
    const NameIndex nodes = NameIndex::OfNodes(draft.scenario);
    const NameIndex supplies = draft.IndexSupplies();
    Table table(input, {{Term::SUPPLY, Term::NODE}, {Term::RELATION, Term::TARGET}});
    table.headings
        .alsoMatter = {"prob", "type", "kind", "reach", "control", "cent", "batter", "time"};
    while (const Record* row = table.Next())
    {
        Scenario::Supply& supply =
            draft.scenario.supplies[supplies.Find(row->GetText(Term::SUPPLY), row->Where())];
        const uint32_t node = nodes.Find(row->GetText(Term::NODE), row->Where());
        const std::string relation = row->GetText(Term::RELATION);
        const std::string target = row->GetText(Term::TARGET);
        if (Normalise(relation) == "reaches")
        {
            if (target.empty())
            {
                row->Refuse("supply {} reaches no target; give the node that it must reach in a "
                            "column 'target'",
                            Quote(supply.name));
            }
            supply.reaches.emplace_back(node, nodes.Find(target, row->Where()));
            continue;
        }
        if (!target.empty())
        {
            row->WarnOnce("target", "the target is ignored, since the relation is not reaches");
        }
        if (relation.empty() || Normalise(relation) == "needs")
        {
            supply.needs.push_back(node);
        }
        else if (Normalise(relation) != "is")
        {
            row->Refuse("relation ", Quote(relation), " is none of needs, is and reaches");
        }
        else if (std::exchange(supply.node, node))
        {
            row->Refuse("supply ", Quote(supply.name), " is already a node");
        }
    }
}
} // namespace ns3::supply
