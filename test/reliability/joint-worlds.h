// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_JOINT_WORLDS_H
#define SUPPLY_ROUTING_JOINT_WORLDS_H

#include "all-states.h"

#include <functional>
#include <map>

namespace ns3::supply::test
{
/// An independent answer for small networks with states, fragile members and cascades. It lists
/// every way in which the description can turn out, and knows nothing of hazards or of rounds.
class JointWorlds
{
  public:
    /// Tells whether a flow fails, from a bit for each node and then each link that is down.
    using Fails = std::function<bool(uint64_t)>;

    /// @param spared the nodes that stay up
    JointWorlds(const Network::Description& network, const Path& spared);

    double Probability(const Fails& fails) const;

    /// The fewest causes that make a flow fail in a world that can occur, or SIZE_MAX.
    size_t CountFewestCauses(const Fails& fails) const;

    /// That each of some paths is broken.
    Fails Breaks(const std::vector<Path>& paths, const std::vector<LinkPath>& links) const;

    /// That some supply is down although nothing has struck it.
    double ProbabilityOfCascade() const
    {
        return m_ofCascade;
    }

  private:
    /// What has been decided so far, with a bit for each supply, or node and link.
    struct World
    {
        double probability{1};
        uint64_t supplies{0};
        uint64_t elements{0};
        size_t causes{0};
    };

    World Strike(World world, Network::Event::Kind kind, uint32_t index) const;
    std::vector<World> Strike(const World& world, const Network::Risk& risk) const;
    bool AreJoined(uint64_t down, uint32_t a, uint32_t b) const;
    uint64_t Settle(const World& world, const Path& spared);

    Network::Description m_network;
    /// By what is down in the end: its probability, and the fewest causes that lead to it.
    std::map<uint64_t, std::pair<double, size_t>> m_outcomes;
    double m_ofCascade{0};
};

/// What RandomJointNetwork() may add.
enum Joint : unsigned
{
    STATES = 1,
    FRAGILE = 2,
    NEEDS = 4, ///< With supplies that are nodes, and often in a cycle.
    REACHES = 8
};

/// Of 4 to 7 nodes, and up to 4 supplies and 2 risks. No probability is 1.
/// @param kinds some of Joint
Network::Description RandomJointNetwork(uint32_t seed, unsigned kinds);
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_JOINT_WORLDS_H
