// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-evaluation.h"

#include "../support/message.h"
#include "bounds.h"
#include "exact-probability.h"
#include "route-check.h"
#include "sampled-probability.h"

namespace ns3::supply
{
Evaluation
Evaluate(const Network& network, const std::vector<Path>& paths, const EvaluationOptions& options)
{
    CheckPaths(network, paths);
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
