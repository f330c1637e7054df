// SPDX-License-Identifier: GPL-2.0-only

#include "purchase-promises.h"

#include "helper/options/study-options.h"
#include "model/support/message.h"
#include "model/support/text.h"
#include "model/years/year-tally.h"
#include "predictions.h"
#include "yearly-figures.h"

namespace ns3::supply
{
namespace
{
/// By flow: whether it keeps its promise in a plan of a scenario, if it has one and that is sure.
std::vector<std::optional<bool>>
PlanPromises(const Scenario& scenario, const PlanOptions& options, const Workers& workers)
{
    const PlanInput input{scenario, scenario.ToNetwork(), {}, {}, options, workers};
    std::vector<RouteRequest> requests;
    for (size_t flow = 0; flow < scenario.flows.size(); ++flow)
    {
        if (GetSla(options, scenario.flows[flow]))
        {
            requests.push_back(MakeRequest(input, flow, options.algorithms[0], std::nullopt));
        }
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
    std::vector<std::optional<bool>> verdicts(scenario.flows.size());
    for (const Results::Row& row : rows)
    {
        const double failure = row.evaluation.failureProbability;
        const Interval range = row.evaluation.interval.value_or(Interval{failure, failure});
        const double allowance = GetAllowance(*row.sla);
        if (range.low > allowance || range.high + row.takeOvers.value_or(0) <= allowance)
        {
            verdicts[row.flow] = range.low <= allowance;
        }
    }
    return verdicts;
}
} // namespace

void
JudgePromises(const Scenario& offered,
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
    const auto before = PlanPromises(offered, options, workers);
    const auto after =
        bought.empty() ? before : PlanPromises(offered.WithUpgrades(bought), options, workers);
    size_t doubted = 0;
    for (size_t index = 0; index < purchases.flows.size(); ++index)
    {
        Results::Purchases::Flow& flow = purchases.flows[index];
        flow.keptBefore = before[index];
        flow.keptAfter = after[index];
        doubted +=
            flow.sla && flow.after <= GetAllowance(*flow.sla) && flow.keptAfter != true ? 1 : 0;
    }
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
} // namespace ns3::supply
