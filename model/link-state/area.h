// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_AREA_H
#define SUPPLY_ROUTING_AREA_H

#include "link-table.h"
#include "model/ip/network-view.h"
#include "router.h"

namespace ns3::supply::linkstate
{
/**
 * The routers of one IP version. Whether a link is up, a router learns only by its own detection
 * and from packets. What they share here is configuration: the numbers of the links, who has which
 * address, and the failure model. They also share the memory of what is the same at several of
 * them.
 */
class Area
{
  public:
    using SettingsOf = std::function<Ptr<LinkStateRouting>(const Ptr<Node>&)>;

    /// @param network its members become the routers. It must outlive the area.
    Area(NetworkView& network, SettingsOf settingsOf);
    ~Area();
    Area(const Area&) = delete;
    Area& operator=(const Area&) = delete;

    /// Catches up with the topology. Constant time if that has not changed.
    void Update()
    {
        view.GetTopology();
        if (m_scans != view.CountScans())
        {
            Rebuild();
        }
    }

    /// @return null if the node does not run the protocol
    Router* Find(uint32_t node) const
    {
        return node < m_routers.size() ? m_routers[node].get() : nullptr;
    }

    /// The router that an arc leads to, or null if that node does not run the protocol.
    Router* FindAcross(uint32_t arc) const
    {
        return Find(links[arc].to);
    }

    /// The node's router, which is created if need be.
    Router& Join(uint32_t node);

    /**
     * A recent advertisement that is equal to this one, or else this one. Routers then hold one
     * copy.
     */
    AdvertPtr Share(const AdvertPtr& advert);

    /// The graph of an equal database if a router has one, or else a new one.
    std::shared_ptr<SpfGraph> Share(const std::shared_ptr<const Database>& database);

    /// The number by which a SegmentTag names a list of arcs. Equal lists have one number.
    uint32_t NumberPath(const std::vector<uint32_t>& arcs);

    const std::vector<uint32_t>& GetPath(uint32_t number) const
    {
        return *m_paths.at(number);
    }

    NetworkView& view;
    LinkTable links;

  private:
    void Rebuild();
    void StartWarm();
    void ScheduleReview();
    void Review();
    void NodeChanged(uint32_t node, bool up);

    SettingsOf m_settingsOf;
    std::vector<std::unique_ptr<Router>> m_routers; ///< By node.
    uint64_t m_scans{0};
    bool m_hasStarted{false}; ///< The simulator has run it.
    bool m_mayHaveNewLinks{false};
    EventId m_review;
    std::vector<std::deque<AdvertPtr>> m_recent; ///< By origin.
    std::vector<std::weak_ptr<SpfGraph>> m_graphs;
    std::map<std::vector<uint32_t>, uint32_t> m_pathNumbers;
    std::vector<const std::vector<uint32_t>*> m_paths; ///< By number.
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_AREA_H
