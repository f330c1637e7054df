// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ALL_STATES_H
#define SUPPLY_ROUTING_ALL_STATES_H

#include "ns3/supply-route.h"

#include <random>

namespace ns3::supply::test
{
/// A path with its links.
struct Trail
{
    Path nodes;
    LinkPath links;
    double delay{0};
};

/// Whether two paths share only what no path avoids: no other node, and no link between the ends.
bool AreDisjoint(const Trail& a, const Trail& b, const std::vector<Trail>& all);

/// An independent answer for small networks in which anything fails. It tries every state of the
/// events on the description itself, and knows nothing of hazards.
class AllStates
{
  public:
    AllStates(const Network::Description& network, bool endsFail);

    /// Every simple path. Parallel links give different ones.
    std::vector<Trail> AllTrails(uint32_t source, uint32_t target) const;

    /// In the last state, every event occurs.
    size_t GetCount() const
    {
        return m_states.size();
    }

    /// By state: whether a path is broken.
    using Broken = std::vector<uint8_t>;

    Broken WhenBroken(const Path& nodes, const LinkPath& links) const;
    Broken WhenBroken(const Route& route) const;

    /// The probability that both are broken. One path is the pair of it and itself.
    double Probability(const Broken& first, const Broken& second) const;

    /// The broken states in which the fewest events occur, as sorted lists of those, sorted.
    /// Events that are certain do not count, unless they alone break it.
    using Cut = std::vector<std::pair<Network::Event::Kind, uint32_t>>;
    std::vector<Cut> SmallestCuts(const Broken& broken) const;

  private:
    struct State
    {
        double probability;
        Cut events;
        std::vector<bool> nodeDown;
        std::vector<bool> linkDown;
    };

    Network::Description m_network;
    bool m_endsFail;
    std::vector<State> m_states;
};

/// Gives a graph up to ten events of all kinds, and delays of which many sums are equal. Up to
/// three quarters of a probability's range is used, so that an error of higher order shows.
void AddRandomEvents(Network::Description& graph, std::mt19937& random);

/// Of 3 to 8 nodes, with parallel links, bridges, loops and hosts; some are disconnected.
Network::Description RandomRiskyNetwork(uint32_t seed);
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_ALL_STATES_H
