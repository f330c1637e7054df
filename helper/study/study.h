// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STUDY_H
#define SUPPLY_ROUTING_STUDY_H

#include "ns3/supply-study.h"

namespace ns3::supply
{
/// What the parts of one Simulate() call share.
struct Study
{
    Results::Row& RowOf(size_t flow, size_t run) const
    {
        return results.rows[flow * results.runs.size() + run];
    }

    /// Reports progress. \return false once the study has been interrupted
    bool GoOn(size_t run, double done) const
    {
        return !results.partial &&
               (!options.plan.progress || options.plan.progress(results.runs[run].GetName(), done));
    }

    const Scenario& scenario;
    const SimulationOptions& options;
    Network network;
    std::vector<Path> firstRoute; ///< Of the first flow, by the first algorithm.
    Results& results;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STUDY_H
