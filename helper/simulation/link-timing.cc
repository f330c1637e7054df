// SPDX-License-Identifier: GPL-2.0-only

#include "link-timing.h"

#include "helper/live-attributes.h"

#include "ns3/channel-list.h"
#include "ns3/channel.h"
#include "ns3/data-rate.h"
#include "ns3/node-list.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/pointer.h"

#include <optional>

namespace ns3::supply
{
namespace
{
constexpr double MESSAGE_BITS = 8 * 128; ///< More than a message with all its headers.
constexpr double GUESSED_RATE = 1e6;     ///< The slowest rate of Wi-Fi.
constexpr double GUESSED_HOP_SECONDS = 0.01;
/// Twice what ARP and IPv6 wait before they ask.
constexpr double RESOLUTION_JITTER_SECONDS = 0.02;

/// @return bits a second, from the device or else its channel
std::optional<double>
RateOf(const NetDevice& device, const Channel& channel)
{
    DataRateValue rate;
    if (!device.GetAttributeFailSafe("DataRate", rate) &&
        !channel.GetAttributeFailSafe("DataRate", rate))
    {
        return std::nullopt;
    }
    // For a SimpleNetDevice, 0 means no limit.
    return rate.Get().GetBitRate() == 0 ? 1e18 : static_cast<double>(rate.Get().GetBitRate());
}

bool
HasErrorModel(const NetDevice& device)
{
    PointerValue errors;
    return device.GetAttributeFailSafe("ReceiveErrorModel", errors) && errors.GetObject();
}

void
AddChannel(LinkTiming& timing, const Channel& channel)
{
    TimeValue delay;
    bool isKnown = channel.GetAttributeFailSafe("Delay", delay);
    Time sending;
    bool resolves = false;
    for (size_t i = 0; i < channel.GetNDevices(); ++i)
    {
        const Ptr<NetDevice> device = channel.GetDevice(i);
        if (!device || device->IsBridge())
        {
            continue;
        }
        const std::optional<double> rate = RateOf(*device, channel);
        TimeValue gap;
        device->GetAttributeFailSafe("InterframeGap", gap);
        sending =
            std::max(sending,
                     Seconds(MESSAGE_BITS / rate.value_or(GUESSED_RATE)) + gap.Get() + TimeStep(1));
        resolves = resolves || device->NeedsArp();
        timing.slowestRate = std::min(timing.slowestRate, rate.value_or(GUESSED_RATE));
        timing.smallestMtu = std::min<uint32_t>(timing.smallestMtu, device->GetMtu());
        timing.isPlain = timing.isPlain && DynamicCast<PointToPointNetDevice>(device);
        timing.mayLoseAtRandom = timing.mayLoseAtRandom || HasErrorModel(*device) || !rate;
        isKnown = isKnown && rate;
        if (!isKnown)
        {
            timing.guessed.insert(device->GetInstanceTypeId().GetName());
        }
    }
    // The longest wait is a few hundred times the transit.
    CheckFitsClock(400 * (timing.transit.GetSeconds() + 3 * delay.Get().GetSeconds()),
                   "the wait that the links' delays call for");
    // A radio channel may be crossed many times on one path.
    const Time hop =
        delay.Get() + sending +
        Seconds(isKnown ? 0 : GUESSED_HOP_SECONDS * static_cast<double>(channel.GetNDevices()));
    // Resolving an address takes a question and an answer.
    const Time resolution = resolves ? hop * 2 + Seconds(RESOLUTION_JITTER_SECONDS) : Time();
    timing.transit += hop + resolution;
    timing.spacing = std::max(timing.spacing, sending + resolution);
}
} // namespace

LinkTiming
LinkTiming::Read()
{
    LinkTiming timing;
    for (auto channel = ChannelList::Begin(); channel != ChannelList::End(); ++channel)
    {
        // A bridge's channel only lists those of its ports again.
        if ((*channel)->GetInstanceTypeId().GetName() != "ns3::BridgeChannel")
        {
            AddChannel(timing, **channel);
        }
    }
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        timing.hasApplications = timing.hasApplications || (*node)->GetNApplications() > 0;
    }
    timing.isPlain = timing.isPlain && !timing.hasApplications && !timing.mayLoseAtRandom;
    return timing;
}
} // namespace ns3::supply
