// SPDX-License-Identifier: GPL-2.0-only

#include "route-facts.h"

#include "model/reliability/hazards.h"
#include "model/support/text.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_CUTS = 12;

std::string
DescribeImportance(const CauseNames& names, const std::vector<Importance>& importance)
{
    constexpr size_t MOST_EVENTS = 5;
    Cells parts;
    for (size_t i = 0; i < std::min(importance.size(), MOST_EVENTS); ++i)
    {
        parts.push_back(names.Describe(names.network.GetEvent(importance[i].event)) + ": " +
                        FormatProbability(importance[i].failureProbability));
    }
    return boost::join(parts, "; ") +
           (importance.size() > MOST_EVENTS
                ? Text("; and ", importance.size() - MOST_EVENTS, " more")
                : "");
}

/// Those of a path's links that its nodes alone do not tell from others.
Cells
NameParallelLinks(const CauseNames& names, const LinkPath& links)
{
    Cells chosen;
    for (uint32_t link : links)
    {
        const auto [a, b] = names.network.Describe().links[link];
        if (names.network.GetLinks(a, b).size() > 1)
        {
            chosen.push_back(names.Describe(Network::Event{Network::Event::LINK, link}));
        }
    }
    return chosen;
}

/// The route's smallest cuts, or the first few.
std::string
DescribeSmallestCuts(const CauseNames& names, const Results::Row& row)
{
    std::vector<EventSet> ordered = row.evaluation.smallestCuts;
    if (!names.network.HasOnlySupplies())
    {
        // Events of different kinds differ widely in probability, and only a few are shown.
        const std::vector<double>& probabilities = names.network.GetEventProbabilities();
        std::stable_sort(ordered.begin(), ordered.end(), [&](const EventSet& a, const EventSet& b) {
            return AllDown(probabilities, a) > AllDown(probabilities, b);
        });
    }
    Cells cuts;
    for (const EventSet& cut : ordered)
    {
        if (cuts.size() == MOST_CUTS)
        {
            cuts.push_back(Text("and ", row.evaluation.smallestCuts.size() - MOST_CUTS, " more"));
            break;
        }
        cuts.push_back(boost::join(names.Describe(cut), " + "));
    }
    return cuts.empty() ? "nothing" : boost::join(cuts, "; ");
}
} // namespace

Facts
DescribePaths(const CauseNames& names, const Results::Row& row)
{
    const Scenario& scenario = names.scenario;
    Facts lines;
    for (size_t k = 0; row.route && k < row.route->paths.size(); ++k)
    {
        Cells labels;
        for (uint32_t node : row.route->paths[k])
        {
            labels.push_back(scenario.topology.nodes[node].label);
        }
        const std::string delay =
            k < row.route->delays.size() ? " (" + Milliseconds(row.route->delays[k]) + " ms)" : "";
        lines.emplace_back(k == 0 ? "path" : "backup", boost::join(labels, " > ") + delay);
        if (const Cells chosen = k < row.route->links.size()
                                     ? NameParallelLinks(names, row.route->links[k])
                                     : Cells();
            !chosen.empty())
        {
            lines.emplace_back("  over", boost::join(chosen, "; "));
        }
    }
    return lines;
}

Facts
DescribeRoute(const CauseNames& names, const Results::Row& row)
{
    Facts lines = DescribePaths(names, row);
    if (lines.empty())
    {
        return lines;
    }
    lines.emplace_back("broken by", DescribeSmallestCuts(names, row));
    if (row.evaluation.importance && !row.evaluation.importance->empty())
    {
        lines.emplace_back("without", DescribeImportance(names, *row.evaluation.importance));
    }

    if (row.trials || row.timeline)
    {
        return lines;
    }

    if (const auto& smallest = row.evaluation.smallestCuts; !smallest.empty())
    {
        lines.emplace_back("indicators",
                           Text(row.route->paths.size() == 1
                                    ? Text("n_s^min = ", smallest[0].size())
                                    : Text("d = ", smallest[0].size() - 1),
                                ", m-bar = ",
                                smallest.size()));
    }
    for (const Bound& bound : row.evaluation.bounds)
    {
        lines.emplace_back(bound.name,
                           bound.holds ? Text(FormatProbability(bound.low),
                                              " to ",
                                              FormatProbability(bound.high),
                                              ", given ",
                                              bound.condition)
                                       : "does not apply: it needs " + bound.condition);
    }
    if (row.route->lowerBound)
    {
        lines.emplace_back(
            "optimum",
            Text("at least ",
                 FormatProbability(*row.route->lowerBound),
                 row.route->guarantee
                     ? Text("; this path is within a factor ", *row.route->guarantee, " of it")
                     : ""));
    }
    return lines;
}
} // namespace ns3::supply
