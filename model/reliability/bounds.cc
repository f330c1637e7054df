// SPDX-License-Identifier: GPL-2.0-only

#include "bounds.h"

#include "chains.h"
#include "model/support/message.h"
#include "rounding.h"
#include "shortest-paths.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace ns3::supply
{
namespace
{
/// The paper's Lemma 1: the failure probability if the hazards struck independently.
double
UpperBound(const Network& network, const Hazards& hazards)
{
    double logSurvival = 0;
    for (const SupplySet& hazard : hazards)
    {
        logSurvival += std::log1p(-AllDown(Events::GetProbabilities(network), hazard));
    }
    return std::abs(std::expm1(logSurvival));
}

/// The lemmas are about one path. Two paths' failures are positively correlated, so the product
/// of their lower bounds holds for a pair; and a pair fails no more often than either path, nor
/// than the sum over its cuts.
Bound
LemmaBound(const Network& network,
           const std::vector<Path>& paths,
           const std::vector<LinkPath>& links,
           bool endsFail)
{
    Bound bound{"lemmas", 1, 1, true, "any probabilities"};
    for (size_t k = 0; k < paths.size(); ++k)
    {
        bound.low *= LowerBound(network, paths[k], links[k], endsFail);
        bound.high =
            std::min(bound.high,
                     UpperBound(network, PathHazards(network, paths[k], endsFail, links[k])));
    }
    if (paths.size() == 2)
    {
        const std::vector<Hazards> route = RouteHazards(network, paths, endsFail, links);
        double unionBound = 0;
        for (const SupplySet& a : route[0])
        {
            for (const SupplySet& b : route[1])
            {
                unionBound += AllDown(Events::GetProbabilities(network), Union(a, b));
            }
        }
        bound.high = std::min(bound.high, unionBound);
    }
    NS_ASSERT_MSG(IsRoughlyAtMost(bound.low, bound.high), "the lemmas' bounds are in order");
    return bound;
}

/// What the conditions of the theorem and the corollary ask about a route.
struct Premises
{
    double hazardProduct{1};    ///< The paper's m, or m1 m2 for a pair.
    bool onlySupplies{true};    ///< Nothing else can break the route.
    bool hasBatteries{false};   ///< A battery or a generator on it counts.
    bool oneProbability{true};  ///< All its events have the same.
    bool equallySupplied{true}; ///< Every hazard is as large as the smallest cuts.
};

Premises
FindPremises(const Network& network,
             const std::vector<Path>& paths,
             const std::vector<LinkPath>& links,
             bool endsFail,
             const SupplySet& smallestCut)
{
    const std::vector<double>& probabilities = Events::GetProbabilities(network);
    Premises premises;
    for (size_t k = 0; k < paths.size(); ++k)
    {
        const Hazards hazards = PathHazards(network, paths[k], endsFail, links[k]);
        premises.hazardProduct *= static_cast<double>(hazards.size());
        for (const SupplySet& hazard : hazards)
        {
            premises.equallySupplied &= hazard.size() == smallestCut.size();
            for (uint32_t event : hazard)
            {
                premises.oneProbability &= probabilities[event] == probabilities[smallestCut[0]];
                const bool isCause = event < network.GetEventProbabilities().size();
                premises.hasBatteries |= !isCause;
                premises.onlySupplies &=
                    isCause && network.GetEvent(event).kind == Network::Event::SUPPLY;
            }
        }
    }
    return premises;
}
} // namespace

std::vector<SupplySet>
SmallestCuts(const std::vector<Hazards>& route)
{
    const Hazards alwaysDown(1); // A single path is a pair whose backup is always down.
    std::set<SupplySet> cuts;
    for (const SupplySet& a : route.at(0))
    {
        for (const SupplySet& b : route.size() > 1 ? route[1] : alwaysDown)
        {
            SupplySet cut = Union(a, b);
            if (!cuts.empty() && cut.size() < cuts.begin()->size())
            {
                cuts.clear();
            }
            if (cuts.empty() || cut.size() == cuts.begin()->size())
            {
                cuts.insert(std::move(cut));
            }
        }
    }
    return {cuts.begin(), cuts.end()};
}

std::vector<EventSet>
NameSmallestCuts(const Network& network, const std::vector<Hazards>& route)
{
    if (!Events::HasChains(network))
    {
        return SmallestCuts(route);
    }
    // By cut: the likeliest way in which its causes break the route.
    std::map<EventSet, double> ways;
    for (const EventSet& events : Cuts(route))
    {
        EventSet causes = ToCauses(network, events);
        if (!ways.empty() && causes.size() < ways.begin()->first.size())
        {
            ways.clear();
        }
        if (ways.empty() || causes.size() == ways.begin()->first.size())
        {
            double& likeliest = ways[std::move(causes)];
            likeliest = std::max(likeliest, AllDown(Events::GetProbabilities(network), events));
        }
    }
    std::vector<EventSet> cuts;
    cuts.reserve(ways.size());
    for (const auto& [causes, probability] : ways)
    {
        cuts.push_back(causes);
    }
    std::stable_sort(cuts.begin(), cuts.end(), [&](const EventSet& a, const EventSet& b) {
        return ways.at(a) > ways.at(b);
    });
    return cuts;
}

double
LowerBound(const Network& network, const Path& path, const LinkPath& links, bool endsFail)
{
    double length = PathLength(network, path);
    for (uint32_t link : links)
    {
        length += network.GetLinkLength(link);
    }
    const double ends =
        endsFail ? network.GetLength(path.front()) + network.GetLength(path.back()) : 0;
    // A path of one node has just one end.
    return std::abs(std::expm1(-length - (path.size() > 1 ? ends : ends / 2)));
}

std::vector<Bound>
Bounds(const Network& network,
       const std::vector<Path>& paths,
       const std::vector<LinkPath>& links,
       bool endsFail,
       const std::vector<SupplySet>& smallestCuts)
{
    NS_ASSERT_MSG(paths.size() == 1 || paths.size() == 2, "a route has one path or two");
    NS_ASSERT_MSG(links.size() == paths.size(), "each path has its links");
    std::vector<Bound> bounds{LemmaBound(network, paths, links, endsFail)};
    if (smallestCuts.empty())
    {
        return bounds;
    }
    const double p = Events::GetProbabilities(network)[smallestCuts[0][0]];
    const auto count = static_cast<double>(smallestCuts.size());
    const double estimate = count * std::pow(p, smallestCuts[0].size());
    const Premises premises = FindPremises(network, paths, links, endsFail, smallestCuts[0]);
    const char* paperModel = premises.hasBatteries ? "that no node has a battery or a generator"
                                                   : "that only supplies fail, each of itself";
    // The margins below and above are shares of the estimate.
    const auto add =
        [&](const char* name, bool met, double below, double above, const std::string& condition) {
            const bool holds = premises.onlySupplies && premises.oneProbability && met && below < 1;
            bounds.push_back({name,
                              holds ? (1 - below) * estimate : 0,
                              holds ? std::min(1.0, (1 + above) * estimate) : 1,
                              holds,
                              premises.onlySupplies ? condition : paperModel});
        };
    const double m = premises.hazardProduct;
    add("theorem", true, p * m, p * m, Text("one probability p < 1/", m));
    if (paths.size() == 1)
    {
        add("corollary",
            premises.equallySupplied,
            p * count / 2,
            0,
            Text("one probability p < 2/", count, ", and equally many supplies at each node"));
    }
    return bounds;
}
} // namespace ns3::supply
