// SPDX-License-Identifier: GPL-2.0-only

#include "nix-guard.h"

#include "struct-tag.h"

#include "ns3/nix-vector.h"
#include "ns3/node-list.h"
#include "ns3/simulation-singleton.h"

#include <utility>

namespace ns3::supply
{
namespace
{
struct NixState
{
    static NixState& Get()
    {
        return *SimulationSingleton<NixState>::Get();
    }

    uint32_t guardedNodes{0}; ///< How many nodes there were when all were last guarded.
    uint32_t changes{0};      ///< Of any interface, so far.
};

struct ChangeCount
{
    uint32_t changes{0};
};

/// How many changes there had been when a packet got its vector.
class ChangeCountTag : public StructTag<ChangeCountTag, ChangeCount>
{
  public:
    static constexpr const char* TYPE_NAME = "ns3::SupplyChangeCountTag";

    void Print(std::ostream& out) const override
    {
        out << "changes=" << changes;
    }
};

NS_OBJECT_ENSURE_REGISTERED(ChangeCountTag);

template <typename F>
void
Guard(const Ptr<Node>& node)
{
    if (const auto ip = node->GetObject<typename F::L3>(); ip && FindNix<F>(ip))
    {
        RoutingTap<F>::Of(ip); // The tap does the stamping and the checking.
    }
}
} // namespace

void
ExpireNixVectors()
{
    ++NixState::Get().changes;
}

void
StampNixVector(Packet& packet)
{
    ChangeCountTag stamp;
    stamp.changes = NixState::Get().changes;
    packet.ReplacePacketTag(stamp);
}

bool
HasStaleNixVector(const Packet& packet)
{
    ChangeCountTag stamp; // A packet from before the guards has none, and knows of no change.
    packet.PeekPacketTag(stamp);
    return stamp.changes != NixState::Get().changes && packet.GetNixVector();
}

void
GuardNixRouting()
{
    const uint32_t nodes = NodeList::GetNNodes();
    // Before the simulation runs, nodes may still be without their stacks.
    const bool isComplete = nodes > 0 && NodeList::GetNode(0)->IsInitialized();
    const uint32_t guarded = std::exchange(NixState::Get().guardedNodes, isComplete ? nodes : 0);
    if (guarded == nodes)
    {
        return;
    }
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        Guard<V4>(*node);
        Guard<V6>(*node);
    }
}
} // namespace ns3::supply
