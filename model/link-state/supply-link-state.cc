// SPDX-License-Identifier: GPL-2.0-only

#include "supply-link-state.h"

#include "area.h"
#include "model/supply/ns3-compat.h"
#include "model/support/message.h"

#include "ns3/boolean.h"
#include "ns3/node-list.h"
#include "ns3/uinteger.h"

namespace ns3
{
using supply::EnumAccessor;

NS_OBJECT_ENSURE_REGISTERED(LinkStateRouting);

TypeId
LinkStateRouting::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::LinkStateRouting")
            .SetParent<Object>()
            .SetGroupName("SupplyRouting")
            .AddConstructor<LinkStateRouting>()
            .AddAttribute("Repair",
                          "What the router next to a failure does until the network has converged.",
                          EnumValue(NONE),
                          EnumAccessor(&LinkStateRouting::m_repair),
                          MakeEnumChecker(NONE,
                                          "None",
                                          TI_LFA,
                                          "TiLfa",
                                          SUPPLY_LFA,
                                          "SupplyLfa",
                                          TI_LFA_LINK,
                                          "TiLfaLink",
                                          TI_LFA_SRLG,
                                          "TiLfaSrlg"))
            .AddAttribute("Metric",
                          "What a link costs when routers compute shortest paths.",
                          EnumValue(HOPS),
                          EnumAccessor(&LinkStateRouting::m_metric),
                          MakeEnumChecker(HOPS,
                                          "Hops",
                                          DELAY,
                                          "Delay",
                                          WEIGHT,
                                          "Weight",
                                          BANDWIDTH,
                                          "Bandwidth",
                                          TUNED,
                                          "Tuned"))
            .AddAttribute("ReferenceBandwidth",
                          "Under the metric Bandwidth, the rate of a link that costs one.",
                          DataRateValue(DataRate("1000Gbps")),
                          MakeDataRateAccessor(&LinkStateRouting::m_referenceBandwidth),
                          MakeDataRateChecker())
            .AddAttribute("Detection",
                          "How a router notices that a neighbour or a link has failed.",
                          EnumValue(AFTER_DELAY),
                          EnumAccessor(&LinkStateRouting::m_detection),
                          MakeEnumChecker(AFTER_DELAY, "Delay", BY_PROBES, "Probes"))
            .AddAttribute("DetectionDelay",
                          "How long a failure or a repair must last until it is noticed.",
                          TimeValue(MilliSeconds(50)),
                          MakeTimeAccessor(&LinkStateRouting::m_detectionDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("ProbeInterval",
                          "If Detection is Probes: the time between hellos on each link.",
                          TimeValue(MilliSeconds(10)),
                          MakeTimeAccessor(&LinkStateRouting::m_probeInterval),
                          MakeTimeChecker(MicroSeconds(1)))
            .AddAttribute("MissCount",
                          "If Detection is Probes: a link is down after this many probe intervals "
                          "without a hello.",
                          UintegerValue(3),
                          MakeUintegerAccessor(&LinkStateRouting::m_missCount),
                          MakeUintegerChecker<uint8_t>(1))
            .AddAttribute("OriginationDelay",
                          "The time from noticing a change until the router advertises it.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&LinkStateRouting::m_originationDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("FloodDelay",
                          "How long a router gathers advertisements before it passes them on.",
                          TimeValue(MilliSeconds(5)),
                          MakeTimeAccessor(&LinkStateRouting::m_floodDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "RetransmitInterval",
                "The time until an advertisement that was not acknowledged is sent again.",
                TimeValue(Seconds(5)),
                MakeTimeAccessor(&LinkStateRouting::m_retransmitInterval),
                MakeTimeChecker(MilliSeconds(1)))
            .AddAttribute(
                "InitialSpfDelay",
                "The time from the first news after a quiet time until paths are computed.",
                TimeValue(MilliSeconds(50)),
                MakeTimeAccessor(&LinkStateRouting::m_initialSpfDelay),
                MakeTimeChecker(Seconds(0)))
            .AddAttribute("ShortSpfDelay",
                          "The time from further news until paths are computed, within TimeToLearn "
                          "of the first news.",
                          TimeValue(MilliSeconds(200)),
                          MakeTimeAccessor(&LinkStateRouting::m_shortSpfDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "LongSpfDelay",
                "The time from further news until paths are computed, once TimeToLearn has passed.",
                TimeValue(Seconds(5)),
                MakeTimeAccessor(&LinkStateRouting::m_longSpfDelay),
                MakeTimeChecker(Seconds(0)))
            .AddAttribute("TimeToLearn",
                          "How long after the first news ShortSpfDelay gives way to LongSpfDelay.",
                          TimeValue(MilliSeconds(500)),
                          MakeTimeAccessor(&LinkStateRouting::m_timeToLearn),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("HoldDown",
                          "How long there must be no news until InitialSpfDelay applies again.",
                          TimeValue(Seconds(10)),
                          MakeTimeAccessor(&LinkStateRouting::m_holdDown),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("InstallDelay",
                          "The time from computing paths until packets follow them.",
                          TimeValue(MilliSeconds(100)),
                          MakeTimeAccessor(&LinkStateRouting::m_installDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("LoopAvoidanceTime",
                          "With a repair: for how long after new routes packets carry their whole "
                          "path, so that they cannot loop.",
                          TimeValue(Seconds(5)),
                          MakeTimeAccessor(&LinkStateRouting::m_loopAvoidanceTime),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("ColdStart",
                          "Start with empty databases, and not as a network that has converged. "
                          "One router that has it decides for all.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&LinkStateRouting::m_coldStart),
                          MakeBooleanChecker())
            .AddTraceSource("NeighbourChanged",
                            "The router noticed that a link went down or came up.",
                            MakeTraceSourceAccessor(&LinkStateRouting::m_neighbourChanged),
                            "ns3::LinkStateRouting::NeighbourCallback")
            .AddTraceSource("RoutesInstalled",
                            "Packets follow new routes from now on.",
                            MakeTraceSourceAccessor(&LinkStateRouting::m_routesInstalled),
                            "ns3::LinkStateRouting::InstalledCallback")
            .AddTraceSource("Repaired",
                            "The router sent a packet along a repair path.",
                            MakeTraceSourceAccessor(&LinkStateRouting::m_repaired),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Tx",
                            "The router sent a packet of the protocol.",
                            MakeTraceSourceAccessor(&LinkStateRouting::m_tx),
                            "ns3::Packet::TracedCallback");
    return tid;
}

supply::linkstate::Router&
LinkStateRouting::GetRouter() const
{
    supply::linkstate::Router* chosen = nullptr;
    for (supply::linkstate::Router* router : m_routers)
    {
        router->area.Update();
        const auto rank = [](const auto* of) {
            return std::pair(of->area.links.From(of->node).empty(), of->area.view.GetVersion());
        };
        if (!chosen || rank(router) < rank(chosen))
        {
            chosen = router;
        }
    }
    if (!chosen)
    {
        supply::Refuse("the node does not run the link-state protocol");
    }
    return *chosen;
}

std::vector<LinkStateRouting::Advertisement>
LinkStateRouting::GetDatabase() const
{
    std::vector<Advertisement> database;
    for (const supply::linkstate::AdvertPtr& advert : GetRouter().flooder.GetDatabase())
    {
        if (!advert)
        {
            continue;
        }
        std::vector<uint32_t> neighbours;
        neighbours.reserve(advert->entries.size());
        for (const auto& entry : advert->entries)
        {
            neighbours.push_back(entry.neighbour);
        }
        std::sort(neighbours.begin(), neighbours.end());
        database.push_back({advert->id.origin, advert->id.sequence, std::move(neighbours)});
    }
    return database;
}

std::vector<Ptr<Node>>
LinkStateRouting::GetNextHops(const Ptr<Node>& destination) const
{
    supply::Require(PeekPointer(destination) != nullptr, "GetNextHops needs a destination");
    supply::linkstate::Router& router = GetRouter();
    std::vector<Ptr<Node>> hops;
    for (uint32_t arc : router.forwarder.ListNextHops(destination->GetId()))
    {
        hops.push_back(NodeList::GetNode(router.area.links[arc].to));
    }
    return hops;
}
} // namespace ns3
