// SPDX-License-Identifier: GPL-2.0-only

#include "sampler.h"

#include "../../model/reliability/hazards.h"

#include <algorithm>
#include <map>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr double CUT_SHARE = 0.65;
constexpr double NODE_SHARE = 0.15;
constexpr double RAISED_SHARE = 0.1;
constexpr double RAISED_FAILURES = 4; ///< How many supplies a raised draw takes down, on average.
} // namespace

Sampler::Sampler(const Network& network,
                 const std::vector<std::vector<Path>>& routes,
                 bool endsFail)
    : m_probabilities(network.GetProbabilities()),
      m_raisedShare(RAISED_SHARE)
{
    const auto probability = [&](const SupplySet& set) { return AllDown(m_probabilities, set); };
    std::map<SupplySet, double> shares;
    std::set<SupplySet> nodes;
    const std::set<std::vector<Path>> distinct(routes.begin(), routes.end());
    for (const std::vector<Path>& paths : distinct)
    {
        const std::vector<SupplySet> cuts = Cuts(RouteHazards(network, paths, endsFail));
        double total = 0;
        for (const SupplySet& cut : cuts)
        {
            total += probability(cut);
        }
        for (const SupplySet& cut : cuts)
        {
            if (probability(cut) > 0)
            {
                shares[cut] +=
                    CUT_SHARE / static_cast<double>(distinct.size()) * (probability(cut) / total);
            }
        }
        for (const Path& path : paths)
        {
            for (const SupplySet& hazard : NodeHazards(network, path, endsFail))
            {
                if (probability(hazard) > 0)
                {
                    nodes.insert(hazard);
                }
            }
        }
    }
    for (const SupplySet& hazard : nodes)
    {
        shares[hazard] += NODE_SHARE / static_cast<double>(nodes.size());
    }
    double cumulative = 0;
    for (const auto& [supplies, share] : shares)
    {
        m_forced.push_back({supplies,
                            cumulative += share,
                            static_cast<long double>(share) / probability(supplies)});
    }
    m_plainShare = 1 - cumulative - m_raisedShare;
}

double
Sampler::Raised(size_t supply) const
{
    const double own = m_probabilities[supply];
    return own == 0
               ? 0
               : std::max(
                     own,
                     std::min(0.5, RAISED_FAILURES / static_cast<double>(m_probabilities.size())));
}

Sampler::Draw
Sampler::Next(UniformRandomVariable& random) const
{
    const double choice = random.GetValue();
    const auto forced =
        std::partition_point(m_forced.begin(), m_forced.end(), [&](const Forced& f) {
            return f.cumulative <= choice;
        });
    const bool raised = forced == m_forced.end() && choice >= 1 - m_raisedShare;
    Draw draw{std::vector<bool>(m_probabilities.size()), 1};
    for (size_t supply = 0; supply < draw.down.size(); ++supply)
    {
        draw.down[supply] = random.GetValue() < (raised ? Raised(supply) : m_probabilities[supply]);
    }
    for (size_t i = 0; forced != m_forced.end() && i < forced->supplies.size(); ++i)
    {
        draw.down[forced->supplies[i]] = true;
    }

    long double likelihood = m_raisedShare; // Under the mixture, relative to the truth.
    for (size_t supply = 0; m_raisedShare > 0 && supply < draw.down.size(); ++supply)
    {
        likelihood *= draw.down[supply]
                          ? Raised(supply) / static_cast<long double>(m_probabilities[supply])
                          : (1 - Raised(supply)) / (1 - m_probabilities[supply]);
    }
    likelihood += m_plainShare;
    for (const Forced& part : m_forced)
    {
        if (std::all_of(part.supplies.begin(), part.supplies.end(), [&](uint32_t supply) {
                return draw.down[supply];
            }))
        {
            likelihood += part.boost;
        }
    }
    draw.weight = 1 / likelihood;
    return draw;
}
} // namespace ns3::supply
