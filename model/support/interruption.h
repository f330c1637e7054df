// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_INTERRUPTION_H
#define SUPPLY_ROUTING_INTERRUPTION_H

#include <atomic>

namespace ns3::supply
{
/// Set by Interrupt(), perhaps from a signal handler, and cleared when the study that it stops
/// ends. Whatever can take long looks at it and gives up early.
inline std::atomic<bool> g_interrupted{false};

static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler must be able to set it");

inline bool
IsInterrupted()
{
    return g_interrupted.load(std::memory_order_relaxed);
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_INTERRUPTION_H
