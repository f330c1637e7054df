// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OUTPUT_FILE_H
#define SUPPLY_ROUTING_OUTPUT_FILE_H

#include <array>
#include <filesystem>
#include <fstream>
#include <string>

namespace ns3::supply
{
/// Follows links, also to a file that does not exist yet, so that each file has one path.
std::filesystem::path ResolvePath(const std::string& path);

/// Whether it is a terminal, a pipe or a device, which is written in place and replaces nothing.
bool IsStream(const std::string& path);

/// Whether the name itself is that of a stream, or of one of the process's descriptors. It is
/// written in place even if the shell has sent it to a file, and no other name is derived from it.
bool NamesStream(const std::string& path);

/// @return why the file could not be written, as far as can be told without changing it; or nothing
std::string FindWriteObstacle(const std::string& path);

/**
 * A file that is never seen, or left, half written. Its content goes to a draft beside it, which
 * takes its place in one step. The draft is open only while a block is added, so the system's limit
 * on open files does not limit how many of these there are.
 */
class OutputFile : private std::streambuf
{
  public:
    /// Nothing here throws. After a failure the rest is dropped, and Commit() gives the cause.
    explicit OutputFile(const std::string& path);
    ~OutputFile() override;
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    /// Puts the content in place. Without this call, any old file stays.
    /// @return a message that names the file and what went wrong; or nothing
    [[nodiscard]] std::string Commit();

    std::ostream stream{this};

  private:
    int_type overflow(int_type next) override;

    /// Keeps the cause of the first failure, since later calls overwrite errno.
    void NoteFailure();

    std::string m_path;
    std::filesystem::path m_target;
    std::filesystem::path m_draft; ///< Empty for what is written in place.
    std::ofstream m_file;
    std::error_code m_error;
    std::array<char, 8192> m_block;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OUTPUT_FILE_H
