// SPDX-License-Identifier: GPL-2.0-only

#include "route-check.h"

#include "model/support/message.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
std::string
NameOf(uint32_t node, const NodeNames& names)
{
    return names ? names(node) : Text("node ", node);
}
} // namespace

void
CheckSourceAndTarget(const Network& network, uint32_t source, uint32_t target)
{
    Require(std::max(source, target) < network.GetNNodes(),
            "there is no node ",
            std::max(source, target));
    Require(source != target, "a flow's source and target must differ");
}

void
CheckPaths(const Network& network,
           const std::vector<Path>& paths,
           const NodeNames& names,
           bool mayEndApart)
{
    Require(paths.size() <= MOST_PATHS, "a route has at most six paths, not ", paths.size());
    for (const Path& path : paths)
    {
        Require(!path.empty() && path.front() == paths[0].front() &&
                    (mayEndApart || path.back() == paths[0].back()),
                "the paths of a route must share their two ends");
        Path sorted = path;
        std::sort(sorted.begin(), sorted.end());
        Require(sorted.back() < network.GetNNodes(), "there is no node ", sorted.back());
        if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end());
            twice != sorted.end())
        {
            Refuse("the path visits ", NameOf(*twice, names), " twice");
        }
        for (size_t i = 1; i < path.size(); ++i)
        {
            if (network.AreNeighbours(path[i - 1], path[i]))
            {
                continue;
            }
            if (names)
            {
                Refuse("the path has no link from ", names(path[i - 1]), " to ", names(path[i]));
            }
            Refuse("no link joins nodes ", path[i - 1], " and ", path[i]);
        }
    }
}

void
CheckRoute(const Network& network,
           uint32_t source,
           uint32_t target,
           const std::vector<Path>& paths,
           const NodeNames& names)
{
    CheckRoute(network, source, std::vector{target}, paths, names);
}

void
CheckRoute(const Network& network,
           uint32_t source,
           const std::vector<uint32_t>& targets,
           const std::vector<Path>& paths,
           const NodeNames& names)
{
    for (const Path& path : paths)
    {
        Require(path.size() >= 2 && path.front() == source && IsAmong(path.back(), targets),
                "each path must lead from the flow's source to its target");
    }
    CheckPaths(network, paths, names, true);
    for (const Path& path : paths)
    {
        for (size_t i = 1; i + 1 < path.size(); ++i)
        {
            if (IsAmong(path[i], targets))
            {
                Refuse("the path goes on beyond the target ", NameOf(path[i], names));
            }
            if (!network.Forwards(path[i]))
            {
                Refuse("the path passes through {}, which does not forward",
                       NameOf(path[i], names));
            }
        }
    }
}
} // namespace ns3::supply
