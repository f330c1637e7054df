// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PROGRAM_H
#define SUPPLY_ROUTING_PROGRAM_H

#include "outputs.h"

#include "ns3/supply-study.h"

namespace ns3::supply
{
/// What tells supply-plan from supply-sim. They share flags, progress, output and the exit status.
struct Program
{
    /// Parses the flags, runs the study and writes its results.
    /// @return 0; 2 for bad input, a failed write or a failed run; 130 if interrupted; 1 for a
    /// fault of the program
    int Run(int argc, char** argv) const;

    std::string name;
    std::string usage;
    bool simulates;
    /// Without outputs, which may take the rows in parts, it returns them all.
    Results (*study)(const Scenario& scenario, Command& command, Outputs* outputs);
};

/// How a study or an experiment ended, once its results are written.
struct Ending
{
    bool isPartial;
    std::vector<std::string> errors;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PROGRAM_H
