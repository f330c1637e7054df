// SPDX-License-Identifier: GPL-2.0-only

// Computes and evaluates routes. It sends no packets.

#include "../helper/io/text.h"
#include "../helper/scenario/name-index.h"
#include "cli/program.h"

using namespace ns3::supply;

int
main(int argc, char* argv[])
{
    PlanOptions options;
    std::vector<std::vector<std::string>> paths(2);
    Program program("supply-plan", "Computes routes and their failure probabilities.", options);
    Flags& flags = program.flags;
    flags.Add("path",
              "Evaluate this path, a list of nodes, in place of searching",
              [&](auto& text) { paths[0] = Flags::ToList(text); });
    flags.Add("backup", "With this second path", [&](auto& text) {
        paths[1] = Flags::ToList(text);
    });
    flags.AddChoice("method", "how to evaluate", "exact", "sampled", options.evaluation.sample);
    flags.Add(
        "epsilon",
        "Sampling's relative error",
        [&](auto& text) { options.evaluation.epsilon = Flags::ToReal(text); },
        "0.01");
    flags.Add(
        "delta",
        "The probability of exceeding it",
        [&](auto& text) { options.evaluation.delta = Flags::ToReal(text); },
        "0.01");
    flags.AddText("writeLp", "Keep the integer program in this file", options.route.lpFile);

    return program.Run(argc, argv, [&](Scenario& scenario) {
        flags.Forbid(paths[0].empty(), {"backup"}, "needs --path");
        flags.Forbid(!paths[0].empty(), {"algorithm", "flows", "writeLp"}, "conflicts with --path");
        scenario = LoadScenario(program.scenario);
        const bool oneProgram = options.algorithms == std::vector{Algorithm::ILP} ||
                                options.algorithms == std::vector{Algorithm::ILP_PAIR};
        flags.Forbid(!oneProgram || scenario.flows.size() > 1,
                     {"writeLp"},
                     "needs one flow, and --algorithm=ilp or ilp-pair");
        for (size_t k = 0; k < paths.size() && !paths[k].empty(); ++k)
        {
            const NameIndex nodes = NameIndex::OfNodes(scenario.topology);
            Path& path = options.paths.emplace_back();
            for (const std::string& name : paths[k])
            {
                path.push_back(nodes.Find(name, k == 0 ? "--path" : "--backup"));
            }
            if (path.size() < 2 || path.front() == path.back())
            {
                Refuse("a path needs two different ends");
            }
        }
        if (!options.paths.empty() && !flags.IsGiven("source"))
        {
            scenario.flows = {{options.paths[0].front(), options.paths[0].back()}};
        }
        return Plan(scenario, options);
    });
}
