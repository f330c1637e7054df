// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RELAXATION_H
#define SUPPLY_ROUTING_RELAXATION_H

#include "corridor.h"
#include "work-budget.h"

#include <array>

namespace ns3::supply
{
/// What a branch of the search has decided about one group on one path.
enum class Use : uint8_t
{
    OPEN,    ///< Nothing yet.
    TAKEN,   ///< The path visits it.
    AVOIDED, ///< The path does not.
    FREE     ///< It cannot fail, or only when a taken group does.
};

/// The decisions about one path.
struct Side
{
    std::vector<Use> use;        ///< By group.
    std::vector<uint8_t> closed; ///< By node.
};

/**
 * A lower bound on what the open groups add to the failure probability of the taken ones.
 *
 * Order the open groups. A group then adds at least its own probability times the probability
 * that, with its supplies down, no taken or earlier group fails. By Harris's inequality the latter
 * is at least a product, taken over every group that the path might visit. This gives each group
 * a weight that holds for any path, and a path adds at least the weights of its distinct groups.
 * The manual's design page gives the terms for a pair.
 */
class Relaxation
{
  public:
    struct Result
    {
        double bound;            ///< On the failure probability of any route within the decisions.
        std::vector<Path> paths; ///< The paths that the bound suggests.
    };

    /// Does not finish setting up, and must not be used, if the budget runs out.
    Relaxation(const Corridor& corridor,
               const std::vector<double>& probabilities,
               WorkBudget& budget);

    /// Takes a group, which frees those whose supplies include all of its own.
    void Take(Side& side, uint32_t group) const;

    /// \param taken the exact failure probability of the taken groups. Each side must have a path.
    Result Solve(const std::vector<Side>& sides, double taken);

    /// The probability that both groups fail.
    double Joint(uint32_t a, uint32_t b) const;

  private:
    struct Overlap
    {
        uint32_t group;  ///< Another group that shares a supply.
        double survives; ///< Its probability of surviving the loss of this group's supplies.
    };

    /// A pair's weights for one side, by group.
    struct Weights
    {
        std::vector<double> withTaken; ///< Failing together with a taken group of the other side.
        std::vector<double> alone;     ///< Failing, if it shares no supply with any taken group.
    };

    Result SolvePath(const Side& side, double taken);
    Result SolvePair(const std::vector<Side>& sides, double taken);
    void Rank(const Side& side, const std::vector<uint32_t>& facing);
    Weights Weigh(const Side& side, const Side& other);
    double WeighNearby(const Side& side, const Side& other, uint32_t open, uint32_t facing);
    bool Precedes(const Side& side, uint32_t group, uint32_t open) const;
    double Cheapest(const Side& side, const std::vector<double>& weights, Path* path);

    const Corridor& m_corridor;
    const std::vector<double>& m_probabilities;
    WorkBudget& m_budget;
    std::vector<std::vector<Overlap>> m_overlaps; ///< By group.
    std::vector<uint8_t> m_tier;      ///< By group; groups are ordered by tier, then by index.
    std::vector<uint64_t> m_nearMark; ///< By group.
    std::vector<uint64_t> m_seenMark; ///< By group.
    uint64_t m_mark{0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RELAXATION_H
