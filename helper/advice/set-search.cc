// SPDX-License-Identifier: GPL-2.0-only

#include "set-search.h"

#include "knapsack.h"

#include <numeric>

namespace ns3::supply
{
namespace
{
/// It does not depend on the threads, so that neither does the answer.
constexpr size_t MOST_BRANCHES_PER_BATCH = 8;

/// Some sets of upgrades, with what is known of the best of them.
struct SetBranch
{
    SetPlanner::Range range;
    bool isPlanned{false}; ///< What is bought has been offered already, or cannot be the best.
    size_t missed{0};      ///< Without a budget: each of its sets misses at least so many promises.
    /// On the mean. Without a budget it is on the cost of its sets that miss just so many.
    double bound{0};
};

using Ascents = std::vector<const SetPlanner::Ascent*>; ///< Those of one branch, by flow.

/// One call of SearchSets().
class SetSearch
{
  public:
    SetSearch(SetPlanner& planner, BestSet& best, const std::vector<uint32_t>& order)
        : m_planner(planner),
          m_best(best),
          m_order(order)
    {
        for (const Upgrade* upgrade : planner.upgrades)
        {
            m_mostGains.push_back(MostGain(planner.floors.GetNetwork(), *upgrade, false));
        }
    }

    bool Run(double& bound)
    {
        const UpgradeSet none(m_order.size());
        Postpone({{none, ~none}});
        // The first branch is worth its bound, whatever the limit.
        for (bool isFirst = true;; isFirst = false)
        {
            while (!m_open.empty() && IsBeaten(m_open.rbegin()->second))
            {
                m_open.erase(std::prev(m_open.end()));
            }
            bound = std::max(bound, FindLeastBound());
            const double left = m_planner.GetWorkLimit() - m_planner.GetWork();
            if (m_open.empty() || (left <= 0 && !isFirst))
            {
                return m_open.empty();
            }
            // So many branches cannot overrun the limit by much.
            const auto most = static_cast<double>(m_best.weights.size() * SetPlanner::MOST_STEPS);
            DivideBatch(
                static_cast<size_t>(std::clamp<double>(left / most, 1, MOST_BRANCHES_PER_BATCH)));
        }
    }

  private:
    void Postpone(SetBranch branch)
    {
        const std::pair key(branch.missed, branch.bound);
        m_open.emplace(key, std::move(branch));
    }

    /// The bound from which on a branch holds nothing better than the best set.
    double GetCutoff() const
    {
        return (m_best.budget ? m_best.Get().mean : m_best.Get().cost) * (1 - CLEAR_SHARE);
    }

    /// Whether only a set under the cutoff can be better. Otherwise any that misses fewer promises
    /// is.
    bool IsCutOff(const SetBranch& branch) const
    {
        return m_best.budget || branch.missed >= m_best.Get().missed;
    }

    bool IsBeaten(const SetBranch& branch) const
    {
        return IsCutOff(branch) && (branch.bound >= GetCutoff() ||
                                    (!m_best.budget && branch.missed > m_best.Get().missed));
    }

    double FindLeastBound() const
    {
        double least = m_best.budget ? m_best.Get().mean : m_best.Get().cost;
        for (const auto& [key, branch] : m_open)
        {
            if (IsCutOff(branch))
            {
                return std::min(least, branch.bound);
            }
            least = std::min(least, m_best.AddUpCosts(branch.range.bought));
        }
        return least;
    }

    /// Rules out the upgrades that a branch cannot afford.
    void KeepAffordable(SetBranch& branch) const
    {
        const double most = m_best.budget.value_or(IsCutOff(branch) ? GetCutoff() : INFINITY);
        const double spent = m_best.AddUpCosts(branch.range.bought);
        for (uint32_t upgrade : ListPlaces(branch.range.open))
        {
            branch.range.open[upgrade] = spent + m_best.costs[upgrade] <= most;
        }
    }

    void DivideBatch(size_t count)
    {
        std::vector<SetBranch> batch;
        std::vector<SetPlanner::Range> ranges;
        while (batch.size() < count && !m_open.empty())
        {
            batch.push_back(std::move(m_open.extract(m_open.begin()).mapped()));
            KeepAffordable(batch.back());
            ranges.push_back(batch.back().range);
        }
        const auto byFlow =
            m_planner.Ascend(ranges,
                             m_order,
                             m_best.budget ? std::vector<double>() : m_best.allowances);
        for (size_t i = 0; i < batch.size(); ++i)
        {
            Ascents ascents;
            for (const std::vector<SetPlanner::Ascent>& own : byFlow)
            {
                ascents.push_back(&own[i]);
            }
            PlanIfHopeful(batch[i], ascents);
            const std::vector<double> stakes =
                m_best.budget ? BoundMean(batch[i], ascents) : BoundCost(batch[i], ascents);
            Split(std::move(batch[i]), stakes);
        }
    }

    /// Offers what a branch has bought, unless its floors show that it is not the best.
    void PlanIfHopeful(SetBranch& branch, const Ascents& ascents)
    {
        SetBranch alone{branch.range,
                        false,
                        0,
                        m_best.budget ? 0 : m_best.AddUpCosts(branch.range.bought)};
        for (size_t flow = 0; flow < ascents.size(); ++flow)
        {
            const double floor = ascents[flow]->withoutOpen;
            alone.bound += m_best.budget ? m_best.weights[flow] * floor : 0;
            alone.missed += floor > m_best.allowances[flow] ? 1 : 0;
        }
        if (!std::exchange(branch.isPlanned, true) && !IsBeaten(alone))
        {
            m_best.Offer(branch.range.bought, m_planner.Plan(branch.range.bought));
        }
    }

    /// Bounds a branch under a budget, and rules out the upgrades that cannot pay.
    /// @return by upgrade, its credit
    std::vector<double> BoundMean(SetBranch& branch, const Ascents& ascents) const
    {
        const std::vector<uint32_t> open = ListPlaces(branch.range.open);
        std::vector<double> credits(m_best.costs.size());
        double withoutOpen = 0;
        double withAll = 0;
        for (size_t flow = 0; flow < ascents.size(); ++flow)
        {
            const auto& [top, steps, last] = *ascents[flow];
            const double weight = m_best.weights[flow];
            withAll += weight * ascents[flow]->GetLeast();
            // What an ascent has left unexplained is credited to nobody, and so counts as gained.
            withoutOpen += weight * last;
            for (const auto& [upgrade, floor] : steps)
            {
                credits[upgrade] += weight * std::min(last - floor, m_mostGains[upgrade]);
            }
        }
        const double left = *m_best.budget - m_best.AddUpCosts(branch.range.bought);
        const Knapsack knapsack(credits, m_best.costs, left * (1 + SAME_SHARE));
        const double bound = withoutOpen * (1 - SAME_SHARE) - knapsack.gain;
        branch.bound = std::max({branch.bound, withAll, bound});
        for (uint32_t upgrade : open)
        {
            const double reduced = knapsack.price * m_best.costs[upgrade] - credits[upgrade];
            branch.range.open[upgrade] = bound + std::max(0.0, reduced) < GetCutoff();
        }
        return credits;
    }

    /// The same without a budget.
    /// @return by upgrade, its share of the flows that need one of a few
    std::vector<double> BoundCost(SetBranch& branch, const Ascents& ascents) const
    {
        std::vector<const std::vector<SetPlanner::Step>*> needs;
        std::vector<double> stakes(m_best.costs.size());
        size_t missed = 0;
        for (size_t flow = 0; flow < ascents.size(); ++flow)
        {
            const auto& [top, steps, last] = *ascents[flow];
            const bool isNeeded = last > m_best.allowances[flow];
            missed += isNeeded && steps.empty() ? 1 : 0;
            if (isNeeded && !steps.empty())
            {
                needs.push_back(&steps);
            }
            for (const SetPlanner::Step& step : steps)
            {
                stakes[step.upgrade] += 1 / static_cast<double>(steps.size() * steps.size());
            }
        }
        std::stable_sort(needs.begin(), needs.end(), [](const auto* a, const auto* b) {
            return a->size() < b->size();
        });
        std::vector<double> reduced = m_best.costs;
        double bound = m_best.AddUpCosts(branch.range.bought);
        for (const std::vector<SetPlanner::Step>* steps : needs)
        {
            double least = INFINITY;
            for (const SetPlanner::Step& step : *steps)
            {
                least = std::min(least, reduced[step.upgrade]);
            }
            for (const SetPlanner::Step& step : *steps)
            {
                reduced[step.upgrade] -= least;
            }
            bound += least;
        }
        if (missed >= branch.missed)
        {
            branch.bound = missed == branch.missed ? std::max(branch.bound, bound) : bound;
            branch.missed = missed;
        }
        for (uint32_t upgrade : ListPlaces(branch.range.open))
        {
            branch.range.open[upgrade] =
                missed < m_best.Get().missed || bound + reduced[upgrade] < GetCutoff();
        }
        return stakes;
    }

    /// Postpones the half of a branch that buys an upgrade, and the half that does not.
    void Split(SetBranch branch, const std::vector<double>& stakes)
    {
        std::optional<uint32_t> chosen;
        const auto merit = [&](uint32_t i) { return GainForCost(stakes[i], m_best.costs[i]); };
        for (uint32_t upgrade : m_order)
        {
            if (branch.range.open[upgrade] && (!chosen || merit(upgrade) > merit(*chosen)))
            {
                chosen = upgrade;
            }
        }
        if (!chosen || IsBeaten(branch))
        {
            return;
        }
        branch.range.open.reset(*chosen);
        SetBranch buying = branch;
        buying.range.bought.set(*chosen);
        buying.isPlanned = false;
        Postpone(std::move(buying));
        Postpone(std::move(branch));
    }

    SetPlanner& m_planner;
    BestSet& m_best;
    const std::vector<uint32_t>& m_order;
    std::vector<double> m_mostGains; ///< By upgrade.
    /// By the promises that they miss, and then by their bounds.
    std::multimap<std::pair<size_t, double>, SetBranch> m_open;
};
} // namespace

bool
SearchSets(SetPlanner& planner, BestSet& best, const std::vector<uint32_t>& order, double& bound)
{
    return SetSearch(planner, best, order).Run(bound);
}
} // namespace ns3::supply
