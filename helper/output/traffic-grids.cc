// SPDX-License-Identifier: GPL-2.0-only

#include "traffic-grids.h"

#include "model/results/result-access.h"
#include "model/support/text.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_LISTED_LINKS = 6;
constexpr double NOTABLE_UTILISATION = 0.1;

/// Of the lasting loads that its row shows.
double
FindHighestUtilisation(const LinkLoad& link)
{
    const double inFailure = link.during     ? link.during->measured
                             : link.measured ? 0
                                             : link.plannedWorst.value_or(0);
    return std::max({link.planned.value_or(0), link.measured.value_or(0), inFailure}) /
           link.capacity;
}

std::string
FormatLoadIfAny(const std::optional<double>& load)
{
    return load ? FormatLoad(*load) : "-";
}

std::string
DescribeWorstCause(const CauseNames& names, const Network::Event& cause)
{
    return cause.kind == Network::Event::SUPPLY
               ? "the supplies of " + names.GetName(SingleCause::FromPublic(cause))
               : names.Describe(cause);
}
} // namespace

std::string
FormatLoad(double bitsPerSecond)
{
    const double mbps = bitsPerSecond / 1e6;
    return mbps >= 1000 ? Fixed(mbps, 0) : Text(std::setprecision(4), mbps);
}

std::string
FormatUtilisation(double utilisation)
{
    return Fixed(utilisation > 1 + 1e-9 ? std::max(100 * utilisation, 100.1) : 100 * utilisation,
                 1) +
           '%';
}

std::string
FormatFactor(double factor, double (*round)(double))
{
    if (std::isinf(factor))
    {
        return "any";
    }
    const double unit = std::pow(10, std::floor(std::log10(factor)) - 3);
    const double nearest = std::round(factor / unit);
    return Text((std::abs(factor / unit - nearest) < 1e-9 ? nearest : round(factor / unit)) * unit);
}

std::string
FormatDelivered(double lost)
{
    constexpr int MOST_DECIMALS = 13;
    const int decimals = lost > 0 ? static_cast<int>(std::ceil(-std::log10(lost))) : 0;
    return decimals > MOST_DECIMALS ? "1 - " + FormatProbability(lost)
                                    : Fixed(100 * (1 - lost), decimals) + '%';
}

std::string
NameDirection(const CauseNames& names, const LinkLoad& link)
{
    const std::vector<Topology::Node>& nodes = names.scenario.topology.nodes;
    const bool isParallel = names.network.GetLinks(link.source, link.target).size() > 1;
    return Text(nodes[link.source].label,
                " > ",
                nodes[link.target].label,
                isParallel ? " (" + names.GetName({Network::Event::LINK, link.link}) + ')' : "");
}

bool
ShowsTraffic(const Scenario& scenario, const Results& results)
{
    const auto hasLoad = [](const Results::Run& run) {
        return run.fit || run.underLoad ||
               std::any_of(run.links.begin(), run.links.end(), [&](const LinkLoad& link) {
                   return link.drops > 0 || FindHighestUtilisation(link) >= NOTABLE_UTILISATION;
               });
    };
    return HasBandwidths(scenario) || results.settings.count("traffic") != 0 ||
           results.settings.count("queueDisc") != 0 ||
           std::any_of(results.runs.begin(), results.runs.end(), hasLoad);
}

Grid
CapacityGrid(const Results& results)
{
    Grid grid{"Routes chosen together",
              {{"routing",
                "capacity",
                "fits",
                "busiest link",
                "expected loss",
                "lower bound",
                "demands fit times",
                "at most",
                "flows moved"}},
              3};
    for (const Results::Run& run : results.runs)
    {
        if (const std::optional<CapacityFit>& fit = run.fit)
        {
            grid.rows.push_back({run.GetName(),
                                 GetModeName(fit->mode),
                                 fit->fits           ? "yes"
                                 : fit->isImpossible ? "NO, proved"
                                                     : "NO, none found",
                                 FormatUtilisation(fit->maxUtilization),
                                 FormatProbability(fit->expectedLoss),
                                 FormatProbability(fit->lowerBound),
                                 FormatFactor(fit->maxFactor, std::floor),
                                 FormatFactor(fit->maxFactorBound, std::ceil),
                                 Text(fit->moved)});
        }
    }
    return grid;
}

Grid
LinkGrid(const CauseNames& names, const Results& results, bool allLinks)
{
    const bool isMeasured = results.runs[0].total.has_value();
    Grid grid{allLinks ? "Links, in Mbps" : "The busiest links, in Mbps",
              {{"routing", "link", "capacity", "planned"}},
              2};
    Append(grid.rows[0],
           isMeasured ? Cells{"measured", "planned in failure", "measured in it", "peak", "drops"}
                      : Cells{"after one failure", "note"});
    for (const Results::Run& run : results.runs)
    {
        std::vector<const LinkLoad*> links;
        for (const LinkLoad& link : run.links)
        {
            if (link.planned || link.measured)
            {
                links.push_back(&link);
            }
        }
        const auto rank = [&](const LinkLoad* link) {
            return std::pair(link->drops, FindHighestUtilisation(*link));
        };
        std::stable_sort(links.begin(), links.end(), [&](const auto* a, const auto* b) {
            return rank(a) > rank(b);
        });
        links.resize(allLinks ? links.size() : std::min(links.size(), MOST_LISTED_LINKS));
        for (const LinkLoad* link : links)
        {
            Cells& cells = grid.rows.emplace_back(Cells{run.GetName(),
                                                        NameDirection(names, *link),
                                                        FormatLoad(link->capacity),
                                                        FormatLoadIfAny(link->planned)});
            // Both of the first two are with nothing down.
            Append(cells,
                   isMeasured ? Cells{link->before ? FormatLoad(link->before->measured) : "-",
                                      link->during ? FormatLoadIfAny(link->during->planned) : "-",
                                      link->during ? FormatLoad(link->during->measured) : "-",
                                      FormatLoad(link->peak),
                                      Text(link->drops)}
                              : Cells{FormatLoadIfAny(link->plannedWorst),
                                      link->worstCause
                                          ? "of " + DescribeWorstCause(names, *link->worstCause)
                                          : ""});
        }
    }
    return grid;
}

Grid
QualityGrid(const Scenario& scenario, const Results& results, const std::vector<size_t>& flows)
{
    Grid grid{"Goodput and delay",
              {{"source",
                "target",
                "routing",
                "goodput Mbps",
                "median ms",
                "95% ms",
                "99% ms",
                "jitter ms",
                "reordered"}},
              3};
    for (size_t place : results.rows[0].timeline ? flows : std::vector<size_t>())
    {
        for (size_t run = 0; run < results.runs.size(); ++run)
        {
            const size_t flow = GetRow(results, place, run).flow;
            const Results::Timeline& timeline = *GetRow(results, place, run).timeline;
            const DeliveryStats& stats = timeline.stats;
            Cells& cells = grid.rows.emplace_back(
                Cells{scenario.topology.nodes[scenario.flows[flow].source].label,
                      scenario.topology.nodes[scenario.flows[flow].target].label,
                      results.runs[run].GetName(),
                      FormatLoadIfAny(timeline.goodput)});
            grid.flows.push_back(flow);
            for (const auto& [name, seconds] : ListDelayFigures(stats))
            {
                cells.push_back(seconds ? Fixed(1000 * *seconds, 3) : "-");
            }
            const std::optional<uint64_t> reordered = CountReordered(results, stats);
            cells.push_back(reordered ? Text(*reordered) : "-");
        }
    }
    return grid;
}

Grid
UnderLoadGrid(const Results& results)
{
    Grid grid{"The whole demand, under load",
              {{"routing",
                "delivered",
                "lost",
                "95% interval",
                "to congestion",
                "with nothing down",
                "an end down",
                "trials",
                "note"}},
              1};
    for (const Results::Run& run : results.runs)
    {
        if (run.underLoad && run.underLoad->lost.trials > 0)
        {
            const auto& [lost, congested, endsDown, withNothingDown, unsteady] = *run.underLoad;
            const auto format = [](const Estimate& share) {
                return share.hits == 0 ? "none seen" : FormatProbability(share.probability);
            };
            grid.rows.push_back(
                {run.GetName(),
                 FormatDelivered(lost.probability),
                 format(lost),
                 FormatProbability(lost.low) + " to " + FormatProbability(lost.high),
                 format(congested),
                 FormatProbability(withNothingDown),
                 format(endsDown),
                 Text(lost.trials),
                 unsteady > 0 ? Text("DOUBT: queues still filling in ", unsteady) : ""});
        }
    }
    return grid;
}

std::vector<std::pair<const char*, std::optional<double>>>
ListDelayFigures(const DeliveryStats& stats)
{
    const auto ifAtLeast = [&](uint64_t packets, const Time& time) {
        return stats.received >= packets ? std::optional(time.GetSeconds()) : std::nullopt;
    };
    return {{"delay_p50", ifAtLeast(1, stats.medianDelay)},
            {"delay_p95", ifAtLeast(1, stats.delay95)},
            {"delay_p99", ifAtLeast(1, stats.delay99)},
            {"jitter", ifAtLeast(2, stats.jitter)}};
}

std::optional<uint64_t>
CountReordered(const Results& results, const DeliveryStats& stats)
{
    const auto transport = results.settings.find("transport");
    return transport != results.settings.end() && transport->second == "tcp"
               ? std::nullopt
               : std::optional(stats.reordered);
}
} // namespace ns3::supply
