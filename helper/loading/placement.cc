// SPDX-License-Identifier: GPL-2.0-only

#include "placement.h"

#include "model/support/streams.h"

#include "ns3/assert.h"
#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <optional>

namespace ns3::supply
{
namespace
{
/// The mean of those of these nodes that have a position. It is taken in space, so that it holds
/// across the 180th meridian.
Position
Centre(const Topology& topology, const std::vector<uint32_t>& nodes)
{
    std::array<double, 3> sum{};
    double count = 0;
    bool geographic = false;
    for (uint32_t node : nodes)
    {
        if (const auto& position = topology.nodes[node].position)
        {
            const auto point = position->ToCartesian();
            std::transform(sum.begin(), sum.end(), point.begin(), sum.begin(), std::plus<>());
            geographic = position->geographic;
            ++count;
        }
    }
    NS_ASSERT_MSG(count > 0, "one of the nodes has a position");
    const auto [x, y, z] = sum;
    return geographic ? Position::OnEarth(std::atan2(z, std::hypot(x, y)) * 180 / M_PI,
                                          std::atan2(y, x) * 180 / M_PI)
                      : Position{x / count, y / count, false};
}
} // namespace

size_t
PlaceAmongNeighbours(Topology& topology)
{
    std::vector<uint32_t> located;
    for (uint32_t node = 0; node < topology.nodes.size(); ++node)
    {
        if (topology.nodes[node].position)
        {
            located.push_back(node);
        }
    }
    if (located.empty() || located.size() == topology.nodes.size())
    {
        return 0;
    }
    for (Topology::Node& node : topology.nodes)
    {
        node.isPositionGuessed = node.isPositionGuessed || !node.position;
    }
    std::vector<std::vector<uint32_t>> neighbours(topology.nodes.size());
    for (const Topology::Link& link : topology.links)
    {
        neighbours[link.from].push_back(link.to);
        neighbours[link.to].push_back(link.from);
    }
    // Neither the order of a file's links nor parallel ones must matter.
    for (std::vector<uint32_t>& list : neighbours)
    {
        std::sort(list.begin(), list.end());
        list.erase(std::unique(list.begin(), list.end()), list.end());
    }

    const Position middle = Centre(topology, located);
    for (std::vector<uint32_t> layer = located; !layer.empty();)
    {
        std::map<uint32_t, Position> next;
        for (uint32_t node : layer)
        {
            for (uint32_t neighbour : neighbours[node])
            {
                if (!topology.nodes[neighbour].position && next.count(neighbour) == 0)
                {
                    next[neighbour] = Centre(topology, neighbours[neighbour]);
                }
            }
        }
        layer.clear();
        for (const auto& [node, position] : next)
        {
            topology.nodes[node].position = position;
            layer.push_back(node);
        }
    }
    for (Topology::Node& node : topology.nodes)
    {
        node.position = node.position.value_or(middle);
    }
    return topology.nodes.size() - located.size();
}

Ptr<UniformRandomVariable>
StreamOfRun(int64_t number, std::optional<uint64_t> run)
{
    // A variable reads the run number only when it is given its stream.
    const uint64_t own = RngSeedManager::GetRun();
    RngSeedManager::SetRun(run.value_or(own));
    const auto random = Stream(number);
    RngSeedManager::SetRun(own);
    return random;
}

std::vector<std::optional<Position>>
Scatter(const Topology& topology, uint32_t count, std::optional<uint64_t> run)
{
    std::vector<std::optional<Position>> places(count);
    if (!topology.nodes[0].position)
    {
        return places;
    }
    Position low = *topology.nodes[0].position;
    Position high = low;
    for (const Topology::Node& node : topology.nodes)
    {
        NS_ASSERT_MSG(node.position.has_value(), "all nodes have a position, or none");
        low = {std::min(low.x, node.position->x),
               std::min(low.y, node.position->y),
               low.geographic};
        high = {std::max(high.x, node.position->x),
                std::max(high.y, node.position->y),
                low.geographic};
    }
    const auto random = StreamOfRun(POSITION_STREAM, run);
    for (auto& place : places)
    {
        place = Position{random->GetValue(low.x, high.x),
                         random->GetValue(low.y, high.y),
                         low.geographic};
    }
    return places;
}
} // namespace ns3::supply
