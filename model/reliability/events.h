// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_EVENTS_H
#define SUPPLY_ROUTING_EVENTS_H

#include "hazards.h"

#include <map>

namespace ns3::supply
{
/**
 * The events of a network in which more than supplies fail, or in which batteries count, and how
 * they take down its elements. The elements are the nodes and then the links, so link l is element
 * number (nodes + l).
 *
 * The first events are the *causes*, which the public API and the results know: own failures and
 * risks. A link has one hazard for its own failure and one for each of its risks. A node has those
 * too, and one for each least set of causes that takes down all its supplies. There are up to the
 * product, over its supplies, of one more than their risks. They are built a supply at a
 * time: each set so far that does not yet take that supply down is extended by each cause that
 * does, and the sets that then contain another are dropped.
 *
 * A node with a battery of B is down only if each cause of such a set has lasted for B. So a cause
 * gets a *chain* of further events, one *step* for each time B1 < B2 < ... that matters to some
 * node that it feeds. Step k is "has lasted for Bk, given that it has for the time before", and is
 * independent of all else. The node's hazard has each cause with its steps up to B. A generator
 * doubles the hazard: up to B with one more event, that it did not start; and up to B plus its own
 * time.
 *
 * That is exact unless one cause takes over from another while a battery runs; see doc/time.rst.
 *
 * A fragile member has one more event, its *fall*, and is struck by its risk together with that.
 * This is the probabilistic shared risk of Lee, Modiano and Lee (see doc/references.rst).
 *
 * Where supplies need nodes or are nodes, cascade-hazards.h gives a node's hazards instead.
 *
 * A state is a cause that no hazard has. While it holds it *forces* other events to occur: the own
 * failures of its supplies with all their steps, and for each of its nodes and links a *handle*,
 * which is a hazard by itself and has the probability 0. So the hazards and the probabilities alone
 * describe the network while no state holds, and states.h does the rest.
 *
 * The events are numbered in this order: causes, falls, handles, steps and generators.
 */
class Events
{
  public:
    /// One step of a cause's chain.
    struct Step
    {
        uint32_t event;
        double age; ///< In seconds.
    };

    /// One of the risks that exclude each other.
    struct State
    {
        uint32_t event;
        EventSet forced;
    };

    /// @return null if only supplies can fail, each of itself, and no battery or cascade counts
    /// @throws Error if a node has too many hazards.
    static std::shared_ptr<const Events> Make(const Network::Description& description);

    /// @return the network's events, or null
    static const Events* Of(const Network& network)
    {
        return network.m_events.get();
    }

    /// The probabilities of all events that hazards may have. The network's own function gives only
    /// those of the causes.
    static const std::vector<double>& GetProbabilities(const Network& network)
    {
        return network.m_events ? network.m_events->probabilities : network.GetProbabilities();
    }

    /// What ListEndRates() gives, which the network keeps.
    static const std::vector<double>& GetEndRates(const Network& network)
    {
        return network.m_endRates;
    }

    /// Whether any battery or generator counts, so that there are events after the causes.
    static bool HasChains(const Network& network)
    {
        return network.m_events && !network.m_events->chains.empty();
    }

    /// Whether a cut's causes do not tell its probability, as it has further events or a state's.
    static bool HasFurtherEvents(const Network& network)
    {
        return HasStates(network) ||
               GetProbabilities(network).size() > network.GetEventProbabilities().size();
    }

    static bool HasStates(const Network& network)
    {
        return network.m_events && !network.m_events->states.empty();
    }

    /// Whether the hazards leave out some cascades, which only sampling can then predict.
    static bool OmitsCascades(const Network& network)
    {
        return network.m_events && network.m_events->omitsCascades;
    }

    /// Adds an event, and returns its number.
    uint32_t Append(double probability)
    {
        probabilities.push_back(probability);
        return probabilities.size() - 1;
    }

    /// @return null unless the event is a state
    const State* FindState(uint32_t event) const;

    std::vector<double> probabilities;      ///< By event.
    std::vector<double> causeProbabilities; ///< The first of those.
    std::vector<Network::Event> identities; ///< By cause.
    /// By event, if there are chains: the cause of a step, and for any other event that event
    /// itself.
    std::vector<uint32_t> causeOf;
    std::vector<Hazards> hazards; ///< By element. None contains another of the same element.
    /// By cause, for those that have one. The ages ascend.
    std::map<uint32_t, std::vector<Step>> chains;
    /// By node: the event that its generator does not start, if that is uncertain.
    std::map<uint32_t, uint32_t> generators;
    /// By cause, for a risk with fragile members: the fall of the first. The others follow in
    /// order.
    std::map<uint32_t, uint32_t> firstFalls;
    uint32_t firstStep{0};     ///< All events from this one on are steps or generators.
    std::vector<State> states; ///< By ascending event.
    /// By event, if there are states: the places among those of the ones that force it.
    std::vector<std::vector<uint32_t>> forcedBy;
    bool hasCascadeHazards{false}; ///< The hazards come from cascade-hazards.h.
    bool omitsCascades{false};     ///< See OmitsCascades().
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EVENTS_H
