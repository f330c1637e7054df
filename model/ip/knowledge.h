// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_KNOWLEDGE_H
#define SUPPLY_ROUTING_KNOWLEDGE_H

#include "ns3/event-id.h"
#include "ns3/nstime.h"

#include <functional>
#include <map>
#include <set>
#include <tuple>

namespace ns3::supply
{
/// Something that can be down.
struct Element
{
    enum Kind
    {
        SUPPLY,
        NODE,
        INTERFACE,
        LINK
    };

    Kind kind;
    uint32_t id; ///< Of the supply, the node or the channel.
    uint32_t interface = 0;

    bool operator<(const Element& other) const
    {
        return std::tie(kind, id, interface) < std::tie(other.kind, other.id, other.interface);
    }
};

/**
 * What is known to be down, where a change becomes known once it has lasted for a delay. This
 * stands in for a detection protocol, without its packets.
 *
 * Each change starts a timer for its element, and the next change cancels it. So a flap that is
 * shorter than the delay is never known. A change costs one event and a look-up among the elements
 * that are down.
 */
class Knowledge
{
  public:
    /// @param onChange is called once after all that becomes known at one time
    Knowledge(const Time& delay, std::function<void()> onChange)
        : m_delay(delay),
          m_onChange(std::move(onChange))
    {
    }

    /// Reports that an element has changed its real state, some time ago.
    void Observe(const Element& element, bool up, const Time& age);

    bool IsDown(const Element& element) const
    {
        return m_down.count(element) != 0;
    }

    bool IsAllUp() const
    {
        return m_down.empty();
    }

    /// Grows with each change. It is 0 until the first.
    uint64_t GetVersion() const
    {
        return m_version;
    }

  private:
    void Learn(Element element, bool up);
    void Announce();

    Time m_delay;
    std::function<void()> m_onChange;
    std::set<Element> m_down;
    std::map<Element, EventId> m_pending;
    EventId m_announcement;
    uint64_t m_version{0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_KNOWLEDGE_H
