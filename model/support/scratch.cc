// SPDX-License-Identifier: GPL-2.0-only

#include "scratch.h"

#include "message.h"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <random>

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
    namespace fs = std::filesystem;
    std::error_code error;
    std::random_device random;
    const fs::path folder = fs::temp_directory_path(error) /
                            Text("supply-routing-", std::hex, random(), random(), random());
    // Creating it fails if it exists, so nobody else can have prepared it.
    Require(!error && fs::create_directory(folder, error),
            "cannot create a temporary folder; check TMPDIR");
    fs::permissions(folder, fs::perms::owner_all, error);
    m_path = folder.string();
}

Scratch::~Scratch()
{
    std::error_code ignored;
    std::filesystem::remove_all(m_path, ignored);
}
} // namespace ns3::supply
