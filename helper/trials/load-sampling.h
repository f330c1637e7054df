// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LOAD_SAMPLING_H
#define SUPPLY_ROUTING_LOAD_SAMPLING_H

#include "helper/simulation/study.h"
#include "model/sampling/sampler.h"

namespace ns3::supply
{
/// How the trials under load are drawn. As in other trials, all runs get the same draws.
struct LoadSampling
{
    Sampler sampler;
    /// For rare events, by run: a bound on the probability of the failures that the search for
    /// losses had no time to try.
    std::vector<double> missed{};
};

/// Searches for the failures that rare-event draws aim at. All runs must be planned.
LoadSampling PrepareLoadSampling(const Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LOAD_SAMPLING_H
