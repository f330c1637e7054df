// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_EXPERIMENT_H
#define SUPPLY_EXPERIMENT_H

#include "ns3/supply-experiment-options.h"
#include "ns3/supply-results.h"

#include <ostream>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * What RunExperiment() returns: the main figures of many studies, with their means and intervals.
 */
struct Experiment
{
    /// A value for each factor, by the factor's name.
    using Values = std::map<std::string, std::string>;

    /// One figure over the replications.
    struct Figure
    {
        std::string name; ///< The figure's name as in JSON, such as "failure_probability".
        /// The value in each run, by run number. A run that failed, did not finish or lacks the
        /// figure has none.
        std::vector<std::optional<double>> replications;
        double mean{0}; ///< The mean over the runs that have a value.
        /// The mean's 95% interval. One value gives none, unless its trials or years do.
        std::optional<Interval> interval{};
        /// A few values are so far from the rest that the interval is probably too narrow.
        bool isSkewed{false};
    };

    /// One protocol or algorithm under one combination of values.
    struct Entry
    {
        /**
         * Finds a figure.
         * @param name the figure's name, as in JSON
         * @return the figure, or null if no run has it
         */
        const Figure* Find(const std::string& name) const;

        Values values;       ///< The value of each factor.
        std::string routing; ///< The protocol's name; "supply" is this module's.
        /// The algorithm's name, which is empty for a protocol other than "supply".
        std::string algorithm;
        std::vector<Figure> figures; ///< The figures that any of its runs has.
        /// What qualifies the figures, each with the run numbers for which it holds.
        std::map<std::string, std::vector<uint64_t>> cautions{};
    };

    /// The differences in one figure between two protocols or algorithms, run number by run number.
    struct Comparison
    {
        Values values;        ///< The factors' values, which the two entries share.
        std::string figure;   ///< The name of the figure that is compared.
        size_t first;         ///< The first of the two, as an index into Experiment::entries.
        size_t second;        ///< The second of the two, as an index into Experiment::entries.
        double difference{0}; ///< The mean of the first's value minus the second's.
        /// The mean difference's 95% interval, if at least two run numbers have both values.
        std::optional<Interval> interval{};
        uint32_t firstBetter{0};  ///< In how many replications the first did better.
        uint32_t tied{0};         ///< In how many replications the two did equally well.
        uint32_t secondBetter{0}; ///< In how many replications the second did better.
        /// The better one's index, if the difference is beyond the noise of all the comparisons of
        /// this figure under these values.
        std::optional<size_t> winner{};
        std::string caution{}; ///< Why the two were not on equal terms, if they were not.
        /// False if the terms were so unequal that no number of replications gives a winner;
        /// `caution` says why.
        bool canRank{true};
    };

    /// A run that gave no results.
    struct Failure
    {
        Values values;      ///< The value of each factor in the run.
        uint64_t runNumber; ///< The run's ns-3 run number.
        std::string error;  ///< What went wrong.
    };

    std::vector<ExperimentOptions::Factor> vary; ///< The factors that were varied.
    std::vector<uint64_t> runNumbers;            ///< The run number of each replication.
    /// An entry for each protocol or algorithm under each combination, the last factor changing
    /// fastest.
    std::vector<Entry> entries;
    /// The differences between each two protocols or algorithms.
    std::vector<Comparison> comparisons;
    std::vector<Failure> failures; ///< The runs that gave no results. No mean includes them.
    size_t finished{0};            ///< How many runs gave results.
    bool partial{false};           ///< The experiment was interrupted before all runs had ended.
    std::map<std::string, std::string> settings; ///< The settings that all runs share.
    std::vector<std::string> inputs;   ///< The first finished run's network and files, in words.
    std::vector<std::string> notes;    ///< The experiment's own notes, and then those of its runs.
    std::vector<std::string> warnings; ///< The warnings, each only once.
    /// Why the file ExperimentOptions::resume lacks some runs, if it does. The results are whole
    /// all the same.
    std::vector<std::string> failedWrites;
};

/// Makes the scenario of one run from its values.
using ExperimentLoader = std::function<Scenario(const Experiment::Values& values)>;

/// Plans or simulates the scenario of one run.
using ExperimentStudy =
    std::function<Results(const Scenario& scenario, const Experiment::Values& values)>;

/**
 * @ingroup supply-routing
 * Runs a study for each combination of values and each run number. Under mpirun, all ranks must
 * call it; they share the runs, and all get the result that one would.
 *
 * Each run has a process of its own, which is a copy of the caller's with the run number set. So it
 * equals the same study run alone, and what the two functions change is not seen by the caller.
 * First each combination is loaded, and its study is begun and interrupted, so that a value that
 * either function refuses is an error before any run starts.
 *
 * The caller must have no other thread at work. A lock that such a thread holds when a process is
 * copied stays locked in the copy, and that run may then never end.
 *
 * @param load a function that makes each run's scenario from its values
 * @param study a function that plans or simulates that scenario, given the same values
 * @param options what to vary, and how often to repeat it
 * @return the figures of the runs that finished, also after an interruption
 * @throws Error on bad input, and on an interruption before the runs start.
 */
Experiment RunExperiment(const ExperimentLoader& load,
                         const ExperimentStudy& study,
                         const ExperimentOptions& options);

/// The forms in which an experiment can be written.
enum class ExperimentFormat
{
    TABLE, ///< For people: the findings, the means, the differences and the notes.
    BRIEF, ///< For people: as TABLE, but with only the leading figure and no differences.
    JSON,  ///< Everything, as JSON.
    CSV,   ///< A line for each protocol or algorithm in each run.
    REPORT ///< A page of HTML that draws the curves.
};

/**
 * @ingroup supply-routing
 * Writes an experiment.
 * @param out where to write
 * @param experiment what RunExperiment() returned
 * @param format the form to write it in
 */
void WriteExperiment(std::ostream& out, const Experiment& experiment, ExperimentFormat format);
} // namespace ns3::supply

#endif // SUPPLY_EXPERIMENT_H
