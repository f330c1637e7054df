// SPDX-License-Identifier: GPL-2.0-only

#include "bench.h"
#include "model/support/message.h"
#include "model/support/scratch.h"

#include <algorithm>
#include <fstream>
#include <functional>
#include <malloc.h>
#include <map>

namespace ns3::supply::bench
{
namespace
{
SimulationOptions
PairTrials(uint64_t trials, bool rare)
{
    SimulationOptions options;
    options.plan.algorithms = {Algorithm::PAIR};
    options.trials = trials;
    options.rare = rare;
    return options;
}

/// On the backbone, the pair with the most hops among those that fail with less than 1e-7.
SUPPLY_BENCH(RareEvent)
{
    Scenario scenario = AllFlowsOfBackbone();
    const Results plan = Plan(scenario, PairTrials(0, false).plan);
    const auto size = [](const Results::Row& row) {
        const double probability = row.evaluation.failureProbability;
        return probability > 0 && probability < 1e-7
                   ? row.route->paths[0].size() + row.route->paths[1].size()
                   : 0;
    };
    const Results::Row& row =
        *std::max_element(plan.rows.begin(), plan.rows.end(), [&](const auto& a, const auto& b) {
            return size(a) < size(b);
        });
    scenario.flows = {scenario.flows[row.flow]};
    Estimate measured;
    state.counters["seconds"] = WallSeconds(
        [&] { measured = Simulate(scenario, PairTrials(20000, true)).rows[0].trials->failure; });
    state.counters["predicted"] = row.evaluation.failureProbability;
    state.counters["measured"] = measured.probability;
    state.counters["half_width_percent"] =
        50 * (measured.high - measured.low) / measured.probability;
    state.SetLabel(scenario.topology.nodes[scenario.flows[0].source].label + " to " +
                   scenario.topology.nodes[scenario.flows[0].target].label);
}

SUPPLY_BENCH(CostOfATrial)
{
    const Scenario scenario = LoadScenario();
    for (bool rare : {false, true})
    {
        const double anew = WallSeconds([&] { Simulate(scenario, PairTrials(1, rare)); }, 20);
        const double shared =
            WallSeconds([&] { Simulate(scenario, PairTrials(10000, rare)); }) / 10000;
        state.counters[rare ? "rare_trial_s" : "plain_trial_s"] = shared;
        state.counters[rare ? "rare_anew_ratio" : "plain_anew_ratio"] = anew / shared;
    }
    SimulationOptions options = PairTrials(100000, true);
    const double before = HeapBytes();
    int calls = 0;
    options.plan.progress = [&](const std::string&, double) {
        ++calls;
        if (calls == 10000 || calls == 100000)
        {
            state.counters[Text("bytes_at_", calls)] = HeapBytes() - before;
        }
        return true;
    };
    Simulate(scenario, options);
}

/// The process's peak resident memory during some work, in bytes, less what it had before.
double
PeakBytes(const std::function<void()>& work)
{
    const auto read = [](const std::string& field) {
        std::ifstream status("/proc/self/status");
        double kilobytes = 0;
        for (std::string word; status >> word;)
        {
            if (word == field)
            {
                status >> kilobytes;
            }
        }
        return 1024 * kilobytes;
    };
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5"; // This resets the peak.
    const double before = read("VmRSS:");
    work();
    return read("VmHWM:") - before;
}

std::map<std::string, std::string>
InEveryFormat(const Topology& topology)
{
    std::string graphml = "<graphml><graph>\n";
    std::string gml = "graph [\n";
    std::string nodes;
    std::string edges;
    std::string csv = "source,target\n";
    for (const Topology::Node& node : topology.nodes)
    {
        const double x = node.position->x / 1000;
        const double y = node.position->y / 1000;
        graphml += Text("<node id='",
                        node.id,
                        "'><data key='lon'>",
                        x,
                        "</data><data key='lat'>",
                        y,
                        "</data></node>\n");
        gml += Text("node [ id ", node.id, " lon ", x, " lat ", y, " ]\n");
        nodes += Text(nodes.empty() ? "" : ",\n",
                      R"({"id": )",
                      node.id,
                      R"(, "pos": [)",
                      x,
                      ", ",
                      y,
                      "]}");
    }
    for (const Topology::Link& link : topology.links)
    {
        graphml += Text("<edge source='", link.from, "' target='", link.to, "'/>\n");
        gml += Text("edge [ source ", link.from, " target ", link.to, " ]\n");
        edges += Text(edges.empty() ? "" : ",\n",
                      R"({"source": )",
                      link.from,
                      R"(, "target": )",
                      link.to,
                      '}');
        csv += Text(link.from, ',', link.to, '\n');
    }
    return {{"graphml", graphml + "</graph></graphml>"},
            {"gml", gml + "]"},
            {"json", Text(R"({"nodes": [)", nodes, R"(], "edges": [)", edges, "]}")},
            {"csv", csv}};
}

/// Linear growth gives ratios of 10.
SUPPLY_BENCH(Loading)
{
    const Scratch scratch;
    const auto small = InEveryFormat(JitteredGrid(10000).topology);
    for (const auto& [format, large] : InEveryFormat(JitteredGrid(100000).topology))
    {
        const auto cost = [&](const std::string& text) {
            const std::string path = scratch.Write("topology", text);
            const auto load = [&] { benchmark::DoNotOptimize(ReadTopology(path)); };
            return std::pair{WallSeconds(load, 3), PeakBytes(load)};
        };
        const auto [smallSeconds, smallBytes] = cost(small.at(format));
        const auto [seconds, bytes] = cost(large);
        state.counters[format + "_s"] = seconds;
        state.counters[format + "_bytes"] = bytes;
        state.counters[format + "_time_growth"] = seconds / smallSeconds;
        state.counters[format + "_memory_growth"] = bytes / smallBytes;
    }
}
} // namespace
} // namespace ns3::supply::bench
