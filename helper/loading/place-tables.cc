// SPDX-License-Identifier: GPL-2.0-only

// The tables of things that have a place: nodes and supplies.

#include "helper/io/table.h"
#include "saved-nodes.h"
#include "scenario-tables.h"

#include "ns3/assert.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
/// Databases write 0, 0 for a place that they do not know.
void
WarnOfPlaceholders(const std::vector<Scenario::Supply>& supplies, const std::string& file)
{
    const size_t count =
        std::count_if(supplies.begin(), supplies.end(), [](const Scenario::Supply& supply) {
            return supply.position && supply.position->geographic && supply.position->x == 0 &&
                   supply.position->y == 0;
        });
    if (count > 2)
    {
        Warn(file,
             ": {} supplies are at latitude 0 and longitude 0, and are kept there; empty those "
             "cells if they mean no position",
             count);
    }
}

/// Gives each of several supplies with one name a number, and passes over any that would make the
/// name of another supply.
/// @param lines by supply
void
NumberRepeatedNames(Draft& draft, Input& input, const std::vector<size_t>& lines)
{
    std::vector<Scenario::Supply>& supplies = draft.scenario.supplies;
    NS_ASSERT_MSG(lines.size() == supplies.size(), "all supplies are from this table");
    std::map<std::string, std::vector<uint32_t>> byName;
    for (uint32_t i = 0; i < supplies.size(); ++i)
    {
        byName[Canonical(supplies[i].name)].push_back(i);
    }
    std::vector<std::string> names;
    std::string example;
    size_t repeated = 0;
    size_t atOnePlace = 0;
    for (const auto& [key, indices] : byName)
    {
        const std::string name = names.emplace_back(supplies[indices[0]].name);
        if (indices.size() == 1)
        {
            continue;
        }
        const std::string where = Text("on lines ", lines[indices[0]], " and ", lines[indices[1]]);
        size_t number = 0;
        for (uint32_t index : indices)
        {
            do
            {
                supplies[index].name = Text(name, " #", ++number);
            } while (byName.count(Canonical(supplies[index].name)) != 0);
        }
        const Scenario::Supply& first = supplies[indices[0]];
        const Scenario::Supply& second = supplies[indices[1]];
        draft.lostNames.emplace_back(name,
                                     Text("is repeated in {}, {}; write {} or {}",
                                          input.name,
                                          where,
                                          Quote(first.name),
                                          Quote(second.name)));
        if (first.position && second.position && Distance(*first.position, *second.position) == 0)
        {
            ++atOnePlace;
        }
        if (repeated++ == 0)
        {
            example = Text("{} {} becomes {} and {}",
                           Quote(name),
                           where,
                           Quote(first.name),
                           Quote(second.name));
        }
    }
    if (repeated > 0)
    {
        Warn(input.name,
             ": ",
             Count(repeated, "repeated name"),
             ", and each row is a supply of its own: ",
             example,
             atOnePlace > 0 ? Text("; for {} of them the rows are at one place, so a node may draw "
                                   "on the same site twice",
                                   atOnePlace)
                            : "");
    }
    WarnOfLookalikes(input.name, "supplies", names);
}
} // namespace

void
ReadSupplies(Draft& draft, Input& input, bool needPositions)
{
    std::vector<Scenario::Supply>& supplies = draft.scenario.supplies;
    std::vector<size_t> lines;
    std::string firstUnplaced;
    size_t unplaced = 0;
    const std::optional<Position>& ofNode = draft.scenario.topology.nodes.at(0).position;
    Table table(
        input,
        {{Term::NAME},
         JoinTerms({ListFailureTerms(), ListPositionTerms(), {Term::PLANE_X, Term::PLANE_Y}})});
    table.headings.alsoMatter = {"batter"};
    table.allowsGaps = needPositions; // Nearest supplies need no names.
    while (const Record* row = table.Next())
    {
        std::string name = row->GetText(Term::NAME);
        if (name.empty())
        {
            name = Text("line ", row->GetLine());
            row->WarnOnce("unnamed", "the name is empty, so such a supply is called by its line");
        }
        const std::optional<Position> position = draft.ReadPosition(*row);
        if (position && ofNode && position->geographic != ofNode->geographic)
        {
            row->Refuse("the supply is on a plane, but the nodes have latitudes and longitudes");
        }
        if (!position && needPositions)
        {
            if (unplaced++ == 0)
            {
                firstUnplaced = Text(Quote(name), " on line ", row->GetLine());
            }
            draft.lostNames.emplace_back(
                name,
                Text("was skipped, as it has no latitude and longitude in ", row->Where()));
            continue;
        }
        const Record::Failure failure = row->GetFailure();
        if (failure.probability)
        {
            draft.withOwnProbability.insert(supplies.size());
        }
        supplies.push_back(
            {name, failure.probability.value_or(draft.defaultProbability), position, {}, {}});
        failure.GiveRepairTo(supplies.back());
        lines.push_back(row->GetLine());
    }
    if (supplies.empty() && unplaced > 0)
    {
        input.Refuse(1,
                     "no supply has a latitude and a longitude, which nearest supplies need; add "
                     "them, or give a table of dependencies");
    }
    if (supplies.empty())
    {
        input.Refuse(1, "the table lists no supplies");
    }
    if (unplaced > 0)
    {
        Warn(input.name,
             ": {} of {} rows have no position, and are skipped; the first is {}",
             unplaced,
             unplaced + supplies.size(),
             firstUnplaced);
    }
    WarnOfPlaceholders(supplies, input.name);
    NumberRepeatedNames(draft, input, lines);
}

void
ReadNodes(Draft& draft, Input& input)
{
    std::vector<Topology::Node>& nodes = draft.scenario.topology.nodes;
    const NameIndex index = NameIndex::OfNodes(draft.scenario);
    Table::Columns columns{{Term::NODE},
                           JoinTerms({{Term::LABEL, Term::SUPPLIES, Term::PASSIVE, Term::NODE_TYPE},
                                      ListFailureTerms(),
                                      ListPowerTerms(),
                                      SavedNodes::GetColumns(),
                                      ListPositionTerms()})};
    if (!Table::HasHeader(input, columns) && Table::HasHeader(input, {{Term::LABEL}, {}}))
    {
        columns.required = {Term::LABEL};
    }
    std::map<uint32_t, size_t> lines; // By node.
    size_t unknown = 0;
    SavedNodes saved(draft);
    Table table(input, columns);
    while (const Record* row = table.Next())
    {
        const std::optional<uint32_t> listed = saved.FindOrAdd(*row);
        // Edge lists name their ends by either.
        const bool byLabel = !listed && (columns.required[0] == Term::LABEL ||
                                         !index.Has(std::string(row->Peek(Term::NODE))));
        const std::string name =
            row->GetText(byLabel && row->Has(Term::LABEL) ? Term::LABEL : Term::NODE);
        if (!listed && !index.Has(name))
        {
            ++unknown;
            row->WarnOnce("unknown",
                          "the topology has no node {}; such rows are skipped",
                          Quote(name));
            continue;
        }
        const auto [first, isNew] =
            lines.emplace(listed ? *listed : index.Find(name, row->Where()), row->GetLine());
        if (!isNew)
        {
            row->Refuse("node ", Quote(name), " is repeated; it is also on line ", first->second);
        }
        Topology::Node& node = nodes[first->first];
        node.label = row->Has(Term::LABEL) ? row->GetText(Term::LABEL) : node.label;
        if (const std::optional<Position> position = draft.ReadPosition(*row))
        {
            node.position = position;
        }
        const Record::Failure failure = row->GetFailure();
        if (failure.probability)
        {
            node.failureProbability = failure.probability;
        }
        failure.GiveRepairTo(node);
        row->ReadPower(node);
        node.isPassive = row->GetPassive().value_or(node.isPassive);
        const std::vector<std::string> supplies = row->GetSupplies();
        node.supplies.insert(node.supplies.end(), supplies.begin(), supplies.end());
        saved.Read(*row, node);
    }
    saved.Finish(input);
    if (lines.empty())
    {
        input.Refuse(1, "the table lists none of the topology's nodes");
    }
    if (unknown > 0)
    {
        input.summary.remarks.push_back(Count(unknown, "unknown node") + " skipped");
    }
}
} // namespace ns3::supply
