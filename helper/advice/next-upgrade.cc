// SPDX-License-Identifier: GPL-2.0-only

#include "next-upgrade.h"

#include "steady-routes.h"

#include "ns3/assert.h"

#include <algorithm>
#include <memory>
#include <tuple>

namespace ns3::supply
{
namespace
{
constexpr size_t FLOWS_PER_TASK = 16;
/// It does not depend on the threads, so that neither does the count of searches.
constexpr size_t TASKS_PER_BATCH = 32;
constexpr double SCREENING_SHARE = 0.4; ///< Of the progress.

/// One upgrade, or else all the members of a group.
struct NextCandidate
{
    size_t group;
    std::optional<size_t> member;
    std::shared_ptr<const Upgrade> upgrade;
    std::shared_ptr<const std::vector<FlowBound>> flows; ///< Those to search for, in that order.
    double settled;     ///< The sum over the other flows, and over those that are done.
    double mostGain{1}; ///< For any one flow.
    size_t done{0};     ///< How many of the flows.
    double bound{0};    ///< On the sum over all flows. It is the sum once all are done.
    double merit{0};    ///< The gain for its cost, going by that bound.
    std::vector<FlowBound> floors{}; ///< For a group: those of the flows that are done.

    bool operator<(const NextCandidate& other) const
    {
        return std::tie(merit, other.bound, other.group, other.member) <
               std::tie(other.merit, bound, group, member);
    }
};

UpgradeList
ListCeilings(const std::vector<const UpgradeGroup*>& groups)
{
    UpgradeList ceilings;
    ceilings.reserve(groups.size());
    for (const UpgradeGroup* group : groups)
    {
        ceilings.push_back(&group->ceiling);
    }
    return ceilings;
}

/// One call of FindNextUpgrade().
class NextUpgradeSearch
{
  public:
    NextUpgradeSearch(const FlowFloors& floors,
                      const Network& network,
                      const std::vector<const UpgradeGroup*>& groups,
                      const FlowScore& score,
                      const StagePart& progress)
        : m_floors(floors),
          m_network(network),
          m_groups(groups),
          m_score(score),
          m_progress(progress.Slice(SCREENING_SHARE, 1)),
          m_steady(SteadyRoutes::Make(floors, network, progress.Slice(0, 0))),
          m_screening(floors,
                      network,
                      ListCeilings(groups),
                      score,
                      !m_steady,
                      progress.Slice(0, SCREENING_SHARE))
    {
        m_result.bounds.resize(groups.size());
        m_result.searches = m_screening.searches;
        for (size_t flow = 0; flow < m_screening.today.size(); ++flow)
        {
            const auto [failure, floor, isBest] = m_screening.today[flow];
            m_result.before += std::isnan(failure) ? failure : score(flow, failure);
            m_result.isUnproved |=
                floors.IsAlgorithmBest(flow) && floor < failure * (1 - CLEAR_SHARE);
        }
    }

    NextUpgrade Run()
    {
        m_result.isIncomplete = std::isnan(m_result.before);
        for (size_t group = 0; group < m_groups.size() && !m_result.isIncomplete; ++group)
        {
            NextCandidate candidate =
                Prepare(group, m_screening.helped[group], !m_groups[group]->listMembers);
            candidate.upgrade = std::make_shared<Upgrade>(m_groups[group]->ceiling);
            Queue(std::move(candidate));
        }
        while (!m_open.empty())
        {
            Advance();
        }
        std::vector<NextUpgrade::Found>& best = m_result.best;
        const auto isBeaten = [&](const NextUpgrade::Found& found) {
            return !IsHopeful(found.after, found.upgrade.cost);
        };
        best.erase(std::remove_if(best.begin(), best.end(), isBeaten), best.end());
        return std::move(m_result);
    }

  private:
    /// Whether an upgrade may still help, and be as good as the best so far.
    bool IsHopeful(double bound, double cost) const
    {
        const double before = m_result.before;
        return bound < before * (1 - CLEAR_SHARE) &&
               GainForCost(before - bound * (1 - CLEAR_SHARE), cost) >= m_bestMerit;
    }

    /// A candidate, as yet without its upgrade. It begins with the flows that will raise its bound
    /// most if they gain nothing.
    /// @param helped the flows whose floors it may lower
    /// @param isMember whether it needs failures, and not just floors
    NextCandidate Prepare(size_t group, const std::vector<FlowBound>& helped, bool isMember) const
    {
        std::vector<double> floors(m_screening.today.size(), INFINITY);
        for (const auto& [flow, floor] : helped)
        {
            floors[flow] = floor;
        }
        std::vector<std::pair<double, uint32_t>> byStake;
        double settled = 0;
        for (uint32_t flow = 0; flow < floors.size(); ++flow)
        {
            const auto [failure, floor, isBest] = m_screening.today[flow];
            if (floors[flow] >= floor * (1 - SAME_SHARE) && (isBest || !isMember))
            {
                settled += m_score(flow, floor);
                continue;
            }
            floors[flow] = std::min(floors[flow], floor);
            byStake.emplace_back(m_score(flow, floors[flow]) -
                                     m_score(flow, isMember ? failure : floor),
                                 flow);
        }
        std::sort(byStake.begin(), byStake.end());
        const auto flows = std::make_shared<std::vector<FlowBound>>();
        for (const auto& [stake, flow] : byStake)
        {
            flows->push_back({flow, floors[flow]});
        }
        return {group, isMember ? std::optional<size_t>(0) : std::nullopt, nullptr, flows, settled};
    }

    void Drop(const NextCandidate& candidate)
    {
        double& bound = m_result.bounds[candidate.group];
        bound = std::max(bound, candidate.merit);
    }

    /// Drops a hopeless candidate, and queues any other that is not a finished upgrade.
    void Queue(NextCandidate candidate)
    {
        candidate.bound = candidate.settled;
        for (size_t i = candidate.done; i < candidate.flows->size(); ++i)
        {
            const auto [flow, floor] = (*candidate.flows)[i];
            candidate.bound +=
                m_score(flow, std::max(floor, m_screening.today[flow].floor - candidate.mostGain));
        }
        const double cost = candidate.upgrade->cost;
        candidate.merit = GainForCost(m_result.before - candidate.bound, cost);
        m_result.isIncomplete |= std::isnan(candidate.bound);
        if (!IsHopeful(candidate.bound, cost))
        {
            Drop(candidate);
        }
        else if (candidate.done < candidate.flows->size() || !candidate.member)
        {
            m_open.push_back(std::move(candidate));
            std::push_heap(m_open.begin(), m_open.end());
        }
        else
        {
            m_result.best.push_back(
                {candidate.group, *candidate.member, *candidate.upgrade, candidate.bound});
            m_bestMerit = std::max(m_bestMerit, candidate.merit);
            Drop(candidate);
        }
    }

    void QueueMembers(const NextCandidate& group)
    {
        NextCandidate member =
            Prepare(group.group, m_steady ? m_screening.helped[group.group] : group.floors, true);
        if (m_steady)
        {
            m_steady->Focus(group.upgrade->feeds[0].node,
                            m_progress.Slice(m_shareDone, m_shareDone));
        }
        for (Upgrade& upgrade : m_groups[group.group]->listMembers())
        {
            member.mostGain = MostGain(m_network, upgrade, true);
            member.upgrade = std::make_shared<Upgrade>(std::move(upgrade));
            Queue(m_steady && !member.upgrade->feeds.empty() ? SettleSteadyRoutes(member) : member);
            ++*member.member;
        }
    }

    /// @param member it has one feed, and nothing else
    NextCandidate SettleSteadyRoutes(NextCandidate member) const
    {
        const auto left = std::make_shared<std::vector<FlowBound>>();
        for (const auto& [flow, floor] : *member.flows)
        {
            const auto [least, isExact] = m_steady->Predict(flow, member.upgrade->feeds[0].supply);
            if (isExact)
            {
                member.settled += std::isnan(least) ? least : m_score(flow, least);
                continue;
            }
            left->push_back({flow, std::max(floor, least)});
        }
        member.flows = left;
        return member;
    }

    /// Some of a candidate's flows.
    struct Task
    {
        size_t candidate;
        size_t first;
        size_t end;
    };

    /// The flows' failure probabilities with a member, or their floors for a group.
    std::vector<double> TryFlows(const NextCandidate& candidate, const Task& task) const
    {
        const std::optional<Network> network = Upgraded(m_network, {candidate.upgrade.get()});
        std::vector<double> values;
        if (!network)
        {
            values.resize(task.end - task.first, NAN);
            return values;
        }
        for (size_t i = task.first; i < task.end; ++i)
        {
            const uint32_t flow = (*candidate.flows)[i].flow;
            values.push_back(candidate.member ? m_floors.FindFailure(*network, flow).value
                                              : m_floors.FindFloor(*network, flow).value);
        }
        return values;
    }

    /// The share of the candidates' flows that have been done or ruled out. Groups give way to
    /// members, so the share is only an estimate, and is kept from falling.
    double UpdateShareDone()
    {
        double left = 0;
        const size_t stride = 1 + m_open.size() / 1000;
        for (size_t i = 0; i < m_open.size(); i += stride)
        {
            const NextCandidate& candidate = m_open[i];
            if (IsHopeful(candidate.bound, candidate.upgrade->cost))
            {
                left += static_cast<double>(stride * (candidate.flows->size() - candidate.done));
            }
        }
        const auto done = static_cast<double>(m_result.searches - m_screening.searches);
        m_shareDone = std::max(m_shareDone, done / (done + 2 * left + 1));
        return m_shareDone;
    }

    /// Takes the most hopeful candidates off the queue, and lists some more flows of each.
    std::vector<Task> TakeBatch(std::vector<NextCandidate>& taken)
    {
        std::vector<Task> tasks;
        while (tasks.size() < TASKS_PER_BATCH && !m_open.empty())
        {
            const NextCandidate& front = m_open.front();
            const bool isHopeful = IsHopeful(front.bound, front.upgrade->cost);
            const bool isDone = front.done == front.flows->size() || (m_steady && !front.member);
            if (isHopeful && isDone && !tasks.empty())
            {
                break; // Those before this group may yet rule its members out.
            }
            std::pop_heap(m_open.begin(), m_open.end());
            NextCandidate candidate = std::move(m_open.back());
            m_open.pop_back();
            if (!isHopeful || isDone)
            {
                isHopeful ? QueueMembers(candidate) : Drop(candidate);
                continue;
            }
            // One flow often rules a member out. A heuristic's flows are too quick to take singly.
            const bool isQuick = candidate.member &&
                                 !m_screening.today[(*candidate.flows)[candidate.done].flow].isBest;
            const size_t count = std::max<size_t>(isQuick ? 4 : 1, candidate.done / 2);
            const size_t end = std::min(candidate.done + count, candidate.flows->size());
            for (size_t first = candidate.done; first < end; first += FLOWS_PER_TASK)
            {
                tasks.push_back({taken.size(), first, std::min(first + FLOWS_PER_TASK, end)});
            }
            taken.push_back(std::move(candidate));
        }
        return tasks;
    }

    void Advance()
    {
        const double done = UpdateShareDone();
        std::vector<NextCandidate> taken;
        const std::vector<Task> tasks = TakeBatch(taken);
        const auto values =
            m_floors.input.workers.Map(m_progress.Slice(done, done), tasks.size(), [&](size_t i) {
                return TryFlows(taken[tasks[i].candidate], tasks[i]);
            });
        for (size_t i = 0; i < tasks.size(); ++i)
        {
            NextCandidate& candidate = taken[tasks[i].candidate];
            NS_ASSERT_MSG(candidate.done == tasks[i].first,
                          "a candidate's flows are done in order");
            for (double value : values[i])
            {
                const uint32_t flow = (*candidate.flows)[candidate.done++].flow;
                candidate.settled += std::isnan(value) ? value : m_score(flow, value);
                if (!candidate.member)
                {
                    candidate.floors.push_back({flow, value});
                }
                ++m_result.searches;
            }
        }
        for (NextCandidate& candidate : taken)
        {
            Queue(std::move(candidate));
        }
    }

    const FlowFloors& m_floors;
    const Network& m_network;
    const std::vector<const UpgradeGroup*>& m_groups;
    const FlowScore& m_score;
    StagePart m_progress;
    double m_shareDone{0};
    /// Where these are known, routing a flow is quicker than finding a floor that might spare that.
    std::optional<SteadyRoutes> m_steady;
    Screening m_screening;
    std::vector<NextCandidate> m_open; ///< A heap, with the most hopeful in front.
    double m_bestMerit{0};             ///< Of the finished upgrades.
    NextUpgrade m_result;
};
} // namespace

NextUpgrade
FindNextUpgrade(const FlowFloors& floors,
                const Network& network,
                const std::vector<const UpgradeGroup*>& groups,
                const FlowScore& score,
                const StagePart& progress)
{
    return NextUpgradeSearch(floors, network, groups, score, progress).Run();
}
} // namespace ns3::supply
