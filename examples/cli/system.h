// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SYSTEM_H
#define SUPPLY_ROUTING_SYSTEM_H

namespace ns3::supply
{
// The little that the programs ask of POSIX. Elsewhere each does without.

/// Whether a person is watching standard error.
bool IsTerminal();

/// Has a closed pipe or a limit on the size of files fail that write, and not end the program.
void SurviveFailedWrites();

/// Ends the program with a message and a status unless CancelDeadline() comes within some seconds.
/// A signal handler may call it.
void SetDeadline(unsigned seconds, const char* message, int status);

void CancelDeadline();
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SYSTEM_H
