// SPDX-License-Identifier: GPL-2.0-only

#include "model/scenario/overlapping-outages.h"
#include "model/support/text.h"
#include "test/test-case.h"

#include "ns3/supply-scenario.h"

#include <algorithm>
#include <random>

namespace ns3::supply::test
{
namespace
{
/// Plays the events as a simulation does, where the latest one decides.
bool
IsLeftDown(const std::vector<Scenario::Event>& events, const Network::Event& thing, double time)
{
    double latest = -1;
    bool isDown = false;
    for (const Scenario::Event& event : events)
    {
        if (event.kind == thing.kind && event.supply == thing.index && event.time <= time &&
            event.time >= latest)
        {
            latest = event.time;
            isDown = event.fail;
        }
    }
    return isDown;
}

SUPPLY_TEST(AThingIsDownWhileAnyOfItsOutagesLasts)
{
    constexpr int END = 20;
    const std::vector<Network::Event> things{{Network::Event::SUPPLY, 0},
                                             {Network::Event::SUPPLY, 1},
                                             {Network::Event::NODE, 1},
                                             {Network::Event::LINK, 1}};
    Scenario scenario = LoadScenario({});
    for (uint32_t seed = 0; seed < 300; ++seed)
    {
        SetContext(Text("seed ", seed));
        std::mt19937 random(seed);
        std::vector<std::vector<bool>> isDown(things.size(), std::vector<bool>(END));
        scenario.events.clear();
        for (int outage = 0; outage < 10; ++outage)
        {
            const size_t thing = random() % things.size();
            const size_t start = random() % (END - 6);
            const size_t end = start + 1 + random() % 5;
            const auto [kind, index] = things[thing];
            scenario.events.push_back({static_cast<double>(start), true, index, kind});
            scenario.events.push_back({static_cast<double>(end), false, index, kind});
            for (size_t time = start; time < end; ++time)
            {
                isDown[thing][time] = true;
            }
        }
        std::shuffle(scenario.events.begin(), scenario.events.end(), random);
        NS_TEST_EXPECT_MSG_EQ(WarningsOf([&] { MergeOverlappingOutages(scenario); }),
                              "",
                              "outages that pair up get no warning");
        for (size_t thing = 0; thing < things.size(); ++thing)
        {
            for (int time = 0; time < END; ++time)
            {
                NS_TEST_EXPECT_MSG_EQ(IsLeftDown(scenario.events, things[thing], time),
                                      static_cast<bool>(isDown[thing][time]),
                                      "thing " << thing << " at " << time);
            }
        }
    }
}
} // namespace
} // namespace ns3::supply::test
