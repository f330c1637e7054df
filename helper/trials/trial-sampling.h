// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRIAL_SAMPLING_H
#define SUPPLY_ROUTING_TRIAL_SAMPLING_H

#include "helper/simulation/study.h"
#include "model/sampling/sampler.h"

#include <map>

namespace ns3::supply
{
/// How a study's trials are drawn. Every run gets the same draws, so that protocols can be compared
/// trial by trial, and rare-event draws therefore aim at what breaks any of the runs.
struct TrialSampling
{
    std::vector<Sampler> samplers; ///< One for all flows, or for rare events one for each.
    /// For rare events, by flow and by delay limit, which is infinite for plain disconnection: how
    /// likely a cut can be that the search did not find. See LikelyCuts::missed.
    std::vector<std::map<double, double>> missedCut;
};

/// A cause of loss that is rarer than this share of the others is far below what the trials can
/// resolve, so a search for causes may end there.
double GetSearchTolerance(const Study& study);

/// Searches for the cuts that rare-event draws aim at. All runs must be planned.
/// @throws PlanningInterrupted
TrialSampling PrepareSampling(const Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRIAL_SAMPLING_H
