// SPDX-License-Identifier: GPL-2.0-only

#include "exhaustive-fit.h"

#include "ns3/assert.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_DEMANDS = 24;
constexpr size_t MOST_TRIED_PATHS = 64;        ///< For one demand.
constexpr uint64_t LISTING_STEPS = 100'000;    ///< Likewise.
constexpr uint64_t SEARCH_STEPS = 100'000'000; ///< Cells looked at; a few tenths of a second.
constexpr double LEAST_GAIN = 1e-10;           ///< As a share; well above the rounding of sums.

/// Adds every simple path that starts with a given one and keeps the delay limit.
/// @return false if there are too many
bool
ListPaths(const CapacityProblem& problem,
          const Demand& demand,
          const Choices& choices,
          Arcs& start,
          std::vector<Arcs>& paths,
          WorkBudget& budget)
{
    const uint32_t node = start.empty() ? demand.source : problem.HeadOf(start.back());
    if (node == demand.target)
    {
        paths.push_back(start);
        return paths.size() <= MOST_TRIED_PATHS;
    }
    if (!start.empty() && !problem.network.Forwards(node))
    {
        return true;
    }
    for (uint32_t next : problem.network.GetNeighbours(node))
    {
        const auto leavesNext = [&](uint32_t arc) { return problem.TailOf(arc) == next; };
        if (std::any_of(start.begin(), start.end(), leavesNext))
        {
            continue;
        }
        for (uint32_t link : problem.network.GetLinks(node, next))
        {
            start.push_back(problem.ArcFrom(node, link));
            const bool isInTime = choices.GetDelay(start) <= choices.GetDelayLimit();
            if (!budget.Spend(start.size()) ||
                (isInTime && !ListPaths(problem, demand, choices, start, paths, budget)))
            {
                return false;
            }
            start.pop_back();
        }
    }
    return true;
}
} // namespace

ExhaustiveFit::ExhaustiveFit(const CapacityProblem& problem, const std::vector<Choices>& choices)
    : m_problem(problem),
      m_choices(choices),
      m_order(ListRoutedDemands(choices)),
      m_routes(choices.size()),
      m_loads(problem)
{
    std::stable_sort(m_order.begin(), m_order.end(), [&](size_t a, size_t b) {
        return problem.demands[a].bandwidth > problem.demands[b].bandwidth;
    });
    if (m_order.size() > MOST_DEMANDS ||
        !std::all_of(m_order.begin(), m_order.end(), [this](size_t demand) {
            return ListRoutes(demand);
        }))
    {
        m_routes.clear();
        return;
    }
    m_leastLossFrom.resize(m_order.size() + 1);
    for (size_t place = m_order.size(); place-- > 0;)
    {
        const size_t demand = m_order[place];
        m_leastLossFrom[place] =
            m_leastLossFrom[place + 1] + GetLoss(demand, *m_routes[demand].front());
    }
}

bool
ExhaustiveFit::ListRoutes(size_t demand)
{
    const Choices& choices = m_choices[demand];
    std::vector<Arcs> paths;
    Arcs start;
    WorkBudget budget(LISTING_STEPS);
    if (!ListPaths(m_problem, m_problem.demands[demand], choices, start, paths, budget))
    {
        return false;
    }
    std::vector<CandidatePtr>& routes = m_routes[demand] = {choices.GetStart()};
    // A single path has one backup to try, the empty one.
    const std::vector<Arcs> backups = choices.IsPair() ? paths : std::vector<Arcs>(1);
    for (const Arcs& primary : paths)
    {
        // A backup that no state loads matters only for the loss, so the best one will do.
        CandidatePtr bestIdle;
        for (const Arcs& backup : backups)
        {
            const CandidatePtr choice = choices.MakeIfAllowed(primary, backup);
            if (choice && !choice->rescued.empty())
            {
                routes.push_back(choice);
            }
            else if (choice && (!bestIdle || choices.IsBetter(*choice, *bestIdle)))
            {
                bestIdle = choice;
            }
        }
        if (bestIdle)
        {
            routes.push_back(bestIdle);
        }
    }
    std::stable_sort(routes.begin(),
                     routes.end(),
                     [&](const CandidatePtr& a, const CandidatePtr& b) {
                         return choices.GetProbability(*a) < choices.GetProbability(*b);
                     });
    return true;
}

bool
ExhaustiveFit::Pack(Selection& selection, double lossBelow)
{
    m_packs = true;
    m_limit = AddUpLoads(m_problem, selection).FindMostUtilisation() * (1 - LEAST_GAIN);
    m_cutoff = lossBelow;
    return m_limit == 0 || Search(selection);
}

bool
ExhaustiveFit::LowerLoss(Selection& selection, double limit)
{
    m_packs = false;
    m_limit = limit;
    m_cutoff = AddUpLoss(m_problem, m_choices, selection) * (1 - LEAST_GAIN);
    // A loss that rests on upper bounds proves nothing.
    const auto isExact = [](const Choices& choices) { return choices.IsExact(); };
    return Search(selection) && std::all_of(m_choices.begin(), m_choices.end(), isExact);
}

bool
ExhaustiveFit::Search(Selection& selection)
{
    if (m_routes.empty())
    {
        return false;
    }
    m_budget = WorkBudget(SEARCH_STEPS);
    m_best = m_partial = selection;
    Descend(0, 0, 0);
    selection = m_best;
    return !m_budget.IsSpent();
}

void
ExhaustiveFit::Descend(size_t place, double utilisation, double loss)
{
    if (place == m_order.size())
    {
        NS_ASSERT_MSG(utilisation <= m_limit && loss <= m_cutoff,
                      "only a selection within both limits is completed");
        m_best = m_partial;
        if (m_packs)
        {
            m_limit = utilisation * (1 - LEAST_GAIN);
        }
        else
        {
            m_cutoff = loss * (1 - LEAST_GAIN);
        }
        return;
    }
    const size_t demand = m_order[place];
    const double bandwidth = m_problem.demands[demand].bandwidth;
    for (const CandidatePtr& choice : m_routes[demand])
    {
        // The limits only tighten and the later routes lose more, so none of those would do either.
        const double lossWith = loss + GetLoss(demand, *choice);
        if (utilisation > m_limit || lossWith + m_leastLossFrom[place + 1] >= m_cutoff ||
            !m_budget.Spend(choice->primary.size() * (m_problem.states + 4)))
        {
            return;
        }
        if (const double most = m_loads.FindMostUtilisation(*choice, bandwidth); most <= m_limit)
        {
            m_partial[demand] = choice;
            m_loads.Add(*choice, bandwidth);
            Descend(place + 1, std::max(utilisation, most), lossWith);
            m_loads.Add(*choice, -bandwidth);
        }
    }
}
} // namespace ns3::supply
