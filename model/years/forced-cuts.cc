// SPDX-License-Identifier: GPL-2.0-only

#include "forced-cuts.h"

#include "model/reliability/chains.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
ForcedCuts::Forced
ToConditions(const Network& network, const EventSet& hazard)
{
    const auto has = [&](uint32_t event) {
        return std::binary_search(hazard.begin(), hazard.end(), event);
    };
    ForcedCuts::Forced needed;
    for (uint32_t cause : ToCauses(network, hazard))
    {
        needed.ages[cause] = 0;
    }
    if (const Events* events = Events::Of(network))
    {
        for (auto& [cause, age] : needed.ages)
        {
            const auto chain = events->chains.find(cause);
            for (size_t k = 0; chain != events->chains.end() && k < chain->second.size() &&
                               has(chain->second[k].event);
                 ++k)
            {
                age = chain->second[k].age;
            }
        }
        for (const auto& [node, event] : events->generators)
        {
            if (has(event))
            {
                needed.generators.insert(node);
            }
        }
    }
    return needed;
}

Spells
FindWhenHeld(const ForcedCuts::Forced& hazard, const YearSpells& year)
{
    Spells held{{-INFINITY, INFINITY}};
    Spells oldEnough;
    Spells buffer;
    for (const auto& [cause, age] : hazard.ages)
    {
        oldEnough.clear();
        for (const Spell& spell : year.causes.at(cause))
        {
            if (spell.start + age < spell.end)
            {
                oldEnough.push_back({spell.start + age, spell.end});
            }
        }
        Intersect(held, oldEnough, buffer);
    }
    for (uint32_t node : hazard.generators)
    {
        Intersect(held, year.withoutGenerator.at(node), buffer);
    }
    return held;
}
} // namespace

ForcedCuts::ForcedCuts(const Network& network, const std::vector<Hazards>& route)
{
    NS_ASSERT_MSG(route.size() == 1 || route.size() == 2, "a route has one path or two");
    const Hazards alwaysDown(1);
    const Hazards& second = route.size() == 2 ? route[1] : alwaysDown;
    for (const Hazards* path : {route.data(), &second})
    {
        std::vector<Forced>& own = m_hazards.emplace_back();
        for (const EventSet& hazard : *path)
        {
            own.push_back(ToConditions(network, hazard));
        }
    }
    double total = 0;
    for (const EventSet& a : route[0])
    {
        for (const EventSet& b : second)
        {
            total += AllDown(Events::GetProbabilities(network), Union(a, b));
            m_cumulative.push_back(total);
        }
    }
    NS_ASSERT_MSG(total > 0, "the route can fail");
}

std::optional<ForcedCuts::Forced>
ForcedCuts::Pick(YearRandom& random) const
{
    if (random.DrawUniform() < 1 / LARGEST_WEIGHT)
    {
        return std::nullopt;
    }
    const size_t cut = std::upper_bound(m_cumulative.begin(),
                                        m_cumulative.end() - 1,
                                        random.DrawUniform() * m_cumulative.back()) -
                       m_cumulative.begin();
    Forced forced = m_hazards[0][cut / m_hazards[1].size()];
    const Forced& other = m_hazards[1][cut % m_hazards[1].size()];
    for (const auto& [cause, age] : other.ages)
    {
        forced.ages[cause] = std::max(forced.ages[cause], age);
    }
    forced.generators.insert(other.generators.begin(), other.generators.end());
    forced.moment = random.DrawUniform() * SECONDS_A_YEAR;
    return forced;
}

double
ForcedCuts::Weigh(const YearSpells& year) const
{
    std::vector<Spells> ofSecond;
    for (const Forced& hazard : m_hazards[1])
    {
        if (Spells held = FindWhenHeld(hazard, year); !held.empty())
        {
            ofSecond.push_back(std::move(held));
        }
    }
    double seconds = 0;
    Spells both;
    Spells buffer;
    for (const Forced& hazard : m_hazards[0])
    {
        const Spells held = FindWhenHeld(hazard, year);
        for (size_t i = 0; !held.empty() && i < ofSecond.size(); ++i)
        {
            both = held;
            Intersect(both, ofSecond[i], buffer);
            seconds += CountSecondsInYear(both);
        }
    }
    const double plainShare = 1 / LARGEST_WEIGHT;
    return 1 / (plainShare + (1 - plainShare) * seconds / (SECONDS_A_YEAR * m_cumulative.back()));
}
} // namespace ns3::supply
