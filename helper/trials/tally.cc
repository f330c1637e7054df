// SPDX-License-Identifier: GPL-2.0-only

#include "tally.h"

#include "model/parallel/packing.h"

#include "ns3/assert.h"

#include <algorithm>

namespace ns3::supply
{
void
Tally::AddFlow(const FlowInTrial& outcome)
{
    OfFlow& sums = flows[outcome.flow];
    const Hits hit{1, outcome.weight, outcome.weight};
    if (!outcome.connected)
    {
        sums.disconnected.Add(hit);
    }
    if (outcome.delay)
    {
        sums.deliveredWeight += outcome.weight;
        sums.weightedDelay += outcome.weight * outcome.delay->GetSeconds();
        sums.arrivedDisconnected += outcome.connected ? 0 : 1;
        return;
    }
    sums.failed.Add(hit);
    sums.failedWithWay += outcome.wasAwaited ? 1 : 0;
    sums.retried += outcome.recovered.has_value() ? 1 : 0;
    sums.recovered += outcome.recovered.value_or(false) ? 1 : 0;
    run.otherLoss += outcome.culprits.empty() ? outcome.weight : 0;
    for (uint32_t event : outcome.culprits)
    {
        lossByEvent[event] += outcome.weight / static_cast<double>(outcome.culprits.size());
    }
}

void
Tally::Add(const Tally& other)
{
    NS_ASSERT_MSG(flows.size() == other.flows.size() &&
                      lossByEvent.size() == other.lossByEvent.size(),
                  "both tallies are of one study");
    run.trials += other.run.trials;
    run.controlPackets += other.run.controlPackets;
    run.controlBytes += other.run.controlBytes;
    run.seconds += other.run.seconds;
    run.otherLoss += other.run.otherLoss;
    run.interrupted = run.interrupted || other.run.interrupted;
    run.disturbed = run.disturbed || other.run.disturbed;
    run.outOfStreams = run.outOfStreams || other.run.outOfStreams;
    for (size_t i = 0; i < flows.size(); ++i)
    {
        const OfFlow& more = other.flows[i];
        flows[i].failed.Add(more.failed);
        flows[i].disconnected.Add(more.disconnected);
        flows[i].deliveredWeight += more.deliveredWeight;
        flows[i].weightedDelay += more.weightedDelay;
        flows[i].failedWithWay += more.failedWithWay;
        flows[i].retried += more.retried;
        flows[i].recovered += more.recovered;
        flows[i].arrivedDisconnected += more.arrivedDisconnected;
    }
    for (size_t event = 0; event < lossByEvent.size(); ++event)
    {
        lossByEvent[event] += other.lossByEvent[event];
    }
}

std::vector<Tally>
Tally::Gather(std::vector<Tally> own)
{
    Packer packed;
    for (Tally& tally : own)
    {
        packed(tally.run, tally.flows, tally.lossByEvent);
    }
    const std::vector<char> bytes = Ranks::Get().Gather(packed.bytes);
    NS_ASSERT_MSG(bytes.size() == Ranks::Get().GetCount() * packed.bytes.size(),
                  "all ranks have the same flows and events");

    std::vector<Tally> all(Ranks::Get().GetCount() * own.size(), Tally(0, 0));
    Packer unpacked(bytes.data());
    for (Tally& tally : all)
    {
        unpacked(tally.run, tally.flows, tally.lossByEvent);
    }
    return all;
}
} // namespace ns3::supply
