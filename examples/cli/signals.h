// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SIGNALS_H
#define SUPPLY_ROUTING_SIGNALS_H

namespace ns3::supply
{
/// From now on SIGINT and SIGTERM end the study early, with its results so far. If it is stuck in
/// one step that takes longer than a few seconds, the program ends without them.
void CatchSignals();

/// Says that the study is over, so that writing its results gets all the time that it needs.
void FinishUndisturbed();

bool WasSignalled();

constexpr int INTERRUPTED = 130; ///< The exit status after a signal.
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SIGNALS_H
