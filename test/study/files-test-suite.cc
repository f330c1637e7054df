// SPDX-License-Identifier: GPL-2.0-only

// What a script's study does about its files. test/programs/outputs.py has the programs' side.

#include "helper/options/study-options.h"
#include "scenarios.h"

#include "ns3/internet-stack-helper.h"
#include "ns3/string.h"
#include "ns3/supply-routing.h"

#include <filesystem>
#include <set>

namespace ns3::supply::test
{
namespace
{
class NamedProtocol : public ProtocolUnderTest
{
  public:
    explicit NamedProtocol(std::string name)
        : m_name(std::move(name))
    {
    }

    std::string GetName() const override
    {
        return m_name;
    }

    void Install(InternetStackHelper& /* stack */, int64_t /* stream */) override
    {
    }

    Timing GetTiming(const NodeContainer& /* nodes */, const Time& /* transit */) const override
    {
        return {};
    }

    bool IsOwn(const PacketKind& /* packet */) const override
    {
        return false;
    }

  private:
    std::string m_name;
};

SUPPLY_TEST(AFailedCaptureCostsNoResults)
{
    const std::string folder = CreateTempDirFilename("captures");
    std::filesystem::create_directories(folder);
    SimulationOptions options;
    options.duration = 1;
    options.pcap = folder + "/wire";
    options.flowMonitor = folder + "/flows.xml";
    // The folder goes once the study has checked it.
    options.prepare = [&](const NodeContainer&) { std::filesystem::remove_all(folder); };
    Results results;
    const std::string said = WarningsOf([&] { results = Simulate(Ladder(0.1), options); });
    NS_TEST_EXPECT_MSG_EQ(results.rows.at(0).timeline->stats.received, 100, "packets");
    NS_TEST_ASSERT_MSG_EQ(results.failedWrites.size(),
                          2 * 9 + 1,
                          "each device's file, and the XML");
    NS_TEST_EXPECT_MSG_EQ(results.failedWrites.back(),
                          Containing("flows.xml: cannot write"),
                          "the failure");
    NS_TEST_EXPECT_MSG_EQ(said, Containing("18 more files failed"), "the warning");
    NS_TEST_EXPECT_MSG_EQ(results.warnings.size(), 1, "warnings in the results");
}

SUPPLY_TEST(NoOutputReplacesAnInput)
{
    ScenarioOptions files;
    files.topology = WriteFile("net-0-1.pcap", "source,target\na,b\n");
    files.linkFailureProbability = 0.1;
    files.flows = "all";
    const Scenario scenario = LoadScenario(files);
    SimulationOptions withPcap;
    withPcap.pcap = CreateTempDirFilename("net");
    SimulationOptions withXml;
    withXml.flowMonitor = files.topology;
    SimulationOptions withLp = Using(Algorithm::ILP);
    withLp.plan.route.lpFile = files.topology;
    const Excerpt refusal = Containing("is a file of 'topology' too");
    for (const SimulationOptions& options : {withPcap, withXml, withLp})
    {
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Simulate(scenario, options); }), refusal, "a study");
    }
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Plan(scenario, withLp.plan); }), refusal, "a plan");
}

SUPPLY_TEST(ARunThatAScriptRenamesReplacesNoInput)
{
    ScenarioOptions files;
    files.topology = WriteFile("flows-pair.xml", "source,target\na,b\n");
    files.linkFailureProbability = 0.1;
    files.flows = "all";
    SimulationOptions options;
    options.routing = {"supply", "global"};
    options.flowMonitor = CreateTempDirFilename("flows.xml");
    options.prepare = [](const NodeContainer& nodes) {
        if (const auto settings = nodes.Get(0)->GetObject<SupplyRouting>())
        {
            settings->SetAttribute("Algorithm", StringValue("Pair"));
        }
    };
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Simulate(LoadScenario(files), options); }),
                          Containing("is a file of 'topology' too"),
                          "the run is now called pair");
}

SUPPLY_TEST(TwoRunsCannotShareAFile)
{
    for (const auto file : {&SimulationOptions::pcap, &SimulationOptions::flowMonitor})
    {
        SimulationOptions options;
        options.protocols = {std::make_shared<NamedProtocol>("a b"),
                             std::make_shared<NamedProtocol>("a/b")};
        options.*file = CreateTempDirFilename("shared");
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Simulate(Ladder(0.1), options); }),
                              Containing("is another of its files too"),
                              "two names that give one");
    }
}

SUPPLY_TEST(RanksNoticeEachOptionThatShapesAPlan)
{
    std::vector<PlanOptions> plans(9);
    plans[1].algorithms.push_back(Algorithm::PAIR);
    plans[2].route.maxStretch = 1.5;
    plans[3].route.maxStretch = std::nextafter(1.5, 2);
    plans[4].route.solver = "other";
    plans[5].evaluation.workLimit = 1;
    plans[6].evaluation.delta = 0.5;
    plans[7].paths = {{0, 1}};
    plans[8].disconnection = true;
    std::set<std::string> summaries;
    for (PlanOptions& plan : plans)
    {
        summaries.insert(SummarisePlanOptions(plan));
        plan.threads = 3;
        plan.route.lpFile = "kept.lp";
        summaries.insert(SummarisePlanOptions(plan));
    }
    NS_TEST_EXPECT_MSG_EQ(summaries.size(),
                          plans.size(),
                          "one for each, whatever the threads and files");
}
} // namespace
} // namespace ns3::supply::test
