// SPDX-License-Identifier: GPL-2.0-only

#include "build-scenario.h"

#include "helper/plan/plan-input.h"

#include "ns3/supply-dependency.h"
#include "ns3/supply-link.h"

namespace ns3::supply
{
namespace
{
constexpr uint32_t NO_QUEUE_LIMIT = 100'000'000;
} // namespace

BuiltNetwork
BuildScenario(const Scenario& scenario,
              const SimulationOptions& options,
              const InternetStackHelper& stack)
{
    RequireFlows(scenario);
    SupplyNetworkHelper::Options network = options.network;
    if (options.trials > 0)
    {
        // A trial asks whether there is a way, so no message may be lost to a full queue.
        network.queueSize = NO_QUEUE_LIMIT;
        network.queueDisc.clear();
    }
    // The study adds them later, so that prepare sees only the links' devices.
    network.ownAddresses = false;
    SupplyNetworkHelper helper;
    const NodeContainer nodes = helper.Install(scenario, stack, network);
    BuiltNetwork built;
    for (const Scenario::Flow& flow : scenario.flows)
    {
        built.flows.push_back({nodes.Get(flow.source),
                               nodes.Get(flow.target),
                               flow.rate,
                               flow.packetSize,
                               {},
                               flow.bandwidth});
    }
    for (const Scenario::Event& event : scenario.events)
    {
        const uint32_t index = event.supply;
        BuiltNetwork::Event& change =
            built.events.emplace_back(BuiltNetwork::Event{event.time, event.fail, nullptr});
        switch (event.kind)
        {
        case Network::Event::SUPPLY:
            change.supply = helper.GetSupplies()[index];
            break;
        case Network::Event::LINK:
            change.other = FallibleLink::Of(helper.GetChannel(index));
            break;
        case Network::Event::NODE:
            change.other = SupplyDependency::Of(nodes.Get(index));
            break;
        case Network::Event::RISK:
            change.other = helper.GetRisks()[index];
            break;
        }
    }
    return built;
}
} // namespace ns3::supply
