// SPDX-License-Identifier: GPL-2.0-only

#include "best-set.h"

#include "helper/options/study-options.h"
#include "model/years/year-tally.h"

#include <algorithm>
#include <numeric>

namespace ns3::supply
{
std::vector<uint32_t>
ListPlaces(const UpgradeSet& set)
{
    std::vector<uint32_t> places;
    for (size_t place = set.find_first(); place != UpgradeSet::npos; place = set.find_next(place))
    {
        places.push_back(place);
    }
    return places;
}

std::vector<double>
ListCosts(const UpgradeList& upgrades)
{
    std::vector<double> costs;
    costs.reserve(upgrades.size());
    for (const Upgrade* upgrade : upgrades)
    {
        costs.push_back(upgrade->cost);
    }
    return costs;
}

BestSet::BestSet(const AdviceInput& input, const UpgradeList& upgrades)
    : budget(input.options.budget ? std::optional(*input.options.budget * (1 + SAME_SHARE))
                                  : std::nullopt),
      weights(input.weights),
      costs(ListCosts(upgrades)),
      m_upgrades(upgrades)
{
    for (const Scenario::Flow& flow : input.scenario.flows)
    {
        const std::optional<double> sla = GetSla(input.options, flow);
        allowances.push_back(sla ? GetAllowance(*sla) : 1);
    }
}

double
BestSet::AddUpCosts(const UpgradeSet& set) const
{
    double cost = 0;
    for (uint32_t upgrade : ListPlaces(set))
    {
        cost += costs[upgrade];
    }
    return cost;
}

bool
BestSet::IsBetter(const PlannedSet& a, const PlannedSet& b) const
{
    const auto differ = [](double x, double y) {
        return std::abs(x - y) > SAME_SHARE * std::max(x, y);
    };
    if (std::isnan(a.mean) || std::isnan(b.mean))
    {
        return !std::isnan(a.mean);
    }
    if (!budget && a.missed != b.missed)
    {
        return a.missed < b.missed;
    }
    if (differ(a.mean, b.mean) && (budget || !differ(a.cost, b.cost)))
    {
        return a.mean < b.mean;
    }
    return differ(a.cost, b.cost) ? a.cost < b.cost : a.set.count() < b.set.count();
}

PlannedSet
BestSet::SumUp(const UpgradeSet& set, std::vector<double> failures) const
{
    const double mean = std::inner_product(weights.begin(), weights.end(), failures.begin(), 0.0);
    const size_t missed = std::inner_product(failures.begin(),
                                             failures.end(),
                                             allowances.begin(),
                                             size_t{0},
                                             std::plus<>(),
                                             std::greater<>());
    return {set, AddUpCosts(set), std::move(failures), mean, missed};
}

UpgradeSet
BestSet::DropOutsizedBatteries(UpgradeSet set) const
{
    const std::vector<uint32_t> places = ListPlaces(set);
    for (uint32_t place : places)
    {
        const auto isMatched = [&](const Upgrade::Battery& own) {
            const auto isAsLarge = [&](const Upgrade::Battery& other) {
                return other.node == own.node && other.seconds >= own.seconds;
            };
            return std::any_of(places.begin(), places.end(), [&](uint32_t other) {
                const std::vector<Upgrade::Battery>& batteries = m_upgrades[other]->batteries;
                return other != place && set[other] &&
                       std::any_of(batteries.begin(), batteries.end(), isAsLarge);
            });
        };
        const Upgrade& own = *m_upgrades[place];
        set[place] = !own.feeds.empty() || !own.links.empty() || !own.hardenings.empty() ||
                     !std::all_of(own.batteries.begin(), own.batteries.end(), isMatched);
    }
    return set;
}

PlannedSet
BestSet::Offer(const UpgradeSet& set, const std::vector<FlowFloors::Failure>& failures)
{
    std::vector<double> values;
    std::vector<double> bounds;
    for (const auto& [value, least] : failures)
    {
        values.push_back(value);
        bounds.push_back(least);
    }
    PlannedSet planned = SumUp(set, values);
    const double mean = planned.mean;
    hasUnknownSets = hasUnknownSets || std::isnan(mean);
    if (std::isnan(mean) || planned.cost > budget.value_or(INFINITY))
    {
        return planned;
    }
    if (bounds != values)
    {
        m_unproved.push_back(SumUp(set, std::move(bounds)));
        m_unproved.back().failures = std::vector<double>();
    }
    if (!m_best || IsBetter(planned, *m_best))
    {
        m_best = planned;
    }
    const UpgradeSet needed = DropOutsizedBatteries(set);
    const double cost = AddUpCosts(needed);
    auto dearer = m_curve.upper_bound(cost);
    if (dearer == m_curve.begin() || mean < std::prev(dearer)->second.mean * (1 - SAME_SHARE))
    {
        m_curve[cost] = {ListPlaces(needed), cost, mean};
        while (dearer != m_curve.end() && dearer->second.mean >= mean * (1 - SAME_SHARE))
        {
            dearer = m_curve.erase(dearer);
        }
    }
    return planned;
}

std::optional<double>
BestSet::BoundUnprovedSets() const
{
    const PlannedSet& best = Get();
    std::optional<double> least;
    for (const PlannedSet& own : m_unproved)
    {
        const double value = budget ? own.mean : own.cost;
        const bool isLower = value < (budget ? best.mean : best.cost) * (1 - CLEAR_SHARE);
        if (budget ? isLower : own.missed < best.missed || (own.missed == best.missed && isLower))
        {
            least = std::min(value, least.value_or(value));
        }
    }
    return least;
}

std::vector<Results::Purchases::Point>
BestSet::ListCurve() const
{
    std::vector<Results::Purchases::Point> curve;
    for (const auto& [cost, point] : m_curve)
    {
        if (cost < Get().cost * (1 - SAME_SHARE))
        {
            curve.push_back(point);
        }
    }
    curve.push_back({ListPlaces(Get().set), Get().cost, Get().mean});
    return curve;
}
} // namespace ns3::supply
