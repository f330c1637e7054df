// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FAILURE_SIGNALS_H
#define SUPPLY_ROUTING_FAILURE_SIGNALS_H

#include "cause.h"

#include "ns3/packet.h"
#include "ns3/simulation-singleton.h"
#include "ns3/supply-simulator.h"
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

    /// A dependency, a probability or a risk's members changed.
    TracedCallback<> modelChanged;

    /// Something failed of itself (false), or was repaired (true).
    TracedCallback<Cause, bool> causeChanged;

    /// What is down has been worked out anew, where supplies depend on the network.
    TracedCallback<CascadeSize> cascaded;

    // The id of the supply, the node or the channel, and whether it is now up, for whatever reason.
    TracedCallback<uint32_t, bool> supplyChanged;
    TracedCallback<uint32_t, bool> nodeChanged;
    TracedCallback<uint32_t, bool> linkChanged;

    // The id of the node at which a packet was destroyed, and the packet.
    TracedCallback<uint32_t, Ptr<const Packet>> lostToCrash;
    TracedCallback<uint32_t, Ptr<const Packet>> lostToCut;

    /// Local repairs have led a packet back to a dead link that it had met before.
    TracedCallback<Ptr<const Packet>> repairedInLoop;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FAILURE_SIGNALS_H
