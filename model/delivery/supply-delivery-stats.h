// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_DELIVERY_STATS_H
#define SUPPLY_DELIVERY_STATS_H

#include "ns3/nstime.h"

#include <array>
#include <numeric>

namespace ns3
{
/**
 * @ingroup supply-routing
 * What became of a flow's packets. Always, sent = received + GetLost() + inFlight.
 */
struct DeliveryStats
{
    /// Why a packet was lost.
    enum Cause
    {
        /// A node that was up had no route, or its way out was down or was cut under the packet.
        NO_ROUTE,
        NODE_DOWN,  ///< It was sent by, queued at or delivered to a crashed node.
        CONGESTION, ///< A queue or a queue disc dropped it.
        OTHER,      ///< Anything else: an error model, the TTL, ARP, or no trace of it at all.
        CAUSE_COUNT ///< How many causes there are.
    };

    /**
     * Names a cause as results do.
     * @param cause a Cause below CAUSE_COUNT
     * @return "no_route", "node_down", "congestion" or "other"
     */
    static const char* GetName(size_t cause)
    {
        return std::array{"no_route", "node_down", "congestion", "other"}.at(cause);
    }

    /// @return the packets lost for any cause
    uint64_t GetLost() const
    {
        return std::accumulate(lost.begin(), lost.end(), uint64_t{0});
    }

    uint64_t sent{0};       ///< The packets sent, including those refused for want of a route.
    uint64_t received{0};   ///< The packets that arrived, each counted once.
    uint64_t duplicates{0}; ///< Further copies that IP passed up.
    uint64_t inFlight{0};   ///< The packets that are neither received nor known to be lost.
    std::array<uint64_t, CAUSE_COUNT> lost{}; ///< The packets lost, by Cause.
    Time meanDelay;                           ///< The mean delay of the packets received.
    Time maxDelay;                            ///< The longest delay of a packet received.

    /**
     * The longest run of lost packets: from sending the first until sending the packet after the
     * run, or until sending the last if there is none.
     */
    Time longestOutage;
    /// How many of the packets lost as OTHER ran out of TTL at a node that they had passed before.
    uint64_t lostInLoops{0};
    Time medianDelay{}; ///< The median delay of the packets received, to 0.1%.
    Time delay95{};     ///< The delay that 95% of the packets received did not exceed, to 0.1%.
    Time delay99{};     ///< The delay that 99% of the packets received did not exceed, to 0.1%.
    /// The mean difference in delay between two packets that arrived one after the other.
    Time jitter{};
    uint64_t reordered{0}; ///< The packets that arrived after one that was sent later (RFC 4737).
    /// The packets that arrived only after local repairs had sent them round a loop. They count as
    /// received, and as part of an outage.
    uint64_t lateFromLoops{0};
};

/**
 * @ingroup supply-routing
 * One lost packet.
 */
struct PacketLoss
{
    Time sent;                  ///< When it was sent.
    Time lost;                  ///< When it was dropped; the same as sent if it left no trace.
    DeliveryStats::Cause cause; ///< Why it was lost.
    uint32_t node; ///< The id of the node that dropped it, or of its source if it left no trace.
    bool inLoop{false}; ///< Its TTL ran out at a node that it had passed before.
};
} // namespace ns3

#endif // SUPPLY_DELIVERY_STATS_H
