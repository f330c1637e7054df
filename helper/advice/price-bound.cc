// SPDX-License-Identifier: GPL-2.0-only

#include "price-bound.h"

#include "knapsack.h"
#include "model/scenario/services.h"
#include "path-lengths.h"

#include <numeric>

namespace ns3::supply
{
namespace
{
// These were tuned on backbones. Any others would give a true bound too.
constexpr size_t PRICE_ROUNDS = 400;
constexpr double FIRST_STEP = 0.6;
constexpr double LAST_STEP = 0.005;
constexpr double AVERAGING = 0.04; ///< The weight of the last round in a running mean.
constexpr size_t ROUNDS_PER_SET = 10;
constexpr size_t PRICED_FLOWS_PER_TASK = 5;
constexpr size_t MOST_PRICES = 30'000'000;

/// An upgrade's effect, as one of those on a term.
struct PricedEffect
{
    uint32_t upgrade;
    double removed;
};

/// The lengths, with their effects sorted by term.
struct Market
{
    explicit Market(const PathLengths& of)
        : lengths(of)
    {
        std::vector<std::vector<PricedEffect>> byTerm(lengths.terms.size());
        for (uint32_t upgrade = 0; upgrade < lengths.effects.size(); ++upgrade)
        {
            for (const auto& [term, removed] : lengths.effects[upgrade])
            {
                byTerm[term].push_back({upgrade, removed});
            }
        }
        for (const std::vector<PricedEffect>& own : byTerm)
        {
            offers.insert(offers.end(), own.begin(), own.end());
            firstOffers.push_back(offers.size());
        }
    }

    const PathLengths& lengths;
    std::vector<PricedEffect> offers;
    std::vector<size_t> firstOffers{0}; ///< By term, and one more for the end of the last.
};

/// One flow with its prices.
class PricedFlow
{
  public:
    /// @param today its failure probability. Any other number would give a bound too.
    PricedFlow(const Market& market,
               const Scenario::Flow& flow,
               FailingEnds ends,
               double weight,
               double today)
        : m_market(market),
          m_source(flow.source),
          m_targets(ListTargets(flow)),
          m_cap(std::min(-std::log1p(-std::min(today, 1.0)), 2.0)),
          m_scale(m_cap > 0 ? -weight * std::expm1(-m_cap) / m_cap : 0),
          m_prices(market.offers.size()),
          m_linkPrices(market.lengths.newLinks.size())
    {
        const Path spared = ListUncountedEnds(flow.source, flow.target, ends);
        for (const PathLengths::Term& term : market.lengths.terms)
        {
            const bool isSpared = std::binary_search(spared.begin(), spared.end(), term.element);
            m_shares.push_back(isSpared ? 0 : term.share);
        }
        NormaliseShares();
    }

    /// Makes its best purchase at its prices, and then changes those.
    /// @param bought by upgrade: how much of it the budget buys
    /// @param earnings by upgrade; it gets the prices as they were
    /// @return what the purchase adds to the bound
    double Trade(const std::vector<double>& bought, double step, std::vector<double>& earnings)
    {
        const PathLengths& lengths = m_market.lengths;
        std::vector<double> taken(m_prices.size());
        std::vector<double> left(m_shares.size());
        std::vector<double> byElement(lengths.CountElements());
        for (size_t term = 0; term < m_shares.size(); ++term)
        {
            left[term] = BuyForTerm(term, taken);
            byElement[lengths.terms[term].element] += GetLength(term) * left[term];
        }
        for (size_t i = 0; i < m_linkPrices.size(); ++i)
        {
            const auto [upgrade, element, length] = lengths.newLinks[i];
            byElement[element] = length + m_linkPrices[i] * m_cap;
            earnings[upgrade] += m_scale * m_linkPrices[i] * m_cap;
        }
        std::vector<uint8_t> isOnPath(byElement.size());
        const double length = FindPath(byElement, isOnPath);

        const auto adjust = [](double& price, double change) {
            price = std::clamp(price + change, 0.0, 1.0);
        };
        for (size_t i = 0; i < m_linkPrices.size(); ++i)
        {
            const PathLengths::NewLink& link = lengths.newLinks[i];
            adjust(m_linkPrices[i],
                   LINK_STEP * step * (isOnPath[link.element] - bought[link.upgrade]));
        }
        for (size_t term = 0; term < m_shares.size(); ++term)
        {
            const double passes = isOnPath[lengths.terms[term].element];
            for (size_t i = m_market.firstOffers[term]; i < m_market.firstOffers[term + 1]; ++i)
            {
                const auto [upgrade, removed] = m_market.offers[i];
                earnings[upgrade] += m_scale * GetLength(term) * removed * m_prices[i];
                adjust(m_prices[i], step * (passes * taken[i] - bought[upgrade]));
            }
            m_shares[term] *= 1 + step * passes;
        }
        NormaliseShares();
        return m_scale * length;
    }

  private:
    /// A new link's price is a share of the whole path, and so moves more slowly than the others.
    static constexpr double LINK_STEP = 0.2;

    double GetLength(size_t term) const
    {
        return m_shares[term] * m_market.lengths.terms[term].length;
    }

    void NormaliseShares()
    {
        const std::vector<PathLengths::Term>& terms = m_market.lengths.terms;
        std::vector<double> sums(m_market.lengths.families);
        for (size_t term = 0; term < terms.size(); ++term)
        {
            sums[terms[term].family] += m_shares[term];
        }
        for (size_t term = 0; term < terms.size(); ++term)
        {
            m_shares[term] /= m_shares[term] > 0 ? sums[terms[term].family] : 1;
        }
    }

    /// Buys the cheapest effects on a term until nothing of it is left.
    /// @param taken by offer; it gets how much of each is bought
    /// @return the prices that are paid and what is left, as a share of the term
    double BuyForTerm(size_t term, std::vector<double>& taken) const
    {
        double paid = 0;
        double left = 1;
        while (left > 0)
        {
            std::optional<size_t> cheapest;
            for (size_t i = m_market.firstOffers[term]; i < m_market.firstOffers[term + 1]; ++i)
            {
                if (taken[i] == 0 && m_prices[i] < (cheapest ? m_prices[*cheapest] : 1))
                {
                    cheapest = i;
                }
            }
            if (!cheapest)
            {
                break;
            }
            const double removed = std::min(left, m_market.offers[*cheapest].removed);
            taken[*cheapest] = removed / m_market.offers[*cheapest].removed;
            paid += removed * m_prices[*cheapest];
            left -= removed;
        }
        return paid + left;
    }

    /// @param isOnPath by element; it gets the shortest path, unless that is longer than the cap
    /// @return the length of that path, or the cap
    double FindPath(const std::vector<double>& byElement, std::vector<uint8_t>& isOnPath) const
    {
        const PathLengths::Tree tree =
            m_market.lengths.Spread(m_source,
                                    byElement,
                                    m_targets.size() == 1 ? m_targets[0] : UINT32_MAX);
        const uint32_t nearest =
            *std::min_element(m_targets.begin(), m_targets.end(), [&](uint32_t a, uint32_t b) {
                return tree.lengths[a] < tree.lengths[b];
            });
        if (tree.lengths[nearest] >= m_cap)
        {
            return m_cap;
        }
        for (uint32_t element = nearest; element != m_source; element = tree.previous[element])
        {
            isOnPath[element] = 1;
        }
        isOnPath[m_source] = 1;
        return tree.lengths[nearest];
    }

    const Market& m_market;
    uint32_t m_source;
    std::vector<uint32_t> m_targets;
    /// Up to this length, 1 - exp(-length) lies above its chord. Longer paths count as this long.
    double m_cap;
    double m_scale;                   ///< The flow's weight, times the slope of that chord.
    std::vector<double> m_shares;     ///< By term.
    std::vector<double> m_prices;     ///< By offer, as a share of what it removes.
    std::vector<double> m_linkPrices; ///< By new link, as a share of the cap.
};

/// Takes the upgrades of which most is bought, as far as the budget allows.
UpgradeSet
RoundToSet(const std::vector<double>& bought, const std::vector<double>& costs, double budget)
{
    constexpr double LEAST_SHARE = 0.05;
    std::multimap<double, uint32_t, std::greater<>> byShare;
    for (uint32_t upgrade = 0; upgrade < bought.size(); ++upgrade)
    {
        if (bought[upgrade] > LEAST_SHARE)
        {
            byShare.emplace(bought[upgrade], upgrade);
        }
    }
    UpgradeSet set(bought.size());
    for (const auto& [share, upgrade] : byShare)
    {
        set[upgrade] = costs[upgrade] <= budget;
        budget -= set[upgrade] ? costs[upgrade] : 0;
    }
    return set;
}
} // namespace

PriceBound
BoundByPrices(const SetPlanner& planner, const std::vector<FlowToPrice>& toPrice, double budget)
{
    const AdviceInput& input = planner.floors.input;
    const std::optional<PathLengths> lengths =
        PathLengths::Make(planner.floors.GetNetwork(), planner.upgrades);
    if (!lengths)
    {
        return {};
    }
    const Market market(*lengths);
    const size_t prices = market.offers.size() + lengths->newLinks.size() + lengths->terms.size();
    if (prices * toPrice.size() > MOST_PRICES)
    {
        return {};
    }
    std::vector<PricedFlow> flows;
    double others = 0;
    for (size_t flow = 0; flow < toPrice.size(); ++flow)
    {
        const auto [weight, today, floor] = toPrice[flow];
        const bool isPriced = weight > 0 && planner.floors.HasOnePath(flow);
        if (isPriced)
        {
            flows.emplace_back(market,
                               input.scenario.flows[flow],
                               planner.floors.GetEnds(flow),
                               weight,
                               today);
        }
        others += isPriced ? 0 : weight * floor;
    }
    if (flows.empty())
    {
        return {};
    }

    PriceBound result;
    const std::vector<double> costs = ListCosts(planner.upgrades);
    std::vector<double> bought(costs.size());
    const size_t tasks = (flows.size() + PRICED_FLOWS_PER_TASK - 1) / PRICED_FLOWS_PER_TASK;
    for (size_t round = 0; round < PRICE_ROUNDS; ++round)
    {
        const double step = FIRST_STEP * std::pow(LAST_STEP / FIRST_STEP,
                                                  static_cast<double>(round) / PRICE_ROUNDS);
        const auto parts = input.workers.Map(planner.GetProgress(), tasks, [&](size_t task) {
            std::pair part(0.0, std::vector<double>(bought.size()));
            for (size_t flow = task; flow < flows.size(); flow += tasks)
            {
                part.first += flows[flow].Trade(bought, step, part.second);
            }
            return part;
        });
        double sum = others;
        std::vector<double> earnings(bought.size());
        for (const auto& [length, own] : parts)
        {
            sum += length;
            std::transform(own.begin(),
                           own.end(),
                           earnings.begin(),
                           earnings.begin(),
                           std::plus<>());
        }
        const Knapsack knapsack(earnings, costs, budget);
        result.bound = std::max(result.bound, sum * (1 - CLEAR_SHARE) - knapsack.gain);
        for (size_t upgrade = 0; upgrade < bought.size(); ++upgrade)
        {
            // The knapsack jumps from round to round, so the prices follow its running mean.
            bought[upgrade] += AVERAGING * (knapsack.shares[upgrade] - bought[upgrade]);
        }
        if (round > PRICE_ROUNDS / 4 && round % ROUNDS_PER_SET == 0)
        {
            result.sets.insert(RoundToSet(bought, costs, budget));
        }
    }
    return result;
}
} // namespace ns3::supply
