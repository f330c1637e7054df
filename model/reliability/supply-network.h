// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_NETWORK_H
#define SUPPLY_NETWORK_H

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace ns3::supply
{
using Path = std::vector<uint32_t>;      ///< Node indices, from source to target.
using SupplySet = std::vector<uint32_t>; ///< Supply indices, ascending.
using LinkPath = std::vector<uint32_t>;  ///< Link indices, from source to target.
using EventSet = std::vector<uint32_t>;  ///< Event numbers, ascending; see Network::GetEvent().

class Events;
class SearchGraphs;
class SupplySimulator;

/**
 * @ingroup supply-routing
 * An undirected graph that fails through independent events: the own failure of a supply, a link or
 * a node, and risks, which strike all their members at once. A node also fails when all its
 * supplies do, once its battery and its generator have run out. With supplies alone it is the
 * model of Zhang and Modiano, "Robust Routing in Interdependent Networks". Immutable, and free of
 * the simulator.
 */
class Network
{
  public:
    /// How long an event lasts each time that it occurs.
    struct Repair
    {
        double mean{0}; ///< In seconds. If it is 0, and so unknown, the event outlasts any battery.
        /// The standard deviation of a lognormal time, in seconds. If it is 0, the time is
        /// exponential.
        double deviation{0};
    };

    /// What a node does when all its supplies are down. Times are in seconds.
    struct Power
    {
        double battery{0}; ///< How long it runs on. It is full again whenever a supply returns.
        double generatorTime{0};    ///< How long a standby generator runs, on top of that.
        double generatorFailure{0}; ///< That the generator does not start, in any one outage.
        double bootTime{0}; ///< How long a restart takes. It is no part of a failure probability.
        /// Another node, if that one's generator starts or fails for this one too.
        std::optional<uint32_t> generatorOf{};
    };

    /// Something that happens independently of all else, except that states exclude each other.
    struct Event
    {
        /// What fails of itself, or strikes.
        enum Kind
        {
            SUPPLY, ///< A supply fails of itself.
            LINK,   ///< A link does.
            NODE,   ///< A node does.
            RISK    ///< A risk strikes.
        };

        Kind kind;      ///< Its kind.
        uint32_t index; ///< Which one of that kind.
    };

    /// Members of a risk that fail only by chance when it strikes, independently of its others.
    struct Fragile
    {
        Event::Kind kind;              ///< SUPPLY, LINK or NODE.
        std::vector<uint32_t> members; ///< Normally one. Several fail or survive together.
        double probability;            ///< That they fail, which is drawn anew for each strike.
    };

    /// A cause that several things share, such as a duct or a storm.
    struct Risk
    {
        double probability{0};            ///< That it has struck.
        std::vector<uint32_t> supplies{}; ///< Its members, by index and in any order.
        std::vector<uint32_t> nodes{};    ///< Likewise.
        std::vector<uint32_t> links{};    ///< Likewise.
        Repair repair{};                  ///< How long it lasts.
        /// It is planned work, normally of probability 1. FindRoute() ignores it, so that routes
        /// stay as they were. Evaluate() and FindDisconnection() count it like any other risk.
        bool isMaintenance{false};
        std::vector<Fragile> fragile{}; ///< Some of its members. The others are sure to fail.
        /// It is a state, such as one outcome of a grid. At most one state holds at a time, so
        /// their probabilities add up to at most 1. A state has no time to repair and no fragile
        /// member.
        bool isState{false};
    };

    /// How a supply depends on the network in turn. It runs only while all of this holds.
    struct Coupling
    {
        uint32_t supply;               ///< Its index.
        std::vector<uint32_t> needs{}; ///< One of these nodes must run, if there are any.
        /// The supply is these nodes, normally one: while it or they are down, so is the other.
        std::vector<uint32_t> nodes{};
        /// A working path must join the two nodes of one of these pairs, if there are any.
        std::vector<std::pair<uint32_t, uint32_t>> reaches{};
    };

    /// What a network is made from.
    struct Description
    {
        std::vector<SupplySet> supplies; ///< For each node, in any order. Empty: it never fails.
        /// Each link's two nodes. Parallel ones are distinct. No path uses a loop.
        std::vector<std::pair<uint32_t, uint32_t>> links;
        std::vector<double> probabilities; ///< For each supply, the probability that it is down.
        std::vector<uint32_t> hosts;       ///< Nodes that may end a path but do not forward.
        std::vector<double> linkProbabilities{}; ///< Each link's own failure. Empty: all are 0.
        std::vector<double> nodeProbabilities{}; ///< Each node's own failure. Empty: all are 0.
        std::vector<double> delays{};            ///< Each link's, in seconds. Empty: unknown.
        std::vector<Risk> risks{};               ///< They may overlap.
        std::vector<Repair> supplyRepairs{}; ///< By supply. Those that are left out are unknown.
        std::vector<Repair> linkRepairs{};   ///< By link. Those that are left out are unknown.
        std::vector<Repair> nodeRepairs{};   ///< By node. Those that are left out are unknown.
        std::vector<Power> power{};          ///< By node. Those that are left out have no battery.
        std::vector<Coupling> couplings{};   ///< At most one for each supply.
        /// If it is set, it decides which further supplies go dark.
        std::shared_ptr<const SupplySimulator> simulator{};
        std::vector<uint32_t> exempt{}; ///< Nodes that stay up, whatever strikes them.
        /// If the states' probabilities are their shares of a sample: its size. Otherwise it is 0.
        uint64_t stateSamples{0};
    };

    /**
     * Checks a description, and works out its events and lengths.
     * @param description the graph and how it fails
     * @throws Error if an index, a probability, a delay or a time is out of range, or if the
     * states' probabilities add up to over 1.
     */
    explicit Network(Description description);

    /// @return what this network could be made from, for making one that differs
    const Description& Describe() const
    {
        return m_description;
    }

    /// @return the number of nodes
    uint32_t GetNNodes() const
    {
        return m_description.supplies.size();
    }

    /**
     * @param node its index
     * @return the node's distinct neighbours, ascending
     */
    const std::vector<uint32_t>& GetNeighbours(uint32_t node) const
    {
        return m_neighbours[node];
    }

    /**
     * @param a a node
     * @param b another
     * @return whether a link joins the two nodes
     */
    bool AreNeighbours(uint32_t a, uint32_t b) const;

    /**
     * @param a a node
     * @param b another
     * @return the links that join them, ascending
     */
    std::vector<uint32_t> GetLinks(uint32_t a, uint32_t b) const;

    /**
     * @param link its index
     * @return its propagation delay in seconds, or 0 if it is unknown
     */
    double GetDelay(uint32_t link) const
    {
        return m_description.delays.empty() ? 0 : m_description.delays[link];
    }

    /**
     * @param node its index
     * @return whether paths may pass through the node
     */
    bool Forwards(uint32_t node) const
    {
        return m_forwards[node];
    }

    /**
     * @param node its index
     * @return the node's distinct supplies
     */
    const SupplySet& GetSupplies(uint32_t node) const
    {
        return m_description.supplies[node];
    }

    /// @return each supply's failure probability
    const std::vector<double>& GetProbabilities() const
    {
        return m_description.probabilities;
    }

    /// @return whether nothing fails but supplies, each of itself, and no battery or cascade
    /// counts, as in the paper
    bool HasOnlySupplies() const
    {
        return !m_events;
    }

    /**
     * The supplies come first among the events, so they keep their indices. Then come the links and
     * the nodes that can fail of themselves, and then the risks that can strike.
     * @return each event's probability
     */
    const std::vector<double>& GetEventProbabilities() const;

    /**
     * @param event its number
     * @return what it is
     * @throws Error if there is no such event.
     */
    Event GetEvent(uint32_t event) const;

    /**
     * @param link its index
     * @return its length in Algorithm 2, without any states
     */
    double GetLinkLength(uint32_t link) const
    {
        return m_events ? m_lengths[GetNNodes() + link] : 0;
    }

    /**
     * @param node its index
     * @return the node's length in Algorithm 2, without any states; 1000 stands in for that of a
     * certain failure
     */
    double GetLength(uint32_t node) const
    {
        return m_lengths[node];
    }

    /// @return Algorithm 2's worst ratio to the optimum, n_d to the power n_s; may be infinite
    double GetGuarantee() const
    {
        return m_guarantee;
    }

  private:
    friend class Events;       ///< Reads m_events.
    friend class SearchGraphs; ///< Fills m_graphs on first use.

    /// Fills m_neighbours, m_firstLink and m_linksByEnd.
    void IndexLinks();

    Description m_description;                       ///< With its sets sorted.
    std::vector<std::vector<uint32_t>> m_neighbours; ///< By node.
    std::vector<uint32_t> m_linksByEnd;              ///< The links, in order of their lower end.
    std::vector<uint32_t> m_firstLink;               ///< By node: where its own begin there.
    std::vector<bool> m_forwards;                    ///< By node.
    std::vector<double> m_lengths; ///< By node, and then by link if more than supplies fail.
    double m_guarantee{1};         ///< See GetGuarantee().
    std::shared_ptr<const Events> m_events; ///< Null if only supplies fail.
    std::vector<double> m_endRates;         ///< See Events::GetEndRates().
    std::shared_ptr<SearchGraphs> m_graphs; ///< The same network in Boost.Graph's form.
};
} // namespace ns3::supply

#endif // SUPPLY_NETWORK_H
