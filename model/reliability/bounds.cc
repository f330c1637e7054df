// SPDX-License-Identifier: GPL-2.0-only

#include "bounds.h"

#include "events.h"
#include "model/support/message.h"
#include "rounding.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>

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

/// The sum over the cuts of two paths, which fail together no more often. It is 1 if they are
/// too many to go through.
double
AddUpCuts(const Network& network, const Hazards& first, const Hazards& second)
{
    constexpr size_t MOST_CUTS_TO_ADD = 1'000'000;
    if (first.size() * second.size() > MOST_CUTS_TO_ADD)
    {
        return 1;
    }
    double sum = 0;
    for (const EventSet& a : first)
    {
        for (const EventSet& b : second)
        {
            sum += AllDown(Events::GetProbabilities(network), Union(a, b));
        }
    }
    return sum;
}

/// The lemmas are about one path. Paths' failures are positively correlated, so the product of
/// their lower bounds holds for a route; and it fails no more often than any one or two of them.
Bound
LemmaBound(const Network& network,
           const std::vector<Path>& paths,
           const std::vector<LinkPath>& links,
           FailingEnds ends)
{
    Bound bound{"lemmas", 1, 1, true, "any probabilities"};
    for (size_t k = 0; k < paths.size(); ++k)
    {
        bound.low *= LowerBound(network, paths[k], links[k], ends);
        bound.high = std::min(bound.high,
                              UpperBound(network, PathHazards(network, paths[k], ends, links[k])));
    }
    const std::vector<Hazards> route =
        paths.size() > 1 ? RouteHazards(network, paths, ends, links) : std::vector<Hazards>();
    for (size_t second = 1; second < route.size(); ++second)
    {
        for (size_t first = 0; first < second; ++first)
        {
            bound.high = std::min(bound.high, AddUpCuts(network, route[first], route[second]));
        }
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
             FailingEnds ends,
             const SupplySet& smallestCut)
{
    const std::vector<double>& probabilities = Events::GetProbabilities(network);
    Premises premises;
    for (size_t k = 0; k < paths.size(); ++k)
    {
        const Hazards hazards = PathHazards(network, paths[k], ends, links[k]);
        premises.hazardProduct *= static_cast<double>(hazards.size());
        for (const SupplySet& hazard : hazards)
        {
            premises.equallySupplied &= hazard.size() == smallestCut.size();
            for (uint32_t event : hazard)
            {
                premises.oneProbability &= probabilities[event] == probabilities[smallestCut[0]];
                const bool isCause = event < network.GetEventProbabilities().size();
                premises.hasBatteries |= !isCause && event >= Events::Of(network)->firstStep;
                premises.onlySupplies &=
                    isCause && network.GetEvent(event).kind == Network::Event::SUPPLY;
            }
        }
    }
    return premises;
}
} // namespace

double
LowerBound(const Network& network, const Path& path, const LinkPath& links, FailingEnds ends)
{
    double length = 0;
    for (uint32_t node : ListCountedNodes(path, ends))
    {
        length += network.GetLength(node);
    }
    for (uint32_t link : links)
    {
        length += network.GetLinkLength(link);
    }
    return std::abs(std::expm1(-length));
}

std::vector<Bound>
Bounds(const Network& network,
       const std::vector<Path>& paths,
       const std::vector<LinkPath>& links,
       FailingEnds ends,
       const std::vector<SupplySet>& smallestCuts)
{
    NS_ASSERT_MSG(!paths.empty(), "a route has a path");
    NS_ASSERT_MSG(links.size() == paths.size(), "each path has its links");
    std::vector<Bound> bounds{LemmaBound(network, paths, links, ends)};
    if (smallestCuts.empty() || paths.size() > 2)
    {
        return bounds;
    }
    const double p = Events::GetProbabilities(network)[smallestCuts[0][0]];
    const auto count = static_cast<double>(smallestCuts.size());
    const double estimate = count * std::pow(p, smallestCuts[0].size());
    const Premises premises = FindPremises(network, paths, links, ends, smallestCuts[0]);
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
