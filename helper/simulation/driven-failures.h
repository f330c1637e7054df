// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DRIVEN_FAILURES_H
#define SUPPLY_ROUTING_DRIVEN_FAILURES_H

#include "model/sampling/sampler.h"
#include "network-snapshot.h"

#include "ns3/supply-dependency.h"
#include "ns3/supply-failure-model.h"

namespace ns3::supply
{
/// Fails and repairs what a study has drawn, in the current simulation, and keeps the nodes up that
/// it spares.
class DrivenFailures
{
  public:
    /// The snapshot must outlive it.
    explicit DrivenFailures(const NetworkSnapshot& snapshot);

    /// Makes just the causes of a draw occur, in one step. Batteries then run with the simulator.
    /// @param spared the nodes to keep up
    void HoldOnly(const std::vector<bool>& down, const std::vector<uint32_t>& spared);

    /// Has the causes of a draw occur one after another, each as long ago as its age. The nodes'
    /// own batteries and generators then decide who is still up, and nothing changes until the next
    /// call.
    void PlayAges(const Sampler::Draw& draw, const std::vector<uint32_t>& spared);

    /// Repairs everything, lets all nodes restart, and sets the PowerClock, which it detaches from
    /// the simulator.
    void Restart(const std::vector<uint32_t>& spared, double time);

    /// Fails or repairs one cause of the snapshot's graph.
    void Hold(uint32_t cause, bool down)
    {
        m_model->Hold(m_causes[cause], down);
    }

  private:
    /// A failure model that is told what to do.
    class Model : public FailureModel
    {
      public:
        using FailureModel::Hold;
        using FailureModel::HoldOnly;

      private:
        void Start() override
        {
        }
    };

    /// Decides, as a draw has, the fragile members of the risks that it strikes.
    void DecideFalls(const std::vector<bool>& down) const;

    void SpareOnly(const std::vector<uint32_t>& nodes);

    const NetworkSnapshot& m_snapshot;
    const Network& m_graph;
    Ptr<Model> m_model{CreateObject<Model>()};
    std::vector<Ptr<Fallible>> m_causes;
    std::vector<Ptr<SupplyDependency>> m_spared; ///< Those that this has made exempt.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DRIVEN_FAILURES_H
