// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STUDY_H
#define SUPPLY_ROUTING_STUDY_H

#include "helper/plan/fit-flows.h"
#include "model/routing/route-memo.h"
#include "network-snapshot.h"

#include "ns3/supply-study.h"

#include <cmath>

namespace ns3::supply
{
/// What the parts of one Simulate() call share. A run is one protocol, or this module's with one
/// algorithm. A study outlives its many simulations, so it names things by number, not by pointer.
struct Study
{
    /// How one flow is routed in one run.
    struct Routing
    {
        Route planned;             ///< In the snapshot's graph. It may have no paths.
        bool isTied{false};        ///< It keeps to them, whatever else is left.
        double maxDelay{INFINITY}; ///< Otherwise, it takes no path with more delay, in seconds.
    };

    Results::Row& RowOf(size_t flow, size_t run)
    {
        return results.rows[flow * results.runs.size() + run];
    }

    const Results::Row& RowOf(size_t flow, size_t run) const
    {
        return results.rows[flow * results.runs.size() + run];
    }

    size_t CountFlows() const
    {
        return snapshot->scenario.flows.size();
    }

    /// Whether a run's routes are chosen together.
    bool IsFitted(size_t run) const;

    /// Reports progress.
    /// @param done the share of the run, from 0 to 1
    /// @return false once the study has been interrupted
    bool GoOn(size_t run, double done) const;

    /// Records a cause's whole share of a run's loss. What the scenario does not have goes to its
    /// other loss.
    void Blame(size_t run, const Cause& cause, double loss);

    /// Adds to the results' notes, unless it is there already.
    void Note(const std::string& note);

    const SimulationOptions& options;
    NetworkBuilder build;
    const Scenario* given; ///< What the builder builds, unless it is the user's own.
    std::vector<std::shared_ptr<ProtocolUnderTest>> protocols{}; ///< By run.
    std::shared_ptr<RouteMemo> memo{}; ///< So that each route is searched for only once.
    Results results{};

    // What the first network to be built has shown.
    std::optional<NetworkSnapshot> snapshot{};
    bool endsFail{false};
    std::vector<std::vector<Routing>> routing{}; ///< By run, then by flow.
    std::vector<FlowDemand> demands{};           ///< By flow.
    /// Routes that were chosen together: by run, and by the nodes that do not forward in it.
    std::map<std::pair<size_t, std::vector<uint32_t>>, FittedFlows> fitted{};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STUDY_H
