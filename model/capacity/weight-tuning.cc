// SPDX-License-Identifier: GPL-2.0-only

#include "weight-tuning.h"

#include <algorithm>
#include <array>
#include <random>

namespace ns3::supply
{
namespace
{
constexpr double MOST_WEIGHT = 200;
/// The weight that an arc of the median capacity starts with, which leaves room to lower it.
constexpr double FIRST_WEIGHT = 5;
constexpr double MOVES_PER_ARC = 120;
constexpr double FEWEST_MOVES = 4000;
constexpr double MOST_WORK = 6e8; ///< Arcs looked at for moves, and about as many for the states.
constexpr double FEWEST_ROUNDS = 4;
constexpr double MOST_ROUNDS = 40;   ///< After each, all states are tried.
constexpr double FIRST_HEAT = 0.003; ///< The share by which a move may worsen the norm, on average.
constexpr double AIMED_SHARE = 0.6;  ///< Of the moves. The others are small and random.
constexpr int SQUARINGS = 5;         ///< So the norm is that of the 32nd powers.
constexpr size_t MOST_CRITICAL = 8;

/// Slow links cost more, but by the square root, since inverse capacities leave them idle.
Costs
GuessFromCapacities(const CapacityProblem& problem)
{
    std::vector<double> sorted = problem.capacities;
    std::sort(sorted.begin(), sorted.end());
    Costs weights;
    for (double capacity : problem.capacities)
    {
        const double ratio = sorted[sorted.size() / 2] / capacity;
        weights.push_back(
            std::clamp(std::round(FIRST_WEIGHT * std::sqrt(ratio)), 1.0, MOST_WEIGHT));
    }
    return weights;
}

/// The search for weights, and the flows in its critical states.
class WeightSearch
{
  public:
    explicit WeightSearch(const CapacityProblem& problem)
        : m_problem(problem),
          m_routing(problem)
    {
    }

    /// @param first where the search begins
    Costs Run(const std::vector<Costs>& starts, Costs first, const Heartbeat& heartbeat)
    {
        for (const Costs& start : starts)
        {
            heartbeat(0);
            KeepIfBest(start);
        }
        // A round tries all states twice, which on a large network costs more than its moves.
        const double triesAffordable =
            MOST_WORK / m_routing.CountWork() * static_cast<double>(starts.size());
        const int rounds =
            static_cast<int>(std::clamp(triesAffordable / 2, FEWEST_ROUNDS, MOST_ROUNDS));
        m_weights = std::move(first);
        const double moves =
            std::max(MOVES_PER_ARC * static_cast<double>(m_weights.size()), FEWEST_MOVES);
        for (int round = 0; round < rounds && m_least > 0; ++round)
        {
            heartbeat(static_cast<double>(round) / rounds);
            MakeCritical(KeepIfBest(m_weights));
            const double left = 1 - static_cast<double>(round + 1) / rounds;
            const double mostWork = m_routing.CountWork() + MOST_WORK / rounds;
            m_roundBest = m_weights;
            m_roundLeast = INFINITY;
            for (int move = 0; move < moves / rounds && m_routing.CountWork() < mostWork; ++move)
            {
                TryMove(FIRST_HEAT * left);
            }
            KeepIfBest(m_roundBest);
        }
        return m_best;
    }

  private:
    using Inflow = EqualCostRouting::Inflow;

    /// A critical state.
    struct Case
    {
        uint32_t state;
        Costs costs;
        std::vector<Inflow> inflows;
        std::vector<double> loads{};
        std::vector<double> triedLoads{}; ///< Under the move that is being tried.
    };

    /// An inflow under the move that is being tried.
    struct Rerouted
    {
        Inflow* replaces{nullptr};
        Inflow inflow;
    };

    double Draw()
    {
        return static_cast<double>(m_random() - std::minstd_rand::min()) / std::minstd_rand::max();
    }

    template <typename Items>
    const typename Items::value_type& DrawFrom(const Items& items)
    {
        return items[m_random() % items.size()];
    }

    double FindMostUtilisation(const std::vector<double>& loads) const
    {
        double most = 0;
        for (size_t arc = 0; arc < loads.size(); ++arc)
        {
            most = std::max(most, loads[arc] / m_problem.capacities[arc]);
        }
        return most;
    }

    /// Tries some weights in all states.
    /// @return the worst state
    uint32_t KeepIfBest(const Costs& weights)
    {
        const std::vector<Inflow> inflows = m_routing.RouteAll(weights);
        double most = 0;
        double whole = 0;
        uint32_t worst = 0;
        for (uint32_t state = 0; state < m_problem.states; ++state)
        {
            const double utilisation = FindMostUtilisation(
                m_routing.AddUpLoads(inflows, CloseArcs(m_problem, weights, state)));
            whole = state == 0 ? utilisation : whole;
            worst = utilisation > most ? state : worst;
            most = std::max(most, utilisation);
        }
        // One failure often sets a floor that many weights reach. The load with nothing down
        // decides.
        if (most < m_least * (1 - LOAD_ROUNDING) ||
            (most <= m_least * (1 + LOAD_ROUNDING) && whole < m_leastWhole * (1 - LOAD_ROUNDING)))
        {
            m_leastWhole = whole;
            m_least = most;
            m_best = weights;
        }
        return worst;
    }

    /// Adds a state to the critical ones, in place of the mildest if they are too many. It also
    /// adds up all loads afresh, so that rounding cannot build up.
    void MakeCritical(uint32_t state)
    {
        const auto isSame = [&](const Case& known) { return known.state == state; };
        if (std::none_of(m_cases.begin(), m_cases.end(), isSame))
        {
            if (m_cases.size() == MOST_CRITICAL)
            {
                m_cases.erase(std::min_element(m_cases.begin(),
                                               m_cases.end(),
                                               [&](const Case& a, const Case& b) {
                                                   return FindMostUtilisation(a.loads) <
                                                          FindMostUtilisation(b.loads);
                                               }));
            }
            const Costs costs = CloseArcs(m_problem, m_weights, state);
            m_cases.push_back({state, costs, m_routing.RouteAll(costs)});
        }
        for (Case& known : m_cases)
        {
            known.triedLoads = known.loads = m_routing.AddUpLoads(known.inflows, known.costs);
        }
        m_norm = MeasureTried().first;
    }

    /// What one arc adds to the sum under the norm's root.
    double GetPressure(const std::vector<double>& loads, size_t arc) const
    {
        double power = loads[arc] / m_problem.capacities[arc] / m_least;
        for (int i = 0; i < SQUARINGS; ++i)
        {
            power *= power;
        }
        return power;
    }

    /// The norm and the highest utilisation, under the move that is being tried.
    std::pair<double, double> MeasureTried() const
    {
        double sum = 0;
        double most = 0;
        for (const Case& known : m_cases)
        {
            most = std::max(most, FindMostUtilisation(known.triedLoads));
            for (size_t arc = 0; arc < m_weights.size(); ++arc)
            {
                sum += GetPressure(known.triedLoads, arc);
            }
        }
        for (int i = 0; i < SQUARINGS; ++i)
        {
            sum = std::sqrt(sum);
        }
        return {sum, most};
    }

    /// Draws a critical state and an arc, by what they add to the norm.
    std::pair<const Case*, uint32_t> DrawBusyArc()
    {
        std::pair<const Case*, uint32_t> drawn{m_cases.data(), 0};
        double sum = 0;
        for (const Case& known : m_cases)
        {
            for (uint32_t arc = 0; arc < m_weights.size(); ++arc)
            {
                const double pressure = GetPressure(known.loads, arc);
                sum += pressure;
                drawn = Draw() * sum < pressure ? std::pair(&known, arc) : drawn;
            }
        }
        return drawn;
    }

    /// A move that takes some of one destination's traffic off a busy arc: at a node on its way
    /// there, a next hop gets dearer or another link cheaper, by just enough to make or to break a
    /// tie.
    /// @return the arc and its new weight, which may be out of range
    std::pair<uint32_t, double> DrawAimedMove()
    {
        const auto [in, busy] = DrawBusyArc();
        std::vector<const Inflow*> users;
        for (const Inflow& inflow : in->inflows)
        {
            const auto isBusy = [arc = busy](const auto& load) { return load.first == arc; };
            if (std::any_of(inflow.loads.begin(), inflow.loads.end(), isBusy))
            {
                users.push_back(&inflow);
            }
        }
        if (users.empty())
        {
            return {busy, 0};
        }
        const Inflow& inflow = *DrawFrom(users);
        uint32_t taken = busy;
        while (Draw() < 0.5)
        {
            Arcs feeders;
            for (const auto& load : inflow.loads)
            {
                if (m_problem.HeadOf(load.first) == m_problem.TailOf(taken))
                {
                    feeders.push_back(load.first);
                }
            }
            taken = feeders.empty() ? taken : DrawFrom(feeders);
        }
        const uint32_t node = m_problem.TailOf(taken);
        const uint32_t other = DrawFrom(m_routing.ListArcsFrom(node));
        const double slack =
            in->costs[other] + inflow.distances[m_problem.HeadOf(other)] - inflow.distances[node];
        const double change = slack == 0 || Draw() < 0.25 ? slack + 1 : slack;
        return other == taken || Draw() < 0.5 ? std::pair(taken, m_weights[taken] + change)
                                              : std::pair(other, m_weights[other] - change);
    }

    std::pair<uint32_t, double> DrawSmallMove()
    {
        const auto arc = static_cast<uint32_t>(m_random() % m_weights.size());
        return {arc, m_weights[arc] + DrawFrom(std::array{-2, -1, 1, 2})};
    }

    void SetWeight(uint32_t arc, double weight)
    {
        m_weights[arc] = weight;
        for (Case& known : m_cases)
        {
            known.costs[arc] = std::isinf(known.costs[arc]) ? INFINITY : weight;
        }
    }

    /// Routes again the destinations for which an arc is on a shortest path, at its present weight
    /// or at its old one, and leaves the outcome in m_rerouted and the tried loads.
    /// @return how many those are
    size_t Reroute(uint32_t arc, double oldWeight)
    {
        size_t count = 0;
        for (Case& known : m_cases)
        {
            known.triedLoads = known.loads;
            for (size_t destination = 0;
                 std::isfinite(known.costs[arc]) && destination < known.inflows.size();
                 ++destination)
            {
                Inflow& old = known.inflows[destination];
                const double beyond = old.distances[m_problem.HeadOf(arc)];
                if (std::isinf(beyond) || beyond + std::min(oldWeight, m_weights[arc]) >
                                              old.distances[m_problem.TailOf(arc)])
                {
                    continue;
                }
                m_rerouted.resize(std::max(m_rerouted.size(), count + 1));
                Rerouted& fresh = m_rerouted[count++];
                fresh.replaces = &old;
                m_routing.Route(destination, known.costs, fresh.inflow);
                old.AddTo(known.triedLoads, -1);
                fresh.inflow.AddTo(known.triedLoads);
            }
        }

        return count;
    }

    void TryMove(double heat)
    {
        const auto [arc, weight] = Draw() < AIMED_SHARE ? DrawAimedMove() : DrawSmallMove();
        if (!(weight >= 1 && weight <= MOST_WEIGHT))
        {
            return;
        }
        const double oldWeight = m_weights[arc];
        SetWeight(arc, weight);
        const size_t count = Reroute(arc, oldWeight);
        const auto [norm, most] = MeasureTried();
        if (most < m_roundLeast)
        {
            m_roundLeast = most;
            m_roundBest = m_weights;
        }
        if (norm > m_norm * (1 + LOAD_ROUNDING + 2 * heat * Draw()))
        {
            SetWeight(arc, oldWeight);
            return;
        }
        m_norm = norm;
        for (size_t i = 0; i < count; ++i)
        {
            std::swap(*m_rerouted[i].replaces, m_rerouted[i].inflow);
        }
        for (Case& known : m_cases)
        {
            known.loads = known.triedLoads;
        }
    }

    const CapacityProblem& m_problem;
    EqualCostRouting m_routing;
    std::minstd_rand m_random; ///< Always from one seed, so that a plan can be repeated.
    Costs m_weights;           ///< Where the search is.
    double m_norm{0};          ///< Of those.
    std::vector<Case> m_cases;
    std::vector<Rerouted> m_rerouted; ///< It only grows, so that its memory serves again.

    Costs m_roundBest;             ///< This round's best, going by the critical states.
    double m_roundLeast{INFINITY}; ///< Its highest utilisation in those.
    Costs m_best;
    double m_least{INFINITY};      ///< Its highest utilisation in any state.
    double m_leastWhole{INFINITY}; ///< Its highest with nothing down.
};
} // namespace

Costs
TuneWeights(const CapacityProblem& problem,
            const std::vector<Costs>& starts,
            const Heartbeat& heartbeat)
{
    if (problem.capacities.empty())
    {
        return {};
    }
    CapacityProblem whole(problem.network, problem.capacities);
    whole.demands = problem.demands;
    const double share = problem.states == 1 ? 1 : 0.2; // Of the progress.
    Costs best = WeightSearch(whole).Run(starts, GuessFromCapacities(problem), [&](double done) {
        heartbeat(share * done);
    });
    if (problem.states == 1)
    {
        return best;
    }
    std::vector<Costs> rivals = starts;
    rivals.push_back(best);
    // One of the starts may have won, and its weights may be far out of the search's range.
    const bool isInRange = *std::max_element(best.begin(), best.end()) <= MOST_WEIGHT;
    return WeightSearch(problem).Run(rivals,
                                     isInRange ? best : GuessFromCapacities(problem),
                                     [&](double done) { heartbeat(share + (1 - share) * done); });
}
} // namespace ns3::supply
