// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LOAD_TRIAL_RUNNER_H
#define SUPPLY_ROUTING_LOAD_TRIAL_RUNNER_H

#include "helper/traffic/traffic-generator.h"
#include "model/sampling/sampler.h"
#include "rehearsal.h"

#include <functional>
#include <map>
#include <set>

namespace ns3::supply
{
/// What became of the demand in one trial, as shares of all of it.
struct DemandShares
{
    double lost{0};
    double congested{0};     ///< The part of the loss that queues dropped.
    double endsDown{0};      ///< That of flows with an end down.
    double weight{1};        ///< Of the draw.
    bool isDone{false};      ///< False if it was interrupted.
    bool isUnsteady{false};  ///< A queue was still filling.
    bool isDisturbed{false}; ///< More was down than was drawn.
};

/**
 * Simulates single trials of one run with the whole traffic and the real queues.
 *
 * A trial builds the network, fails what was drawn, and lets the protocol settle. The traffic then
 * runs for twice the options' time: the first half fills the queues, and the fate of each packet
 * of the second is counted. That costs as much as a timeline. So where nothing is random but the
 * draw, an outcome is kept for later draws that take down the same.
 */
class LoadTrialRunner
{
  public:
    /// The study must outlive it.
    LoadTrialRunner(const Study& study, size_t run, const Rehearsal& rehearsal);

    /// The outcome of one draw.
    /// @param block selects the random streams
    /// @param done the share to report as progress
    DemandShares Try(const Sampler::Draw& draw, uint64_t block, double done);

    /// Whether nothing in a trial is random but the draw.
    bool IsRepeatable() const
    {
        return m_isRepeatable;
    }

    /// What its simulations had to say.
    const Notes& GetNotes() const
    {
        return m_notes;
    }

  private:
    /// For each element that packets can meet, whether some events take it down.
    std::vector<bool> ListStruck(const std::vector<bool>& down) const;

    DemandShares Simulate(const Sampler::Draw& draw, uint64_t block, double done);

    /// The fate of the packets that were sent from a time on. They weigh as their bits do.
    DemandShares CountShares(const TrafficGenerator& traffic, const Time& from) const;

    const Study& m_study;
    size_t m_run;
    bool m_reseeds;
    SimulationOptions m_options; ///< Those of a timeline as long as one trial.
    const Study m_loaded;        ///< The same study with those options.
    Notes m_notes;
    bool m_isRepeatable;
    bool m_mayCascade;
    std::set<uint32_t> m_elements; ///< Of the snapshot's graph, those that packets can meet.
    bool m_heedsEvents{false}; ///< The outcome depends on more than which nodes and links are down.
    /// By what was down: the events if it heeds those, and otherwise the elements.
    std::map<std::vector<bool>, DemandShares> m_outcomes;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LOAD_TRIAL_RUNNER_H
