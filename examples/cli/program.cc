// SPDX-License-Identifier: GPL-2.0-only

#include "program.h"

#include "../../helper/io/text.h"
#include "output-file.h"

#include "ns3/simulator.h"
#include "ns3/supply-output.h"

#include <csignal>
#include <functional>
#include <optional>
#include <sstream>
#include <unistd.h>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr int BAD_INPUT = 2;
constexpr int INTERRUPTED = 130;

volatile std::sig_atomic_t g_interrupted = 0;
} // namespace

Program::Program(const std::string& name, const std::string& usage, PlanOptions& plan)
    : flags(name, usage),
      m_name(name),
      m_plan(plan)
{
    AddScenarioFlags();
    const auto setAlgorithms = [&plan](const std::string& text) {
        plan.algorithms.clear();
        for (const std::string& item : Flags::ToList(text))
        {
            plan.algorithms.push_back(ParseAlgorithm(item));
        }
    };
    flags.Add("algorithm",
              "Any of shortest, reliable, pair, max-capacity, ilp, ilp-pair, optimal, optimal-pair",
              setAlgorithms,
              "reliable");
    flags.AddChoice("endpoints",
                    "whether a flow's own two ends can fail",
                    "spare",
                    "fail",
                    plan.route.endsFail);
    flags.Add(
        "disjoint",
        "If false, ilp-pair and optimal-pair may share nodes",
        [&plan](auto& text) { plan.route.disjoint = Flags::ToBool(text); },
        "true");
    flags.Add(
        "workLimit",
        "Steps after which a search returns its best route",
        [&plan](auto& text) { plan.route.workLimit = Flags::ToWhole(text, 0, 1e18); },
        Text(plan.route.workLimit));
    flags.AddText("solver", "The CBC program, for ilp and ilp-pair", plan.route.solver);
    for (const auto& [attribute, flag] : {std::pair{"Algorithm", "algorithm"},
                                          {"EndsFail", "endpoints"},
                                          {"Disjoint", "disjoint"},
                                          {"WorkLimit", "workLimit"},
                                          {"Solver", "solver"}})
    {
        flags.Alias(Text("ns3::SupplyRouting::", attribute), flag);
    }
    flags.AddText("format", "table, json or csv", m_format);
    flags.AddText("output", "Write the results to this file", m_output);
    flags.AddText("report", "Also write an HTML report to this file", m_report);
    plan.progress = [this](const std::string& stage, double done) {
        return ShowProgress(stage, done);
    };
}

void
Program::AddScenarioFlags()
{
    const auto count = [](std::optional<uint32_t>& value) {
        return [&value](const std::string& text) { value = Flags::ToWhole(text, 1, UINT32_MAX); };
    };
    flags.AddText("topology",
                  "The network's file; without it, a synthetic US backbone",
                  scenario.topology);
    flags.AddText("supplies",
                  "CSV: name, and optionally failure_probability, latitude, longitude",
                  scenario.supplies);
    flags.Add("randomSupplies",
              "In place of that file: so many supplies at random places",
              count(scenario.randomSupplies));
    flags.Add(
        "failureProbability",
        "For supplies that state none",
        [this](auto& text) { CheckProbability(scenario.failureProbability = Flags::ToReal(text)); },
        "0.01");
    flags.AddText("dependencies", "CSV: node, supply", scenario.dependencies);
    flags.Add("nearest",
              "In place of that file: each node draws on so many nearest supplies",
              count(scenario.nearest),
              "2");
    flags.Add("randomDependencies",
              "In place of both: each node draws on 1 to so many, at random",
              count(scenario.randomDependencies));
    flags.AddText("source", "One flow's source: an id or a label", scenario.source);
    flags.AddText("target", "Its target", scenario.target);
    flags.AddText("flows",
                  "CSV: source, target, and optionally rate, packet_size; or all",
                  scenario.flows);
}

void
Program::CatchInterrupts()
{
    for (int signal : {SIGINT, SIGTERM})
    {
        std::signal(signal, [](int) { g_interrupted = 1; });
    }
}

bool
Program::ShowProgress(const std::string& stage, double done)
{
    static const bool IS_WATCHED = isatty(STDERR_FILENO) != 0 && IsFirstRank();
    if (IS_WATCHED && std::chrono::steady_clock::now() - m_shownAt > std::chrono::milliseconds(300))
    {
        std::cerr << Text("\r\033[K", stage, ' ', static_cast<int>(100 * done), "% ");
        m_shownAt = std::chrono::steady_clock::now();
        m_shown = true;
    }
    return g_interrupted == 0;
}

void
Program::ClearProgress()
{
    std::cerr << (std::exchange(m_shown, false) ? "\r\033[K" : "");
}

void
Program::CheckOutputs() const
{
    if (m_format != "table" && m_format != "json" && m_format != "csv")
    {
        Refuse("--format: ", Quote(m_format), " is not table, json or csv");
    }
    std::vector<std::string> used{scenario.topology,
                                  scenario.supplies,
                                  scenario.dependencies,
                                  scenario.interdependencies,
                                  scenario.flows,
                                  scenario.events};
    for (const std::string& output : {m_output, m_report, m_plan.route.lpFile})
    {
        for (const std::string& other : used)
        {
            if (IsSameFile(output, other))
            {
                Refuse(output, ": another flag names this file too, and it would be overwritten");
            }
        }
        if (!used.emplace_back(output).empty())
        {
            CheckWritable(output);
        }
    }
}

void
Program::Write(const Scenario& loaded, Results results) const
{
    for (const auto& [name, value] : flags.given)
    {
        if (name != "format" && name != "output" && name != "report")
        {
            results.settings[name] = value.empty() ? "true" : value;
        }
    }
    std::ostringstream text;
    (m_format == "json"  ? WriteJson
     : m_format == "csv" ? WriteCsv
                         : WriteTable)(text, loaded, results);
    if (!m_output.empty())
    {
        Replace(m_output, text.str());
    }
    else if (!(std::cout << text.str()).flush())
    {
        Refuse("cannot write to standard output");
    }
    if (!m_report.empty())
    {
        text.str("");
        WriteReport(text, loaded, results);
        Replace(m_report, text.str());
    }
}

int
Program::Run(int argc, char** argv, const std::function<Results(Scenario&)>& study)
{
    int status = 0;
    try
    {
        flags.Parse(argc, argv);
        CheckOutputs();
        if (!IsFirstRank())
        {
            std::cerr.setstate(std::ios::failbit); // One rank's warnings are enough.
        }
        Scenario loaded;
        const Results results = study(loaded);
        ClearProgress();
        if (IsFirstRank())
        {
            Write(loaded, results);
        }
        // mpirun kills all ranks as soon as one fails, so only the one that writes may say so.
        status = results.partial && IsFirstRank() ? INTERRUPTED : 0;
    }
    catch (const std::exception& error)
    {
        ClearProgress();
        std::cerr.clear();
        std::cerr << m_name << ": " << error.what() << '\n';
        status = g_interrupted != 0                   ? INTERRUPTED
                 : dynamic_cast<const Error*>(&error) ? BAD_INPUT
                                                      : 1;
    }
    Simulator::Destroy();
    return status;
}
} // namespace ns3::supply
