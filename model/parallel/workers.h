// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_WORKERS_H
#define SUPPLY_ROUTING_WORKERS_H

#include "packing.h"

#include "ns3/supply-error.h"

#include <functional>
#include <optional>
#include <string>

namespace ns3::supply
{
/// Ends planning that was interrupted, since routes for only some flows are of no use.
struct PlanningInterrupted : Error
{
    explicit PlanningInterrupted(const std::string& before = "all routes were computed")
        : Error("interrupted before " + before)
    {
    }
};

/// Is told what is under way and what share of it is done. Returning false interrupts.
using ProgressCallback = std::function<bool(const std::string& stage, double done)>;

/// How many cores this process may use, which is at least one.
size_t CountCores();

/// Has CountCores() give no more than so many, in a process that shares the machine with others.
void LimitCores(size_t most);

/// @throws OptionError if that is more threads than a machine could use.
void CheckThreads(uint32_t threads);

/// A part of a stage of work, for reporting progress.
struct StagePart
{
    /// The part that does the items from `first` up to `end`, of so many in all.
    static StagePart Of(const char* stage, size_t first, size_t end, size_t all)
    {
        const auto whole = static_cast<double>(all);
        return {stage, static_cast<double>(first) / whole, static_cast<double>(end) / whole};
    }

    /// The part of this one between two shares of it.
    StagePart Slice(double first, double last) const
    {
        return {stage, from + first * (to - from), from + last * (to - from)};
    }

    const char* stage;
    double from{0}; ///< The share of the stage that is done when the part begins.
    double to{1};   ///< The share that is done when it ends.
};

/**
 * Shares out independent tasks among threads, and perhaps among ranks.
 *
 * Task i belongs to rank i modulo the number of ranks, and each of a rank's threads takes the next
 * of its tasks when it is free. Every result has its own place, so neither the results nor the
 * error that a rank throws depend on which thread did what. At the end the ranks exchange results.
 */
class Workers
{
  public:
    /// @param threads 0 for one on each core
    /// @param withRanks whether all ranks make the same calls
    /// @param progress may be empty; it must outlive the workers
    Workers(uint32_t threads, bool withRanks, const ProgressCallback& progress);

    /// The same workers on one thread, for tasks that cannot run side by side.
    Workers OnOneThread() const;

    /// @throws PlanningInterrupted if the callback says to stop, or after Interrupt().
    void ReportProgress(const char* stage, double done) const;

    /**
     * Runs a task for each number below a count.
     * @param part what to report progress as
     * @param task is given the number. It must not touch the simulator or ns-3's other globals.
     * @return what the tasks return, by number
     * @throws what the task with the lowest number throws, or PlanningInterrupted.
     */
    template <typename Task>
    auto Map(const StagePart& part, size_t count, Task task) const
    {
        using Result = decltype(task(size_t{0}));
        static_assert(!std::is_same_v<Result, bool>, "threads cannot share a vector of bits");
        std::vector<Result> results(count);
        const auto keepResult = [&](size_t i) { results[i] = task(i); };
        Run(part, count, keepResult);
        if (m_ranks > 1)
        {
            Exchange(count, [&](Packer& packer, size_t i) { packer(results[i]); });
        }
        return results;
    }

    /// Does work whose results so far are worth keeping if it is interrupted. An interruption of
    /// one rank ends it on all.
    /// @return whether it came to its end
    bool RunUntilInterrupted(const std::function<void()>& work) const;

  private:
    /// Does one task, and reports its start and how much of its work limit it has spent.
    void RunAndReport(const StagePart& part, const std::function<void()>& task) const;

    /// Does this rank's tasks. Only the calling thread reports progress.
    void Run(const StagePart& part, size_t count, const std::function<void(size_t)>& task) const;

    /// Gives every rank the results of all.
    /// @param transfer writes or reads the result of one task
    void Exchange(size_t count, const std::function<void(Packer&, size_t)>& transfer) const;

    const ProgressCallback& m_progress;
    size_t m_threads;
    size_t m_rank{0};
    size_t m_ranks{1};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_WORKERS_H
