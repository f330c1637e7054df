// SPDX-License-Identifier: GPL-2.0-only

#include "route-facts.h"

#include "model/support/text.h"
#include "service-queries.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_NAMED_CAUSES = 5;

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

/// The cuts, and the single causes too if those say more or were asked for.
Facts
DescribeBreakers(const CauseNames& names, const Results::Row& row, const Breakers& breakers)
{
    if (breakers.cuts.empty())
    {
        return {{"broken by",
                 row.evaluation.smallestCuts.empty() ? "nothing"
                                                     : "nothing that is predicted to happen"}};
    }
    const Cells cuts = ConvertEach(breakers.cuts, [&](const Breakers::Cut& cut) {
        return boost::join(names.Describe(cut.causes), " + ") +
               (cut.share ? " (" + FormatPercent(*cut.share) + ')' : "");
    });
    const size_t smallest = row.evaluation.smallestCuts.size();
    const std::string unranked = smallest > cuts.size()
                                     ? Text(" ({} of its {} smallest cuts)", cuts.size(), smallest)
                                     : " (by size, without shares)";
    const bool hasShares = breakers.cuts[0].share || row.evaluation.failureProbability == 1;
    Facts lines{{"broken by", boost::join(cuts, "; ") + (hasShares ? "" : unranked)}};

    const auto isJoint = [](const Breakers::Cut& cut) {
        return !cut.share || cut.causes.size() > 1;
    };
    if (!breakers.causes.empty() &&
        (row.evaluation.importance ||
         std::any_of(breakers.cuts.begin(), breakers.cuts.end(), isJoint)))
    {
        const Cells causes = ConvertEach(breakers.causes, [&](const Breakers::Cause& cause) {
            return Text("{} ({})",
                        names.Describe(names.network.GetEvent(cause.event)),
                        FormatPercent(cause.share));
        });
        lines.emplace_back("to harden", JoinFirst(causes, MOST_NAMED_CAUSES, "; ", "; "));
    }
    return lines;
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
DescribeRoute(const CauseNames& names, const Results::Row& row, const Breakers& breakers)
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
    const Facts causes = DescribeBreakers(names, row, breakers);
    lines.insert(lines.end(), causes.begin(), causes.end());
    return lines;
}
} // namespace ns3::supply
