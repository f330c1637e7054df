// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_WORK_BUDGET_H
#define SUPPLY_ROUTING_WORK_BUDGET_H

#include "model/support/interruption.h"

#include <algorithm>
#include <cstdint>

namespace ns3::supply
{
/// Limits a computation by steps, not by time, so that its result is the same on any machine.
/// An interruption spends all that is left.
class WorkBudget
{
  public:
    explicit WorkBudget(uint64_t steps)
        : m_left(steps)
    {
    }

    /// @return whether any work is left afterwards
    bool Spend(uint64_t steps)
    {
        m_left -= IsInterrupted() ? m_left : std::min(m_left, steps);
        return !IsSpent();
    }

    uint64_t GetLeft() const
    {
        return m_left;
    }

    bool IsSpent() const
    {
        return m_left == 0;
    }

  private:
    uint64_t m_left;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_WORK_BUDGET_H
