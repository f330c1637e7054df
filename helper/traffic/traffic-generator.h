// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRAFFIC_GENERATOR_H
#define SUPPLY_ROUTING_TRAFFIC_GENERATOR_H

#include "helper/simulation/simulated-network.h"
#include "model/delivery/delay-record.h"
#include "send-schedule.h"

#include "ns3/supply-delivery-monitor.h"

#include <map>

namespace ns3::supply
{
/// The time over which a timeline's peaks and series are measured.
Time GetMeasuringInterval(const SimulationOptions& options);

/// Turns bits by interval into bits a second. The last interval may be short.
std::vector<double> ToRates(std::vector<double> bits, const Time& interval, const Time& duration);

/**
 * Sends a timeline's flows, and says what became of their messages. Constant flows are
 * spread over one interval, so that they do not all send at the same instant.
 *
 * Under UDP a message is a packet, and a DeliveryMonitor follows it. TCP delivers a stream in
 * order, so there a message has arrived once the sink has read its last byte, and a failure shows
 * as a stall.
 */
class TrafficGenerator
{
  public:
    struct Outcome
    {
        DeliveryStats stats;
        std::vector<PacketLoss> losses;
        std::optional<double> goodput{}; ///< Bits a second, unless sink and monitor disagree.
        std::vector<double> goodputSeries{};
    };

    /// If there are many TCP connections, it opens them now, and runs the simulator while that
    /// takes. Their handshakes and first windows would otherwise overflow a queue, and the study
    /// would measure an outage of its own making.
    /// @param block selects the random streams
    /// @throws Interrupted
    explicit TrafficGenerator(SimulatedNetwork& network, uint64_t block = 0);

    /// Begins the traffic. No time may have passed since it was made.
    /// @param stallsFrom with TCP, a stall that ends before this time is no outage
    void Start(const Time& stallsFrom = Time());

    /// How many of a flow's messages were sent before a time of the simulation.
    uint64_t SentBefore(size_t flow, const Time& time) const;

    /// When a flow sends its last message; time 0 if it sends none.
    Time GetLastSending(size_t flow) const
    {
        const SendSchedule& schedule = m_sources[flow].schedule;
        return schedule.Count() == 0 ? Time() : schedule.TimeOf(schedule.Count() - 1);
    }

    /// Between a flow's messages, on average.
    Time GetInterval(size_t flow) const
    {
        return Seconds(1 / m_network.demands[flow].rate);
    }

    /// At a flow's source; 0 until it has one.
    uint16_t GetPort(size_t flow) const
    {
        return m_sources[flow].port;
    }

    /// Gives what is under way time to arrive.
    /// @throws Interrupted
    void Drain() const;

    /// By flow.
    /// @param isFinal whether what is still under way counts as lost
    std::vector<Outcome> GetOutcomes(bool isFinal) const;

  private:
    struct Source
    {
        SendSchedule schedule;
        uint32_t size;
        Address sink;
        Time leastDelay; ///< Of any path. What arrives counts as goodput that much earlier.
        Time bulkStart;  ///< A bulk flow sends from then on.
        Ptr<Socket> socket{};
        uint64_t sent{0};
        uint16_t port{0};
        uint64_t readBytes{0};
        uint64_t timelyBytes{0};      ///< Those that count as goodput.
        std::vector<double> series{}; ///< The same in bits, by interval.

        // With TCP:
        bool connected{false};
        uint64_t writtenBytes{0};
        DelayRecord delays{};
        Time mostStalled{}; ///< The longest delay of those that count for the outage.
        Time lastRead{};
        Time longestSilence{}; ///< Between two arrivals.
    };

    void OpenInAdvance();
    void Send(size_t flow);
    void Connect(size_t flow);
    void Write(size_t flow);
    void Read(Ptr<Socket> socket);
    void CountGoodput(Source& source, uint32_t bytes) const;
    void CountMessages(Source& source, uint32_t bytes) const;
    Outcome GetTcpOutcome(size_t flow, bool isFinal) const;
    std::vector<Outcome> GetUdpOutcomes(bool isFinal) const;
    void AddGoodput(const Source& source, Outcome& outcome) const;
    bool IsUnderWay() const;
    static void Connected(TrafficGenerator* self, size_t flow, Ptr<Socket> socket);
    static void ConnectLater(TrafficGenerator* self, size_t flow, Ptr<Socket> socket);
    static void Writable(TrafficGenerator* self, size_t flow, Ptr<Socket> socket, uint32_t room);

    SimulatedNetwork& m_network;
    Time m_stallsFrom;
    Time m_lead; ///< For so long before the start, connections are being opened.
    Time m_start;
    Time m_duration;
    Time m_interval; ///< Of the series.
    std::vector<Source> m_sources;
    Ptr<DeliveryMonitor> m_monitor;           ///< With UDP.
    std::map<Address, size_t> m_flowBySocket; ///< By the source's address and port.
    std::map<std::pair<uint32_t, uint16_t>, size_t> m_flowByPort; ///< By source node and port.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRAFFIC_GENERATOR_H
