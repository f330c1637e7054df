// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include "ns3/mobility-helper.h"
#include "ns3/mobility-model.h"
#include "ns3/ssid.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/wifi-helper.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-phy.h"
#include "ns3/yans-wifi-helper.h"

#include <random>

namespace ns3::supply::test
{
namespace
{
/// The first node is the access point, unless the network is ad hoc. All have the default queue
/// discs.
NetDeviceContainer
Wifi(Testbed& bed,
     const Ptr<YansWifiChannel>& channel,
     const std::vector<uint32_t>& members,
     bool adHoc = false)
{
    YansWifiPhyHelper phy;
    phy.SetChannel(channel);
    NetDeviceContainer devices;
    for (uint32_t node : members)
    {
        WifiMacHelper mac;
        mac.SetType(adHoc                ? "ns3::AdhocWifiMac"
                    : node == members[0] ? "ns3::ApWifiMac"
                                         : "ns3::StaWifiMac",
                    "Ssid",
                    SsidValue(Ssid(Text("net", members[0]))));
        WifiHelper wifi;
        wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
        devices.Add(wifi.Install(phy, mac, bed.nodes.Get(node)));
        MobilityHelper().Install(bed.nodes.Get(node));
        bed.nodes.Get(node)->GetObject<MobilityModel>()->SetPosition(
            {static_cast<double>(node), 0, 0});
    }
    WifiHelper().AssignStreams(devices, 100 * (members[0] + 1));
    bed.Assign(devices);
    return devices;
}

Ptr<YansWifiChannel>
Air()
{
    return YansWifiChannelHelper::Default().Create();
}

SUPPLY_TEST(ADeadAccessPointIsSilentAndItsStationsRejoin)
{
    ForEachStack([&](int version, bool listed) {
        Testbed bed(3, {}, {}, {version, listed});
        const NetDeviceContainer devices = Wifi(bed, Air(), {0, 1, 2});
        TrafficControlHelper::Default(4).Install(devices);
        int frames = 0;
        DynamicCast<WifiNetDevice>(devices.Get(0))
            ->GetPhy()
            ->TraceConnectWithoutContext(
                "PhyTxBegin",
                Calling<Ptr<const Packet>, double>([&](const auto&, double) {
                    frames +=
                        Simulator::Now() >= Seconds(4) && Simulator::Now() < Seconds(9) ? 1 : 0;
                }));
        bed.Outage(0, 4, 9);
        const Traffic& before = bed.Udp(1, 2, 3, 3.9);
        const Traffic& during = bed.Udp(1, 2, 4, 8);
        const Traffic& after = bed.Udp(1, 2, 11, 12);
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        RunUntil(8.9);
        NS_TEST_EXPECT_MSG_EQ(during.received.size(), 0, "relayed while it was dead");
        RunUntil(13);
        NS_TEST_EXPECT_MSG_EQ(frames, 0, "frames, such as beacons, while it was dead");
        NS_TEST_EXPECT_MSG_GT(before.received.size(), 85, "before");
        NS_TEST_EXPECT_MSG_GT(after.received.size(), 95, "after");
        NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(1, 2),
                              (std::vector<Path>{{1, 0, 2}}),
                              "the prediction counts the access point");
    });
}

SUPPLY_TEST(ARadioMayCrashAtAnyMoment)
{
    for (uint32_t seed = 0; seed < 6; ++seed)
    {
        SetContext(Text("seed ", seed));
        std::mt19937 random(seed);
        Testbed bed(3, {}, {}, {seed % 2 == 0 ? 4 : 6});
        if (seed % 3 == 0)
        {
            bed.supplies[seed % 2]->Fail(); // Before it has a radio.
        }
        Wifi(bed, Air(), {0, 1, 2}, seed >= 4);
        bed.injector->Repair(bed.supplies[seed % 2], Seconds(0.5));
        for (double time = 1.5; time < 7;)
        {
            const double from = time + static_cast<double>(random() % 400000) * 1e-6;
            time = from +
                   static_cast<double>(1 + random() % 100000) * (random() % 4 == 0 ? 2e-5 : 1e-6);
            bed.Outage(random() % 3, from, time);
            // ns-3.37 aborts if a station loses its access point for long in the middle of
            // joining it.
            time += time - from > 0.5 ? 1 : 0;
        }
        bed.Udp(1, 2, 1, 7, 1400);
        bed.Udp(0, 1, 1, 7, 1400);
        const Traffic& after = bed.Udp(2, 1, 14, 15);
        WarningsOf([] { RunUntil(16); });
        NS_TEST_EXPECT_MSG_GT(after.received.size(), 95, "all radios work again");
    }
}

SUPPLY_TEST(OnlyWirelessTransitGetsAWarning)
{
    for (bool adHoc : {false, true})
    {
        // Two networks share the air. Only a wire joins them, between nodes 0 and 2.
        Testbed bed(4, {{0, 2}}, {}, {});
        const auto air = Air();
        Wifi(bed, air, {0, 1}, adHoc);
        Wifi(bed, air, {2, 3}, adHoc);
        std::vector<Path> paths;
        const std::string warnings = WarningsOf([&] { paths = bed.PathsOf(1, 3); });
        NS_TEST_EXPECT_MSG_EQ(paths, (std::vector<Path>{{1, 0, 2, 3}}), "the path");
        NS_TEST_EXPECT_MSG_EQ((warnings.find("wireless channel for transit") != std::string::npos),
                              adHoc,
                              "the warning");
    }
}
} // namespace
} // namespace ns3::supply::test
