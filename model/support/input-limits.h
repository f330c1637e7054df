// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_INPUT_LIMITS_H
#define SUPPLY_ROUTING_INPUT_LIMITS_H

#include <cstdint>

// Limits on a study's input, far above real use, that keep its arithmetic in range.
namespace ns3::supply
{
constexpr double MOST_SECONDS = 1e9;
constexpr double LEAST_RATE = 1e-9; ///< Packets a second.
constexpr double MOST_RATE = 1e9;
constexpr double MOST_BANDWIDTH = 1e18; ///< Bits a second.
constexpr uint32_t MOST_PACKET_SIZE = 65000;
constexpr double MOST_RANDOM_MESSAGES = 5e8; ///< Their times are kept, at 8 bytes each.
constexpr double MOST_INTERVALS = 100'000;   ///< In a timeline.
constexpr uint64_t MOST_TRIALS = 1'000'000'000;
constexpr uint32_t MOST_HAZARDS_PER_NODE = 100'000; ///< The ways to lose all of a node's supplies.

constexpr uint32_t MOST_RUNS = 1'000'000; ///< Of an experiment: combinations times replications.
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_INPUT_LIMITS_H
