// SPDX-License-Identifier: GPL-2.0-only

#include "queue-discs.h"

#include "model/support/message.h"
#include "model/support/text.h"
#include "model/support/user-defaults.h"

#include "ns3/net-device-queue-interface.h"
#include "ns3/node-list.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/traffic-control-layer.h"

#include <boost/algorithm/string.hpp>
#include <set>

namespace ns3::supply
{
namespace
{
/// Both "ns3::FqCoDelQueueDisc" and "fq-codel" become "fqcodel".
std::string
ShortenTypeName(const std::string& name)
{
    return boost::erase_last_copy(Normalise(boost::erase_first_copy(name, "ns3::")), "queuedisc");
}

/// Sets an attribute if the disc has it. A default that the script has set goes before ours.
void
SetUnlessChosen(QueueDisc& disc, const char* name, const AttributeValue& value)
{
    TypeId::AttributeInformation attribute;
    if (disc.GetInstanceTypeId().LookupAttributeByName(name, &attribute) &&
        !IsDefaultSetByUser(attribute))
    {
        disc.SetAttribute(name, value);
    }
}
} // namespace

TypeId
FindQueueDisc(const std::string& name)
{
    std::set<std::string> known;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        TypeId::AttributeInformation size;
        // One without a size only sorts packets for others, and needs a script to set those up.
        if (type.IsChildOf(QueueDisc::GetTypeId()) && type.HasConstructor() &&
            type.LookupAttributeByName("MaxSize", &size))
        {
            if (ShortenTypeName(type.GetName()) == ShortenTypeName(name))
            {
                return type;
            }
            known.insert(ShortenTypeName(type.GetName()));
        }
    }
    Refuse(Option{"queueDisc"}, ": ", Quote(name), " is none of ", boost::join(known, ", "));
}

void
InstallQueueDisc(const Ptr<PointToPointNetDevice>& device, const TypeId& type, uint32_t size)
{
    device->GetQueue()->SetMaxSize(QueueSize(QueueSizeUnit::PACKETS, 1));
    // Through this the device tells the disc to hold packets back while its own queue is full.
    const auto flowControl = CreateObject<NetDeviceQueueInterface>();
    flowControl->GetTxQueue(0)->ConnectQueueTraces(device->GetQueue());
    device->AggregateObject(flowControl);

    TrafficControlHelper helper;
    helper.SetRootQueueDisc(type.GetName());
    const Ptr<QueueDisc> disc = helper.Install(device).Get(0);
    DataRateValue rate;
    device->GetAttribute("DataRate", rate);
    SetUnlessChosen(*disc, "MaxSize", QueueSizeValue(QueueSize(QueueSizeUnit::PACKETS, size)));
    SetUnlessChosen(*disc, "LinkBandwidth", rate); // RED's.
    SetUnlessChosen(*disc, "Rate", rate);          // The token bucket's.
}

Ptr<QueueDisc>
GetQueueDisc(const Ptr<NetDevice>& device)
{
    const auto control = device->GetNode()->GetObject<TrafficControlLayer>();
    return control ? control->GetRootQueueDiscOnDevice(device) : nullptr;
}

bool
HasQueueDiscs()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            if (GetQueueDisc((*node)->GetDevice(i)))
            {
                return true;
            }
        }
    }
    return false;
}
} // namespace ns3::supply
