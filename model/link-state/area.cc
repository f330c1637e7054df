// SPDX-License-Identifier: GPL-2.0-only

#include "area.h"

#include "model/supply/failure-signals.h"
#include "model/support/message.h"

#include "ns3/node-list.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3::supply::linkstate
{
Area::Area(NetworkView& network, SettingsOf settingsOf)
    : view(network),
      m_settingsOf(std::move(settingsOf))
{
    view.onChange = [this] { ScheduleReview(); };
    FailureSignals::Get().nodeChanged.ConnectWithoutContext(MakeCallback(&Area::NodeChanged, this));
    ScheduleReview();
}

Area::~Area()
{
    view.onChange = nullptr;
}

Router&
Area::Join(uint32_t node)
{
    m_routers.resize(std::max<size_t>(m_routers.size(), node + 1));
    if (!m_routers[node])
    {
        m_routers[node] =
            std::make_unique<Router>(*this, node, m_settingsOf(NodeList::GetNode(node)));
    }
    return *m_routers[node];
}

void
Area::Rebuild()
{
    const IpTopology& topology = view.GetTopology();
    Require(!topology.distributed,
            "link-state routing does not run under the distributed simulator");
    m_scans = view.CountScans();
    m_mayHaveNewLinks = true;
    links.Update(topology);
    m_recent.resize(topology.nodeCount);
    bool isCold = false;
    for (uint32_t node = 0; node < topology.nodeCount; ++node)
    {
        isCold = (view.IsMember(node) && Join(node).StartsCold()) || isCold;
    }
    if (!m_hasStarted && !isCold)
    {
        StartWarm();
    }
    ScheduleReview();
}

/// Leaves each router as it would be long after a cold start with nothing down.
void
Area::StartWarm()
{
    const auto database = std::make_shared<Database>(links.CountNodes());
    for (const auto& router : m_routers)
    {
        if (router && router->IsRunning())
        {
            router->neighbours.AssumeAllUp();
            (*database)[router->node] = router->flooder.Describe(1);
        }
    }
    for (const auto& router : m_routers)
    {
        if (router && router->IsRunning())
        {
            router->flooder.StartWarm(database);
            router->forwarder.StartWarm();
        }
    }
}

void
Area::ScheduleReview()
{
    if (m_review.IsExpired())
    {
        m_review = Simulator::ScheduleNow(&Area::Review, this);
    }
}

void
Area::Review()
{
    Update();
    m_hasStarted = true;
    const bool mayHaveNewLinks = std::exchange(m_mayHaveNewLinks, false);
    for (const auto& router : m_routers)
    {
        if (router && router->IsRunning())
        {
            router->neighbours.Review();
            if (mayHaveNewLinks)
            {
                router->flooder.ScheduleOrigination();
            }
        }
    }
}

void
Area::NodeChanged(uint32_t node, bool up)
{
    if (Router* router = Find(node))
    {
        router->SetRunning(up);
        ScheduleReview();
    }
}

AdvertPtr
Area::Share(const AdvertPtr& advert)
{
    constexpr size_t MOST_REMEMBERED = 4;
    std::deque<AdvertPtr>& recent = m_recent.at(advert->id.origin);
    for (const AdvertPtr& other : recent)
    {
        if (other->id == advert->id && other->SaysSameAs(*advert))
        {
            return other;
        }
    }
    recent.push_front(advert);
    recent.resize(std::min(recent.size(), MOST_REMEMBERED));
    return advert;
}

std::shared_ptr<SpfGraph>
Area::Share(const std::shared_ptr<const Database>& database)
{
    m_graphs.erase(std::remove_if(m_graphs.begin(),
                                  m_graphs.end(),
                                  std::mem_fn(&std::weak_ptr<SpfGraph>::expired)),
                   m_graphs.end());
    for (auto known = m_graphs.rbegin(); known != m_graphs.rend(); ++known)
    {
        if (auto graph = known->lock();
            &graph->GetDatabase() == database.get() || graph->GetDatabase() == *database)
        {
            return graph;
        }
    }
    auto graph = std::make_shared<SpfGraph>(database);
    m_graphs.push_back(graph);
    return graph;
}

uint32_t
Area::NumberPath(const std::vector<uint32_t>& arcs)
{
    const auto [entry, isNew] = m_pathNumbers.try_emplace(arcs, m_paths.size());
    if (isNew)
    {
        m_paths.push_back(&entry->first);
    }
    return entry->second;
}
} // namespace ns3::supply::linkstate
