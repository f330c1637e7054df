// SPDX-License-Identifier: GPL-2.0-only

#include "route-cuts.h"

#include "chains.h"
#include "exact-probability.h"
#include "states.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <set>
#include <tuple>

namespace ns3::supply
{
namespace
{
/// The search that route-cuts.h describes, for one route while one class of states holds.
class RouteCutSearch
{
  public:
    /// @param route must outlive it
    RouteCutSearch(const Network& network, const std::vector<Hazards>& route, WorkBudget& budget)
        : m_probabilities(Events::GetProbabilities(network)),
          m_route(route),
          m_budget(budget)
    {
        for (const Hazards& path : route)
        {
            for (uint32_t event : ListEvents({{path}}))
            {
                ++m_pathsWith[event];
            }
        }
        m_open.emplace(0, 0, EventSet());
    }

    /// @return nothing once there is no further cut that is likelier than `least`, or no budget
    std::optional<EventSet> FindNext(double least)
    {
        while (!m_open.empty() && std::get<0>(m_open.top()) > std::log(least) &&
               !m_budget.IsSpent())
        {
            const auto [promised, size, down] = m_open.top();
            m_open.pop();
            const auto [bound, whole] = Assess(down);
            if (bound < promised - ROUNDING)
            {
                m_open.emplace(bound, size, down);
            }
            else if (!whole)
            {
                return down;
            }
            else
            {
                Branch(down, *whole, bound);
            }
        }
        return std::nullopt;
    }

  private:
    static constexpr double ROUNDING = 1e-9;
    static constexpr uint64_t STEPS_PER_STORED_SET = 64;

    /// The logarithm of one path's part of the probability that a hazard strikes, given some
    /// events.
    double Weigh(const EventSet& hazard, const EventSet& down) const
    {
        double weight = 0;
        for (uint32_t event : hazard)
        {
            if (!std::binary_search(down.begin(), down.end(), event))
            {
                weight += std::log(m_probabilities[event]) / m_pathsWith.at(event);
            }
        }
        return weight;
    }

    double WeighLikeliest(const Hazards& path, const EventSet& down)
    {
        m_budget.Spend(path.size());
        double likeliest = -INFINITY;
        for (const EventSet& hazard : path)
        {
            likeliest = std::max(likeliest, Weigh(hazard, down));
        }
        return likeliest;
    }

    /// @return the logarithm of a bound on any cut that contains these events, and a path that they
    /// leave whole, if there is one
    std::pair<double, const Hazards*> Assess(const EventSet& down)
    {
        double bound = std::log(AllDown(m_probabilities, down));
        const Hazards* whole = nullptr;
        const auto hasStruck = [&](const EventSet& hazard) { return Contains(down, hazard); };
        for (const Hazards& path : m_route)
        {
            if (std::none_of(path.begin(), path.end(), hasStruck))
            {
                bound += WeighLikeliest(path, down);
                whole = !whole || path.size() < whole->size() ? &path : whole;
            }
        }
        return {bound, whole};
    }

    /// The larger sets get a bound that is quick to find. FindNext() tightens it when it takes one.
    void Branch(const EventSet& down, const Hazards& path, double bound)
    {
        const double withoutPath = bound - WeighLikeliest(path, down);
        for (const EventSet& hazard : path)
        {
            if (const auto [larger, isNew] = m_seen.insert(Union(down, hazard)); isNew)
            {
                m_open.emplace(withoutPath + Weigh(hazard, down), larger->size(), *larger);
                m_budget.Spend(STEPS_PER_STORED_SET);
            }
        }
    }

    const std::vector<double>& m_probabilities;
    const std::vector<Hazards>& m_route;
    WorkBudget& m_budget;
    std::map<uint32_t, double> m_pathsWith; ///< By event: how many paths have it.
    /// By bound; among equal bounds the largest set, which is the nearest to a cut.
    std::priority_queue<std::tuple<double, size_t, EventSet>> m_open;
    std::set<EventSet> m_seen;
};

/// The probability that some causes alone break one of the routes.
double
SolveForCauses(const Network& network, Ways ways, const EventSet& causes, WorkBudget& budget)
{
    const auto needsAnother = [&](const EventSet& hazard) {
        return !Contains(causes, ToCauses(network, hazard));
    };
    for (std::vector<Hazards>& route : ways)
    {
        if (route.empty())
        {
            return 1;
        }
        for (Hazards& path : route)
        {
            budget.Spend(path.size());
            path.erase(std::remove_if(path.begin(), path.end(), needsAnother), path.end());
        }
    }
    return ExactProbability(network).SolveWays(ways, budget).value_or(0);
}

/// Keeps the likeliest few of the cuts that it is given.
class BestRouteCuts
{
  public:
    explicit BestRouteCuts(size_t count)
        : m_count(count)
    {
    }

    /// The probability that a further cut must exceed.
    double GetLeast() const
    {
        return cuts.size() < m_count ? 0 : cuts.back().probability * (1 + 1e-9);
    }

    bool HasPartOf(const EventSet& causes) const
    {
        return std::any_of(cuts.begin(), cuts.end(), [&](const RouteCut& cut) {
            return Contains(causes, cut.causes);
        });
    }

    void Add(const RouteCut& added)
    {
        if (added.probability <= GetLeast() || HasPartOf(added.causes))
        {
            return;
        }
        const auto place = std::find_if(cuts.begin(), cuts.end(), [&](const RouteCut& cut) {
            const bool isTied = cut.probability <= added.probability * (1 + 1e-9);
            return cut.probability * (1 + 1e-9) < added.probability ||
                   (isTied && cut.causes.size() > added.causes.size());
        });
        const auto isNeedless = [&](const RouteCut& cut) {
            return Contains(cut.causes, added.causes);
        };
        const auto after = std::next(cuts.insert(place, added));
        cuts.erase(std::remove_if(after, cuts.end(), isNeedless), cuts.end());
        cuts.resize(std::min(cuts.size(), m_count));
    }

    std::vector<RouteCut> cuts;

  private:
    size_t m_count;
};

/// Adds the cuts that there are while one state holds.
/// @param state its event, or none for the cuts that need no state
/// @param ways what it still takes to break the routes in that state
void
AddRouteCuts(const Network& network,
             const Ways& ways,
             const EventSet& state,
             BestRouteCuts& best,
             WorkBudget& budget)
{
    const double ofState = AllDown(Events::GetProbabilities(network), state);
    for (const std::vector<Hazards>& route : ways)
    {
        RouteCutSearch search(network, route, budget);
        while (const std::optional<EventSet> events = search.FindNext(best.GetLeast() / ofState))
        {
            const EventSet causes = ToCauses(network, *events);
            if (const EventSet all = Union(causes, state); !best.HasPartOf(all))
            {
                best.Add({all, ofState * SolveForCauses(network, ways, causes, budget)});
            }
        }
    }
}
} // namespace

std::optional<std::vector<RouteCut>>
FindRouteCuts(const Network& network, const Ways& ways, size_t count, WorkBudget& budget)
{
    const std::vector<double>& probabilities = Events::GetProbabilities(network);
    const EventSet events = ListEvents(ways);
    EventSet certain = events;
    const auto isUncertain = [&](uint32_t event) { return probabilities[event] < 1; };
    certain.erase(std::remove_if(certain.begin(), certain.end(), isUncertain), certain.end());

    BestRouteCuts best(count);
    const auto addGiven = [&](const EventSet& forced, const EventSet& state) {
        Ways left;
        left.reserve(ways.size());
        for (const std::vector<Hazards>& route : ways)
        {
            left.push_back(GivenForced(network, route, Union(certain, forced)));
        }
        budget.Spend(events.size());
        AddRouteCuts(network, left, state, best, budget);
    };
    addGiven({}, {});
    for (const StateClass& states : GroupStates(network, events))
    {
        for (uint32_t state : states.forced.empty() ? EventSet() : states.states)
        {
            if (probabilities[state] > best.GetLeast() && !budget.IsSpent())
            {
                addGiven(states.forced, {state});
            }
        }
    }
    return budget.IsSpent() ? std::nullopt : std::optional(best.cuts);
}
} // namespace ns3::supply
