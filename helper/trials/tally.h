// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TALLY_H
#define SUPPLY_ROUTING_TALLY_H

#include "model/parallel/ranks.h"
#include "model/sampling/intervals.h"

#include "ns3/nstime.h"
#include "ns3/supply-network.h"

#include <optional>
#include <vector>

namespace ns3::supply
{
/// What became of one flow in one trial.
struct FlowInTrial
{
    size_t flow;
    double weight;             ///< Of its draw.
    std::optional<Time> delay; ///< If its message arrived.
    bool connected;
    bool wasAwaited;     ///< Its message was late, though the protocol had a path to take.
    EventSet culprits{}; ///< If it failed.
    std::optional<bool> recovered{}; ///< If it failed and was given more time.
};

/// Sums over some trials of one run. Ranks exchange its parts as bytes, so they hold only numbers.
struct Tally
{
    struct OfRun
    {
        uint64_t trials{0};
        uint64_t controlPackets{0};
        uint64_t controlBytes{0};
        double seconds{0};   ///< Simulated.
        double otherLoss{0}; ///< The weight of the failures that no event accounts for.
        bool interrupted{false};
        bool disturbed{false};    ///< Something other than the draws took something down.
        bool outOfStreams{false}; ///< A block used more random streams than it was allotted.
    };

    struct OfFlow
    {
        Hits failed;
        Hits disconnected;
        double deliveredWeight{0};
        double weightedDelay{0};   ///< Over deliveredWeight, it is the mean delay in seconds.
        uint64_t failedWithWay{0}; ///< Trials that failed though the protocol had a path to take.
        uint64_t retried{0};       ///< Those of them in which it was given more time...
        uint64_t recovered{0};     ///< ...and then delivered.
        uint64_t arrivedDisconnected{0};
    };

    Tally(size_t flowCount, size_t eventCount)
        : flows(flowCount),
          lossByEvent(eventCount)
    {
    }

    /// A failure's weight is shared equally among its culprits.
    void AddFlow(const FlowInTrial& outcome);

    void Add(const Tally& other);

    /// @param own equally many on each rank
    /// @return those of all ranks, in their order
    static std::vector<Tally> Gather(std::vector<Tally> own);

    OfRun run;
    std::vector<OfFlow> flows;
    /// By event of the snapshot's graph: the weight it is blamed for.
    std::vector<double> lossByEvent;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TALLY_H
