// SPDX-License-Identifier: GPL-2.0-only

#include "link-weights.h"

#include "model/supply/ip-family.h"
#include "model/support/message.h"

#include "ns3/channel.h"
#include "ns3/data-rate.h"

namespace ns3::supply
{
namespace
{
template <typename F>
uint16_t
ReadInterfaceMetric(const Ptr<NetDevice>& device)
{
    const auto ip = device->GetNode()->GetObject<typename F::Ip>();
    const int32_t interface = ip ? ip->GetInterfaceForDevice(device) : -1;
    const uint16_t metric = interface < 0 ? 1 : ip->GetMetric(interface);
    Require(metric > 0,
            "interface {} of node {} has the metric 0, but a link's weight must be above 0",
            interface,
            device->GetNode()->GetId());
    return metric;
}

/// A wire states its rate at each device, and a LAN at its channel.
double
ReadDeviceRate(const NetDevice& device)
{
    DataRateValue rate;
    Require(
        device.GetAttributeFailSafe("DataRate", rate) ||
            (device.GetChannel() && device.GetChannel()->GetAttributeFailSafe("DataRate", rate)),
        "{} is bandwidth, but device {} of node {} states no rate",
        Option{"metric"},
        device.GetIfIndex(),
        device.GetNode()->GetId());
    return static_cast<double>(rate.Get().GetBitRate());
}

bool
TakesGivenWeights(LinkStateRouting::Metric metric)
{
    return metric == LinkStateRouting::WEIGHT || metric == LinkStateRouting::TUNED;
}
} // namespace

void
LinkWeights::Give(const std::vector<Ptr<NetDevice>>& devices, const std::vector<double>& weights)
{
    m_given.clear();
    for (size_t i = 0; i < weights.size(); ++i)
    {
        m_given[{devices[i]->GetNode()->GetId(), devices[i]->GetIfIndex()}] = weights[i];
    }
    m_scale = CostScale::Fit(weights, MOST_ROUTER_COST);
}

double
LinkWeights::GetWeight(const LinkStateRouting& router,
                       const Ptr<NetDevice>& device,
                       int ipVersion,
                       double delay) const
{
    if (router.m_metric == LinkStateRouting::DELAY)
    {
        return WeighDelay(delay);
    }
    if (router.m_metric == LinkStateRouting::BANDWIDTH)
    {
        return WeighRate(ReadDeviceRate(*device),
                         static_cast<double>(router.m_referenceBandwidth.GetBitRate()));
    }
    if (router.m_metric == LinkStateRouting::WEIGHT && fault)
    {
        std::rethrow_exception(fault);
    }
    Require(
        router.m_metric != LinkStateRouting::TUNED || areTuned,
        "only a study can tune weights; take those of a plan's loads, and use the metric Weight");
    const uint16_t metric =
        ipVersion == 4 ? ReadInterfaceMetric<V4>(device) : ReadInterfaceMetric<V6>(device);
    const auto given = m_given.find({device->GetNode()->GetId(), device->GetIfIndex()});
    const bool isGiven = TakesGivenWeights(router.m_metric) && given != m_given.end();
    return isGiven && (metric == 1 || areTuned) ? given->second : metric;
}

uint32_t
LinkWeights::GetCost(const LinkStateRouting& router,
                     const Ptr<NetDevice>& device,
                     int ipVersion,
                     double delay) const
{
    return (TakesGivenWeights(router.m_metric) ? m_scale : CostScale())
        .ToCost(GetWeight(router, device, ipVersion, delay));
}
} // namespace ns3::supply
