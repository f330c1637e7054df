// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BRANCH_AND_BOUND_H
#define SUPPLY_ROUTING_BRANCH_AND_BOUND_H

#include "decisions.h"

namespace ns3::supply
{
/// What a search goes through, and may spend.
struct SearchSpace
{
    const Stretches& stretches;
    const Groups& groups;
    const Decider& decider;
    WorkBudget& budget;
};

/// How a search has ended.
struct Searched
{
    std::vector<Path> paths; ///< Of parts: the best that it has seen, without the fixed ones.
    double probability;      ///< That those and the fixed ones all fail; above 1 if it is unknown.
    double lowerBound;       ///< On that probability, for any paths.
    bool isOptimal;          ///< No paths are more reliable.
    bool isFastest;          ///< Nor are any as reliable and faster.
};

/**
 * The path or pair of least failure probability, or the path that fails least often together with
 * some fixed ones, to a relative 1e-12. Without fixed paths, ties go to the least total delay.
 *
 * Dijkstra's algorithm will not do, because what a node adds to a path depends on the supplies that
 * the path already has. So the search splits the routes into *branches*, by decisions about what
 * each path visits (decisions.h). It bounds the routes of a branch from below (relaxation.h, or
 * beside-bound.h), evaluates the paths that the bound suggests (best-route.h), and splits on
 * something that they visit (branching.h). A split keeps every route, or its mirror image, in one
 * of the halves, and a branch is dropped only if it cannot hold a better route. So the best route
 * seen is optimal once no branch is left, and until then the least bound of those left holds for
 * any route.
 *
 * Cost: the problem is NP-hard, as the paper shows, and the branches are at worst exponential in
 * the groups and parts. Each takes a few runs of Dijkstra's algorithm and of ExactProbability. The
 * budget bounds time and memory.
 *
 * Source: the search is this module's own, and doc/searches.rst describes it.
 *
 * @param start a legal route, as paths of parts. With fixed paths it has one.
 * @param bound on any route
 * @param fixed up to five paths of parts
 */
Searched Search(const SearchSpace& space,
                const std::vector<Path>& start,
                double bound,
                const std::vector<Path>& fixed = {});
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BRANCH_AND_BOUND_H
