// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_LEDGER_H
#define SUPPLY_ROUTING_FLOW_LEDGER_H

#include "delay-record.h"
#include "supply-delivery-stats.h"

#include <map>
#include <optional>
#include <vector>

namespace ns3::supply
{
/**
 * The fate of one flow's packets.
 *
 * It keeps a record of each until it is received, so a drop is never final: another copy may still
 * arrive. Losses are counted only when asked for, from the records that are left. Each packet is
 * thus received, lost or in flight, and just one of these. The definitions are under "Measuring" in
 * doc/failures.rst; the method is the project's own.
 *
 * With m packets lost or in flight, memory is O(m), a report of one packet takes O(log m) time, and
 * the totals take O(m), beside the cost of the DelayRecord.
 */
class FlowLedger
{
  public:
    explicit FlowLedger(uint32_t source)
        : m_source(source)
    {
    }

    /// @return the packet's number
    uint64_t Send();

    /// @return false for a further copy of a packet that has arrived
    bool Receive(uint64_t number);

    /// @return false if it changes nothing, since the packet has arrived or has a cause already
    bool Drop(uint64_t number, DeliveryStats::Cause cause, uint32_t node);

    /// A packet is going round a loop of repairs. It is part of an outage even if it arrives, since
    /// it can do so only once the network has converged.
    void NoteLoop(uint64_t number);

    /// A node has forwarded a packet with little of its TTL left.
    void NoteHop(uint64_t number, uint32_t node);

    /// Its TTL has run out, in a loop if this node is among the hops that were noted.
    void NoteTtlExpiry(uint64_t number, uint32_t node);

    /// @param patience how long a packet that left no trace counts as in flight
    DeliveryStats GetStats(const Time& patience) const;
    std::vector<PacketLoss> GetLosses(const Time& patience) const;

    /// How many count as lost only because they left no trace for that long.
    uint64_t CountVanished(const Time& patience) const;

  private:
    struct Record
    {
        Time sent;
        Time nextSent; ///< When the flow's next packet was sent; until then, the same as sent.
        std::optional<PacketLoss> loss;
        std::vector<uint32_t> passed{}; ///< The nodes that forwarded it.
        bool hasLooped{false};
        bool hasArrived{false}; ///< The record is then kept only because it has looped.
    };

    std::optional<PacketLoss> LossOf(const Record& record, const Time& patience) const;

    uint32_t m_source;
    DeliveryStats m_stats;
    DelayRecord m_delays;
    uint64_t m_latestReceived{0};         ///< The highest number.
    std::map<uint64_t, Record> m_missing; ///< By number: all that have not arrived, or have looped.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_LEDGER_H
