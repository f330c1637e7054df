// SPDX-License-Identifier: GPL-2.0-only

// Computes and evaluates routes. It sends no packets.

#include "cli/program.h"

using namespace ns3::supply;

namespace
{
Results
RunPlan(const Scenario& scenario, Command& command, Outputs* outputs)
{
    const PlanOptions& options = command.options.plan;
    const bool isOneProgram = options.algorithms == std::vector{Algorithm::ILP} ||
                              options.algorithms == std::vector{Algorithm::ILP_PAIR};
    Require(options.route.lpFile.empty() || (isOneProgram && scenario.flows.size() <= 1),
            "--writeLp needs one flow, and --algorithm=ilp or ilp-pair");
    if (!outputs || outputs->NeedAllRows())
    {
        return Plan(scenario, options);
    }
    return PlanInParts(scenario, options, [&](Results& part) { outputs->AddPart(part); });
}
} // namespace

int
main(int argc, char* argv[])
{
    const char* usage = "Computes routes and their failure probabilities.";
    return Program{"supply-plan", usage, false, RunPlan}.Run(argc, argv);
}
