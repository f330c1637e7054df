// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_WORLD_H
#define SUPPLY_ROUTING_WORLD_H

#include "crash.h"

#include "ns3/supply-dependency.h"

#include <functional>
#include <memory>
#include <set>
#include <unordered_map>

namespace ns3::supply
{
/// One simulation's supplies and crashed nodes. It carries each change through to its
/// consequences, and tells the layers above. Simulator::Destroy() discards it.
class World : public Object
{
  public:
    static TypeId GetTypeId();
    static World& Get();

    /// Makes several changes as one, so that no node sees the states in between.
    void Together(const std::function<void()>& changes);

    /// Applies a change to a supply's or a node's circumstances.
    void Touch(const SupplyNode* supply);
    void Touch(const Ptr<SupplyDependency>& dependency);

    /// Notes that a supply depends on nodes.
    void Couple(const SupplyNode* supply);

    void CrashNode(uint32_t node, const Crash::Sink& onDrop);
    void RestartNode(uint32_t node);

    /// \return null if the node is up
    const Crash* GetCrash(uint32_t node) const
    {
        return node < m_crashes.size() ? m_crashes[node].get() : nullptr;
    }

    SupplyContainer supplies;
    std::vector<Ptr<Object>> kept; ///< Failure models, whose events may hold plain pointers.
    std::unordered_map<std::string, uint32_t> names;

    TracedCallback<> modelChanged;                               ///< A dependency or a probability.
    TracedCallback<uint32_t, bool> supplyChanged;                ///< The id, and whether it is up.
    TracedCallback<uint32_t, bool> nodeChanged;                  ///< Likewise.
    TracedCallback<uint32_t, Ptr<const Packet>> packetDestroyed; ///< At this crashed node.

  private:
    static void Delete();
    void Settle();
    void Cascade();

    std::set<uint32_t> m_coupled;
    std::set<uint32_t> m_touchedSupplies;
    std::vector<Ptr<SupplyDependency>> m_touchedNodes;
    bool m_deferring{false};
    std::vector<std::unique_ptr<Crash>> m_crashes; ///< By node.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_WORLD_H
