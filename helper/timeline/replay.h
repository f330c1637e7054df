// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_REPLAY_H
#define SUPPLY_ROUTING_REPLAY_H

#include "helper/simulation/failure-state.h"
#include "helper/traffic/traffic-generator.h"

namespace ns3::supply
{
/// A change of state in a timeline.
struct Change
{
    Time time;
    Cause what;
    /// It failed of itself or was repaired. Otherwise it went down or came up, for whatever reason.
    bool isOwn;
    bool up;
};

/// A timeline that has been run.
struct TimelineRecord
{
    Time start;                                      ///< Of the traffic.
    std::vector<Change> changes;                     ///< In the order in which they happened.
    std::vector<TrafficGenerator::Outcome> outcomes; ///< By flow.
};

/**
 * Goes through a finished timeline again, to blame each loss on failures, to count what was sent
 * while a flow's ends were connected, and to raise doubts about the losses that nothing explains.
 *
 * Idea. Whether a packet is lost is known only afterwards, so its cause cannot be looked up as it
 * happens. But the network's state is constant between two changes, and every change was recorded
 * in order. Applying them one by one to the first state thus gives the exact state in each stretch.
 *
 * Why the counts are right. A stretch includes its start and not its end, and the last reaches past
 * the present. So each sending and each loss lies in just one, and what happens at the instant of a
 * change meets the state after it. A loss is shared equally among FailureState::Culprits(), or else
 * is other loss, so the shares add up to the packets that were lost. Connection is judged when a
 * packet is sent, and from the graph alone, so it is the same for every protocol that meets the
 * same changes. One that is sent just before a repair may arrive though it does not count as
 * connected.
 *
 * A loss raises a doubt only if the protocol has had its settling time since a node or a link last
 * changed, or if the traffic ended before that. A loss within two transit times before a change
 * raises none, since the packet may have met that change on its way.
 *
 * Cost. The losses are sorted once, and each takes a walk along its flow's planned paths; under a
 * delay limit, also a search for the fastest path. Each stretch takes a look at every flow, and one
 * search of the graph if a node or a link has changed.
 *
 * The method is this module's own; see "How a timeline is counted" in doc/studies.rst.
 *
 * @param state as it was at the start
 * @param results the timeline's, whose rows must have their outcomes
 */
void Replay(const SimulatedNetwork& network,
            const TrafficGenerator& traffic,
            const TimelineRecord& record,
            FailureState state,
            RunResults& results);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_REPLAY_H
