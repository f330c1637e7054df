// SPDX-License-Identifier: GPL-2.0-only

#include "smallest-cuts.h"

#include "chains.h"
#include "states.h"

#include <algorithm>
#include <map>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_CUT_STEPS = 200'000;
constexpr size_t MOST_LISTED_CUTS = 10'000;

/// The search that smallest-cuts.h describes.
class SmallestCutSearch
{
  public:
    explicit SmallestCutSearch(const Network& network)
        : m_network(network),
          m_skipsImpossible(Events::HasStates(network)),
          m_causeCount(network.GetEventProbabilities().size()),
          m_isDown(Events::GetProbabilities(network).size())
    {
    }

    void Search(const std::vector<Hazards>& route)
    {
        m_stepsLeft = route.size() > 2 ? MOST_CUT_STEPS : SIZE_MAX;
        Extend(route, 0);
        if (!Events::HasStates(m_network))
        {
            return;
        }
        for (const StateClass& states : GroupStates(m_network, ListEvents({route})))
        {
            if (!states.forced.empty() && m_smallest > 0)
            {
                Force(states.forced, 1);
                m_states = &states.states;
                Extend(route, 1);
                m_states = nullptr;
                Force(states.forced, 0);
            }
        }
    }

    SmallestCuts GetResult() const
    {
        std::vector<const std::pair<const EventSet, double>*> order;
        order.reserve(m_found.size());
        for (const auto& entry : m_found)
        {
            order.push_back(&entry);
        }
        if (Events::HasFurtherEvents(m_network))
        {
            std::stable_sort(order.begin(), order.end(), [](const auto* a, const auto* b) {
                return a->second > b->second;
            });
        }
        SmallestCuts result{{}, m_isComplete};
        result.cuts.reserve(order.size());
        for (const auto* entry : order)
        {
            result.cuts.push_back(entry->first);
        }
        return result;
    }

  private:
    /// A hazard that could be added, and how many causes it would add.
    using Option = std::pair<size_t, const EventSet*>;

    void Force(const EventSet& events, uint8_t isDown)
    {
        for (uint32_t event : events)
        {
            m_isDown[event] = isDown;
        }
    }

    bool IsImpossible(const EventSet& hazard) const
    {
        return m_skipsImpossible && std::any_of(hazard.begin(), hazard.end(), [&](uint32_t event) {
                   return m_isDown[event] == 0 && Events::GetProbabilities(m_network)[event] == 0;
               });
    }

    /// @param room how many causes may still be added
    /// @return false if the path is already broken
    bool ListOptions(const Hazards& path, size_t room, std::vector<Option>& options) const
    {
        options.clear();
        for (const EventSet& hazard : path)
        {
            size_t missing = 0;
            size_t causes = 0;
            for (uint32_t event : hazard)
            {
                missing += m_isDown[event] ? 0 : 1;
                causes += !m_isDown[event] && event < m_causeCount ? 1 : 0;
            }
            if (missing == 0)
            {
                return false;
            }
            if (causes <= room && !IsImpossible(hazard))
            {
                options.emplace_back(causes, &hazard);
            }
        }
        return true;
    }

    void Keep(size_t size)
    {
        if (size < m_smallest)
        {
            m_smallest = size;
            m_found.clear();
        }
        EventSet events = m_down;
        std::sort(events.begin(), events.end());
        const auto keep = [&](const EventSet& cut) {
            double& likeliest = m_found[ToCauses(m_network, cut)];
            likeliest = std::max(likeliest, AllDown(Events::GetProbabilities(m_network), cut));
        };
        if (!m_states)
        {
            keep(events);
            return;
        }
        for (uint32_t state : *m_states)
        {
            keep(Union(events, {state}));
        }
    }

    /// @param size how many causes are down
    void Extend(const std::vector<Hazards>& route, size_t size)
    {
        if (m_stepsLeft == 0)
        {
            m_isComplete = false;
            return;
        }
        --m_stepsLeft;
        std::vector<Option> fewest;
        bool isCut = true;
        for (const Hazards& path : route)
        {
            if (ListOptions(path, m_smallest - size, m_options) &&
                (std::exchange(isCut, false) || m_options.size() < fewest.size()))
            {
                fewest = m_options;
            }
        }
        if (isCut && route.size() > 2 && size == m_smallest && m_found.size() >= MOST_LISTED_CUTS)
        {
            m_isComplete = false;
        }
        else if (isCut)
        {
            Keep(size);
        }
        // Small cuts that are found early shorten the rest of the search.
        std::sort(fewest.begin(), fewest.end());
        for (size_t i = 0; i < fewest.size() && size + fewest[i].first <= m_smallest; ++i)
        {
            const size_t before = m_down.size();
            for (uint32_t event : *fewest[i].second)
            {
                if (!std::exchange(m_isDown[event], 1))
                {
                    m_down.push_back(event);
                }
            }
            Extend(route, size + fewest[i].first);
            for (; m_down.size() > before; m_down.pop_back())
            {
                m_isDown[m_down.back()] = 0;
            }
        }
    }

    const Network& m_network;
    /// Under states many supplies fail in no other way, and a handle is no failure by itself.
    bool m_skipsImpossible;
    const EventSet* m_states{nullptr}; ///< Those of the class that holds, if any does.
    size_t m_causeCount;
    std::vector<uint8_t> m_isDown; ///< By event.
    std::vector<uint32_t> m_down;  ///< The same events, in the order in which they were added.
    std::vector<Option> m_options; ///< A buffer.
    /// By cut: the probability of the likeliest way in which its causes break a route.
    std::map<EventSet, double> m_found;
    size_t m_smallest{SIZE_MAX}; ///< The size of those.
    size_t m_stepsLeft{0};
    bool m_isComplete{true};
};
} // namespace

SmallestCuts
FindSmallestCuts(const Network& network, const Ways& ways)
{
    SmallestCutSearch search(network);
    for (const std::vector<Hazards>& route : ways)
    {
        search.Search(route);
    }
    return search.GetResult();
}

std::vector<EventSet>
NameSmallestCuts(const Network& network, const std::vector<Hazards>& route)
{
    return FindSmallestCuts(network, {route}).cuts;
}
} // namespace ns3::supply
