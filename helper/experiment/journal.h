// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_JOURNAL_H
#define SUPPLY_ROUTING_JOURNAL_H

#include <fstream>
#include <optional>
#include <string>

namespace ns3::supply
{
/// The file that keeps an experiment's finished runs: a header, and a line for each run. Lines are
/// only ever added, so whatever ends the program can damage at most the last. Each has a checksum,
/// so that no damaged figure passes for a result.
class Journal
{
  public:
    /// Makes the file if there is none.
    /// @throws Error if it cannot be written, or is something else, which is then left as it is.
    explicit Journal(const std::string& path);

    /// @return the next of the lines that the file had, or nothing after the last. One that is
    /// damaged is empty.
    std::optional<std::string> ReadLine();

    /// Adds a line at once. It does not throw, since the runs are worth more than their copy.
    void Append(const std::string& line);

    std::string failure; ///< Why a line could not be added, if one could not.

  private:
    void Write(const std::string& text);

    std::string m_path;
    std::ifstream m_in;
    std::ofstream m_out;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_JOURNAL_H
