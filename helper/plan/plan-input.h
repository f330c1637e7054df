// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PLAN_INPUT_H
#define SUPPLY_ROUTING_PLAN_INPUT_H

#include "flow-demand.h"
#include "model/parallel/workers.h"
#include "model/routing/route-memo.h"

namespace ns3::supply
{
/**
 * A built network as its protocols see it. Its vertices are the scenario's nodes and then others,
 * such as bridges. The planner searches it and evaluates on it, and knows those others only through
 * these translations.
 */
class ForwardingGraph
{
  public:
    virtual ~ForwardingGraph() = default;

    /// Who can pass a packet to whom, and how they fail.
    virtual const Network& GetGraph() const = 0;

    /// The graph as one flow meets it when its ends are spared.
    /// @return nothing if leaving out the two ends' own vertices is enough
    virtual std::optional<Network> SpareEnds(const Scenario::Flow& flow) const = 0;

    /// Whether it has nodes that never fail, though a protocol's search takes them to.
    virtual bool HasExemptNodes() const = 0;

    /// A route through the graph as one through the scenario.
    virtual Route ToScenario(Route route) const = 0;

    /// Events of the graph as those of the scenario's network.
    virtual EventSet ToScenario(EventSet events) const = 0;
};

/// All that planning reads. It is made from a scenario or from a built network, and no step changes
/// it.
struct PlanInput
{
    /// What only a simulation has.
    struct Simulated
    {
        const ForwardingGraph& graph;
        const Network& searched; ///< That graph as the protocol that is being planned may use it.
        RouteMemo& memo;         ///< The protocol takes its routes from here too.
    };

    const Scenario& scenario;
    Network network;                 ///< With the scenario's indices.
    std::vector<double> capacities;  ///< By arc. A link that is not point-to-point has no limit.
    std::vector<FlowDemand> demands; ///< By flow; empty if nothing weighs the flows.
    const PlanOptions& options;
    Workers workers;
    bool endsFail{options.route.endsFail}; ///< For predictions. A script may overrule the options.
    /// By flow: a number, the same for flows that must share a route. If it is empty, none must.
    std::vector<size_t> lanes{};
    size_t reportedLinks{SIZE_MAX}; ///< The results leave out all links after so many.
    std::optional<Simulated> simulated{};
    bool hasRegion{false}; ///< A simulation fails a disc that the scenario does not know.
};

/// The input for a scenario. Both arguments must outlive it.
PlanInput MakePlanInput(const Scenario& scenario, const PlanOptions& options);

/// Whether a plan is to have the loads of a link-state network.
bool PlansLinkState(const PlanOptions& options);

/// Whether the flows' traffic matters, since they state bandwidths or their routes must fit.
bool HasDemands(const Scenario& scenario, const PlanOptions& options);

/// The threads and ranks that some options allow. The options must outlive them.
/// @param scenario if it has a supply simulator, there is only one thread
Workers MakeWorkers(const PlanOptions& options, bool withRanks, const Scenario* scenario = nullptr);

/// @throws OptionError if the scenario has no flow.
void RequireFlows(const Scenario& scenario);

/// @throws Error if the options ask for what the scenario cannot give. It says what is wrong with a
/// user's paths in the user's own names.
void CheckAgainstScenario(const PlanOptions& options, const Scenario& scenario);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PLAN_INPUT_H
