// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RUN_SCORES_H
#define SUPPLY_ROUTING_RUN_SCORES_H

#include "study-view.h"

namespace ns3::supply
{
// One figure for each protocol or algorithm, by which the findings compare them. A run that lacks
// the figure for any flow has no score, since a mean over other flows would not be comparable.

/// How one run did.
struct Score
{
    double badness;             ///< The least is the best.
    std::string text;           ///< The figure as it is shown. Runs that show the same are tied.
    double low{badness};        ///< The least that the true badness can be, as far as is known.
    double high{badness};       ///< The most that it can be.
    const Subject* of{nullptr}; ///< The run, which ScoreRuns() fills in.
};

using Scores = std::vector<Score>;

/// Such as "is told of a cut link at once and of a dead neighbour never".
std::string DescribeNews(const Results::News& news);

/// The scores of those runs that have one.
Scores ScoreRuns(const StudyView& study, std::optional<Score> (*score)(const Subject&));

/// @param scores at least one
const Score& FindBest(const Scores& scores);

/// "lowest under a and b, at 1, and highest under c, at 2"; or "1 under a and b" if all are tied.
/// It adds a caution if the two might really be the other way round, or if the runs were told of
/// failures differently.
/// @param scores at least one
std::string CompareScores(const Scores& scores,
                          const char* best = "lowest",
                          const char* worst = "highest");

/// A sentence to add to that, such as " So a is 2 times better than b and 41 times better than c."
/// It names the runner-up and the worst, and is empty if no run is certainly behind the best.
/// @param isEstimate the scores come from samples
std::string DescribeLead(Scores scores, bool isEstimate);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RUN_SCORES_H
