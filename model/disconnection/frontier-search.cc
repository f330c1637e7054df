// SPDX-License-Identifier: GPL-2.0-only

#include "frontier-search.h"

#include "model/reliability/rounding.h"
#include "partitions.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace ns3::supply
{
namespace
{
/// A state is a row of bits: the number of its partition, and then its flags.
constexpr uint32_t PARTITION_BITS = 24;
constexpr uint64_t PARTITION_MASK = (uint64_t{1} << PARTITION_BITS) - 1;

size_t
WordsPerState(const Schedule& schedule)
{
    return (schedule.flags + PARTITION_BITS + 63) / 64;
}

/// In steps of the budget, for one state.
uint64_t
CostOf(const Schedule::Step& step, size_t words)
{
    return 4 + words + step.closings.size() / 4 + step.placements.size();
}

/// The search that frontier-search.h describes.
class FrontierSearch
{
  public:
    explicit FrontierSearch(const Schedule& schedule)
        : m_words(WordsPerState(schedule)),
          m_row(m_words),
          m_layers(1),
          m_hasSlopes(schedule.hasSlopes)
    {
        m_states.Reset(m_words, 1);
        m_states.Add(m_row.data());
    }

    FrontierBounds Run(const Schedule& schedule, size_t mostStates, WorkBudget& budget)
    {
        for (const Schedule::Step& step : schedule.steps)
        {
            if (!budget.Spend(std::min(m_weights.size(), mostStates) * CostOf(step, m_words)))
            {
                break;
            }
            TakeStep(step, FindLeastKept(mostStates));
        }
        m_swept.undecided = std::accumulate(m_weights.begin(), m_weights.end(), m_swept.undecided);
        NS_ASSERT_MSG(IsRoughlyAtMost(m_swept.disconnected + m_swept.undecided, 1),
                      "no outcome is counted twice");
        return m_swept;
    }

  private:
    /// Splits each state by whether the step's event occurs.
    /// @param least the states that are less likely are dropped
    void TakeStep(const Schedule::Step& step, double least)
    {
        PrepareStep(step);
        for (uint32_t s = 0; s < m_weights.size(); ++s)
        {
            if (m_weights[s] < least)
            {
                m_swept.undecided += m_weights[s];
                continue;
            }
            const uint64_t* state = m_states.Get(s);
            for (size_t w = 0; w < m_words; ++w)
            {
                m_row[w] = state[w] & m_keptIfUp[w];
            }
            const double slope = m_hasSlopes ? m_slopes[s] : 0;
            PlaceAndKeep(step,
                         m_weights[s] * (1 - step.probability),
                         slope * (1 - step.probability) - m_weights[s] * step.slope);
            for (size_t w = 0; w < m_words; ++w)
            {
                m_row[w] = (state[w] & m_keptIfDown[w]) | m_raised[w];
            }
            for (const Schedule::Closing& closing : step.closings)
            {
                if (IsSet(state, closing.flag))
                {
                    for (uint32_t victim : closing.victims)
                    {
                        Set(m_row.data(), victim);
                    }
                }
            }
            PlaceAndKeep(step,
                         m_weights[s] * step.probability,
                         slope * step.probability + m_weights[s] * step.slope);
        }
        std::swap(m_states, m_next);
        m_weights.swap(m_nextWeights);
        m_slopes.swap(m_nextSlopes);
        std::swap(m_layers[0], m_layers[step.placements.size()]);
        NS_ASSERT_MSG(m_layers[0].Size() <= PARTITION_MASK, "a partition's number fits in a state");
    }

    /// The least probability that leaves at most so many states.
    double FindLeastKept(size_t most)
    {
        if (m_weights.size() <= most)
        {
            return 0;
        }
        m_nextWeights = m_weights;
        std::nth_element(m_nextWeights.data(),
                         m_nextWeights.data() + most,
                         m_nextWeights.data() + m_nextWeights.size(),
                         std::greater<>());

        return std::nextafter(m_nextWeights[most], 2);
    }

    static bool IsSet(const uint64_t* row, uint32_t flag)
    {
        return (row[(flag + PARTITION_BITS) / 64] >> (flag + PARTITION_BITS) % 64 & 1) != 0;
    }

    static void Set(uint64_t* row, uint32_t flag)
    {
        row[(flag + PARTITION_BITS) / 64] |= uint64_t{1} << (flag + PARTITION_BITS) % 64;
    }

    static void Clear(uint64_t* row, uint32_t flag)
    {
        row[(flag + PARTITION_BITS) / 64] &= ~(uint64_t{1} << (flag + PARTITION_BITS) % 64);
    }

    /// Works out what a step does to the bits of any state, and makes room for the next ones.
    void PrepareStep(const Schedule::Step& step)
    {
        m_keptIfDown.assign(m_words, ~uint64_t{0});
        m_raised.assign(m_words, 0);
        for (const Schedule::Closing& closing : step.closings)
        {
            Clear(m_keptIfDown.data(), closing.flag);
        }
        m_keptIfUp = m_keptIfDown;
        for (uint32_t flag : step.continued)
        {
            Clear(m_keptIfUp.data(), flag);
        }
        for (uint32_t flag : step.raised)
        {
            Set(m_raised.data(), flag);
        }
        m_layers.resize(std::max(m_layers.size(), step.placements.size() + 1));
        for (size_t i = 0; i < step.placements.size(); ++i)
        {
            m_layers[i + 1].Follow(m_layers[i], step.placements[i]);
        }
        m_next.Reset(m_words, 2 * m_weights.size());
        m_nextWeights.clear();
        m_nextSlopes.clear();
    }

    /// Places the step's vertices in the state that is being made, and keeps it unless that ends
    /// it.
    void PlaceAndKeep(const Schedule::Step& step, double weight, double slope)
    {
        if (weight == 0)
        {
            return;
        }
        uint32_t partition = m_row[0] & PARTITION_MASK;
        for (size_t i = 0; i < step.placements.size(); ++i)
        {
            const uint32_t flag = step.placements[i].flag;
            const bool isDown = flag != Schedule::NO_FLAG && IsSet(m_row.data(), flag);
            if (isDown)
            {
                Clear(m_row.data(), flag);
            }
            partition = m_layers[i + 1].Advance(partition, isDown);
            if (partition >= Partitions::DISCONNECTED) // Or CONNECTED, which is higher.
            {
                m_swept.disconnected += partition == Partitions::DISCONNECTED ? weight : 0;
                m_swept.slope += partition == Partitions::DISCONNECTED ? slope : 0;
                return;
            }
        }
        m_row[0] = (m_row[0] & ~PARTITION_MASK) | partition;
        const uint32_t number = m_next.Add(m_row.data());
        if (number == m_nextWeights.size())
        {
            m_nextWeights.push_back(weight);
        }
        else
        {
            m_nextWeights[number] += weight;
        }
        if (m_hasSlopes)
        {
            m_nextSlopes.resize(m_nextWeights.size());
            m_nextSlopes[number] += slope;
        }
    }

    size_t m_words;
    std::vector<uint64_t> m_row;      ///< The state that is being made.
    std::vector<uint64_t> m_keptIfUp; ///< The bits that survive if the step's event does not occur.
    std::vector<uint64_t> m_keptIfDown; ///< Those that survive if it does...
    std::vector<uint64_t> m_raised;     ///< ...and those that it then sets.
    std::vector<Partitions> m_layers;   ///< Before the step, and after each of its placements.
    RowSet m_states;
    std::vector<double> m_weights{1}; ///< By state: its probability.
    RowSet m_next;
    std::vector<double> m_nextWeights;
    bool m_hasSlopes;
    std::vector<double> m_slopes{0}; ///< By state: the slope of its probability.
    std::vector<double> m_nextSlopes;
    FrontierBounds m_swept;
};
} // namespace

FrontierBounds
SearchFrontier(const Schedule& schedule, size_t mostStates, WorkBudget& budget)
{
    return FrontierSearch(schedule).Run(schedule, mostStates, budget);
}

uint64_t
CostOfPass(const Schedule& schedule, size_t states)
{
    uint64_t cost = 0;
    for (const Schedule::Step& step : schedule.steps)
    {
        cost += states * CostOf(step, WordsPerState(schedule));
    }
    return cost;
}

size_t
MostStates(const Schedule& schedule)
{
    // A step makes up to twice the states that it keeps, in vectors that may be half empty. So it
    // may take four times this.
    constexpr size_t MOST_WORDS = size_t{1} << 24;
    size_t layers = 1;
    for (const Schedule::Step& step : schedule.steps)
    {
        layers = std::max(layers, 1 + step.placements.size());
    }
    return MOST_WORDS /
           (2 * (WordsPerState(schedule) + 2) + layers * (schedule.widestFrontier / 8 + 3));
}
} // namespace ns3::supply
