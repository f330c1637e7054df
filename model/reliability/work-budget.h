// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_WORK_BUDGET_H
#define SUPPLY_ROUTING_WORK_BUDGET_H

#include "model/support/interruption.h"
#include "model/support/task-progress.h"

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

    /// A budget that is the bulk of a task, so that the share which is spent counts as progress.
    static WorkBudget OfTask(uint64_t steps)
    {
        WorkBudget budget(steps);
        budget.m_all = steps;
        budget.m_nextReport = steps - std::min(steps, STEPS_PER_REPORT);
        return budget;
    }

    /// @return whether any work is left afterwards
    bool Spend(uint64_t steps)
    {
        m_left -= IsInterrupted() ? m_left : std::min(m_left, steps);
        if (m_left < m_nextReport)
        {
            m_nextReport = m_left - std::min(m_left, STEPS_PER_REPORT);
            TaskWatcher::Report(1 - static_cast<double>(m_left) / static_cast<double>(m_all));
        }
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
    static constexpr uint64_t STEPS_PER_REPORT = 5'000'000;

    uint64_t m_left;
    uint64_t m_all{0};
    uint64_t m_nextReport{0}; ///< Progress is reported once less than this is left.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_WORK_BUDGET_H
