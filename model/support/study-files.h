// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STUDY_FILES_H
#define SUPPLY_ROUTING_STUDY_FILES_H

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::supply
{
/**
 * The files that a study reads and writes. Each output is entered before the work starts, so that
 * none can replace another file. While it lives, it collects this thread's failed writes, so that
 * none ends the study. One that is made within another's life, as a study's is within a program's,
 * respects that one's files too.
 */
class StudyFiles
{
  public:
    StudyFiles();
    ~StudyFiles();
    StudyFiles(const StudyFiles&) = delete;
    StudyFiles& operator=(const StudyFiles&) = delete;

    /// @param option the one that names the file; empty for standard output
    void AddInput(const std::string& path, const std::string& option);

    /// @return the option that has the file already, in which case nothing is entered
    std::optional<std::string> AddOutput(const std::string& path, const std::string& option);

    /// Enters an output.
    /// @throws OptionError if it would replace another file, or cannot be written.
    void Claim(const std::string& path, const std::string& option);

    /// The names, without their folders, of all the files that an output could collide with.
    std::set<std::string> ListNames() const;

    /// Keeps messages from OutputFile::Commit() for the results, with one warning for all. Empty
    /// ones are skipped.
    /// @throws Error outside a study, which has no results to keep them in.
    static void ReportFailures(std::vector<std::string> messages);

    std::vector<std::string> failures;

  private:
    StudyFiles* m_outer;
    /// Each file's option, by its resolved path.
    std::map<std::filesystem::path, std::string> m_inputs;
    std::map<std::filesystem::path, std::string> m_outputs;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STUDY_FILES_H
