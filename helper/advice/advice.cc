// SPDX-License-Identifier: GPL-2.0-only

#include "advice.h"

#include "feed-search.h"
#include "model/support/message.h"

#include <algorithm>
#include <functional>

namespace ns3::supply
{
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

Notes
NoteAdvice(const std::vector<Results::Feed>& feeds,
           const Scenario& scenario,
           const PlanOptions& options)
{
    Notes notes;
    const Algorithm algorithm = options.algorithms[0];
    if (scenario.supplies.empty())
    {
        notes.Add("There are no supplies, and so no feeds to advise.");
    }
    else if (feeds.size() < options.advise)
    {
        notes.Add(Text("No {} feed{} helps.",
                       feeds.empty() ? "new" : "further",
                       options.feedRange ? " within the range" : ""));
    }
    if (!feeds.empty() && algorithm != Algorithm::OPTIMAL && algorithm != Algorithm::OPTIMAL_PAIR &&
        algorithm != Algorithm::SHORTEST)
    {
        notes.Add("The advice is for " + GetName(algorithm) +
                  ", which need not find the best routes. A feed may help just by "
                  "making it choose others.");
    }
    const auto unplaced =
        std::count_if(scenario.supplies.begin(),
                      scenario.supplies.end(),
                      [](const Scenario::Supply& supply) { return !supply.position; });
    if (options.feedRange && unplaced > 0)
    {
        notes.Add(Text(unplaced, " supplies have no position, and so are in no node's range."));
    }
    return notes;
}
} // namespace ns3::supply
