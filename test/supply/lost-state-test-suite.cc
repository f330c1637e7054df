// SPDX-License-Identifier: GPL-2.0-only

#include "helper/own-address.h"
#include "test/testbed.h"

#include "ns3/bulk-send-helper.h"
#include "ns3/config.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/udp-client.h"
#include "ns3/udp-server.h"
#include "ns3/uinteger.h"

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(ACrashResetsConnectionsOnlyIfAsked)
{
    for (bool checksums : {true, false})
    {
        Config::SetGlobal("ChecksumEnabled", StringValue(checksums ? "true" : "false"));
        for (int version : {4, 6})
        {
            for (const auto& [loses, crashed] : {std::pair{false, 2U}, {true, 2U}, {true, 0U}})
            {
                SetContext(Text("IPv",
                                version,
                                loses ? ", state lost" : ", state kept",
                                " at node ",
                                crashed));
                Testbed bed(3, {{0, 1}, {1, 2}}, {}, {version});
                SupplyDependency::Of(bed.nodes.Get(crashed))
                    ->SetAttribute("LoseState", StringValue(loses ? "true" : "false"));
                bed.Outage(crashed, 3, 3.5);
                Traffic& traffic = bed.Tcp(0, 2, 2, 6);
                Time closed;
                const auto note =
                    Calling<Ptr<Socket>>([&](const auto&) { closed = Simulator::Now(); });
                traffic.socket->SetCloseCallbacks(note, note);
                RunUntil(20);
                NS_TEST_EXPECT_MSG_EQ(traffic.bytes, (loses ? 10000 : 40000), "bytes that arrived");
                NS_TEST_EXPECT_MSG_EQ(closed.GetSeconds(),
                                      (!loses         ? Between(0, 0)
                                       : crashed == 0 ? Between(3, 3)
                                                      : Between(3.5, 5)),
                                      "when the sender learnt of it");
            }
        }
    }
}

SUPPLY_TEST(ApplicationsStopAndStartWithTheirNode)
{
    for (int version : {4, 6})
    {
        SetContext(Text("IPv", version));
        Testbed bed(2, {{0, 1}}, {}, {version});
        const Address server = bed.AddressOf(1);
        std::vector<Ptr<UdpServer>> servers;
        SupplyDependency::Of(bed.nodes.Get(1))->AddApplications([&] {
            servers.push_back(CreateObjectWithAttributes<UdpServer>("Port", UintegerValue(9)));
            bed.nodes.Get(1)->AddApplication(servers.back());
            return ApplicationContainer(servers.back());
        });
        std::vector<Ptr<PacketSink>> sinks;
        SupplyDependency::Of(bed.nodes.Get(1))->AddApplications([&] {
            ApplicationContainer sink =
                PacketSinkHelper("ns3::TcpSocketFactory", WithPort(server, 80))
                    .Install(bed.nodes.Get(1));
            sinks.push_back(DynamicCast<PacketSink>(sink.Get(0)));
            return sink;
        });
        SupplyDependency::Of(bed.nodes.Get(0))->AddApplications([&] {
            const auto client = CreateObjectWithAttributes<UdpClient>("Interval",
                                                                      StringValue("10ms"),
                                                                      "MaxPackets",
                                                                      UintegerValue(9999));
            client->SetRemote(WithPort(server, 9));
            bed.nodes.Get(0)->AddApplication(client);
            BulkSendHelper bulk("ns3::TcpSocketFactory", WithPort(server, 80));
            bulk.SetAttribute("MaxBytes", UintegerValue(5000));
            ApplicationContainer both = bulk.Install(bed.nodes.Get(0));
            both.Add(client);
            both.Start(Seconds(1.005));
            return both;
        });
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        bed.Outage(1, 3, 4);
        bed.Outage(0, 5, 6);
        bed.Outage(0, 6.5, 7); // Before its applications have started again.
        RunUntil(9);
        NS_TEST_ASSERT_MSG_EQ(servers.size(), 2, "one for each boot");
        NS_TEST_EXPECT_MSG_EQ(servers[0]->GetReceived(), 200, "until the server's crash");
        NS_TEST_EXPECT_MSG_EQ(
            servers[1]->GetReceived(),
            200,
            "from its restart to the client's crash, and from a second after the last restart");
        NS_TEST_EXPECT_MSG_EQ(sinks[0]->GetTotalRx() + sinks[1]->GetTotalRx(),
                              10000,
                              "each start of the client sends its file once");
        uint64_t sent = 0;
        for (const DeliveryMonitor::Flow& flow : monitor->GetFlows())
        {
            sent += flow.protocol == 17 ? flow.stats.sent : 0;
        }
        NS_TEST_EXPECT_MSG_EQ(sent, 500, "a dead client does not even try");
    }
}
} // namespace
} // namespace ns3::supply::test
