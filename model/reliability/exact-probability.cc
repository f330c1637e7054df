// SPDX-License-Identifier: GPL-2.0-only

#include "exact-probability.h"

#include "rounding.h"
#include "route-check.h"

#include "ns3/assert.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <numeric>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr size_t STEPS_PER_STATE = 4;
constexpr size_t MAX_WORDS_PER_LEVEL = size_t{1} << 22; ///< Holds memory to a few hundred MB.

/// The rows of ExactProbability::m_masks.
enum Mask : size_t
{
    TOUCHED, ///< The hazards that have this level's event.
    OPENED,  ///< Of those, the ones whose first event it is...
    DECIDED, ///< ...and the ones whose last.
    STATE,   ///< The state that is being made.
    OF_PATH  ///< From here on, the hazards of each path. These rows last from level to level.
};
} // namespace

/// Lists the distinct events, each with the hazards that have it.
void
ExactProbability::IndexVariables()
{
    m_uses.clear();
    for (uint32_t h = 0; h < m_hazards.size(); ++h)
    {
        for (uint32_t event : *m_hazards[h].events)
        {
            m_uses.emplace_back(event, h);
        }
    }
    std::sort(m_uses.begin(), m_uses.end());
    m_variables.clear();
    for (size_t i = 0; i < m_uses.size(); ++i)
    {
        if (m_variables.empty() || m_variables.back().event != m_uses[i].first)
        {
            m_variables.push_back({m_uses[i].first, i, i, false});
        }
        ++m_variables.back().end;
    }
}

/// The variable of an event that some hazard has, or else of the next such event.
ExactProbability::Variable&
ExactProbability::FindVariable(uint32_t event)
{
    return *std::partition_point(m_variables.begin(), m_variables.end(), [&](const Variable& v) {
        return v.event < event;
    });
}

/// Has each step follow its cause, and no longer count among its hazards' leading events.
void
ExactProbability::LinkSteps()
{
    for (size_t index = 0; index < m_variables.size(); ++index)
    {
        Variable& step = m_variables[index];
        Variable& cause = FindVariable(m_events->causeOf[step.event]);
        if (&cause == &step || cause.event != m_events->causeOf[step.event])
        {
            continue;
        }
        cause.firstStep = cause.endOfSteps == 0 ? index : cause.firstStep;
        cause.endOfSteps = index + 1;
        step.queued = true;
        for (size_t i = step.begin; i < step.end; ++i)
        {
            --m_hazards[m_uses[i].second].leadsLeft;
        }
    }
}

/// Takes each risk with fragile members out of the greedy choice.
void
ExactProbability::MarkGates()
{
    for (Variable& variable : m_variables)
    {
        variable.isGate = m_events->firstFalls.count(variable.event) != 0;
        variable.queued = variable.queued || variable.isGate;
        for (size_t i = variable.begin; variable.isGate && i < variable.end; ++i)
        {
            --m_hazards[m_uses[i].second].leadsLeft;
        }
    }
}

/// Greedily takes the event that leaves the fewest hazards open. Each hazard gets a bit of the
/// state while it is open, which a later one reuses.
/// @return the bits in a state
size_t
ExactProbability::OrderVariables(WorkBudget& budget)
{
    const bool hasGates = m_events && !m_events->firstFalls.empty();
    if (hasGates)
    {
        MarkGates();
    }
    std::vector<Variable*> candidates;
    const auto enqueue = [&](const Hazard& hazard) {
        for (uint32_t event : *hazard.events)
        {
            Variable& variable = FindVariable(event);
            if (!std::exchange(variable.queued, true))
            {
                candidates.push_back(&variable);
            }
        }
    };
    const auto growth = [&](const Variable* variable) {
        int opened = 0;
        for (size_t i = variable->begin; i < variable->end; ++i)
        {
            const Hazard& hazard = m_hazards[m_uses[i].second];
            opened += !hazard.isBegun - (hazard.leadsLeft == 1);
        }
        return opened;
    };

    size_t bits = m_pathBits;
    std::vector<size_t> freeBits;
    const auto place = [&](Variable& variable, bool isLead) {
        m_order.push_back(&variable);
        for (size_t i = variable.begin; i < variable.end; ++i)
        {
            Hazard& hazard = m_hazards[m_uses[i].second];
            hazard.leadsLeft -= isLead ? 1 : 0;
            if (hazard.decided++ == 0)
            {
                if (freeBits.empty())
                {
                    freeBits.push_back(bits++);
                }
                hazard.bit = freeBits.back();
                freeBits.pop_back();
            }
            if (isLead && !std::exchange(hazard.isBegun, true))
            {
                enqueue(hazard);
            }
        }
        // Bits are freed only now, as the hazards that end here still need theirs at this level.
        for (size_t i = variable.begin; i < variable.end; ++i)
        {
            const Hazard& hazard = m_hazards[m_uses[i].second];
            if (hazard.decided == hazard.events->size())
            {
                freeBits.push_back(hazard.bit);
            }
        }
    };

    const auto placeWithSteps = [&](Variable& variable) {
        place(variable, !std::exchange(variable.isGate, false));
        for (size_t step = variable.firstStep; step < variable.endOfSteps; ++step)
        {
            place(m_variables[step], false);
        }
    };
    const auto placeGates = [&](const Hazard& hazard) {
        for (size_t i = 0; hasGates && i < hazard.events->size(); ++i)
        {
            if (Variable& variable = FindVariable((*hazard.events)[i]); variable.isGate)
            {
                placeWithSteps(variable);
            }
        }
    };

    m_order.clear();
    for (const Hazard& seed : m_hazards)
    {
        enqueue(seed);
        while (!candidates.empty() && budget.Spend(candidates.size()))
        {
            const auto best =
                std::min_element(candidates.begin(), candidates.end(), [&](auto* a, auto* b) {
                    return growth(a) < growth(b);
                });
            Variable& variable = **best;
            candidates.erase(best);
            for (size_t i = variable.begin; hasGates && i < variable.end; ++i)
            {
                placeGates(m_hazards[m_uses[i].second]);
            }
            placeWithSteps(variable);
        }
        placeGates(seed);
    }
    for (Hazard& hazard : m_hazards)
    {
        hazard.decided = 0;
    }
    return bits;
}

/// Adds a probability to a state of the next level, which is made if it is new.
/// @return the state's place in the next level
uint32_t
ExactProbability::Accumulate(const uint64_t* state, double weight)
{
    // A state that cannot be reached still counts for what would be without a certain event.
    if (weight == 0 && !m_keepsDiagram)
    {
        return 0;
    }
    uint64_t hash = 0;
    for (size_t w = 0; w < m_words; ++w)
    {
        hash = (hash ^ state[w]) * 0x9e3779b97f4a7c15;
        hash = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15;
    }
    for (size_t slot = hash >> 32;; ++slot)
    {
        uint32_t& entry = m_table[slot & (m_table.size() - 1)];
        if (entry == 0)
        {
            std::copy_n(state, m_words, std::back_inserter(m_nextStates));
            m_nextWeights.push_back(weight);
            entry = m_nextWeights.size();
            return entry - 1;
        }
        const uint64_t* known = &m_nextStates[(entry - 1) * m_words];
        if (known[0] == state[0] && std::equal(state + 1, state + m_words, known + 1))
        {
            m_nextWeights[entry - 1] += weight;
            return entry - 1;
        }
    }
}

/// Advances one level.
/// @return the probability that the route fails at exactly this one
template <size_t PATH_BITS>
double
ExactProbability::Decide(const Variable& variable, const Goals& goals)
{
    constexpr uint64_t PATH_MASK = (uint64_t{1} << PATH_BITS) - 1;
    const auto mask = [&](size_t row) { return &m_masks[row * m_words]; };
    std::fill(mask(TOUCHED), mask(STATE), 0);
    for (size_t i = variable.begin; i < variable.end; ++i)
    {
        Hazard& hazard = m_hazards[m_uses[i].second];
        NS_ASSERT_MSG(hazard.bit >= PATH_BITS && hazard.bit < 64 * m_words,
                      "an open hazard has a bit of the state");
        const uint64_t bit = uint64_t{1} << hazard.bit % 64;
        const auto assign = [&](size_t row, bool value) {
            uint64_t& word = mask(row)[hazard.bit / 64];
            word = value ? word | bit : word & ~bit;
        };
        assign(TOUCHED, true);
        assign(OPENED, hazard.decided++ == 0);
        assign(DECIDED, hazard.decided == hazard.events->size());
        for (size_t k = 0; k < PATH_BITS; ++k)
        {
            assign(OF_PATH + k, (hazard.paths >> k & 1) != 0);
        }
    }

    // A state has two successors, so the table stays at most half full.
    size_t slots = 4;
    while (slots < 4 * m_weights.size())
    {
        slots *= 2;
    }
    m_table.assign(slots, 0);
    m_nextStates.clear();
    m_nextWeights.clear();
    const double down = m_probabilities[variable.event];
    double failure = 0;
    uint64_t* next = mask(STATE);
    for (size_t s = 0; s < m_weights.size(); ++s)
    {
        const uint64_t* state = &m_states[s * m_words];
        // If the event does not occur, none of its hazards can strike any more. If it does, those
        // that end here strike, provided that all their other events have occurred.
        uint64_t failed = state[0] & PATH_MASK;
        for (size_t w = 0; w < m_words; ++w)
        {
            next[w] = state[w] & ~mask(TOUCHED)[w];
            const uint64_t struck = (state[w] | mask(OPENED)[w]) & mask(DECIDED)[w];
            for (size_t k = 0; k < PATH_BITS; ++k)
            {
                failed |= (struck & mask(OF_PATH + k)[w]) != 0 ? uint64_t{1} << k : 0;
            }
        }
        const uint32_t ifUp = Accumulate(next, m_weights[s] * (1 - down));
        if (m_keepsDiagram)
        {
            m_diagram.back().next.push_back({ifUp, FAILED});
        }
        if ((failed & goals[0]) == goals[0] || (failed & goals[1]) == goals[1])
        {
            failure += m_weights[s] * down;
            continue;
        }
        for (size_t w = 0; w < m_words; ++w)
        {
            // Hazards of a path that has already failed no longer tell states apart.
            uint64_t relevant = 0;
            for (size_t k = 0; k < PATH_BITS; ++k)
            {
                relevant |= (failed >> k & 1) != 0 ? 0 : mask(OF_PATH + k)[w];
            }
            next[w] = (state[w] | mask(OPENED)[w]) & ~mask(DECIDED)[w] & relevant;
        }
        next[0] |= failed;
        const uint32_t ifDown = Accumulate(next, m_weights[s] * down);
        if (m_keepsDiagram)
        {
            m_diagram.back().next.back()[1] = ifDown;
        }
    }
    m_states.swap(m_nextStates);
    m_weights.swap(m_nextWeights);
    return failure;
}

std::optional<double>
ExactProbability::Solve(size_t pathCount, WorkBudget& budget)
{
    const uint64_t all = (1U << pathCount) - 1;
    return SolveFor(pathCount, {all, all}, budget);
}

std::optional<double>
ExactProbability::SolveFor(size_t pathCount, const Goals& goals, WorkBudget& budget)
{
    NS_ASSERT_MSG(pathCount <= 2 * MOST_PATHS, "a state has a bit for each path");
    // The searches solve millions of times, so few paths get loops of their own.
    auto decide = &ExactProbability::Decide<2 * MOST_PATHS>;
    m_pathBits = 2 * MOST_PATHS;
    for (const auto& [bits, own] : {std::pair{MOST_PATHS, &ExactProbability::Decide<MOST_PATHS>},
                                    {4, &ExactProbability::Decide<4>},
                                    {2, &ExactProbability::Decide<2>}})
    {
        if (pathCount <= bits)
        {
            m_pathBits = bits;
            decide = own;
        }
    }
    IndexVariables();
    if (m_events && !m_events->causeOf.empty())
    {
        LinkSteps();
    }
    m_words = (OrderVariables(budget) + 63) / 64;
    m_masks.assign((OF_PATH + m_pathBits) * m_words, 0);
    m_states.assign(m_words, 0);
    m_weights.assign(1, 1);
    double failure = 0;
    size_t decided = 0;
    m_diagram.clear();
    while (decided < m_order.size() && m_states.size() <= MAX_WORDS_PER_LEVEL &&
           budget.Spend(STEPS_PER_STATE * m_states.size()))
    {
        if (m_keepsDiagram)
        {
            m_diagram.push_back({m_order[decided]->event, failure, m_weights});
        }
        failure += (this->*decide)(*m_order[decided++], goals);
    }
    NS_ASSERT_MSG(IsRoughlyOne(std::accumulate(m_weights.begin(), m_weights.end(), failure)),
                  "every outcome has either failed or is in a state");
    m_hazards.clear();
    return decided == m_variables.size() ? std::optional(std::min(failure, 1.0)) : std::nullopt;
}

std::vector<std::pair<uint32_t, double>>
ExactProbability::GetWithout() const
{
    NS_ASSERT_MSG(m_keepsDiagram, "the diagram has been kept");
    std::vector<std::pair<uint32_t, double>> without;
    // By state of the next level: its chance of failing.
    std::vector<double> later(m_weights.size());
    for (auto level = m_diagram.rbegin(); level != m_diagram.rend(); ++level)
    {
        const double p = m_probabilities[level->event];
        std::vector<double> chances(level->weights.size());
        double sum = level->failedBefore;
        for (size_t s = 0; s < chances.size(); ++s)
        {
            const auto [up, down] = level->next[s];
            chances[s] = (1 - p) * later[up] + p * (down == FAILED ? 1 : later[down]);
            sum += level->weights[s] * later[up];
        }
        without.emplace_back(level->event, std::min(sum, 1.0));
        later = std::move(chances);
    }
    return without;
}

double
ExactProbability::Reweigh()
{
    NS_ASSERT_MSG(m_keepsDiagram, "the diagram has been kept");
    double failure = 0;
    for (size_t i = 0; i < m_diagram.size(); ++i)
    {
        Level& level = m_diagram[i];
        std::vector<double>& next = i + 1 < m_diagram.size() ? m_diagram[i + 1].weights : m_weights;
        std::fill(next.begin(), next.end(), 0);
        const double p = m_probabilities[level.event];
        level.failedBefore = failure;
        for (size_t s = 0; s < level.weights.size(); ++s)
        {
            const auto [up, down] = level.next[s];
            next[up] += level.weights[s] * (1 - p);
            (down == FAILED ? failure : next[down]) += level.weights[s] * p;
        }
    }
    return std::min(failure, 1.0);
}

double
ExactProbability::GetProbabilityOfJust(unsigned paths) const
{
    double sum = 0;
    for (size_t s = 0; s < m_weights.size(); ++s)
    {
        sum += m_states[s * m_words] % (1U << m_pathBits) == paths ? m_weights[s] : 0;
    }
    return sum;
}

std::optional<double>
ExactProbability::Solve(const std::vector<Hazards>& route, WorkBudget& budget)
{
    for (size_t k = 0; k < route.size(); ++k)
    {
        for (const EventSet& hazard : route[k])
        {
            Add(hazard, 1U << k);
        }
    }
    return Solve(route.size(), budget);
}

std::optional<double>
ExactProbability::SolveWays(const Ways& ways, WorkBudget& budget)
{
    Goals goals{};
    size_t count = 0;
    // A hazard that several paths have is added once, so that it takes one bit of a state.
    std::map<EventSet, size_t> places;
    for (size_t way = 0; way < ways.size(); ++way)
    {
        for (const Hazards& path : ways[way])
        {
            for (const EventSet& hazard : path)
            {
                const auto [place, isNew] = places.emplace(hazard, m_hazards.size());
                if (isNew)
                {
                    Add(hazard, 0);
                }
                m_hazards[place->second].paths |= 1U << count;
            }
            goals.at(way) |= 1U << count++;
        }
    }
    return SolveFor(count, {goals[0], goals[ways.size() - 1]}, budget);
}

std::vector<unsigned>
ExactProbability::ListOutcomes() const
{
    std::vector<unsigned> outcomes(m_weights.size());
    for (size_t s = 0; s < outcomes.size(); ++s)
    {
        outcomes[s] = m_states[s * m_words] % (1U << m_pathBits);
    }
    return outcomes;
}
} // namespace ns3::supply
