// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PROPAGATION_H
#define SUPPLY_ROUTING_PROPAGATION_H

#include "supply-dependency.h"
#include "supply-link.h"

#include "ns3/simulation-singleton.h"
#include "ns3/supply-simulator.h"

#include <exception>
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
 * Each round first supposes that no supply is starved of its nodes, and then lets a Cascade decide.
 * A cycle of dependence thus restarts as a whole once nothing in it has failed. Where no supply
 * depends on the network, a round costs only what it touches.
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

    /// Adds to how a supply depends on nodes, which are given by their ids.
    void Couple(const Network::Coupling& more);

    /// By the order in which the supplies were first coupled.
    const std::vector<Network::Coupling>& GetCouplings() const
    {
        return m_couplings;
    }

    /// @param simulator null for none
    void SetSimulator(std::shared_ptr<const SupplySimulator> simulator);

    const std::shared_ptr<const SupplySimulator>& GetSimulator() const
    {
        return m_simulator;
    }

    /// From now on a supply reaches its target unless it is among these, whatever paths there are.
    void SetUnheard(std::set<uint32_t> supplies);

    /// What a supply simulator throws is then stored there, and stops the simulation. ns-3 would
    /// leak the event through which it was thrown.
    /// @param error null to let it be thrown again
    void KeepErrorIn(std::exception_ptr* error)
    {
        m_error = error;
    }

  private:
    /// The simulation's supplies and nodes, as a Cascade.
    class LiveCascade;

    /// One round, in which trace sinks may touch more.
    void Settle();

    /// Tells of what has failed or been repaired, and touches all that it strikes.
    void ReportCauses();

    /// Decides which supplies are starved, and touches all that could be.
    void StarveSupplies();

    /// Gives the touched supplies their new states.
    /// @param nodes receives the nodes that depend on one that changed
    void UpdateSupplies(std::vector<Ptr<SupplyDependency>>& nodes);

    std::vector<Network::Coupling> m_couplings;
    std::shared_ptr<const SupplySimulator> m_simulator;
    std::optional<std::set<uint32_t>> m_unheard; ///< See SetUnheard().
    SupplySet m_starved;
    bool m_areRulesTouched{false};        ///< One of the members above has changed.
    std::exception_ptr* m_error{nullptr}; ///< See KeepErrorIn().
    std::set<uint32_t> m_touchedSupplies;
    std::vector<Ptr<SupplyDependency>> m_touchedNodes;
    std::vector<Ptr<FallibleLink>> m_touchedLinks;
    std::vector<Ptr<Fallible>> m_touchedCauses;
    bool m_deferring{false}; ///< Inside Together(), where a touch is only noted.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PROPAGATION_H
