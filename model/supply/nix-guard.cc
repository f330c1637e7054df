// SPDX-License-Identifier: GPL-2.0-only

#include "nix-guard.h"

#include "routing-tap.h"

#include "ns3/nix-vector.h"
#include "ns3/node-list.h"
#include "ns3/simulation-singleton.h"

#include <utility>

namespace ns3::supply
{
namespace
{
struct State
{
    static State& Get()
    {
        return *SimulationSingleton<State>::Get();
    }

    uint32_t guardedNodes{0};
    uint32_t changes{0};
};

class ChangeCountTag : public Tag
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::SupplyChangeCountTag")
                                .SetParent<Tag>()
                                .SetGroupName("SupplyRouting")
                                .AddConstructor<ChangeCountTag>();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return sizeof(changes);
    }

    void Serialize(TagBuffer buffer) const override
    {
        buffer.WriteU32(changes);
    }

    void Deserialize(TagBuffer buffer) override
    {
        changes = buffer.ReadU32();
    }

    void Print(std::ostream& out) const override
    {
        out << "changes=" << changes;
    }

    uint32_t changes{0};
};

NS_OBJECT_ENSURE_REGISTERED(ChangeCountTag);

template <typename F>
void
Guard(const Ptr<Node>& node)
{
    if (const auto ip = node->GetObject<typename F::L3>(); ip && NixGuard<F>::FindNix(ip))
    {
        RoutingTap<F>::Of(ip);
    }
}
} // namespace

template <typename F>
Ptr<typename F::Routing>
NixGuard<F>::FindNix(const Ptr<typename F::L3>& ip)
{
    for (const auto& protocol : RoutingTap<F>::ListAll(ip))
    {
        if (protocol->GetInstanceTypeId().GetName().find("NixVectorRouting") != std::string::npos)
        {
            return protocol;
        }
    }
    return nullptr;
}

template <typename F>
void
NixGuard<F>::NoteChange()
{
    ++State::Get().changes;
}

template <typename F>
void
NixGuard<F>::Stamp(Packet& packet)
{
    ChangeCountTag stamp;
    stamp.changes = State::Get().changes;
    packet.ReplacePacketTag(stamp);
}

template <typename F>
bool
NixGuard<F>::IsStale(const Packet& packet)
{
    ChangeCountTag stamp; // A packet from before the guards has none, and knows of no change.
    packet.PeekPacketTag(stamp);
    return stamp.changes != State::Get().changes && packet.GetNixVector();
}

void
GuardNixRouting()
{
    // Before the simulation runs, nodes may still be without their stacks.
    const bool isComplete = NodeList::GetNNodes() > 0 && NodeList::GetNode(0)->IsInitialized();
    if (std::exchange(State::Get().guardedNodes, isComplete ? NodeList::GetNNodes() : 0) ==
        NodeList::GetNNodes())
    {
        return;
    }
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        Guard<V4>(*node);
        Guard<V6>(*node);
    }
}

template class NixGuard<V4>;
template class NixGuard<V6>;
} // namespace ns3::supply
