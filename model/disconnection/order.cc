// SPDX-License-Identifier: GPL-2.0-only

#include "order.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <tuple>

namespace ns3::supply
{
namespace
{
// The logarithm of the factor by which a half-done thing multiplies the states. Of the values that
// were tried on the Topology Zoo's largest networks, these gave the narrowest bounds.
constexpr float VERTEX_COST = 1.5F;
/// An event costs 1 from p = 0.01 up, and falls with this power of p below.
constexpr double RARITY_POWER = 0.15;

constexpr uint64_t STEPS_PER_MOVE = 4;

/// The first junctions of an order.
struct Prefix
{
    /// By vertex and then by shared event: the neighbours or the users that are not placed.
    std::vector<uint32_t> left;
    std::vector<uint8_t> status;   ///< By vertex.
    std::vector<uint32_t> options; ///< The junctions that may come next.
    uint32_t step{0};              ///< Its last, in the search's history.
    uint64_t hash{0};              ///< Of the set of its vertices.
    float cost{0};                 ///< Of what is half done now.
    double states{0};              ///< The guess at a pass's states so far: the sum of 2 ^ cost.
};

enum Status : uint8_t
{
    FAR,    ///< No junction next to it is placed.
    OPTION, ///< One is, so it may come next.
    PLACED
};

/// A prefix of the beam with one more junction. The hash and the cost are those after the move.
struct Move
{
    float cost;
    double states;
    uint64_t hash;
    uint32_t prefix;
    uint32_t vertex;
};

/// The search that order.h describes.
class Beam
{
  public:
    explicit Beam(const Core& core)
        : m_vertices(core.vertices),
          m_ways(core.vertices.size()),
          m_events(core.vertices.size()),
          m_hashes(core.vertices.size())
    {
        std::vector<std::vector<uint32_t>> users(core.probabilities.size());
        for (uint32_t v = 0; v < m_vertices.size(); ++v)
        {
            for (const EventSet& hazard : m_vertices[v].hazards)
            {
                for (uint32_t event : hazard)
                {
                    if (users[event].empty() || users[event].back() != v)
                    {
                        users[event].push_back(v);
                    }
                }
            }
            m_full.push_back(m_vertices[v].neighbours.size());
            if (!IsBetween(v))
            {
                AddJunction(v);
            }
        }
        for (uint32_t event = 0; event < users.size(); ++event)
        {
            if (users[event].size() < 2)
            {
                continue;
            }
            // A rare event makes only light states, which are the first to be dropped.
            const auto cost = static_cast<float>(
                std::min(1.0, std::pow(core.probabilities[event] / 0.01, RARITY_POWER)));
            for (uint32_t v : users[event])
            {
                m_events[v].push_back({static_cast<uint32_t>(m_full.size()), cost});
            }
            m_full.push_back(users[event].size());
        }
        std::generate(m_hashes.begin(), m_hashes.end(), std::mt19937_64(1));
    }

    Order Run(size_t width, WorkBudget& budget)
    {
        std::vector<Prefix> beam{{m_full, std::vector<uint8_t>(m_vertices.size(), FAR), {}}};
        std::vector<Prefix> next;
        std::vector<Move> moves;
        m_history = {{0, 0}};
        for (size_t placed = 0; placed < m_junctions.size(); ++placed)
        {
            moves.clear();
            for (uint32_t i = 0; i < beam.size(); ++i)
            {
                ListMoves(beam[i], i, moves);
            }
            if (!budget.Spend(STEPS_PER_MOVE * moves.size() + beam.size() * m_full.size() / 64))
            {
                return {{}, INFINITY};
            }
            KeepBest(moves, width);
            next.resize(moves.size());
            for (size_t i = 0; i < moves.size(); ++i)
            {
                next[i] = beam[moves[i].prefix];
                Extend(moves[i], next[i]);
            }
            beam.swap(next);
        }
        return ToOrder(beam[0]);
    }

  private:
    /// From one junction to the next.
    struct Way
    {
        uint32_t to;
        uint32_t over; ///< The vertex between them, or else the same.
    };

    /// An event that several vertices have.
    struct Shared
    {
        uint32_t counter; ///< Its place in Prefix::left.
        float cost;
    };

    /// Reads a finished prefix back from the history, and adds the vertices between its junctions.
    Order ToOrder(const Prefix& prefix) const
    {
        std::vector<uint32_t> junctions;
        for (uint32_t step = prefix.step; step != 0; step = m_history[step].first)
        {
            junctions.push_back(m_history[step].second);
        }
        std::reverse(junctions.begin(), junctions.end());
        Order order{{}, prefix.states};
        std::vector<bool> isPlaced(m_vertices.size());
        for (uint32_t v : junctions)
        {
            order.vertices.push_back(v);
            isPlaced[v] = true;
            for (const Way& way : m_ways[v])
            {
                if (isPlaced[way.to] && way.over != way.to)
                {
                    order.vertices.push_back(way.over);
                }
            }
        }
        NS_ASSERT_MSG(order.vertices.size() == m_vertices.size(), "an order has every vertex");
        return order;
    }

    /// Such a vertex is placed with the later of its two neighbours, which are *junctions*, and so
    /// is no choice.
    bool IsBetween(uint32_t v) const
    {
        return v > Core::TARGET && m_vertices[v].neighbours.size() == 2;
    }

    void AddJunction(uint32_t v)
    {
        m_junctions.push_back(v);
        for (uint32_t next : m_vertices[v].neighbours)
        {
            const std::vector<uint32_t>& ends = m_vertices[next].neighbours;
            m_ways[v].push_back({IsBetween(next) ? ends[ends[0] == v ? 1 : 0] : next, next});
        }
    }

    /// Counts a junction as placed, or with a step of -1 takes that back.
    /// @return how the cost grows
    float CountPlaced(Prefix& prefix, uint32_t v, int step) const
    {
        float growth = 0;
        const auto countEvents = [&](uint32_t vertex) {
            for (const auto& [counter, cost] : m_events[vertex])
            {
                // An event is half done from its first user until its last.
                growth += prefix.left[counter] == m_full[counter] ? cost
                          : prefix.left[counter] == 1             ? -cost
                                                                  : 0;
                prefix.left[counter] -= step;
            }
        };
        countEvents(v);
        for (const Way& way : m_ways[v])
        {
            prefix.left[way.to] -= step;
            if (prefix.status[way.to] == PLACED)
            {
                growth -= prefix.left[way.to] == 0 ? VERTEX_COST : 0;
                if (way.over != way.to)
                {
                    countEvents(way.over);
                }
            }
        }
        return growth + (prefix.left[v] > 0 ? VERTEX_COST : 0);
    }

    void ListMoves(Prefix& prefix, uint32_t index, std::vector<Move>& moves) const
    {
        for (uint32_t v : prefix.options.empty() ? m_junctions : prefix.options)
        {
            if (prefix.status[v] != PLACED)
            {
                moves.push_back({prefix.cost + CountPlaced(prefix, v, 1),
                                 prefix.states,
                                 prefix.hash ^ m_hashes[v],
                                 index,
                                 v});
                CountPlaced(prefix, v, -1);
            }
        }
    }

    static void KeepBest(std::vector<Move>& moves, size_t width)
    {
        const auto isBetter = [](const Move& a, const Move& b) {
            return std::tie(a.cost, a.states, a.hash, a.prefix) <
                   std::tie(b.cost, b.states, b.hash, b.prefix);
        };
        // Many lead to the same set, so more are sorted than are kept.
        const size_t sorted = std::min(moves.size(), width == 1 ? 1 : 4 * width);
        std::nth_element(moves.data(),
                         moves.data() + sorted - 1,
                         moves.data() + moves.size(),
                         isBetter);
        moves.resize(sorted);
        std::sort(moves.begin(), moves.end(), [](const Move& a, const Move& b) {
            return std::tie(a.hash, a.states, a.prefix) < std::tie(b.hash, b.states, b.prefix);
        });
        moves.erase(std::unique(moves.begin(),
                                moves.end(),
                                [](const Move& a, const Move& b) { return a.hash == b.hash; }),
                    moves.end());
        std::sort(moves.begin(), moves.end(), isBetter);
        moves.resize(std::min(moves.size(), width));
    }

    void Extend(const Move& move, Prefix& prefix)
    {
        const uint32_t v = move.vertex;
        prefix.status[v] = PLACED;
        prefix.options.erase(std::remove(prefix.options.begin(), prefix.options.end(), v),
                             prefix.options.end());
        CountPlaced(prefix, v, 1);
        for (const Way& way : m_ways[v])
        {
            if (prefix.status[way.to] == FAR)
            {
                prefix.status[way.to] = OPTION;
                prefix.options.push_back(way.to);
            }
        }
        m_history.emplace_back(prefix.step, v);
        prefix.step = m_history.size() - 1;
        prefix.hash = move.hash;
        prefix.cost = move.cost;
        prefix.states += std::exp2(std::min(double{move.cost}, 900.0));
    }

    const std::vector<Core::Vertex>& m_vertices;
    std::vector<uint32_t> m_junctions;
    std::vector<std::vector<Way>> m_ways;      ///< By junction.
    std::vector<std::vector<Shared>> m_events; ///< By vertex.
    std::vector<uint32_t> m_full;              ///< Prefix::left before any vertex is placed.
    std::vector<uint64_t> m_hashes;            ///< By vertex.
    std::vector<std::pair<uint32_t, uint32_t>> m_history; ///< The step before, and the vertex.
};
} // namespace

Order
FindOrder(const Core& core, size_t width, WorkBudget& budget)
{
    return Beam(core).Run(width, budget);
}
} // namespace ns3::supply
