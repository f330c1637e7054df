// SPDX-License-Identifier: GPL-2.0-only

// Predictions and simulations must agree on what a set of failures takes down. These cases hold
// ListVictims() to its definition, to a running network, and to the hazards that routes avoid.

#include "model/reliability/cascade.h"
#include "model/reliability/hazards.h"
#include "random-scenario.h"

#include "ns3/simulator.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-link.h"
#include "ns3/supply-network-helper.h"

#include <algorithm>
#include <array>
#include <random>
#include <set>
#include <utility>

namespace ns3::supply::test
{
namespace
{
using Failures = std::vector<Network::Event>;
using Elements = std::vector<uint32_t>;

/// A random scenario in which no supply needs a node or is one. Some risks have links as members.
Scenario
UncoupledScenario(uint32_t seed, std::mt19937& random)
{
    Scenario scenario = RandomScenario(seed);
    for (Scenario::Risk& risk : scenario.risks)
    {
        if (!scenario.topology.links.empty() && random() % 2 == 0)
        {
            risk.links.push_back(random() % scenario.topology.links.size());
        }
    }
    return scenario;
}

/// A random scenario in which supplies need nodes or are nodes, often in a cycle.
Scenario
CoupledScenario(uint32_t seed, std::mt19937& random)
{
    Scenario scenario = UncoupledScenario(seed, random);
    const size_t nodes = scenario.topology.nodes.size();
    for (Scenario::Supply& supply : scenario.supplies)
    {
        std::set<uint32_t> needs;
        for (size_t count = random() % 3; count > 0; --count)
        {
            needs.insert(random() % nodes);
        }
        supply.needs.assign(needs.begin(), needs.end());
        if (random() % 3 == 0)
        {
            supply.node = random() % nodes;
        }
    }
    return scenario;
}

/// Up to three failures of any kind, whether or not the scenario gives them a probability.
Failures
DrawFailures(const Scenario& scenario, std::mt19937& random)
{
    const std::vector<std::pair<Network::Event::Kind, size_t>> kinds{
        {Network::Event::SUPPLY, scenario.supplies.size()},
        {Network::Event::LINK, scenario.topology.links.size()},
        {Network::Event::NODE, scenario.topology.nodes.size()},
        {Network::Event::RISK, scenario.risks.size()}};
    Failures failures;
    for (size_t left = random() % 4; left > 0; --left)
    {
        const auto [kind, count] = kinds[random() % kinds.size()];
        if (count > 0)
        {
            failures.push_back({kind, static_cast<uint32_t>(random() % count)});
        }
    }
    return failures;
}

/**
 * The greatest fixed point by its definition, without any iteration. A set of supplies is
 * self-sustaining if each of them can run while just those do. All that is in any such set runs.
 */
class SelfSustainingSets
{
  public:
    SelfSustainingSets(const Scenario& scenario, const Failures& failures)
        : m_scenario(scenario)
    {
        for (const auto& [kind, index] : failures)
        {
            m_failed[kind].insert(index);
            if (kind == Network::Event::RISK)
            {
                const Scenario::Risk& risk = scenario.risks[index];
                m_failed[Network::Event::SUPPLY].insert(risk.supplies.begin(), risk.supplies.end());
                m_failed[Network::Event::NODE].insert(risk.nodes.begin(), risk.nodes.end());
                m_failed[Network::Event::LINK].insert(risk.links.begin(), risk.links.end());
            }
        }
        for (uint32_t set = 0; set < 1U << scenario.supplies.size(); ++set)
        {
            if (IsSelfSustaining(set))
            {
                m_running |= set;
            }
        }
    }

    /// The nodes that are down, and then the links, which are numbered after the nodes.
    Elements ListDown() const
    {
        const uint32_t nodes = m_scenario.topology.nodes.size();
        Elements down;
        for (uint32_t node = 0; node < nodes; ++node)
        {
            if (!Runs(node, m_running))
            {
                down.push_back(node);
            }
        }
        for (uint32_t link : m_failed[Network::Event::LINK])
        {
            down.push_back(nodes + link);
        }
        return down;
    }

    /// Whether some supplies run only because they keep each other running: none of them could
    /// start while they are all stopped.
    bool HasRunningCycle() const
    {
        uint32_t started = 0;
        for (size_t round = 0; round < m_scenario.supplies.size(); ++round)
        {
            started = FindAbleToRun(started);
        }
        return started != m_running;
    }

  private:
    // A set of supplies has a bit for each.
    bool Runs(uint32_t node, uint32_t set) const
    {
        bool isFed = m_scenario.dependencies[node].empty();
        for (uint32_t supply : m_scenario.dependencies[node])
        {
            isFed = isFed || (set >> supply) % 2 == 1;
        }
        for (uint32_t supply = 0; supply < m_scenario.supplies.size(); ++supply)
        {
            if (m_scenario.supplies[supply].node == node && (set >> supply) % 2 == 0)
            {
                return false;
            }
        }
        return isFed && m_failed[Network::Event::NODE].count(node) == 0;
    }

    uint32_t FindAbleToRun(uint32_t set) const
    {
        uint32_t able = 0;
        for (uint32_t index = 0; index < m_scenario.supplies.size(); ++index)
        {
            const Scenario::Supply& supply = m_scenario.supplies[index];
            bool isServed = supply.needs.empty();
            for (uint32_t node : supply.needs)
            {
                isServed = isServed || Runs(node, set);
            }
            if (isServed && (!supply.node || Runs(*supply.node, set)) &&
                m_failed[Network::Event::SUPPLY].count(index) == 0)
            {
                able |= 1U << index;
            }
        }
        return able;
    }

    bool IsSelfSustaining(uint32_t set) const
    {
        return (set & FindAbleToRun(set)) == set;
    }

    const Scenario& m_scenario;
    std::array<std::set<uint32_t>, 4> m_failed; ///< By kind, with the members of failed risks.
    uint32_t m_running{0};
};

SUPPLY_TEST(VictimsAreThoseOfTheGreatestFixedPoint)
{
    int cascades = 0;
    int cycles = 0;
    for (uint32_t seed = 0; seed < 1000; ++seed)
    {
        std::mt19937 random(seed);
        const Scenario scenario = CoupledScenario(seed, random);
        Scenario uncoupled = scenario;
        for (Scenario::Supply& supply : uncoupled.supplies)
        {
            supply.needs.clear();
            supply.node.reset();
        }
        for (int round = 0; round < 8; ++round)
        {
            SetContext(Text("seed ", seed, ", round ", round));
            const Failures failures = DrawFailures(scenario, random);
            const SelfSustainingSets truth(scenario, failures);
            const Elements victims = ListVictims(scenario.ToNetwork().Describe(), failures);
            NS_TEST_EXPECT_MSG_EQ(victims, truth.ListDown(), "victims");
            cascades += victims != ListVictims(uncoupled.ToNetwork().Describe(), failures) ? 1 : 0;
            cycles += truth.HasRunningCycle() ? 1 : 0;
        }
    }
    SetContext("all seeds");
    NS_TEST_EXPECT_MSG_GT(cascades, 500, "states in which a failure spread through a supply");
    NS_TEST_EXPECT_MSG_GT(cycles, 500, "states in which a cycle kept itself running");
}

/// A scenario as ns-3 objects.
class RunningScenario
{
  public:
    explicit RunningScenario(const Scenario& scenario)
        : m_nodes(m_helper.Install(scenario, InternetStackHelper())),
          m_links(scenario.topology.links.size())
    {
    }

    Ptr<Fallible> Find(const Network::Event& event) const
    {
        switch (event.kind)
        {
        case Network::Event::SUPPLY:
            return m_helper.GetSupplies()[event.index];
        case Network::Event::LINK:
            return FallibleLink::Of(m_helper.GetChannel(event.index));
        case Network::Event::NODE:
            return SupplyDependency::Of(m_nodes.Get(event.index));
        default:
            return m_helper.GetRisks()[event.index];
        }
    }

    /// Runs for a second, and lists what is then down in the form of ListVictims().
    Elements SettleAndListDown() const
    {
        Simulator::Stop(Seconds(1));
        Simulator::Run();
        Elements down;
        for (uint32_t node = 0; node < m_nodes.GetN(); ++node)
        {
            if (!SupplyDependency::Of(m_nodes.Get(node))->IsUp())
            {
                down.push_back(node);
            }
        }
        for (uint32_t link = 0; link < m_links; ++link)
        {
            if (!FallibleLink::Of(m_helper.GetChannel(link))->IsUp())
            {
                down.push_back(m_nodes.GetN() + link);
            }
        }
        return down;
    }

  private:
    SupplyNetworkHelper m_helper;
    NodeContainer m_nodes;
    size_t m_links;
};

/// Each round's failures begin before those of the round before are repaired, so the state must
/// also be right whatever came before it.
SUPPLY_TEST(VictimsAreWhatIsDownInASimulation)
{
    size_t victims = 0;
    for (uint32_t seed = 0; seed < 150; ++seed)
    {
        std::mt19937 random(seed);
        Scenario scenario = CoupledScenario(seed, random);
        for (size_t i = 0; seed % 2 == 1 && i < scenario.supplies.size(); i += 2)
        {
            const uint32_t node = random() % scenario.topology.nodes.size();
            scenario.supplies[i].reaches.emplace_back(node,
                                                      random() % scenario.topology.nodes.size());
        }
        const RunningScenario running(scenario);
        std::vector<Ptr<Fallible>> failed;
        for (int round = 0; round < 12; ++round)
        {
            SetContext(Text("seed ", seed, ", round ", round));
            const Failures failures = DrawFailures(scenario, random);
            const std::vector<Ptr<Fallible>> before = std::exchange(failed, {});
            for (const Network::Event& event : failures)
            {
                running.Find(event)->Fail();
                failed.push_back(running.Find(event));
            }
            for (const Ptr<Fallible>& earlier : before)
            {
                if (std::count(failed.begin(), failed.end(), earlier) == 0)
                {
                    earlier->Repair();
                }
            }
            const Elements down = running.SettleAndListDown();
            NS_TEST_EXPECT_MSG_EQ(ListVictims(scenario.ToNetwork().Describe(), failures),
                                  down,
                                  "victims");
            victims += down.size();
        }
        Simulator::Destroy();
    }
    SetContext("all seeds");
    NS_TEST_EXPECT_MSG_GT(victims, 1500U, "nodes and links that were down");
}

SUPPLY_TEST(WithoutCascadesVictimsAreThoseOfTheHazards)
{
    size_t victims = 0;
    for (uint32_t seed = 0; seed < 1000; ++seed)
    {
        SetContext(Text("seed ", seed));
        std::mt19937 random(seed);
        const Scenario scenario = UncoupledScenario(seed, random);
        NS_TEST_EXPECT_MSG_EQ(MayCascade(scenario.ToNetwork().Describe()),
                              false,
                              "whether it may cascade");
        const Network network = scenario.ToNetwork();
        const size_t elements = scenario.topology.nodes.size() + scenario.topology.links.size();
        for (int round = 0; round < 8; ++round)
        {
            SetContext(Text("seed ", seed, ", round ", round));
            std::vector<bool> occurred;
            Failures failures;
            for (uint32_t event = 0; event < network.GetEventProbabilities().size(); ++event)
            {
                occurred.push_back(random() % 3 == 0);
                if (occurred.back())
                {
                    failures.push_back(network.GetEvent(event));
                }
            }
            Elements struck;
            for (uint32_t element = 0; element < elements; ++element)
            {
                if (IsStruck(network, element, occurred))
                {
                    struck.push_back(element);
                }
            }
            NS_TEST_EXPECT_MSG_EQ(ListVictims(scenario.ToNetwork().Describe(), failures),
                                  struck,
                                  "victims");
            victims += struck.size();
        }
    }
    SetContext("all seeds");
    NS_TEST_EXPECT_MSG_GT(victims, 8000U, "nodes and links that were struck");
}
} // namespace
} // namespace ns3::supply::test
