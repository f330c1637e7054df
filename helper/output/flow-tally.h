// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_TALLY_H
#define SUPPLY_ROUTING_FLOW_TALLY_H

#include "result-queries.h"
#include "service-queries.h"

namespace ns3::supply
{
/// All that tables and findings say about the flows together. It takes the rows in parts and keeps
/// at most two numbers of each, so that no writer needs them all at once.
struct FlowTally
{
    /// One figure of a run, over the flows that have it.
    struct Figure
    {
        void Add(size_t flow, double value);

        double GetMean() const
        {
            return sum / static_cast<double>(count);
        }

        size_t count{0};
        double sum{0};
        double highest{0};
        /// The first flow that has the highest, as an index into the scenario's.
        size_t weakest{0};
    };

    /// What is known of one run.
    struct OfRun
    {
        Figure predicted;                ///< From GetPrediction().
        Figure comparable;               ///< From GetComparablePrediction().
        Figure measured;                 ///< The failure probability in trials.
        std::vector<double> predictions; ///< Kept for their median.
        std::vector<double> timesLimit;  ///< Kept for their median.
        double meanMeasured{0};          ///< The mean failure probability in trials.
        double meanLow{0};               ///< The mean of the lower ends of its intervals.
        double meanHigh{0};              ///< The mean of their upper ends.
        double meanDisconnected{0};      ///< The mean probability of disconnection in trials.
        bool hasBound{false};            ///< Some prediction is only an upper bound.
        bool hasSample{false};           ///< Some prediction was sampled.
        Figure minutes;                  ///< A year, in the years that were lived through.
        double minutesLow{0};            ///< The mean of the lower ends of their intervals.
        double minutesHigh{0};           ///< The mean of their upper ends.
        size_t promised{0}; ///< The flows of which it is known whether they keep their promises.
        size_t kept{0};     ///< Those that do, by the predicted mean.
        std::map<Effect, size_t> effects; ///< Of maintenance: how many rows have each.
        bool hasEffectsOnPaths{false};    ///< Some of those are on routes, and not on limits.
        double takeOvers{0};              ///< The sum of what they would add to the predictions.
        size_t unrouted{0};
        size_t doubted{0};
        size_t guessed{0}; ///< The rows that rest on a guess other than of a delay.
        std::map<std::string, size_t> notes; ///< How many rows have each of ListNotes().
    };

    /// Counts of the rows that have both a prediction and trials.
    struct Agreement
    {
        void Add(const Results::Row& row, double prediction);

        size_t compared{0};
        size_t within{0}; ///< The prediction is within the trials' interval.
        size_t unseen{0}; ///< No trial failed, so the interval says little.
        /// The row whose prediction is farthest outside its interval, by ratio.
        std::optional<Results::Row> worstMiss;
        double missedPrediction{0}; ///< That row's prediction.
        double missRatio{1};        ///< That ratio, which is below 1.
    };

    /// Of the rows with some property, those that have most of it.
    struct Leaders
    {
        static constexpr size_t MOST_KEPT = 40;

        size_t count{0};                ///< Of all such rows.
        std::vector<Results::Row> rows; ///< The first of them.
    };

    /// Counts the rows of some flows. The parts must come in the order of their flows.
    void Add(const Scenario& given, const Results& part);

    size_t flows{0}; ///< How many the scenario has.
    std::vector<OfRun> runs;
    Agreement agreement;
    Leaders audited;     ///< From ListAudited().
    size_t beatable{0};  ///< The given routes that fail more often than the best.
    Leaders affected;    ///< From ListAffected().
    size_t unrouted{0};  ///< The flows that lack a route under any run.
    double meanLimit{0}; ///< The mean lower bound on disconnection.
    bool hasDelays{false};
    /// Some flow has a promise, a known number of outages, or years that it lived through.
    bool isAboutYears{false};
    /// How many routes have each note of an algorithm's, by run and note.
    std::map<std::pair<size_t, std::string>, size_t> routeNotes;
};

/// The tally of results that are all in one part.
FlowTally TallyWhole(const Scenario& scenario, const Results& results);

/// Whether a probability is within an estimate's interval.
bool Covers(const Estimate& estimate, double probability);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_TALLY_H
