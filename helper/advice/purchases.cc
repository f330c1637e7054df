// SPDX-License-Identifier: GPL-2.0-only

#include "purchases.h"

#include "greedy-set.h"
#include "helper/options/study-options.h"
#include "model/reliability/events.h"
#include "model/scenario/link-lengths.h"
#include "model/scenario/services.h"
#include "model/support/message.h"
#include "price-bound.h"
#include "purchase-notes.h"
#include "set-search.h"

#include <algorithm>
#include <numeric>

namespace ns3::supply
{
namespace
{
/// Up to so many upgrades, the branch and bound is soon enough at finding good sets.
constexpr ptrdiff_t FEW_UPGRADES = 40;
constexpr double FEWEST_BRANCHES = 50;
constexpr double EXCHANGE_SHARE = 0.7; ///< Of the work limit: exchanges end there.

/// The scenario's upgrades, in which each new link states its delay.
std::vector<Upgrade>
ListWithDelays(const Scenario& scenario)
{
    std::vector<Upgrade> upgrades = scenario.upgrades;
    for (Upgrade& upgrade : upgrades)
    {
        for (Upgrade::Link& added : upgrade.links)
        {
            added.link.delay = DelayOf(scenario.topology, added.link).GetSeconds();
        }
    }
    return upgrades;
}

/// One call of ChoosePurchases().
class PurchaseSearch
{
  public:
    PurchaseSearch(const FlowFloors& floors, const UpgradeList& upgrades)
        : m_planner(floors, upgrades),
          m_best(floors.input, upgrades),
          m_greedy(m_planner, m_best),
          m_all(UpgradeSet(upgrades.size()).set())
    {
    }

    void Run()
    {
        m_today = Try(~m_all);
        if (!m_best.IsKnown())
        {
            return;
        }
        BoundByAll();
        Settle(m_greedy.Extend(*m_today));
        if (m_best.budget)
        {
            m_sureBound = m_bound = std::max(m_bound, FollowPrices(m_best.weights, *m_best.budget));
        }
        const auto isAffordable = [&](double cost) {
            return cost <= m_best.budget.value_or(INFINITY);
        };
        const bool areMany =
            std::count_if(m_best.costs.begin(), m_best.costs.end(), isAffordable) > FEW_UPGRADES;
        if (areMany && !m_best.budget)
        {
            FollowPricesForPromises();
        }
        if (areMany)
        {
            Exchange();
        }
        // Under a budget, a few branches among many upgrades find nothing and bound nothing.
        const double needed =
            FEWEST_BRANCHES * static_cast<double>(m_floors.size() * SetPlanner::MOST_STEPS);
        const bool isFutile =
            m_best.budget && areMany && m_planner.GetWork() + needed > m_planner.GetWorkLimit();
        m_isProved = isFutile ? m_bound >= m_best.Get().mean * (1 - CLEAR_SHARE)
                              : SearchSets(m_planner, m_best, m_greedy.Rank(), m_bound);
        Explain();
    }

    /// What has been found so far.
    std::optional<Results::Purchases> Report() const
    {
        if (!m_best.IsKnown())
        {
            return std::nullopt;
        }
        const AdviceInput& input = m_planner.floors.input;
        const PlannedSet& best = m_best.Get();
        const double least = m_best.budget ? best.mean : best.cost;
        Results::Purchases result{m_chosen, best.cost, m_today->mean, best.mean};
        for (uint32_t upgrade : m_chosen.empty() ? ListPlaces(best.set) : std::vector<uint32_t>())
        {
            result.chosen.push_back({upgrade});
        }
        const std::optional<double> ofUnproved = m_best.BoundUnprovedSets();
        result.omitsCascades = Events::OmitsCascades(input.network);
        result.optimal =
            m_isProved && !ofUnproved && !m_best.hasUnknownSets && !result.omitsCascades;
        const double bound = m_best.hasUnknownSets ? m_sureBound : m_bound;
        result.lowerBound =
            result.optimal ? least : std::min({least, bound, ofUnproved.value_or(least)});
        result.budget = input.options.budget;
        result.algorithm = GetName(input.options.algorithms[0]);
        for (size_t flow = 0; flow < best.failures.size(); ++flow)
        {
            result.flows.push_back({m_today->failures[flow],
                                    best.failures[flow],
                                    GetSla(input.options, input.scenario.flows[flow]),
                                    !m_floors.empty() && m_floors[flow] > m_best.allowances[flow]});
        }
        result.curve = m_best.ListCurve();
        result.setsTried = m_planner.sets;
        result.routeSearches = m_planner.searches;
        return result;
    }

    PurchaseDoubts GetDoubts() const
    {
        return {m_best.hasUnknownSets,
                m_greedy.wasHurried,
                m_isProved,
                m_best.BoundUnprovedSets().has_value()};
    }

  private:
    PlannedSet Try(const UpgradeSet& set)
    {
        return m_best.Offer(set, m_planner.Plan(set));
    }

    /// Finds each flow's floor with all upgrades, which tells whether its promise can be kept.
    void BoundByAll()
    {
        double mean = 0;
        std::vector<double> floors;
        for (auto& [floor, used] : m_planner.FindFloors(m_all))
        {
            mean += m_best.weights[floors.size()] * floor;
            if (floor > m_best.allowances[floors.size()])
            {
                m_greedy.GiveUpOn(floors.size());
            }
            floors.push_back(floor);
            m_usedByFlow.push_back(std::move(used));
        }
        m_floors = std::move(floors);
        m_sureBound = m_bound = m_best.budget ? mean : 0;
    }

    /// Takes back each upgrade that a set is no worse without, the dearest first.
    PlannedSet Prune(PlannedSet planned)
    {
        std::vector<uint32_t> bought = ListPlaces(planned.set);
        std::stable_sort(bought.begin(), bought.end(), [&](uint32_t a, uint32_t b) {
            return m_best.costs[a] > m_best.costs[b];
        });
        for (uint32_t upgrade : bought)
        {
            if (PlannedSet without = Try(UpgradeSet(planned.set).reset(upgrade));
                m_best.IsBetter(without, planned))
            {
                planned = std::move(without);
            }
        }
        return planned;
    }

    /// Mends a greedy set. A later purchase may have made an earlier one needless, and a promise
    /// may need several upgrades of which none helps alone.
    void Settle(PlannedSet planned)
    {
        UpgradeSet wider = planned.set;
        for (size_t flow = 0; !m_best.budget && flow < m_floors.size(); ++flow)
        {
            const double allowance = m_best.allowances[flow];
            for (uint32_t upgrade : m_usedByFlow[flow])
            {
                wider[upgrade] |= planned.failures[flow] > allowance && m_floors[flow] <= allowance;
            }
        }
        planned = wider == planned.set ? planned : Try(wider);
        for (PlannedSet pruned = Prune(planned); m_best.budget && pruned.cost < planned.cost;
             pruned = Prune(planned))
        {
            planned = m_greedy.Extend(pruned);
            if (planned.set == pruned.set)
            {
                break;
            }
        }
    }

    /// Tries the sets that the prices favour, and goes on from the best.
    /// @return the bound on the weighted sum of the flows' failure probabilities within a budget
    double FollowPrices(const std::vector<double>& weights, double budget)
    {
        std::vector<FlowToPrice> flows;
        flows.reserve(weights.size());
        for (size_t flow = 0; flow < weights.size(); ++flow)
        {
            flows.push_back({weights[flow], m_today->failures[flow], m_floors[flow]});
        }
        const PriceBound prices = BoundByPrices(m_planner, flows, budget);
        std::optional<PlannedSet> best;
        double least = INFINITY;
        for (const UpgradeSet& set : prices.sets)
        {
            PlannedSet planned = Try(set);
            const double sum =
                std::inner_product(weights.begin(), weights.end(), planned.failures.begin(), 0.0);
            if (sum < least)
            {
                least = sum;
                best = std::move(planned);
            }
        }
        if (best && m_planner.GetWork() < m_planner.GetWorkLimit())
        {
            Settle(m_greedy.Extend(*best));
        }
        return prices.bound;
    }

    /// Looks by bisection for the budget below which prices show that some promise must be missed.
    void FollowPricesForPromises()
    {
        constexpr int BISECTIONS = 5;
        std::vector<double> weights;
        double allowed = 0;
        size_t unsavable = 0;
        for (size_t flow = 0; flow < m_floors.size(); ++flow)
        {
            const double allowance = m_best.allowances[flow];
            const bool isAtStake =
                m_today->failures[flow] > allowance && m_floors[flow] <= allowance;
            // The further a flow is from its promise, the more it has to say.
            weights.push_back(isAtStake ? 1 - allowance / m_today->failures[flow] : 0);
            allowed += weights.back() * allowance;
            unsavable += m_floors[flow] > allowance ? 1 : 0;
        }
        double high = INFINITY;
        for (int i = 0; i < BISECTIONS && m_best.Get().missed == unsavable && m_best.Get().cost > 0;
             ++i)
        {
            const double budget = (m_bound + std::min(high, m_best.Get().cost)) / 2;
            (FollowPrices(weights, budget) > allowed * (1 + CLEAR_SHARE) ? m_bound : high) = budget;
            m_sureBound = m_bound;
        }
    }

    /// Takes each purchase back in turn, and spends the money on others, for as long as that helps.
    void Exchange()
    {
        UpgradeSet tried = ~m_all;
        while (m_planner.GetWork() < EXCHANGE_SHARE * m_planner.GetWorkLimit())
        {
            const UpgradeSet set = m_best.Get().set;
            const size_t upgrade = (set - tried).find_first();
            if (upgrade == UpgradeSet::npos)
            {
                return;
            }
            Prune(m_greedy.Extend(Try(UpgradeSet(set).reset(upgrade)), upgrade));
            tried = m_best.Get().set == set ? tried.set(upgrade) : ~m_all;
        }
    }

    /// Puts the purchases in order, and works out what each brings.
    void Explain()
    {
        UpgradeSet set;
        std::vector<Results::Purchases::Purchase> chosen;
        // The sets that are planned for this may turn out better still.
        while (set != m_best.Get().set)
        {
            set = m_best.Get().set;
            chosen.clear();
            std::map<uint32_t, double> merits;
            for (uint32_t upgrade : ListPlaces(set))
            {
                const double alone = Try((~m_all).set(upgrade)).mean;
                merits[upgrade] = std::isnan(alone)
                                      ? 0
                                      : GainForCost(m_today->mean - alone, m_best.costs[upgrade]);
                chosen.push_back({upgrade, {}, {}, Try(UpgradeSet(set).reset(upgrade)).mean});
            }
            std::stable_sort(chosen.begin(), chosen.end(), [&](const auto& a, const auto& b) {
                return merits[a.upgrade] > merits[b.upgrade];
            });
            PlannedSet soFar = *m_today;
            for (Results::Purchases::Purchase& purchase : chosen)
            {
                purchase.before = soFar.mean;
                soFar = Try(soFar.set.set(purchase.upgrade));
                purchase.after = soFar.mean;
            }
        }
        m_chosen = std::move(chosen);
    }

    SetPlanner m_planner;
    BestSet m_best;
    GreedySet m_greedy;
    const UpgradeSet m_all;
    std::optional<PlannedSet> m_today;
    std::vector<double> m_floors;                    ///< By flow, with all upgrades.
    std::vector<std::vector<uint32_t>> m_usedByFlow; ///< The upgrades that each of those rests on.
    double m_bound{};
    double m_sureBound{}; ///< One that also holds for sets whose means are beyond the work limit.
    bool m_isProved{false};
    std::vector<Results::Purchases::Purchase> m_chosen; ///< It is empty until they are explained.
};
} // namespace

PurchaseAdvice
ChoosePurchases(const AdviceInput& input)
{
    const std::vector<Upgrade> upgrades = ListWithDelays(input.scenario);
    UpgradeList list;
    for (const Upgrade& upgrade : upgrades)
    {
        list.push_back(&upgrade);
    }
    std::optional<FlowFloors> floors;
    std::optional<PurchaseSearch> search;
    const bool isInterrupted = !input.workers.RunUntilInterrupted([&] {
        search.emplace(floors.emplace(input, list, StagePart{"upgrades", 0, 0}), list).Run();
    });
    PurchaseAdvice advice{search ? search->Report() : std::nullopt, {}, isInterrupted};
    if (advice.purchases)
    {
        advice.notes = NotePurchases(input, *advice.purchases, search->GetDoubts(), isInterrupted);
    }
    else if (!isInterrupted)
    {
        advice.notes.Add("No upgrades were chosen: that needs each route's exact probability, and "
                         "some are beyond the work limit.");
    }
    return advice;
}

void
CheckPurchases(const Scenario& scenario, const PlanOptions& options)
{
    if (scenario.upgrades.empty())
    {
        Require(!options.budget && !options.upgradeLimit,
                "{} needs something to buy; give {}, or {}, {} or {}",
                Option{options.budget ? "budget" : "upgradeLimit"},
                Option{"upgrades"},
                Option{"feedCost"},
                Option{"linkCost"},
                Option{"batteryCost"});
        return;
    }
    CheckUpgrades(scenario);
    const auto hasSla = [&](const Scenario::Flow& flow) {
        return GetSla(options, flow).has_value();
    };
    Require(options.budget || FindFlow(scenario, hasSla),
            "choosing upgrades needs {}, or promises to keep: {}, or flows with a column sla",
            Option{"budget"},
            Option{"sla"});
    Require(!options.algorithms.empty(), "choosing upgrades needs an algorithm");
    for (const auto& [isGiven, option] : {std::pair{HasMaintenance(scenario), "down"},
                                          {options.capacity != CapacityMode::IGNORED, "capacity"}})
    {
        Require(!isGiven,
                "upgrades are chosen without {}; choose them first, and then give it with {}",
                Option{option},
                Option{"buy"});
    }
    Require(options.paths.empty(),
            "upgrades cannot be chosen for paths in the options; give those in a table of {}",
            Option{"flows"});
}
} // namespace ns3::supply
