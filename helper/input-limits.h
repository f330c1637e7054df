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
constexpr uint32_t MOST_PACKET_SIZE = 65000;
constexpr uint64_t MOST_TRIALS = 1'000'000'000;
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_INPUT_LIMITS_H
