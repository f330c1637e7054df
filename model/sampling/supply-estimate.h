// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ESTIMATE_H
#define SUPPLY_ESTIMATE_H

#include <cstdint>
#include <optional>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * A probability measured in trials.
 */
struct Estimate
{
    uint64_t trials{0};    ///< How many were run. With none, there is no estimate.
    uint64_t hits{0};      ///< In how many the event occurred, whatever their weights.
    double probability{0}; ///< The estimate.
    double low{0};         ///< The 95% interval's lower end.
    double high{1};        ///< Its upper end.
};

/**
 * @ingroup supply-routing
 * How often cascades occur and how far they spread, from draws without packets. No node is spared.
 */
struct CascadeSpread
{
    Estimate underWay;  ///< That a cascade has stopped a supply which has not failed.
    double supplies{0}; ///< The mean of CascadeSize::supplies while that is so.
    double nodes{0};    ///< The mean of CascadeSize::nodes while that is so.
    double rounds{0};   ///< The mean of CascadeSize::rounds while that is so.
};

/**
 * @ingroup supply-routing
 * What one flow met in many simulated years of failures and repairs. A year has 365 days.
 */
struct YearlyDowntime
{
    uint64_t count{0};    ///< How many years. With none, there are no figures.
    uint64_t hits{0};     ///< In how many of them it was ever down, whatever their weights.
    double minutes{0};    ///< The mean downtime of a year.
    double low{0};        ///< The lower end of that mean's 95% interval.
    double high{0};       ///< The upper end of that interval.
    double outages{0};    ///< The mean number of outages that begin in a year.
    double minutesP50{0}; ///< Half of the years have at most so much downtime.
    double minutesP95{0}; ///< 95% of the years have at most so much.
    double minutesP99{0}; ///< 99% of the years have at most so much.
    /// The share of the years that break the flow's promise, if it has one.
    std::optional<Estimate> slaMissed{};
    /// Half of the years were made to have an outage, and are weighted for that.
    bool isRare{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ESTIMATE_H
