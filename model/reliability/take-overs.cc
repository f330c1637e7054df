// SPDX-License-Identifier: GPL-2.0-only

#include "take-overs.h"

#include "events.h"
#include "exact-probability.h"
#include "repair-time.h"

#include <algorithm>

namespace ns3::supply
{
TakeOvers::TakeOvers(const Network& network)
    : m_network(network)
{
    if (!Events::HasChains(network))
    {
        return;
    }
    m_causes.resize(network.GetProbabilities().size());
    for (const auto& [cause, chain] : Events::Of(network)->chains)
    {
        const Network::Event event = network.GetEvent(cause);
        if (event.kind == Network::Event::LINK || event.kind == Network::Event::NODE)
        {
            continue; // It has a chain only because it can start a cascade.
        }
        for (uint32_t supply : event.kind == Network::Event::RISK
                                   ? network.Describe().risks[event.index].supplies
                                   : SupplySet{event.index})
        {
            m_causes[supply].push_back(cause);
        }
    }
}

/// By cause: those from which it can take over on a supply of a node with a battery or a generator.
std::map<uint32_t, std::set<uint32_t>>
TakeOvers::ListForerunners(const Route& route, FailingEnds ends) const
{
    SupplySet bridged;
    for (const Path& path : route.paths)
    {
        for (uint32_t node : ListCountedNodes(path, ends))
        {
            if (GetReserve(GetPower(m_network.Describe(), node)) > 0)
            {
                bridged = Union(bridged, m_network.GetSupplies(node));
            }
        }
    }
    std::map<uint32_t, std::set<uint32_t>> forerunners;
    for (uint32_t supply : bridged)
    {
        const EventSet& causes = m_causes[supply];
        for (size_t i = 0; causes.size() > 1 && i < causes.size(); ++i)
        {
            forerunners[causes[i]].insert(causes.begin(), causes.end());
            forerunners[causes[i]].erase(causes[i]);
        }
    }
    return forerunners;
}

/// The mean over the later cause's ages a below B of A(B - a) - A(B) for the earlier one.
double
TakeOvers::GetChance(uint32_t later, uint32_t earlier, double battery)
{
    constexpr int SLICES = 64;
    const Network::Repair ofLater = GetRepair(m_network, later);
    const Network::Repair ofEarlier = GetRepair(m_network, earlier);
    const auto [entry, isNew] = m_chances.try_emplace(
        {ofLater.mean, ofLater.deviation, ofEarlier.mean, ofEarlier.deviation, battery});
    if (!isNew)
    {
        return entry->second;
    }
    const RepairTime second(ofLater);
    const RepairTime first(ofEarlier);
    const double slice = battery / SLICES;
    for (int k = 0; k < SLICES; ++k)
    {
        entry->second +=
            (second.ChanceOfAge(k * slice, 0) - second.ChanceOfAge((k + 1) * slice, 0)) *
            (first.ChanceOfAge(battery - (k + 0.5) * slice, 0) - first.ChanceOfAge(battery, 0));
    }
    return entry->second;
}

std::optional<double>
TakeOvers::Estimate(const Route& route, FailingEnds ends, double failure, WorkBudget& budget)
{
    if (m_causes.empty())
    {
        return std::nullopt;
    }
    const auto forerunners = ListForerunners(route, ends);
    if (forerunners.empty())
    {
        return std::nullopt;
    }
    const Events& events = *Events::Of(m_network);
    std::vector<double> raised = events.probabilities;
    for (const auto& [cause, others] : forerunners)
    {
        double alone = 1;
        double before = 1;
        for (const Events::Step& step : events.chains.at(cause))
        {
            alone *= events.probabilities[step.event];
            double withOthers = alone;
            for (uint32_t other : others)
            {
                withOthers += events.probabilities[other] * GetChance(cause, other, step.age);
            }
            withOthers = std::clamp(withOthers, 0.0, before);
            raised[step.event] = before > 0 ? withOthers / before : 0;
            before = withOthers;
        }
    }
    const std::optional<double> whole =
        ExactProbability(raised, &events)
            .Solve(RouteHazards(m_network, route.paths, ends, route.links), budget);
    return whole ? std::optional(std::max(*whole - failure, 0.0)) : std::nullopt;
}
} // namespace ns3::supply
