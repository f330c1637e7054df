// SPDX-License-Identifier: GPL-2.0-only

#include "fallible-list.h"

#include "ns3/config.h"
#include "ns3/object-vector.h"
#include "ns3/simulator.h"

namespace ns3::supply
{
namespace
{
Ptr<FallibleList> g_supplies;
}

NS_OBJECT_ENSURE_REGISTERED(FallibleList);

TypeId
FallibleList::GetTypeId()
{
    static TypeId tid = TypeId("ns3::SupplyListPriv")
                            .SetParent<Object>()
                            .SetGroupName("SupplyRouting")
                            .AddAttribute("SupplyList",
                                          "All supplies of the simulation.",
                                          ObjectVectorValue(),
                                          MakeObjectVectorAccessor(&FallibleList::byId),
                                          MakeObjectVectorChecker<SupplyNode>())
                            .AddAttribute("RiskList",
                                          "All risks of the simulation.",
                                          ObjectVectorValue(),
                                          MakeObjectVectorAccessor(&FallibleList::risks),
                                          MakeObjectVectorChecker<SharedRisk>());
    return tid;
}

FallibleList&
FallibleList::Get()
{
    if (!g_supplies)
    {
        g_supplies = CreateObject<FallibleList>();
        Config::RegisterRootNamespaceObject(g_supplies);
        Simulator::ScheduleDestroy(&FallibleList::Delete);
    }
    return *g_supplies;
}

void
FallibleList::Delete()
{
    Config::UnregisterRootNamespaceObject(g_supplies);
    for (const Ptr<SupplyNode>& supply : g_supplies->byId)
    {
        supply->Dispose();
    }
    for (const Ptr<SharedRisk>& risk : g_supplies->risks)
    {
        risk->Dispose();
    }
    g_supplies = nullptr;
}
} // namespace ns3::supply
