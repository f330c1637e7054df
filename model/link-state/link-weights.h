// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINK_WEIGHTS_H
#define SUPPLY_ROUTING_LINK_WEIGHTS_H

#include "model/capacity/link-costs.h"
#include "supply-link-state.h"

#include "ns3/net-device.h"
#include "ns3/simulation-singleton.h"

#include <exception>
#include <map>

namespace ns3::supply
{
/// What it costs to leave a node by each of its devices, in one simulation. An interface's metric
/// has only 16 bits and no fractions, so the weights of files and of tuning are kept here.
class LinkWeights
{
  public:
    static LinkWeights& Get()
    {
        return *SimulationSingleton<LinkWeights>::Get();
    }

    /// Replaces the weights that serve the metrics Weight and Tuned.
    /// @param devices by the same index as the weights
    void Give(const std::vector<Ptr<NetDevice>>& devices, const std::vector<double>& weights);

    /**
     * The weight of a device under a router's Metric, in the user's own unit.
     * @param delay that of its link, in seconds
     * @throws Error if it has none that can be used.
     */
    double GetWeight(const LinkStateRouting& router,
                     const Ptr<NetDevice>& device,
                     int ipVersion,
                     double delay) const;

    /// The same as the whole number that the router advertises.
    uint32_t GetCost(const LinkStateRouting& router,
                     const Ptr<NetDevice>& device,
                     int ipVersion,
                     double delay) const;

    /// What is wrong with a scenario's weights, which matters only under the metric Weight.
    std::exception_ptr fault;
    bool areTuned{false};

  private:
    std::map<std::pair<uint32_t, uint32_t>, double> m_given; ///< By node and device.
    CostScale m_scale;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LINK_WEIGHTS_H
