// SPDX-License-Identifier: GPL-2.0-only

#include "services.h"

#include "model/reliability/cascade.h"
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

std::vector<uint32_t>
ListOutForMaintenance(const Scenario& scenario)
{
    std::vector<Network::Event> out;
    for (uint32_t risk = 0; risk < scenario.risks.size(); ++risk)
    {
        if (scenario.risks[risk].isMaintenance)
        {
            out.push_back({Network::Event::RISK, risk});
        }
    }
    return out.empty() ? std::vector<uint32_t>()
                       : ListVictims(scenario.ToNetwork().Describe(), out);
}
} // namespace ns3::supply
