// SPDX-License-Identifier: GPL-2.0-only

#include "many-risks.h"

#include "events.h"
#include "risk-members.h"
#include "route-check.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

namespace ns3::supply
{
namespace
{
/// The method that many-risks.h describes. An outcome is a bit for each path that has failed, and
/// above those a bit for each supply that is down and still matters.
class RiskFrontier
{
  public:
    RiskFrontier(const Network& network, const std::vector<Route>& routes, FailingEnds ends)
    {
        std::vector<uint64_t> pathsOf(network.GetNNodes() + network.Describe().links.size());
        uint64_t path = 1;
        for (const Route& route : routes)
        {
            uint64_t& goal = m_goals.emplace_back();
            for (size_t k = 0; k < route.paths.size(); ++k, path <<= 1)
            {
                goal |= path;
                for (uint32_t node : ListCountedNodes(route.paths[k], ends))
                {
                    pathsOf[node] |= path;
                    m_nodes[network.GetSupplies(node)] |= path;
                }
                for (uint32_t link : route.links[k])
                {
                    pathsOf[network.GetNNodes() + link] |= path;
                }
            }
        }
        m_freeBits = ~(path - 1);
        m_nodes.erase(SupplySet());
        for (const auto& [supplies, paths] : m_nodes)
        {
            m_undecided.insert(supplies.begin(), supplies.end());
        }
        MergeCauses(network, pathsOf);
    }

    std::optional<double> Solve(WorkBudget& budget)
    {
        while (!m_undecided.empty())
        {
            const uint32_t supply = ChooseSupply(budget);
            if (!DecideEffects(supply, budget))
            {
                return std::nullopt;
            }
            m_undecided.erase(supply);
            SettleNodes();
        }
        return DecideEffects(std::nullopt, budget) ? std::optional(std::min(m_failure, 1.0))
                                                   : std::nullopt;
    }

  private:
    /// The supplies that a cause takes down, and the paths that it breaks by itself.
    using Effect = std::pair<SupplySet, uint64_t>;
    using Outcomes = std::map<uint64_t, double>; ///< Ordered, so that all libraries round alike.

    /// @param pathsOf by element
    void MergeCauses(const Network& network, const std::vector<uint64_t>& pathsOf)
    {
        const std::vector<double>& probabilities = network.GetEventProbabilities();
        for (uint32_t cause = 0; cause < probabilities.size(); ++cause)
        {
            const auto [kind, index] = network.GetEvent(cause);
            Network::Risk own;
            if (kind != Network::Event::RISK)
            {
                GetMembers(own, kind).push_back(index);
            }
            const Network::Risk& risk =
                kind == Network::Event::RISK ? network.Describe().risks[index] : own;
            Effect effect;
            std::copy_if(risk.supplies.begin(),
                         risk.supplies.end(),
                         std::back_inserter(effect.first),
                         [&](uint32_t supply) { return m_undecided.count(supply) != 0; });
            for (uint32_t node : risk.nodes)
            {
                effect.second |= pathsOf[node];
            }
            for (uint32_t link : risk.links)
            {
                effect.second |= pathsOf[network.GetNNodes() + link];
            }
            double& any = m_effects[effect];
            any += (1 - any) * probabilities[cause];
        }
    }

    /// The one whose effects bring in the fewest further supplies, by preference one that is in.
    uint32_t ChooseSupply(WorkBudget& budget) const
    {
        std::map<uint32_t, std::set<uint32_t>> broughtIn;
        for (const auto& [effect, probability] : m_effects)
        {
            budget.Spend(effect.first.size() * effect.first.size());
            for (uint32_t other : effect.first)
            {
                for (size_t i = 0; m_bits.count(other) == 0 && i < effect.first.size(); ++i)
                {
                    broughtIn[effect.first[i]].insert(other);
                }
            }
        }
        const auto rank = [&](uint32_t supply) {
            const auto isAwaited = [&](const auto& node) {
                const auto isIn = [&](uint32_t other) { return m_bits.count(other) != 0; };
                return IsAmong(supply, node.first) &&
                       std::any_of(node.first.begin(), node.first.end(), isIn);
            };
            return std::pair(std::none_of(m_nodes.begin(), m_nodes.end(), isAwaited),
                             broughtIn[supply].size());
        };
        return *std::min_element(m_undecided.begin(),
                                 m_undecided.end(),
                                 [&](uint32_t a, uint32_t b) { return rank(a) < rank(b); });
    }

    /// Decides the effects that are left of one supply, or all.
    /// @return false if the budget or the bits have run out
    bool DecideEffects(std::optional<uint32_t> supply, WorkBudget& budget)
    {
        for (auto entry = m_effects.begin(); entry != m_effects.end();)
        {
            const auto& [effect, probability] = *entry;
            if (supply && !IsAmong(*supply, effect.first))
            {
                ++entry;
                continue;
            }
            uint64_t bits = effect.second;
            for (uint32_t struck : effect.first)
            {
                // The lowest bit that is free.
                const uint64_t bit =
                    m_bits.try_emplace(struck, m_freeBits & ~(m_freeBits - 1)).first->second;
                if (bit == 0)
                {
                    return false;
                }
                m_freeBits &= ~bit;
                bits |= bit;
            }
            if (!budget.Spend(m_outcomes.size()))
            {
                return false;
            }
            Decide(bits, probability);
            entry = m_effects.erase(entry);
        }
        return true;
    }

    void Decide(uint64_t bits, double probability)
    {
        m_moved.clear();
        for (auto& [outcome, weight] : m_outcomes)
        {
            if ((outcome | bits) != outcome)
            {
                m_moved.emplace_back(outcome | bits, weight * probability);
                weight *= 1 - probability;
            }
        }
        for (const auto& [outcome, weight] : m_moved)
        {
            Accumulate(m_outcomes, outcome, weight);
        }
    }

    void Accumulate(Outcomes& outcomes, uint64_t outcome, double weight)
    {
        const auto isMet = [&](uint64_t goal) { return (outcome & goal) == goal; };
        if (std::any_of(m_goals.begin(), m_goals.end(), isMet))
        {
            m_failure += weight;
        }
        else if (weight > 0)
        {
            outcomes[outcome] += weight;
        }
    }

    /// Has each node whose supplies are all decided break its paths if they are down, and forgets
    /// the supplies that no other node has.
    void SettleNodes()
    {
        std::vector<std::pair<uint64_t, uint64_t>>
            settled; // Their supplies' bits, and their paths'.
        std::set<uint32_t> awaited;
        for (auto node = m_nodes.begin(); node != m_nodes.end();)
        {
            const auto& [supplies, paths] = *node;
            const auto isUndecided = [&](uint32_t supply) {
                return m_undecided.count(supply) != 0;
            };
            if (std::any_of(supplies.begin(), supplies.end(), isUndecided))
            {
                awaited.insert(supplies.begin(), supplies.end());
                ++node;
                continue;
            }
            settled.emplace_back(0, paths);
            for (uint32_t supply : supplies)
            {
                settled.back().first |= m_bits.at(supply);
            }
            node = m_nodes.erase(node);
        }
        for (auto entry = m_bits.begin(); entry != m_bits.end();)
        {
            const bool isKept = awaited.count(entry->first) != 0;
            m_freeBits |= isKept ? 0 : entry->second;
            entry = isKept ? std::next(entry) : m_bits.erase(entry);
        }
        Outcomes next;
        for (const auto& [outcome, weight] : m_outcomes)
        {
            uint64_t failed = 0;
            for (const auto& [supplies, paths] : settled)
            {
                failed |= (outcome & supplies) == supplies ? paths : 0;
            }
            Accumulate(next, (outcome | failed) & ~m_freeBits, weight);
        }
        m_outcomes = std::move(next);
    }

    std::vector<uint64_t> m_goals; ///< By route: its paths.
    std::map<SupplySet, uint64_t>
        m_nodes; ///< By the supplies of nodes that are not settled: their paths.
    std::map<Effect, double> m_effects;  ///< Those that are not decided, with their probabilities.
    std::set<uint32_t> m_undecided;      ///< The supplies.
    std::map<uint32_t, uint64_t> m_bits; ///< By supply, for those that outcomes tell of.
    uint64_t m_freeBits{0};
    Outcomes m_outcomes{{0, 1}};
    std::vector<std::pair<uint64_t, double>> m_moved; ///< A buffer.
    double m_failure{0};
};
} // namespace

std::optional<double>
SolveUnderManyRisks(const Network& network,
                    const std::vector<Route>& routes,
                    FailingEnds ends,
                    WorkBudget& budget)
{
    const auto isRisk = [](const Network::Risk& risk) { return risk.probability > 0; };
    const Network::Description& description = network.Describe();
    if (std::none_of(description.risks.begin(), description.risks.end(), isRisk) ||
        Events::HasFurtherEvents(network) || Events::Of(network)->hasCascadeHazards ||
        !description.exempt.empty())
    {
        return std::nullopt;
    }
    return RiskFrontier(network, routes, ends).Solve(budget);
}
} // namespace ns3::supply
