// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_WORKERS_H
#define SUPPLY_ROUTING_WORKERS_H

#include "packing.h"

#include "ns3/supply-error.h"
#include "ns3/supply-study.h"

#include <functional>

namespace ns3::supply
{
/// Ends planning that was interrupted, since routes for only some flows are of no use.
struct PlanningInterrupted : Error
{
    PlanningInterrupted()
        : Error("interrupted before all routes were computed")
    {
    }
};

/// Tells the options' callback how much of a stage is done.
/// @throws PlanningInterrupted if that says to stop, or after Interrupt().
void ReportPlanningStage(const PlanOptions& options, const char* stage, double done);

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
    /// @param options they must outlive it
    /// @param withRanks whether all ranks make the same calls
    Workers(const PlanOptions& options, bool withRanks);

    /**
     * Runs a task for each number below a count.
     * @param stage what to report progress as
     * @param task is given the number. It must not touch the simulator or ns-3's other globals.
     * @param done the share to report, in place of that of the tasks
     * @return what the tasks return, by number
     * @throws what the task with the lowest number throws, or PlanningInterrupted.
     */
    template <typename Task>
    auto Map(const char* stage, size_t count, Task task, std::optional<double> done = {}) const
    {
        using Result = decltype(task(size_t{0}));
        static_assert(!std::is_same_v<Result, bool>, "threads cannot share a vector of bits");
        std::vector<Result> results(count);
        const auto keepResult = [&](size_t i) { results[i] = task(i); };
        Run(stage, count, keepResult, done);
        if (m_ranks > 1)
        {
            Exchange(count, [&](Packer& packer, size_t i) { packer(results[i]); });
        }
        return results;
    }

    /// How many tasks at a time keep all busy. It is the same on every rank.
    size_t GetBatchSize() const;

  private:
    /// Does this rank's tasks. Only the calling thread reports progress.
    void Run(const char* stage,
             size_t count,
             const std::function<void(size_t)>& task,
             std::optional<double> done) const;

    /// Gives every rank the results of all.
    /// @param transfer writes or reads the result of one task
    void Exchange(size_t count, const std::function<void(Packer&, size_t)>& transfer) const;

    const PlanOptions& m_options;
    size_t m_rank{0};
    size_t m_ranks{1};
    size_t m_threads{1};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_WORKERS_H
