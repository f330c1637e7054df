// SPDX-License-Identifier: GPL-2.0-only

#include "live-weights.h"

#include "helper/live-attributes.h"
#include "helper/plan/link-state-plan.h"
#include "helper/protocols/built-in.h"
#include "model/link-state/link-weights.h"
#include "model/scenario/stated-weights.h"
#include "model/supply/device-kinds.h"
#include "model/supply/ip-family.h"
#include "run-plan.h"

#include "ns3/node-list.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// By arc. An entry is null unless its link is point-to-point.
std::vector<Ptr<NetDevice>>
ListArcDevices(const NetworkSnapshot& snapshot)
{
    std::vector<Ptr<NetDevice>> devices(2 * snapshot.scenario.topology.links.size());
    for (uint32_t arc = 0; arc < devices.size(); ++arc)
    {
        devices[arc] = snapshot.GetDevice(arc);
    }
    return devices;
}

/// A node without the link-state protocol goes by the attributes' defaults.
std::vector<double>
WeighDevices(const std::vector<Ptr<NetDevice>>& devices, int ipVersion)
{
    const auto defaults = CreateObject<LinkStateRouting>();
    std::vector<double> weights;
    for (const Ptr<NetDevice>& device : devices)
    {
        const auto own = device->GetNode()->GetObject<LinkStateRouting>();
        weights.push_back(
            LinkWeights::Get().GetWeight(own ? *own : *defaults,
                                         device,
                                         ipVersion,
                                         DelayOf(*device->GetChannel()).GetSeconds()));
    }
    return weights;
}

/// The search runs once for a study, and all its protocols and networks get the same weights.
void
InstallTunedWeights(const SimulatedNetwork& network)
{
    const NetworkSnapshot& snapshot = network.GetSnapshot();
    std::vector<double>& tuned = *network.study.tunedWeights;
    if (tuned.empty())
    {
        PlanInput input = MakePlanInput(network.study, snapshot, snapshot.graph);
        input.capacities = snapshot.ReadCapacities();
        input.demands = network.demands;
        tuned = FindTunedWeights(input);
    }
    LinkWeights::Get().Give(ListArcDevices(snapshot), tuned);
}

template <typename F>
void
SetInterfaceMetrics(const SimulatedNetwork& network)
{
    std::vector<Ptr<NetDevice>> devices;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const auto ip = (*node)->GetObject<typename F::Ip>();
        for (uint32_t interface = 0; ip && interface < ip->GetNInterfaces(); ++interface)
        {
            if (ip->GetNetDevice(interface)->GetChannel())
            {
                devices.push_back(ip->GetNetDevice(interface));
            }
        }
    }
    const std::vector<double> weights = WeighDevices(devices, F::VERSION);
    const CostScale scale = CostScale::Fit(weights, UINT16_MAX);
    if (scale.error > 0 && !network.study.PlanOf(network.run).IsMade())
    {
        Warn("{}: an interface's metric has only 16 bits, so the weights are rounded by up to {}%, "
             "and its paths may differ from those of link-state routing",
             network.protocol.GetName(),
             std::ceil(1e4 * scale.error) / 100);
    }
    for (size_t i = 0; i < devices.size(); ++i)
    {
        const auto ip = devices[i]->GetNode()->GetObject<typename F::Ip>();
        ip->SetMetric(ip->GetInterfaceForDevice(devices[i]), scale.ToCost(weights[i]));
    }
}
} // namespace

bool
MayTakeWeights(const StudyRun& run)
{
    return TakesWeights(run.protocol->GetName()) ||
           !dynamic_cast<const BuiltInProtocol*>(run.protocol.get());
}

void
InstallWeights(const SimulatedNetwork& network)
{
    const Study& study = network.study;
    const LinkStateRouting::Metric metric = GetDefaultMetric();
    // Sources that only flood have the attribute too, and no use for weights.
    LinkWeights::Get().areTuned = metric == LinkStateRouting::TUNED;
    if (metric == LinkStateRouting::HOPS || !MayTakeWeights(study.runs[network.run]))
    {
        return;
    }
    if (metric == LinkStateRouting::WEIGHT && study.given &&
        (!study.options.prepare || HasWeights(study.given->topology)))
    {
        ListStatedWeights(study.given->topology); // It throws if they cannot be used.
    }
    if (metric == LinkStateRouting::TUNED)
    {
        InstallTunedWeights(network);
    }
    if (AllOf<LinkStateRouting>(NodeContainer::GetGlobal()).empty())
    {
        (network.ipVersion == 4 ? SetInterfaceMetrics<V4> : SetInterfaceMetrics<V6>)(network);
    }
}

std::vector<double>
ReadWeights(const SimulatedNetwork& network)
{
    const std::vector<Ptr<NetDevice>> devices = ListArcDevices(network.GetSnapshot());
    const auto isMissing = [](const Ptr<NetDevice>& device) { return !device; };
    if (!TakesWeights(network.protocol.GetName()) ||
        std::any_of(devices.begin(), devices.end(), isMissing))
    {
        return {};
    }
    if (IsLinkState(network.protocol.GetName()) || GetDefaultMetric() == LinkStateRouting::HOPS)
    {
        return WeighDevices(devices, network.ipVersion);
    }
    // Global routing goes by its interfaces' metrics, which are the weights scaled to 16 bits.
    std::vector<double> metrics;
    for (const Ptr<NetDevice>& device : devices)
    {
        const auto ip = device->GetNode()->GetObject<Ipv4>();
        metrics.push_back(ip->GetMetric(ip->GetInterfaceForDevice(device)));
    }
    return metrics;
}
} // namespace ns3::supply
