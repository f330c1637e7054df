// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTER_H
#define SUPPLY_ROUTING_ROUTER_H

#include "flooder.h"
#include "forwarder.h"
#include "model/ip/knowledge.h"
#include "neighbours.h"
#include "supply-link-state.h"

namespace ns3::supply::linkstate
{
class Area;
struct Arc;

/// One node's share of the protocol, for one IP version. A crash erases all that it has learnt.
class Router
{
  public:
    Router(Area& of, uint32_t id, const Ptr<LinkStateRouting>& attributes);
    ~Router();
    Router(const Router&) = delete;
    Router& operator=(const Router&) = delete;

    /// Tells it that its node has crashed or restarted.
    void SetRunning(bool running);

    bool IsRunning() const
    {
        return m_isRunning;
    }

    bool StartsCold() const
    {
        return settings->m_coldStart;
    }

    void Send(uint32_t arc, Message message) const;

    /// What one of its own arcs costs.
    uint32_t GetCost(const Arc& arc) const;

    /// What the database says about a router has changed.
    void HasNews(uint32_t origin);

    /// The database as a source of SupplyRouting needs it: an interface is down if it has no link
    /// that both ends advertise.
    /// @param delay how long that must have been so
    /// @param onChange is kept at the first call for each delay
    const Knowledge& GetKnowledge(const Time& delay, const std::function<void()>& onChange);

    Area& area;
    const uint32_t node;
    const Ptr<LinkStateRouting> settings;
    Neighbours neighbours{*this};
    Flooder flooder{*this};
    Forwarder forwarder{*this};

  private:
    void Receive(const Message& message);
    void UpdateKnowledgeOfAll();
    void UpdateKnowledgeOf(uint32_t about);

    bool m_isRunning;
    std::map<Time, Knowledge> m_knowledge; ///< By delay.
    std::set<Element> m_down;              ///< What those have been told is down.
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_ROUTER_H
