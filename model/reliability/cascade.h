// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CASCADE_H
#define SUPPLY_ROUTING_CASCADE_H

#include "supply-simulator.h"

#include <algorithm>
#include <functional>

namespace ns3::supply
{
// What follows from a set of failures, for plain data and for a running simulation alike.

/// Whether a node has power. It needs one of its feeds, if it has any, and every supply that it is
/// itself.
template <typename Supplies, typename IsUp>
bool
HasPower(const Supplies& feeds, const Supplies& hosted, IsUp isUp)
{
    return std::all_of(hosted.begin(), hosted.end(), isUp) &&
           (feeds.empty() || std::any_of(feeds.begin(), feeds.end(), isUp));
}

/// The supplies, nodes and links over which a cascade spreads.
class Cascade
{
  public:
    virtual ~Cascade() = default;

    /**
     * Decides which supplies are stopped, in rounds, beginning with none. Each round stops those
     * whose coupling does not hold and those that the simulator names, and no others.
     *
     * Supplies and nodes may depend on each other in a cycle, and then several outcomes are
     * consistent. Without a simulator the one that this finds is the greatest fixed point, in which
     * all run that can keep each other running. Stopping a supply never helps a node, so each step
     * is forced. See "Cascades" in doc/together.rst; this is plain fixed-point iteration.
     *
     * Cost: a round is one pass over the network. Without a simulator there is at most one for each
     * coupling, and one more.
     *
     * @param simulator may be null
     * @throws Error if the simulator names no supply of these, or never settles.
     */
    CascadeSize Spread(const std::vector<Network::Coupling>& couplings,
                       const SupplySimulator* simulator);

  protected:
    /// Is given a link's two nodes, and whether it is cut.
    using LinkVisitor = std::function<void(uint32_t, uint32_t, bool)>;

    virtual uint32_t CountSupplies() const = 0;
    virtual uint32_t CountNodes() const = 0;

    /// Whether a supply has failed of itself, or through a risk.
    virtual bool HasFailed(uint32_t supply) const = 0;

    /// Has just these supplies stopped.
    virtual void StopOnly(const SupplySet& supplies) = 0;

    /// Whether a node runs, given the supplies that have failed or are stopped.
    virtual bool Runs(uint32_t node) const = 0;

    virtual void VisitLinks(const LinkVisitor& visit) const = 0;

    /// Whether a supply that must reach a target does.
    virtual bool Reaches(const Network::Coupling& coupling) const;

  private:
    void FindParts();
    bool Holds(const Network::Coupling& coupling) const;
    SupplySet Ask(const SupplySimulator& simulator, const SupplySet& stopped);

    SupplySimulator::Outage m_outage; ///< At the start of the round.
};

/// What is down in a description after some failures. It can be cleared and used again.
class Aftermath : Cascade
{
  public:
    /// @param description must outlive it
    /// @param spared nodes that stay up, besides those that are exempt
    explicit Aftermath(const Network::Description& description, const Path& spared = {});

    /// Repairs everything, and leaves all batteries empty.
    void Clear();

    /// @param survives tells, by its place in a risk's list, whether a fragile entry survives. If
    /// it is not set, none does.
    void Fail(const Network::Event& event, const std::function<bool(size_t)>& survives = {});

    /// Says whether a node can do without its feeds for now.
    void SetOnReserve(uint32_t node, bool isOnReserve)
    {
        m_isOnReserve[node] = isOnReserve ? 1 : 0;
    }

    /// Works out what follows from the failures so far.
    CascadeSize Settle()
    {
        return Spread(m_description.couplings, m_description.simulator.get());
    }

    /// @param element a node, or a link, which is numbered after the nodes
    bool IsDown(uint32_t element) const
    {
        return element < CountNodes() ? !Runs(element) : m_failures[element] > 0;
    }

    /// Whether all of a node's feeds are down.
    bool IsDark(uint32_t node) const;

  private:
    uint32_t CountSupplies() const override
    {
        return m_isStopped.size();
    }

    uint32_t CountNodes() const override
    {
        return m_hosted.size();
    }

    bool HasFailed(uint32_t supply) const override
    {
        return m_supplyFailures[supply] > 0;
    }

    bool IsUp(uint32_t supply) const
    {
        return !HasFailed(supply) && m_isStopped[supply] == 0;
    }

    void StopOnly(const SupplySet& supplies) override;
    bool Runs(uint32_t node) const override;
    void VisitLinks(const LinkVisitor& visit) const override;
    void AddFailures(Network::Event::Kind kind, const std::vector<uint32_t>& indices, int count);

    const Network::Description& m_description;
    std::vector<SupplySet> m_hosted;    ///< By node: the supplies that it is.
    std::vector<uint8_t> m_isSpared;    ///< By node.
    std::vector<uint8_t> m_isOnReserve; ///< By node.
    std::vector<uint8_t> m_isStopped;   ///< By supply.
    std::vector<int> m_supplyFailures;  ///< By supply: how many causes have struck it.
    std::vector<int> m_failures;        ///< By element: how many causes have struck it.
};

/// All that some failures take down once every battery is empty, with their cascades and with all
/// their fragile members.
/// @return ascending elements: the nodes, and then the links, which are numbered after the nodes
std::vector<uint32_t> ListVictims(const Network::Description& description,
                                  const std::vector<Network::Event>& failed);

/// Whether supplies that need nodes, or are nodes, can stop while others still draw on them.
bool MayCascadeThroughNodes(const Network::Description& description);

/// Whether a supply must reach a target, or a simulator decides. Hazards express neither.
bool HasRulesWithoutHazards(const Network::Description& description);

/// Whether either of those holds.
bool MayCascade(const Network::Description& description);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CASCADE_H
