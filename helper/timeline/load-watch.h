// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LOAD_WATCH_H
#define SUPPLY_ROUTING_LOAD_WATCH_H

#include "helper/traffic/link-meter.h"
#include "replay.h"

namespace ns3::supply
{
/// Measures the links of one timeline, from now on, and compares them with what the routes plan.
class LoadWatch
{
  public:
    /// @param results those of the timeline, which must outlive it, as must the network
    LoadWatch(const SimulatedNetwork& network, RunResults& results);

    /// Fills in the run's links, and its stretches before and during a failure.
    /// @param changes those since it was made
    void Report(const std::vector<Change>& changes);

  private:
    /// Each stretch in which no node or link changed.
    std::vector<SteadyStretch> ListStretches(const std::vector<Change>& changes) const;

    /// Cuts a stretch down to whole intervals in which the traffic had settled.
    /// @return nothing if none is left
    std::optional<SteadyStretch> TrimToSettled(SteadyStretch stretch, const Time& settling) const;

    /// Each arc's load in a stretch, from the routes and the sources' settings.
    /// @return nothing if flows do not keep to planned routes
    std::optional<std::vector<double>> PredictLoads(const SteadyStretch& stretch) const;

    /// Adds a path's load up to where it is broken.
    void AddPath(const Route& route,
                 size_t path,
                 double bandwidth,
                 const SteadyStretch& stretch,
                 std::vector<double>& loads) const;

    /// Gives each link its figures for the whole timeline.
    void RecordTotals();

    using BeforeOrDuring = std::optional<LinkLoad::InStretch> LinkLoad::*;

    /// Gives each link its measured and its planned load in a stretch.
    /// @param member where they go
    void RecordStretch(const SteadyStretch& stretch, BeforeOrDuring member);

    const std::vector<Results::Row>& m_rows;
    Results::Run& m_result;
    const SimulatedNetwork& m_network;
    const Scenario& m_scenario;
    Time m_start;
    Time m_interval;
    SteadyStretch m_atStart;              ///< What was down when it was made.
    std::vector<Ptr<LinkMeter>> m_meters; ///< In the order of the run's links.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LOAD_WATCH_H
