// SPDX-License-Identifier: GPL-2.0-only

#include "breakers.h"

#include "model/reliability/cascade-hazards.h"
#include "model/reliability/events.h"
#include "model/reliability/route-cuts.h"
#include "model/reliability/states.h"
#include "model/scenario/services.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_BREAKING_CUTS = 5;
constexpr double LEAST_NAMED_SHARE = 0.001;
/// A report asks about thousands of routes, so each gets about a hundredth of a second.
constexpr uint64_t STEPS_FOR_BREAKERS = 2'000'000;

/// What stands in for the likeliest cuts where those cannot be had.
std::vector<Breakers::Cut>
ListSomeSmallestCuts(const Network& network, std::vector<EventSet> smallest)
{
    // With batteries, fragile members or states, the evaluation has the likeliest first already.
    if (!Events::HasFurtherEvents(network))
    {
        const std::vector<double>& probabilities = network.GetEventProbabilities();
        std::stable_sort(smallest.begin(), smallest.end(), [&](const auto& a, const auto& b) {
            return AllDown(probabilities, a) > AllDown(probabilities, b);
        });
    }
    std::vector<Breakers::Cut> cuts(std::min(smallest.size(), MOST_BREAKING_CUTS));
    for (size_t i = 0; i < cuts.size(); ++i)
    {
        cuts[i].causes = smallest[i];
    }
    return cuts;
}

/// Solves the row's route again, since the results do not keep what the shares need.
/// @return nothing for what is beyond the budget, or does not give the row's own probability
Breakers
FindShares(const StudyView& study, const Results::Row& row)
{
    const bool endsFail = Conditions(study.results).endsFail;
    const FailingEnds ends{endsFail, endsFail || HasTargets(study.scenario.flows[row.flow])};
    const Path& first = row.route->paths[0];
    const std::optional<Network> exempt =
        ExemptEnds(study.names.network, ListUncountedEnds(first.front(), first.back(), ends));
    const Network& network = exempt ? *exempt : study.names.network;
    Ways ways{RouteHazards(network, row.route->paths, ends, row.route->links)};
    if (row.wayBack)
    {
        ways.push_back(RouteHazards(network, row.wayBack->paths, ends, row.wayBack->links));
    }

    const double failure = row.evaluation.failureProbability;
    WorkBudget budget(STEPS_FOR_BREAKERS);
    Without without;
    const auto solved =
        SolveUnderStates(network, ways, GroupStates(network, ListEvents(ways)), budget, &without);
    // A simulation can have bridges, which the scenario's network does not show.
    if (!solved || std::abs(solved->probability - failure) > 1e-9 * failure)
    {
        return {};
    }

    Breakers breakers;
    for (const auto& [event, rest] : without)
    {
        if (event < network.GetEventProbabilities().size() && rest < failure * (1 - 1e-9))
        {
            breakers.causes.push_back({event, 1 - rest / failure});
        }
    }
    // Shares that differ only by rounding keep the order of their events.
    const auto rank = [](const Breakers::Cause& cause) {
        return std::pair(-std::round(1e9 * cause.share), cause.event);
    };
    std::sort(breakers.causes.begin(), breakers.causes.end(), [&](const auto& a, const auto& b) {
        return rank(a) < rank(b);
    });
    WorkBudget forCuts(STEPS_FOR_BREAKERS);
    for (const RouteCut& cut : FindRouteCuts(network, ways, MOST_BREAKING_CUTS, forCuts)
                                   .value_or(std::vector<RouteCut>()))
    {
        const double share = std::min(1.0, cut.probability / failure);
        if (breakers.cuts.empty() || share >= LEAST_NAMED_SHARE)
        {
            breakers.cuts.push_back({cut.causes, share});
        }
    }
    return breakers;
}
} // namespace

Breakers
FindBreakers(const StudyView& study, const Results::Row& row)
{
    if (!row.route || IsUnrouted(row) ||
        (row.evaluation.exact && row.evaluation.failureProbability == 0))
    {
        return {};
    }
    const Evaluation& evaluation = row.evaluation;
    const bool hasShares = evaluation.exact && evaluation.failureProbability < 1;
    Breakers breakers = hasShares ? FindShares(study, row) : Breakers();
    if (breakers.causes.empty() && evaluation.exact && evaluation.importance)
    {
        for (const auto& [event, rest] : *evaluation.importance)
        {
            breakers.causes.push_back({event, 1 - rest / evaluation.failureProbability});
        }
    }
    // What is certainly down, as for maintenance, is nothing that hardening could prevent.
    const auto isCertain = [&](const Breakers::Cause& cause) {
        return study.names.network.GetEventProbabilities()[cause.event] == 1;
    };
    std::vector<Breakers::Cause>& causes = breakers.causes;
    causes.erase(std::remove_if(causes.begin(), causes.end(), isCertain), causes.end());
    if (breakers.cuts.empty())
    {
        breakers.cuts = ListSomeSmallestCuts(study.names.network, evaluation.smallestCuts);
    }
    return breakers;
}
} // namespace ns3::supply
