// SPDX-License-Identifier: GPL-2.0-only

#include "supply-network.h"

#include "events.h"
#include "frequency.h"
#include "lengths.h"
#include "model/support/input-limits.h"
#include "model/support/message.h"
#include "risk-members.h"
#include "rounding.h"
#include "search-graphs.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace ns3::supply
{
namespace
{
void
SortAndCheck(std::vector<uint32_t>& indices, size_t count, const char* kind)
{
    std::sort(indices.begin(), indices.end());
    indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
    if (!indices.empty() && indices.back() >= count)
    {
        Refuse("there is no ", kind, " ", indices.back());
    }
}

void
CheckCount(const std::vector<double>& values, const char* what, size_t count, const char* kind)
{
    Require(values.empty() || values.size() == count,
            "there are {} {} for {} {}",
            values.size(),
            what,
            count,
            kind);
}

void
CheckSeconds(double seconds, const char* what)
{
    Require(seconds >= 0 && seconds <= MOST_SECONDS,
            what,
            " must be from 0 to 1e9 s, not ",
            seconds);
}

void
CheckRepair(const Network::Repair& repair)
{
    CheckSeconds(repair.mean, "a mean time to repair");
    CheckSeconds(repair.deviation, "the deviation of a time to repair");
    Require(repair.mean > 0 || repair.deviation == 0,
            "a time to repair has a deviation and no mean");
}

/// A script may add nodes or links to a copy of a description without knowing of these lists, so
/// they are filled up.
void
NormaliseTimes(Network::Description& description)
{
    const size_t nodes = description.supplies.size();
    for (const auto& [repairs, count] :
         {std::pair{&description.supplyRepairs, description.probabilities.size()},
          {&description.linkRepairs, description.links.size()},
          {&description.nodeRepairs, nodes}})
    {
        repairs->resize(repairs->empty() ? 0 : count);
        std::for_each(repairs->begin(), repairs->end(), CheckRepair);
    }
    description.power.resize(description.power.empty() ? 0 : nodes);
    for (const Network::Power& power : description.power)
    {
        CheckSeconds(power.battery, "a battery's time");
        CheckSeconds(power.generatorTime, "a generator's time");
        CheckSeconds(power.bootTime, "a boot time");
        CheckProbability(power.generatorFailure);
        Require(power.generatorOf.value_or(0) < nodes,
                "there is no node ",
                power.generatorOf.value_or(0));
    }
}

/// Each fragile member must be one of the risk's, and can have only one probability.
void
CheckFragile(const Network::Risk& risk)
{
    std::set<std::pair<Network::Event::Kind, uint32_t>> seen;
    for (const Network::Fragile& fragile : risk.fragile)
    {
        Require(!risk.isState && !risk.isMaintenance,
                "a state or maintenance cannot have fragile members");
        Require(fragile.kind != Network::Event::RISK, "a risk is no member of another");
        CheckProbability(fragile.probability);
        const std::vector<uint32_t>& all = GetMembers(risk, fragile.kind);
        for (uint32_t member : fragile.members)
        {
            Require(std::binary_search(all.begin(), all.end(), member) &&
                        seen.emplace(fragile.kind, member).second,
                    "a fragile member must be among its risk's members, and be fragile only once");
        }
    }
}

void
NormaliseStates(Network::Description& description)
{
    double sum = 0;
    for (Network::Risk& risk : description.risks)
    {
        if (risk.isState)
        {
            Require(!risk.isMaintenance, "a state cannot be maintenance");
            risk.repair = {};
            sum += risk.probability;
        }
    }
    Require(IsRoughlyAtMost(sum, 1),
            "the states' probabilities add up to ",
            sum,
            ", which is over 1");
}

void
NormaliseCouplings(Network::Description& description)
{
    const size_t nodes = description.supplies.size();
    SortAndCheck(description.exempt, nodes, "node");
    SupplySet coupled;
    for (Network::Coupling& coupling : description.couplings)
    {
        coupled.push_back(coupling.supply);
        SortAndCheck(coupling.needs, nodes, "node");
        SortAndCheck(coupling.nodes, nodes, "node");
        for (const auto& [a, b] : coupling.reaches)
        {
            Require(std::max(a, b) < nodes, "there is no node ", std::max(a, b));
        }
    }
    SortAndCheck(coupled, description.probabilities.size(), "supply");
    Require(coupled.size() == description.couplings.size(), "a supply has two couplings");
}

/// Refuses what is out of range, and sorts the sets.
void
Normalise(Network::Description& description)
{
    const size_t nodes = description.supplies.size();
    const size_t links = description.links.size();
    const size_t supplies = description.probabilities.size();
    CheckCount(description.linkProbabilities, "probabilities", links, "links");
    CheckCount(description.nodeProbabilities, "probabilities", nodes, "nodes");
    CheckCount(description.delays, "delays", links, "links");
    for (const auto* values : {&description.probabilities,
                               &description.linkProbabilities,
                               &description.nodeProbabilities})
    {
        std::for_each(values->begin(), values->end(), CheckProbability);
    }
    for (double delay : description.delays)
    {
        Require(delay >= 0 && std::isfinite(delay),
                "a delay must be finite and at least 0, not ",
                delay);
    }
    for (const auto& [a, b] : description.links)
    {
        Require(std::max(a, b) < nodes, "there is no node ", std::max(a, b));
    }
    SortAndCheck(description.hosts, nodes, "node");
    for (SupplySet& own : description.supplies)
    {
        SortAndCheck(own, supplies, "supply");
    }
    for (Network::Risk& risk : description.risks)
    {
        CheckProbability(risk.probability);
        CheckRepair(risk.repair);
        SortAndCheck(risk.supplies, supplies, "supply");
        SortAndCheck(risk.nodes, nodes, "node");
        SortAndCheck(risk.links, links, "link");
        CheckFragile(risk);
    }
    NormaliseStates(description);
    NormaliseCouplings(description);
}
} // namespace

Network::Network(Description description)
    : m_description(std::move(description)),
      m_forwards(GetNNodes(), true),
      m_graphs(std::make_shared<SearchGraphs>())
{
    Normalise(m_description);
    NormaliseTimes(m_description);
    IndexLinks();
    for (uint32_t host : m_description.hosts)
    {
        m_forwards[host] = false;
    }
    m_events = Events::Make(m_description);
    Lengths lengths = m_events ? SplitEvents(*m_events) : SplitSupplies(m_description);
    m_lengths = std::move(lengths.byElement);
    m_guarantee = lengths.guarantee;
    m_endRates = ListEndRates(*this);
}

void
Network::IndexLinks()
{
    const auto& links = m_description.links;
    m_neighbours.resize(GetNNodes());
    m_firstLink.resize(GetNNodes() + 1);
    for (const auto& [a, b] : links)
    {
        ++m_firstLink[std::min(a, b)];
        if (a != b)
        {
            m_neighbours[a].push_back(b);
            m_neighbours[b].push_back(a);
        }
    }
    for (std::vector<uint32_t>& neighbours : m_neighbours)
    {
        SortAndCheck(neighbours, GetNNodes(), "node");
    }
    // A counting sort, which fills each node's range from its end.
    std::partial_sum(m_firstLink.begin(), m_firstLink.end(), m_firstLink.begin());
    m_linksByEnd.resize(links.size());
    for (uint32_t link = links.size(); link-- > 0;)
    {
        m_linksByEnd[--m_firstLink[std::min(links[link].first, links[link].second)]] = link;
    }
}

bool
Network::AreNeighbours(uint32_t a, uint32_t b) const
{
    return std::binary_search(m_neighbours[a].begin(), m_neighbours[a].end(), b);
}

std::vector<uint32_t>
Network::GetLinks(uint32_t a, uint32_t b) const
{
    std::vector<uint32_t> found;
    const uint32_t lower = std::min(a, b);
    for (uint32_t i = m_firstLink[lower]; i < m_firstLink[lower + 1] && a != b; ++i)
    {
        const auto& [from, to] = m_description.links[m_linksByEnd[i]];
        if (std::max(from, to) == std::max(a, b))
        {
            found.push_back(m_linksByEnd[i]);
        }
    }
    return found;
}

const std::vector<double>&
Network::GetEventProbabilities() const
{
    return m_events ? m_events->causeProbabilities : GetProbabilities();
}

Network::Event
Network::GetEvent(uint32_t event) const
{
    Require(event < GetEventProbabilities().size(), "there is no event ", event);
    return m_events ? m_events->identities[event] : Event{Event::SUPPLY, event};
}
} // namespace ns3::supply
