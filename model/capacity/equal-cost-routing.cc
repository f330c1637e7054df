// SPDX-License-Identifier: GPL-2.0-only

#include "equal-cost-routing.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
void
EqualCostRouting::Inflow::AddTo(std::vector<double>& sums, double factor) const
{
    for (const auto& [arc, load] : loads)
    {
        sums[arc] += factor * load;
    }
}

EqualCostRouting::EqualCostRouting(const CapacityProblem& problem)
    : m_problem(problem),
      m_graph(problem),
      m_outgoing(problem.network.GetNNodes())
{
    std::map<uint32_t, size_t> numbers;
    for (const Demand& demand : problem.demands)
    {
        const size_t number = numbers.emplace(demand.target, numbers.size()).first->second;
        m_demands.resize(numbers.size());
        m_demands[number].push_back(demand);
    }
    for (uint32_t arc = 0; arc < problem.capacities.size(); ++arc)
    {
        m_outgoing[problem.TailOf(arc)].push_back(arc);
        m_heads.push_back(problem.HeadOf(arc));
    }
}

void
EqualCostRouting::Route(size_t destination, const Costs& costs, Inflow& inflow)
{
    const uint32_t target = m_demands[destination][0].target;
    m_graph.FindCheapestPaths(target, ArcGraph::EVERY_NODE, [&](uint32_t arc) {
        return costs[arc ^ 1U];
    });
    m_work += static_cast<double>(costs.size());
    inflow.distances.resize(m_outgoing.size());
    for (uint32_t node = 0; node < m_outgoing.size(); ++node)
    {
        inflow.distances[node] = m_graph.GetCost(node);
    }

    m_traffic.assign(m_outgoing.size(), 0);
    for (const Demand& demand : m_demands[destination])
    {
        m_traffic[demand.source] += demand.bandwidth;
    }
    inflow.loads.clear();
    const std::vector<uint32_t>& order = m_graph.GetOrder();
    for (auto node = order.rbegin(); *node != target; ++node)
    {
        if (m_traffic[*node] == 0)
        {
            continue;
        }
        const size_t first = inflow.loads.size();
        for (uint32_t arc : m_outgoing[*node])
        {
            const uint32_t next = m_heads[arc];
            if (inflow.distances[next] + costs[arc] == inflow.distances[*node] &&
                (next == target || m_problem.network.Forwards(next)))
            {
                inflow.loads.emplace_back(arc, 0);
            }
        }
        const double share = m_traffic[*node] / static_cast<double>(inflow.loads.size() - first);
        for (size_t hop = first; hop < inflow.loads.size(); ++hop)
        {
            inflow.loads[hop].second = share;
            m_traffic[m_heads[inflow.loads[hop].first]] += share;
        }
    }
}

std::vector<EqualCostRouting::Inflow>
EqualCostRouting::RouteAll(const Costs& costs)
{
    std::vector<Inflow> inflows(CountDestinations());
    for (size_t destination = 0; destination < inflows.size(); ++destination)
    {
        Route(destination, costs, inflows[destination]);
    }
    return inflows;
}

std::vector<double>
EqualCostRouting::AddUpLoads(const std::vector<Inflow>& before, const Costs& costs)
{
    const auto isClosed = [&](const std::pair<uint32_t, double>& load) {
        return std::isinf(costs[load.first]);
    };
    std::vector<double> sums(costs.size());
    Inflow rerouted;
    for (size_t destination = 0; destination < before.size(); ++destination)
    {
        const Inflow& old = before[destination];
        const bool isHit = std::any_of(old.loads.begin(), old.loads.end(), isClosed);
        if (isHit)
        {
            Route(destination, costs, rerouted);
        }
        (isHit ? rerouted : old).AddTo(sums);
    }
    return sums;
}

Costs
CloseArcs(const CapacityProblem& problem, Costs costs, uint32_t state)
{
    const auto isDown = [&](uint32_t element) {
        return std::binary_search(problem.downIn[element].begin(),
                                  problem.downIn[element].end(),
                                  state);
    };
    for (uint32_t arc = 0; arc < costs.size(); ++arc)
    {
        if (isDown(problem.ElementOf(arc)) || isDown(problem.TailOf(arc)) ||
            isDown(problem.HeadOf(arc)))
        {
            costs[arc] = INFINITY;
        }
    }
    return costs;
}
} // namespace ns3::supply
