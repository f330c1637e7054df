// SPDX-License-Identifier: GPL-2.0-only

#include "journal.h"

#include "model/support/message.h"
#include "model/support/output-file.h"
#include "model/support/text.h"
#include "run-record.h"

#include <cerrno>
#include <cstring>

namespace ns3::supply
{
namespace
{
constexpr std::string_view JOURNAL_HEADER = R"({"supply_routing_runs": 1})";

/// Up to the line itself. It has the same length for any line.
std::string
BeginEntry(std::string_view line)
{
    return R"({"checksum": ")" + Digest(line) + R"(", "run": )";
}
} // namespace

Journal::Journal(const std::string& path)
    : m_path(path)
{
    Require(!IsStream(path) && !NamesStream(path),
            Option{"resume"},
            " needs a file that can be read again");
    const std::string obstacle = FindWriteObstacle(path);
    Require(obstacle.empty(), path, ": cannot write the file: ", obstacle);
    m_in.open(path, std::ios::binary);
    Require(m_in || errno == ENOENT, path, ": cannot read the file: ", std::strerror(errno));

    std::string start(JOURNAL_HEADER.size(), '\0');
    m_in.read(start.data(), static_cast<std::streamsize>(start.size()));
    const bool isNew = m_in.gcount() == 0;
    Require(isNew || start == JOURNAL_HEADER,
            "{}: this is not a file of an experiment's runs, so it is left as it is; give {} "
            "another name",
            path,
            Option{"resume"});
    m_out.open(path, std::ios::binary | std::ios::app);
    if (isNew)
    {
        Write(std::string(JOURNAL_HEADER));
    }
    else
    {
        const std::streampos first = m_in.tellg();
        // A line that was cut short must not run into the next.
        if (m_in.seekg(-1, std::ios::end).get() != '\n')
        {
            Write("");
        }
        m_in.seekg(first);
    }
    Require(failure.empty() && m_out, path, ": cannot write the file: ", std::strerror(errno));
}

std::optional<std::string>
Journal::ReadLine()
{
    const size_t start = BeginEntry("").size();
    for (std::string text; std::getline(m_in, text);)
    {
        if (const std::string entry = Trim(text); !entry.empty())
        {
            const std::string line =
                entry.size() > start ? entry.substr(start, entry.size() - start - 1) : "";
            return entry == BeginEntry(line) + line + '}' ? line : "";
        }
    }
    return std::nullopt;
}

void
Journal::Append(const std::string& line)
{
    Write(BeginEntry(line) + line + '}');
}

void
Journal::Write(const std::string& text)
{
    if (failure.empty() && !(m_out << text + '\n' << std::flush))
    {
        failure = Text(m_path, ": cannot add the later runs to the file: ", std::strerror(errno));
    }
}
} // namespace ns3::supply
