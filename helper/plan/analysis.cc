// SPDX-License-Identifier: GPL-2.0-only

#include "analysis.h"

#include "helper/advice/advice.h"
#include "model/support/message.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
void
AddDisconnections(Results& results, const AnalysedNetwork& network, const Workers& workers)
{
    const std::vector<Scenario::Flow>& flows = network.scenario.flows;
    results.disconnections = workers.Map("disconnection", flows.size(), [&](size_t flow) {
        return network.findDisconnection(flows[flow]);
    });
    const auto isWide = [](const Disconnection& found) { return found.high > 1.01 * found.low; };
    if (const auto wide =
            std::count_if(results.disconnections.begin(), results.disconnections.end(), isWide);
        wide > 0)
    {
        results.notes.push_back(Text("For ",
                                     wide,
                                     " of ",
                                     flows.size(),
                                     " flows the bounds on disconnection are over 1% apart. A "
                                     "higher work limit narrows them."));
    }
}

/// Ranks the events by the flows' mean failure probability without each. It leaves out a run in
/// which some flow has no importance, since the mean would not be that of all flows.
void
RankEvents(Results& results, size_t run, const std::vector<double>& weights)
{
    const auto rowOf = [&](size_t flow) -> const Results::Row& {
        return results.rows[flow * results.runs.size() + run];
    };
    std::map<uint32_t, size_t> places; // By event that matters to some flow: its index in `means`.
    double mean = 0;
    for (size_t flow = 0; flow < weights.size(); ++flow)
    {
        const Results::Row& row = rowOf(flow);
        if (!row.route)
        {
            return;
        }
        if (!row.evaluation.importance)
        {
            results.notes.push_back(results.runs[run].GetName() +
                                    ": a route that is beyond the exact method's work limit has no "
                                    "importance, so there is no ranking.");
            return;
        }
        mean += weights[flow] * row.evaluation.failureProbability;
        for (const Importance& entry : *row.evaluation.importance)
        {
            places.emplace(entry.event, places.size());
        }
    }

    // Summed afresh for each event, since subtracting from the mean would lose a small remainder.
    std::vector<double> means(places.size());
    std::vector<double> own;
    for (size_t flow = 0; flow < weights.size(); ++flow)
    {
        // An event that does not matter to this flow leaves its probability as it is.
        own.assign(places.size(), rowOf(flow).evaluation.failureProbability);
        for (const Importance& entry : *rowOf(flow).evaluation.importance)
        {
            own[places[entry.event]] = entry.failureProbability;
        }
        for (size_t place = 0; place < means.size(); ++place)
        {
            means[place] += weights[flow] * own[place];
        }
    }
    std::vector<Importance>& ranking = results.runs[run].importance;
    for (const auto& [event, place] : places)
    {
        ranking.push_back({event, means[place]});
    }
    std::stable_sort(ranking.begin(), ranking.end(), [](const Importance& a, const Importance& b) {
        return a.failureProbability < b.failureProbability;
    });
    results.runs[run].meanFailure = mean;
}

void
NoteAdvice(Results& results, const Scenario& scenario, const PlanOptions& options)
{
    const Algorithm algorithm = options.algorithms[0];
    if (scenario.supplies.empty())
    {
        results.notes.emplace_back("There are no supplies, and so no feeds to advise.");
    }
    else if (results.advice->size() < options.advise)
    {
        results.notes.push_back(Text("No ",
                                     results.advice->empty() ? "new" : "further",
                                     " feed",
                                     options.feedRange ? " within the range" : "",
                                     " helps."));
    }
    if (!results.advice->empty() && algorithm != Algorithm::OPTIMAL &&
        algorithm != Algorithm::OPTIMAL_PAIR && algorithm != Algorithm::SHORTEST)
    {
        results.notes.push_back("The advice is for " + GetName(algorithm) +
                                ", which need not find the best routes. A feed may help just by "
                                "making it choose others.");
    }
    const auto unplaced =
        std::count_if(scenario.supplies.begin(),
                      scenario.supplies.end(),
                      [](const Scenario::Supply& supply) { return !supply.position; });
    if (options.feedRange && unplaced > 0)
    {
        results.notes.push_back(
            Text(unplaced, " supplies have no position, and so are in no node's range."));
    }
}
} // namespace

void
Analyse(Results& results,
        const AnalysedNetwork& network,
        const PlanOptions& options,
        const std::vector<FlowDemand>& demands,
        const Workers& workers)
{
    if (options.evaluation.importance)
    {
        const std::vector<double> weights = WeighFlows(demands);
        for (size_t run = 0; run < results.runs.size(); ++run)
        {
            RankEvents(results, run, weights);
        }
    }
    if (options.disconnection)
    {
        AddDisconnections(results, network, workers);
    }
    if (options.advise > 0)
    {
        results.advice =
            Advise(network.scenario, network.nodes, WeighFlows(demands), options, workers);
        NoteAdvice(results, network.scenario, options);
    }
}
} // namespace ns3::supply
