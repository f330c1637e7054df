// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_GROUPS_H
#define SUPPLY_ROUTING_GROUPS_H

#include "model/reliability/events.h"
#include "model/reliability/work-budget.h"
#include "stretches.h"

namespace ns3::supply
{
/**
 * The distinct hazards of one flow's parts. The parts that have a hazard fail together, and are its
 * *group*. Groups are numbered from the likeliest family to fail, and those that cannot are left
 * out.
 *
 * Events that are each a hazard by themselves, of just the same parts and in no other hazard, are
 * merged into one. So the links of a stretch give one group, and so do all the risks that strike
 * the same parts. Events therefore have probabilities of their own here.
 *
 * Hazards with the same causes form a *family*, and differ only in their batteries. A part with a
 * small battery is also put into the family's groups for larger ones, which do take it down, and
 * those rarer groups are numbered first. The bound charges a failure to the first group that fails,
 * so each group then weighs what it adds to the one before, and a part's weights add up to its own
 * probability. In the other order, every group but the likeliest would weigh nothing.
 *
 * A risk with fragile members gives many groups that overlap each other, which makes the bound slow
 * and weak. Two things help. Such a risk is taken out of the groups if it is certain, or if nothing
 * can fail without it. And a group with a fall is *minor* if each of its parts has another that is
 * ten times likelier; the bound leaves those out until they are taken.
 *
 * Cost: sorting the hazards, and a step for each event that each two groups share.
 */
struct Groups
{
    /// How another group that shares an event stands to this one.
    struct Overlap
    {
        uint32_t group;
        double survives;   ///< Its probability of not failing when this one does.
        uint32_t rarer{0}; ///< How many of the next overlaps fail only when it does.
    };

    /// Does not finish the overlaps, and must not be searched, if the budget runs out.
    Groups(const Network& network, const Stretches& stretches, bool endsFail, WorkBudget& budget);

    uint32_t Size() const
    {
        return events.size();
    }

    /// Whether a part has a group only because it has the next, which fails whenever that one does.
    bool IsInherited(uint32_t g, uint32_t part) const;

    /// By group: a bit mask of those of some paths of parts that it breaks.
    std::vector<uint8_t> ListPathsByGroup(const std::vector<Path>& paths) const;

    /// The probability that group g fails, given that groups a and b do. They may be the same.
    double FailsGiven(uint32_t g, uint32_t a, uint32_t b) const;

    const Events* model; ///< The network's events, which tell the steps of chains; or null.
    std::vector<double> probabilities; ///< By event.
    std::vector<EventSet> events;      ///< By group.
    /// By group: the first of its family. A family's groups are numbered one after another.
    std::vector<uint32_t> family;
    /// By group: whether the next one is of its family, and fails whenever it does.
    std::vector<uint8_t> impliesNext;
    std::vector<double> failure;                ///< By group: its probability.
    std::vector<std::vector<uint32_t>> members; ///< By group: its parts, other than the ends.
                                                /// By group. Of one family, the likeliest is first.
    std::vector<std::vector<Overlap>> overlaps;

    std::vector<uint32_t> overlappingFamilies; ///< By group: to how many families those belong.
    /// By part: first the groups that are its alone, then the others. The ends have none.
    std::vector<std::vector<uint32_t>> ofPart;
    std::vector<uint32_t> ofEnds; ///< Empty unless the ends count.
    std::vector<uint32_t> minor;
    /// The probability of the risk without which nothing can fail, if there is one. All others
    /// here are given that it has struck.
    double scale{1};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_GROUPS_H
