// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_FAILURE_MODEL_H
#define SUPPLY_FAILURE_MODEL_H

#include "supply-node.h"

#include <map>

namespace ns3
{
/**
 * @ingroup supply-routing
 * Decides what is down. Subclass it, and give it to FailureInjector::Add(). Models
 * combine: a thing is down while any model holds it down.
 */
class FailureModel : public Object
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Fixes the model's random streams.
     * @param stream the first stream to use
     * @return how many streams it uses
     */
    virtual int64_t AssignStreams(int64_t stream);

  protected:
    friend class FailureInjector;

    /// Called when the model takes effect.
    virtual void Start() = 0;

    /**
     * Called when its time is over. An override cancels its events and then calls this, which
     * releases all that it holds.
     */
    virtual void Stop();

    /**
     * Holds a supply down, or releases it.
     * @param supply the supply
     * @param down false to release it
     */
    void SetDown(const Ptr<SupplyNode>& supply, bool down);

    /**
     * Holds down these supplies and nothing else, in one step.
     * @param supplies the supplies
     */
    void SetDown(const SupplyContainer& supplies);

    /**
     * Holds anything down, or releases it. Doing either twice is harmless.
     * @param what a supply, a link, a node's dependency or a risk
     * @param down false to release it
     */
    void Hold(const Ptr<Fallible>& what, bool down);

    /**
     * Holds down the given things and nothing else, in one step.
     * @param all supplies, links, nodes' dependencies and risks
     */
    void HoldOnly(const std::vector<Ptr<Fallible>>& all);

  private:
    /// Drops what it holds when the simulation is destroyed, as the next one uses the same ids.
    void Forget();

    bool m_willForget{false}; ///< Whether Forget() is scheduled.

    /// What it holds, by kind and id, so that the order of a release does not depend on addresses.
    std::map<std::pair<int, uint32_t>, Ptr<Fallible>> m_held;
};
} // namespace ns3

#endif // SUPPLY_FAILURE_MODEL_H
