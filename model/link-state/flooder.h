// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOODER_H
#define SUPPLY_ROUTING_FLOODER_H

#include "wire.h"

#include "ns3/event-id.h"
#include "ns3/nstime.h"

#include <map>
#include <memory>
#include <optional>
#include <set>

namespace ns3::supply::linkstate
{
class Router;

/**
 * A router's database, and the reliable flooding that keeps it in step with its neighbours'. A
 * router passes each advertisement that is news to it on to its other neighbours, and repeats it
 * until they acknowledge it.
 *
 * For each link that is up, every advertisement in the database is either known to be at the
 * neighbour, or due to be sent, or awaiting its acknowledgement. A link that comes up makes them
 * all due, as IS-IS does on a point-to-point link, and so does a neighbour that asks after a
 * restart. So once nothing is due or awaited, routers that links join have the same database.
 *
 * A router that meets a newer advertisement of its own, from before a crash, outbids it.
 * Advertisements do not age, so a quiet network sends nothing.
 *
 * Cost: without losses, a new advertisement crosses each link at most once in each direction. A
 * link that comes up carries the whole database. Routers share a database until it changes, and
 * then each has a pointer for each node.
 *
 * Source: the flooding of OSPF, RFC 2328, simplified as doc/link-state.rst says.
 */
class Flooder
{
  public:
    explicit Flooder(Router& router)
        : m_router(router)
    {
    }

    const Database& GetDatabase() const
    {
        return *m_database;
    }

    /// The database as it is now. It is copied only when it next changes.
    std::shared_ptr<const Database> Snapshot() const
    {
        return m_database;
    }

    /// What the router would say of itself now.
    AdvertPtr Describe(uint32_t sequence) const;

    /// Starts with a database that all routers share, and that has this one's own advertisement.
    void StartWarm(std::shared_ptr<Database> database);

    /// Has the change advertised, and sends the whole database over a link that came up.
    void LinkChanged(uint32_t arc, bool up);

    /// Has the router advertise itself again, if anything has changed by then.
    void ScheduleOrigination();

    /// @param arc the router's own, on which the neighbour is
    void Receive(uint32_t arc, const Message& message);

    /// Forgets everything, and stops.
    void Clear();

  private:
    /// What is owed to one neighbour.
    struct Peer
    {
        std::set<uint32_t> due{};           ///< Origins.
        std::map<uint32_t, Time> awaited{}; ///< Origins, each with when it was sent.
        std::vector<Advert::Id> toAcknowledge{};
        bool mustAsk{false}; ///< Until it answers.
        std::optional<Time> asked{};
        bool mustAnswer{false};
        EventId sending{};
        EventId retransmission{};
    };

    AdvertPtr Find(uint32_t origin) const;
    void Originate();
    void Store(const AdvertPtr& advert);
    void ReceiveAdvert(uint32_t arc, const AdvertPtr& advert);
    void MakeDue(uint32_t arc, uint32_t origin);
    void MakeAllDue(uint32_t arc);
    void SendWithin(uint32_t arc, const Time& delay);
    void Send(uint32_t arc);
    void Retransmit(uint32_t arc);

    Router& m_router;
    std::shared_ptr<Database> m_database{std::make_shared<Database>()};
    std::map<uint32_t, Peer> m_peers; ///< By arc.
    uint32_t m_sequence{0};           ///< The highest of its own that it knows of.
    bool m_hasRestarted{false};
    std::set<uint32_t> m_informedBy; ///< The arcs on which it has had an answer since then.
    EventId m_origination;
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_FLOODER_H
