// SPDX-License-Identifier: GPL-2.0-only

#include "hazards.h"

#include "events.h"
#include "links.h"

#include "ns3/assert.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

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
    const auto strikes = [&](const EventSet& hazard) {
        return !hazard.empty() && std::all_of(hazard.begin(), hazard.end(), [&](uint32_t event) {
            return occurred[event];
        });
    };
    if (const Events* events = Events::Of(network))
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
    // A set can only contain those whose first event it has, so no others are compared with it.
    std::map<uint32_t, std::set<EventSet>> byFirstEvent;
    for (const EventSet& hazard : hazards)
    {
        NS_ASSERT_MSG(!hazard.empty(), "a hazard has an event");
        byFirstEvent[hazard.front()].insert(hazard);
    }
    Hazards minimal;
    std::set<EventSet> seen;
    for (const EventSet& hazard : hazards)
    {
        bool redundant = !seen.insert(hazard).second;
        for (uint32_t event : hazard)
        {
            for (const EventSet& other : byFirstEvent[event])
            {
                redundant = redundant || (other.size() < hazard.size() && Contains(hazard, other));
            }
        }
        if (!redundant)
        {
            minimal.push_back(hazard);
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
