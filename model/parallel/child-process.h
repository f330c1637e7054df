// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CHILD_PROCESS_H
#define SUPPLY_ROUTING_CHILD_PROCESS_H

#include <chrono>
#include <functional>
#include <list>
#include <optional>
#include <string>

namespace ns3::supply
{
/// A copy of this process that computes one text. It ends when its parent does. No other thread
/// may be at work when one is made, since the locks that it holds would stay locked in the copy.
class ChildProcess
{
  public:
    struct Outcome
    {
        std::string text;
        std::string error; ///< If it is not empty, this is why there is no text.
    };

    /// @param work runs in the child. What it throws becomes the outcome's error.
    /// @throws Error if the system refuses another process.
    ChildProcess(size_t number, const std::function<std::string()>& work);

    /// Stops a child that is still at work. It has a moment to clear its temporary files away.
    ~ChildProcess();

    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    /// Waits until one of the children has written or ended, a signal comes, or the time is over.
    static void WaitForAny(const std::list<ChildProcess>& children, std::chrono::milliseconds most);

    /// Asks the child to stop, without waiting for it.
    void Interrupt() const;

    /// Takes what the child has written, without waiting for more.
    /// @return nothing while it is at work
    std::optional<Outcome> Collect();

    const size_t task; ///< The number that it was given.

  private:
    int m_id{0}; ///< The process's, or 0 once it has ended.
    int m_pipe{-1};
    std::string m_received;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CHILD_PROCESS_H
