// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_FAILURE_INJECTOR_H
#define SUPPLY_FAILURE_INJECTOR_H

#include "supply-failure-models.h"
#include "supply-risk.h"

#include "ns3/supply-simulator.h"

#include <map>

namespace ns3
{
/**
 * @ingroup supply-routing
 * Fails and repairs supplies, links, nodes and risks. It knows nothing of routing, so it serves any
 * protocol. Times are simulation times, not delays; one in the past throws supply::Error.
 */
class FailureInjector : public Object
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Fails a supply. Failures and repairs at one time happen as one step.
     * @param supply the supply
     * @param at the simulation time
     */
    void Fail(const Ptr<SupplyNode>& supply, const Time& at);

    /**
     * Repairs a supply that Fail() took down.
     * @param supply the supply
     * @param at the simulation time
     */
    void Repair(const Ptr<SupplyNode>& supply, const Time& at);

    /**
     * Cuts a link.
     * @param channel the link
     * @param at the simulation time
     */
    void FailLink(const Ptr<Channel>& channel, const Time& at);

    /**
     * Mends a link that FailLink() cut.
     * @param channel the link
     * @param at the simulation time
     */
    void RepairLink(const Ptr<Channel>& channel, const Time& at);

    /**
     * Crashes a node, whatever its supplies do.
     * @param node the node
     * @param at the simulation time
     */
    void FailNode(const Ptr<Node>& node, const Time& at);

    /**
     * Repairs a node that FailNode() took down.
     * @param node the node
     * @param at the simulation time
     */
    void RepairNode(const Ptr<Node>& node, const Time& at);

    /**
     * Makes a risk strike.
     * @param risk the risk
     * @param at the simulation time
     */
    void FailRisk(const Ptr<SharedRisk>& risk, const Time& at);

    /**
     * Ends what FailRisk() began.
     * @param risk the risk
     * @param at the simulation time
     */
    void RepairRisk(const Ptr<SharedRisk>& risk, const Time& at);

    /**
     * Fails or repairs anything that can fail.
     * @param what a supply, a link, a node's dependency or a risk
     * @param fail false for a repair
     * @param at the simulation time
     */
    void Change(const Ptr<Fallible>& what, bool fail, const Time& at);

    /**
     * Draws the state of all that has a probability, in place of the previous draw.
     * @param at the simulation time
     */
    void Draw(const Time& at);

    /**
     * Puts a model in effect for a while, or for good. The simulation keeps it.
     * @param model the model
     * @param start when it takes effect
     * @param stop when it releases all that it holds; by default never
     * @throws supply::Error if the model is null, or would stop before it starts.
     */
    void Add(const Ptr<FailureModel>& model, const Time& start, const Time& stop = Time::Max());

    /**
     * Has a script's own model decide, from now on, which further supplies go dark. A simulation
     * has at most one. It is asked again whenever anything fails or is repaired.
     * @param simulator the model, or null for none
     */
    static void SetSimulator(std::shared_ptr<const supply::SupplySimulator> simulator);

    /**
     * Fixes the random streams of Draw() and of the models added so far.
     * @param stream the first stream to use
     * @return how many streams it uses
     */
    int64_t AssignStreams(int64_t stream);

  private:
    /// Makes the changes that are due.
    void Apply();

    /// Pending changes by time; true is a failure.
    std::map<Time, std::vector<std::pair<Ptr<Fallible>, bool>>> m_changes;
    /// All models; the first serves Draw().
    std::vector<Ptr<FailureModel>> m_models{CreateObject<IndependentFailures>()};
};
} // namespace ns3

#endif // SUPPLY_FAILURE_INJECTOR_H
