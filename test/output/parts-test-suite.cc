// SPDX-License-Identifier: GPL-2.0-only

#include "test/study/random-scenario.h"

#include "ns3/supply-output.h"

#include <sstream>

namespace ns3::supply::test
{
namespace
{
using Writer = void (*)(std::ostream&, const Scenario&, const Results&);

std::string
WriteWhole(Writer write, const Scenario& scenario, const Results& results)
{
    std::ostringstream out;
    write(out, scenario, results);
    return out.str();
}

/// The rows and limits of the flows from one index up to another.
Results
Slice(const Results& whole, size_t begin, size_t end)
{
    Results part = whole;
    part.rows.assign(whole.rows.data() + begin * whole.runs.size(),
                     whole.rows.data() + end * whole.runs.size());
    if (!whole.disconnections.empty())
    {
        part.disconnections.assign(whole.disconnections.data() + begin,
                                   whole.disconnections.data() + end);
    }
    return part;
}

/// Takes the pairs of nodes in turn, over and over, so that many flows are tied.
Scenario
WithFlows(Scenario scenario, size_t count)
{
    const auto nodes = static_cast<uint32_t>(scenario.topology.nodes.size());
    scenario.flows.clear();
    for (uint32_t i = 0; scenario.flows.size() < count; ++i)
    {
        if (i % nodes != i / nodes % nodes)
        {
            scenario.flows.push_back({i / nodes % nodes, i % nodes});
        }
    }
    return scenario;
}

class PartsTestCase : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    void ExpectPartsGiveTheWhole(const Scenario& scenario, const Results& whole)
    {
        const size_t flows = scenario.flows.size();
        for (const auto& [format, write] : {std::pair{PartWriter::TABLE, &WriteTable},
                                            {PartWriter::BRIEF, &WriteBrief},
                                            {PartWriter::CSV, &WriteCsv}})
        {
            const std::string expected = WriteWhole(write, scenario, whole);
            for (size_t size : {1, 2, 7, 25, 100})
            {
                std::ostringstream out;
                PartWriter writer(out, scenario, format);
                for (size_t begin = 0; begin < flows; begin += size)
                {
                    writer.Add(Slice(whole, begin, std::min(begin + size, flows)));
                }
                writer.Finish(Slice(whole, 0, 0));
                NS_TEST_EXPECT_MSG_EQ(out.str(), expected, flows << " flows in parts of " << size);
            }
        }
    }
};

SUPPLY_TEST_WITH(PartsTestCase, PartsOfPlansGiveTheWhole)
{
    uint32_t seed = 0;
    // The brief table lists up to 3 flows, and the other up to 40.
    for (size_t flows : {1, 3, 4, 20, 40, 41, 90})
    {
        for (const Scenario& network : {Ladder(0.01), RandomScenario(++seed)})
        {
            const Scenario scenario = WithFlows(network, flows);
            PlanOptions options;
            ExpectPartsGiveTheWhole(scenario, Plan(scenario, options));
            options.algorithms = {Algorithm::SHORTEST, Algorithm::OPTIMAL_PAIR};
            options.disconnection = true;
            options.evaluation.importance = true;
            const Results whole = Plan(scenario, options);
            ExpectPartsGiveTheWhole(scenario, whole);
            const std::string table = WriteWhole(WriteTable, scenario, whole);
            NS_TEST_EXPECT_MSG_EQ(ListsAllFlows(scenario),
                                  (table.find(": the worst 10 of") == std::string::npos),
                                  flows << " flows");
        }
    }
}

SUPPLY_TEST_WITH(PartsTestCase, PartsOfTrialsGiveTheWhole)
{
    const Scenario scenario = WithFlows(Ladder(0.2), 5);
    SimulationOptions options = Using(Algorithm::PAIR, 40);
    options.routing = {"global", "supply"};
    ExpectPartsGiveTheWhole(scenario, Simulate(scenario, options));
}

/// With no work allowed, only the last flow's route is evaluated exactly, as nothing can break it.
SUPPLY_TEST(CsvHasAColumnForImportanceThatComesLate)
{
    Scenario scenario = Ladder(0.01);
    scenario.flows.assign(4096, scenario.flows.at(0));
    scenario.flows.push_back({scenario.topology.links[0].from, scenario.topology.links[0].to});
    PlanOptions options;
    options.evaluation = {false, false, 0.9, 0.9, 1, 0, true};

    std::ostringstream out;
    PartWriter writer(out, scenario, PartWriter::CSV);
    Results whole;
    WarningsOf([&] {
        whole = Plan(scenario, options);
        PlanInParts(scenario, options, [&](const Results& part) { writer.Add(part); });
    });
    NS_TEST_ASSERT_MSG_EQ(whole.rows.front().evaluation.importance.has_value(),
                          false,
                          "the first row");
    NS_TEST_ASSERT_MSG_EQ(whole.rows.back().evaluation.importance.has_value(),
                          true,
                          "the last row");
    NS_TEST_EXPECT_MSG_EQ(out.str().substr(0, 1000), Containing(",importance"), "the header");
    NS_TEST_EXPECT_MSG_EQ((out.str() == WriteWhole(WriteCsv, scenario, whole)),
                          true,
                          "the whole, before Finish()");
}
} // namespace
} // namespace ns3::supply::test
