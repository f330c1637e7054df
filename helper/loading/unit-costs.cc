// SPDX-License-Identifier: GPL-2.0-only

#include "unit-costs.h"

#include "attribute-defaults.h"
#include "default-probabilities.h"
#include "model/reliability/route-check.h"
#include "model/scenario/link-lengths.h"
#include "model/scenario/name-index.h"
#include "model/scenario/upgrades.h"
#include "model/support/input-limits.h"
#include "model/support/message.h"
#include "model/support/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr size_t FEEDS_PER_NODE = 3;
constexpr size_t LINKS_PER_NODE = 2;

/// Distances in kilometres, each with the index of what lies so far away.
using Distances = std::vector<std::pair<double, uint32_t>>;

bool
HasOwnPosition(const Topology::Node& node)
{
    return node.position && !node.isPositionGuessed;
}

/// The supplies that a risk or a state strikes together with one of a node's.
std::set<uint32_t>
ListSuppliesAtRisk(const Scenario& scenario, uint32_t node)
{
    const SupplySet& own = scenario.dependencies[node];
    std::set<uint32_t> together;
    for (const Scenario::Risk& risk : scenario.risks)
    {
        if (std::find_first_of(own.begin(),
                               own.end(),
                               risk.supplies.begin(),
                               risk.supplies.end()) != own.end())
        {
            together.insert(risk.supplies.begin(), risk.supplies.end());
        }
    }
    return together;
}

std::vector<Upgrade>
OfferFeeds(const Scenario& scenario, const std::vector<std::string>& labels, double cost)
{
    std::vector<Upgrade> offers;
    for (uint32_t node = 0; node < labels.size(); ++node)
    {
        const SupplySet& own = scenario.dependencies[node];
        if (own.empty() || !HasOwnPosition(scenario.topology.nodes[node]))
        {
            continue;
        }
        Distances others;
        for (uint32_t supply = 0; supply < scenario.supplies.size(); ++supply)
        {
            if (const auto km = LengthOfFeed(scenario, node, supply); km && !IsAmong(supply, own))
            {
                others.emplace_back(*km, supply);
            }
        }
        std::sort(others.begin(), others.end());
        const std::set<uint32_t> atRisk = ListSuppliesAtRisk(scenario, node);
        bool hasSafeOne = false;
        for (size_t i = 0; i < others.size(); ++i)
        {
            const auto [km, supply] = others[i];
            const bool isSafe = atRisk.count(supply) == 0;
            if (i < FEEDS_PER_NODE || (isSafe && !hasSafeOne))
            {
                offers.push_back(
                    {Text("feed {} from {}", labels[node], scenario.supplies[supply].name),
                     cost * km,
                     {{node, supply}}});
            }
            hasSafeOne = hasSafeOne || isSafe;
        }
    }
    return offers;
}

std::vector<Upgrade>
OfferBatteries(const Scenario& scenario, const std::vector<std::string>& labels, double cost)
{
    std::vector<Upgrade> offers;
    const double byDefault = GetDefaultBattery();
    for (uint32_t node = 0; node < labels.size(); ++node)
    {
        for (int hours : {1, 2, 4, 8, 24})
        {
            const double seconds =
                scenario.topology.nodes[node].battery.value_or(byDefault) + 3600 * hours;
            if (!scenario.dependencies[node].empty() && seconds <= MOST_SECONDS)
            {
                offers.push_back({Text("battery {} +{}h", labels[node], hours),
                                  cost * hours,
                                  {},
                                  {{node, seconds}}});
            }
        }
    }
    return offers;
}

/// A new link that no option gives a probability fails as often for its length as the others do.
/// It would otherwise be perfect, and look far better than it is.
void
ImitateOtherLinks(const Topology& topology, std::vector<Upgrade>& offers)
{
    double failure = 0;
    double km = 0;
    double repairTime = 0;
    double repaired = 0;
    for (const Topology::Link& link : topology.links)
    {
        failure += link.failureProbability.value_or(0);
        km += LengthOf(topology, link).value_or(0);
        repairTime += link.repairTime.value_or(0);
        repaired += link.repairTime ? 1 : 0;
    }
    for (Upgrade& offer : offers)
    {
        Topology::Link& link = offer.links[0].link;
        link.repairTime = repaired > 0 ? std::optional(repairTime / repaired) : std::nullopt;
        if (!link.failureProbability && failure > 0 && km > 0)
        {
            link.failureProbability = -std::expm1(-failure / km * link.length.value());
            link.isFailureGuessed = true;
            Warn(
                "new links are taken to fail as the others do on average, with {} a kilometre; the "
                "option 'linkFailurePerKm' gives another figure",
                failure / km);
        }
    }
}

std::vector<Upgrade>
OfferLinks(const Scenario& scenario,
           const std::vector<std::string>& labels,
           const ScenarioOptions& options)
{
    const Topology& topology = scenario.topology;
    const auto mayBeEnd = [&](uint32_t node) {
        return HasOwnPosition(topology.nodes[node]) && !topology.nodes[node].isPassive;
    };
    std::set<std::pair<uint32_t, uint32_t>> present;
    for (const Topology::Link& link : topology.links)
    {
        present.emplace(std::minmax(link.from, link.to));
    }
    std::map<std::pair<uint32_t, uint32_t>, double> lengths;
    for (uint32_t node = 0; node < labels.size(); ++node)
    {
        Distances others;
        for (uint32_t other = 0; mayBeEnd(node) && other < labels.size(); ++other)
        {
            if (other != node && mayBeEnd(other) && present.count(std::minmax(node, other)) == 0)
            {
                const double km =
                    Distance(*topology.nodes[node].position, *topology.nodes[other].position);
                // Two nodes in one place would get a perfect link for nothing.
                others.insert(others.end(), km > 0 ? 1 : 0, {km, other});
            }
        }
        std::sort(others.begin(), others.end());
        for (size_t i = 0; i < std::min(others.size(), LINKS_PER_NODE); ++i)
        {
            lengths.emplace(std::minmax(node, others[i].second), others[i].first);
        }
    }
    std::vector<Upgrade> offers;
    for (const auto& [ends, km] : lengths)
    {
        Topology::Link link{ends.first, ends.second, km, {}};
        FillProbability(topology, link, options, options.topology);
        offers.push_back({Text("link {} - {}", labels[link.from], labels[link.to]),
                          *options.linkCost * km,
                          {},
                          {},
                          {{link}}});
    }
    ImitateOtherLinks(topology, offers);
    return offers;
}
} // namespace

std::vector<Upgrade>
OfferAtUnitCosts(const Scenario& scenario, const ScenarioOptions& options)
{
    const std::vector<Topology::Node>& nodes = scenario.topology.nodes;
    std::vector<Upgrade> all;
    const auto add = [&](const char* option,
                         const std::optional<double>& cost,
                         const char* needs,
                         const auto& offer) {
        if (cost)
        {
            constexpr double MOST_UNIT_COST = 1e12;
            Require(*cost >= 0 && *cost <= MOST_UNIT_COST,
                    Option{option},
                    " must be from 0 to ",
                    MOST_UNIT_COST);
            const std::vector<Upgrade> offers = offer(ListDistinctLabels(scenario.topology));
            Require(!offers.empty(), Option{option}, " offers nothing here; it needs ", needs);
            all.insert(all.end(), offers.begin(), offers.end());
        }
    };
    add("feedCost",
        options.feedCost,
        "nodes and further supplies with positions",
        [&](const auto& labels) { return OfferFeeds(scenario, labels, *options.feedCost); });
    add("batteryCost", options.batteryCost, "nodes that draw on supplies", [&](const auto& labels) {
        return OfferBatteries(scenario, labels, *options.batteryCost);
    });
    add("linkCost",
        options.linkCost,
        "nodes with positions that are not yet neighbours",
        [&](const auto& labels) { return OfferLinks(scenario, labels, options); });
    const size_t unplaced =
        nodes.size() - std::count_if(nodes.begin(), nodes.end(), HasOwnPosition);
    if ((options.feedCost || options.linkCost) && unplaced > 0)
    {
        Warn("no feed or link is offered for the ",
             Count(unplaced, "node"),
             " without coordinates");
    }
    return all;
}
} // namespace ns3::supply
