// SPDX-License-Identifier: GPL-2.0-only

#include "planner.h"

#include "analysis.h"
#include "audit.h"
#include "flow-services.h"
#include "guesses.h"
#include "helper/advice/purchases.h"
#include "helper/loading/attribute-defaults.h"
#include "helper/options/study-options.h"
#include "helper/protocols/built-in.h"
#include "link-state-plan.h"
#include "model/parallel/ranks.h"
#include "model/reliability/repair-time.h"
#include "model/scenario/scenario-summary.h"
#include "model/search/algorithms.h"
#include "predictions.h"
#include "time-notes.h"
#include "yearly-figures.h"

#include "ns3/supply-routing.h"

#include <algorithm>
#include <iterator>
#include <sstream>

namespace ns3::supply
{
namespace
{
constexpr size_t FLOWS_PER_PART = 4096;

/// A hash of the network, the flows and the options, by which ranks notice that they were given
/// different plans.
uint64_t
TakePlanFingerprint(const PlanInput& input)
{
    std::ostringstream text;
    text << std::hexfloat << Summarise(input.scenario, input.network)
         << SummarisePlanOptions(input.options);
    std::copy(input.capacities.begin(),
              input.capacities.end(),
              std::ostream_iterator<double>(text, " "));
    for (const Topology::Link& link : input.scenario.topology.links)
    {
        text << link.weight.value_or(0) << ' ' << link.reverseWeight.value_or(0) << ' ';
    }
    text << GetDefaultMetric();
    // Advice also depends on where the supplies are.
    for (const Scenario::Supply& supply : input.scenario.supplies)
    {
        const Position place = supply.position.value_or(Position());
        text << place.x << ' ' << place.y << ' ';
    }
    text << SummariseUpgrades(input.scenario);
    return std::hash<std::string>()(text.str());
}

/// How one run's routes are chosen.
struct RunChoice
{
    std::optional<Algorithm> algorithm; ///< None stands for given paths.
    std::optional<FittedFlows> fitted{};
    /// By arc, if the run is of link-state routing. It then has no routes.
    std::optional<std::vector<double>> weights{};
};

void
AddOwnChoices(const PlanInput& input, std::vector<RunChoice>& runs)
{
    if (AreAllRoutesGiven(input.options, input.scenario))
    {
        runs.push_back({std::nullopt});
        return;
    }
    for (Algorithm algorithm : input.options.algorithms)
    {
        runs.push_back({algorithm});
        if (input.options.capacity != CapacityMode::IGNORED)
        {
            runs.back().fitted = FitFlows(input, algorithm);
        }
    }
}

std::vector<RunChoice>
ChooseRuns(const PlanInput& input)
{
    std::vector<RunChoice> runs;
    for (const std::string& protocol : input.options.routing)
    {
        if (protocol == OWN_PROTOCOL)
        {
            AddOwnChoices(input, runs);
        }
        else
        {
            runs.push_back({std::nullopt, std::nullopt, ChooseWeights(input)});
        }
    }
    return runs;
}

/// Each run's rows for the flows from `first` up to `end`.
std::vector<RunResults>
PlanRows(const PlanInput& input,
         const std::vector<RunChoice>& choices,
         const std::vector<double>& leastDelays,
         size_t first,
         size_t end)
{
    // The tasks go run by run. Flow by flow, a rank could get only the slowest algorithm's.
    std::vector<RouteRequest> requests;
    requests.reserve(choices.size() * (end - first));
    for (const RunChoice& choice : choices)
    {
        for (size_t flow = first; !choice.weights && flow < end; ++flow)
        {
            requests.push_back(MakeRequest(input, flow, choice.algorithm, choice.fitted));
        }
    }
    std::vector<Prediction> predictions =
        Predict(input, requests, StagePart::Of("routes", first, end, leastDelays.size()));

    // A plan has no sources, so the attributes' defaults stand in for theirs.
    const double failoverTime = HasRepairTimes(input.network.Describe())
                                    ? GetFailoverTime(CreateObject<SupplyRouting>())
                                    : 0;
    std::vector<RunResults> runs;
    auto next = predictions.begin();
    for (const RunChoice& choice : choices)
    {
        RunResults& planned = runs.emplace_back();
        planned.run.routing = choice.weights ? LINK_STATE_PROTOCOL : OWN_PROTOCOL;
        if (!choice.weights)
        {
            planned.run.algorithm = choice.algorithm ? GetName(*choice.algorithm) : GIVEN_PATHS;
        }
        planned.rows.reserve(end - first);
        for (size_t flow = first; flow < end; ++flow)
        {
            Results::Row& row = planned.rows.emplace_back(MakeRow(flow, leastDelays));
            row.takesAnyPath = choice.weights.has_value();
            if (!row.takesAnyPath)
            {
                row.route = std::move(next->route);
                row.evaluation = std::move((next++)->evaluation);
                row.failoverTime = failoverTime;
            }
        }
        AddPromises(input, planned.rows);
    }
    std::vector<Results::Row*> rows;
    for (RunResults& planned : runs)
    {
        for (Results::Row& row : planned.rows)
        {
            rows.push_back(&row);
        }
    }
    AddAudits(input, rows, StagePart::Of("audit", first, end, leastDelays.size()));
    AddMaintenance(input, rows, StagePart::Of("maintenance", first, end, leastDelays.size()));
    MarkGuesses(input, requests, rows, StagePart::Of("guesses", first, end, leastDelays.size()));
    return runs;
}

void
AddLoadsOfChoice(const PlanInput& input, const RunChoice& choice, RunResults& planned)
{
    if (!choice.weights)
    {
        AddLoads(input, planned, choice.fitted, true);
        return;
    }
    AddWeights(input, *choice.weights, planned);
    AddLinkStateLoads(input, *choice.weights, planned);
    planned.notes.Add("link-state takes any path that is left, so once it has converged it fails "
                      "only at the limit, which the option 'disconnection' gives.");
    if (input.options.routing.size() > 1)
    {
        planned.notes.Add(
            "After a failure, planned routes drop each flow whose paths are all broken, while "
            "link-state carries it on. That can make their loads the lower.");
    }
}

template <typename Item>
void
MoveToEnd(std::vector<Item>& from, std::vector<Item>& to)
{
    std::move(from.begin(), from.end(), std::back_inserter(to));
}
} // namespace

Results
MakePlan(const PlanInput& input, const std::function<void(Results& part)>& receive)
{
    const PlanOptions& options = input.options;
    CheckPlanOptions(options);
    CheckAgainstScenario(options, input.scenario);
    CheckPurchases(input.scenario, options);
    if (options.years > 0)
    {
        CheckYears(input);
    }
    if (options.useRanks && Ranks::Get().GetCount() > 1)
    {
        Ranks::Get().Agree(TakePlanFingerprint(input));
    }

    WarnOfUnusedWeights(input.scenario.topology, PlansLinkState(options));
    const std::vector<RunChoice> choices = ChooseRuns(input);
    const std::vector<double> leastDelays = FindLeastDelays(input);
    const bool hasLoads = HasDemands(input.scenario, options) || PlansLinkState(options);
    const size_t flows = input.scenario.flows.size();
    const bool advises = options.advise > 0 || !input.scenario.upgrades.empty();
    const size_t partSize = hasLoads || advises ? flows : FLOWS_PER_PART;

    Results part;
    part.settings = ListPlanSettings(options);
    part.settings.merge(ListDefaultSettings());
    if (PlansLinkState(options))
    {
        part.settings["metric"] = GetMetricName(GetDefaultMetric());
    }
    Analysis analysis(input);
    Notes notes;
    for (size_t first = 0; first < flows; first += partSize)
    {
        if (first > 0)
        {
            analysis.AddMeansSoFar(part);
            receive(part);
        }
        const size_t end = std::min(first + partSize, flows);
        std::vector<RunResults> runs = PlanRows(input, choices, leastDelays, first, end);
        for (size_t run = 0; hasLoads && run < runs.size(); ++run)
        {
            AddLoadsOfChoice(input, choices[run], runs[run]);
            notes.Add(runs[run].notes);
        }
        SetRuns(part, std::move(runs));
        notes.Add(AddYears(input, part.rows));
        analysis.AddRows(part);
        analysis.AddLimits(part, first, end);
    }
    analysis.Finish(part, notes);
    analysis.AddPurchases(input.scenario, part, notes);

    Notes all = analysis.NotePredictions();
    all.Add(notes);
    part.notes = all.List();
    return part;
}

Results
MakeWholePlan(const PlanInput& input)
{
    std::vector<Results::Row> rows;
    std::vector<Disconnection> limits;
    const auto keep = [&](Results& part) {
        rows.reserve(input.scenario.flows.size() * part.runs.size());
        MoveToEnd(part.rows, rows);
        MoveToEnd(part.disconnections, limits);
    };
    Results results = MakePlan(input, keep);
    keep(results);
    results.rows = std::move(rows);
    results.disconnections = std::move(limits);
    return results;
}
} // namespace ns3::supply
