// SPDX-License-Identifier: GPL-2.0-only

#include "outputs.h"

#include "model/support/output-file.h"

#include "ns3/supply-study.h"

#include <iostream>

namespace ns3::supply
{
namespace
{
/// @param path empty for standard output
/// @return what went wrong, or nothing
std::string
TryToWrite(const std::string& path, const StreamWriter& write)
{
    try
    {
        if (path.empty())
        {
            write(std::cout);
            return std::cout.flush() ? "" : "cannot write to standard output";
        }
        OutputFile file(path);
        write(file.stream);
        return file.Commit();
    }
    catch (const std::exception& error)
    {
        return Text(path.empty() ? "standard output" : path, ": ", error.what());
    }
}

void
Overlay(Settings& settings, const Settings& given)
{
    for (const auto& [name, value] : given)
    {
        settings[name] = value;
    }
}
} // namespace

void
ClaimFlagFiles(StudyFiles& files, const Command& command, const FlagTable& flags)
{
    for (const Flag& flag : flags)
    {
        if (flag.isInput && !flag.value.text.empty())
        {
            files.AddInput(flag.value.text, flag.option);
        }
    }
    // The shell may have sent standard output to a file that a flag names.
    if (command.output.empty())
    {
        files.AddOutput("/dev/stdout", "");
    }
    for (const Flag& flag : flags)
    {
        if (const std::string& path = flag.value.text; flag.isOutput && !path.empty())
        {
            const std::optional<std::string> owner = files.AddOutput(path, flag.option);
            const char* other = owner == "" ? "standard output goes to" : "another flag names";
            Require(!owner, path, ": ", other, " this file too, and it would be overwritten");
            const std::string obstacle = FindWriteObstacle(path);
            Require(obstacle.empty(), path, ": cannot write the file: ", obstacle);
        }
    }
}

std::vector<std::string>
WriteFiles(const Command& command,
           const StreamWriter& main,
           const StreamWriter& report,
           const StreamWriter& series)
{
    std::vector<std::string> failures;
    const auto isWritten = [&](const std::string& path, const StreamWriter& write) {
        const std::string failure = TryToWrite(path, write);
        if (!failure.empty())
        {
            failures.push_back(failure);
        }
        return failure.empty();
    };
    if (!isWritten(command.output, main) && !command.output.empty() && isWritten("", main))
    {
        failures.back() += "; the results went to standard output";
    }
    if (!command.report.empty())
    {
        isWritten(command.report, report);
    }
    if (!command.series.empty())
    {
        isWritten(command.series, series);
    }
    return failures;
}

Outputs::Outputs(const Command& command, const Scenario& scenario, Settings given)
    : m_command(command),
      m_scenario(scenario),
      m_given(std::move(given))
{
}

bool
Outputs::NeedAllRows() const
{
    return m_command.format == "json" || (m_command.format == "table" && m_command.allRows) ||
           !m_command.report.empty();
}

void
Outputs::AddPart(Results& part)
{
    if (!IsFirstRank())
    {
        return;
    }
    if (!m_parts)
    {
        // The words are in the order of the enumerators.
        const size_t format = ReadChoice(m_command.format, {"table", "brief", "csv"});
        m_parts.emplace(m_spool.stream, m_scenario, static_cast<PartWriter::Format>(format));
    }
    Overlay(part.settings, m_given);
    m_parts->Add(part);
}

void
Outputs::WriteMain(std::ostream& out, const Results& results)
{
    const std::map<std::string, decltype(&WriteTable)> writers{
        {"table", m_command.allRows ? WriteFullTable : WriteTable},
        {"brief", WriteBrief},
        {"json", WriteJson},
        {"csv", WriteCsv}};
    if (m_parts)
    {
        m_spool.CopyTo(out);
    }
    else
    {
        writers.at(m_command.format)(out, m_scenario, results);
    }
    if (m_command.format == "table" && !m_command.allRows && !ListsAllFlows(m_scenario))
    {
        out << "--allRows lists every flow here.\n";
    }
}

std::vector<std::string>
Outputs::Write(Results results)
{
    if (!IsFirstRank())
    {
        return {};
    }
    Overlay(results.settings, m_given);
    if (m_parts)
    {
        m_parts->Finish(results);
    }
    const std::vector<std::string> failures = WriteFiles(
        m_command,
        [&](std::ostream& out) { WriteMain(out, results); },
        [&](std::ostream& out) { WriteReport(out, m_scenario, results); },
        [&](std::ostream& out) { WriteSeries(out, m_scenario, results); });
    results.failedWrites.insert(results.failedWrites.end(), failures.begin(), failures.end());
    return results.failedWrites;
}
} // namespace ns3::supply
