// SPDX-License-Identifier: GPL-2.0-only

#include "output-file.h"

#include "fail.h"
#include "system.h"

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <random>

namespace ns3::supply
{
namespace
{
namespace fs = std::filesystem;

/// Follows links, so that a link is written through and not replaced.
fs::path
Resolve(const std::string& path)
{
    std::error_code unknown;
    return fs::weakly_canonical(fs::absolute(path, unknown), unknown);
}

/// A terminal, a pipe or a device, which is written in place.
bool
IsStream(const std::string& path)
{
    std::error_code unknown;
    return fs::is_other(path, unknown);
}
} // namespace

void
CheckWritable(const std::string& path)
{
    std::error_code unknown;
    if (fs::is_directory(path, unknown))
    {
        Fail(path, ": cannot write the file: it is a folder");
    }
    if ((fs::exists(path, unknown) && !MayWrite(path)) ||
        (!IsStream(path) && !MayWrite((Resolve(path).parent_path() / ".").string())))
    {
        Fail(path, ": cannot write the file: ", std::strerror(errno));
    }
}

void
Replace(const std::string& path, const std::string& text)
{
    if (IsStream(path))
    {
        if (std::ofstream stream(path, std::ios::binary); !(stream << text).flush())
        {
            Fail(path, ": cannot write the file: ", std::strerror(errno));
        }
        return;
    }
    const fs::path target = Resolve(path);
    const fs::path draft = target.string() + '.' + std::to_string(std::random_device()()) + ".tmp";
    std::ofstream file(draft, std::ios::binary);
    file << text;
    file.close();
    std::error_code error(file ? 0 : errno, std::generic_category());
    std::error_code ignored;
    if (fs::exists(target, ignored))
    {
        fs::permissions(draft, fs::status(target, ignored).permissions(), ignored);
    }
    if (file)
    {
        fs::rename(draft, target, error);
    }
    if (!file || error)
    {
        fs::remove(draft, ignored);
        Fail(path, ": cannot write the file: ", error.message());
    }
}

bool
IsSameFile(const std::string& a, const std::string& b)
{
    return !a.empty() && !b.empty() && !IsStream(a) && Resolve(a) == Resolve(b);
}
} // namespace ns3::supply
