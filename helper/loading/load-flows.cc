// SPDX-License-Identifier: GPL-2.0-only

#include "load-flows.h"

#include "model/reliability/links.h"
#include "model/scenario/services.h"
#include "model/support/input-limits.h"
#include "scenario-tables.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_NODES_FOR_ALL_FLOWS = 2000;

void
CheckFlowOptions(const ScenarioOptions& options)
{
    Require(!options.demandUnit ||
                (!options.flows.empty() && options.flows != "all" && options.flows != "gravity"),
            "{} needs {} to be demands, or a file",
            Option{"demandUnit"},
            Option{"flows"});
    Require((!options.totalDemand && options.masses.empty()) || options.flows == "gravity",
            "{} and {} need {} to be gravity",
            Option{"totalDemand"},
            Option{"masses"},
            Option{"flows"});
    Require(options.totalDemand || options.flows != "gravity",
            "a gravity model needs {}, the rate of all flows together",
            Option{"totalDemand"});
    for (const auto& [name, value] : {std::pair{"demandUnit", options.demandUnit},
                                      {"totalDemand", options.totalDemand},
                                      {"demandScale", options.demandScale}})
    {
        Require(value.value_or(1) > 0 && std::isfinite(value.value_or(1)),
                Option{name},
                " must be above 0");
    }
}

uint32_t
CountNodesForAllPairs(const Scenario& scenario, const ScenarioOptions& options)
{
    const uint32_t count = scenario.topology.nodes.size();
    Require(count <= MOST_NODES_FOR_ALL_FLOWS,
            "{} can be {} only with at most {} nodes, not {}; list the flows in a file",
            Option{"flows"},
            options.flows,
            MOST_NODES_FOR_ALL_FLOWS,
            count);
    return count;
}

void
AddAllPairs(Scenario& scenario, const ScenarioOptions& options)
{
    const uint32_t count = CountNodesForAllPairs(scenario, options);
    scenario.flows.reserve(size_t{count} * (count - 1) / 2);
    for (uint32_t a = 0; a < count; ++a)
    {
        for (uint32_t b = a + 1; b < count; ++b)
        {
            scenario.flows.push_back({a, b});
        }
    }
    const std::vector<Topology::Node>& nodes = scenario.topology.nodes;
    if (const size_t passive =
            std::count_if(nodes.begin(), nodes.end(), std::mem_fn(&Topology::Node::isPassive)))
    {
        Warn("{} of {} nodes are passive points, and all pairs include them; to leave them out, "
             "list the flows in a file, or use a gravity model",
             passive,
             count);
    }
}

void
AddDemands(Draft& draft, const ScenarioOptions& options)
{
    Scenario& scenario = draft.scenario;
    const Topology& topology = scenario.topology;
    Require(topology.demandError.empty(), topology.demandError);
    Require(!topology.demands.empty(),
            "{}: {} has no demands; SNDlib's, TopoHub's and pyNTM's files can have them",
            Option{"flows"},
            options.topology.empty() ? "the built-in backbone" : options.topology);
    const std::optional<double> known = ChooseDemandUnit(options.demandUnit, draft.trafficUnit);
    scenario.provenance.isRateUnitGuessed |= !known;
    const double unit = known.value_or(GUESSED_DEMAND_UNIT);
    for (const auto& [source, target, value] : topology.demands)
    {
        scenario.flows.push_back({source, target, {}, {}, value * unit});
    }
}

/// Each node sends to each other in proportion to the product of their masses. Without a table of
/// those, a router's mass is its number of links, and a passive point has none.
void
AddGravity(Draft& draft, const ScenarioOptions& options)
{
    Scenario& scenario = draft.scenario;
    const uint32_t count = CountNodesForAllPairs(scenario, options);
    std::vector<double> masses(count);
    for (const Topology::Link& link : scenario.topology.links)
    {
        for (uint32_t end : {link.from, link.to})
        {
            masses[end] += scenario.topology.nodes[end].isPassive ? 0 : 1;
        }
    }
    draft.Read(options.masses, "masses", [&](Draft& from, Input& input) {
        masses = ReadMasses(from, input);
    });
    NS_ASSERT_MSG(masses.size() == count, "each node has a mass");
    double sumOfProducts = 0;
    for (uint32_t a = 0; a < count; ++a)
    {
        for (uint32_t b = 0; b < count; ++b)
        {
            if (const double product = masses[a] * masses[b]; a != b && product > 0)
            {
                scenario.flows.push_back({a, b, {}, {}, product});
                sumOfProducts += product;
            }
        }
    }
    Require(!scenario.flows.empty(), "a gravity model needs two nodes with a mass above 0");
    for (Scenario::Flow& flow : scenario.flows)
    {
        flow.bandwidth = *flow.bandwidth / sumOfProducts * *options.totalDemand;
    }
}

void
AddOneFlow(Scenario& scenario, const ScenarioOptions& options)
{
    const NameIndex nodes = NameIndex::OfNodes(scenario);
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
    Require(scenario.flows[0].source != scenario.flows[0].target,
            "{} and {} are the same node",
            Option{"source"},
            Option{"target"});
}

void
ScaleDemands(Scenario& scenario, double factor)
{
    for (Scenario::Flow& flow : scenario.flows)
    {
        Require(flow.bandwidth || flow.rate,
                Option{"demandScale"},
                " needs each flow to have a bandwidth or a rate of its own");
        *(flow.bandwidth ? flow.bandwidth : flow.rate) *= factor;
    }
}

std::set<std::pair<uint32_t, uint32_t>>
ListDistinctEnds(const std::vector<Scenario::Flow>& flows)
{
    std::set<std::pair<uint32_t, uint32_t>> ends;
    for (const Scenario::Flow& flow : flows)
    {
        ends.emplace(flow.source, flow.target);
    }
    return ends;
}

/// How many flows have one that runs the other way.
size_t
CountReversedFlows(const std::vector<Scenario::Flow>& flows)
{
    const auto ends = ListDistinctEnds(flows);
    return std::count_if(flows.begin(), flows.end(), [&](const Scenario::Flow& flow) {
        return ends.count({flow.target, flow.source}) != 0;
    });
}

void
AddWaysBack(Scenario& scenario)
{
    if (const Scenario::Flow* flow = FindFlow(scenario, HasTargets))
    {
        Refuse("{} cannot reverse {}, which has a list of targets",
               Option{"bothWays"},
               DescribeFlow(scenario, *flow));
    }
    std::vector<Scenario::Flow>& flows = scenario.flows;
    if (const size_t reversed = CountReversedFlows(flows); reversed > 0)
    {
        Warn("{} of {} flows run both ways already, and bothWays now counts their traffic twice",
             reversed,
             flows.size());
    }
    for (Scenario::Flow flow : std::vector(flows))
    {
        std::swap(flow.source, flow.target);
        ReversePaths(flow.paths, flow.links);
        flows.push_back(flow);
    }
}

/// A few pairs in a table are likelier to be chosen one by one than to be half of a matrix.
bool
AreDemandsOneWay(const std::vector<Scenario::Flow>& flows, const ScenarioOptions& options)
{
    constexpr size_t FEWEST_IN_MATRIX = 6;
    const bool isMatrix =
        options.flows == "demands" || (!flows.empty() && flows[0].bandwidth &&
                                       ListDistinctEnds(flows).size() >= FEWEST_IN_MATRIX);
    return isMatrix && CountReversedFlows(flows) == 0;
}
} // namespace

void
LoadFlows(Draft& draft, const ScenarioOptions& options)
{
    CheckFlowOptions(options);
    Scenario& scenario = draft.scenario;
    if (options.flows == "all")
    {
        AddAllPairs(scenario, options);
    }
    else if (options.flows == "demands")
    {
        AddDemands(draft, options);
    }
    else if (options.flows == "gravity")
    {
        AddGravity(draft, options);
    }
    else if (!options.flows.empty())
    {
        draft.Read(options.flows, "flows", [&](Draft& into, Input& input) {
            input.demandUnit = options.demandUnit;
            ReadFlows(into, input);
        });
    }
    else if (!options.source.empty())
    {
        AddOneFlow(scenario, options);
    }
    else if (options.topology.empty())
    {
        scenario.flows = {{scenario.FindNode("Seattle"), scenario.FindNode("Miami")}};
    }
    if (options.demandScale)
    {
        ScaleDemands(scenario, *options.demandScale);
    }
    if (options.bothWays)
    {
        AddWaysBack(scenario);
    }
    if (draft.mayShareCapacity &&
        std::any_of(scenario.flows.begin(), scenario.flows.end(), [](const Scenario::Flow& flow) {
            return flow.bandwidth.has_value();
        }))
    {
        Warn(options.topology,
             ": each direction of a link gets its whole capacity, whereas SNDlib's undirected "
             "models share it between the two; what fits here may not fit there");
    }
    scenario.provenance.listsPairsOnce = AreDemandsOneWay(scenario.flows, options);
}
} // namespace ns3::supply
