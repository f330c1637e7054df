// SPDX-License-Identifier: GPL-2.0-only

#include "greedy-set.h"

#include <algorithm>
#include <cfloat>
#include <numeric>

namespace ns3::supply
{
namespace
{
/// The node, if an upgrade does nothing but feed it or give it a battery.
std::optional<uint32_t>
FindPoweredNode(const Upgrade& upgrade)
{
    if (upgrade.feeds.size() + upgrade.batteries.size() != 1 || !upgrade.links.empty() ||
        !upgrade.hardenings.empty())
    {
        return std::nullopt;
    }
    return upgrade.feeds.empty() ? upgrade.batteries[0].node : upgrade.feeds[0].node;
}
} // namespace

GreedySet::GreedySet(SetPlanner& planner, BestSet& best)
    : m_planner(planner),
      m_best(best),
      m_allowances(best.allowances),
      m_merits(best.costs.size(), INFINITY)
{
}

GreedySet::Groups
GreedySet::FormGroups(const std::vector<uint32_t>& upgrades) const
{
    constexpr size_t FEWEST_MEMBERS = 3; // A ceiling costs searches of its own.
    std::map<std::optional<uint32_t>, std::vector<uint32_t>> byNode;
    for (uint32_t upgrade : upgrades)
    {
        byNode[FindPoweredNode(*m_planner.upgrades[upgrade])].push_back(upgrade);
    }
    Groups groups;
    for (const auto& [node, places] : byNode)
    {
        std::vector<Upgrade> members;
        double leastCost = INFINITY;
        for (uint32_t place : places)
        {
            members.push_back(*m_planner.upgrades[place]);
            leastCost = std::min(leastCost, members.back().cost);
        }
        if (node && places.size() >= FEWEST_MEMBERS)
        {
            groups.push_back(
                {{PowerForGood(*node, leastCost), [members] { return members; }}, places});
            continue;
        }
        for (size_t i = 0; i < places.size(); ++i)
        {
            groups.push_back({{members[i]}, {places[i]}});
        }
    }
    return groups;
}

std::optional<uint32_t>
GreedySet::FindNext(const UpgradeSet& set, const std::vector<uint32_t>& among)
{
    const Groups groups = FormGroups(among);
    std::vector<const UpgradeGroup*> offered;
    for (const auto& [group, places] : groups)
    {
        offered.push_back(&group);
    }
    const auto score = [&](size_t flow, double failure) {
        const double allowance = std::max(m_allowances[flow], DBL_MIN);
        return m_best.budget ? m_best.weights[flow] * failure
                             : std::log(std::max(failure / allowance, 1.0));
    };
    const std::optional<Network> network =
        Upgraded(m_planner.floors.GetNetwork(), m_planner.List(set));
    if (!network)
    {
        m_best.hasUnknownSets = true;
        return std::nullopt;
    }
    const NextUpgrade next =
        FindNextUpgrade(m_planner.floors, *network, offered, score, m_planner.GetProgress());
    m_planner.searches += next.searches;
    m_best.hasUnknownSets |= next.isIncomplete;
    for (size_t group = 0; group < groups.size(); ++group)
    {
        for (uint32_t place : groups[group].second)
        {
            m_merits[place] = next.bounds[group];
        }
    }
    // Of equal gains the first upgrade in the list is taken, whichever search finished first.
    std::optional<std::pair<double, uint32_t>> chosen;
    for (const auto& [group, member, upgrade, after] : next.best)
    {
        const std::pair rank(-GainForCost(next.before - after, upgrade.cost),
                             groups[group].second[member]);
        chosen = std::min(rank, chosen.value_or(rank));
    }
    return chosen ? std::optional(chosen->second) : std::nullopt;
}

PlannedSet
GreedySet::Extend(PlannedSet planned, std::optional<uint32_t> barred)
{
    constexpr size_t TRIED_IN_A_HURRY = 8;
    UpgradeSet closed = planned.set;
    const auto keepsPromises = [&] {
        return std::equal(planned.failures.begin(),
                          planned.failures.end(),
                          m_allowances.begin(),
                          std::less_equal<>());
    };
    while (m_best.budget || !keepsPromises())
    {
        std::vector<uint32_t> among;
        for (uint32_t upgrade : Rank())
        {
            if (!closed[upgrade] && upgrade != barred &&
                planned.cost + m_best.costs[upgrade] <= m_best.budget.value_or(INFINITY))
            {
                among.push_back(upgrade);
            }
        }
        const bool isHurried = m_planner.GetWork() >= m_planner.GetWorkLimit() &&
                               among.size() > TRIED_IN_A_HURRY && !m_bought.empty();
        wasHurried = wasHurried || isHurried;
        among.resize(isHurried ? TRIED_IN_A_HURRY : among.size());
        const std::optional<uint32_t> next =
            among.empty() ? std::nullopt : FindNext(planned.set, among);
        if (!next && !isHurried)
        {
            break;
        }
        for (uint32_t upgrade : next ? std::vector{*next} : among)
        {
            closed.set(upgrade);
        }
        if (next)
        {
            m_bought.push_back(*next);
            planned.set.set(*next);
            planned = m_best.Offer(planned.set, m_planner.Plan(planned.set));
        }
    }
    return planned;
}

std::vector<uint32_t>
GreedySet::Rank() const
{
    std::vector<uint32_t> order(m_merits.size());
    std::iota(order.begin(), order.end(), 0);
    std::vector<size_t> turns(m_merits.size(), SIZE_MAX);
    for (size_t turn = 0; turn < m_bought.size(); ++turn)
    {
        turns[m_bought[turn]] = std::min(turn, turns[m_bought[turn]]);
    }
    std::stable_sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) {
        return std::pair(turns[a], -m_merits[a]) < std::pair(turns[b], -m_merits[b]);
    });
    return order;
}
} // namespace ns3::supply
