// SPDX-License-Identifier: GPL-2.0-only

#include "load-watch.h"

#include "helper/live-attributes.h"
#include "model/scenario/services.h"
#include "model/supply/outages.h"

#include "ns3/assert.h"
#include "ns3/boolean.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"
#include "ns3/supply-link.h"
#include "ns3/supply-routing.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace ns3::supply
{
namespace
{
bool
IsListed(const std::vector<uint32_t>& list, uint32_t index)
{
    return std::find(list.begin(), list.end(), index) != list.end();
}

bool
HasFailure(const SteadyStretch& stretch)
{
    return !stretch.nodesDown.empty() || !stretch.linksDown.empty();
}

bool
IsIntact(const Route& route, size_t path, const SteadyStretch& stretch)
{
    const auto meets = [](const std::vector<uint32_t>& a, const std::vector<uint32_t>& b) {
        return std::find_first_of(a.begin(), a.end(), b.begin(), b.end()) != a.end();
    };
    return !meets(route.paths[path], stretch.nodesDown) &&
           !meets(route.links[path], stretch.linksDown);
}
} // namespace

LoadWatch::LoadWatch(const SimulatedNetwork& network, RunResults& results)
    : m_rows(results.rows),
      m_result(results.run),
      m_network(network),
      m_scenario(network.GetSnapshot().scenario),
      m_start(Simulator::Now()),
      m_interval(GetMeasuringInterval(network.study.options))
{
    const NetworkSnapshot& snapshot = network.GetSnapshot();
    for (const LinkLoad& link : m_result.links)
    {
        m_meters.push_back(
            LinkMeter::Attach(snapshot.GetDevice(ArcOf(m_scenario, link.link, link.source)),
                              m_interval,
                              Seconds(network.study.options.duration)));
    }
    for (uint32_t node = 0; node < m_scenario.topology.nodes.size(); ++node)
    {
        if (Outages::Get().IsCrashed(node))
        {
            m_atStart.nodesDown.push_back(node);
        }
    }
    for (uint32_t link = 0; link < m_scenario.topology.links.size(); ++link)
    {
        const auto fallible =
            DynamicCast<FallibleLink>(snapshot.CauseOf({Network::Event::LINK, link}).Peek());
        if (fallible && !fallible->IsUp())
        {
            m_atStart.linksDown.push_back(link);
        }
    }
}

std::vector<SteadyStretch>
LoadWatch::ListStretches(const std::vector<Change>& changes) const
{
    std::multimap<uint32_t, uint32_t> linksByChannel;
    for (uint32_t link = 0; link < m_scenario.topology.links.size(); ++link)
    {
        linksByChannel.emplace(m_network.GetSnapshot().CauseOf({Network::Event::LINK, link}).id,
                               link);
    }
    std::vector<SteadyStretch> stretches{m_atStart};
    for (const Change& change : changes)
    {
        const double time = (change.time - m_start).GetSeconds();
        if (change.isOwn || change.what.kind == Network::Event::SUPPLY || time >= m_result.seconds)
        {
            continue;
        }
        // Changes at one moment begin one stretch.
        if (SteadyStretch next = stretches.back(); time > next.start)
        {
            next.start = stretches.back().end = time;
            stretches.push_back(std::move(next));
        }
        const auto apply = [&](std::vector<uint32_t>& down, uint32_t index) {
            down.erase(std::remove(down.begin(), down.end(), index), down.end());
            if (!change.up)
            {
                down.insert(std::lower_bound(down.begin(), down.end(), index), index);
            }
        };
        if (change.what.kind == Network::Event::NODE)
        {
            apply(stretches.back().nodesDown, change.what.id);
            continue;
        }
        for (auto [link, end] = linksByChannel.equal_range(change.what.id); link != end; ++link)
        {
            apply(stretches.back().linksDown, link->second);
        }
    }
    stretches.back().end = m_result.seconds;
    return stretches;
}

std::optional<SteadyStretch>
LoadWatch::TrimToSettled(SteadyStretch stretch, const Time& settling) const
{
    // The times to settle are upper bounds, and some are far above the truth.
    const double wait = std::min(settling.GetSeconds(), (stretch.end - stretch.start) / 2);
    const double interval = m_interval.GetSeconds();
    constexpr double ROUNDING = 1e-6;
    stretch.start = std::ceil((stretch.start + wait) / interval - ROUNDING) * interval;
    stretch.end = std::floor(stretch.end / interval + ROUNDING) * interval;
    return stretch.end > stretch.start ? std::optional(std::move(stretch)) : std::nullopt;
}

void
LoadWatch::AddPath(const Route& route,
                   size_t path,
                   double bandwidth,
                   const SteadyStretch& stretch,
                   std::vector<double>& loads) const
{
    for (size_t hop = 0; hop < route.links[path].size(); ++hop)
    {
        const uint32_t node = route.paths[path][hop];
        const uint32_t link = route.links[path][hop];
        if (IsListed(stretch.nodesDown, node) || IsListed(stretch.linksDown, link))
        {
            return;
        }
        loads[ArcOf(m_scenario, link, node)] += bandwidth;
    }
}

std::optional<std::vector<double>>
LoadWatch::PredictLoads(const SteadyStretch& stretch) const
{
    if (m_result.links.empty() || !m_result.links[0].planned || !m_rows[0].route)
    {
        return std::nullopt;
    }
    std::vector<double> loads(2 * m_scenario.topology.links.size());
    for (size_t flow = 0; flow < m_rows.size(); ++flow)
    {
        const Route& route = *m_rows[flow].route;
        const auto settings =
            NodeList::GetNode(m_scenario.flows[flow].source)->GetObject<SupplyRouting>();
        const auto protection = EnumOf<SupplyRouting::Protection>(settings, "Protection");
        if (protection == SupplyRouting::REROUTE && HasFailure(stretch))
        {
            return std::nullopt;
        }
        size_t active = 0;
        while (active < route.paths.size() && !IsIntact(route, active, stretch))
        {
            ++active;
        }
        if (active == route.paths.size())
        {
            if (AttributeOf<BooleanValue>(settings, "HoldBack"))
            {
                continue;
            }
            active = 0; // It sends into its broken primary.
        }
        for (size_t path = 0; path < route.paths.size(); ++path)
        {
            const auto first = std::find(route.links.begin(), route.links.end(), route.links[path]);
            const bool isCopied =
                protection == SupplyRouting::DUPLICATE && &*first == &route.links[path];
            if (path == active || isCopied)
            {
                AddPath(route, path, m_network.demands[flow].bandwidth, stretch, loads);
            }
        }
    }
    return loads;
}

void
LoadWatch::RecordStretch(const SteadyStretch& stretch, BeforeOrDuring member)
{
    const std::optional<std::vector<double>> planned = PredictLoads(stretch);
    const auto intervalAt = [&](double time) {
        return static_cast<size_t>(std::llround(time / m_interval.GetSeconds()));
    };
    for (size_t i = 0; i < m_meters.size(); ++i)
    {
        const std::vector<double>& bits = m_meters[i]->bits;
        double sum = 0;
        for (size_t interval = intervalAt(stretch.start);
             interval < std::min(intervalAt(stretch.end), bits.size());
             ++interval)
        {
            sum += bits[interval];
        }
        LinkLoad& link = m_result.links[i];
        link.*member = {sum / (stretch.end - stretch.start),
                        planned
                            ? std::optional((*planned)[ArcOf(m_scenario, link.link, link.source)])
                            : std::nullopt};
    }
}

void
LoadWatch::RecordTotals()
{
    NS_ASSERT_MSG(m_meters.size() == m_result.links.size(), "each of the run's links has a meter");
    SteadyStretch usual{};
    const uint32_t nodes = m_scenario.topology.nodes.size();
    for (uint32_t element : ListOutForMaintenance(m_scenario))
    {
        if (element < nodes)
        {
            usual.nodesDown.push_back(element);
        }
        else
        {
            usual.linksDown.push_back(element - nodes);
        }
    }
    const std::optional<std::vector<double>> planned = PredictLoads(usual);
    for (size_t i = 0; i < m_meters.size(); ++i)
    {
        const LinkMeter& meter = *m_meters[i];
        LinkLoad& link = m_result.links[i];
        if (planned)
        {
            // Only here is it known which sources duplicate. Where that changes the load, the
            // planned worst case does not hold either, and is dropped.
            const double load = (*planned)[ArcOf(m_scenario, link.link, link.source)];
            if (std::abs(load - *link.planned) > LOAD_ROUNDING * load)
            {
                link = {link.link, link.source, link.target, link.capacity, load};
            }
        }
        std::vector<double> rates = ToRates(meter.bits, m_interval, Seconds(m_result.seconds));
        link.measured =
            std::accumulate(meter.bits.begin(), meter.bits.end(), 0.0) / m_result.seconds;
        link.peak = rates.empty() ? 0 : *std::max_element(rates.begin(), rates.end());
        link.drops = meter.allDrops;
        if (m_network.study.options.keepSeries)
        {
            link.loadSeries = std::move(rates);
            link.dropSeries = meter.drops;
        }
    }
}

void
LoadWatch::Report(const std::vector<Change>& changes)
{
    if (m_result.seconds <= 0)
    {
        return;
    }
    m_result.interval = m_interval.GetSeconds();
    RecordTotals();

    const std::vector<SteadyStretch> stretches = ListStretches(changes);
    const auto lengthOf = [](const SteadyStretch& stretch) {
        return HasFailure(stretch) ? stretch.end - stretch.start : 0;
    };
    const SteadyStretch& longest =
        *std::max_element(stretches.begin(), stretches.end(), [&](const auto& a, const auto& b) {
            return lengthOf(a) < lengthOf(b);
        });
    if (!HasFailure(stretches[0]))
    {
        m_result.before = TrimToSettled(stretches[0], m_network.links.transit);
        if (m_result.before)
        {
            RecordStretch(*m_result.before, &LinkLoad::before);
        }
    }
    if (HasFailure(longest))
    {
        m_result.during =
            TrimToSettled(longest, m_network.timing.settling + m_network.links.transit);
        if (m_result.during)
        {
            RecordStretch(*m_result.during, &LinkLoad::during);
        }
    }
}
} // namespace ns3::supply
