// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STREAMS_H
#define SUPPLY_ROUTING_STREAMS_H

#include "ns3/random-variable-stream.h"
#include "ns3/rng-seed-manager.h"

// The random streams of scenarios and studies. They are explicit because Simulator::Destroy() does
// not reset the automatic ones, and far above those that scripts assign.
namespace ns3::supply
{
constexpr int64_t POSITION_STREAM = int64_t{1} << 40;
constexpr int64_t DEPENDENCY_STREAM = POSITION_STREAM + 1;
constexpr int64_t FAILURE_STREAMS = POSITION_STREAM + 16;
constexpr int64_t GENERATOR_STREAMS = POSITION_STREAM + (int64_t{1} << 32); ///< One for each node.
constexpr int64_t FRAGILITY_STREAMS = POSITION_STREAM + (int64_t{2} << 32); ///< One for each risk.
constexpr int64_t STACK_STREAMS = int64_t{1} << 41;   ///< 2^21 for each block of trials.
constexpr int64_t TRAFFIC_STREAMS = int64_t{1} << 60; ///< One for each flow in each trial.
constexpr int64_t TRIAL_STREAMS = int64_t{1} << 61;   ///< One for each draw.

/**
 * ns-3 numbers its automatic streams with a counter that can only go up. Moving it to a fixed place
 * gives a block of trials the same randomness on any rank.
 * @return false if it is past that place already
 */
inline bool
SkipToStream(uint64_t stream)
{
    uint64_t taken = RngSeedManager::GetNextStreamIndex();
    while (taken < stream)
    {
        taken = RngSeedManager::GetNextStreamIndex();
    }
    return taken == stream;
}

/// While it lives, each stream that is assigned gives a block of trials numbers of its own.
class BlockRunNumber
{
  public:
    explicit BlockRunNumber(uint64_t block)
    {
        RngSeedManager::SetRun(m_run + (block << 24)); // Far from the next run that a user takes.
    }

    ~BlockRunNumber()
    {
        RngSeedManager::SetRun(m_run);
    }

  private:
    uint64_t m_run{RngSeedManager::GetRun()};
};

/// A new uniform variable on a given stream.
inline Ptr<UniformRandomVariable>
Stream(int64_t number)
{
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(number);
    return random;
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STREAMS_H
