// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_EVALUATION_H
#define SUPPLY_EVALUATION_H

#include "supply-route.h"

#include <optional>
#include <string>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * How Evaluate() works.
 */
struct EvaluationOptions
{
    bool endsFail{false}; ///< Count failures of the route's two ends. The paper does not.
    bool sample{false};   ///< Use the paper's Algorithm 1 even if the exact method would finish.
    double epsilon{0.01}; ///< The relative error that sampling may have, at least 1e-4.
    double delta{0.01};   ///< The probability that sampling's relative error exceeds epsilon.
    uint64_t seed{1};     ///< The seed of sampling's random numbers.
    /// Steps after which the exact method gives way to sampling. Each path beyond two doubles it.
    uint64_t workLimit{20'000'000};
    bool importance{false}; ///< Also work out what each event contributes.
    /// Count each path's last node, even if endsFail is false. The paths may then end at different
    /// nodes, as with RouteOptions::targets.
    bool targetsFail{false};
    /// How many draws predict the cascades that no exact method covers: those of supplies that must
    /// reach a target, of a SupplySimulator, and those with too many causes to list.
    uint64_t cascadeSamples{20'000};
};

/**
 * @ingroup supply-routing
 * The failure probability that would remain without one event.
 */
struct Importance
{
    uint32_t event;            ///< The event's number; see Network::GetEvent().
    double failureProbability; ///< The failure probability if the event never occurred.
};

/**
 * @ingroup supply-routing
 * A range that provably holds a route's failure probability.
 *
 * For one path, "lemmas" runs from its probability if each event were split among the nodes and
 * links that it affects, to that if all that can break the path struck independently. "theorem" and
 * "corollary" are margins around c p^n, for c smallest cuts of n supplies that each fail with
 * probability p.
 */
struct Bound
{
    std::string name;      ///< "lemmas", "theorem" or "corollary".
    double low;            ///< The lower end of the range.
    double high;           ///< The upper end of the range.
    bool holds;            ///< Whether the condition is met. If not, the range is [0, 1].
    std::string condition; ///< What must hold for the bound to apply, in words.
};

/**
 * @ingroup supply-routing
 * How reliable a route is.
 */
struct Evaluation
{
    double failureProbability{1}; ///< The probability that every path of the route is broken.
    bool exact{true};             ///< False if the probability was sampled.
    /**
     * The fewest events that break the route, in every such combination; Network::GetEvent() names
     * them. Their size is the paper's n_s^min or d + 1, and their number its m-bar. Empty if
     * nothing can break it. Events of probability 1 are left out, unless they alone break it. Where
     * batteries count, the events must also last long enough, and fragile members must fail. With
     * either, or with states, the likeliest cut is first.
     */
    std::vector<EventSet> smallestCuts;
    std::vector<Bound> bounds; ///< The paper's bounds.
    /// The failure probability without each event that makes a difference, least first. It is there
    /// with EvaluationOptions::importance, unless the exact method reached its work limit or
    /// cascades were sampled.
    std::optional<std::vector<Importance>> importance{};
    /// How many times a year the route breaks. It is known if the probability is exact, and all
    /// that matters to it has a time to repair.
    std::optional<double> outagesAYear{};
    /// How many times a year the first of several paths breaks, or 0 for one path. It needs an
    /// exact probability and times to repair.
    std::optional<double> failoversAYear{};
    /// The seconds a year by which restarting nodes prolong the outages, which the failure
    /// probability leaves out. It needs an exact probability and times to repair.
    std::optional<double> bootSecondsAYear{};
    /// False if a route of three or more paths has too many cuts to go through, or if cascades were
    /// sampled. Those that are listed do break it, but there may be more, and smaller ones.
    bool hasAllSmallestCuts{true};
    /// The failure probability's 95% interval, if the states are a sample or cascades were sampled.
    std::optional<Interval> interval{};
};

/**
 * @ingroup supply-routing
 * Evaluates the paths of a route. A route of no paths fails with probability 1. Of parallel
 * links it takes those that FindRoute() would; see Route::links.
 * @param network the graph and how it fails
 * @param paths the route's paths, up to six
 * @param options how to evaluate
 * @return how reliable they are under all of the network's events
 * @throws Error unless the paths are simple, follow links and share their ends.
 */
Evaluation Evaluate(const Network& network,
                    const std::vector<Path>& paths,
                    const EvaluationOptions& options = {});

/**
 * @ingroup supply-routing
 * Evaluates a route as Evaluate() does, on the links that the route names, if any.
 * @param network the graph and how it fails
 * @param route the route, of which only the paths and links are used
 * @param options how to evaluate
 * @return how reliable it is under all of the network's events
 * @throws Error if Evaluate() would, or if the links do not fit the paths.
 */
Evaluation EvaluateRoute(const Network& network,
                         const Route& route,
                         const EvaluationOptions& options = {});
} // namespace ns3::supply

#endif // SUPPLY_EVALUATION_H
