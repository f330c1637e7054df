// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RESULT_QUERIES_H
#define SUPPLY_ROUTING_RESULT_QUERIES_H

#include "ns3/supply-results.h"

namespace ns3::supply
{
// What the writers work out from results. These may hold the rows of only some flows, so a flow is
// named by its place among those. Where they hold all, that is its index in the scenario.

/// What the writers must know of a study's options.
struct Conditions
{
    /// Results has them only as the text of its settings, which nothing else in the writers reads.
    explicit Conditions(const Results& results);

    bool reroutes;      ///< This module's protocol looks for a new route after a failure.
    bool usesTcp;       ///< The flows are TCP connections.
    bool endsFail;      ///< A flow's own ends may fail.
    bool shapesTraffic; ///< A traffic pattern or a queue disc was chosen.
};

/// Whether the run is of another protocol than this module's, and so has no algorithm or routes.
bool IsBaseline(const Results::Run& run);

/// How many flows have their rows here.
size_t CountFlows(const Results& results);

const Results::Row& GetRow(const Results& results, size_t place, size_t run);

/// The disconnection of a row's flow, or null if none was asked for.
/// @param row one of the results' own, and not a copy
const Disconnection* FindLimit(const Results& results, const Results::Row& row);

/// Whether any were run; an interrupted study may have none.
bool HasTrials(const Results::Row& row);

/// Whether a route was looked for, and there is none.
bool IsUnrouted(const Results::Row& row);

/// That of the row's route; or, if it takes any path and that is known, the probability of
/// disconnection. Where that has bounds, the upper.
std::optional<double> GetPrediction(const Results& results, const Results::Row& row);

/// As GetPrediction(), but a row that reroutes has none unless that is the limit: its first route
/// says nothing of how often it fails.
std::optional<double> GetComparablePrediction(const Results& results,
                                              const Results::Row& row,
                                              const Conditions& conditions);

/// How many times the limit a route is at least; nothing if either is missing, or the limit is 0.
std::optional<double> GetTimesLimit(const Results& results, const Results::Row& row);

/// The places of all flows, from the one that does worst under any run to the one that does best.
/// Flows that are tied keep their order.
std::vector<size_t> RankFlows(const Results& results);

/// The places of the flows that tables list: all in their own order, unless there are over `most`.
/// Then it is the `worst` that do worst.
std::vector<size_t> ChooseFlows(const Results& results, size_t most, size_t worst);

/// All that accounts for any loss, the most first.
std::vector<Results::Blame> RankCauses(const Results::Run& run);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RESULT_QUERIES_H
