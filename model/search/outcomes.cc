// SPDX-License-Identifier: GPL-2.0-only

#include "outcomes.h"

#include "best-route.h"

#include <algorithm>
#include <numeric>
#include <queue>

namespace ns3::supply
{
namespace
{
// Most searches are short, and are quickest with few cases. One that goes on divides more of them
// for each branch, since it lacks a tighter bound.
constexpr size_t FEWEST_DIVIDED_CASES = 100;
constexpr size_t MOST_DIVIDED_CASES = 2000;
constexpr size_t UNFOLDINGS_PER_FURTHER_CASE = 8;
constexpr uint64_t STEPS_PER_STORED_GROUP = 4; ///< They cost memory too.

/// Sorting them all would be the largest cost of the search.
void
PutLikeliestFirst(std::vector<Outcomes::Case>& cases)
{
    if (cases.size() <= Outcomes::LIKELIEST)
    {
        return;
    }
    std::vector<double> probabilities(cases.size());
    std::transform(cases.begin(), cases.end(), probabilities.begin(), [](const Outcomes::Case& c) {
        return c.probability;
    });
    const auto last = probabilities.begin() + Outcomes::LIKELIEST - 1;
    std::nth_element(probabilities.begin(), last, probabilities.end(), std::greater<>());
    std::stable_partition(cases.begin(), cases.end(), [&](const Outcomes::Case& c) {
        return c.probability >= *last;
    });
}
} // namespace

OutcomeFinder::OutcomeFinder(const Groups& groups,
                             WorkBudget& budget,
                             const std::vector<Path>& fixed)
    : m_groups(groups),
      m_budget(budget),
      m_fixedCount(fixed.size()),
      m_fixed(groups.ListPathsByGroup(fixed)),
      m_order(groups.Size()),
      m_groupsOf(groups.probabilities.size()),
      m_exact(groups.probabilities, groups.model),
      m_isDown(groups.probabilities.size())
{
    m_exact.KeepDiagram();
    std::vector<double> failures(m_fixedCount); // By path: the sum over its groups.
    for (uint32_t g = 0; g < groups.Size(); ++g)
    {
        for (size_t k = 0; k < m_fixedCount; ++k)
        {
            failures[k] += (m_fixed[g] >> k & 1) != 0 ? groups.failure[g] : 0;
        }
        for (uint32_t event : groups.events[g])
        {
            m_groupsOf[event].push_back(g);
        }
    }
    // What comes first in the diagram is named by few and large cases.
    std::vector<double> stakes(groups.Size());
    for (uint32_t g = 0; g < groups.Size(); ++g)
    {
        stakes[g] = m_fixed[g] != 0 ? groups.failure[g] : 0;
        for (size_t k = 0; k < m_fixedCount; ++k)
        {
            stakes[g] *= (m_fixed[g] >> k & 1) != 0 ? 1 : std::min(failures[k], 1.0);
        }
    }
    std::iota(m_order.begin(), m_order.end(), 0);
    std::stable_sort(m_order.begin(), m_order.end(), [&](uint32_t a, uint32_t b) {
        return stakes[a] > stakes[b];
    });
}

void
OutcomeFinder::FindChances()
{
    const std::vector<ExactProbability::Level>& levels = m_exact.GetDiagram();
    m_chances.resize(levels.size() + 1);
    m_chances.back().clear();
    for (unsigned failed : m_exact.ListOutcomes())
    {
        m_chances.back().push_back(failed + 1 == 1U << m_fixedCount ? 1 : 0);
    }
    for (size_t level = levels.size(); level-- > 0;)
    {
        const double p = m_groups.probabilities[levels[level].event];
        const std::vector<double>& later = m_chances[level + 1];
        m_chances[level].clear();
        for (const auto& [up, down] : levels[level].next)
        {
            const double ifDown = down == ExactProbability::FAILED ? 0 : later[down];
            m_chances[level].push_back((1 - p) * later[up] + p * ifDown);
        }
    }
}

void
OutcomeFinder::FindRests(const Side& side, Outcomes& outcomes)
{
    m_isNear.assign(m_groupsOf.size(), 0);
    m_isOfOpen.assign(m_groupsOf.size(), 0);
    for (const ExactProbability::Level& level : m_exact.GetDiagram())
    {
        m_isNear[level.event] = 1;
    }
    outcomes.rests.resize(m_groups.Size());
    for (uint32_t g = 0; g < m_groups.Size(); ++g)
    {
        Outcomes::Rest& rest = outcomes.rests[g];
        for (size_t i = 0; side.use[g] == Use::OPEN && i < m_groups.events[g].size(); ++i)
        {
            const uint32_t event = m_groups.events[g][i];
            m_isOfOpen[event] = 1;
            rest.isWholeGroup = rest.isWholeGroup && !m_isNear[event];
            rest.probability *= m_isNear[event] ? 1 : m_groups.probabilities[event];
            rest.signature |= m_isNear[event] ? 0 : uint64_t{1} << event % 64;
        }
    }
}

void
OutcomeFinder::MarkDown(uint32_t prefix, bool isDown)
{
    for (; prefix != 0; prefix = m_prefixes[prefix].parent)
    {
        m_isDown[m_exact.GetDiagram()[m_prefixes[prefix].level - 1].event] = isDown ? 1 : 0;
    }
}

/// Gives a prefix a child for each event that can be the next to occur. It keeps the outcomes in
/// which none does, and those of the children that would be less likely than `least`.
void
OutcomeFinder::Divide(uint32_t prefix, double least)
{
    const std::vector<ExactProbability::Level>& levels = m_exact.GetDiagram();
    const bool hasChains = m_groups.model && !m_groups.model->causeOf.empty();
    MarkDown(prefix, true);
    double reach = m_prefixes[prefix].reach;
    uint32_t state = m_prefixes[prefix].state;
    double kept = 0;
    for (uint32_t level = m_prefixes[prefix].level; level < levels.size(); ++level)
    {
        const uint32_t event = levels[level].event;
        const auto [up, down] = levels[level].next[state];
        state = up;
        // A step of a chain is likely, and yet tells nothing unless its cause has occurred.
        const uint32_t cause = hasChains ? m_groups.model->causeOf[event] : event;
        const bool tellsNothing = !m_isOfOpen[event] || (cause != event && !m_isDown[cause]);
        if (up == down && tellsNothing)
        {
            continue;
        }
        const double p = m_groups.probabilities[event];
        const double probability =
            down == ExactProbability::FAILED ? 0 : reach * p * m_chances[level + 1][down];
        if (probability > least)
        {
            m_prefixes.push_back({reach * p, probability, level + 1, down, prefix});
        }
        else
        {
            kept += probability;
        }
        reach *= 1 - p;
    }
    m_budget.Spend(levels.size() - m_prefixes[prefix].level);
    m_prefixes[prefix].probability = kept + reach * m_chances.back()[state];
    MarkDown(prefix, false);
}

void
OutcomeFinder::ListCases(const Side& side, Outcomes& outcomes)
{
    const auto isExposed = [&](uint32_t g) {
        const EventSet& events = m_groups.events[g];
        return side.use[g] == Use::OPEN &&
               std::all_of(events.begin(), events.end(), [&](uint32_t e) {
                   return m_isDown[e] || !m_isNear[e];
               });
    };
    std::vector<uint32_t>& exposed = outcomes.exposed;
    outcomes.cases = {{m_prefixes[0].probability, 0, 0}};
    // A prefix that exposes no more than its parent shares its case.
    std::vector<uint32_t> caseOf(m_prefixes.size());
    for (uint32_t prefix = 1; prefix < m_prefixes.size(); ++prefix)
    {
        const auto& [reach, probability, level, state, parent] = m_prefixes[prefix];
        const uint32_t begin = exposed.size();
        MarkDown(prefix, true);
        const std::vector<uint32_t>& touched = m_groupsOf[m_exact.GetDiagram()[level - 1].event];
        std::copy_if(touched.begin(), touched.end(), std::back_inserter(exposed), isExposed);
        MarkDown(prefix, false);
        caseOf[prefix] = exposed.size() == begin ? caseOf[parent] : outcomes.cases.size();
        if (exposed.size() == begin)
        {
            outcomes.cases[caseOf[parent]].probability += probability;
            continue;
        }
        const Outcomes::Case above = outcomes.cases[caseOf[parent]];
        for (uint32_t i = above.begin; i < above.end; ++i)
        {
            exposed.push_back(exposed[i]);
        }
        outcomes.cases.push_back({probability, begin, static_cast<uint32_t>(exposed.size())});
    }
    PutLikeliestFirst(outcomes.cases);
    m_budget.Spend(STEPS_PER_STORED_GROUP * (exposed.size() + m_groups.Size()));
}

std::shared_ptr<const Outcomes>
OutcomeFinder::Find(const Side& side, double best, std::shared_ptr<const Outcomes> known)
{
    auto outcomes = std::make_shared<Outcomes>();
    std::copy_if(m_order.begin(), m_order.end(), std::back_inserter(outcomes->taken), [&](auto g) {
        return side.use[g] == Use::TAKEN;
    });
    if (known && known->taken == outcomes->taken)
    {
        return known;
    }
    for (uint32_t g : m_order)
    {
        const unsigned own = side.use[g] == Use::TAKEN ? 1U << m_fixedCount : 0;
        if ((m_fixed[g] | own) != 0)
        {
            m_exact.Add(m_groups.events[g], m_fixed[g] | own);
        }
    }
    const std::optional<double> allFail = m_exact.Solve(m_fixedCount + 1, m_budget);
    if (!allFail)
    {
        return nullptr;
    }
    outcomes->allFail = *allFail;
    if (*allFail >= best * (1 - TIE))
    {
        return outcomes;
    }

    FindChances();
    FindRests(side, *outcomes);
    m_prefixes = {{1, m_chances[0][0], 0, 0, 0}};
    std::priority_queue<std::pair<double, uint32_t>> undivided;
    undivided.emplace(1, 0);
    const size_t most =
        std::min(FEWEST_DIVIDED_CASES + m_unfoldings++ / UNFOLDINGS_PER_FURTHER_CASE,
                 MOST_DIVIDED_CASES);
    // A case that is negligible beside what a better path may still add stays with its parent.
    const double least = (best - *allFail) / static_cast<double>(most * most);
    for (size_t divided = 0; divided < most && !undivided.empty(); ++divided)
    {
        const uint32_t likeliest = undivided.top().second;
        undivided.pop();
        uint32_t child = m_prefixes.size();
        Divide(likeliest, least);
        for (; child < m_prefixes.size(); ++child)
        {
            undivided.emplace(m_prefixes[child].probability, child);
        }
    }
    ListCases(side, *outcomes);
    return outcomes;
}
} // namespace ns3::supply
