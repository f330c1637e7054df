// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FAILURE_SIGNALS_H
#define SUPPLY_ROUTING_FAILURE_SIGNALS_H

#include "ns3/packet.h"
#include "ns3/simulation-singleton.h"
#include "ns3/traced-callback.h"

namespace ns3::supply
{
/// How the layers above hear of one simulation's failures, without this layer knowing them.
struct FailureSignals
{
    static FailureSignals& Get()
    {
        return *SimulationSingleton<FailureSignals>::Get();
    }

    TracedCallback<> modelChanged;                               ///< A dependency or a probability.
    TracedCallback<uint32_t, bool> supplyChanged;                ///< The id, and whether it is up.
    TracedCallback<uint32_t, bool> nodeChanged;                  ///< Likewise.
    TracedCallback<uint32_t, Ptr<const Packet>> packetDestroyed; ///< At this crashed node.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FAILURE_SIGNALS_H
