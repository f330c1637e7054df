// SPDX-License-Identifier: GPL-2.0-only

#include "domain.h"

#include "flow.h"
#include "model/link-state/area.h"

#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <map>
#include <memory>

namespace ns3::supply
{
namespace
{
std::map<int, std::shared_ptr<Domain>> g_domains;

/// Gives a link-state router the four attributes of detection that a SupplyRouting has.
void
CopyDetection(const Object& from, LinkStateRouting& to)
{
    StringValue kind;
    from.GetAttribute("Detection", kind);
    to.SetAttribute("Detection", kind);
    UintegerValue count;
    from.GetAttribute("MissCount", count);
    to.SetAttribute("MissCount", count);
    for (const char* name : {"DetectionDelay", "ProbeInterval"})
    {
        TimeValue time;
        from.GetAttribute(name, time);
        to.SetAttribute(name, time);
    }
}
} // namespace

std::shared_ptr<Domain>
Domain::Get(int version)
{
    std::shared_ptr<Domain>& domain = g_domains[version];
    if (!domain)
    {
        domain = std::make_shared<Domain>(version);
        Simulator::ScheduleDestroy(&Domain::Delete, version);
    }
    return domain;
}

void
Domain::Delete(int version)
{
    const std::shared_ptr<Domain> domain = g_domains.extract(version).mapped();
    domain->m_flowByEnds.clear();
    domain->m_flowByUplink.clear();
    domain->m_flows.clear();
    domain->labels = {};
    domain->m_flooding.reset();
}

Domain::Domain(int version)
    : NetworkView(version)
{
}

Domain::~Domain() = default;

void
Domain::Rescanned()
{
    labels.ForgetRoutes();
}

void
Domain::Learned()
{
    Reselect();
}

void
Domain::Reselect()
{
    // NOLINTNEXTLINE(modernize-loop-convert): a trace sink may add flows.
    for (size_t i = 0; i < m_flows.size(); ++i)
    {
        m_flows[i]->Select();
    }
}

linkstate::Area&
Domain::GetFlooding()
{
    if (!m_flooding)
    {
        // Each router notices its neighbours as its own protocol's attributes say.
        m_flooding = std::make_unique<linkstate::Area>(*this, [](const Ptr<Node>& node) {
            if (!node->GetObject<LinkStateRouting>())
            {
                node->AggregateObject(CreateObject<LinkStateRouting>());
            }
            const auto settings = node->GetObject<LinkStateRouting>();
            CopyDetection(*node->GetObject<SupplyRouting>(), *settings);
            return settings;
        });
    }
    return *m_flooding;
}

Flow&
Domain::GetFlow(SupplyRouting& owner,
                uint32_t source,
                Target target,
                std::optional<uint32_t> uplink,
                std::optional<uint32_t> address)
{
    if (target >= GetTopology().nodeCount && target < FIRST_PREFIX)
    {
        InvalidateTopology(); // The node is newer than the last scan.
    }
    const uint64_t ends = uint64_t{source} << 32 | address.value_or(target);
    Flow*& flow = uplink ? m_flowByUplink[{ends, *uplink}] : m_flowByEnds[ends];
    if (!flow)
    {
        m_flows.push_back(std::make_unique<Flow>(*this, owner, source, target, uplink, address));
        flow = m_flows.back().get();
    }
    flow->Update();
    return *flow;
}

} // namespace ns3::supply
