// SPDX-License-Identifier: GPL-2.0-only

#include "sampled-probability.h"

#include "model/support/interruption.h"
#include "model/support/message.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::supply
{
namespace
{
constexpr double MOST_PAPER_DRAWS = 1e8;

/// One state of all events, each decided only when it is first looked at.
class LazyState
{
  public:
    LazyState(const std::vector<double>& probabilities, uint64_t seed)
        : m_probabilities(probabilities),
          m_marks(probabilities.size()),
          m_random(seed)
    {
    }

    /// The standard distributions differ between libraries; this does not.
    double Uniform()
    {
        return std::ldexp(static_cast<double>(m_random() >> 11), -53);
    }

    /// Makes all events undecided, in constant time.
    void Forget()
    {
        m_up += 2;
    }

    void ForceDown(const SupplySet& supplies)
    {
        for (uint32_t supply : supplies)
        {
            m_marks[supply] = m_up + 1;
        }
    }

    /// Whether any of the first count hazards is wholly down.
    bool AnyDown(const Hazards& hazards, size_t count)
    {
        for (size_t i = 0; i < count; ++i)
        {
            if (std::all_of(hazards[i].begin(), hazards[i].end(), [this](uint32_t s) {
                    return IsDown(s);
                }))
            {
                return true;
            }
        }
        return false;
    }

  private:
    bool IsDown(uint32_t supply)
    {
        if (m_marks[supply] < m_up)
        {
            m_marks[supply] = m_up + (Uniform() < m_probabilities[supply] ? 1 : 0);
        }
        return m_marks[supply] > m_up;
    }

    const std::vector<double>& m_probabilities;
    std::vector<uint64_t> m_marks; ///< m_up: up; one more: down; less: undecided.
    uint64_t m_up{0};
    std::mt19937_64 m_random;
};
} // namespace

double
SampleProbability(const std::vector<double>& probabilities,
                  std::vector<Hazards> route,
                  double epsilon,
                  double delta,
                  uint64_t seed,
                  Draws rule)
{
    NS_ASSERT_MSG(route.size() == 1 || route.size() == 2, "a route has one path or two");
    route.resize(2, Hazards(1)); // A single path is a pair whose backup is always down.
    const Hazards& first = route[0];
    const Hazards& second = route[1];
    std::vector<double> cumulative; // By clause: the sum of the probabilities up to it.
    double total = 0;
    for (const SupplySet& a : first)
    {
        for (const SupplySet& b : second)
        {
            cumulative.push_back(total += AllDown(probabilities, Union(a, b)));
        }
    }
    if (total == 0)
    {
        return 0;
    }

    LazyState state(probabilities, seed);
    const auto importanceDraw = [&] {
        const auto clause =
            std::upper_bound(cumulative.begin(), cumulative.end() - 1, state.Uniform() * total) -
            cumulative.begin();
        const size_t i = clause / second.size();
        const size_t j = clause % second.size();
        state.Forget();
        state.ForceDown(first[i]);
        state.ForceDown(second[j]);
        // No earlier clause has struck just if each hazard is the first of its path to strike.
        return !state.AnyDown(first, i) && !state.AnyDown(second, j);
    };
    const auto plainDraw = [&] {
        state.Forget();
        return state.AnyDown(first, first.size()) && state.AnyDown(second, second.size());
    };

    const double scale = std::log(2 / delta) / (epsilon * epsilon);
    double draws = std::ceil(3 * static_cast<double>(cumulative.size()) * scale);
    double successes = 0;
    if (rule == Draws::PAPER && draws <= MOST_PAPER_DRAWS)
    {
        for (auto left = static_cast<uint64_t>(draws); left > 0 && !IsInterrupted(); --left)
        {
            successes += importanceDraw() ? 1 : 0;
        }
        Require(!IsInterrupted(), "interrupted while sampling");
        return std::min(1.0, total * successes / draws);
    }
    // The stopping rule: draw until so many have succeeded, and divide that by the draws.
    const double wanted = 1 + (1 + epsilon) * 4 * (std::exp(1) - 2) * scale;
    // An importance draw succeeds with probability P / total, so above 1 plain draws do better.
    for (draws = 0; successes < wanted && !IsInterrupted(); ++draws)
    {
        successes += (total > 1 ? plainDraw() : importanceDraw()) ? 1 : 0;
    }
    Require(!IsInterrupted(), "interrupted while sampling");
    return std::min(1.0, std::min(total, 1.0) * wanted / draws);
}
} // namespace ns3::supply
