// SPDX-License-Identifier: GPL-2.0-only

#include "node-applications.h"

#include "ns3/node-list.h"
#include "ns3/object-vector.h"
#include "ns3/simulator.h"
#include "ns3/udp-l4-protocol.h"

#include <algorithm>
#include <utility>

namespace ns3::supply
{
namespace
{
/// An application can only be stopped by the event that its DoInitialize() schedules. A subclass
/// may name those protected members, and so use them on any application.
class Remote : public Application
{
  public:
    static Time GetStartDelay(const Application& application)
    {
        return application.*&Remote::m_startTime;
    }

    /// Stops it at the next time step, if it has started and not yet stopped.
    static void Stop(Application& application)
    {
        EventId& start = application.*&Remote::m_startEvent;
        EventId& stop = application.*&Remote::m_stopEvent;
        const bool isRunning =
            start.IsExpired() && (!stop.IsExpired() || (application.*&Remote::m_stopTime).IsZero());
        start.Cancel();
        stop.Cancel();
        if (isRunning)
        {
            application.SetStopTime(TimeStep(1));
            (application.*&Remote::DoInitialize)();
            start.Cancel();
        }
    }
};
} // namespace

void
NodeApplications::Add(const Installer& installer, bool up)
{
    m_installers.push_back(installer);
    if (up)
    {
        const Time delay = std::max(m_haltedUntil - Simulator::Now(), Time());
        Simulator::ScheduleWithContext(m_node,
                                       delay,
                                       &NodeApplications::Install,
                                       this,
                                       installer,
                                       m_boot);
    }
}

void
NodeApplications::Boot()
{
    for (const Installer& installer : std::exchange(m_installers, {}))
    {
        Add(installer, true);
    }
}

void
NodeApplications::Install(const Installer& installer, uint64_t boot)
{
    if (boot != m_boot)
    {
        return; // The node has crashed again.
    }
    const ApplicationContainer applications = installer();
    for (auto application = applications.Begin(); application != applications.End(); ++application)
    {
        Start(*application);
    }
}

/// Events at one time run in the order in which they were scheduled, so these two enclose the
/// start.
void
NodeApplications::Start(const Ptr<Application>& application)
{
    const Time delay = Remote::GetStartDelay(*application);
    Simulator::Schedule(delay, &NodeApplications::NoteSockets, this, false);
    application->Initialize();
    Simulator::Schedule(delay, &NodeApplications::NoteSockets, this, true);
    m_running.push_back(application);
}

NodeApplications::Sockets
NodeApplications::ListUdpSockets() const
{
    ObjectVectorValue list;
    if (const auto udp = NodeList::GetNode(m_node)->GetObject<UdpL4Protocol>())
    {
        udp->GetAttribute("SocketList", list);
    }
    Sockets sockets;
    for (auto entry = list.Begin(); entry != list.End(); ++entry)
    {
        sockets.push_back(DynamicCast<Socket>(entry->second));
    }
    return sockets;
}

void
NodeApplications::NoteSockets(bool afterStart)
{
    if (!afterStart)
    {
        m_before = ListUdpSockets();
        return;
    }
    for (const Ptr<Socket>& socket : ListUdpSockets())
    {
        if (std::count(m_before.begin(), m_before.end(), socket) == 0)
        {
            m_opened.push_back(socket);
        }
    }
    m_before.clear();
}

void
NodeApplications::Halt()
{
    ++m_boot;
    for (const Ptr<Application>& application : std::exchange(m_running, {}))
    {
        Remote::Stop(*application);
    }
    Simulator::Schedule(TimeStep(1), &NodeApplications::CloseSockets, this);
    m_haltedUntil = Simulator::Now() + TimeStep(2);
}

/// Some applications leave their port bound when they stop, and the next could not take it.
void
NodeApplications::CloseSockets()
{
    for (const Ptr<Socket>& socket : std::exchange(m_opened, {}))
    {
        socket->Close();
    }
}
} // namespace ns3::supply
