// SPDX-License-Identifier: GPL-2.0-only

#include "all-states.h"
#include "brute-force.h"
#include "model/reliability/likely-cuts.h"
#include "test/test-case.h"

#include <algorithm>
#include <set>

namespace ns3::supply::test
{
namespace
{
uint32_t
MaskOf(const SupplySet& supplies)
{
    uint32_t mask = 0;
    for (uint32_t supply : supplies)
    {
        mask |= 1U << supply;
    }
    return mask;
}

/// The probability of the likeliest cut that contains none of those found, by trying every set.
double
LikeliestMissed(const Network& network, const LikelyCuts& found, uint32_t certain, bool endsFail)
{
    const std::vector<Path> paths = AllPaths(network, 0, 1);
    const std::vector<double>& probabilities = network.GetProbabilities();
    double likeliest = 0;
    for (uint32_t down = certain; down < 1U << probabilities.size(); down = (down + 1) | certain)
    {
        const auto isPart = [&](const SupplySet& cut) { return (MaskOf(cut) & ~down) == 0; };
        if (IsCut(network, paths, down, endsFail) &&
            std::none_of(found.cuts.begin(), found.cuts.end(), isPart))
        {
            double probability = 1;
            for (size_t s = 0; s < probabilities.size(); ++s)
            {
                probability *= down >> s & 1 ? probabilities[s] : 1;
            }
            likeliest = std::max(likeliest, probability);
        }
    }
    return likeliest;
}

SUPPLY_TEST(CutsAreRealAndTheBoundOnTheRestHolds)
{
    int unfinished = 0;
    for (uint32_t seed = 0; seed < 600; ++seed)
    {
        const Network network = RandomNetwork(seed);
        const bool endsFail = seed % 4 == 0;
        uint32_t certain = 0;
        for (uint32_t s = 0; s < network.GetProbabilities().size(); ++s)
        {
            certain |= network.GetProbabilities()[s] == 1 ? 1U << s : 0;
        }
        for (uint64_t steps : {1, 100, 300, 1'000'000})
        {
            SetContext(Text("seed ", seed, ", ", steps, " steps"));
            WorkBudget budget(steps);
            const LikelyCuts found = FindLikelyCuts(network, 0, 1, endsFail, 0, budget);
            for (const SupplySet& cut : found.cuts)
            {
                NS_TEST_EXPECT_MSG_EQ(
                    IsCut(network, AllPaths(network, 0, 1), MaskOf(cut) | certain, endsFail),
                    true,
                    "a cut must leave no path");
            }
            NS_TEST_EXPECT_MSG_EQ(LikeliestMissed(network, found, certain, endsFail),
                                  Between(0, steps < 1000 ? found.missed * (1 + 1e-12) : 0),
                                  "the likeliest cut that was missed");
            unfinished += found.missed > 0 ? 1 : 0;
        }
    }
    NS_TEST_EXPECT_MSG_GT(unfinished, 100, "small budgets must leave searches unfinished");
}

/// Whether a set of events breaks every path, read from the description alone.
bool
BreaksEveryTrail(const Network& network, const std::vector<Trail>& trails, uint32_t occurred)
{
    const Network::Description& parts = network.Describe();
    std::set<std::pair<int, uint32_t>> down;
    for (uint32_t event = 0; event < network.GetEventProbabilities().size(); ++event)
    {
        if ((occurred >> event & 1) == 0 && network.GetEventProbabilities()[event] < 1)
        {
            continue;
        }
        const auto [kind, index] = network.GetEvent(event);
        down.emplace(kind, index);
        const Network::Risk risk =
            kind == Network::Event::RISK ? parts.risks[index] : Network::Risk();
        for (const auto& [memberKind, members] : {std::pair{Network::Event::SUPPLY, risk.supplies},
                                                  {Network::Event::LINK, risk.links},
                                                  {Network::Event::NODE, risk.nodes}})
        {
            for (uint32_t member : members)
            {
                down.emplace(memberKind, member);
            }
        }
    }
    const auto isLinkDown = [&](uint32_t link) {
        return down.count({Network::Event::LINK, link}) != 0;
    };
    const auto isNodeDown = [&](uint32_t node) {
        const SupplySet& own = parts.supplies[node];
        return down.count({Network::Event::NODE, node}) != 0 ||
               (!own.empty() && std::all_of(own.begin(), own.end(), [&](uint32_t supply) {
                   return down.count({Network::Event::SUPPLY, supply}) != 0;
               }));
    };
    return std::all_of(trails.begin(), trails.end(), [&](const Trail& trail) {
        return std::any_of(trail.links.begin(), trail.links.end(), isLinkDown) ||
               std::any_of(trail.nodes.begin() + 1, trail.nodes.end() - 1, isNodeDown);
    });
}

SUPPLY_TEST(CutsOfLinksNodesAndRisksAreAllFound)
{
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomRiskyNetwork(seed));
        const std::vector<double>& probabilities = network.GetEventProbabilities();
        const std::vector<Trail> trails = AllStates(network.Describe(), false).AllTrails(0, 1);
        WorkBudget budget(10'000'000);
        const std::vector<EventSet> cuts = FindLikelyCuts(network, 0, 1, false, 0, budget).cuts;
        EventSet impossible;
        for (uint32_t event = 0; event < probabilities.size(); ++event)
        {
            if (probabilities[event] == 0)
            {
                impossible.push_back(event);
            }
        }
        for (uint32_t occurred = 0; occurred < 1U << probabilities.size(); ++occurred)
        {
            const bool holdsCut = std::any_of(cuts.begin(), cuts.end(), [&](const EventSet& cut) {
                return (MaskOf(cut) & ~occurred) == 0;
            });
            if ((occurred & MaskOf(impossible)) == 0)
            {
                NS_TEST_EXPECT_MSG_EQ(holdsCut,
                                      BreaksEveryTrail(network, trails, occurred),
                                      Text("state ", occurred));
            }
        }
    }
}
} // namespace
} // namespace ns3::supply::test
