// SPDX-License-Identifier: GPL-2.0-only

// States, fragile members, cascades and a script's supply simulator, with packets.

#include "random-scenario.h"
#include "test/reliability/joint-worlds.h"

#include "ns3/boolean.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-failure-injector.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <thread>

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(PacketsConfirmJointFailuresInPlainAndRareTrials)
{
    constexpr std::array<unsigned, 5> KINDS{STATES,
                                            FRAGILE,
                                            NEEDS,
                                            REACHES,
                                            STATES | FRAGILE | NEEDS | REACHES};
    std::array<size_t, 2 * KINDS.size()> sharp{};
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        SetContext(Text("seed ", seed));
        const bool isRare = seed % 2 == 1;
        const Scenario scenario =
            ToScenario(RandomJointNetwork(seed, KINDS.at(seed % KINDS.size())), isRare ? 1e-4 : 1);
        SimulationOptions options = Using(Algorithm::PAIR, 1500, isRare);
        options.plan.evaluation.cascadeSamples = 500;
        options.plan.route.endsFail = seed % 3 == 0;
        const Results results = Simulate(scenario, options);
        const Results::Row& row = results.rows[0];
        const JointWorlds worlds(scenario.ToNetwork().Describe(),
                                 options.plan.route.endsFail ? Path() : Path{0, 1});
        const double truth = worlds.Probability(worlds.Breaks(row.route->paths, row.route->links));
        const Estimate& measured = row.trials->failure;
        NS_TEST_EXPECT_MSG_EQ(truth, TwiceTheInterval(measured), "the packets");
        NS_TEST_EXPECT_MSG_EQ(row.doubts.count(Doubt::FAILS_WHILE_CONNECTED),
                              0U,
                              "unexplained losses");
        NS_TEST_EXPECT_MSG_EQ(results.runs[0].otherLoss, 0, "losses without blame");
        NS_TEST_EXPECT_MSG_EQ(results.built.has_value(),
                              false,
                              "the network is built as it was given");
        sharp.at(seed % sharp.size()) += measured.high < 1.6 * measured.low ? 1 : 0;
    }
    SetContext("all seeds");
    NS_TEST_EXPECT_MSG_GT(*std::min_element(sharp.begin(), sharp.end()),
                          1U,
                          "narrow intervals of each kind");
}

/// The flow runs from 0 by 2 to 1. Node 2 draws on supply 0 and node 3 on supply 1, and nothing
/// fails.
Scenario
SpurredLine()
{
    Network::Description line{{{}, {}, {0}, {1}}, {{0, 2}, {2, 1}, {1, 3}}, {0, 0}, {}};
    line.nodeProbabilities.resize(4);
    line.linkProbabilities.resize(3);
    line.delays.assign(3, 0.001);
    return ToScenario(line, 1);
}

SUPPLY_TEST(LossesAreBlamedOnTheStateThatHolds)
{
    Scenario scenario = SpurredLine();
    scenario.risks = {{"both", 0.3, {0, 1}}, {"harmless", 0.5, {1}}, {"cut", 0.1, {}, {}, {0}}};
    for (Scenario::Risk& state : scenario.risks)
    {
        state.isState = true;
    }
    const Results results = Simulate(scenario, Using(Algorithm::SHORTEST, 10'000));
    const std::vector<Results::Blame>& blames = results.runs[0].lossByOthers;
    NS_TEST_ASSERT_MSG_EQ(blames.size(), 2U, "the states that are blamed");
    NS_TEST_EXPECT_MSG_EQ(blames[0].loss, Near(0.3, 0.06), "the first");
    NS_TEST_EXPECT_MSG_EQ(blames[1].loss, Near(0.1, 0.12), "the last");
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].lossBySupply,
                          std::vector<double>(2),
                          "no supply fails of itself");
}

SUPPLY_TEST(TheInjectorDrawsAtMostOneState)
{
    const auto injector = CreateObject<FailureInjector>();
    std::vector<Ptr<SupplyNode>> supplies;
    for (double probability : {0.5, 0.3})
    {
        const auto state = CreateObjectWithAttributes<SharedRisk>("State", BooleanValue(true));
        state->SetFailureProbability(probability);
        state->AddSupply(supplies.emplace_back(CreateObject<SupplyNode>()));
        supplies.back()->SetFailureProbability(0);
    }
    std::array<double, 4> shares{};
    for (int draw = 0; draw < 4000; ++draw)
    {
        injector->Draw(Simulator::Now());
        Simulator::Run();
        shares.at((supplies[0]->IsUp() ? 0 : 1) + (supplies[1]->IsUp() ? 0 : 2)) += 1 / 4000.0;
    }
    NS_TEST_EXPECT_MSG_EQ(shares[1], Near(0.5, 0.07), "the first state");
    NS_TEST_EXPECT_MSG_EQ(shares[2], Near(0.3, 0.1), "the second");
    NS_TEST_EXPECT_MSG_EQ(shares[3], 0, "both");
}

SUPPLY_TEST(ATimelineDrawsFragileMembersAnewForEachStrike)
{
    Scenario scenario = SpurredLine();
    scenario.risks = {{"storm", 0.5, {0}, {}, {1}}};
    scenario.risks[0].fragile = {{Network::Event::SUPPLY, {0}, 0.5},
                                 {Network::Event::LINK, {1}, 0.2}};
    SimulationOptions options = Using(Algorithm::SHORTEST);
    options.routing = {"supply", "global"};
    options.repairTime = 2;
    options.duration = 8000;
    options.rate = 2;
    const Results results = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].evaluation.failureProbability,
                          Near(0.3, 1e-12),
                          "the prediction");
    const DeliveryStats& stats = results.rows[0].timeline->stats;
    NS_TEST_EXPECT_MSG_EQ(static_cast<double>(stats.GetLost()) / static_cast<double>(stats.sent),
                          Near(0.3, 0.15),
                          "the share lost");
    NS_TEST_EXPECT_MSG_EQ(results.rows[1].timeline->connected,
                          results.rows[0].timeline->connected,
                          "all protocols meet the same failures");

    options = Using(Algorithm::SHORTEST);
    options.worstCase = true;
    options.sweep = {Network::Event::RISK};
    scenario.risks[0].fragile[0].probability = scenario.risks[0].fragile[1].probability = 1e-9;
    scenario.supplies.push_back({"second feed", 0, {}, {}, {}});
    scenario.dependencies[2].push_back(2);
    const Results worst = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_GT(worst.rows[0].timeline->stats.GetLost(),
                          300U,
                          "a worst case spares none");
    NS_TEST_EXPECT_MSG_EQ(worst.runs[0].sweep.at(0).cutOff, 1U, "and neither does a sweep");
}

SUPPLY_TEST(PacketsConfirmBatteriesAlongACascade)
{
    Scenario scenario = SpurredLine();
    scenario.supplies[1].failureProbability = 0.2;
    scenario.supplies[1].repairTime = 100;
    scenario.topology.nodes[2].battery = 60;
    scenario.topology.nodes[3].battery = 40;
    for (int variant = 0; variant < 4; ++variant)
    {
        SetContext(Text("variant ", variant));
        scenario.supplies[0].needs.assign(variant / 2, 3);
        scenario.supplies[0].reaches.assign(1 - variant / 2, {3, 1});
        const Results::Row row =
            Simulate(scenario, Using(Algorithm::SHORTEST, 4000, variant % 2 == 1)).rows[0];
        NS_TEST_EXPECT_MSG_EQ(0.2 * std::exp(-1),
                              TwiceTheInterval(row.trials->failure),
                              "the packets");
        NS_TEST_EXPECT_MSG_EQ(row.evaluation.failureProbability,
                              Near(0.2 * std::exp(-1), 0.07),
                              "the prediction");
    }
}

/// A simulator that a test gives as a function.
class SimulatorOf : public SupplySimulator
{
  public:
    explicit SimulatorOf(std::function<SupplySet(const Outage&)> rule)
        : m_rule(std::move(rule))
    {
    }

    SupplySet FindDark(const Outage& outage) const override
    {
        Require(std::this_thread::get_id() == m_thread, "a simulator was called on another thread");
        return m_rule(outage);
    }

  private:
    std::function<SupplySet(const Outage&)> m_rule;
    std::thread::id m_thread{std::this_thread::get_id()};
};

SUPPLY_TEST(ASimulatorServesPredictionsTrialsAndTimelines)
{
    // Supply 0 is overloaded while node 3 is cut off, unless the load of supply 1 has gone too. So
    // one more failure helps.
    Scenario scenario = SpurredLine();
    scenario.supplies[1].failureProbability = 0.25;
    scenario.topology.links[2].failureProbability = 0.2;
    scenario.simulator = std::make_shared<SimulatorOf>([](const SupplySimulator::Outage& outage) {
        return SupplySet(
            outage.IsCutOff(3, 1) && !outage.hasSupplyFailed[1] && outage.cutLinks.size() == 1 ? 1
                                                                                               : 0,
            0);
    });
    scenario.flows.assign(8, {0, 1});
    PlanOptions plan;
    plan.threads = 4;
    const Results planned = Plan(scenario, plan);
    NS_TEST_EXPECT_MSG_EQ(planned.rows[7].evaluation.failureProbability,
                          Near(0.15, 0.05),
                          "the prediction");
    NS_TEST_EXPECT_MSG_EQ(planned.cascades->underWay.probability, Near(0.15, 0.07), "the cascades");
    NS_TEST_EXPECT_MSG_EQ(planned.cascades->nodes, Near(1, 1e-9), "their size");

    scenario.flows.resize(1);
    for (const bool isRare : {false, true})
    {
        const Results::Row row =
            Simulate(scenario, Using(Algorithm::SHORTEST, 3000, isRare)).rows[0];
        NS_TEST_EXPECT_MSG_EQ(0.15, TwiceTheInterval(row.trials->failure), "trials");
    }

    scenario.events = {{1, true, 2, Network::Event::LINK},
                       {3, true, 1},
                       {6, false, 1},
                       {7, false, 2, Network::Event::LINK}};
    const Results timeline = Simulate(scenario, Using(Algorithm::SHORTEST));
    NS_TEST_EXPECT_MSG_EQ(static_cast<double>(timeline.rows[0].timeline->stats.GetLost()),
                          Between(300, 315),
                          "lost from 1 to 3 s and from 6 to 7 s");
    NS_TEST_EXPECT_MSG_EQ(timeline.runs[0].cascade->supplies, 1U, "the cascade");
}

SUPPLY_TEST(ASimulatorWithMoreCutsThanThePilotListsIsWithinItsInterval)
{
    // The grid is short whenever 5 of its 60 generators are out, which has millions of cuts.
    constexpr int GENERATORS = 60;
    Scenario scenario = SpurredLine();
    const size_t first = scenario.supplies.size();
    for (int i = 0; i < GENERATORS; ++i)
    {
        scenario.supplies.push_back({Text("generator ", i), 0.008, {}, {}, {}});
    }
    scenario.simulator = std::make_shared<SimulatorOf>([=](const SupplySimulator::Outage& outage) {
        const auto& failed = outage.hasSupplyFailed;
        const auto out =
            std::count(failed.begin() + static_cast<ptrdiff_t>(first), failed.end(), true);
        return SupplySet(out >= 5 ? 1 : 0, 0);
    });
    scenario.flows = {{0, 1}};
    double truth = 1;
    double exactly = std::pow(0.992, GENERATORS);
    for (int out = 0; out < 5; ++out)
    {
        truth -= exactly;
        exactly *= 0.008 / 0.992 * (GENERATORS - out) / (out + 1);
    }
    PlanOptions plan;
    plan.evaluation.cascadeSamples = 500;
    const uint64_t firstRun = RngSeedManager::GetRun();
    int covered = 0;
    for (uint64_t run = 20; run-- > 0;)
    {
        RngSeedManager::SetRun(firstRun + run);
        const Interval interval = *Plan(scenario, plan).rows[0].evaluation.interval;
        covered += interval.low <= truth && truth <= interval.high ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_EQ(covered, Between(18, 20), "intervals of 20 that hold the binomial tail");
}

SUPPLY_TEST(ASimulatorThatMisbehavesIsStopped)
{
    using Outage = SupplySimulator::Outage;
    const std::vector<std::pair<std::function<SupplySet(const Outage&)>, std::string>> cases{
        {[](const Outage& outage) {
             return SupplySet(outage.hasSupplyFailed[1] && !outage.isSupplyDown[0] ? 1 : 0, 0);
         },
         "never settles: after 102 rounds, supply 0"},
        {[](const Outage& outage) { return SupplySet(outage.hasSupplyFailed[1] ? 1 : 0, 7); },
         "names supply 7"}};
    for (const auto& [rule, cause] : cases)
    {
        Scenario scenario = SpurredLine();
        scenario.supplies[1].failureProbability = 0.5;
        scenario.simulator = std::make_shared<SimulatorOf>(rule);
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Plan(scenario, {}); }), Containing(cause), "a plan");
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Simulate(scenario, Using(Algorithm::SHORTEST, 50)); }),
                              Containing(cause),
                              "trials");
        scenario.supplies[1].failureProbability = 0;
        scenario.events = {{1, true, 1}};
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Simulate(scenario, Using(Algorithm::SHORTEST)); }),
                              Containing(cause),
                              "a timeline");
    }
}
} // namespace
} // namespace ns3::supply::test
