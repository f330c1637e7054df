// SPDX-License-Identifier: GPL-2.0-only

// Repeats the numerical section of Zhang and Modiano's paper, and prints their figures beside ours.
// Their XO network and their random supplies are not published, so the two agree in kind only.

#include "ns3/core-module.h"
#include "ns3/supply-routing-module.h"

#include <algorithm>
#include <array>
#include <iomanip>

using namespace ns3;
using supply::Algorithm;

namespace
{
void
Print(const std::string& what, double ours, double paper)
{
    std::cout << "  " << std::left << std::setw(52) << what << std::right << std::setprecision(5)
              << std::setw(12) << ours << std::setw(12) << paper << '\n';
}

supply::Results::Row
Solve(const supply::Scenario& scenario, Algorithm algorithm, bool sample = false)
{
    supply::PlanOptions options;
    options.algorithms = {algorithm};
    options.evaluation.sample = sample;
    return supply::Plan(scenario, options).rows[0];
}

double
Failure(const supply::Scenario& scenario, Algorithm algorithm)
{
    return Solve(scenario, algorithm).evaluation.failureProbability;
}

void
ComparePairs(const supply::Scenario& scenario,
             Algorithm best,
             double paperBest,
             double paperHeuristic)
{
    Print("best pair (" + supply::GetName(best) + ")", Failure(scenario, best), paperBest);
    Print("Algorithm 3's pair", Failure(scenario, Algorithm::PAIR), paperHeuristic);
}

void
TwoNearest(Algorithm bestPath, Algorithm bestPair)
{
    supply::Scenario scenario = supply::LoadScenario();
    std::cout << "Two nearest supplies, p = 0.01, Seattle to Miami\n";
    const supply::Evaluation path = Solve(scenario, bestPath).evaluation;
    Print("best path (" + supply::GetName(bestPath) + "): m-bar",
          static_cast<double>(path.smallestCuts.size()),
          8);
    Print("  the corollary's lower bound", path.bounds.back().low, 7.68e-4);
    Print("  the corollary's upper bound", path.bounds.back().high, 8e-4);
    Print("  Algorithm 1",
          Solve(scenario, bestPath, true).evaluation.failureProbability,
          7.9686e-4);
    ComparePairs(scenario, bestPair, 1.0388e-4, 1.0773e-4);
    const auto resilience = [](const supply::Evaluation& pair) {
        return static_cast<double>(pair.smallestCuts.at(0).size() - 1);
    };
    Print("best pair: d", resilience(Solve(scenario, bestPair).evaluation), 1);
    scenario.flows[0].target = scenario.FindNode("Denver");
    const supply::Evaluation denver = Solve(scenario, bestPair).evaluation;
    Print("best pair to Denver", denver.failureProbability, 2.98e-8);
    Print("best pair to Denver: d", resilience(denver), 3);
}

void
RandomSupplies()
{
    constexpr int TRIALS = 10;
    std::array<double, 5> mean{};
    const uint64_t firstRun = RngSeedManager::GetRun();
    for (int trial = 0; trial < TRIALS; ++trial)
    {
        RngSeedManager::SetRun(firstRun + trial);
        supply::ScenarioOptions options;
        options.randomDependencies = 3;
        supply::Scenario scenario = supply::LoadScenario(options);
        const auto random = CreateObject<UniformRandomVariable>();
        random->SetStream(0);
        for (supply::Scenario::Supply& supply : scenario.supplies)
        {
            supply.failureProbability = random->GetValue(0.005, 0.015);
        }
        const std::array figures{Failure(scenario, Algorithm::RELIABLE),
                                 *Solve(scenario, Algorithm::RELIABLE).route->lowerBound,
                                 Failure(scenario, Algorithm::PAIR),
                                 Failure(scenario, Algorithm::OPTIMAL),
                                 Failure(scenario, Algorithm::OPTIMAL_PAIR)};
        for (size_t i = 0; i < mean.size(); ++i)
        {
            mean[i] += figures[i] / TRIALS;
        }
    }
    RngSeedManager::SetRun(firstRun);
    std::cout << "One to three random supplies, p from 0.005 to 0.015, mean of ten trials\n";
    Print("Algorithm 2's path", mean[0], 2.1032e-2);
    Print("its lower bound", mean[1], 5.2365e-3);
    Print("Algorithm 3's pair", mean[2], 3.9732e-3);
    std::cout << "  Beyond the paper: the best path gives " << mean[3] << ", the best pair "
              << mean[4] << '\n';
}

/// The paper's heuristic pair came within 5% of the best on its one placement of the supplies.
void
CountCloseHeuristics()
{
    supply::ExperimentOptions options;
    options.vary = {{"nearest", {"2", "3"}}};
    options.replications = 30;
    const auto load = [](const supply::Experiment::Values& values) {
        supply::ScenarioOptions placement;
        placement.randomSupplies = 36;
        placement.nearest = std::stoi(values.at("nearest"));
        return supply::LoadScenario(placement);
    };
    const auto study = [](const supply::Scenario& scenario, const supply::Experiment::Values&) {
        supply::PlanOptions plan;
        plan.algorithms = {Algorithm::PAIR, Algorithm::OPTIMAL_PAIR};
        return supply::Plan(scenario, plan);
    };
    const supply::Experiment experiment = supply::RunExperiment(load, study, options);
    if (!experiment.failures.empty())
    {
        throw supply::Error(experiment.failures[0].error);
    }
    std::cout << "Algorithm 3's pair against the best, over " << options.replications
              << " placements of the supplies\n";
    for (size_t i = 0; i < experiment.entries.size(); i += 2)
    {
        const auto& heuristic = experiment.entries[i].Find("failure_probability")->replications;
        const auto& best = experiment.entries[i + 1].Find("failure_probability")->replications;
        std::vector<double> ratios(best.size());
        for (size_t run = 0; run < ratios.size(); ++run)
        {
            ratios[run] = *heuristic[run] / *best[run];
        }
        const auto isClose = [](double ratio) { return ratio <= 1.05; };
        std::cout << "  " << experiment.entries[i].values.at("nearest")
                  << " nearest supplies: within 5% in "
                  << std::count_if(ratios.begin(), ratios.end(), isClose) << " of " << ratios.size()
                  << ", and at worst " << std::setprecision(3)
                  << *std::max_element(ratios.begin(), ratios.end()) << " times the best\n";
    }
}
} // namespace

int
main(int argc, char* argv[])
{
    bool ilp = true;
    CommandLine cmd(__FILE__);
    cmd.AddValue("ilp",
                 "Find best routes by the integer programs, as the paper does; needs cbc",
                 ilp);
    cmd.Parse(argc, argv);
    try
    {
        const Algorithm bestPair = ilp ? Algorithm::ILP_PAIR : Algorithm::OPTIMAL_PAIR;
        std::cout << "On a synthetic backbone, not the paper's XO network.\n"
                  << std::setw(66) << "ours" << std::setw(13) << "paper\n";
        TwoNearest(ilp ? Algorithm::ILP : Algorithm::OPTIMAL, bestPair);
        std::cout << "Three nearest supplies\n";
        supply::ScenarioOptions options;
        options.nearest = 3;
        ComparePairs(supply::LoadScenario(options), bestPair, 1.02e-6, 1.0508e-6);
        RandomSupplies();
        CountCloseHeuristics();
    }
    catch (const supply::Error& error)
    {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
