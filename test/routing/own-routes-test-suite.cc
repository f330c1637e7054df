// SPDX-License-Identifier: GPL-2.0-only

#include "test/study/scenarios.h"
#include "test/testbed.h"

#include "ns3/bridge-helper.h"
#include "ns3/config.h"

namespace ns3::supply::test
{
namespace
{
/// Gives the paths that a test has set, and counts how often it is asked.
struct Scripted : RouteAlgorithm
{
    static Scripted& Get()
    {
        static const auto INSTANCE = std::make_shared<Scripted>();
        if (!INSTANCE->value)
        {
            INSTANCE->value = RegisterAlgorithm("as-scripted", INSTANCE);
        }
        return *INSTANCE;
    }

    Route Find(const Network&, uint32_t, uint32_t, const RouteOptions&) const override
    {
        ++calls;
        return {paths, {}, {}, {}};
    }

    std::optional<Algorithm> value;
    std::vector<Path> paths;
    mutable int calls{0};
};

void
SetPaths(const Testbed& bed, uint32_t from, uint32_t to, const std::vector<Path>& paths)
{
    std::vector<NodeContainer> given(paths.size());
    for (size_t k = 0; k < paths.size(); ++k)
    {
        for (uint32_t node : paths[k])
        {
            given[k].Add(bed.nodes.Get(node));
        }
    }
    bed.Routing(from)->SetPaths(bed.nodes.Get(to), given);
}

/// The diamond, with a third way over node 4.
const Links THREE_WAYS{{0, 1}, {1, 3}, {0, 2}, {2, 3}, {0, 4}, {4, 3}};

SUPPLY_TEST(AUsersAlgorithmIsChosenByAttribute)
{
    Scripted::Get().paths = {{0, 4, 3}};
    for (const char* name : {"AsScripted", "as-scripted"})
    {
        Testbed bed(5, THREE_WAYS, {{"Algorithm", name}}, {});
        bed.TracePackets();
        bed.Udp(0, 3, 0, 0.1);
        RunUntil(1);
        NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 0}]),
                              (Path{4, 3}),
                              "the first packet's way");
    }
    NS_TEST_EXPECT_MSG_EQ((ParseAlgorithm("ASscripted") == Scripted::Get().value), true, "by name");
    NS_TEST_EXPECT_MSG_EQ(
        ErrorOf([] { RegisterAlgorithm("OptimalPair", std::make_shared<Scripted>()); }),
        Containing("taken"),
        "a built-in name");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([] { RegisterAlgorithm("a|b", std::make_shared<Scripted>()); }),
                          Containing("only letters"),
                          "a bad name");
}

SUPPLY_TEST(ABadRouteIsRefused)
{
    const Network network({{{}, {}, {}, {}}, {{0, 1}, {1, 2}, {2, 3}, {0, 2}}, {}, {1}});
    RouteOptions options;
    options.algorithm = *Scripted::Get().value;
    for (const auto& [path, cause] : {std::pair{Path{0, 3}, "no link"},
                                      {{0, 2}, "to its target"},
                                      {{0, 1, 2, 3}, "does not forward"},
                                      {{0, 9, 3}, "no node 9"},
                                      {{0, 2, 0, 2, 3}, "twice"}})
    {
        Scripted::Get().paths = {path};
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { FindRoute(network, 0, 3, options); }),
                              Containing(cause),
                              "the cause");
    }
}

SUPPLY_TEST(AStudyComputesEachRouteOnce)
{
    Scripted& scripted = Scripted::Get();
    scripted.paths = {{0, 4, 5, 6, 7}, {0, 1, 2, 3, 7}};
    Config::SetDefault("ns3::SupplyRouting::Detection",
                       StringValue("Probes")); // So it builds many networks.
    for (uint64_t trials : {0, 120})
    {
        SimulationOptions options = Using(*scripted.value, trials, trials > 0);
        options.routing = {"global", "supply"};
        options.worstCase = trials == 0;
        scripted.calls = 0;
        const Results results = Simulate(Ladder(0.3), options);
        NS_TEST_EXPECT_MSG_EQ(scripted.calls, 1, "searches, with " << trials << " trials");
        NS_TEST_EXPECT_MSG_EQ(results.runs[1].algorithm, "as-scripted", "the name");
        NS_TEST_EXPECT_MSG_EQ(results.rows[1].route->paths, scripted.paths, "the route");
    }
}

SUPPLY_TEST(AUsersThreePathsAreNotFittedAsTwo)
{
    Scripted::Get().paths = {{0, 4, 5, 6, 7}, {0, 1, 2, 3, 7}, {0, 1, 5, 6, 7}};
    PlanOptions options;
    options.algorithms = {*Scripted::Get().value};
    options.capacity = CapacityMode::PRIMARY;
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Plan(Ladder(0.3), options); }),
                          Containing("at most two paths"),
                          "the cause");
}

SUPPLY_TEST(GivenPathsAreFollowedAndProtected)
{
    ForEachStack([&](int version, bool listed) {
        Testbed bed(5, THREE_WAYS, {{"Protection", "Reroute"}}, {version, listed});
        SetPaths(bed, 0, 3, {{0, 4, 3}, {0, 2, 3}});
        bed.TracePackets();
        bed.Udp(0, 3, 2, 7);
        bed.Outage(4, 3, 5);
        bed.Outage(2, 4, 5);
        At(6, [&] { SetPaths(bed, 0, 3, {}); });
        RunUntil(8);
        std::vector<uint32_t> ways;
        for (uint32_t packet = 50; packet < 500; packet += 100)
        {
            ways.push_back(bed.visits[{Testbed::FIRST_PORT, packet}].at(0));
        }
        NS_TEST_EXPECT_MSG_EQ(ways,
                              (Path{4, 2, 1, 4, 1}),
                              "primary, backup, rerouted, primary, and the algorithm's");
    });
}

SUPPLY_TEST(GivenPathsAreCheckedAndMayLeaveOutSwitches)
{
    Testbed bed(4, {{1, 2}}, {}, {4, false, {3}});
    const NetDeviceContainer a = bed.Lan({0, 3});
    const NetDeviceContainer b = bed.Lan({1, 3});
    BridgeHelper().Install(bed.nodes.Get(3), NetDeviceContainer(a.Get(1), b.Get(1)));
    bed.Assign(NetDeviceContainer(a.Get(0), b.Get(0)));
    for (const Path& path : {Path{0, 1, 2}, Path{0, 3, 1, 2}})
    {
        SetPaths(bed, 0, 2, {path});
        NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 2),
                              (std::vector<Path>{{0, 3, 1, 2}}),
                              "the installed path");
    }
    const auto errorOfPath = [&](const Path& path) {
        return ErrorOf([&] { SetPaths(bed, 0, 2, {path}); });
    };
    NS_TEST_EXPECT_MSG_EQ(errorOfPath({0, 2}),
                          Containing("no link from node 0 to node 2"),
                          "a gap");
    NS_TEST_EXPECT_MSG_EQ(errorOfPath({0, 1}), Containing("to its target"), "another end");
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 2).size(), 1, "a refusal changes nothing");
}

SUPPLY_TEST(AFlowThatSendsSeldomStillNoticesABreak)
{
    Testbed bed(4,
                DIAMOND,
                {{"Algorithm", "Pair"}, {"Detection", "Probes"}, {"ProbeInterval", "5s"}},
                {});
    bed.Outage(1, 0.5, 1000);
    const Traffic& first = bed.Udp(0, 3, 1, 1.01);
    const Traffic& second = bed.Udp(0, 3, 100, 100.01);
    RunUntil(101);
    NS_TEST_EXPECT_MSG_EQ(first.Lost(), 1, "before any probe");
    NS_TEST_EXPECT_MSG_EQ(second.Lost(), 0, "after probing has paused");
}

SUPPLY_TEST(ARouteToANodeIsOfTheIpVersionInUse)
{
    const auto both = [](InternetStackHelper& stack) {
        stack.SetIpv4StackInstall(true);
        stack.SetIpv6StackInstall(true);
        stack.SetRoutingHelper(SupplyRoutingHelper());
        stack.SetRoutingHelper(Ipv6SupplyRoutingHelper());
    };
    for (int version : {4, 6})
    {
        const Testbed bed(4, DIAMOND, {}, {version, false, {}, both});
        NS_TEST_EXPECT_MSG_EQ(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).failureProbability,
                              Near(0.002, 1e-12),
                              "IPv" << version);
    }
}
} // namespace
} // namespace ns3::supply::test
