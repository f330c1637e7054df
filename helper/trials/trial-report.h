// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRIAL_REPORT_H
#define SUPPLY_ROUTING_TRIAL_REPORT_H

#include "rehearsal.h"
#include "tally.h"
#include "trial-sampling.h"

namespace ns3::supply
{
/// Turns the sums over a run's trials into its results: each flow's estimates, the blame, and the
/// doubts. A doubt never changes a figure; see "Doubts" in doc/studies.rst.
/// @return the run's plan with those
RunResults ReportTrials(const Study& study,
                        size_t run,
                        const Rehearsal& rehearsal,
                        const TrialSampling& sampling,
                        const Tally& total);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRIAL_REPORT_H
