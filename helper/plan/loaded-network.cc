// SPDX-License-Identifier: GPL-2.0-only

#include "loaded-network.h"

#include "model/capacity/loads.h"
#include "model/scenario/cascade.h"
#include "model/scenario/single-causes.h"
#include "model/support/message.h"

#include "ns3/assert.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr double MOST_CELLS = 5e7; ///< The search needs about 40 bytes for each.
}

bool
LoadedNetwork::CanCoverCauses() const
{
    // At most: a node counts once for itself and once for its supplies.
    const size_t causes =
        scenario.topology.links.size() + 2 * scenario.topology.nodes.size() + scenario.risks.size();
    return static_cast<double>(causes) * static_cast<double>(capacities.size()) <= MOST_CELLS;
}

CapacityProblem
LoadedNetwork::MakeProblem(std::vector<Network::Event>* causes) const
{
    CapacityProblem problem(network, capacities);
    if (!causes)
    {
        return problem;
    }
    Require(CanCoverCauses(),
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
                    seen.insert(ListVictims(scenario, cause.ListEvents(scenario)));
                isNew)
            {
                problem.AddState(*victims);
                causes->push_back(cause.ToPublic());
            }
        }
    }
    return problem;
}

std::vector<LinkLoad>
LoadedNetwork::ListLinks() const
{
    std::vector<LinkLoad> links;
    for (uint32_t link = 0; link < std::min(scenario.topology.links.size(), reportedLinks); ++link)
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
LoadedNetwork::AddPlannedLoads(Results& results, size_t run, bool withWorst) const
{
    std::vector<LinkLoad>& links = results.runs[run].links = ListLinks();
    std::vector<const Route*> routes;
    for (size_t flow = 0; flow < demands.size(); ++flow)
    {
        Results::Row& row = results.rows[flow * results.runs.size() + run];
        row.bandwidth = demands[flow].bandwidth;
        routes.push_back(row.route ? &*row.route : nullptr);
    }
    if (std::count(routes.begin(), routes.end(), nullptr) > 0)
    {
        return;
    }
    withWorst = withWorst && CanCoverCauses();
    std::vector<Network::Event> causes;
    const CapacityProblem problem = MakeProblem(withWorst ? &causes : nullptr);
    NS_ASSERT_MSG(causes.size() + 1 == problem.states, "each state but the first has a cause");
    Loads loads(problem);
    for (size_t flow = 0; flow < demands.size(); ++flow)
    {
        loads.Add(problem.MakeFootprint(*routes[flow]), demands[flow].bandwidth);
    }
    for (LinkLoad& link : links)
    {
        const uint32_t arc = ArcOf(scenario, link.link, link.source);
        link.planned = loads.Get(arc, 0);
        if (withWorst)
        {
            const uint32_t worst = loads.FindWorstState(arc);
            link.plannedWorst = loads.Get(arc, worst);
            link.worstCause = worst == 0 ? std::nullopt : std::optional(causes[worst - 1]);
        }
    }
}
} // namespace ns3::supply
