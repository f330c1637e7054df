// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SYSTEM_H
#define SUPPLY_ROUTING_SYSTEM_H

#include <string>

namespace ns3::supply
{
// The little that the programs ask of POSIX. Elsewhere each does without.

/// Whether a person is watching standard error.
bool IsTerminal();

/// Whether a file or a folder may be written, as far as can be told. If not, errno says why.
bool MayWrite(const std::string& path);

/// Ends the program with a message and a status unless CancelDeadline() comes within some seconds.
/// A signal handler may call it.
void SetDeadline(unsigned seconds, const char* message, int status);

void CancelDeadline();
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SYSTEM_H
