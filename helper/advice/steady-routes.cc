// SPDX-License-Identifier: GPL-2.0-only

#include "steady-routes.h"

#include "model/reliability/cascade.h"
#include "model/reliability/search-graphs.h"
#include "model/reliability/shortest-paths.h"
#include "model/scenario/services.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// The network with one more node, which has no links and draws on a supply.
Network
WithOneMoreUser(const Network& network, uint32_t supply)
{
    Network::Description description = network.Describe();
    description.supplies.push_back({supply});
    description.nodeProbabilities.resize(description.supplies.size());
    return Network(std::move(description));
}

/// The stand-in has no time to repair, and so outlasts any battery.
Network
WithStandIn(const Network& network, uint32_t node)
{
    Network::Description description = network.Describe();
    std::vector<double>& probabilities = description.probabilities;
    description.supplies[node].push_back(probabilities.size());
    probabilities.push_back(*std::max_element(probabilities.begin(), probabilities.end()));
    return Network(std::move(description));
}
} // namespace

std::optional<SteadyRoutes>
SteadyRoutes::Make(const FlowFloors& floors, const Network& network, const StagePart& progress)
{
    constexpr size_t MOST_NUMBERS = 30'000'000;
    const Network::Description& description = network.Describe();
    const size_t perFlow = network.GetNNodes() + description.probabilities.size();
    const auto bearsOnPower = [](const Network::Risk& risk) {
        return risk.isState || !risk.supplies.empty();
    };
    if (floors.input.options.algorithms[0] != Algorithm::RELIABLE || MayCascade(description) ||
        std::any_of(description.risks.begin(), description.risks.end(), bearsOnPower) ||
        floors.input.scenario.flows.size() * perFlow > MOST_NUMBERS)
    {
        return std::nullopt;
    }
    return SteadyRoutes(floors, network, progress);
}

SteadyRoutes::SteadyRoutes(const FlowFloors& floors,
                           const Network& network,
                           const StagePart& progress)
    : m_floors(floors),
      m_network(network),
      m_users(network.GetProbabilities().size())
{
    for (uint32_t node = 0; node < network.GetNNodes(); ++node)
    {
        for (uint32_t supply : network.GetSupplies(node))
        {
            m_users[supply].emplace_back(node, 0);
        }
    }
    for (auto& users : m_users)
    {
        const auto count = static_cast<double>(users.size());
        for (auto& [node, shortened] : users)
        {
            // A node's probability keeps that share, and its length is at least its probability.
            const double length = network.GetLength(node);
            shortened = length + std::expm1(-length) * count / (count + 1);
        }
    }
    const Workers& workers = floors.input.workers;
    m_today = workers.Map(progress, floors.input.scenario.flows.size(), [&](size_t flow) {
        return FindDetours(network, flow);
    });
    m_withUser =
        workers.Map(progress, m_users.size(), [&](size_t supply) { return AddUser(supply); });
}

std::vector<double>
SteadyRoutes::AddUser(uint32_t supply) const
{
    std::optional<Network> changed;
    std::vector<double> failures;
    for (const Routed& today : m_today)
    {
        const bool isSteady = FindReach(today, supply, 0) == 0;
        if (!isSteady && !changed)
        {
            changed = WithOneMoreUser(m_network, supply);
        }
        failures.push_back(isSteady ? today.first
                                    : m_floors.FindFailure(*changed, failures.size()).value);
    }
    return failures;
}

SteadyRoutes::Routed
SteadyRoutes::FindDetours(const Network& network, size_t flow) const
{
    const Scenario::Flow& own = m_floors.input.scenario.flows[flow];
    const Network& plain = network.HasOnlySupplies() ? network : SearchGraphs::Subdivided(network);
    const Path route = ReliablePath(plain, own.source, own.target);
    Routed routed{m_floors.FindFailure(network, flow).value, {}};
    if (route.empty() || HasGivenRoute(own) || HasTargets(own) || IsConstrained(own))
    {
        return routed;
    }
    const auto spread = [&](uint32_t end) {
        const auto leave = [&](uint32_t from, uint32_t /* to */) {
            return Cost{0, 1, from == end ? 0 : plain.GetLength(from)};
        };
        return Dijkstra(SearchGraphs::Plain(plain),
                        end,
                        UINT32_MAX,
                        leave,
                        boost::dummy_property_map());
    };
    const std::vector<Cost> fromSource = spread(own.source);
    const std::vector<Cost> toTarget = spread(own.target);
    const double length = PathLength(plain, route) * (1 + CLEAR_SHARE);
    std::vector<double>& detours = routed.second;
    for (uint32_t node = 0; node < network.GetNNodes(); ++node)
    {
        const double through =
            fromSource[node].length + plain.GetLength(node) + toTarget[node].length;
        detours.push_back(fromSource[node] < CLOSED ? std::max(0.0, through - length) : INFINITY);
    }
    for (uint32_t element : route)
    {
        if (element < detours.size())
        {
            detours[element] = -1;
        }
    }
    return routed;
}

double
SteadyRoutes::FindReach(const Routed& routed, uint32_t supply, double ofNode) const
{
    const std::vector<double>& detours = routed.second;
    for (double reach = INFINITY; !detours.empty();)
    {
        const auto counts = [&](uint32_t node) {
            return detours[node] >= 0 && detours[node] <= reach;
        };
        double total = counts(m_node) ? ofNode : 0;
        for (const auto& [node, shortened] : m_users[supply])
        {
            total += counts(node) ? shortened : 0;
        }
        if (std::exchange(reach, total) == total)
        {
            return reach;
        }
    }
    return 0;
}

void
SteadyRoutes::Focus(uint32_t node, const StagePart& progress)
{
    const Network network = WithStandIn(m_network, node);
    m_node = node;
    m_lengthLeft = network.GetLength(node);
    m_gainLeft = MostGain(network, PowerForGood(node, 0), true);
    std::vector<size_t> near;
    for (size_t flow = 0; flow < m_today.size(); ++flow)
    {
        if (const auto& detours = m_today[flow].second;
            !detours.empty() && detours[node] <= m_network.GetLength(node))
        {
            near.push_back(flow);
        }
    }
    std::vector<Routed> routed = m_floors.input.workers.Map(progress, near.size(), [&](size_t i) {
        return FindDetours(network, near[i]);
    });
    m_withStandIn.clear();
    for (size_t i = 0; i < near.size(); ++i)
    {
        m_withStandIn[near[i]] = std::move(routed[i]);
    }
}

SteadyRoutes::Outlook
SteadyRoutes::Predict(size_t flow, uint32_t supply) const
{
    if (const auto near = m_withStandIn.find(flow); near != m_withStandIn.end())
    {
        const bool isSteady = FindReach(near->second, supply, m_lengthLeft) == 0;
        return {isSteady ? std::max(0.0, near->second.first - m_gainLeft) : 0, false};
    }
    const Routed& today = m_today[flow];
    const bool isFar = !today.second.empty() &&
                       today.second[m_node] > FindReach(today, supply, m_network.GetLength(m_node));
    return {isFar ? m_withUser[supply][flow] : 0, isFar};
}
} // namespace ns3::supply
