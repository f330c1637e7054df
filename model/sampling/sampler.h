// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SAMPLER_H
#define SUPPLY_ROUTING_SAMPLER_H

#include "model/reliability/events.h"

#include "ns3/supply-route.h"

#include <functional>
#include <utility>
#include <vector>

namespace ns3::supply
{
/**
 * Draws which events occur: with their own probabilities, or for rare events by importance
 * sampling.
 *
 * Idea. Plain draws almost never meet a failure whose probability is 1e-9. So rare-event draws come
 * from a mixture that makes failures common, and each is given a weight that undoes the bias. A
 * draw first picks one part of the mixture:
 * - Forced: all events of one set occur, and the others as usual. The set is a cut of a route or of
 *   the network, or now and then one hazard of a route. Cuts share by their probabilities.
 * - Raised: every event that can occur is made likelier, so that about four do.
 * - Plain: nothing is changed. This part has what the others leave, and at least a tenth.
 *
 * Why it is right. Let p(x) be the true probability of a state x, and q(x) that under the whole
 * mixture. The weight is p(x) / q(x). The plain part makes q(x) positive wherever p(x) is, so the
 * mean weight of a draw, with 0 for one that delivers, is the sum of q(x) p(x) / q(x) over the
 * states that fail. That is the failure probability. The argument asks nothing of why they fail: a
 * wrong or incomplete Guide costs precision, and causes no bias.
 *
 * The weight is exact and needs no list of states. Forcing a set C gives x the probability
 * p(x) / P(C) if all of C occurs in x, and otherwise 0. With r(x) for the raised part,
 *
 *     q(x) / p(x) = plain share + raised share * r(x) / p(x) + sum of share(C) / P(C),
 *
 * where the sum is over the forced sets that occur in x, whichever part was picked. The first term
 * keeps every weight at or below 10. Since a cut's share is in proportion to P(C), the cuts of one
 * route, or of the network, all give the same term. So the usual failures weigh about the same, and
 * the variance stays small however rare they are.
 *
 * Ages. Where batteries count, each cause that is down also gets the time for which it has lasted.
 * A plain draw takes that from the times to repair, and its steps then follow from it, so it shares
 * no formula with the prediction. A rare-event draw decides the steps like any other events, and
 * then takes an age that fits them.
 *
 * States. One more random number picks the state that holds, if any. A forced set has at most one
 * state, which then holds in place of that one, so its formula is the same. The raised part takes
 * any state with an equal chance in half of its draws.
 *
 * Cost. A draw takes one random number for each event, and one more. Its weight takes another pass
 * over the events, and for each that occurs, a binary search and a test of the sets that start with
 * it. Memory is that of the sets; clauses.h says how many a route has.
 *
 * Source. Keeping the true distribution in the mixture to bound the weights is the defensive
 * mixture of T. Hesterberg, "Weighted Average Importance Sampling and Defensive Mixture
 * Distributions", Technometrics 37(2), 1995. The parts and their shares are this module's own
 * choice; see "Rare events" in doc/studies.rst.
 */
class Sampler
{
  public:
    /// No draw weighs more, since at least one in this many is left unchanged.
    static constexpr double LARGEST_WEIGHT = 10;

    /// A time, in seconds, since which any battery has run out, and a long cascade of them too.
    static constexpr double LONG_AGO = -1e12;

    struct Draw
    {
        std::vector<bool> down; ///< By event.
        double weight;          ///< Its true probability over that under the mixture.
        /// By cause, if batteries count: for how many seconds it has lasted if it is down. That is
        /// infinite if it has no time to repair.
        std::vector<double> ages{};
    };

    /// What is known of how one flow fails.
    struct Guide
    {
        std::vector<Route> routes;         ///< Those under test. Repeats count once.
        std::vector<EventSet> networkCuts; ///< Likely sets that leave no path.
        bool reroutes; ///< Some protocol is not tied to a route, so the network's cuts matter most.
        FailingEnds endsFail;
        /// For each limit of a protocol that reroutes, on its delay or on the nodes that it passes:
        /// those that leave no path within it. Each list of cuts by cascade is here too.
        std::vector<std::vector<EventSet>> furtherCuts{};
        /// The network whose hazards hold for this flow, if that is not the sampler's own. Its
        /// events must have the same numbers.
        const Network* withEndsExempt{nullptr};
    };

    /// Some sets of events that are to be forced, and the share of the draws for them all.
    struct Aim
    {
        double share;
        std::vector<std::pair<EventSet, double>> sets{}; ///< They share by these weights.
    };

    /// The most that the shares of all aims may add up to.
    static constexpr double AIMED_SHARE = 0.85;

    /// For plain draws, each of weight 1. The network must outlive the sampler.
    explicit Sampler(const Network& network);

    /// For rare-event draws. The network must outlive the sampler, and the guide need not.
    Sampler(const Network& network, const Guide& guide);

    /// For rare-event draws at whatever the caller has found. The network must outlive the sampler.
    /// @param moreRaised a share of the draws that the aims leave to the raised part
    Sampler(const Network& network, const std::vector<Aim>& aims, double moreRaised = 0);

    /// Gives a number from 0 to 1.
    using Uniform = std::function<double()>;

    Draw Next(const Uniform& random) const;

  private:
    /// One forced part of the mixture.
    struct Forced
    {
        EventSet events;
        double cumulative; ///< The share of the draws for this and all earlier ones.
        double boost;      ///< Its share over its probability.
    };

    double GetRaisedProbability(size_t event) const;
    void AddBoosts(uint32_t firstEvent, const std::vector<bool>& down, double& sum) const;
    double WeightOf(const std::vector<bool>& down) const;

    void DrawAges(Draw& draw, const Uniform& random) const;
    void DrawState(Draw& draw, bool isRaised, const Uniform& random) const;

    const Network& m_network;
    const std::vector<double>& m_probabilities; ///< By event.
    std::vector<Forced> m_forced; ///< Sorted by their events, and so by the first of those.
    EventSet m_independent;       ///< All events but the states.
    EventSet m_states;
    std::vector<double> m_cumulative; ///< By state: its probability and that of all before it.
    double m_raisedShare{0};
    double m_plainShare{1};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SAMPLER_H
