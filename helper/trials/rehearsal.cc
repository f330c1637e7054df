// SPDX-License-Identifier: GPL-2.0-only

#include "rehearsal.h"

#include "helper/protocols/built-in.h"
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
CanReseed(const Study& study, size_t run, const Time& transit, Notes& notes)
{
    const BlockRunNumber other(1);
    try
    {
        if (SimulatedNetwork::BuildPlanned(study, run, 0)->links.transit == transit)
        {
            return true;
        }
    }
    catch (const Error&)
    {
        // It is another network. If it is so under one run number too, the trials will refuse it.
    }
    notes.Add(Text("The network is drawn at random, so it is rebuilt with the same random numbers "
                   "every {}. A random model with a fixed stream repeats its draws then, which "
                   "spoils the interval; leave its stream automatic.",
                   study.options.plan.years > 0 ? "year" : "50 trials"));
    return false;
}
} // namespace

Rehearsal
Rehearse(std::unique_ptr<SimulatedNetwork> network, uint64_t firstStream)
{
    const Study& study = network->study;
    const size_t run = network->run;
    Rehearsal rehearsal;
    rehearsal.flows.resize(study.CountFlows(), Rehearsal::DELIVERS);
    rehearsal.remembers =
        study.options.tcp || network->protocolSendsPackets || !network->links.isPlain;
    rehearsal.settlesAlike =
        !study.options.tcp && network->links.isPlain && IsLinkState(network->protocol.GetName());
    rehearsal.summary = Text("{} {} {} {}",
                             network->links.transit.GetTimeStep(),
                             network->timing.warmUp.GetTimeStep(),
                             network->timing.settling.GetTimeStep(),
                             rehearsal.remembers);
    const LinkTiming links = network->links;
    rehearsal.mayLoseAtRandom = links.mayLoseAtRandom || links.hasApplications;
    if (links.hasApplications)
    {
        rehearsal.notes.Add(
            study.options.plan.years > 0
                ? "The network's own applications start afresh in each year, and run only for the "
                  "time that is simulated."
                : "The network's own applications count their time from each build, which is "
                  "every 50 trials, and protocols take different times for those. Only an "
                  "application that runs from 0 and never stops loads all trials alike.");
    }
    try
    {
        TrialNetwork trial(std::move(network));
        TryAllFlows(trial, rehearsal);
    }
    catch (const Interrupted&)
    {
        rehearsal.isInterrupted = true;
    }
    rehearsal.streams = RngSeedManager::GetNextStreamIndex() - firstStream;
    rehearsal.reseeds = !links.isPlain && !rehearsal.isInterrupted &&
                        CanReseed(study, run, links.transit, rehearsal.notes);
    return rehearsal;
}
} // namespace ns3::supply
