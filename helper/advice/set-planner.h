// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SET_PLANNER_H
#define SUPPLY_ROUTING_SET_PLANNER_H

#include "best-set.h"

namespace ns3::supply
{
/**
 * Routes the flows under sets of upgrades, and remembers enough to spare most searches.
 *
 * A flow's best route under a set uses only some of its upgrades. It is then the best under every
 * set between those and the whole, since it keeps its probability and no other route gains. So one
 * search answers for all those sets.
 *
 * Each flow is one task with a memory of its own, so the searches are the same on any number of
 * threads or ranks.
 */
class SetPlanner
{
  public:
    /// The sets that have all of some upgrades, and any of some others.
    struct Range
    {
        UpgradeSet bought;
        UpgradeSet open;
    };

    /// An open upgrade that is taken away, with the flow's floor just before.
    struct Step
    {
        uint32_t upgrade;
        double floor;
    };

    /**
     * How one flow's floor rises as the open upgrades that its route uses are taken away, one after
     * another. A set in the range has at least the floor of the first step whose upgrade it has. If
     * it has none, it has at least the last floor.
     */
    struct Ascent
    {
        double GetLeast() const
        {
            return steps.empty() ? last : steps[0].floor;
        }

        double withoutOpen; ///< The floor with only the upgrades that are bought.
        std::vector<Step> steps;
        double last;
    };

    /// The floors must outlive it.
    SetPlanner(const FlowFloors& floors, UpgradeList upgrades);

    UpgradeList List(const UpgradeSet& set) const;

    /// @return by flow
    std::vector<FlowFloors::Failure> Plan(const UpgradeSet& set);

    /// By flow: its floor, and those of the upgrades that it rests on.
    std::vector<std::pair<double, std::vector<uint32_t>>> FindFloors(const UpgradeSet& set);

    /// @param order all upgrades. Of those that a route uses, the earliest is taken away first.
    /// @param enough by flow, if it is not empty: only whether a floor is above this matters
    /// @return by flow, and then by range
    std::vector<std::vector<Ascent>> Ascend(const std::vector<Range>& ranges,
                                            const std::vector<uint32_t>& order,
                                            const std::vector<double>& enough);

    /// The route searches so far, and a little for each answer from memory.
    double GetWork() const;

    /// The options', or else the default.
    double GetWorkLimit() const;

    /// The progress so far, for a part of the work that cannot tell how much it adds.
    StagePart GetProgress() const;

    static constexpr size_t MOST_STEPS = 24; ///< Of one ascent.

    const FlowFloors& floors;
    const UpgradeList upgrades;
    uint64_t searches{0};
    uint64_t sets{0}; ///< Those that were planned, and the ranges.

  private:
    /// What one search has found.
    struct Fact
    {
        UpgradeSet made;
        UpgradeSet used;
        double floor;
        bool isFailure;
    };

    class LazyNetwork;

    /// @param count is raised if a search is needed
    /// @return a fact that holds for the set. It lasts until the next call for the flow.
    const Fact& Recall(size_t flow, const UpgradeSet& set, LazyNetwork& network, uint64_t& count);

    /// Runs a task for each flow. It is given the flow and a count of its searches.
    template <typename Task>
    auto MapFlows(Task task);

    std::vector<std::vector<Fact>> m_facts; ///< By flow.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SET_PLANNER_H
