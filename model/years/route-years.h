// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTE_YEARS_H
#define SUPPLY_ROUTING_ROUTE_YEARS_H

#include "cause-history.h"
#include "forced-cuts.h"
#include "year-tally.h"

#include "ns3/supply-route.h"

#include <map>

namespace ns3::supply
{
/**
 * Lives through years of one route, without packets.
 *
 * Each cause that matters gets its outages for a year, and the rest is the algebra of spells. A
 * supply is down when any of its causes is, and a node is *dark* when all its supplies are. It is
 * down from the end of its battery, or of its generator if that starts, until the dark spell ends.
 * A path is down when any of its parts is, and the route when all its paths are. This uses neither
 * hazards nor chains, so it also counts one cause that takes over from another while a battery
 * runs.
 *
 * Each year begins in the steady state, with outages of any age under way. So the years are
 * independent, and can be shared out.
 *
 * Cost: linear in the outages that the route's causes have in a year, times the nodes that each
 * feeds.
 */
class RouteYears
{
  public:
    /// The network must outlive it.
    /// @param isRare whether to make half of the years have an outage, as ForcedCuts says
    RouteYears(const Network& network, const Route& route, FailingEnds ends, bool isRare);

    RouteYears(const RouteYears&) = delete;
    RouteYears& operator=(const RouteYears&) = delete;

    FlowYear Draw(YearRandom& random);

    /// The causes that can affect the route.
    EventSet ListCauses() const;

  private:
    /// A node of the route that has supplies.
    struct Fed
    {
        uint32_t node;
        Network::Power power;
        Spells down{};
    };

    /// What takes one path down.
    struct PathParts
    {
        std::vector<const Spells*> causes{}; ///< Each does so at once.
        std::vector<size_t> fed{};           ///< Places in m_fed.
    };

    /// The spells of a cause, which is added if it is new.
    const Spells* Watch(uint32_t cause);

    void DrawCauses(YearRandom& random, const ForcedCuts::Forced* forced);
    void FindWhenNodesAreDown(YearRandom& random, const ForcedCuts::Forced* forced);

    const Network& m_network;
    Spell m_stretch; ///< The year, and as long before it as a battery can run.
    std::optional<ForcedCuts> m_cuts;
    std::map<uint32_t, CauseHistory> m_histories; ///< By cause.
    YearSpells m_year;
    std::map<uint32_t, std::vector<const Spells*>> m_causesOfSupply;
    std::map<uint32_t, Spells> m_supplyDown;
    std::map<SupplySet, Spells> m_dark; ///< Nodes with the same supplies share an entry.
    std::vector<Fed> m_fed;
    std::vector<PathParts> m_paths;
    Spells m_pathDown;
    Spells m_routeDown;
    Spells m_buffer;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTE_YEARS_H
