// SPDX-License-Identifier: GPL-2.0-only

#include "schedule.h"

#include "ns3/assert.h"

#include <algorithm>
#include <map>
#include <utility>

namespace ns3::supply
{
namespace
{
/// Fills a schedule, and keeps track of the frontier and the flags meanwhile.
class Scheduler
{
  public:
    Scheduler(const Core& core, Schedule& schedule)
        : m_core(core),
          m_schedule(schedule),
          m_hazardsOf(core.probabilities.size()),
          m_downFlags(core.vertices.size(), Schedule::NO_FLAG)
    {
        std::map<EventSet, uint32_t> numbers;
        for (uint32_t v = 0; v < core.vertices.size(); ++v)
        {
            m_neighboursLeft.push_back(core.vertices[v].neighbours.size());
            for (const EventSet& events : core.vertices[v].hazards)
            {
                const auto [entry, isNew] = numbers.try_emplace(events, m_hazards.size());
                const uint32_t number = entry->second;
                if (isNew)
                {
                    m_hazards.push_back(Hazard{events.size()});
                    for (uint32_t event : events)
                    {
                        m_hazardsOf[event].push_back(number);
                    }
                }
                m_hazards[number].vertices.push_back(v);
            }
        }
    }

    /// Adds the step for an event. Does nothing if it is decided already.
    void Decide(uint32_t event)
    {
        if (m_hazardsOf[event].empty())
        {
            return;
        }
        Schedule::Step& step =
            m_schedule.steps.emplace_back(Schedule::Step{m_core.probabilities[event]});
        step.slope = m_schedule.hasSlopes ? m_core.slopes[event] : 0;
        for (uint32_t number : std::exchange(m_hazardsOf[event], {}))
        {
            Hazard& hazard = m_hazards[number];
            NS_ASSERT_MSG(hazard.undecided > 0, "each event is decided once");
            const bool begins = hazard.flag == Schedule::NO_FLAG;
            if (--hazard.undecided > 0)
            {
                if (begins)
                {
                    hazard.flag = TakeFlag();
                    step.raised.push_back(hazard.flag);
                }
                else
                {
                    step.continued.push_back(hazard.flag);
                }
                continue;
            }
            // This is its last event. If it is the only one, it takes the vertices down by itself.
            std::vector<uint32_t>& victims =
                begins ? step.raised
                       : step.closings.emplace_back(Schedule::Closing{hazard.flag, {}}).victims;
            for (uint32_t v : hazard.vertices)
            {
                if (m_downFlags[v] == Schedule::NO_FLAG)
                {
                    m_downFlags[v] = TakeFlag();
                }
                victims.push_back(m_downFlags[v]);
            }
        }
        // These are freed only now, because this step still reads them.
        for (const Schedule::Closing& closing : step.closings)
        {
            m_freeFlags.push_back(closing.flag);
        }
    }

    /// Adds a vertex to the last step. All its events must be decided.
    void Place(uint32_t v)
    {
        Schedule::Placement& placement =
            m_schedule.steps.back().placements.emplace_back(Schedule::Placement{v, m_downFlags[v]});
        if (placement.flag != Schedule::NO_FLAG)
        {
            m_freeFlags.push_back(placement.flag);
        }
        m_hasSource = m_hasSource || v == Core::SOURCE;
        m_hasTarget = m_hasTarget || v == Core::TARGET;
        placement.hasSource = m_hasSource;
        placement.hasTarget = m_hasTarget;
        const std::vector<uint32_t>& neighbours = m_core.vertices[v].neighbours;
        for (uint32_t other : neighbours)
        {
            NS_ASSERT_MSG(m_neighboursLeft[other] > 0, "each vertex is placed once");
            --m_neighboursLeft[other];
        }
        m_frontier.push_back(v);
        uint32_t place = 0;
        for (uint32_t other : std::exchange(m_frontier, {}))
        {
            if (std::binary_search(neighbours.begin(), neighbours.end(), other))
            {
                placement.joined.push_back(place);
            }
            if (m_neighboursLeft[other] > 0)
            {
                placement.kept.push_back(place);
                placement.isLast.push_back(m_neighboursLeft[other] == 1 ? 1 : 0);
                m_frontier.push_back(other);
            }
            ++place;
        }
        m_schedule.widestFrontier = std::max(m_schedule.widestFrontier, m_frontier.size());
    }

  private:
    struct Hazard
    {
        size_t undecided; ///< How many of its events.
        uint32_t flag{Schedule::NO_FLAG};
        std::vector<uint32_t> vertices{};
    };

    uint32_t TakeFlag()
    {
        if (m_freeFlags.empty())
        {
            return m_schedule.flags++;
        }
        const uint32_t flag = m_freeFlags.back();
        m_freeFlags.pop_back();
        return flag;
    }

    const Core& m_core;
    Schedule& m_schedule;
    std::vector<Hazard> m_hazards;
    std::vector<std::vector<uint32_t>> m_hazardsOf; ///< By event, until it is decided.
    std::vector<uint32_t> m_downFlags;              ///< By vertex.
    std::vector<uint32_t> m_freeFlags;
    std::vector<uint32_t> m_neighboursLeft; ///< By vertex.
    std::vector<uint32_t> m_frontier;
    bool m_hasSource{false};
    bool m_hasTarget{false};
};
} // namespace

Schedule::Schedule(const Core& core, const std::vector<uint32_t>& order)
    : steps{{0}},
      hasSlopes(!core.slopes.empty())
{
    Scheduler scheduler(core, *this);
    for (uint32_t v : order)
    {
        for (const EventSet& hazard : core.vertices[v].hazards)
        {
            for (uint32_t event : hazard)
            {
                scheduler.Decide(event);
            }
        }
        scheduler.Place(v);
    }
}
} // namespace ns3::supply
