// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PROCESSES_H
#define SUPPLY_ROUTING_PROCESSES_H

#include "child-process.h"
#include "workers.h"

namespace ns3::supply
{
/**
 * Shares out independent tasks among child processes, on every rank.
 *
 * Unlike a task of Workers, these may use the simulator. Each starts from the state that its parent
 * has, and leaves nothing behind in it, so what it returns does not depend on the other tasks. The
 * ranks tell each other of finished tasks several times a second.
 */
struct Processes
{
    /// Runs in the child.
    using Work = std::function<std::string(size_t task)>;
    /// Runs on every rank for every task, in the order in which they end. It must not throw.
    using Receiver = std::function<void(size_t task, const ChildProcess::Outcome& outcome)>;

    /**
     * Runs the tasks. All ranks must make the same call.
     * @param stage what to report progress as
     * @param tasks which are dealt to the ranks in turn
     * @param isEarlier the order in which a rank starts its own
     * @return false if any rank was interrupted, which ends the work on all
     */
    bool Run(const char* stage,
             const std::vector<size_t>& tasks,
             const std::function<bool(size_t, size_t)>& isEarlier,
             const Work& work,
             const Receiver& receive) const;

    /// How many children a rank has at once. 0 is one for each core, or one among several ranks.
    uint32_t atOnce;
    const ProgressCallback& progress; ///< It may be empty.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PROCESSES_H
