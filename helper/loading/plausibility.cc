// SPDX-License-Identifier: GPL-2.0-only

#include "plausibility.h"

#include "model/support/text.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace ns3::supply
{
void
WarnOfFarSupplies(const Scenario& scenario, const std::string& file)
{
    constexpr double NEAR_KM = 200;    // Never too far, however small the network.
    constexpr double FAR_KM = 1000;    // Too far for a quarter of the nodes.
    constexpr double REMOTE_KM = 2500; // Too far for any.
    const std::vector<Topology::Node>& nodes = scenario.topology.nodes;
    std::vector<double> distances;
    // From the first node, and so at least half the greatest distance between two.
    double extent = 0;
    for (size_t node = 0; node < nodes.size(); ++node)
    {
        NS_ASSERT_MSG(nodes[node].position.has_value(), "each node has a position");
        double& nearest = distances.emplace_back(nodes[node].isPassive ? 0 : INFINITY);
        for (uint32_t supply : scenario.dependencies[node])
        {
            nearest =
                std::min(nearest,
                         Distance(*nodes[node].position, *scenario.supplies[supply].position));
        }
        extent = std::max(extent, Distance(*nodes[node].position, *nodes[0].position));
    }
    const auto farthest = std::max_element(distances.begin(), distances.end());
    const auto countBeyond = [&](double km) -> size_t {
        return std::count_if(distances.begin(), distances.end(), [&](double distance) {
            return distance > km;
        });
    };
    const bool geographic = nodes[0].position->geographic;
    const bool areElsewhere =
        2 * countBeyond(std::max(2 * extent, geographic ? NEAR_KM : 0)) > nodes.size();
    if (areElsewhere ||
        (geographic && (4 * countBeyond(FAR_KM) > nodes.size() || *farthest > REMOTE_KM)))
    {
        Warn(file,
             ": the supplies are far from {} of {} nodes; the nearest to {} is {} km away. Are "
             "latitude and longitude swapped, is a sign missing, or does the table cover another "
             "area?",
             countBeyond(*farthest / 2),
             nodes.size(),
             Quote(nodes[farthest - distances.begin()].label),
             std::llround(*farthest));
    }
}

void
WarnOfClashingNames(const Topology& topology, const std::string& file)
{
    std::unordered_map<std::string_view, const Topology::Node*> byId;
    for (const Topology::Node& node : topology.nodes)
    {
        byId[node.id] = &node;
    }
    for (const Topology::Node& node : topology.nodes)
    {
        if (const auto other = byId.find(node.label);
            other != byId.end() && other->second->label != node.label)
        {
            Warn(file,
                 ": ids and labels clash: {} is the label of one node, but means the one with that "
                 "id, which is labelled {}; set the option 'nodesBy' to label or id to say which "
                 "you mean",
                 Quote(node.label),
                 Quote(other->second->label));
            return;
        }
    }
}
} // namespace ns3::supply
