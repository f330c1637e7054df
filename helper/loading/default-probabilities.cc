// SPDX-License-Identifier: GPL-2.0-only

#include "default-probabilities.h"

#include "model/scenario/link-lengths.h"
#include "model/support/message.h"
#include "model/support/text.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// That any kilometre fails, if each does so independently: 1 - (1 - perKm)^km. In this form a
/// small probability keeps its digits.
double
FailureOverLength(double perKm, double km)
{
    // A length of 0 would otherwise make NaN of a probability of 1.
    return km == 0 ? 0 : std::abs(std::expm1(km * std::log1p(-perKm)));
}

bool
TakesDefaultProbability(const Topology::Node& node)
{
    return !node.failureProbability && !node.isPassive;
}
} // namespace

void
FillProbability(const Topology& topology,
                Topology::Link& link,
                const ScenarioOptions& options,
                const std::string& file)
{
    if (link.failureProbability)
    {
        return;
    }
    link.failureProbability = options.linkFailureProbability;
    if (!options.linkFailurePerKm)
    {
        return;
    }
    const std::optional<double> length = LengthOf(topology, link);
    if (!length)
    {
        Refuse(file,
               ":{}: the link from {} to {} has no length, and its ends have no positions, "
               "which {} needs",
               link.line,
               Quote(topology.nodes[link.from].label),
               Quote(topology.nodes[link.to].label),
               Option{"linkFailurePerKm"});
    }
    link.failureProbability = FailureOverLength(*options.linkFailurePerKm, *length);
    link.isFailureGuessed = link.guessedLength.has_value();
}

void
FillProbabilities(Scenario& scenario, const ScenarioOptions& options)
{
    Topology& topology = scenario.topology;
    // Where none states one and the options have none, they are simply perfect.
    const size_t nodes =
        std::count_if(topology.nodes.begin(), topology.nodes.end(), TakesDefaultProbability);
    const size_t links =
        std::count_if(topology.links.begin(), topology.links.end(), [](const Topology::Link& link) {
            return !link.failureProbability;
        });
    const bool hasOwn =
        std::any_of(topology.nodes.begin(), topology.nodes.end(), [](const Topology::Node& node) {
            return node.failureProbability.has_value();
        });
    scenario.provenance.defaultNodes = options.nodeFailureProbability || hasOwn ? nodes : 0;
    scenario.provenance.defaultLinks =
        options.linkFailureProbability || options.linkFailurePerKm || links < topology.links.size()
            ? links
            : 0;
    for (Topology::Node& node : topology.nodes)
    {
        if (TakesDefaultProbability(node))
        {
            node.failureProbability = options.nodeFailureProbability;
        }
    }
    for (Topology::Link& link : topology.links)
    {
        FillProbability(topology, link, options, options.topology);
    }
}
} // namespace ns3::supply
