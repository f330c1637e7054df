// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_YEAR_TRAFFIC_H
#define SUPPLY_ROUTING_YEAR_TRAFFIC_H

#include "helper/simulation/simulated-network.h"
#include "model/years/year-tally.h"

#include "ns3/event-id.h"

namespace ns3::supply
{
/**
 * The packets of some flows over one year, of which only those in a few *windows* are really sent.
 *
 * Each flow has a packet at each of its intervals, numbered from the year's start. Those between
 * two windows are taken to fare as the last ones before them did. A flow is down for one interval
 * for each packet that it loses, and an outage is a run of such packets.
 *
 * Times are seconds of the year, whose clock may be ahead of the simulator's.
 */
class YearTraffic
{
  public:
    /// @param flows indices into the study's; a flow's place is its index among these
    YearTraffic(SimulatedNetwork& network, const std::vector<size_t>& flows);

    /// Sends a few packets on each flow that are not counted, for a protocol that looks for routes
    /// or probes them only while they are in use.
    void WakeRoutes(const Time& length);

    /// Counts the quiet time up to now, and starts sending.
    void OpenWindow(double now);

    void StopSending();

    /// Counts the window, once its last packets have had time to arrive.
    /// @param settled the packets from this time on stand for the quiet time that follows
    void CloseWindow(double settled);

    /// The share of a flow's packets from one time to another that have not arrived; 0 if there are
    /// none. They must be of the latest window.
    double GetShareLost(size_t place, double from, double until) const;

    /// By how many seconds the least delay in the second half of such packets exceeds that in the
    /// first; 0 unless both halves have one that has arrived.
    double GetRiseOfDelay(size_t place, double from, double until) const;

    /// What a flow met in the windows that are closed, and between them.
    FlowYear GetYear(size_t place) const;

    /// In how many windows a flow's first packet fared otherwise than the quiet time before it was
    /// taken to.
    uint64_t CountSurprises(size_t place) const
    {
        return m_sources[place].surprises;
    }

  private:
    struct Source
    {
        size_t flow;
        double rate;
        double phase; ///< From 0 to 1: where in its interval each packet is sent.
        Ptr<Socket> socket;
        EventId next{};
        uint64_t first{0}; ///< The number of the window's first packet.
        /// For each packet of the window so far, in seconds. It is infinite until the packet has
        /// arrived.
        std::vector<float> delays{};
        /// The share that is lost after the last window, if one is closed.
        std::optional<double> quietLoss{};
        bool wasLastLost{false};
        double lost{0};
        double outages{0};
        uint64_t surprises{0};
    };

    struct Message
    {
        uint64_t place;
        uint64_t number;
    };

    /// The number of a flow's first packet from a time on.
    static uint64_t NumberAt(const Source& source, double time);

    /// Where that packet is among the delays, or their nearer end if it is not of the window.
    static std::vector<float>::const_iterator FindDelay(const Source& source, double time);

    /// When a packet of the latest window is sent, on the simulator's clock.
    Time GetSendTime(const Source& source, uint64_t number) const;

    void ScheduleNext(size_t place);
    void SendNext(size_t place);
    void Send(size_t place, uint64_t number);
    void Receive(Ptr<Socket> socket);

    SimulatedNetwork& m_network;
    std::vector<Source> m_sources; ///< By place.
    double m_opened{0};            ///< When the latest window began...
    Time m_openedInSimulator;      ///< ...and what the simulator's clock showed then.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_YEAR_TRAFFIC_H
