// SPDX-License-Identifier: GPL-2.0-only

#include "year-tally.h"

#include "model/reliability/repair-time.h"
#include "model/sampling/intervals.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
void
AddToBucket(std::vector<YearTally::Bucket>& buckets, const YearTally::Bucket& added)
{
    const auto place =
        std::partition_point(buckets.begin(), buckets.end(), [&](const YearTally::Bucket& bucket) {
            return bucket.number < added.number;
        });
    if (place == buckets.end() || place->number != added.number)
    {
        buckets.insert(place, added);
        return;
    }
    place->weight += added.weight;
    place->seconds += added.seconds;
}

/// The least downtime, in minutes, that at most a percentage of the years exceed.
double
FindMinutesExceededBy(const YearTally& tally, double percent)
{
    double above = 0;
    for (auto bucket = tally.buckets.rbegin(); bucket != tally.buckets.rend(); ++bucket)
    {
        above += bucket->weight;
        if (100 * above > percent * static_cast<double>(tally.sums.years))
        {
            return bucket->seconds / bucket->weight / 60;
        }
    }
    return 0;
}
} // namespace

double
GetAllowance(double sla)
{
    // Rounding undoes what the subtraction makes of the binary form of 0.9999, and the margin lets
    // a flow exactly at its promise keep it.
    return std::round((1 - sla) * 1e15) / 1e15 * (1 + 1e-12);
}

void
YearTally::Add(const FlowYear& year, std::optional<double> sla)
{
    ++sums.years;
    sums.outages += year.weight * year.outages;
    if (year.seconds == 0)
    {
        return;
    }
    ++sums.hits;
    sums.seconds += year.weight * year.seconds;
    sums.secondsNorm = std::hypot(sums.secondsNorm, year.weight * year.seconds);
    AddToBucket(
        buckets,
        {std::llround(1000 * std::log(year.seconds)), year.weight, year.weight * year.seconds});
    if (sla && year.seconds > GetAllowance(*sla) * SECONDS_A_YEAR)
    {
        ++sums.misses;
        sums.missWeight += year.weight;
        sums.missNorm = std::hypot(sums.missNorm, year.weight);
    }
}

void
YearTally::Add(const YearTally& other)
{
    sums.years += other.sums.years;
    sums.hits += other.sums.hits;
    sums.misses += other.sums.misses;
    sums.seconds += other.sums.seconds;
    sums.secondsNorm = std::hypot(sums.secondsNorm, other.sums.secondsNorm);
    sums.outages += other.sums.outages;
    sums.missWeight += other.sums.missWeight;
    sums.missNorm = std::hypot(sums.missNorm, other.sums.missNorm);
    for (const Bucket& bucket : other.buckets)
    {
        AddToBucket(buckets, bucket);
    }
}

YearlyDowntime
YearTally::Summarise(bool hasSla, double largestWeight, double unseen) const
{
    YearlyDowntime result;
    if (sums.years == 0)
    {
        return result;
    }
    const auto years = static_cast<double>(sums.years);
    const auto [low, high] = FindIntervalOfMean(sums.years, sums.seconds, sums.secondsNorm, unseen);
    const auto toMinutes = [](double seconds) { return std::min(seconds / 60, MINUTES_A_YEAR); };
    result = {sums.years,
              sums.hits,
              toMinutes(sums.seconds / years),
              toMinutes(low),
              toMinutes(high),
              sums.outages / years,
              FindMinutesExceededBy(*this, 50),
              FindMinutesExceededBy(*this, 5),
              FindMinutesExceededBy(*this, 1)};
    result.isRare = largestWeight > 1;
    if (hasSla)
    {
        result.slaMissed = result.isRare ? WeightedEstimate(sums.years,
                                                            sums.misses,
                                                            sums.missWeight,
                                                            sums.missNorm,
                                                            largestWeight)
                                         : BinomialEstimate(sums.years, sums.misses);
    }
    return result;
}
} // namespace ns3::supply
