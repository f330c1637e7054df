// SPDX-License-Identifier: GPL-2.0-only

#include "bench.h"

#include "model/scenario/assignment.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <functional>
#include <malloc.h>
#include <optional>
#include <random>

namespace ns3::supply::bench
{
double
WallSeconds(const std::function<void()>& work, int runs)
{
    double least = INFINITY;
    for (int run = 0; run < runs; ++run)
    {
        const auto start = std::chrono::steady_clock::now();
        work();
        least = std::min(
            least,
            std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return least;
}

double
HeapBytes()
{
    return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
}

double
Median(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

Scenario
JitteredGrid(uint32_t nodes)
{
    std::mt19937 random(1);
    const auto uniform = [&] { return std::ldexp(random(), -32); };
    const auto side = static_cast<uint32_t>(std::ceil(std::sqrt(nodes)));
    Scenario scenario;
    std::vector<Position> places;
    for (uint32_t node = 0; node < nodes; ++node)
    {
        const uint32_t row = node / side;
        places.push_back({100 * (node % side + uniform()), 100 * (row + uniform()), false});
        scenario.topology.nodes.push_back(
            {std::to_string(node), std::to_string(node), places.back(), {}});
        // Each node joins the one to its left, the one above, or both, so the grid is connected.
        const uint32_t choice = random() % 10;
        if (node % side > 0 && (row == 0 || choice < 7))
        {
            scenario.topology.links.push_back({node - 1, node, {}, {}});
        }
        if (row > 0 && (node % side == 0 || choice >= 3))
        {
            scenario.topology.links.push_back({node - side, node, {}, {}});
        }
    }
    std::vector<Position> supplies;
    for (uint32_t i = 0; i < nodes * 2 / 5; ++i)
    {
        supplies.push_back({100.0 * side * uniform(), 100.0 * side * uniform(), false});
        scenario.supplies.push_back({"u" + std::to_string(i), 0.01, supplies.back(), {}, {}});
    }
    scenario.dependencies = NearestSupplies(places, supplies, 2);
    return scenario;
}

Scenario
AllFlowsOfBackbone()
{
    ScenarioOptions options;
    options.flows = "all";
    return LoadScenario(options);
}

bool
HasInput(benchmark::State& state, const std::string& path)
{
    const bool exists = std::filesystem::exists(path);
    if (!exists)
    {
        state.SetLabel("skipped: " + path + " is absent");
    }
    return exists;
}

std::optional<Scenario>
LoadShared(benchmark::State& state, const std::string& file, uint32_t supplies)
{
    ScenarioOptions options;
    options.topology = "../shared/data/" + file;
    options.randomSupplies = supplies;
    if (!HasInput(state, options.topology))
    {
        return std::nullopt;
    }
    return LoadScenario(options);
}

std::vector<uint32_t>
LinksAt(const Network::Description& network, uint32_t node)
{
    std::vector<uint32_t> links;
    for (uint32_t link = 0; link < network.links.size(); ++link)
    {
        if (network.links[link].first == node || network.links[link].second == node)
        {
            links.push_back(link);
        }
    }
    return links;
}

Network::Description
WithDuctsAndStorms(const Scenario& scenario)
{
    constexpr double SECONDS_PER_KM = 5e-6;
    Network::Description network = scenario.ToNetwork().Describe();
    const uint32_t nodes = network.supplies.size();
    for (double delay : network.delays)
    {
        network.linkProbabilities.push_back(1 - std::pow(1 - 8e-6, delay / SECONDS_PER_KM));
    }
    network.nodeProbabilities.assign(nodes, 1e-5);
    std::mt19937 random(1);
    while (network.risks.size() < nodes / 8)
    {
        if (const std::vector<uint32_t> links = LinksAt(network, random() % nodes);
            links.size() > 1)
        {
            network.risks.push_back({2e-4, {}, {}, {links[0], links[1]}});
        }
    }
    for (uint32_t i = 0; i < nodes / 12; ++i)
    {
        Network::Risk storm{5e-4};
        for (uint32_t link : LinksAt(network, random() % nodes))
        {
            for (uint32_t end : {network.links[link].first, network.links[link].second})
            {
                storm.supplies.insert(storm.supplies.end(),
                                      network.supplies[end].begin(),
                                      network.supplies[end].end());
            }
        }
        network.risks.push_back(storm);
    }
    return network;
}

void
DrawFlows(Scenario& scenario, size_t count)
{
    std::mt19937 random(1);
    const uint32_t nodes = scenario.topology.nodes.size();
    scenario.flows.clear();
    while (scenario.flows.size() < count)
    {
        const uint32_t source = random() % nodes;
        scenario.flows.push_back(
            {source, static_cast<uint32_t>((source + 1 + random() % (nodes - 1)) % nodes)});
    }
}

RouteOptions
Using(Algorithm algorithm)
{
    RouteOptions options;
    options.algorithm = algorithm;
    return options;
}

bool
Register(const char* name, const std::function<void(benchmark::State&)>& body)
{
    const auto once = [body](benchmark::State& state) {
        while (state.KeepRunning())
        {
            body(state);
        }
    };
    return benchmark::RegisterBenchmark(name, once)->Iterations(1)->Unit(benchmark::kSecond) !=
           nullptr;
}
} // namespace ns3::supply::bench

BENCHMARK_MAIN();
