// SPDX-License-Identifier: GPL-2.0-only

#include "domain.h"

#include "../supply/all-supplies.h"
#include "../supply/crashed-nodes.h"
#include "../supply/failure-signals.h"
#include "flow.h"

#include "ns3/log.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"

#include <map>
#include <memory>

namespace ns3
{
NS_LOG_COMPONENT_DEFINE("SupplyRoutingDomain");
}

namespace ns3::supply
{
namespace
{
std::map<int, std::shared_ptr<Domain>> g_domains;
}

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
    domain->m_flows.clear();
    domain->labels = {};
}

Domain::Domain(int version)
    : m_version(version)
{
    FailureSignals::Get().modelChanged.ConnectWithoutContext(
        MakeCallback(&Domain::InvalidateModel, this));
    FailureSignals::Get().supplyChanged.ConnectWithoutContext(
        MakeCallback(&Domain::SupplyChanged, this));
    FailureSignals::Get().nodeChanged.ConnectWithoutContext(
        MakeCallback(&Domain::NodeChanged, this));
    for (const Ptr<SupplyNode>& supply : AllSupplies::Get().byId)
    {
        SupplyChanged(supply->GetId(), supply->IsUp());
    }
    for (uint32_t id = 0; id < NodeList::GetNNodes(); ++id)
    {
        NodeChanged(id, !CrashedNodes::Get().Find(id));
    }
}

Domain::~Domain() = default;

void
Domain::Rescan()
{
    const std::vector<uint32_t> members(m_members.begin(), m_members.end());
    m_topology = m_version == 4 ? IpTopology::Scan<V4>(m_topology, members)
                                : IpTopology::Scan<V6>(m_topology, members);
    m_topologyStale = false;
    labels.ForgetRoutes();
    NS_LOG_INFO("read the IPv" << m_version << " topology: " << m_topology.vertices.size()
                               << " vertices");
}

void
Domain::InvalidateModel()
{
    ++m_edition;
    m_networks.clear();
}

void
Domain::SupplyChanged(uint32_t id, bool up)
{
    Observe({Element::SUPPLY, id}, up);
}

void
Domain::NodeChanged(uint32_t id, bool up)
{
    Observe({Element::NODE, id}, up);
}

void
Domain::Observe(const Element& element, bool up)
{
    if (up ? m_downSince.erase(element) != 0
           : m_downSince.emplace(element, Simulator::Now()).second)
    {
        for (auto& [delay, knowledge] : m_knowledge)
        {
            knowledge.Observe(element, up, Time());
        }
    }
}

const Knowledge&
Domain::GetKnowledge(const Time& delay)
{
    const auto reselect = [this] {
        // NOLINTNEXTLINE(modernize-loop-convert): a trace sink may add flows.
        for (size_t i = 0; i < m_flows.size(); ++i)
        {
            m_flows[i]->Select();
        }
    };
    const auto [entry, isNew] = m_knowledge.try_emplace(delay, delay, reselect);
    for (auto down = m_downSince.begin(); isNew && down != m_downSince.end(); ++down)
    {
        entry->second.Observe(down->first, false, Simulator::Now() - down->second);
    }
    return entry->second;
}

const Network&
Domain::GetNetwork(const Knowledge* knowledge)
{
    knowledge = knowledge && !knowledge->IsAllUp() ? knowledge : nullptr;
    const uint64_t version = knowledge ? knowledge->GetVersion() : 0;
    auto cached = m_networks.find(knowledge);
    if (cached == m_networks.end() || cached->second.first != version)
    {
        cached =
            m_networks
                .insert_or_assign(knowledge, std::pair(version, GetTopology().ToNetwork(knowledge)))
                .first;
    }
    return cached->second.second;
}

Flow*
Domain::FindFlow(uint32_t source, uint32_t target)
{
    const auto found = m_flowByEnds.find(uint64_t{source} << 32 | target);
    return found == m_flowByEnds.end() ? nullptr : found->second;
}

Flow&
Domain::GetFlow(SupplyRouting& owner, uint32_t source, uint32_t target)
{
    if (target >= GetTopology().nodeCount)
    {
        InvalidateTopology();
    }
    Flow*& flow = m_flowByEnds[uint64_t{source} << 32 | target];
    if (!flow)
    {
        flow = m_flows.emplace_back(std::make_unique<Flow>(*this, owner, source, target)).get();
    }
    flow->Update();
    return *flow;
}
} // namespace ns3::supply
