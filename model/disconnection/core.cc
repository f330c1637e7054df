// SPDX-License-Identifier: GPL-2.0-only

#include "core.h"

#include "merge-events.h"
#include "model/reliability/corridor.h"
#include "model/reliability/events.h"

#include "ns3/assert.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

namespace ns3::supply
{
namespace
{
/// Two vertices in parallel are left apart if one would have more hazards than this.
constexpr size_t MOST_UNIONS = 12;

/// Sorts them, and drops those that contain another. Unlike Minimal(), it is quick for a handful.
void
Normalise(Hazards& hazards)
{
    std::sort(hazards.begin(), hazards.end());
    hazards.erase(std::unique(hazards.begin(), hazards.end()), hazards.end());
    const auto isRedundant = [&](const EventSet& hazard) {
        return hazard.size() > 1 &&
               std::any_of(hazards.begin(), hazards.end(), [&](const EventSet& other) {
                   return other.size() < hazard.size() && Contains(hazard, other);
               });
    };
    if (hazards.size() > 64 || std::any_of(hazards.begin(), hazards.end(), isRedundant))
    {
        hazards = Minimal(hazards);
    }
}

/// Applies the rules that core.h lists.
class Reducer
{
  public:
    explicit Reducer(Core& core)
        : m_core(core),
          m_vertices(core.vertices)
    {
    }

    void Join(uint32_t a, uint32_t b)
    {
        NS_ASSERT_MSG(a != b, "a core has no loops");
        for (const auto& [from, to] : {std::pair{a, b}, {b, a}})
        {
            std::vector<uint32_t>& own = m_vertices[from].neighbours;
            if (const auto place = std::lower_bound(own.begin(), own.end(), to);
                place == own.end() || *place != to)
            {
                own.insert(place, to);
            }
        }
    }

    void Remove(uint32_t v)
    {
        for (uint32_t other : std::exchange(m_vertices[v], {}).neighbours)
        {
            std::vector<uint32_t>& own = m_vertices[other].neighbours;
            const auto place = std::lower_bound(own.begin(), own.end(), v);
            NS_ASSERT_MSG(place != own.end() && *place == v,
                          "each edge is listed at both its ends");
            own.erase(place);
            m_pending.push_back(other);
        }
    }

    void Run()
    {
        do
        {
            for (uint32_t v = m_vertices.size(); v-- > 0;)
            {
                m_pending.push_back(v);
            }
            while (!m_pending.empty())
            {
                const uint32_t v = m_pending.back();
                m_pending.pop_back();
                if (v > Core::TARGET && !m_vertices[v].neighbours.empty())
                {
                    Reduce(v);
                }
            }
        } while (MergeEvents(m_core));
    }

  private:
    bool AreNeighbours(uint32_t a, uint32_t b) const
    {
        return std::binary_search(m_vertices[a].neighbours.begin(),
                                  m_vertices[a].neighbours.end(),
                                  b);
    }

    bool IsInSeries(uint32_t v) const
    {
        return v > Core::TARGET && m_vertices[v].neighbours.size() == 2;
    }

    /// Whether a path through it could always skip it.
    bool IsBypassed(uint32_t v) const
    {
        const std::vector<uint32_t>& around = m_vertices[v].neighbours;
        for (size_t i = 1; i < around.size(); ++i)
        {
            if (!std::all_of(around.data(), around.data() + i, [&](uint32_t other) {
                    return AreNeighbours(other, around[i]);
                }))
            {
                return false;
            }
        }
        return true;
    }

    void MergeInto(uint32_t v, uint32_t into)
    {
        for (uint32_t other : m_vertices[v].neighbours)
        {
            if (other != into)
            {
                Join(other, into);
            }
        }
        Remove(v);
    }

    /// Applies the first rule that fits a vertex, if any does.
    void Reduce(uint32_t v)
    {
        if (IsBypassed(v))
        {
            Remove(v);
            return;
        }
        for (uint32_t other : m_vertices[v].neighbours)
        {
            Hazards& own = m_vertices[v].hazards;
            Hazards& theirs = m_vertices[other].hazards;
            if (IsInSeries(v) && IsInSeries(other))
            {
                theirs.insert(theirs.end(),
                              std::make_move_iterator(own.begin()),
                              std::make_move_iterator(own.end()));
                Normalise(theirs);
                MergeInto(v, other);
                return;
            }
            if (own == theirs)
            {
                MergeInto(v, other);
                return;
            }
        }
        if (IsInSeries(v))
        {
            ReduceBetween(v, m_vertices[v].neighbours[0], m_vertices[v].neighbours[1]);
        }
    }

    /// The rules for a vertex whose only neighbours are a and b.
    void ReduceBetween(uint32_t v, uint32_t a, uint32_t b)
    {
        Hazards& own = m_vertices[v].hazards;
        const auto isImplied = [&](const EventSet& hazard) {
            const auto isPart = [&](const EventSet& other) { return Contains(hazard, other); };
            const auto hasPart = [&](const Hazards& theirs) {
                return hazard.size() == 1 ? std::binary_search(theirs.begin(), theirs.end(), hazard)
                                          : std::any_of(theirs.begin(), theirs.end(), isPart);
            };
            return hasPart(m_vertices[a].hazards) || hasPart(m_vertices[b].hazards);
        };
        own.erase(std::remove_if(own.begin(), own.end(), isImplied), own.end());
        if (own.empty())
        {
            MergeInto(v, a);
            // Whatever ran beside it is now bypassed.
            m_pending.insert(m_pending.end(),
                             m_vertices[a].neighbours.begin(),
                             m_vertices[a].neighbours.end());
            return;
        }
        // A vertex in parallel is a neighbour of both, so the shorter list will do.
        const uint32_t end =
            m_vertices[a].neighbours.size() < m_vertices[b].neighbours.size() ? a : b;
        for (uint32_t other : m_vertices[end].neighbours)
        {
            Hazards& theirs = m_vertices[other].hazards;
            if (other != v && IsInSeries(other) &&
                m_vertices[other].neighbours == m_vertices[v].neighbours &&
                own.size() * theirs.size() <= MOST_UNIONS)
            {
                theirs = Cuts({own, theirs});
                Normalise(theirs);
                Remove(v);
                m_pending.push_back(other);
                return;
            }
        }
    }

    Core& m_core;
    std::vector<Core::Vertex>& m_vertices;
    std::vector<uint32_t> m_pending; ///< The vertices to which a rule may apply.
};

/// Leaves out what is certain and what is impossible.
/// @return false if the element is certain to be down
bool
Simplify(Hazards& hazards, const std::vector<double>& probabilities)
{
    hazards.erase(
        std::remove_if(hazards.begin(),
                       hazards.end(),
                       [&](const EventSet& hazard) { return AllDown(probabilities, hazard) == 0; }),
        hazards.end());
    for (EventSet& hazard : hazards)
    {
        hazard.erase(std::remove_if(hazard.begin(),
                                    hazard.end(),
                                    [&](uint32_t event) { return probabilities[event] == 1; }),
                     hazard.end());
        if (hazard.empty())
        {
            return false;
        }
    }
    Normalise(hazards);
    return true;
}

/// Keeps the terminals, and what is joined to them.
void
Compact(std::vector<Core::Vertex>& vertices)
{
    constexpr uint32_t NONE = UINT32_MAX;
    std::vector<uint32_t> numbers(vertices.size(), NONE);
    numbers[Core::SOURCE] = Core::SOURCE;
    numbers[Core::TARGET] = Core::TARGET;
    std::vector<uint32_t> kept{Core::SOURCE, Core::TARGET};
    for (size_t i = 0; i < kept.size(); ++i)
    {
        for (uint32_t next : vertices[kept[i]].neighbours)
        {
            if (numbers[next] == NONE)
            {
                numbers[next] = kept.size();
                kept.push_back(next);
            }
        }
    }
    std::vector<Core::Vertex> compact;
    compact.reserve(kept.size());
    for (uint32_t v : kept)
    {
        std::vector<uint32_t>& neighbours = compact.emplace_back(std::move(vertices[v])).neighbours;
        std::transform(neighbours.begin(),
                       neighbours.end(),
                       neighbours.begin(),
                       [&](uint32_t next) { return numbers[next]; });
        std::sort(neighbours.begin(), neighbours.end());
    }
    vertices = std::move(compact);
}
} // namespace

Core::Core(const Network& network,
           uint32_t source,
           uint32_t target,
           bool endsFail,
           const std::vector<double>* given)
    : vertices(2),
      probabilities(given ? *given : Events::GetProbabilities(network)),
      slopes(given ? std::vector<double>() : Events::GetEndRates(network))
{
    std::transform(slopes.begin(),
                   slopes.end(),
                   probabilities.begin(),
                   slopes.begin(),
                   std::multiplies<>());
    constexpr uint32_t NONE = UINT32_MAX;
    Reducer reducer(*this);
    // An element that is certain to be down gets no vertex.
    const auto add = [&](uint32_t element, bool canFail) -> uint32_t {
        Hazards hazards;
        if (canFail)
        {
            AddHazards(network, element, hazards);
        }
        if (!Simplify(hazards, probabilities))
        {
            return NONE;
        }
        vertices.push_back({{}, std::move(hazards)});
        return vertices.size() - 1;
    };
    const auto join = [&](uint32_t a, uint32_t b) {
        if (a != NONE && b != NONE)
        {
            reducer.Join(a, b);
        }
    };

    std::vector<uint32_t> vertexOf(network.GetNNodes(), NONE);
    for (uint32_t node : UsableNodes(network, source, target))
    {
        vertexOf[node] = add(node, endsFail || (node != source && node != target));
    }
    join(SOURCE, vertexOf[source]);
    join(TARGET, vertexOf[target]);
    const auto& links = network.Describe().links;
    for (uint32_t link = 0; link < links.size(); ++link)
    {
        const uint32_t a = vertexOf[links[link].first];
        const uint32_t b = vertexOf[links[link].second];
        if (a == b || a == NONE || b == NONE)
        {
            continue;
        }
        if (network.HasOnlySupplies())
        {
            join(a, b);
            continue;
        }
        const uint32_t middle = add(network.GetNNodes() + link, true);
        join(a, middle);
        join(middle, b);
    }
    reducer.Run();
    Compact(vertices);
}
} // namespace ns3::supply
