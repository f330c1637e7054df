// SPDX-License-Identifier: GPL-2.0-only

#include "guessed-lengths.h"

#include "model/scenario/link-lengths.h"
#include "model/support/message.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// Whether each link states the length that it would have if its ends' coordinates were degrees.
bool
AreLengthsGreatCircles(const Topology& topology)
{
    const auto asDegrees = [&](uint32_t node) {
        const Position& place = *topology.nodes[node].position;
        return Position::OnEarth(place.y, place.x);
    };
    return !topology.links.empty() &&
           std::all_of(topology.links.begin(),
                       topology.links.end(),
                       [&](const Topology::Link& link) {
                           const double km = Distance(asDegrees(link.from), asDegrees(link.to));
                           return link.length && std::abs(*link.length - km) <= 0.01 * km;
                       });
}

/// Real sites do not all lie on whole degrees, and a drawing's coordinates are seldom negative.
bool
LooksLikeDrawing(const Topology& topology)
{
    constexpr size_t FEWEST_NODES = 20;
    const auto isOnGrid = [](const Topology::Node& node) {
        const auto& [x, y, geographic] = *node.position;
        return x >= 0 && y >= 0 && x == std::floor(x) && y == std::floor(y);
    };
    return topology.nodes.size() >= FEWEST_NODES &&
           std::all_of(topology.nodes.begin(), topology.nodes.end(), isOnGrid);
}
} // namespace

void
GuessLengths(Topology& topology, bool isPlaneGuessed, const std::string& file)
{
    if (!topology.nodes[0].position)
    {
        return;
    }
    const bool areStatedWrongly =
        (isPlaneGuessed || LooksLikeDrawing(topology)) && AreLengthsGreatCircles(topology);
    if (areStatedWrongly)
    {
        Warn(file,
             ": the lengths are great circles between coordinates that are not geographic, so "
             "they and their delays mean little; state real lengths or delays");
    }
    double sum = 0;
    double known = 0;
    for (Topology::Link& link : topology.links)
    {
        const std::optional<double> length = LengthOf(topology, link);
        sum += length.value_or(0);
        known += length ? 1 : 0;
        if (areStatedWrongly || (isPlaneGuessed && !link.length))
        {
            link.guessedLength = length;
            link.length.reset();
        }
    }
    for (Topology::Link& link : topology.links)
    {
        if (known > 0 && !LengthOf(topology, link))
        {
            link.guessedLength = sum / known;
        }
    }
}
} // namespace ns3::supply
