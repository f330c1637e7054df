// SPDX-License-Identifier: GPL-2.0-only

#include "likely-cuts.h"

#include "events.h"
#include "hazards.h"
#include "independent-paths.h"

#include "ns3/assert.h"

#include <algorithm>
#include <map>
#include <queue>
#include <set>
#include <tuple>

namespace ns3::supply
{
namespace
{
constexpr uint64_t STEPS_PER_SET = 64; ///< Sets are stored, so they cost memory too.

/// The search that likely-cuts.h describes.
class CutSearch
{
  public:
    CutSearch(const Network& network,
              uint32_t source,
              uint32_t target,
              bool endsFail,
              double maxDelay,
              WorkBudget& budget)
        : m_events(Events::Of(network)),
          m_probabilities(Events::GetProbabilities(network)),
          m_source(source),
          m_target(target),
          m_budget(budget),
          m_paths(network, source, target, endsFail, maxDelay, budget)
    {
    }

    /// @param enough given what is found, the bound at or below which the search may end
    template <typename Enough>
    LikelyCuts Run(Enough enough)
    {
        m_open.emplace(1, 0, EventSet());
        for (size_t i = 0; m_events && i < m_events->states.size(); ++i)
        {
            const uint32_t state = m_events->states[i].event;
            m_open.emplace(m_probabilities[state], 1, EventSet{state});
        }
        while (!m_open.empty() && GetBoundOnRest() > enough(m_found) && !m_budget.IsSpent())
        {
            const EventSet down = std::get<2>(m_open.top());
            m_open.pop();
            Expand(down);
        }
        m_found.missed = GetBoundOnRest();
        if (m_budget.IsSpent())
        {
            // In a dense network the search may not get as deep as these, which are the usual ones.
            Expand(m_paths.Surroundings(m_source));
            Expand(m_paths.Surroundings(m_target));
        }
        return m_found;
    }

    bool IsCut(const EventSet& events)
    {
        return m_paths.Find(events).empty();
    }

  private:
    static constexpr uint32_t NO_STATE = UINT32_MAX;

    /// Whether some events contain one of the cuts that have been found with a state, or with none.
    bool ContainsCut(const EventSet& down, uint32_t state)
    {
        const std::vector<size_t>& places = m_cutsByState[state];
        m_budget.Spend(places.size());
        return std::any_of(places.begin(), places.end(), [&](size_t place) {
            return Contains(down, m_found.cuts[place]);
        });
    }

    /// No cut that is still to be found is likelier.
    double GetBoundOnRest() const
    {
        return m_open.empty() ? 0 : std::get<0>(m_open.top());
    }

    /// Keeps a set if it is a new cut, and otherwise queues the larger sets that could become one.
    void Expand(const EventSet& down)
    {
        const auto state = std::find_if(down.begin(), down.end(), [&](uint32_t event) {
            return m_events && m_events->FindState(event);
        });
        const uint32_t key = state == down.end() ? NO_STATE : *state;
        if (ContainsCut(down, NO_STATE) || (key != NO_STATE && ContainsCut(down, key)))
        {
            return;
        }
        std::vector<Hazards> paths = m_paths.Find(down);
        double bound = AllDown(m_probabilities, down);
        if (paths.empty())
        {
            m_cutsByState[key].push_back(m_found.cuts.size());
            m_found.cuts.push_back(down);
            m_found.sum += bound;
            return;
        }
        // Branch on the path that makes the fewest new sets.
        std::stable_sort(paths.begin(), paths.end(), [](const Hazards& a, const Hazards& b) {
            return a.size() < b.size();
        });
        for (size_t other = 1; other < paths.size(); ++other)
        {
            double likeliest = 0;
            for (const EventSet& hazard : paths[other])
            {
                likeliest = std::max(likeliest, AllDown(m_probabilities, hazard));
            }
            bound *= likeliest;
        }
        for (const EventSet& hazard : paths[0])
        {
            NS_ASSERT_MSG(!hazard.empty(), "no hazard of a path that is left has struck");
            if (const auto [larger, isNew] = m_seen.insert(Union(down, hazard)); isNew)
            {
                m_open.emplace(bound * AllDown(m_probabilities, hazard), larger->size(), *larger);
                m_budget.Spend(STEPS_PER_SET);
            }
        }
    }

    const Events* m_events;
    const std::vector<double>& m_probabilities;
    uint32_t m_source;
    uint32_t m_target;
    WorkBudget& m_budget;
    IndependentPaths m_paths;
    LikelyCuts m_found;
    std::map<uint32_t, std::vector<size_t>> m_cutsByState; ///< Their places among those.
    /// By bound; among equal bounds the largest set, which is the nearest to a cut.
    std::priority_queue<std::tuple<double, size_t, EventSet>> m_open;
    std::set<EventSet> m_seen;
};
} // namespace

LikelyCuts
FindLikelyCuts(const Network& network,
               uint32_t source,
               uint32_t target,
               bool endsFail,
               double tolerance,
               WorkBudget& budget,
               double maxDelay)
{
    return CutSearch(network, source, target, endsFail, maxDelay, budget)
        .Run([&](const LikelyCuts& found) { return tolerance * found.sum; });
}

LikelyCuts
FindLikeliestCuts(const Network& network,
                  uint32_t source,
                  uint32_t target,
                  bool endsFail,
                  size_t count,
                  double rarest,
                  WorkBudget& budget)
{
    const std::vector<double>& probabilities = Events::GetProbabilities(network);
    CutSearch search(network, source, target, endsFail, INFINITY, budget);
    // With minus the probability, so that the likeliest is first and ties go to the lower events.
    std::set<std::pair<double, EventSet>> best;
    size_t seen = 0;
    // Takes in the cuts that are new, and gives the probability that another would have to beat.
    const auto enough = [&](const LikelyCuts& found) {
        for (; seen < found.cuts.size(); ++seen)
        {
            const EventSet cut =
                ShrinkCut(probabilities, found.cuts[seen], [&](const EventSet& events) {
                    return search.IsCut(events);
                });
            best.emplace(-AllDown(probabilities, cut), cut);
        }
        while (best.size() > count ||
               (!best.empty() && best.rbegin()->first > rarest * best.begin()->first))
        {
            best.erase(std::prev(best.end()));
        }
        if (best.empty())
        {
            return 0.0;
        }
        const double toBeat =
            best.size() == count ? -best.rbegin()->first : -rarest * best.begin()->first;
        return toBeat * (1 + 1e-12); // With room for rounding, since cuts often tie.
    };
    const LikelyCuts all = search.Run(enough);
    LikelyCuts likeliest{{}, 0, all.missed > enough(all) ? all.missed : 0};
    for (const auto& [probability, cut] : best)
    {
        likeliest.cuts.push_back(cut);
        likeliest.sum -= probability;
    }
    return likeliest;
}
} // namespace ns3::supply
