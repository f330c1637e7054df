// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_LINK_H
#define SUPPLY_LINK_H

#include "supply-fallible.h"

#include "ns3/channel.h"
#include "ns3/packet.h"
#include "ns3/traced-callback.h"
#include "ns3/traced-value.h"

namespace ns3
{
/**
 * @ingroup supply-routing
 * Aggregated to a Channel: lets it be cut, whatever routing protocol runs over it. A cut loses what
 * is on the channel and queued for it, in both directions, and takes down the IP interfaces at its
 * ends. A LAN's channel fails as a whole.
 */
class FallibleLink : public Fallible
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Finds a channel's link, which is created and aggregated if it has none.
     * @param channel any channel but a bridge's own
     * @return its link
     * @throws supply::Error if the channel is null or a bridge's own.
     */
    static Ptr<FallibleLink> Of(const Ptr<Channel>& channel);

    /// @return whether it carries packets now
    bool IsUp() const
    {
        return m_up;
    }

  private:
    friend class supply::Propagation;

    /// Only Of() creates one, so that each has a channel.
    FallibleLink() = default;

    /// @return its kind and id in this simulation
    supply::Cause Identify() const override;

    /// Has the link's state worked out anew.
    void Reconsider() override;

    /// Cuts or mends the channel, if its circumstances call for that.
    void Update();

    uint32_t m_channel{0};                    ///< The channel's id.
    TracedValue<bool> m_up{true};             ///< Whether the link carries packets now.
    TracedCallback<Ptr<const Packet>> m_drop; ///< A packet was lost to a cut.
};
} // namespace ns3

#endif // SUPPLY_LINK_H
