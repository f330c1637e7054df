// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_EXPERIMENT_OPTIONS_H
#define SUPPLY_EXPERIMENT_OPTIONS_H

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * Which runs RunExperiment() makes, and how.
 */
struct ExperimentOptions
{
    /// Something that is varied.
    struct Factor
    {
        std::string name;                ///< Any name, under which the study finds its value.
        std::vector<std::string> values; ///< The values to run with, as text, each only once.
    };

    std::vector<Factor> vary{}; ///< The factors. Every combination of their values is run.
    /// Each combination is run with so many run numbers, from the present one up.
    uint32_t replications{1};
    /// How many runs go on at once. 0 is one for each core, or under mpirun one for each rank.
    uint32_t threads{0};
    /// A file that each finished run is added to. The runs that it has already are not repeated.
    /// Under mpirun, only the first rank opens it.
    std::string resume{};
    /**
     * Whatever else shapes the runs, which the results then list. A run in the file `resume` counts
     * only if these, its values, the seed and the content of its input files are the same.
     */
    std::map<std::string, std::string> settings{};
    /// A function that is told what is under way and what share of it is done. Returning false
    /// interrupts.
    std::function<bool(const std::string& stage, double done)> progress{};
};
} // namespace ns3::supply

#endif // SUPPLY_EXPERIMENT_OPTIONS_H
