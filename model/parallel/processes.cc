// SPDX-License-Identifier: GPL-2.0-only

#include "processes.h"

#include "model/support/interruption.h"
#include "model/support/message.h"
#include "ranks.h"

#include <algorithm>
#include <deque>

namespace ns3::supply
{
namespace
{
using PoolClock = std::chrono::steady_clock;

/// The time between the ranks' exchanges. A rank that is at work starts no child during one.
constexpr std::chrono::milliseconds ROUND{100};

/// A task's number, and its outcome's text and error.
using EndedTask = std::tuple<size_t, std::string, std::string>;

/// One rank's children, and the tasks that wait for a place among them.
class ChildPool
{
  public:
    /// @param cores what the children have together
    ChildPool(std::deque<size_t> tasks, size_t cores, const Processes::Work& work)
        : m_waiting(std::move(tasks)),
          m_places(std::clamp<size_t>(m_waiting.size(), 1, cores)),
          m_coresEach(cores / m_places),
          m_work(work)
    {
    }

    /// All are told first, so that they stop side by side.
    ~ChildPool()
    {
        for (const ChildProcess& child : m_children)
        {
            child.Interrupt();
        }
    }

    /// Keeps the places filled until a time, an interruption, or the end of the tasks.
    /// @return the tasks that ended meanwhile
    std::vector<EndedTask> WorkUntil(PoolClock::time_point end)
    {
        std::vector<EndedTask> ended;
        Fill(ended);
        while (!m_children.empty() && !IsInterrupted() && PoolClock::now() < end)
        {
            ChildProcess::WaitForAny(
                m_children,
                std::chrono::ceil<std::chrono::milliseconds>(end - PoolClock::now()));
            Collect(ended);
            Fill(ended);
        }
        return ended;
    }

  private:
    std::string WorkInChild(size_t task) const
    {
        Ranks::Get().Detach();
        LimitCores(m_coresEach);
        const WarningLog quiet(true); // Otherwise every task would repeat the same warnings.
        return m_work(task);
    }

    void Fill(std::vector<EndedTask>& ended)
    {
        while (m_children.size() < m_places && !m_waiting.empty() && !IsInterrupted())
        {
            const size_t task = m_waiting.front();
            try
            {
                m_children.emplace_back(task, [&] { return WorkInChild(task); });
            }
            catch (const Error& error)
            {
                if (!m_children.empty())
                {
                    return; // The system may allow another when one of these has ended.
                }
                ended.emplace_back(task, "", error.what());
            }
            m_waiting.pop_front();
        }
    }

    void Collect(std::vector<EndedTask>& ended)
    {
        m_children.remove_if([&](ChildProcess& child) {
            const std::optional<ChildProcess::Outcome> outcome = child.Collect();
            // Ctrl-C reaches the children too, and a task that it ends has not failed.
            if (outcome && (outcome->error.empty() || !IsInterrupted()))
            {
                ended.emplace_back(child.task, outcome->text, outcome->error);
            }
            return outcome.has_value();
        });
    }

    std::deque<size_t> m_waiting;
    size_t m_places;
    size_t m_coresEach;
    const Processes::Work& m_work;
    std::list<ChildProcess> m_children;
};
} // namespace

bool
Processes::Run(const char* stage,
               const std::vector<size_t>& tasks,
               const std::function<bool(size_t, size_t)>& isEarlier,
               const Work& work,
               const Receiver& receive) const
{
    Ranks& ranks = Ranks::Get();
    std::deque<size_t> own;
    for (size_t i = ranks.GetRank(); i < tasks.size(); i += ranks.GetCount())
    {
        own.push_back(tasks[i]);
    }
    std::sort(own.begin(), own.end(), isEarlier);
    const size_t cores = atOnce > 0 ? atOnce : ranks.GetCount() > 1 ? 1 : CountCores();
    ChildPool pool(std::move(own), cores, work);

    size_t done = 0;
    bool isAnyStopped = false;
    while (done < tasks.size() && !isAnyStopped)
    {
        bool isStopped =
            progress &&
            !progress(stage, static_cast<double>(done) / static_cast<double>(tasks.size()));
        std::vector<EndedTask> ended;
        if (!isStopped)
        {
            ended = pool.WorkUntil(PoolClock::now() + ROUND);
            isStopped = IsInterrupted();
        }
        Packer ours;
        ours(isStopped, ended);
        for (const std::string& news : ranks.GatherBytes(ours.bytes))
        {
            Packer(news.data())(isStopped, ended);
            isAnyStopped = isAnyStopped || isStopped;
            done += ended.size();
            for (const auto& [task, text, error] : ended)
            {
                receive(task, {text, error});
            }
        }
    }
    return done == tasks.size();
}
} // namespace ns3::supply
