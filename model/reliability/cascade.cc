// SPDX-License-Identifier: GPL-2.0-only

#include "cascade.h"

#include "hazards.h"
#include "model/support/message.h"
#include "risk-members.h"
#include "route-check.h"

#include <boost/pending/disjoint_sets.hpp>
#include <iterator>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr uint32_t SPARE_ROUNDS = 100; ///< For a simulator, beyond one for each supply.

bool
MustReach(const Network::Coupling& coupling)
{
    return !coupling.reaches.empty();
}
} // namespace

void
Cascade::FindParts()
{
    boost::disjoint_sets_with_storage<> parts(CountNodes());
    m_outage.cutLinks.clear();
    VisitLinks([&](uint32_t a, uint32_t b, bool isCut) {
        if (isCut)
        {
            m_outage.cutLinks.emplace_back(a, b);
        }
        else if (!m_outage.isNodeDown[a] && !m_outage.isNodeDown[b])
        {
            parts.union_set(size_t{a}, size_t{b});
        }
    });
    m_outage.parts.resize(CountNodes());
    for (size_t node = 0; node < m_outage.parts.size(); ++node)
    {
        m_outage.parts[node] = parts.find_set(node);
    }
}

bool
Cascade::Reaches(const Network::Coupling& coupling) const
{
    return std::any_of(coupling.reaches.begin(), coupling.reaches.end(), [&](const auto& ends) {
        return !m_outage.IsCutOff(ends.first, ends.second);
    });
}

bool
Cascade::Holds(const Network::Coupling& coupling) const
{
    const auto runs = [this](uint32_t node) { return !m_outage.isNodeDown[node]; };
    // A supply draws on its nodes just as a node does on its supplies.
    return HasPower(coupling.needs, coupling.nodes, runs) &&
           (!MustReach(coupling) || Reaches(coupling));
}

SupplySet
Cascade::Ask(const SupplySimulator& simulator, const SupplySet& stopped)
{
    m_outage.hasSupplyFailed.resize(CountSupplies());
    for (uint32_t supply = 0; supply < CountSupplies(); ++supply)
    {
        m_outage.hasSupplyFailed[supply] = HasFailed(supply);
    }
    m_outage.isSupplyDown = m_outage.hasSupplyFailed;
    for (uint32_t supply : stopped)
    {
        m_outage.isSupplyDown[supply] = true;
    }
    SupplySet dark = simulator.FindDark(m_outage);
    for (uint32_t supply : dark)
    {
        Require(supply < CountSupplies(),
                "the supply simulator names supply {}, and there are only {}",
                supply,
                CountSupplies());
    }
    return dark;
}

CascadeSize
Cascade::Spread(const std::vector<Network::Coupling>& couplings, const SupplySimulator* simulator)
{
    const bool needsParts = simulator || std::any_of(couplings.begin(), couplings.end(), MustReach);
    const auto hasFailed = [this](uint32_t supply) { return HasFailed(supply); };
    std::vector<bool>& isNodeDown = m_outage.isNodeDown;
    isNodeDown.resize(CountNodes());
    SupplySet stopped;
    uint32_t downAtFirst = 0;
    for (uint32_t round = 0;; ++round)
    {
        StopOnly(stopped);
        uint32_t down = 0;
        for (uint32_t node = 0; node < isNodeDown.size(); ++node)
        {
            isNodeDown[node] = !Runs(node);
            down += isNodeDown[node] ? 1 : 0;
        }
        downAtFirst = round == 0 ? down : downAtFirst;
        if (needsParts)
        {
            FindParts();
        }

        SupplySet next = simulator ? Ask(*simulator, stopped) : SupplySet();
        for (const Network::Coupling& coupling : couplings)
        {
            if (!Holds(coupling))
            {
                next.push_back(coupling.supply);
            }
        }
        std::sort(next.begin(), next.end());
        next.erase(std::remove_if(next.begin(), std::unique(next.begin(), next.end()), hasFailed),
                   next.end());
        if (next == stopped)
        {
            return {static_cast<uint32_t>(stopped.size()), down - downAtFirst, round};
        }
        if (round >= SPARE_ROUNDS + CountSupplies())
        {
            SupplySet changing;
            std::set_symmetric_difference(next.begin(),
                                          next.end(),
                                          stopped.begin(),
                                          stopped.end(),
                                          std::back_inserter(changing));
            Refuse("the supply simulator never settles: after {} rounds, supply {} still goes dark "
                   "and comes back",
                   round,
                   changing[0]);
        }
        stopped = std::move(next);
    }
}

Aftermath::Aftermath(const Network::Description& description, const Path& spared)
    : m_description(description),
      m_hosted(description.supplies.size()),
      m_isSpared(description.supplies.size())
{
    for (const Network::Coupling& coupling : description.couplings)
    {
        for (uint32_t node : coupling.nodes)
        {
            m_hosted[node].push_back(coupling.supply);
        }
    }
    for (uint32_t node : Union(spared, description.exempt))
    {
        m_isSpared[node] = 1;
    }
    Clear();
}

void
Aftermath::Clear()
{
    m_isOnReserve.assign(m_hosted.size(), 0);
    m_isStopped.assign(m_description.probabilities.size(), 0);
    m_supplyFailures.assign(m_description.probabilities.size(), 0);
    m_failures.assign(m_hosted.size() + m_description.links.size(), 0);
}

void
Aftermath::AddFailures(Network::Event::Kind kind, const std::vector<uint32_t>& indices, int count)
{
    std::vector<int>& counts = kind == Network::Event::SUPPLY ? m_supplyFailures : m_failures;
    for (uint32_t index : indices)
    {
        counts[index + (kind == Network::Event::LINK ? CountNodes() : 0)] += count;
    }
}

void
Aftermath::Fail(const Network::Event& event, const std::function<bool(size_t)>& survives)
{
    if (event.kind != Network::Event::RISK)
    {
        AddFailures(event.kind, {event.index}, 1);
        return;
    }
    const Network::Risk& risk = m_description.risks[event.index];
    for (Network::Event::Kind kind : MEMBER_KINDS)
    {
        AddFailures(kind, GetMembers(risk, kind), 1);
    }
    for (size_t place = 0; survives && place < risk.fragile.size(); ++place)
    {
        AddFailures(risk.fragile[place].kind,
                    risk.fragile[place].members,
                    survives(place) ? -1 : 0);
    }
}

void
Aftermath::StopOnly(const SupplySet& supplies)
{
    std::fill(m_isStopped.begin(), m_isStopped.end(), 0);
    for (uint32_t supply : supplies)
    {
        m_isStopped[supply] = 1;
    }
}

bool
Aftermath::IsDark(uint32_t node) const
{
    return !HasPower(m_description.supplies[node], {}, [this](uint32_t s) { return IsUp(s); });
}

bool
Aftermath::Runs(uint32_t node) const
{
    const auto isUp = [this](uint32_t supply) { return IsUp(supply); };
    return m_isSpared[node] != 0 || (m_failures[node] == 0 && HasPower({}, m_hosted[node], isUp) &&
                                     (m_isOnReserve[node] != 0 || !IsDark(node)));
}

void
Aftermath::VisitLinks(const LinkVisitor& visit) const
{
    for (uint32_t link = 0; link < m_description.links.size(); ++link)
    {
        const auto [a, b] = m_description.links[link];
        visit(a, b, m_failures[m_hosted.size() + link] > 0);
    }
}

std::vector<uint32_t>
ListVictims(const Network::Description& description, const std::vector<Network::Event>& failed)
{
    Aftermath aftermath(description);
    for (const Network::Event& event : failed)
    {
        aftermath.Fail(event);
    }
    aftermath.Settle();
    std::vector<uint32_t> victims;
    for (uint32_t element = 0; element < description.supplies.size() + description.links.size();
         ++element)
    {
        if (aftermath.IsDown(element))
        {
            victims.push_back(element);
        }
    }
    return victims;
}

/// Dependence is harmless where a supply needs a node that it feeds itself (the paper's remark),
/// unless that node can also fail in another way.
bool
MayCascadeThroughNodes(const Network::Description& description)
{
    if (description.couplings.empty())
    {
        return false;
    }
    std::set<uint32_t> atRisk;
    for (const Network::Risk& risk : description.risks)
    {
        atRisk.insert(risk.nodes.begin(), risk.nodes.end());
    }
    const std::vector<double>& own = description.nodeProbabilities;
    const auto mayCascade = [&](const Network::Coupling& coupling) {
        const auto lastsAsLong = [&](uint32_t node) {
            const SupplySet& feeds = description.supplies[node];
            const bool failsOtherwise = atRisk.count(node) != 0 || (!own.empty() && own[node] > 0);
            return !failsOtherwise && (feeds.empty() || IsAmong(coupling.supply, feeds));
        };
        return !coupling.nodes.empty() ||
               (!coupling.needs.empty() &&
                std::none_of(coupling.needs.begin(), coupling.needs.end(), lastsAsLong));
    };
    return std::any_of(description.couplings.begin(), description.couplings.end(), mayCascade);
}

bool
HasRulesWithoutHazards(const Network::Description& description)
{
    return description.simulator ||
           std::any_of(description.couplings.begin(), description.couplings.end(), MustReach);
}

bool
MayCascade(const Network::Description& description)
{
    return HasRulesWithoutHazards(description) || MayCascadeThroughNodes(description);
}
} // namespace ns3::supply
