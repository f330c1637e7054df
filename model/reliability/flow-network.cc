// SPDX-License-Identifier: GPL-2.0-only

#include "flow-network.h"

#include "cascade-hazards.h"
#include "model/support/message.h"
#include "route-check.h"

#include <algorithm>

namespace ns3::supply
{
FlowNetwork::FlowNetwork(const Network& network,
                         uint32_t target,
                         const std::vector<uint32_t>& targets,
                         const std::vector<uint32_t>& avoid,
                         const Path& spared)
    : m_original(network),
      m_changed(ExemptEnds(network, spared)),
      m_target(targets.empty() ? target : network.GetNNodes()),
      m_targets(targets)
{
    if (targets.empty() && avoid.empty())
    {
        return;
    }
    Network::Description description = Get().Describe();
    description.simulator.reset();
    for (Network::Coupling& coupling : description.couplings)
    {
        coupling.reaches.clear();
    }
    std::vector<uint32_t>& hosts = description.hosts;
    for (uint32_t node : targets)
    {
        hosts.erase(std::remove(hosts.begin(), hosts.end(), node), hosts.end());
        description.links.emplace_back(node, m_target);
    }
    hosts.insert(hosts.end(), avoid.begin(), avoid.end());
    if (!targets.empty())
    {
        description.supplies.emplace_back();
        description.nodeProbabilities.resize(description.supplies.size());
        description.linkProbabilities.resize(description.links.size());
        description.delays.resize(description.delays.empty() ? 0 : description.links.size());
    }
    m_changed.emplace(std::move(description));
}

void
FlowNetwork::EndAtFirstTarget(Route& route) const
{
    for (size_t k = 0; k < route.paths.size() && !m_targets.empty(); ++k)
    {
        Path& path = route.paths[k];
        const auto first =
            std::find_first_of(path.begin(), path.end(), m_targets.begin(), m_targets.end());
        path.erase(first + 1, path.end());
        route.links[k].resize(path.size() - 1);
    }
}

Path
ListSparedEnds(uint32_t source, uint32_t target, const RouteOptions& options)
{
    return ListUncountedEnds(source,
                             target,
                             {options.endsFail, options.endsFail || !options.targets.empty()});
}

void
CheckNodesOfService(const Network& network,
                    uint32_t source,
                    uint32_t target,
                    const RouteOptions& options)
{
    CheckSourceAndTarget(network, source, target);
    for (uint32_t node : options.targets)
    {
        CheckSourceAndTarget(network, source, node);
    }
    Require(options.targets.empty() || IsAmong(target, options.targets),
            "a flow's target must be one of its targets");
    for (uint32_t node : options.avoid)
    {
        Require(node < network.GetNNodes(), "there is no node ", node);
    }
    Require(options.via.value_or(0) < network.GetNNodes(),
            "there is no node ",
            options.via.value_or(0));
}
} // namespace ns3::supply
