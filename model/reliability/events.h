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

    /// @return null if only supplies can fail, each of itself, and no battery counts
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
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EVENTS_H
