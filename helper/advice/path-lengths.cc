// SPDX-License-Identifier: GPL-2.0-only

#include "path-lengths.h"

#include "model/reliability/cascade.h"
#include "model/reliability/chains.h"
#include "model/reliability/repair-time.h"
#include "model/scenario/services.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
constexpr double MOST_OVERLAPS = 2e7;

struct HazardFamily
{
    EventSet causes;
    std::map<uint32_t, EventSet> hazards{}; ///< By member: its likeliest.
    /// Its causes, and a number beyond all events for each member's generator.
    std::vector<uint32_t> ties{};
};

/// The likeliest first.
std::vector<HazardFamily>
ListFamilies(const Network& network)
{
    const std::vector<double>& probabilities = Events::GetProbabilities(network);
    std::map<EventSet, HazardFamily> byCauses;
    for (uint32_t element = 0; element < network.GetNNodes() + network.Describe().links.size();
         ++element)
    {
        Hazards hazards;
        AddHazards(network, element, hazards);
        for (const EventSet& hazard : hazards)
        {
            const EventSet causes = WithoutSteps(network, hazard);
            HazardFamily& family =
                byCauses.try_emplace(causes, HazardFamily{causes, {}, causes}).first->second;
            EventSet& kept = family.hazards.try_emplace(element, hazard).first->second;
            kept = AllDown(probabilities, hazard) > AllDown(probabilities, kept) ? hazard : kept;
            if (element < network.GetNNodes())
            {
                if (const Network::Power power = GetPower(network.Describe(), element);
                    power.generatorTime > 0)
                {
                    family.ties.push_back(probabilities.size() +
                                          power.generatorOf.value_or(element));
                }
            }
        }
    }
    std::vector<HazardFamily> families;
    families.reserve(byCauses.size());
    for (auto& [causes, family] : byCauses)
    {
        families.push_back(std::move(family));
    }
    std::stable_sort(families.begin(), families.end(), [&](const auto& a, const auto& b) {
        return AllDown(probabilities, a.causes) > AllDown(probabilities, b.causes);
    });
    return families;
}
} // namespace

std::optional<Hazards>
PathLengths::AddTerms(const Network& network)
{
    const std::vector<double>& probabilities = Events::GetProbabilities(network);
    const std::vector<HazardFamily> all = ListFamilies(network);
    std::vector<std::vector<uint32_t>> earlier(probabilities.size() + network.GetNNodes());
    std::vector<size_t> lastSeenBy(all.size(), SIZE_MAX);
    Hazards hazards;
    double overlaps = 0;
    for (uint32_t index = 0; index < all.size(); ++index)
    {
        const HazardFamily& family = all[index];
        lastSeenBy[index] = index;
        double discount = 1;
        for (uint32_t tie : family.ties)
        {
            overlaps += static_cast<double>(earlier[tie].size());
            for (uint32_t other : earlier[tie])
            {
                if (std::exchange(lastSeenBy[other], index) != index)
                {
                    double alsoStrikes = 1;
                    for (uint32_t cause : all[other].causes)
                    {
                        const bool isShared =
                            std::binary_search(family.causes.begin(), family.causes.end(), cause);
                        alsoStrikes *= isShared ? 1 : probabilities[cause];
                    }
                    discount *= 1 - alsoStrikes;
                }
            }
            earlier[tie].push_back(index);
        }
        if (overlaps > MOST_OVERLAPS)
        {
            return std::nullopt;
        }
        for (const auto& [element, hazard] : family.hazards)
        {
            terms.push_back({element,
                             index,
                             discount * AllDown(probabilities, hazard),
                             1 / static_cast<double>(family.hazards.size())});
            hazards.push_back(hazard);
        }
    }
    families = all.size();
    return hazards;
}

void
PathLengths::AddElements(const Network& network, const UpgradeList& upgrades)
{
    std::vector<std::pair<uint32_t, uint32_t>> links = network.Describe().links;
    for (uint32_t upgrade = 0; upgrade < upgrades.size(); ++upgrade)
    {
        for (const auto& [link, risks] : upgrades[upgrade]->links)
        {
            newLinks.push_back({upgrade,
                                static_cast<uint32_t>(network.GetNNodes() + links.size()),
                                link.failureProbability.value_or(0)});
            links.emplace_back(link.from, link.to);
        }
    }
    std::vector<std::pair<uint32_t, uint32_t>> arcs;
    uint32_t element = network.GetNNodes();
    for (const auto& [a, b] : links)
    {
        arcs.insert(arcs.end(), {{a, element}, {element, a}, {b, element}, {element, b}});
        ++element;
    }
    std::sort(arcs.begin(), arcs.end());
    m_graph = Graph(boost::edges_are_sorted, arcs.begin(), arcs.end(), element);
}

std::optional<PathLengths>
PathLengths::Make(const Network& network, const UpgradeList& upgrades)
{
    if (Events::HasStates(network) || MayCascade(network.Describe()))
    {
        return std::nullopt;
    }
    PathLengths made;
    const std::optional<Hazards> hazards = made.AddTerms(network);
    if (!hazards)
    {
        return std::nullopt;
    }
    made.AddElements(network, upgrades);
    for (const Upgrade* upgrade : upgrades)
    {
        std::vector<Effect>& own = made.effects.emplace_back();
        for (uint32_t term = 0; term < made.terms.size(); ++term)
        {
            const double left =
                ShareLeft(network, made.terms[term].element, (*hazards)[term], *upgrade);
            if (left < 1)
            {
                own.push_back({term, 1 - left});
            }
        }
    }
    return made;
}

PathLengths::Tree
PathLengths::Spread(uint32_t start, const std::vector<double>& lengths, uint32_t goal) const
{
    Tree tree{{}, std::vector<uint32_t>(lengths.size())};
    const auto arcCost = [&](uint32_t /* from */, uint32_t to) {
        return std::isfinite(lengths[to]) ? Cost{0, 1, lengths[to]} : CLOSED;
    };
    tree.lengths.reserve(lengths.size());
    for (const Cost& cost : Dijkstra(m_graph, start, goal, arcCost, tree.previous.data()))
    {
        tree.lengths.push_back(cost < CLOSED ? lengths[start] + cost.length : INFINITY);
    }
    return tree;
}

std::vector<double>
PathLengths::BoundChangedPaths(const Scenario::Flow& flow, FailingEnds ends) const
{
    const Path spared = ListUncountedEnds(flow.source, flow.target, ends);
    const auto counts = [&](const Term& term) {
        return !std::binary_search(spared.begin(), spared.end(), term.element);
    };
    std::vector<double> lengths(CountElements());
    for (const Term& term : terms)
    {
        lengths[term.element] += counts(term) ? term.share * term.length : 0;
    }
    for (const NewLink& link : newLinks)
    {
        lengths[link.element] = INFINITY;
    }
    const std::vector<double> fromSource = Spread(flow.source, lengths).lengths;
    std::vector<double> toTarget(lengths.size(), INFINITY);
    for (uint32_t target : ListTargets(flow))
    {
        const std::vector<double> own = Spread(target, lengths).lengths;
        std::transform(own.begin(),
                       own.end(),
                       toTarget.begin(),
                       toTarget.begin(),
                       [](double a, double b) { return std::min(a, b); });
    }

    std::vector<double> through(effects.size(), INFINITY);
    std::vector<bool> hasLink(effects.size());
    for (const auto& [upgrade, element, length] : newLinks)
    {
        const auto ofLink = boost::adjacent_vertices(element, m_graph).first;
        const double either = std::min(fromSource[ofLink[0]] + toTarget[ofLink[1]],
                                       fromSource[ofLink[1]] + toTarget[ofLink[0]]);
        // These lengths know nothing of a path over two new links.
        through[upgrade] = hasLink[upgrade] ? 0 : either + length;
        hasLink[upgrade] = true;
    }
    for (size_t upgrade = 0; upgrade < effects.size(); ++upgrade)
    {
        double shortened = 0;
        for (const auto& [index, removed] : effects[upgrade])
        {
            const Term& term = terms[index];
            const uint32_t at = term.element;
            if (counts(term))
            {
                through[upgrade] =
                    std::min(through[upgrade], fromSource[at] + toTarget[at] - lengths[at]);
                shortened += removed * term.share * term.length;
            }
        }
        const double least = through[upgrade] * (1 - CLEAR_SHARE) - shortened;
        through[upgrade] = -std::expm1(-std::max(0.0, least));
    }
    return through;
}
} // namespace ns3::supply
