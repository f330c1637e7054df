// SPDX-License-Identifier: GPL-2.0-only

#include "world.h"

#include "ns3/config.h"
#include "ns3/node-list.h"
#include "ns3/object-vector.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace ns3::supply
{
namespace
{
Ptr<World> g_world;
}

NS_OBJECT_ENSURE_REGISTERED(World);

TypeId
World::GetTypeId()
{
    static TypeId tid = TypeId("ns3::SupplyListPriv")
                            .SetParent<Object>()
                            .SetGroupName("SupplyRouting")
                            .AddAttribute("SupplyList",
                                          "All supplies of the simulation.",
                                          ObjectVectorValue(),
                                          MakeObjectVectorAccessor(&World::supplies),
                                          MakeObjectVectorChecker<SupplyNode>());
    return tid;
}

World&
World::Get()
{
    if (!g_world)
    {
        g_world = CreateObject<World>();
        Config::RegisterRootNamespaceObject(g_world);
        Simulator::ScheduleDestroy(&World::Delete);
    }
    return *g_world;
}

void
World::Delete()
{
    Config::UnregisterRootNamespaceObject(g_world);
    for (const Ptr<SupplyNode>& supply : g_world->supplies)
    {
        supply->Dispose();
    }
    g_world = nullptr;
}

void
World::Together(const std::function<void()>& changes)
{
    if (std::exchange(m_deferring, true))
    {
        changes();
        return;
    }
    // Trace sinks may make more changes while these settle, and may throw.
    const std::unique_ptr<bool, void (*)(bool*)> reset(&m_deferring,
                                                       [](bool* flag) { *flag = false; });
    changes();
    while (!m_touchedSupplies.empty() || !m_touchedNodes.empty())
    {
        Settle();
    }
}

void
World::Touch(const SupplyNode* supply)
{
    Together([&] { m_touchedSupplies.insert(supply->GetId()); });
}

void
World::Touch(const Ptr<SupplyDependency>& dependency)
{
    Together([&] { m_touchedNodes.push_back(dependency); });
}

void
World::Couple(const SupplyNode* supply)
{
    m_coupled.insert(supply->GetId());
    Touch(supply);
}

/// Finds the greatest fixed point: all run that can keep each other running. So a cycle restarts
/// as a whole once nothing in it is failed, and a node that is booting already counts.
void
World::Cascade()
{
    const auto runs = [](const Ptr<SupplyDependency>& node) {
        return node->IsPowered() || node->HasBattery();
    };
    for (uint32_t id : m_coupled)
    {
        supplies[id]->m_starved = false;
        m_touchedSupplies.insert(id);
    }
    for (bool changed = true; std::exchange(changed, false);)
    {
        for (uint32_t id : m_coupled)
        {
            SupplyNode& supply = *supplies[id];
            const bool served = supply.m_needs.empty() ||
                                std::any_of(supply.m_needs.begin(), supply.m_needs.end(), runs);
            if (supply.WillBeUp() && (!served || (supply.m_host && !runs(supply.m_host))))
            {
                supply.m_starved = changed = true;
            }
        }
    }
}

void
World::Settle()
{
    Cascade();
    std::vector<Ptr<SupplyDependency>> nodes = std::exchange(m_touchedNodes, {});
    for (uint32_t id : std::exchange(m_touchedSupplies, {}))
    {
        SupplyNode& supply = *supplies[id];
        const bool up = supply.WillBeUp();
        if (up != supply.IsUp())
        {
            nodes.insert(nodes.end(), supply.m_dependents.begin(), supply.m_dependents.end());
            if (supply.m_host)
            {
                nodes.push_back(supply.m_host);
            }
            supplyChanged(id, up);
            supply.m_up = up;
        }
    }
    for (const Ptr<SupplyDependency>& node : nodes)
    {
        node->Update();
    }
}

void
World::CrashNode(uint32_t node, const Crash::Sink& onDrop)
{
    m_crashes.resize(std::max<size_t>(m_crashes.size(), node + 1));
    m_crashes[node] =
        std::make_unique<Crash>(NodeList::GetNode(node),
                                [this, node, onDrop](const Ptr<const Packet>& packet) {
                                    packetDestroyed(node, packet);
                                    onDrop(packet);
                                });
    m_crashes[node]->Begin();
    nodeChanged(node, false);
}

void
World::RestartNode(uint32_t node)
{
    m_crashes[node]->End();
    m_crashes[node].reset();
    nodeChanged(node, true);
}
} // namespace ns3::supply
