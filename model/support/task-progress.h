// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TASK_PROGRESS_H
#define SUPPLY_ROUTING_TASK_PROGRESS_H

#include <functional>
#include <utility>

namespace ns3::supply
{
/// While it lives, it hears how far the task on its thread is. That spares each search a parameter
/// which it would only hand on.
class TaskWatcher
{
  public:
    /// @param listener is given the share that is done, which never falls
    explicit TaskWatcher(std::function<void(double)> listener)
        : m_listener(std::move(listener)),
          m_outer(std::exchange(Current(), this))
    {
    }

    TaskWatcher(const TaskWatcher&) = delete;
    TaskWatcher& operator=(const TaskWatcher&) = delete;

    ~TaskWatcher()
    {
        Current() = m_outer;
    }

    /// Tells this thread's watcher, if it has one.
    static void Report(double done)
    {
        if (TaskWatcher* watcher = Current(); watcher && done > watcher->m_done)
        {
            watcher->m_done = done;
            watcher->m_listener(done);
        }
    }

  private:
    static TaskWatcher*& Current()
    {
        thread_local TaskWatcher* current = nullptr;
        return current;
    }

    std::function<void(double)> m_listener;
    TaskWatcher* m_outer;
    double m_done{0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TASK_PROGRESS_H
