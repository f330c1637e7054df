// SPDX-License-Identifier: GPL-2.0-only

#include "screening.h"

#include "path-lengths.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{

/// An upgrade that may help a flow.
struct Suspect
{
    uint32_t upgrade;
    bool isOnRoute;
    double floor;
};

using Suspects = std::vector<Suspect>;

/// The upgrades that the bounds without a search do not clear.
Suspects
ListSuspects(const UpgradeList& upgrades,
             const std::vector<double>& mostGains,
             const std::vector<double>& changedPaths,
             double today,
             const RouteFootprint& footprint)
{
    Suspects suspects;
    for (uint32_t i = 0; i < upgrades.size(); ++i)
    {
        const double floor =
            std::max(today - mostGains[i], changedPaths.empty() ? 0 : changedPaths[i]);
        if (floor < today * (1 - SAME_SHARE))
        {
            suspects.push_back({i, footprint.IsTouchedBy(*upgrades[i]), floor});
        }
    }
    return suspects;
}

/// Raises the floors of a pool of suspects.
/// @return how many searches that took
uint64_t
TestPool(const FlowFloors& floors,
         const Network& network,
         const UpgradeList& upgrades,
         size_t flow,
         double today,
         std::vector<Suspect*> pool)
{
    uint64_t searches = 0;
    for (bool goesOn = true; goesOn && !pool.empty(); ++searches)
    {
        UpgradeList made;
        made.reserve(pool.size());
        for (const Suspect* suspect : pool)
        {
            made.push_back(upgrades[suspect->upgrade]);
        }
        const Network upgraded = BoundingNetwork(network, made).network;
        const FlowFloors::Floor floor = floors.FindFloor(upgraded, flow);
        const RouteFootprint footprint = floors.FindFootprint(upgraded, flow, floor);
        std::vector<Suspect*> unused;
        for (Suspect* suspect : pool)
        {
            suspect->floor = std::max(suspect->floor, floor.value);
            if (!footprint.IsTouchedBy(*upgrades[suspect->upgrade]))
            {
                unused.push_back(suspect);
            }
        }
        goesOn = floor.value < today * (1 - SAME_SHARE) && unused.size() < pool.size();
        pool = std::move(unused);
    }
    return searches;
}

/// By upgrade: whether the flows that it is not on the route of could make it a rival of the best.
/// For the others, pooling would only sharpen a bound that rules them out already.
std::vector<bool>
FindRivals(const UpgradeList& upgrades,
           const std::vector<Screening::Today>& today,
           const std::vector<Suspects>& byFlow,
           const FlowScore& score)
{
    constexpr double RIVAL_SHARE = 0.25;
    std::vector<double> gains(upgrades.size());
    std::vector<double> onRoutes(upgrades.size());
    for (size_t flow = 0; flow < byFlow.size(); ++flow)
    {
        for (const auto& [upgrade, isOnRoute, floor] : byFlow[flow])
        {
            const double gain = GainForCost(score(flow, today[flow].floor) - score(flow, floor),
                                            upgrades[upgrade]->cost);
            gains[upgrade] += gain;
            onRoutes[upgrade] += isOnRoute ? gain : 0;
        }
    }
    const double best = gains.empty() ? 0 : *std::max_element(onRoutes.begin(), onRoutes.end());
    std::vector<bool> rivals(gains.size());
    for (size_t i = 0; i < gains.size(); ++i)
    {
        rivals[i] = gains[i] > RIVAL_SHARE * best && gains[i] > (1 + RIVAL_SHARE) * onRoutes[i];
    }
    return rivals;
}

/// Deals the suspects out in turn, so that neighbours in the list seldom share a pool. Upgrades
/// that lie side by side are the likeliest to help together where neither does alone.
std::vector<std::vector<Suspect*>>
FormPools(Suspects& suspects, const std::vector<bool>& rivals)
{
    std::vector<Suspect*> untested;
    for (Suspect& suspect : suspects)
    {
        if (!suspect.isOnRoute && rivals[suspect.upgrade])
        {
            untested.push_back(&suspect);
        }
    }
    std::vector<std::vector<Suspect*>> pools(
        static_cast<size_t>(std::sqrt(static_cast<double>(untested.size()) / 4)));
    for (size_t i = 0; i < untested.size() && !pools.empty(); ++i)
    {
        pools[i % pools.size()].push_back(untested[i]);
    }
    return pools;
}
} // namespace

Screening::Screening(const FlowFloors& floors,
                     const Network& network,
                     const UpgradeList& upgrades,
                     const FlowScore& score,
                     bool pools,
                     const StagePart& progress)
    : helped(upgrades.size())
{
    const std::vector<Scenario::Flow>& flows = floors.input.scenario.flows;
    const std::optional<PathLengths> lengths = PathLengths::Make(network, upgrades);
    std::vector<double> mostGains;
    mostGains.reserve(upgrades.size());
    for (const Upgrade* upgrade : upgrades)
    {
        mostGains.push_back(MostGain(network, *upgrade, true));
    }
    auto first = floors.input.workers.Map(progress.Slice(0, 0.2), flows.size(), [&](size_t flow) {
        const FlowFloors::Floor floor = floors.FindFloor(network, flow);
        const double failure =
            floor.isFailure ? floor.value : floors.FindFailure(network, flow).value;
        return std::pair(
            Today{failure, floor.value, floor.isFailure},
            ListSuspects(upgrades,
                         mostGains,
                         lengths && floors.HasOnePath(flow)
                             ? lengths->BoundChangedPaths(flows[flow], floors.GetEnds(flow))
                             : std::vector<double>(),
                         floor.value,
                         floors.FindFootprint(network, flow, floor)));
    });
    std::vector<Suspects> byFlow;
    for (auto& [own, suspects] : first)
    {
        today.push_back(own);
        byFlow.push_back(std::move(suspects));
        searches += own.isBest ? 1 : 2;
    }
    if (std::any_of(today.begin(), today.end(), [](const Today& own) {
            return std::isnan(own.failure);
        }))
    {
        return;
    }

    const std::vector<bool> rivals =
        pools ? FindRivals(upgrades, today, byFlow, score) : std::vector<bool>(upgrades.size());
    const auto second =
        floors.input.workers.Map(progress.Slice(0.2, 1), flows.size(), [&](size_t flow) {
            std::pair<Suspects, uint64_t> tested{std::move(byFlow[flow]), 0};
            for (std::vector<Suspect*>& pool : FormPools(tested.first, rivals))
            {
                tested.second +=
                    TestPool(floors, network, upgrades, flow, today[flow].floor, std::move(pool));
            }
            return tested;
        });
    for (uint32_t flow = 0; flow < second.size(); ++flow)
    {
        searches += second[flow].second;
        for (const Suspect& suspect : second[flow].first)
        {
            if (suspect.floor < today[flow].floor * (1 - SAME_SHARE))
            {
                helped[suspect.upgrade].push_back({flow, suspect.floor});
            }
        }
    }
}
} // namespace ns3::supply
