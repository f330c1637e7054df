// SPDX-License-Identifier: GPL-2.0-only

#include "agreement.h"

#include "descriptions.h"
#include "model/support/text.h"

namespace ns3::supply
{
bool
DoPacketsDisagree(const FlowTally& tally)
{
    return 10 * (tally.agreement.compared - tally.agreement.within) > tally.agreement.compared;
}

std::string
DescribeAgreement(const Scenario& scenario, const Results& results, const FlowTally& tally)
{
    const FlowTally::Agreement& agreement = tally.agreement;
    if (agreement.compared == 0)
    {
        return "";
    }
    std::string clause = Text("The 95% interval from packets holds the prediction in ",
                              agreement.within,
                              " of ",
                              Count(agreement.compared, "case"));
    if (agreement.unseen > 0)
    {
        clause += Text(", though in ", agreement.unseen, " no trial failed");
    }
    if (const auto& miss = agreement.worstMiss; miss && DoPacketsDisagree(tally))
    {
        clause += "; for " + NameRow(scenario, miss->flow, results.runs[miss->run]) +
                  ", packets measured " + FormatProbability(miss->trials->failure.probability) +
                  " against " + FormatProbability(agreement.missedPrediction);
    }
    return clause;
}

std::string
DescribeAgreementOfRow(const Results& results, const Results::Row& row)
{
    const std::optional<double> predicted =
        GetComparablePrediction(results, row, Conditions(results));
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
