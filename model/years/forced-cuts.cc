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
    : m_cuts(Events::GetProbabilities(network), route)
{
    for (const Hazards& path : route)
    {
        std::vector<Forced>& own = m_hazards.emplace_back();
        for (const EventSet& hazard : path)
        {
            own.push_back(ToConditions(network, hazard));
        }
    }
    NS_ASSERT_MSG(m_cuts.GetSum() > 0, "the route can fail");
}

std::optional<ForcedCuts::Forced>
ForcedCuts::Pick(YearRandom& random) const
{
    if (random.DrawUniform() < 1 / LARGEST_WEIGHT)
    {
        return std::nullopt;
    }
    Forced forced;
    const std::vector<Clauses::Node>& nodes = m_cuts.GetNodes();
    for (uint32_t node = m_cuts.Pick(random.DrawUniform()); node != 0; node = nodes[node].parent)
    {
        const Forced& hazard = m_hazards[nodes[node].path][nodes[node].hazard];
        for (const auto& [cause, age] : hazard.ages)
        {
            forced.ages[cause] = std::max(forced.ages[cause], age);
        }
        forced.generators.insert(hazard.generators.begin(), hazard.generators.end());
    }
    forced.moment = random.DrawUniform() * SECONDS_A_YEAR;
    return forced;
}

/// The time for which each cut below a node of the clauses holds, summed over those cuts.
/// @param held by path and hazard: when it holds
/// @param above when all the hazards of the node hold
double
ForcedCuts::AddUpSeconds(const std::vector<std::vector<Spells>>& held,
                         uint32_t node,
                         const Spells& above) const
{
    const std::vector<Clauses::Node>& nodes = m_cuts.GetNodes();
    double seconds = nodes[node].isLeaf ? CountSecondsInYear(above) : 0;
    Spells both;
    Spells buffer;
    for (uint32_t child = nodes[node].firstChild; child < nodes[node].endOfChildren; ++child)
    {
        if (const Spells& own = held[nodes[child].path][nodes[child].hazard]; !own.empty())
        {
            both = above;
            Intersect(both, own, buffer);
            seconds += both.empty() ? 0 : AddUpSeconds(held, child, both);
        }
    }
    return seconds;
}

double
ForcedCuts::Weigh(const YearSpells& year) const
{
    std::vector<std::vector<Spells>> held(m_hazards.size());
    for (size_t k = 0; k < held.size(); ++k)
    {
        for (const Forced& hazard : m_hazards[k])
        {
            held[k].push_back(FindWhenHeld(hazard, year));
        }
    }
    const double seconds = AddUpSeconds(held, 0, {{-INFINITY, INFINITY}});
    const double plainShare = 1 / LARGEST_WEIGHT;
    return 1 / (plainShare + (1 - plainShare) * seconds / (SECONDS_A_YEAR * m_cuts.GetSum()));
}
} // namespace ns3::supply
