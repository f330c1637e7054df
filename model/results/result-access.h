// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RESULT_ACCESS_H
#define SUPPLY_ROUTING_RESULT_ACCESS_H

#include "supply-results.h"

namespace ns3::supply
{
/// As the results name it.
const char* GetGuessName(Guess guess);

// What both the code that fills results in and the code that writes them out needs to know.

/// "ignore", "primary" or "protected".
const char* GetModeName(CapacityMode mode);

/// A link's highest planned load in the states that a mode covers.
double GetCoveredLoad(const LinkLoad& link, CapacityMode mode);

/// The arc by which a link leaves one of its ends.
uint32_t ArcOf(const Scenario& scenario, uint32_t link, uint32_t source);

/// Whether an evaluation or a limit includes cascades that were sampled.
template <typename Prediction>
bool
HasSampledCascades(const Prediction& prediction)
{
    return prediction.interval && prediction.interval->hasCascades;
}

/// Whether any flow states a bandwidth.
bool HasBandwidths(const Scenario& scenario);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RESULT_ACCESS_H
