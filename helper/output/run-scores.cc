// SPDX-License-Identifier: GPL-2.0-only

#include "run-scores.h"

#include "formats.h"
#include "model/support/message.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
bool
HasLessBadness(const Score& a, const Score& b)
{
    return a.badness < b.badness;
}

/// "under a, b and c".
std::string
NameTied(const Scores& scores, const Score& with)
{
    Cells tied;
    for (const Score& score : scores)
    {
        if (score.text == with.text)
        {
            tied.push_back(score.of->run->GetName());
        }
    }
    return "under " + JoinWithAnd(tied);
}

/// A clause that names a run that was told otherwise than the best, if there is one. The worst
/// comes first, since that is the one that the sentence names.
std::string
CautionOfNews(Scores scores, const Score& best)
{
    const Results::Run& leader = *best.of->run;
    std::stable_sort(scores.rbegin(), scores.rend(), HasLessBadness);
    for (const Score& score : scores)
    {
        const Results::Run& other = *score.of->run;
        if (leader.news && other.news && DescribeNews(*leader.news) != DescribeNews(*other.news))
        {
            return Text(" (they were told of failures differently: {} {}, but {} {})",
                        leader.GetName(),
                        DescribeNews(*leader.news),
                        other.GetName(),
                        DescribeNews(*other.news));
        }
    }
    return "";
}
} // namespace

std::string
DescribeNews(const Results::News& news)
{
    const auto when = [](const std::optional<double>& seconds) {
        return !seconds ? "never" : *seconds == 0 ? "at once" : "after " + FormatDuration(*seconds);
    };
    if (!news.cutLink && !news.deadNeighbour)
    {
        return "is told nothing";
    }
    if (news.cutLink != news.deadNeighbour)
    {
        return "is told of a cut link " + when(news.cutLink) + " and of a dead neighbour " +
               when(news.deadNeighbour);
    }
    return Text("is told of ",
                news.isEverywhere ? "a failure anywhere " : "a failure next to a router ",
                when(news.cutLink));
}

Scores
ScoreRuns(const StudyView& study, std::optional<Score> (*score)(const Subject&))
{
    Scores scores;
    for (const Subject& run : study.runs)
    {
        if (const std::optional<Score> found = score(run))
        {
            scores.emplace_back(*found).of = &run;
        }
    }
    return scores;
}

const Score&
FindBest(const Scores& scores)
{
    return *std::min_element(scores.begin(), scores.end(), HasLessBadness);
}

std::string
CompareScores(const Scores& scores, const char* best, const char* worst)
{
    const auto [least, most] = std::minmax_element(scores.begin(), scores.end(), HasLessBadness);
    const std::string leaders = NameTied(scores, *least);
    if (least->text == most->text)
    {
        return least->text + " " + leaders;
    }
    return best + (' ' + leaders) + ", at " + least->text + ", and " + worst + ' ' +
           NameTied(scores, *most) + ", at " + most->text +
           (least->high >= most->low ? ", though that order is not certain" : "") +
           CautionOfNews(scores, *least);
}

std::string
DescribeLead(Scores scores, bool isEstimate)
{
    std::stable_sort(scores.begin(), scores.end(), HasLessBadness);
    const Score& best = scores.at(0);
    Cells clauses;
    for (const Score& other : scores)
    {
        // A ratio to a mere upper bound, or within the error of a sample, would be no finding.
        if (best.low > 0 && other.low > best.high && other.badness >= 1.1 * best.badness)
        {
            clauses.resize(std::min<size_t>(clauses.size(), 1));
            clauses.push_back(Text("{}{} times better than {}",
                                   isEstimate ? "about " : "",
                                   FormatRatio(other.badness / best.badness),
                                   other.of->run->GetName()));
        }
    }
    return clauses.empty() ? ""
                           : Text(" So {} is {}.", best.of->run->GetName(), JoinWithAnd(clauses));
}
} // namespace ns3::supply
