// SPDX-License-Identifier: GPL-2.0-only

#include "set-planner.h"

#include <algorithm>
#include <deque>
#include <mutex>

namespace ns3::supply
{
/// The networks of a set, each of which the first task to need it makes.
class SetPlanner::LazyNetwork
{
  public:
    LazyNetwork(const SetPlanner& planner, UpgradeSet set)
        : m_planner(planner),
          m_set(std::move(set))
    {
    }

    const BoundingNetwork& GetBounding()
    {
        const std::lock_guard lock(m_mutex);
        return m_bounding
                   ? *m_bounding
                   : m_bounding.emplace(m_planner.floors.GetNetwork(), m_planner.List(m_set));
    }

    /// @return null if it cannot be made
    const Network* GetExact()
    {
        if (const BoundingNetwork& bounding = GetBounding(); bounding.added.empty())
        {
            return &bounding.network;
        }
        const std::lock_guard lock(m_mutex);
        if (!std::exchange(m_isExactTried, true))
        {
            m_exact = Upgraded(m_planner.floors.GetNetwork(), m_planner.List(m_set));
        }
        return m_exact ? &*m_exact : nullptr;
    }

  private:
    const SetPlanner& m_planner;
    UpgradeSet m_set;
    std::mutex m_mutex;
    std::optional<BoundingNetwork> m_bounding;
    std::optional<Network> m_exact;
    bool m_isExactTried{false};
};

SetPlanner::SetPlanner(const FlowFloors& of, UpgradeList all)
    : floors(of),
      upgrades(std::move(all)),
      m_facts(of.input.scenario.flows.size())
{
}

UpgradeList
SetPlanner::List(const UpgradeSet& set) const
{
    UpgradeList made;
    for (uint32_t upgrade : ListPlaces(set))
    {
        made.push_back(upgrades[upgrade]);
    }
    return made;
}

double
SetPlanner::GetWork() const
{
    constexpr double WORK_OF_RECALL = 0.05;
    return static_cast<double>(searches) +
           WORK_OF_RECALL * static_cast<double>(sets * m_facts.size());
}

double
SetPlanner::GetWorkLimit() const
{
    constexpr uint64_t SEARCHES_PER_FLOW = 5000;
    constexpr uint64_t MOST_SEARCHES = 200'000;
    return static_cast<double>(floors.input.options.upgradeLimit.value_or(
        std::min<uint64_t>(SEARCHES_PER_FLOW * m_facts.size(), MOST_SEARCHES)));
}

StagePart
SetPlanner::GetProgress() const
{
    const double done = std::min(0.99, GetWork() / (GetWorkLimit() + 1));
    return {"upgrades", done, done};
}

const SetPlanner::Fact&
SetPlanner::Recall(size_t flow, const UpgradeSet& set, LazyNetwork& network, uint64_t& count)
{
    // Going through more than this would take as long as a search.
    constexpr size_t MOST_FACTS = 20'000;
    std::vector<Fact>& facts = m_facts[flow];
    const auto known = std::find_if(facts.rbegin(), facts.rend(), [&](const Fact& fact) {
        return fact.used.is_subset_of(set) && set.is_subset_of(fact.made);
    });
    if (known != facts.rend())
    {
        return *known;
    }
    ++count;
    const auto& [added, bounding] = network.GetBounding();
    const FlowFloors::Floor floor = floors.FindFloor(bounding, flow);
    const RouteFootprint footprint = floors.FindFootprint(bounding, flow, floor);
    const bool isFlattered = std::any_of(added.begin(), added.end(), [&](const Upgrade& upgrade) {
        return footprint.IsTouchedBy(upgrade);
    });
    UpgradeSet used = set;
    for (uint32_t upgrade : ListPlaces(set))
    {
        used[upgrade] = footprint.IsTouchedBy(*upgrades[upgrade]);
    }
    if (facts.size() == MOST_FACTS)
    {
        facts.erase(facts.begin(), facts.begin() + MOST_FACTS / 2);
    }
    return facts.emplace_back(Fact{set, used, floor.value, floor.isFailure && !isFlattered});
}

template <typename Task>
auto
SetPlanner::MapFlows(Task task)
{
    auto counted = floors.input.workers.Map(GetProgress(), m_facts.size(), [&](size_t flow) {
        uint64_t count = 0;
        auto result = task(flow, count);
        return std::pair(std::move(result), count);
    });
    std::vector<decltype(counted[0].first)> results;
    results.reserve(counted.size());
    for (auto& [result, count] : counted)
    {
        results.push_back(std::move(result));
        searches += count;
    }
    return results;
}

std::vector<FlowFloors::Failure>
SetPlanner::Plan(const UpgradeSet& set)
{
    ++sets;
    LazyNetwork network(*this, set);
    return MapFlows([&](size_t flow, uint64_t& count) {
        if (floors.IsAlgorithmBest(flow))
        {
            if (const Fact& fact = Recall(flow, set, network, count); fact.isFailure)
            {
                return FlowFloors::Failure{fact.floor, fact.floor};
            }
        }
        ++count;
        const Network* exact = network.GetExact();
        FlowFloors::Failure failure =
            exact ? floors.FindFailure(*exact, flow) : FlowFloors::Failure{NAN, 0};
        if (floors.SeeksFurtherPaths(flow))
        {
            failure.least = std::min(failure.least, Recall(flow, set, network, count).floor);
        }
        return failure;
    });
}

std::vector<std::pair<double, std::vector<uint32_t>>>
SetPlanner::FindFloors(const UpgradeSet& set)
{
    ++sets;
    LazyNetwork network(*this, set);
    return MapFlows([&](size_t flow, uint64_t& count) {
        const Fact& fact = Recall(flow, set, network, count);
        return std::pair(fact.floor, ListPlaces(fact.used));
    });
}

std::vector<std::vector<SetPlanner::Ascent>>
SetPlanner::Ascend(const std::vector<Range>& ranges,
                   const std::vector<uint32_t>& order,
                   const std::vector<double>& enough)
{
    sets += ranges.size();
    std::deque<LazyNetwork> least;
    std::deque<LazyNetwork> most;
    for (const auto& [bought, open] : ranges)
    {
        least.emplace_back(*this, bought);
        most.emplace_back(*this, bought | open);
    }
    const auto ascend = [&](size_t flow, size_t range, uint64_t& count) {
        const auto& [bought, open] = ranges[range];
        const bool matters = enough.empty() || enough[flow] < 1;
        const double top = matters ? Recall(flow, bought, least[range], count).floor : 0;
        std::tuple<double, std::vector<Step>, double> ascent{top, {}, top};
        auto& [withoutOpen, steps, last] = ascent;
        if (top <= (enough.empty() ? 0 : enough[flow]))
        {
            return ascent;
        }
        last = 0;
        for (UpgradeSet set = bought | open;; set.reset(steps.back().upgrade))
        {
            LazyNetwork own(*this, set);
            const Fact& fact = Recall(flow, set, steps.empty() ? most[range] : own, count);
            last = std::max(last, fact.floor);
            const auto next = std::find_if(order.begin(), order.end(), [&](uint32_t upgrade) {
                return fact.used[upgrade] && !ranges[range].bought[upgrade];
            });
            if (next == order.end() || last >= top * (1 - SAME_SHARE) ||
                steps.size() == MOST_STEPS || (!enough.empty() && last > enough[flow]))
            {
                return ascent;
            }
            steps.push_back({*next, last});
        }
    };
    auto found = MapFlows([&](size_t flow, uint64_t& count) {
        std::vector<std::tuple<double, std::vector<Step>, double>> ascents;
        ascents.reserve(ranges.size());
        for (size_t range = 0; range < ranges.size(); ++range)
        {
            ascents.push_back(ascend(flow, range, count));
        }
        return ascents;
    });
    std::vector<std::vector<Ascent>> byFlow(found.size());
    for (size_t flow = 0; flow < found.size(); ++flow)
    {
        for (auto& [withoutOpen, steps, last] : found[flow])
        {
            byFlow[flow].push_back({withoutOpen, std::move(steps), last});
        }
    }
    return byFlow;
}
} // namespace ns3::supply
