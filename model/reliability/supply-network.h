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
        /// The mean time to repair, in seconds. If it is 0, and so unknown, the event outlasts any
        /// battery.
        double mean{0};
        /// The standard deviation of a lognormal time, in seconds. If it is 0, the time is
        /// exponential.
        double deviation{0};
    };

    /// What a node does when all its supplies are down. Times are in seconds.
    struct Power
    {
        /// The seconds that the node runs on battery, which is full again whenever a supply
        /// returns.
        double battery{0};
        double generatorTime{0}; ///< The seconds that a standby generator adds to the battery's.
        /// The probability that the generator does not start, in any one outage.
        double generatorFailure{0};
        /// The seconds that a restart takes. They are no part of a failure probability.
        double bootTime{0};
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
            LINK,   ///< A link fails of itself.
            NODE,   ///< A node fails of itself.
            RISK    ///< A risk strikes.
        };

        Kind kind;      ///< Whether it is of a supply, a link, a node or a risk.
        uint32_t index; ///< The index of that supply, link, node or risk.
    };

    /// Members of a risk that fail only by chance when it strikes, independently of its others.
    struct Fragile
    {
        Event::Kind kind; ///< The members' kind: SUPPLY, LINK or NODE.
        /// The members' indices, normally one. Several fail or survive together.
        std::vector<uint32_t> members;
        double probability; ///< The probability that the members fail, drawn anew for each strike.
    };

    /// A cause that several things share, such as a duct or a storm.
    struct Risk
    {
        double probability{0};            ///< The probability that the risk has struck.
        std::vector<uint32_t> supplies{}; ///< The supplies that it strikes, by index, in any order.
        std::vector<uint32_t> nodes{};    ///< The nodes that it strikes, by index, in any order.
        std::vector<uint32_t> links{};    ///< The links that it strikes, by index, in any order.
        Repair repair{};                  ///< How long each strike lasts.
        /// It is planned work, normally of probability 1. FindRoute() ignores it, so that routes
        /// stay as they were. Evaluate() and FindDisconnection() count it like any other risk.
        bool isMaintenance{false};
        /// The members that fail only by chance. The others are sure to fail.
        std::vector<Fragile> fragile{};
        /// It is a state, such as one outcome of a grid. At most one state holds at a time, so
        /// their probabilities add up to at most 1. A state has no time to repair and no fragile
        /// member.
        bool isState{false};
    };

    /// How a supply depends on the network in turn. It runs only while all of this holds.
    struct Coupling
    {
        uint32_t supply;               ///< The supply's index.
        std::vector<uint32_t> needs{}; ///< One of these nodes must run, if there are any.
        /// The supply is these nodes, normally one: while it or they are down, so is the other.
        std::vector<uint32_t> nodes{};
        /// A working path must join the two nodes of one of these pairs, if there are any.
        std::vector<std::pair<uint32_t, uint32_t>> reaches{};
    };

    /// What a network is made from.
    struct Description
    {
        /// Each node's supplies, in any order. A node without any needs none.
        std::vector<SupplySet> supplies;
        /// Each link's two nodes. Parallel ones are distinct. No path uses a loop.
        std::vector<std::pair<uint32_t, uint32_t>> links;
        std::vector<double> probabilities; ///< For each supply, the probability that it is down.
        std::vector<uint32_t> hosts;       ///< Nodes that may end a path but do not forward.
        /// Each link's probability of failing of itself. If it is empty, all are 0.
        std::vector<double> linkProbabilities{};
        /// Each node's probability of failing of itself. If it is empty, all are 0.
        std::vector<double> nodeProbabilities{};
        /// Each link's propagation delay in seconds. If it is empty, delays are unknown.
        std::vector<double> delays{};
        /// The shared risks and the states, which may have members in common.
        std::vector<Risk> risks{};
        /// Each supply's time to repair. Those that are left out are unknown.
        std::vector<Repair> supplyRepairs{};
        /// Each link's time to repair. Those that are left out are unknown.
        std::vector<Repair> linkRepairs{};
        /// Each node's time to repair. Those that are left out are unknown.
        std::vector<Repair> nodeRepairs{};
        /// Each node's battery, generator and boot time. A node that is left out has none.
        std::vector<Power> power{};
        /// How supplies depend on the network, with at most one entry for each supply.
        std::vector<Coupling> couplings{};
        /// A script's own model of which further supplies go dark, or null.
        std::shared_ptr<const SupplySimulator> simulator{};
        std::vector<uint32_t> exempt{}; ///< Nodes that stay up, whatever strikes them.
        /// The size of the sample whose shares are the states' probabilities, or 0 if they are not
        /// from a sample.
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
     * @param node the node's index
     * @return the node's distinct neighbours, ascending
     */
    const std::vector<uint32_t>& GetNeighbours(uint32_t node) const
    {
        return m_neighbours[node];
    }

    /**
     * @param a a node
     * @param b another node
     * @return whether a link joins the two nodes
     */
    bool AreNeighbours(uint32_t a, uint32_t b) const;

    /**
     * @param a a node
     * @param b another node
     * @return the links that join them, ascending
     */
    std::vector<uint32_t> GetLinks(uint32_t a, uint32_t b) const;

    /**
     * @param link the link's index
     * @return its propagation delay in seconds, or 0 if it is unknown
     */
    double GetDelay(uint32_t link) const
    {
        return m_description.delays.empty() ? 0 : m_description.delays[link];
    }

    /**
     * @param node the node's index
     * @return whether paths may pass through the node
     */
    bool Forwards(uint32_t node) const
    {
        return m_forwards[node];
    }

    /**
     * @param node the node's index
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
     * @param event the event's number
     * @return the supply, link, node or risk that the event is of
     * @throws Error if there is no such event.
     */
    Event GetEvent(uint32_t event) const;

    /**
     * @param link the link's index
     * @return its length in Algorithm 2, without any states
     */
    double GetLinkLength(uint32_t link) const
    {
        return m_events ? m_lengths[GetNNodes() + link] : 0;
    }

    /**
     * @param node the node's index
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

    Description m_description; ///< What it was made from, with its sets sorted.
    std::vector<std::vector<uint32_t>> m_neighbours; ///< Each node's distinct neighbours.
    std::vector<uint32_t> m_linksByEnd;              ///< The links, in order of their lower end.
    std::vector<uint32_t> m_firstLink; ///< Where each node's links begin in m_linksByEnd.
    std::vector<bool> m_forwards;      ///< Whether paths may pass through each node.
    /// Each node's length in Algorithm 2, and then each link's if more than supplies fail.
    std::vector<double> m_lengths;
    double m_guarantee{1}; ///< See GetGuarantee().
    /// The events and hazards, or null if only supplies fail.
    std::shared_ptr<const Events> m_events;
    std::vector<double> m_endRates;         ///< See Events::GetEndRates().
    std::shared_ptr<SearchGraphs> m_graphs; ///< The same network in Boost.Graph's form.
};
} // namespace ns3::supply

#endif // SUPPLY_NETWORK_H
