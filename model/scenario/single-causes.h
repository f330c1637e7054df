// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SINGLE_CAUSES_H
#define SUPPLY_ROUTING_SINGLE_CAUSES_H

#include "supply-scenario.h"

#include <set>

namespace ns3::supply
{
/// One thing whose failure a sweep tries, and that a protected fit must survive.
struct SingleCause
{
    /// These are in the order of Network::Event::Kind.
    enum Kind
    {
        SUPPLIES_OF_NODE, ///< All the supplies of one node, whose index the cause has.
        LINK,
        NODE,
        RISK
    };

    /// The public options and results hold a single cause as an event, in which the kind SUPPLY
    /// stands for SUPPLIES_OF_NODE.
    static SingleCause FromPublic(const Network::Event& event)
    {
        return {static_cast<Kind>(event.kind), event.index};
    }

    /// The reverse of FromPublic().
    Network::Event ToPublic() const
    {
        return {static_cast<Network::Event::Kind>(kind), index};
    }

    /// What fails of itself, or strikes, when this cause occurs.
    std::vector<Network::Event> ListEvents(const Scenario& scenario) const;

    Kind kind;
    uint32_t index;
};

/// The single causes of one kind. Nodes with the same supplies are one cause, under the first one's
/// index, and a node without supplies is none. Neither is maintenance, or a state, which
/// stands for any number of failures.
std::vector<SingleCause> ListCauses(const Scenario& scenario, SingleCause::Kind kind);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SINGLE_CAUSES_H
