// SPDX-License-Identifier: GPL-2.0-only

#include "saved-comparison.h"

#include "model/support/message.h"
#include "model/support/text.h"

#include <cmath>
#include <optional>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

namespace ns3::supply
{
namespace
{
// Each of these gives what counts of a thing, in a form that can be compared.

auto
GetSubstance(const std::vector<uint32_t>& members)
{
    return std::set(members.begin(), members.end());
}

auto
GetSubstance(const std::optional<Position>& position)
{
    const auto [x, y, geographic] = position.value_or(Position());
    return std::tuple(position.has_value(), x, y, geographic);
}

/// NaN does not equal itself.
auto
GetSubstance(const std::optional<double>& weight)
{
    const bool isInvalid = std::isnan(weight.value_or(0));
    return std::pair(isInvalid, isInvalid ? std::nullopt : weight);
}

auto
GetSubstance(const Topology::Node& node)
{
    return std::tuple(GetSubstance(node.position),
                      node.failureProbability,
                      node.repairTime,
                      node.repairDeviation,
                      node.battery,
                      node.generatorTime,
                      node.generatorFailure,
                      node.bootTime,
                      node.isPassive,
                      node.isPositionGuessed,
                      node.isFailureGuessed);
}

auto
GetSubstance(const Topology::Link& link)
{
    return std::tuple(link.from,
                      link.to,
                      link.length,
                      link.length ? std::nullopt : link.guessedLength,
                      link.rate,
                      !link.rate && link.hasZeroRate,
                      link.delay,
                      link.failureProbability,
                      link.repairTime,
                      link.repairDeviation,
                      GetSubstance(link.weight),
                      GetSubstance(link.reverseWeight),
                      link.isFailureGuessed);
}

auto
GetSubstance(const Scenario::Supply& supply)
{
    return std::tuple(supply.failureProbability,
                      GetSubstance(supply.position),
                      supply.needs,
                      supply.node,
                      supply.repairTime,
                      supply.repairDeviation,
                      supply.reaches);
}

auto
GetSubstance(const Scenario::Flow& flow)
{
    return std::tuple(flow.source,
                      flow.target,
                      flow.bandwidth ? std::nullopt : flow.rate,
                      flow.packetSize,
                      flow.bandwidth,
                      flow.sla,
                      flow.paths,
                      flow.links,
                      GetSubstance(flow.avoid),
                      flow.via,
                      flow.targets);
}

auto
GetSubstance(const Scenario::Event& event)
{
    return std::tuple(event.time, event.fail, event.supply, event.kind);
}

auto
GetSubstance(const Scenario::Risk& risk)
{
    std::vector<std::tuple<Network::Event::Kind, std::vector<uint32_t>, double>> fragile;
    fragile.reserve(risk.fragile.size());
    for (const auto& [kind, members, probability] : risk.fragile)
    {
        fragile.emplace_back(kind, members, probability);
    }
    // The defaults give states and maintenance a time to repair too, but neither has a duration.
    const bool isRepaired = !risk.isState && !risk.isMaintenance;
    return std::tuple(risk.probability,
                      GetSubstance(risk.supplies),
                      GetSubstance(risk.nodes),
                      GetSubstance(risk.links),
                      isRepaired ? risk.repairTime : std::nullopt,
                      isRepaired ? risk.repairDeviation : std::nullopt,
                      risk.isMaintenance,
                      risk.isState,
                      fragile);
}

/// @param what the things, in the plural
/// @param describe names one of them by its index
template <typename Thing, typename Describe>
void
RequireSameThings(const std::vector<Thing>& saved,
                  const std::vector<Thing>& loaded,
                  const char* what,
                  const Describe& describe)
{
    Require(saved.size() == loaded.size(),
            "its {} {} would load back as {}",
            saved.size(),
            what,
            loaded.size());
    for (size_t i = 0; i < saved.size(); ++i)
    {
        if (GetSubstance(saved[i]) != GetSubstance(loaded[i]))
        {
            Refuse(describe(i), " would not load back as it is");
        }
    }
}
} // namespace

void
RequireSameScenario(const Scenario& saved, const Scenario& loaded)
{
    const Topology& topology = saved.topology;
    const auto label = [&](size_t node) { return Quote(topology.nodes[node].label); };
    RequireSameThings(topology.nodes, loaded.topology.nodes, "nodes", [&](size_t i) {
        return "node " + label(i);
    });
    RequireSameThings(topology.links, loaded.topology.links, "links", [&](size_t i) {
        return Text("the link from {} to {}",
                    label(topology.links[i].from),
                    label(topology.links[i].to));
    });
    RequireSameThings(saved.supplies, loaded.supplies, "supplies", [&](size_t i) {
        return "supply " + Quote(saved.supplies[i].name);
    });
    RequireSameThings(saved.dependencies, loaded.dependencies, "nodes", [&](size_t i) {
        return Text("what {} draws on", label(i));
    });
    RequireSameThings(saved.risks, loaded.risks, "risks and states", [&](size_t i) {
        return (saved.risks[i].isState ? "state " : "risk ") + Quote(saved.risks[i].name);
    });
    RequireSameThings(saved.flows, loaded.flows, "flows", [&](size_t i) {
        return Text("the flow from {} to {}",
                    label(saved.flows[i].source),
                    label(saved.flows[i].target));
    });
    RequireSameThings(saved.events, loaded.events, "events", [&](size_t i) {
        return Text("the event at {} s", saved.events[i].time);
    });
    Require(saved.stateSamples == loaded.stateSamples,
            "the size of its sample of states would be lost");
    Require(saved.provenance.isTimeUnitGuessed == loaded.provenance.isTimeUnitGuessed &&
                saved.provenance.isRateUnitGuessed == loaded.provenance.isRateUnitGuessed,
            "its marks of guessed units would change");
}

std::string
DescribeChangedNames(const Scenario& saved, const Scenario& loaded)
{
    size_t count = 0;
    std::string first;
    const auto compare = [&](const auto& before, const auto& after, auto name) {
        for (size_t i = 0; i < before.size(); ++i)
        {
            if (before[i].*name != after[i].*name && count++ == 0)
            {
                first = Text(Quote(before[i].*name), " becomes ", Quote(after[i].*name));
            }
        }
    };
    compare(saved.topology.nodes, loaded.topology.nodes, &Topology::Node::id);
    compare(saved.topology.nodes, loaded.topology.nodes, &Topology::Node::label);
    compare(saved.topology.links, loaded.topology.links, &Topology::Link::id);
    compare(saved.supplies, loaded.supplies, &Scenario::Supply::name);
    compare(saved.risks, loaded.risks, &Scenario::Risk::name);
    compare(saved.flows, loaded.flows, &Scenario::Flow::name);
    return count == 0
               ? ""
               : Text("the tables change {}, though no figure; {}", Count(count, "name"), first);
}
} // namespace ns3::supply
