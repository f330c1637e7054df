// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_YEARLY_QUERIES_H
#define SUPPLY_ROUTING_YEARLY_QUERIES_H

#include "result-queries.h"

namespace ns3::supply
{
/// What is predicted of a year, for a route or for the limit.
struct PredictedYear
{
    /// The minutes that are spent down.
    double GetMinutes() const;

    /// The availability in nines: 4 for 99.99%. It is unknown if nothing can fail.
    std::optional<double> GetNines() const;

    /// In seconds. It is unknown unless there are outages.
    std::optional<double> GetMeanOutage() const;

    /// Whether the mean keeps the promise. It is unknown without one, or if the promise lies
    /// between the limit's bounds or within a sample's interval, or if takeovers may break it.
    std::optional<bool> MeetsSla() const;

    /// Whether there is a promise, and a sample is too small to tell if it is kept.
    bool IsPromiseWithinInterval() const;

    /// The same as MeetsSla(), with what failovers and boot times add, if that is known.
    std::optional<bool> MeetsSlaWithRecovery() const;

    double failure;      ///< The probability; of a limit that has bounds, the upper.
    double leastFailure; ///< The lower bound of such a limit, and otherwise the same.
    std::optional<double> sla;
    std::optional<double> outages;
    std::optional<double> failovers{};
    std::optional<double> failoverMinutes{};
    std::optional<double> bootMinutes{};
    std::optional<double> takeOverMinutes{};
    std::optional<Interval> interval{}; ///< If the probability rests on a sample.
};

PredictedYear PredictYear(const Disconnection& limit, const Results::Row& row);

/// That of the row's route, or of the limit if it takes any path. As for GetComparablePrediction(),
/// a row that reroutes may have none.
std::optional<PredictedYear> PredictYear(const Results& results, const Results::Row& row);

/// What would break a promise that a predicted year keeps, or what that year leaves out, such as
/// "not with failovers and boot times". It may be empty.
std::string QualifyPromise(const Results::Row& row, const PredictedYear& year);

/// Whether takeovers add over a twentieth to a failure probability, so that its reader must be
/// told.
bool DoTakeOversMatter(double takeOvers, double failure);

/// The years that a row has lived through, with packets or without; null if there are none.
const YearlyDowntime* FindYears(const Results::Row& row);

/// The share of the years that miss a promise, with its interval, as "1.2% (0.9% to 1.6%)".
std::string FormatYearsMissed(const Estimate& missed);

/// A promise as a percentage, with all its digits.
std::string FormatSla(double sla);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_YEARLY_QUERIES_H
