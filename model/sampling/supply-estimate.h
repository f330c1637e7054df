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
    uint64_t trials{0};    ///< How many trials were run. With none, there is no estimate.
    uint64_t hits{0};      ///< In how many trials the event occurred, whatever their weights.
    double probability{0}; ///< The estimated probability.
    double low{0};         ///< The 95% interval's lower end.
    double high{1};        ///< The 95% interval's upper end.
};

/**
 * @ingroup supply-routing
 * How often cascades occur and how far they spread, from draws without packets. No node is spared.
 */
struct CascadeSpread
{
    /// The probability that a cascade has stopped a supply which has not failed.
    Estimate underWay;
    double supplies{0}; ///< The mean number of supplies stopped, while a cascade is under way.
    /// The mean number of nodes that a cascade takes down, while one is under way.
    double nodes{0};
    double rounds{0}; ///< The mean number of rounds, while a cascade is under way.
};

/**
 * @ingroup supply-routing
 * What one flow met in many simulated years of failures and repairs. A year has 365 days.
 */
struct YearlyDowntime
{
    uint64_t count{0};    ///< How many years were simulated. With none, there are no figures.
    uint64_t hits{0};     ///< In how many years the flow was ever down, whatever their weights.
    double minutes{0};    ///< The mean downtime of a year, in minutes.
    double low{0};        ///< The lower end of the mean downtime's 95% interval, in minutes.
    double high{0};       ///< The upper end of the mean downtime's 95% interval, in minutes.
    double outages{0};    ///< The mean number of outages that begin in a year.
    double minutesP50{0}; ///< Half of the years have at most so many minutes of downtime.
    double minutesP95{0}; ///< 95% of the years have at most so many minutes of downtime.
    double minutesP99{0}; ///< 99% of the years have at most so many minutes of downtime.
    /// The share of the years that break the flow's promise, if it has one.
    std::optional<Estimate> slaMissed{};
    /// Half of the years were made to have an outage, and are weighted for that.
    bool isRare{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ESTIMATE_H
