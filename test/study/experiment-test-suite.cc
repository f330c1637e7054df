// SPDX-License-Identifier: GPL-2.0-only

// What only a script can see of an experiment. test/programs/experiments.py has the rest.

#include "helper/experiment/comparisons.h"
#include "helper/experiment/sample.h"
#include "test/test-case.h"

#include "ns3/random-variable-stream.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/supply-experiment.h"
#include "ns3/supply-study.h"

#include <algorithm>
#include <cstdlib>
#include <random>

namespace ns3::supply::test
{
namespace
{
/// Two nodes, whose link fails with a probability.
Scenario
MakeOneLink(double probability)
{
    Scenario scenario;
    scenario.topology.nodes = {{"a", "a", {}, {}}, {"b", "b", {}, {}}};
    scenario.topology.links = {{0, 1, {}, {}}};
    scenario.topology.links[0].failureProbability = probability;
    scenario.dependencies.resize(2);
    scenario.flows = {{0, 1}};
    return scenario;
}

Results
PlanByDefault(const Scenario& scenario, const Experiment::Values& /* values */)
{
    return Plan(scenario);
}

/// Whether any of four protocols is named a winner, if all share each replication's large noise,
/// and have a little of their own.
/// @param lead by how much the first is truly better
bool
HasWinner(std::mt19937& random, double lead)
{
    constexpr size_t REPLICATIONS = 6;
    std::normal_distribution<double> noise;
    std::vector<Experiment::Entry> entries;
    entries.reserve(4);
    for (const char* name : {"a", "b", "c", "d"})
    {
        entries.push_back({{}, name, "", {{"longest_outage", {}}}});
    }
    for (size_t i = 0; i < REPLICATIONS; ++i)
    {
        const double shared = 1000 + 100 * noise(random);
        for (Experiment::Entry& entry : entries)
        {
            entry.figures[0].replications.emplace_back(shared + noise(random) -
                                                       (entry.routing == "a" ? lead : 0));
        }
    }
    const std::vector<Experiment::Comparison> all =
        CompareEntries(entries, {4, EntryTerms{"", std::vector<size_t>(REPLICATIONS)}});
    return std::any_of(all.begin(), all.end(), [](const auto& one) { return one.winner; });
}

SUPPLY_TEST(EqualProtocolsSeldomHaveAWinnerAndASmallLeadIsFound)
{
    std::mt19937 random(1);
    int falseWinners = 0;
    int trueWinners = 0;
    for (int i = 0; i < 1000; ++i)
    {
        falseWinners += HasWinner(random, 0) ? 1 : 0;
        trueWinners += HasWinner(random, 5) ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_EQ(falseWinners, Between(20, 70), "about 5% of 1,000");
    NS_TEST_EXPECT_MSG_EQ(trueWinners, Between(950, 1000), "pairing removes the shared noise");
}

SUPPLY_TEST(IntervalsCoverTheMeanOrSayThatTheyAreSkewed)
{
    std::mt19937 random(2);
    std::uniform_real_distribution<double> even(0, 2e-200);
    int covered = 0;
    for (int i = 0; i < 2000; ++i)
    {
        const Interval interval = *Sample({even(random),
                                           even(random),
                                           even(random),
                                           even(random),
                                           even(random),
                                           even(random)})
                                       .FindInterval();
        covered += interval.low < 1e-200 && interval.high > 1e-200 ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_EQ(covered, Between(1840, 1940), "about 95% of 2,000");
    NS_TEST_EXPECT_MSG_EQ(Sample({1, 1, 2, 1, 1, 2, 1, 90}).IsSkewed(), true, "an outlier");
    NS_TEST_EXPECT_MSG_EQ(Sample({1, 2, 3, 4, 5, 6, 7, 8}).IsSkewed(), false, "even values");
}

SUPPLY_TEST(EachRunHasItsRunNumberAndLeavesTheCallerAlone)
{
    int calls = 0;
    const auto draw = [] {
        const auto random = CreateObject<UniformRandomVariable>();
        random->SetStream(1);
        return random->GetValue();
    };
    const auto load = [&](const Experiment::Values& values) {
        return MakeOneLink(++calls * draw() * std::stod(values.at("scale")));
    };
    const uint64_t first = RngSeedManager::GetRun();
    const Experiment experiment =
        RunExperiment(load, PlanByDefault, {{{"scale", {"1", "0.5"}}}, 3});
    NS_TEST_EXPECT_MSG_EQ(calls, 0, "the caller's variable");
    NS_TEST_EXPECT_MSG_EQ(RngSeedManager::GetRun(), first, "the caller's run number");
    NS_TEST_ASSERT_MSG_EQ(experiment.finished, 6, "runs");
    for (size_t i = 3; i-- > 0;)
    {
        RngSeedManager::SetRun(first + i);
        const double found = *experiment.entries[1].Find("failure_probability")->replications[i];
        const double drawn = draw();
        NS_TEST_EXPECT_MSG_EQ(found, Near(drawn / 2, 1e-12), "the draw of that run number");
    }
}

SUPPLY_TEST(RunsThatThrowOrExitAreLeftOutOfTheMean)
{
    const uint64_t first = RngSeedManager::GetRun();
    const auto load = [&](const Experiment::Values&) {
        const uint64_t replication = RngSeedManager::GetRun() - first;
        if (replication == 1)
        {
            throw Error("no luck");
        }
        if (replication == 2)
        {
            std::_Exit(3);
        }
        return MakeOneLink(replication == 0 ? 0.25 : 0.75);
    };
    const Experiment experiment = RunExperiment(load, PlanByDefault, {{}, 4});
    NS_TEST_ASSERT_MSG_EQ(experiment.failures.size(), 2, "failures");
    NS_TEST_EXPECT_MSG_EQ(experiment.partial, false, "every run has ended");
    NS_TEST_EXPECT_MSG_EQ(experiment.failures[0].error, "no luck", "what was thrown");
    NS_TEST_EXPECT_MSG_EQ(experiment.failures[0].runNumber, first + 1, "by which run");
    NS_TEST_EXPECT_MSG_EQ(experiment.failures[1].error, Containing("status 3"), "the exit");
    const Experiment::Figure& figure = *experiment.entries.at(0).Find("failure_probability");
    NS_TEST_EXPECT_MSG_EQ(figure.mean, Near(0.5, 1e-12), "the mean of the rest");
    NS_TEST_EXPECT_MSG_EQ((figure.replications[1] || figure.replications[2]), false, "no values");
}

SUPPLY_TEST(TheProgressCallbackInterruptsAnExperiment)
{
    ExperimentOptions options{{}, 100'000, 1};
    options.progress = [](const std::string& stage, double done) {
        return stage != "runs" || done == 0;
    };
    const auto load = [](const Experiment::Values&) { return MakeOneLink(0.5); };
    const Experiment experiment = RunExperiment(load, PlanByDefault, options);
    NS_TEST_EXPECT_MSG_EQ(experiment.partial, true, "it says so");
    NS_TEST_EXPECT_MSG_EQ(experiment.finished, Between(1, 99'999), "the runs so far");
    NS_TEST_EXPECT_MSG_EQ(experiment.failures.size(), 0, "a run that was cut short has not failed");
    NS_TEST_EXPECT_MSG_EQ(Plan(MakeOneLink(0.5)).rows.size(), 1, "the next study runs");
}
} // namespace
} // namespace ns3::supply::test
