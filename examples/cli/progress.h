// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PROGRESS_H
#define SUPPLY_ROUTING_PROGRESS_H

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace ns3::supply
{
/// Says on standard error how far a study is: in one line that changes on a terminal, and in a new
/// line now and then in a log.
class Progress
{
  public:
    Progress() = default;
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    ~Progress()
    {
        Stop();
    }

    /// Shows it from a thread of its own, so that the time moves on even during a step that reports
    /// nothing.
    void StartThread();

    /// Shows it only from within Note(). This is for a process that forks, since a lock that
    /// another thread holds at that moment stays locked in the child for ever.
    void StartWithoutThread();

    /// Notes what is under way, and what share of that is done.
    void Note(const std::string& stage, double done);

    /// Ends the thread, and clears the line from a terminal.
    void Stop();

  private:
    using Clock = std::chrono::steady_clock;

    static constexpr std::chrono::milliseconds PERIOD{300};

    void ShowUntilStopped();
    void Show();
    std::string WarnOfPace();

    std::thread m_thread;
    std::mutex m_mutex; ///< For all that follows.
    std::condition_variable m_stopped;
    bool m_isStopped{false};
    bool m_showsWhenNoted{false};
    bool m_mustClear{false}; ///< Whether a terminal shows a line of ours.
    const Clock::time_point m_start{Clock::now()};
    Clock::time_point m_lastShown{m_start};
    double m_nextInLog{5}; ///< In seconds. The gaps then grow, so that a log of days stays short.
    std::string m_stage{"loading"};
    double m_done{0};
    Clock::time_point m_stageStart{Clock::now()};
    double m_doneAtStart{0}; ///< Of the stage.
    bool m_hasWarned{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PROGRESS_H
