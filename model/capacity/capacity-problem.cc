// SPDX-License-Identifier: GPL-2.0-only

#include "capacity-problem.h"

#include "ns3/assert.h"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace ns3::supply
{
namespace
{
States
Without(const States& states, const States& others)
{
    States rest;
    std::set_difference(states.begin(),
                        states.end(),
                        others.begin(),
                        others.end(),
                        std::back_inserter(rest));
    return rest;
}
} // namespace

States
Footprint::ListLost() const
{
    return Without(broken, rescued);
}

CapacityProblem::CapacityProblem(const Network& of, std::vector<double> arcCapacities)
    : network(of),
      capacities(std::move(arcCapacities)),
      downIn(of.GetNNodes() + of.Describe().links.size())
{
    NS_ASSERT_MSG(capacities.size() == 2 * of.Describe().links.size(), "each arc has a capacity");
}

void
CapacityProblem::AddState(const std::vector<uint32_t>& elements)
{
    for (uint32_t element : elements)
    {
        downIn[element].push_back(states);
    }
    ++states;
}

void
CapacityProblem::KeepDown(const std::vector<uint32_t>& elements)
{
    for (uint32_t element : elements)
    {
        downIn[element].resize(states);
        std::iota(downIn[element].begin(), downIn[element].end(), 0);
    }
}

States
CapacityProblem::ListBreaking(const Arcs& path) const
{
    States breaking = path.empty() ? States() : downIn[TailOf(path.front())];
    for (uint32_t arc : path)
    {
        for (uint32_t element : {ElementOf(arc), HeadOf(arc)})
        {
            breaking.insert(breaking.end(), downIn[element].begin(), downIn[element].end());
        }
    }
    std::sort(breaking.begin(), breaking.end());
    breaking.erase(std::unique(breaking.begin(), breaking.end()), breaking.end());
    return breaking;
}

Footprint
CapacityProblem::MakeFootprint(Arcs primary, Arcs backup) const
{
    States broken = ListBreaking(primary);
    States rescued = backup.empty() ? States() : Without(broken, ListBreaking(backup));
    return {std::move(primary), std::move(backup), std::move(broken), std::move(rescued)};
}

std::vector<Arcs>
CapacityProblem::ListArcs(const Route& route) const
{
    NS_ASSERT_MSG(route.links.size() >= route.paths.size(), "each path has its links");
    std::vector<Arcs> paths(route.paths.size());
    for (size_t k = 0; k < route.paths.size(); ++k)
    {
        for (size_t hop = 0; hop < route.links[k].size(); ++hop)
        {
            paths[k].push_back(ArcFrom(route.paths[k][hop], route.links[k][hop]));
        }
    }
    return paths;
}

Footprint
CapacityProblem::MakeFootprint(const Route& route) const
{
    NS_ASSERT_MSG(route.paths.size() <= 2, "one footprint holds at most two paths");
    return std::move(MakeFootprints(route)[0]);
}

std::vector<Footprint>
CapacityProblem::MakeFootprints(const Route& route) const
{
    std::vector<Arcs> paths = ListArcs(route);
    paths.resize(std::max<size_t>(paths.size(), 2));
    std::vector<Footprint> footprints;
    footprints.push_back(MakeFootprint(std::move(paths[0]), std::move(paths[1])));
    for (size_t k = 2; k < paths.size(); ++k)
    {
        States lost = footprints.back().ListLost();
        States rescued = Without(lost, ListBreaking(paths[k]));
        footprints.push_back({{}, std::move(paths[k]), std::move(lost), std::move(rescued)});
    }
    return footprints;
}

Route
CapacityProblem::MakeRoute(const Footprint& footprint) const
{
    Route route;
    for (const Arcs* arcs : {&footprint.primary, &footprint.backup})
    {
        if (arcs->empty())
        {
            continue;
        }
        Path& nodes = route.paths.emplace_back(Path{TailOf(arcs->front())});
        LinkPath& links = route.links.emplace_back();
        for (uint32_t arc : *arcs)
        {
            nodes.push_back(HeadOf(arc));
            links.push_back(arc / 2);
        }
    }
    return route;
}
} // namespace ns3::supply
