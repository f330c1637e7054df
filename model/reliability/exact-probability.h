// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_EXACT_PROBABILITY_H
#define SUPPLY_ROUTING_EXACT_PROBABILITY_H

#include "events.h"
#include "work-budget.h"

#include "ns3/assert.h"

#include <array>
#include <optional>

namespace ns3::supply
{
/**
 * The exact probability that each of a few paths fails.
 *
 * The events are decided one at a time, each at a *level* of a decision diagram. A hazard is *open*
 * while some of its events are decided and some are not. All that the later levels need to know of
 * the earlier ones is a *state*: which paths have failed, and which open hazards have had all their
 * events occur so far. So outcomes with the same state are added up and go on as one, and those in
 * which every path has failed are added to the result. The events are independent, so a level just
 * splits each state's probability in two. Only products and sums of non-negative terms occur, and
 * the result keeps its relative accuracy however small it is.
 *
 * Cost: the events times the states of a level. With w hazards open at once there are at most
 * 2^(k + w) states for k paths, so a greedy order keeps w small; on real routes it is a handful.
 * Finding that order takes at worst the events times the total size of the hazards. No method is
 * quick on every route, as the paper shows the problem to be #P-hard.
 *
 * The steps of a battery's chain come straight after their cause. Together they then split a state
 * only by how old the cause is, whereas steps that are scattered would each double the states.
 *
 * A risk with fragile members is a *gate*. It opens many hazards at once, but only doubles the
 * states. So the order is chosen without it, and it comes just before the first event beside it.
 *
 * Source: decision diagrams are a standard tool, and no one publication is cited for this one.
 *
 * One object can be reused, and keeps its buffers.
 */
class ExactProbability
{
  public:
    static constexpr uint32_t FAILED = UINT32_MAX; ///< In place of a state.

    /// One level of the diagram.
    struct Level
    {
        uint32_t event;
        double failedBefore;         ///< The probability that the route fails at an earlier level.
        std::vector<double> weights; ///< By state.
        /// By state: its successors without the event, and with it.
        std::vector<std::array<uint32_t, 2>> next{};
    };

    /// For hazards of a network, which must outlive this object.
    explicit ExactProbability(const Network& network)
        : ExactProbability(Events::GetProbabilities(network), Events::Of(network))
    {
    }

    /// For hazards whose events have other probabilities. Both arguments must outlive this object.
    /// @param events tells the steps of chains from the other events; it may be null
    explicit ExactProbability(const std::vector<double>& probabilities,
                              const Events* events = nullptr)
        : m_probabilities(probabilities),
          m_events(events)
    {
    }

    /// Adds a hazard, which must outlive Solve(), to the paths in a bit mask.
    void Add(const EventSet& events, unsigned paths)
    {
        NS_ASSERT_MSG(!events.empty(), "a hazard has an event");
        m_hazards.push_back({&events, paths, 0, 0, events.size()});
    }

    /// Solves for the hazards that were added, and forgets them.
    /// @return the probability that all of the paths fail, unless the budget runs out
    std::optional<double> Solve(size_t pathCount, WorkBudget& budget);

    /// Adds a route's hazards and solves.
    std::optional<double> Solve(const std::vector<Hazards>& route, WorkBudget& budget);

    /// Adds the hazards of one way or two, and solves for the failure of either.
    std::optional<double> SolveWays(const Ways& ways, WorkBudget& budget);

    /// After Solve() has succeeded: the probability that just the paths in a bit mask fail, for any
    /// mask but that of all paths. It is a sum, not a difference, so it is accurate however small.
    double GetProbabilityOfJust(unsigned paths) const;

    /// Has Solve() keep the whole diagram, at 16 bytes a state, for GetWithout().
    void KeepDiagram()
    {
        m_keepsDiagram = true;
    }

    /**
     * After Solve() has succeeded: each event of the route, with the probability of failure if it
     * never occurred.
     *
     * One pass back gives each state's chance of still failing. Without an event the route fails
     * either before that event's level, or from one of that level's states by way of the branch on
     * which the event does not occur. Again nothing is subtracted.
     */
    std::vector<std::pair<uint32_t, double>> GetWithout() const;

    /// After Solve() has succeeded with KeepDiagram(): solves again in one pass over the diagram,
    /// with the probabilities as they are now. The diagram's shape does not depend on them.
    double Reweigh();

    /// After Solve() has succeeded with KeepDiagram(): the levels, in their order.
    const std::vector<Level>& GetDiagram() const
    {
        return m_diagram;
    }

    /// After Solve() has succeeded: by state after the last level, the bit mask of its failed
    /// paths.
    std::vector<unsigned> ListOutcomes() const;

  private:
    /// The bit masks of the paths of each way. With one way, both are the same.
    using Goals = std::array<uint64_t, 2>;

    struct Hazard
    {
        const EventSet* events;
        unsigned paths; ///< A bit mask of those that it breaks.
        size_t decided; ///< How many of its events.
        size_t bit;     ///< Its place in a state while it is open.
        /// How many of its events that are neither steps nor gates have no place in the order yet.
        size_t leadsLeft{0};
        bool isBegun{false}; ///< One of those has.
    };

    /// An event that some hazard has.
    struct Variable
    {
        uint32_t event;
        size_t begin; ///< Its hazards are m_uses[begin, end).
        size_t end;
        /// It has been a candidate for the next place in the order, or is a step and never will be.
        bool queued;
        size_t firstStep{0}; ///< The steps of its chain are m_variables[firstStep, endOfSteps).
        size_t endOfSteps{0};
        bool isGate{false}; ///< It is a gate that has no place in the order yet.
    };

    void IndexVariables();
    void LinkSteps();
    void MarkGates();
    Variable& FindVariable(uint32_t event);
    size_t OrderVariables(WorkBudget& budget);
    template <size_t PATH_BITS>
    double Decide(const Variable& variable, const Goals& goals);
    std::optional<double> SolveFor(size_t pathCount, const Goals& goals, WorkBudget& budget);
    uint32_t Accumulate(const uint64_t* state, double weight);

    const std::vector<double>& m_probabilities;
    const Events* m_events;
    std::vector<Hazard> m_hazards;
    std::vector<std::pair<uint32_t, uint32_t>> m_uses; ///< (event, hazard), sorted.
    std::vector<Variable> m_variables;                 ///< By ascending event.
    std::vector<Variable*> m_order;
    bool m_keepsDiagram{false};
    std::vector<Level> m_diagram;
    size_t m_pathBits{0};          ///< A state starts with a "has failed" bit for each path.
    size_t m_words{0};             ///< In one state.
    std::vector<uint64_t> m_masks; ///< Scratch states for Decide().
    std::vector<uint64_t> m_states;
    std::vector<double> m_weights;
    std::vector<uint64_t> m_nextStates;
    std::vector<double> m_nextWeights;
    std::vector<uint32_t> m_table; ///< Open addressing: 1 + index into the next level.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EXACT_PROBABILITY_H
