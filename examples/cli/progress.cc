// SPDX-License-Identifier: GPL-2.0-only

#include "progress.h"

#include "model/support/message.h"
#include "model/support/text.h"
#include "system.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <system_error>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr const char* CLEAR_LINE = "\r\033[K";
} // namespace

void
Progress::StartThread()
{
    try
    {
        m_thread = std::thread(&Progress::ShowUntilStopped, this);
    }
    catch (const std::system_error&)
    {
        // The system allows no more threads, and the study can do without this one.
    }
}

void
Progress::StartWithoutThread()
{
    const std::lock_guard lock(m_mutex);
    m_showsWhenNoted = true;
}

void
Progress::Note(const std::string& stage, double done)
{
    const std::lock_guard lock(m_mutex);
    if (stage != m_stage || done < m_doneAtStart)
    {
        m_stage = stage;
        m_stageStart = Clock::now();
        m_doneAtStart = done;
    }
    m_done = done;
    if (m_showsWhenNoted && !m_isStopped && Clock::now() - m_lastShown >= PERIOD)
    {
        Show();
    }
}

void
Progress::Stop()
{
    {
        const std::lock_guard lock(m_mutex);
        m_isStopped = true;
        std::fputs(std::exchange(m_mustClear, false) ? CLEAR_LINE : "", stderr);
    }
    m_stopped.notify_one();
    if (m_thread.joinable())
    {
        m_thread.join();
    }
}

/// Says once if a stage will take hours at its pace so far. That also covers what no count of
/// packets foresees, such as hellos.
std::string
Progress::WarnOfPace()
{
    const double seconds = std::chrono::duration<double>(Clock::now() - m_stageStart).count();
    const double hours = seconds * (1 - m_done) / (m_done - m_doneAtStart) / 3600;
    if (seconds <= 10 || m_done <= m_doneAtStart || hours <= 1 || m_hasWarned)
    {
        return "";
    }
    m_hasWarned = true;
    return Text("warning: at its pace so far, {} will take hours, about {} more\n",
                Quote(m_stage),
                std::llround(hours));
}

void
Progress::ShowUntilStopped()
{
    std::unique_lock lock(m_mutex);
    while (!m_stopped.wait_for(lock, PERIOD, [&] { return m_isStopped; }))
    {
        Show();
    }
}

/// It writes through C's stream, which unlike std::cerr has no state that the study also changes.
void
Progress::Show()
{
    const bool isWatched = IsTerminal();
    m_lastShown = Clock::now();
    const double seconds = std::chrono::duration<double>(m_lastShown - m_start).count();
    std::string text = (isWatched ? CLEAR_LINE : "") + WarnOfPace();
    if (isWatched || seconds >= m_nextInLog)
    {
        text += Text(isWatched ? "" : "progress: ",
                     Shorten(m_stage, 40),
                     " {}% after {} s",
                     static_cast<int>(100 * m_done),
                     static_cast<int64_t>(seconds),
                     isWatched ? ' ' : '\n');
        m_nextInLog = seconds + std::clamp(seconds / 5, 5.0, 600.0);
        m_mustClear = isWatched;
    }
    std::fputs(text.c_str(), stderr);
}
} // namespace ns3::supply
