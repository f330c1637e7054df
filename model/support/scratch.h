// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SCRATCH_H
#define SUPPLY_ROUTING_SCRATCH_H

#include <string>

namespace ns3::supply
{
/// A private temporary folder that is removed with its contents.
class Scratch
{
  public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    /// @return the path that a file of this name has in the folder
    std::string PathOf(const char* name) const
    {
        return m_path + "/" + name;
    }

    /// Writes a file in the folder, or throws an Error that names it.
    /// @return the file's path
    std::string Write(const char* name, const std::string& text) const;

  private:
    std::string m_path;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SCRATCH_H
