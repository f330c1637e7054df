// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_FAILURE_MODELS_H
#define SUPPLY_FAILURE_MODELS_H

#include "supply-failure-model.h"

#include "ns3/channel.h"
#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"

namespace ns3
{
/**
 * @ingroup supply-routing
 * Each supply, link, node and risk is down with its own probability, independently, except that
 * at most one state holds. Starting it again draws anew.
 */
class IndependentFailures : public FailureModel
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Fixes the model's random streams.
     * @param stream the first stream to use
     * @return how many streams it uses
     */
    int64_t AssignStreams(int64_t stream) override;

  private:
    /// Draws the state of all that can fail, in place of the previous draw.
    void Start() override;

    Ptr<UniformRandomVariable> m_uniform{CreateObject<UniformRandomVariable>()}; ///< The draws.
};

/**
 * @ingroup supply-routing
 * Each supply, and each link, node and risk with a probability, fails and is repaired again and
 * again. States have no durations, and are left out with a warning.
 *
 * By default both times are exponential. With a failure probability p and a mean time to repair r,
 * the mean time to a failure is r (1 - p) / p, so that the share of time spent down is p. The first
 * state is drawn with that probability too. An exponential time has no memory, so the share holds
 * from the very start. A thing with a RepairTimeDeviation has lognormal times to repair, and its
 * first outage has the time left that one under way would. Batteries start full. Each change costs
 * one event of the simulator.
 */
class RecurringFailures : public FailureModel
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Fixes the model's random streams.
     * @param stream the first stream to use
     * @return how many streams it uses
     */
    int64_t AssignStreams(int64_t stream) override;

  private:
    /// Gives all that can fail its first state, and schedules its first change.
    void Start() override;

    /// Cancels all changes, and releases all that it holds.
    void Stop() override;

    /**
     * Sets the state of one thing, and schedules its next change.
     * @param id its index in m_all
     * @param down its new state
     * @param isFirst whether an outage is under way already, and so only its rest is left
     */
    void Enter(uint32_t id, bool down, bool isFirst);

    Time m_meanRepairTime;                ///< The MeanRepairTime attribute.
    Ptr<RandomVariableStream> m_upTime;   ///< If set, replaces the time to failure.
    Ptr<RandomVariableStream> m_downTime; ///< If set, replaces the time to repair.
    Ptr<UniformRandomVariable> m_uniform{CreateObject<UniformRandomVariable>()}; ///< The draws.
    std::vector<Ptr<Fallible>> m_all;                                            ///< What can fail.
    std::vector<EventId> m_events; ///< The next change of each thing in m_all.
};

/**
 * @ingroup supply-routing
 * All supplies within a radius of a point are down, and so are the links and nodes there that can
 * fail: those with a probability or a risk. What has no position is spared.
 */
class RegionalFailure : public FailureModel
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Describes the region.
     * @param centre the region's centre
     * @param radius in kilometres, or in the plane's unit
     * @throws supply::Error if either is out of range.
     */
    RegionalFailure(const supply::Position& centre, double radius);

  private:
    /// Holds down what is in the region now.
    void Start() override;

    supply::Position m_centre; ///< The region's centre.
    double m_radius;           ///< The region's radius, in kilometres or the plane's unit.
};

/**
 * @ingroup supply-routing
 * The fewest supplies, links, nodes and risks that break a route are down; of several such cuts,
 * the likeliest. It lists the smallest cuts as the route's evaluation does, and compares the
 * products of their probabilities. A risk in the cut spares none of its fragile members.
 */
class SmallestCutFailure : public FailureModel
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Describes the route.
     * @param paths the route's paths, up to six
     * @param endsFail whether a cut may hit the two ends
     * @param links each path's channels, as SupplyRouting::Route has them. Without them a path
     * takes the first of any parallel links, and a second path the next.
     * @param targetsFail whether a cut may hit the paths' last nodes in any case, as for a flow
     * with several targets
     * @throws supply::Error for any other number of paths, or links that do not match them.
     */
    explicit SmallestCutFailure(std::vector<NodeContainer> paths,
                                bool endsFail = false,
                                std::vector<std::vector<Ptr<Channel>>> links = {},
                                bool targetsFail = false);

  private:
    /// Finds the cut, and holds it down.
    void Start() override;

    std::vector<NodeContainer> m_paths;             ///< The route.
    bool m_endsFail;                                ///< Whether its ends count.
    std::vector<std::vector<Ptr<Channel>>> m_links; ///< Each path's channels, if they were given.
    bool m_targetsFail;                             ///< Whether its last nodes count in any case.
};
} // namespace ns3

#endif // SUPPLY_FAILURE_MODELS_H
