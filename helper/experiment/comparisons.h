// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_COMPARISONS_H
#define SUPPLY_ROUTING_COMPARISONS_H

#include "supply-experiment.h"

namespace ns3::supply
{
/// The terms on which an entry's protocol ran.
struct EntryTerms
{
    std::string news;             ///< What it was told of failures, if it was simulated.
    std::vector<size_t> failures; ///< By replication, a hash of what failed in its timeline.
    bool isPlacedAtRandom{false}; ///< Its supplies differ between the replications.
};

/**
 * Compares each two protocols or algorithms that share their other values.
 *
 * With one run number they meet the same supplies and failures, so the noise of their difference is
 * far less than that of either. A winner needs Student's interval of the differences to exclude 0,
 * with the risk of 5% divided among the pairs that are compared, after Bonferroni. It also needs
 * three pairs, since two often agree by chance. Differences that are all the same have no such
 * interval, and must then pass the sign test, unless they are of predictions for one placement. A
 * figure that is only a bound cannot decide on the side on which it is open.
 *
 * @param terms one for each entry
 */
std::vector<Experiment::Comparison> CompareEntries(const std::vector<Experiment::Entry>& entries,
                                                   const std::vector<EntryTerms>& terms);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_COMPARISONS_H
