// SPDX-License-Identifier: GPL-2.0-only

#include "scratch.h"

#include "message.h"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <unistd.h>

namespace ns3::supply
{
void
WriteText(const std::string& path, const std::string& text)
{
    std::ofstream file(path, std::ios::binary);
    if (!(file << text).flush())
    {
        Refuse(path, ": cannot write the file: ", std::strerror(errno));
    }
}

Scratch::Scratch()
{
    std::error_code error;
    m_path = std::filesystem::temp_directory_path(error) / "supply-routing-XXXXXX";
    if (error || !mkdtemp(m_path.data()))
    {
        Refuse("cannot create a temporary folder; check TMPDIR");
    }
}

Scratch::~Scratch()
{
    std::error_code ignored;
    std::filesystem::remove_all(m_path, ignored);
}
} // namespace ns3::supply
