// SPDX-License-Identifier: GPL-2.0-only

#include "route-years.h"

#include "model/reliability/hazards.h"
#include "model/reliability/links.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// The causes that take down one supply, link or node at once: its own failure, and its risks.
EventSet
ListDirectCauses(const Network& network, Network::Event::Kind kind, uint32_t index)
{
    EventSet causes;
    for (uint32_t cause = 0; cause < network.GetEventProbabilities().size(); ++cause)
    {
        const Network::Event event = network.GetEvent(cause);
        bool strikes = event.kind == kind && event.index == index;
        if (event.kind == Network::Event::RISK)
        {
            const Network::Risk& risk = network.Describe().risks[event.index];
            const std::vector<uint32_t>& members =
                *std::array{&risk.supplies, &risk.links, &risk.nodes}.at(kind);
            strikes = std::binary_search(members.begin(), members.end(), index);
        }
        if (strikes)
        {
            causes.push_back(cause);
        }
    }
    return causes;
}
} // namespace

RouteYears::RouteYears(const Network& network, const Route& route, FailingEnds ends, bool isRare)
    : m_network(network),
      m_stretch{-FindLongestReserve(network), SECONDS_A_YEAR}
{
    const std::vector<LinkPath> links =
        route.links.empty() ? ChooseLinks(network, route.paths) : route.links;
    const auto watchAll =
        [&](Network::Event::Kind kind, uint32_t index, std::vector<const Spells*>& watched) {
            for (uint32_t cause : ListDirectCauses(network, kind, index))
            {
                watched.push_back(Watch(cause));
            }
        };
    std::map<uint32_t, size_t> places; // By node. One that both paths visit has only one generator.
    for (size_t k = 0; k < route.paths.size(); ++k)
    {
        PathParts& parts = m_paths.emplace_back();
        const Path& path = route.paths[k];
        for (uint32_t link : links[k])
        {
            watchAll(Network::Event::LINK, link, parts.causes);
        }
        for (uint32_t node : ListCountedNodes(path, ends))
        {
            watchAll(Network::Event::NODE, node, parts.causes);
            if (network.GetSupplies(node).empty())
            {
                continue;
            }
            const auto [place, isNew] = places.emplace(node, m_fed.size());
            parts.fed.push_back(place->second);
            if (isNew)
            {
                m_fed.push_back({node, GetPower(network.Describe(), node)});
                m_dark.try_emplace(network.GetSupplies(node));
            }
        }
    }
    for (const auto& [supplies, dark] : m_dark)
    {
        for (uint32_t supply : supplies)
        {
            if (m_causesOfSupply.count(supply) == 0)
            {
                watchAll(Network::Event::SUPPLY, supply, m_causesOfSupply[supply]);
            }
        }
    }
    if (isRare)
    {
        m_cuts.emplace(network, RouteHazards(network, route.paths, ends, links));
    }
}

const Spells*
RouteYears::Watch(uint32_t cause)
{
    m_histories.try_emplace(cause, m_network, cause);
    return &m_year.causes[cause];
}

EventSet
RouteYears::ListCauses() const
{
    EventSet causes;
    for (const auto& [cause, history] : m_histories)
    {
        causes.push_back(cause);
    }
    return causes;
}

void
RouteYears::DrawCauses(YearRandom& random, const ForcedCuts::Forced* forced)
{
    for (const auto& [cause, history] : m_histories)
    {
        if (forced && forced->ages.count(cause) != 0)
        {
            history.DrawAround(forced->moment,
                               forced->ages.at(cause),
                               m_stretch,
                               random,
                               m_year.causes[cause]);
        }
        else
        {
            history.Draw(m_stretch, random, m_year.causes[cause]);
        }
    }
}

void
RouteYears::FindWhenNodesAreDown(YearRandom& random, const ForcedCuts::Forced* forced)
{
    for (const auto& [supply, causes] : m_causesOfSupply)
    {
        Spells& down = m_supplyDown[supply];
        down.clear();
        for (const Spells* cause : causes)
        {
            Unite(down, *cause, m_buffer);
        }
    }
    for (auto& [supplies, dark] : m_dark)
    {
        dark = m_supplyDown[supplies[0]];
        for (size_t i = 1; i < supplies.size(); ++i)
        {
            Intersect(dark, m_supplyDown[supplies[i]], m_buffer);
        }
    }
    for (Fed& fed : m_fed)
    {
        Spells& withoutGenerator = m_year.withoutGenerator[fed.node];
        withoutGenerator.clear();
        fed.down.clear();
        for (const Spell& dark : m_dark[m_network.GetSupplies(fed.node)])
        {
            const bool isForced = forced && forced->generators.count(fed.node) != 0 &&
                                  dark.start <= forced->moment && forced->moment < dark.end;
            const bool starts = fed.power.generatorTime > 0 && !isForced &&
                                random.DrawUniform() >= fed.power.generatorFailure;
            if (!starts)
            {
                withoutGenerator.push_back(dark);
            }
            const double empty =
                dark.start + fed.power.battery + (starts ? fed.power.generatorTime : 0);
            if (empty < dark.end)
            {
                fed.down.push_back({empty, dark.end});
            }
        }
    }
}

FlowYear
RouteYears::Draw(YearRandom& random)
{
    const std::optional<ForcedCuts::Forced> forced = m_cuts ? m_cuts->Pick(random) : std::nullopt;
    DrawCauses(random, forced ? &*forced : nullptr);
    FindWhenNodesAreDown(random, forced ? &*forced : nullptr);
    m_routeDown.assign(1, {-INFINITY, INFINITY});
    for (const PathParts& parts : m_paths)
    {
        m_pathDown.clear();
        for (const Spells* cause : parts.causes)
        {
            Unite(m_pathDown, *cause, m_buffer);
        }
        for (size_t place : parts.fed)
        {
            Unite(m_pathDown, m_fed[place].down, m_buffer);
        }
        Intersect(m_routeDown, m_pathDown, m_buffer);
    }
    FlowYear year{CountSecondsInYear(m_routeDown)};
    for (const Spell& outage : m_routeDown)
    {
        year.outages += outage.start >= 0 && outage.start < SECONDS_A_YEAR ? 1 : 0;
    }
    if (m_cuts && year.seconds > 0)
    {
        year.weight = m_cuts->Weigh(m_year);
    }
    return year;
}
} // namespace ns3::supply
