// SPDX-License-Identifier: GPL-2.0-only

#include "sampler.h"

#include "../../model/reliability/hazards.h"

#include <algorithm>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr double MAIN_CUT_SHARE = 0.55;  ///< For the routes' cuts or the network's.
constexpr double OTHER_CUT_SHARE = 0.25; ///< For the other of the two.
constexpr double NODE_SHARE = 0.05;
constexpr double RAISED_SHARE = 0.05;
constexpr double RAISED_FAILURES = 4;   ///< How many supplies a raised draw takes down, on average.
constexpr double LEAST_FORCED = 1e-307; ///< Below this a boost would overflow.
} // namespace

bool
Sampler::CanForce(const SupplySet& supplies) const
{
    return !supplies.empty() && AllDown(m_probabilities, supplies) >= LEAST_FORCED;
}

void
Sampler::ShareByProbability(const std::vector<SupplySet>& cuts, double share, Shares& shares) const
{
    double total = 0;
    for (const SupplySet& cut : cuts)
    {
        total += AllDown(m_probabilities, cut);
    }
    for (const SupplySet& cut : cuts)
    {
        if (CanForce(cut))
        {
            shares[cut] += share * (AllDown(m_probabilities, cut) / total);
        }
    }
}

Sampler::Sampler(const Network& network, const Guide& guide)
    : m_probabilities(network.GetProbabilities()),
      m_raisedShare(RAISED_SHARE)
{
    Shares shares;
    ShareByProbability(guide.networkCuts,
                       guide.reroutes ? MAIN_CUT_SHARE : OTHER_CUT_SHARE,
                       shares);
    const std::set<std::vector<Path>> routes(guide.routes.begin(), guide.routes.end());
    std::set<SupplySet> nodes;
    for (const std::vector<Path>& paths : routes)
    {
        ShareByProbability(Cuts(RouteHazards(network, paths, guide.endsFail)),
                           (guide.reroutes ? OTHER_CUT_SHARE : MAIN_CUT_SHARE) /
                               static_cast<double>(routes.size()),
                           shares);
        for (const Path& path : paths)
        {
            for (const SupplySet& hazard : PathHazards(network, path, guide.endsFail))
            {
                if (CanForce(hazard))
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
        m_forced.push_back(
            {supplies, cumulative += share, share / AllDown(m_probabilities, supplies)});
    }
    m_plainShare = 1 - cumulative - m_raisedShare;
}

double
Sampler::Raised(size_t supply) const
{
    const double own = m_probabilities[supply];
    const double even =
        std::min(0.5, RAISED_FAILURES / static_cast<double>(m_probabilities.size()));
    return own == 0 ? 0 : std::max(own, even);
}

double
Sampler::WeightOf(const std::vector<bool>& down) const
{
    const auto isDown = [&](uint32_t supply) { return down[supply]; };
    // The likelihoods under each part of the mixture, relative to the truth. If one overflows, the
    // weight becomes 0, as it would by rounding.
    double raised = m_raisedShare;
    double forced = 0;
    for (uint32_t supply = 0; supply < down.size(); ++supply)
    {
        if (!down[supply])
        {
            raised *= (1 - Raised(supply)) / (1 - m_probabilities[supply]);
            continue;
        }
        raised *= Raised(supply) / m_probabilities[supply];
        // A forced set that is wholly down starts with a supply that is.
        for (auto part =
                 std::partition_point(m_forced.begin(),
                                      m_forced.end(),
                                      [&](const Forced& f) { return f.supplies[0] < supply; });
             part != m_forced.end() && part->supplies[0] == supply;
             ++part)
        {
            forced +=
                std::all_of(part->supplies.begin(), part->supplies.end(), isDown) ? part->boost : 0;
        }
    }
    return 1 / (m_plainShare + raised + forced);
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
    draw.weight = m_raisedShare > 0 ? WeightOf(draw.down) : 1;
    return draw;
}
} // namespace ns3::supply
