// SPDX-License-Identifier: GPL-2.0-only

#include "progress.h"

#include "model/support/message.h"
#include "model/support/text.h"
#include "system.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <system_error>

namespace ns3::supply
{
void
Progress::Start()
{
    try
    {
        m_thread = std::thread(&Progress::Show, this);
    }
    catch (const std::system_error&)
    {
        // The system allows no more threads, and the study can do without this one.
    }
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
}

void
Progress::Stop()
{
    {
        const std::lock_guard lock(m_mutex);
        m_isStopped = true;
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

/// It writes through C's stream, which unlike std::cerr has no state that the study also changes.
void
Progress::Show()
{
    const bool isWatched = IsTerminal();
    const char* clear = isWatched ? "\r\033[K" : "";
    const Clock::time_point start = Clock::now();
    double nextInLog = 5; // Seconds. The gaps then grow, so that a log of days stays short.
    bool hasShown = false;
    std::unique_lock lock(m_mutex);
    while (!m_stopped.wait_for(lock, std::chrono::milliseconds(300), [&] { return m_isStopped; }))
    {
        const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
        std::string text = clear + WarnOfPace();
        if (isWatched || seconds >= nextInLog)
        {
            text += Text(isWatched ? "" : "progress: ",
                         Shorten(m_stage, 40),
                         " {}% after {} s",
                         static_cast<int>(100 * m_done),
                         static_cast<int64_t>(seconds),
                         isWatched ? ' ' : '\n');
            nextInLog = seconds + std::clamp(seconds / 5, 5.0, 600.0);
            hasShown = true;
        }
        std::fputs(text.c_str(), stderr);
    }
    std::fputs(hasShown ? clear : "", stderr);
}
} // namespace ns3::supply
