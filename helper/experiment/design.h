// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DESIGN_H
#define SUPPLY_ROUTING_DESIGN_H

#include "supply-experiment.h"

namespace ns3::supply
{
/// Numbers an experiment's runs: by combination, and within that by replication.
class Design
{
  public:
    /// The run numbers start at the present one.
    /// @throws OptionError if a factor or a value is repeated, or there are no runs or too many.
    explicit Design(const ExperimentOptions& options);

    size_t CountRuns() const
    {
        return combinations * replications;
    }

    size_t GetCombination(size_t run) const
    {
        return run / replications;
    }

    uint64_t GetRunNumber(size_t run) const
    {
        return firstRunNumber + run % replications;
    }

    std::vector<ExperimentOptions::Factor> factors;
    size_t combinations{1};
    size_t replications;
    uint64_t firstRunNumber;
};

size_t CountCombinations(const std::vector<ExperimentOptions::Factor>& factors);

/// The values of a combination. The last factor changes fastest.
Experiment::Values GetValues(const std::vector<ExperimentOptions::Factor>& factors,
                             size_t combination);

/// Whether a factor's values are protocols or algorithms, which are then compared with each other.
bool NamesContenders(const std::string& factor);

/// Such as "nearest=2 failureProbability=0.01", in the order of the factors.
std::string DescribeValues(const std::vector<ExperimentOptions::Factor>& factors,
                           const Experiment::Values& values);

/// The same with the run number, as in "nearest=2 RngRun=7".
std::string DescribeRun(const std::vector<ExperimentOptions::Factor>& factors,
                        const Experiment::Values& values,
                        uint64_t runNumber);

/// The algorithm, or else the protocol.
const std::string& NameEntry(const Experiment::Entry& entry);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DESIGN_H
