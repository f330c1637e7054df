// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NEGOTIATION_H
#define SUPPLY_ROUTING_NEGOTIATION_H

#include "detours.h"

#include <functional>

namespace ns3::supply
{
/// Is called between the rounds of a search, with the share that is done. It may throw.
using Heartbeat = std::function<void(double done)>;

/// Two losses count as equal if they differ by less than this share.
constexpr double EQUAL_LOSS = 1e-9;

/**
 * Local search for routes that fit.
 *
 * In each round every demand in turn leaves the network and takes the route that is cheapest under
 * SmoothTolls, among those that it knows and those that Detours proposes. Between rounds the tolls
 * grow steeper, and the cells that stay too full get dearer, until some demand finds it worth its
 * while to go round them. It is like the negotiation of McMurchie and Ebeling's PathFinder
 * (FPGA 1995), with a cell for each state.
 *
 * It proves nothing. But selections are judged by their loads and not by their tolls, and the best
 * one is kept, so the result is as good as the start at least.
 *
 * A round costs one pass over all cells and, for each demand, a few runs of Dijkstra's algorithm
 * and its hops times the states. The number of rounds is bounded, and does not grow with the
 * demands, so the time is linear in those.
 */
class Negotiation
{
  public:
    /// All arguments must outlive it.
    /// @param choices by demand
    Negotiation(const CapacityProblem& problem,
                std::vector<Choices>& choices,
                const Heartbeat& heartbeat);

    /**
     * Lowers the highest utilisation, whatever the loss.
     * @param findFloor is asked once, when the loads are nearly even, for a utilisation that no
     *        selection can get below. The search ends near it.
     */
    Selection Pack(Selection selection, const std::function<double(const Loads&)>& findFloor);

    /// Lowers the loss.
    /// @param selection is within the limit, as the result will be
    /// @param limit on utilisation
    Selection LowerLoss(Selection selection, double limit);

    /// Lowers the highest utilisation as far as it can at an equal loss. Any loss at which
    /// LowerLoss() would stop, within 0.1% of its bound, counts as equal too.
    /// @param tightest the best that Pack() has found
    Selection MakeRoom(Selection selection, const Selection& tightest);

    /// Moves each demand to a route that fits, if that is better or its own does not fit.
    void Polish(Selection& selection, double limit);

  private:
    /// Lets the loss draw demands onto full arcs, and then prices them off again.
    /// @param attempt its number, which varies the multipliers that it starts with
    /// @return nothing if it did not get back within the limit
    std::optional<Selection> TradeRoomForLoss(Selection selection,
                                              double limit,
                                              double lossPrice,
                                              int attempt);

    /// How often LowerLoss() tries that.
    int CountAttempts() const
    {
        return m_patience / 5;
    }

    /// The loss if each demand had the best route that it has alone.
    double AddUpLeastLoss() const;

    /// Lets each demand take its cheapest route, in a random order.
    /// @param lossPrice for a unit of bandwidth times failure probability
    void RunRound(Selection& selection, Tolls& tolls, double lossPrice);

    /// What Polish() does for one demand, which is taken out of the barriers.
    /// @return whether it has moved
    bool TakeBetterFit(Choices& choices, CandidatePtr& taken, const Barriers& barriers);

    /// @param update gives a cell's new multiplier, from its utilisation and its old one
    template <typename Update>
    void UpdateMultipliers(const Loads& loads, Update update);

    const CapacityProblem& m_problem;
    std::vector<Choices>& m_choices;
    const Heartbeat& m_heartbeat;
    Detours m_detours;
    std::vector<size_t> m_order;       ///< The demands that have a route, in this round's order.
    std::vector<double> m_multipliers; ///< By arc, then by state.
    std::minstd_rand m_random;         ///< Always from one seed, so that a plan can be repeated.
    /// Scales how many rounds a search may take. It is higher for few demands, whose rounds are
    /// cheap.
    int m_patience;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NEGOTIATION_H
