// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PROPAGATION_H
#define SUPPLY_ROUTING_PROPAGATION_H

#include "supply-dependency.h"
#include "supply-link.h"

#include "ns3/simulation-singleton.h"

#include <functional>
#include <optional>
#include <set>
#include <vector>

namespace ns3::supply
{
/**
 * Carries each change of a supply, a link, a node or a risk through to its consequences.
 *
 * A change only marks what it touches. When the outermost Together() ends, the marks are settled
 * from cause to effect: own failures, then supplies, then nodes and links. So no node acts on a
 * state that is half applied.
 *
 * Each round first supposes that no supply is starved of its nodes, and then lets Cascade() decide.
 * A cycle of dependence thus restarts as a whole once nothing in it has failed. Where no supply
 * needs a node or is one, a round costs only what it touches.
 */
class Propagation
{
  public:
    static Propagation& Get()
    {
        return *SimulationSingleton<Propagation>::Get();
    }

    /// Makes several changes as one, so that no node sees the states in between. Calls may nest.
    void Together(const std::function<void()>& changes);

    /// Applies a change in whether something has failed of itself.
    void TouchOwnState(Fallible* what);

    /// Applies a change to a supply's, a node's or a link's circumstances.
    void Touch(const SupplyNode* supply);
    void Touch(const Ptr<SupplyDependency>& dependency);
    void Touch(const Ptr<FallibleLink>& link);

    /// Notes that a supply depends on nodes.
    void Couple(const SupplyNode* supply);

    /// The ids of the nodes of which a supply needs one to run.
    static std::vector<uint32_t> NeedsOf(const SupplyNode& supply);

    /// The id of the node that a supply is.
    static std::optional<uint32_t> HostOf(const SupplyNode& supply);

  private:
    /// The simulation's supplies and nodes, in the form that Cascade() takes.
    struct LiveState;

    /// One round, in which trace sinks may touch more.
    void Settle();

    /// Tells of what has failed or been repaired, and touches all that it strikes.
    void ReportCauses();

    /// Decides which supplies are starved, and touches all that could be.
    void StarveSupplies();

    /// Gives the touched supplies their new states.
    /// @param nodes receives the nodes that depend on one that changed
    void UpdateSupplies(std::vector<Ptr<SupplyDependency>>& nodes);

    std::set<uint32_t> m_coupled; ///< The supplies that need a node or are one.
    std::set<uint32_t> m_touchedSupplies;
    std::vector<Ptr<SupplyDependency>> m_touchedNodes;
    std::vector<Ptr<FallibleLink>> m_touchedLinks;
    std::vector<Ptr<Fallible>> m_touchedCauses;
    bool m_deferring{false}; ///< Inside Together(), where a touch is only noted.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PROPAGATION_H
