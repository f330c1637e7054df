// SPDX-License-Identifier: GPL-2.0-only

#include "findings.h"

#include "breakers.h"
#include "model/support/text.h"
#include "purchase-output.h"
#include "run-scores.h"
#include "service-findings.h"
#include "traffic-findings.h"
#include "yearly-findings.h"
#include "yearly-queries.h"

#include <algorithm>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_FINDINGS = 3;

/// Such as "16.45 minutes a year (probability 3.130e-05)".
std::string
DescribeFailure(double probability, const char* caveat = "")
{
    return Text("{} a year (probability {}{})",
                FormatDowntime(probability),
                FormatProbability(probability),
                caveat);
}

/// The mean predicted failure probability, with each flow counted once.
std::optional<Score>
ScorePrediction(const Subject& of)
{
    const FlowTally::OfRun& tally = *of.tally;
    if (tally.comparable.count < of.names.scenario.flows.size())
    {
        return std::nullopt;
    }
    const double mean = tally.comparable.GetMean();
    const char* caveat = tally.hasBound ? " or less" : "";
    return Score{mean,
                 DescribeFailure(mean, tally.hasSample ? ", sampled" : caveat),
                 tally.hasBound ? 0 : mean};
}

/// The mean failure probability, as trials measured it.
std::optional<Score>
ScoreTrials(const Subject& of)
{
    if (of.tally->measured.count < of.names.scenario.flows.size())
    {
        return std::nullopt;
    }
    const double mean = of.tally->measured.GetMean();
    const std::string text = mean == 0 ? "0 (no trial failed)" : DescribeFailure(mean);
    // The means of the intervals' ends are wider apart than those of the mean's own interval.
    return Score{mean, text, of.tally->meanLow, of.tally->meanHigh};
}

/// Whether over a tenth of the predictions lie outside their 95% intervals. One in twenty does by
/// chance.
bool
DoPacketsDisagree(const FlowTally::Agreement& agreement)
{
    return 10 * (agreement.compared - agreement.within) > agreement.compared;
}

/// How many predictions lie within their intervals. If the packets disagree, also the worst miss.
/// The clause is empty if there is nothing to compare.
std::string
DescribeAgreement(const StudyView& study)
{
    const FlowTally::Agreement& agreement = study.tally.agreement;
    std::string clause =
        Text("The 95% interval from packets holds the prediction in ", agreement.within) + " of " +
        Count(agreement.compared, "case");
    if (agreement.unseen > 0)
    {
        clause += Text(", though in ", agreement.unseen, " no trial failed");
    }
    if (const auto& miss = agreement.worstMiss; miss && DoPacketsDisagree(agreement))
    {
        clause += "; for " + NameRow(study, *miss) + ", packets measured " +
                  FormatProbability(miss->trials->failure.probability) + " against " +
                  FormatProbability(agreement.missedPrediction);
    }
    return agreement.compared == 0 ? "" : clause;
}

/// One row's measurement and interval, and whether its prediction lies within that. The clause is
/// empty if there is nothing to compare.
std::string
DescribeAgreementOfRow(const Results& results, const Results::Row& row)
{
    const auto predicted = GetComparablePrediction(results, row, Conditions(results));
    if (!HasTrials(row) || !predicted)
    {
        return "";
    }
    const Estimate& measured = row.trials->failure;
    return "Under " + results.runs[row.run].GetName() +
           (measured.hits == 0 ? " no trial failed"
                               : " packets measured " + FormatProbability(measured.probability)) +
           ", and the prediction is " + (Covers(measured, *predicted) ? "within" : "outside") +
           " the 95% interval of " + FormatRange(measured.low, measured.high);
}

/// Each function gives a sentence, or nothing if the results have nothing of its kind.
class Findings
{
  public:
    explicit Findings(const StudyView& study)
        : m_study(study)
    {
        const Scores predicted = ScoreRuns(study, ScorePrediction);
        const Scores measured = ScoreRuns(study, ScoreTrials);
        // A prediction is the more precise, but only measurement can compare all protocols.
        m_isPredicted = predicted.size() >= measured.size();
        m_scores = m_isPredicted ? predicted : measured;
        m_best = m_scores.empty() ? 0 : FindBest(m_scores).of - study.runs.data();
    }

    std::string CompareRuns() const
    {
        if (m_results.partial && m_results.runs[0].total)
        {
            return "Its runs may have ended at different times, and cannot be compared.";
        }
        if (!m_results.runs[0].sweep.empty())
        {
            return CompareSweeps(m_study);
        }
        const std::string scope =
            m_flows == 1 ? "F" + NameOnlyFlow(m_names).substr(1) : Text("Over ", m_flows, " flows");
        if (m_results.runs[0].total)
        {
            return CompareTimelines(m_study, scope);
        }
        if (m_results.rows.at(0).measuredYears)
        {
            return CompareMeasuredYears(m_study, scope);
        }
        if (m_scores.empty())
        {
            return "";
        }
        return scope + ", the " + m_mean + (m_isPredicted ? "predicted" : "measured") +
               " downtime is " + CompareScores(m_scores) + CountUnrouted() + '.' +
               (m_study.tally.unrouted > 0 ? "" : DescribeLead(m_scores, IsAnyEstimated()));
    }

    std::string DescribeYearOfBest() const
    {
        // The finding on purchases gives the minutes and the promises already.
        const bool isSaid = m_results.upgrades && !FindYears(m_results.rows.at(0));
        return isSaid ? "" : DescribeYear(m_study, m_best);
    }

    std::string DescribeMaintenanceOfBest() const
    {
        return DescribeMaintenance(m_study, m_best);
    }

    std::string CountDoubts() const
    {
        size_t doubted = 0;
        std::set<std::string> runs;
        for (const Subject& of : m_study.runs)
        {
            if (of.tally->doubted > 0)
            {
                doubted += of.tally->doubted;
                runs.insert(of.run->GetName());
            }
        }
        return doubted == 0
                   ? ""
                   : Text("There is a doubt about ", doubted, " of ") +
                         Count(m_flows * m_study.runs.size(), "measurement") + ", under " +
                         JoinWithAnd({runs.begin(), runs.end()}) + "; the notes below say why.";
    }

    /// A sentence to add to the first finding, if its prediction leaves much out.
    std::string WarnOfTakeOvers() const
    {
        const FlowTally::OfRun& best = m_study.tally.runs[m_best];
        if (m_scores.empty() || m_results.runs[0].total || m_results.rows.at(0).measuredYears ||
            !DoTakeOversMatter(best.takeOvers, best.predicted.sum))
        {
            return "";
        }
        return Text(" Takeovers add about {} a year under {}; the notes below say how.",
                    FormatDowntime(best.takeOvers / static_cast<double>(m_flows)),
                    m_results.runs[m_best].GetName());
    }

    /// A sentence to add to the first finding, so that no reader has its figure without it.
    std::string CountGuesses() const
    {
        size_t most = 0;
        for (const Subject& of : m_study.runs)
        {
            most = std::max(most, of.tally->guessed);
        }
        if (most == 0)
        {
            return "";
        }
        return Text(" That rests on a guess{}; the notes below say which.",
                    m_flows == 1 ? "" : Text(" for ", most, " of ", m_flows, " flows"));
    }

    std::string CheckAgainstPacketsAndLimit() const
    {
        // Speaking of one row must not hide that another disagrees.
        const bool isOneRowEnough =
            m_flows == 1 && m_isPredicted &&
            (m_results.runs.size() == 1 || !DoPacketsDisagree(m_study.tally.agreement));
        const std::string packets =
            isOneRowEnough ? DescribeAgreementOfRow(m_results, GetRow(m_results, 0, m_best))
                           : DescribeAgreement(m_study);
        if (m_results.disconnections.empty())
        {
            return packets.empty() ? "" : packets + '.';
        }
        return (packets.empty() ? "No" : packets + "; no") + " routing " +
               (m_results.upgrades ? "without upgrades " : "") + "can bring the " + m_mean +
               "downtime below " + DescribeFailure(m_study.tally.meanLimit) +
               (m_results.disconnections[0].interval ? ", as far as the sample tells." : ".");
    }

    /// What to harden, and which feed to add. If both are known, the greater gain is first.
    std::string Advise() const
    {
        if (!m_results.advice || m_results.partial)
        {
            return DescribeWeakest(m_results.runs[m_best]);
        }
        const Results::Run* run = FindAdvisedRun(m_results);
        const std::vector<Results::Feed>& feeds = *m_results.advice;
        std::string feed =
            feeds.empty() ? "No single new feed was found that helps." : DescribeFeed(feeds[0]);
        if (!run || run->importance.empty())
        {
            return feed;
        }
        return DoesFeedGainMore(m_results, *run) ? feed + ' ' + DescribeWeakest(*run)
                                                 : DescribeWeakest(*run) + ' ' + feed;
    }

    std::string NameWeakness() const
    {
        if (m_results.runs[0].total)
        {
            return NameCulprit(m_study);
        }
        if (m_scores.empty())
        {
            return "";
        }
        return m_flows == 1 ? NameCut() : NameWeakestFlow();
    }

  private:
    bool IsAnyEstimated() const
    {
        return !m_isPredicted || m_study.scenario.stateSamples > 0 ||
               HoldsForAny(m_study.runs, [](const Subject& of) { return of.tally->hasSample; });
    }

    /// What importance and advice are about. Unlike the other means, it weights the flows.
    std::string NamePlannedFigure() const
    {
        const std::vector<Scenario::Flow>& flows = m_names.scenario.flows;
        const bool haveRates =
            std::any_of(flows.begin(), flows.end(), [](const Scenario::Flow& flow) {
                return flow.rate || flow.bandwidth;
            });
        return m_flows == 1 ? "the failure probability of the planned route"
                            : Text("the {}mean failure probability of the planned routes",
                                   haveRates ? "packet-weighted " : "");
    }

    /// A flow without a route counts as 1, which would hide all others in a mean.
    std::string CountUnrouted() const
    {
        if (m_study.tally.unrouted == 0)
        {
            return "";
        }
        return m_flows == 1 ? "; without a route, the flow is down all year"
                            : "; a flow without a route is down all year, and that holds for " +
                                  Count(m_study.tally.unrouted, "flow");
    }

    std::string DescribeWeakest(const Results::Run& run) const
    {
        if (run.importance.empty())
        {
            return "";
        }
        const auto [event, without] = run.importance.front();
        return "What matters most under " + run.GetName() + " is " +
               m_names.DescribeInFull(m_names.network.GetEvent(event)) + ": if it never failed, " +
               NamePlannedFigure() + " would fall by " + FormatGain(*run.meanFailure, without) +
               '.';
    }

    std::string DescribeFeed(const Results::Feed& feed) const
    {
        return "The new feed that helps most is from supply " +
               m_names.scenario.supplies[feed.supply].name + " to " + m_names.NameNode(feed.node) +
               ": it lowers " + NamePlannedFigure() + NameAdvisedRun(m_results) + " by " +
               FormatGain(feed.before, feed.after) + '.';
    }

    std::string NameCut() const
    {
        const Results::Row& row = GetRow(m_results, 0, m_best);
        const std::vector<EventSet>& cuts = row.evaluation.smallestCuts;
        // A flow that reroutes survives the cuts of its first route.
        const bool keepsToIt = row.route && !row.takesAnyPath && !Conditions(m_results).reroutes;
        if (!keepsToIt || row.route->paths.empty() || cuts.empty() || cuts[0].empty() ||
            row.evaluation.failureProbability == 0)
        {
            return "";
        }
        if (row.evaluation.failureProbability == 1)
        {
            return "The planned route of " + m_results.runs[m_best].GetName() +
                   " is certainly down.";
        }
        const Breakers::Cut likeliest = FindBreakers(m_study, row).cuts.at(0);
        const std::string causes = JoinWithAnd(m_names.Describe(likeliest.causes));
        const std::string& run = m_results.runs[m_best].GetName();
        const std::string fewest = Count(cuts[0].size(), "failure");
        if (!likeliest.share)
        {
            return Text("It takes {} to break the planned route of {}, such as {}.",
                        fewest,
                        run,
                        causes);
        }
        return Text("It takes {} to break the planned route of {}. {} {}, with {} of its downtime.",
                    fewest,
                    run,
                    likeliest.causes.size() > cuts[0].size()
                        ? "Yet its likeliest cut is a larger one:"
                        : "Its likeliest cut is",
                    causes,
                    FormatPercent(*likeliest.share));
    }

    std::string NameWeakestFlow() const
    {
        const FlowTally::OfRun& run = m_study.tally.runs[m_best];
        const FlowTally::Figure& figure = m_isPredicted ? run.predicted : run.measured;
        if (figure.highest == 0)
        {
            return "";
        }
        return "Under " + m_results.runs[m_best].GetName() + ", no flow is weaker than " +
               NameFlow(m_names, figure.weakest) + ", at " + DescribeFailure(figure.highest) + '.';
    }

    const StudyView& m_study;
    const CauseNames& m_names{m_study.names};
    const Results& m_results{m_study.results};
    size_t m_flows{m_study.tally.flows};            ///< How many there are.
    const char* m_mean{m_flows > 1 ? "mean " : ""}; ///< The word for a figure that covers them all.
    bool m_isPredicted; ///< Whether the scores are predictions, or else from trials.
    Scores m_scores;    ///< The runs' failure probabilities.
    size_t m_best;      ///< The run with the least of those.
};
} // namespace

Cells
ListFindings(const StudyView& study)
{
    const Findings findings(study);
    const std::string check = findings.CheckAgainstPacketsAndLimit();
    const bool isCheckUrgent = DoPacketsDisagree(study.tally.agreement);
    const std::string outages = CompareOutages(study);
    const bool usesTcp = Conditions(study.results).usesTcp;
    const char* partial = "The study was interrupted, so these findings are partial.";
    Cells sentences{study.results.partial ? partial : "",
                    findings.CompareRuns(),
                    study.results.upgrades ? DescribePurchases(study) : "",
                    findings.CountDoubts(),
                    // TCP delivers nearly all in the end, so its stalls tell the runs apart.
                    usesTcp ? outages : "",
                    isCheckUrgent ? check : "",
                    findings.DescribeMaintenanceOfBest(),
                    DescribeAuditOfAll(study),
                    CompareLinkStateLoads(study),
                    DescribeFit(study),
                    findings.DescribeYearOfBest(),
                    CountCongestion(study),
                    CompareUnderLoad(study),
                    isCheckUrgent ? "" : check,
                    findings.Advise(),
                    usesTcp ? "" : outages,
                    findings.NameWeakness()};
    sentences.erase(std::remove(sentences.begin(), sentences.end(), ""), sentences.end());
    sentences.resize(std::min(sentences.size(), MOST_FINDINGS));
    if (const size_t first = study.results.partial ? 1 : 0; first < sentences.size())
    {
        sentences[first] += findings.WarnOfTakeOvers() + findings.CountGuesses();
    }
    return sentences;
}
} // namespace ns3::supply
