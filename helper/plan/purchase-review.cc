// SPDX-License-Identifier: GPL-2.0-only

#include "purchase-review.h"

#include "guesses.h"
#include "helper/options/study-options.h"
#include "model/reliability/repair-time.h"
#include "model/support/message.h"
#include "model/support/text.h"
#include "model/years/year-tally.h"
#include "predictions.h"
#include "time-notes.h"
#include "yearly-figures.h"

#include "ns3/supply-routing.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// A row for each flow under the first algorithm, with its promise and its takeovers.
std::vector<Results::Row>
PlanFirstAlgorithm(const PlanInput& input)
{
    std::vector<RouteRequest> requests;
    requests.reserve(input.scenario.flows.size());
    for (size_t flow = 0; flow < input.scenario.flows.size(); ++flow)
    {
        requests.push_back(MakeRequest(input, flow, input.options.algorithms[0], std::nullopt));
    }
    std::vector<Results::Row> rows;
    for (Prediction& found : Predict(input, requests, {"upgrades", 1, 1}))
    {
        rows.push_back({requests[rows.size()].flow,
                        0,
                        std::move(found.route),
                        std::move(found.evaluation),
                        {},
                        {}});
    }
    AddPromises(input, rows);
    return rows;
}

/// Whether a row keeps its promise, if it has one and that is sure.
std::optional<bool>
JudgePromise(const Results::Row& row)
{
    if (!row.sla)
    {
        return std::nullopt;
    }
    const double failure = row.evaluation.failureProbability;
    const Interval range = row.evaluation.interval.value_or(Interval{failure, failure});
    const double allowance = GetAllowance(*row.sla);
    if (range.low > allowance)
    {
        return false;
    }
    return range.high + row.takeOvers.value_or(0) <= allowance ? std::optional(true) : std::nullopt;
}
} // namespace

void
ReviewPurchases(const Scenario& offered,
                const PlanOptions& options,
                const Workers& workers,
                Results::Purchases& purchases,
                Notes& notes)
{
    std::vector<uint32_t> bought;
    bought.reserve(purchases.chosen.size());
    for (const Results::Purchases::Purchase& purchase : purchases.chosen)
    {
        bought.push_back(purchase.upgrade);
    }
    const Scenario upgraded = offered.WithUpgrades(bought);
    const PlanInput input{upgraded, upgraded.ToNetwork(), {}, {}, options, workers};
    const std::vector<Results::Row> after = PlanFirstAlgorithm(input);
    const auto hasSla = [](const Results::Row& row) { return row.sla.has_value(); };
    const std::vector<Results::Row> before =
        bought.empty() || std::none_of(after.begin(), after.end(), hasSla)
            ? after
            : PlanFirstAlgorithm({offered, offered.ToNetwork(), {}, {}, options, workers});
    const double failoverTime = GetFailoverTime(CreateObject<SupplyRouting>());
    size_t doubted = 0;
    for (size_t index = 0; index < purchases.flows.size(); ++index)
    {
        Results::Purchases::Flow& flow = purchases.flows[index];
        const Evaluation& evaluation = after[index].evaluation;
        flow.keptBefore = JudgePromise(before[index]);
        flow.keptAfter = JudgePromise(after[index]);
        flow.takeOvers = after[index].takeOvers;
        flow.recovery = (evaluation.failoversAYear.value_or(0) * failoverTime +
                         evaluation.bootSecondsAYear.value_or(0)) /
                        SECONDS_A_YEAR;
        doubted +=
            flow.sla && flow.after <= GetAllowance(*flow.sla) && flow.keptAfter != true ? 1 : 0;
    }
    notes.Add(NoteTimes(input));
    if (doubted > 0)
    {
        purchases.optimal = purchases.optimal && purchases.budget;
        notes.Add(
            Text("The search took {} as kept that takeovers, sampled cascades or the error of a "
                 "sample may break. A plan with the option 'buy' shows by how much; ask for a "
                 "stricter sla to leave room for that.",
                 Count(doubted, "promise")));
    }
}

std::set<Guess>
FindGuessesOfUpgrades(const Scenario& offered, const PlanOptions& options)
{
    Scenario linked = offered;
    for (const Scenario::Upgrade& upgrade : offered.upgrades)
    {
        for (const Scenario::Upgrade::Link& added : upgrade.links)
        {
            linked.topology.links.push_back(added.link);
        }
    }
    return FindGuessesOfAllPaths(
        {linked, linked.ToNetwork(), {}, {}, options, MakeWorkers(options, false)});
}
} // namespace ns3::supply
