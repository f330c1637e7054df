// SPDX-License-Identifier: GPL-2.0-only

#include "output-file.h"

#include "message.h"

#include <cerrno>
#include <cstring>
#include <random>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace ns3::supply
{
namespace fs = std::filesystem;

fs::path
ResolvePath(const std::string& path)
{
    constexpr int MOST_LINKS = 40; // Links may form a loop.
    std::error_code unknown;
    fs::path file = fs::absolute(path, unknown);
    for (int i = 0; i < MOST_LINKS && fs::is_symlink(file, unknown); ++i)
    {
        file = file.parent_path() / fs::read_symlink(file, unknown);
    }
    const fs::path resolved = fs::weakly_canonical(file, unknown);
    return unknown ? file : resolved;
}

bool
IsStream(const std::string& path)
{
    std::error_code unknown;
    return fs::is_other(path, unknown);
}

bool
NamesStream(const std::string& path)
{
    std::error_code unknown;
    return fs::is_other(fs::symlink_status(path, unknown)) || path == "/dev/stdout" ||
           path == "/dev/stderr" || path.rfind("/dev/fd/", 0) == 0 ||
           path.rfind("/proc/self/fd/", 0) == 0;
}

std::string
FindWriteObstacle(const std::string& path)
{
    std::error_code unknown;
    if (fs::is_directory(path, unknown))
    {
        return "it is a folder";
    }
#if __has_include(<unistd.h>)
    const std::string folder = (ResolvePath(path).parent_path() / ".").string();
    const bool isReplaced = !IsStream(path) && !NamesStream(path);
    if ((access(path.c_str(), W_OK) != 0 && errno != ENOENT) ||
        (isReplaced && access(folder.c_str(), W_OK) != 0))
    {
        return std::strerror(errno);
    }
#endif
    return "";
}

OutputFile::OutputFile(const std::string& path)
    : m_path(path),
      m_target(ResolvePath(path))
{
    setp(m_block.data(), m_block.data() + m_block.size());
    if (!IsStream(path) && !NamesStream(path))
    {
        // The draft's name is short, since the file's own may be as long as the system allows.
        std::random_device random;
        m_draft = m_target.parent_path() / Text("supply-", std::hex, random(), random(), ".tmp");
    }
    m_file.open(m_draft.empty() ? fs::path(path) : m_draft, std::ios::binary | std::ios::app);
    NoteFailure();
    if (std::error_code ignored; !m_draft.empty() && fs::exists(m_target, ignored))
    {
        // A private file's new content is private from the start.
        const fs::perms old = fs::status(m_target, ignored).permissions();
        fs::permissions(m_draft, old | fs::perms::owner_read | fs::perms::owner_write, ignored);
    }
    overflow(traits_type::eof());
}

OutputFile::~OutputFile()
{
    std::error_code ignored;
    fs::remove(m_draft, ignored);
}

void
OutputFile::NoteFailure()
{
    if (!m_file && !m_error)
    {
        m_error.assign(errno != 0 ? errno : EIO, std::generic_category());
    }
}

OutputFile::int_type
OutputFile::overflow(int_type next)
{
    if (!m_error && !m_file.is_open())
    {
        // Unlike appending, this mode fails if someone has removed the draft.
        m_file.open(m_draft, std::ios::binary | std::ios::in | std::ios::ate);
    }
    m_file.write(pbase(), pptr() - pbase()).flush();
    NoteFailure();
    if (!m_draft.empty())
    {
        m_file.close();
        NoteFailure();
    }
    setp(m_block.data(), m_block.data() + m_block.size());
    return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
}

std::string
OutputFile::Commit()
{
    overflow(traits_type::eof());
    if (!m_error && !m_draft.empty())
    {
        fs::rename(m_draft, m_target, m_error);
    }
    // On a full disk, the next output may need the room of a draft that failed.
    std::error_code ignored;
    fs::remove(m_draft, ignored);
    return m_error ? m_path + ": cannot write the file: " + m_error.message() : "";
}
} // namespace ns3::supply
