// SPDX-License-Identifier: GPL-2.0-only

#include "plan-steps.h"

#include "model/reliability/links.h"
#include "model/reliability/route-check.h"
#include "model/scenario/link-lengths.h"
#include "model/support/interruption.h"
#include "model/support/text.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::supply
{
void
RequireFlows(const Scenario& scenario)
{
    Require(!scenario.flows.empty(),
            "there is no flow; give ",
            Option{"source"},
            " and ",
            Option{"target"},
            ", or ",
            Option{"flows"});
}

void
CheckGivenPaths(const Scenario& scenario, const std::vector<Path>& paths)
{
    Require(scenario.flows.size() == 1, "given paths need just one flow");
    CheckRoute(scenario.ToNetwork(),
               scenario.flows[0].source,
               scenario.flows[0].target,
               paths,
               [&](uint32_t node) { return Quote(scenario.topology.nodes[node].label); });
}

void
ReportPlanning(const PlanOptions& options, size_t flow, size_t flows)
{
    ReportPlanningStage(options, "routes", static_cast<double>(flow) / static_cast<double>(flows));
}

EvaluationOptions
GetEvaluationOptions(const PlanOptions& options, bool endsFail)
{
    EvaluationOptions evaluation = options.evaluation;
    evaluation.endsFail = endsFail;
    evaluation.seed = RngSeedManager::GetRun() << 32 ^ RngSeedManager::GetSeed();
    return evaluation;
}

Evaluation
Assess(const Network& network,
       Route& route,
       std::optional<Algorithm> algorithm,
       const EvaluationOptions& options)
{
    // These algorithms find a path if there is one, so finding none is a proof.
    const bool searched = algorithm == Algorithm::OPTIMAL || algorithm == Algorithm::OPTIMAL_PAIR;
    if (route.paths.empty() && searched)
    {
        route.optimal = true;
    }
    if (route.paths.empty() && (searched || algorithm == Algorithm::RELIABLE))
    {
        route.lowerBound = 1;
    }
    Evaluation evaluation = EvaluateRoute(network, route, options);
    if (route.lowerBound && evaluation.exact)
    {
        route.lowerBound =
            std::min(*route.lowerBound, evaluation.failureProbability); // For rounding.
    }
    return evaluation;
}

void
AddLeastDelays(Results& results,
               const Scenario& scenario,
               const Network& network,
               const Workers& workers)
{
    // One search serves all flows from one source.
    std::map<uint32_t, std::vector<size_t>> bySource;
    for (size_t flow = 0; flow < scenario.flows.size(); ++flow)
    {
        bySource[scenario.flows[flow].source].push_back(flow);
    }
    const std::vector<std::pair<uint32_t, std::vector<size_t>>> groups(bySource.begin(),
                                                                       bySource.end());
    const auto delays = workers.Map(
        "routes",
        groups.size(),
        [&](size_t i) {
            const std::vector<double> toAll = LeastDelays(network, groups[i].first);
            std::vector<double> own;
            for (size_t flow : groups[i].second)
            {
                own.push_back(toAll[scenario.flows[flow].target]);
            }
            return own;
        },
        1 - 1 / static_cast<double>(scenario.flows.size())); // As for the last flow.
    for (size_t i = 0; i < groups.size(); ++i)
    {
        const std::vector<size_t>& flows = groups[i].second;
        for (size_t k = 0; k < flows.size(); ++k)
        {
            if (!std::isfinite(delays[i][k]))
            {
                continue;
            }
            for (size_t run = 0; run < results.runs.size(); ++run)
            {
                results.rows[flows[k] * results.runs.size() + run].leastDelay = delays[i][k];
            }
        }
    }
}

void
AddNoteOnce(Results& results, const std::string& note)
{
    if (std::count(results.notes.begin(), results.notes.end(), note) == 0)
    {
        results.notes.push_back(note);
    }
}

void
NotePredictions(Results& results, const Scenario& scenario, const PlanOptions& options)
{
    const auto sampled =
        std::count_if(results.rows.begin(), results.rows.end(), [](const Results::Row& row) {
            return !row.evaluation.exact;
        });
    if (sampled > 0 && !options.evaluation.sample)
    {
        Warn("the exact method reached its work limit on ",
             sampled,
             " routes, which were sampled instead");
    }
    std::vector<std::string> notes;
    if (sampled > 0)
    {
        notes.push_back(Text("Sampled probabilities are within a factor 1 +- ",
                             options.evaluation.epsilon,
                             ", except with probability ",
                             options.evaluation.delta,
                             '.'));
    }
    if (const size_t guessed = CountGuessedDelays(scenario.topology);
        guessed > 0 && (options.route.maxDelay || options.route.maxStretch))
    {
        notes.push_back(Text("The delay limit rests on a guess: ",
                             guessed,
                             " of ",
                             scenario.topology.links.size(),
                             " links have no delay and no length, and are given 1 ms."));
    }
    if (MayCascade(scenario))
    {
        notes.emplace_back("Supplies depend on nodes beyond mutual dependence, so failures "
                           "can cascade. The prediction does not cover that.");
        if (options.disconnection || options.evaluation.importance || options.advise > 0)
        {
            notes.emplace_back(
                "The limit, importance and advice also ignore cascades, so a feed may "
                "help less than it says, or not at all.");
        }
    }
    results.notes.insert(results.notes.begin(), notes.begin(), notes.end());
}

InterruptionScope::~InterruptionScope()
{
    g_interrupted = false;
}

void
Interrupt()
{
    g_interrupted = true;
}
} // namespace ns3::supply
