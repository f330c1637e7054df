// SPDX-License-Identifier: GPL-2.0-only

#include "help.h"

#include "helper/output/terminal.h"

#include "ns3/command-line.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cstdlib>
#include <iostream>

namespace ns3::supply
{
namespace
{
/// The heading of one goal's flags, and the arguments of an example. Each newline continues the
/// example on another line.
struct HelpGroup
{
    Goal goal;
    const char* title;
    const char* example;
    const char* onlyToSimulate{""}; ///< What supply-sim adds to the example.
};

const HelpGroup HELP_GROUPS[]{
    {Goal::NETWORK,
     "Describe my network",
     "--topology=doc/files/links.csv --supplies=doc/files/supplies.csv\n"
     "--dependencies=doc/files/dependencies.csv --source=Harbour --target=Summit",
     " --trials=1000"},
    {Goal::FAILURES,
     "Say what fails",
     "--failureProbability=0.02 --linkFailurePerKm=8e-6",
     " --trials=1000"},
    {Goal::ROUTES,
     "Choose routes",
     "--source=Chicago --target=Houston --algorithm=shortest,optimal-pair",
     " --trials=1000"},
    {Goal::ANALYSIS, "Find what limits a route", "--disconnection --importance", " --trials=1000"},
    {Goal::YEARS,
     "Count the minutes of downtime a year",
     "--failureProbability=0.001 --mttr=4h --holdUpTime=2h --sla=99.99%",
     " --years=100"},
    {Goal::UPGRADES,
     "Decide what to buy",
     "--source=Chicago --target=Houston --feedCost=1 --budget=600\n--algorithm=optimal",
     " --trials=1000"},
    {Goal::CAPACITY,
     "Fit traffic into the links",
     "--topology=doc/files/links.csv --flows=doc/files/flows.csv\n"
     "--linkFailurePerKm=8e-6 --linkRate=10Mbps --capacity=primary",
     " --duration=1"},
    {Goal::TRIALS, "Measure a failure probability in trials", "--trials=1000 --sampling=rare"},
    {Goal::TIMELINE,
     "Run a timeline of failures",
     "--algorithm=pair --failureProbability=0.05 --repairTime=5 --duration=60"},
    {Goal::PACKETS, "Shape the packets", "--traffic=poisson --rate=500 --queueDisc=fq-codel"},
    {Goal::PROTOCOLS,
     "Compare protocols",
     "--routing=supply,link-state,ti-lfa --algorithm=optimal-pair --sweep=supplies"},
    {Goal::EXPERIMENT,
     "Run an experiment",
     "--vary=nearest=1,2,3 --randomSupplies=36 --replications=5",
     " --trials=200"},
    {Goal::OUTPUT,
     "Write the results",
     "--format=json --output=results.json --report=report.html",
     " --worstCase"}};

void
WriteFlagHelp(std::ostream& out, const Flag& flag)
{
    constexpr size_t TEXT_COLUMN = 30;
    std::string lead = "  --" + flag.name + flag.placeholder;
    lead.resize(std::max(lead.size() + 2, TEXT_COLUMN), ' ');
    // A switch is off unless it is given, which needs no saying.
    const bool hasDefault = !flag.shown.empty() && flag.shown != "false";
    WriteWrapped(out, lead, flag.help + (hasDefault ? ". Default: " + flag.shown : "") + '.');
}

void
WriteHelp(std::ostream& out, const Program& program, const FlagTable& flags)
{
    out << "Usage: " << program.name << " [--FLAG=VALUE]...\n\n" << program.usage << "\n\n";
    WriteWrapped(
        out,
        "",
        "A TIME is in seconds unless it has a unit, as in 50ms or 4h. A RATE is in bits a second, "
        "as in 100Mbps. Run the examples that read doc/files from the module's folder.");
    for (const HelpGroup& group : HELP_GROUPS)
    {
        const auto isInGroup = [&](const Flag& flag) { return flag.goal == group.goal; };
        if (std::none_of(flags.begin(), flags.end(), isInGroup))
        {
            continue;
        }
        out << '\n'
            << group.title << ":\n  $ " << program.name << ' '
            << boost::replace_all_copy(std::string(group.example), "\n", " \\\n      ")
            << (program.simulates ? group.onlyToSimulate : "") << "\n\n";
        for (const Flag& flag : flags)
        {
            if (isInGroup(flag))
            {
                WriteFlagHelp(out, flag);
            }
        }
    }
    out << '\n';
    WriteWrapped(out,
                 "",
                 "ns-3's global values and attributes are flags too, such as --RngRun=2. See "
                 "--PrintHelp for ns-3's general arguments, which list them.");
}
} // namespace

void
AnswerHelp(const Program& program, FlagTable flags, const std::vector<std::string>& arguments)
{
    for (const std::string& argument : arguments)
    {
        if (argument == "-h" || argument == "--help")
        {
            WriteHelp(std::cout, program, flags);
            std::exit(0);
        }
        if (argument == "--version" || argument.rfind("--Print", 0) == 0)
        {
            CommandLine commandLine(program.name + ".cc");
            commandLine.Usage(program.usage);
            for (Flag& flag : flags)
            {
                commandLine.AddValue(flag.name, flag.help, flag.shown);
            }
            commandLine.Parse(std::vector<std::string>{program.name, argument});
        }
    }
}
} // namespace ns3::supply
