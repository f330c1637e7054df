// SPDX-License-Identifier: GPL-2.0-only

#include "attribute-defaults.h"
#include "default-probabilities.h"
#include "helper/io/topology-builder.h"
#include "load-upgrades.h"
#include "members.h"
#include "model/reliability/route-check.h"
#include "model/scenario/upgrades.h"
#include "model/support/input-limits.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// What the rows so far have said of an upgrade's cost.
struct CostRows
{
    size_t firstLine;
    std::vector<double> costs{};
};

std::vector<Term>
ListTermsOfNewLink()
{
    std::vector<Term> terms = JoinTerms(
        {TopologyBuilder::ListLinkTerms(), {Term::SOURCE, Term::TARGET, Term::LINK, Term::RISK}});
    terms.erase(std::find(terms.begin(), terms.end(), Term::ID)); // The column link has its name.
    return terms;
}

std::vector<Term>
ListTermsOfChanges()
{
    return JoinTerms({ListTermsOfNewLink(), {Term::NODE, Term::SUPPLY, Term::BATTERY}});
}

/// Reads the change of one row.
class ChangeReader
{
  public:
    /// Both arguments must outlive it.
    ChangeReader(const Draft& draft, const ScenarioOptions& options)
        : m_scenario(draft.scenario),
          m_options(options),
          m_members(draft),
          m_nodes(NameIndex::OfNodes(m_scenario)),
          m_supplies(draft.IndexSupplies()),
          m_risks(NameIndex::OfRisks(m_scenario.risks))
    {
    }

    /// @return an upgrade with nothing but that change
    Upgrade Read(const Record& row)
    {
        const std::string action = row.GetText(Term::ACTION);
        const std::string word = Normalise(action);
        Upgrade change;
        if (word == "feed")
        {
            Expect(row, {Term::NODE, Term::SUPPLY}, {});
            change.feeds = {{Find(m_nodes, row, Term::NODE), Find(m_supplies, row, Term::SUPPLY)}};
        }
        else if (word == "battery")
        {
            Expect(row, {Term::NODE, Term::BATTERY}, {});
            change.batteries = {ReadBattery(row)};
        }
        else if (word == "link")
        {
            Expect(row, {Term::SOURCE, Term::TARGET}, ListTermsOfNewLink());
            change.links = {ReadLink(row)};
        }
        else if (word == "harden")
        {
            Expect(row,
                   {},
                   JoinTerms({MemberReader::GetColumns(), {Term::RISK}, ListFailureTerms()}));
            change.hardenings = ReadHardenings(row);
        }
        else
        {
            row.Refuse("action ", Quote(action), " is none of feed, battery, link and harden");
        }
        return change;
    }

  private:
    static uint32_t Find(const NameIndex& names, const Record& row, Term term)
    {
        return names.Find(row.GetText(term), row.Where());
    }

    /// A cell that the action has no use for may be meant as a second change, so it is refused.
    static void Expect(const Record& row,
                       const std::vector<Term>& needed,
                       const std::vector<Term>& allowed)
    {
        const std::string action = Normalise(row.Peek(Term::ACTION));
        for (Term term : needed)
        {
            if (!row.Has(term))
            {
                row.Refuse("the action {} needs a {}", action, GetName(term));
            }
        }
        const std::vector<Term> known = JoinTerms({needed, allowed});
        for (Term term : ListTermsOfChanges())
        {
            if (row.IsSureOf(term) && !IsMissing(row.Peek(term)) &&
                std::count(known.begin(), known.end(), term) == 0)
            {
                row.Refuse(
                    "the action {} has no use for the {} {}; give each change a row of its own",
                    action,
                    GetName(term),
                    Quote(row.Peek(term)));
            }
        }
    }

    Upgrade::Battery ReadBattery(const Record& row) const
    {
        const uint32_t node = Find(m_nodes, row, Term::NODE);
        const std::optional<double> seconds = row.GetNumber(Term::BATTERY, 0, MOST_SECONDS);
        if (!seconds)
        {
            row.Refuse("the battery {} is no time, such as 8h", Quote(row.Peek(Term::BATTERY)));
        }
        return {node, *seconds};
    }

    Upgrade::Link ReadLink(const Record& row) const
    {
        const Topology& topology = m_scenario.topology;
        const uint32_t from = Find(m_nodes, row, Term::SOURCE);
        Upgrade::Link added{TopologyBuilder::ReadLink(from, Find(m_nodes, row, Term::TARGET), row)};
        added.link.id = row.GetText(Term::LINK);
        FillProbability(topology, added.link, m_options, row.GetInput().name);
        const auto canFail = [](const Topology::Link& link) { return link.failureProbability > 0; };
        if (!added.link.failureProbability &&
            std::any_of(topology.links.begin(), topology.links.end(), canFail))
        {
            row.WarnOnce(
                "perfect",
                "the new link states no failure_probability, and so never fails of itself, "
                "though other links do");
        }
        const std::string risks = row.GetText(Term::RISK);
        for (const std::string& name : risks.empty() || m_risks.Has(risks)
                                           ? std::vector(risks.empty() ? 0 : 1, risks)
                                           : Table::Split(row.Where(), risks, ';'))
        {
            added.risks.emplace_back(m_risks.Find(name, row.Where()), 1);
        }
        return added;
    }

    std::vector<Upgrade::Hardening> ReadHardenings(const Record& row)
    {
        MemberReader::Members members = m_members.Read(row);
        if (row.Has(Term::RISK))
        {
            members.push_back({Network::Event::RISK, Find(m_risks, row, Term::RISK)});
        }
        const auto isOfOtherKind = [&](const Network::Event& member) {
            return member.kind != members[0].kind;
        };
        if (members.empty() || std::any_of(members.begin(), members.end(), isOfOtherKind))
        {
            row.Refuse("the action harden needs just one of these: a supply, a node, a link, a "
                       "source and a target, or a risk");
        }
        const Record::Failure failure = row.GetFailure();
        if (!failure.probability)
        {
            row.Refuse("the action harden needs the new failure_probability");
        }
        if (failure.repairTime)
        {
            row.WarnOnce("repair",
                         "hardening changes the probability, and keeps the old time to repair");
        }
        std::vector<Upgrade::Hardening> hardenings;
        for (const Network::Event& member : members)
        {
            hardenings.push_back({member, *failure.probability});
        }
        return hardenings;
    }

    const Scenario& m_scenario;
    const ScenarioOptions& m_options;
    MemberReader m_members;
    NameIndex m_nodes;
    NameIndex m_supplies;
    NameIndex m_risks;
};

/// Whether a change without a fault leaves everything as it is.
bool
ChangesNothing(const Scenario& scenario, const Upgrade& change, double battery)
{
    if (!change.feeds.empty())
    {
        return IsAmong(change.feeds[0].supply, scenario.dependencies[change.feeds[0].node]);
    }
    if (!change.batteries.empty())
    {
        const auto [node, seconds] = change.batteries[0];
        return seconds == scenario.topology.nodes[node].battery.value_or(battery);
    }
    return change.links.empty() &&
           std::all_of(change.hardenings.begin(), change.hardenings.end(), [&](const auto& own) {
               return own.probability == GetOwnProbability(scenario, own.cause);
           });
}

void
AppendChanges(const Upgrade& from, Upgrade& to)
{
    const auto append = [&](auto list) {
        (to.*list).insert((to.*list).end(), (from.*list).begin(), (from.*list).end());
    };
    append(&Upgrade::feeds);
    append(&Upgrade::batteries);
    append(&Upgrade::links);
    append(&Upgrade::hardenings);
}

void
CheckCostRows(Input& input, const Upgrade& upgrade, const CostRows& rows)
{
    const std::vector<double>& costs = rows.costs;
    if (costs.empty())
    {
        input.Refuse(rows.firstLine, "upgrade ", Quote(upgrade.name), " has no cost");
    }
    if (costs.size() > 1 && costs[0] > 0 &&
        std::equal(costs.begin() + 1, costs.end(), costs.begin()))
    {
        input.WarnOnce(
            "costs",
            rows.firstLine,
            "the costs in the {} rows of upgrade {} add up to {}; if {} is the whole cost, "
            "give it only once",
            costs.size(),
            Quote(upgrade.name),
            FromNumber(upgrade.cost),
            FromNumber(costs[0]));
    }
}
} // namespace

void
ReadUpgrades(Draft& draft, Input& input, const ScenarioOptions& options)
{
    std::vector<Upgrade>& upgrades = draft.scenario.upgrades;
    const double battery = GetDefaultBattery();
    ChangeReader reader(draft, options);
    NameIndex index = NameIndex::OfUpgrades({});
    std::vector<CostRows> costRows;
    Table table(input, {{Term::UPGRADE, Term::COST, Term::ACTION}, ListTermsOfChanges()});
    table.allowsGaps = true;
    table.headings
        .alsoMatter = {"generator", "boot", "radius", "fragil", "cost", "requir", "exclu"};
    while (const Record* row = table.Next())
    {
        const std::string name = row->GetText(Term::UPGRADE);
        if (name.empty())
        {
            row->Refuse("the upgrade has no name");
        }
        const uint32_t number = index.Add(name);
        if (number == upgrades.size())
        {
            upgrades.push_back({name});
            costRows.push_back({row->GetLine()});
        }
        const std::optional<double> cost = row->GetNumber(Term::COST, -INFINITY, INFINITY);
        if (const std::string_view typed = row->Peek(Term::COST);
            !cost && !typed.empty() && typed != "-")
        {
            row->Refuse("cost {} is not a number", Quote(typed)); // It must not pass for none.
        }
        Upgrade change = reader.Read(*row);
        change.cost = cost.value_or(0) < 0 ? *cost : upgrades[number].cost + cost.value_or(0);
        if (const std::string fault = FindFault(draft.scenario, change, battery); !fault.empty())
        {
            row->Refuse("upgrade {}: {}", Quote(name), fault);
        }
        if (ChangesNothing(draft.scenario, change, battery))
        {
            row->WarnOnce("nothing", "upgrade {}: the network has this already", Quote(name));
        }
        AppendChanges(change, upgrades[number]);
        upgrades[number].cost = change.cost;
        if (cost)
        {
            costRows[number].costs.push_back(*cost);
        }
    }
    if (upgrades.empty())
    {
        input.Refuse(1, "the table lists no upgrades");
    }
    for (size_t i = 0; i < upgrades.size(); ++i)
    {
        CheckCostRows(input, upgrades[i], costRows[i]);
    }
}
} // namespace ns3::supply
