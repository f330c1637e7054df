// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OUTPUT_FILE_H
#define SUPPLY_ROUTING_OUTPUT_FILE_H

#include <string>

namespace ns3::supply
{
/// Refuses, before any long work, a file that could not be written.
void CheckWritable(const std::string& path);

/// Replaces the file in one step, so that it is never seen, or left, half written.
void Replace(const std::string& path, const std::string& text);

/// Whether two paths name one regular file, which need not exist yet.
bool IsSameFile(const std::string& a, const std::string& b);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OUTPUT_FILE_H
