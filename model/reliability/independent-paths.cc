// SPDX-License-Identifier: GPL-2.0-only

#include "independent-paths.h"

#include "events.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <queue>
#include <tuple>

namespace ns3::supply
{
IndependentPaths::IndependentPaths(const Network& network,
                                   uint32_t source,
                                   uint32_t target,
                                   bool endsFail,
                                   double maxDelay,
                                   WorkBudget& budget)
    : m_network(network),
      m_probabilities(Events::GetProbabilities(network)),
      m_source(source),
      m_target(target),
      m_maxDelay(maxDelay),
      m_budget(budget),
      m_hazards(network.GetNNodes() + network.Describe().links.size()),
      m_arcs(network.GetNNodes())
{
    for (uint32_t element = 0; element < m_hazards.size(); ++element)
    {
        Hazards& own = m_hazards[element];
        if (endsFail || (element != source && element != target))
        {
            AddHazards(network, element, own);
        }
        if (!Events::HasStates(network))
        {
            const auto isImpossible = [&](const EventSet& hazard) {
                return AllDown(m_probabilities, hazard) == 0;
            };
            own.erase(std::remove_if(own.begin(), own.end(), isImpossible), own.end());
        }
    }
    for (double probability : m_probabilities)
    {
        m_atStart.push_back(probability == 0 ? NEVER : UP);
        m_atStart.back() = probability == 1 ? DOWN : m_atStart.back();
    }
    for (uint32_t node = 0; node < m_arcs.size(); ++node)
    {
        for (uint32_t next : network.GetNeighbours(node))
        {
            for (uint32_t link : network.GetLinks(node, next))
            {
                m_arcs[node].push_back({next, network.GetNNodes() + link});
            }
        }
    }
}

/// The events that must still occur for a hazard to strike.
EventSet
IndependentPaths::Remaining(const EventSet& hazard) const
{
    EventSet remaining;
    std::copy_if(hazard.begin(), hazard.end(), std::back_inserter(remaining), [&](uint32_t event) {
        return m_states[event] != DOWN;
    });
    return remaining;
}

/// Without states, such hazards are left out from the start.
bool
IndependentPaths::CannotStrike(const EventSet& hazard) const
{
    return Events::HasStates(m_network) &&
           std::any_of(hazard.begin(), hazard.end(), [&](uint32_t event) {
               return m_states[event] == NEVER;
           });
}

/// Whether it is up, and independent of the paths that were already found.
bool
IndependentPaths::IsUsable(uint32_t element) const
{
    for (const EventSet& hazard : m_hazards[element])
    {
        if (CannotStrike(hazard))
        {
            continue;
        }
        bool isPending = false;
        for (uint32_t event : hazard)
        {
            if (m_states[event] == CLAIMED)
            {
                return false;
            }
            isPending = isPending || m_states[event] == UP;
        }
        if (!isPending)
        {
            return false;
        }
    }
    return true;
}

bool
IndependentPaths::MayEnter(const Arc& arc) const
{
    return m_previous[arc.node].node == UNREACHED &&
           (arc.node == m_target || m_network.Forwards(arc.node)) && IsUsable(arc.element) &&
           IsUsable(arc.node);
}

/// Dijkstra's algorithm, as far as the delay limit.
void
IndependentPaths::SpreadByDelay()
{
    // Delay, node, and the node and link before it.
    using Arrival = std::tuple<double, uint32_t, uint32_t, uint32_t>;
    std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals;
    arrivals.emplace(IsUsable(m_source) ? 0 : INFINITY, m_source, m_source, 0);
    while (!arrivals.empty() && std::get<0>(arrivals.top()) <= m_maxDelay &&
           m_previous[m_target].node == UNREACHED)
    {
        const auto [delay, node, before, link] = arrivals.top();
        arrivals.pop();
        if (m_previous[node].node != UNREACHED)
        {
            continue;
        }
        m_previous[node] = {before, link};
        m_budget.Spend(4 + m_arcs[node].size() + m_hazards[node].size() / 2);
        for (const Arc& arc : m_arcs[node])
        {
            if (MayEnter(arc))
            {
                arrivals.emplace(delay + m_network.GetDelay(arc.element - m_network.GetNNodes()),
                                 arc.node,
                                 node,
                                 arc.element);
            }
        }
    }
}

/// A breadth-first search.
void
IndependentPaths::SpreadByHops()
{
    m_previous[m_source].node = m_source;
    m_queue.assign(IsUsable(m_source) ? 1 : 0, m_source);
    for (size_t i = 0; i < m_queue.size() && m_previous[m_target].node == UNREACHED; ++i)
    {
        m_budget.Spend(1 + m_arcs[m_queue[i]].size() + m_hazards[m_queue[i]].size() / 2);
        for (const Arc& arc : m_arcs[m_queue[i]])
        {
            if (MayEnter(arc))
            {
                m_previous[arc.node] = {m_queue[i], arc.element};
                m_queue.push_back(arc.node);
            }
        }
    }
}

/// The elements of a usable path, or none.
std::vector<uint32_t>
IndependentPaths::FindPath()
{
    m_previous.assign(m_network.GetNNodes(), {UNREACHED, 0});
    if (std::isfinite(m_maxDelay))
    {
        SpreadByDelay();
    }
    else
    {
        SpreadByHops();
    }
    if (m_previous[m_target].node == UNREACHED)
    {
        return {};
    }
    std::vector<uint32_t> elements{m_target};
    while (elements.back() != m_source)
    {
        const Arc back = m_previous[elements.back()];
        elements.insert(elements.end(), {back.element, back.node});
    }
    return elements;
}

std::vector<Hazards>
IndependentPaths::Find(const EventSet& down)
{
    m_states = m_atStart;
    const Events* events = Events::Of(m_network);
    for (uint32_t event : down)
    {
        m_states[event] = DOWN;
        const Events::State* state = events ? events->FindState(event) : nullptr;
        for (size_t i = 0; state && i < state->forced.size(); ++i)
        {
            m_states[state->forced[i]] = DOWN;
        }
    }
    // The states are many, and are only copied.
    const size_t copied = events ? events->states.size() : 0;
    m_budget.Spend((m_states.size() - copied + m_network.GetNNodes()) / 8 + copied / 256);

    std::vector<Hazards> paths;
    // A path that cannot fail claims nothing, and would be found again and again.
    while (paths.empty() || !paths.back().empty())
    {
        const std::vector<uint32_t> path = FindPath();
        if (path.empty())
        {
            break;
        }
        Hazards& hazards = paths.emplace_back();
        for (uint32_t element : path)
        {
            for (const EventSet& hazard : m_hazards[element])
            {
                if (CannotStrike(hazard))
                {
                    continue;
                }
                for (uint32_t event : hazards.emplace_back(Remaining(hazard)))
                {
                    m_states[event] = CLAIMED;
                }
            }
        }
    }
    return paths;
}

EventSet
IndependentPaths::Surroundings(uint32_t end) const
{
    EventSet events;
    for (const auto& [neighbour, link] : m_arcs[end])
    {
        Hazards hazards = m_hazards[link];
        hazards.insert(hazards.end(), m_hazards[neighbour].begin(), m_hazards[neighbour].end());
        const auto likeliest =
            std::max_element(hazards.begin(),
                             hazards.end(),
                             [&](const EventSet& a, const EventSet& b) {
                                 return AllDown(m_probabilities, a) < AllDown(m_probabilities, b);
                             });
        if (m_network.Forwards(neighbour) && likeliest != hazards.end())
        {
            events = Union(events, *likeliest);
        }
    }
    return events;
}
} // namespace ns3::supply
