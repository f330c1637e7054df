// SPDX-License-Identifier: GPL-2.0-only

#include "choices.h"

#include "model/reliability/events.h"
#include "model/reliability/exact-probability.h"
#include "model/reliability/links.h"
#include "model/search/heuristics.h"

#include <algorithm>
#include <tuple>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_KNOWN = 16; ///< For one demand. Each round prices them all.
constexpr uint64_t STEPS_PER_PROBABILITY = 2'000'000;
constexpr double SAME_PROBABILITY = 1e-12; ///< Relative.
} // namespace

Choices::Choices(const CapacityProblem& problem,
                 const Demand& demand,
                 const RoutesAlone& alone,
                 const RouteOptions& options)
    : m_problem(problem),
      m_endsFail(options.endsFail)
{
    const Footprint own = problem.MakeFootprint(alone.own);
    const Footprint best = problem.MakeFootprint(alone.best);
    m_start = std::make_shared<Candidate>(Candidate{own});
    if (HasRoute())
    {
        m_delayLimit = DelayLimit(problem.network, demand.source, demand.target, options);
        m_excused = own.ListLost();
        if (IsPair())
        {
            AllowSharing(demand, own, best, options.disjoint);
        }
        const bool isOwnAllowed = MakeIfAllowed(own.primary, own.backup) != nullptr;
        const CandidatePtr other = MakeIfAllowed(best.primary, best.backup);
        if (other && (!isOwnAllowed || IsBetter(*other, *m_start)))
        {
            m_start = other;
        }
        m_leastProbability = std::min(alone.best.lowerBound.value_or(0), GetProbability(*m_start));
    }
    m_known = {m_start};
}

void
Choices::AllowSharing(const Demand& demand,
                      const Footprint& own,
                      const Footprint& best,
                      bool disjoint)
{
    // This pair shares only what every pair must.
    const Route apart = ReliablePairRoute(m_problem.network, demand.source, demand.target);
    const std::vector<uint32_t> unavoidable = ListShared(m_problem.MakeFootprint(apart));
    const auto isAvoidableNode = [&](uint32_t element) {
        return element < m_problem.network.GetNNodes() &&
               !std::binary_search(unavoidable.begin(), unavoidable.end(), element);
    };
    // If the best pair shares such a node, its search has given up disjointness, as it does where
    // no disjoint pair keeps the delay limit.
    const std::vector<uint32_t> shared = ListShared(best);
    m_mayShareAll = !disjoint || std::any_of(shared.begin(), shared.end(), isAvoidableNode);
    m_mayShare = Union(Union(unavoidable, shared), ListShared(own));
}

std::vector<uint32_t>
Choices::ListShared(const Footprint& route) const
{
    std::vector<uint32_t> shared;
    for (uint32_t first : route.primary)
    {
        for (uint32_t second : route.backup)
        {
            if (first / 2 == second / 2)
            {
                shared.push_back(m_problem.ElementOf(first));
            }
            if (m_problem.HeadOf(first) == m_problem.HeadOf(second) &&
                first != route.primary.back())
            {
                shared.push_back(m_problem.HeadOf(first));
            }
        }
    }
    std::sort(shared.begin(), shared.end());
    return shared;
}

bool
Choices::MayShare(uint32_t element) const
{
    const Events* events = Events::Of(m_problem.network);
    const bool isPerfectLink =
        element >= m_problem.network.GetNNodes() && (!events || events->hazards[element].empty());
    return m_mayShareAll || isPerfectLink ||
           std::binary_search(m_mayShare.begin(), m_mayShare.end(), element);
}

double
Choices::GetDelay(const Arcs& path) const
{
    double delay = 0;
    for (uint32_t arc : path)
    {
        delay += m_problem.network.GetDelay(arc / 2);
    }
    return delay;
}

CandidatePtr
Choices::MakeIfAllowed(Arcs primary, Arcs backup) const
{
    if (primary.empty() || backup.empty() == IsPair() ||
        std::max(GetDelay(primary), GetDelay(backup)) > m_delayLimit)
    {
        return nullptr;
    }
    Candidate choice{m_problem.MakeFootprint(std::move(primary), std::move(backup))};
    const std::vector<uint32_t> shared = ListShared(choice);
    const bool isAllowed = Contains(m_excused, choice.ListLost()) &&
                           std::all_of(shared.begin(), shared.end(), [this](uint32_t element) {
                               return MayShare(element);
                           });
    return isAllowed ? std::make_shared<Candidate>(std::move(choice)) : nullptr;
}

CandidatePtr
Choices::Remember(Arcs primary, Arcs backup)
{
    for (const CandidatePtr& known : m_known)
    {
        if (known->primary == primary && known->backup == backup)
        {
            return known;
        }
    }
    CandidatePtr choice = MakeIfAllowed(std::move(primary), std::move(backup));
    if (choice)
    {
        if (m_known.size() == MOST_KNOWN)
        {
            m_known.erase(m_known.begin() + 1); // The oldest, as the start must stay.
        }
        m_known.push_back(choice);
    }
    return choice;
}

double
Choices::GetProbability(const Candidate& choice) const
{
    if (choice.probability || choice.primary.empty())
    {
        return choice.probability.value_or(1);
    }
    const Route route = m_problem.MakeRoute(choice);
    const std::vector<double>& probabilities = Events::GetProbabilities(m_problem.network);
    std::vector<Hazards> hazards;
    hazards.reserve(route.paths.size());
    for (size_t k = 0; k < route.paths.size(); ++k)
    {
        hazards.push_back(
            PathHazards(m_problem.network, route.paths[k], m_endsFail, route.links[k]));
    }
    WorkBudget budget(STEPS_PER_PROBABILITY);
    choice.probability = ExactProbability(m_problem.network).Solve(hazards, budget);
    if (!choice.probability)
    {
        // The route fails only if one of its cuts occurs, so their sum is an upper bound.
        m_isExact = false;
        double sum = 0;
        for (const EventSet& cut : Cuts(hazards))
        {
            sum += AllDown(probabilities, cut);
        }
        choice.probability = std::min(sum, 1.0);
    }
    return *choice.probability;
}

bool
Choices::IsBetter(const Candidate& choice, const Candidate& other) const
{
    const double own = GetProbability(choice);
    const double others = GetProbability(other);
    if (std::abs(own - others) > SAME_PROBABILITY * others)
    {
        return own < others;
    }
    const auto rank = [&](const Candidate& of) {
        return std::tuple(&of != m_start.get(),
                          GetDelay(of.primary),
                          GetDelay(of.backup),
                          of.primary.size());
    };
    return rank(choice) < rank(other);
}

std::vector<size_t>
ListRoutedDemands(const std::vector<Choices>& choices)
{
    std::vector<size_t> routed;
    for (size_t demand = 0; demand < choices.size(); ++demand)
    {
        if (choices[demand].HasRoute())
        {
            routed.push_back(demand);
        }
    }
    return routed;
}

double
AddUpLoss(const CapacityProblem& problem,
          const std::vector<Choices>& choices,
          const Selection& selection)
{
    double loss = 0;
    for (size_t i = 0; i < selection.size(); ++i)
    {
        // A demand without a route would drown the differences among the rest.
        loss += choices[i].HasRoute()
                    ? problem.demands[i].bandwidth * choices[i].GetProbability(*selection[i])
                    : 0;
    }
    return loss;
}

Loads
AddUpLoads(const CapacityProblem& problem, const Selection& selection)
{
    Loads loads(problem);
    for (size_t i = 0; i < selection.size(); ++i)
    {
        loads.Add(*selection[i], problem.demands[i].bandwidth);
    }
    return loads;
}
} // namespace ns3::supply
