// SPDX-License-Identifier: GPL-2.0-only

#include "events.h"

#include "cascade-hazards.h"
#include "cascade.h"
#include "chains.h"
#include "model/support/input-limits.h"
#include "model/support/message.h"
#include "risk-members.h"
#include "route-check.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// The least sets of events that take down all of a node's supplies, and not the node anyway.
Hazards
LossOfSupplies(uint32_t node, const SupplySet& supplies, const DirectHazards& direct)
{
    EventSet anyway; // These need not be combined with others.
    for (const EventSet& hazard : direct.ofElement[node])
    {
        if (hazard.size() == 1)
        {
            anyway.push_back(hazard[0]);
        }
    }
    std::sort(anyway.begin(), anyway.end());
    Hazards sets(supplies.empty() ? 0 : 1);
    for (uint32_t supply : supplies)
    {
        const Hazards& own = direct.ofSupply[supply];
        Hazards wider;
        for (const EventSet& set : sets)
        {
            // A risk that strikes several of the supplies may have taken this one down already.
            const auto isInSet = [&](const EventSet& hazard) { return Contains(set, hazard); };
            if (std::any_of(own.begin(), own.end(), isInSet))
            {
                wider.push_back(set);
                continue;
            }
            for (const EventSet& hazard : own)
            {
                if (!std::binary_search(anyway.begin(), anyway.end(), hazard[0]))
                {
                    wider.push_back(Union(set, hazard));
                }
            }
            Require(wider.size() <= MOST_HAZARDS_PER_NODE,
                    "the supplies of node {} are under so many risks that they can be lost in over "
                    "{} ways",
                    node,
                    MOST_HAZARDS_PER_NODE);
        }
        sets = Minimal(wider);
    }
    return sets;
}

bool
HasOnlySupplies(const Network::Description& description)
{
    const auto allZero = [](const std::vector<double>& values) {
        return std::all_of(values.begin(), values.end(), [](double p) { return p == 0; });
    };
    return allZero(description.linkProbabilities) && allZero(description.nodeProbabilities) &&
           std::all_of(description.risks.begin(),
                       description.risks.end(),
                       [](const auto& risk) { return risk.probability == 0; }) &&
           description.exempt.empty() && !MayCascade(description);
}

/// Fills in the events of one description, a kind at a time in the order of their numbers.
class EventBuilder
{
  public:
    EventBuilder(const Network::Description& description, Events& events)
        : m_description(description),
          m_events(events),
          m_nodes(description.supplies.size()),
          m_direct{std::vector<Hazards>(description.probabilities.size()),
                   std::vector<Hazards>(m_nodes + description.links.size())}
    {
    }

    void Build()
    {
        AddOwnFailures(Network::Event::SUPPLY, m_description.probabilities);
        AddOwnFailures(Network::Event::LINK, m_description.linkProbabilities);
        AddOwnFailures(Network::Event::NODE, m_description.nodeProbabilities);
        const uint32_t firstRisk = m_events.identities.size();
        for (uint32_t risk = 0; risk < m_description.risks.size(); ++risk)
        {
            if (m_description.risks[risk].probability > 0)
            {
                AddCause({Network::Event::RISK, risk}, m_description.risks[risk].probability);
            }
        }
        m_events.causeProbabilities = m_events.probabilities;
        for (uint32_t cause = firstRisk; cause < m_events.identities.size(); ++cause)
        {
            AddRisk(cause);
        }
        AddHandles();
        m_events.firstStep = m_events.probabilities.size();
        AddHazardsOfElements();
        IndexStates();
    }

  private:
    Hazards& DirectOf(Network::Event::Kind kind, uint32_t index)
    {
        if (kind == Network::Event::SUPPLY)
        {
            return m_direct.ofSupply[index];
        }
        return m_direct.ofElement[index + (kind == Network::Event::LINK ? m_nodes : 0)];
    }

    const Network::Risk& RiskOf(uint32_t cause) const
    {
        return m_description.risks[m_events.identities[cause].index];
    }

    uint32_t AddCause(const Network::Event& identity, double probability)
    {
        m_events.identities.push_back(identity);
        return m_events.Append(probability);
    }

    /// Every supply gets an event, so that it keeps its index.
    void AddOwnFailures(Network::Event::Kind kind, const std::vector<double>& probabilities)
    {
        for (uint32_t index = 0; index < probabilities.size(); ++index)
        {
            if (kind == Network::Event::SUPPLY || probabilities[index] > 0)
            {
                DirectOf(kind, index).push_back({AddCause({kind, index}, probabilities[index])});
            }
        }
    }

    void AddRisk(uint32_t cause)
    {
        const Network::Risk& risk = RiskOf(cause);
        if (risk.isState)
        {
            m_events.states.push_back({cause, risk.supplies});
            return;
        }
        for (Network::Event::Kind kind : MEMBER_KINDS)
        {
            for (uint32_t member : GetMembers(risk, kind))
            {
                DirectOf(kind, member).push_back({cause});
            }
        }
        for (const Network::Fragile& fragile : risk.fragile)
        {
            const uint32_t fall = m_events.Append(fragile.probability);
            m_events.firstFalls.emplace(cause, fall);
            for (uint32_t member : fragile.members)
            {
                Hazards& own = DirectOf(fragile.kind, member);
                own.back().push_back(fall);
                own.resize(own.size() - (fragile.probability == 0 ? 1 : 0));
            }
        }
    }

    void AddHandles()
    {
        std::map<Hazards*, uint32_t> handles;
        for (Events::State& state : m_events.states)
        {
            for (Network::Event::Kind kind : {Network::Event::NODE, Network::Event::LINK})
            {
                for (uint32_t member : GetMembers(RiskOf(state.event), kind))
                {
                    const auto [entry, isNew] = handles.try_emplace(&DirectOf(kind, member));
                    if (isNew)
                    {
                        entry->second = m_events.Append(0);
                        entry->first->push_back({entry->second});
                    }
                    state.forced.push_back(entry->second);
                }
            }
        }
    }

    void AddHazardsOfElements()
    {
        m_events.hazards.resize(m_direct.ofElement.size());
        m_events.omitsCascades = HasRulesWithoutHazards(m_description);
        if (MayCascadeThroughNodes(m_description))
        {
            const auto byNode = FindCascadeHazards(m_description, m_events, m_direct);
            m_events.hasCascadeHazards = byNode.has_value();
            m_events.omitsCascades = m_events.omitsCascades || !byNode;
            if (byNode)
            {
                AddChains(m_description, *byNode, m_events);
            }
        }
        if (!m_events.hasCascadeHazards)
        {
            AddHazardsOfNodesAlone();
        }
        std::move(m_direct.ofElement.begin() + m_nodes,
                  m_direct.ofElement.end(),
                  m_events.hazards.begin() + m_nodes);
    }

    /// For where no node's failure bears on another's.
    void AddHazardsOfNodesAlone()
    {
        std::vector<TimedHazards> timed(MayNeedChains(m_description) ? m_nodes : 0);
        for (uint32_t node = 0; node < m_nodes; ++node)
        {
            if (IsAmong(node, m_description.exempt))
            {
                m_direct.ofElement[node].clear();
                continue;
            }
            m_events.hazards[node] = LossOfSupplies(node, m_description.supplies[node], m_direct);
            if (!timed.empty())
            {
                timed[node] =
                    OutlastReserves(m_description, m_events, node, ToTimed(m_events.hazards[node]));
            }
        }
        AddChains(m_description, timed, m_events);
        for (uint32_t node = 0; node < m_nodes; ++node)
        {
            Hazards& own = m_events.hazards[node];
            own.insert(own.end(), m_direct.ofElement[node].begin(), m_direct.ofElement[node].end());
            if (!m_events.firstFalls.empty())
            {
                own = Minimal(own); // A risk may spare a node, and yet take all its supplies.
            }
        }
    }

    /// A state outlasts any battery, so it also forces all steps of its supplies.
    void IndexStates()
    {
        m_events.forcedBy.resize(m_events.states.empty() ? 0 : m_events.probabilities.size());
        for (uint32_t place = 0; place < m_events.states.size(); ++place)
        {
            EventSet& forced = m_events.states[place].forced;
            for (uint32_t supply : RiskOf(m_events.states[place].event).supplies)
            {
                const auto chain = m_events.chains.find(supply);
                for (size_t k = 0; chain != m_events.chains.end() && k < chain->second.size(); ++k)
                {
                    forced.push_back(chain->second[k].event);
                }
            }
            std::sort(forced.begin(), forced.end());
            for (uint32_t event : forced)
            {
                m_events.forcedBy[event].push_back(place);
            }
        }
    }

    const Network::Description& m_description;
    Events& m_events;
    uint32_t m_nodes;
    DirectHazards m_direct;
};
} // namespace

std::shared_ptr<const Events>
Events::Make(const Network::Description& description)
{
    if (HasOnlySupplies(description) && !MayNeedChains(description))
    {
        return nullptr;
    }
    const auto events = std::make_shared<Events>();
    EventBuilder(description, *events).Build();
    return events->chains.empty() && HasOnlySupplies(description) ? nullptr : events;
}

const Events::State*
Events::FindState(uint32_t event) const
{
    const auto found = std::partition_point(states.begin(), states.end(), [&](const State& state) {
        return state.event < event;
    });
    return found != states.end() && found->event == event ? &*found : nullptr;
}
} // namespace ns3::supply
