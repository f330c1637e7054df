// SPDX-License-Identifier: GPL-2.0-only

#include "groups.h"

#include "model/reliability/chains.h"
#include "model/reliability/route-check.h"

#include <algorithm>
#include <map>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr uint64_t STEPS_PER_OVERLAP = 16; ///< They are stored, so they cost memory too.

/// For each hazard its parts, ascending.
using Members = std::map<EventSet, std::vector<uint32_t>>;

Members
CollectHazards(const Network& network, const Stretches& stretches, bool endsFail)
{
    Members members;
    Hazards hazards;
    for (uint32_t part = 0; part < stretches.Size(); ++part)
    {
        if (!endsFail && (part == stretches.source || part == stretches.target))
        {
            continue;
        }
        hazards.clear();
        for (uint32_t node : stretches.parts[part].nodes)
        {
            AddHazards(network, node, hazards);
        }
        for (uint32_t link : stretches.parts[part].links)
        {
            AddHazards(network, network.GetNNodes() + link, hazards);
        }
        for (EventSet& hazard : hazards)
        {
            std::vector<uint32_t>& parts = members[std::move(hazard)];
            if (parts.empty() || parts.back() != part)
            {
                parts.push_back(part);
            }
        }
    }
    return members;
}

/// Makes each risk with fragile members that every failure needs certain, and takes those that are
/// certain out of the hazards.
/// @return the probability that the former have all struck
double
FactorOutRisks(const Events& events, Members& members, std::vector<double>& probabilities)
{
    double scale = 1;
    for (const auto& entry : events.firstFalls)
    {
        const uint32_t risk = entry.first;
        const auto needsRisk = [&](const Members::value_type& hazard) {
            return IsAmong(risk, hazard.first) || AllDown(probabilities, hazard.first) == 0;
        };
        if (probabilities[risk] < 1 && !std::all_of(members.begin(), members.end(), needsRisk))
        {
            continue;
        }
        scale *= std::exchange(probabilities[risk], 1);
        for (const auto& [hazard, parts] : std::exchange(members, {}))
        {
            EventSet rest = hazard;
            if (rest.size() > 1)
            {
                rest.erase(std::remove(rest.begin(), rest.end(), risk), rest.end());
            }
            members[rest] = Union(members[rest], parts);
        }
    }
    return scale;
}

/// Those that groups.h calls minor.
std::vector<uint32_t>
ListMinorGroups(const Groups& groups)
{
    constexpr double MINOR_SHARE = 0.1;
    std::vector<double> likeliest(groups.ofPart.size());
    for (size_t part = 0; part < likeliest.size(); ++part)
    {
        for (uint32_t g : groups.ofPart[part])
        {
            likeliest[part] = std::max(likeliest[part], groups.failure[g]);
        }
    }
    const auto isFall = [&](uint32_t event) {
        return event >= groups.model->identities.size() && event < groups.model->firstStep;
    };
    std::vector<uint32_t> minor;
    for (uint32_t g = 0; g < groups.Size(); ++g)
    {
        const auto isOutweighed = [&](uint32_t part) {
            return groups.failure[g] < MINOR_SHARE * likeliest[part];
        };
        if (std::any_of(groups.events[g].begin(), groups.events[g].end(), isFall) &&
            std::all_of(groups.members[g].begin(), groups.members[g].end(), isOutweighed))
        {
            minor.push_back(g);
        }
    }
    return minor;
}

/// Of events that are each a hazard of the same parts, and in no other hazard, keeps the first and
/// gives it the probability that any occurs.
void
MergeEvents(Members& members, std::vector<double>& probabilities)
{
    std::vector<uint32_t> uses(probabilities.size());
    for (const auto& [hazard, parts] : members)
    {
        for (uint32_t event : hazard)
        {
            ++uses[event];
        }
    }
    std::map<std::vector<uint32_t>, uint32_t> firstByParts;
    for (auto entry = members.begin(); entry != members.end();)
    {
        const auto& [hazard, parts] = *entry;
        const uint32_t event = hazard[0];
        const uint32_t first = hazard.size() == 1 && uses[event] == 1
                                   ? firstByParts.emplace(parts, event).first->second
                                   : event;
        if (first == event)
        {
            ++entry;
            continue;
        }
        probabilities[first] += (1 - probabilities[first]) * probabilities[event];
        entry = members.erase(entry);
    }
}

/// The hazards that have the same causes, and so differ only in how long those must have lasted.
using Family = std::vector<Members::value_type*>;

/// Gives each hazard of a family the parts of those that it contains, since it takes them down too.
void
NestFamily(Family& family)
{
    std::stable_sort(family.begin(), family.end(), [](const auto* a, const auto* b) {
        return a->first.size() > b->first.size();
    });
    for (size_t i = 0; i < family.size(); ++i)
    {
        for (size_t j = i + 1; j < family.size(); ++j)
        {
            if (Contains(family[i]->first, family[j]->first))
            {
                family[i]->second = Union(family[i]->second, family[j]->second);
            }
        }
    }
}

/// The hazards that can strike, in the order of their groups.
std::vector<const Members::value_type*>
OrderHazards(const Network& network, Members& hazards, const std::vector<double>& probabilities)
{
    // Each family is kept with the probability of its likeliest hazard.
    std::map<EventSet, std::pair<double, Family>> families;

    for (auto& entry : hazards)
    {
        if (const double probability = AllDown(probabilities, entry.first); probability > 0)
        {
            auto& [likeliest, family] = families[WithoutSteps(network, entry.first)];
            likeliest = std::max(likeliest, probability);
            family.push_back(&entry);
        }
    }
    std::vector<std::pair<double, const Members::value_type*>> ranked;
    for (auto& [causes, entry] : families)
    {
        NestFamily(entry.second);
        for (const Members::value_type* hazard : entry.second)
        {
            ranked.emplace_back(entry.first, hazard);
        }
    }
    std::stable_sort(ranked.begin(), ranked.end(), [](const auto& a, const auto& b) {
        return a.first > b.first;
    });
    std::vector<const Members::value_type*> order(ranked.size());
    std::transform(ranked.begin(), ranked.end(), order.begin(), [](const auto& entry) {
        return entry.second;
    });
    return order;
}

/// Puts the overlaps of each family together, and counts those that each implies.
/// @return how many families there are
uint32_t
GatherFamilies(const Groups& groups, std::vector<Groups::Overlap>& overlaps)
{
    if (!groups.model || groups.model->chains.empty())
    {
        return overlaps.size();
    }
    std::sort(overlaps.begin(),
              overlaps.end(),
              [](const Groups::Overlap& a, const Groups::Overlap& b) { return a.group > b.group; });
    uint32_t families = overlaps.empty() ? 0 : 1;
    for (size_t i = overlaps.size(); i-- > 1;)
    {
        Groups::Overlap& before = overlaps[i - 1];
        const uint32_t g = overlaps[i].group;
        families += groups.family[g] != groups.family[before.group] ? 1 : 0;
        before.rarer =
            g + 1 == before.group && groups.impliesNext[g] != 0 ? overlaps[i].rarer + 1 : 0;
    }
    return families;
}

/// Lists for each group the others that share an event with it, each once.
void
FindOverlaps(Groups& groups, WorkBudget& budget)
{
    std::vector<std::vector<uint32_t>> groupsOf(groups.probabilities.size());
    for (uint32_t g = 0; g < groups.Size(); ++g)
    {
        for (uint32_t event : groups.events[g])
        {
            groupsOf[event].push_back(g);
        }
    }
    groups.overlaps.resize(groups.Size());
    groups.overlappingFamilies.resize(groups.Size());
    std::vector<uint32_t> lastSeenBy(groups.Size(), groups.Size());
    for (uint32_t g = 0; g < groups.Size() && !budget.IsSpent(); ++g)
    {
        lastSeenBy[g] = g;
        for (uint32_t event : groups.events[g])
        {
            for (uint32_t other : groupsOf[event])
            {
                if (std::exchange(lastSeenBy[other], g) != g)
                {
                    groups.overlaps[g].push_back({other, 1 - groups.FailsGiven(other, g, g)});
                }
            }
        }
        groups.overlappingFamilies[g] = GatherFamilies(groups, groups.overlaps[g]);
        budget.Spend(STEPS_PER_OVERLAP * groups.overlaps[g].size());
    }
}
} // namespace

Groups::Groups(const Network& network,
               const Stretches& stretches,
               bool endsFail,
               WorkBudget& budget)
    : model(Events::Of(network)),
      probabilities(Events::GetProbabilities(network)),
      ofPart(stretches.Size())
{
    Members hazards = CollectHazards(network, stretches, endsFail);
    const bool hasFalls = model && !model->firstFalls.empty();
    scale = hasFalls ? FactorOutRisks(*model, hazards, probabilities) : 1;
    MergeEvents(hazards, probabilities);
    for (const Members::value_type* entry : OrderHazards(network, hazards, probabilities))
    {
        std::vector<uint32_t>& inner = members.emplace_back();
        for (uint32_t part : entry->second)
        {
            if (part == stretches.source || part == stretches.target)
            {
                ofEnds.push_back(Size());
                continue;
            }
            inner.push_back(part);
            ofPart[part].push_back(Size());
        }
        const bool isOfFamily =
            Size() > 0 && Events::HasChains(network) &&
            WithoutSteps(network, events.back()) == WithoutSteps(network, entry->first);
        if (isOfFamily)
        {
            impliesNext.back() = Contains(events.back(), entry->first) ? 1 : 0;
        }
        impliesNext.push_back(0);
        family.push_back(isOfFamily ? family.back() : Size());
        failure.push_back(AllDown(probabilities, entry->first));
        events.push_back(entry->first);
    }
    for (std::vector<uint32_t>& own : ofPart)
    {
        std::stable_sort(own.begin(), own.end(), [&](uint32_t a, uint32_t b) {
            return std::pair(members[a].size() == 1, failure[a]) >
                   std::pair(members[b].size() == 1, failure[b]);
        });
    }
    minor = hasFalls ? ListMinorGroups(*this) : minor;
    FindOverlaps(*this, budget);
}

bool
Groups::IsInherited(uint32_t g, uint32_t part) const
{
    return impliesNext[g] != 0 &&
           std::binary_search(members[g + 1].begin(), members[g + 1].end(), part);
}

std::vector<uint8_t>
Groups::ListPathsByGroup(const std::vector<Path>& paths) const
{
    std::vector<uint8_t> pathsByGroup(Size());
    for (size_t k = 0; k < paths.size(); ++k)
    {
        for (uint32_t g : ofEnds)
        {
            pathsByGroup[g] |= 1 << k;
        }
        for (uint32_t part : paths[k])
        {
            for (uint32_t g : ofPart[part])
            {
                pathsByGroup[g] |= IsInherited(g, part) ? 0 : 1 << k;
            }
        }
    }
    return pathsByGroup;
}

double
Groups::FailsGiven(uint32_t g, uint32_t a, uint32_t b) const
{
    const auto has = [&](uint32_t group, uint32_t event) {
        return std::count(events[group].begin(), events[group].end(), event) != 0;
    };
    double product = 1;
    for (uint32_t event : events[g])
    {
        if (!has(a, event) && !has(b, event))
        {
            product *= probabilities[event];
        }
    }
    return product;
}
} // namespace ns3::supply
