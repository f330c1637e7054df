// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SPOOL_H
#define SUPPLY_ROUTING_SPOOL_H

#include <fstream>
#include <string>
#include <vector>

namespace ns3::supply
{
/// Holds text back until it is known to be whole. Beyond a megabyte it goes to a temporary file,
/// which has no name, and so is gone however the program ends. What that cannot take stays in
/// memory.
class Spool : private std::streambuf
{
  public:
    Spool();

    void CopyTo(std::ostream& out);

    std::ostream stream{this};

  private:
    int_type overflow(int_type next) override;

    /// @return whether the file has taken the whole of the latest block
    bool AddToFile();

    std::fstream m_earlier;
    size_t m_blocksInFile{0};
    std::vector<std::string> m_overflow; ///< The blocks after those.
    std::string m_latest;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SPOOL_H
