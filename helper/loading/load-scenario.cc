// SPDX-License-Identifier: GPL-2.0-only

// Puts a scenario together. Each part may refer to those before it: the topology and its nodes, the
// supplies and who draws on them, the risks, the interdependencies, the upgrades, the flows and
// the events.

#include "load-scenario.h"

#include "backbone.h"
#include "default-probabilities.h"
#include "guessed-lengths.h"
#include "helper/io/topology-formats.h"
#include "load-flows.h"
#include "load-upgrades.h"
#include "model/scenario/assignment.h"
#include "model/support/streams.h"
#include "model/support/text.h"
#include "placement.h"
#include "plausibility.h"
#include "scenario-tables.h"

#include "ns3/assert.h"
#include "ns3/supply-scenario.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr uint32_t DEFAULT_SUPPLIES = 36;
constexpr uint32_t MOST_RANDOM_SUPPLIES = 1'000'000;

void
CheckOptions(const ScenarioOptions& options)
{
    const auto exclude = [](bool a, const char* first, bool b, const char* second) {
        Require(!a || !b, Option{first}, " and ", Option{second}, " conflict; give one of them");
    };
    const bool hasTable = !options.dependencies.empty();
    const bool hasRandom = options.randomDependencies.has_value();
    exclude(!options.supplies.empty(),
            "supplies",
            options.randomSupplies.has_value(),
            "randomSupplies");
    exclude(hasTable, "dependencies", options.nearest.has_value(), "nearest");
    exclude(hasTable, "dependencies", hasRandom, "randomDependencies");
    exclude(options.nearest.has_value(), "nearest", hasRandom, "randomDependencies");
    exclude(!options.flows.empty(), "flows", !options.source.empty(), "source");
    exclude(!options.flows.empty(), "flows", !options.target.empty(), "target");
    exclude(options.linkFailureProbability.has_value(),
            "linkFailureProbability",
            options.linkFailurePerKm.has_value(),
            "linkFailurePerKm");
    for (const auto& [name, value] :
         {std::pair{"linkFailureProbability", options.linkFailureProbability},
          {"linkFailurePerKm", options.linkFailurePerKm},
          {"nodeFailureProbability", options.nodeFailureProbability}})
    {
        Require(value.value_or(0) >= 0 && value.value_or(0) <= 1,
                Option{name},
                " must be from 0 to 1");
    }
    Require(options.nodesBy.empty() || options.nodesBy == "id" || options.nodesBy == "label",
            "{}: {} is neither id nor label",
            Option{"nodesBy"},
            Quote(options.nodesBy));
    Require(!options.topology.empty() || (options.topologyFormat.empty() && !options.directed),
            "{} and {} need {}",
            Option{"topologyFormat"},
            Option{"directed"},
            Option{"topology"});
    if (options.source.empty() != options.target.empty())
    {
        Refuse(Option{"source"}, " and ", Option{"target"}, " go together");
    }
    if (options.randomSupplies &&
        (*options.randomSupplies == 0 || *options.randomSupplies > MOST_RANDOM_SUPPLIES))
    {
        Refuse(Option{"randomSupplies"}, " must be from 1 to ", MOST_RANDOM_SUPPLIES);
    }
    CheckProbability(options.failureProbability);
}

/// Once all files are read, refuses a renaming that none had a use for. Its heading is probably
/// mistyped, which would leave a column ignored.
void
CheckRenamings(const std::vector<Renaming>& renamings)
{
    for (const Renaming& renaming : renamings)
    {
        Require(renaming.wasUsed,
                Option{"columns"},
                ": no file has a column ",
                Quote(renaming.from),
                renaming.to == "ignore" ? "" : " that could be its " + renaming.to);
    }
}

/// Refuses an option that counts supplies, unless it is from 1 to the number that there are.
void
CheckSupplyCount(const char* option, size_t count, const Scenario& scenario)
{
    Require(count > 0 && count <= scenario.supplies.size(),
            "{} must be from 1 to {}, the number of supplies",
            Option{option},
            scenario.supplies.size());
}

bool
IsOnPlane(const Topology& topology)
{
    return std::any_of(topology.nodes.begin(), topology.nodes.end(), [](const auto& node) {
        return node.position && !node.position->geographic;
    });
}

bool
ListsSupplies(const Topology& topology)
{
    return std::any_of(topology.nodes.begin(),
                       topology.nodes.end(),
                       [](const Topology::Node& node) { return !node.supplies.empty(); });
}

/// Whether the user's network fails in ways of its own, and nothing asks for supplies.
bool
NeedsNoSupplies(const Topology& topology,
                const ScenarioOptions& options,
                std::optional<Input>& events)
{
    const bool asks = options.topology.empty() || !options.supplies.empty() ||
                      options.randomSupplies || !options.dependencies.empty() || options.nearest ||
                      options.randomDependencies || !options.interdependencies.empty() ||
                      ListsSupplies(topology);
    return !asks && (!options.risks.empty() || !options.states.empty() ||
                     CanAnyNodeOrLinkFail(topology) || (events && !EventsNameSupplies(*events)));
}

void
DependOnNearest(Scenario& scenario, const ScenarioOptions& options)
{
    std::vector<Position> nodes;
    for (const Topology::Node& node : scenario.topology.nodes)
    {
        if (!node.position)
        {
            Refuse(options.topology,
                   ": no node has coordinates, so none has nearest supplies; give {} or {}, or add "
                   "coordinates with {} or {}",
                   Option{"dependencies"},
                   Option{"randomDependencies"},
                   Option{"nodes"},
                   Option{"columns"});
        }
        nodes.push_back(*node.position);
    }
    std::vector<Position> supplies;
    supplies.reserve(scenario.supplies.size());
    for (const Scenario::Supply& supply : scenario.supplies)
    {
        supplies.push_back(supply.position.value());
    }
    const uint32_t count = options.nearest.value_or(std::min<size_t>(2, supplies.size()));
    CheckSupplyCount("nearest", count, scenario);
    scenario.dependencies = NearestSupplies(nodes, supplies, count);
    for (Topology::Node& node : scenario.topology.nodes)
    {
        node.isFailureGuessed = node.isPositionGuessed && !node.isPassive;
    }
}

void
DependAtRandom(Scenario& scenario, uint32_t most, std::optional<uint64_t> run)
{
    CheckSupplyCount("randomDependencies", most, scenario);
    const auto random = StreamOfRun(DEPENDENCY_STREAM, run);
    for (SupplySet& set : scenario.dependencies)
    {
        set = RandomSupplies(*random, scenario.supplies.size(), 1, most);
    }
}

/// Takes back the supplies that a rule has given to passive points. They are drawn like all others,
/// so that a passive point does not change which supplies the routers get.
void
UnplugPassivePoints(Scenario& scenario)
{
    size_t count = 0;
    for (size_t node = 0; node < scenario.dependencies.size(); ++node)
    {
        if (scenario.topology.nodes[node].isPassive)
        {
            scenario.dependencies[node].clear();
            ++count;
        }
    }
    if (count > 0)
    {
        // The built-in backbone has none, so the first file is the topology or its nodes.
        scenario.provenance.inputs[0].remarks.push_back(Count(count, "passive point") +
                                                        " without a need for power");
    }
}

/// A disc may strike or miss what has been put in a place by a guess.
void
MarkGuessedTargetsOfDiscs(Topology& topology)
{
    for (Topology::Node& node : topology.nodes)
    {
        node.isFailureGuessed = node.isFailureGuessed || node.isPositionGuessed;
    }
    for (Topology::Link& link : topology.links)
    {
        link.isFailureGuessed = link.isFailureGuessed ||
                                topology.nodes[link.from].isPositionGuessed ||
                                topology.nodes[link.to].isPositionGuessed;
    }
}

/// Supplies called u0, u1 and so on, for a scenario without a table of them.
void
InventSupplies(Draft& draft, const ScenarioOptions& options)
{
    Scenario& scenario = draft.scenario;
    const bool builtIn = options.topology.empty() && !options.randomSupplies;
    const std::vector<std::optional<Position>> positions =
        builtIn ? BackboneSupplies(DEFAULT_SUPPLIES)
                : Scatter(scenario.topology,
                          options.randomSupplies.value_or(DEFAULT_SUPPLIES),
                          options.placementRun);
    draft.hasDraws = !builtIn && positions[0].has_value();
    for (const std::optional<Position>& position : positions)
    {
        scenario.supplies.push_back(
            {Text('u', scenario.supplies.size()), options.failureProbability, position, {}, {}});
    }
}

/// What says which supplies a node draws on.
enum class DependencyRule
{
    TABLE,
    RANDOM,
    LISTED, ///< The node's own list.
    NEAREST
};

/// An option overrules the nodes' own lists, and without either the nearest supplies are taken.
DependencyRule
ChooseDependencyRule(const Topology& topology, const ScenarioOptions& options)
{
    if (!options.dependencies.empty())
    {
        return DependencyRule::TABLE;
    }
    if (options.randomDependencies)
    {
        return DependencyRule::RANDOM;
    }
    return !options.nearest && ListsSupplies(topology) ? DependencyRule::LISTED
                                                       : DependencyRule::NEAREST;
}

/// Gives the scenario its supplies, and each node those that it draws on.
void
LoadSupplies(Draft& draft, const ScenarioOptions& options)
{
    Scenario& scenario = draft.scenario;
    const DependencyRule rule = ChooseDependencyRule(scenario.topology, options);
    // Where the dependencies name the supplies, nothing else has to.
    const bool areNamed = rule == DependencyRule::TABLE || rule == DependencyRule::LISTED;
    if (!options.supplies.empty())
    {
        const bool needPositions =
            rule == DependencyRule::NEAREST && scenario.topology.nodes[0].position;
        draft.Read(options.supplies, "supplies", [&](Draft& into, Input& input) {
            ReadSupplies(into, input, needPositions);
        });
    }
    else if (options.randomSupplies || !areNamed)
    {
        InventSupplies(draft, options);
    }

    switch (rule)
    {
    case DependencyRule::TABLE:
        draft.Read(options.dependencies, "dependencies", ReadDependencies);
        break;
    case DependencyRule::RANDOM:
        DependAtRandom(scenario, *options.randomDependencies, options.placementRun);
        draft.hasDraws = true;
        UnplugPassivePoints(scenario);
        break;
    case DependencyRule::LISTED:
        UseListedSupplies(draft, options.topology);
        break;
    case DependencyRule::NEAREST:
        DependOnNearest(scenario, options);
        UnplugPassivePoints(scenario);
        if (!options.supplies.empty())
        {
            WarnOfFarSupplies(scenario, options.supplies);
        }
        break;
    }

    if (!options.topology.empty() && options.supplies.empty() && !options.randomSupplies &&
        !areNamed)
    {
        Warn("no supplies were given, so ", DEFAULT_SUPPLIES, " are placed at random");
        for (Topology::Node& node : scenario.topology.nodes)
        {
            node.isFailureGuessed = rule == DependencyRule::NEAREST && !node.isPassive;
        }
    }
    if (rule != DependencyRule::LISTED && ListsSupplies(scenario.topology))
    {
        NS_ASSERT_MSG(!scenario.provenance.inputs.empty(),
                      "only a file can list a node's supplies");
        scenario.provenance.inputs[0].remarks.emplace_back(
            "the supplies that it lists are overridden");
    }
    NS_ASSERT_MSG(draft.withOwnProbability.size() <= scenario.supplies.size(),
                  "only supplies that were kept state a probability");
    scenario.provenance.defaultSupplies =
        scenario.supplies.size() - draft.withOwnProbability.size();
}
} // namespace

bool
CanAnyNodeOrLinkFail(const Topology& topology)
{
    const auto canFail = [](const auto& element) { return element.failureProbability > 0; };
    return std::any_of(topology.nodes.begin(), topology.nodes.end(), canFail) ||
           std::any_of(topology.links.begin(), topology.links.end(), canFail);
}

Scenario
LoadScenario(const ScenarioOptions& options)
{
    return LoadScenarioFrom(TextFile::Read, options);
}

Scenario
LoadScenarioFrom(const FileOpener& open, const ScenarioOptions& options)
{
    CheckOptions(options);
    WarningLog log;
    Draft draft{{}, open, options.failureProbability};
    Scenario& scenario = draft.scenario;
    for (const std::string& typed : options.columns)
    {
        draft.renamings.push_back(Renaming::Parse(typed));
    }
    scenario.labelsFirst = options.nodesBy == "label";
    scenario.topology = options.topology.empty() ? Backbone() : Topology();
    bool isPlaneGuessed = false;
    draft.Read(options.topology, "topology", [&](Draft& /* draft */, Input& input) {
        scenario.topology = ReadTopologyFile(input, options.topologyFormat, options.directed);
        draft.kilometresPerUnit = input.kilometresPerUnit;
        draft.trafficUnit = input.trafficUnit;
        draft.mayShareCapacity = input.mayShareCapacity;
        draft.isGeographic = !IsOnPlane(scenario.topology);
        isPlaneGuessed = input.isPlaneGuessed;
    });
    draft.Read(options.nodes, "nodes", ReadNodes);
    const size_t placed = PlaceAmongNeighbours(scenario.topology);
    GuessLengths(scenario.topology, isPlaneGuessed, options.topology);
    FillProbabilities(scenario, options);

    // Events are read last, but their columns help to say whether there are any supplies.
    std::optional<Input> events;
    if (!options.events.empty())
    {
        events.emplace(open(options.events), "events", &draft.renamings);
    }
    scenario.dependencies.resize(scenario.topology.nodes.size());
    if (!NeedsNoSupplies(scenario.topology, options, events))
    {
        LoadSupplies(draft, options);
    }
    draft.Read(options.risks, "risks", ReadRisks);
    draft.Read(options.states, "states", ReadStates);
    draft.Read(options.interdependencies, "interdependencies", ReadInterdependencies);
    LoadUpgrades(draft, options);
    LoadFlows(draft, options);
    if (events)
    {
        ReadEvents(draft, *events);
        scenario.provenance.inputs.push_back(std::move(events->summary));
    }
    draft.Read(options.down, "down", ReadMaintenance);
    CheckRenamings(draft.renamings);
    if (draft.hasDiscs)
    {
        MarkGuessedTargetsOfDiscs(scenario.topology);
    }

    if (options.placementRun && !draft.hasDraws)
    {
        Warn("the option 'placementRun' has no effect, as nothing is placed at random");
    }
    if (placed > 0)
    {
        Warn(options.topology,
             ": {} of {} nodes have no coordinates, and are placed among their neighbours; the "
             "rows that this affects are marked as guessed",
             placed,
             scenario.topology.nodes.size());
    }
    if (options.nodesBy.empty())
    {
        WarnOfClashingNames(scenario.topology, options.topology);
    }
    scenario.provenance.warnings = std::move(log.warnings);
    return std::move(scenario);
}
} // namespace ns3::supply
