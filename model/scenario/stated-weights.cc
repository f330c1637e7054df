// SPDX-License-Identifier: GPL-2.0-only

#include "stated-weights.h"

#include "cause-names.h"
#include "model/capacity/link-costs.h"
#include "model/support/message.h"
#include "model/support/text.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
bool
HasWeights(const Topology& topology)
{
    return std::any_of(
        topology.links.begin(),
        topology.links.end(),
        [](const Topology::Link& link) { return link.weight || link.reverseWeight; });
}

bool
HasDifferentWeights(const Topology& topology)
{
    return std::any_of(topology.links.begin(),
                       topology.links.end(),
                       [&](const Topology::Link& link) {
                           const std::optional<double>& first = topology.links[0].weight;
                           return link.weight != first ||
                                  (link.reverseWeight && link.reverseWeight != first);
                       });
}

std::vector<double>
ListStatedWeights(const Topology& topology)
{
    Require(topology.links.empty() || HasWeights(topology),
            "{} is weight, but no link has one; add a column 'weight', or name one with {}",
            Option{"metric"},
            Option{"columns"});
    constexpr double MOST_ROUNDING = 1e-3;
    std::vector<double> weights;
    for (size_t arc = 0; arc < 2 * topology.links.size(); ++arc)
    {
        const Topology::Link& link = topology.links[arc / 2];
        const std::optional<double>& weight =
            arc % 2 == 1 && link.reverseWeight ? link.reverseWeight : link.weight;
        if (!weight || !(*weight > 0) || !std::isfinite(*weight))
        {
            Refuse("{} has {}; with {} set to weight, each direction of each link needs a number "
                   "above 0",
                   NameArcInError(topology, arc),
                   !weight               ? "no weight"
                   : std::isnan(*weight) ? "no plain number for a weight"
                                         : "the weight " + FromNumber(*weight),
                   Option{"metric"});
        }
        weights.push_back(*weight);
    }
    if (CostScale::Fit(weights, MOST_ROUTER_COST).error > MOST_ROUNDING)
    {
        const auto [least, most] = std::minmax_element(weights.begin(), weights.end());
        Refuse("the weights run from {} to {}, which is more than a router's costs can tell apart; "
               "whole numbers up to {} are always exact",
               FromNumber(*least),
               FromNumber(*most),
               FromNumber(MOST_ROUTER_COST));
    }
    return weights;
}
} // namespace ns3::supply
