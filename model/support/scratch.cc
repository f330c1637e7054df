// SPDX-License-Identifier: GPL-2.0-only

#include "scratch.h"

#include "message.h"
#include "output-file.h"

#include <filesystem>
#include <random>

namespace ns3::supply
{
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

std::string
Scratch::Write(const char* name, const std::string& text) const
{
    OutputFile file(PathOf(name));
    file.stream << text;
    const std::string failure = file.Commit();
    Require(failure.empty(), failure);
    return PathOf(name);
}
} // namespace ns3::supply
