// SPDX-License-Identifier: GPL-2.0-only

#include "bench.h"

#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/supply-link-state-helper.h"
#include "ns3/supply-network-helper.h"

namespace ns3::supply::bench
{
namespace
{
/// The causes whose outage is more than the detection time, the delay of a link that they take
/// down, and one packet's interval.
double
CountBeyondDetection(const Scenario& scenario, const std::vector<Results::Swept>& sweep)
{
    const Network::Description network = scenario.ToNetwork().Describe();
    double count = 0;
    for (const Results::Swept& swept : sweep)
    {
        const Network::Event cause = swept.cause;
        const auto isDown = [&](uint32_t node) {
            return cause.kind == Network::Event::NODE
                       ? node == cause.index
                       : cause.kind == Network::Event::SUPPLY &&
                             network.supplies[node] == network.supplies[cause.index];
        };
        double delay = cause.kind == Network::Event::LINK ? network.delays[cause.index] : 0;
        for (size_t link = 0; link < network.links.size(); ++link)
        {
            if (isDown(network.links[link].first) || isDown(network.links[link].second))
            {
                delay = std::max(delay, network.delays[link]);
            }
        }
        count += swept.worstOutage > 0.05 + delay + 0.01 + 1e-6 ? 1 : 0;
    }
    return count;
}

/// Sweeps one network under each repair and under the best pair, and adds to their sums.
void
AddSweep(benchmark::State& state,
         const std::string& prefix,
         const Scenario& scenario,
         const std::set<Network::Event::Kind>& kinds)
{
    SimulationOptions options;
    options.plan.algorithms = {Algorithm::OPTIMAL_PAIR};
    options
        .routing = {"link-state", "ti-lfa-link", "ti-lfa", "ti-lfa-srlg", "supply-lfa", "supply"};
    options.sweep = kinds;
    options.duration = 1;
    options.failAt = 0.2;
    const Results results = Simulate(scenario, options);
    state.counters[prefix + "causes"].value += static_cast<double>(results.runs[0].sweep.size());
    for (const Results::Run& run : results.runs)
    {
        const auto add = [&](const char* figure, double value) {
            state.counters[prefix + run.routing + figure].value += value;
        };
        add("_beyond_detection", CountBeyondDetection(scenario, run.sweep));
        for (const Results::Swept& swept : run.sweep)
        {
            add("_lost", static_cast<double>(swept.lost));
            add("_late", static_cast<double>(swept.lateFromLoops));
            add("_outage_s", swept.totalOutage);
            add("_unrecovered", static_cast<double>(swept.unrecovered));
        }
    }
}

/// Changes how a network fails. It is given one whose nodes draw on their two nearest supplies.
using Variation = std::function<void(Scenario&)>;

/// Sweeps five Zoo networks together, with ten seeded flows on each, and then the backbone with 40.
void
SweepNetworks(benchmark::State& state,
              const std::set<Network::Event::Kind>& kinds,
              const Variation& vary = {})
{
    for (const auto& [name, supplies] : {std::pair{"Abilene", 6U},
                                         {"Geant2012", 16},
                                         {"Bellcanada", 20},
                                         {"Uunet", 20},
                                         {"Tinet", 20}})
    {
        std::optional<Scenario> scenario =
            LoadShared(state, std::string("zoo/") + name + ".graphml", supplies);
        if (!scenario)
        {
            return;
        }
        DrawFlows(*scenario, 10);
        if (vary)
        {
            vary(*scenario);
        }
        AddSweep(state, "", *scenario, kinds);
    }
    Scenario backbone = LoadScenario({});
    DrawFlows(backbone, 40);
    if (vary)
    {
        vary(backbone);
    }
    AddSweep(state, "backbone_", backbone, kinds);
}

SUPPLY_BENCH(RepairOfLinksAndNodes)
{
    SweepNetworks(state, {Network::Event::LINK, Network::Event::NODE});
}

SUPPLY_BENCH(RepairOfSupplies)
{
    SweepNetworks(state, {Network::Event::SUPPLY});
}

/// Each node has only its nearest supply, so one that fails takes down a whole region.
SUPPLY_BENCH(RepairOfWideSupplies)
{
    SweepNetworks(state, {Network::Event::SUPPLY}, [](Scenario& scenario) {
        for (uint32_t node = 0; node < scenario.dependencies.size(); ++node)
        {
            const auto isNearer = [&](uint32_t a, uint32_t b) {
                const Position& place = *scenario.topology.nodes[node].position;
                return Distance(place, *scenario.supplies[a].position) <
                       Distance(place, *scenario.supplies[b].position);
            };
            SupplySet& own = scenario.dependencies[node];
            own = {*std::min_element(own.begin(), own.end(), isNearer)};
        }
    });
}

/// Sweeps those of the ducts and storms of WithDuctsAndStorms() that pass a test.
void
SweepRisks(benchmark::State& state, bool (*keeps)(const Network::Risk&))
{
    SweepNetworks(state, {Network::Event::RISK}, [&](Scenario& scenario) {
        const Network::Description model = WithDuctsAndStorms(scenario);
        for (size_t link = 0; link < model.links.size(); ++link)
        {
            scenario.topology.links[link].failureProbability = model.linkProbabilities[link];
        }
        for (const Network::Risk& risk : model.risks)
        {
            if (keeps(risk))
            {
                scenario.risks.push_back({std::to_string(scenario.risks.size()),
                                          risk.probability,
                                          risk.supplies,
                                          risk.nodes,
                                          risk.links});
            }
        }
    });
}

SUPPLY_BENCH(RepairInStorms)
{
    SweepRisks(state, [](const Network::Risk& risk) { return !risk.supplies.empty(); });
}

SUPPLY_BENCH(RepairOfDucts)
{
    SweepRisks(state, [](const Network::Risk& risk) { return !risk.links.empty(); });
}

/// A study with a callback for each new network runs every cause on one, which is the rival. Its
/// time is scaled up from 40 links, each as a risk of its own.
SUPPLY_BENCH(SweepOnKdl)
{
    std::optional<Scenario> scenario = LoadShared(state, "zoo/Kdl.graphml", 300);
    if (!scenario)
    {
        return;
    }
    DrawFlows(*scenario, 1);
    SimulationOptions options;
    options.sweep = {Network::Event::SUPPLY, Network::Event::LINK, Network::Event::NODE};
    Results results;
    const double seconds = WallSeconds([&] { results = Simulate(*scenario, options); });
    const std::vector<Results::Swept> sweep = results.runs[0].sweep;

    // The sample has as large a share of links on the path as the whole sweep has of causes that
    // hit.
    constexpr size_t SAMPLED = 40;
    const auto isHit = [](const Results::Swept& swept) { return swept.hit > 0; };
    const size_t hits = std::count_if(sweep.begin(), sweep.end(), isHit);
    std::vector<Results::Swept> sample;
    for (const Results::Swept& swept : sweep)
    {
        const size_t sampledHits = std::count_if(sample.begin(), sample.end(), isHit);
        const size_t wantedHits = 1 + SAMPLED * hits / sweep.size();
        if (swept.cause.kind == Network::Event::LINK &&
            (isHit(swept) ? sampledHits < wantedHits
                          : sample.size() - sampledHits < SAMPLED - wantedHits))
        {
            sample.push_back(swept);
            scenario->risks.push_back(
                {std::to_string(sample.size()), 0, {}, {}, {swept.cause.index}});
        }
    }
    options.sweep = {Network::Event::RISK};
    options.prepare = [](const NodeContainer&) {};
    const double sampleSeconds = WallSeconds([&] { results = Simulate(*scenario, options); });
    const auto isSame = [](const Results::Swept& a, const Results::Swept& b) {
        return a.lost == b.lost && a.totalOutage == b.totalOutage && a.cutOff == b.cutOff;
    };
    state.counters["causes"] = static_cast<double>(sweep.size());
    state.counters["causes_that_hit"] = static_cast<double>(hits);
    state.counters["wall_s"] = seconds;
    // The rival's timeline with nothing down costs as much as one more cause.
    state.counters["times_faster"] =
        sampleSeconds / (SAMPLED + 1) * static_cast<double>(sweep.size()) / seconds;
    state.counters["same_figures"] =
        std::equal(sample.begin(), sample.end(), results.runs[0].sweep.begin(), isSame) ? 1 : 0;
}

SUPPLY_BENCH(LinkStateTrialsOverGlobal)
{
    const Scenario scenario = LoadScenario({});
    for (bool rare : {false, true})
    {
        const auto secondsOf = [&](const char* routing) {
            SimulationOptions options;
            options.routing = {routing};
            options.trials = rare ? 200 : 2000;
            options.rare = rare;
            return WallSeconds([&] { Simulate(scenario, options); }, 2);
        };
        state.counters[rare ? "rare" : "plain"] = secondsOf("link-state") / secondsOf("global");
    }
}

SUPPLY_BENCH(ColdStartOnKdl)
{
    const std::optional<Scenario> scenario = LoadShared(state, "zoo/Kdl.graphml", 300);
    if (!scenario)
    {
        return;
    }
    LinkStateHelper routing;
    routing.Set("ColdStart", StringValue("true"));
    InternetStackHelper stack;
    stack.SetRoutingHelper(routing);
    const NodeContainer nodes = SupplyNetworkHelper().Install(*scenario, stack);
    const double built = HeapBytes();
    // The simulation ends by itself once nothing is left to flood.
    state.counters["wall_s"] = WallSeconds([] { Simulator::Run(); });
    state.counters["flooding_MB"] = (HeapBytes() - built) / 1e6;
    double last = HeapBytes();
    size_t unrouted = 0;
    uint32_t target = 0;
    for (uint32_t destinations : {1U, 101U, nodes.GetN()})
    {
        const uint32_t first = target;
        for (; target < destinations; ++target)
        {
            for (uint32_t node = 0; node < nodes.GetN(); ++node)
            {
                const auto router = nodes.Get(node)->GetObject<LinkStateRouting>();
                if (node != target && router->GetNextHops(nodes.Get(target)).empty())
                {
                    ++unrouted;
                }
            }
        }
        state.counters["kB_each_up_to_" + std::to_string(destinations)] =
            (HeapBytes() - last) / 1e3 / (target - first);
        last = HeapBytes();
    }
    state.counters["pairs_without_route"] = static_cast<double>(unrouted);
    Simulator::Destroy();
}
} // namespace
} // namespace ns3::supply::bench
