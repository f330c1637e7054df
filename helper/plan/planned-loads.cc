// SPDX-License-Identifier: GPL-2.0-only

#include "planned-loads.h"

#include "model/capacity/loads.h"
#include "model/reliability/cascade.h"
#include "model/reliability/search-graphs.h"
#include "model/scenario/cause-names.h"
#include "model/scenario/services.h"
#include "model/scenario/single-causes.h"
#include "model/support/message.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr double MOST_CELLS = 5e7; ///< The search needs about 40 bytes for each.
} // namespace

bool
CanCoverCauses(const PlanInput& input)
{
    const Scenario& scenario = input.scenario;
    // At most: a node counts once for itself and once for its supplies.
    const size_t causes = scenario.topology.links.size() + 2 * scenario.topology.nodes.size() +
                          ListCauses(scenario, SingleCause::RISK).size();
    return static_cast<double>(causes) * static_cast<double>(input.capacities.size()) <= MOST_CELLS;
}

void
CheckCapacities(const PlanInput& input, const char* option)
{
    const Topology& topology = input.scenario.topology;
    for (size_t arc = 0; arc < input.capacities.size(); ++arc)
    {
        const Topology::Link& link = topology.links[arc / 2];
        if ((link.hasZeroRate && !link.rate) || input.capacities[arc] == 0)
        {
            Refuse("{} has a capacity of 0; for {}, give it one or remove it",
                   NameArcInError(topology, arc - arc % 2),
                   Option{option});
        }
    }
}

CapacityProblem
MakeCapacityProblem(const PlanInput& input, std::vector<SingleCause>* causes)
{
    const Scenario& scenario = input.scenario;
    // Routes and weights are chosen without any maintenance, and with risks in place of states.
    CapacityProblem problem(
        SearchGraphs::WithoutExclusion(SearchGraphs::InNormalOperation(input.network)),
        input.capacities);
    if (!causes)
    {
        return problem;
    }
    Require(CanCoverCauses(input),
            Option{"capacity"},
            " cannot be protected here: twice the links, times the single causes, is above the "
            "limit of ",
            MOST_CELLS);
    // Causes that take down the same are one state, and one that takes nothing down is state 0.
    std::set<std::vector<uint32_t>> seen{{}};
    for (SingleCause::Kind kind :
         {SingleCause::LINK, SingleCause::NODE, SingleCause::RISK, SingleCause::SUPPLIES_OF_NODE})
    {
        for (const SingleCause& cause : ListCauses(scenario, kind))
        {
            if (const auto [victims, isNew] =
                    seen.insert(ListVictims(input.network.Describe(), cause.ListEvents(scenario)));
                isNew)
            {
                problem.AddState(*victims);
                causes->push_back(cause);
            }
        }
    }
    return problem;
}

std::vector<LinkLoad>
ListLinks(const PlanInput& input)
{
    const Scenario& scenario = input.scenario;
    const std::vector<double>& capacities = input.capacities;
    std::vector<LinkLoad> links;
    for (uint32_t link = 0; link < std::min(scenario.topology.links.size(), input.reportedLinks);
         ++link)
    {
        const Topology::Link& ends = scenario.topology.links[link];
        if (std::isfinite(capacities[2 * link]))
        {
            links.push_back({link, ends.from, ends.to, capacities[2 * link]});
            links.push_back({link, ends.to, ends.from, capacities[2 * link + 1]});
        }
    }
    return links;
}

void
AddPlannedLoads(const PlanInput& input, RunResults& planned, bool withWorst)
{
    std::vector<LinkLoad>& links = planned.run.links = ListLinks(input);
    bool haveAllRoutes = true;
    for (Results::Row& row : planned.rows)
    {
        row.bandwidth = input.demands[row.flow].bandwidth;
        haveAllRoutes = haveAllRoutes && row.route;
    }
    if (!haveAllRoutes)
    {
        return;
    }

    withWorst = withWorst && CanCoverCauses(input);
    std::vector<SingleCause> causes;
    CapacityProblem problem = MakeCapacityProblem(input, withWorst ? &causes : nullptr);
    problem.KeepDown(ListOutForMaintenance(input.scenario));
    NS_ASSERT_MSG(causes.size() + 1 == problem.states, "each state but the first has a cause");
    Loads loads(problem);
    for (const Results::Row& row : planned.rows)
    {
        for (const Footprint& footprint : problem.MakeFootprints(*row.route))
        {
            loads.Add(footprint, *row.bandwidth);
        }
    }
    for (LinkLoad& link : links)
    {
        const uint32_t arc = ArcOf(input.scenario, link.link, link.source);
        link.planned = loads.Get(arc, 0);
        if (withWorst)
        {
            const uint32_t worst = loads.FindWorstState(arc);
            link.plannedWorst = loads.Get(arc, worst);
            link.worstCause =
                worst == 0 ? std::nullopt : std::optional(causes[worst - 1].ToPublic());
        }
    }
}

double
ToPercentRoundedUp(double utilisation)
{
    return std::ceil(1000 * utilisation - 1e-9) / 10;
}

Notes
NoteUnstatedDemands(const Scenario& scenario, const char* use)
{
    Notes notes;
    const std::vector<Scenario::Flow>& flows = scenario.flows;
    const auto unstated = std::count_if(flows.begin(), flows.end(), [](const Scenario::Flow& flow) {
        return !flow.bandwidth && !flow.rate;
    });
    if (unstated > 0)
    {
        notes.Add(Text("{} of {} flows state no bandwidth and no rate, so {} for the default rate.",
                       unstated,
                       flows.size(),
                       use));
    }
    return notes;
}

Notes
NoteSourcesOfLoads(const Scenario& scenario, const DataRate& linkRate)
{
    Notes notes;
    if (scenario.provenance.listsPairsOnce)
    {
        notes.Add("The demands list each pair of nodes once, and are sent in that direction only. "
                  "If they stand for both, set bothWays.");
    }
    const std::vector<Topology::Link>& links = scenario.topology.links;
    if (const auto count = std::count_if(links.begin(),
                                         links.end(),
                                         [](const Topology::Link& link) { return !link.rate; });
        count > 0)
    {
        notes.Add(Text("{} of {} links state no capacity, and have the link rate of {} Mbps in "
                       "each direction.",
                       count,
                       links.size(),
                       static_cast<double>(linkRate.GetBitRate()) / 1e6));
    }
    return notes;
}
} // namespace ns3::supply
