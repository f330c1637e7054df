// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-evaluation.h"

#include "../support/message.h"
#include "bounds.h"
#include "exact-probability.h"
#include "sampled-probability.h"

#include <set>

namespace ns3::supply
{
namespace
{
void
CheckRoute(const Network& network, const std::vector<Path>& paths)
{
    if (paths.size() > 2)
    {
        Refuse("a route has one path or two, not ", paths.size());
    }
    for (const Path& path : paths)
    {
        if (path.empty() || path.front() != paths[0].front() || path.back() != paths[0].back())
        {
            Refuse("the paths of a route must share their two ends");
        }
        std::set<uint32_t> seen;
        for (size_t i = 0; i < path.size(); ++i)
        {
            if (path[i] >= network.GetNNodes())
            {
                Refuse("there is no node ", path[i]);
            }
            if (!seen.insert(path[i]).second)
            {
                Refuse("the path visits node ", path[i], " twice");
            }
            if (i > 0 && !network.AreNeighbours(path[i - 1], path[i]))
            {
                Refuse("no link joins nodes ", path[i - 1], " and ", path[i]);
            }
        }
    }
}
} // namespace

Evaluation
Evaluate(const Network& network, const std::vector<Path>& paths, const EvaluationOptions& options)
{
    CheckRoute(network, paths);
    if (!(options.epsilon >= 1e-4 && options.epsilon < 1 && options.delta > 0 && options.delta < 1))
    {
        Refuse("epsilon must be at least 0.0001, delta above 0, and both below 1");
    }
    Evaluation result;
    if (paths.empty())
    {
        return result;
    }
    const std::vector<Hazards> route = RouteHazards(network, paths, options.endsFail);
    WorkBudget budget(options.workLimit);
    const std::optional<double> exact =
        options.sample ? std::nullopt
                       : ExactProbability(network.GetProbabilities()).Solve(route, budget);
    result.exact = exact.has_value();
    result.failureProbability =
        exact ? *exact
              : SampleProbability(network.GetProbabilities(),
                                  route,
                                  options.epsilon,
                                  options.delta,
                                  options.seed,
                                  options.sample ? Draws::PAPER : Draws::ENOUGH);
    result.smallestCuts = SmallestCuts(route);
    result.bounds = Bounds(network, paths, options.endsFail, result.smallestCuts);
    return result;
}
} // namespace ns3::supply
