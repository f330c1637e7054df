// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DOMAIN_H
#define SUPPLY_ROUTING_DOMAIN_H

#include "label-table.h"
#include "model/ip/network-view.h"
#include "model/support/message.h"
#include "supply-routing.h"

#include <map>
#include <memory>

namespace ns3::supply
{
class Flow;

namespace linkstate
{
class Area;
}

/**
 * What all nodes that run the protocol for one IP version share, as if from a controller: the
 * topology, what is down, the labels and the flows. One copy keeps memory linear in the network.
 * Simulator::Destroy() discards it.
 */
class Domain : public NetworkView
{
  public:
    /// The domain of IP version 4 or 6, which is created on first use.
    static std::shared_ptr<Domain> Get(int version);

    explicit Domain(int version);
    ~Domain() override;

    /// Constant time. The flow is created on first use, and has current routes.
    /// @param uplink if given, all its paths leave by this interface
    /// @param address see RouteChoice::NumberOf()
    Flow& GetFlow(SupplyRouting& owner,
                  uint32_t source,
                  Target target,
                  std::optional<uint32_t> uplink = {},
                  std::optional<uint32_t> address = {});

    /// The flooding from which sources may learn. The first call starts it on all members.
    linkstate::Area& GetFlooding();

    /// Lets every flow choose among its paths again.
    void Reselect();

    LabelTable labels;
    bool warnedOfTtl{false};
    bool warnedOfRadio{false};
    bool warnedOfRawSocket{false};

  private:
    static void Delete(int version);
    void Rescanned() override;
    void Learned() override;

    std::vector<std::unique_ptr<Flow>> m_flows;
    std::unordered_map<uint64_t, Flow*> m_flowByEnds;
    std::map<std::pair<uint64_t, uint32_t>, Flow*> m_flowByUplink; ///< By ends and interface.
    std::unique_ptr<linkstate::Area> m_flooding;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DOMAIN_H
