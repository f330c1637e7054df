// SPDX-License-Identifier: GPL-2.0-only

#include "../io/text.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/supply-study.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// Says what is wrong with a user's path in the user's own names.
void
CheckGivenPaths(const Scenario& scenario, const Network& network, const std::vector<Path>& paths)
{
    const auto label = [&](uint32_t node) {
        return node < network.GetNNodes() ? Quote(scenario.topology.nodes[node].label) : Text(node);
    };
    for (const Path& path : paths)
    {
        if (scenario.flows.size() != 1 || path.size() < 2 ||
            path.front() != scenario.flows[0].source || path.back() != scenario.flows[0].target)
        {
            Refuse("a given path and its backup must both lead from the one flow's source to its "
                   "target");
        }
        for (size_t i = 1; i < path.size(); ++i)
        {
            if (std::count(path.data(), &path[i], path[i]) != 0)
            {
                Refuse("the given path visits ", label(path[i]), " twice");
            }
            if (!network.AreNeighbours(path[i - 1], path[i]))
            {
                Refuse("the given path has no link from ",
                       label(path[i - 1]),
                       " to ",
                       label(path[i]));
            }
        }
    }
}

/// Dependence is harmless where a supply needs a node that it feeds itself (the paper's remark).
bool
MayCascade(const Scenario& scenario, const Network& network)
{
    for (uint32_t index = 0; index < scenario.supplies.size(); ++index)
    {
        const Scenario::Supply& supply = scenario.supplies[index];
        const auto lastsAsLong = [&](uint32_t node) {
            const SupplySet& set = network.GetSupplies(node);
            return set.empty() || std::binary_search(set.begin(), set.end(), index);
        };
        if (supply.node || (!supply.needs.empty() &&
                            std::none_of(supply.needs.begin(), supply.needs.end(), lastsAsLong)))
        {
            return true;
        }
    }
    return false;
}
} // namespace

Results
Plan(const Scenario& scenario, const PlanOptions& options)
{
    const Network network = scenario.ToNetwork();
    if (scenario.flows.empty())
    {
        Refuse("there is no flow; give --source and --target, or --flows");
    }
    CheckGivenPaths(scenario, network, options.paths);
    Results results;
    results.runs.resize(options.paths.empty() ? options.algorithms.size() : 1);
    for (size_t run = 0; run < results.runs.size(); ++run)
    {
        results.runs[run].routing = "supply";
        results.runs[run].algorithm =
            options.paths.empty() ? GetName(options.algorithms[run]) : "path";
    }

    EvaluationOptions evaluation = options.evaluation;
    evaluation.endsFail = options.route.endsFail;
    evaluation.seed = RngSeedManager::GetRun() << 32 ^ RngSeedManager::GetSeed();
    RouteOptions search = options.route;
    for (size_t flow = 0; flow < scenario.flows.size(); ++flow)
    {
        for (size_t run = 0; run < results.runs.size(); ++run)
        {
            if (options.progress &&
                !options.progress("routes",
                                  static_cast<double>(flow) /
                                      static_cast<double>(scenario.flows.size())))
            {
                Refuse("interrupted before all routes were computed");
            }
            Route route{options.paths, {}, {}, {}};
            if (options.paths.empty())
            {
                search.algorithm = options.algorithms[run];
                route = FindRoute(network,
                                  scenario.flows[flow].source,
                                  scenario.flows[flow].target,
                                  search);
            }
            if (route.paths.empty() && (search.algorithm == Algorithm::OPTIMAL ||
                                        search.algorithm == Algorithm::OPTIMAL_PAIR))
            {
                route.optimal = true;
            }
            if (route.paths.empty() && (route.optimal || search.algorithm == Algorithm::RELIABLE))
            {
                route.lowerBound = 1;
            }
            const Evaluation outcome = Evaluate(network, route.paths, evaluation);
            if (route.lowerBound && outcome.exact)
            {
                route.lowerBound =
                    std::min(*route.lowerBound, outcome.failureProbability); // For rounding.
            }
            results.rows.push_back({flow, run, route, outcome, {}, {}});
        }
    }

    const auto sampled =
        std::count_if(results.rows.begin(), results.rows.end(), [](const Results::Row& row) {
            return !row.evaluation.exact;
        });
    if (sampled > 0 && !evaluation.sample)
    {
        Warn("the exact method reached its work limit on ",
             sampled,
             " of ",
             results.rows.size(),
             " routes, which were sampled instead");
    }
    if (sampled > 0)
    {
        results.notes.push_back(Text("Sampled probabilities are within a factor 1 +- ",
                                     evaluation.epsilon,
                                     ", except with probability ",
                                     evaluation.delta,
                                     '.'));
    }
    if (MayCascade(scenario, network))
    {
        results.notes.emplace_back("Supplies depend on nodes beyond mutual dependence, so failures "
                                   "can cascade. The prediction does not cover that.");
    }
    results.settings = {{"RngSeed", Text(RngSeedManager::GetSeed())},
                        {"RngRun", Text(RngSeedManager::GetRun())},
                        {"endpoints", search.endsFail ? "fail" : "spare"},
                        {"disjoint", search.disjoint ? "true" : "false"},
                        {"workLimit", Text(search.workLimit)}};
    return results;
}
} // namespace ns3::supply
