// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RESULT_QUERIES_H
#define SUPPLY_ROUTING_RESULT_QUERIES_H

#include "model/scenario/single-causes.h"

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

    bool reroutes;         ///< This module's protocol looks for a new route after a failure.
    bool usesTcp;          ///< The flows are TCP connections.
    bool endsFail;         ///< A flow's own ends may fail.
    bool shapesTraffic;    ///< A traffic pattern or a queue disc was chosen.
    bool statesRepairTime; ///< There is a default time to repair.
    bool isRandom;         ///< A timeline's failures or traffic depend on the run number.
};

/// The scenario that the results' indices are into: the one that was built, or else the given.
const Scenario& GetStudied(const Scenario& given, const Results& results);

/// Whether the results are of trials, years with packets or a timeline, and not of a plan.
bool WasMeasured(const Results& results);

/// Whether the run has no algorithm of this module's, and so no routes.
bool IsBaseline(const Results::Run& run);

/// Whether the run is of this module's protocol as it comes. A user's own may have routes too.
bool IsOwnProtocol(const Results::Run& run);

/// The run of the first algorithm, which advice is for. It is null if only baselines were measured.
const Results::Run* FindAdvisedRun(const Results& results);

/// Whether a new feed was advised that gains more than the first of a run's ranking.
/// @param ranked its ranking is not empty
bool DoesFeedGainMore(const Results& results, const Results::Run& ranked);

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

/// Which flows a table lists: all in their own order, unless there are over `most`. Then it is the
/// `worst` that do worst under any run, the worst first. Flows that are tied keep their order.
struct Listing
{
    size_t most;
    size_t worst;
};

/// The places of the flows to list.
/// @param total how many flows the study has, of which the results may have fewer
std::vector<size_t> ChooseFlows(const Results& results, size_t total, const Listing& listing);

/// What failed or was repaired in a run's timeline, each as its kind and index.
std::set<std::pair<Network::Event::Kind, uint32_t>> ListFailed(const Results::Run& run);

/// All that accounts for any loss, the most first.
std::vector<Results::Blame> RankCauses(const Results::Run& run);

/// Of the lasting loads that the link's row in a table shows.
double FindHighestUtilisation(const LinkLoad& link);

/// A run's highest planned utilisation in the states that a mode covers, if it has such loads.
std::optional<double> FindBusiestLink(const Results::Run& run, CapacityMode mode);

/// Whether the study is about traffic, so that people should see loads and goodput.
bool ShowsTraffic(const Scenario& scenario, const Results& results);

/// A sweep's causes of one kind, or all of them, added up.
struct SweepTotal
{
    /// @param kind none for all
    explicit SweepTotal(const std::vector<Results::Swept>& sweep,
                        std::optional<SingleCause::Kind> kind = {});

    size_t causes{0};
    SingleCause worst{}; ///< The first with the worst outage.
    Results::Swept sum{};
    std::optional<double> meanOutage;  ///< In seconds, if any flow counts.
    std::optional<double> worstOutage; ///< In seconds, if any flow counts.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RESULT_QUERIES_H
