// SPDX-License-Identifier: GPL-2.0-only

#include "hazards.h"

#include "events.h"
#include "links.h"

#include "ns3/assert.h"

#include <algorithm>
#include <iterator>
#include <tuple>

namespace ns3::supply
{
void
AddHazards(const Network& network, uint32_t element, Hazards& hazards)
{
    if (const Events* events = Events::Of(network))
    {
        const Hazards& own = events->hazards[element];
        hazards.insert(hazards.end(), own.begin(), own.end());
    }
    else if (element < network.GetNNodes() && !network.GetSupplies(element).empty())
    {
        hazards.push_back(network.GetSupplies(element));
    }
}

bool
IsStruck(const Network& network, uint32_t element, const std::vector<bool>& occurred)
{
    const Events* events = Events::Of(network);
    const auto holds = [&](uint32_t place) { return occurred[events->states[place].event]; };
    const auto occurs = [&](uint32_t event) {
        return occurred[event] ||
               (Events::HasStates(network) &&
                std::any_of(events->forcedBy[event].begin(), events->forcedBy[event].end(), holds));
    };
    const auto strikes = [&](const EventSet& hazard) {
        return !hazard.empty() && std::all_of(hazard.begin(), hazard.end(), occurs);
    };
    if (events)
    {
        return std::any_of(events->hazards[element].begin(),
                           events->hazards[element].end(),
                           strikes);
    }
    return element < network.GetNNodes() && strikes(network.GetSupplies(element));
}

Path
ListCountedNodes(const Path& path, FailingEnds ends)
{
    Path counted;
    for (size_t i = 0; i < path.size(); ++i)
    {
        if (ends.Counts(path, i))
        {
            counted.push_back(path[i]);
        }
    }
    return counted;
}

Path
ListUncountedEnds(uint32_t source, uint32_t target, FailingEnds ends)
{
    return Union(Path(ends.source ? 0 : 1, source), Path(ends.target ? 0 : 1, target));
}

Hazards
PathHazards(const Network& network, const Path& path, FailingEnds ends, const LinkPath& links)
{
    Hazards hazards;
    for (size_t i = 0; i < path.size(); ++i)
    {
        if (ends.Counts(path, i))
        {
            AddHazards(network, path[i], hazards);
        }
        if (i < links.size())
        {
            AddHazards(network, network.GetNNodes() + links[i], hazards);
        }
    }
    return hazards;
}

Hazards
Minimal(const Hazards& hazards)
{
    // A set can only contain those that are no larger and whose first event it has. This order has
    // those side by side, and the first of equal sets before the others.
    std::vector<const EventSet*> sorted;
    sorted.reserve(hazards.size());
    for (const EventSet& hazard : hazards)
    {
        NS_ASSERT_MSG(!hazard.empty(), "a hazard has an event");
        sorted.push_back(&hazard);
    }
    std::sort(sorted.begin(), sorted.end(), [](const EventSet* a, const EventSet* b) {
        return std::forward_as_tuple(a->front(), a->size(), *a, a) <
               std::forward_as_tuple(b->front(), b->size(), *b, b);
    });
    sorted.erase(std::unique(sorted.begin(),
                             sorted.end(),
                             [](const EventSet* a, const EventSet* b) { return *a == *b; }),
                 sorted.end());
    const auto containsAnother = [&](const EventSet& hazard) {
        for (uint32_t event : hazard)
        {
            auto other =
                std::partition_point(sorted.begin(), sorted.end(), [&](const EventSet* set) {
                    return set->front() < event;
                });
            for (; other != sorted.end() && (*other)->front() == event &&
                   (*other)->size() < hazard.size();
                 ++other)
            {
                if (Contains(hazard, **other))
                {
                    return true;
                }
            }
        }
        return false;
    };
    std::vector<bool> isKept(hazards.size());
    for (const EventSet* hazard : sorted)
    {
        isKept[hazard - hazards.data()] = !containsAnother(*hazard);
    }
    Hazards minimal;
    for (size_t i = 0; i < hazards.size(); ++i)
    {
        if (isKept[i])
        {
            minimal.push_back(hazards[i]);
        }
    }
    return minimal;
}

std::vector<Hazards>
RouteHazards(const Network& network,
             const std::vector<Path>& paths,
             FailingEnds ends,
             std::vector<LinkPath> links)
{
    if (links.empty())
    {
        links = network.HasOnlySupplies() ? std::vector<LinkPath>(paths.size())
                                          : ChooseLinks(network, paths);
    }
    std::vector<Hazards> route;
    route.reserve(paths.size());
    for (size_t k = 0; k < paths.size(); ++k)
    {
        route.push_back(Minimal(PathHazards(network, paths[k], ends, links[k])));
    }
    return route;
}

std::vector<EventSet>
Cuts(const std::vector<Hazards>& route)
{
    std::vector<EventSet> cuts(1);
    for (const Hazards& path : route)
    {
        std::vector<EventSet> wider;
        for (const EventSet& cut : cuts)
        {
            for (const EventSet& hazard : path)
            {
                wider.push_back(Union(cut, hazard));
            }
        }
        std::sort(wider.begin(), wider.end());
        wider.erase(std::unique(wider.begin(), wider.end()), wider.end());
        cuts = std::move(wider);
    }
    return cuts;
}

double
AllDown(const std::vector<double>& probabilities, const EventSet& events)
{
    double product = 1;
    for (uint32_t event : events)
    {
        product *= probabilities[event];
    }
    return product;
}

double
AddUpHazards(const std::vector<double>& probabilities, const Hazards& hazards)
{
    double sum = 0;
    for (const EventSet& hazard : hazards)
    {
        sum += AllDown(probabilities, hazard);
    }
    return std::min(sum, 1.0);
}

EventSet
ShrinkCut(const std::vector<double>& probabilities,
          EventSet cut,
          const std::function<bool(const EventSet&)>& isCut)
{
    EventSet byRarity = cut;
    std::stable_sort(byRarity.begin(), byRarity.end(), [&](uint32_t a, uint32_t b) {
        return probabilities[a] < probabilities[b];
    });
    for (uint32_t event : byRarity)
    {
        EventSet smaller = cut;
        smaller.erase(std::find(smaller.begin(), smaller.end(), event));
        cut = isCut(smaller) ? smaller : cut;
    }
    return cut;
}

EventSet
Union(const EventSet& a, const EventSet& b)
{
    EventSet both;
    both.reserve(a.size() + b.size());
    std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
    return both;
}

bool
Contains(const EventSet& whole, const EventSet& part)
{
    return std::includes(whole.begin(), whole.end(), part.begin(), part.end());
}
} // namespace ns3::supply
