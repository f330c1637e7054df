// SPDX-License-Identifier: GPL-2.0-only

#include "likely-losses.h"

#include "model/reliability/events.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <set>
#include <tuple>

namespace ns3::supply
{
namespace
{
/// What it costs to keep a set that is to be tried, so that the budget bounds memory too.
constexpr uint64_t STEPS_PER_KEPT_SET = 40;
constexpr uint64_t STEPS_PER_STATE_FOUND = 1000;
constexpr uint64_t STEPS_PER_SEARCHED_ARC = 10;

/// The share of random arrivals that find a queue full.
double
GetBlocking(double utilisation, double queueSize)
{
    if (std::abs(utilisation - 1) < 1e-9)
    {
        return 1 / (queueSize + 1);
    }
    if (utilisation > 1)
    {
        return (1 - 1 / utilisation) / (1 - std::pow(utilisation, -queueSize - 1));
    }
    return (1 - utilisation) * std::pow(utilisation, queueSize) /
           (1 - std::pow(utilisation, queueSize + 1));
}

/// One call of FindLikelyLosses().
class LossSearch
{
  public:
    LossSearch(const CapacityProblem& problem, const Carriage& carriage, WorkBudget& budget)
        : m_problem(problem),
          m_carriage(carriage),
          m_budget(budget),
          m_probabilities(Events::GetProbabilities(problem.network)),
          m_hazardsOf(problem.network.GetNNodes() + problem.capacities.size() / 2)
    {
        std::map<EventSet, uint32_t> numbers;
        for (uint32_t element = 0; element < m_hazardsOf.size(); ++element)
        {
            Hazards own;
            AddHazards(problem.network, element, own);
            for (const EventSet& hazard : own)
            {
                const auto [entry, isNew] = numbers.emplace(hazard, m_hazards.size());
                m_hazards.resize(numbers.size(), hazard);
                m_hazardsOf[element].push_back(entry->second);
            }
        }
        for (const Demand& demand : problem.demands)
        {
            m_demand += demand.bandwidth;
        }
    }

    LikelyLosses Run(double tolerance)
    {
        double expectedLoss = 0;
        std::set<EventSet> seen;
        Try({}, 1, 0, tolerance, expectedLoss);
        while (!m_open.empty() && m_open.top().probability >= tolerance * expectedLoss)
        {
            const Candidate next = m_open.top();
            m_open.pop();
            if (m_budget.IsSpent())
            {
                m_found.missed += next.probability;
                continue;
            }
            const LikelyLosses::State& parent = m_found.states[next.parent];
            if (const auto [events, isNew] =
                    seen.insert(Union(parent.events, m_hazards[next.hazard]));
                isNew)
            {
                Try(*events, next.probability, parent.depth + 1, tolerance, expectedLoss);
            }
        }
        return std::move(m_found);
    }

  private:
    /// A state that has been tried, and one more hazard.
    struct Candidate
    {
        double probability;
        uint32_t parent;
        uint32_t hazard;

        bool operator<(const Candidate& other) const
        {
            return std::tie(probability, other.parent, other.hazard) <
                   std::tie(other.probability, parent, hazard);
        }
    };

    /// Takes down what some events strike, together with all that is certain.
    void Strike(const EventSet& events)
    {
        m_occurred.resize(m_probabilities.size());
        for (uint32_t event = 0; event < m_occurred.size(); ++event)
        {
            m_occurred[event] = m_probabilities[event] == 1;
        }
        for (uint32_t event : events)
        {
            m_occurred[event] = true;
        }
        m_isDown.resize(m_hazardsOf.size());
        for (uint32_t element = 0; element < m_isDown.size(); ++element)
        {
            m_isDown[element] = IsStruck(m_problem.network, element, m_occurred);
        }
        m_budget.Spend(m_occurred.size() + m_hazards.size() + m_isDown.size());
    }

    bool IsClosed(uint32_t arc) const
    {
        return m_isDown[m_problem.ElementOf(arc)] || m_isDown[m_problem.TailOf(arc)] ||
               m_isDown[m_problem.HeadOf(arc)];
    }

    /// Adds the loads of some demands on their cheapest paths.
    /// @return the bandwidth of those that have none
    double Reroute(std::vector<Demand> demands, std::vector<double>& loads)
    {
        Costs costs = m_carriage.costs;
        for (uint32_t arc = 0; arc < costs.size(); ++arc)
        {
            costs[arc] = IsClosed(arc) ? INFINITY : costs[arc];
        }
        CapacityProblem rerouted(m_problem.network, m_problem.capacities);
        rerouted.demands = std::move(demands);
        EqualCostRouting routing(rerouted);
        double lost = 0;
        for (const EqualCostRouting::Inflow& inflow : routing.RouteAll(costs))
        {
            inflow.AddTo(loads);
            for (const Demand& demand : rerouted.demands)
            {
                // Costs are above 0, so only the inflow's own destination has a distance of 0.
                if (inflow.distances[demand.target] == 0 &&
                    std::isinf(inflow.distances[demand.source]))
                {
                    lost += demand.bandwidth;
                }
            }
        }
        m_budget.Spend(STEPS_PER_SEARCHED_ARC * static_cast<uint64_t>(routing.CountWork()));
        return lost;
    }

    /// Adds up the loads by arc under what is down.
    /// @return the bandwidth that has no way
    double Carry(std::vector<double>& loads)
    {
        const auto isWhole = [&](const Arcs& path) {
            m_budget.Spend(path.size());
            return std::none_of(path.begin(), path.end(), [&](uint32_t arc) {
                return IsClosed(arc);
            });
        };
        double lost = 0;
        std::vector<Demand> rerouted;
        for (size_t i = 0; i < m_problem.demands.size(); ++i)
        {
            const Demand& demand = m_problem.demands[i];
            const auto& [paths, isTied] = m_carriage.plans[i];
            const auto path = std::find_if(paths.begin(), paths.end(), isWhole);
            if (m_isDown[demand.source] || m_isDown[demand.target])
            {
                lost += m_carriage.endsFail ? demand.bandwidth : 0;
            }
            else if (path != paths.end())
            {
                for (uint32_t arc : *path)
                {
                    loads[arc] += demand.bandwidth;
                }
            }
            else if (isTied)
            {
                lost += demand.bandwidth;
            }
            else
            {
                rerouted.push_back(demand);
            }
        }
        return rerouted.empty() ? lost : lost + Reroute(std::move(rerouted), loads);
    }

    /// Records a state, and queues those that have one more hazard.
    void Try(const EventSet& events,
             double probability,
             size_t depth,
             double tolerance,
             double& expectedLoss)
    {
        Strike(events);
        std::vector<double> loads(m_problem.capacities.size());
        double lost = Carry(loads);
        double queued = lost;
        std::vector<bool> isInUse(m_hazards.size());
        for (uint32_t arc = 0; arc < loads.size(); ++arc)
        {
            if (loads[arc] == 0)
            {
                continue;
            }
            const double utilisation = loads[arc] / m_problem.capacities[arc];
            lost += utilisation > 1 + LOAD_ROUNDING ? loads[arc] * (1 - 1 / utilisation) : 0;
            queued += loads[arc] * GetBlocking(utilisation, m_carriage.queueSize);
            for (uint32_t element :
                 {m_problem.ElementOf(arc), m_problem.TailOf(arc), m_problem.HeadOf(arc)})
            {
                for (uint32_t hazard : m_hazardsOf[element])
                {
                    isInUse[hazard] = true;
                }
            }
        }
        m_found.states.push_back({events,
                                  probability,
                                  depth,
                                  std::min(lost / m_demand, 1.0),
                                  std::min(queued / m_demand, 1.0)});
        m_budget.Spend(STEPS_PER_STATE_FOUND);
        expectedLoss += probability * m_found.states.back().lost;
        for (uint32_t hazard = 0; hazard < m_hazards.size(); ++hazard)
        {
            if (isInUse[hazard])
            {
                Queue(hazard, tolerance * expectedLoss);
            }
        }
    }

    /// Queues the latest state with one more hazard, unless that is rarer than a limit.
    void Queue(uint32_t hazard, double rarest)
    {
        double probability = m_found.states.back().probability;
        for (uint32_t event : m_hazards[hazard])
        {
            probability *= m_occurred[event] ? 1 : m_probabilities[event];
        }
        if (probability > 0 && probability >= rarest)
        {
            m_open.push({probability, static_cast<uint32_t>(m_found.states.size() - 1), hazard});
            m_budget.Spend(STEPS_PER_KEPT_SET);
        }
    }

    const CapacityProblem& m_problem;
    const Carriage& m_carriage;
    WorkBudget& m_budget;
    const std::vector<double>& m_probabilities;     ///< By event.
    Hazards m_hazards;                              ///< Each once.
    std::vector<std::vector<uint32_t>> m_hazardsOf; ///< By element: indices into those.
    double m_demand{0};                             ///< The bandwidth of all demands.
    std::priority_queue<Candidate> m_open;
    LikelyLosses m_found;
    std::vector<bool> m_occurred; ///< By event, in the state that is being tried.
    std::vector<bool> m_isDown;   ///< By element, in that state.
};
} // namespace

LikelyLosses
FindLikelyLosses(const CapacityProblem& problem,
                 const Carriage& carriage,
                 double tolerance,
                 WorkBudget& budget)
{
    return LossSearch(problem, carriage, budget).Run(tolerance);
}
} // namespace ns3::supply
