// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SCHEDULE_H
#define SUPPLY_ROUTING_SCHEDULE_H

#include "core.h"

namespace ns3::supply
{
/**
 * What a pass does at each step, for one order of a core's vertices. Each event is decided just
 * before the first vertex that has it is placed.
 *
 * A state has *flags*: one for each hazard that is half decided, set while all its events so far
 * have occurred, and one for each vertex that is not yet placed though a hazard of it is decided,
 * set if it is down. A flag's bit is reused once it is free.
 *
 * None of this depends on which events occur, so it is worked out once and serves every state.
 */
struct Schedule
{
    static constexpr uint32_t NO_FLAG = UINT32_MAX;

    /// Adds a vertex to the *frontier*, which is the placed vertices that have a neighbour that is
    /// not.
    struct Placement
    {
        uint32_t vertex;
        uint32_t flag;                  ///< That it is down, unless it cannot be.
        std::vector<uint32_t> joined{}; ///< Its placed neighbours, as places in the old frontier.
        /// The new frontier, as places in the old one. The vertex itself is one past its end.
        std::vector<uint32_t> kept{};
        /// By place in the new frontier: it has just one neighbour left.
        std::vector<uint8_t> isLast{};
        bool hasSource{false}; ///< Whether that terminal has been placed by now.
        bool hasTarget{false}; ///< Likewise.
    };

    /// A hazard whose last event is being decided.
    struct Closing
    {
        uint32_t flag;
        std::vector<uint32_t> victims; ///< The flags of its vertices.
    };

    /// Decides one event, and places the vertices that need no further one.
    struct Step
    {
        double probability; ///< That the event occurs.
        /// The flags of the hazards that it neither begins nor ends. They are cleared unless it
        /// occurs.
        std::vector<uint32_t> continued{};
        /// The flags that it sets: of hazards that it begins, and of vertices that it takes down
        /// alone.
        std::vector<uint32_t> raised{};
        std::vector<Closing> closings{};
        std::vector<Placement> placements{};
        double slope{0}; ///< Of the probability; see Core::slopes.
    };

    Schedule(const Core& core, const std::vector<uint32_t>& order);

    std::vector<Step> steps;  ///< The first has no event.
    bool hasSlopes;           ///< Whether the core has any.
    uint32_t flags{0};        ///< How many bits a state needs for them.
    size_t widestFrontier{0}; ///< The most vertices that it ever has.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SCHEDULE_H
