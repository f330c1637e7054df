// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_INDEPENDENT_PATHS_H
#define SUPPLY_ROUTING_INDEPENDENT_PATHS_H

#include "hazards.h"
#include "work-budget.h"

namespace ns3::supply
{
/**
 * Finds paths between two nodes that are left after some events, and that fail independently of
 * each other. It is greedy: each path closes whatever shares an undecided event with it, and the
 * next is looked for in the rest. So there may be more such paths than it finds, but it finds one
 * if any is left.
 */
class IndependentPaths
{
  public:
    /// @param maxDelay in seconds; a path with more counts as none
    IndependentPaths(const Network& network,
                     uint32_t source,
                     uint32_t target,
                     bool endsFail,
                     double maxDelay,
                     WorkBudget& budget);

    /**
     * Costs one search of the network for each path, and one more. It spends the budget, but
     * finishes even if that runs out.
     * @param down the events that have occurred, besides those that are certain. A state among them
     * brings along what it forces.
     * @return each path's hazards, without the events that have occurred. A path that has none ends
     * the list.
     */
    std::vector<Hazards> Find(const EventSet& down);

    /// The events of the likeliest hazard of each way out of an end, which are often a cut.
    EventSet Surroundings(uint32_t end) const;

  private:
    static constexpr uint32_t UNREACHED = UINT32_MAX;

    enum State : uint8_t
    {
        UP,
        DOWN,
        NEVER,  ///< Up, since it has the probability 0.
        CLAIMED ///< Up, and in a hazard of a path that was already found.
    };

    /// A link as it leaves a node.
    struct Arc
    {
        uint32_t node;    ///< Its far end.
        uint32_t element; ///< The link itself.
    };

    EventSet Remaining(const EventSet& hazard) const;
    bool CannotStrike(const EventSet& hazard) const;
    bool IsUsable(uint32_t element) const;
    bool MayEnter(const Arc& arc) const;
    void SpreadByDelay();
    void SpreadByHops();
    std::vector<uint32_t> FindPath();

    const Network& m_network;
    const std::vector<double>& m_probabilities;
    uint32_t m_source;
    uint32_t m_target;
    double m_maxDelay;
    WorkBudget& m_budget;
    std::vector<Hazards> m_hazards;       ///< By element: those that can strike.
    std::vector<std::vector<Arc>> m_arcs; ///< By node.
    std::vector<State> m_atStart;         ///< By event.
    std::vector<State> m_states;          ///< By event.
    std::vector<Arc> m_previous;          ///< By node: the way back.
    std::vector<uint32_t> m_queue;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_INDEPENDENT_PATHS_H
