// SPDX-License-Identifier: GPL-2.0-only

#include "design.h"

#include "model/parallel/workers.h"
#include "model/support/input-limits.h"
#include "model/support/text.h"

#include "ns3/rng-seed-manager.h"

#include <set>

namespace ns3::supply
{
Design::Design(const ExperimentOptions& options)
    : factors(options.vary),
      replications(options.replications),
      firstRunNumber(RngSeedManager::GetRun())
{
    CheckThreads(options.threads);
    Require(replications >= 1 && replications <= MOST_RUNS,
            Option{"replications"},
            " must be from 1 to ",
            MOST_RUNS);
    Require(firstRunNumber <= UINT64_MAX - (replications - 1),
            Option{"replications"},
            " would go past the last run number");
    std::set<std::string> names;
    for (const auto& [name, values] : factors)
    {
        Require(names.insert(name).second, "{} names {} twice", Option{"vary"}, Quote(name));
        Require(!values.empty() && std::set(values.begin(), values.end()).size() == values.size(),
                "{} needs values for {}, each only once",
                Option{"vary"},
                Quote(name));
        Require(values.size() <= MOST_RUNS / CountRuns(),
                "{} and {} make more than {} runs",
                Option{"vary"},
                Option{"replications"},
                MOST_RUNS);
        combinations *= values.size();
    }
}

size_t
CountCombinations(const std::vector<ExperimentOptions::Factor>& factors)
{
    size_t combinations = 1;
    for (const ExperimentOptions::Factor& factor : factors)
    {
        combinations *= factor.values.size();
    }
    return combinations;
}

Experiment::Values
GetValues(const std::vector<ExperimentOptions::Factor>& factors, size_t combination)
{
    Experiment::Values values;
    for (auto factor = factors.rbegin(); factor != factors.rend(); ++factor)
    {
        values[factor->name] = factor->values[combination % factor->values.size()];
        combination /= factor->values.size();
    }
    return values;
}

bool
NamesContenders(const std::string& factor)
{
    return factor == "routing" || factor == "algorithm" ||
           factor == "ns3::SupplyRouting::Algorithm";
}

std::string
DescribeValues(const std::vector<ExperimentOptions::Factor>& factors,
               const Experiment::Values& values)
{
    std::string text;
    for (const ExperimentOptions::Factor& factor : factors)
    {
        if (const auto value = values.find(factor.name); value != values.end())
        {
            text += Text(text.empty() ? "" : " ", factor.name, '=', value->second);
        }
    }
    return text;
}

std::string
DescribeRun(const std::vector<ExperimentOptions::Factor>& factors,
            const Experiment::Values& values,
            uint64_t runNumber)
{
    return Text(DescribeValues(factors, values), values.empty() ? "" : " ", "RngRun=", runNumber);
}

const std::string&
NameEntry(const Experiment::Entry& entry)
{
    return entry.algorithm.empty() ? entry.routing : entry.algorithm;
}
} // namespace ns3::supply
