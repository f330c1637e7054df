// SPDX-License-Identifier: GPL-2.0-only

#include "states.h"

#include "exact-probability.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace ns3::supply
{
namespace
{
/// Adds each state with the probability if it never held, so that none did in its place. There is
/// no subtraction from the whole, which would lose a small remainder.
/// @param given by class: the probability under it
void
AddWithoutEachState(const std::vector<double>& probabilities,
                    const std::vector<StateClass>& classes,
                    const std::vector<double>& given,
                    Without& without)
{
    const size_t first = without.size();
    std::vector<double> terms;
    double before = classes[0].probability * given[0];
    for (size_t c = 1; c < classes.size(); ++c)
    {
        for (uint32_t state : classes[c].states)
        {
            without.emplace_back(state, before + probabilities[state] * given[0]);
            before += terms.emplace_back(probabilities[state] * given[c]);
        }
    }
    double after = 0;
    for (size_t i = terms.size(); i-- > 0;)
    {
        without[first + i].second = std::min(1.0, without[first + i].second + after);
        after += terms[i];
    }
}
} // namespace

std::vector<StateClass>
GroupStates(const Network& network, const EventSet& events)
{
    if (!Events::HasStates(network))
    {
        return {{{}, {}, 1}};
    }
    const Events& all = *Events::Of(network);

    // Each event splits the classes so far. They form a tree, in which each adds one event.
    struct Branch
    {
        uint32_t parent;
        uint32_t event;
        uint32_t lastChild{0};
        uint32_t place{0}; ///< Among the classes, once a state has ended here.
    };

    std::vector<Branch> tree{{0, 0}};
    std::vector<uint32_t> branchOf(all.states.size());
    for (uint32_t event : events)
    {
        const size_t firstNew = tree.size();
        for (uint32_t state : all.forcedBy[event])
        {
            const uint32_t parent = branchOf[state];
            if (tree[parent].lastChild < firstNew)
            {
                tree[parent].lastChild = tree.size();
                tree.push_back({parent, event});
            }
            branchOf[state] = tree[parent].lastChild;
        }
    }

    std::vector<StateClass> classes(1);
    double others = 0;
    for (uint32_t state = 0; state < branchOf.size(); ++state)
    {
        Branch& leaf = tree[branchOf[state]];
        if (branchOf[state] == 0)
        {
            continue;
        }
        if (leaf.place == 0)
        {
            leaf.place = classes.size();
            EventSet& forced = classes.emplace_back().forced;
            for (uint32_t branch = branchOf[state]; branch != 0; branch = tree[branch].parent)
            {
                forced.push_back(tree[branch].event);
            }
            std::reverse(forced.begin(), forced.end());
        }
        const uint32_t event = all.states[state].event;
        classes[leaf.place].states.push_back(event);
        classes[leaf.place].probability += all.probabilities[event];
        others += all.probabilities[event];
    }
    classes[0].probability = std::max(0.0, 1 - others);
    return classes;
}

EventSet
ListEvents(const Ways& ways)
{
    EventSet events;
    for (const std::vector<Hazards>& route : ways)
    {
        for (const Hazards& path : route)
        {
            for (const EventSet& hazard : path)
            {
                events.insert(events.end(), hazard.begin(), hazard.end());
            }
        }
    }
    std::sort(events.begin(), events.end());
    events.erase(std::unique(events.begin(), events.end()), events.end());
    return events;
}

std::vector<Hazards>
GivenForced(const Network& network, const std::vector<Hazards>& route, const EventSet& forced)
{
    std::vector<Hazards> left;
    for (const Hazards& path : route)
    {
        Hazards hazards;
        bool isBroken = false;
        for (const EventSet& hazard : path)
        {
            EventSet rest;
            std::set_difference(hazard.begin(),
                                hazard.end(),
                                forced.begin(),
                                forced.end(),
                                std::back_inserter(rest));
            isBroken = isBroken || rest.empty();
            if (AllDown(Events::GetProbabilities(network), rest) > 0)
            {
                hazards.push_back(std::move(rest));
            }
        }
        if (!isBroken)
        {
            left.push_back(Minimal(hazards));
        }
    }
    return left;
}

void
StateMixture::Add(const StateClass& states, double given)
{
    withoutStates = states.forced.empty() ? given : withoutStates;
    probability = std::min(1.0, probability + states.probability * given);
    meanSquare += states.probability * (given - withoutStates) * (given - withoutStates);
}

std::optional<StateMixture>
SolveUnderStates(const Network& network,
                 const Ways& ways,
                 const std::vector<StateClass>& classes,
                 WorkBudget& budget,
                 Without* without)
{
    std::vector<double> probabilities = Events::GetProbabilities(network);
    ExactProbability solver(probabilities, Events::Of(network));
    solver.KeepDiagram();
    if (!solver.SolveWays(ways, budget))
    {
        return std::nullopt;
    }
    StateMixture mixture;
    std::vector<double> given;
    for (const StateClass& states : classes)
    {
        if (IsInterrupted())
        {
            return std::nullopt;
        }
        const Forcing forcing(probabilities, states.forced);
        mixture.Add(states, given.emplace_back(solver.Reweigh()));
        if (!without)
        {
            continue;
        }
        const Without own = solver.GetWithout();
        without->resize(own.size());
        for (size_t i = 0; i < own.size(); ++i)
        {
            // A supply that never fails of itself is still down in a state that has it.
            const auto [event, rest] = own[i];
            const bool isForced =
                std::binary_search(states.forced.begin(), states.forced.end(), event);
            (*without)[i].first = event;
            (*without)[i].second += states.probability * (isForced ? given.back() : rest);
        }
    }
    if (without)
    {
        AddWithoutEachState(probabilities, classes, given, *without);
    }
    return mixture;
}

std::optional<double>
SolveRoute(const Network& network, std::vector<Hazards> route, WorkBudget& budget)
{
    if (!Events::HasStates(network))
    {
        return ExactProbability(network).Solve(route, budget);
    }
    Ways ways;
    ways.push_back(std::move(route));
    const std::vector<StateClass> classes = GroupStates(network, ListEvents(ways));
    const std::optional<StateMixture> mixture = SolveUnderStates(network, ways, classes, budget);
    return mixture ? std::optional(mixture->probability) : std::nullopt;
}

Forcing::Forcing(std::vector<double>& probabilities, const EventSet& forced)
    : m_probabilities(probabilities),
      m_forced(forced)
{
    m_before.reserve(forced.size());
    for (uint32_t event : forced)
    {
        m_before.push_back(std::exchange(probabilities[event], 1));
    }
}

Forcing::~Forcing()
{
    for (size_t i = 0; i < m_forced.size(); ++i)
    {
        m_probabilities[m_forced[i]] = m_before[i];
    }
}
} // namespace ns3::supply
