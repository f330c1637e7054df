// SPDX-License-Identifier: GPL-2.0-only

#include "study-files.h"

#include "output-file.h"
#include "text.h"

#include <algorithm>
#include <utility>

namespace ns3::supply
{
namespace
{
thread_local StudyFiles* g_innermostFiles = nullptr;
} // namespace

StudyFiles::StudyFiles()
    : m_outer(std::exchange(g_innermostFiles, this))
{
}

StudyFiles::~StudyFiles()
{
    g_innermostFiles = m_outer;
}

void
StudyFiles::AddInput(const std::string& path, const std::string& option)
{
    m_inputs.emplace(ResolvePath(path), option);
}

std::optional<std::string>
StudyFiles::AddOutput(const std::string& path, const std::string& option)
{
    if (IsStream(path))
    {
        return std::nullopt;
    }
    const std::filesystem::path file = ResolvePath(path);
    for (const StudyFiles* files = this; files; files = files->m_outer)
    {
        for (const auto& [input, owner] : files->m_inputs)
        {
            // Hard links, mounts and systems that ignore case give one file several paths.
            if (std::error_code unknown;
                file == input || std::filesystem::equivalent(file, input, unknown))
            {
                return owner;
            }
        }
        // A program enters what its flags name, and the study then enters the same files.
        const auto output = files->m_outputs.find(file);
        if (output != files->m_outputs.end() && (files == this || output->second != option))
        {
            return output->second;
        }
    }
    m_outputs.emplace(file, option);
    return std::nullopt;
}

void
StudyFiles::Claim(const std::string& path, const std::string& option)
{
    if (const std::optional<std::string> owner = AddOutput(path, option))
    {
        const char* loss = " too, and it would be overwritten";
        Require(!owner->empty(), Option{option}, ": ", path, " is standard output", loss);
        Require(owner != option, Option{option}, ": ", path, " is another of its files", loss);
        Refuse(Option{option}, ": ", path, " is a file of ", Option{*owner}, loss);
    }
    const std::string obstacle = FindWriteObstacle(path);
    Require(obstacle.empty(), Option{option}, ": cannot write ", path, ": ", obstacle);
}

std::set<std::string>
StudyFiles::ListNames() const
{
    std::set<std::string> names = m_outer ? m_outer->ListNames() : std::set<std::string>();
    for (const auto* files : {&m_inputs, &m_outputs})
    {
        for (const auto& [file, option] : *files)
        {
            names.insert(file.filename().string());
        }
    }
    return names;
}

void
StudyFiles::ReportFailures(std::vector<std::string> messages)
{
    messages.erase(std::remove(messages.begin(), messages.end(), ""), messages.end());
    if (messages.empty())
    {
        return;
    }
    Require(g_innermostFiles != nullptr, messages[0]);
    std::vector<std::string>& kept = g_innermostFiles->failures;
    kept.insert(kept.end(), messages.begin(), messages.end());
    const size_t more = messages.size() - 1;
    Warn(messages[0], more == 0 ? "" : "; " + Count(more, "more file") + " failed too");
}
} // namespace ns3::supply
