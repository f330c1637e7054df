// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_UPGRADED_NETWORK_H
#define SUPPLY_ROUTING_UPGRADED_NETWORK_H

#include "model/reliability/hazards.h"
#include "model/scenario/upgrades.h"

#include "ns3/supply-route.h"

// What upgrades do to a network, to its hazards and to a route. A new link must state its delay.
namespace ns3::supply
{
using UpgradeList = std::vector<const Upgrade*>;

/// What no feed or battery for a node can beat: it keeps the node powered for good.
Upgrade PowerForGood(uint32_t node, double cost);

/// The network with some upgrades made. It is far quicker than Scenario::WithUpgrades(), and any
/// thread may call it. New links get no time to repair, which no probability depends on.
/// @return nothing if a node could then lose its supplies in more ways than can be listed
std::optional<Network> Upgraded(const Network& network, const UpgradeList& upgrades);

/// A network that is at least as good as that with some upgrades, for bounds. Under many risks each
/// new feed multiplies a node's hazards, so a node that would get too many is powered for good.
struct BoundingNetwork
{
    BoundingNetwork(const Network& today, UpgradeList upgrades);

    std::vector<Upgrade> added; ///< What it has beyond those upgrades.
    Network network;
};

/// A lower bound on the share of an element's hazard that still strikes it after an upgrade. The
/// network must have neither states nor cascades.
double ShareLeft(const Network& network,
                 uint32_t element,
                 const EventSet& hazard,
                 const Upgrade& upgrade);

/// The most that an upgrade can take off the failure probability of any route, which is the
/// probability of all that it prevents. It is 1 for a new link.
/// @param isAlone false if the network may get other upgrades first
double MostGain(const Network& network, const Upgrade& upgrade, bool isAlone);

/// All that one route's failure probability depends on. An upgrade that touches none of it can be
/// taken back without harm to the route.
class RouteFootprint
{
  public:
    /// The network must outlive it.
    /// @param route null stands for one that may pass anywhere
    RouteFootprint(const Network& network, const Route* route, FailingEnds ends);

    /// It may say yes of an upgrade that makes no difference.
    bool IsTouchedBy(const Upgrade& upgrade) const;

  private:
    bool Has(Network::Event::Kind kind, uint32_t index) const;
    bool HasHop(uint32_t a, uint32_t b) const;

    const Network& m_network;
    bool m_isEverywhere;
    bool m_hasAllPower; ///< A cascade may start at any supply or node.
    std::vector<uint32_t> m_nodes;
    std::vector<uint32_t> m_supplies;
    /// Each with its lower end first. Parallel links share a hop, and so all count.
    std::vector<std::pair<uint32_t, uint32_t>> m_hops;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_UPGRADED_NETWORK_H
