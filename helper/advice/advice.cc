// SPDX-License-Identifier: GPL-2.0-only

#include "advice.h"

#include "feed-search.h"
#include "model/support/message.h"

#include <algorithm>
#include <functional>

namespace ns3::supply
{
namespace
{
Notes
NoteAdvice(const std::vector<Results::Feed>& feeds,
           const Scenario& scenario,
           const PlanOptions& options,
           bool isIncomplete,
           bool isUnproved)
{
    Notes notes;
    const Algorithm algorithm = options.algorithms[0];
    if (scenario.supplies.empty())
    {
        notes.Add("There are no supplies, and so no feeds to advise.");
    }
    else if (isIncomplete)
    {
        notes.Add(feeds.empty()
                      ? "There is no advice: it needs each route's exact probability, "
                        "and some are beyond the work limit."
                      : "The advice leaves out the feeds with which a route's exact "
                        "probability is beyond the work limit. One of those may be better.");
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
    if (!feeds.empty() && isUnproved)
    {
        notes.Add("The advice rests on routes that were not proved best within the work limit. A "
                  "feed may help just by making the search find others.");
    }
    const auto unplaced =
        std::count_if(scenario.supplies.begin(),
                      scenario.supplies.end(),
                      [](const Scenario::Supply& supply) { return !supply.position; });
    if (options.feedRange && unplaced > 0)
    {
        notes.Add(Text(unplaced, " supplies have no position, and so are in no node's range."));
    }
    const auto isGuessed = [&](const Results::Feed& feed) {
        return scenario.topology.nodes[feed.node].isPositionGuessed;
    };
    if (std::any_of(feeds.begin(), feeds.end(), isGuessed))
    {
        notes.Add("An advised feed is for a node without coordinates, so its length is a guess.");
    }
    return notes;
}
} // namespace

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

Advice
Advise(const Scenario& scenario,
       const Network& network,
       const std::vector<double>& weights,
       const PlanOptions& options,
       const Workers& workers)
{
    std::vector<Results::Feed> feeds;
    bool isIncomplete = false;
    bool isUnproved = false;
    // The search's bounds take a feed to help only the routes through its node.
    Network::Description description = network.Describe();
    description.couplings.clear();
    description.simulator.reset();
    while (feeds.size() < options.advise)
    {
        const StagePart progress =
            StagePart::Of("advice", feeds.size(), feeds.size() + 1, options.advise);
        BestFeed best =
            FindBestFeed(scenario, Network(description), weights, options, workers, progress);
        isIncomplete = isIncomplete || best.isIncomplete;
        isUnproved = isUnproved || best.isUnproved;
        if (!best.feed)
        {
            break;
        }
        if (!feeds.empty())
        {
            best.feed->before = feeds.back().after; // The same sum, but for rounding.
        }
        description.supplies[best.feed->node].push_back(best.feed->supply);
        feeds.push_back(*best.feed);
    }
    Advice advice{std::nullopt, NoteAdvice(feeds, scenario, options, isIncomplete, isUnproved)};
    if (!isIncomplete || !feeds.empty())
    {
        advice.feeds = std::move(feeds);
    }
    return advice;
}
} // namespace ns3::supply
