// SPDX-License-Identifier: GPL-2.0-only

#include "upgraded-network.h"

#include "model/reliability/cascade.h"
#include "model/reliability/chains.h"
#include "model/reliability/repair-time.h"
#include "model/reliability/risk-members.h"
#include "model/reliability/route-check.h"
#include "model/support/input-limits.h"

#include "ns3/supply-error.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
/// In a feed, this stands for a supply that never fails.
constexpr uint32_t UNFAILING_SUPPLY = UINT32_MAX;

/// A description leaves the list of its links' or nodes' probabilities empty if all are 0.
double
GetProbabilityOf(const Network::Description& description, const Network::Event& cause)
{
    if (cause.kind == Network::Event::RISK)
    {
        return description.risks[cause.index].probability;
    }
    const std::vector<double>& all =
        cause.kind == Network::Event::SUPPLY ? description.probabilities
        : cause.kind == Network::Event::LINK ? description.linkProbabilities
                                             : description.nodeProbabilities;
    return all.empty() ? 0 : all[cause.index];
}

void
LowerProbability(Network::Description& description, const Upgrade::Hardening& hardening)
{
    const auto [kind, index] = hardening.cause;
    if (hardening.probability >= GetProbabilityOf(description, hardening.cause))
    {
        return;
    }
    switch (kind)
    {
    case Network::Event::SUPPLY:
        description.probabilities[index] = hardening.probability;
        break;
    case Network::Event::LINK:
        description.linkProbabilities[index] = hardening.probability;
        break;
    case Network::Event::NODE:
        description.nodeProbabilities[index] = hardening.probability;
        break;
    case Network::Event::RISK:
        description.risks[index].probability = hardening.probability;
        break;
    }
}

void
AppendLink(Network::Description& description, const Upgrade::Link& added)
{
    const Topology::Link& link = added.link;
    const size_t index = description.links.size();
    description.links.emplace_back(link.from, link.to);
    if (description.delays.size() == index)
    {
        description.delays.push_back(link.delay.value());
    }
    description.linkProbabilities.resize(index);
    description.linkProbabilities.push_back(link.failureProbability.value_or(0));
    AddToRisks(added, index, description.risks);
}

/// Whether a hazard of an element may be a loss of its power, which a feed or a battery bears on.
bool
MayBeLossOfPower(const Network& network, uint32_t element, const EventSet& hazard)
{
    if (hazard.size() > 1)
    {
        return true;
    }
    const auto [kind, index] = network.GetEvent(hazard[0]);
    if (kind != Network::Event::RISK)
    {
        return kind == Network::Event::SUPPLY;
    }
    const Network::Risk& risk = network.Describe().risks[index];
    return !IsAmong(element, risk.nodes) || FindFragile(risk, Network::Event::NODE, element);
}

/// The chance that the causes of a loss of power, which have outlasted a node's battery, outlast a
/// larger one too.
double
ChanceToOutlast(const Network& network, const EventSet& causes, const Upgrade::Battery& battery)
{
    const Network::Power power = GetPower(network.Describe(), battery.node);
    double chance = 1;
    for (uint32_t cause : causes)
    {
        const Network::Repair repair = GetRepair(network, cause);
        if (repair.mean > 0 && battery.seconds > power.battery)
        {
            // The hazard may be that in which a generator has run too.
            const RepairTime time(repair);
            chance *= std::min(
                time.ChanceOfAge(battery.seconds, power.battery),
                time.ChanceOfAge(battery.seconds + power.generatorTime, GetReserve(power)));
        }
    }
    return chance;
}

std::vector<Upgrade>
PowerOverfedNodes(const Network& network, const UpgradeList& upgrades)
{
    constexpr double MOST_WAYS_WITH_SEVERAL_FEEDS = 2000;
    std::vector<double> causes(network.GetProbabilities().size(), 1);
    for (const Network::Risk& risk : network.Describe().risks)
    {
        for (size_t i = 0; !risk.isState && i < risk.supplies.size(); ++i)
        {
            ++causes[risk.supplies[i]];
        }
    }
    std::map<uint32_t, SupplySet> newSupplies;
    for (const Upgrade* upgrade : upgrades)
    {
        for (const auto& [node, supply] : upgrade->feeds)
        {
            newSupplies[node].insert(newSupplies[node].end(),
                                     supply == UNFAILING_SUPPLY ? 0 : 1,
                                     supply);
        }
    }
    std::vector<Upgrade> powered;
    for (const auto& [node, supplies] : newSupplies)
    {
        double ways = 1;
        for (const SupplySet* some : {&supplies, &network.GetSupplies(node)})
        {
            for (uint32_t supply : *some)
            {
                ways *= causes[supply];
            }
        }
        if (ways > (supplies.size() > 1 ? MOST_WAYS_WITH_SEVERAL_FEEDS : MOST_HAZARDS_PER_NODE))
        {
            powered.push_back(PowerForGood(node, 0));
        }
    }
    return powered;
}
} // namespace

Upgrade
PowerForGood(uint32_t node, double cost)
{
    return {"", cost, {{node, UNFAILING_SUPPLY}}};
}

std::optional<Network>
Upgraded(const Network& network, const UpgradeList& upgrades)
{
    Network::Description description = network.Describe();
    for (const Upgrade* upgrade : upgrades)
    {
        for (const auto& [node, supply] : upgrade->feeds)
        {
            // A node without supplies never loses its power, and so must not get any.
            SupplySet& own = description.supplies[node];
            if (supply == UNFAILING_SUPPLY || own.empty())
            {
                own.clear();
                continue;
            }
            own.push_back(supply);
        }
        for (const auto& [node, seconds] : upgrade->batteries)
        {
            description.power.resize(description.supplies.size());
            description.power[node].battery = std::max(seconds, description.power[node].battery);
        }
        for (const Upgrade::Link& link : upgrade->links)
        {
            AppendLink(description, link);
        }
        for (const Upgrade::Hardening& hardening : upgrade->hardenings)
        {
            LowerProbability(description, hardening);
        }
    }
    try
    {
        return Network(std::move(description));
    }
    catch (const Error&)
    {
        return std::nullopt; // The upgrades have been checked, so only their hazards can be
                             // refused.
    }
}

BoundingNetwork::BoundingNetwork(const Network& today, UpgradeList upgrades)
    : added(PowerOverfedNodes(today, upgrades)),
      network([&] {
          for (const Upgrade& upgrade : added)
          {
              upgrades.push_back(&upgrade);
          }
          return Upgraded(today, upgrades).value();
      }())
{
}

double
ShareLeft(const Network& network, uint32_t element, const EventSet& hazard, const Upgrade& upgrade)
{
    double share = 1;
    for (const Upgrade::Feed& feed : upgrade.feeds)
    {
        // The new supply may fail whenever the route works anyway, so nothing is sure to be left.
        share *= feed.node == element && MayBeLossOfPower(network, element, hazard) ? 0 : 1;
    }
    for (const Upgrade::Battery& battery : upgrade.batteries)
    {
        if (battery.node == element && MayBeLossOfPower(network, element, hazard))
        {
            share *= ChanceToOutlast(network, ToCauses(network, hazard), battery);
        }
    }
    const std::vector<double>& probabilities = network.GetEventProbabilities();
    for (const auto& [hardened, probability] : upgrade.hardenings)
    {
        for (size_t i = 0; i < hazard.size() && hazard[i] < probabilities.size(); ++i)
        {
            const Network::Event cause = network.GetEvent(hazard[i]);
            const double own = probabilities[hazard[i]];
            if (cause.kind == hardened.kind && cause.index == hardened.index && probability < own)
            {
                // What is no longer certain gets repaired, so that batteries begin to count too.
                share *= own == 1 ? 0 : probability / own;
            }
        }
    }
    return share;
}

double
MostGain(const Network& network, const Upgrade& upgrade, bool isAlone)
{
    const Network::Description& description = network.Describe();
    Path powered;
    for (const Upgrade::Feed& feed : upgrade.feeds)
    {
        powered.push_back(feed.node);
    }
    for (const Upgrade::Battery& battery : upgrade.batteries)
    {
        powered.push_back(battery.node);
    }
    if (!upgrade.links.empty() ||
        (!powered.empty() && (Events::HasStates(network) || MayCascade(description))))
    {
        return 1;
    }
    double gain = 0;
    for (uint32_t node : powered)
    {
        Hazards hazards;
        AddHazards(network, node, hazards);
        for (const EventSet& hazard : hazards)
        {
            const double left = isAlone ? ShareLeft(network, node, hazard, upgrade) : 0;
            const bool counts = MayBeLossOfPower(network, node, hazard);
            gain += counts ? AllDown(Events::GetProbabilities(network), hazard) * (1 - left) : 0;
        }
    }
    for (const auto& [cause, probability] : upgrade.hardenings)
    {
        const double own = GetProbabilityOf(description, cause);
        gain += own == 1 ? 1 : std::max(0.0, own - probability);
    }
    constexpr double ROOM_FOR_ROUNDING = 1 + 1e-9;
    return std::min(1.0, gain * ROOM_FOR_ROUNDING);
}

RouteFootprint::RouteFootprint(const Network& network, const Route* route, FailingEnds ends)
    : m_network(network),
      m_isEverywhere(route == nullptr),
      m_hasAllPower(m_isEverywhere || (!route->paths.empty() && MayCascade(network.Describe())))
{
    for (const Path& path : route ? route->paths : std::vector<Path>())
    {
        for (uint32_t node : ListCountedNodes(path, ends))
        {
            m_nodes.push_back(node);
            m_supplies = Union(m_supplies, network.GetSupplies(node));
        }
        for (size_t i = 1; i < path.size(); ++i)
        {
            m_hops.emplace_back(std::minmax(path[i - 1], path[i]));
        }
    }
    std::sort(m_nodes.begin(), m_nodes.end());
    std::sort(m_hops.begin(), m_hops.end());
}

bool
RouteFootprint::Has(Network::Event::Kind kind, uint32_t index) const
{
    const Network::Description& description = m_network.Describe();
    if (kind == Network::Event::RISK)
    {
        return std::any_of(MEMBER_KINDS.begin(), MEMBER_KINDS.end(), [&](auto of) {
            const std::vector<uint32_t>& members = GetMembers(description.risks[index], of);
            return std::any_of(members.begin(), members.end(), [&](uint32_t member) {
                return Has(of, member);
            });
        });
    }
    if (kind == Network::Event::LINK)
    {
        const auto [a, b] = description.links[index];
        return HasHop(a, b);
    }
    const std::vector<uint32_t>& own = kind == Network::Event::NODE ? m_nodes : m_supplies;
    return m_hasAllPower || std::binary_search(own.begin(), own.end(), index);
}

bool
RouteFootprint::HasHop(uint32_t a, uint32_t b) const
{
    return m_isEverywhere || std::binary_search(m_hops.begin(),
                                                m_hops.end(),
                                                std::pair(std::min(a, b), std::max(a, b)));
}

bool
RouteFootprint::IsTouchedBy(const Upgrade& upgrade) const
{
    const auto any = [](const auto& changes, const auto& touches) {
        return std::any_of(changes.begin(), changes.end(), touches);
    };
    const auto isAtNode = [&](const auto& change) {
        return Has(Network::Event::NODE, change.node);
    };
    return any(upgrade.feeds, isAtNode) || any(upgrade.batteries, isAtNode) ||
           any(upgrade.links,
               [&](const Upgrade::Link& added) {
                   return HasHop(added.link.from, added.link.to);
               }) ||
           any(upgrade.hardenings, [&](const Upgrade::Hardening& hardening) {
               return Has(hardening.cause.kind, hardening.cause.index);
           });
}
} // namespace ns3::supply
