// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SPOOL_H
#define SUPPLY_ROUTING_SPOOL_H

#include <fstream>
#include <string>

namespace ns3::supply
{
/// Holds text back until it is known to be whole. Beyond a megabyte it goes to a temporary file,
/// which has no name, and so is gone however the program ends.
class Spool : private std::streambuf
{
  public:
    Spool();

    void CopyTo(std::ostream& out);

    std::ostream stream{this}; ///< Throws Error if the temporary file cannot be written.

  private:
    int_type overflow(int_type next) override;

    std::string m_latest;
    std::fstream m_earlier;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SPOOL_H
