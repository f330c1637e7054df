// SPDX-License-Identifier: GPL-2.0-only

// Runs routes in ns-3, kills supplies, and measures what is delivered.

#include "../helper/attribute-text.h"
#include "../helper/input-limits.h"
#include "../helper/io/table.h"
#include "cli/program.h"

#include <cmath>
#include <optional>

using namespace ns3::supply;

namespace
{
void
AddProtocolFlags(Flags& flags, SimulationOptions& options)
{
    flags.Add(
        "routing",
        "Any of supply, global, nix, olsr, rip",
        [&](auto& text) { options.routing = Flags::ToList(text); },
        "supply");
    flags.AddAttribute("protection",
                       "failover, duplicate or reroute [failover]",
                       "ns3::SupplyRouting::Protection");
    flags.AddAttribute("detection", "delay or probes [delay]", "ns3::SupplyRouting::Detection");
    flags.AddAttribute("detectionDelay",
                       "Until a failure is known [50ms]",
                       "ns3::SupplyRouting::DetectionDelay");
    flags.AddAttribute("probeInterval",
                       "Between probes [10ms]",
                       "ns3::SupplyRouting::ProbeInterval");
    flags.AddAttribute("missCount",
                       "Missed replies that break a path [3]",
                       "ns3::SupplyRouting::MissCount");
    flags.AddAttribute("holdUpTime",
                       "A node's time on battery [0s]",
                       "ns3::SupplyDependency::HoldUpTime");
    flags.AddAttribute("bootTime",
                       "A node's time to restart [0s]",
                       "ns3::SupplyDependency::BootTime");
}

void
AddTrafficFlags(Flags& flags, SimulationOptions& options)
{
    const auto setLinkRate = [&](const std::string& text) {
        const double rate = ToBitRate(text).value_or(ToNumber(text).value_or(0));
        if (rate < 1 || rate > 1e18)
        {
            Refuse(Quote(text), " is not a rate such as 100Mbps");
        }
        options.network.linkRate = ns3::DataRate(std::llround(rate));
    };
    const auto setQueueSize = [&](const std::string& text) {
        options.network.queueSize =
            Flags::ToWhole(text.substr(0, text.find_last_not_of('p') + 1), 1, 100'000'000);
    };
    flags.AddChoice("transport", "what the flows use", "udp", "tcp", options.tcp);
    flags.Add(
        "ip",
        "4 or 6",
        [&](const std::string& text) {
            if (text != "4" && text != "6")
            {
                Refuse(Quote(text), " is neither 4 nor 6");
            }
            options.network.ipVersion = std::stoi(text);
        },
        "4");
    flags.Add(
        "duration",
        "Seconds of traffic in a timeline",
        [&](auto& text) { options.duration = ParseTime(text).GetSeconds(); },
        "10");
    flags.Add(
        "rate",
        "Packets a second, for flows that state none",
        [&](auto& text) { options.rate = Flags::ToReal(text); },
        "100");
    flags.Add(
        "packetSize",
        "Bytes of payload, likewise",
        [&](auto& text) { options.packetSize = Flags::ToWhole(text, 1, MOST_PACKET_SIZE); },
        "512");
    flags.Add("linkRate", "For links that state none", setLinkRate, "1Gbps");
    flags.Add("queueSize", "Packets that each device can queue", setQueueSize, "100");
}

void
AddFailureFlags(Program& program, SimulationOptions& options)
{
    Flags& flags = program.flags;
    const auto seconds = [](std::optional<double>& value) {
        return [&value](const std::string& text) { value = ParseTime(text).GetSeconds(); };
    };
    const auto setRegion = [&](const std::string& text) {
        const std::vector<std::string> parts = Table::Split("the list", text);
        if (parts.size() != 3)
        {
            Refuse(Quote(text), " is not LATITUDE,LONGITUDE,KILOMETRES");
        }
        options.region = {Position::OnEarth(Flags::ToReal(parts[0]), Flags::ToReal(parts[1])),
                          Flags::ToReal(parts[2])};
    };
    flags.Add("trials", "Independent draws of which supplies are down", [&](auto& text) {
        options.trials = Flags::ToWhole(text, 1, MOST_TRIALS);
    });
    flags.AddChoice("sampling", "how trials are drawn", "plain", "rare", options.rare);
    flags.AddText("events",
                  "In place of trials, a timeline. CSV: time, action, supply",
                  program.scenario.events);
    flags.Add("repairTime",
              "Timeline: supplies fail again and again, with this mean repair time",
              seconds(options.repairTime));
    flags.Add("region",
              "Timeline: the supplies within LATITUDE,LONGITUDE,KILOMETRES fail",
              setRegion);
    flags.Add(
        "worstCase",
        "Timeline: the first route's smallest cut fails",
        [&](auto& text) { options.worstCase = Flags::ToBool(text); },
        "false");
    flags.Add("failAt",
              "When those two begin [after a third of the duration]",
              seconds(options.failAt));
    flags.Add("repairAt", "When they end [a third later]", seconds(options.repairAt));
    flags.AddText("interdependencies",
                  "Supplies that depend on nodes. CSV: supply, node, and optionally relation",
                  program.scenario.interdependencies);
}
} // namespace

int
main(int argc, char* argv[])
{
    SimulationOptions options;
    Program program("supply-sim",
                    "Measures delivery with packets while supplies fail.",
                    options.plan);
    AddFailureFlags(program, options);
    AddProtocolFlags(program.flags, options);
    AddTrafficFlags(program.flags, options);

    return program.Run(argc, argv, [&](Scenario& scenario) {
        program.flags.Forbid(options.trials > 0,
                             {"events"},
                             "conflicts with --trials; give one of them");
        // A trial sends one small packet for each flow, and no queue overflows.
        for (const char* flag : {"duration", "rate", "packetSize", "queueSize"})
        {
            if (options.trials > 0 && program.flags.IsGiven(flag))
            {
                Warn("--", flag, " has no effect on trials");
            }
        }
        scenario = LoadScenario(program.scenario);
        if (const auto& place = scenario.topology.nodes[0].position; options.region && place)
        {
            options.region->centre.geographic = place->geographic;
        }
        Program::CatchInterrupts();
        return Simulate(scenario, options);
    });
}
