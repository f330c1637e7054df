// SPDX-License-Identifier: GPL-2.0-only

#include "scenarios.h"

#include "ns3/supply-output.h"

#include <algorithm>
#include <sstream>

namespace ns3::supply::test
{
namespace
{
constexpr size_t MOST_FLOWS_IN_A_PART = 4096;

/// JSON has every figure of a plan in full precision.
std::string
PlanAsJson(const Scenario& scenario, const Results& results)
{
    std::ostringstream json;
    WriteJson(json, scenario, results);
    return json.str();
}

/// A ladder with more flows than a part holds. The ends and the rates repeat with periods that do
/// not divide a part's size, so a row, a weight or a limit that is given to another flow shows.
Scenario
LadderWithManyFlows()
{
    Scenario scenario = Ladder(0.01);
    for (size_t i = 0; i < scenario.supplies.size(); ++i)
    {
        scenario.supplies[i].failureProbability = 0.01 * static_cast<double>(i + 1);
    }
    scenario.flows.clear();
    for (uint32_t i = 0; i < MOST_FLOWS_IN_A_PART + 100; ++i)
    {
        const uint32_t source = i % 5;
        scenario.flows.push_back({source, (source + 1 + i % 7) % 8, 1 + i % 11});
    }
    return scenario;
}

SUPPLY_TEST(PartsJoinUpToThePlan)
{
    const Scenario scenario = LadderWithManyFlows();
    PlanOptions options;
    options.algorithms = {Algorithm::SHORTEST, Algorithm::PAIR};
    options.evaluation.importance = true;
    options.disconnection = true;
    const Results whole = Plan(scenario, options);

    std::vector<Results> parts;
    Results joined =
        PlanInParts(scenario, options, [&](const Results& part) { parts.push_back(part); });
    NS_TEST_EXPECT_MSG_EQ(joined.rows.size(), 0U, "rows that were kept");
    NS_TEST_EXPECT_MSG_EQ(joined.disconnections.size(), 0U, "disconnections that were kept");
    for (const Results& part : parts)
    {
        const size_t flows = part.disconnections.size();
        NS_TEST_EXPECT_MSG_LT_OR_EQ(flows, MOST_FLOWS_IN_A_PART, "flows in a part");
        NS_TEST_EXPECT_MSG_EQ(part.rows.size(), 2 * flows, "a part has both rows of each flow");
        NS_TEST_EXPECT_MSG_EQ((part.settings == whole.settings), true, "a part's settings");
        NS_TEST_ASSERT_MSG_EQ(part.runs.size(), 2U, "a part's runs");
        NS_TEST_EXPECT_MSG_EQ(part.runs[0].GetName(), "shortest", "the name of the first run");
        NS_TEST_EXPECT_MSG_EQ(part.runs[1].GetName(), "pair", "the name of the second run");
        joined.rows.insert(joined.rows.end(), part.rows.begin(), part.rows.end());
        joined.disconnections.insert(joined.disconnections.end(),
                                     part.disconnections.begin(),
                                     part.disconnections.end());
    }

    NS_TEST_ASSERT_MSG_EQ(joined.rows.size(), 2 * scenario.flows.size(), "rows");
    NS_TEST_ASSERT_MSG_EQ(joined.disconnections.size(), scenario.flows.size(), "disconnections");
    NS_TEST_EXPECT_MSG_GT(joined.runs.at(1).importance.size(), 0U, "events in the ranking");
    for (size_t row = 0; row < joined.rows.size(); ++row)
    {
        NS_TEST_EXPECT_MSG_EQ(joined.rows[row].flow, row / 2, "the flow of a row");
    }
    // The texts have megabytes, so only the place at which they first differ is compared.
    const std::string actual = PlanAsJson(scenario, joined);
    const std::string expected = PlanAsJson(scenario, whole);
    const size_t equal =
        std::mismatch(actual.begin(), actual.end(), expected.begin(), expected.end()).first -
        actual.begin();
    const size_t from = equal - std::min<size_t>(equal, 100);
    NS_TEST_EXPECT_MSG_EQ(actual.substr(from, 200), expected.substr(from, 200), "the JSON");
}
} // namespace
} // namespace ns3::supply::test
