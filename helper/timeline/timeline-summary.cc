// SPDX-License-Identifier: GPL-2.0-only

#include "timeline-summary.h"

#include "ns3/assert.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr uint64_t MOST_BINS = 200;

void
AddFlowStats(DeliveryStats& total, const DeliveryStats& flow)
{
    total.sent += flow.sent;
    total.received += flow.received;
    total.duplicates += flow.duplicates;
    total.inFlight += flow.inFlight;
    total.lostInLoops += flow.lostInLoops;
    total.lateFromLoops += flow.lateFromLoops;
    total.reordered += flow.reordered;
    for (size_t cause = 0; cause < flow.lost.size(); ++cause)
    {
        total.lost[cause] += flow.lost[cause];
    }
    total.maxDelay = std::max(total.maxDelay, flow.maxDelay);
    total.longestOutage = std::max(total.longestOutage, flow.longestOutage);
}

Results::Timeline
AddUpFlowTimelines(const std::vector<Results::Row>& rows)
{
    Results::Timeline total{};
    double delaySum = 0;
    double goodput = 0;
    bool isGoodputKnown = true;
    for (const Results::Row& row : rows)
    {
        const Results::Timeline& own = *row.timeline;
        AddFlowStats(total.stats, own.stats);
        total.connected += own.connected;
        delaySum += own.stats.meanDelay.GetSeconds() * static_cast<double>(own.stats.received);
        goodput += own.goodput.value_or(0);
        isGoodputKnown = isGoodputKnown && own.goodput.has_value();
    }
    total.stats.meanDelay =
        Seconds(delaySum / std::max(1.0, static_cast<double>(total.stats.received)));
    if (isGoodputKnown)
    {
        total.goodput = goodput;
    }
    return total;
}

/// Cuts the traffic into stretches of equal length, so few that an average flow sends in each. A
/// message belongs to the stretch in which it was sent, whenever it arrived or was lost.
std::vector<Results::Bin>
CountDeliveryInBins(const Results::Run& result,
                    const TrafficGenerator& traffic,
                    const TimelineRecord& record)
{
    const size_t flows = record.outcomes.size();
    const size_t count = std::min<uint64_t>(MOST_BINS, result.total->stats.sent / flows);
    if (count == 0)
    {
        return {};
    }
    const auto secondsAt = [&](size_t edge) {
        return result.seconds * static_cast<double>(edge) / static_cast<double>(count);
    };
    std::vector<Time> edges;
    edges.reserve(count + 1);
    for (size_t bin = 0; bin < count; ++bin)
    {
        edges.push_back(record.start + Seconds(secondsAt(bin)));
    }
    edges.push_back(Simulator::Now() + TimeStep(1)); // So that rounding leaves no message out.

    // Only losses are recorded singly, so each message counts as received until it is found lost.
    std::vector<Results::Bin> bins;
    for (size_t bin = 0; bin < count; ++bin)
    {
        uint64_t sent = 0;
        for (size_t flow = 0; flow < flows; ++flow)
        {
            sent += traffic.SentBefore(flow, edges[bin + 1]) - traffic.SentBefore(flow, edges[bin]);
        }
        bins.push_back({secondsAt(bin), secondsAt(bin + 1), sent, sent});
    }
    for (const TrafficGenerator::Outcome& outcome : record.outcomes)
    {
        for (const PacketLoss& loss : outcome.losses)
        {
            const auto binEnd = std::upper_bound(edges.begin(), edges.end(), loss.sent);
            NS_ASSERT_MSG(binEnd != edges.begin() && binEnd != edges.end(),
                          "every lost message was sent during the timeline");
            --bins[binEnd - edges.begin() - 1].received;
        }
    }
    return bins;
}

/// A supply is listed whenever its state changes, so that cascades show. A link, a node or a risk
/// is listed only for its own failures and repairs, since the rest follows from what is listed.
std::vector<Scenario::Event>
ListReportedChanges(const Study& study, const TimelineRecord& record)
{
    std::vector<Scenario::Event> listed;
    for (const Change& change : record.changes)
    {
        const double time = (change.time - record.start).GetSeconds();
        const std::optional<Network::Event> what = study.snapshot->Name(change.what);
        if (!what || time > study.options.duration)
        {
            continue;
        }
        const bool isListed = what->kind == Network::Event::SUPPLY ? !change.isOwn : change.isOwn;
        if (isListed)
        {
            listed.push_back({time, !change.up, what->index, what->kind});
        }
    }
    return listed;
}
} // namespace

void
SummariseTimeline(const Study& study,
                  const TrafficGenerator& traffic,
                  const TimelineRecord& record,
                  RunResults& results)
{
    Results::Run& result = results.run;
    result.total = AddUpFlowTimelines(results.rows);
    result.bins = CountDeliveryInBins(result, traffic, record);
    result.changes = ListReportedChanges(study, record);
}
} // namespace ns3::supply
