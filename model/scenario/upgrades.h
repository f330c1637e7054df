// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_UPGRADES_H
#define SUPPLY_ROUTING_UPGRADES_H

#include "supply-scenario.h"

namespace ns3::supply
{
using Upgrade = Scenario::Upgrade;

/// The most that an upgrade, a unit of one or a budget may cost.
constexpr double MOST_COST = 1e18;

/// The probability that a supply, a link or a node fails of itself, or that a risk strikes.
double GetOwnProbability(const Scenario& scenario, const Network::Event& cause);

/// In kilometres, if both ends have positions of one kind.
std::optional<double> LengthOfFeed(const Scenario& scenario, uint32_t node, uint32_t supply);

/// Why an upgrade cannot be offered, as a clause. It is empty if it can.
/// @param battery the seconds that a node has if it states none
std::string FindFault(const Scenario& scenario, const Upgrade& upgrade, double battery = 0);

/// @throws Error, which names the upgrade, if one has a fault or the name of another.
void CheckUpgrades(const Scenario& scenario);

/// Makes a new link a member of its risks, which are a scenario's or a network's.
/// @param index the link's
template <typename Risk>
void
AddToRisks(const Upgrade::Link& link, uint32_t index, std::vector<Risk>& risks)
{
    for (const auto& [risk, fragility] : link.risks)
    {
        risks[risk].links.push_back(index);
        if (fragility < 1)
        {
            risks[risk].fragile.push_back({Network::Event::LINK, {index}, fragility});
        }
    }
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_UPGRADES_H
