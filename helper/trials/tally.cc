// SPDX-License-Identifier: GPL-2.0-only

#include "tally.h"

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
Tally::Gather(const std::vector<Tally>& own)
{
    std::vector<OfRun> runs;
    std::vector<OfFlow> flows;
    std::vector<double> losses;
    for (const Tally& tally : own)
    {
        runs.push_back(tally.run);
        flows.insert(flows.end(), tally.flows.begin(), tally.flows.end());
        losses.insert(losses.end(), tally.lossByEvent.begin(), tally.lossByEvent.end());
    }
    runs = Ranks::Get().Gather(runs);
    flows = Ranks::Get().Gather(flows);
    losses = Ranks::Get().Gather(losses);

    const size_t flowCount = own.at(0).flows.size();
    const size_t eventCount = own[0].lossByEvent.size();
    NS_ASSERT_MSG(flows.size() == runs.size() * flowCount &&
                      losses.size() == runs.size() * eventCount,
                  "all ranks have the same flows and events");
    std::vector<Tally> all(runs.size(), Tally(flowCount, eventCount));
    for (size_t i = 0; i < all.size(); ++i)
    {
        all[i].run = runs[i];
        std::copy_n(flows.data() + i * flowCount, flowCount, all[i].flows.begin());
        std::copy_n(losses.data() + i * eventCount, eventCount, all[i].lossByEvent.begin());
    }
    return all;
}
} // namespace ns3::supply
