// SPDX-License-Identifier: GPL-2.0-only

#include "advice.h"

#include "model/reliability/cascade.h"
#include "model/reliability/events.h"
#include "model/reliability/repair-time.h"
#include "model/reliability/risk-members.h"
#include "model/search/algorithms.h"
#include "model/support/message.h"
#include "next-upgrade.h"

#include <algorithm>
#include <deque>
#include <map>
#include <numeric>
#include <tuple>

namespace ns3::supply
{
namespace
{
/// Of equally good feeds, the one with the least rank is taken.
std::tuple<double, uint32_t, uint32_t>
RankFeed(const Scenario& scenario, const Upgrade::Feed& feed)
{
    return {LengthOfFeed(scenario, feed.node, feed.supply).value_or(INFINITY),
            feed.node,
            feed.supply};
}

/// By supply: the first that could swap places with it and leave the network as it is. A feed from
/// either then does the same, unless the algorithm may break ties by the supplies' numbers.
std::vector<uint32_t>
FindTwinSupplies(const Network& network, Algorithm algorithm)
{
    const Network::Description& description = network.Describe();
    std::vector<uint32_t> twins(description.probabilities.size());
    std::iota(twins.begin(), twins.end(), 0);
    if (MayCascade(description) || IsRegistered(algorithm) || algorithm == Algorithm::ILP ||
        algorithm == Algorithm::ILP_PAIR)
    {
        return twins;
    }
    std::vector<Path> users(twins.size());
    for (uint32_t node = 0; node < network.GetNNodes(); ++node)
    {
        for (uint32_t supply : network.GetSupplies(node))
        {
            users[supply].push_back(node);
        }
    }
    // A fragile supply is told apart by its own number.
    std::vector<std::vector<std::pair<size_t, uint32_t>>> risks(twins.size());
    for (size_t index = 0; index < description.risks.size(); ++index)
    {
        const Network::Risk& risk = description.risks[index];
        for (uint32_t supply : risk.supplies)
        {
            const bool isFragile = FindFragile(risk, Network::Event::SUPPLY, supply);
            risks[supply].emplace_back(index, isFragile ? supply : UINT32_MAX);
        }
    }
    std::map<std::tuple<double, double, double, Path, decltype(risks)::value_type>, uint32_t>
        firsts;
    for (uint32_t& supply : twins)
    {
        const auto [mean, deviation] = GetRepair(network, supply);
        const double probability = description.probabilities[supply];
        supply =
            firsts
                .emplace(std::tuple(probability, mean, deviation, users[supply], risks[supply]),
                         supply)
                .first->second;
    }
    return twins;
}

/// The feeds that a node could get, but of twin supplies only that with the least rank.
std::vector<Upgrade>
ListFeeds(const AdviceInput& input,
          const Network& network,
          const std::vector<uint32_t>& twins,
          uint32_t node)
{
    const SupplySet& own = network.GetSupplies(node);
    const double range = input.options.feedRange.value_or(INFINITY);
    std::map<uint32_t, std::tuple<double, uint32_t, uint32_t>> byTwin;
    for (uint32_t supply = 0; supply < twins.size(); ++supply)
    {
        const auto rank = RankFeed(input.scenario, {node, supply});
        if (std::get<0>(rank) <= range && !std::binary_search(own.begin(), own.end(), supply))
        {
            auto& least = byTwin.emplace(twins[supply], rank).first->second;
            least = std::min(least, rank);
        }
    }
    std::vector<Upgrade> feeds;
    feeds.reserve(byTwin.size());
    for (const auto& [twin, rank] : byTwin)
    {
        feeds.push_back({"", 1, {{node, std::get<2>(rank)}}});
    }
    return feeds;
}

/// The best feeds, with a group for each node. One without supplies cannot lose them, and gets
/// none.
NextUpgrade
FindNextFeed(const FlowFloors& floors, const Network& network, const StagePart& progress)
{
    const AdviceInput& input = floors.input;
    const std::vector<uint32_t> twins = FindTwinSupplies(network, input.options.algorithms[0]);
    std::deque<UpgradeGroup> groups;
    std::vector<const UpgradeGroup*> offered;
    for (uint32_t node = 0; node < network.GetNNodes(); ++node)
    {
        const auto list = [&, node] { return ListFeeds(input, network, twins, node); };
        if (!network.GetSupplies(node).empty() && (!input.options.feedRange || !list().empty()))
        {
            offered.push_back(&groups.emplace_back(UpgradeGroup{PowerForGood(node, 1), list}));
        }
    }
    const auto weigh = [&](size_t flow, double failure) { return input.weights[flow] * failure; };
    return FindNextUpgrade(floors, network, offered, weigh, progress);
}

/// @param best it must not be empty
const NextUpgrade::Found&
ChooseFeed(const Scenario& scenario, const std::vector<NextUpgrade::Found>& best)
{
    double least = INFINITY;
    for (const NextUpgrade::Found& found : best)
    {
        least = std::min(least, found.after);
    }
    const auto rank = [&](const NextUpgrade::Found& found) {
        return std::pair(found.after > least * (1 + SAME_SHARE),
                         RankFeed(scenario, found.upgrade.feeds[0]));
    };
    return *std::min_element(best.begin(), best.end(), [&](const auto& a, const auto& b) {
        return rank(a) < rank(b);
    });
}

Notes
NoteAdvice(const std::vector<Results::Feed>& feeds,
           const AdviceInput& input,
           bool isIncomplete,
           bool isUnproved)
{
    const Scenario& scenario = input.scenario;
    const PlanOptions& options = input.options;
    Notes notes;
    if (Events::OmitsCascades(input.network))
    {
        notes.Add("The advice ignores the cascades that only sampling predicts. So a feed may help "
                  "more or less than it says, and one that it leaves out may help most.");
    }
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
Advise(const AdviceInput& input)
{
    const PlanOptions& options = input.options;
    const FlowFloors floors(input, {}, {"advice", 0, 0});
    Network network = floors.GetNetwork();
    std::vector<Results::Feed> feeds;
    bool isIncomplete = false;
    bool isUnproved = false;
    while (feeds.size() < options.advise)
    {
        const NextUpgrade next =
            FindNextFeed(floors,
                         network,
                         StagePart::Of("advice", feeds.size(), feeds.size() + 1, options.advise));
        isIncomplete = isIncomplete || next.isIncomplete;
        isUnproved = isUnproved || next.isUnproved;
        if (next.best.empty())
        {
            break;
        }
        const NextUpgrade::Found& found = ChooseFeed(input.scenario, next.best);
        const auto [node, supply] = found.upgrade.feeds[0];
        // The mean after the feed before is the same sum as this one, but for rounding.
        feeds.push_back(
            {node, supply, feeds.empty() ? next.before : feeds.back().after, found.after});
        network = Upgraded(network, {&found.upgrade}).value();
    }
    Advice advice{std::nullopt, NoteAdvice(feeds, input, isIncomplete, isUnproved)};
    if (!isIncomplete || !feeds.empty())
    {
        advice.feeds = std::move(feeds);
    }
    return advice;
}
} // namespace ns3::supply
