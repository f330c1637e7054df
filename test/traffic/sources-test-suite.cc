// SPDX-License-Identifier: GPL-2.0-only

#include "model/delivery/delay-record.h"
#include "test/testbed.h"
#include "three-ways.h"

#include <numeric>
#include <random>

namespace ns3::supply::test
{
namespace
{
constexpr double WIRE_BITS = 8 * (512 + 30); ///< Of the default packet.

/// Runs a timeline.
/// @return the times at which node 0 began to send each packet, from its devices' traces
std::vector<double>
TraceSendings(const Scenario& scenario, SimulationOptions options, Results& results)
{
    std::vector<double> times;
    options.prepare = [&](const NodeContainer& nodes) {
        for (uint32_t i = 0; i < nodes.Get(0)->GetNDevices(); ++i)
        {
            nodes.Get(0)->GetDevice(i)->TraceConnectWithoutContext(
                "PhyTxBegin",
                Calling<Ptr<const Packet>>([&](const Ptr<const Packet>&) {
                    times.push_back(Simulator::Now().GetSeconds());
                }));
        }
    };
    results = Simulate(scenario, options);
    return times;
}

/// The share of the gaps between some times that are in a range.
double
ShareOfGaps(const std::vector<double>& times, double least, double most)
{
    double count = 0;
    for (size_t i = 1; i < times.size(); ++i)
    {
        count += times[i] - times[i - 1] >= least && times[i] - times[i - 1] <= most ? 1 : 0;
    }
    return count / static_cast<double>(times.size() - 1);
}

uint64_t
AddUpDrops(const Results::Run& run)
{
    return std::accumulate(run.links.begin(),
                           run.links.end(),
                           uint64_t{0},
                           [](uint64_t sum, const LinkLoad& link) { return sum + link.drops; });
}

/// A flow loads its links with its bandwidth, whatever its headers and fragments.
SUPPLY_TEST(BandwidthIsOnTheWire)
{
    for (int variant = 0; variant < 12; ++variant)
    {
        SimulationOptions options = Using(Algorithm::RELIABLE);
        options.network.ipVersion = variant % 2 == 0 ? 4 : 6;
        options.tcp = variant / 2 % 2 == 1;
        options.packetSize = std::array{200, 1460, 4000}[variant / 4];
        options.duration = 0.005 * options.packetSize;
        SetContext(Text("variant ", variant));
        const Results results = Simulate(ThreeWays({4e5}), options);
        NS_TEST_EXPECT_MSG_EQ(*LinkTo(results, 1).planned, 4e5, "planned");
        NS_TEST_EXPECT_MSG_EQ(*LinkTo(results, 1).measured,
                              Near(4e5, options.tcp ? 0.01 : 0.005),
                              "measured");
        NS_TEST_EXPECT_MSG_EQ(*LinkTo(results, 2).measured, 0, "on another way");
    }
}

/// Poisson gaps are exponential, and bursts have their lengths and their peak rate.
SUPPLY_TEST(RandomSourcesHaveTheirLaws)
{
    Scenario scenario = ThreeWays({200 * WIRE_BITS});
    for (Topology::Link& link : scenario.topology.links)
    {
        link.rate = 1e10;
    }
    SimulationOptions options = Using(Algorithm::RELIABLE);
    options.duration = 50;
    options.traffic = TrafficPattern::POISSON;
    Results results;
    const std::vector<double> poisson = TraceSendings(scenario, options, results);
    NS_TEST_EXPECT_MSG_EQ(poisson.size(), results.rows[0].timeline->stats.sent, "sent");
    NS_TEST_EXPECT_MSG_EQ(static_cast<double>(poisson.size()), Near(10'000, 0.04), "packets");
    NS_TEST_EXPECT_MSG_EQ(ShareOfGaps(poisson, 0.005, INFINITY),
                          Near(std::exp(-1), 0.05),
                          "gaps above the mean");
    NS_TEST_EXPECT_MSG_EQ(ShareOfGaps(poisson, 0.015, INFINITY),
                          Near(std::exp(-3), 0.15),
                          "gaps above three times that");
    NS_TEST_EXPECT_MSG_EQ((TraceSendings(scenario, options, results) == poisson),
                          true,
                          "a second run is the same");

    options.traffic = TrafficPattern::ON_OFF;
    options.onTime = 0.02;
    options.offTime = 0.06;
    const std::vector<double> bursts = TraceSendings(scenario, options, results);
    NS_TEST_EXPECT_MSG_EQ(static_cast<double>(bursts.size()), Near(10'000, 0.15), "packets");
    // In a burst the rate is four times the mean. A burst outlasts a gap with exp(-1.25 / 20).
    NS_TEST_EXPECT_MSG_EQ(ShareOfGaps(bursts, 0, 0.001249), 0, "gaps below that at the peak rate");
    NS_TEST_EXPECT_MSG_EQ(ShareOfGaps(bursts, 0.001249, 0.001251),
                          Near(std::exp(-1.25 / 20), 0.01),
                          "gaps at the peak rate");

    scenario.flows[0].bandwidth = 1;
    NS_TEST_EXPECT_MSG_EQ(TraceSendings(scenario, options, results).size(),
                          0U,
                          "a flow may send nothing at all");
}

/// Its goodput is the link's rate less the headers, and an outage is its silence.
SUPPLY_TEST(BulkFillsItsLink)
{
    Scenario scenario = ThreeWays({1});
    SimulationOptions options = Using(Algorithm::RELIABLE);
    options.traffic = TrafficPattern::BULK;
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Simulate(scenario, options); }),
                          Containing("needs TCP"),
                          "over UDP");
    options.tcp = true;
    const Results results = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(*results.rows[0].timeline->goodput,
                          Between(0.95e6, 1e6 * 1400 / 1454),
                          "goodput");
    NS_TEST_EXPECT_MSG_EQ(LinkTo(results, 1).peak, Near(1e6, 1e-6), "peak");
    NS_TEST_EXPECT_MSG_EQ(LinkTo(results, 1).planned.has_value(), false, "it has no demand");
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].timeline->stats.GetLost(), 0U, "lost");
    NS_TEST_EXPECT_MSG_LT(results.rows[0].timeline->stats.longestOutage.GetSeconds(),
                          0.05,
                          "outage");

    scenario.events = {{3, true, 0}, {5, false, 0}};
    NS_TEST_EXPECT_MSG_EQ(
        Simulate(scenario, options).rows[0].timeline->stats.longestOutage.GetSeconds(),
        Between(2, 6),
        "outage, with TCP's back-off");
}

/// Each link's drops are the flows' losses to congestion, and goodput stays below capacity.
SUPPLY_TEST(QueueDiscsDropWhatIsCounted)
{
    std::map<std::string, Results> byDisc;
    for (const char* disc :
         {"", "fifo", "red", "codel", "fq-codel", "pie", "ns3::CobaltQueueDisc", "pfifo-fast"})
    {
        SetContext(disc);
        Scenario scenario = ThreeWays({1e5, 11e5});
        scenario.events = {{8, true, 0}};
        SimulationOptions options = Using(Algorithm::PAIR);
        options.network.queueDisc = disc;
        const Results& results = byDisc[disc] = Simulate(scenario, options);
        const Results::Timeline& total = *results.runs[0].total;
        NS_TEST_EXPECT_MSG_GT(total.stats.lost[DeliveryStats::CONGESTION],
                              200U,
                              "losses to congestion");
        NS_TEST_EXPECT_MSG_EQ(AddUpDrops(results.runs[0]),
                              total.stats.lost[DeliveryStats::CONGESTION],
                              "drops");
        NS_TEST_EXPECT_MSG_EQ(*total.goodput, Between(0.9e6, 1e6 * 512 / 542), "goodput");
        NS_TEST_EXPECT_MSG_EQ(LinkTo(results, 1).before->measured,
                              Near(1e6, 0.01),
                              "measured on the full link");
        NS_TEST_EXPECT_MSG_EQ(*LinkTo(results, 2).during->planned, 12e5, "planned on the backup");
    }
    SetContext("compared");
    const auto medianOf = [&](const char* disc, size_t flow) {
        return byDisc[disc].rows[flow].timeline->stats.medianDelay.GetSeconds();
    };
    NS_TEST_EXPECT_MSG_EQ(medianOf("", 1),
                          Near(101.5 * WIRE_BITS / 1e6, 0.02),
                          "a full queue's delay");
    NS_TEST_EXPECT_MSG_EQ(medianOf("fifo", 1), Near(medianOf("", 1), 0.02), "the same in a disc");
    NS_TEST_EXPECT_MSG_LT(medianOf("red", 1), medianOf("", 1) / 3, "under RED");
    NS_TEST_EXPECT_MSG_LT(medianOf("fq-codel", 0), 0.03, "the small flow has a queue of its own");
    SimulationOptions options;
    options.network.queueDisc = "mq";
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Simulate(ThreeWays({1e5}), options); }),
                          Containing("is none of cobalt, codel"),
                          "an unusable one");
}

/// To 0.1%, and jitter is the mean change.
SUPPLY_TEST(PercentilesAreThoseOfTheSortedDelays)
{
    std::mt19937 random(1);
    for (size_t count : {1, 2, 20, 101, 5000})
    {
        SetContext(Text(count, " delays"));
        DelayRecord record;
        std::vector<double> delays;
        double changes = 0;
        while (delays.size() < count)
        {
            const Time delay = NanoSeconds(1 + random() % (1U << (10 + random() % 20)));
            changes += delays.empty() ? 0 : std::abs(delay.GetSeconds() - delays.back());
            delays.push_back(delay.GetSeconds());
            record.Add(delay);
        }
        std::sort(delays.begin(), delays.end());
        DeliveryStats stats;
        record.Describe(stats);
        for (const auto& [percent, found] :
             {std::pair{50U, stats.medianDelay}, {95U, stats.delay95}, {99U, stats.delay99}})
        {
            NS_TEST_EXPECT_MSG_EQ(found.GetSeconds(),
                                  Near(delays[(percent * count + 99) / 100 - 1], 0.001),
                                  percent);
        }
        NS_TEST_EXPECT_MSG_EQ(stats.jitter.GetSeconds(),
                              Near(count > 1 ? changes / static_cast<double>(count - 1) : 0, 0.001),
                              "jitter");
    }
}

/// What is still on the slow path is overtaken.
SUPPLY_TEST(GoingBackToAFasterPathReorders)
{
    Scenario scenario = ThreeWays({100 * WIRE_BITS});
    // The backup is 55 ms slower, and five packets are sent in that time.
    scenario.topology.links[2].delay = 0.056;
    scenario.events = {{2, true, 0}, {4.005, false, 0}};
    const DeliveryStats stats = Simulate(scenario, Using(Algorithm::PAIR)).rows[0].timeline->stats;
    NS_TEST_EXPECT_MSG_EQ(stats.reordered, 5U, "reordered");
    NS_TEST_EXPECT_MSG_EQ((stats.delay99 - stats.medianDelay).GetSeconds(),
                          Near(0.055, 1e-6),
                          "the backup's extra delay");
}
} // namespace
} // namespace ns3::supply::test
