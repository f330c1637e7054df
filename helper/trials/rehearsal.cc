// SPDX-License-Identifier: GPL-2.0-only

#include "rehearsal.h"

#include "helper/simulation/live-plan.h"
#include "helper/simulation/study-log.h"
#include "model/support/message.h"
#include "model/support/streams.h"
#include "trial-network.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <memory>
#include <numeric>

namespace ns3::supply
{
namespace
{
/// Longer than any queue of a working network takes to drain. It is waited for only once.
constexpr double REHEARSAL_PATIENCE_SECONDS = 60;

void
TryAllFlows(TrialNetwork& network, Rehearsal& rehearsal)
{
    std::vector<size_t> flows(rehearsal.flows.size());
    std::iota(flows.begin(), flows.end(), 0);
    std::vector<bool> expected;
    expected.reserve(flows.size());
    for (size_t flow : flows)
    {
        expected.push_back(network.GetFailures().HasWay(flow));
    }
    network.LetProtocolSettle(flows);
    network.SendRound(flows);
    const TrialNetwork::Delays delays =
        network.AwaitExpected(expected,
                              std::max(network.GetPatience(), Seconds(REHEARSAL_PATIENCE_SECONDS)));
    std::vector<size_t> failed;
    for (size_t flow : flows)
    {
        if (delays[flow])
        {
            rehearsal.slowestDelay = std::max(rehearsal.slowestDelay, *delays[flow]);
        }
        else if (network.GetFailures().IsConnected(flow))
        {
            failed.push_back(flow);
        }
        else
        {
            rehearsal.flows[flow] = Rehearsal::DISCONNECTED;
        }
    }
    const std::vector<bool> arrived = network.RetryWithMoreTime(failed);
    for (size_t i = 0; i < failed.size(); ++i)
    {
        rehearsal.flows[failed[i]] = arrived[i] ? Rehearsal::DELIVERS_LATER : Rehearsal::FAILS;
    }
}

/// A random model with a fixed stream, such as an error model, would repeat its draws in each new
/// network. Another run number prevents that, but must not change a network that is itself drawn at
/// random.
bool
CanReseed(Study& study, size_t run, const Time& transit)
{
    const BlockRunNumber other(1);
    try
    {
        if (SimulatedNetwork(study, run, 0, {}).links.transit == transit)
        {
            return true;
        }
    }
    catch (const Error&)
    {
        // It is another network. If it is so under one run number too, the trials will refuse it.
    }
    study.Note("The network is drawn at random, so it is rebuilt with the same random numbers "
               "every 50 trials. A random model with a fixed stream repeats its draws then, which "
               "spoils the interval; leave its stream automatic.");
    return false;
}
} // namespace

Rehearsal
Rehearse(Study& study, size_t run)
{
    LogRehearsalStart(study, run);
    const uint64_t firstStream = RngSeedManager::GetNextStreamIndex();
    auto live = std::make_unique<SimulatedNetwork>(study, run, 0, [&study, run] {
        return study.GoOn(run, 0);
    });
    PlanRun(study, run, *live);
    Rehearsal rehearsal;
    rehearsal.flows.resize(study.CountFlows(), Rehearsal::DELIVERS);
    rehearsal.remembers = study.options.tcp || live->protocolSendsPackets || !live->links.isPlain;
    rehearsal.summary = Text(live->links.transit.GetTimeStep(),
                             ' ',
                             live->timing.warmUp.GetTimeStep(),
                             ' ',
                             live->timing.settling.GetTimeStep(),
                             ' ',
                             rehearsal.remembers);
    const LinkTiming links = live->links;
    rehearsal.mayLoseAtRandom = links.mayLoseAtRandom || links.hasApplications;
    if (links.hasApplications)
    {
        study.Note("The network's own applications count their time from each build, which is "
                   "every 50 trials, and protocols take different times for those. Only an "
                   "application that runs from 0 and never stops loads all trials alike.");
    }
    try
    {
        TrialNetwork network(std::move(live), run);
        TryAllFlows(network, rehearsal);
    }
    catch (const Interrupted&)
    {
        study.results.partial = true;
    }
    rehearsal.streams = RngSeedManager::GetNextStreamIndex() - firstStream;
    rehearsal.reseeds =
        !links.isPlain && !study.results.partial && CanReseed(study, run, links.transit);
    return rehearsal;
}
} // namespace ns3::supply
