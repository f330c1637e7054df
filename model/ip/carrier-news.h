// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CARRIER_NEWS_H
#define SUPPLY_ROUTING_CARRIER_NEWS_H

#include "knowledge.h"

#include "ns3/simulation-singleton.h"

#include <optional>
#include <set>

namespace ns3::supply
{
/**
 * Tells any routing protocol of failures as late as the link-state protocol notices them, and by
 * the means that ns-3 has for that: an interface goes down.
 *
 * Without this, a cut takes its interfaces down at once, and a neighbour's crash never does. With
 * it, an interface is down while its link is known to be cut, or on a point-to-point link while
 * either end is known to be dead. Until then it stays up, so a protocol cannot learn more by asking
 * the stack. A LAN's interface serves many neighbours, and so cannot show the death of one.
 */
class CarrierNews
{
  public:
    /// Starts it for the current simulation.
    /// @param delay how long a failure or a repair must last to be known
    static void Start(const Time& delay);

  private:
    static void Changed(Element::Kind kind, uint32_t id, bool up);

    /// Brings the interfaces on all links whose state may have changed into line with the
    /// knowledge.
    void Apply();

    std::optional<Knowledge> m_knowledge;
    std::set<uint32_t> m_touched; ///< The channels that a failure has ever concerned.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CARRIER_NEWS_H
