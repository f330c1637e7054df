// SPDX-License-Identifier: GPL-2.0-only

#include "detours.h"

#include "model/reliability/events.h"

#include "ns3/assert.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr int DELAY_STEPS = 8; ///< How many prices of delay are tried.

/// The probability of a hazard, given that some events have occurred.
double
ChanceGiven(const std::vector<double>& probabilities, const EventSet& hazard, const EventSet& given)
{
    double chance = 1;
    for (uint32_t event : hazard)
    {
        chance *=
            std::find(given.begin(), given.end(), event) == given.end() ? probabilities[event] : 1;
    }
    return chance;
}
} // namespace

Detours::Detours(const CapacityProblem& problem)
    : m_problem(problem),
      m_graph(problem),
      m_hazards(problem.downIn.size()),
      m_unreliability(m_hazards.size()),
      m_threatened(Events::GetProbabilities(problem.network).size()),
      m_down(problem.states),
      m_closed(m_hazards.size()),
      m_exposure(m_hazards.size())
{
    for (uint32_t element = 0; element < m_hazards.size(); ++element)
    {
        AddHazards(problem.network, element, m_hazards[element]);
        EventSet events;
        for (const EventSet& hazard : m_hazards[element])
        {
            m_unreliability[element] += AllDown(Events::GetProbabilities(problem.network), hazard);
            events = Union(events, hazard);
        }
        for (uint32_t event : events)
        {
            m_threatened[event].push_back(element);
        }
        for (uint32_t state : problem.downIn[element])
        {
            m_down[state].push_back(element);
        }
    }
}

std::vector<CandidatePtr>
Detours::Propose(Choices& choices,
                 const Candidate& from,
                 const Tolls& tolls,
                 double lossPrice,
                 double hopPrice)
{
    NS_ASSERT_MSG(!from.primary.empty(), "only a demand that has a route is moved");
    // The estimate of the loss is rough, so its weight varies, from a quarter to four times.
    const double weight = std::ldexp(1.0, static_cast<int>(m_random() % 5) - 2);
    const Request request{choices,
                          tolls,
                          m_problem.TailOf(from.primary.front()),
                          m_problem.HeadOf(from.primary.back()),
                          lossPrice * weight,
                          hopPrice};
    std::vector<CandidatePtr> proposals;
    const auto propose = [&](const Arcs& primary, const Arcs& backup) {
        if (CandidatePtr choice = choices.Remember(primary, backup))
        {
            proposals.push_back(std::move(choice));
        }
    };
    const Arcs fresh = FindPath(request, Role::FREE_PRIMARY, from.backup);
    if (!choices.IsPair())
    {
        propose(fresh, {});
        return proposals;
    }
    propose(from.backup, from.primary);
    const Arcs backup = fresh.empty() ? Arcs() : FindPath(request, Role::BACKUP, fresh);
    propose(fresh, backup);
    if (fresh != from.primary)
    {
        propose(from.primary, FindPath(request, Role::BACKUP, from.primary));
    }
    if (backup != from.backup)
    {
        propose(FindPath(request, Role::PRIMARY, from.backup), from.backup);
    }
    return proposals;
}

States
Detours::CloseAround(const Request& request, const Arcs& other)
{
    for (uint32_t arc : other)
    {
        for (uint32_t element : {m_problem.ElementOf(arc), m_problem.HeadOf(arc)})
        {
            m_closed[element] = element != request.target && !request.choices.MayShare(element);
        }
    }
    const States& excused = request.choices.GetExcused();
    States needed;
    for (uint32_t state : m_problem.ListBreaking(other))
    {
        if (!std::binary_search(excused.begin(), excused.end(), state))
        {
            needed.push_back(state);
            for (uint32_t element : m_down[state])
            {
                m_closed[element] = true;
            }
        }
    }
    return needed;
}

std::vector<uint32_t>
Detours::ListThreatened(const std::vector<const EventSet*>& hazards) const
{
    std::vector<uint32_t> elements;
    for (const EventSet* hazard : hazards)
    {
        for (uint32_t event : *hazard)
        {
            elements.insert(elements.end(), m_threatened[event].begin(), m_threatened[event].end());
        }
    }
    std::sort(elements.begin(), elements.end());
    elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
    return elements;
}

void
Detours::EstimateExposure(const Arcs& other, bool asIndependent)
{
    std::vector<const EventSet*> hazards; // Of the other path, without its ends.
    double otherFails = other.empty() ? 1 : 0;
    for (uint32_t arc : other)
    {
        for (uint32_t element : {m_problem.ElementOf(arc), m_problem.HeadOf(arc)})
        {
            if (element == m_problem.HeadOf(other.back()))
            {
                continue;
            }
            otherFails += m_unreliability[element];
            for (const EventSet& hazard : m_hazards[element])
            {
                hazards.push_back(&hazard);
            }
        }
    }
    for (size_t element = 0; element < m_exposure.size(); ++element)
    {
        m_exposure[element] = m_unreliability[element] * std::min(otherFails, 1.0);
    }
    if (asIndependent)
    {
        return;
    }
    // That product is too low for an element that has an event in common with the other path.
    const std::vector<double>& probabilities = Events::GetProbabilities(m_problem.network);
    for (uint32_t element : ListThreatened(hazards))
    {
        m_exposure[element] = 0;
        for (const EventSet& own : m_hazards[element])
        {
            double alsoFails = 0;
            for (const EventSet* hazard : hazards)
            {
                alsoFails += ChanceGiven(probabilities, *hazard, own);
            }
            m_exposure[element] += AllDown(probabilities, own) * std::min(alsoFails, 1.0);
        }
    }
}

template <typename ArcCost>
Arcs
Detours::FindWithinDelay(const Request& request, ArcCost costOf)
{
    const double limit = request.choices.GetDelayLimit();
    double delayPrice = 0;
    for (int step = 0; step <= DELAY_STEPS; ++step)
    {
        m_graph.FindCheapestPaths(request.source, request.target, [&](uint32_t arc) {
            return costOf(arc) + delayPrice * m_problem.network.GetDelay(arc / 2);
        });
        Arcs path = m_graph.GetPath(request.target);
        const double delay = request.choices.GetDelay(path);
        if (delay <= limit)
        {
            return path;
        }
        // At first the delay costs as much as all else did, and each time eight times more.
        delayPrice = step == 0 ? m_graph.GetCost(request.target) / delay : 8 * delayPrice;
    }
    return {};
}

Arcs
Detours::FindPath(const Request& request, Role role, const Arcs& other)
{
    m_closed.assign(m_closed.size(), false);
    const States needed = role == Role::FREE_PRIMARY ? States() : CloseAround(request, other);
    if (request.lossPrice > 0)
    {
        EstimateExposure(other, role == Role::FREE_PRIMARY);
    }
    return FindWithinDelay(request, [&](uint32_t arc) -> double {
        const uint32_t link = m_problem.ElementOf(arc);
        const uint32_t head = m_problem.HeadOf(arc);
        if (m_closed[link] || m_closed[head])
        {
            return INFINITY;
        }
        const double toll = role == Role::BACKUP
                                ? request.tolls.InStates(arc, needed)
                                : request.tolls.InAllStatesBut(arc, request.choices.GetExcused());
        const double exposure = m_exposure[link] + (head == request.target ? 0 : m_exposure[head]);
        return toll + request.lossPrice * exposure + request.hopPrice;
    });
}
} // namespace ns3::supply
