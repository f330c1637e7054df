// SPDX-License-Identifier: GPL-2.0-only

#include "agreement.h"

#include "model/support/text.h"
#include "run-scores.h"

namespace ns3::supply
{
namespace
{
/// Counts of the rows that have both a prediction and trials.
struct Agreement
{
    size_t compared{0};
    size_t within{0}; ///< The prediction is within the trials' interval.
    size_t unseen{0}; ///< No trial failed, so the interval says little.
};

bool
Covers(const Estimate& estimate, double probability)
{
    return estimate.low <= probability && probability <= estimate.high;
}

Agreement
CountAgreement(const Results& results)
{
    Agreement agreement;
    for (const Results::Row& row : results.rows)
    {
        const std::optional<double> predicted = GetComparablePrediction(results, row);
        if (predicted && HasTrials(row))
        {
            ++agreement.compared;
            agreement.within += Covers(row.trials->failure, *predicted) ? 1 : 0;
            agreement.unseen += row.trials->failure.hits == 0 ? 1 : 0;
        }
    }
    return agreement;
}

/// The row whose prediction is farthest outside its interval, by ratio. There must be one.
std::string
NameWorstMiss(const Scenario& scenario, const Results& results)
{
    std::string clause;
    double nearest = 1;
    for (const Results::Row& row : results.rows)
    {
        const std::optional<double> predicted = GetComparablePrediction(results, row);
        if (!predicted || !HasTrials(row) || Covers(row.trials->failure, *predicted))
        {
            continue;
        }
        const Estimate& measured = row.trials->failure;
        const double ratio =
            *predicted < measured.low ? *predicted / measured.low : measured.high / *predicted;
        if (ratio < nearest)
        {
            nearest = ratio;
            clause = Text("; for ",
                          NameRow(scenario, results, row),
                          ", packets measured ",
                          FormatProbability(measured.probability),
                          " against ",
                          FormatProbability(*predicted));
        }
    }
    return clause;
}
} // namespace

bool
DoPacketsDisagree(const Results& results)
{
    const Agreement agreement = CountAgreement(results);
    return 10 * (agreement.compared - agreement.within) > agreement.compared;
}

std::string
DescribeAgreement(const Scenario& scenario, const Results& results)
{
    const auto [compared, within, unseen] = CountAgreement(results);
    return compared == 0 ? ""
                         : Text("The 95% interval from packets holds the prediction in ",
                                within,
                                " of ",
                                Count(compared, "case"),
                                unseen == 0 ? "" : Text(", though in ", unseen, " no trial failed"),
                                DoPacketsDisagree(results) ? NameWorstMiss(scenario, results) : "");
}

std::string
DescribeAgreementOfRow(const Results& results, const Results::Row& row)
{
    const std::optional<double> predicted = GetComparablePrediction(results, row);
    if (!HasTrials(row) || !predicted)
    {
        return "";
    }
    const Estimate& measured = row.trials->failure;
    return Text("Under ",
                results.runs[row.run].GetName(),
                measured.hits == 0 ? " no trial failed"
                                   : " packets measured " + FormatProbability(measured.probability),
                ", and the prediction is ",
                Covers(measured, *predicted) ? "within" : "outside",
                " the 95% interval of ",
                FormatProbability(measured.low),
                " to ",
                FormatProbability(measured.high));
}
} // namespace ns3::supply
