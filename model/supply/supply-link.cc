// SPDX-License-Identifier: GPL-2.0-only

#include "supply-link.h"

#include "cause.h"
#include "failure-signals.h"
#include "fallible-list.h"
#include "model/support/message.h"
#include "outages.h"
#include "propagation.h"

#include "ns3/boolean.h"
#include "ns3/channel-list.h"
#include "ns3/double.h"
#include "ns3/log.h"

namespace ns3
{
NS_LOG_COMPONENT_DEFINE("FallibleLink");
NS_OBJECT_ENSURE_REGISTERED(FallibleLink);

TypeId
FallibleLink::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::FallibleLink")
            .SetParent<Fallible>()
            .SetGroupName("SupplyRouting")
            .AddAttribute("FailureProbability",
                          "The probability that the link is cut, apart from its risks.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&FallibleLink::SetFailureProbability,
                                             &FallibleLink::GetFailureProbability),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("Up",
                          "Whether the link carries packets now.",
                          TypeId::ATTR_GET,
                          BooleanValue(true),
                          MakeBooleanAccessor(&FallibleLink::IsUp),
                          MakeBooleanChecker())
            .AddTraceSource("State",
                            "The link was cut (false) or mended (true).",
                            MakeTraceSourceAccessor(&FallibleLink::m_up),
                            "ns3::TracedValueCallback::Bool")
            .AddTraceSource(
                "Drop",
                "A packet was lost because it was on the link at a cut, or queued for it.",
                MakeTraceSourceAccessor(&FallibleLink::m_drop),
                "ns3::Packet::TracedCallback");
    return tid;
}

Ptr<FallibleLink>
FallibleLink::Of(const Ptr<Channel>& channel)
{
    supply::Require(PeekPointer(channel) != nullptr, "a null channel is no link");
    Ptr<FallibleLink> link = channel->GetObject<FallibleLink>();
    if (!link)
    {
        supply::Require(channel->GetInstanceTypeId().GetName() != "ns3::BridgeChannel",
                        "a bridge's own channel is no link; take that of one of its ports");
        link = CompleteConstruct(new FallibleLink());
        link->m_channel = channel->GetId();
        channel->AggregateObject(link);
        supply::FallibleList::Get().links[channel->GetId()] = link;
    }
    return link;
}

supply::Cause
FallibleLink::Identify() const
{
    return {supply::Network::Event::LINK, m_channel};
}

void
FallibleLink::Reconsider()
{
    supply::Propagation::Get().Touch(Ptr<FallibleLink>(this));
}

void
FallibleLink::Update()
{
    const bool up = !IsStruck();
    if (up == m_up.Get())
    {
        return;
    }
    NS_LOG_INFO("channel " << m_channel << (up ? " is mended" : " is cut"));
    const Ptr<Channel> channel = ChannelList::GetChannel(m_channel);
    if (up)
    {
        supply::Outages::Get().Mend(*channel);
    }
    else
    {
        supply::Outages::Get().Cut(*channel,
                                   [this](const Ptr<const Packet>& packet) { m_drop(packet); });
    }
    m_up = up;
}
} // namespace ns3
