// SPDX-License-Identifier: GPL-2.0-only

// A router that runs from one of ns-3's energy sources.
//
//   client --- router --- server
//
// The router draws a constant power. Its supply fails when the source reports that it is depleted,
// and from then on no packet arrives. Predictions know nothing of the source: for those, give the
// node a HoldUpTime instead.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/energy-module.h"
#include "ns3/internet-module.h"
#include "ns3/point-to-point-module.h"
#include "ns3/supply-routing-module.h"

#include <iostream>

// The energy classes are in this namespace from ns-3.42 on, and before that it does not exist.
namespace ns3::energy
{
}

using namespace ns3;
using namespace ns3::energy;

namespace
{
// A load
/// Draws a constant current from an energy source, and fails a supply when that is depleted.
class RouterLoad : public SimpleDeviceEnergyModel
{
  public:
    explicit RouterLoad(const Ptr<SupplyNode>& supply)
        : m_supply(supply)
    {
    }

    void HandleEnergyDepletion() override
    {
        m_supply->Fail();
        SetCurrentA(0);
    }

  private:
    Ptr<SupplyNode> m_supply;
};

// End of the load

// NOLINTBEGIN(performance-unnecessary-value-param): the trace source has this signature.
void
NoteArrival(Time* last,
            Ptr<const Packet> /* packet */,
            const Address& /* from */,
            const Address& /* to */)
{
    *last = Simulator::Now();
}

// NOLINTEND(performance-unnecessary-value-param)
} // namespace

int
main(int argc, char* argv[])
{
    double joules = 100;
    double watts = 12;
    double reserve = 0.1;
    CommandLine cmd(__FILE__);
    cmd.AddValue("energy", "What the source holds, in joules", joules);
    cmd.AddValue("power", "What the router draws, in watts", watts);
    cmd.AddValue("reserve", "The share of its energy at which the source is depleted", reserve);
    cmd.Parse(argc, argv);
    // The source looks at its energy only so often, and ns-3 asserts that it never falls below 0.
    const Time step = MilliSeconds(1);
    if (!(watts > 0 && reserve > 0 && reserve < 1 && joules * reserve > watts * step.GetSeconds()))
    {
        std::cerr << "the power must be above 0, and the reserve below 1 and enough for 1 ms\n";
        return 1;
    }

    NodeContainer nodes;
    nodes.Create(3);
    const Ptr<Node> router = nodes.Get(1);
    InternetStackHelper stack;
    stack.SetRoutingHelper(SupplyRoutingHelper());
    stack.Install(nodes);
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
    addresses.Assign(link.Install(nodes.Get(0), router));
    addresses.NewNetwork();
    const Ipv4Address server = addresses.Assign(link.Install(router, nodes.Get(2))).GetAddress(1);

    SupplyHelper supplies;
    const Ptr<SupplyNode> battery = supplies.AddSupply("battery", 0);
    supplies.DependsOn(router, {battery});

    BasicEnergySourceHelper sources;
    sources.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(joules));
    sources.Set("BasicEnergyLowBatteryThreshold", DoubleValue(reserve));
    // The source would otherwise call itself recharged with 15% left.
    sources.Set("BasicEnergyHighBatteryThreshold", DoubleValue(1));
    sources.Set("PeriodicEnergyUpdateInterval", TimeValue(step));
    const Ptr<EnergySource> source = sources.Install(router).Get(0);
    const auto load = CreateObject<RouterLoad>(battery);
    load->SetEnergySource(source);
    source->AppendDeviceEnergyModel(load);
    load->SetCurrentA(watts / source->GetSupplyVoltage());

    Time last;
    UdpServerHelper(9)
        .Install(nodes.Get(2))
        .Get(0)
        ->TraceConnectWithoutContext("RxWithAddresses", MakeBoundCallback(&NoteArrival, &last));
    UdpClientHelper client(server, 9);
    client.SetAttribute("Interval", StringValue("10ms"));
    client.SetAttribute("MaxPackets", UintegerValue(UINT32_MAX));
    client.Install(nodes.Get(0));

    const Time end = Seconds(joules / watts + 1);
    Simulator::Stop(end);
    Simulator::Run();
    std::cout << "packets were sent until " << end.GetSeconds() << " s, and the last arrived at "
              << last.GetSeconds() << " s\n";
    Simulator::Destroy();
}
