// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FORWARDER_H
#define SUPPLY_ROUTING_FORWARDER_H

#include "local-repair.h"
#include "segment-tag.h"

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"

#include <deque>
#include <map>
#include <optional>

namespace ns3::supply::linkstate
{
class Router;

/**
 * A router's routes: when they are computed and installed, and which way they send a packet.
 *
 * News starts a timer, which is short after a quiet time and longer while news keeps coming, so
 * that one computation serves many advertisements. The database as it is when the timer ends
 * becomes the routes InstallDelay later.
 *
 * A packet follows the path in its SegmentTag if it has one, and otherwise a shortest path, by
 * a next hop that is up if there is one. A router with a Repair gives it such a tag in two cases:
 * - The next link is down. The packet gets the path of a LocalRepair, even if it is on one already.
 * - The routes are new. The packet gets its whole shortest path, since routers further on may still
 *   have older routes.
 *
 * A tagged path repeats no node, but two routers' repairs can each lead to the other's dead link.
 * As between real routers, packets then go to and fro until one of them has new routes. The tag
 * lists the dead links that its packet has met, which chooses no repair, but shows the loop. A
 * router bears with one for as long as new routes usually take, and then drops what comes back.
 *
 * Cost: a packet costs a look at each of the router's links, and a tagged one a walk along its
 * path. A repair is searched for once for each destination and set of lost links, and kept until
 * the routes or the failure model change.
 *
 * Sources: the back-off is that of RFC 8405, and the shortest repair follows TI-LFA, RFC 9855. See
 * doc/link-state.rst.
 */
class Forwarder
{
  public:
    /// What to do with a packet.
    struct Decision
    {
        uint32_t arc;
        std::optional<SegmentTag> tag{}; ///< A new one for the packet.
    };

    explicit Forwarder(Router& router)
        : m_router(router)
    {
    }

    /// Installs the routes of the database at once.
    void StartWarm();

    /// Has paths computed after the delay of RFC 8405's back-off.
    void HasNews();

    /// Forgets everything, and stops.
    void Clear();

    /// For an address that several nodes have: the one to which a packet's tag leads, or else the
    /// nearest. Each hop brings a packet nearer to one of them, so it cannot loop.
    /// @param packet may be null
    uint32_t ChooseAmong(const std::vector<uint32_t>& owners, const Packet* packet) const;

    /// @param packet may be null
    /// @param flow its hash
    /// @return nothing if there is no route
    std::optional<Decision> Decide(const Ptr<const Packet>& packet,
                                   uint32_t destination,
                                   uint64_t flow);

    /// Arcs, by the routes that are installed.
    std::vector<uint32_t> ListNextHops(uint32_t destination) const;

  private:
    void Compute();
    void Install(std::shared_ptr<SpfGraph> graph);
    std::optional<uint32_t> FollowTag(const SegmentTag& tag, uint32_t destination) const;
    Decision Pin(const std::vector<uint32_t>& arcs, SegmentTag tag) const;
    bool NoteDeadArc(uint32_t arc, SegmentTag& tag) const;
    bool HasLoopLasted(uint32_t arc, uint32_t destination);
    std::vector<uint32_t> ListDeadArcs() const;
    std::vector<uint32_t> ChooseRepairPath(uint32_t arc, uint32_t destination, uint64_t flow);
    std::optional<Decision> Repair(const Ptr<const Packet>& packet,
                                   uint32_t arc,
                                   uint32_t destination,
                                   uint64_t flow,
                                   SegmentTag tag);
    std::vector<uint32_t> NodesOf(const std::vector<uint32_t>& arcs) const;

    Router& m_router;
    std::shared_ptr<SpfGraph> m_graph; ///< What is installed, if anything.
    Time m_pinUntil;                   ///< Until then packets are given their whole path.
    /// By destination, lost arc, and all dead arcs.
    std::map<std::tuple<uint32_t, uint32_t, std::vector<uint32_t>>, LocalRepair> m_repairs;
    uint64_t m_repairEdition{0}; ///< Of the failure model behind those.
    /// By lost arc and destination: since when packets come back, under these routes.
    std::map<std::pair<uint32_t, uint32_t>, Time> m_loops;
    Time m_firstNews; ///< Since the last quiet time.
    std::optional<Time> m_lastNews;
    EventId m_computation;
    std::deque<EventId> m_installations;
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_FORWARDER_H
