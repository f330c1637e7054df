// SPDX-License-Identifier: GPL-2.0-only

#include "route-facts.h"

#include "model/reliability/events.h"
#include "model/support/text.h"
#include "service-queries.h"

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
    const auto describe = [&](const Importance& entry) {
        return names.Describe(names.network.GetEvent(entry.event)) + ": " +
               FormatProbability(entry.failureProbability);
    };
    return JoinFirst(ConvertEach(importance, describe), MOST_EVENTS, "; ", "; ");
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

std::string
NamePath(const CauseNames& names, const Path& path)
{
    return boost::join(ConvertEach(path, [&](uint32_t node) { return names.NameNode(node); }),
                       " > ");
}

/// The route's smallest cuts, or the first few.
std::string
DescribeSmallestCuts(const CauseNames& names, const Results::Row& row)
{
    std::vector<EventSet> ordered = row.evaluation.smallestCuts;
    if (!names.network.HasOnlySupplies() && !Events::HasFurtherEvents(names.network))
    {
        // Events of different kinds differ widely in probability, and only a few are shown. With
        // batteries, fragile members or states, the evaluation has them in that order already.
        const std::vector<double>& probabilities = names.network.GetEventProbabilities();
        std::stable_sort(ordered.begin(), ordered.end(), [&](const EventSet& a, const EventSet& b) {
            return AllDown(probabilities, a) > AllDown(probabilities, b);
        });
    }
    Cells cuts(ordered.size());
    for (size_t i = 0; i < std::min(cuts.size(), MOST_CUTS); ++i)
    {
        cuts[i] = boost::join(names.Describe(ordered[i]), " + ");
    }
    return cuts.empty() ? "nothing" : JoinFirst(cuts, MOST_CUTS, "; ", "; ");
}
} // namespace

Facts
DescribePaths(const CauseNames& names, const Results::Row& row)
{
    Facts lines;
    for (size_t k = 0; row.route && k < row.route->paths.size(); ++k)
    {
        const std::string delay =
            k < row.route->delays.size() ? " (" + Milliseconds(row.route->delays[k]) + " ms)" : "";
        lines.emplace_back(k == 0 ? "path" : "backup",
                           NamePath(names, row.route->paths[k]) + delay);
        if (const Cells chosen = k < row.route->links.size()
                                     ? NameParallelLinks(names, row.route->links[k])
                                     : Cells();
            !chosen.empty())
        {
            lines.emplace_back("  over", boost::join(chosen, "; "));
        }
    }
    for (size_t k = 0; row.wayBack && k < row.wayBack->paths.size(); ++k)
    {
        lines.emplace_back(k == 0 ? "back" : "  or", NamePath(names, row.wayBack->paths[k]));
    }
    return lines;
}

Facts
DescribeRoute(const CauseNames& names, const Results::Row& row)
{
    Facts lines = DescribePaths(names, row);
    const bool hasRoute = !lines.empty();
    for (size_t k = 0; row.audit && GetGap(row) > 1 && k < row.audit->best.paths.size(); ++k)
    {
        lines.emplace_back(k == 0 ? "best" : "  and", NamePath(names, row.audit->best.paths[k]));
    }
    if (!hasRoute)
    {
        return lines;
    }
    lines.emplace_back("broken by", DescribeSmallestCuts(names, row));
    if (row.evaluation.importance && !row.evaluation.importance->empty())
    {
        lines.emplace_back("without", DescribeImportance(names, *row.evaluation.importance));
    }

    if (row.trials || row.timeline || row.measuredYears)
    {
        return lines;
    }

    if (const auto& smallest = row.evaluation.smallestCuts;
        !smallest.empty() && row.route->paths.size() <= 2)
    {
        const size_t size = smallest[0].size();
        const std::string first =
            row.route->paths.size() == 1 ? Text("n_s^min = ", size) : Text("d = ", size - 1);
        lines.emplace_back("indicators", Text(first, ", m-bar = ", smallest.size()));
    }
    for (const Bound& bound : row.evaluation.bounds)
    {
        const std::string lead = bound.holds ? FormatRange(bound.low, bound.high) + ", given "
                                             : "does not apply: it needs ";
        lines.emplace_back(bound.name, lead + bound.condition);
    }
    if (const Route& route = *row.route; route.lowerBound)
    {
        const std::string factor =
            route.guarantee ? Text("; this path is within a factor ", *route.guarantee, " of it")
                            : "";
        lines.emplace_back("optimum", "at least " + FormatProbability(*route.lowerBound) + factor);
    }
    return lines;
}
} // namespace ns3::supply
