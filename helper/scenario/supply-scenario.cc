// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-scenario.h"

#include "../assignment.h"
#include "../streams.h"
#include "backbone.h"
#include "name-index.h"
#include "placement.h"
#include "scenario-tables.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr uint32_t DEFAULT_SUPPLIES = 36;
constexpr uint32_t MOST_RANDOM_SUPPLIES = 1'000'000;
constexpr size_t MOST_NODES_FOR_ALL_FLOWS = 2000;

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

void
DependOnNearest(Scenario& scenario, const ScenarioOptions& options)
{
    std::vector<Position> nodes;
    for (const Topology::Node& node : scenario.topology.nodes)
    {
        if (!node.position)
        {
            Refuse(options.topology,
                   ": no node has coordinates, so none has nearest supplies; give ",
                   Option{"dependencies"},
                   " or ",
                   Option{"randomDependencies"},
                   ", or add coordinates");
        }
        nodes.push_back(*node.position);
    }
    std::vector<Position> supplies;
    for (const Scenario::Supply& supply : scenario.supplies)
    {
        supplies.push_back(supply.position.value());
    }
    if (options.nearest.value_or(1) == 0 || options.nearest > supplies.size())
    {
        Refuse(Option{"nearest"},
               " must be from 1 to ",
               supplies.size(),
               ", the number of supplies");
    }
    scenario.dependencies =
        NearestSupplies(nodes,
                        supplies,
                        options.nearest.value_or(std::min<size_t>(2, supplies.size())));
}

void
LoadSupplies(Scenario& scenario, const ScenarioOptions& options)
{
    const std::vector<Topology::Node>& nodes = scenario.topology.nodes;
    const bool ruled = options.nearest || options.randomDependencies;
    const bool listed = !ruled && options.dependencies.empty() &&
                        std::any_of(nodes.begin(), nodes.end(), [](const auto& node) {
                            return !node.supplies.empty();
                        });
    const bool named = listed || !options.dependencies.empty();
    const bool nearest = !named && !options.randomDependencies;
    if (!options.supplies.empty())
    {
        ReadSupplies(scenario,
                     TextFile::Read(options.supplies),
                     options.failureProbability,
                     nearest && nodes[0].position);
    }
    else if (options.randomSupplies || !named)
    {
        const bool builtIn = options.topology.empty() && !options.randomSupplies;
        for (const auto& position :
             builtIn
                 ? BackboneSupplies(DEFAULT_SUPPLIES)
                 : Scatter(scenario.topology, options.randomSupplies.value_or(DEFAULT_SUPPLIES)))
        {
            scenario.supplies.push_back({Text('u', scenario.supplies.size()),
                                         options.failureProbability,
                                         position,
                                         {},
                                         {}});
        }
    }

    scenario.dependencies.resize(nodes.size());
    if (listed)
    {
        UseListedSupplies(scenario, options.topology, options.failureProbability);
    }
    else if (named)
    {
        ReadDependencies(scenario,
                         TextFile::Read(options.dependencies),
                         options.failureProbability);
    }
    else if (nearest)
    {
        DependOnNearest(scenario, options);
    }
    else
    {
        if (*options.randomDependencies == 0 ||
            *options.randomDependencies > scenario.supplies.size())
        {
            Refuse(Option{"randomDependencies"},
                   " must be from 1 to ",
                   scenario.supplies.size(),
                   ", the number of supplies");
        }
        const auto random = Stream(DEPENDENCY_STREAM);
        for (SupplySet& set : scenario.dependencies)
        {
            set = RandomSupplies(*random, scenario.supplies.size(), 1, *options.randomDependencies);
        }
    }
    if (!options.topology.empty() && options.supplies.empty() && !options.randomSupplies && !named)
    {
        Warn("no supplies were given, so ", DEFAULT_SUPPLIES, " are placed at random");
    }
}

void
LoadFlows(Scenario& scenario, const ScenarioOptions& options)
{
    const uint32_t count = scenario.topology.nodes.size();
    if (options.flows == "all")
    {
        if (count > MOST_NODES_FOR_ALL_FLOWS)
        {
            Refuse(Option{"flows"},
                   " can be all only with at most ",
                   MOST_NODES_FOR_ALL_FLOWS,
                   " nodes, not ",
                   count,
                   "; list the flows in a file");
        }
        for (uint32_t a = 0; a < count; ++a)
        {
            for (uint32_t b = a + 1; b < count; ++b)
            {
                scenario.flows.push_back({a, b});
            }
        }
    }
    else if (!options.flows.empty())
    {
        ReadFlows(scenario, TextFile::Read(options.flows));
    }
    else if (!options.source.empty())
    {
        const NameIndex nodes = NameIndex::OfNodes(scenario.topology);
        const auto find = [&](const std::string& name, const char* option) {
            try
            {
                return nodes.Find(name, "");
            }
            catch (const Error& error)
            {
                Refuse(Option{option}, ": ", error.what());
            }
        };
        scenario.flows = {{find(options.source, "source"), find(options.target, "target")}};
        if (scenario.flows[0].source == scenario.flows[0].target)
        {
            Refuse(Option{"source"}, " and ", Option{"target"}, " are the same node");
        }
    }
    else if (options.topology.empty())
    {
        scenario.flows = {{scenario.FindNode("Seattle"), scenario.FindNode("Miami")}};
    }
}
} // namespace

Network
Scenario::ToNetwork() const
{
    const size_t count = topology.nodes.size();
    const auto check = [](bool ok, const char* what) {
        if (!ok)
        {
            Refuse("the scenario has ", what);
        }
    };
    check(dependencies.size() == count, "not one list of dependencies for each node");
    Network::Description description{dependencies, {}, {}, {}};
    for (const Topology::Link& link : topology.links)
    {
        check(link.from != link.to && link.length.value_or(0) >= 0 && link.rate.value_or(1) >= 1,
              "a link with equal ends, a negative length or no speed");
        description.links.emplace_back(link.from, link.to);
    }
    for (const Supply& supply : supplies)
    {
        check(supply.node.value_or(0) < count &&
                  std::all_of(supply.needs.begin(),
                              supply.needs.end(),
                              [&](uint32_t node) { return node < count; }),
              "a supply that names no node");
        description.probabilities.push_back(supply.failureProbability);
    }
    for (const Flow& flow : flows)
    {
        check(std::max(flow.source, flow.target) < count && flow.source != flow.target,
              "a flow without two different nodes");
    }
    for (const Event& event : events)
    {
        check(event.supply < supplies.size() && event.time >= 0 && event.time <= 1e9,
              "an event without a supply or a time");
    }
    return Network(std::move(description));
}

uint32_t
Scenario::FindNode(const std::string& name) const
{
    return NameIndex::OfNodes(topology).Find(name, "");
}

Scenario
LoadScenario(const ScenarioOptions& options)
{
    CheckOptions(options);
    Scenario scenario;
    scenario.topology = options.topology.empty() ? Backbone() : ReadTopology(options.topology);
    const size_t placed = PlaceAmongNeighbours(scenario.topology);
    LoadSupplies(scenario, options);
    if (!options.interdependencies.empty())
    {
        ReadInterdependencies(scenario, TextFile::Read(options.interdependencies));
    }
    LoadFlows(scenario, options);
    if (!options.events.empty())
    {
        ReadEvents(scenario, TextFile::Read(options.events));
    }
    if (placed > 0)
    {
        Warn(options.topology,
             ": ",
             placed,
             " of ",
             scenario.topology.nodes.size(),
             " nodes have no coordinates, and are placed among their neighbours");
    }
    return scenario;
}
} // namespace ns3::supply
