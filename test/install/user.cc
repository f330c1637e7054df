// SPDX-License-Identifier: GPL-2.0-only

// The main job, as a user's program: measure a pair of paths, and compare with the prediction.

#include "ns3/supply-routing-module.h"

#include <iostream>

int
main()
{
    using namespace ns3::supply;
    SimulationOptions options;
    options.plan.algorithms = {Algorithm::PAIR};
    options.trials = 1000;
    options.rare = true;
    const Results::Row row = Simulate(LoadScenario(), options).rows.at(0);
    const double ratio = row.trials->failure.probability / row.evaluation.failureProbability;
    std::cout << "measured over predicted: " << ratio << '\n';
    return ratio > 0.8 && ratio < 1.2 ? 0 : 1;
}
