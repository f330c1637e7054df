// SPDX-License-Identifier: GPL-2.0-only

#include "test/study/random-scenario.h"

#include "ns3/config.h"
#include "ns3/string.h"

#include <algorithm>

namespace ns3::supply::test
{
namespace
{
/// A random network with small weights, unequal capacities, and a demand between each two nodes.
Scenario
RandomWeightedScenario(uint32_t seed)
{
    Scenario scenario = RandomScenario(seed);
    std::mt19937 random(seed);
    for (Topology::Link& link : scenario.topology.links)
    {
        // Tenths, whose sums as doubles would not tie as they should.
        link.weight = static_cast<double>(1 + random() % 3) / 10;
        link.reverseWeight = static_cast<double>(1 + random() % 3) / 10;
        link.rate = 1e7 * static_cast<double>(2 + random() % 3);
    }
    scenario.flows.clear();
    const uint32_t nodes = scenario.topology.nodes.size();
    for (uint32_t pair = 0; pair < nodes * nodes; ++pair)
    {
        if (pair / nodes != pair % nodes)
        {
            scenario.flows.push_back(
                {pair / nodes, pair % nodes, {}, {}, 1e5 * static_cast<double>(1 + random() % 9)});
        }
    }
    return scenario;
}

/// Loads by arc, found by relaxing distances until none changes, and following every shortest path.
class SplitOverAllPaths
{
  public:
    /// @param costs by arc; infinite where it is down
    SplitOverAllPaths(const Scenario& scenario, std::vector<double> costs)
        : loads(costs.size()),
          m_links(scenario.topology.links),
          m_costs(std::move(costs))
    {
        for (const Scenario::Flow& flow : scenario.flows)
        {
            m_distances.assign(scenario.topology.nodes.size(), INFINITY);
            m_distances[flow.target] = 0;
            for (size_t step = 0; step < m_distances.size() * m_costs.size(); ++step)
            {
                const auto [from, to] = EndsOf(step % m_costs.size());
                m_distances[from] =
                    std::min(m_distances[from], m_costs[step % m_costs.size()] + m_distances[to]);
            }
            Push(flow.source, std::isfinite(m_distances[flow.source]) ? *flow.bandwidth : 0);
        }
    }

    std::pair<uint32_t, uint32_t> EndsOf(size_t arc) const
    {
        const Topology::Link& link = m_links[arc / 2];
        return arc % 2 == 0 ? std::pair(link.from, link.to) : std::pair(link.to, link.from);
    }

    double FindMostUtilisation() const
    {
        double most = 0;
        for (size_t arc = 0; arc < loads.size(); ++arc)
        {
            most = std::max(most, loads[arc] / *m_links[arc / 2].rate);
        }
        return most;
    }

    std::vector<double> loads;

  private:
    void Push(uint32_t node, double traffic)
    {
        std::vector<size_t> hops;
        for (size_t arc = 0; traffic > 0 && arc < m_costs.size(); ++arc)
        {
            if (EndsOf(arc).first == node &&
                m_costs[arc] + m_distances[EndsOf(arc).second] == m_distances[node])
            {
                hops.push_back(arc);
            }
        }
        for (size_t arc : hops)
        {
            loads[arc] += traffic / static_cast<double>(hops.size());
            Push(EndsOf(arc).second, traffic / static_cast<double>(hops.size()));
        }
    }

    const std::vector<Topology::Link>& m_links;
    std::vector<double> m_costs;
    std::vector<double> m_distances;
};

std::vector<LinkLoad>
PlanLinkState(const Scenario& scenario,
              const char* metric,
              CapacityMode mode = CapacityMode::IGNORED)
{
    Config::SetDefault("ns3::LinkStateRouting::Metric", StringValue(metric));
    PlanOptions options;
    options.routing = {"link-state"};
    options.capacity = mode;
    Results results;
    WarningsOf([&] { results = Plan(scenario, options); });
    return results.runs.at(0).links;
}

std::vector<double>
ListWholeCosts(const std::vector<LinkLoad>& links)
{
    std::vector<double> costs(links.size());
    std::transform(links.begin(), links.end(), costs.begin(), [](const LinkLoad& link) {
        return std::round(10 * *link.weight);
    });
    return costs;
}

double
FindBusiest(const std::vector<LinkLoad>& links, CapacityMode mode)
{
    double most = 0;
    for (const LinkLoad& link : links)
    {
        most = std::max(most,
                        *(mode == CapacityMode::PROTECTED ? link.plannedWorst : link.planned) /
                            link.capacity);
    }
    return most;
}

SUPPLY_TEST(PlannedLoadsAreThoseOfEveryShortestPathInEveryState)
{
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        SetContext(Text("seed ", seed));
        Scenario scenario = RandomWeightedScenario(seed);
        // The single causes are then the links and the nodes.
        scenario.risks.clear();
        scenario.dependencies.assign(scenario.dependencies.size(), {});
        const std::vector<LinkLoad> links = PlanLinkState(scenario, "Weight");
        const std::vector<double> costs = ListWholeCosts(links);
        const SplitOverAllPaths whole(scenario, costs);
        std::vector<double> worst = whole.loads;
        const size_t nodes = scenario.topology.nodes.size();
        for (size_t element = 0; element < nodes + costs.size() / 2; ++element)
        {
            std::vector<double> left = costs;
            for (size_t arc = 0; arc < left.size(); ++arc)
            {
                const auto [from, to] = whole.EndsOf(arc);
                left[arc] = from == element || to == element || nodes + arc / 2 == element
                                ? INFINITY
                                : left[arc];
            }
            const std::vector<double> loads = SplitOverAllPaths(scenario, left).loads;
            std::transform(loads.begin(),
                           loads.end(),
                           worst.begin(),
                           worst.begin(),
                           [](double a, double b) { return std::max(a, b); });
        }
        for (size_t arc = 0; arc < links.size(); ++arc)
        {
            const Topology::Link& link = scenario.topology.links[arc / 2];
            NS_TEST_EXPECT_MSG_EQ(*links[arc].weight,
                                  *(arc % 2 == 0 ? link.weight : link.reverseWeight),
                                  "weight");
            NS_TEST_EXPECT_MSG_EQ(*links[arc].planned,
                                  Near(whole.loads[arc], 1e-9),
                                  "with nothing down");
            NS_TEST_EXPECT_MSG_EQ(*links[arc].plannedWorst, Near(worst[arc], 1e-9), "at worst");
        }
    }
}

SUPPLY_TEST(PlannedLoadsAgreeWithThoseOfManySmallFlows)
{
    constexpr uint32_t FLOWS = 600;
    size_t split = 0;
    for (uint32_t seed = 0; seed < 8; ++seed)
    {
        SetContext(Text("seed ", seed));
        std::mt19937 random(seed);
        Scenario scenario = Ladder(0);
        scenario.topology.links.push_back({2, 6, {}, {}});
        scenario.topology.links.push_back(scenario.topology.links[seed % 10]);
        for (Topology::Link& link : scenario.topology.links)
        {
            link.delay = 1e-4;
            link.weight = random() % 4 == 0 ? 0.2 : 0.1;
        }
        scenario.flows.assign(FLOWS, {0, 7, {}, {}, 1e4});
        const std::vector<LinkLoad> planned = PlanLinkState(scenario, "Weight");
        SimulationOptions options;
        options.routing = {"link-state"};
        options.network.ipVersion = seed % 2 == 0 ? 4 : 6;
        options.duration = 1;
        options.packetSize = seed % 2 == 0 ? 595 : 575; // Two packets of each flow.
        const std::vector<LinkLoad> links = Simulate(scenario, options).runs[0].links;
        for (size_t arc = 0; arc < planned.size(); ++arc)
        {
            // Each flow draws its path, so a link's count of them is binomial.
            const double share = std::min(*planned[arc].planned / (1e4 * FLOWS), 1.0);
            const double spread = 4 * std::sqrt(share * (1 - share) / FLOWS) + 0.005 * share;
            NS_TEST_EXPECT_MSG_EQ(*links[arc].measured / (1e4 * FLOWS),
                                  Between(share - spread, share + spread),
                                  "arc " << arc);
            NS_TEST_EXPECT_MSG_EQ(*links[arc].planned,
                                  *planned[arc].planned,
                                  "the simulation's own plan");
            split += share > 0 && share < 0.99 ? 1 : 0;
        }
    }
    NS_TEST_EXPECT_MSG_GT(split, 15, "links with a part of the traffic");
}

SUPPLY_TEST(TunedWeightsAreAsGoodAsAnyChoiceOfSmallOnes)
{
    size_t improved = 0;
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        SetContext(Text("seed ", seed));
        // A ring of four with a chord, and three demands into one node.
        std::mt19937 random(seed);
        Scenario scenario = Ladder(0);
        scenario.topology.nodes.resize(4);
        scenario.dependencies.resize(4);
        scenario.topology.links.clear();
        scenario.flows.clear();
        for (const auto& [a, b] : {std::pair{1U, 0U}, {2, 0}, {3, 0}, {1, 2}, {2, 3}})
        {
            scenario.topology.links.push_back(
                {a, b, {}, 1e6 * static_cast<double>(1 + random() % 6)});
        }
        for (uint32_t source = 1; source < 4; ++source)
        {
            scenario.flows.push_back(
                {source, 0, {}, {}, 1e5 * static_cast<double>(1 + random() % 20)});
        }
        // The arcs that leave node 0 carry nothing, so seven weights matter.
        double least = INFINITY;
        for (uint32_t choice = 0; choice < 2187; ++choice)
        {
            std::vector<double> costs(10, 1);
            uint32_t digits = choice;
            for (size_t arc : {0, 2, 4, 6, 7, 8, 9})
            {
                costs[arc] = 1 + std::exchange(digits, digits / 3) % 3;
            }
            least = std::min(least, SplitOverAllPaths(scenario, costs).FindMostUtilisation());
        }
        const std::vector<LinkLoad> tuned = PlanLinkState(scenario, "Tuned");
        const double reached =
            SplitOverAllPaths(scenario, ListWholeCosts(tuned)).FindMostUtilisation();
        NS_TEST_EXPECT_MSG_EQ(reached, Between(0, least * (1 + 1e-9)), "the busiest link");
        NS_TEST_EXPECT_MSG_EQ(FindBusiest(tuned, CapacityMode::PRIMARY),
                              Near(reached, 1e-9),
                              "as it is reported");
        improved +=
            reached < 0.95 * FindBusiest(PlanLinkState(scenario, "Hops"), CapacityMode::PRIMARY)
                ? 1
                : 0;
    }
    NS_TEST_EXPECT_MSG_GT(improved, 5, "cases in which hops are worse");
}

SUPPLY_TEST(TuningForFailuresIsNoWorseThanAnyOtherMetric)
{
    size_t improved = 0;
    for (uint32_t seed = 0; seed < 16; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Scenario scenario = RandomWeightedScenario(seed);
        const auto busiestUnder = [&](const char* metric, CapacityMode tunedFor) {
            return FindBusiest(PlanLinkState(scenario, metric, tunedFor), CapacityMode::PROTECTED);
        };
        const double tuned = busiestUnder("Tuned", CapacityMode::PROTECTED);
        double rival = INFINITY;
        for (const char* metric : {"Hops", "Delay", "Weight", "Bandwidth", "Tuned"})
        {
            rival = std::min(rival, busiestUnder(metric, CapacityMode::IGNORED));
        }
        NS_TEST_EXPECT_MSG_EQ(tuned, Between(0, rival * (1 + 1e-9)), "after the worst cause");
        improved += tuned < 0.99 * rival ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_GT(improved, 1, "cases in which it is better");
}
} // namespace
} // namespace ns3::supply::test
