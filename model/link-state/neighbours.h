// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NEIGHBOURS_H
#define SUPPLY_ROUTING_NEIGHBOURS_H

#include "wire.h"

#include "ns3/event-id.h"
#include "ns3/nstime.h"

#include <map>
#include <optional>

namespace ns3::supply::linkstate
{
class Router;

/**
 * Which of a router's links it takes to be up. It learns that in one of two ways.
 *
 * After a delay: a link is down once any of its parts has been down for DetectionDelay. No packets
 * are sent.
 *
 * From hellos, as in BFD: each end sends one every ProbeInterval, which says whether it hears the
 * other. A link is up while the neighbour's hellos arrive and say so. A fault in one direction
 * silences one end's hellos and changes the other's, so both notice it. That costs a packet for
 * each link, direction and interval.
 */
class Neighbours
{
  public:
    explicit Neighbours(Router& router)
        : m_router(router)
    {
    }

    bool IsUp(uint32_t arc) const
    {
        const auto found = m_links.find(arc);
        return found != m_links.end() && found->second.isUp;
    }

    /// Takes all links for up, as in a network that has run for long.
    void AssumeAllUp();

    /// Catches up with the link table and with the knowledge, and starts any hellos.
    void Review();

    /// @param arc the router's own, on which the neighbour is
    void ReceiveHello(uint32_t arc, bool hearsUs);

    /// Forgets everything, and stops.
    void Clear();

  private:
    struct Link
    {
        bool isUp{false};
        bool hearsUs{false};
        std::optional<Time> heardUntil{}; ///< When its latest hello expires, unless it has.
        EventId expiry{};
    };

    bool UsesProbes(uint32_t arc) const;
    bool NeedsHellos(uint32_t arc) const;
    void Hear(uint32_t arc, const Time& grace);
    void Expire(uint32_t arc);
    void SendHellos();
    void Set(uint32_t arc, bool up);

    Router& m_router;
    std::map<uint32_t, Link> m_links; ///< By arc.
    EventId m_hellos;
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_NEIGHBOURS_H
