// SPDX-License-Identifier: GPL-2.0-only

#include "feed-search.h"

#include "flow-floors.h"
#include "model/reliability/events.h"
#include "model/reliability/hazards.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>

namespace ns3::supply
{
namespace
{
/// A bound must be worse by this share to rule a candidate out, and a feed must gain more. It is
/// far above rounding.
constexpr double FEED_MARGIN = 1e-9;
constexpr double FEED_TIE = 1e-12; ///< Probabilities within this share are equal.
constexpr size_t FLOWS_PER_TASK = 16;
constexpr double FLOORS_SHARE = 0.1; ///< Of the progress, for the flows' figures as they are.

/// A flow that a candidate has still to do.
struct PendingFlow
{
    uint32_t flow;
    double floor; ///< With the candidate's slack taken off, a bound on its failure probability.
};

/// One feed, or else all the feeds of one node.
struct FeedCandidate
{
    uint32_t node;
    std::optional<uint32_t> supply;
    std::shared_ptr<const std::vector<PendingFlow>> flows; ///< In the order of work.
    double slack{0};   ///< For a node: the most that powering it can gain for any flow.
    size_t done{0};    ///< How many of the flows.
    double settled{0}; ///< The weighted sum over those, and over flows that need no search.
    double bound{0};   ///< On the mean over all flows. It is the mean once all are done.
    std::vector<double> floors{}; ///< For a node: those of the flows that are done.

    bool operator>(const FeedCandidate& other) const
    {
        return std::tie(bound, node, supply) > std::tie(other.bound, other.node, other.supply);
    }
};

/// One call of FindBestFeed().
class FeedSearch
{
  public:
    FeedSearch(const Scenario& scenario,
               const Network& network,
               const std::vector<double>& weights,
               const PlanOptions& options,
               const Workers& workers,
               const StagePart& progress)
        : m_scenario(scenario),
          m_network(network),
          m_weights(weights),
          m_options(options),
          m_workers(workers),
          m_progress(progress.Slice(FLOORS_SHARE, 1)),
          m_floors(scenario, network, options, workers, progress.Slice(0, FLOORS_SHARE))
    {
        for (size_t flow = 0; flow < weights.size(); ++flow)
        {
            const auto [failure, floor] = m_floors.GetToday(flow);
            m_before += weights[flow] * failure;
            m_isUnproved =
                m_isUnproved || (m_floors.IsAlgorithmBest() && floor < failure * (1 - FEED_MARGIN));
        }
    }

    BestFeed Run()
    {
        if (std::isnan(m_before))
        {
            return {std::nullopt, true};
        }
        AddNodes();
        while (!m_open.empty() && IsHopeful(m_open.front().bound))
        {
            Advance();
        }
        std::optional<Results::Feed> chosen;
        for (const Results::Feed& feed : m_finished)
        {
            if (feed.after <= m_least * (1 + FEED_TIE) &&
                (!chosen || RankOf(feed) < RankOf(*chosen)))
            {
                chosen = feed;
            }
        }
        NS_ASSERT_MSG(!chosen || chosen->after < chosen->before, "an advised feed helps");
        return {chosen, m_isIncomplete, m_isUnproved};
    }

  private:
    std::optional<double> LengthOf(uint32_t node, uint32_t supply) const
    {
        const auto& from = m_scenario.topology.nodes[node].position;
        const auto& to = m_scenario.supplies[supply].position;
        return from && to && from->geographic == to->geographic
                   ? std::optional(Distance(*from, *to))
                   : std::nullopt;
    }

    /// Of equally good feeds, the one with the least rank is taken.
    std::tuple<double, uint32_t, uint32_t> RankOf(const Results::Feed& feed) const
    {
        return {LengthOf(feed.node, feed.supply).value_or(INFINITY), feed.node, feed.supply};
    }

    /// The supplies that could feed a node. One without supplies cannot lose them, so it gets none.
    std::vector<uint32_t> ListFeeds(uint32_t node) const
    {
        const SupplySet& own = m_network.GetSupplies(node);
        std::vector<uint32_t> supplies;
        for (uint32_t supply = 0; !own.empty() && supply < m_scenario.supplies.size(); ++supply)
        {
            if (!std::binary_search(own.begin(), own.end(), supply) &&
                (!m_options.feedRange ||
                 LengthOf(node, supply).value_or(INFINITY) <= *m_options.feedRange))
            {
                supplies.push_back(supply);
            }
        }
        return supplies;
    }

    /// Whether a candidate may still help, and be as good as the best feed so far.
    bool IsHopeful(double bound) const
    {
        return bound < m_before * (1 - FEED_MARGIN) && bound <= m_least * (1 + FEED_MARGIN);
    }

    /// The candidate's values for the flows that are done, and their floors for the rest.
    double FindBound(const FeedCandidate& candidate) const
    {
        double bound = candidate.settled;
        for (size_t i = candidate.done; i < candidate.flows->size(); ++i)
        {
            const auto [flow, floor] = (*candidate.flows)[i];
            // A route that avoids the node gains nothing, and one through it has its own bound.
            const double eitherWay = std::min(floor, m_floors.BoundThrough(candidate.node, flow));
            bound += m_weights[flow] * std::max(eitherWay, floor - candidate.slack);
        }
        return bound;
    }

    /// Drops a hopeless candidate, and queues one that has flows left. Otherwise a feed is
    /// finished, and a node gives way to its feeds.
    void Queue(FeedCandidate candidate)
    {
        candidate.bound = FindBound(candidate);
        m_isIncomplete = m_isIncomplete || std::isnan(candidate.bound);
        if (!IsHopeful(candidate.bound))
        {
            return;
        }
        if (candidate.done < candidate.flows->size())
        {
            m_open.push_back(std::move(candidate));
            std::push_heap(m_open.begin(), m_open.end(), std::greater<>());
        }
        else if (candidate.supply)
        {
            m_finished.push_back({candidate.node, *candidate.supply, m_before, candidate.bound});
            m_least = std::min(m_least, candidate.bound);
        }
        else
        {
            AddFeeds(candidate);
        }
    }

    /// Puts first the flows that will raise a bound most if they gain nothing.
    /// @param stake gives what a flow stands to gain
    template <typename Stake>
    std::shared_ptr<const std::vector<PendingFlow>> SortByStake(std::vector<PendingFlow> flows,
                                                                Stake stake) const
    {
        std::stable_sort(flows.begin(),
                         flows.end(),
                         [&](const PendingFlow& a, const PendingFlow& b) {
                             return m_weights[a.flow] * stake(a) > m_weights[b.flow] * stake(b);
                         });
        return std::make_shared<const std::vector<PendingFlow>>(std::move(flows));
    }

    /// Queues a candidate for each node that can get a feed.
    void AddNodes()
    {
        std::vector<PendingFlow> all;
        all.reserve(m_weights.size());
        for (uint32_t flow = 0; flow < m_weights.size(); ++flow)
        {
            all.push_back({flow, m_floors.GetToday(flow).floor});
        }
        const auto flows =
            SortByStake(std::move(all), [](const PendingFlow& pending) { return pending.floor; });
        for (uint32_t node = 0; node < m_network.GetNNodes(); ++node)
        {
            Hazards hazards;
            AddHazards(m_network, node, hazards);
            double down = 0;
            for (const EventSet& hazard : hazards)
            {
                down += AllDown(Events::GetProbabilities(m_network), hazard);
            }
            m_feedCounts.push_back(ListFeeds(node).size());
            if (m_feedCounts.back() > 0)
            {
                Queue({node, {}, flows, down * (1 + FEED_MARGIN)});
            }
        }
    }

    /// Queues a candidate for each feed of a node.
    void AddFeeds(const FeedCandidate& node)
    {
        NS_ASSERT_MSG(node.floors.size() == m_weights.size(), "the node has a floor for each flow");
        std::vector<PendingFlow> open;
        double settled = 0;
        for (size_t i = 0; i < node.floors.size(); ++i)
        {
            const uint32_t flow = (*node.flows)[i].flow;
            const double today = m_floors.GetToday(flow).failure;
            if (m_floors.IsAlgorithmBest() && node.floors[i] >= today * (1 - FEED_TIE))
            {
                settled += m_weights[flow] * today;
            }
            else
            {
                open.push_back({flow, node.floors[i]});
            }
        }
        const auto flows = SortByStake(std::move(open), [&](const PendingFlow& pending) {
            return m_floors.GetToday(pending.flow).failure - pending.floor;
        });
        for (uint32_t supply : ListFeeds(node.node))
        {
            Queue({node.node, supply, flows, 0, 0, settled});
        }
    }

    /// One task: some flows' failure probabilities with a feed, or their floors for a node.
    /// @param first an index into the candidate's flows
    std::vector<double> TryFlows(const FeedCandidate& candidate, size_t first) const
    {
        Network::Description description = m_network.Describe();
        SupplySet& supplies = description.supplies[candidate.node];
        if (candidate.supply)
        {
            supplies.push_back(*candidate.supply);
        }
        else
        {
            supplies.clear(); // A node without supplies never loses its power.
        }
        const Network network(std::move(description));
        std::vector<double> values;
        for (size_t i = first; i < std::min(first + FLOWS_PER_TASK, candidate.flows->size()); ++i)
        {
            const uint32_t flow = (*candidate.flows)[i].flow;
            const double today = m_floors.GetToday(flow).floor;
            if (candidate.supply)
            {
                values.push_back(m_floors.FindFailure(network, flow));
            }
            else if (m_floors.BoundThrough(candidate.node, flow) >= today)
            {
                values.push_back(today);
            }
            else
            {
                values.push_back(m_floors.FindFloor(network, flow));
            }
        }
        return values;
    }

    /// The share of the candidates' flows that have been done or ruled out. A node that is still
    /// open stands for all of its feeds. The share is only an estimate, and so is kept from
    /// falling.
    double UpdateShareDone()
    {
        double left = 0;
        for (const FeedCandidate& candidate : m_open)
        {
            if (IsHopeful(candidate.bound))
            {
                left += static_cast<double>(
                    candidate.flows->size() - candidate.done +
                    (candidate.supply ? 0 : m_feedCounts[candidate.node] * m_weights.size()));
            }
        }
        m_mostLeft = std::max(m_mostLeft, left);
        m_shareDone = std::max(m_shareDone, 1 - left / m_mostLeft);
        return m_shareDone;
    }

    /// Does some more flows of the most hopeful candidates.
    void Advance()
    {
        const double done = UpdateShareDone();
        std::vector<FeedCandidate> taken;
        std::vector<std::pair<size_t, size_t>> tasks; // One of those, and its first flow.
        while (tasks.size() < m_workers.GetBatchSize() && !m_open.empty() &&
               IsHopeful(m_open.front().bound))
        {
            std::pop_heap(m_open.begin(), m_open.end(), std::greater<>());
            const FeedCandidate& candidate = taken.emplace_back(std::move(m_open.back()));
            m_open.pop_back();
            // An eighth more than it has done, so that the bound is summed only a few times.
            for (size_t i = candidate.done;
                 i < candidate.flows->size() && i <= candidate.done + candidate.done / 8;
                 i += FLOWS_PER_TASK)
            {
                tasks.emplace_back(taken.size() - 1, i);
            }
        }
        const auto values =
            m_workers.Map(m_progress.Slice(done, done), tasks.size(), [&](size_t i) {
                return TryFlows(taken[tasks[i].first], tasks[i].second);
            });
        for (size_t i = 0; i < tasks.size(); ++i)
        {
            FeedCandidate& candidate = taken[tasks[i].first];
            NS_ASSERT_MSG(candidate.done == tasks[i].second,
                          "a candidate's flows are done in order");
            for (double value : values[i])
            {
                candidate.settled += m_weights[(*candidate.flows)[candidate.done].flow] * value;
                ++candidate.done;
            }
            if (!candidate.supply)
            {
                candidate.floors.insert(candidate.floors.end(), values[i].begin(), values[i].end());
            }
        }
        for (FeedCandidate& candidate : taken)
        {
            Queue(std::move(candidate));
        }
    }

    const Scenario& m_scenario;
    const Network& m_network;
    const std::vector<double>& m_weights;
    const PlanOptions& m_options;
    const Workers& m_workers;
    StagePart m_progress;
    std::vector<size_t> m_feedCounts; ///< By node.
    double m_mostLeft{1};             ///< The most flows that were ever left to do.
    double m_shareDone{0};
    bool m_isIncomplete{false};
    bool m_isUnproved{false};
    FlowFloors m_floors;
    double m_before{0};                ///< The mean without a new feed.
    std::vector<FeedCandidate> m_open; ///< A heap, with the least bound in front.
    std::vector<Results::Feed> m_finished;
    double m_least{INFINITY}; ///< The least mean among those.
};
} // namespace

BestFeed
FindBestFeed(const Scenario& scenario,
             const Network& network,
             const std::vector<double>& weights,
             const PlanOptions& options,
             const Workers& workers,
             const StagePart& progress)
{
    return FeedSearch(scenario, network, weights, options, workers, progress).Run();
}
} // namespace ns3::supply
