// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CASCADE_WATCH_H
#define SUPPLY_ROUTING_CASCADE_WATCH_H

#include "helper/simulation/simulated-network.h"

#include "ns3/event-id.h"

#include <map>
#include <set>

namespace ns3::supply
{
/**
 * Records how far cascades spread in a timeline, and lets packets decide them if that was asked
 * for.
 *
 * The target of each `reaches` then polls the supply's node over UDP, four times in each timeout,
 * under the protocol that is being tested. A supply stops when no poll of any of its targets has
 * come for the timeout, and runs again with the next that comes. Supplies that stop within a
 * timeout, less one interval, of each other cannot have stopped each other, and are one round.
 */
class CascadeWatch
{
  public:
    /// Begins now. The network must outlive it, and must not run after it.
    explicit CascadeWatch(const SimulatedNetwork& network);
    CascadeWatch(const CascadeWatch&) = delete;
    CascadeWatch& operator=(const CascadeWatch&) = delete;

    /// Adds the figures and a note, if failures can cascade.
    void Report(RunResults& results) const;

  private:
    void Record(CascadeSize size);
    void Send(size_t poll);
    void Receive(Ptr<Socket> socket);
    void Hear(uint32_t supply);
    void TimeOut(uint32_t supply);

    const SimulatedNetwork& m_network;
    Time m_timeout;
    CascadeSize m_most;
    std::map<uint32_t, Ptr<Socket>> m_sockets; ///< By node.
    std::map<uint32_t, EventId> m_timers;      ///< By supply.
    std::set<uint32_t> m_unheard;
    uint32_t m_rounds{0}; ///< Of timeouts, since all supplies were last heard.
    Time m_startOfRound;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CASCADE_WATCH_H
