// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_FAILURE_INJECTOR_H
#define SUPPLY_FAILURE_INJECTOR_H

#include "ns3/supply-failure-models.h"

#include <map>

namespace ns3
{
/**
 * \ingroup supply-routing
 * Fails and repairs supplies. It knows nothing of routing, so it serves any protocol. Times are
 * simulation times, not delays; one in the past throws supply::Error.
 */
class FailureInjector : public Object
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    /// Fails a supply. Failures and repairs at one time happen as one step.
    void Fail(const Ptr<SupplyNode>& supply, const Time& at);

    /// Repairs a supply that Fail() took down.
    void Repair(const Ptr<SupplyNode>& supply, const Time& at);

    /// Draws each supply's state with its probability, in place of the previous draw.
    void Draw(const Time& at);

    /// Puts a model in effect from one time to another, or for good. The simulation keeps it.
    void Add(const Ptr<FailureModel>& model, const Time& start, const Time& stop = Time::Max());

    /// Fixes the random streams of Draw() and of the models added so far. \return how many
    int64_t AssignStreams(int64_t stream);

  private:
    /// Schedules a failure or a repair.
    void Plan(const Ptr<SupplyNode>& supply, bool fail, const Time& at);
    /// Makes the changes that are due.
    void Apply();

    /// Pending changes by time; true fails the supply.
    std::map<Time, std::vector<std::pair<Ptr<SupplyNode>, bool>>> m_changes;
    /// All models; the first serves Draw().
    std::vector<Ptr<FailureModel>> m_models{CreateObject<IndependentFailures>()};
};
} // namespace ns3

#endif // SUPPLY_FAILURE_INJECTOR_H
