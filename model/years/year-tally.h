// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_YEAR_TALLY_H
#define SUPPLY_ROUTING_YEAR_TALLY_H

#include "ns3/supply-estimate.h"

#include <optional>
#include <vector>

namespace ns3::supply
{
/// The most years that a study may ask for.
constexpr uint64_t MOST_YEARS = 1'000'000'000;

/// The share of the time for which a promise lets a flow be down.
/// @param sla the availability that was promised
double GetAllowance(double sla);

/// What one flow met in one year.
struct FlowYear
{
    double seconds{0}; ///< For which it was down.
    double outages{0}; ///< That began in it.
    double weight{1};  ///< The year's true probability over that with which it was drawn.
};

/**
 * Sums over one flow's years, whose size does not grow with their number.
 *
 * For the percentiles, years whose downtimes agree to a thousandth share a bucket, which stands for
 * their mean. A year's 31 million seconds take 24,000 buckets down to a millisecond, and only those
 * in use are kept.
 */
struct YearTally
{
    /// Ranks exchange these as bytes.
    struct Sums
    {
        uint64_t years{0};
        uint64_t hits{0};
        uint64_t misses{0}; ///< The years that broke the promise.
        double seconds{0};  ///< Each of these sums is weighted.
        /// The root of the sum of the squares, which themselves may be below any double.
        double secondsNorm{0};
        double outages{0};
        double missWeight{0};
        double missNorm{0};
    };

    struct Bucket
    {
        int64_t number;
        double weight;
        double seconds; ///< The weighted sum.
    };

    void Add(const FlowYear& year, std::optional<double> sla);
    void Add(const YearTally& other);

    /// @param largestWeight that a year can have; 1 if the years were drawn as they come
    /// @param unseen the seconds of an outage that so few years may have missed; see
    /// FindIntervalOfMean()
    YearlyDowntime Summarise(bool hasSla, double largestWeight, double unseen) const;

    Sums sums;
    std::vector<Bucket> buckets; ///< Ascending, and only for years with downtime.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_YEAR_TALLY_H
