// SPDX-License-Identifier: GPL-2.0-only

#include "random-scenario.h"
#include "test/reliability/joint-worlds.h"

#include "ns3/supply-output.h"

#include <algorithm>
#include <numeric>

namespace ns3::supply::test
{
namespace
{
using Upgrade = Scenario::Upgrade;
using Purchases = Results::Purchases;

constexpr double HOUR = 3600;

/// Gives most things a time to repair, and some nodes a battery or a generator.
void
AddRandomTimes(Scenario& scenario, std::mt19937& random)
{
    for (Scenario::Supply& supply : scenario.supplies)
    {
        supply.repairTime = HOUR * (1 + random() % 4);
        supply.repairDeviation = random() % 3 == 0 ? std::optional(2 * HOUR) : std::nullopt;
    }
    for (Scenario::Risk& risk : scenario.risks)
    {
        risk.repairTime =
            risk.isState || random() % 3 == 0 ? std::nullopt : std::optional(5 * HOUR);
    }
    for (Topology::Node& node : scenario.topology.nodes)
    {
        node.battery = HOUR * (random() % 4 == 0 ? 1 : 0);
        node.generatorTime = HOUR * (random() % 5 == 0 ? 3 : 0);
        node.generatorFailure = 0.2;
    }
}

void
AddRandomChange(const Scenario& scenario, std::mt19937& random, Upgrade& upgrade)
{
    const auto pick = [&](size_t count) { return static_cast<uint32_t>(random() % count); };
    const size_t nodes = scenario.topology.nodes.size();
    const uint32_t node = pick(nodes);
    const uint32_t kind = pick(5);
    if (kind == 0 && !scenario.dependencies[node].empty())
    {
        upgrade.feeds.push_back({node, pick(scenario.supplies.size())});
    }
    else if (kind == 1 && !scenario.dependencies[node].empty())
    {
        upgrade.batteries.push_back({node, HOUR * (1 + pick(6))});
    }
    else if (kind == 2 || kind == 3)
    {
        const Network network = scenario.ToNetwork();
        const std::vector<double>& probabilities = network.GetEventProbabilities();
        for (size_t left = probabilities.empty() ? 0 : 1; left > 0; --left)
        {
            const uint32_t event = pick(probabilities.size());
            upgrade.hardenings.push_back(
                {network.GetEvent(event), probabilities[event] * pick(4) / 5});
        }
    }
    else
    {
        const uint32_t other = (node + 1 + pick(nodes - 1)) % nodes;
        Upgrade::Link& added = upgrade.links.emplace_back(
            Upgrade::Link{{node, other, {}, {}, "", 0.001 * pick(6), 0.02 * pick(4)}});
        if (!scenario.risks.empty() && pick(3) == 0)
        {
            const uint32_t risk = pick(scenario.risks.size());
            added.risks = {{risk, scenario.risks[risk].isState || pick(2) == 0 ? 1 : 0.5}};
        }
    }
}

struct Question
{
    Scenario scenario;
    PlanOptions options;
};

/// Seven upgrades of all kinds for a random network, under any algorithm and rules for its routes.
Question
RandomQuestion(uint32_t seed)
{
    std::mt19937 random(seed);
    Question asked{RandomScenario(seed), {}};
    Scenario& scenario = asked.scenario;
    if (const uint32_t joint = random() % 9; joint < 3)
    {
        scenario =
            ToScenario(RandomJointNetwork(seed, std::array{STATES, FRAGILE, NEEDS}[joint]), 0.3);
        scenario.flows = {{0, 1, 3}, {2, 0, 1}};
    }
    if (random() % 2 == 0)
    {
        AddRandomTimes(scenario, random);
    }
    while (scenario.upgrades.size() < 7)
    {
        Upgrade upgrade{Text('u', scenario.upgrades.size()),
                        static_cast<double>(random() % 40) / 10};
        for (size_t changes = random() % 5 == 0 ? 2 : 1; changes > 0; --changes)
        {
            AddRandomChange(scenario, random, upgrade);
        }
        scenario.upgrades.push_back(upgrade);
    }

    PlanOptions& options = asked.options;
    options.threads = 1;
    options.evaluation.cascadeSamples = 100;
    options.algorithms = {std::array{Algorithm::OPTIMAL,
                                     Algorithm::OPTIMAL_PAIR,
                                     Algorithm::OPTIMAL,
                                     Algorithm::OPTIMAL_PAIR,
                                     Algorithm::RELIABLE,
                                     Algorithm::PAIR,
                                     Algorithm::SHORTEST}[seed % 7]};
    options.route.endsFail = random() % 3 == 0;
    options.route.disjoint = random() % 4 != 0;
    options.route.maxStretch = random() % 4 == 0 ? std::optional(1.5) : std::nullopt;
    options.route.maxDelay = random() % 6 == 0 ? std::optional(0.007) : std::nullopt;
    options.route.paths = seed % 7 == 1 && random() % 4 == 0 ? 3 : 2;
    Scenario::Flow& flow = scenario.flows[0];
    switch (random() % 10)
    {
    case 0:
        flow.targets = {1, 2};
        break;
    case 1:
        flow.via = 2;
        break;
    case 2:
        // The way over node 2 is given, so its links must be there.
        flow.paths = {{0, 2, 1}};
        scenario.topology.links.push_back({0, 2, {}, {}, "", 0.001, 0.05});
        scenario.topology.links.push_back({2, 1, {}, {}, "", 0.001, 0.05});
        break;
    default:
        break;
    }
    return asked;
}

/// One set, by a whole plan of the upgraded scenario.
struct Tried
{
    double cost{0};
    double mean{0};
    std::vector<double> failures{};
};

Tried
TrySet(const Question& asked, const std::vector<uint32_t>& bought)
{
    PlanOptions plain = asked.options;
    plain.budget.reset();
    plain.upgradeLimit.reset();
    Tried tried;
    double rates = 0;
    for (const Results::Row& row : Plan(asked.scenario.WithUpgrades(bought), plain).rows)
    {
        const double rate = asked.scenario.flows[row.flow].rate.value_or(100);
        tried.failures.push_back(row.evaluation.failureProbability);
        tried.mean += rate * row.evaluation.failureProbability;
        rates += rate;
    }
    tried.mean /= rates;
    for (uint32_t upgrade : bought)
    {
        tried.cost += asked.scenario.upgrades[upgrade].cost;
    }
    return tried;
}

/// By a bit for each upgrade.
std::vector<Tried>
TryEverySet(const Question& asked)
{
    std::vector<Tried> all;
    const size_t count = asked.scenario.upgrades.size();
    for (uint32_t mask = 0; mask < 1U << count; ++mask)
    {
        std::vector<uint32_t> bought;
        for (uint32_t upgrade = 0; upgrade < count; ++upgrade)
        {
            bought.insert(bought.end(), mask >> upgrade & 1, upgrade);
        }
        all.push_back(TrySet(asked, bought));
    }
    return all;
}

std::vector<uint32_t>
ListChosen(const Purchases& purchases)
{
    std::vector<uint32_t> chosen;
    chosen.reserve(purchases.chosen.size());
    for (const Purchases::Purchase& purchase : purchases.chosen)
    {
        chosen.push_back(purchase.upgrade);
    }
    std::sort(chosen.begin(), chosen.end());
    return chosen;
}

uint32_t
ToMask(const std::vector<uint32_t>& upgrades)
{
    return std::accumulate(upgrades.begin(),
                           upgrades.end(),
                           0U,
                           [](uint32_t mask, uint32_t upgrade) { return mask | 1U << upgrade; });
}

Purchases
Choose(const Question& asked)
{
    return Plan(asked.scenario, asked.options).upgrades.value();
}

/// The mean after taking the best gain for its cost each time.
double
BuyGreedily(const std::vector<Tried>& all, double budget)
{
    for (uint32_t mask = 0;;)
    {
        std::pair<double, uint32_t> best{0, mask};
        for (uint32_t bit = 1; bit < all.size(); bit *= 2)
        {
            const Tried& next = all[mask | bit];
            const double merit = (all[mask].mean - next.mean) / std::max(all[bit].cost, 1e-100);
            if (next.cost <= budget && next.mean < all[mask].mean * (1 - 1e-9) &&
                merit > best.first * (1 + 1e-9))
            {
                best = {merit, mask | bit};
            }
        }
        if (std::exchange(mask, best.second) == best.second)
        {
            return all[mask].mean;
        }
    }
}

/// Such routes may be left unproved, and so may the purchases that rest on them.
bool
HasPairsUnderStates(const Question& asked)
{
    const std::vector<Scenario::Risk>& risks = asked.scenario.risks;
    return asked.options.algorithms[0] == Algorithm::OPTIMAL_PAIR &&
           std::any_of(risks.begin(), risks.end(), std::mem_fn(&Scenario::Risk::isState));
}

class EverySetTest : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    /// Each figure of an answer is that of a plan of the set that it is about.
    void CheckFigures(const Purchases& found, const std::vector<Tried>& all)
    {
        const uint32_t chosen = ToMask(ListChosen(found));
        NS_TEST_EXPECT_MSG_EQ(found.before, Near(all[0].mean, 1e-9), "the mean before");
        NS_TEST_EXPECT_MSG_EQ(found.after, Near(all[chosen].mean, 1e-9), "the mean after");
        NS_TEST_EXPECT_MSG_EQ(found.cost, Near(all[chosen].cost, 1e-12), "the cost");
        for (size_t flow = 0; flow < found.flows.size(); ++flow)
        {
            NS_TEST_EXPECT_MSG_EQ(found.flows[flow].before,
                                  Near(all[0].failures[flow], 1e-9),
                                  "a flow before");
            NS_TEST_EXPECT_MSG_EQ(found.flows[flow].after,
                                  Near(all[chosen].failures[flow], 1e-9),
                                  "a flow after");
        }
        uint32_t mask = 0;
        for (const auto& [upgrade, before, after, without] : found.chosen)
        {
            NS_TEST_EXPECT_MSG_EQ(*before, Near(all[mask].mean, 1e-9), "before a purchase");
            mask |= 1U << upgrade;
            NS_TEST_EXPECT_MSG_EQ(*after, Near(all[mask].mean, 1e-9), "after a purchase");
            NS_TEST_EXPECT_MSG_EQ(*without,
                                  Near(all[chosen ^ 1U << upgrade].mean, 1e-9),
                                  "without it");
        }
        for (const auto& [upgrades, cost, mean] : found.curve)
        {
            NS_TEST_EXPECT_MSG_EQ(cost, Near(all[ToMask(upgrades)].cost, 1e-12), "a point's cost");
            NS_TEST_EXPECT_MSG_EQ(mean, Near(all[ToMask(upgrades)].mean, 1e-9), "a point's mean");
        }
    }

    /// @return whether the best set is better than the greedy one
    bool CheckBudget(Question asked, const std::vector<Tried>& all, double budget)
    {
        double least = 1;
        for (const Tried& tried : all)
        {
            least = tried.cost <= budget ? std::min(least, tried.mean) : least;
        }
        asked.options.budget = budget;
        const Purchases found = Choose(asked);
        CheckFigures(found, all);
        NS_TEST_EXPECT_MSG_EQ((found.optimal || HasPairsUnderStates(asked)), true, "it is proved");
        NS_TEST_EXPECT_MSG_EQ(found.after, Near(least, 1e-8), "the least mean");
        NS_TEST_EXPECT_MSG_EQ(found.cost, Between(0, budget), "within the budget");
        for (uint64_t limit : {0, 60})
        {
            asked.options.upgradeLimit = limit;
            const Purchases early = Choose(asked);
            CheckFigures(early, all);
            NS_TEST_EXPECT_MSG_EQ(early.lowerBound, Between(0, least * (1 + 1e-8)), "the bound");
            NS_TEST_EXPECT_MSG_EQ(early.after,
                                  Between(0, BuyGreedily(all, budget) * (1 + 1e-8)),
                                  "no worse than greedy");
            m_sharpBounds += limit == 0 && early.lowerBound > all.back().mean * 1.01 ? 1 : 0;
        }
        return least < BuyGreedily(all, budget) * (1 - 1e-6);
    }

    /// @return whether the answer buys anything
    bool CheckPromises(Question asked, const std::vector<Tried>& all, std::mt19937& random)
    {
        // Each promise lies just off what some set gives, so that rounding decides nothing.
        std::vector<double> allowances;
        for (Scenario::Flow& flow : asked.scenario.flows)
        {
            const double failure = all[random() % all.size()].failures[allowances.size()];
            allowances.push_back(
                std::min(0.99, std::max(failure, 1e-8) * (random() % 4 == 0 ? 0.777 : 1.0123)));
            flow.sla = 1 - allowances.back();
        }
        std::vector<bool> isSavable(allowances.size());
        const auto rank = [&](const Tried& tried) {
            size_t missed = 0;
            for (size_t flow = 0; flow < allowances.size(); ++flow)
            {
                missed += tried.failures[flow] > allowances[flow] ? 1 : 0;
                isSavable[flow] = isSavable[flow] || tried.failures[flow] <= allowances[flow];
            }
            return std::pair(missed, tried.cost);
        };
        std::pair<size_t, double> best = rank(all[0]);
        for (const Tried& tried : all)
        {
            best = std::min(best, rank(tried));
        }
        const Purchases found = Choose(asked);
        CheckFigures(found, all);
        const bool isInDoubt =
            std::any_of(found.flows.begin(), found.flows.end(), [](const Purchases::Flow& flow) {
                return !flow.keptAfter.has_value();
            });
        NS_TEST_EXPECT_MSG_EQ((found.optimal || isInDoubt || HasPairsUnderStates(asked)),
                              true,
                              "it is proved, unless takeovers may break a promise");
        NS_TEST_EXPECT_MSG_EQ(rank(all[ToMask(ListChosen(found))]).first,
                              best.first,
                              "the promises missed");
        NS_TEST_EXPECT_MSG_EQ(found.cost, Near(best.second, 1e-9), "the least cost");
        for (size_t flow = 0; flow < allowances.size(); ++flow)
        {
            NS_TEST_EXPECT_MSG_EQ((found.flows[flow].isUnsavable && isSavable[flow]),
                                  false,
                                  "a flow that can be saved");
            m_unsavable += found.flows[flow].isUnsavable ? 1 : 0;
        }
        asked.options.upgradeLimit = 60;
        NS_TEST_EXPECT_MSG_EQ(Choose(asked).lowerBound,
                              Between(0, best.second + 1e-9),
                              "the bound");
        return !found.chosen.empty();
    }

    size_t m_sharpBounds{0}; ///< Those that prices have raised above the mean with all upgrades.
    size_t m_unsavable{0};
};

SUPPLY_TEST_WITH(EverySetTest, BothQuestionsMatchTryingEverySet)
{
    size_t beatsGreedy = 0;
    size_t buys = 0;
    for (uint32_t seed = 0; seed < 140; ++seed)
    {
        SetContext(Text("seed ", seed));
        std::mt19937 random(seed);
        const Question asked = RandomQuestion(seed);
        const std::vector<Tried> all = TryEverySet(asked);
        for (double budget : {2.05, 4.55})
        {
            beatsGreedy += CheckBudget(asked, all, budget) ? 1 : 0;
        }
        buys += CheckPromises(asked, all, random) ? 1 : 0;
    }
    SetContext("all seeds");
    NS_TEST_EXPECT_MSG_GT(beatsGreedy, 10, "cases that need more than the greedy set");
    NS_TEST_EXPECT_MSG_GT(buys, 50, "promises that need a purchase");
    NS_TEST_EXPECT_MSG_GT(m_sharpBounds, 8, "bounds from prices");
    NS_TEST_EXPECT_MSG_GT(m_unsavable, 15, "flows that cannot be saved");
}

/// Many upgrades bring in what seven do not: groups of a node's upgrades, pools and the core.
SUPPLY_TEST(ManyUpgradesMatchTryingEveryPair)
{
    for (uint32_t seed = 0; seed < 21; ++seed)
    {
        SetContext(Text("seed ", seed));
        std::mt19937 random(seed);
        Question asked = RandomQuestion(seed + 700);
        std::vector<Upgrade>& upgrades = asked.scenario.upgrades;
        for (upgrades.clear(); upgrades.size() < 32;)
        {
            upgrades.push_back(
                {Text('u', upgrades.size()), 1 + static_cast<double>(random() % 400) / 1000});
            AddRandomChange(asked.scenario, random, upgrades.back());
        }
        const double today = TrySet(asked, {}).mean;
        double least = today;
        double bestMerit = 0;
        double greedy = today;
        for (uint32_t a = 0; a < upgrades.size(); ++a)
        {
            const double alone = TrySet(asked, {a}).mean;
            if ((today - alone) / upgrades[a].cost > bestMerit)
            {
                bestMerit = (today - alone) / upgrades[a].cost;
                greedy = alone;
            }
            least = std::min(least, alone);
            for (uint32_t b = 0; b < a; ++b)
            {
                least = std::min(least, TrySet(asked, {a, b}).mean);
            }
        }
        asked.options.budget = 2.9;
        NS_TEST_EXPECT_MSG_EQ(Choose(asked).after, Near(least, 1e-8), "the best two");
        asked.options.upgradeLimit = 0;
        NS_TEST_EXPECT_MSG_EQ(Choose(asked).lowerBound,
                              Between(0, least * (1 + 1e-8)),
                              "the bound");
        asked.options.budget = 1.5;
        NS_TEST_EXPECT_MSG_EQ(Choose(asked).after,
                              Between(0, greedy * (1 + 1e-8)),
                              "the best for its cost");
    }
}

/// Among over 40 upgrades, prices bound the cost of promises too, and purchases are exchanged.
SUPPLY_TEST(TheBoundOnTheCostHoldsAmongManyUpgrades)
{
    size_t bounded = 0;
    for (uint32_t seed = 0; seed < 40; ++seed)
    {
        SetContext(Text("seed ", seed));
        std::mt19937 random(seed);
        Question asked{RandomScenario(seed), {}};
        asked.options.threads = 1;
        asked.options.algorithms = {Algorithm::OPTIMAL};
        for (std::vector<Upgrade>& all = asked.scenario.upgrades; all.size() < 45;)
        {
            all.push_back({Text('u', all.size()), static_cast<double>(1 + random() % 9)});
            AddRandomChange(asked.scenario, random, all.back());
        }
        // The promises are what the best set within a budget gives, so that set keeps them.
        asked.options.budget = 6;
        const Purchases known = Choose(asked);
        for (size_t flow = 0; flow < known.flows.size(); ++flow)
        {
            asked.scenario.flows[flow].sla =
                1 - std::min(1.0, 1.001 * known.flows[flow].after + 1e-12);
        }
        asked.options.budget.reset();
        NS_TEST_EXPECT_MSG_EQ(Choose(asked).cost,
                              Between(0, known.cost),
                              "no dearer set is needed");
        asked.options.upgradeLimit = 0;
        const double bound = Choose(asked).lowerBound;
        NS_TEST_EXPECT_MSG_EQ(bound, Between(0, known.cost), "the bound");
        bounded += bound > known.cost / 2 ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_GT(bounded, 10, "bounds that say something");
}

/// 0 - 1 - 2 - 3, where nodes 1 and 2 both draw on supply 0 alone. Supply 1 feeds nothing.
Question
Chain()
{
    Question asked;
    asked.scenario.supplies = {{"shared", 0.1, {}, {}, {}, 2 * HOUR},
                               {"spare", 0.1, {}, {}, {}, 2 * HOUR}};
    for (uint32_t node = 0; node < 4; ++node)
    {
        asked.scenario.topology.nodes.push_back({Text(node), Text(node), {}, {}});
    }
    asked.scenario.topology.links = {{0, 1, {}, {}}, {1, 2, {}, {}}, {2, 3, {}, {}}};
    asked.scenario.dependencies = {{}, {0}, {0}, {}};
    asked.scenario.flows = {{0, 3}};
    asked.options.algorithms = {Algorithm::OPTIMAL};
    return asked;
}

SUPPLY_TEST(TwoFeedsThatHelpOnlyTogetherAreFound)
{
    Question asked = Chain();
    asked.scenario.upgrades = {{"first", 1, {{1, 1}}},
                               {"second", 1, {{2, 1}}},
                               {"harden", 1.5, {}, {}, {}, {{{Network::Event::SUPPLY, 0}, 0.05}}}};
    asked.options.budget = 2;
    const Purchases found = Choose(asked);
    NS_TEST_EXPECT_MSG_EQ(ListChosen(found), (std::vector<uint32_t>{0, 1}), "both feeds");
    NS_TEST_EXPECT_MSG_EQ(found.after, Near(0.01, 1e-12), "both supplies must then fail");
    NS_TEST_EXPECT_MSG_EQ(*found.chosen[0].after, Near(0.1, 1e-12), "one alone brings nothing");
    NS_TEST_EXPECT_MSG_EQ(*found.chosen[0].without, Near(0.1, 1e-12), "and yet is needed");
    asked.options.budget.reset();
    asked.options.sla = 0.98;
    NS_TEST_EXPECT_MSG_EQ(ListChosen(Choose(asked)),
                          (std::vector<uint32_t>{0, 1}),
                          "for a promise");
}

SUPPLY_TEST(ABatteryMakesAFeedNeedless)
{
    Question asked = Chain();
    asked.scenario.dependencies[2].clear();
    asked.scenario.upgrades = {{"feed", 1, {{1, 1}}}, {"battery", 5, {}, {{1, 12 * HOUR}}}};
    asked.options.sla = 0.999;
    const Purchases found = Choose(asked);
    NS_TEST_EXPECT_MSG_EQ(ListChosen(found),
                          std::vector<uint32_t>{1},
                          "the feed gains more for its cost, but too little");
    NS_TEST_EXPECT_MSG_EQ(found.after, Near(0.1 * std::exp(-6), 1e-12), "an outage must last 12 h");
    NS_TEST_EXPECT_MSG_EQ(found.lowerBound, 5, "the least cost");
}

SUPPLY_TEST(ALinkThatTightensTheStretchIsLeftOut)
{
    Question asked = Chain();
    asked.options.route.maxStretch = 1.5;
    asked.scenario.upgrades = {{"shortcut", 1, {}, {}, {{{0, 3, {}, {}, "", 0.001, 0.5}}}},
                               {"harden", 1, {}, {}, {}, {{{Network::Event::SUPPLY, 0}, 0.05}}}};
    NS_TEST_EXPECT_MSG_EQ(TrySet(asked, {0, 1}).mean,
                          Near(0.5, 1e-12),
                          "it rules the old path out");
    asked.options.budget = 2;
    NS_TEST_EXPECT_MSG_EQ(ListChosen(Choose(asked)), std::vector<uint32_t>{1}, "within a budget");
    asked.options.budget.reset();
    asked.options.sla = 0.94;
    NS_TEST_EXPECT_MSG_EQ(Choose(asked).flows[0].isUnsavable,
                          false,
                          "though all upgrades miss the promise");
    NS_TEST_EXPECT_MSG_EQ(Choose(asked).after, Near(0.05, 1e-12), "for a promise");
}

SUPPLY_TEST(ALinkThatForcesAPairApartIsLeftOut)
{
    // Both paths pass the flawless node 1. A bypass makes one of them give up a good link for it.
    Question asked = Chain();
    asked.options.algorithms = {Algorithm::OPTIMAL_PAIR};
    asked.scenario.dependencies = {{}, {}, {}, {}};
    asked.scenario.topology.links.assign(2, {0, 1, {}, {}, "", {}, 0.1});
    asked.scenario.topology.links.insert(asked.scenario.topology.links.end(),
                                         2,
                                         {1, 3, {}, {}, "", {}, 0.1});
    asked.scenario.upgrades = {{"bypass", 1, {}, {}, {{{0, 3, {}, {}, "", {}, 0.9}}}},
                               {"harden", 1, {}, {}, {}, {{{Network::Event::LINK, 0}, 0.05}}}};
    NS_TEST_EXPECT_MSG_GT(TrySet(asked, {0, 1}).mean, TrySet(asked, {}).mean, "it does harm");
    asked.options.budget = 2;
    NS_TEST_EXPECT_MSG_EQ(ListChosen(Choose(asked)),
                          std::vector<uint32_t>{1},
                          "only the hardening");
    NS_TEST_EXPECT_MSG_EQ(Choose(asked).optimal, true, "which is proved");
}

SUPPLY_TEST(FeedsUnderVeryManyRisksAreBoundedWithoutTheirHazards)
{
    // With all five feeds, the node could lose its supplies in 12^6 ways.
    Question asked = Chain();
    asked.scenario.dependencies[2].clear();
    asked.scenario.supplies.clear();
    for (uint32_t supply = 0; supply < 6; ++supply)
    {
        asked.scenario.supplies.push_back({Text('s', supply), 0.1 / (1 + supply), {}, {}, {}});
        for (int i = 0; i < 11; ++i)
        {
            asked.scenario.risks.push_back(
                {Text('r', asked.scenario.risks.size()), 0.001, {supply}});
        }
        asked.scenario.upgrades.insert(asked.scenario.upgrades.end(),
                                       supply > 0 ? 1 : 0,
                                       {Text('u', supply), 1, {{1, supply}}});
    }
    asked.options.budget = 1;
    const Purchases found = Choose(asked);
    NS_TEST_EXPECT_MSG_EQ(ListChosen(found), std::vector<uint32_t>{4}, "the best supply");
    NS_TEST_EXPECT_MSG_EQ(found.after, Near(TrySet(asked, {4}).mean, 1e-12), "its figure");
    NS_TEST_EXPECT_MSG_EQ(found.optimal, true, "which is proved");
}

/// The ladder, with an upgrade of each kind that is worth buying.
Question
LadderWithOffers()
{
    Question asked{Ladder(0.3), {}};
    for (Scenario::Supply& supply : asked.scenario.supplies)
    {
        supply.repairTime = 2 * HOUR;
    }
    for (Topology::Link& link : asked.scenario.topology.links)
    {
        link.failureProbability = 0.04;
    }
    asked.scenario.upgrades = {{"feed", 1, {{1, 8}}},
                               {"battery", 1, {}, {{3, HOUR}}},
                               {"link", 1, {}, {}, {{{1, 3, {}, {}, "", {}, 0.02}}}},
                               {"harden", 1, {}, {}, {}, {{{Network::Event::LINK, 0}, 0.01}}},
                               {"idle", 1, {{6, 0}}}};
    asked.options.algorithms = {Algorithm::OPTIMAL};
    asked.options.budget = 4;
    return asked;
}

SUPPLY_TEST(PacketsConfirmTheFigureAfterTheUpgrades)
{
    const Question asked = LadderWithOffers();
    SimulationOptions options = Using(Algorithm::OPTIMAL, 6000);
    options.plan.budget = asked.options.budget;
    const Results today = Simulate(asked.scenario, options);
    const Purchases& found = today.upgrades.value();
    NS_TEST_EXPECT_MSG_EQ(ListChosen(found),
                          (std::vector<uint32_t>{0, 1, 2, 3}),
                          "one of each kind");
    NS_TEST_EXPECT_MSG_EQ(found.after, Near(Choose(asked).after, 1e-12), "as in a plan");
    NS_TEST_EXPECT_MSG_EQ(found.before, TwiceTheInterval(today.rows[0].trials->failure), "before");
    options.plan.budget.reset();
    const Estimate after =
        Simulate(asked.scenario.WithUpgrades(ListChosen(found)), options).rows[0].trials->failure;
    NS_TEST_EXPECT_MSG_EQ(found.after, TwiceTheInterval(after), "after");
    NS_TEST_EXPECT_MSG_LT(2 * after.high, found.before, "which the packets tell apart");
}

SUPPLY_TEST(AnInterruptedSearchGivesItsBestSoFar)
{
    Question asked = LadderWithOffers();
    asked.options.threads = 1;
    const Purchases whole = Choose(asked);
    std::set<size_t> sizes;
    for (size_t stop = 1; sizes.count(SIZE_MAX) == 0; stop += 1 + stop / 8)
    {
        SetContext(Text("at report ", stop));
        size_t reports = 0;
        asked.options.progress = [&](const std::string& stage, double) {
            return stage != "upgrades" || ++reports < stop;
        };
        const Results results = Plan(asked.scenario, asked.options);
        asked.options.progress = nullptr;
        NS_TEST_EXPECT_MSG_EQ(results.partial, (reports >= stop), "it says so");
        NS_TEST_EXPECT_MSG_EQ(results.rows[0].evaluation.failureProbability,
                              Near(whole.before, 1e-12),
                              "the plan stays");
        if (const std::optional<Purchases>& found = results.upgrades)
        {
            sizes.insert(results.partial ? found->chosen.size() : SIZE_MAX);
            NS_TEST_EXPECT_MSG_EQ(found->after,
                                  Near(TrySet(asked, ListChosen(*found)).mean, 1e-12),
                                  "its figure");
            NS_TEST_EXPECT_MSG_EQ(found->lowerBound, Between(0, whole.after), "its bound");
        }
        std::ostringstream out;
        for (const auto write : {WriteTable, WriteBrief, WriteJson, WriteCsv, WriteReport})
        {
            write(out, asked.scenario, results);
        }
        NS_TEST_EXPECT_MSG_EQ(out.str().find("nan"), std::string::npos, "every format can show it");
    }
    NS_TEST_EXPECT_MSG_GT(sizes.size(), 4, "it was stopped at several stages");
}

SUPPLY_TEST(AScriptsBadUpgradesAreRefusedByName)
{
    const auto refusal = [](const Upgrade& upgrade) {
        Question asked = Chain();
        asked.scenario.topology.nodes[1].battery = HOUR;
        asked.scenario.upgrades = {{"good", 1, {{1, 1}}}, upgrade};
        asked.options.budget = 1;
        return ErrorOf([&] { Choose(asked); });
    };
    NS_TEST_EXPECT_MSG_EQ(refusal({"u", -1}),
                          Containing("upgrade 'u': its cost"),
                          "a negative cost");
    NS_TEST_EXPECT_MSG_EQ(refusal({"u", NAN}), Containing("upgrade 'u': its cost"), "no number");
    NS_TEST_EXPECT_MSG_EQ(refusal({"u", 1, {{9, 0}}}), Containing("out of range"), "no such node");
    NS_TEST_EXPECT_MSG_EQ(refusal({"u", 1, {{0, 0}}}),
                          Containing("never loses its power"),
                          "a first feed");
    NS_TEST_EXPECT_MSG_EQ(refusal({"u", 1, {}, {{1, 60}}}),
                          Containing("worse than the 1 h"),
                          "a smaller battery");
    NS_TEST_EXPECT_MSG_EQ(refusal({"good", 1}),
                          Containing("two upgrades are called"),
                          "a name twice");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([] { Chain().scenario.WithUpgrades({0}); }),
                          Containing("no upgrade 0"),
                          "none to buy");
}

/// Advice shares the search, and so counts states and cascades too.
SUPPLY_TEST(AdviceUnderStatesAndCascadesMatchesTryingEveryFeed)
{
    size_t advised = 0;
    for (uint32_t seed = 0; seed < 120; ++seed)
    {
        SetContext(Text("seed ", seed));
        Question asked{
            ToScenario(RandomJointNetwork(seed, std::array{STATES, NEEDS, FRAGILE}[seed % 3]), 0.3),
            {}};
        asked.scenario.flows = {{0, 1, 3}, {2, 0, 1}};
        asked.options.threads = 1;
        asked.options.evaluation.cascadeSamples = 100;
        asked.options.algorithms = {std::array{Algorithm::OPTIMAL,
                                               Algorithm::OPTIMAL_PAIR,
                                               Algorithm::RELIABLE,
                                               Algorithm::PAIR}[seed % 4]};
        PlanOptions options = asked.options;
        options.advise = 1;
        const std::vector<Results::Feed> advice = Plan(asked.scenario, options).advice.value();
        const double today = TrySet(asked, {}).mean;
        double least = today;
        for (uint32_t node = 0; node < asked.scenario.dependencies.size(); ++node)
        {
            for (uint32_t supply = 0; !asked.scenario.dependencies[node].empty() &&
                                      supply < asked.scenario.supplies.size();
                 ++supply)
            {
                asked.scenario.upgrades = {{"feed", 1, {{node, supply}}}};
                least = std::min(least, TrySet(asked, {0}).mean);
            }
        }
        NS_TEST_EXPECT_MSG_EQ((advice.empty() ? today : advice[0].after),
                              Near(least, 1e-8),
                              "the best feed");
        advised += advice.size();
    }
    NS_TEST_EXPECT_MSG_GT(advised, 30, "many cases get advice");
}
} // namespace
} // namespace ns3::supply::test
