// SPDX-License-Identifier: GPL-2.0-only

#include "drawn-position.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/mobility-model.h"
#include "ns3/object.h"

namespace ns3::supply
{
namespace
{
/// Marks a node whose mobility model was made only for drawing.
class DrawnPosition : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId tid = TypeId("ns3::supply::DrawnPosition")
                                      .SetParent<Object>()
                                      .SetGroupName("SupplyRouting")
                                      .HideFromDocumentation();
        return tid;
    }

    // NOLINTNEXTLINE(performance-unnecessary-value-param): the trace source has this signature.
    void NoteMove(Ptr<const MobilityModel> /* model */)
    {
        hasMoved = true;
    }

    bool hasMoved{false};
};
} // namespace

void
DrawAt(Node& node, const Vector& place)
{
    if (node.GetObject<MobilityModel>())
    {
        return;
    }
    const auto mobility = CreateObject<ConstantPositionMobilityModel>();
    mobility->SetPosition(place);
    const auto mark = CreateObject<DrawnPosition>();
    // The two share the node's lifetime, and a counted pointer would keep them all alive.
    mobility->TraceConnectWithoutContext("CourseChange",
                                         MakeCallback(&DrawnPosition::NoteMove, PeekPointer(mark)));
    node.AggregateObject(mobility);
    node.AggregateObject(mark);
}

std::optional<Position>
ReadMobility(const Node& node)
{
    const auto mobility = node.GetObject<MobilityModel>();
    const auto mark = node.GetObject<DrawnPosition>();
    if (!mobility || (mark && !mark->hasMoved))
    {
        return std::nullopt;
    }
    return Position{mobility->GetPosition().x, mobility->GetPosition().y, false};
}
} // namespace ns3::supply
