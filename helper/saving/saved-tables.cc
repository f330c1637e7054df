// SPDX-License-Identifier: GPL-2.0-only

// What each table of a saved scenario holds. Nodes are named by their ids. Each heading has the
// base unit of its quantity, so that no number is converted on its way back.

#include "saved-tables.h"

#include "helper/loading/load-scenario.h"
#include "model/reliability/risk-members.h"
#include "model/support/message.h"
#include "table-text.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <map>
#include <optional>
#include <set>
#include <utility>

namespace ns3::supply
{
namespace
{
/// A table whose rows name things of any kind.
class MemberTable : public TableText
{
  public:
    explicit MemberTable(const Scenario& scenario)
        : m_scenario(scenario)
    {
        m_numbers.reserve(scenario.topology.links.size());
        for (const Topology::Link& link : scenario.topology.links)
        {
            m_numbers.push_back(++m_counts[std::minmax(link.from, link.to)]);
        }
    }

    /// A link is named by its ends, since it may have no id, or share one.
    void SetMember(const Network::Event& member)
    {
        const std::vector<Topology::Node>& nodes = m_scenario.topology.nodes;
        const auto [kind, index] = member;
        const std::string none;
        SetText("supply", kind == Network::Event::SUPPLY ? m_scenario.supplies[index].name : none);
        SetText("node", kind == Network::Event::NODE ? nodes[index].id : none);
        const Topology::Link* link =
            kind == Network::Event::LINK ? &m_scenario.topology.links[index] : nullptr;
        SetText("source", link ? nodes[link->from].id : none);
        SetText("target", link ? nodes[link->to].id : none);
        const bool isParallel = link && m_counts.at(std::minmax(link->from, link->to)) > 1;
        SetNumber("parallel_number",
                  isParallel ? std::optional<double>(m_numbers[index]) : std::nullopt);
        SetText("risk", kind == Network::Event::RISK ? m_scenario.risks[index].name : none);
    }

  private:
    const Scenario& m_scenario;
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> m_counts; ///< Of links, by their ends.
    std::vector<uint32_t> m_numbers; ///< By link: its place among those with its ends, from 1.
};

/// A risk's members, each once, with their fragilities. Each kind keeps its order, and so do the
/// fragile ones across the kinds, since that decides which random numbers they get.
std::vector<std::pair<Network::Event, std::optional<double>>>
ListMembersInOrder(const Scenario::Risk& risk)
{
    std::vector<std::pair<Network::Event, std::optional<double>>> members;
    std::array<size_t, MEMBER_KINDS.size()> listed{}; // By kind: how many.
    std::set<std::pair<Network::Event::Kind, uint32_t>> seen;
    const auto listUpTo = [&](Network::Event::Kind kind, const Network::Fragile* last) {
        const std::vector<uint32_t>& own = GetMembers(risk, kind);
        for (size_t& next = listed.at(kind); next < own.size();)
        {
            const uint32_t index = own[next++];
            if (!seen.emplace(kind, index).second)
            {
                continue;
            }
            members.emplace_back(Network::Event{kind, index}, std::nullopt);
            if (last && last->members == std::vector{index})
            {
                members.back().second = last->probability;
                return;
            }
        }
    };
    for (const Network::Fragile& fragile : risk.fragile)
    {
        listUpTo(fragile.kind, &fragile);
    }
    for (Network::Event::Kind kind : MEMBER_KINDS)
    {
        listUpTo(kind, nullptr);
    }
    return members;
}

template <typename Thing>
void
SetFailureCells(TableText& table, std::optional<double> probability, const Thing& thing)
{
    table.SetNumber("failure_probability", probability);
    table.SetNumber("mttr_s", thing.repairTime);
    table.SetNumber("mttr_sd_s", thing.repairDeviation);
}

void
SetPositionCells(TableText& table, const std::optional<Position>& position)
{
    if (position && position->geographic)
    {
        table.SetNumber("latitude", position->y);
        table.SetNumber("longitude", position->x);
    }
    else if (position)
    {
        table.SetNumber("plane_x", position->x);
        table.SetNumber("plane_y", position->y);
    }
}

void
SetGuessedCell(TableText& table, std::initializer_list<std::pair<bool, const char*>> marks)
{
    std::string words;
    for (const auto& [isGuessed, word] : marks)
    {
        if (isGuessed)
        {
            words.append(words.empty() ? "" : ";").append(word);
        }
    }
    table.SetText("guessed_values", words);
}

std::string
SaveLinks(const Scenario& scenario)
{
    const std::vector<Topology::Node>& nodes = scenario.topology.nodes;
    // An edge list cannot be empty, but a loop is dropped.
    const std::vector<Topology::Link> loop{{0, 0, {}, {}}};
    TableText table;
    for (const Topology::Link& link :
         scenario.topology.links.empty() ? loop : scenario.topology.links)
    {
        table.AddRow();
        table.SetText("source", nodes[link.from].id);
        table.SetText("target", nodes[link.to].id);
        table.SetText("id", link.id);
        table.SetNumber("length_km", link.length ? link.length : link.guessedLength);
        table.SetNumber("delay_s", link.delay);
        table.SetNumber("capacity_bps", !link.rate && link.hasZeroRate ? 0 : link.rate);
        table.SetNumber("weight", link.weight);
        table.SetNumber("reverse_weight", link.reverseWeight);
        SetFailureCells(table, link.failureProbability, link);
        SetGuessedCell(
            table,
            {{link.guessedLength && !link.length, "length"}, {link.isFailureGuessed, "failure"}});
    }
    return table.Finish();
}

std::string
SaveNodes(const Scenario& scenario)
{
    TableText table;
    for (uint32_t index = 0; index < scenario.topology.nodes.size(); ++index)
    {
        const Topology::Node& node = scenario.topology.nodes[index];
        table.AddRow();
        table.SetText("node", node.id);
        table.SetText("label", node.label == node.id ? "" : node.label);
        table.SetNumber("saved_index", index);
        SetPositionCells(table, node.position);
        SetFailureCells(table, node.failureProbability, node);
        table.SetNumber("battery_s", node.battery);
        table.SetNumber("generator_time_s", node.generatorTime);
        table.SetNumber("generator_failure", node.generatorFailure);
        table.SetNumber("boot_time_s", node.bootTime);
        table.SetText("passive", node.isPassive ? "true" : "");
        SetGuessedCell(table,
                       {{node.isPositionGuessed, "position"},
                        {node.isFailureGuessed, "failure"},
                        {scenario.provenance.isTimeUnitGuessed, "time unit"},
                        {scenario.provenance.isRateUnitGuessed, "rate unit"}});
    }
    return table.Finish();
}

std::string
SaveSupplies(const Scenario& scenario)
{
    TableText table;
    for (const Scenario::Supply& supply : scenario.supplies)
    {
        table.AddRow();
        table.SetText("name", supply.name);
        SetFailureCells(table, supply.failureProbability, supply);
        SetPositionCells(table, supply.position);
    }
    return table.Finish();
}

/// Whether a scenario's other tables keep loading from inventing supplies.
bool
FailsWithoutSupplies(const Scenario& scenario)
{
    const auto isByChance = [](const Scenario::Risk& risk) { return !risk.isMaintenance; };
    return !scenario.events.empty() ||
           std::any_of(scenario.risks.begin(), scenario.risks.end(), isByChance) ||
           CanAnyNodeOrLinkFail(scenario.topology);
}

std::string
SaveDependencies(const Scenario& scenario)
{
    if (scenario.supplies.empty() && FailsWithoutSupplies(scenario))
    {
        return "";
    }
    TableText table;
    for (size_t node = 0; node < scenario.dependencies.size(); ++node)
    {
        for (uint32_t supply : scenario.dependencies[node])
        {
            table.AddRow();
            table.SetText("node", scenario.topology.nodes[node].id);
            table.SetText("supply", scenario.supplies[supply].name);
        }
    }
    // Without this table the nodes would get their nearest supplies.
    const std::string text = table.Finish();
    return text.empty() ? "node,supply\n" : text;
}

/// Some of a flow's lists, with bars between them.
template <typename Name>
std::string
JoinSavedLists(const std::vector<std::vector<uint32_t>>& lists,
               size_t first,
               size_t end,
               const char* separator,
               const Name& name)
{
    std::string text;
    for (size_t k = first; k < std::min(end, lists.size()); ++k)
    {
        text += k == first ? "" : " | ";
        for (size_t i = 0; i < lists[k].size(); ++i)
        {
            text.append(i == 0 ? "" : separator).append(name(lists[k][i]));
        }
    }
    return text;
}

std::string
SaveFlows(const Scenario& scenario)
{
    const auto id = [&](uint32_t node) { return scenario.topology.nodes[node].id; };
    const auto number = [](uint32_t link) { return std::to_string(link); };
    TableText table;
    for (const Scenario::Flow& flow : scenario.flows)
    {
        table.AddRow();
        table.SetText("source", id(flow.source));
        table.SetText("target", id(flow.target));
        table.SetText("name", flow.name);
        table.SetNumber("bandwidth_bps", flow.bandwidth);
        table.SetNumber("rate", flow.bandwidth ? std::nullopt : flow.rate);
        table.SetNumber("packet_size", flow.packetSize);
        table.SetNumber("sla", flow.sla);
        table.SetText("path", JoinSavedLists(flow.paths, 0, 1, " > ", id));
        table.SetText("backup", JoinSavedLists(flow.paths, 1, SIZE_MAX, " > ", id));
        table.SetText("path_links", JoinSavedLists(flow.links, 0, 1, " ", number));
        table.SetText("backup_links", JoinSavedLists(flow.links, 1, SIZE_MAX, " ", number));
        table.SetText("avoid", JoinSavedLists({flow.avoid}, 0, 1, "; ", id));
        table.SetText("via", flow.via ? id(*flow.via) : "");
        table.SetText("targets", JoinSavedLists({flow.targets}, 0, 1, "; ", id));
    }
    return table.Finish();
}

std::string
SaveRisks(const Scenario& scenario)
{
    MemberTable table(scenario);
    for (const Scenario::Risk& risk : scenario.risks)
    {
        if (risk.isState || risk.isMaintenance)
        {
            continue;
        }
        auto members = ListMembersInOrder(risk);
        if (members.empty())
        {
            // A disc may touch nothing. The table needs a member, so it gets one that is spared.
            members.emplace_back(Network::Event{Network::Event::NODE, 0}, 0);
        }
        for (const auto& [member, fragility] : members)
        {
            table.AddRow();
            table.SetText("risk", risk.name);
            SetFailureCells(table, risk.probability, risk);
            table.SetMember(member);
            table.SetNumber("fragility", fragility);
        }
    }
    return table.Finish();
}

std::string
SaveStates(const Scenario& scenario)
{
    MemberTable table(scenario);
    for (const Scenario::Risk& risk : scenario.risks)
    {
        if (!risk.isState)
        {
            continue;
        }
        for (const auto& [member, fragility] : ListMembersInOrder(risk))
        {
            table.AddRow();
            table.SetText("state", risk.name);
            table.SetNumber("probability", risk.probability);
            table.SetMember(member);
            if (scenario.stateSamples > 0)
            {
                table.SetNumber("state_samples", static_cast<double>(scenario.stateSamples));
            }
        }
    }
    return table.Finish();
}

std::string
SaveInterdependencies(const Scenario& scenario)
{
    const std::vector<Topology::Node>& nodes = scenario.topology.nodes;
    TableText table;
    for (const Scenario::Supply& supply : scenario.supplies)
    {
        const auto add = [&](uint32_t node, const char* relation) {
            table.AddRow();
            table.SetText("supply", supply.name);
            table.SetText("node", nodes[node].id);
            table.SetText("relation", relation);
        };
        if (supply.node)
        {
            add(*supply.node, "is");
        }
        for (uint32_t node : supply.needs)
        {
            add(node, "needs");
        }
        for (const auto& [node, target] : supply.reaches)
        {
            add(node, "reaches");
            table.SetText("target", nodes[target].id);
        }
    }
    return table.Finish();
}

std::string
SaveEvents(const Scenario& scenario)
{
    MemberTable table(scenario);
    for (const Scenario::Event& event : scenario.events)
    {
        table.AddRow();
        table.SetNumber("time_s", event.time);
        table.SetText("action", event.fail ? "fail" : "repair");
        table.SetMember({event.kind, event.supply});
    }
    return table.Finish();
}

std::string
SaveMaintenance(const Scenario& scenario)
{
    MemberTable table(scenario);
    for (const Scenario::Risk& risk : scenario.risks)
    {
        if (!risk.isMaintenance)
        {
            continue;
        }
        for (const auto& [member, fragility] : ListMembersInOrder(risk))
        {
            table.AddRow();
            table.SetMember(member);
        }
    }
    return table.Finish();
}
} // namespace

std::string
SavedTable::GetPath(const std::string& folder) const
{
    return (std::filesystem::path(folder) / file).string();
}

const std::vector<SavedTable>&
ListSavedTables()
{
    static const std::vector<SavedTable> TABLES{
        {"links.csv", "topology", &ScenarioOptions::topology, SaveLinks},
        {"nodes.csv", "nodes", &ScenarioOptions::nodes, SaveNodes},
        {"supplies.csv", "supplies", &ScenarioOptions::supplies, SaveSupplies},
        {"dependencies.csv", "dependencies", &ScenarioOptions::dependencies, SaveDependencies},
        {"flows.csv", "flows", &ScenarioOptions::flows, SaveFlows},
        {"risks.csv", "risks", &ScenarioOptions::risks, SaveRisks},
        {"states.csv", "states", &ScenarioOptions::states, SaveStates},
        {"interdependencies.csv",
         "interdependencies",
         &ScenarioOptions::interdependencies,
         SaveInterdependencies},
        {"events.csv", "events", &ScenarioOptions::events, SaveEvents},
        {"down.csv", "down", &ScenarioOptions::down, SaveMaintenance}};
    return TABLES;
}

bool
MakeScenarioFolder(const std::string& folder)
{
    std::error_code error;
    const bool isNew = std::filesystem::create_directories(folder, error);
    Require(!error, folder, ": cannot make the folder: ", error.message());
    return isNew;
}
} // namespace ns3::supply
