// SPDX-License-Identifier: GPL-2.0-only

#include "cascade-hazards.h"

#include "route-check.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_CASCADE_HAZARDS = 2000; ///< Of one supply or node.
/// These count the comparisons of two hazards. It is no WorkBudget, since an interruption must not
/// change what a network is.
constexpr uint64_t MOST_CASCADE_STEPS = 50'000'000;

/// Whether the second hazard has struck whenever the first has.
bool
Implies(const TimedHazard& whole, const TimedHazard& part)
{
    auto next = whole.begin();
    for (const Lasting& needed : part)
    {
        while (next != whole.end() && next->event < needed.event)
        {
            ++next;
        }
        if (next == whole.end() || next->event != needed.event || next->age < needed.age)
        {
            return false;
        }
    }
    return true;
}

/// What it takes for two hazards to have struck.
TimedHazard
JoinTimed(const TimedHazard& a, const TimedHazard& b)
{
    TimedHazard both;
    std::merge(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
    // Of an event that both have, the later entry has the greater age.
    const auto isSameEvent = [](const Lasting& x, const Lasting& y) { return x.event == y.event; };
    both.erase(both.begin(), std::unique(both.rbegin(), both.rend(), isSameEvent).base());
    return both;
}

/// The iteration that cascade-hazards.h describes.
class CascadeExpansion
{
  public:
    CascadeExpansion(const Network::Description& description,
                     const Events& events,
                     const DirectHazards& direct)
        : m_description(description),
          m_events(events),
          m_direct(direct),
          m_hosted(description.supplies.size()),
          m_nodes(description.supplies.size())
    {
        for (const Hazards& own : direct.ofSupply)
        {
            m_supplies.push_back({ToTimed(own)});
        }
        for (const Network::Coupling& coupling : description.couplings)
        {
            for (uint32_t node : coupling.nodes)
            {
                m_hosted[node].push_back(coupling.supply);
            }
        }
    }

    std::optional<std::vector<TimedHazards>> Run()
    {
        for (uint64_t before = 0; std::exchange(before, m_clock) != m_clock && !m_isTooLarge;)
        {
            for (uint32_t node = 0; node < m_nodes.size(); ++node)
            {
                UpdateNode(node);
            }
            for (const Network::Coupling& coupling : m_description.couplings)
            {
                UpdateSupply(coupling);
            }
        }
        if (m_isTooLarge)
        {
            return std::nullopt;
        }
        std::vector<TimedHazards> byNode;
        byNode.reserve(m_nodes.size());
        for (Thing& node : m_nodes)
        {
            byNode.push_back(std::move(node.hazards));
        }
        return byNode;
    }

  private:
    /// A supply or a node.
    struct Thing
    {
        TimedHazards hazards;
        uint64_t changed{1}; ///< The clock when its hazards last changed.
        uint64_t updated{0}; ///< The clock when they were last worked out.
    };

    /// Keeps the hazards that imply no other, in an order that depends on nothing else.
    void Reduce(TimedHazards& hazards)
    {
        // A hazard can only imply one that is shorter, or as long and earlier in this order.
        std::sort(hazards.begin(), hazards.end(), [](const TimedHazard& a, const TimedHazard& b) {
            return a.size() != b.size() ? a.size() < b.size() : a < b;
        });
        TimedHazards kept;
        for (size_t i = 0; i < hazards.size() && !m_isTooLarge; ++i)
        {
            const auto implied =
                std::find_if(kept.begin(), kept.end(), [&](const TimedHazard& other) {
                    return Implies(hazards[i], other);
                });
            m_steps += implied - kept.begin();
            if (implied == kept.end())
            {
                kept.push_back(std::move(hazards[i]));
            }
            m_isTooLarge = kept.size() > MOST_CASCADE_HAZARDS || m_steps > MOST_CASCADE_STEPS;
        }
        hazards = std::move(kept);
    }

    /// The ways for all of some things to be down. If there is no such thing, there is no way.
    TimedHazards CombineAll(const std::vector<Thing>& things, const std::vector<uint32_t>& indices)
    {
        constexpr uint64_t STEPS_PER_JOIN = 100; // Each is stored and sorted.
        TimedHazards sets(indices.empty() ? 0 : 1);
        for (uint32_t index : indices)
        {
            m_steps += STEPS_PER_JOIN * sets.size() * things[index].hazards.size();
            m_isTooLarge = m_isTooLarge || m_steps > MOST_CASCADE_STEPS;
            TimedHazards wider;
            for (size_t i = 0; i < sets.size() && !m_isTooLarge; ++i)
            {
                for (const TimedHazard& hazard : things[index].hazards)
                {
                    wider.push_back(JoinTimed(sets[i], hazard));
                }
            }
            Reduce(wider);
            sets = std::move(wider);
        }
        return sets;
    }

    static bool HasNews(const Thing& thing,
                        const std::vector<Thing>& things,
                        const std::vector<uint32_t>& indices)
    {
        return thing.updated == 0 || std::any_of(indices.begin(), indices.end(), [&](uint32_t i) {
                   return things[i].changed > thing.updated;
               });
    }

    /// Gives a thing some hazards, its direct ones, and those of each of the things that it is.
    void Assign(Thing& thing,
                TimedHazards hazards,
                const Hazards& direct,
                const std::vector<Thing>& things,
                const std::vector<uint32_t>& same)
    {
        const TimedHazards own = ToTimed(direct);
        hazards.insert(hazards.end(), own.begin(), own.end());
        for (uint32_t index : same)
        {
            hazards.insert(hazards.end(),
                           things[index].hazards.begin(),
                           things[index].hazards.end());
        }
        Reduce(hazards);
        if (hazards != thing.hazards)
        {
            thing.hazards = std::move(hazards);
            thing.changed = ++m_clock;
        }
        thing.updated = m_clock;
    }

    void UpdateNode(uint32_t index)
    {
        Thing& node = m_nodes[index];
        const SupplySet& feeds = m_description.supplies[index];
        if (!IsAmong(index, m_description.exempt) &&
            (HasNews(node, m_supplies, feeds) || HasNews(node, m_supplies, m_hosted[index])))
        {
            Assign(node,
                   OutlastReserves(m_description, m_events, index, CombineAll(m_supplies, feeds)),
                   m_direct.ofElement[index],
                   m_supplies,
                   m_hosted[index]);
        }
    }

    void UpdateSupply(const Network::Coupling& coupling)
    {
        Thing& supply = m_supplies[coupling.supply];
        if (HasNews(supply, m_nodes, coupling.needs) || HasNews(supply, m_nodes, coupling.nodes))
        {
            Assign(supply,
                   CombineAll(m_nodes, coupling.needs),
                   m_direct.ofSupply[coupling.supply],
                   m_nodes,
                   coupling.nodes);
        }
    }

    const Network::Description& m_description;
    const Events& m_events;
    const DirectHazards& m_direct;
    std::vector<SupplySet> m_hosted; ///< By node: the supplies that it is.
    std::vector<Thing> m_nodes;
    std::vector<Thing> m_supplies;
    uint64_t m_clock{1}; ///< It counts the changes.
    uint64_t m_steps{0};
    bool m_isTooLarge{false};
};
} // namespace

std::optional<std::vector<TimedHazards>>
FindCascadeHazards(const Network::Description& description,
                   const Events& events,
                   const DirectHazards& direct)
{
    return CascadeExpansion(description, events, direct).Run();
}

std::optional<Network>
ExemptEnds(const Network& network, const Path& ends)
{
    const Network::Description& given = network.Describe();
    const auto bearsOnSupply = [&](uint32_t end) {
        return !IsAmong(end, given.exempt) &&
               std::any_of(given.couplings.begin(), given.couplings.end(), [&](const auto& of) {
                   return IsAmong(end, of.needs) || IsAmong(end, of.nodes);
               });
    };
    if (network.HasOnlySupplies() || !Events::Of(network)->hasCascadeHazards ||
        std::none_of(ends.begin(), ends.end(), bearsOnSupply))
    {
        return std::nullopt;
    }
    Network::Description description = given;
    description.exempt.insert(description.exempt.end(), ends.begin(), ends.end());
    return Network(std::move(description));
}
} // namespace ns3::supply
