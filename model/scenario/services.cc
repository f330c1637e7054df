// SPDX-License-Identifier: GPL-2.0-only

#include "services.h"

#include "model/support/message.h"
#include "model/support/text.h"

namespace ns3::supply
{
std::string
DescribeFlow(const Scenario& scenario, const Scenario::Flow& flow)
{
    const auto name = [&](uint32_t node) { return Quote(scenario.topology.nodes[node].label); };
    std::string targets;
    for (uint32_t target : ListTargets(flow))
    {
        targets += (targets.empty() ? "" : " or ") + name(target);
    }
    return Text("{} from {} to {}",
                flow.name.empty() ? "the flow" : "flow " + Quote(flow.name),
                name(flow.source),
                targets);
}
} // namespace ns3::supply
