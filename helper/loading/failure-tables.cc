// SPDX-License-Identifier: GPL-2.0-only

// The tables of what fails together, and of what fails when: risks and events.

#include "fragile-members.h"
#include "members.h"
#include "model/support/input-limits.h"
#include "scenario-tables.h"

#include <map>
#include <set>

namespace ns3::supply
{
namespace
{
/// What the rows so far have said of a risk.
struct Mentions
{
    size_t firstLine;
    size_t probabilityLine{0}; ///< 0 until one is given.
    size_t repairLine{0};      ///< 0 until a time to repair is given.
    bool hasMember{false};
    FragileMembers members{};
};

/// Adds the links of each node that a risk takes down, directly or by all its supplies.
void
AddLinksOfNodes(const Scenario& scenario, Scenario::Risk& risk)
{
    const std::set<uint32_t> supplies(risk.supplies.begin(), risk.supplies.end());
    const std::set<uint32_t> nodes(risk.nodes.begin(), risk.nodes.end());
    const auto isOut = [&](uint32_t node) {
        const SupplySet& own = scenario.dependencies[node];
        return nodes.count(node) != 0 ||
               (!own.empty() && std::all_of(own.begin(), own.end(), [&](uint32_t supply) {
                   return supplies.count(supply) != 0;
               }));
    };
    for (uint32_t link = 0; link < scenario.topology.links.size(); ++link)
    {
        if (isOut(scenario.topology.links[link].from) || isOut(scenario.topology.links[link].to))
        {
            risk.links.push_back(link);
        }
    }
}

/// A table of members needs no one column, so this finds one that it has.
std::vector<Term>
ChooseColumnsOfMembers(Input& input)
{
    for (const std::vector<Term>& terms :
         std::vector<std::vector<Term>>{{Term::SOURCE, Term::TARGET},
                                        {Term::NODE},
                                        {Term::LINK},
                                        {Term::SUPPLY},
                                        {Term::RISK},
                                        {Term::RADIUS}})
    {
        if (Table::HasHeader(input, {terms, JoinTerms({MemberReader::GetColumns(), {Term::RISK}})}))
        {
            return terms;
        }
    }
    input.Refuse(1,
                 "the table needs a header with supply, node, link, risk, source and target, or "
                 "latitude, longitude and radius");
}

bool
IsFailure(const Record& row)
{
    static const std::map<std::string, bool> ACTIONS{{"fail", true},
                                                     {"failure", true},
                                                     {"down", true},
                                                     {"off", true},
                                                     {"repair", false},
                                                     {"restore", false},
                                                     {"up", false},
                                                     {"on", false}};
    const std::string action = row.GetText(Term::ACTION);
    const auto known = ACTIONS.find(Normalise(action));
    if (known == ACTIONS.end())
    {
        row.Refuse("action ", Quote(action), " is neither fail nor repair");
    }
    return known->second;
}
} // namespace

void
ReadRisks(Draft& draft, Input& input)
{
    std::vector<Scenario::Risk>& risks = draft.scenario.risks;
    MemberReader reader(draft);
    NameIndex index = NameIndex::OfRisks({});
    std::vector<Mentions> mentions;
    Table table(
        input,
        {{Term::RISK},
         JoinTerms(
             {MemberReader::GetColumns(), ListFailureTerms(), FragileMembers::GetColumns()})});
    table.headings.alsoMatter = {"member", "link", "node", "suppl", "prob", "conditional"};
    while (const Record* row = table.Next())
    {
        const uint32_t number = index.Add(row->GetText(Term::RISK));
        if (number == risks.size())
        {
            mentions.push_back({row->GetLine()});
            risks.push_back({row->GetText(Term::RISK)});
        }
        Scenario::Risk& risk = risks[number];
        Mentions& said = mentions[number];
        const Record::Failure failure = row->GetFailure();
        const std::optional<double>& probability = failure.probability;
        if (probability && said.probabilityLine == 0)
        {
            risk.probability = *probability;

            said.probabilityLine = row->GetLine();
        }
        else if (probability && *probability != risk.probability)
        {
            row->Refuse("risk {} has two probabilities: {} here, and {} on line {}",
                        Quote(risk.name),
                        FromNumber(*probability),
                        FromNumber(risk.probability),
                        said.probabilityLine);
        }
        if (failure.repairTime && said.repairLine == 0)
        {
            failure.GiveRepairTo(risk);
            said.repairLine = row->GetLine();
        }
        else if (failure.repairTime &&
                 (failure.repairTime != risk.repairTime ||
                  (failure.repairDeviation && failure.repairDeviation != risk.repairDeviation)))
        {
            row->Refuse("risk {} has another time to repair than on line {}",
                        Quote(risk.name),
                        said.repairLine);
        }
        const bool namesMember = row->Has(Term::SUPPLY) || MemberReader::NamesOtherThanSupply(*row);
        if (!namesMember && !probability)
        {
            row->Refuse("the row has neither a probability nor a member");
        }
        said.hasMember = said.hasMember || namesMember;
        const MemberReader::Members members = reader.Read(*row);
        said.members.Add(*row, members, reader.CountNamed());
        if (const std::optional<Disc>& disc = reader.GetDisc())
        {
            draft.riskDiscs.push_back({*disc, number, FragileMembers::ReadOfLinks(*row)});
        }
    }
    if (risks.empty())
    {
        input.Refuse(1, "the table lists no risks");
    }
    std::vector<std::string> names;
    for (size_t i = 0; i < risks.size(); ++i)
    {
        if (mentions[i].probabilityLine == 0 || !mentions[i].hasMember)
        {
            input.Refuse(mentions[i].firstLine,
                         "risk ",
                         Quote(risks[i].name),
                         mentions[i].hasMember
                             ? " has no probability"
                             : " has no member: a supply, a node, a link, a source and a target, "
                               "or a latitude, a longitude and a radius");
        }
        mentions[i].members.GiveTo(risks[i]);
        names.push_back(risks[i].name);
    }
    WarnOfLookalikes(input.name, "risks", names);
    reader.Finish();
    draft.hasDiscs = draft.hasDiscs || reader.HasReadDisc();
}

void
ReadMaintenance(Draft& draft, Input& input)
{
    Scenario& scenario = draft.scenario;
    MemberReader reader(draft);
    const NameIndex risks = NameIndex::OfRisks(scenario.risks);
    Scenario::Risk out{"maintenance", 1};
    out.isMaintenance = true;
    while (risks.Has(out.name))
    {
        out.name = "planned " + out.name;
    }
    Table table(
        input,
        {ChooseColumnsOfMembers(input), JoinTerms({MemberReader::GetColumns(), {Term::RISK}})});
    table.allowsGaps = true;
    table.headings.alsoMatter = {"member",
                                 "link",
                                 "node",
                                 "suppl",
                                 "prob",
                                 "time",
                                 "duration",
                                 "until",
                                 "start",
                                 "end",
                                 "stat",
                                 "action"};
    while (const Record* row = table.Next())
    {
        if (!row->Has(Term::SUPPLY) && !row->Has(Term::RISK) &&
            !MemberReader::NamesOtherThanSupply(*row))
        {
            row->Refuse("the row names no supply, node, link, risk or disc");
        }
        AddMembers(out, reader.Read(*row));
        if (row->Has(Term::RISK))
        {
            const Scenario::Risk& risk =
                scenario.risks[risks.Find(row->GetText(Term::RISK), row->Where())];
            for (const auto list :
                 {&Scenario::Risk::supplies, &Scenario::Risk::nodes, &Scenario::Risk::links})
            {
                (out.*list).insert((out.*list).end(), (risk.*list).begin(), (risk.*list).end());
            }
        }
    }
    reader.Finish();
    draft.hasDiscs = draft.hasDiscs || reader.HasReadDisc();
    if (out.supplies.empty() && out.nodes.empty() && out.links.empty())
    {
        input.Refuse(1, "the table lists nothing that is out");
    }
    AddLinksOfNodes(scenario, out);
    scenario.risks.push_back(std::move(out));
}

bool
EventsNameSupplies(Input& input)
{
    return Table::HasHeader(input, {{Term::TIME, Term::ACTION, Term::SUPPLY}, {}});
}

void
ReadEvents(Draft& draft, Input& input)
{
    MemberReader reader(draft);
    const NameIndex supplies = draft.IndexSupplies();
    const NameIndex risks = NameIndex::OfRisks(draft.scenario.risks);
    Table table(
        input,
        {{Term::TIME, Term::ACTION}, JoinTerms({MemberReader::GetColumns(), {Term::RISK}})});
    table.headings.alsoMatter = {"duration", "until", "prob"};
    while (const Record* row = table.Next())
    {
        const bool fail = IsFailure(*row);
        const std::optional<double> time = row->GetNumber(Term::TIME, 0, MOST_SECONDS);
        if (!time)
        {
            row->Refuse("the time ", Quote(row->Peek(Term::TIME)), " is not a number of seconds");
        }
        const bool namesOther = row->Has(Term::RISK) || MemberReader::NamesOtherThanSupply(*row);
        MemberReader::Members members;
        if (row->Has(Term::SUPPLY))
        {
            // In files that were written for supplies alone, such other cells are remarks.
            members = {
                {Network::Event::SUPPLY, supplies.Find(row->GetText(Term::SUPPLY), row->Where())}};
            if (namesOther)
            {
                row->WarnOnce("other",
                              "a row that names a supply is about nothing else; give the rest a "
                              "row of its own");
            }
        }
        else if (namesOther)
        {
            members = reader.Read(*row);
            if (row->Has(Term::RISK))
            {
                members.push_back(
                    {Network::Event::RISK, risks.Find(row->GetText(Term::RISK), row->Where())});
            }
        }
        else
        {
            row->Refuse("the supply is empty, and no link, node, risk or disc stands in its place");
        }
        for (const auto& [kind, index] : members)
        {
            draft.scenario.events.push_back({*time, fail, index, kind});
        }
    }
    reader.Finish();
    draft.hasDiscs = draft.hasDiscs || reader.HasReadDisc();
}
} // namespace ns3::supply
