// SPDX-License-Identifier: GPL-2.0-only

#include "flow-floors.h"

#include "model/reliability/events.h"
#include "model/reliability/exact-probability.h"
#include "model/reliability/links.h"
#include "model/reliability/route-check.h"
#include "model/scenario/services.h"
#include "model/search/algorithms.h"

#include "ns3/supply-disconnection.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::supply
{
namespace
{
/// The search for the best route of the kind that an algorithm gives. It must allow any path or
/// pair that the algorithm may return.
RouteOptions
BestOfKind(RouteOptions options)
{
    const Algorithm algorithm = options.algorithm;
    if (algorithm == Algorithm::OPTIMAL || algorithm == Algorithm::OPTIMAL_PAIR)
    {
        return options;
    }
    const bool isRegistered = IsRegistered(algorithm);
    options.algorithm =
        isRegistered || algorithm == Algorithm::PAIR || algorithm == Algorithm::ILP_PAIR
            ? Algorithm::OPTIMAL_PAIR
            : Algorithm::OPTIMAL;
    options.disjoint = algorithm == Algorithm::PAIR || (options.disjoint && !isRegistered);
    options.paths = 2;
    options.maxDelay.reset();
    options.maxStretch.reset();
    return options;
}
} // namespace

FlowFloors::FlowFloors(const Scenario& scenario,
                       const Network& network,
                       const PlanOptions& options,
                       const Workers& workers,
                       const StagePart& progress)
    : m_scenario(scenario),
      m_workLimit(options.evaluation.workLimit),
      m_search(options.route)
{
    m_search.algorithm = options.algorithms[0];
    m_search.lpFile.clear();
    m_best = BestOfKind(m_search);
    for (const Scenario::Flow& flow : scenario.flows)
    {
        try
        {
            CheckRoute(network, flow.source, ListTargets(flow), flow.paths);
            CheckLinks(network,
                       flow.paths,
                       flow.links.empty() ? ChooseLinks(network, flow.paths) : flow.links);
            m_isUsable.push_back(true);
        }
        catch (const Error&)
        {
            m_isUsable.push_back(false); // The flow's row says why.
        }
    }
    const auto findToday = [&](size_t flow) {
        return Today{FindFailure(network, flow), FindFloor(network, flow)};
    };
    m_today = workers.Map(progress.Slice(0, 0.5), scenario.flows.size(), findToday);
    BoundWaysFromEnds(network, workers, progress.Slice(0.5, 1));
}

bool
FlowFloors::HasFurtherPaths() const
{
    return IsRegistered(m_search.algorithm) ||
           (m_search.algorithm == Algorithm::OPTIMAL_PAIR && m_search.paths > 2);
}

double
FlowFloors::FindFailure(const Network& network, size_t flow) const
{
    const Scenario::Flow& own = m_scenario.flows[flow];
    Route route{own.paths, {}, {}, {}, own.links};
    try
    {
        if (!HasGivenRoute(own))
        {
            route = FindRoute(network, own.source, own.target, WithService(m_search, own));
        }
        else if (!m_isUsable[flow])
        {
            return 1;
        }
    }
    catch (const Error&)
    {
        return NAN; // An integer program can be too hard for its solver once a feed is added.
    }
    if (route.paths.empty())
    {
        return 1;
    }
    if (route.optimal == true && IsAlgorithmBest())
    {
        return route.lowerBound.value();
    }
    WorkBudget budget(m_workLimit);
    const std::optional<double> exact = ExactProbability(network).Solve(
        RouteHazards(network, route.paths, GetFailingEnds(own, m_search.endsFail), route.links),
        budget);
    return exact.value_or(NAN);
}

double
FlowFloors::FindFloor(const Network& network, size_t flow) const
{
    const Scenario::Flow& own = m_scenario.flows[flow];
    if (HasGivenRoute(own))
    {
        const double failure = FindFailure(network, flow);
        return std::isnan(failure) ? 0 : failure;
    }
    if (HasFurtherPaths())
    {
        return FindDisconnection(network, own.source, own.target, WithService(m_best, own)).low;
    }
    const Route route = FindRoute(network, own.source, own.target, WithService(m_best, own));
    return route.paths.empty() ? 1 : route.lowerBound.value();
}

void
FlowFloors::BoundWaysFromEnds(const Network& network,
                              const Workers& workers,
                              const StagePart& progress)
{
    std::set<uint32_t> distinct;
    for (const Scenario::Flow& flow : m_scenario.flows)
    {
        distinct.insert({flow.source, flow.target});
    }
    if (m_best.algorithm != Algorithm::OPTIMAL || distinct.size() > m_scenario.flows.size())
    {
        return;
    }
    const std::vector<uint32_t> ends(distinct.begin(), distinct.end());
    RouteOptions unlimited;
    unlimited.algorithm = Algorithm::OPTIMAL;
    unlimited.workLimit = m_best.workLimit;
    auto bounds = workers.Map(progress, ends.size(), [&](size_t i) {
        std::vector<double> toAll(network.GetNNodes());
        for (uint32_t node = 0; node < toAll.size(); ++node)
        {
            toAll[node] = node == ends[i]
                              ? 0
                              : FindRoute(network, ends[i], node, unlimited).lowerBound.value_or(1);
        }
        return toAll;
    });
    m_fromEnd.resize(network.GetNNodes());
    for (size_t i = 0; i < ends.size(); ++i)
    {
        m_fromEnd[ends[i]] = std::move(bounds[i]);
    }
}

double
FlowFloors::BoundThrough(uint32_t node, uint32_t flow) const
{
    const Scenario::Flow& ends = m_scenario.flows[flow];
    return m_fromEnd.empty() || node == ends.source || node == ends.target || HasTargets(ends) ||
                   HasGivenRoute(ends)
               ? 0
               : std::max(m_fromEnd[ends.source][node], m_fromEnd[ends.target][node]);
}
} // namespace ns3::supply
