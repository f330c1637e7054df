// SPDX-License-Identifier: GPL-2.0-only

#include "advice.h"

#include "feed-search.h"
#include "model/support/message.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace ns3::supply
{
std::vector<double>
WeighFlows(const std::vector<FlowDemand>& demands)
{
    std::vector<double> weights(demands.size());
    std::transform(demands.begin(), demands.end(), weights.begin(), std::mem_fn(&FlowDemand::rate));
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::transform(weights.begin(), weights.end(), weights.begin(), [&](double weight) {
        return weight / total;
    });
    return weights;
}

void
CheckAdvice(const Scenario& scenario, const PlanOptions& options)
{
    const auto isPlaced = [](const auto& thing) { return thing.position.has_value(); };
    Require(
        !options.feedRange ||
            (std::any_of(scenario.supplies.begin(), scenario.supplies.end(), isPlaced) &&
             std::any_of(scenario.topology.nodes.begin(), scenario.topology.nodes.end(), isPlaced)),
        Option{"feedRange"},
        " needs nodes and supplies with positions");
}

std::vector<Results::Feed>
Advise(const Scenario& scenario,
       const Network& network,
       const std::vector<double>& weights,
       const PlanOptions& options,
       const Workers& workers)
{
    std::vector<Results::Feed> feeds;
    Network::Description description = network.Describe();
    while (feeds.size() < options.advise)
    {
        const double progress = static_cast<double>(feeds.size()) / options.advise;
        std::optional<Results::Feed> feed =
            FindBestFeed(scenario, Network(description), weights, options, workers, progress);
        if (!feed)
        {
            break;
        }
        if (!feeds.empty())
        {
            feed->before = feeds.back().after; // The same sum, but for rounding.
        }
        description.supplies[feed->node].push_back(feed->supply);
        feeds.push_back(*feed);
    }
    return feeds;
}
} // namespace ns3::supply
