// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STATES_H
#define SUPPLY_ROUTING_STATES_H

#include "frequency.h"
#include "work-budget.h"

#include <optional>

namespace ns3::supply
{
/*
 * States exclude each other, and all other events are independent of them. So any probability is
 * the mean of its values under each state, and under none, weighted by their probabilities. Under
 * one state the hazards are the same, and only the events that it forces have the probability 1.
 *
 * States that force the same of the events that matter to a question give the same answer, and form
 * a *class*. A route has far fewer classes than the network has states.
 */

/// States that are alike for some events.
struct StateClass
{
    EventSet forced;    ///< Those of these events that each forces.
    EventSet states;    ///< Their own events.
    double probability; ///< That one of them holds.
};

/// Sorts a network's states into classes, in time linear in the states and in how often they force
/// one of the events.
/// @return first the class that forces none, whose probability includes that no state holds
std::vector<StateClass> GroupStates(const Network& network, const EventSet& events);

/// All events of some hazards.
EventSet ListEvents(const Ways& ways);

/// What it still takes to break a route while some events are forced. A path that is broken is left
/// out, and so is a hazard that cannot strike.
std::vector<Hazards> GivenForced(const Network& network,
                                 const std::vector<Hazards>& route,
                                 const EventSet& forced);

/// A probability under all states, with what it takes to tell how much a sample of them leaves
/// open.
struct StateMixture
{
    /// Adds a class. That which forces nothing must be the first.
    /// @param given the probability while one of its states holds
    void Add(const StateClass& states, double given);

    double probability{0};
    double withoutStates{0}; ///< The probability while no state holds.
    double meanSquare{0};    ///< Of what a state adds to that.
};

/**
 * The exact probability that some way fails, under all states.
 *
 * Cost: one run of ExactProbability, and a pass over its diagram for each class.
 *
 * @param classes those for the ways' events
 * @param without if it is not null, it gets the probability without each event, states included
 * @return nothing if the budget runs out
 */
std::optional<StateMixture> SolveUnderStates(const Network& network,
                                             const Ways& ways,
                                             const std::vector<StateClass>& classes,
                                             WorkBudget& budget,
                                             Without* without = nullptr);

/// The exact probability that all paths of a route fail, under any states that the network has.
/// @return nothing if the budget runs out
std::optional<double> SolveRoute(const Network& network,
                                 std::vector<Hazards> route,
                                 WorkBudget& budget);

/// Gives some events the probability 1 while it lives.
class Forcing
{
  public:
    /// Both arguments must outlive it.
    Forcing(std::vector<double>& probabilities, const EventSet& forced);
    ~Forcing();
    Forcing(const Forcing&) = delete;
    Forcing& operator=(const Forcing&) = delete;

  private:
    std::vector<double>& m_probabilities;
    const EventSet& m_forced;
    std::vector<double> m_before;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STATES_H
