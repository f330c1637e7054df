// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STUDY_H
#define SUPPLY_ROUTING_STUDY_H

#include "helper/options/study-options.h"
#include "helper/plan/fit-flows.h"
#include "network-snapshot.h"

#include <cmath>

namespace ns3::supply
{
/// How one flow is routed in one run.
struct FlowRouting
{
    /// Whether it takes whatever path is left.
    bool IsUnrestricted() const
    {
        return !isTied && !std::isfinite(maxDelay) && avoid.empty() && !via && !back;
    }

    Route planned;             ///< In the snapshot's graph. It may have no paths.
    bool isTied{false};        ///< It keeps to them, whatever else is left.
    double maxDelay{INFINITY}; ///< Otherwise, it takes no path with more delay, in seconds.
    /// Under TCP, the target's paths to the source, if it keeps to them and they are other ones.
    std::optional<Route> back{};
    /// What decides the fate of its packets and is not known, as a phrase; or null.
    const char* unknown{nullptr};
    Route lightest{}; ///< For a baseline whose weights differ: a path of least weight.
    // What a flow that reroutes must heed, as vertices of the graph.
    std::vector<uint32_t> avoid{};
    std::optional<uint32_t> via{};
};

/// What is known of a run before anything is measured.
struct RunPlan
{
    /// Whether some source reroutes, and so may change its route when a supply fails though no node
    /// does.
    bool HeedsSupplies() const;

    /// Whether the run's own network has been built and read.
    bool IsMade() const
    {
        return results.run.news.has_value();
    }

    RunResults results;                  ///< With the routes, their predictions and their loads.
    std::vector<FlowRouting> routing{};  ///< By flow.
    std::optional<FittedFlows> fitted{}; ///< If its routes were chosen together.
    std::vector<uint32_t> hosts{};       ///< The nodes that did not forward for that fit.
    Settings settings{};                 ///< The attributes that its network really has.
    bool endsFail{false};                ///< Whether its predictions count the flows' ends.
};

/// One protocol, or this module's with one algorithm.
struct StudyRun
{
    std::shared_ptr<ProtocolUnderTest> protocol;
    bool isOwn;                         ///< It is this module's protocol, as the options set it up.
    std::optional<Algorithm> algorithm; ///< That protocol's, unless its paths are given.
    RunPlan plan;
};

/// What one Simulate() call is to measure, and what it has planned. Only helper/study fills it in;
/// trials and timelines read it, and return their results. A study outlives its many simulations,
/// so it names things by number, not by pointer.
struct Study
{
    const RunPlan& PlanOf(size_t run) const
    {
        return runs[run].plan;
    }

    const std::string& NameOf(size_t run) const
    {
        return PlanOf(run).results.run.GetName();
    }

    /// What tells a run's files from the others'; empty if it is the only one.
    std::string FileTagOf(size_t run) const
    {
        return runs.size() > 1 ? NameOf(run) : "";
    }

    /// Whether a script has had a hand in the network, and so may fail things by rules of its own.
    bool IsScripted() const
    {
        return !given || options.prepare;
    }

    size_t CountFlows() const
    {
        return snapshot->scenario.flows.size();
    }

    /// Reports progress.
    /// @param done the share of the run, from 0 to 1
    /// @return false if the study is to stop
    bool GoOn(size_t run, double done) const;

    /// The same study with other options, which must outlive it.
    Study With(const SimulationOptions& other) const
    {
        return {other,
                build,
                given,
                runs,
                memo,
                snapshot,
                isAsGiven,
                demands,
                leastDelays,
                endsFail,
                tunedWeights};
    }

    const SimulationOptions& options;
    NetworkBuilder build;  ///< A user's own, unless a scenario is given.
    const Scenario* given; ///< That scenario.
    std::vector<StudyRun> runs{};
    std::shared_ptr<RouteMemo> memo{}; ///< So that each route is searched for only once.

    // What the first network to be built has shown.
    std::optional<NetworkSnapshot> snapshot{};
    bool isAsGiven{false};             ///< It is the given scenario, with nothing changed.
    std::vector<FlowDemand> demands{}; ///< By flow.
    std::vector<double> leastDelays{}; ///< By flow; infinite if no path joins its ends.

    bool endsFail{options.plan.route.endsFail}; ///< As in the latest plan.
    /// By arc; empty until the first network that needs them is built.
    std::shared_ptr<std::vector<double>> tunedWeights{std::make_shared<std::vector<double>>()};
};

/// Records a cause's whole share of a run's loss. What the scenario does not have goes to its
/// other loss.
void Blame(Results::Run& run, const NetworkSnapshot& snapshot, const Cause& cause, double loss);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STUDY_H
