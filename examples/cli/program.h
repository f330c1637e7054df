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
    /// @return 0; 2 for bad input or a failed write; 130 if interrupted; 1 for a fault of the
    /// program
    int Run(int argc, char** argv) const;

    std::string name;
    std::string usage;
    bool simulates;
    Results (*study)(const Scenario& scenario, Command& command, Outputs& outputs);
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PROGRAM_H
