// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-failure-model.h"

#include "all-supplies.h"
#include "propagation.h"

namespace ns3
{
using supply::AllSupplies;
using supply::Propagation;

NS_OBJECT_ENSURE_REGISTERED(FailureModel);

TypeId
FailureModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::FailureModel").SetParent<Object>().SetGroupName("SupplyRouting");
    return tid;
}

int64_t
FailureModel::AssignStreams(int64_t /* stream */)
{
    return 0;
}

void
FailureModel::Stop()
{
    SetDown({});
}

void
FailureModel::SetDown(const Ptr<SupplyNode>& supply, bool down)
{
    if (down)
    {
        supply->m_holds += m_held.insert(supply->GetId()).second ? 1 : 0;
    }
    else
    {
        supply->m_holds -= m_held.erase(supply->GetId());
    }
    Propagation::Get().Touch(PeekPointer(supply));
}

void
FailureModel::SetDown(const SupplyContainer& supplies)
{
    Propagation::Get().Together([&] {
        while (!m_held.empty())
        {
            SetDown(AllSupplies::Get().byId[*m_held.begin()], false);
        }
        for (const Ptr<SupplyNode>& supply : supplies)
        {
            SetDown(supply, true);
        }
    });
}
} // namespace ns3
