// SPDX-License-Identifier: GPL-2.0-only

#include "upgrades.h"

#include "cause-names.h"
#include "model/reliability/route-check.h"
#include "model/support/input-limits.h"
#include "model/support/message.h"
#include "model/support/text.h"

#include <algorithm>
#include <array>
#include <set>

namespace ns3::supply
{
namespace
{
bool
IsInRange(const Scenario& scenario, const Upgrade& upgrade)
{
    const size_t nodes = scenario.topology.nodes.size();
    const std::array countsByKind{scenario.supplies.size(),
                                  scenario.topology.links.size(),
                                  nodes,
                                  scenario.risks.size()};
    const auto isUpTo = [](double value, double most) { return value >= 0 && value <= most; };
    bool isValid = true;
    for (const auto& [node, supply] : upgrade.feeds)
    {
        isValid = isValid && node < nodes && supply < scenario.supplies.size();
    }
    for (const auto& [node, seconds] : upgrade.batteries)
    {
        isValid = isValid && node < nodes && isUpTo(seconds, MOST_SECONDS);
    }
    for (const auto& [link, risks] : upgrade.links)
    {
        isValid = isValid && std::max(link.from, link.to) < nodes &&
                  isUpTo(link.failureProbability.value_or(0), 1) && link.length.value_or(0) >= 0 &&
                  isUpTo(link.delay.value_or(0), MOST_SECONDS);
        for (const auto& [risk, fragility] : risks)
        {
            isValid = isValid && risk < scenario.risks.size() && isUpTo(fragility, 1);
        }
    }
    for (const auto& [cause, probability] : upgrade.hardenings)
    {
        isValid = isValid && cause.index < countsByKind.at(cause.kind) && isUpTo(probability, 1);
    }
    return isValid;
}

void
Harden(Scenario& scenario, const Upgrade::Hardening& hardening)
{
    const auto [kind, index] = hardening.cause;
    const double least =
        std::min(hardening.probability, GetOwnProbability(scenario, hardening.cause));
    switch (kind)
    {
    case Network::Event::SUPPLY:
        scenario.supplies[index].failureProbability = least;
        break;
    case Network::Event::LINK:
        scenario.topology.links[index].failureProbability = least;
        break;
    case Network::Event::NODE:
        scenario.topology.nodes[index].failureProbability = least;
        break;
    case Network::Event::RISK:
        scenario.risks[index].probability = least;
        break;
    }
}
} // namespace

double
GetOwnProbability(const Scenario& scenario, const Network::Event& cause)
{
    switch (cause.kind)
    {
    case Network::Event::SUPPLY:
        return scenario.supplies[cause.index].failureProbability;
    case Network::Event::LINK:
        return scenario.topology.links[cause.index].failureProbability.value_or(0);
    case Network::Event::NODE:
        return scenario.topology.nodes[cause.index].failureProbability.value_or(0);
    default:
        return scenario.risks[cause.index].probability;
    }
}

std::optional<double>
LengthOfFeed(const Scenario& scenario, uint32_t node, uint32_t supply)
{
    const std::optional<Position>& from = scenario.topology.nodes[node].position;
    const std::optional<Position>& to = scenario.supplies[supply].position;
    return from && to && from->geographic == to->geographic ? std::optional(Distance(*from, *to))
                                                            : std::nullopt;
}

std::string
FindFault(const Scenario& scenario, const Upgrade& upgrade, double battery)
{
    const auto& nodes = scenario.topology.nodes;
    if (!(upgrade.cost >= 0 && upgrade.cost <= MOST_COST))
    {
        return Text("its cost must be from 0 to {}, not {}", MOST_COST, upgrade.cost);
    }
    if (!IsInRange(scenario, upgrade))
    {
        return "it has an index, a probability, a length or a time that is out of range";
    }
    for (const auto& [node, supply] : upgrade.feeds)
    {
        if (scenario.dependencies.at(node).empty())
        {
            return Text("{} draws on no supply and so never loses its power; a feed would make it "
                        "worse",
                        Quote(nodes[node].label));
        }
    }
    for (const auto& [node, seconds] : upgrade.batteries)
    {
        if (const double own = nodes[node].battery.value_or(battery); seconds < own)
        {
            return Text("a battery of {} h is worse than the {} h that {} has; give the new total",
                        seconds / 3600,
                        own / 3600,
                        Quote(nodes[node].label));
        }
    }
    for (const auto& [link, risks] : upgrade.links)
    {
        if (link.from == link.to)
        {
            return "a link needs two different ends";
        }
    }
    for (const auto& [cause, probability] : upgrade.hardenings)
    {
        if (const double own = GetOwnProbability(scenario, cause); probability > own)
        {
            return Text("a probability of {} is worse than the {} that {} has",
                        FromNumber(probability),
                        FromNumber(own),
                        CauseNames(scenario, CauseNames::LABELS).DescribeInFull(cause));
        }
    }
    return "";
}

void
CheckUpgrades(const Scenario& scenario)
{
    std::set<std::string> names;
    for (const Upgrade& upgrade : scenario.upgrades)
    {
        const std::string fault = FindFault(scenario, upgrade);
        Require(fault.empty(), "upgrade {}: {}", Quote(upgrade.name), fault);
        Require(names.insert(upgrade.name).second, "two upgrades are called ", Quote(upgrade.name));
    }
}

Scenario
Scenario::WithUpgrades(const std::vector<uint32_t>& bought) const
{
    CheckUpgrades(*this);
    Scenario changed = *this;
    changed.upgrades.clear();
    for (uint32_t index : std::set(bought.begin(), bought.end()))
    {
        Require(index < upgrades.size(), "there is no upgrade ", index);
        const Upgrade& upgrade = upgrades[index];
        for (const auto& [node, supply] : upgrade.feeds)
        {
            SupplySet& own = changed.dependencies[node];
            if (!IsAmong(supply, own))
            {
                own.push_back(supply);
                std::sort(own.begin(), own.end());
            }
        }
        for (const auto& [node, seconds] : upgrade.batteries)
        {
            std::optional<double>& own = changed.topology.nodes[node].battery;
            own = std::max(seconds, own.value_or(0));
        }
        for (const Upgrade::Link& link : upgrade.links)
        {
            AddToRisks(link, changed.topology.links.size(), changed.risks);
            changed.topology.links.push_back(link.link);
        }
        for (const Upgrade::Hardening& hardening : upgrade.hardenings)
        {
            Harden(changed, hardening);
        }
    }
    return changed;
}
} // namespace ns3::supply
