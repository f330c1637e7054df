// SPDX-License-Identifier: GPL-2.0-only

#include "joint-failures.h"

#include "model/reliability/repair-time.h"
#include "model/sampling/cascade-sampler.h"
#include "model/scenario/services.h"
#include "model/support/message.h"
#include "model/support/text.h"

#include <algorithm>
#include <iomanip>
#include <set>
#include <tuple>

namespace ns3::supply
{
namespace
{
bool
DoStatesOverlap(const Scenario& scenario)
{
    std::set<std::tuple<double, bool, uint32_t>> changes; // At one time, repairs come first.
    for (const Scenario::Event& event : scenario.events)
    {
        if (event.kind == Network::Event::RISK && scenario.risks[event.supply].isState)
        {
            changes.emplace(event.time, event.fail, event.supply);
        }
    }
    std::set<uint32_t> holding;
    for (const auto& [time, fail, state] : changes)
    {
        if (!fail)
        {
            holding.erase(state);
        }
        else if (holding.insert(state).second && holding.size() > 1)
        {
            return true;
        }
    }
    return false;
}

void
NoteStates(const PlanInput& input, Notes& notes)
{
    const Network::Description& description = input.network.Describe();
    const auto hasReserve = [](const Network::Power& power) { return GetReserve(power) > 0; };
    if (description.stateSamples > 0)
    {
        notes.Add(
            Text("The states are a sample of {}. Each prediction is exact for that sample, and "
                 "its 95% interval shows what the sample's size leaves open, if the samples are "
                 "independent. A route that was chosen under the same sample may do worse.",
                 description.stateSamples));
    }
    if (std::any_of(description.power.begin(), description.power.end(), hasReserve))
    {
        notes.Add(
            "States have no durations, so each is taken to outlast every battery and "
            "generator. For a figure that counts those, list only the outages that last longer.");
    }
    if (HasRepairTimes(description))
    {
        notes.Add(
            "States have no durations, so a flow that they touch has no count of outages a year.");
    }
    if (const size_t count = input.scenario.provenance.defaultSupplies;
        count > 0 && std::any_of(description.probabilities.begin(),
                                 description.probabilities.end(),
                                 [](double p) { return p > 0; }))
    {
        notes.Add(Text("Besides the states, {} of the supplies fail of themselves with the default "
                       "probability. If the states are their only outages, set the option "
                       "'failureProbability' to 0.",
                       count));
    }
    if (DoStatesOverlap(input.scenario))
    {
        notes.Add("The events make two states hold at once, which no prediction does.");
    }
    if (input.options.capacity == CapacityMode::PROTECTED)
    {
        notes.Add("A state is no single cause, so the routes need not fit while one holds.");
    }
}
} // namespace

void
CheckYearsOfJointFailures(const PlanInput& input)
{
    const Network& network = input.network;
    Require(
        !Events::HasStates(network),
        "{} needs to know how long each outage lasts, and states have no durations; give them as "
        "risks with an mttr, or take the minutes a year from the prediction",
        Option{"years"});
    Require(
        network.HasOnlySupplies() || Events::Of(network)->firstFalls.empty(),
        "{} does not support fragile members; the prediction has the minutes and outages a year",
        Option{"years"});
    Require(!HasRulesWithoutHazards(network.Describe()),
            "{} does not support supplies that must reach a target, or a supply simulator; run a "
            "timeline with {}",
            Option{"years"},
            Option{"repairTime"});
    Require(input.simulated || !MayCascade(network.Describe()),
            "{} without packets does not follow cascades; simulate the years instead",
            Option{"years"});
}

std::optional<CascadeSpread>
PredictCascades(const PlanInput& input, const EvaluationOptions& options)
{
    if (!MayCascade(input.network.Describe()))
    {
        return std::nullopt;
    }
    return CascadeSampler(input.network, {}, options.seed, options.cascadeSamples).EstimateSpread();
}

std::string
DescribeCascades(const CascadeSpread& spread)
{
    const Estimate& underWay = spread.underWay;
    if (underWay.hits == 0)
    {
        return Text("No cascade stopped a supply in {} draws without packets.", underWay.trials);
    }
    return Text(std::setprecision(2),
                "A cascade is under way with probability ",
                underWay.probability,
                " (",
                underWay.low,
                " to ",
                underWay.high,
                "). On average it then stops ",
                std::fixed,
                std::setprecision(1),
                spread.supplies,
                " supplies and ",
                spread.nodes,
                " more nodes, in ",
                spread.rounds,
                " rounds.");
}

Notes
NoteJointFailures(const PlanInput& input, size_t sampledRows)
{
    Notes notes;
    const Network& network = input.network;
    if (Events::HasStates(network))
    {
        NoteStates(input, notes);
    }
    if (sampledRows > 0 || Events::OmitsCascades(network))
    {
        notes.Add(
            Text("{}, so they are predicted from {} draws without packets, with a 95% interval. "
                 "That is too narrow if the draws have missed a likely cause. Routes are chosen "
                 "without these cascades, and get no importance and no count of outages.",
                 HasRulesWithoutHazards(network.Describe())
                     ? "No exact method covers the cascades of reaches or of a supply simulator"
                     : "The cascades have too many causes to list",
                 input.options.evaluation.cascadeSamples));
    }
    if (network.Describe().simulator)
    {
        notes.Add("A supply simulator may fail in more ways than the draws can aim at. Where an "
                  "interval reaches far above its prediction, the prediction may be far too low; "
                  "plain trials do not depend on such aims.");
    }
    if (Events::HasChains(network) &&
        (MayCascade(network.Describe()) || Events::HasStates(network)))
    {
        notes.Add("Under cascades or states a route gets no takeover minutes, so nothing is added "
                  "for one cause that takes over from another while a battery runs.");
    }
    return notes;
}
} // namespace ns3::supply
