// SPDX-License-Identifier: GPL-2.0-only

#include "supply-dependency.h"

#include "failure-signals.h"
#include "lost-connections.h"
#include "model/reliability/cascade.h"
#include "model/support/message.h"
#include "node-applications.h"
#include "outages.h"
#include "power-clock.h"
#include "propagation.h"

#include "ns3/assert.h"
#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/node-list.h"
#include "ns3/string.h"

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>
#include <string_view>
#include <utility>

namespace ns3
{
using supply::FailureSignals;
using supply::Outages;
using supply::PowerClock;
using supply::Propagation;

NS_LOG_COMPONENT_DEFINE("SupplyDependency");
NS_OBJECT_ENSURE_REGISTERED(SupplyDependency);

namespace
{
/// Splits at commas. A backslash protects the next character.
std::vector<std::string>
SplitNames(std::string_view names)
{
    std::vector<std::string> parts(1);
    for (size_t i = 0; i < names.size(); ++i)
    {
        if (names[i] == ',')
        {
            parts.emplace_back();
            continue;
        }
        if (names[i] == '\\' && i + 1 < names.size())
        {
            ++i;
        }
        parts.back() += names[i];
    }
    return parts;
}
} // namespace

template <typename Value, Value SupplyDependency::*Member>
void
// NOLINTNEXTLINE(performance-unnecessary-value-param): the type is the attribute accessor's.
SupplyDependency::SetPower(Value value)
{
    if (std::exchange(this->*Member, value) != value)
    {
        FailureSignals::Get().modelChanged();
    }
}

TypeId
SupplyDependency::GetTypeId()
{
    using Self = SupplyDependency;
    static TypeId tid =
        TypeId("ns3::SupplyDependency")
            .SetParent<Fallible>()
            .SetGroupName("SupplyRouting")
            .AddConstructor<SupplyDependency>()
            .AddAttribute(
                "Supplies",
                "The names of the node's supplies, between commas. A backslash protects the next "
                "character.",
                StringValue(""),
                MakeStringAccessor(&SupplyDependency::SetNames, &SupplyDependency::GetNames),
                MakeStringChecker())
            .AddAttribute("FailureProbability",
                          "The probability that the node has failed of itself.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&SupplyDependency::SetFailureProbability,
                                             &SupplyDependency::GetFailureProbability),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("HoldUpTime",
                          "How long the node runs on battery after losing its last supply.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::SetPower<Time, &Self::m_holdUpTime>,
                                           &Self::GetPower<Time, &Self::m_holdUpTime>),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("GeneratorTime",
                          "How long a standby generator adds to the battery's time, if it starts.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::SetPower<Time, &Self::m_generatorTime>,
                                           &Self::GetPower<Time, &Self::m_generatorTime>),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("GeneratorFailure",
                          "The probability that the generator does not start, which is drawn anew "
                          "for each outage.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Self::SetPower<double, &Self::m_generatorFailure>,
                                             &Self::GetPower<double, &Self::m_generatorFailure>),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("BootTime",
                          "How long the node stays down after a supply returns.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::SetPower<Time, &Self::m_bootTime>,
                                           &Self::GetPower<Time, &Self::m_bootTime>),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "Exempt",
                "Keep the node up whatever strikes it.",
                BooleanValue(false),
                MakeBooleanAccessor(&SupplyDependency::SetExempt, &SupplyDependency::IsExempt),
                MakeBooleanChecker())
            .AddAttribute("LoseState",
                          "A crash resets the node's TCP connections.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&SupplyDependency::m_loseState),
                          MakeBooleanChecker())
            .AddAttribute("Up",
                          "Whether the node runs now.",
                          TypeId::ATTR_GET,
                          BooleanValue(true),
                          MakeBooleanAccessor(&SupplyDependency::IsUp),
                          MakeBooleanChecker())
            .AddTraceSource("State",
                            "The node crashed (false) or restarted (true).",
                            MakeTraceSourceAccessor(&SupplyDependency::m_up),
                            "ns3::TracedValueCallback::Bool")
            .AddTraceSource("Drop",
                            "A packet was lost because it was queued when the node crashed, or "
                            "arrived while the node was down.",
                            MakeTraceSourceAccessor(&SupplyDependency::m_drop),
                            "ns3::Packet::TracedCallback");
    return tid;
}

Ptr<SupplyDependency>
SupplyDependency::Of(const Ptr<Node>& node)
{
    if (!node)
    {
        supply::Refuse("a null node cannot have supplies");
    }
    Ptr<SupplyDependency> dependency = node->GetObject<SupplyDependency>();
    if (!dependency)
    {
        dependency = CreateObject<SupplyDependency>();
        node->AggregateObject(dependency);
    }
    return dependency;
}

void
SupplyDependency::NotifyNewAggregate()
{
    if (const Ptr<Node> node = m_node ? nullptr : GetObject<Node>())
    {
        m_node = node->GetId();
        node->RegisterDeviceAdditionListener(MakeCallback(&SupplyDependency::DeviceAdded, this));
        FailureSignals::Get().modelChanged();
        Reconsider();
    }
    else if (m_node)
    {
        DeviceAdded(nullptr); // Or a stack, which needs the same.
    }
    Fallible::NotifyNewAggregate();
}

void
// NOLINTNEXTLINE(performance-unnecessary-value-param): the type is that of ns-3's callback.
SupplyDependency::DeviceAdded(Ptr<NetDevice> /* device */)
{
    if (!m_up)
    {
        supply::NodeOutage* outage = Outages::Get().Find(*m_node);
        NS_ASSERT_MSG(outage, "a node that is down has an outage");
        outage->NoteNewPart();
    }
}

void
SupplyDependency::AddApplications(const std::function<ApplicationContainer()>& install)
{
    supply::Require(m_node && install,
                    "applications need a node, and a function that installs them");
    if (!m_applications)
    {
        m_applications = std::make_shared<supply::NodeApplications>(*m_node);
    }
    m_loseState = true;
    m_applications->Add(install, m_up);
}

void
SupplyDependency::DoDispose()
{
    m_supplies.clear();
    m_hosted.clear();
    m_applications.reset();
    Fallible::DoDispose();
}

void
SupplyDependency::SetSupplies(const SupplyContainer& supplies)
{
    const Ptr<SupplyDependency> self(this);
    SupplyContainer distinct;
    for (const Ptr<SupplyNode>& supply : supplies)
    {
        if (!supply)
        {
            supply::Refuse("a node cannot depend on a null supply");
        }
        if (std::count(distinct.begin(), distinct.end(), supply) == 0)
        {
            distinct.push_back(supply);
        }
    }
    for (const Ptr<SupplyNode>& old : std::exchange(m_supplies, distinct))
    {
        old->m_dependents.erase(
            std::remove(old->m_dependents.begin(), old->m_dependents.end(), self),
            old->m_dependents.end());
    }
    for (const Ptr<SupplyNode>& supply : m_supplies)
    {
        supply->m_dependents.push_back(self);
    }
    FailureSignals::Get().modelChanged();
    Propagation::Get().Touch(self);
}

void
// NOLINTNEXTLINE(performance-unnecessary-value-param): the type is the attribute accessor's.
SupplyDependency::SetNames(std::string names)
{
    SupplyContainer supplies;
    for (const std::string& part : SplitNames(names))
    {
        // Spaces around a name are ignored, unless a supply really has them.
        const std::string name = SupplyNode::Find(part) ? part : boost::trim_copy(part);
        if (!name.empty())
        {
            const Ptr<SupplyNode> found = SupplyNode::Find(name);
            supply::Require(PeekPointer(found) != nullptr, "there is no supply named '", name, "'");
            supplies.push_back(found);
        }
    }
    SetSupplies(supplies);
}

std::string
SupplyDependency::GetNames() const
{
    std::string names;
    for (const Ptr<SupplyNode>& supply : m_supplies)
    {
        names += names.empty() ? "" : ",";
        for (char c : supply->GetName())
        {
            if (c == ',' || c == '\\')
            {
                names += '\\';
            }
            names += c;
        }
    }
    return names;
}

void
SupplyDependency::SetExempt(bool exempt)
{
    if (std::exchange(m_exempt, exempt) != exempt)
    {
        Reconsider();
    }
}

supply::Cause
SupplyDependency::Identify() const
{
    supply::Require(m_node.has_value(),
                    "a SupplyDependency must be aggregated to a node before it can fail");
    return {supply::Network::Event::NODE, *m_node};
}

void
SupplyDependency::Reconsider()
{
    Propagation::Get().Touch(Ptr<SupplyDependency>(this));
}

bool
SupplyDependency::IsPowered() const
{
    const auto up = [](const Ptr<SupplyNode>& supply) { return supply->WillBeUp(); };
    return m_exempt || (!IsStruck() && supply::HasPower(m_supplies, m_hosted, up));
}

bool
SupplyDependency::HasBattery() const
{
    // A battery does not help a node that has failed itself, or as a supply.
    return m_up && !IsStruck() && !m_batteryEmpty &&
           (m_holdUpTime.IsStrictlyPositive() || m_generatorTime.IsStrictlyPositive()) &&
           std::all_of(m_hosted.begin(), m_hosted.end(), [](const Ptr<SupplyNode>& supply) {
               return supply->WillBeUp();
           });
}

void
SupplyDependency::Update()
{
    if (!m_node)
    {
        return;
    }
    PowerClock& clock = PowerClock::Get();
    const PowerClock::Timer battery{*m_node, PowerClock::BATTERY};
    const PowerClock::Timer boot{*m_node, PowerClock::BOOT};
    if (IsPowered())
    {
        clock.Cancel(battery);
        m_batteryEmpty = false;
        if (m_bootTime.IsZero())
        {
            SetUp(true);
        }
        else if (!m_up && !clock.IsRunning(boot))
        {
            NS_LOG_INFO("node " << *m_node << " boots for " << m_bootTime.GetSeconds() << " s");
            clock.Start(boot, m_bootTime, [this] { SetUp(true); });
        }
    }
    else if (!HasBattery())
    {
        clock.Cancel(boot);
        SetUp(false);
    }
    else if (!clock.IsRunning(battery))
    {
        const bool hasGenerator = m_generatorTime.IsStrictlyPositive() &&
                                  clock.StartGenerator(*m_node, m_generatorFailure);
        const Time reserve = m_holdUpTime + (hasGenerator ? m_generatorTime : Time());
        NS_LOG_INFO("node " << *m_node << " has a battery"
                            << (hasGenerator ? " and a generator" : "") << " for "
                            << reserve.GetSeconds() << " s");
        clock.Start(battery, reserve, [this] { EmptyBattery(); });
    }
}

void
SupplyDependency::EmptyBattery()
{
    m_batteryEmpty = true;
    Reconsider();
}

void
SupplyDependency::SetUp(bool up)
{
    NS_ASSERT_MSG(m_node.has_value(), "only a dependency that has a node changes its state");
    if (up == m_up.Get())
    {
        return;
    }
    NS_LOG_INFO("node " << *m_node << (up ? " restarts" : " crashes"));
    // The end of booting is an event of its own. What a trace sink changes then must also wait
    // until m_up is set, or it would be judged by the old state.
    Propagation::Get().Together([this, up] {
        if (up)
        {
            Outages::Get().Restart(*m_node);
        }
        else
        {
            Outages::Get().Crash(*m_node,
                                 [this](const Ptr<const Packet>& packet) { m_drop(packet); });
        }
        if (!up && m_loseState)
        {
            supply::LostConnections::ResetAll(NodeList::GetNode(*m_node));
        }
        if (m_applications)
        {
            up ? m_applications->Boot() : m_applications->Halt();
        }
        m_up = up;
    });
}
} // namespace ns3
