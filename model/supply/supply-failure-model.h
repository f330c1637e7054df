// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_FAILURE_MODEL_H
#define SUPPLY_FAILURE_MODEL_H

#include "ns3/supply-node.h"

#include <set>

namespace ns3
{
/**
 * \ingroup supply-routing
 * Decides which supplies are down. Subclass it, and give it to FailureInjector::Add(). Models
 * combine: a supply is down while any model holds it down.
 */
class FailureModel : public Object
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    /// Fixes the model's random streams from this one on. \return how many it uses
    virtual int64_t AssignStreams(int64_t stream);

  protected:
    friend class FailureInjector;

    /// Called when the model takes effect.
    virtual void Start() = 0;

    /// Called when its time is over. An override cancels its events and then calls this, which
    /// releases all supplies.
    virtual void Stop();

    /// Holds a supply down, or releases it.
    void SetDown(const Ptr<SupplyNode>& supply, bool down);

    /// Holds down exactly these supplies, in one step.
    void SetDown(const SupplyContainer& supplies);

  private:
    std::set<uint32_t> m_held; ///< Ids of supplies.
};
} // namespace ns3

#endif // SUPPLY_FAILURE_MODEL_H
