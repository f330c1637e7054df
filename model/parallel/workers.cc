// SPDX-License-Identifier: GPL-2.0-only

#include "workers.h"

#include "model/support/interruption.h"
#include "model/support/message.h"
#include "model/support/task-progress.h"
#include "ranks.h"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <system_error>
#include <thread>

#if __has_include(<sched.h>)
#include <sched.h>
#endif

namespace ns3::supply
{
namespace
{
constexpr uint32_t MOST_THREADS = 1024;

size_t g_mostCores = SIZE_MAX;

size_t
CountAllowedCores()
{
#ifdef CPU_COUNT
    // A batch system or mpirun may have bound the process to some of them.
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
    {
        return CPU_COUNT(&allowed);
    }
#endif
    return std::thread::hardware_concurrency();
}

} // namespace

size_t
CountCores()
{
    return std::clamp<size_t>(CountAllowedCores(), 1, g_mostCores);
}

void
LimitCores(size_t most)
{
    g_mostCores = std::max<size_t>(most, 1);
}

void
CheckThreads(uint32_t threads)
{
    Require(threads <= MOST_THREADS, Option{"threads"}, " must be at most ", MOST_THREADS);
}

Workers::Workers(uint32_t threads, bool withRanks, const ProgressCallback& progress)
    : m_progress(progress),
      m_threads(threads > 0 ? threads : CountCores())
{
    CheckThreads(threads);
    if (withRanks)
    {
        m_rank = Ranks::Get().GetRank();
        m_ranks = Ranks::Get().GetCount();
    }
}

Workers
Workers::OnOneThread() const
{
    Workers one = *this;
    one.m_threads = 1;
    return one;
}

void
Workers::ReportProgress(const char* stage, double done) const
{
    if (IsInterrupted() || (m_progress && !m_progress(stage, done)))
    {
        throw PlanningInterrupted();
    }
}

bool
Workers::RunUntilInterrupted(const std::function<void()>& work) const
{
    try
    {
        work();
        return true;
    }
    catch (const PlanningInterrupted&)
    {
        if (m_ranks > 1)
        {
            Ranks::Get().Stop();
        }
        return false;
    }
    catch (const Ranks::Stopped&)
    {
        return false;
    }
}

void
Workers::RunAndReport(const StagePart& part, const std::function<void()>& task) const
{
    ReportProgress(part.stage, part.from);
    // A task may catch what is thrown within it, so a wish to stop waits for its end.
    bool goesOn = true;
    const TaskWatcher watcher([&](double done) {
        goesOn = goesOn && (!m_progress || m_progress(part.stage, part.Slice(0, done).to));
    });
    task();
    if (!goesOn)
    {
        throw PlanningInterrupted();
    }
}

void
Workers::Run(const StagePart& part, size_t count, const std::function<void(size_t)>& task) const
{
    std::atomic<size_t> next{m_rank};
    std::mutex mutex;
    std::pair<size_t, std::exception_ptr> firstError{SIZE_MAX, nullptr};
    const auto work = [&](size_t first, bool reports) {
        // Tasks are taken in order, so all that come before one that fails have been begun.
        for (size_t i = first; i < count; i = next.fetch_add(m_ranks))
        {
            try
            {
                if (reports)
                {
                    const StagePart share = StagePart::Of(part.stage, i, i + 1, count);
                    RunAndReport(part.Slice(share.from, share.to), [&] { task(i); });
                }
                else if (!IsInterrupted())
                {
                    task(i);
                }
                // A search that was cut short must not pass for the algorithm's answer.
                if (IsInterrupted())
                {
                    throw PlanningInterrupted();
                }
            }
            catch (...)
            {
                const std::lock_guard lock(mutex);
                next = count;
                if (i < firstError.first)
                {
                    // Whatever gave up at an interruption, it is the interruption that is to be
                    // told.
                    firstError = {i,
                                  IsInterrupted() ? std::make_exception_ptr(PlanningInterrupted())
                                                  : std::current_exception()};
                }
            }
        }
    };

    // This thread takes its first task before any other can, so progress is reported at least once.
    const size_t own = next.fetch_add(m_ranks);
    std::vector<std::thread> threads;
    try
    {
        while (threads.size() + 1 < std::min(m_threads, (count + m_ranks - 1) / m_ranks))
        {
            threads.emplace_back([&] { work(next.fetch_add(m_ranks), false); });
        }
    }
    catch (const std::system_error&)
    {
        // The system allows no more threads, and those that there are will do.
    }
    work(own, true);
    std::for_each(threads.begin(), threads.end(), std::mem_fn(&std::thread::join));
    if (firstError.second)
    {
        std::rethrow_exception(firstError.second);
    }
}

void
Workers::Exchange(size_t count, const std::function<void(Packer&, size_t)>& transfer) const
{
    // In pieces, since MPI counts bytes in an int.
    constexpr size_t TASKS_PER_RANK = 4096;
    for (size_t first = 0; first < count; first += TASKS_PER_RANK * m_ranks)
    {
        const auto transferAll = [&](Packer& packer, size_t rank) {
            for (size_t i = first + rank; i < std::min(count, first + TASKS_PER_RANK * m_ranks);
                 i += m_ranks)
            {
                transfer(packer, i);
            }
        };
        Packer own;
        transferAll(own, m_rank);
        const std::vector<std::string> all = Ranks::Get().GatherBytes(own.bytes);
        for (size_t rank = 0; rank < m_ranks; ++rank)
        {
            Packer theirs(all[rank].data());
            transferAll(theirs, rank);
        }
    }
}
} // namespace ns3::supply
