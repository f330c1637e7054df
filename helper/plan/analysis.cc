// SPDX-License-Identifier: GPL-2.0-only

#include "analysis.h"

#include "flow-limits.h"
#include "flow-services.h"
#include "guesses.h"
#include "helper/advice/advice.h"
#include "helper/advice/purchases.h"
#include "joint-failures.h"
#include "model/reliability/events.h"
#include "model/results/result-access.h"
#include "model/scenario/link-lengths.h"
#include "model/scenario/services.h"
#include "model/support/message.h"
#include "predictions.h"
#include "purchase-review.h"
#include "time-notes.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_NAMED_UNROUTED = 20;
} // namespace

void
Analysis::Ranking::Add(const Results::Row& row, double weight)
{
    if (lacksRoute || lacksImportance)
    {
        return;
    }
    if (!row.route || !row.evaluation.importance)
    {
        lacksRoute = !row.route;
        lacksImportance = !lacksRoute;
        return;
    }

    // An event that does not matter to a flow leaves its probability as it is.
    for (const Importance& entry : *row.evaluation.importance)
    {
        places.emplace(entry.event, places.size());
    }
    means.resize(places.size(), mean);
    std::vector<double> own(places.size(), row.evaluation.failureProbability);
    for (const Importance& entry : *row.evaluation.importance)
    {
        own[places[entry.event]] = entry.failureProbability;
    }
    // Each event has a sum of its own, since subtracting from the mean would lose a small
    // remainder.
    for (size_t place = 0; place < means.size(); ++place)
    {
        means[place] += weight * own[place];
    }
    mean += weight * row.evaluation.failureProbability;
}

std::vector<Importance>
Analysis::Ranking::List() const
{
    std::vector<Importance> ranking;
    ranking.reserve(places.size());
    for (const auto& [event, place] : places)
    {
        ranking.push_back({event, means[place]});
    }
    std::stable_sort(ranking.begin(), ranking.end(), [](const Importance& a, const Importance& b) {
        return a.failureProbability < b.failureProbability;
    });
    return ranking;
}

Analysis::Analysis(const PlanInput& input)
    : m_input(input),
      m_options(input.options),
      m_weights(WeighFlows(input.demands))
{
    m_options.route.endsFail = input.endsFail;
    m_options.disconnection = WantsLimits(m_options);
}

/// A flow whose own wishes leave it no route is most likely a mistake in the input.
void
Analysis::WarnOfUnroutedFlows(const Results& part)
{
    std::optional<size_t> warned;
    for (const Results::Row& row : part.rows)
    {
        const Scenario::Flow& flow = m_input.scenario.flows[row.flow];
        if (warned == row.flow || !row.route || !row.route->paths.empty() ||
            row.route->notes.empty() || !(IsConstrained(flow) || HasGivenRoute(flow)))
        {
            continue;
        }
        warned = row.flow;
        if (++m_unroutedFlows <= MOST_NAMED_UNROUTED)
        {
            Warn(DescribeFlow(m_input.scenario, flow), " has no route. ", row.route->notes[0]);
        }
    }
}

void
Analysis::AddRows(const Results& part)
{
    WarnOfUnroutedFlows(part);
    m_rankings.resize(m_options.evaluation.importance ? part.runs.size() : 0);
    for (const Results::Row& row : part.rows)
    {
        ++m_rows;
        m_unpromisedRows += m_options.pathsBySla && row.route && !row.isGiven && !row.sla ? 1 : 0;
        const bool hasSampledCascades = HasSampledCascades(row.evaluation);
        m_cascadeRows += hasSampledCascades ? 1 : 0;
        m_sampledRows += row.evaluation.exact || hasSampledCascades ? 0 : 1;
        for (Guess guess : row.guesses)
        {
            ++m_guessedRows[guess];
        }
        if (m_options.evaluation.importance)
        {
            m_rankings[row.run].Add(row, m_weights[row.flow]);
        }
    }
}

void
Analysis::AddMeansSoFar(Results& part) const
{
    for (size_t run = 0; run < m_rankings.size(); ++run)
    {
        part.runs[run].meanFailure = m_rankings[run].mean;
    }
}

void
Analysis::AddLimits(Results& part, size_t first, size_t end)
{
    if (m_options.disconnection)
    {
        AddFlowLimits(m_input, part, first, end);
    }
    const auto isWide = [](const Disconnection& found) {
        return found.high > 1.01 * found.low && !HasSampledCascades(found);
    };
    m_wideLimits += std::count_if(part.disconnections.begin(), part.disconnections.end(), isWide);
    for (const Results::Row& row : part.rows)
    {
        m_hasUnjudgedRows |= !row.maintenance && (!row.route || !row.route->paths.empty());
    }
}

void
Analysis::Finish(Results& results, Notes& notes) const
{
    for (size_t run = 0; run < m_rankings.size(); ++run)
    {
        if (m_rankings[run].lacksImportance)
        {
            notes.Add(results.runs[run].GetName() +
                      (m_cascadeRows > 0
                           ? ": a route under sampled cascades"
                           : ": a route that is beyond the exact method's work limit") +
                      " has no importance, so there is no ranking.");
        }
        else if (!m_rankings[run].lacksRoute)
        {
            results.runs[run].importance = m_rankings[run].List();
            results.runs[run].meanFailure = m_rankings[run].mean;
        }
    }
    if (m_wideLimits > 0)
    {
        notes.Add(Text("For {} of {} flows the bounds on disconnection are over 1% apart. A higher "
                       "work limit narrows them.",
                       m_wideLimits,
                       m_input.scenario.flows.size()));
    }
    if (m_hasUnjudgedRows && HasMaintenance(m_input.scenario))
    {
        notes.Add(m_options.disconnection
                      ? "What the maintenance does to a flow that reroutes under a delay limit or "
                        "constraints is not predicted."
                      : "What the maintenance does to a baseline, or to a flow that reroutes, is "
                        "predicted only with the option 'disconnection'.");
    }
    results.cascades = PredictCascades(m_input, GetEvaluationOptions(m_input));
    if (results.cascades)
    {
        notes.Add(DescribeCascades(*results.cascades));
    }
    if (m_options.advise > 0)
    {
        Advice advice =
            Advise({m_input.scenario, m_input.network, m_weights, m_options, m_input.workers});
        results.advice = std::move(advice.feeds);
        notes.Add(advice.notes);
        notes.Add(NoteGuessesOfChoice("feeds", FindGuessesOfAllPaths(m_input)));
    }
}

void
Analysis::AddPurchases(const Scenario& offered, Results& results, Notes& notes) const
{
    if (offered.upgrades.empty())
    {
        return;
    }
    PurchaseAdvice advice =
        ChoosePurchases({offered, m_input.network, m_weights, m_options, m_input.workers});
    results.upgrades = std::move(advice.purchases);
    results.partial = advice.isInterrupted;
    notes.Add(advice.notes);
    if (!results.upgrades)
    {
        return;
    }
    Results::Purchases& purchases = *results.upgrades;
    purchases.guesses = FindGuessesOfUpgrades(offered, m_options);
    notes.Add(NoteGuessesOfChoice("upgrades", purchases.guesses));
    results.partial = results.partial || !m_input.workers.RunUntilInterrupted([&] {
        ReviewPurchases(offered, m_options, m_input.workers, purchases, notes);
    });
    for (size_t flow = 0; flow < purchases.flows.size(); ++flow)
    {
        purchases.takeOvers += m_weights[flow] * purchases.flows[flow].takeOvers.value_or(0);
    }
}

Notes
Analysis::NotePredictions() const
{
    const Scenario& scenario = m_input.scenario;
    if (m_sampledRows > 0 && !m_options.evaluation.sample)
    {
        Warn("the exact method reached its work limit on {} routes, which were sampled instead",
             m_sampledRows);
    }
    if (m_unroutedFlows > MOST_NAMED_UNROUTED)
    {
        Warn("{} more flows have no route for such causes; JSON and CSV give each in its notes",
             m_unroutedFlows - MOST_NAMED_UNROUTED);
    }
    Notes notes;
    if (HasMaintenance(scenario))
    {
        notes.Add(
            "Routes are chosen as if nothing were out for maintenance. All other figures are "
            "for the time while it lasts, which is taken to outlast any battery; so minutes a "
            "year are a rate.");
    }
    if (m_unpromisedRows > 0)
    {
        notes.Add("A flow without an sla gets a pair of paths.");
    }
    if (m_options.disconnection && FindFlow(scenario, IsConstrained))
    {
        notes.Add(
            "The limit is that of the whole network, and heeds no nodes to avoid or to pass.");
    }
    if (m_sampledRows > 0)
    {
        notes.Add(
            Text("Sampled probabilities are within a factor 1 +- {}, except with probability {}.",
                 m_options.evaluation.epsilon,
                 m_options.evaluation.delta));
    }
    if (const size_t guessed = CountGuessedDelays(scenario.topology);
        guessed > 0 && (m_options.route.maxDelay || m_options.route.maxStretch))
    {
        notes.Add(Text("The delay limit rests on a guess: {} of {} links have no delay and no "
                       "length, and are given 1 ms.",
                       guessed,
                       scenario.topology.links.size()));
    }
    notes.Add(NoteGuesses(m_guessedRows, m_rows));
    notes.Add(NoteTimes(m_input));
    notes.Add(NoteJointFailures(m_input, m_cascadeRows));
    return notes;
}
} // namespace ns3::supply
