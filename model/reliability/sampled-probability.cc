// SPDX-License-Identifier: GPL-2.0-only

#include "sampled-probability.h"

#include "clauses.h"
#include "model/support/interruption.h"
#include "model/support/message.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::supply
{
namespace
{
constexpr double MOST_PAPER_DRAWS = 1e8;
/// With open clauses, after so many draws at least a hundredth of the successes must have come.
constexpr double TRIAL_DRAWS = 2e7;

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

    /// Whether every path of a route has a hazard that is wholly down.
    bool Breaks(const std::vector<Hazards>& route)
    {
        return std::all_of(route.begin(), route.end(), [this](const Hazards& path) {
            return AnyDown(path, path.size());
        });
    }

    /// Whether each hazard on the way to a node of the clauses is the first of its path to strike.
    bool LeadsTo(const Clauses& clauses, const std::vector<Hazards>& route, uint32_t node)
    {
        const Clauses::Node& own = clauses.GetNodes()[node];
        return node == 0 ||
               (LeadsTo(clauses, route, own.parent) && !AnyDown(route[own.path], own.hazard));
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
                  const Ways& ways,
                  double epsilon,
                  double delta,
                  uint64_t seed,
                  Draws rule)
{
    std::vector<Clauses> clauses;
    double total = 0;
    double count = 0;
    bool hasOpen = false;
    for (const std::vector<Hazards>& route : ways)
    {
        const Clauses& own = clauses.emplace_back(probabilities, route);
        total += own.GetSum();
        count += static_cast<double>(own.GetCount());
        hasOpen = hasOpen || own.HasOpen();
    }
    if (total == 0)
    {
        return 0;
    }

    LazyState state(probabilities, seed);
    const auto importanceDraw = [&] {
        const bool isWayBack = ways.size() > 1 && state.Uniform() * total >= clauses[0].GetSum();
        const Clauses& own = isWayBack ? clauses[1] : clauses[0];
        const std::vector<Hazards>& route = isWayBack ? ways[1] : ways[0];
        const uint32_t node = own.Pick(state.Uniform());
        state.Forget();
        state.ForceDown(own.GetNodes()[node].events);
        // A failure of both ways belongs to the way out.
        return state.LeadsTo(own, route, node) && (!own.HasOpen() || state.Breaks(route)) &&
               !(isWayBack && state.Breaks(ways[0]));
    };
    const auto plainDraw = [&] {
        state.Forget();
        return state.Breaks(ways[0]) || (ways.size() > 1 && state.Breaks(ways[1]));
    };

    const double scale = std::log(2 / delta) / (epsilon * epsilon);
    double draws = std::ceil(3 * count * scale);
    double successes = 0;
    if (rule == Draws::PAPER && draws <= MOST_PAPER_DRAWS && !hasOpen)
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
        if (hasOpen && draws == TRIAL_DRAWS && successes < wanted / 100)
        {
            Refuse("a route of {} paths has too many ways to fail to be sampled to within {}; "
                   "evaluate it exactly, with a higher work limit if need be",
                   ways[0].size(),
                   epsilon);
        }
    }
    Require(!IsInterrupted(), "interrupted while sampling");
    return std::min(1.0, std::min(total, 1.0) * wanted / draws);
}
} // namespace ns3::supply
