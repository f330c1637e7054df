// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_DISCONNECTION_H
#define SUPPLY_DISCONNECTION_H

#include "ns3/supply-route.h"

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * The probability that no working path joins two nodes. No routing can fail less often.
 */
struct Disconnection
{
    double low{0};     ///< A proved lower bound on the probability.
    double high{1};    ///< A proved upper bound on the probability.
    bool exact{false}; ///< The lower and the upper bound are equal.
    /**
     * Up to five least sets of events that leave no path, the likeliest first; none is a thousand
     * times rarer than the first. Network::GetEvent() names them. Events that are certain are left
     * out.
     */
    std::vector<EventSet> likeliestCuts{};
    /// If false, the search for likeliestCuts ended at the work limit, and may have missed likelier
    /// ones.
    bool cutsProved{false};
    /// For each of likeliestCuts, the probability that its events occur. Where batteries count, the
    /// events must also last long enough, and fragile members must fail, in the likeliest way that
    /// they can.
    std::vector<double> cutProbabilities{};
    /**
     * How many times a year the ends are cut apart. It is known if all that matters has a time to
     * repair, and the bounds are within 0.1% of each other. Unless they are equal, it is about that
     * uncertain too.
     */
    std::optional<double> outagesAYear{};
    /**
     * The probability's 95% interval, if the states are a sample or cascades were sampled. Sampled
     * cascades prove nothing, so with them `low` and `high` are the ends of this interval too.
     */
    std::optional<Interval> interval{};
};

/**
 * @ingroup supply-routing
 * Works out the probability of disconnection under all of a network's events. The bounds hold at
 * any work limit, and memory is bounded.
 *
 * It reduces the network, and then passes across it with ever more states until the bounds meet.
 * The time is exponential in the network's width, not in its size. The manual's page "The limit,
 * and what to change" gives the method. Cascades that need sampling get the draws and the seed of
 * the default EvaluationOptions.
 *
 * @param network the graph and how it fails
 * @param source one end
 * @param target the other end
 * @param options the options, of which only endsFail, workLimit and targets are used
 * @return the bounds, and the likeliest cuts
 * @throws Error if the ends are equal or unknown.
 */
Disconnection FindDisconnection(const Network& network,
                                uint32_t source,
                                uint32_t target,
                                const RouteOptions& options = {});
} // namespace ns3::supply

#endif // SUPPLY_DISCONNECTION_H
