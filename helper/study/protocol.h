// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PROTOCOL_H
#define SUPPLY_ROUTING_PROTOCOL_H

#include "ns3/supply-study.h"

#include <map>
#include <memory>

namespace ns3::supply
{
/// A routing protocol under test: how to install it, and how long it needs.
class Protocol
{
  public:
    /// \throws Error unless the protocol exists for that IP version.
    static void Check(const std::string& routing, int ipVersion);

    /// What it learns of a failure, and when.
    static std::string Describe(const std::string& routing);

    /// The attribute defaults that shape a study, under the names of their flags.
    static std::map<std::string, std::string> GetSettings();

    static std::unique_ptr<Protocol> Create(const Results::Run& run,
                                            const SimulationOptions& options);

    virtual ~Protocol() = default;

    /// \param stream the first of its random streams, of which each node may take one
    virtual void SetRouting(InternetStackHelper& stack, int64_t stream) = 0;

    /// Is called once the network is built.
    virtual void Start()
    {
    }

    /// How long it needs at the start.
    virtual Time GetWarmUp() const
    {
        return {};
    }

    /// How long it needs after a change. \param transit a bound on any path's delay
    virtual Time GetSettlingTime(const Time& transit) const = 0;

    /// Whether it sends packets of its own, and so has timers and remembers earlier trials.
    virtual bool SendsPackets() const
    {
        return false;
    }
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PROTOCOL_H
