// SPDX-License-Identifier: GPL-2.0-only

#include "findings.h"

#include "agreement.h"
#include "model/support/text.h"
#include "run-scores.h"
#include "traffic-findings.h"

#include <algorithm>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_FINDINGS = 3;

/// Each function gives a sentence, or nothing if the results have nothing of its kind.
class Findings
{
  public:
    Findings(const CauseNames& names, const Results& results, const FlowTally& tally)
        : m_names(names),
          m_results(results),
          m_tally(tally),
          m_flows(tally.flows),
          m_mean(m_flows > 1 ? "mean " : "")
    {
        const Scores predicted = ScorePredictions(tally);
        const Scores measured = ScoreTrials(tally);
        // A prediction is the more precise, but only measurement can compare all protocols.
        m_isPredicted = predicted.size() >= measured.size();
        m_scores = m_isPredicted ? predicted : measured;
        m_best = m_scores.empty() ? 0 : FindBest(m_scores).run;
    }

    std::string CompareRuns() const
    {
        if (m_results.partial && m_results.runs[0].total)
        {
            return "Its runs may have ended at different times, and cannot be compared.";
        }
        if (!m_results.runs[0].sweep.empty())
        {
            return CompareSweeps(m_results);
        }
        if (m_results.runs[0].total)
        {
            return CompareTimelines(m_results, NameScope());
        }
        if (m_scores.empty())
        {
            return "";
        }
        return Text(NameScope(),
                    ", the ",
                    m_mean,
                    m_isPredicted ? "predicted" : "measured",
                    " failure probability is ",
                    CompareScores(m_results, m_scores),
                    CountUnrouted(),
                    '.');
    }

    std::string CountDoubts() const
    {
        size_t doubted = 0;
        std::set<std::string> runs;
        for (size_t run = 0; run < m_tally.runs.size(); ++run)
        {
            if (m_tally.runs[run].doubted > 0)
            {
                doubted += m_tally.runs[run].doubted;
                runs.insert(m_results.runs[run].GetName());
            }
        }
        return doubted == 0 ? ""
                            : Text("There is a doubt about ",
                                   doubted,
                                   " of ",
                                   Count(m_flows * m_tally.runs.size(), "measurement"),
                                   ", under ",
                                   JoinWithAnd({runs.begin(), runs.end()}),
                                   "; the notes below say why.");
    }

    std::string CheckAgainstPacketsAndLimit() const
    {
        // Speaking of one row must not hide that another disagrees.
        const bool isOneRowEnough = m_flows == 1 && m_isPredicted &&
                                    (m_results.runs.size() == 1 || !DoPacketsDisagree(m_tally));
        const std::string packets =
            isOneRowEnough ? DescribeAgreementOfRow(m_results, GetRow(m_results, 0, m_best))
                           : DescribeAgreement(m_names.scenario, m_results, m_tally);
        if (m_results.disconnections.empty())
        {
            return packets.empty() ? "" : packets + '.';
        }
        return Text(packets.empty() ? "No" : packets + "; no",
                    " routing can bring the ",
                    m_mean,
                    "failure probability below ",
                    FormatProbability(m_tally.meanLimit),
                    '.');
    }

    std::string Advise() const
    {
        if (m_results.advice && !m_results.partial)
        {
            return m_results.advice->empty() ? "No single new feed was found that helps."
                                             : DescribeFeed(m_results.advice->front());
        }
        const Results::Run& run = m_results.runs[m_best];
        if (run.importance.empty())
        {
            return "";
        }
        const auto [event, without] = run.importance.front();
        return Text("What matters most under ",
                    run.GetName(),
                    " is ",
                    m_names.DescribeInFull(m_names.network.GetEvent(event)),
                    ": if it never failed, ",
                    NamePlannedFigure(),
                    " would fall by ",
                    FormatGain(*run.meanFailure, without),
                    '.');
    }

    std::string NameWeakness() const
    {
        if (m_results.runs[0].total)
        {
            return NameCulprit(m_names, m_results);
        }
        if (m_scores.empty())
        {
            return "";
        }
        return m_flows == 1 ? NameCut() : NameWeakestFlow();
    }

  private:
    /// What importance and advice are about. Unlike the other means, it weights the flows.
    std::string NamePlannedFigure() const
    {
        const std::vector<Scenario::Flow>& flows = m_names.scenario.flows;
        const bool haveRates =
            std::any_of(flows.begin(), flows.end(), [](const Scenario::Flow& flow) {
                return flow.rate || flow.bandwidth;
            });
        return m_flows == 1 ? "the failure probability of the planned route"
                            : Text("the ",
                                   haveRates ? "packet-weighted " : "",
                                   "mean failure probability of the planned routes");
    }

    std::string NameScope() const
    {
        return m_flows == 1 ? "From " + NameFlow(m_names.scenario, 0)
                            : Text("Over ", m_flows, " flows");
    }

    /// A flow without a route counts as 1, which would hide all others in a mean.
    std::string CountUnrouted() const
    {
        if (m_tally.unrouted == 0)
        {
            return "";
        }
        return m_flows == 1 ? "; a 1 stands for no route"
                            : "; that counts a 1 where there is no route, as for " +
                                  Count(m_tally.unrouted, "flow");
    }

    std::string DescribeFeed(const Results::Feed& feed) const
    {
        // Advice is for the first algorithm, which has no run if only other protocols were
        // measured.
        const auto run = std::find_if_not(m_results.runs.begin(), m_results.runs.end(), IsBaseline);
        const Scenario& scenario = m_names.scenario;
        return Text("The new feed that helps most is from supply ",
                    scenario.supplies[feed.supply].name,
                    " to ",
                    scenario.topology.nodes[feed.node].label,
                    ": it lowers ",
                    NamePlannedFigure(),
                    run == m_results.runs.end() ? "" : " under " + run->algorithm,
                    " by ",
                    FormatGain(feed.before, feed.after),
                    '.');
    }

    std::string NameCut() const
    {
        const Results::Row& row = GetRow(m_results, 0, m_best);
        const std::vector<EventSet>& cuts = row.evaluation.smallestCuts;
        // A flow that reroutes survives the cuts of its first route.
        const bool keepsToIt = row.route && !row.takesAnyPath &&
                               GetComparablePrediction(m_results, row, Conditions(m_results));
        if (!keepsToIt || row.route->paths.empty() || cuts.empty() || cuts[0].empty())
        {
            return "";
        }
        return Text("It takes ",
                    Count(cuts[0].size(), "failure"),
                    " to break the planned route of ",
                    m_results.runs[m_best].GetName(),
                    cuts.size() == 1 ? ": " : ", such as ",
                    JoinWithAnd(m_names.Describe(cuts[0])),
                    '.');
    }

    std::string NameWeakestFlow() const
    {
        const FlowTally::OfRun& run = m_tally.runs[m_best];
        const FlowTally::Figure& figure = m_isPredicted ? run.predicted : run.measured;
        if (figure.highest == 0)
        {
            return "";
        }
        return "Under " + m_results.runs[m_best].GetName() + ", no flow is weaker than " +
               NameFlow(m_names.scenario, figure.weakest) + ", at " +
               FormatProbability(figure.highest) + '.';
    }

    const CauseNames& m_names;
    const Results& m_results;
    const FlowTally& m_tally;
    size_t m_flows;     ///< How many there are.
    const char* m_mean; ///< The word for a figure that covers them all.
    bool m_isPredicted; ///< Whether the scores are predictions, or else from trials.
    Scores m_scores;    ///< The runs' failure probabilities.
    size_t m_best;      ///< The run with the least of those.
};
} // namespace

Cells
ListFindings(const CauseNames& names, const Results& results, const FlowTally& tally)
{
    const Findings findings(names, results, tally);
    const std::string check = findings.CheckAgainstPacketsAndLimit();
    const bool isCheckUrgent = DoPacketsDisagree(tally);
    Cells sentences{results.partial ? "The study was interrupted, so these findings are partial."
                                    : "",
                    findings.CompareRuns(),
                    findings.CountDoubts(),
                    isCheckUrgent ? check : "",
                    DescribeFit(names, results, tally),
                    CountCongestion(results),
                    CompareUnderLoad(results),
                    isCheckUrgent ? "" : check,
                    findings.Advise(),
                    CompareOutages(results),
                    findings.NameWeakness()};
    sentences.erase(std::remove(sentences.begin(), sentences.end(), ""), sentences.end());
    sentences.resize(std::min(sentences.size(), MOST_FINDINGS));
    return sentences;
}
} // namespace ns3::supply
